"""Certificates: a witness for the upper bound, and a DRAT proof of the lower one.

The proof refutes a formula which says that a smaller witness exists. Glucose writes it and
dratify, which shares no code with Glucose, checks it. A certificate does not contain the formula:
checking builds it anew from the word. What remains trusted is the checker and the encoding, and
the claims in `stringpred_spec.paper.engine_claims.solvers` hold the encoding to the literal search.

Each line of a proof must follow by unit propagation, as all of Glucose's do. The other rule of
DRAT, RAT, is not accepted: dratify keeps what a deleted clause implied, and then passes RAT steps
that are false. A line that follows by propagation is implied by the formula, whatever is deleted.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from pysat.solvers import Glucose4

from stringpred_spec.engines.solvers.automaton_formula import AutomatonFormula
from stringpred_spec.engines.solvers.grammar_formula import GrammarFormula
from stringpred_spec.engines.solvers.problem import (
    MeasureName,
    Problem,
    Witness,
    as_text,
    witness_fault,
    witness_size,
)
from stringpred_spec.engines.solvers.sat import Formula, decide


@dataclass(frozen=True)
class Certificate:
    """Evidence that the measure of the problem's word is exactly `value`."""

    problem: Problem
    value: int
    witness: Witness
    proof: str


def _at_most(measure: MeasureName, x: str, k: int, size: int) -> Formula:
    """Satisfiable exactly if x has a witness of at most this size."""
    if len(x) < 2:  # one state, or no rules
        formula = Formula()
        formula.at_most(size - (measure == "ac"), [])
        return formula
    if measure == "ac":
        return AutomatonFormula(x, k, max(size, 0))
    tree = GrammarFormula(x, binary=measure == "binary-slc")
    tree.at_most(size // tree.edges_per_cost, tree.costs)
    return tree


def formula_admits(problem: Problem, size: int) -> bool:
    """What the formula of a certificate says, with no shortcut: is some witness this small?

    >>> [formula_admits(Problem("slc", "aabaabaab"), size) for size in (5, 6)]
    [False, True]
    """
    formula = _at_most(problem.measure, as_text(problem.word), problem.k, size)
    return any(model is not None for model in decide(formula))


def _proof_fault(formula: Formula, proof: str) -> str | None:
    import dratify

    cnf = dratify.CNF(formula.top)
    for clause in formula.clauses:
        cnf.add_dimacs(clause)
    try:
        result = dratify.check_proof(cnf, proof, check_rat=False, engine="python")
    except ValueError as error:
        return f"the proof is not DRAT: {error}"
    if result.failed_step > 0:
        return f"the proof fails: step {result.failed_step} does not follow by unit propagation"
    return None if result.ok and result.reached_empty else f"the proof fails: {result.reason}"


def checked_proof(measure: MeasureName, x: str, k: int, value: int) -> Iterator[str]:
    """Yields one thing, a proof that no witness is smaller, once the checker has accepted it."""
    formula = _at_most(measure, x, k, value - 1)
    with Glucose4(bootstrap_with=formula.clauses, with_proof=True) as solver:
        if solver.solve_limited(expect_interrupt=True):
            raise AssertionError(f"the search gave {value}, but the formula admits less")
        proof = "\n".join([*solver.get_proof(), "0\n"])
    if fault := _proof_fault(formula, proof):
        raise AssertionError(fault)
    yield proof


def refuted_formula(certificate: Certificate) -> Formula:
    """What its proof must refute: that the word has a witness smaller than the value."""
    problem = certificate.problem
    return _at_most(problem.measure, as_text(problem.word), problem.k, certificate.value - 1)


def certificate_fault(certificate: Certificate) -> str | None:
    """Why the certificate does not establish its value, or None if it does."""
    problem, value = certificate.problem, certificate.value
    if fault := witness_fault(problem, certificate.witness):
        return fault
    if witness_size(certificate.witness) != value:
        return f"the witness has size {witness_size(certificate.witness)}, not {value}"
    return _proof_fault(refuted_formula(certificate), certificate.proof)
