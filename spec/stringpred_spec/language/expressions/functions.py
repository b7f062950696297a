"""The names that an expression can use, once on the literal code and once on the twins."""

from collections import deque
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from math import ceil, floor
from typing import Any

from stringpred import best_mistakes, max_state_bits, mistakes, worst_mistakes
from stringpred.errors import InputError
from stringpred.words import Word
from stringpred_spec.engines.blocks import most_blocks
from stringpred_spec.engines.choice import searched
from stringpred_spec.engines.factor_lengths import factor_lengths
from stringpred_spec.engines.forecast import Choice, Kind, forecast
from stringpred_spec.engines.measure_names import solved
from stringpred_spec.engines.rivals import Costs
from stringpred_spec.engines.walkers import HdpWalker, LzpWalker, Summary, Trail
from stringpred_spec.language.domains.trees import MAX_TREE_LENGTH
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

_COSTS: dict[str, tuple[Callable[..., int], str | None]] = {
    "mistakes": (mistakes, None),
    "worst_mistakes": (worst_mistakes, "worst"),
    "best_mistakes": (best_mistakes, "best"),
    "state_bits": (max_state_bits, "state_bits"),
}
"""By the end of its name: the literal cost of a run, and its field in a walker's summary."""


def rival_names(alphabet: str) -> dict[str, Any]:
    """`mistakes(P, x)` and the other costs, for the user's predictor P."""

    def named(cost: str) -> Callable[[Any, Word], int]:
        kept: deque[Costs] = deque(maxlen=8)

        def value(P: Any, x: Word) -> int:
            if not any(costs.P is P for costs in kept):
                kept.append(Costs(P, alphabet, cost))
            return next(costs for costs in kept if costs.P is P)(x)

        return value

    return {cost: named(cost) for cost in _COSTS}


def literal_names(alphabet: str) -> dict[str, Any]:
    """The reference, as far as it reaches. Past that, the solvers and the twins of whole words."""

    def of(kind: Kind, name: str, x: Word, k: int) -> int:
        if len(x) <= MAX_TREE_LENGTH:
            return _COSTS[name][0](Choice(kind, k).literal(tuple(alphabet)), x)
        run = forecast(x, tuple(alphabet), Choice(kind, k))
        costs = (
            len(run.mistake_positions),
            run.worst_mistakes,
            run.best_mistakes,
            run.max_state_bits,
        )
        return dict(zip(_COSTS, costs, strict=True))[name]

    def of_lzp(name: str) -> Callable[..., int]:
        return lambda x: of(Kind.LZP, name, x, 2)

    def of_hdp(name: str) -> Callable[..., int]:
        return lambda x, k=2: of(Kind.HDP, name, x, k)

    return {
        **_ARITHMETIC,
        **{f"lzp_{name}": of_lzp(name) for name in _COSTS},
        **{f"hdp_{name}": of_hdp(name) for name in _COSTS},
        "lzc": lambda x: len(factor_lengths(x)),
        "aligned_lzc": lambda x, k=2: len(factor_lengths(x, k)),
        "most_blocks": lambda x, k=2: most_blocks(x, k),
        "slc": lambda x: searched("slc", x),
        "ac": lambda x, k=2: searched("ac", x, k),
    }


def fast_names(alphabet: str) -> dict[str, Any]:
    """The twins keep the last word's prefixes. A word they cannot read goes to the literal code."""
    literal = literal_names(alphabet)
    lzp_node = Trail(LzpWalker(len(alphabet)), alphabet).node

    @cache
    def hdp_trail(k: int) -> Trail:
        return Trail(HdpWalker(len(alphabet), k), alphabet)

    def of_lzp(name: str, field: str | None) -> Callable[..., Any]:
        i = None if field is None else Summary._fields.index(field)

        def value(x: Word) -> Any:
            try:
                node = lzp_node(x) if isinstance(x, str) else None
            except InputError:
                node = None
            return literal[name](x) if node is None else node[1] if i is None else node[0][i]

        return value

    def of_hdp(name: str, field: str | None) -> Callable[..., Any]:
        i = None if field is None else Summary._fields.index(field)

        def value(x: Word, k: int = 2) -> Any:
            try:
                node = hdp_trail(k).node(x) if isinstance(x, str) and isinstance(k, int) else None
            except InputError:
                node = None
            return literal[name](x, k) if node is None else node[1] if i is None else node[0][i]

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
