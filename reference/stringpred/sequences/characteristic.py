"""Sections G.3 and G.3.1: characteristic words and their blocks.

Equation 100 defines the word one symbol at a time. The blocks s_j are prefixes of it, and each
is made of the two before, which is how a long prefix is written out.

>>> from fractions import Fraction
>>> characteristic_word(Fraction(2, 5), 7)
(0, 1, 0, 1, 0, 0, 1)
>>> characteristic_blocks([2, 2]), block_lengths([2, 2])
([(0,), (0, 1), (0, 1, 0, 1, 0)], [1, 2, 5])
"""

from collections.abc import Sequence

from icontract import ensure

from stringpred.arithmetic import exact
from stringpred.contracts import SLOW
from stringpred.errors import InputError
from stringpred.prefixes import require_prefix_length
from stringpred.sequences.slopes import (
    ContinuedFraction,
    Slope,
    floor_multiple,
    partial_quotients,
    require_slope,
)

__all__ = [
    "block_lengths",
    "characteristic_blocks",
    "characteristic_symbol",
    "characteristic_word",
    "covering_power",
]


def characteristic_symbol(theta: Slope, t: int) -> int:
    """Equation 100: y[t]."""
    require_slope(theta)
    t = exact(t)
    return floor_multiple(theta, t + 2) - floor_multiple(theta, t + 1)


def block_lengths(quotients: Sequence[int]) -> list[int]:
    """Equation 103: q_0, …, q_j, from a_1, …, a_j."""
    q = [0, 1]  # with q_(-1) = 0, the recurrence also gives q_1 = a_1
    for a in ContinuedFraction(tuple(quotients)).head:
        q.append(a * q[-1] + q[-2])
    return q[1:]


@ensure(lambda quotients, result: list(map(len, result)) == block_lengths(quotients), enabled=SLOW)
def characteristic_blocks(quotients: Sequence[int]) -> list[tuple[int, ...]]:
    """Equation 102: s_0, …, s_j, from a_1, …, a_j."""
    require_prefix_length(block_lengths(quotients)[-1])
    s: list[tuple[int, ...]] = [(0,)]
    for j, a in enumerate(map(exact, quotients)):
        s.append(s[j] * a + s[j - 1] if j else (0,) * (a - 1) + (1,))
    return s


def covering_power(theta: Slope, n: int) -> tuple[list[int], int]:
    """a_1, …, a_j and r = ⌈n / q_j⌉, for the largest j with q_j ≤ n. Then y[:n] ⊑ s_j^r.

    Section G.3.2 shows this for irrational θ and j ≥ 2. It holds for every slope and every j.
    """
    if n < 0:
        raise InputError(f"a length cannot be negative, and {n} is")
    quotients: list[int] = []
    before, q = 0, 1
    for a in partial_quotients(theta):
        if a * q + before > n:
            break
        quotients.append(a)
        before, q = q, a * q + before
    return quotients, -(-exact(n) // q)


@ensure(lambda n, result: len(result) == n, enabled=SLOW)
@ensure(
    lambda theta, result: all(
        b == characteristic_symbol(theta, t) for t, b in enumerate(result[:1000])
    ),
    enabled=SLOW,
)
def characteristic_word(theta: Slope, n: int) -> tuple[int, ...]:
    """y[:n], in constant time a symbol."""
    require_prefix_length(n)
    quotients, r = covering_power(theta, n)
    return (characteristic_blocks(quotients)[-1] * r)[:n]
