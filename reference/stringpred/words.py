"""Section 2.1: symbols, words and alphabets.

A word is any sequence of ordered symbols: a str, bytes, a list, a tuple or a NumPy array.
Python's `u[i]` and `u[i:j]` are the paper's. Words that the reference builds are tuples.

An alphabet lists distinct symbols. Its order settles ties between votes and numbers the
symbols; the lexicographic order of suffixes uses the symbols' own `<`.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import Any, Protocol, TypeAlias

from icontract import ensure

from stringpred.contracts import SLOW
from stringpred.errors import InputError, shown

__all__ = [
    "Alphabet",
    "Symbol",
    "Word",
    "alphabet_of",
    "index_of",
    "is_prefix",
    "require_alphabet",
    "words_of_length",
]


class Symbol(Protocol):
    """Anything hashable and totally ordered."""

    def __hash__(self) -> int: ...
    def __lt__(self, other: Any, /) -> bool: ...
    def __le__(self, other: Any, /) -> bool: ...
    def __gt__(self, other: Any, /) -> bool: ...
    def __ge__(self, other: Any, /) -> bool: ...


Word: TypeAlias = Sequence[Symbol]
Alphabet: TypeAlias = Sequence[Symbol]


def is_prefix(v: Word, u: Word) -> bool:
    """v ⊑ u. The two words may be of different sequence types.

    >>> is_prefix(("a", "b"), "abc"), is_prefix("abc", "ab")
    (True, False)
    """
    return tuple(u[: len(v)]) == tuple(v)


@ensure(lambda x, result: set(result) == set(x), enabled=SLOW)
def alphabet_of(x: Word) -> tuple[Symbol, ...]:
    """The symbols of x, sorted.

    >>> alphabet_of("banana")
    ('a', 'b', 'n')
    """
    return tuple(sorted(set(x)))


def require_alphabet(alphabet: Alphabet) -> None:
    """A predictor must be able to name a symbol, and each symbol has one place."""
    if not isinstance(alphabet, Sequence) and not hasattr(alphabet, "__array__"):
        raise InputError("the order of an alphabet settles ties, so give it as a str or a tuple")
    if len(alphabet) == 0:
        raise InputError("the alphabet is empty, and needs a symbol")
    try:
        in_order = sorted(alphabet)
    except TypeError as error:
        raise InputError(f"the symbols of an alphabet must be ordered: {error}") from None
    for a, b in pairwise(in_order):
        if a == b:
            raise InputError(f"the alphabet lists {shown(a)} twice")


def index_of(a: Symbol, alphabet: Alphabet) -> int:
    """The place of a symbol in the alphabet, from 0."""
    symbols = (  # a str would also find its substrings, and an array has no `index`
        tuple(alphabet)
        if isinstance(alphabet, str | bytes | bytearray) or not isinstance(alphabet, Sequence)
        else alphabet
    )
    if a not in symbols:
        raise InputError(f"the symbol {shown(a)} is not in the alphabet")
    return symbols.index(a)


def words_of_length(alphabet: Alphabet, n: int) -> Iterator[tuple[Symbol, ...]]:
    """Σ^n, in alphabet order.

    >>> ["".join(u) for u in words_of_length("ba", 2)]
    ['bb', 'ba', 'ab', 'aa']
    """
    if n < 0:
        raise InputError(f"a length cannot be negative, and {n} is")
    return product(alphabet, repeat=n)
