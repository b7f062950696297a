"""A user's conjecture, as an expression, on all words of a scope.

>>> found = check_expression(Expression("lzc(x) <= 3", "ab"), word_tree("ab", 1, 9))
>>> str(found.verdict), found.counterexample, found.sides
('refuted', 'aaba', (('lzc(x)', 4), ('3', 3)))
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, get_args

from stringpred.errors import InputError
from stringpred.words import require_alphabet
from stringpred_spec.checkers.evidence import Evidence, Settings
from stringpred_spec.checkers.replay import parse_case
from stringpred_spec.checkers.sweep.account import Account
from stringpred_spec.checkers.sweep.cases import WordCases
from stringpred_spec.checkers.sweep.driver import run_alone
from stringpred_spec.checkers.sweep.family_cases import FamilyCases
from stringpred_spec.checkers.tally import Tally
from stringpred_spec.formats.door import plain
from stringpred_spec.language.domains import words
from stringpred_spec.language.domains.families import Prefixes, require_lengths
from stringpred_spec.language.domains.trees import MAX_TREE_LENGTH, Symmetry, WordTree
from stringpred_spec.language.expressions import Expression, show
from stringpred_spec.language.statement import Claim, Verdict

_BY_ALPHABET_ORDER = {"lzp_mistakes", "hdp_mistakes"}


@dataclass(frozen=True)
class Conjecture:
    """What was found. `sides` are those of the comparisons, at the counterexample."""

    verdict: Verdict
    evidence: Evidence
    counterexample: str | None = None
    sides: tuple[tuple[str, Any], ...] = ()


def word_tree(
    alphabet: str, min_length: int, max_length: int, symmetry: Symmetry = "none"
) -> WordTree:
    """All words on these letters, with lengths in this range."""
    require_alphabet(alphabet)
    require_lengths(min_length, max_length, MAX_TREE_LENGTH)
    if symmetry not in get_args(Symmetry):
        raise InputError(f"the symmetry is none, order or renaming, not {symmetry!r}")
    return WordTree(alphabet, min_length, (len(alphabet),) * (max_length + 1), symmetry)


def is_reduced(tree: WordTree | Prefixes) -> bool:
    return isinstance(tree, WordTree) and tree.symmetry != "none"


def describe(tree: WordTree | Prefixes) -> str:
    """The scope of a family, or of a tree from `word_tree`."""
    if isinstance(tree, Prefixes):
        return str(tree)
    lengths = f"{tree.min_length} to {tree.lengths[-1]}"
    return f"words of length {lengths} on {tree.alphabet!r}{tree.reduction}"


def require_symmetric(expression: Expression, tree: WordTree | Prefixes) -> None:
    """Refuse a declaration that the canonical tie-break goes against."""
    if is_reduced(tree) and (names := sorted(expression.names & _BY_ALPHABET_ORDER)):
        raise InputError(
            f"{names[0]} breaks ties toward the first letter, so it has no symmetry:"
            f" declare none, or use {names[0].replace('_', '_worst_')}"
        )


def _truth(evaluate: Callable[[str], Any], x: str) -> bool:
    value = plain(evaluate(x))
    if not isinstance(value, bool):
        raise TypeError(f"a conjecture is true or false, and this is {show(value)}")
    return value


def _as_claim(evaluate: Callable[[str], Any]) -> Claim:
    return Claim("conjecture", partial(_truth, evaluate), words())


def check_expression(
    expression: Expression, tree: WordTree | Prefixes, settings: Settings | None = None
) -> Conjecture:
    """It raises `InputError`, which names the word, if the expression does or a shard fails."""
    require_symmetric(expression, tree)
    claim = _as_claim(expression)
    name = f"{expression.title} on {describe(tree)}"
    total: Account
    if isinstance(tree, Prefixes):
        total = run_alone(FamilyCases(name, claim, tree), settings).account
    else:
        total = run_alone(WordCases(name, claim, tree), settings)
    evidence = total.evidence("sweep", describe(tree), expression.code, is_reduced(tree))
    if evidence.error:
        raise InputError(evidence.error)
    if evidence.counterexample is None:
        return Conjecture(Verdict.CHECKED if evidence.cases else Verdict.UNKNOWN, evidence)
    (x,) = parse_case(claim, evidence.counterexample.case)
    again = Tally(_as_claim(expression.literal))
    again.add((x,))
    if again.counterexample is None:
        hint = ": is your code deterministic?" * bool(expression.imports)
        raise InputError(
            again.error or f"x={x!r} failed in the sweep, but not on the literal code{hint}"
        )
    return Conjecture(Verdict.REFUTED, evidence, x, tuple(expression.sides(x)))
