"""Definition 4.1: a straight-line program, a grammar that derives exactly one word.

>>> S, A = Nonterminal("S"), Nonterminal("A")
>>> P = SLP({S: (A, A, A), A: ("a", "a", "b")}, S)
>>> "".join(value(P)), size(P)
('aabaabaab', 6)

Convention. Every rule derives two symbols at least, which leaves shorter words without a
program. Section G.3.2 gives a single symbol one of size 0, and so do we: a program with no rules
has a symbol as its root, or None for the empty word. Proposition 4.2 then holds for all lengths,
and LZC ≤ SLC (equation 21) for all lengths but 1.
"""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from typing import TypeAlias

from icontract import ensure

from stringpred.contracts import SLOW
from stringpred.errors import InputError, LimitError, shown
from stringpred.words import Symbol

__all__ = [
    "MAX_VALUE_LENGTH",
    "SLP",
    "Node",
    "Nonterminal",
    "Rules",
    "bottom_up",
    "fresh_nonterminals",
    "rooted_at",
    "same_value",
    "size",
    "unused_names",
    "value",
    "value_length",
    "value_lengths",
]

MAX_VALUE_LENGTH = 10**7


@dataclass(frozen=True)
class Nonterminal:
    """An element of Q. Having its own type keeps Q apart from Σ."""

    name: Hashable

    def __repr__(self) -> str:
        return f"Nonterminal({self.name!r})"


Node: TypeAlias = Nonterminal | Symbol
Rules: TypeAlias = Mapping[Nonterminal, tuple[Node, ...]]


def _used(rule: tuple[Node, ...]) -> list[Nonterminal]:
    return [r for r in rule if isinstance(r, Nonterminal)]


def _users(rules: Rules) -> dict[Nonterminal, list[Nonterminal]]:
    """The edges backwards: for each nonterminal, the q of each place in a δ(q) that holds it."""
    places = {p: 0 for q, rule in rules.items() for p in [q, *_used(rule)]}
    user: dict[tuple[Nonterminal, int], Nonterminal] = {}
    for q, rule in rules.items():
        for p in _used(rule):
            i = places[p]
            user[p, i] = q
            places[p] = i + 1
    return {p: [user[p, i] for i in range(n)] for p, n in places.items()}


def _on_a_cycle(rules: Rules, order: list[Nonterminal]) -> Nonterminal:
    """Each nonterminal that `bottom_up` left out uses another, so a walk among them comes round."""
    stuck, seen = set(rules) - set(order), set()
    q = next(q for q in rules if q in stuck)
    while q not in seen:
        seen.add(q)
        q = next(p for p in _used(rules[q]) if p in stuck)
    return q


def bottom_up(rules: Rules) -> list[Nonterminal]:
    """The nonterminals, each after all those in its rule, by Kahn's algorithm."""
    users = _users(rules)
    waiting = {q: len(_used(rules[q])) if q in rules else 0 for q in users}
    order = [q for q, n in waiting.items() if n == 0]
    done = 0
    while done < len(order):
        for q in users[order[done]]:
            n = waiting[q] - 1
            waiting[q] = n
            if n == 0:
                order.append(q)
        done += 1
    if len(order) < len(users):
        raise InputError(f"the rules are cyclic: {_on_a_cycle(rules, order)} derives itself")
    return order


@dataclass(frozen=True)
class SLP:
    """(Q, q_0, δ): `rules` is δ, its keys are Q, and `root` is q_0."""

    rules: Rules
    root: Node | None

    def __post_init__(self) -> None:
        object.__setattr__(self, "rules", {q: tuple(rule) for q, rule in self.rules.items()})
        for q, rule in self.rules.items():
            if not isinstance(q, Nonterminal):
                raise InputError(f"{q!r} has a rule, so it must be a Nonterminal")
            if len(rule) < 2:
                raise InputError(f"the rule of {q} has length {len(rule)}, and needs at least 2")
        for q in bottom_up(self.rules):
            if q not in self.rules:
                raise InputError(f"{q} has no rule")
        if isinstance(self.root, Nonterminal) and self.root not in self.rules:
            raise InputError(f"{self.root} has no rule")
        used = {r for rule in self.rules.values() for r in _used(rule)}
        for q in self.rules:
            if q not in used and q != self.root:
                raise InputError(f"{q} is in no rule, but is not the root")

    def __hash__(self) -> int:
        return hash((frozenset(self.rules.items()), self.root))


@ensure(
    lambda rules, result: all(r == tuple(rules[q]) for q, r in result.rules.items()), enabled=SLOW
)
def rooted_at(rules: Rules, root: Node) -> SLP:
    """The program made of the rules that `root` needs."""
    kept: dict[Nonterminal, tuple[Node, ...]] = {}
    pending = [root]
    while pending:
        q = pending.pop()
        if isinstance(q, Nonterminal) and q in rules and q not in kept:
            kept[q] = rules[q]
            pending.extend(rules[q])
    return SLP(kept, root)


def fresh_nonterminals(rules: Rules) -> Iterator[Nonterminal]:
    """An endless supply of nonterminals that have no rule yet."""
    return (q for q in map(Nonterminal, count()) if q not in rules)


def unused_names(rules: Rules, n: int) -> list[Nonterminal]:
    """The first n of `fresh_nonterminals`."""
    names = [Nonterminal(i) for i in range(len(rules) + n)]
    return [q for q in names if q not in rules][:n]


def size(P: SLP) -> int:
    """Equation 18: |P|, the number of edges."""
    return sum(len(rule) for rule in P.rules.values())


def value_lengths(P: SLP) -> dict[Nonterminal, int]:
    """|val_P(q)| for each nonterminal, without writing any word out."""
    lengths: dict[Nonterminal, int] = {}
    for q in bottom_up(P.rules):
        lengths[q] = sum(lengths[r] if isinstance(r, Nonterminal) else 1 for r in P.rules[q])
    return lengths


def value_length(P: SLP) -> int:
    """|val(P)|."""
    if isinstance(P.root, Nonterminal):
        return value_lengths(P)[P.root]
    return 0 if P.root is None else 1


@ensure(lambda P, result: len(result) == value_length(P), enabled=SLOW)
def value(P: SLP) -> tuple[Symbol, ...]:
    """val(P). The paper's recursion runs on a stack, since a program can be very deep."""
    if value_length(P) > MAX_VALUE_LENGTH:
        raise LimitError(
            f"a value of {shown(value_length(P))} symbols is too long to write out:"
            " truncate it first"
        )
    x: list[Symbol] = []
    pending = [] if P.root is None else [P.root]
    while pending:
        q = pending.pop()
        if isinstance(q, Nonterminal):
            pending.extend(reversed(P.rules[q]))
        else:
            x.append(q)
    return tuple(x)


def same_value(P: SLP, other: SLP, n: int) -> bool:
    """For contracts: val(P) = val(other)[:n]. Past 10,000 symbols only the length is compared."""
    return value_length(P) == n and (value_length(other) > 10_000 or value(P) == value(other)[:n])
