"""Logarithms in integers. No float is involved, so they are exact at any size."""

from icontract import ensure

from stringpred.contracts import SLOW
from stringpred.errors import InputError

__all__ = ["ceil_log", "exact", "floor_log", "require_base"]


def exact(n: int) -> int:
    """n itself, as one of Python's integers. NumPy's have a fixed width, and would overflow."""
    return int(n) if hasattr(n, "__index__") else n


def require_base(k: int) -> None:
    """Section 3.1 fixes an integer base k ≥ 2."""
    if not hasattr(k, "__index__"):
        raise InputError(f"the base k must be an integer, not {k!r}")
    if k < 2:
        raise InputError(f"the base k must be at least 2, not {k}")


@ensure(lambda k, n, result: n <= exact(k) ** result, enabled=SLOW)
@ensure(lambda k, n, result: result == 0 or exact(k) ** (result - 1) < n, enabled=SLOW)
def ceil_log(k: int, n: int) -> int:
    """⌈log_k n⌉: the fewest base-k digits that tell n things apart. It is 0 for n ≤ 1.

    >>> [ceil_log(2, n) for n in (0, 1, 2, 3, 4, 5)]
    [0, 0, 1, 2, 2, 3]
    """
    require_base(k)
    k, m = exact(k), 0
    while k**m < n:
        m += 1
    return m


@ensure(lambda k, n, result: exact(k) ** result <= n < exact(k) ** (result + 1), enabled=SLOW)
def floor_log(k: int, n: int) -> int:
    """⌊log_k n⌋, for n ≥ 1.

    >>> floor_log(3, 3**40 - 1)
    39
    """
    if n < 1:
        raise InputError(f"{n} has no logarithm")
    return ceil_log(k, exact(n) + 1) - 1
