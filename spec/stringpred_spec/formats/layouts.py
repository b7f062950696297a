"""The ways in which people write a word down, and the word in each.

A format is parsed in one way, whether the user named it or `detection` found it.

>>> parse("0, 1, 10", Format.INTEGERS), parse(">name\\nACG\\nt", Format.FASTA)
((0, 1, 10), 'ACGT')
"""

import re
from collections.abc import Iterator
from enum import StrEnum
from itertools import islice

from stringpred.errors import InputError
from stringpred_spec.formats import lists, tables
from stringpred_spec.formats.symbols import NUMBER, Parsed, characters, integers, is_padded, word_of
from stringpred_spec.formats.wrapping import line_at, unwrap, without_comments

TOKEN = re.compile(r"[^\s,;|]+")
_LINE = re.compile(r"^[^\S\n]*+(\S.*)$", re.MULTILINE)
_GAP = re.compile(r"(?:\A\s*+|[,;|][^\S\n]*+)[,;|](?=[^\S\n]*+[^\s,;|])")
FASTA_NOTE = re.compile(r"(?m)^[^\S\n]*+(?:[>;#]|```).*")


class Format(StrEnum):
    AUTO = "auto"
    CHARS = "chars"
    INTEGERS = "integers"
    LIST = "list"
    BFILE = "bfile"
    TABLE = "table"
    JSON = "json"
    FASTA = "fasta"
    FASTQ = "fastq"
    TEXT = "text"
    BYTES = "bytes"


def lines(text: str) -> Iterator[str]:
    """The lines that are not blank, trimmed."""
    return (match[1].rstrip() for match in _LINE.finditer(text))


def bare(text: str) -> str:
    """Numbers without their wrapping, or a spreadsheet's quotes."""
    return unwrap(text, sure=False).text.replace('"', "")


def parse_integers(text: str) -> tuple[int, ...]:
    """Integers separated by commas, semicolons, bars, spaces or lines."""
    if gap := _GAP.search(text := bare(text.replace('""', "NA"))):
        raise InputError(f"line {line_at(text, gap.end())}: a term is missing before a separator")
    try:
        return integers(match[0] for match in TOKEN.finditer(text))
    except InputError as error:
        stray = next((m for m in TOKEN.finditer(text) if repr(m[0][:40]) in str(error)), None)
        raise type(error)(
            f"line {line_at(text, stray.start())}: {error}" if stray else error
        ) from None


def _without_spaces(text: str) -> str:
    return text.translate({ord(c): None for c in set(text) if c.isspace()})


def _chars(text: str) -> Parsed:
    """The wrapping of a list stays on: whoever asks for its characters means them all."""
    body = unwrap(text, sure=False).text
    if "," in body or ";" in body:
        body = without_comments(text, sure=False)
    return characters(_without_spaces(body))


def _fasta(text: str) -> Parsed:
    """Letters in capitals, or else numbers, as in a file of qualities."""
    records = sum(line.startswith(">") for line in lines(text))
    if records > 1:
        raise InputError(f"the FASTA file has {records} records, and a word is one: split the file")
    text = FASTA_NOTE.sub("", text)
    tokens = [match[0] for match in islice(TOKEN.finditer(text), tables.SAMPLE)]
    numbers = [token for token in tokens if NUMBER.fullmatch(token)]
    parted = re.search(r"[,;]|\S[^\S\n]++\S", text)
    wrapped = any(is_padded(t) or len(t) >= (8 if parted else 4) for t in numbers)
    if numbers and len(tokens) > 1 and not wrapped and (parted or numbers == tokens):
        return parse_integers(text)
    if "," in text:
        return word_of(lists.items(text.upper()))
    return characters(_without_spaces(text).upper())


def _fastq(text: str) -> Parsed:
    """A name, the sequence, a line that starts with +, and one quality for each symbol."""
    text = re.sub(r"\A(?:\s*+(?:#|```).*+)++|\n```\s*+\Z", "", text)
    found = re.match(r"\s*+@.*+\n([^+]*+)(?<=\n)\+.*+", text)
    if not found:
        raise InputError("a FASTQ record is @name, the sequence, a line with + and the qualities")
    word, qualities = _without_spaces(found[1]), _without_spaces(text[found.end() :])
    if qualities[len(word) :].startswith("@"):
        raise InputError("the FASTQ file has several records, and a word is one: split the file")
    if len(qualities) != len(word):
        raise InputError(f"the FASTQ record has {len(word)} symbols but {len(qualities)} qualities")
    return characters(word.upper())


def _text(text: str) -> Parsed:
    """All of it, up to the end of the last line that is not blank."""
    end = text.find("\n", len(text.rstrip()))
    return characters(text if end < 0 else text[:end])


def parse(text: str, format: Format, column: str | None = None) -> Parsed:
    """The word, in any format but `auto` and `bytes`."""
    match format:
        case Format.JSON:
            return word_of(lists.json_items(without_comments(text, sure=False), column))
        case Format.TABLE:
            return word_of(tables.column(unwrap(text, sure=False).text, column))
        case Format.BFILE:
            return integers(tables.column(bare(text), column))
        case _ if column is not None:
            raise InputError(f"--column is for a table or JSON, and this is read as {format}")
        case Format.LIST:
            return word_of(lists.items(unwrap(text, sure=False).text))
        case Format.INTEGERS:
            return parse_integers(text)
        case Format.CHARS:
            return _chars(text)
        case Format.FASTA:
            return _fasta(text)
        case Format.FASTQ:
            return _fastq(text)
    return _text(text)
