"""The one pool of local workers. They end with the process that started them, however it ends."""

import os
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty
from typing import Any


def _end_with(driver: int) -> None:
    """Have this worker exit when its driver is gone, even if that was killed."""
    sys.stdout = sys.stderr  # what a user's code prints is no part of the result

    def watch() -> None:
        while os.getppid() == driver:
            time.sleep(0.5)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


class LocalPool:
    """Fresh processes, which unlike forked ones inherit no threads or locks."""

    def __init__(self, jobs: int) -> None:
        from joblib.externals.loky import ProcessPoolExecutor

        self._jobs = jobs
        self._executor = ProcessPoolExecutor(jobs, initializer=_end_with, initargs=(os.getpid(),))

    def width(self) -> int:
        return self._jobs

    def submit(self, work: Callable[[], Any]) -> Any:
        return self._executor.submit(work)

    def result(self, future: Any) -> Any:
        return future.result()

    def close(self) -> None:
        # loky forgets a killed task but not its number, and then fails on that. So drop those.
        with suppress(AttributeError, Empty):
            while True:
                self._executor._work_ids.get_nowait()
        self._executor.shutdown(kill_workers=True)
