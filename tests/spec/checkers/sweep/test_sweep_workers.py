"""Real workers, on a local pool and on a Dask cluster on loopback, and real kills."""

import json
import os
import socket
import subprocess
import sys
import threading
import time
from functools import partial

import pytest

from stringpred_spec import Profile, Settings, verify, words
from stringpred_spec.checkers.sweep import census, cluster, twins, workers
from stringpred_spec.checkers.sweep.checkpoint import Checkpoint
from stringpred_spec.checkers.sweep.workers import LocalPool
from stringpred_spec.paper import select

psutil = pytest.importorskip("psutil")  # it comes with the cluster extra

WORDS = 2**10 - 2

LOOPBACK = {
    "host": "127.0.0.1",
    "scheduler_port": 0,
    "dashboard_address": None,
    "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},  # its health routes: any free port
    "silence_logs": 50,
}

CLAIMS = """
import os, signal, time
from functools import cache
from pathlib import Path
from stringpred_spec import AtMost, claim, words

HERE = Path(__file__).parent

@cache
def weight(x):
    return x.count("ab")

@claim("c", over=words(1, binary=9, wide=0))
def c(x):
    with open(HERE / "visits", "a") as log:
        log.write(f"{x} {os.getpid()}\\n")
    if x == "abababa" and (HERE / "slow").exists():
        time.sleep(1.2)  # long enough for a checkpoint to fall due
    while x == "ababababa" and (HERE / "slow").exists():
        time.sleep(0.05)
    if x == "abababab" and (HERE / "kill").exists():
        (HERE / "kill").unlink()
        os.kill(os.getpid(), signal.SIGKILL)
    return AtMost(weight(x), len(x))
"""


@pytest.fixture(scope="module")
def scheduler():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as local:
        yield local.scheduler_address


@pytest.fixture(params=["pool", "dask"])
def where(request, monkeypatch):
    monkeypatch.setattr(workers, "_ALONE_SECONDS", -1)
    if request.param == "pool":
        return "--jobs", "2"
    return "--scheduler", request.getfixturevalue("scheduler")


@pytest.fixture
def command(tmp_path):
    (tmp_path / "claims.py").write_text(CLAIMS)
    return "check", str(tmp_path / "claims.py"), "--method", "enumeration", "--json"


def visits(tmp_path):
    """The words evaluated since the last call, each with its process."""
    lines = (tmp_path / "visits").read_text().splitlines()
    (tmp_path / "visits").unlink()
    return [(x, int(pid)) for x, pid in map(str.split, lines)]


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_the_counterexample_and_the_count_are_those_of_one_process(cli, where):
    # Later shards fail too, and finish first.
    expr = "(x != 'aaaaa' or not __import__('time').sleep(float(0.3))) and lzc(x) + n < 10"
    command = "check", "--expr", expr, "--max-length", 10, "--json"
    alone = cli(*command, "--jobs", 1)
    assert alone.json["counterexample"] == "aabba"
    assert cli(*command, *where).out == alone.out


def test_extremes_are_those_of_one_process(cli, where):
    command = "extremes", "--expr", "hdp_mistakes(x, 2) / lzc(x)", "--max-length", 8, "--json"
    assert cli(*command, *where).json == cli(*command, "--jobs", 1).json


def test_walks_are_those_of_one_process(where, monkeypatch):
    monkeypatch.setattr(twins, "REACH", words(1, binary=10, wide=5, symmetry="renaming"))
    monkeypatch.setattr(census, "shard_size", lambda *_: 64)
    claims = select(["lzp-mistake-bound", "hdp-state-bound-by-blocks"])
    spread = {"jobs": 2} if where[0] == "--jobs" else {"scheduler": where[1]}
    alone, shared = (
        verify(claims, Settings(Profile.QUICK, methods=("sweep",), **how)) for how in ({}, spread)
    )
    assert shared == alone
    assert [result.verdict for result in shared] == ["checked", "checked"]


def test_a_dask_worker_killed_mid_run_loses_no_shard(cli, command, scheduler, tmp_path):
    alone = cli(*command, "--jobs", 1).json
    visits(tmp_path)
    (tmp_path / "kill").touch()
    assert cli(*command, "--scheduler", scheduler).json == alone
    assert alone["claims"][0]["evidence"][0]["cases"] == WORDS
    killed, again, *_ = [pid for x, pid in visits(tmp_path) if x == "abababab"]
    assert len({killed, again, os.getpid()}) == 3


def test_a_killed_local_worker_gives_unknown_and_then_resumes(cli, command, tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "_ALONE_SECONDS", -1)
    alone = cli(*command, "--jobs", 1).json
    (tmp_path / "kill").touch()
    failed = cli(*command, "--jobs", 2, "--checkpoint", tmp_path / "run.json")
    (found,) = failed.json["claims"]
    assert (failed.status, found["verdict"]) == (1, "unknown")
    assert "a shard failed" in found["evidence"][0]["error"]
    assert cli(*command, "--jobs", 1, "--checkpoint", tmp_path / "run.json").json == alone


