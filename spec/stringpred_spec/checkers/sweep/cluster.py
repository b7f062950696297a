"""Shards on Dask distributed.

The scheduler gives a lost worker's shards to another. Each shard carries the digest of the
driver's code, and a worker with other code refuses it.
"""

import asyncio
import logging
import pickle
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from typing import Any

from stringpred.errors import InputError
from stringpred_spec.checkers.extras import require_extra
from stringpred_spec.checkers.sweep.digest import code_digest

CONNECT_SECONDS = 10.0
"""How long a scheduler has to answer."""

IDLE_SECONDS = 60.0
"""How long a sweep waits on a cluster that has no worker."""

_POLL_SECONDS = 1.0


def _work(digest: str, pickled: bytes) -> Any:
    """The work comes as bytes, so that the scheduler never opens it."""
    if digest != code_digest():
        raise RuntimeError("a worker has other stringpred code than the driver: install the same")
    return pickle.loads(pickled)()


async def _greet(address: str) -> None:
    """Dask's client waits for ever on a port that accepts a connection and then says nothing."""
    security = import_module("distributed").Security().get_connection_args("client")
    connecting = import_module("distributed.comm").connect(address, CONNECT_SECONDS, **security)
    (await asyncio.wait_for(connecting, CONNECT_SECONDS)).abort()


class Cluster:
    def __init__(self, address: str) -> None:
        require_extra("cluster", "--scheduler")
        if not address.strip():
            raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
        self._address = address
        self._digest = code_digest()
        self._threads, self._asked, self._staffed = 0, -float("inf"), time.monotonic()
        try:
            with ThreadPoolExecutor(1) as thread:  # the caller may have an event loop of its own
                thread.submit(asyncio.run, _greet(address)).result()
            self._client = import_module("distributed").Client(
                address, timeout=CONNECT_SECONDS, set_as_default=False
            )
        except Exception as error:
            cause = " ".join(str(error).split()) or f"no answer in {CONNECT_SECONDS:g} s"
            raise InputError(f"cannot reach a Dask scheduler at {address}: {cause}") from None

    def width(self) -> int:
        now = time.monotonic()
        if now - self._asked >= _POLL_SECONDS:
            client = self._client
            if client.status != "running":
                raise ConnectionError(f"the scheduler at {self._address} has gone")
            threads = client.sync(client.scheduler.ncores, callback_timeout=3 * CONNECT_SECONDS)
            self._threads, self._asked = sum(threads.values()), now
        if self._threads:
            self._staffed = now
        elif now - self._staffed > IDLE_SECONDS:
            raise TimeoutError(
                f"the scheduler at {self._address} has had no worker for {IDLE_SECONDS:g} s:"
                " start one with `dask worker`"
            )
        return max(1, self._threads)

    def submit(self, work: Callable[[], Any]) -> Any:
        pickled = import_module("cloudpickle").dumps(work)
        return self._client.submit(_work, self._digest, pickled, pure=False)

    def result(self, future: Any) -> Any:
        while True:
            try:
                return future.result(timeout=_POLL_SECONDS)
            except TimeoutError:
                if future.status == "error":  # the shard's own
                    raise
            self.width()

    def close(self) -> None:
        """A client that has lost its scheduler logs a traceback here. We report that in a line."""
        before = logging.root.manager.disable
        logging.disable(logging.ERROR)
        try:
            self._client.close(timeout=CONNECT_SECONDS)
        finally:
            logging.disable(before)
