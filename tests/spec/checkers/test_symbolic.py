"""CrossHair counts only when it has followed every path, and its failures replay."""

import json
import subprocess
import sys
from dataclasses import replace

import pytest

from faults.planting import contracts_off, planted
from stringpred.lz77 import lz77
from stringpred_spec import Profile, Settings, Verdict, assume, claim, verify, words
from stringpred_spec.checkers import symbolic
from stringpred_spec.checkers.replay import parse_case
from stringpred_spec.checkers.symbolic import paths
from stringpred_spec.checkers.symbolic.paths import Exploration, explore
from stringpred_spec.paper import select
from stringpred_spec.paper.by_id import HARNESSES


def by_crosshair(name, up_to=3):
    smaller = replace(*select([name]), by=(replace(HARNESSES[name], up_to=up_to),))
    return verify([smaller], Settings(methods=("crosshair",)))[0]


def test_there_is_one_path_for_each_order_of_three_integers():
    assert explore(lambda v: len(sorted(v)) == 3 and v[0] - v[0] == 0, 3) == Exploration(paths=6)


def test_it_finds_the_one_integer_that_fails():
    assert explore(lambda v: 3 * v[0] != 10**30 + 2, 1).witness == ((10**30 + 2) // 3,)


def test_an_exception_is_a_failure():
    assert explore(lambda v: 1 // (v[0] - 41) < 2, 1).witness == (41,)


def test_a_property_that_returns_nothing_is_not_confirmed():
    assert explore(lambda v: None, 1).witness is not None


def test_paths_outside_the_hypotheses_are_not_counted():
    assert explore(lambda v: assume(v[0] > 0) or v[0] >= 1, 1) == Exploration(paths=1)
    assert explore(lambda v: assume(v[0] > v[0]), 1) == Exploration(paths=0)


def test_too_many_paths_are_not_confirmed():
    found = explore(lambda v: len(sorted(v)) == 3, 3, max_paths=5)
    assert found.gap == "there are more than 5 paths"


def test_a_path_that_the_solver_gives_up_on_is_not_confirmed(monkeypatch):
    monkeypatch.setattr(paths, "_EFFORT", 1000)
    found = explore(lambda v: v[0] ** 3 + v[1] ** 3 + v[2] ** 3 != 33, 3)
    assert found.witness is None
    assert "could not follow" in found.gap


@pytest.mark.parametrize("name", HARNESSES)
def test_each_harness_confirms_its_claim_and_names_a_case_of_it(name):
    up_to = {"lzp-mistake-bound": 9, "lzp-predict-correct": 2}.get(name, 3)
    with contracts_off():
        result = by_crosshair(name, up_to)
    assert result.verdict == Verdict.CHECKED
    *_, question = HARNESSES[name].questions(up_to)
    case = question.case(tuple(range(question.unknowns, 0, -1)))
    assert parse_case(result.claim, result.claim.show(case)) == case
    assert result.claim(*case)


def test_lz77_has_one_path_for_each_pattern_of_equal_symbols():
    bell_numbers = [1, 1, 2, 5, 15]
    assert by_crosshair("lz77-is-greedy", 4).evidence[0].cases == sum(bell_numbers)


def test_the_profiles_reach_the_promised_lengths():
    promised = {
        "lz77-is-greedy": 7,
        "hdp-update-correct": 8,
        "pattern-range-correct": 4,
        "lzp-update-correct": 5,
        "lzp-predict-correct": 4,
    }
    assert all(Profile.DEEP.pick(HARNESSES[name].up_to) >= n for name, n in promised.items())
    assert not any(symbolic.applies(c, Settings(Profile.QUICK)) for c in select(HARNESSES))


def test_a_users_claim_of_the_same_name_gets_no_harness():
    assert not symbolic.applies(claim("lz77-is-greedy", over=words())(lambda x: True), Settings())


def test_a_fault_on_four_distinct_symbols_comes_back_as_a_word():
    fault = "return (4,) if len(x) == 4 and x[3] < x[1] < x[0] < x[2] else tuple(lengths)"
    with contracts_off(), planted(lz77, "return tuple(lengths)", fault):
        assert by_crosshair("lz77-is-greedy", 4).counterexample.case == "x='cbda'"


def test_a_fault_that_no_case_of_the_claim_shows_is_an_error():
    fault = "return () if 1000003 in tuple(x) else tuple(lengths)"
    with contracts_off(), planted(lz77, "return tuple(lengths)", fault):
        result = by_crosshair("lz77-is-greedy")
    assert result.verdict == Verdict.UNKNOWN
    assert "the claim holds on it" in result.evidence[0].error


def test_a_fault_is_found_under_python_optimised():
    program = (
        "import sys, stringpred.lz77; from stringpred_spec.cli.main import main;"
        "sys.modules['stringpred.lz77']._match_length = lambda x, i, l: 0;"
        "main(['verify', 'lz77-is-greedy', '--method', 'crosshair', '--json'])"
    )
    ended = subprocess.run(
        [sys.executable, "-O", "-c", program], capture_output=True, text=True, timeout=300
    )
    assert ended.returncode == 1
    assert json.loads(ended.stdout)["claims"][0]["verdict"] == "refuted"
