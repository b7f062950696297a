"""For each length, the largest value of an expression and the first word that attains it.

>>> from stringpred_spec.checkers.sweep.conjecture import word_tree
>>> find_extremes(Expression("lzc(x)", "ab"), word_tree("ab", 4, 5)).rows
(Extreme(word='aaba', value=4), Extreme(word='aabba', value=5))
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from functools import partial
from typing import Any

from stringpred.errors import InputError
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.sweep.conjecture import describe, require_symmetric
from stringpred_spec.checkers.sweep.driver import run_alone
from stringpred_spec.checkers.sweep.shards import Piece, Shard, Sweep, word_batches
from stringpred_spec.checkers.sweep.symmetry import probes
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

    words: list[str] = field(default_factory=list)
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
        raise InputError(f"x={x!r} raised {type(error).__name__}: {error}") from None


def _number_at(evaluate: Callable[[str], Any], x: str) -> Number | None:
    def checked(x: str) -> Number:
        if not isinstance(value := evaluate(x), (int, Fraction, Real)):
            raise TypeError(f"extremes need an exact number, and this is {value!r}")
        return value

    found: Number | None = value_at(checked, x)
    return found


def _search(expression: Expression, tree: WordTree, pieces: Sequence[Piece]) -> _Leaders:
    found, symmetric = _Leaders(), tree.symmetry != "none"
    best: dict[int, Extreme] = {}
    try:
        for prefix, n in pieces:
            for x in tree.words(n, prefix):
                value = _number_at(expression, x)
                for image in probes(tree, x) if symmetric else ():
                    if (other := _number_at(expression, image)) != value:
                        raise InputError(
                            f"the declared symmetry is false: x={x!r} gives {show(value)},"
                            f" but x={image!r} gives {show(other)}"
                        )
                if value is None:
                    continue
                found.cases += 1
                found.stands_for += tree.weight(n, len(set(x)))
                if n not in best or value > best[n].value:
                    best[n] = Extreme(x, value)
    except InputError as error:
        found.error = str(error)
    except ArithmeticError as error:
        found.error = f"at x={x!r}, {error}"
    found.words = [extreme.word for extreme in best.values()]
    return found


class _Search(Sweep[_Leaders]):
    def __init__(self, expression: Expression, tree: WordTree) -> None:
        self.name = f"the largest {expression.source} on {describe(tree)}"
        self.size, self._expression, self._tree = tree.size, expression, tree

    def shards(self) -> Iterator[Shard[_Leaders]]:
        for pieces, size in word_batches(self._tree):
            yield Shard(size, partial(_search, self._expression, self._tree, pieces))

    def empty(self) -> _Leaders:
        return _Leaders()

    def merge(self, total: _Leaders, part: _Leaders) -> _Leaders:
        words = list(total.words)
        for x in part.words:
            if not words or len(words[-1]) < len(x):
                words.append(x)
            elif self._expression(x) > self._expression(words[-1]):
                words[-1] = x
        return _Leaders(
            words, total.cases + part.cases, total.stands_for + part.stands_for, part.error
        )

    def dump(self, total: _Leaders) -> Any:
        return asdict(total)

    def load(self, stored: Any) -> _Leaders:
        return _Leaders(**stored)

    def fault(self, part: _Leaders) -> bool:
        return part.error is not None


def find_extremes(
    expression: Expression, tree: WordTree, settings: Settings | None = None
) -> Extremes:
    """Each value is confirmed on the literal code. Errors are as for `check_expression`."""
    require_symmetric(expression, tree)
    total = run_alone(_Search(expression, tree), settings)
    if total.error:
        raise InputError(total.error)
    rows = []
    for x in total.words:
        value = _number_at(expression.literal, x)
        if value is None or value != _number_at(expression, x):
            raise InputError(f"at x={x!r} the sweep and the literal code give different values")
        rows.append(Extreme(x, value))
    return Extremes(tuple(rows), total.cases, total.stands_for)
