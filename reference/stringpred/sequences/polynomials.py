"""The exact algebra that `growth` needs. A polynomial lists its coefficients, highest first.

>>> shortest_recurrence([1, 2, 3, 5, 8, 13]) == (1, -1, -1)
True
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, dropwhile, zip_longest
from typing import TypeAlias

from stringpred.arithmetic import exact

__all__ = [
    "Polynomial",
    "by_multiplicity",
    "exact_fraction",
    "is_root_bound",
    "shortest_recurrence",
]

Polynomial: TypeAlias = Sequence[Fraction | int]


def exact_fraction(x: Fraction | int) -> Fraction:
    """x itself, in Python's integers. A Fraction keeps the fixed-width ones that it is made of."""
    return Fraction(exact(x.numerator), exact(x.denominator))


def shortest_recurrence(terms: Sequence[int]) -> Polynomial:
    """The monic polynomial of the shortest linear recurrence, by Berlekamp and Massey's method.

    The terms settle it if they are at least twice as many as its degree.
    """
    current, previous = [Fraction(1)], [Fraction(1)]
    for n in range(len(terms)):
        previous = [Fraction(0), *previous]
        error = sum((c * exact(terms[n - i]) for i, c in enumerate(current)), Fraction(0))
        if error:
            mended = [c - error * b for c, b in zip_longest(current, previous, fillvalue=0)]
            if len(mended) > len(current):
                previous = [c / error for c in current]
            current = mended
    return tuple(current)


def _divide(p: Polynomial, q: Polynomial) -> tuple[Polynomial, Polynomial]:
    """The quotient and the remainder."""
    quotient = []
    while len(p) >= len(q):
        c = Fraction(p[0], q[0])
        quotient.append(c)
        p = [a - c * b for a, b in zip_longest(p, q, fillvalue=0)][1:]
    return tuple(quotient), tuple(dropwhile(lambda a: a == 0, p))


def _gcd(p: Polynomial, q: Polynomial) -> Polynomial:
    while q:
        p, q = q, _divide(p, q)[1]
    return _divide(p, p[:1])[0]


def by_multiplicity(p: Polynomial) -> list[Polynomial]:
    """The monic f_1, f_2, … without repeated roots, such that a monic p is f_1 f_2² f_3³ ….

    >>> by_multiplicity((1, -2, 1, 0)) == [(1, 0), (1, -1)]
    True
    """
    if len(p) == 1:
        return []
    p, degree = tuple(map(exact_fraction, p)), len(p) - 1
    repeated = _gcd(p, [a * (degree - i) for i, a in enumerate(p[:-1])])
    distinct = _divide(p, repeated)[0]
    return [_divide(distinct, _gcd(distinct, repeated))[0], *by_multiplicity(repeated)]


def is_root_bound(p: Polynomial, x: Fraction) -> bool:
    """Whether the monic p(x + t) has no negative coefficient as a polynomial in t.

    If so, no real root exceeds x. It is so if no root has a real part that exceeds x.
    """
    p, x = tuple(map(exact_fraction, p)), exact_fraction(x)
    while p:
        *p, coefficient = accumulate(p, lambda value, a: value * x + a)
        if coefficient < 0:
            return False
    return True
