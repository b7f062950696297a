"""The least counterexamples in section 4 and appendices D, F and G, which the errata quote."""

import pytest

from stringpred_spec import Profile, Settings
from stringpred_spec.checkers import enumeration
from stringpred_spec.checkers.verdicts import judge
from stringpred_spec.paper import all_claims, select

LEAST = {
    "one-rule-slp-as-printed": "x=''",
    "lz77-definition-as-printed": "x='a'",
    "lzc-at-most-slc-as-printed": "x='a'",
    "fibonacci-length-as-printed": "j=0",
    "lzp-vote-as-printed": "x='aa'",
    "lzp-halving-as-printed": "x='bb'",
    "lzp-factor-mistakes-as-printed": "x='babababbababbbabbbbabbabbbbbb'",
    "lzp-mistake-order-as-printed": "x='b'",
    "binarisation-as-printed": "P=SLP(rules={N(0): ('a', 'a', 'a')}, root=N(0))",
    "truncation-as-printed": "P=SLP(rules={N(0): ('a', 'a'), N(1): ('a', N(0))}, root=N(1)), n=2",
    "unrolled-size-as-printed": "M=DFA(delta=((0, 1), (0, 0)), tau=('a', 'a'), q0=0), l=1",
    "automatic-padding-as-printed": "t=1, m=0, k=2",
    "prolongable-limit-as-printed": "h=Morphism(images={'a': ('a', 'b'), 'b': ()})",
    "morphic-slopes-as-printed": "f=ContinuedFraction(head=(1, 1), period=())",
    "block-slp-as-printed": "a=()",
}
MODULES = ("section_4", "appendix_d", "appendix_f", "appendix_g")


@pytest.mark.parametrize("name", LEAST)
def test_the_least_counterexample_replays(name):
    (claim,) = select([name])
    result = judge(claim, enumeration.check(claim, Settings(profile=Profile.STANDARD)))
    assert result.counterexample.case.replace("Nonterminal", "N") == LEAST[name]


def test_each_refuted_claim_is_pinned_and_corrected():
    ours = [c for c in all_claims() if c.test.__module__.split(".")[-1].startswith(MODULES)]
    assert {c.id for c in ours if c.expected == "refuted"} == set(LEAST)
    assert {c.corrects for c in ours if c.corrects} == set(LEAST)
