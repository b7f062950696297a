"""A run of claims, as `verify` and `check FILE` ask for it."""

from collections.abc import Iterable, Sequence
from typing import Any

from stringpred.errors import InputError
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.methods import METHODS, require_methods
from stringpred_spec.checkers.replay import replay
from stringpred_spec.checkers.results import results_json
from stringpred_spec.checkers.runner import verify
from stringpred_spec.checkers.verdicts import Result, judge
from stringpred_spec.formats.console import progress_bar, warn
from stringpred_spec.formats.door import Shown
from stringpred_spec.language.statement import Claim

_MAX_JOBS = 1024


def worker_count(jobs: int | None) -> int:
    if jobs is None:
        from joblib import cpu_count

        return int(cpu_count())
    if not 1 <= jobs <= _MAX_JOBS:
        raise InputError(f"--jobs must be between 1 and {_MAX_JOBS}, not {jobs}")
    return jobs


class Verdicts(Shown, list[Result]):
    """A list of results, with the JSON keys of the run as attributes."""

    def __init__(self, results: Iterable[Result], settings: Settings, detailed: bool, program: str):
        super().__init__(results)
        self._settings, self._detailed, self._program = settings, detailed, program

    def to_json(self) -> dict[str, Any]:
        return results_json(self, self._settings)

    def __getattr__(self, key: str) -> Any:
        if key[0] == "_" or key not in (document := self.to_json()):
            raise AttributeError(f"a list of results has no attribute {key!r}")
        return document[key]


def _replay_one(claims: Sequence[Claim], case: str) -> Result:
    if len(claims) != 1:
        raise InputError(f"--case needs exactly one claim, and {len(claims)} are selected")
    evidence = replay(claims[0], case)
    if evidence.error:
        raise InputError(evidence.error)
    return judge(claims[0], [evidence])


def _in_reach(claims: list[Claim], settings: Settings, named: bool) -> list[Claim]:
    """The claims on which the chosen methods have work."""
    if not settings.methods:
        return claims
    require_methods(settings)
    kept = [c for c in claims if any(m.applies(c, settings) for m in METHODS)]
    lacks = f"the {settings.profile} profile has no work for {', '.join(settings.methods)}"
    if named and len(kept) < len(claims):
        lacks += f" on {', '.join(c.id for c in claims if c not in kept)}"
        if kept:
            warn(f"left out: {lacks}")
    if not kept:
        raise InputError(lacks)
    return kept


def run_claims(
    claims: list[Claim],
    settings: Settings,
    case: str | None,
    detailed: bool,
    program: str = "stringpred verify",
    in_full: bool = False,
) -> Verdicts:
    """`program` replays a counterexample. Claims that were named are `detailed` in any case."""
    if case is not None:
        return Verdicts([_replay_one(claims, case)], settings, True, program)
    with progress_bar("Checking") as bar:
        results = verify(_in_reach(claims, settings, detailed), settings, bar)
    return Verdicts(results, settings, detailed or in_full, program)
