"""The solvers against the literal searches. They are imported late, since they load PySAT."""

from typing import TYPE_CHECKING

from stringpred import automata, slp
from stringpred_spec.language import (
    Equal,
    bases,
    claim,
    words,
)

if TYPE_CHECKING:
    from stringpred_spec.engines.solvers import MeasureName


def _agrees(measure: "MeasureName", x: str, k: int, found: tuple[int, int], literal: int) -> Equal:
    """The value and the witness's size are right, and the bare formula turns at that size."""
    from stringpred_spec.engines.solvers import Problem, formula_admits

    admits = [formula_admits(Problem(measure, x, k), size) for size in (literal - 1, literal)]
    return Equal((*found, *admits), (literal, literal, False, True))


@claim(
    "slc-solver-correct",
    refs=["def-4.2"],
    over=words(binary=(6, 8, 10), wide=(3, 4, 6), beyond=13, symmetry="renaming"),
    code="solver",
)
def slc_solver_correct(x: str) -> Equal:
    """The solver, its witness and the formula of its certificates agree with the literal SLC."""
    from stringpred_spec.engines.solvers import slc, smallest_slp

    return _agrees("slc", x, 2, (slc(x), slp.size(smallest_slp(x))), slp.slc(x))


@claim(
    "binary-slc-solver-correct",
    refs=["prop-4.1"],
    over=words(binary=(6, 8, 10), wide=(3, 4, 6), beyond=10, symmetry="renaming"),
    code="solver",
)
def binary_slc_solver_correct(x: str) -> Equal:
    """The solver, its witness and its formula agree with the literal smallest binary program."""
    from stringpred_spec.engines.solvers import binary_slc, smallest_binary_slp

    found = binary_slc(x), slp.size(smallest_binary_slp(x))
    return _agrees("binary-slc", x, 2, found, slp.size(slp.smallest_binary_slp(x)))


@claim(
    "ac-solver-correct",
    refs=["def-3.1"],
    over=words(binary=(5, 7, 9), wide=(3, 4, 5), beyond=12, symmetry="renaming") * bases(),
    code="solver",
)
def ac_solver_correct(x: str, k: int) -> Equal:
    """The solver, its witness and the formula of its certificates agree with the literal AC_k."""
    from stringpred_spec.engines.solvers import ac, smallest_dfa

    return _agrees("ac", x, k, (ac(x, k), len(smallest_dfa(x, k).Q)), automata.ac(x, k))
