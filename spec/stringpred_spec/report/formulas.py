r"""Finds the formulas in a statement, and sets them as MathML.

A statement is stored once, as the plain text that a terminal prints. A formula is a run of pieces
that hold no English word. Where that is not enough, dollar signs mark letters, as in $a$.

>>> [text for text, is_formula in pieces("For a slope θ, SLC(y[:n]) ≤ 24 log n + 8.") if is_formula]
['θ', 'SLC(y[:n]) ≤ 24 log n + 8']
>>> print(latex("AC_k(x) ≤ k^(m+1)"))
\mathrm{AC}_{k}(x)\le k^{m+1}
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import accumulate, groupby

from latex2mathml.converter import convert
from markupsafe import Markup

GROUP = r"\((?:[^()]|\([^()]*\))*\)"
_NAMES = "AC|IPC|IPM|LCE|LZC|SA|SLC|final|init|log|max|min|mod|new|poly|pos|rank|target|val|width"
_COMMANDS = {"≤": "le", "≥": "ge", "≠": "ne", "∈": "in", "⊑": "sqsubseteq", "·": "cdot", "→": "to"}
_COMMANDS |= {"⌈": "lceil", "⌉": "rceil", "⌊": "lfloor", "⌋": "rfloor", "…": "ldots"}
_COMMANDS |= {"⟨": "langle", "⟩": "rangle", "{": "lbrace", "}": "rbrace", "⊥": "bot"}
_BINARY = "=<>≤≥≠∈⊑→·+-"
_OPENING, _CLOSING = "([{⌈⌊⟨", ")]}⌉⌋⟩"
_PIECE = re.compile(
    rf"(?:(?:{_NAMES}|km|jn|uv|vw|xa|[A-Za-zΑ-ω])(?![A-Za-z])|[\d_^|/*'²⁴√…⊥,;:()\[\]{{}}⌈⌉⌊⌋⟨⟩{_BINARY}])+"
)
_ENGLISH = re.compile(r"\(?[aAI],?|.*'s|.*\)[a-z]{2}|[a-z]-.*|[\d,]*,\d{3}")
_SCRIPT = re.compile(rf"([_^])({GROUP}|\|\w+\||⌈[^⌉]+⌉|⌊[^⌋]+⌋|\d+|[^\W_]+|\*)")
_LINE = 24
"""A longer formula is cut into parts, since a browser breaks no line inside MathML."""


def _depths(text: str) -> list[int]:
    return list(accumulate((c in _OPENING) - (c in _CLOSING) for c in text))


def _formulas(run: str) -> Iterator[tuple[str, bool]]:
    """Punctuation outside brackets, and a bracket with no partner, belong to the sentence."""
    opened: list[int] = []
    cuts = []
    for i, c in enumerate(run):
        if c in _OPENING:
            opened.append(i)
        elif c in _CLOSING and opened:
            opened.pop()
        elif c in _CLOSING or (c in ",;:." and not opened):
            cuts.append(i)
    if cut := cuts + opened:
        yield from (*_formulas(run[: cut[0]]), (run[cut[0]], False), *_formulas(run[cut[0] + 1 :]))
        return
    core = run.strip(f" {_BINARY}")
    before, _, after = run.partition(core) if core else (run, "", "")
    is_formula = bool(re.search(rf"[^\d\s…{_BINARY}]|\d [{_BINARY}] \d", core))
    yield from ((before, False), (core, is_formula and core != "new"), (after, False))


def _is_formula(before: str, word: str, after: str) -> bool:
    if word == "a":
        return before in set(_BINARY) or after in set(_BINARY)
    if re.fullmatch(f"(?:{_NAMES})[,.:]?", word) and not word.startswith(("log", "mod")):
        return before in set(_BINARY) or after in set(_BINARY)
    return bool(_PIECE.fullmatch(word.removesuffix("."))) and not _ENGLISH.fullmatch(word)


def pieces(text: str) -> Iterator[tuple[str, bool]]:
    """All of the text in order, and whether each piece is a formula."""
    for i, part in enumerate(re.split(r"(`[^`]+`|\$[a-z](?: [a-z])*\$)", text)):
        if i % 2:
            yield part.strip("$"), part[0] == "$"
            continue
        words = ["", *part.split(" "), ""]
        runs = groupby(zip(words, words[1:], words[2:], strict=False), lambda w: _is_formula(*w))
        for j, (found, run) in enumerate(runs):
            joined = " " * (j > 0) + " ".join(word for _, word, _ in run)
            yield from _formulas(joined) if found else [(joined, False)]


def latex(formula: str) -> str:
    def script(found: re.Match[str]) -> str:
        # The paper writes the level of a dictionary or a buffer in brackets, as D^(j).
        level = re.search(r"[Du]\^$", formula[: found.start(2)])
        return found[2][1:-1] if found[2][0] == "(" and not level else found[2]

    if found := _SCRIPT.search(formula):
        before, after = formula[: found.start()], formula[found.end() :]
        return f"{latex(before)}{found[1]}{{{latex(script(found))}}}{latex(after)}"
    text = re.sub(rf" ?([,;{_BINARY}]) ?", r"\1", formula).replace(" ", r"\,")
    text = re.sub("|".join(map(re.escape, _COMMANDS)), lambda c: rf"\{_COMMANDS[c[0]]} ", text)
    text = re.sub(rf"(?<![\\a-zA-Z])(?:{_NAMES})(?![a-z])", r"\\mathrm{\g<0>}", text)
    text = re.sub(r"√(\w)", r"\\sqrt{\1}", text).replace("Σ\\,", r"\sum ")
    text = re.sub("[Α-Ω]", r"\\mathrm{\g<0>}", text)
    return text.replace("²", "^{2}").replace("⁴", "^{4}").replace("*", r"^{\ast}")


@cache
def mathml(formula: str) -> Markup:
    """Only what `pieces` calls a formula may be passed: it holds no markup and no command."""
    depths, parts, start = _depths(formula), [], 0
    for found in re.finditer(rf"(?<=[{_BINARY}]) |(?<=\)) (?=\()", formula):
        if not depths[found.start()] and len(formula) - start > _LINE:
            parts.append(formula[start : found.end()])
            start = found.end()
    html = "<wbr>".join(convert(latex(part)) for part in [*parts, formula[start:]])
    tight = '<mo stretchy="false" lspace="0" rspace="0">'
    html = re.sub(r"<mo[^>]*>(?=&#x000(?:7C|2F);)", tight, html)  # for | and /
    return Markup(re.sub(r' xmlns="[^"]*" display="inline"', "", html))
