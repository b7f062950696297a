"""Run a claim past its exhaustive scope with Hypothesis.

The search is seeded, keeps no database, and steers toward the cases that use most of a bound. A
failure is shrunk, but unlike one from enumeration it need not be the least.
"""

from dataclasses import replace

from stringpred_spec.checkers.evidence import Evidence, Settings
from stringpred_spec.checkers.tally import Tally
from stringpred_spec.language.domains import Case
from stringpred_spec.language.outcomes import AtMost, Outcome
from stringpred_spec.language.statement import Claim, Verdict

EXAMPLES = (10, 60, 400)


class _Failed(Exception):
    """Has Hypothesis shrink the case."""


def applies(claim: Claim, settings: Settings) -> bool:
    """A claim that we expect to fail needs no search past its least counterexample."""
    return claim.expected == Verdict.CHECKED


def check(claim: Claim, settings: Settings) -> list[Evidence]:
    from stringpred_spec.language.strategies import isolated

    with isolated():
        tally = _search(claim, settings)
    if tally is None:
        return []
    scope = f"a sample of {claim.over.sampled()} (seed {settings.seed})"
    return [tally.evidence("hypothesis", scope)]


def _search(claim: Claim, settings: Settings) -> Tally | None:
    import hypothesis
    from hypothesis import Phase

    strategy = claim.over.strategy()
    if strategy is None:
        return None
    tally = Tally(claim)
    seen: dict[str, tuple[Outcome | None, Tally]] = {}  # so that a case drawn twice counts once
    failures: list[Tally] = []

    @hypothesis.seed(f"{settings.seed} {claim.id}")  # each claim gets a sample of its own
    @hypothesis.settings(
        max_examples=settings.profile.pick(EXAMPLES),
        backend="hypothesis",
        database=None,
        deadline=None,
        derandomize=False,
        phases=(Phase.generate, Phase.target, Phase.shrink),
        print_blob=False,
        report_multiple_bugs=False,  # looking for more would stop by the clock
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(strategy)
    def search(case: Case) -> None:
        key = claim.show(case)
        if key not in seen:
            tally.counterexample = tally.error = None
            seen[key] = tally.add(case), replace(tally)
        outcome, then = seen[key]
        if then.failed:
            failures.append(then)
            raise _Failed
        if isinstance(outcome, AtMost):
            hypothesis.target(outcome.tightness)

    try:
        search()
    except _Failed:
        # Shrinking can slip from a counterexample to a case that raises, which refutes nothing.
        return next((t for t in reversed(failures) if t.counterexample), failures[-1])
    return tally
