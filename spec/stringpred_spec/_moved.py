"""Released import paths that have moved, and the import hook that keeps them working.

A row is `"module": "module"`, which takes all that is under a package along, or
`"module:name": "module:name"`. Paths start below `stringpred_spec`, and a longer row wins. Nothing
in the package imports from an old path.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec
from types import ModuleType
from typing import Any

MOVED = {
    # formats
    "alphabets": "formats.alphabets",
    # engines
    "bounds.hdp:most_blocks": "engines.blocks:most_blocks",
    "bounds.hdp:new_blocks": "engines.blocks:new_blocks",
    "factor_lengths": "engines.factor_lengths",
    "fast": "engines.fast",
    "forecast": "engines.forecast",
    "formats.layouts:MAX_WORD_LENGTH": "formats.symbols:MAX_WORD_LENGTH",
    "formats.layouts:integer": "formats.symbols:integer",
    "formats.layouts:require_length": "formats.symbols:require_length",
    "formats.certificate": "engines.solvers.certificate",
    "formats.witness": "engines.witness",
    "huge_words": "engines.huge_words",
    "oracle.elections:LITERAL_LENGTH": "engines.choice:LITERAL_LENGTH",
    "oracle.indexes": "engines.indexes",
    "solvers": "engines.solvers",
    "walkers": "engines.walkers",
    # language
    "claims:claims_in": "language.statement:claims_in",
    "domains": "language.domains",
    "expressions": "language.expressions",
    "outcomes": "language.outcomes",
    "profiles": "language.profiles",
    "statement": "language.statement",
    "strategies": "language.strategies",
    # checkers
    "extras": "checkers.extras",
    "formats.checkpoint": "checkers.sweep.checkpoint",
    "formats.claim_file": "checkers.claim_file",
    "formats.results": "checkers.results",
    # paper
    "bounds": "paper.bounds",
    "catalogue": "paper.catalogue",
    "checkers.coq.method:THEOREMS": "paper.by_id:THEOREMS",
    "checkers.coq:THEOREMS": "paper.by_id:THEOREMS",
    "checkers.smt.pattern_search": "paper.lemma_d1.pattern_search",
    "checkers.smt.suffixes": "paper.lemma_d1.suffixes",
    "checkers.sweep.twins:RULES": "paper.by_id:RULES",
    "checkers.symbolic.harnesses:HARNESSES": "paper.by_id:HARNESSES",
    "claims": "paper.claims",
    "claims.compressed_index": "paper.engine_claims.compressed_index",
    "claims.solvers": "paper.engine_claims.solvers",
    "claims.sweeps": "paper.engine_claims.sweeps",
    "claims.twins": "paper.engine_claims.twins",
    "claims:all_claims": "paper:all_claims",
    "claims:select": "paper:select",
    # oracle
    "formats.vectors": "oracle.vectors",
    # report
    "formats.trace": "report.trace",
    # the front door
    **{
        f"cli.{name}:command": f"cli.commands:{name}"
        for name in ("check", "conform", "count", "explain", "extremes", "factorize", "generate")
    },
    **{f"cli.{name}:command": f"cli.commands:{name}" for name in ("measure", "predict", "verify")},
    **{
        f"cli.{old}:{name}": f"{new}:{name}"
        for old, new, names in [
            ("conform", "cli.options", "OpOption"),
            ("measure", "cli.options", "BinaryOption"),
            ("measure", "cli.released", "MeasureArgument"),
            ("measure", "engines.measure_names", "solver_name title"),
            ("options", "checkers.claim_run", "worker_count"),
            ("options", "formats.console", "warn_of_unused_base"),
            ("options", "formats.given", "read_input"),
            ("output", "cli.released", "print_table"),
            ("output", "formats.console", "printable progress_bar prints_aside"),
            ("sweep_options", "cli.released", "LettersOption"),
            ("sweep_options", "checkers.sweep_options", "read_scope warn_of_xor"),
            ("verdict_table", "cli.released", "print_results"),
            ("verify", "cli.options", "CaseOption MethodOption SeedOption"),
            ("verify", "cli.released", "run_claims"),
        ]
        for name in names.split()
    },
    "cli.measure:Measure": "engines.measure_names:MeasureName",
    "cli.sweep_options": "cli.options",
}

_ROOT = "stringpred_spec."


def _new_path(module: str) -> str | None:
    for old in sorted(MOVED, key=len, reverse=True):
        if module == old or module.startswith(old + "."):
            return MOVED[old] + module.removeprefix(old)
    return None


def _lost_names(module: str) -> list[str]:
    return [old.partition(":")[2] for old in MOVED if old.startswith(module + ":")]


def _exists(module: str | None) -> bool:
    return module is not None and find_spec(_ROOT + module) is not None


def attribute(module: str, name: str) -> Any:
    """What `name` was in the released `module`. The root is the empty path."""
    if row := MOVED.get(f"{module}:{name}"):
        path, _, new_name = row.partition(":")
        return getattr(import_module(_ROOT + path), new_name)
    if (child := f"{module}.{name}".lstrip(".")) in MOVED or _lost_names(child):
        return import_module(_ROOT + child)
    new = _new_path(module)
    home = import_module(_ROOT + new) if new and _exists(new) else None
    if name == "__all__":
        names = vars(home or sys.modules[_ROOT + module])
        return [*names.get(name, (n for n in names if n[0] != "_")), *_lost_names(module)]
    if home and hasattr(home, name) and not (name.startswith("__") and name != "__doc__"):
        return getattr(home, name)
    raise AttributeError(f"module {(_ROOT + module).rstrip('.')!r} has no attribute {name!r}")


class _Hook:
    """Makes a stand-in for a module that is gone, and completes one that has lost names."""

    def __init__(self, real: ModuleSpec | None = None) -> None:
        self.real = real and real.loader

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        module = name.removeprefix(_ROOT)
        if module == name:
            return None
        lost = any(old.startswith((module + ":", module + ".")) for old in MOVED)
        real = PathFinder.find_spec(name, path)
        if real and real.loader:  # one without a loader is a folder of stale caches
            real.loader = _Hook(real) if lost else real.loader  # type: ignore[assignment]
            return real
        if lost or _exists(_new_path(module)):
            return ModuleSpec(name, _Hook(), is_package=True)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = partial(attribute, module.__name__.removeprefix(_ROOT))
        if self.real and module.__spec__:
            module.__spec__.loader = module.__loader__ = self.real
            self.real.exec_module(module)
            if "__all__" in vars(module):
                vars(module)["__all__"] = attribute(module.__name__.removeprefix(_ROOT), "__all__")


sys.meta_path.insert(0, _Hook())
