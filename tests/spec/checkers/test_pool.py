"""Workers end with the command, however it ends, and a lost worker leaves no verdict standing."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest

from stringpred_spec import Settings, claim, one_of, verify

psutil = pytest.importorskip("psutil")  # it comes with the cluster extra


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_workers_in_crosshair_end_with_the_command(how):
    command = "-m stringpred_spec verify --profile deep --method crosshair --jobs 2"
    with subprocess.Popen([sys.executable, *command.split()], stderr=subprocess.DEVNULL) as run:
        children = []

        def two_are_at_work():
            children[:] = psutil.Process(run.pid).children(recursive=True)
            return sum(child.cpu_times().user > 1.5 for child in children) == 2

        try:
            wait_until(two_are_at_work)
            run.send_signal(how)
            wait_until(lambda: all(map(has_ended, children)))
        finally:
            run.kill()
            for child in children:
                with suppress(psutil.NoSuchProcess):
                    child.kill()


def test_a_worker_that_dies_gives_unknown():
    dies = claim("dies", over=one_of("status", 1))(lambda status: os._exit(status))
    results = verify([dies] * 3, Settings(jobs=2, methods=("enumeration",)))
    assert [result.verdict for result in results] == ["unknown"] * 3
    assert "TerminatedWorkerError" in results[0].evidence[0].error
