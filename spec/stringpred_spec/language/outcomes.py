"""What a claim returns for one case.

A plain bool will do. A comparison also keeps its two sides, so a counterexample can show them and
a bound can report its tightest case. Comparisons are decided on exact values. `tightness` is a
float, and only ranks the cases.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from math import inf, isclose, log2
from numbers import Rational, Real
from typing import TypeAlias


class Unmet(Exception):
    """The case does not meet the claim's hypotheses, so it is not counted."""


def assume(hypothesis: object) -> None:
    """State a hypothesis of a claim."""
    if not hypothesis:
        raise Unmet


def _is_float(*sides: object) -> bool:
    return any(isinstance(v, Real) and not isinstance(v, Rational) for v in sides)


def _are_close(a: object, b: object) -> bool:
    return isinstance(a, Real) and isinstance(b, Real) and isclose(a, b, rel_tol=1e-6)


@dataclass(frozen=True)
class Equal:
    """left = right."""

    left: object
    right: object

    def __post_init__(self) -> None:
        if _is_float(self.left, self.right) and not self and _are_close(self.left, self.right):
            raise TypeError("a float cannot decide a verdict, and these may differ by rounding")

    def __bool__(self) -> bool:
        return bool(self.left == self.right)

    def __str__(self) -> str:
        return f"{self.left!r} {'=' if self else '≠'} {self.right!r}"


def all_equal(pairs: Iterable[tuple[object, object]]) -> Equal:
    """The first pair that differs, if any does."""
    return next((Equal(a, b) for a, b in pairs if a != b), Equal(True, True))


@dataclass(frozen=True)
class AtMost:
    """left ≤ right. `trivial` is a rival bound that always holds, as n does for the mistakes.

    >>> print(AtMost(3, 4), "but", AtMost(5, 4))
    3 ≤ 4 but 5 > 4
    >>> AtMost(3, 40, trivial=26).informative
    False
    """

    left: int | Fraction
    right: int | Fraction
    trivial: int | None = field(default=None, kw_only=True, repr=False)

    def __post_init__(self) -> None:
        if _is_float(self.left, self.right):
            raise TypeError("a float cannot decide a verdict: use integers, fractions or LogAtMost")

    def __bool__(self) -> bool:
        return bool(self.left <= self.right)

    def __str__(self) -> str:
        return f"{self.left} {'≤' if self else '>'} {self.right}"

    @property
    def informative(self) -> bool | None:
        """Whether the bound is below its trivial rival, if it has one. Only then can it fail."""
        return None if self.trivial is None else self.right < self.trivial

    @property
    def tightness(self) -> float:
        """The share of the bound that is used. Where the bound is not positive that is 0."""
        if not self:
            return inf
        return float(self.left / self.right) if self.left > 0 else 0.0


@dataclass(frozen=True)
class LogAtMost(AtMost):
    """log left ≤ log right, decided on left and right themselves, which are positive.

    M ≤ m(log n + 1) is `LogAtMost(2**M, (2 * n) ** m, trivial=n)`. It is shown and ranked in
    logarithms, and its rival is one.

    >>> print(LogAtMost(2**3, (2 * 5) ** 2))
    3 ≤ 6.64386
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        if any(hasattr(v, "dtype") and v <= 0 for v in (self.left, self.right)):
            raise OverflowError("a power of a NumPy integer has overflowed: use int() first")

    def __str__(self) -> str:
        return f"{_log(self.left):g} {'≤' if self else '>'} {_log(self.right):g}"

    @property
    def informative(self) -> bool | None:
        return None if self.trivial is None else int(self.right).bit_length() <= self.trivial

    @property
    def tightness(self) -> float:
        if not self:
            return inf
        return _log(self.left) / _log(self.right) if _log(self.left) > 0 else 0.0


def _log(v: int | Fraction) -> float:
    return log2(v.numerator) - log2(v.denominator) if v > 0 else -inf


def tightest(bounds: Iterable[AtMost]) -> AtMost:
    """Several bounds as one: a broken one, or else one that could have broken, if there is any.

    With no bound at all, the case is not counted.
    """
    found = max(
        bounds, key=lambda b: (not b, b.informative is not False, b.tightness), default=None
    )
    if found is None:
        raise Unmet
    return found


@dataclass(frozen=True)
class Table:
    """A growth table. It decides nothing, so a claim that returns one is only `measured`."""

    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[int | float | str, ...], ...]


Outcome: TypeAlias = bool | Equal | AtMost | Table
