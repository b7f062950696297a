"""Words of any length, given only as the list R of section D.1.1.

>>> from stringpred.factors import expand
>>> expand(fibonacci_factors(8)), expand(thue_morse_factors(8))
((0, 1, 0, 0, 1, 0, 1, 0), (0, 1, 1, 0, 1, 0, 0, 1))
>>> len(fibonacci_factors(10**18)), len(thue_morse_factors(10**18))
(86, 120)
"""

from collections.abc import Iterator
from random import Random

from stringpred.errors import InputError
from stringpred.factors import Copy, Entry, Factors, entry_length
from stringpred.index.compressed import CompressedIndex


def _prefix(entries: Iterator[Entry], n: int) -> Factors:
    """The first n symbols of an endless factorization. Cutting its last factor keeps it greedy."""
    if n < 0:
        raise InputError(f"a length cannot be negative, and {n} is")
    R: list[Entry] = []
    while n:
        entry = next(entries)
        if isinstance(entry, Copy) and entry.length > n:
            entry = Copy(entry.source, n) if n > 1 else CompressedIndex(tuple(R)).ra(entry.source)
        R.append(entry)
        n -= entry_length(entry)
    return tuple(R)


def fibonacci_factors(n: int) -> Factors:
    """The greedy factorization of the first n symbols of the Fibonacci word 01001010…"""

    def entries() -> Iterator[Entry]:
        yield from (0, 1, 0)
        start, length, following = 3, 3, 5
        while True:
            yield Copy(start - length, length)
            start, length, following = start + length, following, length + following

    return _prefix(entries(), n)


def thue_morse_factors(n: int) -> Factors:
    """The greedy factorization of the first n symbols of the Thue–Morse word 01101001…"""

    def entries() -> Iterator[Entry]:
        yield from (0, 1, 1, Copy(0, 2), 0, Copy(0, 4))
        scale = 1
        while True:
            yield from (Copy(3 * scale, 3 * scale), Copy(scale, 7 * scale))
            scale *= 2

    return _prefix(entries(), n)


def random_factors(seed: int, n: int, sigma: int) -> Factors:
    """A seeded mix of symbols and copies, which may overlap and may be as long as the past."""

    def entries() -> Iterator[Entry]:
        random = Random(seed)
        start = 0
        while True:
            entry: Entry = random.randrange(sigma)
            if start > 8 and random.randrange(4):
                back, length = (
                    random.randint(2, max(2, start >> random.randrange(6))) for _ in "12"
                )
                entry = Copy(start - back, length)
            yield entry
            start += entry_length(entry)

    return _prefix(entries(), n)
