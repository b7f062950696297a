"""The user's own code that has run in a process, so that no result outlives an edit to it.

That is every Python file outside the standard library, the installed packages and stringpred. A
claim may import one at any time and in any worker, so each shard reports what its process has run.
"""

import os
import site
import sys
import sysconfig
import traceback
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from types import CodeType
from typing import Any, NamedTuple, TypeAlias, TypeVar

from stringpred_spec.checkers.sweep.digest import ROOTS, digest_of
from stringpred_spec.engines.rivals import WrongAnswer

T = TypeVar("T")


class Source(NamedTuple):
    """`imported_as` is the end of the file's path, which an import looks for on `sys.path`."""

    imported_as: str
    digest: str


Code: TypeAlias = dict[str, Source]
"""By the path of the file."""

_digests: dict[str, str] = {}  # as each file was when it ran
_loads: dict[tuple[str, str], object] = {}  # by file and module; a reload makes a new one
_travelling: set[CodeType] = set()


@cache
def _is_users(file: str) -> bool:
    kinds = ("stdlib", "platstdlib", "purelib", "platlib", "scripts")
    installed = [*map(sysconfig.get_path, kinds), *site.getsitepackages(), site.USER_SITE, *ROOTS]
    path = Path(file).resolve()
    return not any(path.is_relative_to(Path(p).resolve()) for p in installed if p)


def blame(error: BaseException) -> str:
    """`raised …`, with the last line of the user's code that the exception came through."""
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [f for f in frames if not f.filename.startswith("<") and _is_users(f.filename)]
    where = f" ({theirs[-1].filename}, line {theirs[-1].lineno})" if theirs else ""
    if isinstance(error, WrongAnswer):
        return f"fails: {error}{where}"
    return f"raised {type(error).__name__}: {error}{where}"


def _read(file: str | Path) -> str:
    try:
        return digest_of([Path(file).read_bytes()]) if os.path.isfile(file) else ""
    except OSError:
        return ""


@cache
def watch() -> None:
    """From now on, also see a file that runs without becoming a module."""

    def hook(event: str, arguments: tuple[Any, ...]) -> None:
        file = getattr(arguments[0], "co_filename", "<") if event == "exec" else "<"
        if not file.startswith("<") and _is_users(file) and arguments[0] not in _travelling:
            _digests[os.path.abspath(file)] = _read(file)

    sys.addaudithook(hook)


def run_text(code: CodeType, names: dict[str, Any]) -> None:
    """Run a file that travels as text, and is covered by that. What it runs in turn is watched."""
    watch()
    _travelling.add(code)
    exec(code, names)


def forget_stale() -> None:
    """Before a run. A script that has changed is no part of it, unless it runs again."""
    for file in _digests.keys() - {file for file, _ in _loads}:
        if _read(file) != _digests[file]:
            del _digests[file]


def loaded() -> Code:
    """What this process has run so far."""
    ends = {}
    for name, module in list(sys.modules.items()):
        names = getattr(module, "__dict__", {})
        file, load = names.get("__file__"), names.get("__spec__") or names.get("__loader__")
        if isinstance(file, str) and load is not None and _is_users(file):
            file = os.path.abspath(file)
            if file not in _digests or _loads.get((file, name), load) is not load:
                _digests[file] = _read(file)
            _loads[file, name] = load
            parts = Path(file).parts[-1 - name.count(".") - file.endswith("__init__.py") :]
            if parts[0].partition(".")[0] == name.partition(".")[0]:
                ends[file] = os.path.join(*parts)
    return {file: Source(ends.get(file, file), d) for file, d in list(_digests.items()) if d}


def with_code(work: Callable[[], T], watched: bool) -> tuple[T, Code]:
    """The result of a shard, and the code that may have had a part in it."""
    if watched:
        watch()
    return work(), loaded()


def changed(code: Mapping[str, Source], resuming: bool) -> str | None:
    """A file of which this process would now run another text.

    During a run, a file that only a worker's machine has is taken on trust. To resume, it is not.
    """
    for file, (imported_as, digest) in code.items():
        places = (os.path.abspath(os.path.join(entry, imported_as)) for entry in sys.path)
        now = file if file in _digests else next(filter(os.path.isfile, places), file)
        if (found := _digests.get(now) or _read(now)) != digest and (found or resuming):
            return now
    return None
