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
from functools import lru_cache
from importlib import import_module
from math import floor
from typing import Any, TypeAlias

_remembered = lru_cache(maxsize=2**15, typed=True)

_MOST_DIGITS = 3000


def _sympy() -> Any:
    return import_module("sympy")


def _formula(v: object) -> Any:
    if isinstance(v, Real):
        return v.formula
    if isinstance(v, int | Fraction):
        return _sympy().Rational(int(v.numerator), int(v.denominator))
    raise TypeError(f"exact arithmetic takes integers, fractions and their logarithms, not {v!r}")


@_remembered
def _number(formula: Any) -> "Number":
    if not formula.is_Rational:
        return Real(formula)
    return int(formula) if formula.is_Integer else Fraction(int(formula.p), int(formula.q))


def _sign_by_digits(formula: Any, digits: int) -> int | None:
    try:
        value = formula.evalf(20, strict=True, maxn=digits)
    except ArithmeticError:  # not one digit is certain
        return None
    return None if value == 0 else 1 if value > 0 else -1


@_remembered
def _compare(a: object, b: object) -> int:
    """The sign of a - b."""
    difference, sympy = _formula(a) - _formula(b), _sympy()
    if difference == 0:
        return 0
    if sign := _sign_by_digits(difference, 60):
        return sign
    expanded = sympy.expand(sympy.expand_log(difference, force=True, factor=True))
    if sympy.cancel(expanded) == 0 or sympy.simplify(difference) == 0:
        return 0
    if sign := _sign_by_digits(difference, _MOST_DIGITS):
        return sign
    raise ArithmeticError(f"cannot tell whether {_formula(a)} equals {_formula(b)}")


@_remembered
def _apply(operation: Callable[[Any, Any], Any], a: object, b: object) -> "Number":
    if operation is operator.truediv and _compare(b, 0) == 0:
        raise ZeroDivisionError("division by zero")
    if operation is operator.pow:
        if _compare(a, 0) == 0 and _compare(b, 0) < 0:
            raise ZeroDivisionError("0 has no negative power")
        if _compare(a, 0) < 0 and not _formula(b).is_Integer:
            raise ValueError("a negative number has no real root")
    return _number(operation(_formula(a), _formula(b)))


def _operators(operation: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    return (lambda a, b: _apply(operation, a, b)), (lambda a, b: _apply(operation, b, a))


class Real:
    """A number that need not be rational. It mixes with ints and fractions, never with floats."""

    def __init__(self, formula: Any) -> None:
        self.formula, self._hash = formula, hash(formula)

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
        return self._hash

    def __bool__(self) -> bool:
        return _compare(self, 0) != 0

    def __floor__(self) -> int:
        return _floor(self)

    def __ceil__(self) -> int:
        return -floor(-self)

    def __int__(self) -> int:
        return self.__ceil__() if self < 0 else _floor(self)

    def __round__(self, digits: int | None = None) -> int | Fraction:
        scale = Fraction(10) ** (digits or 0)
        nearest: int = floor(self * scale + Fraction(1, 2))
        return nearest if digits is None else nearest / scale

    def __float__(self) -> float:
        return float(self.formula.evalf(20))

    def __repr__(self) -> str:
        return str(self.formula)


Number: TypeAlias = int | Fraction | Real


@_remembered
def _floor(v: Real) -> int:
    bits = abs(int(v.formula.evalf(20))).bit_length()
    whole = int(v.formula.evalf(20 + bits))
    while v < whole:
        whole -= 1
    while v >= whole + 1:
        whole += 1
    return whole


@_remembered
def log2(v: Number) -> Number:
    """A fraction is split into primes first, so that equal sums of logarithms look equal."""
    if isinstance(v, int) and v > 0 and v.bit_count() == 1:
        return v.bit_length() - 1
    if _compare(v, 0) <= 0:
        raise ValueError(f"{show(v)} has no logarithm")
    ln = _sympy().log
    if isinstance(v, Real):
        return _number(ln(v.formula) / ln(2))
    primes = _sympy().factorrat(_formula(v), limit=2**12)
    return _number(_sympy().Add(*(e * ln(p) / ln(2) for p, e in primes.items())))


def log(v: Number, base: Number) -> Any:
    """The base is required, because the paper's is 2 and Python's is e."""
    return divide(log2(v), log2(base))


def sqrt(v: Number) -> Any:
    return power(v, Fraction(1, 2))


def divide(a: Any, b: Any) -> Any:
    """a / b, where two integers give a fraction."""
    if isinstance(a, int | Fraction) and isinstance(b, int | Fraction):
        if b == 0:
            raise ZeroDivisionError("division by zero")
        return Fraction(a, b)
    return a / b


def power(a: Any, b: Any) -> Any:
    """a ** b, where a negative or fractional exponent gives no float."""
    if isinstance(a, int | Fraction) and (
        isinstance(b, Fraction) or (isinstance(b, int) and b < 0)
    ):
        return _apply(operator.pow, a, b)
    return a**b


def show(value: object) -> str:
    """A value for a person. An irrational one is cut to six digits."""
    if isinstance(value, Real):
        return str(floor(value)) if value == floor(value) else f"{value.formula.evalf(6)}…"
    return str(value) if isinstance(value, Fraction) else repr(value)
