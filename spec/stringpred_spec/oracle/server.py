"""The reference's side of the protocol. Whatever a line holds, it gets one line in reply.

>>> answer({"id": 1, "op": "lz77", "word": [0, 1, 0, 1, 0]})
{'id': 1, 'lengths': [1, 1, 3]}
>>> answer({"id": 2, "op": "lz77", "word": "abab"})["error"]
'invalid'
"""

import traceback
from collections.abc import Iterator
from importlib.metadata import version
from typing import BinaryIO

from stringpred.errors import InputError, LimitError
from stringpred_spec.oracle.alarm import Overdue, require_seconds, time_limit
from stringpred_spec.oracle.answers import REACH, Predictions, Step, expect, validate
from stringpred_spec.oracle.limits import Limits
from stringpred_spec.oracle.requests import OPS
from stringpred_spec.oracle.wire import (
    MAX_DIGITS,
    PROTOCOL,
    Message,
    brief,
    decode,
    encode,
    is_integer,
    too_many_digits,
)

MAX_REQUEST_BYTES = 2**26

MAX_ALLOWED = 20_000_000
"""The most symbols that the lists of one `allowed` hold together."""

_MAX_LISTED_SIGMA = 2**18
_ANY = 2**128
"""Declared where there is no limit, since one that is left out means a modest default."""


def _declared(op: str) -> Limits:
    limits, takes = REACH[op], OPS[op].takes
    max_sigma = limits.max_sigma or (_MAX_LISTED_SIGMA if "sigma" in takes else _ANY)
    return Limits(limits.max_length, max_sigma, limits.max_k or (_ANY if "k" in takes else None))


def _error(name: str, message: str) -> Message:
    return {"error": name, "message": message}


def _hello(request: Message) -> Message:
    protocol = request.get("protocol")
    if not is_integer(protocol):
        raise InputError(f"hello needs an integer protocol, not {brief(protocol)}")
    if protocol != PROTOCOL:
        return _error("unsupported", f"this release speaks protocol {PROTOCOL}")
    ops = {op: _declared(op).to_json() for op in OPS}
    return {"protocol": PROTOCOL, "name": f"stringpred {version('stringpred')}", "ops": ops}


def _allowed(expected: Predictions) -> list[list[int]]:
    lists, total = [], 0
    for winners in expected.elections.all_winners(expected.start):
        lists.append(list(winners))
        total += len(winners)
        if total > MAX_ALLOWED:
            raise LimitError(f"allowed would list over {MAX_ALLOWED} symbols: use a smaller sigma")
    return lists


def _reply(message: Message) -> Message:
    op = message.get("op")
    if op == "hello":
        return _hello(message)
    if isinstance(op, str) and op not in OPS:
        return _error("unsupported", f"there is no op {brief(op)}")
    request = validate(message)
    if request.get("sigma", 1) > _MAX_LISTED_SIGMA:
        raise LimitError(f"ties are listed up to a sigma of {_MAX_LISTED_SIGMA}")
    expected = expect(request)
    if isinstance(expected, Predictions):
        return {**expected.canonical, "allowed": _allowed(expected)}
    if isinstance(expected, Step):
        return {**expected.canonical, "allowed": expected.winners()}
    return expected.canonical


def _id_of(request: object) -> object:
    """The id, if it can be written back."""
    try:
        return request["id"] if isinstance(request, dict) and encode([[request["id"]]]) else None
    except (KeyError, TypeError, ValueError, RecursionError):
        return None


def answer(request: object, timeout: float = 60.0) -> Message:
    """The reply of `stringpred serve`. Work that outlasts `timeout` seconds is `too_large`."""
    require_seconds("the timeout", timeout)
    try:
        if not isinstance(request, dict) or "id" not in request:
            raise InputError("a request must be an object with an id and an op")
        with time_limit(timeout):
            reply = _reply(request)
    except LimitError as error:
        reply = _error("too_large", str(error))
    except InputError as error:
        reply = _error("invalid", str(error))
    except Overdue:
        reply = _error("too_large", f"no answer within {timeout:g} s: raise --timeout")
    except MemoryError:
        reply = _error("too_large", "out of memory")
    return {"id": _id_of(request), **reply}


def _answer_line(line: bytes | None, timeout: float) -> Message:
    if line is None:
        return {"id": None, **_error("too_large", f"a line may have {MAX_REQUEST_BYTES} bytes")}
    try:
        request = decode(line)
    except InputError as error:
        return {"id": None, **_error("invalid", str(error))}
    except MemoryError:
        return {"id": None, **_error("too_large", "out of memory")}
    if too_many_digits(line):
        reply = _error("too_large", f"an integer may have {MAX_DIGITS} digits")
        return {"id": _id_of(request), **reply}
    try:
        return answer(request, timeout)
    except Exception as error:  # A defect of ours must not end the requests that follow.
        traceback.print_exc()
        return {"id": _id_of(request), **_error("unsupported", f"internal error: {error!r}")}


def _lines(source: BinaryIO) -> Iterator[bytes | None]:
    """Each line that is not blank, with None for one that is too long to hold."""
    while line := source.readline(MAX_REQUEST_BYTES + 1):
        if len(line) > MAX_REQUEST_BYTES and not line.endswith(b"\n"):
            while line and not line.endswith(b"\n"):
                line = source.readline(2**20)
            yield None
        elif not line.isspace():
            yield line


def serve(source: BinaryIO, sink: BinaryIO, timeout: float = 60.0) -> None:
    """Answer until the input ends."""
    require_seconds("the timeout", timeout)
    for line in _lines(source):
        sink.write(encode(_answer_line(line, timeout)).encode() + b"\n")
        sink.flush()
