"""Upper bounds on SLC with explicit constants, for a word of length n.

They are derived in proofs_notes/constants-slc.md. Words shorter than 2 have SLC 0.
"""

from stringpred.arithmetic import ceil_log, floor_log


def automaticity_bound(k: int, m: int, n: int) -> int:
    """2 k m ⌈log_k n⌉, where m states generate the word in base k (equations 22 and 97).

    >>> automaticity_bound(2, 2, 1000)
    80
    """
    return 2 * k * m * ceil_log(k, n)


def fibonacci_bound(n: int) -> int:
    """8⌈log n⌉ - 4, or 0, for a prefix of the Fibonacci word (equation 27).

    >>> fibonacci_bound(1), fibonacci_bound(1000)
    (0, 76)
    """
    return max(0, 8 * ceil_log(2, n) - 4)


def morphic_bound(weight: int, i: int) -> int:
    """2 i weight, for a prefix of h^i(a), where the images of h have `weight` letters in all.

    >>> morphic_bound(3, 15)
    90
    """
    return 2 * i * weight


def characteristic_bound(n: int) -> int:
    """⌊24 log n + 8⌋, for n ≥ 1 symbols of any characteristic word (equations 101 and 112).

    >>> characteristic_bound(1), characteristic_bound(1000)
    (8, 247)
    """
    return floor_log(2, n**24) + 8
