"""`stringpred vectors`."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from stringpred import InputError
from stringpred_spec.oracle import answer
from stringpred_spec.oracle.answers import MAX_SHOWN, expect
from stringpred_spec.oracle.faults import Fault
from stringpred_spec.oracle.requests import OPS
from stringpred_spec.oracle.vectors import read_vectors

SAMPLE = Path(__file__).parents[1] / "oracle/data/vectors-v1.json"


def test_every_op_has_vectors_whose_canonical_answer_is_allowed(cli):
    document = cli("vectors", "--max-entries", "12").json
    assert (document["format"], document["version"]) == ("stringpred-vectors", 1)
    found = document["vectors"]
    assert {vector["request"]["op"] for vector in found} == set(OPS)
    assert {vector["target"] for vector in found} == set(document["targets"])
    assert len({vector["id"] for vector in found}) == len(found)
    for vector in found:
        for key, value in vector["canonical"].items():
            allowed = vector["allowed"][key]
            by_entry = key in ("predictions", "answers", "factors")
            for a, choices in zip(value, allowed, strict=True) if by_entry else [(value, allowed)]:
                assert choices is None or a in choices


def test_the_listed_matches_and_sources_are_exactly_those_that_pass(cli):
    found = cli("vectors", "--op", "index", "--op", "lzp_step", "--max-entries", "4").json[
        "vectors"
    ]
    choices_seen = 0
    for vector in (vector for vector in found if vector["length"] <= 7):
        expected, key = expect(vector["request"]), [*vector["canonical"]][-1]
        for i, entry in enumerate(right := vector["canonical"][key]):
            if key == "answers" and vector["request"]["queries"][i][0] != "ipm":
                continue
            passing = []
            for j in range(vector["length"]):
                other = [j, entry[1]] if isinstance(entry, list) else j
                reply = {**vector["canonical"], key: [*right[:i], other, *right[i + 1 :]]}
                try:
                    expected.judge(reply, strict=True)
                except Fault:
                    continue
                passing.append(other)
            assert vector["allowed"][key][i] == (passing or [entry])
            choices_seen += len(passing) > 1
    assert choices_seen > 50


def test_another_process_writes_the_same_bytes(cli, tmp_path):
    options = ["vectors", "--op", "lzp", "--max-entries", "40"]
    done = cli(*options, "--out", tmp_path / "v.json", "--json")
    assert done.json["count"] == len(read_vectors(tmp_path / "v.json"))
    other = subprocess.check_output(
        [sys.executable, "-m", "stringpred_spec", *options],
        env={**os.environ, "PYTHONHASHSEED": "7"},
    )
    assert other == (tmp_path / "v.json").read_bytes()


def test_standard_output_by_name_gets_the_document_alone(tmp_path):
    (log := tmp_path / "log").write_text("before\n")
    options = ["vectors", "--op", "slc", "--max-entries", "1", "--out", "/dev/stdout"]
    with log.open("a") as stream:
        subprocess.run([sys.executable, "-m", "stringpred_spec", *options], stdout=stream)
    first, rest = log.read_text().split("\n", 1)
    assert (first, json.loads(rest)["version"]) == ("before", 1)


def test_version_1_vectors_still_open_and_hold():
    found = read_vectors(SAMPLE)
    assert len(found) == 9
    for vector in found:
        assert answer({"id": 0, **vector["request"]}).items() >= vector["canonical"].items()
        assert expect(vector["request"]).allowed(MAX_SHOWN) == vector["allowed"]


def test_a_later_version_is_refused(tmp_path):
    (tmp_path / "v.json").write_text(json.dumps({"format": "stringpred-vectors", "version": 2}))
    with pytest.raises(InputError, match="version 2"):
        read_vectors(tmp_path / "v.json")


def test_bad_input_is_refused(cli, tmp_path):
    assert cli("vectors", "--op", "lz78").refused("no op 'lz78'")
    assert cli("vectors", "--max-entries", "-1").refused("cannot be negative")
    assert cli("vectors", "--op", "slc", "--out", tmp_path / "no/v.json").refused("cannot write")
