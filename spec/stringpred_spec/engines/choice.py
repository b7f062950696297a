"""The one place that picks between the literal code and a faster engine.

The literal code is preferred, since it is the paper's. It gives way where it would take longer than
its twin costs to start. The choice depends on sizes alone, and never on a clock.

>>> prefers_literal("hdp", n=200, sigma=2), prefers_literal("hdp", n=200, sigma=2000)
(True, False)
"""

from typing import Literal, TypeAlias

from stringpred.errors import LimitError
from stringpred.words import Word
from stringpred_spec.engines.measure_names import literal, solved

Task: TypeAlias = Literal["factors", "lzp", "hdp"]


def literal_cost(task: Task, n: int, sigma: int = 2) -> int:
    """Roughly the microseconds that the literal code takes on its worst word of n symbols.

    In each round LZP sorts the suffixes, and makes a query for each symbol. HDP tries each symbol
    on each block, and where no block fits it counts each symbol among all of them.
    """
    if task == "factors":
        return n * n // 3
    if task == "lzp":
        return n * (2 * n + sigma * (10 + n // 2))
    return n * (n + sigma * n // 3 + sigma * sigma // 16)


LITERAL_LENGTH = 16
"""Even in a batch, words of this length over eight symbols get the literal code."""

_ALONE = literal_cost("lzp", 200, 4)  # about the time that it takes to load the twins
_IN_A_BATCH = literal_cost("lzp", LITERAL_LENGTH, 8)  # about one call of a loaded twin
_AN_HOUR = 3600 * 10**6


def prefers_literal(task: Task, n: int, sigma: int = 2, *, batch: bool = False) -> bool:
    """`batch` says that this is one call of thousands, so the twins are loaded anyway."""
    return literal_cost(task, n, sigma) <= (_IN_A_BATCH if batch else _ALONE)


def can_finish(task: Task, n: int, sigma: int) -> bool:
    """Whether the literal code is worth starting when it is asked for by name."""
    return literal_cost(task, n, sigma) <= _AN_HOUR


def searched(measure: Literal["slc", "ac"], x: Word, k: int = 2) -> int:
    """SLC or AC_k by the literal search, and past its limit from the solvers."""
    try:
        return literal(measure, x, k)
    except LimitError:
        return solved(measure, x, k)
