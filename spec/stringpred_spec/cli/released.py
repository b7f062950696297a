"""Released names that no command uses any more. Only the table of moved paths leads here."""

from collections.abc import Iterable, Sequence
from typing import Annotated

import typer

from stringpred_spec.checkers import claim_run
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.verdicts import Result
from stringpred_spec.cli.output import finish
from stringpred_spec.engines.measure_names import MeasureName
from stringpred_spec.formats.console import prints_aside
from stringpred_spec.language.statement import Claim
from stringpred_spec.report.blocks import Grid, print_blocks
from stringpred_spec.report.verdict_table import verdict_blocks

LettersOption = Annotated[
    str | None, typer.Option("--alphabet", help="The letters, in tie-break order. By default, ab.")
]
MeasureArgument = Annotated[MeasureName, typer.Argument(help="The measure.", show_default=False)]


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
