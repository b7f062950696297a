"""Pairs of different words, of one length, that a polynomial hash takes for the same.

The hash of x is Σ x[i] B^(n-1-i) modulo M, or the same from the other end. Only the difference of
two words matters, so a pair still collides with any common prefix, suffix or shift of the symbols.
"""

from collections.abc import Iterator
from functools import cache
from itertools import count, product
from typing import TypeAlias

from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle.samples import classics

Pair: TypeAlias = tuple[list[int], list[int]]

_SMALL_BASES = (26, 29, 33, 37, 53, 101, 127, 128, 233, 256, 263, 911, 1009, 65537, 100_003)
_BASES = (31, 131, 137, 257, 10_007, 13_331, 65_599, 1_000_003, 19_260_817, 911_382_323)
_PRIMES = (10**9 + 7, 10**9 + 9, 998_244_353, 2**31 - 1)


def thue_morse_pair(n: int) -> Pair:
    """For any odd base: modulo 2^32 from n = 128, 2^64 from 1,024, and 2^128 from 32,768."""
    x = classics(n)[1]
    return x, [1 - a for a in x]


@cache
def binary_pair(base: int, modulus: int) -> Pair:
    """Sort the powers of the base, and subtract neighbours, until a difference is 0.

    >>> x, y = binary_pair(131, 10**9 + 7)
    >>> x != y, sum((a - b) * 131**i for i, (a, b) in enumerate(zip(x, y))) % (10**9 + 7)
    (True, 0)
    """
    for n in (2**e for e in count(modulus.bit_length() // 6)):
        sums = [(pow(base, i, modulus), [i], list[int]()) for i in range(n)]
        while len(sums) > 1 and sums[0][0]:
            sums.sort()
            pairs = zip(sums[::2], sums[1::2], strict=True)
            sums = sorted((b[0] - a[0], b[1] + a[2], b[2] + a[1]) for a, b in pairs)
        if sums[0][0] == 0:
            break
    plus, minus = map(set, sums[0][1:])
    return [int(i in plus) for i in range(n)], [int(i in minus) for i in range(n)]


def colliding_pairs(profile: Profile) -> Iterator[tuple[str, Pair]]:
    """Each with its target. The lengths are powers of two."""
    for n in (128, 512, 1024, 2048, 32_768)[: profile.pick((4, 5, 5))]:
        yield "thue-morse-hash", thue_morse_pair(n)
    # A symbol as large as the base is a carry, whatever the modulus.
    pairs = [([0, B, 0, 0], [0, 0, 1, 0]) for B in _SMALL_BASES + _BASES]
    pairs += [binary_pair(B, M) for B, M in product(_BASES, _PRIMES)]
    for x, y in pairs:
        yield from (("known-hash", (x[::way], y[::way])) for way in (-1, 1))
    for M in (2**61 - 1, _PRIMES[0] * _PRIMES[1])[: profile.pick((1, 2, 2))]:
        for B, way in product(_BASES, (-1, 1)[: profile.pick((1, 2, 2))]):
            x, y = binary_pair(B, M)
            yield "known-hash", (x[::way], y[::way])
