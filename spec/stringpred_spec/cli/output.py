"""Printing. Results go to standard output, and progress and warnings to standard error."""

import json
import logging
from collections.abc import Iterable, Sequence

import typer

from stringpred_spec.checkers import claim_run
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.verdicts import Result
from stringpred_spec.formats.console import console, log, prints_aside, warn
from stringpred_spec.formats.door import Shown
from stringpred_spec.language.statement import Claim
from stringpred_spec.report.blocks import Grid, print_blocks
from stringpred_spec.report.looks import look
from stringpred_spec.report.verdict_table import verdict_blocks

out, err = console(), console(stderr=True)


class _Notes(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        warn(record.getMessage())


log.addHandler(_Notes())
log.setLevel(logging.INFO)
log.propagate = False


def print_json(document: object) -> None:
    print(json.dumps(document))


def finish(result: Shown, json: bool) -> None:
    """Print a result, and exit with 1 if it is a check that failed."""
    if json:
        print_json(result.to_json())
    else:
        print_blocks(look(result))
    if not getattr(result, "passed", True):
        raise typer.Exit(1)


def print_table(columns: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    print_blocks([Grid(columns, rows)])


def print_results(
    results: Sequence[Result], detailed: bool, program: str = "stringpred verify"
) -> None:
    print_blocks(verdict_blocks(results, detailed, program))


def run_claims(
    claims: list[Claim],
    settings: Settings,
    case: str | None,
    json: bool,
    detailed: bool,
    program: str = "stringpred verify",
) -> None:
    with prints_aside():
        results = claim_run.run_claims(claims, settings, case, detailed, program)
    finish(results, json)
