"""Run every method on every claim. The results do not depend on the number of workers."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import as_completed
from contextlib import closing
from functools import partial
from typing import TypeAlias

from stringpred.errors import InputError
from stringpred_spec.checkers.evidence import Evidence, Settings
from stringpred_spec.checkers.methods import METHODS, require_methods
from stringpred_spec.checkers.pool import LocalPool
from stringpred_spec.checkers.verdicts import Result, judge
from stringpred_spec.language.statement import Claim

Progress: TypeAlias = Callable[[int, int], None]
"""Told how many tasks are done, and how many there are."""

_Task: TypeAlias = tuple[int, int]  # the numbers of a claim and of a method
_Found: TypeAlias = dict[_Task, list[Evidence]]


def _run(m: int, claims: dict[int, Claim], settings: Settings) -> _Found:
    found = METHODS[m].check(list(claims.values()), settings)
    return {(c, m): evidence for c, evidence in zip(claims, found, strict=True)}


def _run_all(tasks: list[_Task], claims: Sequence[Claim], settings: Settings) -> Iterator[_Found]:
    for m in sorted({m for _, m in tasks if METHODS[m].in_driver}):
        yield _run(m, {c: claims[c] for c, method in tasks if method == m}, settings)
    # The later methods take longest, so they start first.
    pooled = sorted(((c, m) for c, m in tasks if not METHODS[m].in_driver), key=lambda t: -t[1])
    if settings.jobs == 1 or len(pooled) <= 2:  # not worth starting workers for
        yield from (_run(m, {c: claims[c]}, settings) for c, m in pooled)
    else:
        with closing(LocalPool(min(settings.jobs, len(pooled)))) as pool:
            work = {
                pool.submit(partial(_run, m, {c: claims[c]}, settings)): (c, m) for c, m in pooled
            }
            for future in as_completed(work):
                if error := future.exception():  # such as a worker that ran out of memory
                    yield {work[future]: [METHODS[work[future][1]].crash(error)]}
                else:
                    yield future.result()


def verify(
    claims: Sequence[Claim], settings: Settings | None = None, progress: Progress | None = None
) -> list[Result]:
    """One result for each claim, in order."""
    settings = settings or Settings()
    require_methods(settings)
    if settings.jobs < 1:
        raise InputError(f"the number of jobs must be at least 1, not {settings.jobs}")
    tasks = [
        (c, m)
        for c, claim in enumerate(claims)
        for m, method in enumerate(METHODS)
        if method.applies(claim, settings)
    ]
    found: _Found = {}
    if progress:
        progress(0, len(tasks))
    for finished in _run_all(tasks, claims, settings):
        found |= finished
        if progress:
            progress(len(found), len(tasks))
    return [
        judge(
            claim,
            (e for m in range(len(METHODS)) for e in found.get((c, m), [])),
            filter(None, (method.note(claim, settings) for method in METHODS)),
        )
        for c, claim in enumerate(claims)
    ]
