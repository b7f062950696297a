"""Writing the site into a folder that may hold a user's own files.

A manifest records the digest of each file that we wrote. Only a file that still has that digest
is ever replaced or removed.
"""

import json
import os
from collections.abc import Iterable, Mapping
from hashlib import file_digest, sha256
from pathlib import Path
from tempfile import TemporaryFile

from stringpred.errors import InputError
from stringpred_spec.formats.files import read_stored, write_file

MANIFEST = ".stringpred-report.json"
_FORMAT = "stringpred-report-manifest"
_VERSION = 1


def _digest(path: Path) -> str | None:
    if path.is_symlink() or not path.is_file():
        return None
    with open(path, "rb") as file:
        return file_digest(file, "sha256").hexdigest()


def _ours(folder: Path) -> dict[str, str]:
    """The files that an earlier report wrote and that nobody has changed, with their digests."""
    if not os.path.lexists(folder / MANIFEST):
        return {}
    files = read_stored(folder / MANIFEST, _FORMAT, _VERSION).get("files")
    if not isinstance(files, dict) or not all(isinstance(d, list) for d in files.values()):
        raise InputError(f"{folder / MANIFEST} is damaged: choose an empty folder")
    present = {path.name: _digest(path) for path in folder.iterdir() if path.name in files}
    return {name: digest for name, digest in present.items() if digest and digest in files[name]}


def require_folder(folder: Path, names: Iterable[str]) -> None:
    """Refuse a folder in which these files cannot be written without loss. Nothing is created."""
    try:
        nearest = next(path for path in (folder, *folder.parents) if os.path.lexists(path))
        if not nearest.is_dir():
            raise InputError(f"cannot write the site to {folder}: {nearest} is not a folder")
        folder.exists()  # fails on a name that is too long
        TemporaryFile(dir=nearest).close()
        ours = _ours(folder)
    except OSError as error:
        raise InputError(f"cannot write the site to {folder}: {error.strerror}") from None
    for name in names:
        if name not in ours and os.path.lexists(folder / name):
            raise InputError(
                f"{folder / name} was not written by an earlier report, or has changed since:"
                " move it, or choose another folder"
            )


def _write_manifest(folder: Path, digests: Mapping[str, list[str]]) -> None:
    document = {"format": _FORMAT, "version": _VERSION, "files": digests}
    write_file(folder / MANIFEST, json.dumps(document, indent=1, sort_keys=True))


def write_folder(folder: Path, files: Mapping[str, bytes]) -> None:
    """Replace an earlier site. If this is interrupted, the next run still knows its own files."""
    require_folder(folder, files)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        old = _ours(folder)
        new = {name: sha256(data).hexdigest() for name, data in files.items()}
        _write_manifest(folder, {n: [d[n] for d in (old, new) if n in d] for n in old | new})
        for name, data in files.items():
            if old.get(name) != new[name]:
                write_file(folder / name, data)
        for name in old.keys() - new.keys():
            (folder / name).unlink()
        _write_manifest(folder, {name: [digest] for name, digest in new.items()})
    except OSError as error:
        raise InputError(f"cannot write the site to {folder}: {error.strerror}") from None
