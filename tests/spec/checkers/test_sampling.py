"""Hypothesis reaches long repetitive words, steers, shrinks, repeats, and leaves no trace."""

import os
import subprocess
import sys

import hypothesis
import pytest

from stringpred.lz77 import lzc
from stringpred_spec import AtMost, Profile, Settings, Verdict, claim, integers, verify, words
from stringpred_spec.checkers.results import replay_command
from stringpred_spec.language.strategies import integer_words, repetitive_words


def sampled(test, over=None, **settings):
    stated = claim("sampled", over=over or words())(test)
    return verify([stated], Settings(methods=("hypothesis",), **settings))[0]


def drawn(over=None, **settings):
    seen = []
    result = sampled(lambda x: seen.append(x) is None, over, **settings)
    assert result.evidence[0].cases == len(seen) == len(set(seen))
    return seen


def test_many_words_are_long_and_repetitive_but_not_trivial():
    sample = drawn(words(beyond=300))
    assert sum(len(x) >= 150 and 5 <= lzc(x) <= len(x) // 5 for x in sample) >= len(sample) // 4
    assert {len(set(x)) for x in sample} >= {2, 3, 4}


@pytest.mark.parametrize(("least", "most", "letters"), [(0, 2, "a"), (1, 9, "xy"), (40, 40, "abc")])
@hypothesis.given(data=hypothesis.strategies.data())
def test_words_keep_to_their_lengths_and_letters(data, least, most, letters):
    x = data.draw(repetitive_words(least, most, letters))
    assert least <= len(x) <= most
    assert set(x) <= set(letters)


@pytest.mark.parametrize("sigma", [1, 2, 2**70])
@hypothesis.given(data=hypothesis.strategies.data())
def test_integer_words_keep_below_sigma(data, sigma):
    assert all(0 <= a < sigma for a in data.draw(integer_words(1, 20, sigma)))


def test_it_steers_to_a_tight_case_that_chance_would_miss(monkeypatch):
    def tightest():
        peak = integers("t", 0, up_to=1, beyond=10**6)
        bound = sampled(
            lambda t: AtMost(10**6 - abs(t - 654321), 10**6), peak, profile=Profile.DEEP
        )
        return abs(int(bound.tightest.case.removeprefix("t=")) - 654321)

    steered = tightest()
    monkeypatch.setattr(hypothesis, "target", lambda score: score)
    assert 10 * steered < tightest()


def test_a_failure_is_shrunk_and_has_a_command_that_replays_it():
    result = sampled(lambda x: len(x) < 30 or x[28] == x[29])
    assert result.verdict == Verdict.REFUTED
    assert len(result.counterexample.case) == len("x=''") + 30
    assert "--case" in replay_command(result, "stringpred verify")


def test_shrinking_does_not_trade_a_counterexample_for_an_error():
    def raises_on_the_way_down(t):
        if t >= 1000:
            failed.append(t)
        elif failed:
            raise ValueError
        return t < 1000

    failed = []
    over = integers("t", 0, up_to=1, beyond=10**6)
    assert sampled(raises_on_the_way_down, over).verdict == Verdict.REFUTED


def test_a_claim_that_raises_is_unknown():
    result = sampled(lambda x: x[30] == x[30])
    assert result.verdict == Verdict.UNKNOWN
    assert "raised IndexError" in result.evidence[0].error


def test_the_seed_fixes_the_sample():
    assert drawn(seed=1) == drawn(seed=1) != drawn(seed=2)


SAMPLE = """
import os, sys
from hypothesis import strategies as st
from stringpred_spec import *
if sys.argv[1:]:
    import other_constants
texts = domain("texts", lambda _: [], 0, lambda: st.text(st.characters(categories=["Lu"])))
stated = claim("c", over=words() * texts)(lambda x, u: print(x, ascii(u)) is None)
verify([stated], Settings(methods=("hypothesis",)))
"""


def test_other_processes_draw_the_same_sample_and_write_nothing(tmp_path):
    (tmp_path / "other_constants.py").write_text(f"VALUES = {[*range(64), 'ABC', 'XYZ']}")

    def run(name, mode, *arguments, **variables):
        cwd = tmp_path / name
        cwd.mkdir(mode)
        env = os.environ | {"PYTHONPATH": str(tmp_path)} | variables
        command = [sys.executable, "-c", SAMPLE, *arguments]
        ended = subprocess.run(command, cwd=cwd, env=env, capture_output=True, timeout=300)
        assert (ended.returncode, ended.stderr, list(cwd.iterdir())) == (0, b"", [])
        return ended.stdout

    plain = run("writable", 0o755, PYTHONHASHSEED="1")
    assert len(plain.splitlines()) > 40
    assert plain == run("read-only", 0o555, "import more", PYTHONHASHSEED="2", CI="true")
