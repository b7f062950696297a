"""`check` and `extremes`: a user's own expression, or file of claims."""

import re
import shlex
from collections.abc import Callable, Sequence
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, cast

from stringpred.errors import InputError
from stringpred_spec.checkers.claim_file import read_claims, read_user_file
from stringpred_spec.checkers.claim_run import Verdicts, run_claims, worker_count
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.sweep.account import SYMMETRY
from stringpred_spec.checkers.sweep.cases import leading_words
from stringpred_spec.checkers.sweep.conjecture import (
    check_expression,
    describe,
    is_reduced,
    word_tree,
)
from stringpred_spec.checkers.sweep.driver import require_size
from stringpred_spec.checkers.sweep.extremes import find_extremes, value_at
from stringpred_spec.formats.console import warn
from stringpred_spec.formats.door import Answer, as_path, door
from stringpred_spec.formats.given import Symbols, symbols_of
from stringpred_spec.language.domains.families import FamilyName, Prefixes
from stringpred_spec.language.domains.trees import Symmetry, WordTree
from stringpred_spec.language.expressions import Expression, Number, show
from stringpred_spec.language.labels import as_ref
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import Verdict


class SymmetryChoice(StrEnum):
    NONE = "none"
    ORDER = "order"
    RENAMING = "renaming"


_Letters = Annotated[Symbols | None, "The letters, in tie-break order. By default, ab."]
_Imports = Annotated[
    list[Path] | Path | str | Callable[..., Any] | Sequence[Path | str | Callable[..., Any]] | None,
    "A Python file whose public names the expression can use. Repeatable.",
    "--import",
    "FILE.py",
]
_Over = Annotated[FamilyName | str | None, "Only the prefixes of this family's members."]
_Size = Annotated[int | None, "With --over: the largest size of a member."]
_Base = Annotated[int | None, "With --over automatic: the base. By default, 2."]


def _letters(alphabet: Symbols | None) -> str:
    letters = "ab" if alphabet is None else alphabet
    if not isinstance(letters, str):
        letters = ",".join(map(str, symbols_of(letters)))
    if re.fullmatch(r"[^,](,[^,])+", letters):  # `a,b` lists two letters
        return letters[::2]
    if re.fullmatch(r"[^,]+(,[^,]+)+", letters):
        raise InputError(f"x is a string, so each letter of {letters!r} must be one character")
    return letters


def _lengths(min_length: int | None, max_length: int | None) -> tuple[int, int]:
    if max_length is None:
        raise InputError("--expr needs --max-length")
    return min(1, max(0, max_length)) if min_length is None else min_length, max_length


def read_scope(
    alphabet: Symbols | None,
    min_length: int | None,
    max_length: int | None,
    symmetry: str | None,
    allow_large: bool,
) -> WordTree:
    lengths = _lengths(min_length, max_length)
    tree = word_tree(_letters(alphabet), *lengths, cast(Symmetry, str(symmetry or "none")))
    require_size(tree.size, allow_large)
    return tree


def _scope(
    alphabet: Symbols | None,
    lengths: tuple[int | None, int | None],
    symmetry: str | None,
    allow_large: bool,
    over: str | None,
    size: int | None,
    k: int | None,
) -> WordTree | Prefixes:
    if over != FamilyName.AUTOMATIC:
        _refuse({"-k": k}, "--over automatic: in an expression, write hdp_mistakes(x, 3)")
    if over is None:
        _refuse({"--size": size}, "--over FAMILY")
        return read_scope(alphabet, *lengths, symmetry, allow_large)
    _refuse({"--symmetry": None if symmetry == "none" else symmetry}, "all words, not with --over")
    if size is None:
        raise InputError("--over needs --size")
    return Prefixes(str(over), size, _letters(alphabet), *_lengths(*lengths), 2 if k is None else k)


def _imported(imports: Any, settings: Settings) -> list[Callable[[], dict[str, Any]]]:
    """From Python, a function or a class can stand in for a file."""
    files = [read_user_file(Path(i)) for i in imports or () if isinstance(i, str | Path)]
    passed = (i for i in imports or () if not isinstance(i, str | Path))
    values = {getattr(value, "__name__", ""): value for value in passed}
    if not all(map(str.isidentifier, values)):
        raise InputError("imports takes files, and functions and classes that have a name")
    if values and settings.checkpoint is not None:
        raise InputError("a checkpoint must know the source of your code: import it from a file")
    return [*files, *[_Passed(values)] * bool(values)]


class _Passed(dict[str, Any]):
    def __call__(self) -> dict[str, Any]:
        return self

    def __str__(self) -> str:
        return ", ".join(self)


def warn_of_xor(*expressions: str) -> None:
    if any("^" in source for source in expressions):
        warn("hint: in Python ^ is exclusive or; write a power as n**2")


def _member(tree: WordTree | Prefixes, x: str | None) -> dict[str, str]:
    return {"member": tree.member(x)} if isinstance(tree, Prefixes) and x is not None else {}


class Checked(Answer):
    format: str = "stringpred-conjecture"
    version: int = 1
    expression: str
    verdict: str
    cases: int
    counterexample: str | None
    sides: list[dict[str, str]]
    scope: str
    stands_for: int | None
    code: str
    trusted: str | None
    member: str | None = None
    """In a family, how a member that starts with the counterexample is made."""

    @property
    def passed(self) -> bool:
        return self.verdict == Verdict.CHECKED


