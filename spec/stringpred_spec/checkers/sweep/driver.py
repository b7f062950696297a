"""Run sweeps: hand out their shards, add up the results in order, and record how far they got."""

import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import TypeVar

from stringpred.errors import InputError, LimitError
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.sweep import users_code
from stringpred_spec.checkers.sweep.checkpoint import Checkpoint, Record
from stringpred_spec.checkers.sweep.digest import code_digest
from stringpred_spec.checkers.sweep.progress import Meter
from stringpred_spec.checkers.sweep.shards import Shard, Sweep
from stringpred_spec.checkers.sweep.workers import ShardError, Workers, open_workers

T = TypeVar("T")

LARGE = 10**9
"""A sweep of more words takes hours on one machine, so the command line asks for a flag."""

TOO_LARGE = 10**15
"""A sweep of more words would not end on any cluster."""

_SAVE_SECONDS = 1.0


def require_size(size: int, allow_large: bool) -> None:
    shown = f"{size:,}" if size < 10**20 else f"over 10^{(size.bit_length() - 1) * 3 // 10}"
    advice = "shorten the words or declare a symmetry"
    if size > TOO_LARGE:
        raise LimitError(f"a sweep of {shown} words would never end: {advice}")
    if size > LARGE and not allow_large:
        raise LimitError(f"a sweep of {shown} words is very long: {advice}, or pass --allow-large")


def run_here(sweep: Sweep[T]) -> T:
    """The same total as a `Driver` gives, in this process and in silence."""
    total = sweep.empty()
    for shard in sweep.shards():
        part = shard.work()
        total = sweep.merge(total, part)
        if sweep.fault(part) or sweep.settled(total):
            break
    return total


@dataclass(frozen=True)
class Driver:
    """Made by `open_driver`."""

    workers: Workers
    checkpoint: Checkpoint | None
    _code: users_code.Code = field(default_factory=dict)

    def _admit(self, code: users_code.Code) -> None:
        """Every shard must have run the text of the user's code that this process sees."""
        new = {file: source for file, source in code.items() if self._code.get(file) != source}
        if file := users_code.changed(new, resuming=False):
            raise ShardError(f"a worker has loaded another {file} than the driver: restart it")
        self._code.update(new)
        if self.checkpoint is not None:
            self.checkpoint.users_code.update(new)

    def run(self, sweep: Sweep[T]) -> T:
        """The total of the sweep. It raises if a shard gives no result."""
        require_size(sweep.size, allow_large=True)
        record = self.checkpoint.records.get(sweep.name) if self.checkpoint else None
        shards, done = (record.shards, record.visited) if record else (0, 0)
        total = sweep.load(record.total) if record else sweep.empty()
        meter = Meter(sweep.name, sweep.size, done, sweep.size >= sweep.long_from)
        if sweep.settled(total):
            return total
        saved, whole = time.monotonic(), True

        def save() -> None:
            if self.checkpoint is not None and whole:
                self.checkpoint.save(sweep.name, Record(shards, done, sweep.dump(total)))

        left = (
            Shard(s.size, partial(users_code.with_code, s.work, self.checkpoint is not None))
            for s in islice(sweep.shards(), shards, None)
        )
        self._admit(users_code.loaded())
        try:
            with closing(self.workers.results(left)) as results:
                for size, (part, code) in results:
                    self._admit(code)
                    if sweep.fault(part):
                        save()
                        whole = False
                        return sweep.merge(total, part)
                    whole = False  # an interrupt between these lines must not be recorded
                    total, shards, done = sweep.merge(total, part), shards + 1, done + size
                    whole = True
                    if sweep.settled(total):
                        break
                    if time.monotonic() - saved >= _SAVE_SECONDS:
                        save()
                        saved = time.monotonic()
                    meter.update(done)
        finally:
            save()
        return total


@contextmanager
def open_driver(settings: Settings, subject: Sequence[str]) -> Iterator[Driver]:
    """`subject` names all that the run checks, with scopes. A checkpoint must have the same."""
    users_code.forget_stale()
    checkpoint = None
    if settings.checkpoint is not None:
        checkpoint = Checkpoint.open(settings.checkpoint, code_digest(), subject)
    with open_workers(settings) as workers:
        yield Driver(workers, checkpoint)


def run_alone(sweep: Sweep[T], settings: Settings | None = None) -> T:
    """A run of one sweep. A failed shard is an `InputError`, since nothing else could go on."""
    try:
        with open_driver(settings or Settings(), [sweep.name]) as driver:
            return driver.run(sweep)
    except ShardError as error:
        raise InputError(f"the sweep did not finish: {error}") from error
