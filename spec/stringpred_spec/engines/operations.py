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
from types import FrameType
from typing import Any


class Counted(int):
    """An index whose comparisons run a line, and so are counted."""

    __hash__ = int.__hash__

    def __eq__(self, other: object) -> bool:
        return int.__eq__(self, other)


class _Exceeded(BaseException):
    pass


def operations(call: Callable[[], object], most: int) -> int:
    """The operations of one call. It is stopped at the first one beyond `most`."""
    count = 0

    def trace(frame: FrameType, event: str, _: object) -> Any:
        nonlocal count
        if event == "call":
            package = frame.f_globals.get("__name__", "").partition(".")[0]
            counted = package == "stringpred" or frame.f_code is Counted.__eq__.__code__
            return trace if counted else None
        count += event == "line"
        if count > most:
            raise _Exceeded
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        with suppress(_Exceeded):
            call()
    finally:
        sys.settrace(before)
    return count
