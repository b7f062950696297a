"""A conformance run: every declared op, up to its first failure, which is then made small.

A failure is reported only as a replay would meet it. So it is tried again in a new process, before
and after shrinking; if it needs earlier requests to show, they become part of it.
"""

import os
import shlex
import time
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path

from stringpred.errors import InputError
from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle import stress
from stringpred_spec.oracle.alarm import require_seconds
from stringpred_spec.oracle.answers import validate
from stringpred_spec.oracle.cases import TARGETS, Case, cases, cases_at_limits
from stringpred_spec.oracle.examiner import HELLO, Examiner, Implementation
from stringpred_spec.oracle.faults import Fault, Kind
from stringpred_spec.oracle.limits import Declaration, Limits
from stringpred_spec.oracle.process import Program
from stringpred_spec.oracle.replays import read_replay, replay_arguments, save_replay
from stringpred_spec.oracle.report import Coverage, Failure, Report
from stringpred_spec.oracle.requests import OPS, length_of, require_ops, sigma_of
from stringpred_spec.oracle.shrinking import shrink
from stringpred_spec.oracle.states import StateSize, state_size
from stringpred_spec.oracle.step_cases import SIZED
from stringpred_spec.oracle.wire import Message, encode
from stringpred_spec.oracle.witnesses import has_witness

Replay = Sequence[Message] | Path | str
"""Requests, or the file that holds them."""

_UNPROBED = {"exhaustive", "replay", "new-process", *stress.TARGETS}
"""The other cases look for peeking, which takes three more requests for each."""

_SHORT_HANG = 1.0
_MAX_SHRUNK_HANG = 1000
"""On a longer word than this, a short wait cannot tell a hang from slow code."""


@dataclass(frozen=True)
class Plan:
    """What to ask, and how to report it. `describe_replay` says how to send requests again."""

    profile: Profile | str
    strict: bool
    ops: Sequence[str]
    timeout: float | None
    shrink_seconds: float
    replay: Sequence[Message] | None
    save_to: Path | None
    describe_replay: Callable[[Sequence[Message], Path | None], str]
    progress: Callable[[int, int], None] | None = None

    def __post_init__(self) -> None:
        require_ops(self.ops)
        if self.profile not in list(Profile):
            raise InputError(f"the profile must be quick, standard or deep, not {self.profile!r}")
        if self.save_to is not None and self.save_to.exists() and not self.save_to.is_dir():
            raise InputError(f"cannot save failing inputs in {self.save_to}: it is not a directory")
        if self.timeout is not None:
            require_seconds("the timeout", self.timeout)
        if self.shrink_seconds != 0:
            require_seconds("the time for shrinking", self.shrink_seconds)


def replayed(replay: Replay | None) -> list[Message] | None:
    """The requests, read and validated."""
    if replay is None:
        return None
    requests = read_replay(replay) if isinstance(replay, str | Path) else [*map(validate, replay)]
    if any(request.get("state") is not None for request in requests):
        raise InputError(
            "only its program can read a state: give step a null state, all the symbols, and cuts"
        )
    return requests


def _in_context(examiner: Examiner, fault: Fault, history: list[Message]) -> tuple[Fault, str]:
    """For a failure that a new process does not show, find some history after which it does."""
    for count in sorted({min(count, len(history)) for count in (2, 16, len(history))}):
        requests = history[len(history) - count :]
        if again := examiner.fresh_trial(requests):
            end = [request is again.requests[-1] for request in requests].index(True)
            again.requests = tuple(requests[: end + 1])
            return again, "none: it fails only after earlier requests, or only sometimes"
    return fault, "none: it did not fail again in a new process, so a replay may pass"


