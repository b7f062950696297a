"""`count`: how many words of one length have each complexity (Definition 2.5)."""

from functools import partial
from typing import Annotated

from stringpred.arithmetic import require_base
from stringpred.lz77 import lzc
from stringpred.measures import Measure
from stringpred_spec.engines.forecast import MeasureName
from stringpred_spec.engines.measure import solver_name
from stringpred_spec.formats.console import progress_bar, warn_of_unused_base
from stringpred_spec.formats.door import Answer, door
from stringpred_spec.formats.given import Symbols, read_alphabet


class Counts(Answer):
    measure: str
    k: int | None
    length: int
    alphabet: list[str]
    counts: dict[int, int]


@door
def count(
    measure: Annotated[MeasureName | str, "The measure."],
    n: Annotated[int, "The length of the words.", "-n"],
    *,
    alphabet: Annotated[Symbols, "The symbols, as ab or 0,1,10."] = "ab",
    k: int = 2,
    binary: bool = False,
) -> Counts:
    """Count the words of length N by their complexity."""
    from stringpred_spec.engines import solvers

    name = solver_name(measure, binary)
    require_base(k)
    warn_of_unused_base(k, name == "ac", "ac")
    symbols = read_alphabet(alphabet)
    measures: dict[str | None, Measure] = {
        None: lzc,
        "slc": solvers.slc,
        "binary-slc": solvers.binary_slc,
        "ac": partial(solvers.ac, k=k),
    }
    with progress_bar("counting") as progress:
        counts = solvers.counts_by_pattern(measures[name], len(symbols), n, progress)
    return Counts(
        measure=name or "lzc",
        k=k if name == "ac" else None,
        length=n,
        alphabet=list(map(str, symbols)),
        counts=counts,
    )
