"""The results of a run as JSON: what `stringpred verify --json` prints, and `report` reads."""

import shlex
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import MISSING, asdict, dataclass, fields, is_dataclass
from enum import StrEnum
from importlib.metadata import version
from pathlib import Path
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

from stringpred.errors import InputError
from stringpred_spec.checkers.evidence import Evidence, Finding, Settings
from stringpred_spec.checkers.verdicts import Result
from stringpred_spec.formats.files import read_stored
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import Verdict

FORMAT = "stringpred-results"
VERSION = 1


def case_command(id: str, case: str, program: str = "stringpred verify") -> str:
    """The shell command that evaluates one claim on one case."""
    quoted = shlex.quote(case) if set(case) & set('"$`\\!') else f'"{case}"'
    return f"{program} {shlex.quote(id)} --case {quoted}"


def replay_command(result: Result, program: str = "stringpred verify") -> str | None:
    """The shell command that evaluates the counterexample again."""
    if result.counterexample is None:
        return None
    return case_command(result.claim.id, result.counterexample.case, program)


def _claim_json(result: Result) -> dict[str, Any]:
    claim, counterexample = result.claim, result.counterexample
    return {
        "id": claim.id,
        "refs": list(claim.refs),
        "statement": claim.statement,
        "verdict": str(result.verdict),
        "expected": str(result.expected),
        "erratum": result.erratum,
        "counterexample": counterexample and counterexample.case,
        "detail": counterexample and counterexample.detail,
        "tightest": result.tightest and asdict(result.tightest),
        "corrects": claim.corrects,
        "rests_on": list(claim.rests_on),
        "evidence": [asdict(evidence) for evidence in result.evidence],
        "notes": list(result.notes),
    }


def results_json(results: Iterable[Result], settings: Settings) -> dict[str, Any]:
    claims = [_claim_json(result) for result in results]
    return {
        "format": FORMAT,
        "version": VERSION,
        "release": version("stringpred"),
        "profile": str(settings.profile),
        "seed": settings.seed,
        "passed": all(c["verdict"] == c["expected"] for c in claims),
        "claims": claims,
    }


@dataclass(frozen=True)
class Record:
    """One claim's result as it was stored. It needs no installed claim, and runs nothing."""

    id: str
    refs: tuple[str, ...]
    statement: str
    verdict: Verdict
    expected: Verdict
    evidence: tuple[Evidence, ...]
    counterexample: str | None = None
    detail: str | None = None
    tightest: Finding | None = None
    corrects: str | None = None
    rests_on: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    erratum: str | None = None

    @property
    def as_expected(self) -> bool:
        return self.verdict == self.expected


@dataclass(frozen=True)
class Results:
    """A stored run, and the release of stringpred that made it."""

    release: str
    profile: Profile
    seed: int
    claims: tuple[Record, ...]


def _typed(kind: Any, value: object, where: str) -> Any:
    """A JSON value as the annotation `kind` describes it. Unknown keys are passed over."""
    if get_origin(kind) is UnionType:
        for option in get_args(kind):
            with suppress(InputError):
                return _typed(option, value, where)
    elif get_origin(kind) is tuple:
        if isinstance(value, list | tuple):
            return tuple(_typed(get_args(kind)[0], v, f"{where}[{i}]") for i, v in enumerate(value))
    elif isinstance(kind, type) and is_dataclass(kind):
        if isinstance(value, dict):
            return kind(**_fields(kind, value, where))
    elif issubclass(kind, StrEnum):
        if value in list(kind):
            return kind(value)
    elif isinstance(value, kind):
        return value
    raise InputError(f"{where} cannot be {value!r:.60}")


def _fields(kind: type, value: dict[str, Any], where: str) -> dict[str, Any]:
    hints, found = get_type_hints(kind), {}
    for field in fields(kind):
        place = f"{where}.{field.name}".lstrip(".")
        if field.name in value:
            found[field.name] = _typed(hints[field.name], value[field.name], place)
        elif field.default is MISSING:
            raise InputError(f"{place} is missing")
    return found


def parse_results(document: dict[str, Any]) -> Results:
    """What `results_json` wrote, with every field checked."""
    results = Results(**_fields(Results, document, ""))
    if not results.claims:
        raise InputError("it has no claims")
    id, times = Counter(record.id for record in results.claims).most_common(1)[0]
    if times > 1:
        raise InputError(f"the claim {id} is listed {times} times")
    return results


def read_results(path: Path | str) -> Results:
    """A saved output of `stringpred verify --json`."""
    document = read_stored(path, FORMAT, VERSION)
    try:
        return parse_results(document)
    except InputError as error:
        raise InputError(f"{path} is not a usable file of results: {error}") from None
