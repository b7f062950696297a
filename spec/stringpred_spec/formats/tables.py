"""Tables, as spreadsheets, pandas and R save or print them. A b-file is one too.

The later rows show what each column holds. The rows at the top that hold something else are
titles, and the last of them is the header.

>>> list(column("Steps\\n\\nn,move\\n1,up\\n2,down")), list(column("u;v\\n0;1\\n1;1", "v"))
(['up', 'down'], ['1', '1'])
"""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import NamedTuple

from stringpred.errors import InputError
from stringpred_spec.formats.symbols import MISSING, NUMBER, integer, is_character, is_integer

SAMPLE = 1000  # lines or items: enough to tell the structure. All the rest is held to it
_MAX_HEADINGS, _MAX_COLUMNS = 50, 1000

_INDEX_NAME = re.compile(r"(?i)|[int#]|index|idx|pos|position|row|step|unnamed: 0")
WORD_NAME = re.compile(r"(?i)(?:symbol|letter|value|term|word|seq|sequence|state|char|data)s?")
_NO_NAME = re.compile(rf"{NUMBER.pattern}|\d+|-?[Ii]nf|[^\w#]")
_LINE = re.compile(r"(?m)^[^\S\n]*+\S.*")
_RULE = re.compile(r'[\s,;|]*+|(?:""[\t,;|])++""|[\s|:+=-]*?[-=]{3}[\s|:+=-]*+|sep=.')
_OPTIONS = "if all the cells are terms, use --format integers or --format list"


