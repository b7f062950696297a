"""Theorem 2.1 with its constants, both ways, derived in proofs_notes/constants-counting.md.

A count here is a number of words, so its logarithm is a counting complexity.

>>> mistake_bound(n=1024, m_star=3, count=2**10)
273
>>> count_bound(n=10, sigma=2, mistakes=2)
56
"""

from math import comb

from stringpred.arithmetic import ceil_log, floor_log


def longest_candidate(n: int) -> int:
    """The length bound l in the last of n rounds. It is less than 2n."""
    return 1 << ceil_log(2, n)


def phase_mistakes(versions: int) -> int:
    """Equation 34: ⌊log max(1, |V_init|)⌋ + 1 bounds the mistakes of one phase."""
    return max(1, versions).bit_length()


def phase_bound(n: int, m_star: int) -> int:
    """Equation 36, corrected: the first phase, and one for each doubling of l or of c."""
    return 1 + ceil_log(2, n) + floor_log(2, 2 * max(1, m_star))


def mistake_bound(n: int, m_star: int, count: int) -> int:
    """Equation 38, corrected: the mistakes of Algorithm 1 on n symbols, under any tie-break.

    No prefix has complexity above `m_star`. No length up to `longest_candidate(n)` has more than
    `count` words of complexity at most 2 `m_star`.
    """
    return phase_bound(n, m_star) * phase_mistakes((longest_candidate(n) + 1) * count)


def count_bound(n: int, sigma: int, mistakes: int) -> int:
    """How many words of length n a deterministic predictor gets through with so few mistakes."""
    return sum(comb(n, j) * (sigma - 1) ** j for j in range(min(n, mistakes) + 1))
