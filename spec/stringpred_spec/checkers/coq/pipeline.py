"""The whole check: nothing forbidden, everything compiles, nothing assumed, both sides agree."""

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from stringpred_spec.checkers.coq.comparison import Comparison, differences
from stringpred_spec.checkers.coq.compiler import Library, ProofError, build
from stringpred_spec.checkers.coq.correspondence import STANDARD, Scope, comparisons
from stringpred_spec.checkers.coq.outline import Outline, identifiers
from stringpred_spec.checkers.coq.sources import Sources, forbidden_words, read_sources, stated
from stringpred_spec.checkers.coq.translator import mentioned_names


@dataclass(frozen=True)
class ProofReport:
    """What one run established. `compared` has the cases of each quantity."""

    version: str
    statements: tuple[str, ...]
    scope: Scope
    compared: dict[str, int]
    literal: frozenset[str] = frozenset()
    """The statements that are about the translated Python, whether proved or not."""
    failures: dict[str, str] = field(default_factory=dict)
    """Why each statement that was asked for, or each other file, did not pass."""


def check_proofs(sources: Sources | None = None, scope: Scope = STANDARD) -> ProofReport:
    """Check the project's proofs, or the given ones. Any failure is a `ProofError`."""
    report = examine(None, sources, scope)
    if report.failures:
        raise ProofError("; ".join(dict.fromkeys(report.failures.values())))
    return report


def examine(
    names: Iterable[str] | None,
    sources: Sources | None = None,
    scope: Scope = STANDARD,
    jobs: int | None = None,
    directory: Path | None = None,
) -> ProofReport:
    """Check the named statements with just what they need, or else every file.

    A failure counts against the statements that depend on it. The compiled files are kept in the
    `directory`, if there is one, and those found there are reused.
    """
    sources = read_sources() if sources is None else sources
    outline, homes = Outline(sources), _homes(sources)
    asked = list(homes if names is None else dict.fromkeys(names))
    failures = {name: f"{name} is not stated" for name in asked if name not in homes}
    words = {name: outline.vocabulary(name, homes[name]) for name in asked if name in homes}
    files = {name: [homes[name], *filter(None, [outline.home(f"{name}_proof")])] for name in words}
    model = Outline({path: sources[path] for path in outline.model()})
    pairs = _concerning(comparisons(scope), model, words)
    used = {model.home(word) for pair in pairs for word in identifiers(pair.coq)}
    needed = outline.needed([*filter(None, used), *(p for ps in files.values() for p in ps)])
    only = list(sources) if names is None else needed
    if found := forbidden_words({path: sources[path] for path in only}):
        raise ProofError(f"forbidden in a proof: {', '.join(found)}")
    jobs = jobs or os.cpu_count() or 1
    with TemporaryDirectory(prefix="stringpred-coq-") as temporary:
        library, broken = build(sources, (directory or Path(temporary)).resolve(), jobs, only)
        for name, paths in files.items():
            if causes := [broken[path] for path in paths if path in broken]:
                failures[name] = causes[-1]
        standing = [name for name in words if name not in failures]
        pairs = {pair: users for pair, users in pairs.items() if set(users) & set(standing)}
        with ThreadPoolExecutor(min(jobs, 2)) as pool:
            audit = pool.submit(_audit, library, standing)
            failures |= pool.submit(_compare, library, pairs).result() | audit.result() | failures
        version = library.version()
    if names is None:
        failures |= {path: cause for path, cause in broken.items() if path not in needed}
    return ProofReport(
        version,
        tuple(name for name in asked if name not in failures),
        scope,
        {pair.name: len(pair.domain.cases) for pair in pairs},
        frozenset(name for name in words if mentioned_names(" ".join(words[name]))),
        failures,
    )


def _homes(sources: Sources) -> dict[str, str]:
    for name, times in Counter(name for name, _ in stated(sources)).items():
        if times > 1:
            raise ProofError(f"{name} is stated twice")
    return dict(stated(sources))


def _concerning(
    pairs: Sequence[Comparison], model: Outline, words: dict[str, set[str]]
) -> dict[Comparison, list[str]]:
    """Each comparison of a definition that some statement uses, with those statements."""
    defined = {declaration.name for declaration in model.declarations}
    about = {pair: identifiers(pair.about or pair.coq) & defined for pair in pairs}
    users = {pair: [name for name in words if words[name] & about[pair]] for pair in pairs}
    return {pair: names for pair, names in users.items() if names}


def _audit(library: Library, names: list[str]) -> dict[str, str]:
    """One audit serves for all. If it fails, halving finds the statements at fault."""
    try:
        if names:
            library.audit(names)
    except ProofError as error:
        if len(names) == 1:
            return {names[0]: str(error)}
        half = len(names) // 2
        return _audit(library, names[:half]) | _audit(library, names[half:])
    return {}


def _compare(library: Library, pairs: dict[Comparison, list[str]]) -> dict[str, str]:
    try:
        found = differences(library, list(pairs)) if pairs else {}
    except ProofError as error:
        found = {pair.name: str(error) for pair in pairs}
    return {name: found[p.name] for p in reversed(pairs) if p.name in found for name in pairs[p]}
