"""`stringpred factorize`."""

from typing import Annotated

import typer

from stringpred.lz77 import split
from stringpred_spec.cli.options import (
    AlphabetOption,
    EncodingOption,
    FileOption,
    FormatOption,
    JsonOption,
    WordArgument,
    read_input,
)
from stringpred_spec.cli.output import out, print_json, printable
from stringpred_spec.engines.factor_lengths import factor_lengths
from stringpred_spec.formats.reader import Format, show_word

_SHOWN_FACTORS = 200


def command(
    word: WordArgument = None,
    aligned: Annotated[
        int | None, typer.Option("--aligned", metavar="K", help="The K-aligned one instead.")
    ] = None,
    file: FileOption = None,
    format: FormatOption = Format.AUTO,
    encoding: EncodingOption = None,
    alphabet: AlphabetOption = None,
    json: JsonOption = False,
) -> None:
    """Cut a word into its greedy LZ77 factors (Definitions 4.3 and B.4)."""
    found = read_input(word, file, format, encoding, alphabet)
    lengths = factor_lengths(found.word, aligned)
    if json:
        print_json({"lengths": lengths, "length": len(found.word), "k": aligned})
        return
    shown = lengths[:_SHOWN_FACTORS]
    more = " … (--json lists all)" if len(shown) < len(lengths) else ""
    name = "LZ77" if aligned is None else f"{aligned}-LZ77"
    out.print(f"{name} factors: {len(lengths)}")
    if lengths:
        out.print(printable(" · ".join(show_word(f, 40) for f in split(found.word, shown))))
        out.print(f"lengths: {' '.join(map(str, shown))}{more}")
