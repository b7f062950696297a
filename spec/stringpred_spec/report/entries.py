"""A claim as the site shows it: its stored result, beside the installed claim of that name.

A stored run may cover only some claims, or come from another release. So either may be missing.
"""

import re
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from inspect import getdoc, getmodule
from urllib.parse import quote

from stringpred.errors import InputError
from stringpred_spec.checkers.results import Record, Results, case_command
from stringpred_spec.language.statement import Claim, Theorem, Verdict

NOT_RUN = "not-run"
MARKS: Mapping[str, str] = {
    Verdict.PROVED: "∎",
    Verdict.CHECKED: "✓",
    Verdict.REFUTED: "✗",
    Verdict.MEASURED: "≈",
    Verdict.UNKNOWN: "?",
    NOT_RUN: "–",
}
"""A sign for each verdict, so that colour is never the only cue."""
STANDINGS: Mapping[str, tuple[str, str]] = {
    "code": ("∎", "proved of the code"),
    "model": ("□", "proved of a model"),
    "checked": ("✓", "checked"),
    "idle": ("✓", "could not have failed"),
    "false": ("✗", "false as printed"),
    "convention": ("✗", "needs a convention"),
    **{v: (MARKS[v], v.replace("-", " ")) for v in ("refuted", "measured", "unknown", NOT_RUN)},
}
"""A verdict with what it is about: its sign, and its words."""


@dataclass(frozen=True)
class Entry:
    id: str
    statement: str
    refs: tuple[str, ...]
    rests_on: tuple[str, ...]
    corrects: str | None
    record: Record | None
    claim: Claim | None
    """None unless the installed claim has the statement that was checked."""
    topic: str
    doubts: tuple[str, ...]
    """The claims that it rests on, at any remove, whose verdicts are not as expected."""
    commands: tuple[str, ...]

    @property
    def verdict(self) -> str:
        return self.record.verdict if self.record else NOT_RUN

    @property
    def erratum(self) -> str | None:
        """A file from before errata had kinds takes that of the installed claim."""
        if self.record is None or self.verdict != Verdict.REFUTED:
            return None
        return self.record.erratum or (self.claim.erratum if self.claim else None)

    @property
    def standing(self) -> str:
        """A key of STANDINGS."""
        evidence = [e for e in self.record.evidence if not e.error] if self.record else []
        if self.verdict == Verdict.PROVED:
            return "code" if any(e.proof and e.code == "literal" for e in evidence) else "model"
        counts = [e.informative for e in evidence if e.informative is not None]
        if self.verdict == Verdict.CHECKED and counts and not any(counts):
            return "idle"
        return self.erratum if self.erratum in ("false", "convention") else str(self.verdict)

    @property
    def theorems(self) -> dict[str, str]:
        """Its statements in Coq, each with what this run found: code, model, unknown or not-run."""
        found = {}
        for theorem in self.claim.means(Theorem) if self.claim else ():
            found[theorem.name] = NOT_RUN
            for e in self.record.evidence if self.record else ():
                if e.scope == theorem.name and e.error:
                    found[theorem.name] = "unknown"
                elif e.scope == f"{theorem.name}, {theorem.scope}" and not e.error:
                    found[theorem.name] = "code" if e.code == "literal" else "model"
        return found

    @property
    def unexpected(self) -> bool:
        return self.record is not None and not self.record.as_expected

    @property
    def anchor(self) -> str:
        return "claim-" + quote(self.id, safe="", errors="backslashreplace")

    @property
    def href(self) -> str:
        return f"claims.html#{self.anchor}"


def premises(id: str, rests_on: Mapping[str, Sequence[str]]) -> list[str]:
    """All that a claim rests on, nearest first.

    >>> premises("c", {"c": ["b"], "b": ["a"]})
    ['b', 'a']
    """
    found = list(dict.fromkeys(rests_on.get(id, ())))
    for premise in found:
        found += [p for p in dict.fromkeys(rests_on.get(premise, ())) if p not in found]
    return found


def _topic(claim: Claim | None) -> str:
    """The first sentence about the module that states it."""
    if claim is None:
        return "Claims that this release does not have"
    summary = getdoc(getmodule(claim.test)) or claim.test.__module__
    return re.split(r"\.(?:\s|$)", " ".join(summary.split()))[0]


def _commands(id: str, record: Record | None, results: Results) -> tuple[str, ...]:
    """The command that repeats the check, and the one that replays its notable case."""
    repeat = f"stringpred verify {shlex.quote(id)} --profile {results.profile}"
    if results.seed:
        repeat += f" --seed {results.seed}"
    if record is None:
        return (repeat,)
    if any(evidence.method == "coq" for evidence in record.evidence):
        repeat += " --proofs"
    case = record.counterexample or (record.tightest and record.tightest.case)
    return (repeat, case_command(id, case)) if case else (repeat,)


def entries_of(results: Results, claims: Sequence[Claim]) -> dict[str, Entry]:
    """The installed claims in their order, and then those that only the run knows."""
    installed = {claim.id: claim for claim in claims}
    records = {record.id: record for record in results.claims}
    stated: dict[str, Claim | Record] = {**installed, **records}
    rests_on = {id: said.rests_on for id, said in stated.items()}
    try:
        TopologicalSorter(rests_on).prepare()
    except CycleError as error:
        raise InputError(f"the claim {error.args[1][0]} rests on itself") from None
    unexpected = {id for id, record in records.items() if not record.as_expected}
    entries = {}
    for id, said in stated.items():
        claim, record = installed.get(id), records.get(id)
        entries[id] = Entry(
            id=id,
            statement=said.statement,
            refs=said.refs,
            rests_on=said.rests_on,
            corrects=said.corrects,
            record=record,
            claim=claim if claim and claim.statement == said.statement else None,
            topic=_topic(claim),
            doubts=tuple(p for p in premises(id, rests_on) if p in unexpected),
            commands=_commands(id, record, results) if claim else (),
        )
    return entries


def by_topic(entries: Mapping[str, Entry]) -> dict[str, list[Entry]]:
    topics: dict[str, list[Entry]] = {}
    for entry in entries.values():
        topics.setdefault(entry.topic, []).append(entry)
    return topics