def _check_file(
    path: Path, names: list[str], settings: Settings, case: str | None, large: bool
) -> Verdicts:
    claims, wanted = read_claims(path), {as_ref(name) for name in names}
    known = [{as_ref(name) for name in (claim.id, *claim.refs)} for claim in claims]
    if missing := [name for name in names if not any(as_ref(name) in k for k in known)]:
        ids = ", ".join(claim.id for claim in claims)
        raise InputError(f"{path} has no claim {missing[0]!r}: it has {ids}")
    claims = [claim for claim, k in zip(claims, known, strict=True) if k & wanted or not wanted]
    if "enumeration" in settings.methods:  # the sweep method does it, in shards
        settings = replace(settings, methods=(*settings.methods, "sweep"))
    if case is None and (not settings.methods or "sweep" in settings.methods):
        for found in filter(None, (leading_words(claim.over) for claim in claims)):
            require_size(found[0].tree(settings.profile).size, large)
    return run_claims(claims, settings, case, True, f"stringpred check {shlex.quote(str(path))}")


def _refuse(options: dict[str, object], belongs: str) -> None:
    for name, value in options.items():
        if value is not None:
            raise InputError(f"{name} goes with {belongs}")


@door
def check(
    file: Annotated[Path | str | None, "A Python file of claims.", "FILE"] = None,
    names: Annotated[list[str] | str | None, "Only these of its claims.", "CLAIM"] = None,
    *more: str,
    expr: Annotated[
        str | None, "A conjecture about the word x of length n. It runs as Python."
    ] = None,
    alphabet: _Letters = None,
    min_length: int | None = None,
    max_length: int | None = None,
    symmetry: SymmetryChoice | str | None = None,
    profile: Annotated[Profile | str | None, "For a file. By default, standard."] = None,
    method: list[str] | str | None = None,
    seed: int = 0,
    case: str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Path | str | None = None,
    allow_large: bool = False,
    all: Annotated[bool, "As for verify. A file's claims are always printed in full."] = False,
    imports: _Imports = None,
    over: _Over = None,
    size: _Size = None,
    k: _Base = None,
) -> Checked | Verdicts:
    """Check your own conjecture on every short word or on a family, or your own file of claims.

    An expression can use lzc(x), slc(x), ac(x, k), lzp_mistakes(x), hdp_mistakes(x, k),
    mistakes(P, x), log2 and more: see docs/sweeps.md.

    A string that comes first is the expression, unless it ends in .py.
    """
    if isinstance(file, str) and expr is None and not file.endswith(".py"):
        file, expr = None, file
    settings = Settings(
        Profile(profile or "standard"), worker_count(jobs), seed, tuple(method or ())
    )
    settings = replace(settings, scheduler=scheduler, checkpoint=as_path(checkpoint))
    if file is not None and expr is None:
        scope = {"--min-length": min_length, "--max-length": max_length, "--symmetry": symmetry}
        _refuse({"--alphabet": alphabet, **scope}, "--expr: a claim sets its scope with words(...)")
        _refuse({"--over": over, "--size": size, "-k": k}, "--expr: a claim uses family(...)")
        _refuse({"--import": imports or None}, "--expr")
        return _check_file(Path(file), [*(names or ()), *more], settings, case, allow_large)
    if file is not None or expr is None or names:
        raise InputError("give either --expr EXPR or a file of claims")
    _refuse({"--profile": profile, "--method": method or None, "--case": case}, "a claim file")
    tree = _scope(alphabet, (min_length, max_length), symmetry, allow_large, over, size, k)
    expression = Expression(expr, tree.alphabet, _imported(imports, settings))
    warn_of_xor(expr)
    found = check_expression(expression, tree, settings)
    return Checked(
        expression=expression.source,
        verdict=str(found.verdict),
        counterexample=found.counterexample,
        member=_member(tree, found.counterexample).get("member"),
        sides=[{"expression": text, "value": show(value)} for text, value in found.sides],
        **{
            key: getattr(found.evidence, key)
            for key in ("cases", "scope", "stands_for", "code", "trusted")
        },
    )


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
    alphabet: _Letters = None,
    min_length: int | None = None,
    symmetry: SymmetryChoice | str | None = None,
    also: Annotated[
        list[str] | str | None, "Another expression to show for each word found. Repeatable."
    ] = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Path | str | None = None,
    allow_large: bool = False,
    imports: _Imports = None,
    over: _Over = None,
    size: _Size = None,
    k: _Base = None,
) -> Largest:
    """For each length, find the largest value of an expression and the first word that has it."""
    tree = _scope(alphabet, (min_length, max_length), symmetry, allow_large, over, size, k)
    settings = Settings(
        jobs=worker_count(jobs), scheduler=scheduler, checkpoint=as_path(checkpoint)
    )
    theirs = _imported(imports, settings)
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
            | {"word": r.word, "also": beside[r.word], **_member(tree, r.word)}
            for r in found.rows
        ],
        _values=[r.value for r in found.rows],
        _also=list(dict.fromkeys(e.source for e in others)),
    )
