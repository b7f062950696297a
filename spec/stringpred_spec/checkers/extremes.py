"""`extremes`: where a user's expression is largest."""

from pathlib import Path
from typing import Annotated, Any

from stringpred_spec.checkers.claim_run import worker_count
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.sweep.account import SYMMETRY
from stringpred_spec.checkers.sweep.conjecture import describe, is_reduced
from stringpred_spec.checkers.sweep.extremes import find_extremes, value_at
from stringpred_spec.checkers.sweep_options import (
    Base,
    Imports,
    Letters,
    Over,
    Size,
    SymmetryChoice,
    member_of,
    read_imports,
    scope_of,
    warn_of_xor,
)
from stringpred_spec.formats.console import warn
from stringpred_spec.formats.door import Answer, as_path, door
from stringpred_spec.language.expressions import Expression, Number, show


class Largest(Answer):
    format: str = "stringpred-extremes"
    version: int = 1
    expression: str
    scope: str
    cases: int
    stands_for: int
    code: str
    trusted: str | None
    extremes: list[dict[str, Any]]
    _values: list[Number]
    _also: list[str]

    @property
    def passed(self) -> bool:
        return bool(self.extremes)


def _nearest(value: Number) -> int | float | None:
    """The nearest that JSON has. `exact` holds the value itself."""
    if value == int(value):
        return int(value)
    return float(value) if abs(value) < 10**300 else None


@door
def extremes(
    expr: Annotated[str, "A number made from x and n. It runs as Python.", "--expr"],
    *,
    max_length: int | None = None,
    alphabet: Letters = None,
    min_length: int | None = None,
    symmetry: SymmetryChoice | str | None = None,
    also: Annotated[
        list[str] | str | None, "Another expression to show for each word found. Repeatable."
    ] = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Path | str | None = None,
    allow_large: bool = False,
    imports: Imports = None,
    over: Over = None,
    size: Size = None,
    k: Base = None,
) -> Largest:
    """For each length, find the largest value of an expression and the first word that has it."""
    tree = scope_of(alphabet, (min_length, max_length), symmetry, allow_large, over, size, k)
    settings = Settings(
        jobs=worker_count(jobs), scheduler=scheduler, checkpoint=as_path(checkpoint)
    )
    theirs = read_imports(imports, settings)
    expression, *others = (Expression(e, tree.alphabet, theirs) for e in (expr, *(also or ())))
    warn_of_xor(expr, *also or ())
    found = find_extremes(expression, tree, settings)
    words = sorted(row.word for row in found.rows)  # a word's prefixes just before it are reused
    beside = {x: {e.source: show(value_at(e, x)) for e in others} for x in words}
    if not found.rows:
        warn("no word met the hypotheses")
    return Largest(
        expression=expression.source,
        scope=describe(tree),
        cases=found.cases,
        stands_for=found.stands_for,
        code=expression.code,
        trusted=SYMMETRY if is_reduced(tree) else None,
        extremes=[
            {"length": len(r.word), "value": _nearest(r.value), "exact": str(r.value)}
            | {"word": r.word, "also": beside[r.word], **member_of(tree, r.word)}
            for r in found.rows
        ],
        _values=[r.value for r in found.rows],
        _also=list(dict.fromkeys(e.source for e in others)),
    )
