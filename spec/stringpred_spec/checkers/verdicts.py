"""From evidence to a verdict.

A counterexample outweighs everything, once it has failed again on the claim itself. Otherwise a
method that did not finish makes the verdict `unknown`, whatever the others found.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from stringpred.errors import InputError
from stringpred_spec.checkers.evidence import Evidence, Finding
from stringpred_spec.checkers.replay import parse_case, replay
from stringpred_spec.checkers.tally import Tally
from stringpred_spec.language.statement import Claim, Erratum, Verdict


@dataclass(frozen=True)
class Result:
    """A claim and what was found. `notes` tell of methods that exist but did not run."""

    claim: Claim
    evidence: tuple[Evidence, ...]
    notes: tuple[str, ...] = ()
    tightest: Finding | None = None

    @property
    def counterexample(self) -> Finding | None:
        """The first method's. Exhaustive methods come first, and theirs is a least one."""
        return next((e.counterexample for e in self.evidence if e.counterexample), None)

    @property
    def verdict(self) -> Verdict:
        if self.counterexample:
            return Verdict.REFUTED
        if any(e.error for e in self.evidence) or not any(e.cases for e in self.evidence):
            return Verdict.UNKNOWN
        if any(e.tables for e in self.evidence):
            return Verdict.MEASURED
        if any(e.proof and e.cases for e in self.evidence):
            return Verdict.PROVED
        return Verdict.CHECKED

    @property
    def erratum(self) -> Erratum | None:
        return self.claim.erratum if self.verdict == Verdict.REFUTED else None

    @property
    def expected(self) -> Verdict:
        """The claim's own expectation, raised to `proved` if a prover was run on it."""
        if self.claim.expected == Verdict.CHECKED and any(e.proof for e in self.evidence):
            return Verdict.PROVED
        return self.claim.expected

    @property
    def as_expected(self) -> bool:
        return self.verdict == self.expected


def _replayed(claim: Claim, evidence: Evidence) -> Evidence:
    """Keep a counterexample only if the claim itself fails on it."""
    if evidence.counterexample is None:
        return evidence
    case = evidence.counterexample.case
    try:
        again = replay(claim, case)
    except InputError as error:
        return replace(evidence, counterexample=None, error=f"{case} cannot be replayed: {error}")
    if again.counterexample is None:
        cause = again.error or f"{case} was reported as a counterexample, but the claim holds on it"
        return replace(evidence, counterexample=None, error=cause)
    return replace(evidence, counterexample=again.counterexample)


def _tightest(claim: Claim, evidence: Iterable[Evidence]) -> Finding | None:
    """The tightest of the methods' tightest cases, as the claim itself rates them."""
    tally = Tally(claim)
    for found in (e.tightest for e in evidence if e.tightest):
        try:
            tally.add(parse_case(claim, found.case))
        except InputError:  # a user's domain may hold values that do not read back
            return found
    return tally.evidence("", "").tightest


def judge(claim: Claim, evidence: Iterable[Evidence], notes: Iterable[str] = ()) -> Result:
    replayed = tuple(_replayed(claim, e) for e in evidence)
    refuted = any(e.counterexample for e in replayed)
    return Result(claim, replayed, tuple(notes), None if refuted else _tightest(claim, replayed))
