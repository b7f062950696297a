"""The claims that hold the solvers to the literal searches, on more words than `verify` has.

The deep profile takes about an hour of CPU time, so this is a file of claims and not a test:

    stringpred check tests/spec/engines/solvers/literal_reach.py --profile deep --checkpoint FILE
"""

from stringpred_spec import claim, words
from stringpred_spec.paper.engine_claims import solvers

TO_13 = words(binary=(4, 11, 13), wide=(3, 6, 8), beyond=13, symmetry="renaming")
TO_15 = words(binary=(4, 12, 15), wide=(3, 6, 8), beyond=13, symmetry="renaming")


@claim("binary-slc", over=TO_13, code="solver")
def binary_slc(x):
    """The solver, its witness and its formula agree with the literal smallest binary program."""
    return solvers.binary_slc_solver_correct(x)


@claim("slc", over=TO_15, code="solver")
def slc(x):
    """The solver, its witness and its formula agree with the literal SLC."""
    return solvers.slc_solver_correct(x)


@claim("ac-2", over=TO_15, code="solver")
def ac_2(x):
    """The solver, its witness and its formula agree with the literal AC_2."""
    return solvers.ac_solver_correct(x, 2)


@claim("ac-3", over=TO_15, code="solver")
def ac_3(x):
    """The solver, its witness and its formula agree with the literal AC_3."""
    return solvers.ac_solver_correct(x, 3)
