"""The proofs as a method of `stringpred verify`.

A claim is `proved` only by a check made in the same run. Nothing is kept on disk, and a run that
does not check the proofs only notes that they exist.
"""

from collections.abc import Sequence

from stringpred_spec.checkers.coq.compiler import ProofError, coq_available
from stringpred_spec.checkers.coq.pipeline import ProofReport, examine
from stringpred_spec.checkers.evidence import Evidence, Settings
from stringpred_spec.language.statement import Claim, Theorem


def applies(claim: Claim, settings: Settings) -> bool:
    """Without Coq, `--proofs` falls back to a note. Asking for this method by name is an error."""
    return bool(claim.means(Theorem)) and (
        "coq" in settings.methods or (settings.proofs and coq_available())
    )


def note(claim: Claim, settings: Settings) -> str | None:
    """That a proof exists, and how to check it."""
    if not claim.means(Theorem):
        return None
    first = "" if coq_available() else "install Coq 8.16 and "
    return (
        "a Coq proof for all lengths exists but was not checked in this run:"
        f" {first}run `stringpred verify --proofs {claim.id}`"
    )


def check(claim: Claim, settings: Settings) -> list[Evidence]:
    """A broken proof, or a difference from the reference, leaves the claim `unknown`."""
    return check_all([claim], settings)[0]


def check_all(claims: Sequence[Claim], settings: Settings) -> list[list[Evidence]]:
    """One run of Coq, on what these claims need."""
    theorems = [claim.means(Theorem) for claim in claims]
    try:
        report = examine([t.name for own in theorems for t in own], jobs=settings.jobs)
    except ProofError as error:
        return [[_failed(t, "model", str(error)) for t in own] for own in theorems]
    return [[_evidence(t, report) for t in own] for own in theorems]


def _failed(theorem: Theorem, code: str, error: str) -> Evidence:
    return Evidence("coq", theorem.name, 0, code, proof=True, error=error)


def _evidence(theorem: Theorem, report: ProofReport) -> Evidence:
    code = "literal" if theorem.name in report.literal else "model"
    if theorem.name not in report.statements:
        return _failed(theorem, code, report.failures[theorem.name])
    trusted = f"Coq {report.version}; that the statement and its definitions match the paper; "
    if code == "literal":
        trusted += "the translator from Python, and Python.v as the meaning of its subset"
    else:
        trusted += f"that they agree with the reference beyond the compared inputs ({report.scope})"
    return Evidence("coq", f"{theorem.name}, {theorem.scope}", 1, code, proof=True, trusted=trusted)
