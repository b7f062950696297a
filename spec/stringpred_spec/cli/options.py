"""The options that commands share."""

from pathlib import Path
from typing import Annotated

import typer

from stringpred_spec.checkers.sweep_options import SymmetryChoice
from stringpred_spec.formats.reader import Format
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
ColumnOption = Annotated[
    str | None,
    typer.Option("--column", metavar="NAME-OR-NUMBER", help="Which column of a table is the word."),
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
MinLengthOption = Annotated[
    int | None, typer.Option("--min-length", help="The shortest words. By default, 1.")
]
MaxLengthOption = Annotated[int | None, typer.Option("--max-length", help="The longest words.")]
SymmetryOption = Annotated[
    SymmetryChoice | None,
    typer.Option(
        "--symmetry",
        help="Declare that no renaming of the letters matters, or none that keeps their order.",
    ),
]
AllowLargeOption = Annotated[
    bool, typer.Option("--allow-large", help="Allow a sweep of over a billion words.")
]
CaseOption = Annotated[
    str | None, typer.Option("--case", help="Evaluate one claim on one case, as x='aab', k=2.")
]
MethodOption = Annotated[
    list[str] | None,
    typer.Option(
        "--method",
        help="Use only enumeration, sweep, hypothesis, crosshair, z3 or coq. Repeatable.",
    ),
]
SeedOption = Annotated[int, typer.Option("--seed", help="The seed for Hypothesis.")]
OpOption = Annotated[
    list[str] | None, typer.Option("--op", help="Only this op, such as lzp. Repeatable.")
]
BinaryOption = Annotated[
    bool, typer.Option("--binary", help="With slc: only rules of length 2, counted in edges.")
]

SHARED = {
    "word": WordArgument,
    "file": FileOption,
    "format": FormatOption,
    "k": BaseOption,
    "encoding": EncodingOption,
    "column": ColumnOption,
    "alphabet": AlphabetOption,
    "binary": BinaryOption,
    "profile": ProfileOption,
    "method": MethodOption,
    "seed": SeedOption,
    "case": CaseOption,
    "jobs": JobsOption,
    "scheduler": SchedulerOption,
    "checkpoint": CheckpointOption,
    "min_length": MinLengthOption,
    "max_length": MaxLengthOption,
    "symmetry": SymmetryOption,
    "allow_large": AllowLargeOption,
    "op": OpOption,
}
"""For a parameter of the front door that brings no help of its own."""
