"""A bound counts the cases in which it is below its trivial rival."""

from fractions import Fraction

import pytest

from faults.planting import contracts_off
from stringpred.errors import InputError
from stringpred_spec import AtMost, LogAtMost, Settings, claim, integers, tightest, verify, words
from stringpred_spec.checkers.replay import parse_case
from stringpred_spec.checkers.results import parse_results, results_json
from stringpred_spec.language import Also, Profile
from stringpred_spec.paper import select


@pytest.mark.parametrize(
    ("bound", "informative"),
    [
        (AtMost(1, 4), None),
        (AtMost(1, 4, trivial=4), False),
        (AtMost(1, 4, trivial=5), True),
        (LogAtMost(2, 16, trivial=4), False),
        (LogAtMost(2, 15, trivial=4), True),
        (LogAtMost(2, Fraction(31, 2), trivial=4), True),
        (LogAtMost(2, 16, trivial=10**18), True),
    ],
)
def test_only_a_bound_below_its_rival_is_informative(bound, informative):
    assert bound.informative is informative


def test_of_several_bounds_a_broken_one_comes_first_and_then_an_informative_one():
    empty, slack, broken = AtMost(3, 3, trivial=3), AtMost(1, 5, trivial=9), AtMost(4, 3, trivial=3)
    assert tightest([empty, slack]) is slack
    assert tightest([slack, broken]) is broken


@pytest.mark.parametrize("method", ["enumeration", "sweep"])
def test_the_count_adds_up_over_shards(method):
    bound = claim("c", over=words(binary=9, wide=0))(lambda x: AtMost(0, 7, trivial=len(x)))
    (evidence,) = verify([bound], Settings(methods=(method,)))[0].evidence
    assert (evidence.cases, evidence.informative) == (2**10 - 1, 2**8 + 2**9)


def test_results_keep_the_count_and_name_an_erratum_only_where_it_is_refuted():
    def expected_to_fail(id, most):
        decorate = claim(id, over=integers("n", 0, 3), expected="refuted", erratum="convention")
        return decorate(lambda n: AtMost(n, most, trivial=n))

    results = verify([expected_to_fail("fails", 2), expected_to_fail("holds", 3)])
    stored = parse_results(results_json(results, Settings())).claims
    assert [(r.erratum, r.evidence[0].informative) for r in stored] == [
        ("convention", 1),
        (None, 0),
    ]


@pytest.mark.parametrize(("expected", "erratum"), [("checked", "false"), ("refuted", "typo")])
def test_a_wrong_erratum_is_refused(expected, erratum):
    with pytest.raises(InputError, match="erratum is false or convention"):
        claim("c", over=words(), expected=expected, erratum=erratum)


@pytest.mark.parametrize(
    "id",
    [
        "hdp-mistake-bound",
        "hdp-mistake-bound-in-states",
        "hdp-mistake-bound-by-blocks",
        "counting-criterion-sufficient",
    ],
)
def test_a_main_bound_has_100_long_words_that_are_informative_and_replay(id):
    (bound,) = select([id])
    (long,) = bound.means(Also)
    cases = list(long.over.cases(Profile.STANDARD))
    assert len(set(cases)) >= 100
    for case in cases[0], cases[-1]:
        assert len(bound.show(case)) < 200
        assert parse_case(bound, bound.show(case)) == case
        with contracts_off():
            assert bound(*case).informative
