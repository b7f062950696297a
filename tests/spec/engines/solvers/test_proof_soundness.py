"""No proof may refute a formula that has a model."""

from itertools import product
from pathlib import Path
from random import Random

import dratify
import pytest
from pysat.solvers import Glucose4

from stringpred_spec.engines.solvers import certificate_fault, slc
from stringpred_spec.engines.solvers.certificate import read_certificate
from stringpred_spec.engines.solvers.proofs import _proof_fault
from stringpred_spec.engines.solvers.sat import Formula

VARIABLES = 5


def test_the_forged_certificate_is_rejected():
    forged = read_certificate(Path(__file__).with_name("false-certificate.json"))
    assert (forged.value, slc(forged.problem.word)) == (13, 9)
    assert "step 1 does not follow" in certificate_fault(forged)


def formula(clauses):
    made = Formula()
    made.variables(VARIABLES)
    made.add(*clauses)
    return made


def satisfiable(clauses):
    signs = product(*((v, -v) for v in range(1, VARIABLES + 1)))
    return any(all(set(clause) & set(model) for clause in clauses) for model in signs)


def clause(random, sizes, top=VARIABLES):
    return [
        random.choice((v, -v)) for v in random.choices(range(1, top + 1), k=random.choice(sizes))
    ]


def line(literals):
    return " ".join(map(str, [*literals, 0]))


def forgeries(random):
    """Satisfiable formulas, each with a random proof and with altered proofs of a harder one."""
    while True:
        clauses = []
        while satisfiable(clauses):
            clauses.append(clause(random, (1, 2, 2, 3, 3, 3, 3, 3)))
        with Glucose4(bootstrap_with=clauses, with_proof=True) as solver:
            solver.solve()
            true_proof = solver.get_proof()
        assert _proof_fault(formula(clauses), "\n".join([*true_proof, "0"])) is None
        clauses.pop()
        for lines in ([], list(true_proof), list(true_proof)):
            for _ in range(random.randrange(4)):
                new, place = clause(random, (1, 2, 2), VARIABLES + 1), random.randint(0, len(lines))
                lines[place:place] = random.choice(
                    [
                        [line(new)],
                        [f"d {line(random.choice(clauses))}"],
                        [line(new), f"d {line(new)}", line([-new[0]])],
                    ]
                )
            yield clauses, "\n".join([*lines, "0"])


def accepted(seed):
    cases = zip(range(1000), forgeries(Random(seed)), strict=False)
    return [case for _, case in cases if _proof_fault(formula(case[0]), case[1]) is None]


@pytest.mark.parametrize("seed", range(3))
def test_no_proof_of_a_satisfiable_formula_passes(seed):
    assert accepted(seed) == []


def test_these_proofs_expose_a_checker_that_takes_a_step_on_trust(monkeypatch):
    sound = dratify.DRATChecker._is_rup
    monkeypatch.setattr(dratify.DRATChecker, "_is_rup", lambda s, c: len(c) == 1 or sound(s, c))
    assert accepted(0)
