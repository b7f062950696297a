"""Words for test cases. They depend on nothing but their arguments, on any version of Python."""

from collections.abc import Iterator, Sequence
from itertools import product
from random import Random

from stringpred_spec.engines.huge_words import fibonacci_factors, thue_morse_factors
from stringpred_spec.engines.indexes import write_out


def all_words(longest: dict[int, int]) -> Iterator[tuple[list[int], int]]:
    """Each word with its sigma, shortest first, up to the length that `longest` gives for sigma."""
    for n in range(max(longest.values()) + 1):
        for sigma in (sigma for sigma in longest if n <= longest[sigma]):
            yield from ((list(x), sigma) for x in product(range(sigma), repeat=n))


def periodic(period: Sequence[int], n: int) -> list[int]:
    """
    >>> periodic([0, 1, 1], 7)
    [0, 1, 1, 0, 1, 1, 0]
    """
    return (list(period) * (n // len(period) + 1))[:n]


def classics(n: int) -> list[list[int]]:
    """The first n symbols of the Fibonacci and Thue–Morse words."""
    return [write_out(fibonacci_factors(n)), write_out(thue_morse_factors(n))]


class Dice:
    """Seeded choices. Of Python's generator only `random()` is promised never to change."""

    def __init__(self, seed: int) -> None:
        self._random = Random(seed).random

    def below(self, n: int) -> int:
        return int(self._random() * n)

    def between(self, low: int, high: int) -> int:
        return low + self.below(high - low + 1)

    def word(self, n: int, sigma: int) -> list[int]:
        return [self.below(sigma) for _ in range(n)]

    def repetitive(self, n: int, sigma: int) -> list[int]:
        """Copies of all sizes, which may overlap, with single symbols between them."""
        x = self.word(2, sigma)
        while len(x) < n:
            source, length = self.below(len(x)), self.between(1, 1 + (len(x) >> self.below(5)))
            x += periodic(x[source : source + length], length) + self.word(self.below(2), sigma)
        return x[:n]

    def blocky(self, n: int, sigma: int, k: int) -> list[int]:
        """Aligned blocks from a pool of three at each level, so that they repeat and compete."""
        pool = [[self.below(sigma)] for _ in range(2)] + [[sigma - 1], [0]]
        while len(pool[0]) * k * k < n:
            pool = [[a for i in self.word(k, len(pool)) for a in pool[i]] for _ in range(3)]
        return [a for i in self.word(n // len(pool[0]) + 1, len(pool)) for a in pool[i]][:n]
