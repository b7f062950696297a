"""`stringpred check`."""

import shlex
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated

import typer

from stringpred.errors import InputError
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.cli.options import (
    CheckpointOption,
    JobsOption,
    JsonOption,
    SchedulerOption,
    worker_count,
)
from stringpred_spec.cli.output import out, print_json, printable, prints_aside
from stringpred_spec.cli.sweep_options import (
    AllowLargeOption,
    LettersOption,
    MaxLengthOption,
    MinLengthOption,
    SymmetryOption,
    read_scope,
    warn_of_xor,
)
from stringpred_spec.cli.verify import CaseOption, MethodOption, SeedOption, run_claims
from stringpred_spec.language.domains.trees import WordTree
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import Verdict
from stringpred_spec.paper import select


def _check_expression(source: str, tree: WordTree, settings: Settings, json: bool) -> None:
    from stringpred_spec.checkers.sweep.conjecture import check_expression
    from stringpred_spec.language.expressions import Expression, show

    expression = Expression(source, tree.alphabet)
    warn_of_xor(source)
    with prints_aside():
        found = check_expression(expression, tree, settings)
    evidence, sides = found.evidence, [(text, show(value)) for text, value in found.sides]
    if json:
        print_json(
            {
                "format": "stringpred-conjecture",
                "version": 1,
                "expression": expression.source,
                "verdict": str(found.verdict),
                "cases": evidence.cases,
                "counterexample": found.counterexample,
                "sides": [{"expression": text, "value": value} for text, value in sides],
                **{key: asdict(evidence)[key] for key in ("scope", "stands_for", "code")},
            }
        )
    else:
        lines = [f"{found.verdict}: {expression.source}"]
        if found.counterexample is not None:
            lines.append(f"  least counterexample: x = {found.counterexample!r}")
            lines += [f"  {text} = {value}" for text, value in sides if text != value]
        elif found.verdict == Verdict.UNKNOWN:
            lines.append("  no word met the hypotheses")
        cases = f"{evidence.cases:,} case{'s' * (evidence.cases != 1)}"
        if evidence.stands_for is not None:
            cases += f", standing for {evidence.stands_for:,} words"
        reach = "up to the counterexample, among " * (found.counterexample is not None)
        lines.append(f"  {cases}: {reach}{evidence.scope} [{evidence.code}]")
        out.print("\n".join(map(printable, lines)))
    if found.verdict != Verdict.CHECKED:
        raise typer.Exit(1)


def _check_file(
    path: Path, names: list[str], settings: Settings, case: str | None, large: bool, json: bool
) -> None:
    from stringpred_spec.checkers.claim_file import read_claims
    from stringpred_spec.checkers.sweep.cases import leading_words
    from stringpred_spec.checkers.sweep.driver import require_size

    with prints_aside():
        claims = read_claims(path)
    known = {name.lower() for claim in claims for name in (claim.id, *claim.refs)}
    if missing := [name for name in names if name.lower() not in known]:
        ids = ", ".join(claim.id for claim in claims)
        raise InputError(f"{path} has no claim {missing[0]!r}: it has {ids}")
    claims = select(names, claims)
    if "enumeration" in settings.methods:  # the sweep method does it, in shards
        settings = replace(settings, methods=(*settings.methods, "sweep"))
    if case is None and (not settings.methods or "sweep" in settings.methods):
        for found in filter(None, (leading_words(claim.over) for claim in claims)):
            require_size(found[0].tree(settings.profile).size, large)
    program = f"stringpred check {shlex.quote(str(path))}"
    run_claims(claims, settings, case, json, detailed=True, program=program)


def _refuse(options: dict[str, object], belongs: str) -> None:
    for name, value in options.items():
        if value is not None:
            raise InputError(f"{name} goes with {belongs}")


def command(
    file: Annotated[
        Path | None, typer.Argument(metavar="FILE", help="A Python file of claims.")
    ] = None,
    names: Annotated[
        list[str] | None, typer.Argument(metavar="CLAIM", help="Only these of its claims.")
    ] = None,
    expr: Annotated[
        str | None,
        typer.Option(
            "--expr", help="A conjecture about the word x of length n. It runs as Python."
        ),
    ] = None,
    alphabet: LettersOption = None,
    min_length: MinLengthOption = None,
    max_length: MaxLengthOption = None,
    symmetry: SymmetryOption = None,
    profile: Annotated[
        Profile | None, typer.Option("--profile", help="For a file. By default, standard.")
    ] = None,
    method: MethodOption = None,
    seed: SeedOption = 0,
    case: CaseOption = None,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
    checkpoint: CheckpointOption = None,
    allow_large: AllowLargeOption = False,
    json: JsonOption = False,
) -> None:
    """Check your own conjecture on every short word, or your own file of claims.

    An expression can use lzc(x), slc(x), ac(x, k), lzp_mistakes(x), hdp_mistakes(x, k), log2 and
    more: see docs/sweeps.md.
    """
    settings = Settings(
        profile=profile or Profile.STANDARD,
        jobs=worker_count(jobs),
        seed=seed,
        methods=tuple(method or ()),
        scheduler=scheduler,
        checkpoint=checkpoint,
    )
    if expr is not None and file is None:
        _refuse({"--profile": profile, "--method": method or None, "--case": case}, "a claim file")
        tree = read_scope(alphabet, min_length, max_length, symmetry, allow_large)
        _check_expression(expr, tree, settings, json)
    elif file is not None and expr is None:
        scope = {"--min-length": min_length, "--max-length": max_length, "--symmetry": symmetry}
        _refuse({"--alphabet": alphabet, **scope}, "--expr: a claim sets its scope with words(...)")
        _check_file(file, names or [], settings, case, allow_large, json)
    else:
        raise InputError("give either --expr EXPR or a file of claims")
