"""Exact arithmetic with logarithms and roots.

A result is an int or a fraction where it can be, and else a `Real`, which keeps its formula. Two
numbers are unequal if enough digits say so, and equal only if algebra does. Where neither settles
it the comparison raises, so rounding never gives an answer.

>>> log2(8), log2(15) == log2(3) + log2(5), log2(2**60 + 1) > 60
(3, True, True)
>>> show(divide(3, log2(5))), show(divide(1, 3))
('1.29203…', '1/3')

A sweep meets the same few numbers again and again, so operations are remembered, and SymPy is
loaded only for the first irrational one.
"""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, wraps
from importlib import import_module
from math import ceil, floor
from numbers import Integral
from typing import Any, TypeAlias, TypeVar

from stringpred import arithmetic

_T = TypeVar("_T")

_MOST_BITS = 2**26


def _sympy() -> Any:
    return import_module("sympy")


def _signs() -> Any:
    return import_module("stringpred_spec.language.expressions.signs")


def _remembered(function: Callable[..., _T]) -> Callable[..., _T]:
    """A `Real` is passed on as its formula, which is quick to look up."""
    cached = lru_cache(maxsize=2**15, typed=True)(function)
    return wraps(function)(lambda *vs: cached(*[v.formula if type(v) is Real else v for v in vs]))


def _exact(v: Any) -> Any:
    """A float that was asked for by name is taken at its exact value, and makes no other."""
    if isinstance(v, int | Fraction):
        return v
    return Fraction(v) if isinstance(v, float) else int(v) if isinstance(v, Integral) else v


def _formula(v: object) -> Any:
    if isinstance(v, int | Fraction):
        return _sympy().Rational(int(v.numerator), int(v.denominator))
    if isinstance(v, _sympy().Expr):
        return v
    raise TypeError(f"exact arithmetic takes integers, fractions and their logarithms, not {v!r}")


def _number(formula: Any) -> "Number":
    if not formula.is_Rational:
        return Real(formula)
    return int(formula) if formula.is_Integer else Fraction(int(formula.p), int(formula.q))


@_remembered
def _compare(a: object, b: object) -> int:
    """The sign of a - b."""
    return int(_signs().compare(_formula(a), _formula(b)))


@_remembered
def _apply(operation: Callable[[Any, Any], Any], a: object, b: object) -> "Number":
    if operation is operator.truediv and _compare(b, 0) == 0:
        raise ZeroDivisionError("division by zero")
    if operation is operator.pow and _compare(a, 0) == 0:
        if _compare(b, 0) < 0:
            raise ZeroDivisionError("0 has no negative power")
        return int(_compare(b, 0) == 0)
    if operation is operator.pow and _compare(a, 0) < 0 and not _formula(b).is_Integer:
        raise ValueError("a negative number has no real root")
    return _number(operation(_formula(a), _formula(b)))


@_remembered
def _lowest_terms(v: object) -> "Number":
    return _number(_sympy().cancel(_formula(v)))


