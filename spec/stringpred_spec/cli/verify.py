"""`stringpred verify`."""

from typing import Annotated

import typer

from stringpred.errors import InputError
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.methods import METHODS, require_methods
from stringpred_spec.checkers.replay import replay
from stringpred_spec.checkers.results import results_json
from stringpred_spec.checkers.runner import verify
from stringpred_spec.checkers.verdicts import Result, judge
from stringpred_spec.cli.options import (
    CheckpointOption,
    JobsOption,
    JsonOption,
    ProfileOption,
    SchedulerOption,
    worker_count,
)
from stringpred_spec.cli.output import print_json, prints_aside, progress_bar, warn
from stringpred_spec.cli.verdict_table import print_results
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import Claim
from stringpred_spec.paper import select

CaseOption = Annotated[
    str | None, typer.Option("--case", help="Evaluate one claim on one case, as x='aab', k=2.")
]
MethodOption = Annotated[
    list[str] | None,
    typer.Option(
        "--method",
        help="Use only enumeration, sweep, hypothesis, crosshair, z3 or coq. Repeatable.",
    ),
]
SeedOption = Annotated[int, typer.Option("--seed", help="The seed for Hypothesis.")]


def _replay_one(claims: list[Claim], case: str) -> Result:
    if len(claims) != 1:
        raise InputError(f"--case needs exactly one claim, and {len(claims)} are selected")
    evidence = replay(claims[0], case)
    if evidence.error:
        raise InputError(evidence.error)
    return judge(claims[0], [evidence])


def _in_reach(claims: list[Claim], settings: Settings, named: bool) -> list[Claim]:
    """The claims on which the chosen methods have work."""
    if not settings.methods:
        return claims
    require_methods(settings)
    kept = [c for c in claims if any(m.applies(c, settings) for m in METHODS)]
    lacks = f"the {settings.profile} profile has no work for {', '.join(settings.methods)}"
    if named and len(kept) < len(claims):
        lacks += f" on {', '.join(c.id for c in claims if c not in kept)}"
        if kept:
            warn(f"left out: {lacks}")
    if not kept:
        raise InputError(lacks)
    return kept


def run_claims(
    claims: list[Claim],
    settings: Settings,
    case: str | None,
    json: bool,
    detailed: bool,
    program: str = "stringpred verify",
) -> None:
    """Check the claims and print the results. Exit with 1 if a verdict is not the expected one."""
    if case is not None:
        with prints_aside():
            results = [_replay_one(claims, case)]
    else:
        claims = _in_reach(claims, settings, named=detailed)
        with progress_bar("Checking") as progress, prints_aside():
            results = verify(claims, settings, progress)
    if json:
        print_json(results_json(results, settings))
    else:
        print_results(results, detailed, program)
    if not all(result.as_expected for result in results):
        raise typer.Exit(1)


def command(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="CLAIM-OR-REF", help="Claim ids, or labels such as thm-4.1."),
    ] = None,
    profile: ProfileOption = Profile.STANDARD,
    jobs: JobsOption = None,
    method: MethodOption = None,
    proofs: Annotated[bool, typer.Option("--proofs", help="Run the Coq proofs too.")] = False,
    seed: SeedOption = 0,
    case: CaseOption = None,
    scheduler: SchedulerOption = None,
    checkpoint: CheckpointOption = None,
    json: JsonOption = False,
) -> None:
    """Check the paper's claims, and give each a verdict with its scope."""
    methods = tuple(method or ())
    settings = Settings(
        profile=profile,
        jobs=worker_count(jobs),
        seed=seed,
        methods=methods,
        proofs=proofs or "coq" in methods,
        scheduler=scheduler,
        checkpoint=checkpoint,
    )
    claims = select(names or ())
    run_claims(claims, settings, case, json, detailed=bool(names))
