"""What a stretch of cases showed about a claim, in a form that can be added up and stored."""

from dataclasses import asdict, dataclass
from typing import Any

from stringpred_spec.checkers.evidence import Evidence, Finding
from stringpred_spec.checkers.tally import Tally
from stringpred_spec.language.outcomes import Table

SYMMETRY = "the declared symmetry, which this run tested on small words and on some longer ones"


@dataclass(frozen=True)
class Account:
    cases: int = 0
    stands_for: int = 0
    counterexample: Finding | None = None
    error: str | None = None
    asymmetry: str | None = None
    """Two cases that show the declared symmetry to be false."""
    tightest: Finding | None = None
    tightness: float = -1.0
    tables: tuple[Table, ...] = ()
    informative: int | None = None
    longest: int | None = None

    @staticmethod
    def of(tally: Tally, stands_for: int = 0, asymmetry: str | None = None) -> "Account":
        found = tally.evidence("", "")
        return Account(
            found.cases,
            stands_for,
            found.counterexample,
            found.error,
            asymmetry,
            found.tightest,
            tally.tightness if found.tightest else -1.0,
            found.tables,
            found.informative,
            found.longest,
        )

    @property
    def ended(self) -> bool:
        return bool(self.counterexample or self.error or self.asymmetry)

    def then(self, later: "Account") -> "Account":
        """What one `Tally` would have made of both stretches."""
        tighter = later if later.tightness >= self.tightness else self
        counts = [part.informative for part in (self, later) if part.informative is not None]
        return Account(
            self.cases + later.cases,
            self.stands_for + later.stands_for,
            later.counterexample,
            later.error,
            later.asymmetry,
            None if later.ended else tighter.tightest,
            tighter.tightness,
            self.tables + later.tables,
            sum(counts) if counts else None,
            max((part.longest for part in (self, later) if part.longest is not None), default=None),
        )

    def evidence(self, method: str, scope: str, code: str, symmetric: bool) -> Evidence:
        return Evidence(
            method,
            scope,
            self.cases,
            code,
            stands_for=self.stands_for if symmetric else None,
            counterexample=self.counterexample,
            tightest=self.tightest,
            tables=self.tables,
            trusted=SYMMETRY if symmetric and not self.ended else None,
            error=self.error or self.asymmetry,
            informative=self.informative,
            longest=self.longest,
        )

    def dump(self) -> dict[str, Any]:
        return asdict(self)

    @staticmethod
    def load(stored: dict[str, Any]) -> "Account":
        parts: dict[str, Any] = {
            key: stored[key] and Finding(**stored[key]) for key in ("counterexample", "tightest")
        }
        parts["tables"] = tuple(
            Table(t["title"], tuple(t["columns"]), tuple(map(tuple, t["rows"])))
            for t in stored["tables"]
        )
        return Account(**(stored | parts))
