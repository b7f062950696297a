"""The `step` op: states that are carried, measured, and never trusted."""

import shlex
import sys
from itertools import accumulate
from pathlib import Path

import oracle_variants as v
import pytest
from hypothesis import given
from hypothesis import strategies as st

from stringpred import InputError
from stringpred.hdp import hdp
from stringpred.lzp import lzp
from stringpred.protocol import final_state
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.strategies import integer_words
from stringpred_spec.oracle import ConformanceError, answer, assert_conforms, conform
from stringpred_spec.oracle.cases import cases
from stringpred_spec.oracle.states import state_size
from stringpred_spec.oracle.wire import too_many_digits

PROGRAM = """
import json, sys
from collections import Counter
def lzp(word):
    made, ends = [], []
    for t, a in enumerate(word):
        votes = Counter(word[j] for j in ends)
        made.append(max(sorted(votes), key=votes.get, default=0))
        ends = [j + 1 for j in ends if word[j] == a] or [j + 1 for j in range(t) if word[j] == a]
    return made
kept = dict()
def save(x): return "".join(map(str, x))
def load(state): return list(map(int, state))
{change}
for line in sys.stdin:
    q = json.loads(line)
    if q["op"] == "hello":
        limits = dict(max_length=100, max_sigma=2, predictors=["lzp"])
        reply = dict(protocol=1, name="mock", ops=dict(step=limits))
    else:
        past = [] if q["state"] is None else load(q["state"])
        x = past + q["symbols"]
        reply = dict(predictions=lzp(x)[len(past) :], state=save(x))
    print(json.dumps(dict(id=q["id"], **reply)), flush=True)
"""
HANDLES = """
def save(x):
    if len(x) < {0}: return "0" + "".join(map(str, x))
    kept[state := "1" + format(len(kept), "b")] = x
    return state
def load(state): return kept.get(state, []) if state[0] == "1" else list(map(int, state[1:]))
"""


@pytest.fixture(autouse=True)
def in_a_scratch_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(change="", **options):
    Path("mock.py").write_text(PROGRAM.format(change=change))
    return conform([sys.executable, "-IS", "mock.py"], timeout=600, **options)


def test_a_state_that_is_the_whole_history_passes_and_its_size_is_shown():
    report = run(strict=True)
    assert report.passed
    assert report.ops[0].skipped['its predictors of ["lzp"]']
    thue_morse, random = report.to_json()["states"]
    assert (thue_morse["length"], thue_morse["bits"], random["word"]) == (100, 100, "random")
    assert f"100 bits; the reference has {thue_morse['reference']}," in str(report)


def test_no_size_fails():
    request = {"op": "step", "predictor": "lzp", "sigma": 2, "state": None, "symbols": [1, 1, 1]}
    padded = "def save(x): return '0' * 3_000_000 + '1' * len(x)\n"
    padded += "def load(state): return [1] * state.count('1')"
    assert run(padded, replay=[request | {"cuts": [2]}]).passed


@pytest.mark.parametrize("from_length", [0, 80])
def test_memory_outside_the_state_is_lost_in_a_new_process(from_length, cli):
    (failure,) = run(HANDLES.format(from_length), shrink_seconds=0.5).failures
    assert (failure.kind, failure.request["restart"]) == ("wrong", True)
    assert failure.target.startswith("new-process")
    assert cli(*shlex.split(failure.replay)[1:]).status == 1
    run(replay=[failure.request])
    assert cli(*shlex.split(failure.replay)[1:]).status == 0


def test_a_state_that_forgets_is_caught_and_shrunk():
    (failure,) = run("def save(x): return ''.join(map(str, x[-2:]))", shrink_seconds=60).failures
    assert (failure.kind, len(failure.request["symbols"])) == ("wrong", 4)


@pytest.mark.parametrize(
    "state", ["None", "101", "'012'", "'0 1'", "[0, 1]", "dict()", "'\\ud800'"]
)
def test_a_malformed_state_is_named(state):
    (failure,) = run(f"def save(x): return {state}", shrink_seconds=0).failures
    assert failure.kind == "malformed"
    assert "not a string of 0 and 1" in str(failure)


def test_a_peek_within_a_piece_is_caught():
    def peeking(predictor, sigma, k, state, symbols):
        x = [*map(int, state or ""), *symbols]
        return v.lzp(x, sigma, v.peek)[len(state or "") :], "".join(map(str, x))

    with pytest.raises(ConformanceError, match=r"\(peek\)"):
        assert_conforms("step", peeking, predictors=["lzp"], max_sigma=2)


@given(integer_words(max_length=30, sigma=3), st.sampled_from([None, 2, 3]), st.integers(0, 30))
def test_serve_keeps_the_state_of_the_literal_predictor(x, k, cut):
    P, name = (hdp(k, range(3)), "hdp") if k else (lzp(range(3)), "lzp")
    ask = {"id": 0, "op": "step", "predictor": name, "sigma": 3, "k": k}
    first = answer({**ask, "state": None, "symbols": x[:cut]})
    second = answer({**ask, "state": first["state"], "symbols": x[cut:]})
    whole = answer({"id": 0, "op": name, "word": x, "sigma": 3, "k": k})
    for key in ("predictions", "allowed"):
        assert first[key] + second[key] == whole[key]
    state = final_state(P, x)
    assert len(second["state"]) == len(P.encode(state))
    assert P.votes(P.decode(second["state"])) == P.votes(state)


def test_the_reference_is_within_the_bound_that_is_shown():
    found = [case.request for case in cases("step", Profile.QUICK) if "restart" not in case.request]
    sizes = [state_size(q, "", 0) for q in found if len(q["symbols"]) <= 2048 and q["sigma"] < 999]
    assert max(size.reference - size.bound for size in sizes) == 0


@pytest.mark.parametrize(
    ("change", "error"),
    [
        ({"state": "2"}, "invalid"),
        ({"state": "0"}, "invalid"),
        ({"state": "101010"}, "invalid"),  # 0, 0, 0 is not greedy
        ({"state": "10" + "0" * 70 + "1" + "0" * 70}, "too_large"),
        ({"predictor": "hdp", "state": "11"}, "invalid"),  # no k
        ({"predictor": "hdp", "k": 2, "state": ""}, "invalid"),
        ({"predictor": "hdp", "k": 2, "sigma": 1, "state": "1010" * 99 + "0101"}, "too_large"),
        ({"predictor": "plurality"}, "invalid"),
        ({"symbols": [2]}, "invalid"),
        ({"cuts": [5]}, "invalid"),
    ],
)
def test_serve_names_a_bad_request(change, error):
    ask = {"id": 0, "op": "step", "predictor": "lzp", "sigma": 2, "state": None, "symbols": [0]}
    assert answer(ask | change)["error"] == error


def test_a_long_state_is_no_long_integer():
    digits = b"10" * 60_000
    lines = accumulate([b'{"state":"' + digits + b'"', b',"k":' + digits])
    assert list(map(too_many_digits, lines)) == [False, True]


def test_a_replay_cannot_start_from_a_state():
    request = {"op": "step", "predictor": "lzp", "sigma": 2, "state": "10", "symbols": [0]}
    with pytest.raises(InputError, match="null state"):
        run(replay=[request])
