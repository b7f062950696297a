"""The one reader of words, for what is typed and for files.

It takes off the `wrapping`, finds the structure by `detection`, and reads the `symbols`.

>>> read_file(b"# A000045\\r\\n0 0\\r\\n1 1\\r\\n2 1\\r\\n").summary()
'read as bfile: length 3, alphabet of 2: 0 1'
>>> read_typed("abba", alphabet="ba").codes()
[1, 0, 0, 1]
"""

import os
import re
from dataclasses import dataclass

from stringpred.errors import InputError
from stringpred.words import Symbol, Word, alphabet_of, require_alphabet
from stringpred_spec.formats import files
from stringpred_spec.formats.alphabets import codes
from stringpred_spec.formats.decoding import decode_text, unpacked
from stringpred_spec.formats.detection import detect, detect_record
from stringpred_spec.formats.layouts import Format as Format
from stringpred_spec.formats.layouts import parse, parse_integers
from stringpred_spec.formats.lists import items
from stringpred_spec.formats.symbols import characters, is_character, normalised, require_length
from stringpred_spec.formats.symbols import show_symbol as show_symbol
from stringpred_spec.formats.symbols import show_word as show_word

_VERBATIM = re.compile(r"\s*|[#%] .*|[-+]?\w+")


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


def _given_alphabet(text: str, word: Word, format: Format) -> tuple[Symbol, ...]:
    """The symbols of `--alphabet`, of the kind that the word has."""
    if format in (Format.INTEGERS, Format.BFILE, Format.BYTES) or isinstance(
        [*word[:1], ""][0], int
    ):
        # `01` is two symbols for a word of integers too, and `10,` is one.
        return tuple(map(int, text)) if re.fullmatch("[0-9]+", text) else parse_integers(text)
    letters = tuple(characters(text := normalised(text)))
    if not all(is_character(str(a)) for a in set(word)):
        return tuple(items(text))
    listed = len(letters) % 2 == 1 and set(letters[1::2]) == {","} and "," not in letters[::2]
    return letters[::2] if listed and "," not in word else letters  # `a,b` lists two letters


def with_alphabet(word: Word, format: Format, alphabet: str | None) -> Input:
    """The word over the alphabet that is typed, or else over its own symbols."""
    require_length(len(word))
    if alphabet is None:
        return Input(word, alphabet_of(word), format)
    symbols = _given_alphabet(alphabet, word, format)
    require_alphabet(symbols)
    if foreign := set(word) - set(symbols):
        t = next(t for t, a in enumerate(word) if a in foreign)
        raise InputError(f"the symbol {word[t]!r} at position {t} is not in the alphabet")
    return Input(word, symbols, format)


def _format(text: str, format: Format, column: str | None) -> Format:
    if format != Format.AUTO:
        return format
    return detect(text)[0] if column is None else detect_record(text) or Format.TABLE


def _bytes(data: bytes, alphabet: str | None, column: str | None) -> Input:
    if column is not None:
        raise InputError("--column is for a table or JSON, and this is read as bytes")
    return with_alphabet(data, Format.BYTES, alphabet)


def read_typed(
    text: str, format: Format = Format.AUTO, alphabet: str | None = None, column: str | None = None
) -> Input:
    """An argument is read as a file is. But a lone comment or a lone number is its characters."""
    if format == Format.BYTES:
        return _bytes(os.fsencode(text), alphabet, column)
    text = normalised(text)
    if format == Format.AUTO and column is None and _VERBATIM.fullmatch(text):
        format = Format.TEXT if re.search(r"\s", text) else Format.CHARS
        return with_alphabet(characters(text), format, alphabet)
    text = text if format == Format.TEXT else text.replace("\r\n", "\n")
    format = _format(text, format, column)
    return with_alphabet(parse(text, format, column), format, alphabet)


def read_file(
    data: bytes,
    format: Format = Format.AUTO,
    encoding: str | None = None,
    alphabet: str | None = None,
    column: str | None = None,
) -> Input:
    """The word in the content of a file. `bytes` takes it as it is, even if it is compressed."""
    if format == Format.BYTES:
        return _bytes(data, alphabet, column)
    text = normalised(decode_text(unpacked(data, files.MAX_FILE_BYTES), encoding))
    format = _format(text, format, column)
    return with_alphabet(parse(text, format, column), format, alphabet)
