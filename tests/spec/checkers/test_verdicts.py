"""The checker, tried on claims that are false, vacuous or broken."""

from fractions import Fraction

import numpy as np
import pytest

from stringpred import InputError, lzc
from stringpred.automata import DFA
from stringpred.factors import Copy
from stringpred.slp import SLP, Nonterminal
from stringpred_spec import (
    AtMost,
    Equal,
    Evidence,
    Finding,
    LogAtMost,
    Profile,
    Settings,
    Table,
    assume,
    bases,
    claim,
    integers,
    one_of,
    tightest,
    verify,
    words,
)
from stringpred_spec.checkers.replay import parse_arguments, parse_case
from stringpred_spec.checkers.verdicts import judge

SMALL = words(binary=5, wide=0, beyond=12)


def check(test, over=SMALL, methods=("enumeration",), **options):
    made = claim("trial", over=over, **options)(test)
    return verify([made], Settings(Profile.QUICK, methods=methods))[0]


def test_a_true_claim_is_checked_and_its_cases_are_counted():
    result = check(lambda x: lzc(x) <= len(x))
    assert (result.verdict, result.as_expected) == ("checked", True)
    assert result.evidence[0].cases == 2**6 - 1


def test_a_false_claim_gets_the_shortest_counterexample_and_then_the_first():
    result = check(lambda x: AtMost(lzc(x), 3))
    assert (result.verdict, result.as_expected) == ("refuted", False)
    assert result.counterexample == Finding("x='aaba'", "4 > 3")


def test_a_claim_that_fails_only_on_the_last_case_is_refuted():
    assert check(lambda x, k: (x, k) != ("bbbbb", 3), SMALL * bases()).verdict == "refuted"


def test_a_claim_that_should_fail_and_does_not_is_unexpected():
    assert not check(lambda x: True, expected="refuted").as_expected


@pytest.mark.parametrize("methods", [("enumeration",), ("hypothesis",), ()])
def test_hypotheses_that_no_case_meets_give_unknown(methods):
    def vacuous(x):
        assume(lzc(x) > len(x))
        return False

    result = check(vacuous, methods=methods)
    assert (result.verdict, result.as_expected) == ("unknown", False)


def test_only_cases_that_meet_the_hypotheses_count():
    def even(n):
        assume(n % 2 == 0)
        return True

    assert check(even, integers("n", 0, 9)).evidence[0].cases == 5


@pytest.mark.parametrize(
    ("test", "cause"),
    [
        (lambda x: 1 // (len(x) - 2) < 9, "x='aa' raised ZeroDivisionError"),
        (lambda x: None, "not None"),
        (lambda x: "true", "not 'true'"),
        (lambda x: AtMost(1, 1.5), "a float cannot decide"),
        (lambda x: AtMost(np.float32(1), 2), "a float cannot decide"),
        (lambda x: Equal(1 / 49 * 49, 1), "may differ by rounding"),
        (lambda x: LogAtMost(2 ** np.int64(64), 5), "has overflowed"),
    ],
)
def test_a_broken_claim_is_unknown_and_says_why(test, cause):
    result = check(test)
    assert result.verdict == "unknown"
    assert cause in result.evidence[0].error


def test_a_table_is_only_measured():
    result = check(lambda n: Table("t", ("n",), ((n,),)), one_of("n", 1), expected="measured")
    assert (result.verdict, result.as_expected) == ("measured", True)


def test_the_tightest_case_uses_the_largest_share_of_its_bound():
    result = check(lambda n: AtMost(n * (6 - n), 10), integers("n", 0, 6))
    assert result.tightest == Finding("n=3", "9 ≤ 10")


def test_bounds_are_decided_exactly():
    assert not LogAtMost(2**200 + 1, 2**200)
    assert AtMost(Fraction(1, 3), Fraction(1, 3))
    assert tightest([AtMost(9, 9), AtMost(0, -1), AtMost(1, 2)]) == AtMost(0, -1)
    assert str(Equal(1, 2)) == "1 ≠ 2"


TRUE = claim("true", over=SMALL)(lambda x: x != "cc")
PASSED = Evidence("enumeration", "some", 3)


@pytest.mark.parametrize(
    ("other", "verdict", "expected"),
    [
        (Evidence("prover", "all", 1, proof=True), "proved", "proved"),
        (Evidence("prover", "all", 0, proof=True), "checked", "proved"),
        (Evidence("prover", "all", 1, proof=True, error="stuck"), "unknown", "proved"),
        (Evidence("twin", "more", 9, error="a shard failed"), "unknown", "checked"),
        (Evidence("twin", "more", 9, counterexample=Finding("x='ab'")), "unknown", "checked"),
        (Evidence("twin", "more", 9, counterexample=Finding("x=")), "unknown", "checked"),
        (Evidence("twin", "more", 9, counterexample=Finding("x='cc'")), "refuted", "checked"),
    ],
)
def test_the_verdict_follows_from_all_the_evidence(other, verdict, expected):
    result = judge(TRUE, [PASSED, other])
    assert (result.verdict, result.expected) == (verdict, expected)


def test_results_do_not_depend_on_the_number_of_workers():
    claims = [claim(f"c{m}", over=SMALL)(lambda x: AtMost(lzc(x), 5)) for m in range(3)]
    runs = [verify(claims, Settings(Profile.QUICK, jobs=jobs)) for jobs in (1, 2)]
    assert runs[0] == runs[1]


@pytest.mark.parametrize(
    "value",
    [
        "a'\"b",
        -(2**70),
        Fraction(2, 5),
        ("a", Copy(0, 3)),
        DFA(((0, 1), (1, 0)), ("a", "b")),
        SLP({Nonterminal((0, 1)): ("a", "b")}, Nonterminal((0, 1))),
    ],
)
def test_a_case_reads_back(value):
    assert parse_case(TRUE, TRUE.show((value,))) == (value,)


@pytest.mark.parametrize("text", ["'ab'", "x=print(1)", "x=y", "x='a')+case(", "x=Fraction(1, 0)"])
def test_a_case_is_never_run_as_code(text):
    with pytest.raises(InputError, match="cannot read the case"):
        parse_arguments(text)


def test_a_verdict_cannot_be_declared():
    with pytest.raises(InputError, match="expects 'proved'"):
        claim("c", over=SMALL, expected="proved")
