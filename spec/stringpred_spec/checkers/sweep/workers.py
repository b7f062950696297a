"""Where shards run: in this process, on a pool of local processes, or on a Dask cluster."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import AbstractContextManager, closing
from itertools import islice
from typing import Any, Protocol, TypeVar

from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.pool import LocalPool
from stringpred_spec.checkers.sweep.shards import Shard

T = TypeVar("T")

_ALONE_SECONDS = 0.3
"""Starting a pool takes about this long, so a sweep runs this long without one."""

_AHEAD = 4
"""Shards in flight for each worker. It bounds memory, and the work that a kill can waste."""


class ShardError(Exception):
    """A shard gave no result, so the sweep does not cover its scope."""


class Pool(Protocol):
    def width(self) -> int:
        """How many shards can run at once."""

    def submit(self, work: Callable[[], Any]) -> Any:
        """A future, for `result`."""

    def result(self, future: Any) -> Any:
        """Wait for it."""

    def close(self) -> None:
        """Stop all work that this pool started."""


class Workers:
    """The workers of one run, which its sweeps share."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._pool: Pool | None = None
        self._alone = 0.0
        self._pool_if_due()  # an unreachable scheduler is an error before any work

    def results(self, shards: Iterator[Shard[T]]) -> Generator[tuple[int, T], None, None]:
        """The size and the result of each shard, in the order of the shards."""
        while (pool := self._pool_if_due()) is None:
            if (shard := next(shards, None)) is None:
                return
            start = time.monotonic()
            part = shard.work()
            self._alone += time.monotonic() - start
            yield shard.size, part
        flying: deque[tuple[int, Any]] = deque()
        try:
            while True:
                room = max(0, _AHEAD * pool.width() - len(flying))
                flying.extend((s.size, pool.submit(s.work)) for s in islice(shards, room))
                if not flying:
                    return
                part = pool.result(flying[0][1])
                yield flying.popleft()[0], part
        except Exception as error:
            cause = " ".join(str(error).split())
            raise ShardError(f"a shard failed with {type(error).__name__}: {cause}") from error
        finally:
            if flying:  # they are not wanted, and must not hold up the next sweep
                self.close()

    def close(self) -> None:
        pool, self._pool = self._pool, None
        if pool is not None:
            pool.close()

    def _pool_if_due(self) -> Pool | None:
        if self._pool is None and self._settings.scheduler is not None:
            from stringpred_spec.checkers.sweep.cluster import Cluster

            self._pool = Cluster(self._settings.scheduler)
        elif self._pool is None and self._settings.jobs > 1 and self._alone > _ALONE_SECONDS:
            self._pool = LocalPool(self._settings.jobs)
        return self._pool


def open_workers(settings: Settings) -> AbstractContextManager[Workers]:
    return closing(Workers(settings))
