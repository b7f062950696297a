"""A twin of Algorithm 1 for the measure that counts the changes of letter in a word over a and b.

Its votes are sums of binomial coefficients, so no version space has to be listed.
"""

from collections.abc import Iterator
from math import comb
from typing import NamedTuple


class Poll(NamedTuple):
    """One round: its bounds, the size of its version space, and the votes for a and b."""

    c: int
    l: int
    versions: int
    votes: tuple[int, ...]


def count(n: int, m: int) -> int:
    """The words of length n with at most m changes."""
    return 2 * sum(comb(n - 1, i) for i in range(m + 1)) if n else 1


def _tails(longest: int, changes: int) -> int:
    """The ways to add at most `longest` symbols to a binary word, with at most so many changes."""
    return sum(comb(longest + 1, i + 1) for i in range(changes + 1))


def polls(x: str) -> Iterator[Poll]:
    used, c, l = 0, 1, 1
    for t, symbol in enumerate(x):
        after = {a: used + (t > 0 and a != x[t - 1]) for a in "ab"}
        votes = tuple(_tails(l - t - 1, c - after[a]) for a in "ab")
        yield Poll(c, l, 1 + sum(votes), votes)  # the history is a version too
        used = after[symbol]
        l = 2 * l if t + 1 >= l else l
        c = max(2 * c, used) if used >= c else c
