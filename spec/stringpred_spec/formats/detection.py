"""The second step of reading: which structure a text has under its wrapping.

It looks for a record, then a table, then a list. Only a text that suggests none of them is its own
characters. Where two readings are both likely, the user is asked to choose.

>>> [str(detect(text)[0]) for text in ("0110", "0, 1, 10", "0 5\\n1 7", ">x\\nACGT", "To be")]
['chars', 'integers', 'bfile', 'fasta', 'text']
"""

import re
from itertools import islice

from stringpred.errors import InputError
from stringpred_spec.formats import lists, tables
from stringpred_spec.formats.layouts import FASTA_NOTE, TOKEN, Format, lines
from stringpred_spec.formats.symbols import MISSING, is_character, is_padded
from stringpred_spec.formats.tables import SAMPLE, Table, is_number
from stringpred_spec.formats.wrapping import Body, unwrap

_NAME = re.compile(r"[-+−]?\w[\w.+\-/'\u0300-\u036f]{0,29}(?<!\.)")
_USUAL_LETTERS = re.compile(r"(?i)[a-h]++|[ACGTUN]++|[x-z]++")
_JSON = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"[^"\n]*+"\s*+:|\s*+\[\s*+"[^"\n]*+"\s*+[,\]]')
_LEADING_NOTES = re.compile(r"(?:\s*+(?:[#;]|//|```).*+)*+\s*+")
# What is left of wrapping that did not come off, or of notation that is not read.
_TRACE = re.compile(
    r"[…⋯]|\A[^.]*+\.\.\.[^.]++\Z|\\[a-z]{3}|[\w)]\^[0-9{ω∞]|\Ab?['\"].*\\.*['\"]\Z"
    r"|\A\w(?:[-/,;，、·→]\w){2,}\Z"
)
_SPACED_TRACE = re.compile(r"[\w.]++\(.*,.*\)|\{.*:.*\}|[01]{4,}+ \(.*\)")


def _ambiguous(what: str, *formats: Format) -> InputError:
    return InputError(f"{what}: choose with {' or '.join(f'--format {f}' for f in formats)}")


def detect_record(text: str) -> Format | None:
    """The formats that announce themselves by how they start."""
    start = text[len(_LEADING_NOTES.findall(text[:100_000])[0]) :]
    if _JSON.match(start) and not re.search(r"\.\.\.|…|,\s*+\]\s*+\Z", start[-20:]):
        return Format.JSON
    if (
        start.startswith("@")
        and re.search(r"\n\+", start)
        and re.match(r".*+\s*+[^\n@+]*+\n", start)
    ):
        return Format.FASTQ
    if start.startswith(">") and not re.match(r">>> |.*+\s++\[1\] ", start):
        sequence = FASTA_NOTE.sub("", start)
        if sequence.strip() and "<" not in sequence and ">" not in sequence:
            return Format.FASTA
    if re.match(r"[lm]sd_\w+\s", start) and "->" in start:
        raise InputError("this is a Walnut automaton: write its word with `generate --walnut`")
    return None


def _few_letters(pieces: list[str]) -> bool:
    """Whether they look like pieces of one word over a small alphabet, and not like names."""
    letters = "".join(pieces)[:100_000]
    return 2 * len(set(letters)) <= min(len(letters), 9)


def _regular(pieces: list[str]) -> bool:
    """A word that is wrapped, or set in groups, comes in pieces of one width."""
    width = len(pieces[0])
    return all(len(piece) == width for piece in pieces[:-1]) and len(pieces[-1]) <= width


def _repetitive(items: list[str]) -> bool:
    return 3 * len(set(items)) < 2 * len(items) and len(set(items)) <= 8


def _one_column(table: Table) -> Format | None:
    """Under a heading, or of names. Without one, numbers and letters are a plain list."""
    cells = [row.at(table.columns[0]) for row in table.rows]
    headings = [" ".join(row.cells).strip() for row in table.headings]
    named = bool(headings) and tables.WORD_NAME.fullmatch(headings[-1])
    if not headings or len(headings) > len(cells) + bool(named):
        return None
    if table.numeric:
        if any(is_padded(cell) or len(cell) >= 20 for cell in cells) or len(cells[0]) > 1 == len(
            cells
        ):
            raise InputError("digits stand under a title: start the title with # or remove it")
        letters = [a for a in (*headings, *cells) if is_character(a) and not is_number(a)]
        mixed = len(letters) > 1 and is_character(headings[0])
        return Format.TABLE if not mixed and (named or len(cells) > 1) else None
    if named and (len(cells) > 1 or is_character(cells[0])) and max(map(len, cells)) <= 30:
        return Format.TABLE
    if len(cells) > 1 and all(is_character(cell) or MISSING.fullmatch(cell) for cell in cells):
        if set("".join(headings)) <= set("".join(cells)):
            raise _ambiguous("the first line may be a header", Format.CHARS, Format.TABLE)
        return Format.TABLE
    return None


