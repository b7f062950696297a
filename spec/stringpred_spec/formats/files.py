"""Reading and writing files, so that a failure has a one-line cause and loses nothing."""

import errno
import json
import os
import shutil
import stat
import sys
from collections.abc import Iterable
from pathlib import Path
from secrets import token_hex
from typing import Any, BinaryIO

from stringpred.errors import InputError, LimitError

MAX_FILE_BYTES = 2**27


def standard_input() -> BinaryIO:
    if sys.stdin is None:
        raise InputError("standard input is closed")
    return sys.stdin.buffer


def read_bytes(path: Path | str, limit: int = MAX_FILE_BYTES) -> bytes:
    """The content of a file, or of standard input for `-`. No more than `limit` is ever read."""
    too_large = LimitError(f"{path} is larger than the limit of {limit} bytes: pass a part of it")
    try:
        if str(path) == "-":
            data = standard_input().read(limit + 1)
        elif os.path.getsize(path) > limit:
            raise too_large
        else:
            with open(path, "rb") as file:
                data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(data) > limit:
        raise too_large
    return data


def read_stored(
    path: Path | str, format: str, version: int, limit: int = MAX_FILE_BYTES
) -> dict[str, Any]:
    """A JSON document that we wrote, in this format and at most this version."""
    data = read_bytes(path, limit)
    try:
        document = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid JSON: {error}") from None
    if not isinstance(document, dict) or document.get("format") != format:
        raise InputError(f"{path} is not a file of the format {format}")
    if type(document.get("version")) is not int or not 1 <= document["version"] <= version:
        raise InputError(
            f"{path} has version {document.get('version')!r} of {format},"
            f" and this release reads up to version {version}"
        )
    return document


def _descriptor(path: Path | str) -> int | None:
    """The open file that a name such as /dev/stdout stands for. It is written, never replaced."""
    path = os.path.abspath(path)
    for _ in range(40):  # as many links as Linux follows
        folder, name = os.path.realpath(os.path.dirname(path)), os.path.basename(path)
        if folder in ("/dev/fd", f"/proc/{os.getpid()}/fd") and name.isdecimal():
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def _identity(file: Path | str | int) -> object:
    """Equal for two names of one regular file. A pipe or a terminal has nothing to lose."""
    try:
        status = os.stat(file)
    except OSError:
        return object() if isinstance(file, int) else os.path.realpath(file)
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else object()


def _refusal(path: Path) -> str | None:
    """Why the shell could not write there."""
    if os.path.isdir(path):
        return "it is a directory"
    if os.path.exists(path):
        return None if os.access(path, os.W_OK) else "it is read-only"
    folder = os.path.dirname(os.path.realpath(path))
    if not os.path.isdir(folder):
        return "its directory does not exist"
    return None if os.access(folder, os.W_OK | os.X_OK) else "its directory is read-only"


def require_writable(
    paths: Iterable[Path | str | None], source: Path | str | None, *sources: Path | str | None
) -> None:
    """Find out before the work, and not after it. No output may replace an input or another."""
    taken = [_identity(0 if str(s) == "-" else s) for s in (source, *sources) if s is not None]
    for path in map(Path, filter(None, paths)):
        if str(path) == "-":
            raise InputError("standard output holds the result: name a file in place of -")
        if cause := _refusal(path):
            raise InputError(f"cannot write {path}: {cause}")
        stream = _descriptor(path) is not None
        if _identity(path) in (taken if stream else [*taken, _identity(1), _identity(2)]):
            raise InputError(f"{path} is named twice: give each output a file of its own")
        if not stream:
            taken.append(_identity(path))


def _replace(target: Path, data: bytes, old: os.stat_result | None) -> None:
    """In one step, so that a kill or a full disk leaves the old file."""
    scratch = target.with_name(f".stringpred-{token_hex(8)}.tmp")
    try:
        with open(scratch, "xb") as file:
            if old is not None:
                if hasattr(os, "chown"):
                    os.chown(scratch, old.st_uid, old.st_gid)
                shutil.copystat(target, scratch)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(scratch, target)
    finally:
        scratch.unlink(missing_ok=True)


def _overwrite(target: Path, data: bytes) -> None:
    """In place. The file grows first, so that a full disk is met before anything is lost."""
    with open(target, "r+b", buffering=0) as file:
        size = file.seek(0, os.SEEK_END)
        try:
            _write_all(file.fileno(), data[size:])
        except OSError:
            file.truncate(size)
            raise
        file.seek(0)
        _write_all(file.fileno(), data[:size])
        file.truncate(len(data))
        os.fsync(file.fileno())


def _write_all(descriptor: int, data: bytes) -> None:
    with open(descriptor, "wb", closefd=False) as file:
        file.write(data)


def write_file(path: Path | str, content: str | bytes) -> None:
    """Write a file whole, or leave what was there. It keeps its mode, its owner and its links."""
    data = content.encode() if isinstance(content, str) else content
    if cause := _refusal(Path(path)):
        raise InputError(f"cannot write {path}: {cause}")
    try:
        if (descriptor := _descriptor(path)) is not None:
            for stream in filter(None, (sys.stdout, sys.stderr)):
                stream.flush()
            return _write_all(descriptor, data)
        old, target = os.stat(path) if os.path.exists(path) else None, Path(os.path.realpath(path))
        if old is None:
            _replace(target, data, None)
        elif not stat.S_ISREG(old.st_mode):
            Path(path).write_bytes(data)
        elif old.st_nlink > 1:
            _overwrite(target, data)
        else:
            try:
                _replace(target, data, old)
            except OSError as error:  # another's file, a read-only folder, or a mounted file
                if error.errno not in (errno.EPERM, errno.EACCES, errno.EBUSY, errno.EROFS):
                    raise
                _overwrite(target, data)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
