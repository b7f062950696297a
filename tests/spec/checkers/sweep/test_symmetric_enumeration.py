"""Enumeration under a declared symmetry, in one process and in shards."""

from string import ascii_lowercase

import pytest

from stringpred import lzc, mistakes
from stringpred.errors import InputError
from stringpred.lzp import lzp
from stringpred_spec import AtMost, Profile, Settings, assume, bases, claim, verify, words
from stringpred_spec.checkers.sweep.conjecture import check_expression, word_tree
from stringpred_spec.language.expressions import Expression


@pytest.fixture(params=["enumeration", "sweep"])
def run(request):
    settings = Settings(profile=Profile.QUICK, methods=(request.param,))
    return lambda test, over: verify([claim("c", over=over)(test)], settings)[0]


def test_cases_and_the_words_they_stand_for_are_both_reported(run):
    (evidence,) = run(lambda x: True, words(1, binary=6, wide=4, symmetry="renaming")).evidence
    assert evidence.cases == 1 + 2 + 5 + 15 + 16 + 32
    assert evidence.stands_for == 4 + 16 + 64 + 256 + 32 + 64
    assert "symmetry" in evidence.trusted


def test_only_cases_that_meet_the_hypotheses_stand_for_anything(run):
    def test(x, k):
        assume(len(x) == 5 and k == 2)
        return True

    (evidence,) = run(test, words(symmetry="order") * bases()).evidence
    assert (evidence.cases, evidence.stands_for) == (31, 32)


def test_without_a_symmetry_nothing_is_stood_for(run):
    (evidence,) = run(lambda x: True, words(binary=5, wide=2)).evidence
    assert (evidence.cases, evidence.stands_for) == (1 + 3 + 9 + 8 + 16 + 32, None)


@pytest.mark.parametrize("symmetry", ["none", "order", "renaming"])
def test_the_counterexample_is_the_least_under_any_symmetry(run, symmetry):
    result = run(lambda x: lzc(x) == lzc(x[::-1]), words(symmetry=symmetry))
    assert result.counterexample.case == "x='aaabaa'"


@pytest.mark.parametrize("symmetry", ["order", "renaming"])
def test_a_symmetry_reaches_more_letters(run, symmetry):
    result = run(lambda x: len(set(x)) <= 3, words(symmetry=symmetry))
    assert result.counterexample.case == "x='abcd'"


def test_order_types_tell_apart_what_renaming_does_not(run):
    result = run(lambda x: list(x) == sorted(x), words(symmetry="order"))
    assert result.counterexample.case == "x='ba'"


@pytest.mark.parametrize(
    ("test", "least"),
    [
        (lambda x: not x.startswith("b"), "b"),
        (lambda x: "cb" not in x, "cb"),
        (lambda x: x != "bbabaab", "bbabaab"),
    ],
)
def test_a_false_declaration_hides_no_small_counterexample(run, test, least):
    assert run(test, words(symmetry="renaming")).counterexample.case == f"x={least!r}"


def test_a_false_declaration_is_caught_where_only_long_words_count(run):
    result = run(lambda x: not x.startswith("bab"), words(10, binary=10, symmetry="renaming"))
    assert result.counterexample.case == "x='babaaaaaaa'"


@pytest.mark.parametrize("symmetry", ["order", "renaming"])
@pytest.mark.parametrize(
    "test",
    [
        lambda x: AtMost(mistakes(lzp("abcd"), x), len(x)),
        lambda x: assume(x != "bb") or True,
        lambda x: x != "c" or 1 / 0,
    ],
)
def test_a_false_declaration_is_never_checked_even_if_the_claim_holds(run, test, symmetry):
    result = run(test, words(1, symmetry=symmetry))
    assert result.verdict == "unknown"
    assert "the declared symmetry is false" in result.evidence[0].error


def test_shards_give_the_tightest_case_of_one_pass():
    bound = claim("c", over=words(1) * bases())(lambda x, k: AtMost(x.count("ab") * k, 100))
    (evidence,) = verify([bound], Settings(profile=Profile.QUICK, methods=("sweep",)))[0].evidence
    cases = list(bound.over.cases(Profile.QUICK))
    last = max(reversed(cases), key=lambda case: bound(*case).tightness)
    assert (evidence.cases, evidence.tightest.case) == (len(cases), bound.show(last))


@pytest.mark.parametrize("symmetry", ["order", "renaming"])
@pytest.mark.parametrize(
    ("source", "alphabet", "lengths"),
    [
        ("'d' not in x", "abcd", (0, 3)),
        ("'z' not in x", ascii_lowercase, (5, 5)),
        ("'xq' not in x", ascii_lowercase, (1, 3)),
        ("x != 'dbc'", "abcd", (1, 3)),
        ("'f' not in x or len(set(x)) < 3", "abcdef", (6, 6)),
    ],
)
def test_a_declaration_is_tested_on_every_letter(symmetry, source, alphabet, lengths):
    with pytest.raises(InputError, match="the declared symmetry is false"):
        check_expression(Expression(source, alphabet), word_tree(alphabet, *lengths, symmetry))
