"""Exact values in the calling process, for code that needs them by the thousand.

These have the signatures of the literal searches, and remember short words up to renaming. They
give up after a fixed amount of search, so the outcome does not depend on the machine.

>>> slc("abaababaabaababaababaabaababaabaab"), binary_slc("a" * 15), ac("aaaaaaba", 2)
(13, 10, 3)
"""

from functools import lru_cache

from stringpred.automata import DFA
from stringpred.errors import LimitError
from stringpred.slp import SLP
from stringpred.words import Word
from stringpred_spec.engines.solvers.problem import (
    MeasureName,
    Problem,
    Witness,
    as_text,
    witness_fault,
)
from stringpred_spec.engines.solvers.search import Bounds, search

MAX_EXACT_LENGTH = 10_000
MAX_SLICES = 100

_ADVICE = "`stringpred measure` and `solvers.solve` give bounds"


def _settle(measure: MeasureName, x: str, k: int) -> Bounds:
    if len(x) > MAX_EXACT_LENGTH:
        raise LimitError(f"exact values stop at {MAX_EXACT_LENGTH:,} symbols: {_ADVICE}")
    last, slices = None, 0
    try:
        for bounds in search(measure, x, k):
            slices += bounds is last
            last = bounds
            if slices > MAX_SLICES:
                raise LimitError(f"it is between {bounds.lower} and {bounds.upper}")
    except LimitError as error:
        raise LimitError(f"{measure} of this word is out of reach ({error}): {_ADVICE}") from None
    return bounds


@lru_cache(maxsize=2**18)
def _remembered(measure: MeasureName, x: str, k: int) -> int:
    return _settle(measure, x, k).lower


def _value(problem: Problem) -> int:
    x = as_text(problem.word)
    if len(x) > 256:
        return _settle(problem.measure, x, problem.k).lower
    if problem.measure != "ac":  # reverse every rule, and the value is reversed
        x = min(x, as_text(x[::-1]))
    return _remembered(problem.measure, x, problem.k)


def _witness(problem: Problem) -> Witness:
    witness = _settle(problem.measure, as_text(problem.word), problem.k).witness(problem)
    if fault := witness_fault(problem, witness):
        raise AssertionError(fault)
    return witness


def slc(x: Word) -> int:
    """Definition 4.2: SLC(x), which is 0 for words shorter than 2."""
    return _value(Problem("slc", x))


def binary_slc(x: Word) -> int:
    """The edges of a smallest binary program of x: twice its rules."""
    return _value(Problem("binary-slc", x))


def ac(x: Word, k: int) -> int:
    """Definition 3.1: AC_k(x), which is 1 for the empty word."""
    return _value(Problem("ac", x, k))


def smallest_slp(x: Word) -> SLP:
    """A witness for `slc`, validated by the reference."""
    witness = _witness(Problem("slc", x))
    assert isinstance(witness, SLP)
    return witness


def smallest_binary_slp(x: Word) -> SLP:
    """A witness for `binary_slc`, validated by the reference."""
    witness = _witness(Problem("binary-slc", x))
    assert isinstance(witness, SLP)
    return witness


def smallest_dfa(x: Word, k: int) -> DFA:
    """A witness for `ac`, validated by the reference."""
    witness = _witness(Problem("ac", x, k))
    assert isinstance(witness, DFA)
    return witness
