"""`stringpred serve`: its answers, its errors, and the schema of both."""

import io
import json
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from jsonschema import Draft202012Validator

from stringpred_spec.oracle import answer, schema, server
from stringpred_spec.oracle.requests import OPS


def fits(message, part):
    document = {"$defs": schema()["$defs"], "$ref": f"#/$defs/{part}"}
    return Draft202012Validator(document).is_valid(message)


def served(*lines):
    sink = io.BytesIO()
    server.serve(io.BytesIO(b"\n".join(lines)), sink)
    return [json.loads(line) for line in sink.getvalue().splitlines()]


N = 10**18
QUERIES = [["ra", 3], ["sa", 0], ["isa", 0], ["lce", 0, 2], ["ipc", 7, 0], ["ipm", 7, 1]]
ANSWERS = [
    ({"op": "lz77", "word": [0, 1] * 4}, {"lengths": [1, 1, 6]}),
    ({"op": "lz77", "word": [2**80] * 20}, {"lengths": [1, 19]}),
    ({"op": "klz77", "word": [0, 1] * 4, "k": 2}, {"lengths": [1, 1, 2, 4]}),
    ({"op": "klz77", "word": [0] * 20, "k": 10**40}, {"lengths": [1] * 20}),
    (
        {"op": "lzp", "word": [1, 1, 1], "sigma": 2},
        {"predictions": [0, 0, 1], "allowed": [[0, 1], [0, 1], [1]]},
    ),
    (
        {"op": "hdp", "word": [1, 0, 1], "sigma": 2, "k": 2},
        {"predictions": [0, 0, 1], "allowed": [[0, 1], [0, 1], [1]]},
    ),
    (
        {"op": "hdp", "word": [1], "sigma": 9, "k": 10**40},
        {"predictions": [0], "allowed": [list(range(9))]},
    ),
    (
        {"op": "plurality", "word": [1], "sigma": 2, "measure": "ac", "k": 10**40},
        {"predictions": [0], "allowed": [[0, 1]]},
    ),
    ({"op": "slc", "word": [0, 0, 1] * 3}, {"value": 6}),
    ({"op": "ac", "word": [0] * 6 + [1, 0], "k": 2}, {"value": 3}),
    ({"op": "ac", "word": [0, 1, 2], "k": 10**40}, {"value": 3}),
    ({"op": "index", "factors": [], "queries": []}, {"answers": []}),
    (
        {"op": "index", "factors": [0, 1, [0, 6]], "queries": QUERIES},
        {"answers": [1, 6, 3, 6, 3, None]},
    ),
    (
        {"op": "index", "factors": [0, 1, [0, N - 2]], "queries": QUERIES[:4]},
        {"answers": [1, N - 2, N // 2 - 1, N - 2]},
    ),
    (
        {"op": "lzp_step", "factors": [], "sigma": 2, "symbol": 1},
        {"prediction": 0, "factors": [1], "allowed": [0, 1]},
    ),
    (
        {"op": "lzp_step", "factors": [0, 1, [0, N - 1]], "sigma": 2, "symbol": 0},
        {"prediction": 1, "factors": [0, 1, [0, N - 1], 0], "allowed": [1]},
    ),
    (
        {"op": "step", "predictor": "lzp", "sigma": 2, "k": 2, "state": "1111", "symbols": [1]},
        {"predictions": [1], "state": "11010", "allowed": [[1]]},
    ),
]


@pytest.mark.parametrize(("question", "reply"), ANSWERS)
def test_answers(question, reply):
    assert answer({"id": "a", **question}) == {"id": "a", **reply}
    assert fits({"id": "a", **question}, "request")
    assert fits({"id": "a", **reply}, "reply")


def test_hello_declares_every_op():
    reply = answer({"id": 0, "op": "hello", "protocol": 1})
    assert list(reply["ops"]) == list(OPS)
    assert fits(reply, "hello_reply")


ILL_FORMED = [
    {},
    {"op": ["lz77"]},
    {"op": "hello"},
    {"op": "hello", "protocol": True},
    {"op": "lz77"},
    {"op": "lz77", "word": "abab"},
    {"op": "lz77", "word": [True]},
    {"op": "lz77", "word": [0.5]},
    {"op": "lz77", "word": [-1]},
    {"op": "lz77", "word": [[0]]},
    {"op": "klz77", "word": [], "k": 1},
    {"op": "lzp", "word": [], "sigma": 0},
    {"op": "plurality", "word": [], "sigma": 2, "measure": "ac"},
    {"op": "plurality", "word": [], "sigma": 2, "measure": ["lzc"]},
    {"op": "index", "factors": [0, [0, 0]], "queries": []},
    {"op": "index", "factors": [0, [0, 2, 2]], "queries": []},
    {"op": "index", "factors": [0], "queries": [["lce", 0]]},
    {"op": "index", "factors": [0], "queries": [[["ra"], 0]]},
    {"op": "index", "factors": [0], "queries": [[]]},
]
OUT_OF_RANGE = [
    ({"op": "lz77", "word": [1.0]}, "invalid"),
    ({"op": "lzp", "word": [2], "sigma": 2}, "invalid"),
    ({"op": "index", "factors": [0, [1, 2]], "queries": []}, "invalid"),
    ({"op": "index", "factors": [0], "queries": [["sa", 1]]}, "invalid"),
    ({"op": "lzp_step", "factors": [0], "sigma": 2, "symbol": 2}, "invalid"),
    ({"op": "lzp_step", "factors": [0, 0, 0], "sigma": 2, "symbol": 0}, "invalid"),
    ({"op": "lzp_step", "factors": [0, [0, 2**30], 0], "sigma": 2, "symbol": 0}, "invalid"),
    ({"op": "lz78"}, "unsupported"),
    ({"op": "hello", "protocol": 2}, "unsupported"),
    ({"op": "lzp", "word": [0], "sigma": 10**30}, "too_large"),
    ({"op": "slc", "word": [0] * 65}, "too_large"),
    ({"op": "ac", "word": [0] * 49, "k": 2}, "too_large"),
    ({"op": "plurality", "word": [0] * 17, "sigma": 2, "measure": "lzc"}, "too_large"),
    ({"op": "index", "factors": [0, [0, 2**1100]], "queries": []}, "too_large"),
    ({"op": "index", "factors": [0] + [[0, 2**30]] * 1000, "queries": []}, "too_large"),
]


@pytest.mark.parametrize(("question", "error"), [(q, "invalid") for q in ILL_FORMED] + OUT_OF_RANGE)
def test_errors(question, error):
    reply = answer({"id": 7, **question})
    assert (reply["id"], reply["error"]) == (7, error)
    assert fits(reply, "error_reply")


@pytest.mark.parametrize("question", ILL_FORMED)
def test_the_schema_refuses_what_is_ill_formed(question):
    assert not fits({"id": 7, **question}, "request")


def test_slow_work_is_cut_short():
    queries = [["sa", 2**199 + i] for i in range(1000)]
    question = {"id": 1, "op": "index", "factors": [0, [0, 2**200]], "queries": queries}
    assert "raise --timeout" in answer(question, timeout=0.05)["message"]


def test_ties_too_many_to_list(monkeypatch):
    monkeypatch.setattr(server, "MAX_ALLOWED", 1000)
    assert answer({"id": 1, "op": "lzp", "word": [0, 1], "sigma": 501})["error"] == "too_large"


def test_no_line_ends_the_conversation(monkeypatch):
    monkeypatch.setattr(server, "MAX_REQUEST_BYTES", 300_000)
    good = b'{"id":9,"op":"lz77","word":[0]}'
    lines = {
        b"{": (None, "invalid"),
        b"\xff\xfe": (None, "invalid"),
        b"\0": (None, "invalid"),
        b"[1]": (None, "invalid"),
        b"[" * 200_000: (None, "invalid"),
        b'{"id":NaN}': (None, "invalid"),
        b'{"id":1e999}': (None, "invalid"),
        b'{"id":"\\ud800"}': ("\ud800", "invalid"),
        b'{"op":"lz77","word":[]}': (None, "invalid"),
        b'{"id":1,"op":"lz77","word":[' + b"9" * 100_001 + b"]}": (1, "too_large"),
        b" " * 3_000_000 + good: (None, "too_large"),
        b"\xef\xbb\xbf" + good + b"\r": (9, None),
        b"\n \n" + good: (9, None),
    }
    assert [(r["id"], r.get("error")) for r in served(*lines)] == list(lines.values())


SMALL = st.integers(-1, 3)
VALUES = st.recursive(
    SMALL | st.sampled_from([None, True, 1.0, 2**70, "ra", "lce", "ipm", "ac", "lzc"]),
    lambda inner: st.lists(inner, max_size=4),
    max_leaves=6,
)


@pytest.mark.parametrize("question", {q["op"]: q for q, _ in reversed(ANSWERS)}.values())
@given(data=st.data())
def test_any_value_under_any_key_gets_a_reply(question, data):
    key = data.draw(st.sampled_from(OPS[question["op"]].takes))
    reply = answer({"id": 1, **question, key: data.draw(VALUES)})
    assert reply.get("error") in ("invalid", "too_large") or OPS[question["op"]].gives[0] in reply


def test_the_command_answers_each_line_at_once_with_integers_of_any_size():
    command, big = [sys.executable, "-m", "stringpred_spec", "serve"], b"7" * 5000
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(b'{"id":%b,"op":"lz77","word":[%b]}\n' % (big, big))
        process.stdin.flush()
        assert process.stdout.readline() == b'{"id":%b,"lengths":[1]}\n' % big
    assert process.returncode == 0


def test_the_schema_is_printed_and_valid(cli):
    assert cli("serve", "--schema").json == schema()
    Draft202012Validator.check_schema(schema())
    assert cli("serve", "--timeout", "0").refused("positive number")
