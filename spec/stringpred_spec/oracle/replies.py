"""The parts of a reply, each of its type, or else a `malformed` fault."""

from typing import Any

from stringpred_spec.oracle.faults import Fault, Kind
from stringpred_spec.oracle.wire import Message, brief, is_integer


def integer(name: str, value: object, step: int | None = None) -> int:
    if not is_integer(value):
        raise Fault(Kind.MALFORMED, f"{name} is {brief(value)}, not an integer", value, step=step)
    return value


def entries(reply: Message, key: str, count: int | None = None) -> list[Any]:
    values = reply[key]
    if not isinstance(values, list):
        raise Fault(Kind.MALFORMED, f"{key} is {brief(values)}, not a list", values)
    if count is not None and len(values) != count:
        raise Fault(Kind.MALFORMED, f"{key} has {len(values)} entries, not {count}", values)
    return values


def integers(reply: Message, key: str, count: int | None = None) -> list[int]:
    values = entries(reply, key, count)
    if set(map(type, values)) - {int}:
        for t, value in enumerate(values):
            integer(f"{key}[{t}]", value, t)
    return values
