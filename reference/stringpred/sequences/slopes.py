"""Sections G.3 and G.3.1: slopes as exact numbers, and their continued fractions.

A slope is a fraction or a quadratic surd. These are the numbers whose continued fraction ends or
repeats, and the floor of each multiple is found in integers.

>>> theta = ContinuedFraction((2,), period=(1,)).value
>>> theta
QuadraticSurd(p=-3, d=5, q=-2)
>>> floor_multiple(theta, 10**20)
38196601125010515179
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt
from typing import TypeAlias

from stringpred.arithmetic import exact
from stringpred.errors import InputError
from stringpred.sequences.polynomials import exact_fraction

__all__ = [
    "ContinuedFraction",
    "QuadraticSurd",
    "Slope",
    "floor_multiple",
    "partial_quotients",
    "require_slope",
]


@dataclass(frozen=True)
class QuadraticSurd:
    """The irrational number (p + √d) / q. A negative q stands for a minus before the root."""

    p: int
    d: int
    q: int

    def __post_init__(self) -> None:
        for name in ("p", "d", "q"):
            object.__setattr__(self, name, exact(getattr(self, name)))
        if self.d < 0 or isqrt(self.d) ** 2 == self.d:
            raise InputError(f"the square root of {self.d} is not a real irrational number")
        if self.q == 0:
            raise InputError("a denominator cannot be 0")


Slope: TypeAlias = Fraction | QuadraticSurd


def floor_multiple(theta: Slope, m: int) -> int:
    """⌊mθ⌋, for m ≥ 1."""
    if not isinstance(theta, Fraction | QuadraticSurd):
        raise InputError(f"a slope is exact, a Fraction or a QuadraticSurd, and {theta!r} is not")
    if m < 1:
        raise InputError(f"the multiple must be at least 1, not {m}")
    m = exact(m)
    if isinstance(theta, Fraction):
        return m * exact(theta.numerator) // exact(theta.denominator)
    below = m * theta.p + isqrt(m * m * theta.d)  # the numerator lies between this and the next
    return min(below // theta.q, (below + 1) // theta.q)


def require_slope(theta: Slope) -> None:
    """Section G.3 takes θ from the open interval (0, 1)."""
    if floor_multiple(theta, 1) != 0 or theta == 0:
        raise InputError("the slope must lie strictly between 0 and 1")


def _plus(x: Slope, a: int) -> Slope:
    return x + a if isinstance(x, Fraction) else QuadraticSurd(x.p + a * x.q, x.d, x.q)


def _inverse(x: Slope) -> Slope:
    """1/x. Once q divides d - p², it does so in every later step, and d stays as it is."""
    if isinstance(x, Fraction):
        return 1 / x
    p, d, q = x.p, x.d, x.q
    if (d - p * p) % q:
        p, d, q = p * abs(q), d * q * q, q * abs(q)
    return QuadraticSurd(-p, d, (d - p * p) // q)


def partial_quotients(theta: Slope) -> Iterator[int]:
    """a_1, a_2, … of θ = [0; a_1, a_2, …].

    A fraction has two expansions. This is the one of even length, whose blocks are prefixes of
    its characteristic word.

    >>> list(partial_quotients(Fraction(2, 5))), list(partial_quotients(Fraction(1, 3)))
    ([2, 2], [2, 1])
    """
    require_slope(theta)
    if isinstance(theta, Fraction):
        theta = exact_fraction(theta)
    odd = True
    while theta != 0:
        theta = _inverse(theta)
        a = floor_multiple(theta, 1)
        theta = _plus(theta, -a)
        yield from (a - 1, 1) if odd and theta == 0 else (a,)
        odd = not odd


@dataclass(frozen=True)
class ContinuedFraction:
    """[0; head, period, period, …]. With an empty period it ends after the head."""

    head: tuple[int, ...]
    period: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "head", tuple(map(exact, self.head)))
        object.__setattr__(self, "period", tuple(map(exact, self.period)))
        if any(a < 1 for a in (*self.head, *self.period)):
            raise InputError("every partial quotient must be at least 1")

    @property
    def value(self) -> Slope:
        """The number itself. The repeating part y solves y = (p + p'y) / (q + q'y)."""
        y: Slope = Fraction(0)
        if self.period:
            p, p_, q, q_ = 0, 1, 1, 0
            for a in self.period:
                p, p_, q, q_ = a * p + p_, p, a * q + q_, q
            y = QuadraticSurd(p_ - q, (p_ - q) ** 2 + 4 * p * q_, 2 * q_)
        for a in reversed(self.head):
            y = _inverse(_plus(y, a))
        return y
