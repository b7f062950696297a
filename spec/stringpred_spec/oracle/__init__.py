"""The oracle: test any implementation of the paper's algorithms against the reference.

    the protocol     wire  requests  limits  protocol.schema.json
    right answers    answers  elections  states  witnesses  replies  server
    what is asked    cases  word_cases  factor_cases  step_cases  stress/  samples  peeking
    who is asked     process  functions
    a run            conformance  examiner  relay  shrinking  replays  report

The names below are the public ones. docs/oracle.md and docs/protocol.md describe them.
"""

from stringpred_spec.oracle.conformance import conform
from stringpred_spec.oracle.faults import Kind
from stringpred_spec.oracle.functions import ConformanceError, assert_conforms
from stringpred_spec.oracle.report import Coverage, Failure, Report
from stringpred_spec.oracle.server import answer
from stringpred_spec.oracle.wire import schema

__all__ = [
    "ConformanceError",
    "Coverage",
    "Failure",
    "Kind",
    "Report",
    "answer",
    "assert_conforms",
    "conform",
    "schema",
]
