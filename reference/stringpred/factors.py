"""Section D.1.1: a word stored as the list R of its factors.

An entry is a symbol, or a `Copy` of text that starts earlier. R can be exponentially shorter than
its word, so only `expand` and what calls it ever write the word out.

>>> R = ("a", "b", Copy(0, 6))
>>> word_length(R), "".join(expand(R))
(8, 'abababab')
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import TypeAlias

from icontract import ensure

from stringpred.arithmetic import exact
from stringpred.bits import BitReader, bounded, gamma
from stringpred.contracts import SLOW
from stringpred.errors import NOT_A_STATE, InputError, LimitError, shown
from stringpred.lz77 import Lengths, is_greedy_lz77, is_lz77_type, sources, spans
from stringpred.words import Alphabet, Symbol, Word, index_of

__all__ = [
    "MAX_EXPANDED_LENGTH",
    "Copy",
    "Entry",
    "Factors",
    "decode",
    "encode",
    "entry_length",
    "expand",
    "is_greedy",
    "representations",
    "require_entries",
    "require_factors",
    "word_length",
]

MAX_EXPANDED_LENGTH = 10**7


@dataclass(frozen=True)
class Copy:
    """The pair (j, k) of equation 67."""

    source: int
    length: int


Entry: TypeAlias = Symbol | Copy
Factors: TypeAlias = tuple[Entry, ...]


def entry_length(entry: Entry) -> int:
    """|f_i|, read off its entry."""
    return exact(entry.length) if isinstance(entry, Copy) else 1


def word_length(R: Factors) -> int:
    """n, without expanding."""
    return sum(map(entry_length, R))


def require_entries(R: Factors) -> None:
    """A str, bytes or an array cannot hold a copy, so it is a word and not a state."""
    if not isinstance(R, tuple | list):
        raise InputError(NOT_A_STATE)


def require_factors(R: Factors) -> None:
    """Each copy has a positive length, and a source that comes before its own start."""
    l = 0
    for i, entry in enumerate(R):
        if isinstance(entry, Copy):
            if entry.length < 1:
                raise InputError(
                    f"factor {i} has length {shown(entry.length)}, which is not positive"
                )
            if not 0 <= entry.source < l:
                raise InputError(
                    f"factor {i} starts at {shown(l)}, and its source {shown(entry.source)}"
                    " is not an earlier position"
                )
        l += entry_length(entry)


@ensure(lambda R, result: len(result) == word_length(R), enabled=SLOW)
def expand(R: Factors) -> tuple[Symbol, ...]:
    """The word itself. Copying one symbol at a time is what lets a copy overlap its source."""
    require_factors(R)
    if word_length(R) > MAX_EXPANDED_LENGTH:
        raise LimitError(
            f"a word of {shown(word_length(R))} symbols is too long to write out:"
            " use the compressed index"
        )
    x: list[Symbol] = []
    for entry in R:
        if isinstance(entry, Copy):
            for i in range(entry.length):
                x.append(x[exact(entry.source) + i])
        else:
            x.append(entry)
    return tuple(x)


def is_greedy(R: Factors) -> bool:
    """Whether R cuts its word as Definition 4.3 does."""
    return is_greedy_lz77(expand(R), [entry_length(entry) for entry in R])


def representations(x: Word, lengths: Lengths) -> Iterator[Factors]:
    """Every R that section D.1.1 allows for these factors. The first names the leftmost sources.

    >>> [R[-1] for R in representations("ababab", (1, 1, 2, 2))]
    [Copy(source=0, length=2), Copy(source=2, length=2)]
    """
    if not is_lz77_type(x, lengths):
        raise InputError("these lengths are not an LZ77-type factorization of the word")
    choices: list[list[Entry]] = [
        [x[l]] if length == 1 else [Copy(j, length) for j in sources(x, l, length)]
        for l, length in spans(lengths)
    ]
    return product(*choices)


def encode(R: Factors, alphabet: Alphabet) -> str:
    """R as a bit string: each factor's length, and then its symbol or its source.

    A source is below the factor's start l, and takes ⌈log l⌉ bits whichever it is. So the size
    of the state depends on the word alone.

    >>> encode(("a", "b", Copy(0, 6)), "ab")
    '1011001100'
    """
    require_entries(R)
    bits, l = "", 0
    for entry in R:
        bits += gamma(entry_length(entry))
        if not isinstance(entry, Copy):
            bits += bounded(index_of(entry, alphabet), len(alphabet))
        elif entry.length > 1:
            bits += bounded(entry.source, l)
        else:
            raise InputError("a state of LZP stores a factor of length 1 as its symbol")
        l += entry_length(entry)
    return bits


@ensure(lambda bits, alphabet, result: encode(result, alphabet) == bits, enabled=SLOW)
def decode(bits: str, alphabet: Alphabet) -> Factors:
    """The inverse of `encode`."""
    reader, l = BitReader(bits), 0
    R: list[Entry] = []
    while not reader.at_end():
        length = reader.gamma()
        if length == 1:
            R.append(alphabet[reader.bounded(len(alphabet))])
        else:
            R.append(Copy(reader.bounded(l), length))
        l += length
    return tuple(R)