def _operators(operation: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    return (lambda a, b: _apply(operation, a, b)), (lambda a, b: _apply(operation, b, a))


class Real:
    """A number that need not be rational. It mixes with ints and fractions, never with floats."""

    def __init__(self, formula: Any) -> None:
        self.formula = formula

    __add__, __radd__ = _operators(operator.add)
    __sub__, __rsub__ = _operators(operator.sub)
    __mul__, __rmul__ = _operators(operator.mul)
    __truediv__, __rtruediv__ = _operators(operator.truediv)
    __pow__, __rpow__ = _operators(operator.pow)

    def __floordiv__(self, other: object) -> int:
        return floor(_apply(operator.truediv, self, other))

    def __rfloordiv__(self, other: object) -> int:
        return floor(_apply(operator.truediv, other, self))

    def __neg__(self) -> "Number":
        return _apply(operator.sub, 0, self)

    def __pos__(self) -> "Real":
        return self

    def __abs__(self) -> "Number":
        return -self if self < 0 else self

    def __lt__(self, other: object) -> bool:
        return _compare(self, other) < 0

    def __le__(self, other: object) -> bool:
        return _compare(self, other) <= 0

    def __gt__(self, other: object) -> bool:
        return _compare(self, other) > 0

    def __ge__(self, other: object) -> bool:
        return _compare(self, other) >= 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Real | int | Fraction | float) and _compare(self, other) == 0

    def __hash__(self) -> int:
        """Equal numbers hash alike, so it must be known which fraction this is, if any."""
        v = _lowest_terms(self)
        if not isinstance(v, Real):
            return hash(v)
        if not _signs().is_irrational(v.formula):
            raise TypeError(f"{self} may equal a fraction, so it cannot be in a set or a dict")
        return hash(floor(self * 2**32))

    def __bool__(self) -> bool:
        return _compare(self, 0) != 0

    def __floor__(self) -> int:
        return int(_signs().floor(self.formula))

    def __ceil__(self) -> int:
        return -floor(-self)

    def __int__(self) -> int:
        return self.__ceil__() if self < 0 else floor(self)

    def __round__(self, digits: int | None = None) -> int | Fraction:
        scale = Fraction(10) ** (digits or 0)
        raised = self * scale + Fraction(1, 2)
        nearest: int = floor(raised)
        if nearest % 2 and raised == nearest:  # a half goes to the even side, as in Python
            nearest -= 1
        return nearest if digits is None else nearest / scale

    def __float__(self) -> float:
        return float(self.formula.evalf(20)) if self else 0.0

    def __repr__(self) -> str:
        return str(self.formula)


Number: TypeAlias = int | Fraction | Real


def log2(v: Number) -> Number:
    return _log2(_exact(v))


@_remembered
def _log2(v: Any) -> Number:
    """A fraction is split into primes first, so that equal sums of logarithms look equal."""
    if isinstance(v, int) and v > 0 and v.bit_count() == 1:
        return v.bit_length() - 1
    if _compare(v, 0) <= 0:
        raise ValueError(f"{show(_number(_formula(v)))} has no logarithm")
    ln = _sympy().log
    if not _formula(v).is_Rational:
        return _number(ln(v) / ln(2))
    primes = _sympy().factorrat(_formula(v), limit=2**12)
    return _number(_sympy().Add(*(e * ln(p) / ln(2) for p, e in primes.items())))


def log(v: Number, base: Number) -> Number:
    """The base is required, because the paper's is 2 and Python's is e."""
    quotient: Number = divide(log2(v), log2(base))
    return _lowest_terms(quotient) if isinstance(quotient, Real) else quotient


def floor_log(k: Number, n: Number) -> int:
    """⌊log_k n⌋."""
    if isinstance(k, int) and isinstance(n, int):
        return arithmetic.floor_log(k, n)
    return floor(log(n, k))


def ceil_log(k: Number, n: Number) -> int:
    """⌈log_k n⌉. As in the reference it is 0 for n = 0, the length of the empty word."""
    if isinstance(k, int) and (n == 0 or (isinstance(n, int) and n > 0)):
        return arithmetic.ceil_log(k, ceil(n))
    return ceil(log(n, k))


def sqrt(v: Number) -> Any:
    return power(v, Fraction(1, 2))


def divide(a: Any, b: Any) -> Any:
    """a / b, where two integers give a fraction."""
    a, b = _exact(a), _exact(b)
    if isinstance(a, int | Fraction) and isinstance(b, int | Fraction):
        if b == 0:
            raise ZeroDivisionError("division by zero")
        return Fraction(a, b)
    return a / b


def power(a: Any, b: Any) -> Any:
    """a ** b, where a negative or fractional exponent gives no float."""
    a, b = _exact(a), _exact(b)
    if not isinstance(a, int | Fraction):
        return a**b
    size = max(abs(a.numerator), a.denominator).bit_length() - 1
    if isinstance(b, int | Fraction) and max(b, -b) * size > _MOST_BITS:
        raise OverflowError(f"a power may have {_MOST_BITS:,} bits: compare logarithms instead")
    return a**b if isinstance(b, int) and b >= 0 else _apply(operator.pow, a, b)


def show(value: object) -> str:
    """A value for a person. An irrational one is cut to six digits."""
    if isinstance(value, Real):
        return str(floor(value)) if value == floor(value) else f"{value.formula.evalf(6)}…"
    return str(value) if isinstance(value, Fraction) else repr(value)
