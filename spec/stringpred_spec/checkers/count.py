"""`count`: how many words of one length have each complexity (Definition 2.5).

For a user's measure it also gives the table for equation 9, and it can test Definition 2.2.
"""

import ast
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import accumulate
from math import log2
from typing import Annotated, Any

from stringpred.arithmetic import floor_log, require_base
from stringpred.errors import InputError, LimitError
from stringpred.lz77 import lzc
from stringpred.measures import MAX_COUNTED_WORDS, Measure
from stringpred.words import Word, words_of_length
from stringpred_spec.checkers.user_file import own_measure
from stringpred_spec.engines.late import solvers
from stringpred_spec.engines.measure_names import MeasureName, solved, solver_name
from stringpred_spec.formats.console import progress_bar, warn_of_unused_base
from stringpred_spec.formats.door import Answer, door
from stringpred_spec.formats.given import Symbols, read_alphabet
from stringpred_spec.language.expressions import Number, reals, show


class Counts(Answer):
    measure: str
    k: int | None
    length: int
    alphabet: list[str]
    counts: dict[int, int]
    growth: list[dict[str, Any]] | None = None
    """For each length, the m at which N(n, m) / (m + 1) is largest."""
    conditions: list[dict[str, Any]] | None = None

    @property
    def passed(self) -> bool:
        return all(condition["verdict"] == "checked" for condition in self.conditions or ())


def _polynomial(text: str, variables: tuple[str, ...]) -> Callable[..., Number]:
    """It is parsed, and never run."""

    def value(node: ast.expr, at: dict[str, Number]) -> Any:
        match node:
            case ast.Constant(int(c)):
                return c
            case ast.Name(name) if name in at:
                return at[name]
            case ast.BinOp(a, ast.Add(), b):
                return value(a, at) + value(b, at)
            case ast.BinOp(a, ast.Mult(), b):
                return value(a, at) * value(b, at)
            case ast.BinOp(a, ast.Pow(), ast.Constant(int(e))) if e <= 100:
                return reals.power(value(a, at), e)
        raise SyntaxError

    try:
        tree = ast.parse(text.strip().replace("^", "**"), mode="eval").body
        value(tree, dict.fromkeys(variables, 0))
    except (SyntaxError, ValueError, RecursionError):
        wanted = f"a polynomial in {' and '.join(variables)} with natural coefficients"
        raise InputError(f"{text!r} is not {wanted}, such as 2*x**2 + 1") from None
    return lambda *point: value(tree, dict(zip(variables, point, strict=True)))


def _levels(C: Measure, alphabet: Word, lengths: range) -> Iterator[tuple[int, list[int]]]:
    """The complexities of the words of each length, in alphabet order."""
    longest = floor_log(max(2, len(alphabet)), MAX_COUNTED_WORDS)
    if lengths[-1] > longest:
        raise LimitError(f"counting visits every word: use a length of at most {longest}")
    done, total = 0, sum(len(alphabet) ** n for n in lengths)
    with progress_bar("counting") as progress:
        for n in lengths:
            values = []
            for u in words_of_length(alphabet, n):
                values.append(C(u))
                if (done := done + 1) % 256 == 0:
                    progress(done, total)
            yield n, values


def _word(alphabet: Word, n: int, place: int) -> Word:
    u = [alphabet[place // len(alphabet) ** i % len(alphabet)] for i in reversed(range(n))]
    return "".join(map(str, u)) if isinstance(alphabet, str) else u


def _failures_of_4(levels: dict[int, list[int]], p: Callable[..., Number]) -> Iterator[Any]:
    for n, values in levels.items():
        most = p(n, n)
        yield from ((n, i, f"C(u) = {c} > {most}") for i, c in enumerate(values) if c > most)


def _failures_of_5(levels: dict[int, list[int]], q: Callable[..., Number]) -> Iterator[Any]:
    @cache
    def excess(n: int, c: int, peak: int) -> str | None:
        most = q(reals.log2(max(1, n)), reals.log2(max(1, c))) * (c + 1)
        return f"= {peak} > {show(most)}, with C(u) = {c}" if peak > most else None

    peaks = [(0, 0)]  # for each word, the largest complexity of a prefix, and that prefix's length
    for n, values in levels.items():
        sigma = len(values) // len(peaks)
        peaks = [max(peaks[i // sigma], (c, n)) for i, c in enumerate(values)]
        for i, (c, (peak, k)) in enumerate(zip(values, peaks, strict=True)):
            if detail := excess(n, c, peak):
                yield n, i, f"C(u[:{k}]) {detail}"


def _densest(n: int, values: list[int]) -> dict[str, Any]:
    counts = dict(sorted(Counter(values).items()))
    logs = dict(zip(counts, map(log2, accumulate(counts.values())), strict=True))
    m = max(logs, key=lambda m: logs[m] / (m + 1))
    return {"length": n, "m": m, "counting_complexity": logs[m], "ratio": logs[m] / (m + 1)}


@door
def count(
    measure: Annotated[str | Callable[[Any], int], "lzc, slc, ac, or your own as FILE.py:NAME."],
    n: Annotated[int, "The length of the words.", "-n"],
    *,
    alphabet: Annotated[Symbols, "The symbols, as ab or 0,1,10."] = "ab",
    k: int = 2,
    binary: bool = False,
    p: Annotated[str | int | None, "Test equation 4 with this polynomial in x = |u|."] = None,
    q: Annotated[
        str | int | None, "Test equation 5 with this one, in x = log |u| and y = log C(u)."
    ] = None,
) -> Counts:
    """Count the words of length N by their complexity."""
    name = solver_name(str(measure), binary)
    require_base(k)
    warn_of_unused_base(k, name == "ac", "ac")
    symbols = read_alphabet(alphabet)
    if n < 0:
        raise InputError(f"a length cannot be negative, and {n} is")
    tests: list[tuple[int, str, Callable[..., Iterator[Any]]]] = []
    if p is not None:
        tests.append((4, str(p), partial(_failures_of_4, p=_polynomial(str(p), ("x", "n")))))
    if q is not None:
        tests.append((5, str(q), partial(_failures_of_5, q=_polynomial(str(q), ("x", "y")))))
    own = measure not in list(MeasureName)
    if own:
        title, C = own_measure(measure, symbols)
    else:
        title, C = name or "lzc", partial(solved, name, k=k) if name else lzc
    levels: dict[int, list[int]] = {}
    if own or tests:
        levels = dict(_levels(C, symbols, range(0 if tests else min(1, n), n + 1)))
        counts = dict(sorted(Counter(levels[n]).items()))
    else:
        with progress_bar("counting") as progress:
            counts = solvers.counts_by_pattern(C, len(symbols), n, progress)
    conditions = []
    for equation, text, failures in tests:
        found = next(failures(levels), None)
        conditions.append(
            {"equation": equation, "polynomial": text, "verdict": "refuted" if found else "checked"}
            | {"counterexample": found and _word(symbols, *found[:2]), "detail": found and found[2]}
        )
    return Counts(
        measure=title,
        k=k if name == "ac" else None,
        length=n,
        alphabet=list(map(str, symbols)),
        counts=counts,
        growth=[_densest(*level) for level in levels.items() if level[0]] if levels else None,
        conditions=conditions or None,
    )