def _table(text: str) -> Format | None:
    """Rows of one width are a table if they have a header or an index, and else may be one."""
    table = tables.survey(text) if "\n" in text.strip() else None
    if table is None or not table.columns:
        return None
    if len(table.columns) == 1:
        return _one_column(table)
    rows, first = table.rows, table.columns[0]
    full = sum(len(row.cells) == table.width for row in rows)
    cells = [cell for row in rows for cell in row.cells[:SAMPLE] if cell]
    prose = table.delimiter == " " or any(" " in cell for cell in cells)
    if prose and not table.numeric and not all(map(is_character, cells)):
        return None
    names = sum(is_character(cell) or _NAME.fullmatch(cell) is not None for cell in cells)
    if not table.numeric and (
        2 * names <= len(cells) or (table.delimiter == "|" and _few_letters(cells))
    ):
        return None
    indexed = table.step(first) and (len(rows) > 2 or table.header or table.width == 2)
    if 2 * full <= len(rows) or (prose and not indexed and len(table.headings) > len(rows)):
        return None
    if table.headings:
        return Format.TABLE
    open_ends = [row.cells[-1] == "" for row in rows]
    if all(open_ends[:-1]) and not (open_ends[-1] and indexed):
        return None  # a list that goes on in the next line
    if len(table.columns) == 2 and (indexed or full == len(rows)) and first in table.numeric:
        return Format.BFILE if table.numeric == table.columns else Format.TABLE
    if indexed:
        return Format.TABLE
    counting = [str(j) for j in range(table.width + 1)]
    across = len(rows) == 2 and rows[0].cells in (counting[:-1], counting[1:])
    narrow = table.width < 8 and (len(rows) > table.width or table.width < 4)
    if full == len(rows) and (narrow or across or (table.first_row_is_apart() and not prose)):
        flat = Format.INTEGERS if all(map(is_number, cells)) else Format.LIST
        raise InputError(
            "the lines could be one wrapped list or the rows of a table: choose with"
            f" --format {flat} or --column"
        )
    return None


def _digits_or_numbers(tokens: list[str], listed: bool) -> Format:
    if not all(map(str.isdigit, tokens)):
        return Format.INTEGERS
    width, padded = len(tokens[0]), any(map(is_padded, tokens))
    if len(tokens) == 1 and (padded or width == 1 or not listed):
        return Format.CHARS
    if listed and not padded and len(tokens) > 1:
        return Format.INTEGERS
    regular, binary = _regular(tokens), set().union(*tokens) <= set("01")
    if (padded and (binary or width >= 8)) or (regular and width >= (20 if binary else 40)):
        return Format.CHARS
    if padded or len(tokens) == 1 or (regular and width > 1 and (width >= 8 or binary)):
        what = "the groups of digits could be one wrapped word or a list of numbers"
        raise _ambiguous(what, Format.CHARS, Format.INTEGERS)
    return Format.INTEGERS


def _numbers(body: Body) -> Format | None:
    """Mostly numbers are taken for integers, so that the parser names what is not one."""
    tokens = [found[0].replace('"', "") for found in islice(TOKEN.finditer(body.text), SAMPLE)]
    numbers = sum(map(is_number, tokens))
    parted = "," in body.text or ";" in body.text
    if len(tokens) == 1 and not parted and not body.listed and "." in body.text:
        return None  # the digits of a constant
    if tokens and numbers == len(tokens):
        if "|" in body.text and any(len(token) > 1 for token in tokens) and _few_letters(tokens):
            raise _ambiguous(
                "the bars may part numbers or be symbols", Format.CHARS, Format.INTEGERS
            )
        return (
            Format.INTEGERS
            if parted or "|" in body.text
            else _digits_or_numbers(tokens, body.listed)
        )
    return Format.INTEGERS if 2 * numbers > len(tokens) else None


