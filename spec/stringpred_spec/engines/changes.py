"""A twin of Algorithm 1 for the measure that counts the changes of letter in a binary word.

Its votes are sums of binomial coefficients, so no version space has to be listed.
"""

from collections.abc import Iterator
from math import comb


def _tails(longest: int, changes: int) -> int:
    """The ways to add at most `longest` symbols to a binary word, with at most so many changes."""
    return sum(comb(longest + 1, i + 1) for i in range(changes + 1))


def votes_on_changes(x: str) -> Iterator[tuple[int, ...]]:
    """The votes for a and b in each round of Algorithm 1."""
    used, c, l = 0, 1, 1
    for t, symbol in enumerate(x):
        after = {a: used + (t > 0 and a != x[t - 1]) for a in "ab"}
        yield tuple(_tails(l - t - 1, c - after[a]) for a in "ab")
        used = after[symbol]
        l = 2 * l if t + 1 >= l else l
        c = max(2 * c, used) if used >= c else c
