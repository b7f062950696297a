"""The options that `check` and `extremes` share."""

import re
from enum import StrEnum
from typing import Annotated, cast

import typer

from stringpred.errors import InputError
from stringpred_spec.cli.output import warn
from stringpred_spec.language.domains.trees import Symmetry, WordTree


class SymmetryChoice(StrEnum):
    NONE = "none"
    ORDER = "order"
    RENAMING = "renaming"


LettersOption = Annotated[
    str | None, typer.Option("--alphabet", help="The letters, in tie-break order. By default, ab.")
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


def read_scope(
    alphabet: str | None,
    min_length: int | None,
    max_length: int | None,
    symmetry: SymmetryChoice | None,
    allow_large: bool,
) -> WordTree:
    from stringpred_spec.checkers.sweep.conjecture import word_tree
    from stringpred_spec.checkers.sweep.driver import require_size

    if max_length is None:
        raise InputError("--expr needs --max-length")
    letters = "ab" if alphabet is None else alphabet
    if re.fullmatch(r"[^,](,[^,])+", letters):  # `a,b` lists two letters
        letters = letters[::2]
    elif re.fullmatch(r"[^,]+(,[^,]+)+", letters):
        raise InputError(f"x is a string, so each letter of {letters!r} must be one character")
    shortest = min(1, max(0, max_length)) if min_length is None else min_length
    tree = word_tree(letters, shortest, max_length, cast(Symmetry, str(symmetry or "none")))
    require_size(tree.size, allow_large)
    return tree


def warn_of_xor(*expressions: str) -> None:
    if any("^" in source for source in expressions):
        warn("hint: in Python ^ is exclusive or; write a power as n**2")
