"""The size of a sweep before it starts, and its progress and time left while it runs.

They are plain lines on standard error, which suit a log as well as a terminal.
"""

import time
from collections.abc import Callable
from datetime import timedelta

from stringpred_spec.formats.console import warn

_FIRST_SECONDS = 2.0
_LONGEST_SECONDS = 60.0


class Meter:
    """A sweep that is not `long` says nothing, unless it turns out to be slow."""

    def __init__(
        self,
        name: str,
        size: int,
        resumed: int,
        long: bool,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self._name, self._size, self._resumed, self._clock = name, size, resumed, clock
        self._start, self._due, self._announced = clock(), _FIRST_SECONDS, False
        if long or resumed:
            self._announce()

    def update(self, done: int) -> None:
        elapsed = self._clock() - self._start
        if elapsed < self._due or not self._resumed < done < self._size:
            return
        if elapsed < 5 * _FIRST_SECONDS and 100 * (done - self._resumed) < self._size:
            return  # the time so far went on starting up
        if not self._announced:
            self._announce()
        self._due = elapsed + min(_LONGEST_SECONDS, max(_FIRST_SECONDS, elapsed / 4))
        left = round(elapsed * (self._size - done) / (done - self._resumed))
        shown = "ages" if left > 10**10 else timedelta(seconds=left)
        warn(f"  {100 * done // self._size}% ({done:,} of {self._size:,}), {shown} left")

    def _announce(self) -> None:
        self._announced = True
        resumed = f", resuming after {self._resumed:,}" if self._resumed else ""
        warn(f"Sweeping {self._name}: {self._size:,} to visit{resumed}")
