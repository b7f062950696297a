"""A time limit on Python code that runs in this process."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from stringpred.errors import InputError

_LONGEST = 10**8
_AGAIN = 1.0
"""It keeps ringing, since an exception that lands in a finalizer is dropped."""


class Overdue(BaseException):
    """Time is up. Like Ctrl-C, it passes through `except Exception`."""


def require_seconds(name: str, seconds: float) -> None:
    """Refuse zero, a negative number and NaN. Infinity is no limit."""
    if not seconds > 0:
        raise InputError(f"{name} must be a positive number of seconds, not {seconds:g}")


def _ring(*_: object) -> None:
    raise Overdue


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Raise `Overdue` in the block. It needs the main thread, and SIGALRM free; else no limit."""
    if (
        not hasattr(signal, "setitimer")
        or threading.current_thread() is not threading.main_thread()
        or signal.getitimer(signal.ITIMER_REAL)[0]
    ):
        yield
        return
    previous = signal.signal(signal.SIGALRM, _ring)
    try:
        signal.setitimer(signal.ITIMER_REAL, min(seconds, _LONGEST), _AGAIN)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
