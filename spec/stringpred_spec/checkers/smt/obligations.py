"""A proof is a list of obligations, each free of quantifiers, so z3 decides it either way.

Contradictory hypotheses would prove anything. So an obligation counts only if z3 also finds a
model of its hypotheses.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

import z3

Term: TypeAlias = Any
"""A z3 expression. The library has no type annotations."""

EFFORT = 20_000_000
"""In z3's own steps, which do not depend on the load of the machine."""


class NotProved(Exception):
    """The proof does not go through. That alone does not make the statement false."""


@dataclass(frozen=True)
class Obligation:
    name: str
    hypotheses: tuple[Term, ...]
    goal: Term


def discharge(obligations: Iterable[Obligation]) -> int:
    """The number of obligations, if every one holds and none holds vacuously."""
    count = 0
    for obligation in obligations:
        solver = z3.SimpleSolver()
        solver.set(rlimit=EFFORT)
        solver.add(*obligation.hypotheses)
        if solver.check() != z3.sat:
            raise NotProved(f"z3 found no model of the hypotheses of: {obligation.name}")
        solver.add(z3.Not(obligation.goal))
        if (answer := solver.check()) != z3.unsat:
            why = "does not follow" if answer == z3.sat else "is too hard for z3"
            raise NotProved(f"this {why}: {obligation.name}")
        count += 1
    return count
