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
    """From now on, also see a file that runs without becoming a module, or that is reloaded."""

    def hook(event: str, arguments: tuple[Any, ...]) -> None:
        file = getattr(arguments[0], "co_filename", "<") if event == "exec" else "<"
        if not file.startswith("<") and _is_users(file := os.path.abspath(file)):
            _digests[file] = _read(file)

    sys.addaudithook(hook)


def loaded() -> Code:
    """What this process has run so far."""
    ends = {}
    for name, module in list(sys.modules.items()):
        file = getattr(module, "__dict__", {}).get("__file__")
        if isinstance(file, str) and _is_users(file):
            file = os.path.abspath(file)
            if file not in _digests:
                _digests[file] = _read(file)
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
        if resuming and _read(now) != digest:  # fresh workers would run this text
            return now
    return None
