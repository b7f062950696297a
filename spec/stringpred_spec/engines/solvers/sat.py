"""What the encodings share: clauses under a size limit, and a solver that runs in slices.

A call into the solver cannot be interrupted from Python. So every search here is a generator that
gives control back after a fixed number of conflicts, and whoever drives it decides when to stop.
"""

from collections.abc import Generator, Iterator, Sequence
from itertools import combinations
from typing import TypeAlias

from pysat.card import ITotalizer
from pysat.solvers import Glucose4, Minisat22

from stringpred.errors import LimitError

MAX_CLAUSES = 1_500_000
SLICE = 10_000
"""Conflicts between two chances to stop."""

Model: TypeAlias = set[int]
"""The literals that are true."""


def require_room(clauses: int) -> None:
    """Refuse a formula that would take more than a few hundred megabytes."""
    if clauses > MAX_CLAUSES:
        raise LimitError(f"the formula would have more than {MAX_CLAUSES:,} clauses")


class Formula:
    """Clauses over the variables 1, 2, 3, …, where -v is the negation of v.

    A saved proof refers to variables by number, so the order in which an encoding asks for them
    is part of the certificate format. That is why the two counting constraints are spelt out
    here, and not left to a library that may change them.
    """

    def __init__(self) -> None:
        self.top = 0
        self.clauses: list[list[int]] = []

    def variable(self) -> int:
        """A fresh variable."""
        self.top += 1
        return self.top

    def variables(self, count: int) -> list[int]:
        """Several fresh variables."""
        self.top += count
        return list(range(self.top - count + 1, self.top + 1))

    def add(self, *clauses: list[int]) -> None:
        """Require each clause."""
        self.clauses += clauses
        require_room(len(self.clauses))

    def some(self, literals: Sequence[int]) -> int:
        """A literal that implies one of these."""
        if len(literals) == 1:
            return literals[0]
        v = self.variable()
        self.add([-v, *literals])
        return v

    def at_most_one(self, literals: Sequence[int]) -> None:
        """Pair by pair while that is small, since it propagates fastest."""
        if len(literals) > 24:
            self.at_most(1, literals)
        else:
            self.add(*([-a, -b] for a, b in combinations(literals, 2)))

    def at_most(self, bound: int, literals: Sequence[int]) -> None:
        """A running total in unary: `total[c]` is forced once more than c literals are true."""
        if bound < 0:
            self.add([])
            return
        total: list[int] = []
        for literal in literals:
            before, total = total, self.variables(min(bound, len(total)) + 1)
            self.add([-literal, total[0]])
            self.add(*([-a, b] for a, b in zip(before, total, strict=False)))
            self.add(*([-a, -literal, b] for a, b in zip(before, total[1:], strict=False)))
            if len(total) > bound:
                self.add([-total[bound]])


def _solve(solver: Glucose4 | Minisat22, assumptions: Sequence[int]) -> Generator[None, None, bool]:
    while True:
        solver.conf_budget(SLICE)
        # Without expect_interrupt, PySAT takes over Ctrl-C and blocks every other thread.
        answer = solver.solve_limited(assumptions, expect_interrupt=True)
        if answer is not None:
            return bool(answer)
        yield None


def decide(formula: Formula) -> Iterator[Model | None]:
    """None after each slice, then a model if there is one. It ends without if there is none."""
    with Minisat22(bootstrap_with=formula.clauses) as solver:
        if (yield from _solve(solver, ())):
            yield set(solver.get_model())


def minimise(formula: Formula, costs: Sequence[int]) -> Iterator[int | Model | None]:
    """Make as few of `costs` true as a satisfiable formula allows.

    Yields None after each slice, the lower bound whenever it rises, and at last a best model.
    This is core-guided search (OLL), as in PySAT's RC2, which cannot be paused. Assume that no
    cost is paid. A refutation names assumptions of which one must fail: the bound rises by one,
    and they give way to the single assumption that no second one fails.
    """
    assumed: dict[int, tuple[list[int], int]] = {-v: ([v], 0) for v in costs}
    top, lower = formula.top, 0
    with Glucose4(bootstrap_with=formula.clauses) as solver:
        while not (yield from _solve(solver, list(assumed))):
            core = solver.get_core()
            lower += 1
            yield lower
            totals = [assumed.pop(literal) for literal in core]
            if len(core) == 1:
                solver.add_clause([-core[0]])
            else:
                with ITotalizer([-literal for literal in core], len(core), top) as tree:
                    solver.append_formula(tree.cnf.clauses)
                    totals.append((list(tree.rhs), 0))
                    top = tree.top_id
            for total, paid in totals:
                if paid + 1 < len(total):
                    assumed[-total[paid + 1]] = total, paid + 1
        yield set(solver.get_model())
