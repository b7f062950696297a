"""A user's file of claims. Each claim travels to a worker with the text of its file."""

import sys
from dataclasses import dataclass, field
from functools import cache
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from typing import Any

from stringpred.errors import InputError
from stringpred_spec.checkers.user_file import LOADING, read_user_file, run_module
from stringpred_spec.language.statement import Claim, claims_in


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
    with LOADING:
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
def _load(path: str, source: bytes) -> tuple[FileClaim, ...]:
    module = run_module(path, source)
    imports = tuple((name, _module_digest(name)) for name in _neighbours(Path(path).parent))
    return tuple(
        FileClaim(**vars(claim), path=path, source=source, imports=imports)
        for claim in {id(claim): claim for claim in claims_in(module)}.values()
    )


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
