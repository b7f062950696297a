"""Words as a domain. A case is a str over a, b, c, …

>>> [x for (x,) in words(binary=2, wide=1).cases(Profile.QUICK)]
['', 'a', 'b', 'c', 'aa', 'ab', 'ba', 'bb']
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import TYPE_CHECKING, get_args

from stringpred.errors import InputError, LimitError
from stringpred_spec.language.domains.base import Case, Domain
from stringpred_spec.language.domains.trees import MAX_TREE_LENGTH, Symmetry, WordTree
from stringpred_spec.language.profiles import Profile, Sizes

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


_WIDE = (4, 5, 7)

_ALL_ORDER_TYPES = 4
"""Past this length there are more order types than words on three letters."""


@dataclass(frozen=True)
class Words(Domain):
    """Made by `words`, which describes the fields."""

    min_length: int
    binary: Sizes
    wide: Sizes
    beyond: int
    symmetry: Symmetry

    def scope(self, profile: Profile) -> str:
        return _describe(self.tree(profile, reduced=False))

    def cases(self, profile: Profile) -> Iterator[Case]:
        tree = self.tree(profile, reduced=False)
        return ((x,) for n in tree.lengths for x in tree.words(n))

    def reduced_scope(self, profile: Profile) -> str:
        """In words, what `tree` covers.

        >>> words(1, binary=26, wide=12, symmetry="renaming").reduced_scope(Profile.DEEP)
        'words of length 1 to 26 on 2 letters, to 12 on any alphabet, up to renaming'
        """
        return _describe(self.tree(profile))

    def tree(self, profile: Profile, reduced: bool = True) -> WordTree:
        """The words to visit. If `reduced`, the symmetry buys larger alphabets than `cases` has."""
        symmetry = self.symmetry if reduced else "none"
        binary, wide = profile.pick(self.binary), profile.pick(self.wide)
        if max(binary, wide) > MAX_TREE_LENGTH:
            raise LimitError(f"words are listed up to length {MAX_TREE_LENGTH} at most")
        every = {"none": -1, "order": min(wide, _ALL_ORDER_TYPES), "renaming": wide}[symmetry]
        sigma = max(3, every)
        widths = (
            sigma if n <= every else 3 if n <= wide else 2 for n in range(max(binary, wide) + 1)
        )
        alphabet = "".join(chr(ord("a") + i) for i in range(sigma))
        return WordTree(alphabet, self.min_length, tuple(widths), symmetry)

    def strategy(self) -> SearchStrategy[Case]:
        from stringpred_spec.language.strategies import repetitive_words

        return repetitive_words(self._shortest_sample, self.beyond).map(lambda x: (x,))

    def sampled(self) -> str:
        lengths = f"{self._shortest_sample} to {self.beyond}"
        return f"repetitive words of length {lengths} on up to 4 letters"

    @property
    def _shortest_sample(self) -> int:
        """Samples start where the standard profile's enumeration ends."""
        return max(self.min_length, min(Profile.STANDARD.pick(self.binary) + 1, self.beyond))


def _describe(tree: WordTree) -> str:
    def alphabet(n: int) -> str:
        every = tree.symmetry != "none" and tree.widths[n] >= max(3, n)
        return "any alphabet" if every else f"{tree.widths[n]} letters"

    reach = [f"to {next(ns)} on {name}" for name, ns in groupby(reversed(tree.lengths), alphabet)]
    if not reach:
        return "no words"
    return f"words of length {tree.min_length} {', '.join(reach)}{tree.reduction}"


def words(
    min_length: int = 0,
    binary: Sizes = (7, 9, 12),
    wide: Sizes | None = None,
    beyond: int = 64,
    symmetry: Symmetry = "none",
) -> Words:
    """Binary words up to length `binary`, and words on more letters up to length `wide`.

    `wide` is 4, 5 and 7 unless it is given, or `binary` is less. Hypothesis draws repetitive words
    up to length `beyond`. `symmetry` declares that the outcome is the same after any `renaming` of
    the letters, or after one that keeps their `order`. Each run tests the declaration.
    """
    if symmetry not in get_args(Symmetry):
        raise InputError(f"the symmetry is none, order or renaming, not {symmetry!r}")
    if min_length < 0:
        raise InputError(f"a length cannot be negative, and {min_length} is")
    if wide is None:
        quick, standard, deep = (min(p.pick(binary), p.pick(_WIDE)) for p in Profile)
        wide = (quick, standard, deep)
    return Words(min_length, binary, wide, beyond, symmetry)
