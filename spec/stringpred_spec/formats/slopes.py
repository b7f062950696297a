"""Slopes as text: arithmetic on decimals and one square root, or a continued fraction.

The text is parsed, never run as Python, and a decimal means exactly what it says.

>>> parse_slope("0.1"), parse_slope("(3-sqrt(5))/2")
(Fraction(1, 10), QuadraticSurd(p=-3, d=5, q=-2))
>>> parse_slope("[0; 2, (1)]") == parse_slope("[0, 2, [1]]") == parse_slope("1/phi^2")
True
"""

import ast
import re
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt, lcm

from stringpred.errors import InputError, LimitError
from stringpred.sequences import ContinuedFraction, QuadraticSurd, Slope
from stringpred.sequences.slopes import require_slope

MAX_SLOPE_CHARACTERS = 4000
MAX_SLOPE_BITS = 50_000

_FORMS = "write it as 2/5, 0.4, (3-sqrt(5))/2, [0;2,2] or, with a period, [0;2,(1)]"
_LIST = r"[0-9]+(?:,[0-9]+)*"
_CONTINUED = re.compile(rf"\[0[;,](?:({_LIST})|(?:({_LIST}),)?\(({_LIST})\))\]")


def _rational_root(x: Fraction) -> Fraction | None:
    root = Fraction(isqrt(x.numerator), isqrt(x.denominator))
    return root if root * root == x else None


@dataclass(frozen=True)
class _Number:
    """a + b√d, where d is not a square unless b = 0."""

    a: Fraction
    b: Fraction = Fraction(0)
    d: int = 0

    def __post_init__(self) -> None:
        parts = (*self.a.as_integer_ratio(), *self.b.as_integer_ratio(), self.d)
        if max(part.bit_length() for part in parts) > MAX_SLOPE_BITS:
            raise LimitError(f"numbers in a slope have at most {MAX_SLOPE_BITS} bits: round it")

    def _beside(self, other: "_Number") -> tuple[Fraction, int]:
        """The other's b, and the d that both then share."""
        if not (self.b and other.b):
            return other.b, self.d if self.b else other.d
        ratio = _rational_root(Fraction(other.d, self.d))
        if ratio is None:
            raise InputError("the slope mixes unrelated square roots: give its continued fraction")
        return other.b * ratio, self.d

    def __add__(self, other: "_Number") -> "_Number":
        b, d = self._beside(other)
        return _Number(self.a + other.a, self.b + b, d)

    def __mul__(self, other: "_Number") -> "_Number":
        b, d = self._beside(other)
        return _Number(self.a * other.a + self.b * b * d, self.a * b + self.b * other.a, d)

    def __neg__(self) -> "_Number":
        return _Number(-self.a, -self.b, self.d)

    def __pow__(self, exponent: "_Number") -> "_Number":
        if exponent.b or exponent.a.denominator != 1:
            raise InputError("an exponent in a slope must be an integer: for a root, use sqrt")
        base, power = self.inverse() if exponent.a < 0 else self, _Number(Fraction(1))
        for bit in f"{abs(exponent.a.numerator):b}":
            power = power * power * base if bit == "1" else power * power
        return power

    def inverse(self) -> "_Number":
        norm = self.a**2 - self.b**2 * self.d
        if norm == 0:
            raise InputError("the slope divides by zero")
        return _Number(self.a / norm, -self.b / norm, self.d)

    def root(self) -> "_Number":
        if self.b or self.a < 0:
            raise InputError("sqrt in a slope takes a rational number that is not negative")
        if (root := _rational_root(self.a)) is not None:
            return _Number(root)
        p, q = self.a.as_integer_ratio()
        return _Number(Fraction(0), Fraction(1, q), p * q)

    def slope(self) -> Slope:
        if not self.b:
            return self.a
        q = lcm(self.a.denominator, self.b.denominator) * (1 if self.b > 0 else -1)
        return QuadraticSurd(int(self.a * q), int(self.b * q) ** 2 * self.d, q)


def _evaluate(node: ast.expr, text: str) -> _Number:
    source = text[node.col_offset : node.end_col_offset]
    match node:
        case ast.Constant() if digits := re.fullmatch(r"([0-9.]+)(?:e([+-]?[0-9]+))?", source):
            scale = _Number(Fraction(10)) ** _Number(Fraction(digits[2] or 0))
            return _Number(Fraction(digits[1])) * scale
        case ast.Name("phi"):
            return _Number(Fraction(1, 2), Fraction(1, 2), 5)
        case ast.Call(ast.Name("sqrt"), [x], []):
            return _evaluate(x, text).root()
        case ast.UnaryOp(ast.UAdd(), x):
            return _evaluate(x, text)
        case ast.UnaryOp(ast.USub(), x):
            return -_evaluate(x, text)
        case ast.BinOp(x, ast.Add(), y):
            return _evaluate(x, text) + _evaluate(y, text)
        case ast.BinOp(x, ast.Sub(), y):
            return _evaluate(x, text) + -_evaluate(y, text)
        case ast.BinOp(x, ast.Mult(), y):
            return _evaluate(x, text) * _evaluate(y, text)
        case ast.BinOp(x, ast.Div(), y):
            return _evaluate(x, text) * _evaluate(y, text).inverse()
        case ast.BinOp(x, ast.Pow(), y):
            return _evaluate(x, text) ** _evaluate(y, text)
    raise InputError(f"a slope cannot hold {source[:40]!r}: {_FORMS}")


def _continued_fraction(text: str) -> Slope:
    found = _CONTINUED.fullmatch(
        re.sub(r" ?([][;,()]) ?", r"\1", re.sub(r"\[([^][]*)\](?= ?\]$)", r"(\1)", text))
    )
    if found is None:
        raise InputError("a continued fraction looks like [0;2,2] or, with a period, [0;2,(1)]")
    head, period = (found[1] or found[2], found[3])
    head, period = (tuple(map(int, part.split(","))) if part else () for part in (head, period))
    return ContinuedFraction(head, period).value


def _expression(text: str) -> Slope:
    text = text.lower().replace("−", "-").replace("^", "**").replace("φ", "phi")
    text = re.sub(r"√ ?([0-9.]+)", r"sqrt(\1)", text).replace("√", "sqrt")
    text = re.sub(r"(?<=[0-9)]) ?(?=sqrt|phi)", "*", text)
    try:
        if text.isascii() and not re.search(r"[\\#'\"]", text):
            return _evaluate(ast.parse(text, mode="eval").body, text).slope()
    except InputError:
        raise
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        pass
    raise InputError(f"cannot read the slope: {_FORMS}")


def parse_slope(text: str) -> Slope:
    """The exact number, which must lie between 0 and 1."""
    if len(text) > MAX_SLOPE_CHARACTERS:
        raise LimitError(f"a slope has at most {MAX_SLOPE_CHARACTERS} characters: round it")
    text = " ".join(text.split())
    theta = _continued_fraction(text) if text.startswith("[") else _expression(text)
    require_slope(theta)
    return theta