class Row(NamedTuple):
    line: int
    cells: list[str]

    def at(self, j: int) -> str:
        return self.cells[j] if j < len(self.cells) else ""


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that hold more than separators, with their numbers."""
    number, position = 1, 0
    for found in _LINE.finditer(text):
        number, position = number + text.count("\n", position, found.start()), found.start()
        line = found[0]
        if (
            (line[0].isalnum() and line[:4] != "sep=")
            or len(line) > 1000
            or not _RULE.fullmatch(line)
        ):
            yield number, line


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    for number, line in _lines(text):
        if delimiter == " ":
            line = " ".join(line.split())
        if '"' not in line:
            cells = line.split(delimiter)
        else:
            try:
                cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            except csv.Error as error:
                raise InputError(f"line {number} is no row of a table: {error}") from None
        yield Row(number, [cell.strip() for cell in cells])


def _delimiter(text: str) -> str:
    lines = [re.sub('"[^"]*+"', "q", line[:10_000]) for _, line in islice(_lines(text), SAMPLE)]
    later = lines[len(lines) // 2 :]
    for d in "\t;,| ":
        if 2 * sum(d in (line.strip() if d == " " else line) for line in later) >= len(later):
            return d
    return "\t"


def is_number(cell: str) -> bool:
    return NUMBER.fullmatch(cell) is not None


def _is_data(cells: list[str]) -> bool:
    """Whether they are mostly numbers, gaps or signs, which no heading is."""
    pieces = re.findall(r"[^\s,;]+", " ".join(cells)[:10_000])
    return 2 * sum(bool(_NO_NAME.fullmatch(p) or MISSING.fullmatch(p)) for p in pieces) > len(
        pieces
    )


def _holding(rows: list[Row], width: int, test: Callable[[str], bool]) -> list[int]:
    """The columns in which at least half of the later rows pass the test."""
    later = rows[len(rows) // 2 :]
    return [j for j in range(width) if 2 * sum(test(row.at(j)) for row in later) >= len(later)]


@dataclass(frozen=True)
class Table:
    """What the first rows show. `columns` are those that are not empty throughout."""

    delimiter: str
    headings: list[Row]
    rows: list[Row]
    width: int
    columns: list[int]
    numeric: list[int]

    @property
    def header(self) -> Row | None:
        """A printed table has no name above its index."""
        if not self.headings:
            return None
        line, cells = self.headings[-1]
        if self.delimiter == " " and len(cells) == self.width - 1:
            return Row(line, ["", *cells])
        return self.headings[-1] if self.width <= len(cells) else None

    def step(self, j: int) -> int:
        """1 or -1 if column j is an index that counts up or down, gaps or not. Otherwise 0."""
        values = [integer(row.at(j)) for row in self.rows if is_integer(row.at(j))]
        steps = [b - a for a, b in pairwise(values)]
        step = -1 if steps and steps[0] < 0 else 1
        counts = 2 * steps.count(step) >= max(len(values), 2) and min(d * step for d in steps) >= 0
        header = self.header if j in self.numeric else None
        return step if counts or (header and _INDEX_NAME.fullmatch(header.at(j))) else 0

    def first_row_is_apart(self) -> bool:
        """Whether it could be a header: it has no number, and none of its cells comes again."""
        first, *rest = self.rows
        cells = set(first.cells) - {""}
        return not any(map(is_number, cells)) and not any(cells & set(row.cells) for row in rest)


def survey(text: str) -> Table | None:
    """The text as a table, if it has a row."""
    delimiter = _delimiter(text)
    rows = list(islice(_rows(text, delimiter), SAMPLE))
    if not rows:
        return None
    widths = Counter(len(row.cells) for row in rows[len(rows) // 2 :])
    width = min(max(widths, key=lambda w: (widths[w], w)), _MAX_COLUMNS)
    numeric = _holding(rows, width, is_number)
    lettered = _holding(rows, width, is_character)

    def is_title(row: Row, below: Row) -> bool:
        """It does not fill the width, or else an empty row or a usual header follows."""
        apart = below.line > row.line + 1 or not any(below.cells)
        named = any(map(WORD_NAME.fullmatch, below.cells))
        return apart or named or sum(map(bool, row.cells)) < max(sum(map(bool, below.cells)), 1)

    def is_heading(i: int) -> bool:
        row, below = rows[i : i + 2]
        filled = [cell for cell in row.cells if cell]
        if filled == [str(j) for j in range(width - 1)] != [] and below.at(0) == "0":  # pandas
            return row.at(0) == "" or delimiter == " "
        if not filled or _is_data(filled):
            return i > 0 and not filled and any(map(WORD_NAME.fullmatch, below.cells))
        if numeric:
            first = row.at(numeric[0])
            again = any(row.at(j) == r.at(j) != "" for j in range(width) for r in rows[i + 1 : 50])
            if not first:
                return not again and (len(filled) == 1 or numeric[0] == 0)
            return not _is_data([first]) and (not again or bool(_INDEX_NAME.fullmatch(first)))
        if lettered:
            return not is_character(row.at(lettered[0]))
        lone = len(filled) == 1 and is_title(row, below)
        return lone or any(map(WORD_NAME.fullmatch, filled))

    top = 0
    while top < min(len(rows) - 1, _MAX_HEADINGS) and is_heading(top):
        top += 1
        if not is_title(rows[top - 1], rows[top]):
            break
    columns = [j for j in range(width) if any(row.at(j) for row in rows[max(top - 1, 0) :])]
    return Table(delimiter, rows[:top], rows[top:], width, columns, numeric)


def _with_header(table: Table, name: str | None) -> Table:
    """Above names or letters, a header looks like any row. Asking for a column by name shows it."""
    first, *rest = table.rows
    if table.header or not rest or not table.first_row_is_apart():
        return table
    if name is not None and name not in first.cells:
        raise InputError(
            f"line {first.line} may be a header or a row: give --column a name that is in it,"
            " or put a header above it"
        )
    return Table(table.delimiter, [first], rest, table.width, table.columns, table.numeric)


def _chosen(table: Table, name: str | None) -> int:
    header = table.header
    names = {j: header.at(j) if header else "" for j in table.columns}
    if name is None:
        found = [j for j in table.columns if j == table.columns[-1] or not table.step(j)]
        if len(table.columns) == 2 and not header and table.columns[0] in table.numeric:
            found = table.columns[1:]  # a b-file. If its index does not count, a line is named
    else:
        found = [j for j in names if names[j] == name]
        found = found or [j for j in names if names[j].casefold() == name.strip().casefold()]
        found = found or [j for j in names if str(j + 1) == name]
    if len(found) != 1:
        listed = ", ".join(f"{j + 1} {names[j][:40]}".strip() for j in table.columns[:20])
        cause = "the table has several columns" if name is None else f"no one column is {name!r}"
        raise InputError(f"{cause}: choose with --column among {listed}")
    return found[0]


def _counts_by_one(rows: list[Row], j: int) -> bool:
    values = [integer(row.at(j)) if is_integer(row.at(j)) else None for row in rows]
    steps = [abs(b - a) for a, b in pairwise(values) if a is not None and b is not None]
    return 2 * steps.count(1) >= len(rows) - 1


def column(text: str, name: str | None = None) -> Iterator[str]:
    """The cells of one column: the one of this name or number from 1, or the only one."""
    if (table := survey(text)) is None or not table.columns:
        return
    table = _with_header(table, name)
    j, first = _chosen(table, name), table.columns[0]
    step = (table.step(first) or int(name is None)) if first != j else 0
    if name is not None and not _counts_by_one(table.rows, first):
        step = 0  # times, say. Whoever names a column has seen them
    numbers = 3 * sum(is_number(row.at(j)) for row in table.rows) > 2 * len(table.rows)
    way_out = "" if table.header else f": {_OPTIONS}"
    unused = set(range(table.width)) - set(table.columns)
    previous, fit = None, set()
    for row in islice(_rows(text, table.delimiter), len(table.headings), None):
        cell = row.at(j)
        short = table.delimiter == " " and len(row.cells) < table.width
        if short or any(row.cells[table.width :]) or any(map(row.at, unused)):
            wanted = (
                "an index and a term" if step and len(table.columns) == 2 else "like the others"
            )
            shown = table.delimiter.join(row.cells)[:40]
            raise InputError(f"line {row.line} should be {wanted}, not {shown!r}{way_out}")
        if step:
            if not is_integer(row.at(first)):
                raise InputError(f"line {row.line} has {row.at(first)[:40]!r} for an index")
            index = integer(row.at(first))
            if previous is not None and index != previous + step:
                raise InputError(f"line {row.line} goes from index {previous} to {index}{way_out}")
            previous = index
        if cell not in fit:
            if MISSING.fullmatch(cell):
                raise InputError(f"line {row.line} has a missing value: fill it in")
            if numbers and not is_integer(cell):
                raise InputError(f"line {row.line}: {cell[:40]!r} is not an integer")
            fit.add(cell)
        yield cell
