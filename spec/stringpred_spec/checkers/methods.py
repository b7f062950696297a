"""The methods, in the order in which their evidence is listed.

A method is a module of this package that is cheap to import, and has:

- `applies(claim, settings) -> bool`: whether it has work on this claim in this run;
- `check(claim, settings) -> list[Evidence]`, or, if claims share its work,
  `check_all(claims, settings)` with one such list for each claim;
- optionally `note(claim, settings) -> str | None`: a word for the reader when it does not run.

No method knows a claim by name. One that needs a harness, a rule or a proof asks `Claim.means`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

from stringpred.errors import InputError
from stringpred_spec.checkers.evidence import Evidence, Settings
from stringpred_spec.language.statement import Claim


@dataclass(frozen=True)
class Method:
    name: str
    module: str
    in_driver: bool = False
    """It runs once in the main process, for all its claims together."""

    @property
    def _code(self) -> ModuleType:
        return import_module(f"stringpred_spec.checkers.{self.module}")

    def applies(self, claim: Claim, settings: Settings) -> bool:
        wanted = not settings.methods or self.name in settings.methods
        return wanted and bool(self._code.applies(claim, settings))

    def note(self, claim: Claim, settings: Settings) -> str | None:
        note = getattr(self._code, "note", None)
        return None if note is None or self.applies(claim, settings) else note(claim, settings)

    def check(self, claims: Sequence[Claim], settings: Settings) -> list[list[Evidence]]:
        """A method that crashes leaves evidence of that. Bad settings stop the run."""
        try:
            if hasattr(self._code, "check_all"):
                return list(self._code.check_all(claims, settings))
            return [self._code.check(claim, settings) for claim in claims]
        except Exception as error:
            if self.in_driver and isinstance(error, InputError):
                raise
            return [[self.crash(error)] for _ in claims]

    def crash(self, error: BaseException) -> Evidence:
        return Evidence(self.name, "none", 0, error=f"{type(error).__name__}: {error}")


METHODS = (
    Method("enumeration", "enumeration"),
    Method("sweep", "sweep", in_driver=True),
    Method("hypothesis", "sampling"),
    Method("crosshair", "symbolic"),
    Method("z3", "smt"),
    Method("coq", "coq", in_driver=True),
)


def require_methods(settings: Settings) -> None:
    names = [method.name for method in METHODS]
    for name in settings.methods:
        if name not in names:
            raise InputError(f"there is no method {name!r}: choose from {', '.join(names)}")
