"""The words of a finite scope, as a tree of prefixes.

Where the names of the letters do not matter, one word can stand for all its renamings: the one
whose letters first appear in alphabet order. Where only their order matters, it is the one that
skips no letter. Either way it is the first of its kind, so no least counterexample is passed over.

>>> tree = WordTree("abc", 0, (3, 3, 3, 3), "renaming")
>>> [(x, tree.weight(3, len(set(x)))) for x in tree.words(3)]
[('aaa', 3), ('aab', 6), ('aba', 6), ('abb', 6), ('abc', 6)]
>>> list(WordTree("abc", 0, (3, 3, 3), "order").words(2))
['aa', 'ab', 'ba']
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, permutations, product
from math import comb, perm
from typing import Literal, TypeAlias

Symmetry: TypeAlias = Literal["none", "order", "renaming"]

MAX_TREE_LENGTH = 200


@cache
def _patterns(sigma: int, used: int, left: int) -> int:
    """The ways to add `left` letters, where a new one is always the next of the alphabet."""
    if left == 0 or used == sigma:
        return int(used**left)
    return used * _patterns(sigma, used, left - 1) + _patterns(sigma, used + 1, left - 1)


@cache
def _order_types(sigma: int, used: int, top: int, left: int) -> int:
    """The ways to add `left` letters so that the word has exactly the first m, for some m ≥ top."""
    return sum(
        (-1) ** i * comb(m - used, i) * (m - i) ** left
        for m in range(top, min(sigma, used + left) + 1)
        for i in range(m - used + 1)
    )


@dataclass(frozen=True)
class WordTree:
    """Words of length n use the first `widths[n]` letters. The widths never increase."""

    alphabet: str
    min_length: int
    widths: tuple[int, ...]
    symmetry: Symmetry = "none"

    @property
    def lengths(self) -> range:
        return range(self.min_length, len(self.widths))

    @property
    def size(self) -> int:
        """How many words are visited."""
        return sum(map(self.count, self.lengths))

    @property
    def stands_for(self) -> int:
        """How many words those stand for."""
        return replace(self, symmetry="none").size

    @property
    def reduction(self) -> str:
        """The symmetry, as the end of a scope."""
        return {"none": "", "order": ", by order type", "renaming": ", up to renaming"}[
            self.symmetry
        ]

    def letters(self, n: int) -> str:
        return self.alphabet[: self.widths[n]]

    def weight(self, n: int, used: int) -> int:
        """How many words one of length n with `used` distinct letters stands for."""
        if self.symmetry == "none":
            return 1
        return (perm if self.symmetry == "renaming" else comb)(self.widths[n], used)

    def count(self, n: int, prefix: str = "") -> int:
        """How many words `words` lists."""
        sigma, left, used = self.widths[n], n - len(prefix), len(set(prefix))
        top = max(map(self.alphabet.index, prefix), default=-1) + 1
        if left < 0 or top > sigma:
            return 0
        if self.symmetry == "renaming":
            return _patterns(sigma, used, left)
        if self.symmetry == "order":
            return _order_types(sigma, used, top, left)
        return int(sigma**left)

    def children(self, n: int, prefix: str) -> list[str]:
        """The prefixes, one letter longer, that lead to a word of length n."""
        if self.symmetry == "renaming":
            return [prefix + a for a in self.letters(n)[: len(set(prefix)) + 1]]
        return [prefix + a for a in self.letters(n) if self.count(n, prefix + a)]

    def words(self, n: int, prefix: str = "") -> Iterator[str]:
        """The words of length n that start with the prefix, in alphabet order."""
        if self.symmetry == "none" or len(prefix) == n or len(set(prefix)) == self.widths[n]:
            for rest in product(self.letters(n), repeat=n - len(prefix)):
                yield prefix + "".join(rest)
        else:
            for child in self.children(n, prefix):
                yield from self.words(n, child)

    def images(self, x: str, sigma: int) -> list[str]:
        """The other words that x stands for, on the first `sigma` letters.

        >>> WordTree("abc", 0, (3, 3, 3), "order").images("ba", 3)
        ['ca', 'cb']
        """
        if self.symmetry == "none":
            return []
        choose = permutations if self.symmetry == "renaming" else combinations
        choices = choose(self.alphabet[:sigma], len(set(x)))
        return [self._renamed(x, "".join(letters)) for letters in choices][1:]

    def far_image(self, x: str) -> str:
        """One word that x stands for: with later letters, and in reverse order if that is allowed.

        >>> WordTree("abc", 0, (3, 3, 3, 3), "renaming").far_image("aab")
        'ccb'
        """
        used = len(set(x))
        letters = self.letters(len(x))[: used + 1]
        later = letters[len(letters) - used :]
        return self._renamed(x, later[::-1] if self.symmetry == "renaming" else later)

    def shifts(self, x: str) -> list[str]:
        """x with its letters moved along the alphabet, and round its end if any renaming will do.

        >>> WordTree("abcd", 0, (4, 4, 4), "order").shifts("ba")
        ['cb', 'dc']
        """
        letters = self.letters(len(x))
        top = max(map(letters.index, x), default=0) if self.symmetry == "order" else 0
        steps = range(1, len(letters) - top) if self.symmetry != "none" else ()
        return [self._renamed(x, letters[step:] + letters[:step]) for step in steps]

    def _renamed(self, x: str, letters: str) -> str:
        return x.translate(str.maketrans(self.alphabet[: len(letters)], letters))
