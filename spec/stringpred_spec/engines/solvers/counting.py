"""Definition 2.5 for measures that do not change when symbols are renamed.

LZC, SLC and AC_k are such measures. It is enough to visit one word of each pattern, and weigh it
by the number of ways to name its symbols.

>>> from stringpred.lz77 import lzc
>>> counts_by_pattern(lzc, 2, 4)
{2: 2, 3: 6, 4: 8}
"""

from collections import Counter
from collections.abc import Callable, Iterator
from math import perm

from stringpred.errors import InputError, LimitError
from stringpred.measures import Measure

MAX_PATTERNS = 2**19
MAX_COUNT_LENGTH = 100


def pattern_count(sigma: int, n: int) -> int:
    """The words of length n over sigma symbols, up to renaming: a sum of Stirling numbers."""
    ways = [1] + [0] * min(sigma, n)  # by the number of distinct symbols
    for _ in range(n):
        ways = [0] + [ways[s - 1] + s * ways[s] for s in range(1, len(ways))]
    return sum(ways)


def _patterns(sigma: int, n: int, x: str = "", used: int = 0) -> Iterator[tuple[str, int]]:
    if len(x) == n:
        yield x, used
    else:
        for a in range(min(used + 1, sigma)):
            yield from _patterns(sigma, n, x + chr(a), max(used, a + 1))


def _require_countable(sigma: int, n: int) -> None:
    if sigma < 1:
        raise InputError("the alphabet is empty")
    if n < 0:
        raise InputError(f"a length cannot be negative, and {n} is")
    longest = 0
    while longest < min(n, MAX_COUNT_LENGTH) and pattern_count(sigma, longest + 1) <= MAX_PATTERNS:
        longest += 1
    if n > longest:
        raise LimitError(
            f"counting visits every word: with this alphabet use a length of at most {longest},"
            f" not {n}"
        )


def counts_by_pattern(
    C: Measure, sigma: int, n: int, progress: Callable[[int, int], None] | None = None
) -> dict[int, int]:
    """For each complexity, the number of words of length n that have it.

    `progress` is told now and then how many patterns are done, and how many there are.
    """
    _require_countable(sigma, n)
    total = pattern_count(sigma, n)
    counts: Counter[int] = Counter()
    for done, (x, used) in enumerate(_patterns(sigma, n)):
        if progress and done % 256 == 0:
            progress(done, total)
        counts[C(x)] += perm(sigma, used)
    return dict(sorted(counts.items()))
