"""Section G.2.2: how fast the iterates of a morphism grow, decided without a float.

The lengths h_a(n) obey a linear recurrence of order at most |Γ|. They are positive, so by
Pringsheim's theorem a root of greatest modulus is real, and none of that modulus is repeated more
often. That root is ρ of equation 99, and its multiplicity is e + 1.

>>> fibonacci = growth_class(Morphism({0: (0, 1), 1: (0,)}), 0)
>>> fibonacci.exponential, fibonacci.e, fibonacci.polynomial
(True, 0, (1, -1, -1))
>>> growth_class(Morphism({"a": "ab", "b": "bc", "c": "c"}), "a")
Growth(e=2, polynomial=(1, -1))
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from icontract import ensure

from stringpred.arithmetic import exact
from stringpred.contracts import SLOW
from stringpred.errors import InputError
from stringpred.sequences.morphisms import Morphism, require_endomorphism
from stringpred.sequences.polynomials import (
    Polynomial,
    by_multiplicity,
    is_root_bound,
    shortest_recurrence,
)
from stringpred.words import Symbol

__all__ = ["Growth", "growth_class", "growth_function", "iterate_lengths"]


def iterate_lengths(h: Morphism, a: Symbol) -> Iterator[int]:
    """h_a(0), h_a(1), …, without writing any iterate out."""
    h((a,))  # refuses a foreign letter
    require_endomorphism(h)
    lengths = dict.fromkeys(h.images, 1)
    while True:
        yield lengths[a]
        lengths = {b: sum(lengths[c] for c in w) for b, w in h.images.items()}


def growth_function(h: Morphism, a: Symbol, n: int) -> int:
    """h_a(n) = |h^n(a)|."""
    if n < 0:
        raise InputError(f"a morphism cannot be applied {n} times")
    return next(islice(iterate_lengths(h, a), n, None))


def _brackets(p: Polynomial) -> Iterator[tuple[Fraction, Fraction]]:
    """Ever closer low < ρ ≤ high, where ρ > 0 is the root of p with the greatest real part."""
    low, high = Fraction(0), Fraction(sum(max(c, -c) for c in p))
    while True:
        yield low, high
        middle = (low + high) / 2
        low, high = (low, middle) if is_root_bound(p, middle) else (middle, high)


@dataclass(frozen=True)
class Growth:
    """Θ(n^e ρ^n), where ρ is the largest real root of `polynomial`, highest coefficient first."""

    e: int
    polynomial: tuple[int, ...]

    @property
    def exponential(self) -> bool:
        """Whether ρ > 1. If not, the growth is polynomial of degree e."""
        return not is_root_bound(self.polynomial, Fraction(1))

    def rho(self, bits: int) -> tuple[Fraction, Fraction]:
        """low < ρ ≤ high, at most 2^-bits apart."""
        return next(
            (a, b) for a, b in _brackets(self.polynomial) if (b - a) * 2 ** exact(bits) <= 1
        )


@ensure(lambda result: not is_root_bound(result.polynomial, Fraction(99, 100)), enabled=SLOW)
def growth_class(h: Morphism, a: Symbol) -> Growth:
    """Equation 99 for a non-erasing h. Just below ρ, only its own factor has a larger root."""
    p = shortest_recurrence(list(islice(iterate_lengths(h, a), 2 * len(h.images))))
    left, brackets = dict(enumerate(by_multiplicity(p))), _brackets(p)
    while len(left) > 1:
        low, _ = next(brackets)
        left = {e: f for e, f in left.items() if not is_root_bound(f, low)}
    e, f = left.popitem()
    return Growth(e, tuple(map(int, f)))
