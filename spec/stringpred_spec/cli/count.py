"""`stringpred count`: how many words of one length have each complexity (Definition 2.5)."""

from functools import partial
from itertools import accumulate
from math import log2
from typing import Annotated

import typer

from stringpred.arithmetic import require_base
from stringpred.lz77 import lzc
from stringpred.measures import Measure
from stringpred_spec.cli.measure import BinaryOption, MeasureArgument, solver_name, title
from stringpred_spec.cli.options import BaseOption, JsonOption, warn_of_unused_base
from stringpred_spec.cli.output import print_json, print_table, progress_bar
from stringpred_spec.formats.reader import Format, read_typed


def command(
    measure: MeasureArgument,
    n: Annotated[int, typer.Option("-n", help="The length of the words.")],
    alphabet: Annotated[str, typer.Option(help="The symbols, as ab or 0,1,10.")] = "ab",
    k: BaseOption = 2,
    binary: BinaryOption = False,
    json: JsonOption = False,
) -> None:
    """Count the words of length N by their complexity."""
    from stringpred_spec.engines import solvers

    name = solver_name(measure, binary)
    require_base(k)
    warn_of_unused_base(k, name == "ac", "ac")
    integers = "," in alphabet and set(alphabet) <= set("0123456789,+- ")
    symbols = read_typed("", Format.INTEGERS if integers else Format.CHARS, alphabet).alphabet
    measures: dict[str | None, Measure] = {
        None: lzc,
        "slc": solvers.slc,
        "binary-slc": solvers.binary_slc,
        "ac": partial(solvers.ac, k=k),
    }
    with progress_bar("counting") as progress:
        counts = solvers.counts_by_pattern(measures[name], len(symbols), n, progress)
    if json:
        print_json(
            {
                "measure": name or "lzc",
                "k": k if name == "ac" else None,
                "length": n,
                "alphabet": list(map(str, symbols)),
                "counts": counts,
            }
        )
        return
    totals = accumulate(counts.values())
    print_table(
        (title(name, k), "words", "at most that", "log₂ (equation 8)"),
        (
            (m, counts[m], total, f"{log2(total):.2f}")
            for m, total in zip(counts, totals, strict=True)
        ),
    )
