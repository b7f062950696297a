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
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from stringpred.errors import InputError
from stringpred.measures import Measure
from stringpred.words import Word
from stringpred_spec.checkers.sweep.users_code import blame
from stringpred_spec.engines.rivals import natural
from stringpred_spec.formats.files import read_bytes
from stringpred_spec.formats.reader import show_word
from stringpred_spec.language.statement import Claim, claims_in

_MAX_BYTES = 2**24
_LOADING = threading.RLock()  # a Dask worker runs shards on several threads


@dataclass(frozen=True)
class FileClaim(Claim):
    """`imports` has the name and digest of each module that the file takes from its directory."""

    path: str = ""
    source: bytes = field(default=b"", repr=False)
    imports: tuple[tuple[str, str], ...] = ()

    @property
    def digest(self) -> str:
        return sha256(self.source + repr(self.imports).encode()).hexdigest()

    def __reduce__(self) -> tuple[Any, ...]:
        return _find, (self.path, self.source, self.id, self.imports)


def _find(path: str, source: bytes, id: str, imports: tuple[tuple[str, str], ...]) -> FileClaim:
    with _LOADING:
        found = next(claim for claim in _load(path, source) if claim.id == id)
        for name, digest in imports:
            if _module_digest(name) != digest:
                raise RuntimeError(
                    f"a worker has loaded another {name} than the driver: restart it"
                )
    return found


@cache
def _module_digest(name: str) -> str:
    """Of the module's file when it was first seen: a worker keeps that code through any edit."""
    return sha256(Path(import_module(name).__file__ or "").read_bytes()).hexdigest()


def _neighbours(directory: Path) -> list[str]:
    """The loaded modules that this directory provides, apart from stringpred itself."""
    return sorted(
        name
        for name, module in list(sys.modules.items())
        if isinstance(file := getattr(module, "__file__", None), str)
        and Path(file).with_suffix("") in _places(directory, name)
        and name.partition(".")[0] not in ("__main__", "stringpred", "stringpred_spec")
    )


def _places(directory: Path, name: str) -> tuple[Path, Path]:
    module = directory.joinpath(*name.split("."))
    return module, module / "__init__"


@cache
def _run(path: str, source: bytes) -> ModuleType:
    module = ModuleType(f"_claims_{sha256(source).hexdigest()[:16]}")
    module.__file__ = path
    sys.modules[module.__name__] = module
    if str(Path(path).parent) not in sys.path:
        sys.path.append(str(Path(path).parent))
    with redirect_stdout(sys.stderr):
        exec(compile(source, path, "exec", dont_inherit=True), vars(module))
    return module


@cache
def _load(path: str, source: bytes) -> tuple[FileClaim, ...]:
    module = _run(path, source)
    imports = tuple((name, _module_digest(name)) for name in _neighbours(Path(path).parent))
    return tuple(
        FileClaim(**vars(claim), path=path, source=source, imports=imports)
        for claim in {id(claim): claim for claim in claims_in(module)}.values()
    )


@dataclass(frozen=True)
class UserFile:
    """A file that has run without an error."""

    path: str
    source: bytes = field(repr=False)

    @property
    def module(self) -> ModuleType:
        with _LOADING:
            return _run(self.path, self.source)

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
        _run(name, source)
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
        raise InputError(f"{given!r} is not one of {ours}, or your own as FILE.py:NAME")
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
    title, C = own_function(given, "lzc, slc, ac")

    def measure(u: Word) -> int:
        with blaming(u):
            return natural(C, "".join(map(str, u)) if isinstance(alphabet, str) else tuple(u))

    return title, measure


def read_claims(path: Path) -> list[Claim]:
    """The claims that the file defines, in order."""
    file = read_user_file(path)
    claims = _load(file.path, file.source)
    if not claims:
        raise InputError(f"{path} defines no claim: decorate a function with @claim(...)")
    ids = [claim.id for claim in claims]
    if twice := [id for id in ids if ids.count(id) > 1]:
        raise InputError(f"{path} has two claims with the id {twice[0]!r}")
    return list(claims)
