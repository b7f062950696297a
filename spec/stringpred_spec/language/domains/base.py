"""A domain lists cases from the smallest up, so the first counterexample is a least one.

A case is a tuple of arguments. `A * B` pairs every case of A with every case of B.

>>> pairs = integers("n", 0, up_to=1) * bases()
>>> list(pairs.cases(Profile.QUICK)), pairs.scope(Profile.QUICK)
([(0, 2), (0, 3), (1, 2), (1, 3)], '0 ≤ n ≤ 1; 2 ≤ k ≤ 3')
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from stringpred_spec.language.profiles import Profile, Sizes

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


Case: TypeAlias = tuple[Any, ...]


class Domain(ABC):
    @abstractmethod
    def scope(self, profile: Profile) -> str:
        """In words, exactly what `cases` lists."""

    @abstractmethod
    def cases(self, profile: Profile) -> Iterator[Case]:
        """Every case in scope, smallest first."""

    @abstractmethod
    def strategy(self) -> SearchStrategy[Case] | None:
        """Cases past the scope, for Hypothesis. None if the listed cases are all there are."""

    @abstractmethod
    def sampled(self) -> str:
        """In words, what `strategy` draws."""

    def __mul__(self, other: Domain) -> Product:
        return Product(self, other)


@dataclass(frozen=True)
class Product(Domain):
    """All pairs. The left side varies slowest, so put there what should be least."""

    left: Domain
    right: Domain

    def scope(self, profile: Profile) -> str:
        return f"{self.left.scope(profile)}; {self.right.scope(profile)}"

    def cases(self, profile: Profile) -> Iterator[Case]:
        seconds = list(self.right.cases(profile))
        return (first + second for first in self.left.cases(profile) for second in seconds)

    def strategy(self) -> SearchStrategy[Case] | None:
        from hypothesis import strategies as st

        sides = [(side, side.strategy()) for side in (self.left, self.right)]
        if all(drawn is None for _, drawn in sides):
            return None
        parts = [
            st.sampled_from(list(side.cases(Profile.DEEP))) if drawn is None else drawn
            for side, drawn in sides
        ]
        return st.tuples(*parts).map(lambda pair: pair[0] + pair[1])

    def sampled(self) -> str:
        return f"{self.left.sampled()}; {self.right.sampled()}"


@dataclass(frozen=True)
class _Listed(Domain):
    description: str
    listed: Callable[[int], Iterable[Case]]
    up_to: Sizes
    draw: Callable[[], SearchStrategy[Any]] | None
    drawn: str

    def scope(self, profile: Profile) -> str:
        return self.description.replace("{}", str(profile.pick(self.up_to)))

    def cases(self, profile: Profile) -> Iterator[Case]:
        return iter(self.listed(profile.pick(self.up_to)))

    def strategy(self) -> SearchStrategy[Case] | None:
        return None if self.draw is None else self.draw().map(lambda value: (value,))

    def sampled(self) -> str:
        return self.drawn or self.scope(Profile.DEEP)


def domain(
    scope: str,
    values: Callable[[int], Iterable[Any]],
    up_to: Sizes,
    strategy: Callable[[], SearchStrategy[Any]] | None = None,
    sampled: str = "",
) -> Domain:
    """A domain of one argument. `values(size)` lists it, and `{}` in `scope` stands for the size.

    `strategy` is a function, so that Hypothesis is imported only when it runs.
    """
    return _Listed(scope, lambda size: zip(values(size)), up_to, strategy, sampled)


def joint_domain(scope: str, cases: Callable[[int], Iterable[Case]], up_to: Sizes) -> Domain:
    """A domain of several arguments that depend on one another. `cases(size)` lists them."""
    return _Listed(scope, cases, up_to, None, "")


def one_of(name: str, *values: object) -> Domain:
    """A fixed list, the same in every profile."""
    return domain(f"{name} in {', '.join(map(str, values))}", lambda _: values, 0)


def integers(name: str, least: int, up_to: Sizes, beyond: int | None = None) -> Domain:
    """The integers from `least`. Hypothesis goes on to `beyond`, if that is given."""

    def draw() -> SearchStrategy[int]:
        from hypothesis import strategies as st

        return st.integers(least, beyond)

    scope = f"{least} ≤ {name} ≤ {{}}"
    if beyond is None:
        return domain(scope, lambda most: range(least, most + 1), up_to)
    return domain(scope, lambda most: range(least, most + 1), up_to, draw, scope.format(beyond))


def every(step: int, name: str, least: int, up_to: Sizes) -> Domain:
    """The integers from `least`, in steps."""
    scope = f"{name} = {least}, {least + step}, … up to {{}}"
    return domain(scope, lambda most: range(least, most + 1, step), up_to)


def around_powers(name: str, least: int = 2, step: Sizes = 1) -> Domain:
    """Where an integer gains a digit, to well past the width of a machine word."""

    def listed(step: int) -> list[int]:
        exponents = sorted({*range(least, 131, step), 32, 53, 64})
        return [2**e + d for e in exponents for d in (-1, 0, 1)]

    exponents = f"e = 32, 53, 64 and from {least} to 130 in steps of {{}}"
    return domain(f"{name} = 2^e - 1, 2^e and 2^e + 1, for {exponents}", listed, step)


def bases(up_to: Sizes = (3, 3, 4), beyond: int = 6) -> Domain:
    """The base k."""
    return integers("k", 2, up_to, beyond)
