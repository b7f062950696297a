"""Section B.2: k-aligned factorizations, which the analysis of HDP counts.

A factor at level m fills an aligned block of k^m symbols, and copies an earlier aligned block of
that size. Only the last factor may stop short of the end of its block. A factorization is given
by the lengths of its factors; the levels are whatever Definition B.3 lets them be.

>>> aligned_lz77("01010101", 2)
(1, 1, 2, 4)
"""

from collections.abc import Iterator

from icontract import ensure

from stringpred.arithmetic import ceil_log, exact, require_base
from stringpred.contracts import SLOW
from stringpred.errors import InputError
from stringpred.lz77 import Lengths, decompositions, is_decomposition, is_literal, spans
from stringpred.words import Word, is_prefix

__all__ = [
    "aligned_factorizations",
    "aligned_lz77",
    "aligned_sources",
    "can_promote",
    "complete_blocks",
    "is_aligned_type",
    "is_greedy_aligned",
    "levels",
]


def complete_blocks(x: Word, size: int) -> list[Word]:
    """The aligned blocks of one size, without the cut-off one at the end.

    >>> complete_blocks("abcde", 2)
    ['ab', 'cd']
    """
    size = exact(size)
    if size < 1:
        raise InputError(f"a block has at least 1 symbol, not {size}")
    return [x[size * i : size * (i + 1)] for i in range(len(x) // size)]


def aligned_sources(x: Word, L: int, length: int, size: int) -> list[int]:
    """Equation 48: the numbers i of the earlier blocks of this size that start with the factor."""
    f = x[L : exact(L) + exact(length)]
    return [i for i, block in enumerate(complete_blocks(x[:L], size)) if is_prefix(f, block)]


def levels(x: Word, k: int, L: int, length: int) -> list[int]:
    """Definition B.3: each m at which the factor is valid. Only a last factor can have several.

    A level above ⌈log_k |x|⌉ has no earlier block to copy, so the search ends there.

    >>> levels("abaaa", 2, 4, 1)
    [0, 1, 2]
    """
    k, L, length = exact(k), exact(L), exact(length)
    return [
        m
        for m in range(ceil_log(k, len(x)) + 1)
        if L % k**m == 0
        and (length == k**m or (L + length == len(x) and length < k**m))
        and ((m == 0 and is_literal(x, L, length)) or aligned_sources(x, L, length, k**m))
    ]


def is_aligned_type(x: Word, k: int, lengths: Lengths) -> bool:
    """Definition B.3: each factor has a level."""
    require_base(k)
    return is_decomposition(x, lengths) and all(
        levels(x, k, L, length) for L, length in spans(lengths)
    )


def can_promote(x: Word, k: int, L: int, m: int) -> bool:
    """Equation 49: a block of level m + 1 starts at L, and repeats an earlier one."""
    size = exact(k) ** (exact(m) + 1)
    return exact(L) % size == 0 and bool(aligned_sources(x, L, size, size))


def is_greedy_aligned(x: Word, k: int, lengths: Lengths) -> bool:
    """Definition B.4: each factor has a level from which it cannot be promoted."""
    return is_aligned_type(x, k, lengths) and all(
        any(not can_promote(x, k, L, m) for m in levels(x, k, L, length))
        for L, length in spans(lengths)
    )


def aligned_factorizations(x: Word, k: int) -> Iterator[tuple[int, ...]]:
    """Everything that Definition B.3 admits.

    >>> list(aligned_factorizations("abab", 2))
    [(1, 1, 1, 1), (1, 1, 2)]
    """
    return (lengths for lengths in decompositions(len(x)) if is_aligned_type(x, k, lengths))


@ensure(lambda x, k, result: is_greedy_aligned(x, k, result), enabled=SLOW)
def aligned_lz77(x: Word, k: int) -> tuple[int, ...]:
    """The greedy factorization: at each start take the highest level whose block is a repeat."""
    require_base(k)
    k = exact(k)
    lengths: list[int] = []
    L = 0
    while L < len(x):
        sizes = [k**m for m in range(ceil_log(k, len(x)))]
        repeats = [size for size in sizes if L % size == 0 and aligned_sources(x, L, size, size)]
        length = min(max(repeats, default=1), len(x) - L)
        lengths.append(length)
        L += length
    return tuple(lengths)
