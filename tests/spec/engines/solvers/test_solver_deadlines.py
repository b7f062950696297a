"""Time limits, interruption, and the process behind them."""

import math
import multiprocessing
import os
import time
from functools import partial
from random import Random

import pytest

from stringpred import slp
from stringpred.errors import InputError, LimitError
from stringpred_spec.engines.solvers import Interrupted, Problem, solve
from stringpred_spec.engines.solvers.problem import witness_fault, witness_size
from stringpred_spec.engines.solvers.worker import until

HARD = "".join(Random(0).choices("ab", k=400))


def is_valid(problem, solution):
    return (
        1 <= solution.lower <= solution.upper == witness_size(solution.witness)
        and witness_fault(problem, solution.witness) is None
    )


@pytest.mark.parametrize("measure", ["slc", "binary-slc", "ac"])
@pytest.mark.parametrize("timeout", [1e-9, 0.6])
def test_a_timeout_gives_bounds_and_a_witness(measure, timeout):
    problem = Problem(measure, HARD[:160])
    solution = solve(problem, timeout=timeout, certify=True)
    assert is_valid(problem, solution)
    assert solution.value is solution.certificate is None
    assert "time limit" in solution.stopped


@pytest.mark.parametrize("measure", ["slc", "ac"])
def test_ten_thousand_symbols(measure):
    problem = Problem(measure, Random(0).choices("ab", k=10_000))
    solution = solve(problem, timeout=0.3)
    assert is_valid(problem, solution)
    assert solution.upper < 5000


def test_a_formula_past_the_limit_ends_the_search_early():
    problem = Problem("ac", Random(0).choices("ab", k=1500))
    solution = solve(problem, timeout=120)
    assert is_valid(problem, solution)
    assert "clauses" in solution.stopped


def test_progress_only_narrows():
    seen = []
    solution = solve(Problem("slc", HARD[:40]), progress=lambda *bounds: seen.append(bounds))
    lowers, uppers = zip(*seen, strict=True)
    assert list(lowers) == sorted(lowers)
    assert list(uppers) == sorted(uppers, reverse=True)
    assert seen[-1] == (solution.value, solution.value) != seen[0]
    assert solution.stopped is None


def test_an_interrupt_keeps_the_bounds():
    seen = []

    def interrupt_at_the_third(*bounds):
        seen.append(bounds)
        if len(seen) == 3:
            raise KeyboardInterrupt

    with pytest.raises(Interrupted) as caught:
        solve(Problem("slc", HARD), timeout=math.inf, progress=interrupt_at_the_third)
    solution = caught.value.solution
    assert (solution.lower, solution.upper) == seen[-1]
    assert "".join(slp.value(solution.witness)) == HARD


@pytest.mark.parametrize("timeout", [0, -1, math.nan])
def test_a_timeout_is_positive(timeout):
    with pytest.raises(InputError, match="positive"):
        solve(Problem("slc", "ab"), timeout=timeout)


def test_inside_a_pool():
    problem = Problem("slc", "aabaabaab" * 4)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.apply(solve, (problem,)).value == 10


def test_the_deadline_ends_a_call_that_never_returns():
    with pytest.raises(TimeoutError):
        list(until(time.monotonic() + 0.5, partial(time.sleep, 10**6)))


@pytest.mark.skipif(os.name != "posix", reason="signal 0 only probes on POSIX")
def test_closing_ends_the_child():
    pids = until(math.inf, partial(iter, os.getpid, None))
    pid = next(pids)
    pids.close()
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


def test_failures_of_the_child_reach_the_caller():
    with pytest.raises(ValueError, match="invalid literal"):
        list(until(math.inf, partial(int, "x")))
    with pytest.raises(LimitError, match="ended early"):
        list(until(math.inf, partial(os._exit, 1)))
