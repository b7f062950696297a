"""`check`: a user's own expression, or file of claims."""

import shlex
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from stringpred.errors import InputError
from stringpred_spec.checkers.claim_file import read_claims
from stringpred_spec.checkers.claim_run import Verdicts, run_claims, worker_count
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.sweep.cases import leading_words
from stringpred_spec.checkers.sweep.conjecture import check_expression
from stringpred_spec.checkers.sweep.driver import require_size
from stringpred_spec.checkers.sweep_options import (
    Base,
    Imports,
    Letters,
    Over,
    Size,
    SymmetryChoice,
    member_of,
    read_imports,
    refuse,
    scope_of,
    warn_of_xor,
)
from stringpred_spec.formats.door import Answer, as_path, door
from stringpred_spec.language.expressions import Expression, show
from stringpred_spec.language.labels import as_ref
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import Verdict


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


@door
def check(
    file: Annotated[Path | str | None, "A Python file of claims.", "FILE"] = None,
    names: Annotated[list[str] | str | None, "Only these of its claims.", "CLAIM"] = None,
    *more: str,
    expr: Annotated[
        str | None, "A conjecture about the word x of length n. It runs as Python."
    ] = None,
    alphabet: Letters = None,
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
    imports: Imports = None,
    over: Over = None,
    size: Size = None,
    k: Base = None,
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
        refuse({"--alphabet": alphabet, **scope}, "--expr: a claim sets its scope with words(...)")
        refuse({"--over": over, "--size": size, "-k": k}, "--expr: a claim uses family(...)")
        refuse({"--import": imports or None}, "--expr")
        return _check_file(Path(file), [*(names or ()), *more], settings, case, allow_large)
    if file is not None or expr is None or names:
        raise InputError("give either --expr EXPR or a file of claims")
    refuse({"--profile": profile, "--method": method or None, "--case": case}, "a claim file")
    tree = scope_of(alphabet, (min_length, max_length), symmetry, allow_large, over, size, k)
    expression = Expression(expr, tree.alphabet, read_imports(imports, settings))
    warn_of_xor(expr)
    found = check_expression(expression, tree, settings)
    return Checked(
        expression=expression.source,
        verdict=str(found.verdict),
        counterexample=found.counterexample,
        member=member_of(tree, found.counterexample).get("member"),
        sides=[{"expression": text, "value": show(value)} for text, value in found.sides],
        **{
            key: getattr(found.evidence, key)
            for key in ("cases", "scope", "stands_for", "code", "trusted")
        },
    )
