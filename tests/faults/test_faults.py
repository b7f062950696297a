"""The checks bite: each method rejects the faulty variants in its reach."""

from contextlib import suppress

import pytest
from icontract import ViolationError

from faults.planting import contracts_off
from faults.variants import BEYOND_TESTING, FAULTS
from stringpred_spec import Profile, Settings, Verdict, verify
from stringpred_spec.checkers import smt, symbolic
from stringpred_spec.checkers.replay import parse_case
from stringpred_spec.language.outcomes import Unmet
from stringpred_spec.paper import select
from stringpred_spec.paper.by_id import HARNESSES

NAMED = {f"{ref}/{fault.name}": fault for ref, faults in FAULTS.items() for fault in faults}

# These raise on a small case, where the others give a wrong answer.
CRASHES = {
    "search-includes-the-suffix-itself",
    "found-symbol-is-not-compared",
    "no-case-for-one-symbol",
    "rule-of-length-one",
}

# These need a longer word than CrossHair reaches in the standard profile.
LATE = {"one-vote-for-each-symbol", "best-count-is-forgotten"}


def each(keep=lambda fault: True):
    kept = {name: fault for name, fault in NAMED.items() if keep(fault)}
    return pytest.mark.parametrize("fault", kept.values(), ids=kept.keys())


def reaches(method):
    return lambda fault: method.applies(select([fault.claim])[0], Settings())


def result(claim, method, profile=Profile.STANDARD):
    return verify(select([claim]), Settings(profile, methods=(method,)))[0]


def assert_caught(fault, found):
    if fault.name in CRASHES:
        assert found.verdict == Verdict.UNKNOWN
        assert " raised " in found.evidence[0].error
    else:
        assert found.verdict == Verdict.REFUTED, found.evidence


def test_every_algorithm_and_construction_has_variants():
    wanted = [*(f"alg-{i}" for i in range(1, 8)), *(f"section-f.{i}" for i in range(1, 4))]
    assert all(len(FAULTS[ref]) >= 2 for ref in wanted)


@each()
def test_the_claim_catches_it_with_contracts_off(fault):
    with contracts_off():
        with fault.planted():
            found = result(fault.claim, "enumeration")
        assert_caught(fault, found)
        assert result(fault.claim, "enumeration", Profile.QUICK).verdict == Verdict.CHECKED


@each(lambda fault: fault.breaks_contract)
def test_a_contract_catches_it(fault):
    (claim,) = select([fault.claim])

    def run_without_looking_at_outcomes():
        for case in claim.over.cases(Profile.STANDARD):
            with suppress(Unmet):
                claim(*case)

    with fault.planted(), pytest.raises(ViolationError):
        run_without_looking_at_outcomes()


@each(lambda fault: reaches(symbolic)(fault) and fault.name not in LATE)
def test_crosshair_rejects_it_with_a_case_that_replays(fault):
    with contracts_off(), fault.planted():
        assert_caught(fault, result(fault.claim, "crosshair"))


@each(lambda fault: fault.name in LATE)
def test_what_is_excused_from_crosshair_is_out_of_its_reach(fault):
    with contracts_off(), fault.planted():
        found = result(fault.claim, "enumeration")
    x, *_ = parse_case(found.claim, found.counterexample.case)
    assert len(x) > Profile.STANDARD.pick(HARNESSES[fault.claim].up_to)


def assert_not_proved(fault):
    with fault.planted():
        found = result(fault.claim, "z3")
    assert found.verdict == Verdict.UNKNOWN
    assert not found.as_expected
    assert found.evidence[0].error.startswith("this does not follow")
    assert result(fault.claim, "z3").verdict == Verdict.PROVED


@each(reaches(smt))
def test_z3_rejects_it(fault):
    assert_not_proved(fault)


@pytest.mark.parametrize("fault", BEYOND_TESTING, ids=lambda fault: fault.name)
def test_z3_rejects_what_no_small_case_shows(fault):
    assert_not_proved(fault)
