"""A checkpoint: one JSON file that says how far each sweep of one run has got.

Shards are added up in order, so a record is a count of shards and their total. The file is
replaced whole, and a kill at any moment leaves a true record. It names the code and the subject of
its run, and any other run is refused.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from stringpred.errors import InputError
from stringpred_spec.checkers.sweep.users_code import Code, Source, changed
from stringpred_spec.formats.files import read_stored, write_file

FORMAT = "stringpred-checkpoint"
VERSION = 1


@dataclass(frozen=True)
class Record:
    """The first `shards` shards, which have `visited` words, add up to `total`."""

    shards: int
    visited: int
    total: Any


def _checksum(body: dict[str, Any]) -> str:
    return sha256(json.dumps(body, sort_keys=True).encode()).hexdigest()


@dataclass(frozen=True)
class Checkpoint:
    """`code` is a digest of our source, and `users_code` has one for each file of the user's.

    `subject` lists what is checked, with its scope.
    """

    path: Path
    code: str
    subject: tuple[str, ...]
    records: dict[str, Record]
    users_code: Code = field(default_factory=dict)

    @staticmethod
    def read(path: Path) -> "Checkpoint":
        body = read_stored(path, FORMAT, VERSION)
        if body.pop("checksum", None) != _checksum(body):
            raise InputError(f"the checkpoint {path} is damaged: delete it to start again")
        records = {name: Record(**record) for name, record in body["sweeps"].items()}
        users = {file: Source(*source) for file, source in body.get("users_code", {}).items()}
        return Checkpoint(path, body["code"], tuple(body["subject"]), records, users)

    @staticmethod
    def open(path: Path, code: str, subject: Sequence[str]) -> "Checkpoint":
        """The checkpoint of this run. A new one is written at once, so a bad path fails early."""
        path = Path(path)
        if str(path) == "-" or (path.exists() and not path.is_file()):
            raise InputError(f"a checkpoint is a file, and {path} is not one")
        if not path.exists() or path.stat().st_size == 0:
            fresh = Checkpoint(path, code, tuple(subject), {})
            fresh._write()
            return fresh
        found = Checkpoint.read(path)
        advice = "use another path, or delete it to start again"
        if set(found.subject) != set(subject):
            theirs = next((s for s in found.subject if s not in subject), "fewer claims")
            raise InputError(
                f"the checkpoint {path} is for another claim or scope ({theirs}): {advice}"
            )
        if found.code != code:
            raise InputError(f"the checkpoint {path} was written by other code: {advice}")
        if file := changed(found.users_code, resuming=True):
            raise InputError(
                f"the checkpoint {path} was written by other code, as {file} has changed: {advice}"
            )
        return found

    def save(self, name: str, record: Record) -> None:
        self.records[name] = record
        self._write()

    def _write(self) -> None:
        body = {
            "format": FORMAT,
            "version": VERSION,
            "code": self.code,
            "users_code": self.users_code,
            "subject": self.subject,
            "sweeps": {name: vars(record) for name, record in self.records.items()},
        }
        write_file(self.path, json.dumps(body | {"checksum": _checksum(body)}) + "\n")
