"""The names that an expression can use, once on the literal code and once on the twins."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from math import ceil, floor
from typing import Any

from stringpred import best_mistakes, lzc, max_state_bits, mistakes, worst_mistakes
from stringpred.aligned_lz77 import aligned_lz77
from stringpred.hdp import hdp
from stringpred.lzp import lzp
from stringpred.words import Word
from stringpred_spec.engines.blocks import most_blocks
from stringpred_spec.engines.choice import searched, solved
from stringpred_spec.engines.walkers import HdpWalker, LzpWalker, Summary, Trail
from stringpred_spec.language.expressions.reals import ceil_log, floor_log, log, log2, power, sqrt
from stringpred_spec.language.outcomes import assume

_ARITHMETIC = {
    "Fraction": Fraction,
    "assume": assume,
    "ceil": ceil,
    "ceil_log": ceil_log,
    "floor": floor,
    "floor_log": floor_log,
    "log": log,
    "log2": log2,
    "pow": lambda a, b, mod=None: power(a, b) if mod is None else pow(a, b, mod),
    "sqrt": sqrt,
}

_COSTS = {
    "mistakes": (mistakes, None),
    "worst_mistakes": (worst_mistakes, "worst"),
    "best_mistakes": (best_mistakes, "best"),
    "state_bits": (max_state_bits, "state_bits"),
}
"""By the end of its name: the literal cost of a run, and its field in a walker's summary."""


def literal_names(alphabet: str) -> dict[str, Any]:
    """Only `slc` and `ac` ever leave the reference: for words past the limits of its searches."""

    def of_lzp(cost: Callable[..., int]) -> Callable[..., int]:
        return lambda x: cost(lzp(tuple(alphabet)), x)

    def of_hdp(cost: Callable[..., int]) -> Callable[..., int]:
        return lambda x, k=2: cost(hdp(k, tuple(alphabet)), x)

    return {
        **_ARITHMETIC,
        **{f"lzp_{name}": of_lzp(cost) for name, (cost, _) in _COSTS.items()},
        **{f"hdp_{name}": of_hdp(cost) for name, (cost, _) in _COSTS.items()},
        "lzc": lzc,
        "aligned_lzc": lambda x, k=2: len(aligned_lz77(x, k)),
        "most_blocks": lambda x, k=2: most_blocks(x, k),
        "slc": lambda x: searched("slc", x),
        "ac": lambda x, k=2: searched("ac", x, k),
    }


def fast_names(alphabet: str) -> dict[str, Any]:
    """The twins keep the last word's prefixes. A word they cannot read goes to the literal code."""
    literal, letters = literal_names(alphabet), set(alphabet)
    lzp_node = Trail(LzpWalker(len(alphabet)), alphabet).node

    @cache
    def hdp_trail(k: int) -> Trail:
        return Trail(HdpWalker(len(alphabet), k), alphabet)

    def of_lzp(name: str, field: str | None) -> Callable[..., Any]:
        i = None if field is None else Summary._fields.index(field)

        def value(x: Word) -> Any:
            if not (isinstance(x, str) and letters.issuperset(x)):
                return literal[name](x)
            return lzp_node(x)[1] if i is None else lzp_node(x)[0][i]

        return value

    def of_hdp(name: str, field: str | None) -> Callable[..., Any]:
        i = None if field is None else Summary._fields.index(field)

        def value(x: Word, k: int = 2) -> Any:
            if not (isinstance(x, str) and letters.issuperset(x) and isinstance(k, int)):
                return literal[name](x, k)
            node = hdp_trail(k).node(x)
            return node[1] if i is None else node[0][i]

        return value

    return {
        **_ARITHMETIC,
        **{f"lzp_{name}": of_lzp(f"lzp_{name}", field) for name, (_, field) in _COSTS.items()},
        **{f"hdp_{name}": of_hdp(f"hdp_{name}", field) for name, (_, field) in _COSTS.items()},
        "lzc": of_lzp("lzc", "factors"),
        "aligned_lzc": of_hdp("aligned_lzc", "factors"),
        "most_blocks": of_hdp("most_blocks", "blocks"),
        "slc": lambda x: solved("slc", x),
        "ac": lambda x, k=2: solved("ac", x, k),
    }
