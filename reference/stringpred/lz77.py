"""Definition 4.3 and section B.1: LZ77-type factorizations, and the greedy one.

A factor is a new symbol, or a copy of text that starts earlier. The source may run into the
factor itself, and no symbol is appended to a copy: this is neither LZ76 nor LZ78. A
factorization is given by the lengths of its factors.

>>> lz77("abababab")
(1, 1, 6)
>>> split("abababab", (1, 1, 6))
['a', 'b', 'ababab']
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import TypeAlias

from icontract import ensure

from stringpred.arithmetic import exact
from stringpred.contracts import SLOW
from stringpred.errors import InputError, LimitError
from stringpred.words import Word

__all__ = [
    "MAX_ENUMERATED_LENGTH",
    "Lengths",
    "decompositions",
    "is_decomposition",
    "is_greedy_lz77",
    "is_literal",
    "is_lz77_type",
    "lz77",
    "lz77_type_factorizations",
    "lzc",
    "sources",
    "spans",
    "split",
]

Lengths: TypeAlias = Sequence[int]

MAX_ENUMERATED_LENGTH = 20


def spans(lengths: Lengths) -> list[tuple[int, int]]:
    """The start l_j and the length |f_j| of each factor."""
    lengths = [exact(length) for length in lengths]
    return list(zip(accumulate(lengths, initial=0), lengths, strict=False))


def split(x: Word, lengths: Lengths) -> list[Word]:
    """The factors f_0, …, f_(z-1) themselves."""
    return [x[l : l + length] for l, length in spans(lengths)]


def is_decomposition(x: Word, lengths: Lengths) -> bool:
    """Whether the lengths cut x into non-empty factors."""
    return all(length >= 1 for length in lengths) and sum(map(exact, lengths)) == len(x)


def decompositions(n: int) -> Iterator[tuple[int, ...]]:
    """All 2^(n-1) ways to cut a word of length n ≥ 1. The empty word has one, with no factors."""
    n = exact(n)
    if n > MAX_ENUMERATED_LENGTH:
        raise LimitError(
            f"factorizations are listed up to length {MAX_ENUMERATED_LENGTH}, not {n}:"
            " use the greedy one"
        )
    if n == 0:
        yield ()
    for first in range(1, n + 1):
        for rest in decompositions(n - first):
            yield (first, *rest)


def _require_start(x: Word, l: int) -> None:
    if not 0 <= l < len(x):
        raise InputError(f"no factor starts at {l} in a word of length {len(x)}")


def is_literal(x: Word, l: int, length: int) -> bool:
    """Whether the factor at l is one symbol, seen there for the first time."""
    _require_start(x, l)
    return exact(length) == 1 and all(a != x[l] for a in x[:l])


def sources(x: Word, l: int, length: int) -> list[int]:
    """Equation 19: every position that the factor at l may be copied from.

    >>> sources("abababab", 4, 4)
    [0, 2]
    """
    _require_start(x, l)
    x, l, length = tuple(x), exact(l), exact(length)
    return [i for i in range(l) if x[i : i + length] == x[l : l + length]]


def is_lz77_type(x: Word, lengths: Lengths) -> bool:
    """Definition B.1: each factor is a literal or a copy."""
    return is_decomposition(x, lengths) and all(
        is_literal(x, l, length) or sources(x, l, length) for l, length in spans(lengths)
    )


def is_greedy_lz77(x: Word, lengths: Lengths) -> bool:
    """Definitions 4.3 and B.2: no factor but the last could be longer (equations 20 and 46)."""
    return is_lz77_type(x, lengths) and not any(
        sources(x, l, length + 1) for l, length in spans(lengths)[:-1]
    )


def lz77_type_factorizations(x: Word) -> Iterator[tuple[int, ...]]:
    """Everything that Definition B.1 admits.

    >>> list(lz77_type_factorizations("aaa"))
    [(1, 1, 1), (1, 2)]
    """
    return (lengths for lengths in decompositions(len(x)) if is_lz77_type(x, lengths))


def _match_length(x: Word, i: int, l: int) -> int:
    """How far the text at l repeats the text at i < l."""
    length = 0
    while l + length < len(x) and x[i + length] == x[l + length]:
        length += 1
    return length


@ensure(lambda x, result: is_greedy_lz77(x, result), enabled=SLOW)
def lz77(x: Word) -> tuple[int, ...]:
    """The greedy factorization: at each start take the longest match, or else one new symbol."""
    lengths: list[int] = []
    l = 0
    while l < len(x):
        length = max([1] + [_match_length(x, i, l) for i in range(l)])
        lengths.append(length)
        l += length
    return tuple(lengths)


@ensure(lambda x, result: result <= len(x), enabled=SLOW)
def lzc(x: Word) -> int:
    """Definition 4.3: LZC, the number of greedy factors.

    >>> lzc("1001111011000010")
    9
    """
    return len(lz77(x))
