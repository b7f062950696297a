"""Automata and straight-line programs as domains, with outputs and terminals a and b.

>>> sum(1 for _ in all_dfas(2, 2)), sum(1 for _ in all_slps(3))
(48, 8)
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import TYPE_CHECKING

from stringpred.automata import DFA, reachable
from stringpred.lz77 import decompositions
from stringpred.slp import SLP, Node, Nonterminal
from stringpred_spec.language.domains.base import Domain, domain
from stringpred_spec.language.profiles import Sizes

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


def all_dfas(states: int, k: int) -> Iterator[DFA]:
    """Every automaton whose states are all reachable, numbered breadth first."""
    for delta in product(product(range(states), repeat=k), repeat=states):
        if reachable(DFA(delta, ("a",) * states)) == list(range(states)):
            yield from (DFA(delta, tau) for tau in product("ab", repeat=states))


def automata(states: Sizes = (2, 3, 3)) -> Domain:
    """DFAs in base 2 with up to this many states, and in base 3 with fewer."""

    def listed(most: int) -> Iterator[DFA]:
        for size in range(1, most + 1):
            for k in (2, 3) if size < most else (2,):
                yield from all_dfas(size, k)

    def draw() -> SearchStrategy[DFA]:
        from stringpred_spec.language.strategies import dfas

        return dfas()

    scope = "DFAs on 2 outputs with up to {} states, all reachable, in base 2, and fewer in base 3"
    return domain(scope, listed, states, draw, "DFAs to 6 states, 4 outputs and base 4")


def all_slps(edges: int, letters: str = "ab") -> Iterator[SLP]:
    """Every program of this size, once for each order of its rules from the bottom up."""
    for shape in decompositions(edges):
        if min(shape, default=0) < 2:
            continue
        Q = [Nonterminal(i) for i in range(len(shape))]
        nodes: list[Node] = [*letters, *Q]
        for rules in product(
            *(product(nodes[: len(letters) + i], repeat=l) for i, l in enumerate(shape))
        ):
            if all(any(q in rule for rule in rules) for q in Q[:-1]):
                yield SLP(dict(zip(Q, rules, strict=True)), Q[-1])


def programs(size: Sizes = (6, 7, 9)) -> Domain:
    """SLPs with at least one rule, up to this size."""

    def draw() -> SearchStrategy[SLP]:
        from stringpred_spec.language.strategies import slps

        return slps()

    return domain(
        "SLPs on 2 letters with up to {} edges",
        lambda most: (P for edges in range(2, most + 1) for P in all_slps(edges)),
        size,
        draw,
        "SLPs on up to 4 letters with up to 5 rules of length up to 4",
    )
