"""The claims about the solvers hold, and notice a solver or a formula that is wrong."""

import pytest

from stringpred_spec import Profile, Settings, verify
from stringpred_spec.engines import solvers
from stringpred_spec.engines.solvers.grammar_formula import GrammarFormula
from stringpred_spec.paper.claims import appendix_e, section_4_exact
from stringpred_spec.paper.engine_claims import solvers as claims


def verdict(claim):
    return str(verify([claim], Settings(profile=Profile.QUICK))[0].verdict)


def test_example_3_2_exactly():
    assert appendix_e.base_sensitivity_exact(3).rows == (
        (0, 2, 2, 2),
        (1, 8, 3, 3),
        (2, 32, 3, 6),
        (3, 128, 4, 14),
    )


@pytest.mark.parametrize(
    ("name", "wrong", "claim"),
    [
        ("slc", len, claims.slc_solver_correct),
        ("binary_slc", solvers.slc, claims.binary_slc_solver_correct),
        ("ac", lambda x, k: max(1, len(set(x))), claims.ac_solver_correct),
        ("slc", lambda x: 1, section_4_exact.lzc_at_most_slc_exact),
        ("binary_slc", lambda x: 2 * len(x), section_4_exact.binary_slc_bound),
    ],
)
def test_a_wrong_solver_is_refuted(name, wrong, claim, monkeypatch):
    monkeypatch.setattr(solvers, name, wrong)
    assert verdict(claim) == "refuted"


def test_the_formula_needs_its_rule_against_crossing(monkeypatch):
    problem = solvers.Problem("binary-slc", "abcabbc")
    assert not solvers.formula_admits(problem, 8)
    monkeypatch.setattr(GrammarFormula, "_forbid_crossing", lambda self: None)
    assert solvers.formula_admits(problem, 8)
