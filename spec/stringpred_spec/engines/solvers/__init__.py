"""Exact SLC and automaticity beyond the reach of the literal searches, on a SAT solver.

`slc`, `binary_slc`, `ac` and their witnesses are plain functions. `solve` takes a time limit,
falls back on bounds, and can certify its answer.
"""

from stringpred_spec.engines.solvers.bounded import DEFAULT_TIMEOUT, Interrupted, Solution, solve
from stringpred_spec.engines.solvers.counting import counts_by_pattern
from stringpred_spec.engines.solvers.exact import (
    ac,
    binary_slc,
    slc,
    smallest_binary_slp,
    smallest_dfa,
    smallest_slp,
)
from stringpred_spec.engines.solvers.problem import MAX_LENGTH, MeasureName, Problem, Witness
from stringpred_spec.engines.solvers.proofs import Certificate, certificate_fault, formula_admits

__all__ = [
    "DEFAULT_TIMEOUT",
    "MAX_LENGTH",
    "Certificate",
    "Interrupted",
    "MeasureName",
    "Problem",
    "Solution",
    "Witness",
    "ac",
    "binary_slc",
    "certificate_fault",
    "counts_by_pattern",
    "formula_admits",
    "slc",
    "smallest_binary_slp",
    "smallest_dfa",
    "smallest_slp",
    "solve",
]
