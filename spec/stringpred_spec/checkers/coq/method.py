"""The proofs as a method of `stringpred verify`.

A claim is `proved` only by a check made in the same run. Nothing is kept on disk, and a run that
does not check the proofs only notes that they exist.
"""

from dataclasses import dataclass, field

from stringpred_spec.checkers.coq.compiler import ProofError, coq_available
from stringpred_spec.checkers.coq.pipeline import ProofReport, check_proofs
from stringpred_spec.checkers.evidence import Evidence, Settings
from stringpred_spec.language.statement import Claim, Theorem


@dataclass
class _Run:
    """The outcome of one check, which serves each claim of one run once."""

    settings: Settings
    outcome: ProofReport | ProofError
    served: set[str] = field(default_factory=set)


_run: _Run | None = None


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
    outcome = _outcome(claim, settings)
    return [_evidence(t.name, t.scope, outcome) for t in claim.means(Theorem)]


def _evidence(theorem: str, scope: str, outcome: ProofReport | ProofError) -> Evidence:
    if isinstance(outcome, ProofReport) and theorem in outcome.statements:
        trusted = (
            f"Coq {outcome.version}; that Statements.v and its definitions say what the paper says;"
            f" that they agree with the reference beyond the compared inputs ({outcome.scope})"
        )
        return Evidence("coq", f"{theorem}, {scope}", 1, "model", proof=True, trusted=trusted)
    error = str(outcome) if isinstance(outcome, ProofError) else f"{theorem} is not stated"
    return Evidence("coq", theorem, 0, "model", proof=True, error=error)


def _outcome(claim: Claim, settings: Settings) -> ProofReport | ProofError:
    global _run
    if _run is None or _run.settings is not settings or claim.id in _run.served:
        try:
            _run = _Run(settings, check_proofs())
        except ProofError as error:
            _run = _Run(settings, error)
    _run.served.add(claim.id)
    return _run.outcome
