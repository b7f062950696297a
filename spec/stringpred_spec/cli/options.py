"""The options that commands share, and the one way in which they read a word."""

import os
from pathlib import Path
from typing import Annotated

import typer

from stringpred.errors import InputError
from stringpred_spec.cli.output import warn
from stringpred_spec.formats.files import read_bytes
from stringpred_spec.formats.reader import Format, Input, read_file, read_typed
from stringpred_spec.language.profiles import Profile

WordArgument = Annotated[
    str | None, typer.Argument(metavar="WORD", help="The word itself.", show_default=False)
]
FileOption = Annotated[
    str | None,
    typer.Option("--file", metavar="PATH", help="Read the word from a file; - is standard input."),
]
FormatOption = Annotated[Format, typer.Option("--format", help="How to read the word.")]
EncodingOption = Annotated[
    str | None, typer.Option("--encoding", help="The file's encoding, such as cp1252.")
]
AlphabetOption = Annotated[
    str | None,
    typer.Option("--alphabet", help="The symbols in tie-break order, as ab or 0,1,10."),
]
BaseOption = Annotated[int, typer.Option("-k", help="The base, at least 2.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
ProfileOption = Annotated[Profile, typer.Option("--profile", help="How far to reach.")]
JobsOption = Annotated[
    int | None, typer.Option("--jobs", help="Worker processes. By default, one for each core.")
]
SchedulerOption = Annotated[
    str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Sweep on a Dask cluster.")
]
CheckpointOption = Annotated[
    Path | None,
    typer.Option("--checkpoint", help="Record finished shards here, and resume from them."),
]

_MAX_JOBS = 1024


def worker_count(jobs: int | None) -> int:
    if jobs is None:
        from joblib import cpu_count

        return int(cpu_count())
    if not 1 <= jobs <= _MAX_JOBS:
        raise InputError(f"--jobs must be between 1 and {_MAX_JOBS}, not {jobs}")
    return jobs


def warn_of_unused_base(k: int, used: bool, users: str) -> None:
    if k != 2 and not used:
        warn(f"hint: -k has no effect here; it is the base for {users}")


def read_input(
    word: str | None, file: str | None, format: Format, encoding: str | None, alphabet: str | None
) -> Input:
    """Read the word of a command, and say on standard error how it was read."""
    if word is not None and file is None:
        if os.path.isfile(word):
            warn(f"hint: {word} is taken as the word itself; to read that file, use --file {word}")
        found = read_typed(word, format, alphabet)
    elif file is not None and word is None:
        found = read_file(read_bytes(file), format, encoding, alphabet)
    else:
        raise InputError("give either a word or --file PATH")
    warn(found.summary())
    return found
