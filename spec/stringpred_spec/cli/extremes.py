"""`stringpred extremes`."""

from fractions import Fraction
from typing import Annotated

import typer

from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.cli.options import (
    CheckpointOption,
    JobsOption,
    JsonOption,
    SchedulerOption,
    worker_count,
)
from stringpred_spec.cli.output import out, print_json, print_table, printable, prints_aside, warn
from stringpred_spec.cli.sweep_options import (
    AllowLargeOption,
    LettersOption,
    MaxLengthOption,
    MinLengthOption,
    SymmetryOption,
    read_scope,
    warn_of_xor,
)


def command(
    expr: Annotated[
        str, typer.Option("--expr", help="A number made from x and n. It runs as Python.")
    ],
    max_length: MaxLengthOption = None,
    alphabet: LettersOption = None,
    min_length: MinLengthOption = None,
    symmetry: SymmetryOption = None,
    also: Annotated[
        list[str] | None,
        typer.Option("--also", help="Another expression to show for each word found. Repeatable."),
    ] = None,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
    checkpoint: CheckpointOption = None,
    allow_large: AllowLargeOption = False,
    json: JsonOption = False,
) -> None:
    """For each length, find the largest value of an expression and the first word that has it."""
    from stringpred_spec.checkers.sweep.conjecture import describe
    from stringpred_spec.checkers.sweep.extremes import find_extremes, value_at
    from stringpred_spec.language.expressions import Expression, Number, show

    def as_json(value: Number) -> int | float | None:
        """The nearest that JSON has. `exact` holds the value itself."""
        if value == int(value):
            return int(value)
        return float(value) if abs(value) < 10**300 else None

    def as_text(value: Number) -> str:
        if isinstance(value, Fraction) and value.denominator > 1 and as_json(value) is not None:
            return f"{value} ({float(value):.3g})"
        return show(value)

    tree = read_scope(alphabet, min_length, max_length, symmetry, allow_large)
    expression = Expression(expr, tree.alphabet)
    others = [Expression(source, tree.alphabet) for source in also or ()]
    settings = Settings(jobs=worker_count(jobs), scheduler=scheduler, checkpoint=checkpoint)
    warn_of_xor(expr, *also or ())
    with prints_aside():
        found = find_extremes(expression, tree, settings)
        rows = [(r, {e.source: show(value_at(e, r.word)) for e in others}) for r in found.rows]
    if json:
        extremes = [
            {"length": len(r.word), "value": as_json(r.value), "exact": str(r.value)}
            | {"word": r.word, "also": values}
            for r, values in rows
        ]
        print_json(
            {
                "format": "stringpred-extremes",
                "version": 1,
                "expression": expression.source,
                "scope": describe(tree),
                "cases": found.cases,
                "stands_for": found.stands_for,
                "code": expression.code,
                "extremes": extremes,
            }
        )
    else:
        print_table(
            ("n", "largest", "first word", *dict.fromkeys(e.source for e in others)),
            ((len(r.word), as_text(r.value), r.word, *values.values()) for r, values in rows),
        )
        stands = f", standing for {found.stands_for:,} words" * (tree.symmetry != "none")
        scope = f"{found.cases:,} cases{stands}: {describe(tree)} [{expression.code}]"
        out.print("\n" + printable(scope))
    if not rows:
        warn("no word met the hypotheses")
        raise typer.Exit(1)
