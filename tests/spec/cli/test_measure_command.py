import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from random import Random

import pytest

from stringpred.automata import generates
from stringpred.factors import expand
from stringpred.slp import is_binary, size, value
from stringpred_spec.engines.witness import read_witness

SMALL = json.loads((Path(__file__).parents[1] / "engines/solvers/known_values.json").read_text())[
    "small"
]
HARD = "".join(Random(0).choices("ab", k=200))


@pytest.mark.parametrize("row", SMALL, ids=lambda row: row["word"])
def test_small_words(cli, row):
    x = row["word"]

    def witness(key, *arguments):
        answer = cli("measure", *arguments, x, "--json").json
        assert answer["value"] == answer["lower"] == answer["upper"] == row[key]
        assert answer["certified"] is False
        return read_witness(answer["witness"])

    assert expand(witness("lzc", "lzc")) == value(witness("slc", "slc")) == tuple(x)
    assert generates(witness("ac2", "ac"), x)
    assert generates(witness("ac3", "ac", "-k", 3), x)


def test_binary_is_counted_in_edges(cli):
    answer = cli("measure", "slc", "a" * 15, "--binary", "--json").json
    P = read_witness(answer["witness"])
    assert is_binary(P)
    assert answer["value"] == size(P) == 10


@pytest.mark.parametrize(
    ("measure", "word", "expected"),
    [
        ("lzc", "", 0),
        ("slc", "", 0),
        ("ac", "", 1),
        ("lzc", "a", 1),
        ("slc", "a", 0),
        ("ac", "a", 1),
    ],
)
def test_the_shortest_words(cli, measure, word, expected):
    assert cli("measure", measure, word, "--json").json["value"] == expected
    assert f" = {expected}\n" in cli("measure", measure, word).out


def test_for_a_person(cli):
    assert cli("measure", "slc", "[b][b][b]").out == "SLC = 6\n  R0 → R1 R1 R1\n  R1 → [ b ]\n"
    assert cli("measure", "ac", "0110").out.endswith("  0, 0 → 0 1\n  1, 1 → 1 0\n")
    assert cli("measure", "lzc", "aaaa").out == "LZC = 2\n  0: a (new)\n  1: aaa (copied from 0)\n"


def test_a_long_witness_is_cut_short(cli):
    lines = cli("measure", "lzc", ",".join(map(str, range(300, 400)))).out.splitlines()
    assert (lines[0], len(lines)) == ("LZC = 100", 62)
    assert "--json" in lines[-1]


def test_integers_from_a_file(cli, tmp_path):
    (tmp_path / "x").write_text("1000, -5, 1000, -5, 1000, -5\n")
    answer = cli("measure", "slc", "--file", tmp_path / "x", "--json").json
    assert value(read_witness(answer["witness"])) == (1000, -5) * 3


def test_a_timeout(cli):
    done = cli("measure", "ac", HARD, "--timeout", 0.2, "--certify", "--json")
    answer = done.json
    assert (done.status, answer["value"], answer["certified"]) == (0, None, False)
    assert answer["lower"] < answer["upper"] == len(answer["witness"]["delta"])
    assert "not settled: the time limit" in done.err


def test_a_certificate_that_is_not_ready_leaves_the_old_file(cli, tmp_path):
    path = tmp_path / "c.json"
    path.write_text("old")
    done = cli("measure", "slc", HARD, "--timeout", 0.01, "--certificate", path)
    assert (done.status, path.read_text()) == (2, "old")
    assert "≤ SLC ≤" in done.out
    assert "was not written" in done.err


@pytest.mark.parametrize(("measure", "graph"), [("lzc", "lz77"), ("slc", "slp"), ("ac", "dfa")])
def test_dot(cli, tmp_path, measure, graph):
    assert cli("measure", measure, "abaababa", "--dot", tmp_path / "w.dot").status == 0
    assert (tmp_path / "w.dot").read_text().startswith(f"digraph {graph} {{")


@pytest.mark.parametrize("k", [2, 3])
def test_walnut_gives_the_word_back(cli, tmp_path, k):
    x, path = "1001111011000010", tmp_path / "W.txt"
    assert cli("measure", "ac", x, "-k", k, "--walnut", path).status == 0
    assert cli("generate", "--walnut", path, "-n", len(x), "--json").json["symbols"] == list(x)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["ac", "ab", "-k", 1], "at least 2"),
        (["ac", "ab", "-k", 10**9], "smaller k"),
        (["slc", "abc", "--alphabet", "ab"], "not in the alphabet"),
        (["slc", "--file", "no/such/file"], "cannot read"),
        (["slc"], "either a word or --file"),
        (["slc", "ab" * 50_001], "use a prefix"),
        (["ac", "ab", "--binary"], "applies to slc"),
        (["lzc", "ab", "--certify"], "only slc and ac"),
        (["slc", "ab", "--walnut", "W.txt"], "applies to ac"),
        (["slc", "ab", "--timeout", 0], "positive"),
        (["slc", "ab", "--timeout", "nan"], "positive"),
        (["slc", "ab", "--dot", "no/such/w.dot"], "directory does not exist"),
        (["slc", "ab", "--dot", "."], "it is a directory"),
        (["slc", "--file", "x", "--dot", "x"], "named twice"),
    ],
)
def test_bad_input(cli, arguments, cause):
    assert cli("measure", *arguments).refused(cause)


@pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")
def test_ctrl_c_prints_the_bounds_so_far():
    script = """if True:
        import signal, sys
        from stringpred_spec.cli.main import main
        from stringpred_spec.engines.solvers import bounded

        def announcing(*arguments, until=bounded.until):
            for step in until(*arguments):
                print("searching", file=sys.stderr, flush=True)
                yield step

        bounded.until = announcing
        signal.signal(signal.SIGINT, signal.default_int_handler)
        main(sys.argv[1:])
    """
    command = [sys.executable, "-c", script, "measure", "ac", HARD, "--timeout", "inf", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as p:
        try:
            assert "searching\n" in iter(p.stderr.readline, "")
            time.sleep(0.3)
            p.send_signal(signal.SIGINT)
            out, err = p.communicate(timeout=120)
        finally:
            p.kill()
    answer = json.loads(out)
    assert (p.returncode, answer["value"]) == (130, None)
    assert generates(read_witness(answer["witness"]), HARD)
    assert "Traceback" not in err
