"""Run a property on symbolic integers until CrossHair has tried every path through it.

The property is an ordinary function that returns a truth value. This module calls it and looks at
the result itself, so nothing depends on `assert`, on `python -O`, or on contracts being on. The
budgets are counted in paths and in z3's steps: no clock can change the outcome.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from inspect import Signature
from math import inf
from typing import Any

from crosshair import NoTracing, deep_realize
from crosshair.core import explore_paths
from crosshair.core_and_libs import standalone_statespace  # noqa: F401  (loads its models)
from crosshair.libimpl.builtinslib import SymbolicInt
from crosshair.options import DEFAULT_OPTIONS
from crosshair.statespace import RootNode, StateSpace, VerificationStatus, context_statespace

from stringpred_spec.language.outcomes import Unmet

MAX_PATHS = 50_000
_EFFORT = 100_000_000  # for each branch, in z3's own steps


@dataclass
class Exploration:
    """Confirmed over all paths, unless it has a `witness` or a `gap`."""

    paths: int = 0
    """On how many paths the hypotheses were met and the property held."""
    witness: tuple[int, ...] | None = None
    """Integers on which the property is false, or raises."""
    gap: str | None = None
    """Why the paths that were tried are not all there are."""


def explore(
    holds: Callable[[tuple[int, ...]], object], unknowns: int, max_paths: int = MAX_PATHS
) -> Exploration:
    """Decide `holds(v)` for every tuple v of this many integers."""
    found, root = Exploration(), RootNode()
    stats: Counter[str] = Counter()
    v: tuple[Any, ...] = ()

    def run(_: object) -> bool:
        nonlocal v
        with NoTracing():  # type: ignore[no-untyped-call]
            context_statespace().solver.set_rlimit(_EFFORT)
            v = tuple(SymbolicInt(f"v{j}") for j in range(unknowns))
        return True if holds(v) else False  # noqa: SIM210  (`bool` would stay symbolic)

    def finish(space: StateSpace, *ended: Any) -> bool:
        _, _, held, error, _ = ended
        if held is True:
            found.paths += 1
        elif isinstance(error, Unmet):
            stats["unmet"] += 1
        else:
            space.detach_path()
            found.witness = deep_realize(v)
        return found.witness is not None

    options = DEFAULT_OPTIONS.overlay(
        analysis_kind=(),
        max_iterations=max_paths,
        max_uninteresting_iterations=0,
        per_path_timeout=inf,
        stats=stats,
    )
    explore_paths(run, Signature(), options, root, finish)
    if found.witness is None:
        if not root.child.is_exhausted():
            found.gap = f"there are more than {max_paths} paths"
        elif found.paths + stats["unmet"] != stats["num_paths"]:
            found.gap = "CrossHair could not follow every path to its end"
        elif root.child.get_result().verification_status != VerificationStatus.CONFIRMED:
            found.gap = "CrossHair had to approximate"
    return found
