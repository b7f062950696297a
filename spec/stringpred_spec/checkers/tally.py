"""The running account of one claim over a stream of cases."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from typing import Self

from stringpred_spec.checkers.evidence import Evidence, Finding
from stringpred_spec.checkers.sweep.users_code import blame
from stringpred_spec.language.domains import Case
from stringpred_spec.language.outcomes import AtMost, Outcome, Table, Unmet
from stringpred_spec.language.statement import Claim


@dataclass
class Tally:
    claim: Claim
    cases: int = 0
    counterexample: Finding | None = None
    error: str | None = None
    tables: list[Table] = field(default_factory=list)
    tightness: float = -inf
    tightest: tuple[Case, AtMost] | None = None
    informative: int | None = None
    longest: int | None = None

    @cached_property
    def _length(self) -> int:
        """Where a case has the word x or y, or else the length n. Past its end if nowhere."""
        names = self.claim.parameters
        return next((names.index(name) for name in "xyn" if name in names), len(names))

    @property
    def failed(self) -> bool:
        return self.counterexample is not None or self.error is not None

    def add(self, case: Case) -> Outcome | None:
        """Evaluate a case. The result is None if it is outside the hypotheses, or raises."""
        try:
            outcome = self.claim(*case)
            holds = bool(outcome)
        except Unmet:
            return None
        except (Exception, SystemExit) as error:
            self.error = f"{self.claim.show(case)} {blame(error)}"
            return None
        self.cases += 1
        if self._length < len(case) and isinstance(n := case[self._length], str | int):
            self.longest = max(self.longest or 0, n if isinstance(n, int) else len(n))
        if isinstance(outcome, AtMost) and outcome.informative is not None:
            self.informative = (self.informative or 0) + outcome.informative
        if isinstance(outcome, Table):
            self.tables.append(outcome)
        elif not holds:
            self.counterexample = self._finding(case, outcome)
        elif isinstance(outcome, AtMost) and (share := outcome.tightness) >= self.tightness:
            # Among equally tight cases, the later one is the larger and says more.
            self.tightness, self.tightest = share, (case, outcome)
        return outcome

    def run(self, cases: Iterable[Case]) -> Self:
        """Add each case, up to the first that fails."""
        for case in cases:
            self.add(case)
            if self.failed:
                break
        return self

    def evidence(self, method: str, scope: str) -> Evidence:
        return Evidence(
            method,
            scope,
            self.cases,
            self.claim.code,
            counterexample=self.counterexample,
            tightest=self._finding(*self.tightest) if self.tightest and not self.failed else None,
            tables=tuple(self.tables),
            error=self.error,
            informative=self.informative,
            longest=self.longest,
        )

    def _finding(self, case: Case, outcome: Outcome) -> Finding:
        return Finding(self.claim.show(case), "" if isinstance(outcome, bool) else str(outcome))
