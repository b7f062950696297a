"""A claim is data: a statement, the cases that it ranges over, and the paper's labels for it.

It says what we expect of it, but never what its verdict is. That is computed from evidence.
"""

import inspect
from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass
from enum import StrEnum
from types import ModuleType
from typing import Literal, TypeAlias, TypeVar, get_args

from stringpred.errors import InputError
from stringpred_spec.language.domains import Case, Domain
from stringpred_spec.language.outcomes import AtMost, Equal, Outcome, Table

T = TypeVar("T")

Erratum: TypeAlias = Literal["false", "convention"]
"""A statement of the paper fails as it is worded, or only until a customary reading is supplied."""


class Verdict(StrEnum):
    PROVED = "proved"
    """Machine-checked for all lengths, on a named trusted base."""
    CHECKED = "checked"
    """No counterexample in the stated scope, and some case met the hypotheses."""
    REFUTED = "refuted"
    """A counterexample, replayed on the claim itself."""
    MEASURED = "measured"
    """A growth table, and no more."""
    UNKNOWN = "unknown"
    """A check did not finish, or no case met the hypotheses."""


@dataclass(frozen=True)
class Theorem:
    """A proposition in `proofs_notes/coq/statements` that covers all that a claim says."""

    name: str
    scope: str
    """What it ranges over, in words."""


@dataclass(frozen=True)
class Also:
    """More cases to enumerate: large ones, where the claim's small cases could show little."""

    over: Domain
    code: str | None = None
    """What the claim runs on these, if that is not its own `code`."""


@dataclass(frozen=True)
class Claim:
    """Made by the `claim` decorator, which describes the fields."""

    id: str
    test: Callable[..., Outcome]
    over: Domain
    refs: tuple[str, ...] = ()
    expected: Verdict = Verdict.CHECKED
    corrects: str | None = None
    rests_on: tuple[str, ...] = ()
    code: str = "literal"
    _: KW_ONLY
    by: tuple[object, ...] = ()
    erratum: Erratum | None = None

    def means(self, kind: type[T]) -> list[T]:
        """Its theorems, say. A user's claim has none: it may be a changed copy of one of ours."""
        return [means for means in self.by if isinstance(means, kind) and is_own(self)]

    @property
    def statement(self) -> str:
        """The first paragraph of the function's docstring, on one line."""
        return " ".join((inspect.getdoc(self.test) or "").partition("\n\n")[0].split())

    @property
    def remarks(self) -> str:
        """The rest of the docstring."""
        return (inspect.getdoc(self.test) or "").partition("\n\n")[2]

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the parts of a case."""
        return tuple(inspect.signature(self.test).parameters)

    def __call__(self, *case: object) -> Outcome:
        """Evaluate one case. It raises `Unmet` if the case is outside the hypotheses."""
        outcome: object = self.test(*case)
        if not isinstance(outcome, bool | Equal | AtMost | Table):
            raise TypeError(f"a claim returns a bool, a comparison or a table, not {outcome!r}")
        return outcome

    def show(self, case: Case) -> str:
        """The case as text, in the form that `stringpred verify --case` reads."""
        return ", ".join(f"{name}={v!r}" for name, v in zip(self.parameters, case, strict=False))


def is_own(claim: Claim) -> bool:
    """Whether this package defines its function, whatever its id."""
    return str(getattr(claim.test, "__module__", "")).startswith("stringpred_spec.")


def claim(
    id: str,
    *,
    over: Domain,
    refs: Iterable[str] = (),
    expected: Verdict | str = Verdict.CHECKED,
    corrects: str | None = None,
    rests_on: Iterable[str] = (),
    code: str = "literal",
    by: Iterable[object] = (),
    erratum: Erratum | None = None,
) -> Callable[[Callable[..., Outcome]], Claim]:
    """Turn a function into a claim. Its docstring is the statement; its arguments are a case.

    - `over`: the cases, such as `words() * bases()`.
    - `refs`: the paper's labels for what it evaluates, such as `thm-4.1` or `eq-84`.
    - `expected`: `checked`, `refuted` or `measured`. Any other verdict fails the run.
    - `corrects`: the id of the refuted claim that this one repairs.
    - `rests_on`: the ids of the claims that its proof uses.
    - `code`: what the function runs: `literal`, `twin` or `solver`.
    - `by`: for this package's own claims, their theorems, harnesses, walks and large cases.
    - `erratum`: for a refuted statement of the paper, `false` or `convention`.
    """
    if expected not in (Verdict.CHECKED, Verdict.REFUTED, Verdict.MEASURED):
        raise InputError(f"{id} expects {expected!r}: use checked, refuted or measured")
    if erratum is not None and (erratum not in get_args(Erratum) or expected != Verdict.REFUTED):
        raise InputError(f"{id}: erratum is false or convention, and needs expected='refuted'")
    if not isinstance(over, Domain):
        raise InputError(f"{id} must range over a domain, such as words(), not {over!r}")
    return lambda test: Claim(
        id,
        test,
        over,
        tuple(refs),
        Verdict(expected),
        corrects,
        tuple(rests_on),
        code,
        by=tuple(by),
        erratum=erratum,
    )


def claims_in(module: ModuleType) -> list[Claim]:
    """The claims that a module defines itself, in order."""
    found = (c for c in vars(module).values() if isinstance(c, Claim))
    return [c for c in found if c.test.__module__ == module.__name__]
