"""Complexity measures as a domain. A case is the name of a measure.

Theorem 2.1 is about every measure, so the paper's three are joined by four that lie at the edges
of Definition 2.2. Hypothesis adds arbitrary functions into {0, 1, 2, 3}.

>>> named_measure("changes").C("aabba"), named_measure("slc").prefix_bound("abab")
(2, 10)
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import pairwise
from typing import TYPE_CHECKING
from zlib import crc32

from stringpred.errors import InputError
from stringpred.measures import Measure
from stringpred.words import Word
from stringpred_spec.engines.choice import searched
from stringpred_spec.engines.measure_names import remembered
from stringpred_spec.language.domains.base import Domain, domain

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


@dataclass(frozen=True)
class NamedMeasure:
    """A measure, and a constant that serves as its polynomial q in equation 5."""

    C: Measure
    q: int

    def prefix_bound(self, x: Word) -> int:
        """Equation 35: m*."""
        return (self.C(x) + 1) * self.q


@lru_cache(maxsize=2**14)
def automaticity(x: Word, k: int) -> int:
    """AC_k, literal where that reaches. Many claims ask for the same, so answers are kept."""
    return searched("ac", x, k)


def _changes(u: Word) -> int:
    """Monotone, and 0 on some words of every length."""
    return sum(a != b for a, b in pairwise(u))


def _spiky(u: Word) -> int:
    """Far from monotone: at length 3 every word is simple, and at 1, 2 and 4 only a^n is."""
    if len(u) > 4:
        return len(u)
    return 2 * len(u) if len(u).bit_count() == 1 and any(a != "a" for a in u) else 0


def _arbitrary(name: str, u: Word) -> int:
    return crc32(repr((name, tuple(u))).encode()) % 11 % 4


_LISTED = {
    "lzc": NamedMeasure(partial(remembered, "lzc"), 1),
    "slc": NamedMeasure(partial(remembered, "slc"), 2),
    "ac": NamedMeasure(partial(automaticity, k=2), 1),
    "changes": NamedMeasure(_changes, 1),
    "length+2": NamedMeasure(lambda u: len(u) + 2, 1),
    "spiky": NamedMeasure(_spiky, 8),
    "zero": NamedMeasure(lambda u: 0, 1),
}


def named_measure(name: str) -> NamedMeasure:
    """One of the listed measures, or `arbitrary-` with any seed after it."""
    if name.startswith("arbitrary-"):
        return NamedMeasure(partial(_arbitrary, name), 3)
    if name not in _LISTED:
        raise InputError(f"no measure is named {name!r}: use {', '.join(_LISTED)} or arbitrary-1")
    return _LISTED[name]


def measures() -> Domain:
    """The listed measures, where `ac` is AC_2. They are the same in every profile."""

    def draw() -> SearchStrategy[str]:
        from hypothesis import strategies as st

        return st.integers(0, 999).map("arbitrary-{}".format)

    scope = f"the measures {', '.join(_LISTED)}"
    return domain(scope, lambda _: _LISTED, 0, draw, "arbitrary measures with values to 3")
