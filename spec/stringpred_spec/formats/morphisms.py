"""Morphisms as text, typed or in Walnut's files.

A rule is `letter -> image`. Commas, semicolons, spaces or lines separate the rules. A letter is
one character, or an integer in brackets.

>>> parse_morphism("0->01, 1->[10], [10]->0").images
{'0': ('0', '1'), '1': ('10',), '10': ('0',)}
"""

import re

from stringpred.errors import InputError
from stringpred.sequences import Morphism

_ARROW = r"(?:->|→|↦)"
_LETTER = r"(?:\[[+-]?[0-9]{1,100}\]|(?!->)[^\s,;\[\]→↦])"
_BETWEEN = re.compile(rf"[,;\n]| (?={_LETTER} ?{_ARROW})")
_RULE = re.compile(rf"({_LETTER}) ?{_ARROW}((?: ?{_LETTER})*+)")


def _letters(text: str) -> tuple[str, ...]:
    return tuple(a if len(a) == 1 else str(int(a[1:-1])) for a in re.findall(_LETTER, text))


def parse_morphism(text: str) -> Morphism:
    """The rules, in their order. Each letter is a string."""
    images: dict[str, tuple[str, ...]] = {}
    for piece in filter(None, map(str.strip, _BETWEEN.split(re.sub(r"[^\S\n]+", " ", text)))):
        rule = _RULE.fullmatch(piece)
        if rule is None:
            raise InputError(
                f"{piece[:40]!r} is not a rule such as 0->01:"
                " a letter is one character, or an integer in brackets such as [10]"
            )
        (a,) = _letters(rule[1])
        if a in images:
            raise InputError(f"the letter {a} has two rules")
        images[a] = _letters(rule[2])
    if not images:
        raise InputError("there is no rule: a morphism looks like 0->01,1->0")
    return Morphism(images)
