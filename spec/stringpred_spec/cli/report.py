"""`stringpred report`."""

import shlex
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from stringpred.errors import InputError
from stringpred_spec.checkers.claim_run import worker_count
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.extras import require_extra
from stringpred_spec.checkers.results import Results, parse_results, read_results, results_json
from stringpred_spec.checkers.runner import verify
from stringpred_spec.cli.options import JobsOption, JsonOption
from stringpred_spec.cli.output import out, print_json
from stringpred_spec.formats.console import printable, progress_bar
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import Verdict
from stringpred_spec.paper import all_claims
from stringpred_spec.report.verdict_table import totals


def _run(settings: Settings) -> Results:
    with progress_bar("Checking") as progress:
        return parse_results(results_json(verify(all_claims(), settings, progress), settings))


def _print_summary(results: Results, index: Path, stored: str | None, json: bool) -> None:
    found = Counter(record.verdict for record in results.claims)
    counts = {str(verdict): found[verdict] for verdict in Verdict if found[verdict]}
    wrong = [record.id for record in results.claims if not record.as_expected]
    listed = {record.id for record in results.claims}
    not_run = [claim.id for claim in all_claims() if claim.id not in listed]
    if json:
        print_json(
            {"index": str(index), "profile": results.profile, "results": stored}
            | {"verdicts": counts, "unexpected": wrong, "not_run": not_run, "passed": not wrong}
        )
        return
    out.print(totals(results.claims))
    if not_run:
        out.print(f"Claims that the file does not cover: {len(not_run)}.")
    out.print(printable(f"Open {index}"))


def command(
    folder: Annotated[str, typer.Option("--out", metavar="DIR", help="Where to write the site.")],
    profile: Annotated[
        Profile | None, typer.Option("--profile", help="How far to reach. By default, quick.")
    ] = None,
    jobs: JobsOption = None,
    proofs: Annotated[bool, typer.Option("--proofs", help="Run the Coq proofs too.")] = False,
    stored: Annotated[
        str | None,
        typer.Option("--results", metavar="FILE", help="Check nothing: use a saved verify --json."),
    ] = None,
    json: JsonOption = False,
    pyodide: Annotated[
        str | None,
        typer.Option(
            "--pyodide",
            metavar="DIR",
            help="The npm package pyodide, to run the reader's own word.",
        ),
    ] = None,
) -> None:
    """Check the claims, and build a site to read beside the paper."""
    require_extra("report", "stringpred report")
    from stringpred_spec.report.folder import require_folder, write_folder
    from stringpred_spec.report.runtime import runtime_files
    from stringpred_spec.report.site import build_site, file_names

    if stored is not None and (profile or proofs):
        raise InputError("--results runs no check, so it takes neither --profile nor --proofs")
    if not folder:
        raise InputError("--out is empty: name a folder")
    settings = Settings(profile=profile or Profile.QUICK, jobs=worker_count(jobs), proofs=proofs)
    runtime = {} if pyodide is None else runtime_files(Path(pyodide))
    require_folder(Path(folder), [*file_names(), *runtime])
    results = _run(settings) if stored is None else read_results(stored)
    source = "standard input" if stored == "-" else stored and Path(stored).name
    with progress_bar("Drawing"):
        write_folder(Path(folder), build_site(results, source, runtime))
    _print_summary(results, Path(folder, "index.html"), stored, json)
    if runtime and not json:
        serve = f"python3 -m http.server --bind 127.0.0.1 --directory {shlex.quote(folder)}"
        print(printable(f"To run Python in it, serve it and open the address shown: {serve}"))
    if not all(record.as_expected for record in results.claims):
        raise typer.Exit(1)
