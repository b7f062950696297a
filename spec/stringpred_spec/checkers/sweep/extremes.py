"""For each length, the largest value of an expression and the first word that attains it.

>>> from stringpred_spec.checkers.sweep.conjecture import word_tree
>>> find_extremes(Expression("lzc(x)", "ab"), word_tree("ab", 4, 5)).rows
(Extreme(word='aaba', value=4), Extreme(word='aabba', value=5))
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Any

from stringpred.errors import InputError
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.sweep.conjecture import describe, is_reduced, require_symmetric
from stringpred_spec.checkers.sweep.driver import run_alone
from stringpred_spec.checkers.sweep.shards import Piece, Shard, Sweep, prefix_batches, word_batches
from stringpred_spec.checkers.sweep.symmetry import probes
from stringpred_spec.checkers.sweep.users_code import blame
from stringpred_spec.formats.door import plain
from stringpred_spec.language.domains.families import Prefixes
from stringpred_spec.language.domains.trees import WordTree
from stringpred_spec.language.expressions import Expression, Number, Real, show
from stringpred_spec.language.outcomes import Unmet


@dataclass(frozen=True)
class Extreme:
    word: str
    value: Number


@dataclass(frozen=True)
class Extremes:
    """A length at which no word meets the hypotheses has no row."""

    rows: tuple[Extreme, ...]
    cases: int
    stands_for: int


@dataclass
class _Leaders:
    """The best word so far of each length. Values are not stored, since they need not be JSON."""

    best: dict[int, Extreme] = field(default_factory=dict)
    cases: int = 0
    stands_for: int = 0
    error: str | None = None


def value_at(evaluate: Callable[[str], Any], x: str) -> Any:
    """None outside the hypotheses. An exception becomes an `InputError` that names the word."""
    try:
        return evaluate(x)
    except Unmet:
        return None
    except (Exception, SystemExit) as error:
        raise InputError(f"x={x!r} {blame(error)}") from None


def _number_at(evaluate: Callable[[str], Any], x: str) -> Number | None:
    def checked(x: str) -> Number:
        if not isinstance(value := plain(evaluate(x)), (int, Fraction, Real)):
            raise TypeError(f"extremes need an exact number, and this is {value!r}")
        return value

    found: Number | None = value_at(checked, x)
    return found


def _words(tree: WordTree | None, pieces: Sequence[Piece]) -> Iterator[str]:
    """Without a tree, the pieces are those of a family."""
    for y, n in pieces:
        yield from tree.words(n, y) if tree else (y[:m] for m in range(n, len(y) + 1))


def _search(expression: Expression, tree: WordTree | None, pieces: Sequence[Piece]) -> _Leaders:
    found = _Leaders()
    try:
        for x in _words(tree, pieces):
            value, n = _number_at(expression, x), len(x)
            for image in probes(tree, x) if tree and is_reduced(tree) else ():
                if (other := _number_at(expression, image)) != value:
                    raise InputError(
                        f"the declared symmetry is false: x={x!r} gives {show(value)},"
                        f" but x={image!r} gives {show(other)}"
                    )
            if value is None:
                continue
            found.cases += 1
            found.stands_for += tree.weight(n, len(set(x))) if tree else 1
            if n not in found.best or value > found.best[n].value:
                found.best[n] = Extreme(x, value)
    except InputError as error:
        found.error = str(error)
    except ArithmeticError as error:
        found.error = f"at x={x!r}, {error}"
    return found


class _Search(Sweep[_Leaders]):
    def __init__(self, expression: Expression, tree: WordTree | Prefixes) -> None:
        self.name = f"the largest {expression.title} on {describe(tree)}"
        self.size, self._expression, self._tree = tree.size, expression, tree

    def shards(self) -> Iterator[Shard[_Leaders]]:
        if isinstance(self._tree, Prefixes):
            for pieces, size, _ in prefix_batches(self._tree):
                yield Shard(size, partial(_search, self._expression, None, pieces))
        else:
            for pieces, size in word_batches(self._tree):
                yield Shard(size, partial(_search, self._expression, self._tree, pieces))

    def empty(self) -> _Leaders:
        return _Leaders()

    def merge(self, total: _Leaders, part: _Leaders) -> _Leaders:
        old = total.best
        best = old | {n: e for n, e in part.best.items() if n not in old or e.value > old[n].value}
        cases, stands_for = total.cases + part.cases, total.stands_for + part.stands_for
        return _Leaders(best, cases, stands_for, part.error)

    def dump(self, total: _Leaders) -> Any:
        words = [extreme.word for extreme in total.best.values()]
        return {"words": words, "cases": total.cases, "stands_for": total.stands_for}

    def load(self, stored: Any) -> _Leaders:
        best = {len(x): Extreme(x, self._expression(x)) for x in sorted(stored["words"])}
        return _Leaders(best, stored["cases"], stored["stands_for"])

    def fault(self, part: _Leaders) -> bool:
        return part.error is not None


def find_extremes(
    expression: Expression, tree: WordTree | Prefixes, settings: Settings | None = None
) -> Extremes:
    """Errors are as for `check_expression`.

    Each value is confirmed on the literal code; for a family, where the length is a power of two.
    """
    require_symmetric(expression, tree)
    total = run_alone(_Search(expression, tree), settings)
    if total.error:
        raise InputError(total.error)
    rows = tuple(total.best[n] for n in sorted(total.best))
    for row in rows:
        x = row.word
        due = isinstance(tree, WordTree) or len(x).bit_count() == 1
        if due and _number_at(expression.literal, x) != row.value:
            raise InputError(f"at x={x!r} the sweep and the literal code give different values")
    return Extremes(rows, total.cases, total.stands_for)
