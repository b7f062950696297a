"""The claims about the twins hold, and would notice a twin that is wrong."""

from dataclasses import replace
from itertools import islice

import pytest
from hypothesis import given, settings

from stringpred_spec.engines import fast
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import claims_in
from stringpred_spec.paper.engine_claims import twins


@pytest.mark.parametrize("claim", claims_in(twins), ids=lambda claim: claim.id)
def test_the_claim_holds(claim):
    for case in islice(claim.over.cases(Profile.QUICK), 40):
        assert claim(*case), case

    @settings(max_examples=6)
    @given(claim.over.strategy())
    def sampled(case):
        assert claim(*case)

    sampled()


FAULTS = {
    "next": lambda run: {"next": run.next + 1},
    "mistakes": lambda run: {"mistake_positions": run.mistake_positions[1:]},
    "best": lambda run: {"best_mistakes": run.best_mistakes + 1},
    "worst": lambda run: {"worst_mistakes": run.worst_mistakes - 1},
    "bits": lambda run: {"max_state_bits": run.max_state_bits + 1},
    "ties": lambda run: {"_winners": replace(run._winners, tied=run._winners.tied * 0)},
}


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("mode", [False, True])
def test_a_fault_in_either_mode_breaks_the_claim(monkeypatch, fault, mode):
    lzp_run = fast.lzp_run

    def faulty(word, sigma, compiled):
        run = lzp_run(word, sigma, compiled=compiled)
        return replace(run, **FAULTS[fault](run)) if compiled == mode else run

    assert twins.twin_lzp_ties("abacada")
    monkeypatch.setattr(fast, "lzp_run", faulty)
    assert not twins.twin_lzp_ties("abacada")


@pytest.mark.parametrize("x", ["aaaa", "abababa", "abacadabacad"])
def test_an_alphabet_so_large_that_a_symbol_costs_more_than_a_copy(x):
    assert twins.twin_lzp(x, 70)
    assert twins.twin_hdp(x, 2, 70)
