"""The solvers against the literal searches."""

from __future__ import annotations

from stringpred import automata, slp
from stringpred_spec.engines.late import solvers
from stringpred_spec.language import Also, Equal, bases, claim, one_of, words


def _agrees(
    measure: solvers.MeasureName, x: str, k: int, found: tuple[int, int], literal: int
) -> Equal:
    """The value and the witness's size are right, and the bare formula turns at that size."""
    problem = solvers.Problem(measure, x, k)
    admits = [solvers.formula_admits(problem, size) for size in (literal - 1, literal)]
    return Equal((*found, *admits), (literal, literal, False, True))


@claim(
    "slc-solver-correct",
    refs=["def-4.2"],
    over=words(binary=(6, 8, 10), wide=(3, 4, 6), beyond=13, symmetry="renaming"),
    code="solver",
)
def slc_solver_correct(x: str) -> Equal:
    """The solver, its witness and the formula of its certificates agree with the literal SLC."""
    found = solvers.slc(x), slp.size(solvers.smallest_slp(x))
    return _agrees("slc", x, 2, found, slp.slc(x))


@claim(
    "binary-slc-solver-correct",
    refs=["prop-4.1"],
    over=words(binary=(6, 8, 10), wide=(3, 4, 6), beyond=10, symmetry="renaming"),
    code="solver",
)
def binary_slc_solver_correct(x: str) -> Equal:
    """The solver, its witness and its formula agree with the literal smallest binary program."""
    found = solvers.binary_slc(x), slp.size(solvers.smallest_binary_slp(x))
    return _agrees("binary-slc", x, 2, found, slp.size(slp.smallest_binary_slp(x)))


@claim(
    "ac-solver-correct",
    refs=["def-3.1"],
    over=words(binary=(5, 7, 9), wide=(3, 4, 5), beyond=12, symmetry="renaming") * bases(),
    code="solver",
    by=[Also(words(binary=(2, 4, 6), wide=0, symmetry="renaming") * one_of("k", 60))],
)
def ac_solver_correct(x: str, k: int) -> Equal:
    """The solver, its witness and the formula of its certificates agree with the literal AC_k."""
    found = solvers.ac(x, k), len(solvers.smallest_dfa(x, k).Q)
    return _agrees("ac", x, k, found, automata.ac(x, k))
