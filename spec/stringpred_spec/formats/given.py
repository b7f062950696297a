"""The word of a command: typed, in a file, or a sequence from Python."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

from stringpred.errors import InputError
from stringpred.words import Word, require_alphabet
from stringpred_spec.formats.console import log, warn
from stringpred_spec.formats.door import plain
from stringpred_spec.formats.files import read_bytes
from stringpred_spec.formats.reader import Format, Input, read_file, read_typed, with_alphabet

Symbols: TypeAlias = str | Iterable[Any]
"""A string is read as the command line reads it. Anything else lists the symbols."""


def symbols_of(given: Iterable[Any]) -> Word:
    """Single characters are joined, so that every spelling of a word gives the same result."""
    if isinstance(given, set | frozenset | dict) or not isinstance(given, Iterable):
        raise InputError(f"symbols come in order, as in a string or a list, not as {given!r:.40}")
    x = [int(a) if isinstance(a, bool) else a for a in map(plain, plain(given))]
    kinds = set(map(type, x))
    if not (kinds <= {int} or kinds <= {str}):
        found = " and ".join(sorted(kind.__name__ for kind in kinds))
        raise InputError(f"the symbols must be all integers or all strings, not {found}")
    return "".join(x) if kinds == {str} and set(map(len, x)) == {1} else tuple(x)  # type: ignore[arg-type]


def read_alphabet(alphabet: Symbols) -> Word:
    """An alphabet that comes without a word."""
    if isinstance(alphabet, str):
        integers = "," in alphabet and set(alphabet) <= set("0123456789,+- ")
        alphabet = read_typed("", Format.INTEGERS if integers else Format.CHARS, alphabet).alphabet
    require_alphabet(symbols := symbols_of(alphabet))
    return symbols


def read_input(
    word: Symbols | None,
    file: str | Path | None,
    format: Format | str,
    encoding: str | None,
    alphabet: Symbols | None,
    column: str | int | None = None,
) -> Input:
    """The word and its alphabet. How they were read is logged."""
    typed = alphabet if isinstance(alphabet, str) else None
    column = None if column is None else str(column)
    if (word is None) == (file is None):
        raise InputError("give either a word or --file PATH")
    if file is not None:
        found = read_file(read_bytes(file), Format(format), encoding, typed, column)
    elif isinstance(word, str):
        if os.path.isfile(word):
            warn(f"hint: {word} is taken as the word itself; to read that file, use --file {word}")
        found = read_typed(word, Format(format), typed, column)
    elif column is not None:
        raise InputError("a column is chosen in a file or a string: pass that column's symbols")
    else:
        x = symbols_of(word)  # type: ignore[arg-type]
        found = with_alphabet(
            x, Format.INTEGERS if x and type(x[0]) is int else Format.CHARS, typed
        )
    if alphabet is not None and not isinstance(alphabet, str):
        found = replace(found, alphabet=tuple(read_alphabet(alphabet)))
        found.codes()  # refuses a foreign symbol
    log.info(found.summary())
    return found
