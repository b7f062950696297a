"""The word behind a list of factors: written out if it is short, and else left compressed.

A suffix array costs the same however many factors there are, and the compressed index costs
nearly the same however long they are. Both answer the six queries of the `index` op.
"""

from bisect import bisect_left
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any, TypeAlias

import numpy as np

from stringpred import lzp
from stringpred.errors import LimitError
from stringpred.factors import Copy, Factors, entry_length, word_length
from stringpred.index import search
from stringpred.index.compressed import CompressedIndex, is_greedy_factors
from stringpred_spec.engines import fast
from stringpred_spec.engines.fast.suffixes import suffix_array
from stringpred_spec.engines.fast.text import read_word

MAX_WRITTEN_LENGTH = 2**20
MAX_COMPRESSED_FACTORS = 1000


def write_out(R: Factors) -> list[Any]:
    """`stringpred.factors.expand`, a period at a time."""
    x: list[Any] = []
    for entry in R:
        if isinstance(entry, Copy):
            period = x[entry.source : entry.source + entry.length]
            x += (period * -(-entry.length // len(period)))[: entry.length]
        else:
            x.append(entry)
    return x


class WrittenIndex:
    """A plain suffix array, with Algorithm 5 on top of it."""

    def __init__(self, x: list[int]) -> None:
        self.x, self.n = x, len(x)
        self._codes = read_word(x).codes

    @cached_property
    def _suffixes(self) -> list[int]:
        return list(suffix_array(self._codes).tolist())

    @cached_property
    def _ranks(self) -> list[int]:
        return list(np.argsort(self._suffixes).tolist())

    def ra(self, i: int) -> int:
        return self.x[i]

    def sa(self, r: int) -> int:
        return self._suffixes[r]

    def isa(self, i: int) -> int:
        return self._ranks[i]

    def lce(self, i: int, j: int) -> int:
        most = self.n - max(i, j)
        differ = self._codes[i : i + most] != self._codes[j : j + most]
        first = int(differ.argmax())
        return first if differ[first] else most

    def ipc(self, i: int, a: Any) -> int:
        return search.ipc(self, i, a)

    def ipm(self, i: int, a: Any) -> int | None:
        return search.ipm(self, i, a)

    def matches(self, i: int, a: int) -> list[int]:
        """Definition D.2: every answer to IPM but ⊥."""
        found = search.pattern_range(self, i, a)
        return sorted(self._suffixes[found[0] : found[1] + 1]) if found else []

    def sources(self, start: int, length: int, most: int) -> list[int]:
        """Equation 67: up to `most` of the places that a factor may be copied from."""
        codes, rank, suffixes = self._codes, self.isa(start), self._suffixes

        def differs(j: int) -> bool:
            return not np.array_equal(codes[j : j + length], codes[start : start + length])

        low = bisect_left(suffixes, True, hi=rank, key=lambda j: not differs(j))
        high = bisect_left(suffixes, True, lo=rank, key=differs)
        return sorted(islice((j for j in suffixes[low:high] if j < start), most))


AnyIndex: TypeAlias = WrittenIndex | CompressedIndex


@lru_cache(maxsize=4)
def open_index(R: Factors) -> AnyIndex:
    """The index that suits the length."""
    if word_length(R) <= MAX_WRITTEN_LENGTH:
        return WrittenIndex(write_out(R))
    if len(R) > MAX_COMPRESSED_FACTORS:
        raise LimitError(
            f"a word of more than {MAX_WRITTEN_LENGTH} symbols may have"
            f" {MAX_COMPRESSED_FACTORS} factors, not {len(R)}"
        )
    return CompressedIndex(R)


@lru_cache(maxsize=4)
def _settled_factors_are_greedy(R: Factors) -> bool:
    return is_greedy_factors(R)


def greedy(R: Factors) -> bool:
    """Definition B.2."""
    index = open_index(R)
    if isinstance(index, WrittenIndex):
        return fast.lz77_lengths(index.x) == [entry_length(entry) for entry in R]
    # Of the last factor only the first symbol matters, so one check serves a series of steps.
    return _settled_factors_are_greedy((*R[:-1], index.ra(word_length(R[:-1]))))


@lru_cache(maxsize=4)
def votes(R: Factors, sigma: int) -> dict[int, int]:
    """The nonzero counts of Algorithm 7, for a greedy R."""
    index = open_index(R)
    if isinstance(index, WrittenIndex):
        return fast.lzp_votes(index.x, sigma, index.n)
    present = sorted({entry for entry in R if isinstance(entry, int)})
    counts = lzp.votes(R, present, lambda _: index, ipc=CompressedIndex.ipc)
    return {a: count for a, count in zip(present, counts, strict=True) if count}


def step(R: Factors, a: int) -> Factors:
    """Algorithm 6."""
    index = open_index(R)
    return lzp.update(R, a, lambda _: index, ipm=type(index).ipm)
