"""A harness says what a claim says, on symbols that are unknown integers.

A claim's own function takes a str. A harness calls the same shipped functions on a tuple of fixed
length, and holds them to the definitions that their contracts use. Nothing here hashes a symbol
or takes a float, since either would make CrossHair try integers one by one.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from stringpred.slp import SLP, Nonterminal, size, value
from stringpred_spec.language.domains import Case
from stringpred_spec.language.domains.machines import all_slps
from stringpred_spec.language.profiles import Sizes

Unknowns: TypeAlias = tuple[int, ...]


@dataclass(frozen=True)
class Question:
    """Does it hold for all values of the unknowns? If not, `case` says where the claim fails."""

    unknowns: int
    holds: Callable[[Unknowns], object]
    case: Callable[[Unknowns], Case]


@dataclass(frozen=True)
class Harness:
    """`questions(size)` covers the scope, in which `{}` stands for the size. Size 0 is not run."""

    scope: str
    up_to: Sizes
    questions: Callable[[int], Iterable[Question]]
    informative: bool = False
    """It follows only the paths on which a bound is below its trivial rival."""


def _spelled(v: Sequence[int]) -> str:
    """Letters that are ordered as the integers are."""
    return "".join(chr(ord("a") + sorted(set(v)).index(a)) for a in v)


def on_words(
    holds: Callable[..., object],
    up_to: Sizes,
    more: str = "",
    *,
    least: int = 0,
    extra: int = 0,
    bases: Sequence[int] = (),
) -> Harness:
    """Ask `holds(x, *symbols)` or `holds(x, k, *symbols)`, with `extra` more unknown symbols."""

    def question(n: int, *k: int) -> Question:
        return Question(
            n + extra, lambda v: holds(v[:n], *k, *v[n:]), lambda v: (_spelled(v[:n]), *k)
        )

    ks: list[tuple[int, ...]] = [(k,) for k in bases] or [()]
    return Harness(
        "words of length up to {} over all integers" + more,
        up_to,
        lambda most: (question(n, *k) for n in range(least, most + 1) for k in ks),
    )


def distinct(symbols: Unknowns) -> Unknowns:
    """An alphabet for them, found without hashing."""
    return tuple(a for t, a in enumerate(symbols) if a not in symbols[:t])


def _with_terminals(shape: SLP, symbols: Iterable[Any]) -> SLP:
    """The same rules, with the next symbol at each place of a terminal."""
    supply = iter(symbols)
    rules = {
        q: tuple(r if isinstance(r, Nonterminal) else next(supply) for r in rule)
        for q, rule in shape.rules.items()
    }
    return SLP(rules, shape.root)


def on_programs(holds: Callable[[SLP, int], object], up_to: Sizes, more: str = "") -> Harness:
    """Ask `holds(P, n)`. The shape of P is fixed; its terminals and n are unknown."""

    def question(shape: SLP) -> Question:
        return Question(
            size(shape) + 1,
            lambda v: holds(_with_terminals(shape, v), v[-1]),
            lambda v: (_with_terminals(shape, _spelled(v[:-1])),),
        )

    return Harness(
        "SLPs with up to {} edges, any integers as terminals" + more,
        up_to,
        lambda most: (
            question(shape)
            for edges in range(2, most + 1)
            for shape in all_slps(edges)
            if "b" not in value(shape)
        ),
    )
