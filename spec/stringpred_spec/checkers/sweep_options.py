"""The options that `check --expr` and `extremes` share: which words, and whose names."""

import re
from collections.abc import Callable, Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, cast

from stringpred.errors import InputError
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.sweep.conjecture import word_tree
from stringpred_spec.checkers.sweep.driver import require_size
from stringpred_spec.checkers.user_file import read_user_file
from stringpred_spec.formats.console import warn
from stringpred_spec.formats.given import Symbols, symbols_of
from stringpred_spec.language.domains.families import FamilyName, Prefixes
from stringpred_spec.language.domains.trees import Symmetry, WordTree


class SymmetryChoice(StrEnum):
    NONE = "none"
    ORDER = "order"
    RENAMING = "renaming"


Letters = Annotated[Symbols | None, "The letters, in tie-break order. By default, ab."]
Imports = Annotated[
    list[Path] | Path | str | Callable[..., Any] | Sequence[Path | str | Callable[..., Any]] | None,
    "A Python file whose public names the expression can use. Repeatable.",
    "--import",
    "FILE.py",
]
Over = Annotated[FamilyName | str | None, "Only the prefixes of this family's members."]
Size = Annotated[int | None, "With --over: the largest size of a member."]
Base = Annotated[int | None, "With --over automatic: the base. By default, 2."]


def _letters(alphabet: Symbols | None) -> str:
    letters = "ab" if alphabet is None else alphabet
    if not isinstance(letters, str):
        letters = ",".join(map(str, symbols_of(letters)))
    if re.fullmatch(r"[^,](,[^,])+", letters):  # `a,b` lists two letters
        return letters[::2]
    if re.fullmatch(r"[^,]+(,[^,]+)+", letters):
        raise InputError(f"x is a string, so each letter of {letters!r} must be one character")
    return letters


def _lengths(min_length: int | None, max_length: int | None) -> tuple[int, int]:
    if max_length is None:
        raise InputError("--expr needs --max-length")
    return min(1, max(0, max_length)) if min_length is None else min_length, max_length


def refuse(options: dict[str, object], belongs: str) -> None:
    for name, value in options.items():
        if value is not None:
            raise InputError(f"{name} goes with {belongs}")


def read_scope(
    alphabet: Symbols | None,
    min_length: int | None,
    max_length: int | None,
    symmetry: str | None,
    allow_large: bool,
) -> WordTree:
    lengths = _lengths(min_length, max_length)
    tree = word_tree(_letters(alphabet), *lengths, cast(Symmetry, str(symmetry or "none")))
    require_size(tree.size, allow_large)
    return tree


def scope_of(
    alphabet: Symbols | None,
    lengths: tuple[int | None, int | None],
    symmetry: str | None,
    allow_large: bool,
    over: str | None,
    size: int | None,
    k: int | None,
) -> WordTree | Prefixes:
    if over != FamilyName.AUTOMATIC:
        refuse({"-k": k}, "--over automatic: in an expression, write hdp_mistakes(x, 3)")
    if over is None:
        refuse({"--size": size}, "--over FAMILY")
        return read_scope(alphabet, *lengths, symmetry, allow_large)
    refuse({"--symmetry": None if symmetry == "none" else symmetry}, "all words, not with --over")
    if size is None:
        raise InputError("--over needs --size")
    return Prefixes(str(over), size, _letters(alphabet), *_lengths(*lengths), 2 if k is None else k)


def read_imports(imports: Any, settings: Settings) -> list[Callable[[], dict[str, Any]]]:
    """From Python, a function or a class can stand in for a file."""
    files = [read_user_file(Path(i)) for i in imports or () if isinstance(i, str | Path)]
    passed = (i for i in imports or () if not isinstance(i, str | Path))
    values = {getattr(value, "__name__", ""): value for value in passed}
    if not all(map(str.isidentifier, values)):
        raise InputError("imports takes files, and functions and classes that have a name")
    if values and settings.checkpoint is not None:
        raise InputError("a checkpoint must know the source of your code: import it from a file")
    return [*files, *[_Passed(values)] * bool(values)]


class _Passed(dict[str, Any]):
    def __call__(self) -> dict[str, Any]:
        return self

    def __str__(self) -> str:
        return ", ".join(self)


def warn_of_xor(*expressions: str) -> None:
    if any("^" in source for source in expressions):
        warn("hint: in Python ^ is exclusive or; write a power as n**2")


def member_of(tree: WordTree | Prefixes, x: str | None) -> dict[str, str]:
    return {"member": tree.member(x)} if isinstance(tree, Prefixes) and x is not None else {}
