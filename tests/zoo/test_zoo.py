"""A part of the zoo, with whole runs of `quick`. `tox -e bench -- zoo` gives the full score."""

import sys

import pytest

from stringpred_spec.oracle import conform
from stringpred_spec.oracle.requests import OPS
from zoo.bugs import BLIND, SIGHTED
from zoo.keeper import catch, examine


@pytest.mark.parametrize("bug", (BLIND + SIGHTED)[::4], ids=lambda bug: "-".join(bug[:3]))
def test_quick_catches(zoo, bug):
    assert catch(zoo, bug).kind == "wrong"


@pytest.mark.parametrize(
    ("program", "tie"), [("automaton", 0), ("chains", 2), ("array", 0), ("tuples", 1)]
)
def test_a_correct_program_passes(zoo, program, tie):
    assert examine(zoo, program, f"tie={tie}", strict=tie == 0).passed


def test_the_reference_passes_strictly():
    serve = [sys.executable, "-m", "stringpred_spec", "serve", "--timeout", "600"]
    report = conform(serve, strict=True, timeout=600)
    assert report.failures == ()
    longest = {coverage.op: coverage.longest for coverage in report.ops}
    assert list(longest) == list(OPS)
    assert min(longest["index"], longest["lzp_step"]) > 2**64