def _minimise(
    examiner: Examiner, fault: Fault, limits: Limits, seconds: float
) -> tuple[Fault, str]:
    history, length = examiner.history[1:], length_of(fault.requests[-1])
    examiner.restart(fault)
    stalls = fault.kind in (Kind.HANG, Kind.UNFLUSHED)
    if stalls and length > _MAX_SHRUNK_HANG:
        return fault, "none, and it was not tried again in a new process"
    # A stall takes a whole timeout to confirm, so that waits until it is small.
    if not (stalls and seconds) and examiner.fresh_trial(fault.requests) is None:
        return _in_context(examiner, fault, history)
    if not seconds:
        return fault, "none"
    deadline = time.monotonic() + seconds

    def fails(request: Message) -> Fault | None:
        wait = _SHORT_HANG if stalls else max(_SHORT_HANG, deadline - time.monotonic())
        found = examiner.trial([Case(request)], fault.kind == Kind.PEEK, wait)
        return found if found and found.kind == fault.kind else None

    shrunk = shrink(fault, fails, limits, seconds)
    examiner.restart()
    smaller = shrunk.fault is not fault
    if smaller and (confirmed := examiner.fresh_trial(shrunk.fault.requests)):
        fault = confirmed
    elif stalls and examiner.fresh_trial(fault.requests) is None:
        return _in_context(examiner, fault, history)
    elif smaller:
        return fault, "none: smaller requests failed, but not in a new process"
    note = f"from length {length} to {length_of(fault.requests[-1])}"
    if not shrunk.in_time:
        return fault, f"{note}, when its {seconds:g} s ran out"
    if shrunk.exhaustive and fault.kind != Kind.PEEK:
        return fault, f"{note}; no shorter word over these symbols fails in this way"
    return fault, note


def _failure(fault: Fault, plan: Plan, note: str | None = None, target: str = "") -> Failure:
    *earlier, request = requests = fault.requests or (HELLO,)
    op, asked = request["op"], request is not HELLO
    saved = save_replay(requests, plan.save_to) if asked else None
    rule = {
        Kind.WRONG: OPS[op].rule if asked else None,
        Kind.NOT_CANONICAL: "Algorithm 7, line 16: a later symbol wins only with more votes.",
        Kind.PEEK: "Definition 2.1: a prediction depends on the state, and so on the past alone.",
    }.get(fault.kind)
    return Failure(
        **{name: value for name, value in vars(fault).items() if name != "requests"},
        op=op,
        request={"id": len(earlier) + asked, **request},
        earlier=tuple({"id": i, **message} for i, message in enumerate(earlier, 1)),
        rule=rule,
        target=f"{target}: {TARGETS[target]}" if target in TARGETS else None,
        shrinking=note,
        saved=saved,
        replay=plan.describe_replay(requests if asked else (), saved),
    )


class _Run:
    def __init__(self, examiner: Examiner, plan: Plan, declared: Declaration) -> None:
        self._examiner, self._plan, self._declared = examiner, plan, declared
        self.failures: list[Failure] = []
        self._passed: dict[str, list[tuple[int, int]]] = {}
        self._skipped: dict[str, Counter[str]] = {}
        self.witnesses = 0
        self._states: dict[tuple[str, str], tuple[Message, int]] = {}

    def _admits(self, request: Message) -> bool:
        op = request["op"]
        declared = self._declared.ops[op]
        self._passed.setdefault(op, [])
        skipped = self._skipped.setdefault(op, Counter())
        if limit := declared.filled(op).exceeded_by(request):
            whose = "its" if limit in declared.to_json() else "the default"
            skipped[f"{whose} {limit} of {encode(vars(declared.filled(op))[limit])}"] += 1
        return limit is None

    def ask(self, some: Iterable[Case]) -> None:
        """Up to the first failure. A replay is sent as it is: not probed, and not shrunk."""
        plan, examiner, asked = self._plan, self._examiner, []
        for case in (case for case in some if self._admits(case.request)):
            request, op = case.request, case.request["op"]
            asked.append(request)
            try:
                examiner.check(case, probe=case.target not in _UNPROBED)
            except Fault as fault:
                if plan.replay is None:
                    limits = self._declared.ops[op].filled(op)
                    least, note = _minimise(examiner, fault, limits, plan.shrink_seconds)
                    self.failures.append(_failure(least, plan, note, case.target))
                else:
                    examiner.restart(fault)
                    fault.requests = tuple(asked)
                    self.failures.append(_failure(fault, plan))
                return
            self._record(case, examiner.reply)

    def _record(self, case: Case, reply: Message) -> None:
        request = case.request
        self._passed[request["op"]].append((length_of(request), sigma_of(request)))
        self.witnesses += has_witness(request, reply)
        if request["op"] == "step" and case.target in SIZED:  # The longest comes last.
            self._states[request["predictor"], SIZED[case.target]] = request, len(reply["state"])

    def states(self) -> tuple[StateSize, ...]:
        found = sorted(self._states.items())
        return tuple(state_size(request, word, bits) for (_, word), (request, bits) in found)

    def coverage(self) -> tuple[Coverage, ...]:
        return tuple(
            Coverage(
                op=op,
                passed=len(sizes),
                longest=max((n for n, _ in sizes), default=0),
                largest_sigma=max((sigma for _, sigma in sizes), default=0),
                skipped=dict(self._skipped[op]),
                failed=any(failure.op == op for failure in self.failures),
            )
            for op, sizes in self._passed.items()
        )


