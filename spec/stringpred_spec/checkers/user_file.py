"""A user's Python file: of claims, or with a predictor, a measure or names for an expression.

The file is run as a module, with its directory on the import path. It travels to a worker as its
text, which is run again there. So the file may hold anything that Python allows, and a cluster
needs no copy of it.
"""

import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass, field
from functools import cache
from hashlib import sha256
from pathlib import Path
from types import ModuleType
from typing import Any

from stringpred.errors import InputError
from stringpred.measures import Measure
from stringpred.words import Word
from stringpred_spec.checkers.sweep.users_code import blame, run_text
from stringpred_spec.engines.rivals import natural
from stringpred_spec.formats.files import read_bytes
from stringpred_spec.formats.reader import show_word

_MAX_BYTES = 2**24
LOADING = threading.RLock()  # a Dask worker runs shards on several threads


@cache
def run_module(path: str, source: bytes) -> ModuleType:
    module = ModuleType(f"_claims_{sha256(source).hexdigest()[:16]}")
    module.__file__ = path
    sys.modules[module.__name__] = module
    if str(Path(path).parent) not in sys.path:
        sys.path.append(str(Path(path).parent))
    with redirect_stdout(sys.stderr):
        run_text(compile(source, path, "exec", dont_inherit=True), vars(module))
    return module


@dataclass(frozen=True)
class UserFile:
    """A file that has run without an error."""

    path: str
    source: bytes = field(repr=False)

    @property
    def module(self) -> ModuleType:
        with LOADING:
            return run_module(self.path, self.source)

    def __str__(self) -> str:
        return f"{Path(self.path).name} {sha256(self.source).hexdigest()[:16]}"

    def __call__(self) -> dict[str, Any]:
        """Its public names."""
        names = vars(self.module)
        public = names.get("__all__", [name for name in names if not name.startswith("_")])
        return {name: names[name] for name in public if name in names}


def read_user_file(path: Path) -> UserFile:
    source, name = read_bytes(path, _MAX_BYTES), str(path.resolve())
    try:
        run_module(name, source)
    except (Exception, SystemExit) as error:
        lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == name]
        where = f"{path}, line {lines[-1]}," if lines else path
        raise InputError(f"{where} raised {type(error).__name__}: {error}") from None
    return UserFile(name, source)


def own_function(given: object, ours: str) -> tuple[str, Any]:
    """The title and the value of `FILE.py:NAME`, or of a value that is passed in."""
    if not isinstance(given, str):
        return getattr(given, "__name__", type(given).__name__), given
    path, _, name = given.rpartition(":")
    if not (path and name.isidentifier()):
        raise InputError(f"{given!r} is not {ours} or your own as FILE.py:NAME")
    file = read_user_file(Path(path))
    if not hasattr(file.module, name):
        known = ", ".join(n for n, value in file().items() if callable(value)) or "no function"
        raise InputError(f"{path} has no {name}: it has {known}")
    return given, getattr(file.module, name)


@contextmanager
def blaming(x: Word) -> Iterator[None]:
    """An exception becomes an `InputError` that names the word, and the user's file and line."""
    try:
        yield
    except (Exception, SystemExit) as error:
        raise InputError(f"x={show_word(x, 200)!r} {blame(error)}") from error


def own_measure(given: object, alphabet: Word) -> tuple[str, Measure]:
    """It gets a string if the symbols are characters, and else a tuple."""
    title, C = own_function(given, "a measure: give lzc, slc, ac")

    def measure(u: Word) -> int:
        with blaming(u):
            return natural(C, "".join(map(str, u)) if isinstance(alphabet, str) else tuple(u))

    return title, measure
