"""Run a generator in a process of its own, which can be ended at any moment.

That keeps a deadline whatever the generator is doing: writing a formula, sitting in the solver or
checking a proof. It is a plain subprocess, since `multiprocessing` would import the caller's
script again and cannot be used from inside a pool.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, Any, TypeAlias, TypeVar

from stringpred.errors import LimitError

_T = TypeVar("_T")
_Message: TypeAlias = tuple[str, Any]


def _converse(
    job: bytes, to_child: IO[bytes], replies: IO[bytes], inbox: SimpleQueue[_Message]
) -> None:
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        to_child.write(job)
        to_child.flush()
        while True:
            inbox.put(pickle.load(replies))
    inbox.put(("error", LimitError("the solver's process ended early, perhaps out of memory")))


def until(deadline: float, job: Callable[[], Iterator[_T]]) -> Generator[_T, None, None]:
    """What `job()` yields or raises, or `TimeoutError` at the deadline of `time.monotonic`."""
    request = pickle.dumps(job)
    inbox: SimpleQueue[_Message] = SimpleQueue()
    child = subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        start_new_session=True,  # Ctrl-C is for the parent alone
    )
    talk = threading.Thread(
        target=_converse, args=(request, child.stdin, child.stdout, inbox), daemon=True
    )
    talk.start()
    try:
        while (left := deadline - time.monotonic()) > 0:
            try:
                kind, content = inbox.get(timeout=min(left, 0.25))
            except Empty:
                continue
            if kind == "error":
                raise content
            if kind == "end":
                return
            yield content
        raise TimeoutError
    finally:
        child.kill()
        talk.join()
        with suppress(OSError), child:  # closes the pipes and collects the process
            pass
        child.wait()


def _exit_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # returns when the other end of the pipe is gone
    os._exit(0)


def _send(kind: str, content: object) -> None:
    try:
        pickle.dump((kind, content), sys.stdout.buffer)
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        os._exit(0)


def serve() -> None:
    """The child's side: read one job, and send back each new item."""
    gc.set_threshold(200_000)  # a formula is a great many small lists, and has no cycles
    job = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    last = None
    try:
        for item in job():
            if item is not last:
                _send("item", item)
            last = item
        _send("end", None)
    except MemoryError:
        _send("error", LimitError("the solver ran out of memory"))
    except Exception as error:
        _send("error", error)
