"""The witnesses that the errata give for sections 2 and 3 and appendices A, B, C and E."""

import re

import pytest

from stringpred import ac, mistakes
from stringpred.hdp import hdp
from stringpred.protocol import states
from stringpred_spec import Profile, Settings, Verdict
from stringpred_spec.checkers import enumeration
from stringpred_spec.checkers.replay import parse_case
from stringpred_spec.paper import all_claims, select

LEAST = {
    "counting-is-real": ("n=0, m=0, measure='ac'", "1 > 0"),
    "automaticity-linear": ("x='', k=2", "1 > 0"),
    "thue-morse-automaticity": ("n=0", "1 ≠ 2"),
    "target-is-a-version": ("x='aa', measure='lzc'", ""),
    "phase-mistakes": ("x='a', measure='length+2'", "1 > -inf"),
    "initial-versions": ("x='a', measure='lzc'", "3 > 2"),
    "phase-count": ("x='aaaaabaaa', measure='changes'", "7 > 6.75489"),
    "mistakes-over-phases": ("x='baaa', measure='spiky'", "4 > 3"),
    "description-length": ("x='abb', predictor='lzp'", "8 > 7.75489"),
    "level-at-multiple-of-base": ("n=10, k=3", "2 > 1"),
    "same-state-same-block": (
        "n=3, M=DFA(delta=((0, 0),), tau=('a',), q0=0), padding=0",
        "'aa' ≠ 'a'",
    ),
    "dictionary-size": ("x='a', k=2", "2 > 1"),
    "hdp-state-bound": ("x='aa', k=2", "2 > 1"),
    "new-block-count": ("x='aaa', k=2", "4 > 3"),
    "factor-parent-is-new": ("x='aa', k=3", ""),
    "hdp-mistake-bound": ("x='a', k=2", "1 > 0"),
    "hdp-versions-shrink": ("x='aabaaabbba', k=2", "2 > 1"),
    "block-within-run": ("k=0", "2 > 1"),
    "base-three-states-for-blocks": ("k=2", "7 > 6"),
}


def test_every_refuted_claim_of_these_sections_is_pinned():
    assert {f"{name}-as-printed" for name in LEAST} == {
        claim.id
        for claim in all_claims()
        if claim.expected == Verdict.REFUTED
        and re.search(r"\.(section_[123]|appendix_[abce])", claim.test.__module__)
    }


@pytest.mark.parametrize("name", LEAST)
def test_the_least_counterexample(name):
    (claim,) = select([f"{name}-as-printed"])
    (evidence,) = enumeration.check(claim, Settings(profile=Profile.QUICK))
    assert (evidence.counterexample.case, evidence.counterexample.detail) == LEAST[name]


@pytest.mark.parametrize("name", sorted(LEAST.keys() - {"thue-morse-automaticity"}))
def test_the_correction_holds_on_that_counterexample(name):
    (claim,) = (c for c in all_claims() if c.corrects == f"{name}-as-printed")
    assert claim(*parse_case(claim, LEAST[name][0]))


@pytest.mark.parametrize("k", [2, 3, 5])
def test_one_state_costs_k_mistakes_and_a_new_state_each_round(k):
    predictor = hdp(k, "ab")
    assert {(ac("b" * n, k), mistakes(predictor, "b" * n)) for n in range(k, 17)} == {(1, k)}
    assert len(set(states(predictor, "a" * 40))) == 41
