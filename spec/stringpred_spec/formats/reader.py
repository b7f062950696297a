"""The one reader of words, for what is typed and for files.

>>> read_file(b"# A000045\\r\\n0 0\\r\\n1 1\\r\\n2 1\\r\\n").summary()
'read as bfile: length 3, alphabet of 2: 0 1'
>>> read_typed("abba", alphabet="ba").codes()
[1, 0, 0, 1]
"""

import os
import re
import unicodedata
from dataclasses import dataclass

from stringpred.errors import InputError
from stringpred.words import Symbol, Word, alphabet_of, require_alphabet
from stringpred_spec.formats.alphabets import codes
from stringpred_spec.formats.decoding import decode_text
from stringpred_spec.formats.detection import detect
from stringpred_spec.formats.layouts import Format, parse, parse_integers, require_length

__all__ = ["Format", "Input", "read_file", "read_typed", "show_symbol", "show_word"]

_TYPED_LIST = re.compile(r"\s*[\[({]?\s*[+-]?[0-9]+(?:[\s,]+[+-]?[0-9]+)+[\s,]*[\])}]?\s*")


def show_symbol(a: Symbol) -> str:
    """A symbol on its own. One that could not be seen is quoted."""
    return repr(a) if isinstance(a, str) and not (a.isprintable() and a.strip()) else str(a)


def show_word(x: Word, most: int | None = None) -> str:
    """Characters run together and anything else has commas. At most `most` symbols are shown."""
    shown = x[:most]
    joint = "" if all(isinstance(a, str) and len(a) == 1 for a in shown) else ","
    return joint.join(map(str, shown)) + ("…" if len(shown) < len(x) else "")


@dataclass(frozen=True)
class Input:
    """A word, the alphabet in tie-break order, and how they were read."""

    word: Word
    alphabet: tuple[Symbol, ...]
    format: Format

    def codes(self) -> list[int]:
        """The word with each symbol replaced by its place in the alphabet."""
        return codes(self.word, self.alphabet)

    def summary(self) -> str:
        sigma = len(self.alphabet)
        symbols = " ".join(map(show_symbol, self.alphabet[:30])) + (" …" if sigma > 30 else "")
        head = f"read as {self.format}: length {len(self.word)}, alphabet of {sigma}"
        return f"{head}: {symbols}" if sigma else head


def _given_alphabet(text: str, format: Format) -> tuple[Symbol, ...]:
    if format not in (Format.INTEGERS, Format.BFILE, Format.BYTES):
        return tuple(text)
    # `01` is two symbols for a word of integers too, and `10,` is one.
    return tuple(map(int, text)) if re.fullmatch("[0-9]+", text) else parse_integers(text)


def _input(word: Word, format: Format, alphabet: str | None) -> Input:
    require_length(len(word))
    if alphabet is None:
        return Input(word, alphabet_of(word), format)
    symbols = _given_alphabet(alphabet, format)
    if re.fullmatch(r"[^,](,[^,])+", alphabet) and "," in symbols and "," not in word:
        symbols = symbols[::2]  # `a,b` lists two letters
    require_alphabet(symbols)
    if foreign := set(word) - set(symbols):
        t = next(t for t, a in enumerate(word) if a in foreign)
        raise InputError(f"the symbol {word[t]!r} at position {t} is not in the alphabet")
    return Input(word, symbols, format)


def read_typed(text: str, format: Format = Format.AUTO, alphabet: str | None = None) -> Input:
    """An argument is its own characters, unless it is a list of integers."""
    if format == Format.BYTES:
        return _input(os.fsencode(text), format, alphabet)
    if format != Format.AUTO:
        return _input(parse(text, format), format, alphabet)
    if _TYPED_LIST.fullmatch(text):
        format, text = detect(text)
        return _input(parse(text, format), format, alphabet)
    return _input(text, Format.TEXT if re.search(r"\s", text) else Format.CHARS, alphabet)


def read_file(
    data: bytes,
    format: Format = Format.AUTO,
    encoding: str | None = None,
    alphabet: str | None = None,
) -> Input:
    """The word in the content of a file. A letter and its accent are one symbol."""
    if format == Format.BYTES:
        return _input(data, format, alphabet)
    text = unicodedata.normalize("NFC", decode_text(data, encoding))
    if format == Format.AUTO:
        format, text = detect(text)
    return _input(parse(text, format), format, alphabet)
