"""A result looks like a list of blocks: lines and tables. Here they become text or HTML."""

import sys
from collections.abc import Iterable
from html import escape
from itertools import groupby
from typing import NamedTuple, TypeAlias

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from stringpred_spec.formats.console import console, printable

_LONGEST_HTML_TEXT = 100_000


class Grid(NamedTuple):
    columns: Iterable[str]
    rows: Iterable[Iterable[object]]


Block: TypeAlias = str | Text | Grid
"""A line is shown as it is, so a user's text in it must have been made `printable`."""


def _cell(value: object) -> Text:
    return value if isinstance(value, Text) else Text(printable(str(value)))


def _table(grid: Grid) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for column in grid.columns:
        table.add_column(_cell(column), overflow="fold")
    for row in grid.rows:
        table.add_row(*map(_cell, row))
    return table


def as_text(block: Block) -> str:
    if not isinstance(block, Grid):
        return str(block)
    wide = Console(width=100_000, color_system=None, force_jupyter=False)
    with wide.capture() as captured:
        wide.print(_table(block))
    return "\n".join(line.rstrip() for line in captured.get().splitlines())


def print_blocks(blocks: Iterable[Block]) -> None:
    """A table fits a terminal by folding its cells, and is never folded in a pipe."""
    for block in blocks:
        if isinstance(block, Text):
            console().print(block)
        elif isinstance(block, Grid) and sys.stdout.isatty():
            console().print(_table(block), soft_wrap=False)
        else:
            print(as_text(block))


def _tagged(tag: str, value: object) -> str:
    text = str(value)[:_LONGEST_HTML_TEXT] + "…" * (len(str(value)) > _LONGEST_HTML_TEXT)
    # Jupyter typesets what stands between dollar signs, unless it is code.
    return f'<{tag} style="text-align:left"><code>{escape(text)}</code></{tag}>'


def as_html(blocks: Iterable[Block]) -> str:
    parts = []
    for tables, run in groupby(blocks, lambda block: isinstance(block, Grid)):
        if not tables:
            parts.append(_tagged("pre", "\n".join(map(str, run)).strip("\n")))
        for grid in (block for block in run if isinstance(block, Grid)):
            rows = [("th", grid.columns), *(("td", row) for row in grid.rows)]
            cells = ("".join(_tagged(tag, _cell(c)) for c in row) for tag, row in rows)
            parts.append(f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>")
    return "\n".join(parts)
