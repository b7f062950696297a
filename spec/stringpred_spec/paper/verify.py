"""`verify`: the paper's claims by their ids or labels, or any claims that are passed in."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from stringpred_spec.checkers import runner
from stringpred_spec.checkers.claim_run import Verdicts, run_claims, worker_count
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.formats.door import as_path, door
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import Claim
from stringpred_spec.paper import select


@door
def verify(
    claims: Annotated[
        list[str] | Sequence[Claim | str] | Claim | None,
        'Claim ids, or labels such as thm-4.1 or "Theorem 4.1".',
        "CLAIM-OR-REF",
    ] = None,
    settings: Settings | str | None = None,
    progress: runner.Progress | str | None = None,
    *labels: str,
    profile: Profile | str = Profile.STANDARD,
    jobs: int | None = None,
    method: list[str] | str | None = None,
    proofs: Annotated[bool, "Run the Coq proofs too."] = False,
    seed: int = 0,
    case: str | None = None,
    scheduler: str | None = None,
    checkpoint: Path | str | None = None,
    all: Annotated[bool, "Print every claim in full, not only the main results."] = False,
) -> Verdicts:
    """Check the paper's claims, and give each a verdict with its scope.

    Every string among the arguments is an id or a label. `Settings` stand in for the options.
    Claims that are passed in themselves run on one core, unless `jobs` says more.
    """
    given: list[Any] = [*(claims or ()), settings, progress, *labels]  # type: ignore[misc]
    names = [name for name in given if isinstance(name, str)]
    chosen = select(names) if names or claims is None else []
    methods = tuple(method or ())
    if not isinstance(settings, Settings):
        jobs = worker_count(jobs) if chosen or jobs is not None else 1
        settings = Settings(Profile(profile), jobs, seed, methods, proofs or "coq" in methods)
        settings = replace(settings, scheduler=scheduler, checkpoint=as_path(checkpoint))
    everything = chosen + [claim for claim in given if isinstance(claim, Claim)]
    if (chosen and not callable(progress)) or case is not None:
        return run_claims(everything, settings, case, detailed=bool(claims), in_full=all)
    results = runner.verify(everything, settings, progress if callable(progress) else None)
    return Verdicts(results, settings, True, "stringpred verify")
