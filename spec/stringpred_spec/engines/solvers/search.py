"""Searches that can be stopped at any time: each yields ever closer bounds on one text.

Cheap bounds come first, and the solver runs only while they differ. Bounds that have not moved
are repeated after each slice of the solver, as a chance to stop.
"""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, replace
from itertools import count

from stringpred.errors import LimitError
from stringpred_spec.engines.solvers import grammars
from stringpred_spec.engines.solvers.automaton_formula import AutomatonFormula
from stringpred_spec.engines.solvers.folding import (
    Folding,
    aligned_blocks,
    backtrack,
    first_fit,
    layered,
    widest_level,
)
from stringpred_spec.engines.solvers.grammar_formula import GrammarFormula
from stringpred_spec.engines.solvers.grammars import Grammar
from stringpred_spec.engines.solvers.problem import MeasureName, Problem, Witness, to_dfa, to_slp
from stringpred_spec.engines.solvers.sat import Model, decide, minimise

_BACKTRACK_LENGTH = 32
_BACKTRACK_STEPS = 3000
_RESPELL_LENGTHS = range(32, 20_001)


@dataclass(frozen=True)
class Bounds:
    """No witness is smaller than `lower`, and `best` is the smallest so far."""

    lower: int
    best: Grammar | Folding

    @property
    def upper(self) -> int:
        """The size of the best witness."""
        return len(self.best) if isinstance(self.best, Folding) else grammars.edges(self.best)

    @property
    def settled(self) -> bool:
        """Whether the best witness is known to be a smallest one."""
        return self.lower == self.upper

    def merged(self, other: "Bounds") -> "Bounds":
        """The better of each side."""
        best = other.best if other.upper <= self.upper else self.best
        return Bounds(max(self.lower, other.lower), best)

    def witness(self, problem: Problem) -> Witness:
        """The best witness, in the types of the reference and the symbols of the word."""
        if isinstance(self.best, Folding):
            return to_dfa(self.best, problem.word, problem.k)
        return to_slp(self.best, problem.word)


def first_bounds(measure: MeasureName, x: str, k: int) -> Bounds:
    """What can be said in time n log n."""
    if measure == "ac":
        return Bounds(_fewest_states(x, k), layered(x, k))
    if len(x) < 2:
        return Bounds(0, {})
    binary = measure == "binary-slc"
    halves = _tidy(grammars.halved({x: tuple(x)}), binary)
    return Bounds(_fewest_edges(x, len(set(x)), binary), halves)


def search(measure: MeasureName, x: str, k: int) -> Generator[Bounds, None, None]:
    """It ends with settled bounds, or raises `LimitError` at a formula that is too large."""
    steps = _automata(x, k) if measure == "ac" else _programs(x, measure == "binary-slc")
    for bounds in steps:
        yield bounds
        if bounds.settled:
            return
    raise AssertionError(f"the search for {measure} ended with its bounds apart")


def _tidy(grammar: Grammar, binary: bool) -> Grammar:
    return grammars.halved(grammar) if binary else grammars.inlined(grammar)


def _fewest_edges(x: str, leaves: int, binary: bool) -> int:
    if binary:
        return 2 * max(leaves - 1, (len(x) - 1).bit_length())
    # With fewer leaves than symbols, some inner node is shared, and costs an edge.
    return max(min(len(x), leaves + 1), grammars.fewest_edges(len(x)))


def _programs(x: str, binary: bool) -> Iterator[Bounds]:
    if len(x) < 2:
        yield Bounds(0, {})
        return
    paired = grammars.pairing(x)
    bounds = Bounds(0, _tidy(paired, binary))
    yield bounds
    bounds = replace(bounds, lower=_fewest_edges(x, grammars.fewest_leaves(x), binary))
    yield bounds
    if len(x) in _RESPELL_LENGTHS:
        respelt = grammars.spelt_with(x, grammars.inlined(paired))
        bounds = bounds.merged(Bounds(0, _tidy(respelt, binary)))
        yield bounds
    formula = GrammarFormula(x, binary=binary)
    for event in minimise(formula, formula.costs):
        if isinstance(event, int):
            if event * formula.edges_per_cost <= bounds.lower:
                continue
            bounds = replace(bounds, lower=event * formula.edges_per_cost)
        elif event is not None:
            bounds = replace(bounds, best=_tidy(formula.grammar(event), binary))
        yield bounds


def _fewest_states(x: str, k: int) -> int:
    return max(1, len(widest_level(aligned_blocks(x, k))[1]))


def _automata(x: str, k: int) -> Iterator[Bounds]:
    bounds = Bounds(_fewest_states(x, k), first_fit(x, k))
    yield bounds
    while len(x) <= _BACKTRACK_LENGTH and (
        found := backtrack(x, k, bounds.lower, _BACKTRACK_STEPS)
    ):
        if isinstance(found, Folding):
            bounds = replace(bounds, best=found)
        else:
            bounds = replace(bounds, lower=bounds.lower + 1)
        yield bounds
    yield from _from_both_ends(x, k, bounds)


def _from_both_ends(x: str, k: int, bounds: Bounds) -> Iterator[Bounds]:
    """Try the fewest states not ruled out. If that drags on, also try to beat the best so far."""
    running: dict[int, tuple[AutomatonFormula, Iterator[Model | None]]] = {}
    descend = True
    for turn in count():
        from_above = descend and turn > 12 and turn % 3 == 0
        m = bounds.upper - 1 if from_above else bounds.lower
        if m not in running:
            try:
                formula = AutomatonFormula(x, k, m)
            except LimitError:
                if m == bounds.lower:
                    raise
                descend = False
                continue
            running[m] = formula, decide(formula)
        formula, slices = running[m]
        model = next(slices, False)
        if model is False:
            bounds = replace(bounds, lower=m + 1)
        elif isinstance(model, set):
            bounds = replace(bounds, best=formula.folding(model))
        running = {m: run for m, run in running.items() if bounds.lower <= m < bounds.upper}
        yield bounds
