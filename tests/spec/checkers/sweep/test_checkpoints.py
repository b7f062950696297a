"""A checkpoint resumes its own run, and no other."""

import json
from pathlib import Path

import pytest

from stringpred_spec import words
from stringpred_spec.checkers.sweep import census, driver, twins
from stringpred_spec.checkers.sweep.account import Account
from stringpred_spec.checkers.sweep.checkpoint import Checkpoint


@pytest.fixture
def path(tmp_path):
    return tmp_path / "run.json"


@pytest.fixture
def run(cli, path):
    def run(command="check", expr="lzc(x) <= n", length=8, *rest):
        options = "--max-length", length, "--jobs", 1, "--checkpoint", path, "--json"
        return cli(command, "--expr", expr, *options, *rest)

    return run


@pytest.mark.parametrize(
    ("command", "value"), [("check", "n > 0"), ("check", "n < 8"), ("extremes", "lzc(x) / log2(3)")]
)
def test_an_error_is_not_recorded_and_the_same_command_goes_on(
    cli, run, path, tmp_path, command, value
):
    expr = f"(x != 'abababa' or open({str(tmp_path / 'gate')!r}).close() or 1) and {value}"
    assert run(command, expr).refused("x='abababa' raised FileNotFoundError")
    (record,) = Checkpoint.read(path).records.values()
    assert 100 < record.visited < 126 + int("0101010", 2) + 1
    (tmp_path / "gate").touch()
    whole = cli(command, "--expr", expr, "--max-length", 8, "--jobs", 1, "--json")
    resumed = run(command, expr)
    assert (resumed.out, resumed.status) == (whole.out, whole.status)
    assert f"resuming after {record.visited}" in resumed.err
    assert run(command, expr).out == whole.out


@pytest.mark.parametrize("pruned", [False, True])
def test_an_interrupted_walk_resumes_without_repeating_a_shard(cli, path, monkeypatch, pruned):
    monkeypatch.setattr(twins, "REACH", words(1, binary=11, wide=5, symmetry="renaming"))
    monkeypatch.setattr(census, "shard_size", lambda *_: 64)
    command = "verify", "lzp-mistake-bound", "--method", "sweep", "--jobs", 1, "--json"
    monkeypatch.setattr(twins, "cut", lambda *_: (40, 4) if pruned else None)
    whole, walk, walked, stops = cli(*command).json, census._walk, [], [KeyboardInterrupt]

    def interrupted(walker, tree, most, pieces):
        if (most == 4 if pruned else len(walked) == 9) and len(walked) % 2 and stops:
            raise stops.pop()
        walked.append((most, *pieces))
        return walk(walker, tree, most, pieces)

    monkeypatch.setattr(census, "_walk", interrupted)
    assert cli(*command, "--checkpoint", path).status == 130
    assert cli(*command, "--checkpoint", path).json == whole
    assert len(walked) == len(set(walked)) > 20
    other = "verify", "lzp-state-bound", "--checkpoint", path
    assert cli(*other).refused("another claim or scope")


@pytest.mark.parametrize(
    "other",
    [
        ("check", "lzc(x) <= n + 1"),
        ("extremes",),
        ("check", "lzc(x) <= n", 9),
        ("check", "lzc(x) <= n", 8, "--min-length", 2),
        ("check", "lzc(x) <= n", 8, "--alphabet", "ba"),
        ("check", "lzc(x) <= n", 8, "--symmetry", "renaming"),
    ],
)
def test_another_claim_or_scope_is_refused_and_the_file_is_kept(run, path, other):
    assert run().status == 0
    before = path.read_bytes()
    assert run(*other).refused("another claim or scope")
    assert path.read_bytes() == before


def test_other_code_is_refused(run, monkeypatch):
    run()
    monkeypatch.setattr(driver, "code_digest", lambda: "0" * 64)
    assert run().refused("other code")


def test_an_edited_claim_file_is_refused(cli, path, tmp_path):
    text = "from stringpred_spec import *\nc = claim('c', over=words())(lambda x: len(x) < {})"
    command = "check", tmp_path / "claims.py", "--method", "enumeration", "--checkpoint", path
    (tmp_path / "claims.py").write_text(text.format(99))
    assert cli(*command).status == cli(*command).status == 0
    assert cli(*command, "--profile", "quick").refused("another claim or scope")
    (tmp_path / "claims.py").write_text(text.format(5))
    assert cli(*command).refused("another claim or scope")


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: text[: len(text) // 2], "not valid JSON"),
        (lambda text: text.replace('"cases": 510', '"cases": 511'), "damaged"),
        (lambda text: text.replace('"version": 1', '"version": 2'), "version 2"),
        (lambda text: json.dumps({"my": "notes"}), "not a file of the format"),
    ],
)
def test_a_damaged_or_foreign_file_is_refused_and_kept(run, path, damage, cause):
    run()
    path.write_text(text := damage(path.read_text()))
    assert run().refused(cause)
    assert path.read_text() == text


def test_a_path_that_cannot_be_written_fails_before_any_work(cli, tmp_path):
    command = "check", "--expr", "1 / 0", "--max-length", 3, "--checkpoint"
    assert cli(*command, tmp_path).refused("a checkpoint is a file")
    assert cli(*command, tmp_path / "missing" / "run.json").refused("cannot write")


def test_version_1_still_opens():
    (record,) = Checkpoint.read(Path(__file__).with_name("checkpoint-v1.json")).records.values()
    total = Account.load(record.total)
    assert (record.visited, total.cases, total.counterexample.case) == (30, 17, "x='aaba'")
