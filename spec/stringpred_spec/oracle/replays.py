"""Failing requests, kept so that they can be sent again.

A replay file is the questioner's half of a conversation, one request a line, so it can also be
piped straight into the program. Its `hello` line names the format and its version.
"""

import os
import shlex
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from stringpred.errors import InputError
from stringpred_spec.formats.files import read_bytes, write_file
from stringpred_spec.oracle.answers import validate
from stringpred_spec.oracle.examiner import HELLO
from stringpred_spec.oracle.wire import Message, brief, decode, encode

FORMAT = "stringpred-replay"
VERSION = 1

MAX_INLINE = 400
"""Requests of more characters than this go to a file."""


def _object(line: bytes) -> Message:
    message = decode(line)
    if not isinstance(message, dict):
        raise InputError(f"a request must be a JSON object, not {brief(message)}")
    return message


def read_request(text: str) -> Message:
    """A request as it is typed. It needs no id."""
    return validate(_object(os.fsencode(text)))


def read_replay(path: Path | str) -> list[Message]:
    """The requests of a file, without `hello`."""
    requests = []
    for number, line in enumerate(read_bytes(path).splitlines(), 1):
        try:
            message = _object(line) if line.strip() else HELLO
            if message.get("op") != "hello":
                requests.append(validate(message))
            elif (version := message.get("version", VERSION)) != VERSION:
                raise InputError(f"this release reads version {VERSION}, not {brief(version)}")
        except InputError as error:
            raise InputError(f"{path}, line {number}: {error}") from None
    if not requests:
        raise InputError(f"{path} holds no request")
    return requests


def save_replay(requests: Sequence[Message], directory: Path | None) -> Path | None:
    """Save requests that are too long to show. The temporary directory is the fallback."""
    if sum(len(encode(request)) for request in requests) <= MAX_INLINE:
        return None
    messages = [{**HELLO, "format": FORMAT, "version": VERSION}, *requests]
    text = "".join(encode({"id": i, **message}) + "\n" for i, message in enumerate(messages))
    name = f"stringpred-{requests[-1]['op']}-{sha256(text.encode()).hexdigest()[:8]}.jsonl"
    if directory is not None:
        with suppress(InputError, OSError):
            directory.mkdir(parents=True, exist_ok=True)
            write_file(directory / name, text)
            return directory / name
    path = Path(tempfile.mkdtemp(prefix="stringpred-")) / name
    write_file(path, text)
    return path


def replay_arguments(requests: Sequence[Message], saved: Path | None) -> str:
    """The options of `stringpred conform` that send these requests."""
    if saved is not None:
        return shlex.join(["--replay", str(saved)])
    return " ".join(shlex.join(["--request", encode(request)]) for request in requests)
