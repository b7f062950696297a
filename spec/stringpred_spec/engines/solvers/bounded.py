"""Answers within a time limit: the exact value if it is found, and valid bounds if not.

>>> solution = solve(Problem("ac", "aaaaaaba", k=2), certify=True)
>>> solution.value, solution.witness.k, solution.certificate is not None
(3, 2, True)
"""

import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from functools import partial

from stringpred.errors import InputError, LimitError
from stringpred_spec.engines.solvers.problem import Problem, Witness, as_text, witness_fault
from stringpred_spec.engines.solvers.proofs import Certificate, checked_proof
from stringpred_spec.engines.solvers.search import Bounds, first_bounds, search
from stringpred_spec.engines.solvers.worker import until

DEFAULT_TIMEOUT = 60.0

_SHORT = 32
"""Up to this length every step is brief, and the search needs no process of its own."""


@dataclass(frozen=True)
class Solution:
    """`witness` has size `upper`, and the reference has validated it.

    `stopped` says why the value or a requested certificate is missing, and is None otherwise.
    """

    lower: int
    upper: int
    witness: Witness
    certificate: Certificate | None = None
    stopped: str | None = None

    @property
    def value(self) -> int | None:
        """The measure, if the bounds meet."""
        return self.lower if self.lower == self.upper else None


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `solve`, with what was known by then."""

    def __init__(self, solution: Solution) -> None:
        super().__init__(solution)
        self.solution = solution


def _solution(problem: Problem, bounds: Bounds, proof: str | None, stopped: str | None) -> Solution:
    witness = bounds.witness(problem)
    if fault := witness_fault(problem, witness):
        raise AssertionError(fault)
    if bounds.lower > bounds.upper:
        raise AssertionError(f"a witness of size {bounds.upper} beats the bound {bounds.lower}")
    certificate = None if proof is None else Certificate(problem, bounds.lower, witness, proof)
    return Solution(bounds.lower, bounds.upper, witness, certificate, stopped)


def solve(
    problem: Problem,
    *,
    timeout: float = DEFAULT_TIMEOUT,
    certify: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Solution:
    """Search for `timeout` seconds at most, which may be `math.inf`.

    With `certify`, a settled value is also proved and the proof checked, within the same time.
    `progress` is told the lower and upper bound whenever they may have moved.
    """
    if not timeout > 0:
        raise InputError(f"the timeout must be a positive number of seconds, not {timeout:g}")
    deadline = time.monotonic() + timeout
    question = problem.measure, as_text(problem.word), problem.k
    bounds = first_bounds(*question)
    proof = stopped = None
    try:
        if progress:
            progress(bounds.lower, bounds.upper)
        job = partial(search, *question)
        with closing(job() if len(problem.word) <= _SHORT else until(deadline, job)) as steps:
            while not bounds.settled:
                if time.monotonic() >= deadline:
                    raise TimeoutError
                bounds = bounds.merged(next(steps))
                if progress:
                    progress(bounds.lower, bounds.upper)
        if certify:
            (proof,) = until(deadline, partial(checked_proof, *question, bounds.lower))
    except TimeoutError:
        stopped = f"the time limit of {timeout:g} s was reached"
    except LimitError as error:
        stopped = str(error)
    except KeyboardInterrupt:
        raise Interrupted(_solution(problem, bounds, None, "it was interrupted")) from None
    return _solution(problem, bounds, proof, stopped)
