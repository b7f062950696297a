"""What can be said for certain of a SymPy formula made of fractions, logarithms and powers.

Digits come from interval arithmetic, which rounds outward, so they never give a wrong sign. Zero
is recognised by algebra alone. Where neither settles a question, the answer is an error.
"""

from contextlib import suppress
from functools import cache, lru_cache, reduce
from operator import add, mul
from typing import Any

import sympy
from mpmath.ctx_iv import MPIntervalContext

_BITS = (200, 1000, 10_000)


@cache
def _intervals(bits: int) -> Any:
    context = MPIntervalContext()
    context.prec = bits
    return context


@lru_cache(maxsize=2**15)
def _enclosure(formula: Any, iv: Any) -> Any:
    """An interval that holds the value. It raises `ValueError` if the digits are too few."""
    if formula.is_Rational:
        return iv.mpf(int(formula.p)) / int(formula.q)
    parts = [_enclosure(part, iv) for part in formula.args]
    if formula.is_Add or formula.is_Mul:
        return reduce(add if formula.is_Add else mul, parts)
    if formula.is_Pow and formula.exp.is_Integer:
        return parts[0] ** int(formula.exp)
    if (formula.is_Pow or isinstance(formula, sympy.log)) and parts[0].a > 0:
        return iv.exp(parts[1] * iv.log(parts[0])) if formula.is_Pow else iv.log(parts[0])
    if isinstance(formula, sympy.exp) or formula is sympy.E:
        return iv.exp(parts[0] if parts else 1)
    if isinstance(formula, sympy.Abs):
        return abs(parts[0])
    raise ValueError(formula)


def _is_zero(formula: Any) -> bool:
    expanded = sympy.expand(sympy.expand_log(formula, factor=True))
    return bool(sympy.cancel(expanded) == 0 or sympy.simplify(formula) == 0)


@lru_cache(maxsize=2**15)
def sign(formula: Any) -> int:
    """-1, 0 or 1."""
    if formula.is_Rational:
        return int(sympy.sign(formula))
    for bits in _BITS:
        try:
            around = _enclosure(formula, _intervals(bits))
        except ValueError:
            continue
        if around.a > 0 or around.b < 0:
            return 1 if around.a > 0 else -1
        if bits == _BITS[1] and _is_zero(formula):
            return 0
    raise ArithmeticError(f"cannot tell whether {formula} is 0")


def compare(a: Any, b: Any) -> int:
    """The sign of a - b. Most sides lie far apart, and then the difference is never formed."""
    with suppress(ValueError):
        gap = _enclosure(a, _intervals(_BITS[0])) - _enclosure(b, _intervals(_BITS[0]))
        if gap.a > 0 or gap.b < 0:
            return 1 if gap.a > 0 else -1
    return sign(a - b)


@lru_cache(maxsize=2**15)
def floor(formula: Any) -> int:
    for bits in _BITS:
        try:
            around = _enclosure(formula, _intervals(bits))
        except ValueError:
            continue
        if around.delta.b < 0.5:
            whole = int(around.b) + 1
            return next(w for w in range(whole, whole - 4, -1) if sign(formula - w) >= 0)
    raise ArithmeticError(f"cannot tell the whole part of {formula}")


def is_irrational(formula: Any) -> bool:
    """True only if that is certain. `formula` is in lowest terms, and is no fraction."""
    logs = formula.atoms(sympy.log)
    if not logs:
        return formula.is_rational is False
    if not all(term.args[0].is_Integer and sympy.isprime(term.args[0]) for term in logs):
        return False
    # The logarithms of primes are linearly independent over the fractions.
    polynomials = [side.as_poly(*logs) for side in sympy.fraction(formula)]
    return all(
        p is not None and p.domain in (sympy.ZZ, sympy.QQ) and {*map(sum, p.monoms())} == {1}
        for p in polynomials
    )
