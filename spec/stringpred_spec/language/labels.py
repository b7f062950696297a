"""Labels as the paper writes them, and as our refs do."""

import re

KINDS = {
    "alg": "Algorithm",
    "def": "Definition",
    "eq": "Equation",
    "ex": "Example",
    "footnote": "Footnote",
    "lemma": "Lemma",
    "prop": "Proposition",
    "section": "Section",
    "thm": "Theorem",
}
_SPELLINGS = (
    {name.lower(): kind for kind, name in KINDS.items()}
    | {kind: kind for kind in KINDS}
    | {"": "eq", "eqn": "eq", "lem": "lemma", "algo": "alg", "defn": "def", "fn": "footnote"}
    | dict.fromkeys(("appendix", "app", "sec", "§"), "section")
)
_LABEL = re.compile(r"([a-z]+|§|(?=\())[-.~\s]*\(?((?:[a-z]|\d+)(?:\.\d+)*)\)?\.?")


def as_ref(text: str) -> str:
    """The ref that a label stands for. Any other text is only put in lower case.

    >>> [as_ref(text) for text in ("Thm. 4.1", "Lemma C.2", "(84)", "lzc-monotone")]
    ['thm-4.1', 'lemma-c.2', 'eq-84', 'lzc-monotone']
    """
    text = text.strip().lower()
    parts = _LABEL.fullmatch(text)
    return f"{_SPELLINGS[parts[1]]}-{parts[2]}" if parts and parts[1] in _SPELLINGS else text
