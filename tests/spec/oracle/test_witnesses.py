"""A witness in a reply must produce the word, and have the size given."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from stringpred_spec.engines import fast, solvers
from stringpred_spec.engines.witness import witness_json
from stringpred_spec.oracle import assert_conforms
from stringpred_spec.oracle.answers import expect
from stringpred_spec.oracle.faults import Fault

X = [0, 1, 0, 1, 0, 1, 1]
FINDERS = {"lz77": fast.lz77_factors, "slc": solvers.smallest_slp, "ac": solvers.smallest_dfa}


def reply_to(op, x, *k):
    canonical = expect({"op": op, "word": x, **dict(zip("k", k, strict=False))}).canonical
    return {**canonical, "witness": witness_json(FINDERS[op](x, *k))}


def judged(op, change, x=X):
    k = {"k": 2} if op == "ac" else {}
    reply = reply_to(op, x, *k.values())
    reply["witness"] = reply["witness"] | change if isinstance(change, dict) else change
    try:
        expect({"op": op, "word": x, **k}).judge(reply, strict=True)
    except Fault as fault:
        return f"{fault.kind}: {fault.message}"
    return "passed"


@pytest.mark.parametrize("op", FINDERS)
def test_the_witnesses_of_measure_pass_and_are_counted(op):
    report = assert_conforms(op, lambda *values: reply_to(op, *values), max_length=5)
    assert f"witnesses checked: {report.ops[0].passed}" in report.notes


R = [{"rule": i} for i in range(200)]


@pytest.mark.parametrize(
    ("op", "change", "said"),
    [
        ("lz77", None, "passed"),
        ("lz77", {"factors": [0, 1, [0, 4], [3, 1]]}, "passed"),
        ("lz77", {"factors": [0, 1, [1, 4], 1]}, "wrong: the witness does not produce"),
        ("lz77", {"factors": ["0", "1", [0, 4], "1"]}, "wrong: the witness does not produce"),
        ("lz77", {"factors": X}, "wrong: the factors of the witness do not have the lengths"),
        ("lz77", {"factors": [0, 1, [0, 10**30], 1]}, "wrong: the factors"),
        ("lz77", {"factors": [0, 1, [2, 4], 1]}, "malformed: bad witness: factor 2"),
        ("lz77", {"factors": [False, True, [0, 4], True]}, "malformed"),
        ("lz77", {"kind": "slp", "rules": [X], "root": R[0]}, "malformed"),
        ("lz77", [0, 1], "malformed"),
        ("slc", {"rules": [[R[1], R[1], R[1], 1], [0, 1]]}, "passed"),
        ("slc", {"rules": [[R[1], R[1], R[1], 0], [0, 1]]}, "wrong: the value of the program"),
        ("slc", {"rules": [X]}, "wrong: the witness has size 7, not 6"),
        ("slc", {"rules": [[r, r] for r in R[1:]] + [[0, 1]]}, "wrong: the witness has size 400"),
        ("slc", {"rules": [[R[0], R[1], R[1], 1], [0, 1]]}, "malformed: bad witness: the rules"),
        ("slc", {"version": 2}, "malformed"),
        ("ac", {"tau": [1, 1, 1]}, "wrong: the automaton does not generate"),
        ("ac", {"delta": [[0, 0]] * 9, "tau": [0] * 9}, "wrong: the witness has size 9"),
        ("ac", {"delta": [[0, 1, 2]] * 3, "k": 3}, "wrong: the witness is not an automaton in"),
        ("ac", {"k": 3}, "malformed"),
        ("ac", {"delta": [[0, 9]] * 3}, "malformed"),
        ("ac", {"delta": []}, "malformed"),
    ],
)
def test_a_witness_is_judged(op, change, said):
    assert judged(op, change).startswith(said)


def test_an_automaton_may_read_more_digits_than_the_least():
    swaps = {"delta": [[1, 0], [0, 1]], "tau": [0, 1], "q0": 0}  # 1001 from two digits
    assert judged("ac", swaps, x=[0, 1, 1, 0]) == judged("ac", swaps, x=[1, 0, 0, 1]) == "passed"


VALUES = st.recursive(
    st.integers(-1, 3) | st.sampled_from([None, True, 1.0, 2**70, "slp", "dfa", "lz77", *R[:3]]),
    lambda inner: st.lists(inner, max_size=3),
    max_leaves=8,
)


@pytest.mark.parametrize("op", FINDERS)
@given(data=st.data())
def test_any_value_under_any_key_gets_a_verdict(op, data):
    keys = sorted(reply_to(op, X, *[2] * (op == "ac"))["witness"])
    verdict = judged(op, {data.draw(st.sampled_from(keys)): data.draw(VALUES)})
    assert verdict.startswith(("passed", "wrong", "malformed"))