def test_a_killed_driver_resumes_with_no_shard_lost_or_repeated(cli, command, where, tmp_path):
    alone, path = cli(*command, "--jobs", 1).json, tmp_path / "run.json"
    (tmp_path / "slow").touch()
    visits(tmp_path)
    program = [sys.executable, "-m", "stringpred_spec", *command, *where, "--checkpoint", path]
    with subprocess.Popen(program, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as first:
        try:
            wait_until(lambda: path.exists() and Checkpoint.read(path).records)
            wait_until(lambda: "ababababa " in (tmp_path / "visits").read_text())
            children = psutil.Process(first.pid).children()
        finally:
            first.kill()
            (tmp_path / "slow").unlink()
    assert bool(children) == (where[0] == "--jobs")
    wait_until(lambda: all(map(has_ended, children)))
    (record,) = Checkpoint.read(path).records.values()
    assert 0 < record.visited < WORDS
    visits(tmp_path)
    second = subprocess.run(program, capture_output=True, text=True, timeout=120, check=True)
    assert json.loads(second.stdout) == alone
    listed = [x for (x,) in words(1, binary=9, wide=0).cases(Profile.QUICK)]
    evaluated = {x for x, _ in visits(tmp_path)}
    assert set(listed[record.visited :]) <= evaluated
    assert len(evaluated & set(listed[: record.visited])) <= 1  # the tightest case is replayed


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_worker_with_other_code_refuses_its_shards(cli, scheduler, monkeypatch):
    monkeypatch.setattr(cluster, "code_digest", lambda: "0" * 64)
    done = cli("check", "--expr", "True", "--max-length", 3, "--scheduler", scheduler)
    assert done.refused("other stringpred code")


def test_a_worker_refuses_to_run_a_helper_that_has_since_been_edited(cli, scheduler, tmp_path):
    (tmp_path / "claims.py").write_text(
        "from stringpred_spec import *\nfrom edited_helper import LIMIT\n"
        "c = claim('c', over=words())(lambda x: len(x) < LIMIT)"
    )
    (tmp_path / "edited_helper.py").write_text("LIMIT = 100")
    command = "check", tmp_path / "claims.py", "--method", "sweep", "--scheduler", scheduler
    assert cli(*command).status == 0
    (tmp_path / "edited_helper.py").write_text("LIMIT = 5")
    program = [sys.executable, "-m", "stringpred_spec", *command, "--json"]
    (found,) = json.loads(subprocess.run(program, capture_output=True, timeout=120).stdout)[
        "claims"
    ]
    # A worker that was only just restarted has the new helper, and finds the counterexample.
    assert found["verdict"] == "refuted" or "another edited_helper" in found["evidence"][0]["error"]


@pytest.mark.parametrize("listens", [False, True])
def test_a_scheduler_that_does_not_answer_is_an_error(cli, monkeypatch, listens):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.5)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        if listens:
            silent.listen()
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        done = cli("check", "--expr", "True", "--max-length", 3, "--scheduler", address)
    assert done.refused(f"cannot reach a Dask scheduler at {address}")


def test_a_cluster_without_workers_is_an_error(cli, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "IDLE_SECONDS", 0.5)
    with distributed.LocalCluster(n_workers=0, **LOOPBACK) as empty:
        address = empty.scheduler_address
        done = cli("check", "--expr", "True", "--max-length", 3, "--scheduler", address)
    assert done.refused("has had no worker")


def test_without_the_extra_the_install_command_is_given(cli, monkeypatch):
    monkeypatch.setattr("stringpred_spec.checkers.extras.find_spec", lambda name: None)
    done = cli("check", "--expr", "True", "--max-length", 3, "--scheduler", "")
    assert done.refused("[cluster]")


def test_a_pool_with_work_still_waiting_stops_quietly(monkeypatch):
    crashes = []
    monkeypatch.setattr(threading, "excepthook", crashes.append)
    pool = LocalPool(1)
    assert pool.result(pool.submit(int)) == 0
    for _ in range(20):
        pool.submit(partial(time.sleep, 600))
    time.sleep(0.5)  # for the worker to take one, which leaves room in its queue
    pool.close()
    assert crashes == []


def test_an_imported_file_travels_with_the_shards_of_a_family(cli, where, tmp_path):
    (tmp_path / "mine.py").write_text("def weight(x):\n    return x.count('ab')\n")
    scope = "--import", tmp_path / "mine.py", "--over", "periodic", "--size", 3, "--json"
    for command, expr in [("check", "weight(x) < 21"), ("extremes", "weight(x)")]:
        arguments = command, "--expr", expr, "--max-length", 60, *scope
        assert cli(*arguments, *where).json == cli(*arguments, "--jobs", 1).json
