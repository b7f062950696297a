"""Section 3.1: a position as base-k digits, most significant first."""

from collections.abc import Sequence

from icontract import ensure

from stringpred.arithmetic import exact, require_base
from stringpred.contracts import SLOW
from stringpred.errors import InputError, shown
from stringpred.prefixes import require_prefix_length

__all__ = ["digits", "number"]


def number(w: Sequence[int], k: int) -> int:
    """The t that the digits w stand for."""
    k, m = exact(k), len(w)
    return sum(exact(w[j]) * k ** (m - 1 - j) for j in range(m))


@ensure(lambda m, result: len(result) == m, enabled=SLOW)
@ensure(lambda k, result: all(0 <= d < k for d in result), enabled=SLOW)
@ensure(lambda t, k, result: number(result, k) == t, enabled=SLOW)
def digits(t: int, k: int, m: int) -> tuple[int, ...]:
    """⟨t⟩_k^m: t in base k, with leading zeros up to length m.

    >>> digits(5, 2, 4), digits(0, 3, 0)
    ((0, 1, 0, 1), ())
    """
    require_base(k)
    require_prefix_length(m)
    t, k, m = exact(t), exact(k), exact(m)
    if not 0 <= t < k**m:
        raise InputError(f"{shown(t)} cannot be written with {m} digits in base {k}")
    return tuple(t // k ** (m - 1 - j) % k for j in range(m))