def _lines_of_one_piece(pieces: list[str]) -> Format:
    """A wrapped word, or a name in each line."""
    first, *rest = pieces
    if _few_letters(rest) and len(set(first) - set("".join(rest))) >= 3 and len(rest[0]) > 3:
        raise InputError("line 1 looks like a title: start it with #, or use --format chars")
    if all(map(is_character, pieces)):
        if first == "0" and all(map(str.isalpha, rest)):  # as pandas names a column
            raise _ambiguous("the first line may be a header", Format.CHARS, Format.TABLE)
        return Format.CHARS
    if any(MISSING.fullmatch(piece) for piece in pieces) and len(first) < 8:
        return Format.LIST
    repeats, few = len(set(pieces)) < len(pieces), _few_letters(pieces)
    if not all(map(_NAME.fullmatch, pieces)) or (few and not repeats):
        return Format.CHARS
    if _regular(pieces) and (len(first) >= 8 or _USUAL_LETTERS.fullmatch("".join(pieces))):
        return Format.CHARS
    if few or not repeats or _regular(pieces):
        raise _ambiguous("the lines could be one wrapped word or names", Format.CHARS, Format.LIST)
    if first not in rest:
        raise _ambiguous("the first line may be a header", Format.LIST, Format.TABLE)
    return Format.LIST


def _list(body: Body) -> Format | None:
    separator = lists.separator(body.text)
    items = [found[1] for found in islice(lists.spellings(body.text), SAMPLE)]
    quoted = sum(lists.QUOTED.fullmatch(item) is not None for item in items)
    if 2 * quoted > max(len(items), 2 - 2 * body.listed):
        return Format.LIST
    if body.listed and separator != " ":
        nested = re.search(r"[][(){}]", body.text)
        return Format.LIST if nested or not any(" " in item for item in items) else None
    if len(items) < 2:
        return None
    if separator == " " and not re.search(r"\S[^\S\n]++\S", body.text) and not body.listed:
        return _lines_of_one_piece(items)
    alike = separator != " " or len({item[:1].isalnum() for item in items}) == 1
    if alike and all(map(is_character, items)):
        return Format.LIST
    if separator == "|" and " " not in body.text and _few_letters(items):
        return None  # a third letter
    names = sum(is_character(item) or _NAME.fullmatch(item) is not None for item in items)
    repeats = len(set(items)) < len(items)
    if separator in " |" and names == len(items) and _few_letters(items):
        what = "the pieces could be one word in groups, or names"
        raise _ambiguous(what, Format.CHARS, Format.LIST, Format.TEXT)
    if separator == " " and (body.listed or set(items) <= {"TRUE", "FALSE", "True", "False"}):
        if names == len(items) and repeats:
            return Format.LIST
    elif separator != " " and 2 * names > len(items):
        spaced = f"{separator} " in body.text
        if all(" " not in item for item in items) and (repeats or not spaced):
            return Format.LIST
        if len(items) == 2 and not body.text.endswith(separator):
            return None
    elif not _repetitive(items) or (separator == " " and names < len(items)):
        return None
    raise _ambiguous("this could be a list of names or running text", Format.LIST, Format.TEXT)


def _plain(text: str, body: str) -> Format:
    """Characters, unless something still suggests that they are not all symbols."""
    first, *rest = islice(lines(body), SAMPLE) if body.strip() else [""]
    if not first and text.strip():
        raise InputError("the input holds only comments: to read them, use --format text")
    spaced = re.search(r"\S[^\S\n]++\S", body)
    short = body.strip() if len(body) < 300 and re.search(r"\w", body) else ""
    if (
        trace := _SPACED_TRACE.fullmatch(short and text.strip()[:300])
        if spaced
        else _TRACE.search(short)
    ):
        raise InputError(
            f"{trace[0][:40]!r} looks like notation: write the word out, or use --format text"
        )
    if not spaced:
        return Format.CHARS
    pieces = " ".join(rest).split() or first.partition(" #")[0].split()[-1:]
    if (rest or " #" in first or ": " in first) and _few_letters(pieces) and len(pieces[0]) > 3:
        raise InputError(
            "a title or a remark stands beside the word: give it a line that starts with #,"
            " or use --format text"
        )
    return Format.TEXT


def detect(text: str) -> tuple[Format, str]:
    """The format, and the text to parse in it."""
    if record := detect_record(text):
        return record, text
    body = unwrap(text)
    table = None if body.listed else _table(body.text)
    return table or _numbers(body) or _list(body) or _plain(text, body.text), text
