"""Counting the operations of the literal code, so that no clock decides a verdict about time.

An operation is a line of the reference, or a test of two `Counted` indices for equality, which
is how `in` and `index` search within one line. Copying a tuple is not counted.

>>> from stringpred.words import is_prefix
>>> u = tuple(map(Counted, range(100)))
>>> operations(lambda: is_prefix(range(100), u), 500) - operations(lambda: is_prefix((), u), 500)
100
"""

import sys
from collections.abc import Callable
from contextlib import suppress
from math import inf
from types import FrameType
from typing import Any


class Counted(int):
    """An index whose comparisons run a line, and so are counted."""

    __hash__ = int.__hash__

    def __eq__(self, other: object) -> bool:
        return int.__eq__(self, other)


class _Exceeded(BaseException):
    pass


def _traced(call: Callable[[], object], trace: Callable[[FrameType, str, object], Any]) -> None:
    before = sys.gettrace()
    sys.settrace(trace)
    try:
        with suppress(_Exceeded):
            call()
    finally:
        sys.settrace(before)


def _in_reference(frame: FrameType) -> bool:
    package = frame.f_globals.get("__name__", "").partition(".")[0]
    return package == "stringpred" or frame.f_code is Counted.__eq__.__code__


def operations(
    call: Callable[[], object],
    most: float = inf,
    counted: Callable[[FrameType], bool] = _in_reference,
) -> int:
    """The operations of one call. It is stopped at the first one beyond `most`."""
    count = 0

    def trace(frame: FrameType, event: str, _: object) -> Any:
        nonlocal count
        if event == "call":
            return trace if counted(frame) else None
        count += event == "line"
        if count > most:
            raise _Exceeded
        return trace

    _traced(call, trace)
    return count


def calls(call: Callable[[], object], of: Callable[..., object]) -> int:
    """How often one call runs the function `of`."""
    entered: list[bool] = []
    _traced(call, lambda frame, *_: entered.append(frame.f_code is of.__code__))
    return sum(entered)
