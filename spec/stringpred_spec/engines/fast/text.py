"""From the caller's word to the arrays that the twins work on.

Symbols may be integers of any size. The twins only compare them, so a word is
recoded into small numbers in the same order, and the answers are decoded at
the end. No array ever has sigma entries for a large sigma.
"""

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from stringpred.errors import InputError, LimitError

Array: TypeAlias = NDArray[Any]
IntWord: TypeAlias = Sequence[int] | Array

MAX_LENGTH = 10**8
"""The longest word accepted. Positions are kept in 32 bits."""

MAX_LISTED = 2**24
"""The largest alphabet that is written out when all of it ties."""


@dataclass(frozen=True, eq=False)
class Text:
    """A word as `codes`, where code c stands for `symbols[c]`.

    `symbols` increases and starts with 0, the canonical winner of a full tie.
    """

    codes: Array
    symbols: Array

    def __len__(self) -> int:
        return len(self.codes)

    def count_at(self, positions: Array) -> dict[int, int]:
        """How often each symbol stands at these positions."""
        codes, counts = np.unique(self.codes[positions], return_counts=True)
        return dict(zip(self.symbols[codes].tolist(), counts.tolist(), strict=True))


def at_least(least: int, name: str, value: int) -> int:
    """Refuse a parameter that is too small or no integer; make a plain `int` of it."""
    if not isinstance(value, int | np.integer) or value < least:
        raise InputError(f"{name} must be an integer of at least {least}, not {value!r}")
    return int(value)


def checked_position(t: int, n: int) -> int:
    """A prediction is made before each of the n symbols, and one after the last."""
    if at_least(0, "the position", t) > n:
        raise InputError(f"position {t} is past the end of a word of {n} symbols")
    return int(t)


def whole_alphabet(sigma: int) -> range:
    """Every symbol, for a caller about to list them."""
    if sigma > MAX_LISTED:
        raise LimitError(
            f"the whole alphabet ties, and more than {MAX_LISTED} symbols are not listed; "
            "use Run.allowed_count or Run.first_disallowed"
        )
    return range(sigma)


def as_array(word: IntWord) -> Array:
    """The exact values, as Python integers where no machine type holds them all."""
    try:
        if len(word) > MAX_LENGTH:
            raise LimitError(f"the word has more than {MAX_LENGTH} symbols; use a prefix of it")
        if isinstance(word, bytes | bytearray):
            return np.frombuffer(word, np.uint8)
        if isinstance(word, np.ndarray) and word.ndim == 1 and word.dtype.kind in "iu":
            return word
        try:
            return np.fromiter(map(operator.index, word), np.int64, len(word))
        except OverflowError:
            return np.array([operator.index(a) for a in word], object)
    except TypeError:
        raise InputError("a word must be a flat sequence of integers") from None


def read_word(word: IntWord, sigma: int | None = None) -> Text:
    """Check the symbols and recode them."""
    values = as_array(word)
    low, high = (int(values.min()), int(values.max())) if len(values) else (0, 0)
    if low < 0:
        raise InputError(f"symbol {low} is negative")
    if sigma is not None and high >= sigma:
        raise InputError(f"symbol {high} is outside the alphabet 0..{sigma - 1}")
    if high < max(256, len(values)):
        return Text(values.astype(np.min_scalar_type(high)), np.arange(high + 1))
    symbols, codes = np.unique(values, return_inverse=True)
    symbols = symbols.astype(np.int64 if high < 2**63 else object)
    if low > 0:
        symbols, codes = np.insert(symbols, 0, 0), codes + 1
    return Text(codes.astype(np.min_scalar_type(len(symbols) - 1)), symbols)
