"""The outcome of a conformance run, for a person and as JSON."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar

from stringpred_spec.formats.console import printable
from stringpred_spec.formats.door import Shown
from stringpred_spec.oracle.faults import Kind
from stringpred_spec.oracle.states import StateSize
from stringpred_spec.oracle.wire import Message, brief, encode

FORMAT = "stringpred-conformance"
VERSION = 1


@dataclass(frozen=True)
class Failure:
    """A request that was not answered as the paper allows.

    `got` is the wrong part of the reply, and `allowed` what could have stood there: a list, or a
    description if that is too long. `earlier` lists any requests that must come before this one.
    """

    op: str
    kind: Kind
    message: str
    request: Message
    got: Any = None
    allowed: list[Any] | str | None = None
    step: int | None = None
    votes: dict[int, int] | None = None
    rule: str | None = None
    earlier: tuple[Message, ...] = ()
    target: str | None = None
    shrinking: str | None = None
    exit_status: int | None = None
    stderr: str = ""
    saved: Path | None = None
    replay: str | None = None

    def to_json(self) -> Message:
        """Votes are pairs of symbol and count, since the keys of an object cannot be integers."""
        try:
            got = self.got if encode([[[[self.got]]]]) else None
        except (ValueError, TypeError, RecursionError):
            got = brief(self.got)
        return vars(self) | {
            "kind": str(self.kind),
            "got": got,
            "votes": None if self.votes is None else [list(pair) for pair in self.votes.items()],
            "earlier": list(self.earlier),
            "saved": self.saved and str(self.saved),
        }

    def _rows(self) -> list[tuple[str, str | None]]:
        answered = self.kind in (Kind.WRONG, Kind.NOT_CANONICAL, Kind.PEEK)
        word = self.request.get("word") or self.request.get("symbols") or []
        t, earlier = self.step, self.earlier
        history = None
        if t is not None and "sigma" in self.request and len(word) > 32:
            history = f"{len(word)} symbols; before position {t}: … {brief(word[:t][-24:], 200)}"
        votes = None
        if self.votes is not None:
            ranked = sorted(self.votes.items(), key=lambda vote: -vote[1])
            votes = ", ".join(f"{count} for {a}" for a, count in ranked[:8]) or "all symbols tie"
            votes += ", …" * (len(ranked) > 8)
        allowed = self.allowed
        if isinstance(allowed, list):
            allowed = " or ".join(brief(a, 200) for a in allowed[:8]) + " or …" * (len(allowed) > 8)
        before = brief(earlier[0], 300) if len(earlier) == 1 else f"{len(earlier)} requests"
        return [
            ("earlier", before if earlier else None),
            ("request", brief(self.request, 300)),
            ("word", history),
            ("votes", votes),
            ("got", brief(self.got, 200) if answered or self.got is not None else None),
            ("allowed", allowed),
            ("paper", self.rule),
            ("found by", self.target),
            ("shrinking", self.shrinking),
            (
                "exit status",
                None if answered or self.exit_status is None else str(self.exit_status),
            ),
            *(("stderr", line) for line in self.stderr.splitlines()[-10:]),
            ("saved to", str(self.saved or "")),
            ("replay", self.replay),
        ]

    def __str__(self) -> str:
        lines = [f"FAILED {self.op} ({self.kind}): {self.message}"]
        lines += [f"  {name:<12}{text}" for name, text in self._rows() if text]
        return _printable(lines)


@dataclass(frozen=True)
class Coverage:
    """What one op was asked. `skipped` counts the cases that each limit kept out."""

    op: str
    passed: int
    longest: int
    largest_sigma: int
    skipped: dict[str, int]
    failed: bool

    def __str__(self) -> str:
        scope = (
            f"{_cases(self.passed)}, length up to {self.longest}, sigma up to {self.largest_sigma}"
        )
        if self.failed:
            scope = f"FAILED after {_cases(self.passed)}"
        else:
            scope = f"passed {scope}" if self.passed else "not tested"
        lines = [f"{self.op:<10} {scope}"]
        lines += [f"{'':<10} skipped {count} past {limit}" for limit, count in self.skipped.items()]
        return "\n".join(lines)


@dataclass(frozen=True, repr=False)
class Report(Shown):
    """A pass covers the cases in `ops`, and says nothing about any other input."""

    format: ClassVar[str] = FORMAT
    version: ClassVar[int] = VERSION
    name: str | None
    profile: str
    strict: bool
    ops: tuple[Coverage, ...]
    failures: tuple[Failure, ...]
    notes: tuple[str, ...]
    states: tuple[StateSize, ...] = ()

    @property
    def passed(self) -> bool:
        """A run that tested nothing has a failure that says so."""
        return not self.failures

    def to_json(self) -> Message:
        """What `stringpred conform --json` prints."""
        return {
            "format": FORMAT,
            "version": VERSION,
            "passed": self.passed,
            **vars(self),
            "ops": [vars(coverage) for coverage in self.ops],
            "failures": [failure.to_json() for failure in self.failures],
            "notes": list(self.notes),
            "states": [vars(size) for size in self.states],
        }

    def __str__(self) -> str:
        lines = [f"{(self.name or 'no name')[:80]}: {self.profile}" + ", strict" * self.strict]
        lines += [line for coverage in self.ops for line in str(coverage).splitlines()]
        lines += [f"{'state':<10} {size}" for size in self.states]
        cases = sum(coverage.passed for coverage in self.ops)
        verdict = f"PASSED: {_cases(cases)}" if self.passed else "FAILED"
        parts = [_printable(lines + list(self.notes)), *map(str, self.failures), verdict]
        return "\n\n".join(parts)


def _cases(count: int) -> str:
    return f"{count} case{'s' * (count != 1)}"


def _printable(lines: list[str]) -> str:
    """Text from the implementation must not steer the terminal."""
    return "\n".join(map(printable, lines))