def _examine(examiner: Examiner, plan: Plan, report: Report) -> Report:
    declared = examiner.hello()
    wanted = [op for op in OPS if op in (plan.ops or OPS)]
    if plan.replay is not None:
        wanted = [op for op in wanted if any(request["op"] == op for request in plan.replay)]
    ops = [op for op in wanted if op in declared.ops]
    run, profile = _Run(examiner, plan, declared), Profile(plan.profile)
    if plan.replay is not None:
        run.ask(Case(request) for request in plan.replay if request["op"] in ops)
    for done, op in enumerate(ops if plan.replay is None else ()):
        if plan.progress:
            plan.progress(done, len(ops))
        run.ask(chain(cases(op, profile), cases_at_limits(op, declared.ops[op], profile)))

    notes = [f"ignored: unknown {name}" for name in declared.ignored[:20]]
    if run.witnesses:
        notes.append(f"witnesses checked: {run.witnesses}")
    if missing := [op for op in wanted if op not in ops]:
        notes.append(f"skipped, as not declared: {', '.join(missing)}")
    if unasked := [op for op in declared.ops if op not in wanted]:
        notes.append(f"skipped, as not asked for: {', '.join(unasked)}")
    failures, coverage = run.failures, run.coverage()
    try:
        notes += filter(None, [examiner.implementation.finish()])
    except Fault as fault:
        fault.requests = tuple(examiner.history[-1:])
        examiner.restart(fault)
        failures.append(_failure(fault, plan))
    # The empty word alone shows nothing.
    tested = {c.op for c in coverage if c.longest or (c.passed and plan.replay)}
    untested = [op for op in wanted if op not in tested and (plan.ops or plan.replay)]
    if not failures and (untested or not tested):
        subject = f"{', '.join(untested)} was not" if tested else "nothing was"
        message = f"{subject} tested: no case is within the declared ops and limits"
        failures.append(_failure(Fault(Kind.NOTHING_TESTED, message), plan))
    return replace(
        report,
        name=declared.name,
        ops=coverage,
        failures=tuple(failures),
        notes=tuple(notes),
        states=run.states(),
    )


def examine(implementation: Implementation, plan: Plan) -> Report:
    """However the run ends, the implementation is stopped."""
    examiner = Examiner(implementation, plan.strict, plan.timeout)
    scope = str(plan.profile) if plan.replay is None else "replay"
    report = Report(None, scope, plan.strict, (), (), ())
    try:
        return _examine(examiner, plan, report)
    except Fault as fault:
        examiner.restart(fault)
        return replace(report, failures=(_failure(fault, plan),))
    finally:
        implementation.stop()


def conform(
    command: Sequence[str | os.PathLike[str]],
    *,
    profile: Profile | str = Profile.QUICK,
    strict: bool = False,
    ops: Sequence[str] = (),
    timeout: float | None = None,
    shrink_seconds: float = 10.0,
    replay: Replay | None = None,
    save_to: Path | str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Report:
    """`stringpred conform` on a program and its arguments. The report says whether it passed."""
    words = [command] if isinstance(command, str | os.PathLike) else command
    program = [os.fspath(word) for word in words]
    options = ["--strict"] * strict + ([] if timeout is None else [f"--timeout {timeout:g}"])

    def describe(requests: Sequence[Message], saved: Path | None) -> str:
        parts = ["stringpred conform", *options, replay_arguments(requests, saved), "--"]
        return " ".join([*filter(None, parts), shlex.join(program)])

    directory = None if save_to is None else Path(save_to)
    requests = replayed(replay)
    plan = Plan(
        profile, strict, ops, timeout, shrink_seconds, requests, directory, describe, progress
    )
    return examine(Program(program), plan)
