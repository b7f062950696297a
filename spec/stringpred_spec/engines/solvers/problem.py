"""A question for the solvers, and the passage between its word and their text.

SLC and AC_k do not change when symbols are renamed. So the solvers work on a str whose i-th
distinct symbol is `chr(i)`: slices of it hash and compare quickly, and all renamings of a word
share one answer.
"""

from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from stringpred.arithmetic import require_base
from stringpred.automata import DFA, generates
from stringpred.errors import InputError, LimitError
from stringpred.slp import SLP, Node, Nonterminal, is_binary, size, value, value_length
from stringpred.words import Word
from stringpred_spec.engines.solvers.folding import Folding
from stringpred_spec.engines.solvers.grammars import Grammar

MAX_LENGTH = 100_000
MAX_TRANSITIONS = 4_000_000

MeasureName: TypeAlias = Literal["slc", "binary-slc", "ac"]
Witness: TypeAlias = SLP | DFA


@dataclass(frozen=True)
class Problem:
    """A measure of a word. Only "ac" looks at k, and "binary-slc" counts edges as SLC does."""

    measure: MeasureName
    word: Word
    k: int = 2

    def __post_init__(self) -> None:
        if self.measure not in get_args(MeasureName):
            raise InputError(f"the measure must be slc, binary-slc or ac, not {self.measure!r}")
        require_base(self.k)
        if len(self.word) > MAX_LENGTH:
            raise LimitError(
                f"the solvers take up to {MAX_LENGTH:,} symbols, and this word has"
                f" {len(self.word):,}: use a prefix, or `stringpred measure lzc`"
            )


def as_text(x: Word) -> str:
    """The same word for all renamings of x.

    >>> as_text("banana") == as_text((7, 300, 5, 300, 5, 300))
    True
    """
    letters = {a: chr(i) for i, a in enumerate(dict.fromkeys(x))}
    return "".join(map(letters.__getitem__, x))


def to_slp(grammar: Grammar, x: Word) -> SLP:
    """A grammar of `as_text(x)` as a program for x. Longer words get lower numbers."""
    if len(x) < 2:
        return SLP({}, x[0] if len(x) else None)
    words = sorted(grammar, key=lambda w: (-len(w), w))
    names = {w: Nonterminal(i) for i, w in enumerate(words)}
    nodes: dict[str, Node] = {chr(i): a for i, a in enumerate(dict.fromkeys(x))}
    nodes.update(names)
    return SLP(
        {names[w]: tuple(nodes[piece] for piece in grammar[w]) for w in words}, names[words[0]]
    )


def to_dfa(folding: Folding, x: Word, k: int) -> DFA:
    """A folding of `as_text(x)` as an automaton for x. A move that is free stays put."""
    if len(folding) * k > MAX_TRANSITIONS:
        raise LimitError(
            f"the automaton would have more than {MAX_TRANSITIONS:,} transitions: use a smaller k"
        )
    symbols = list(dict.fromkeys(x)) or [0]
    return DFA(
        delta=tuple(tuple(row.get(d, q) for d in range(k)) for q, row in enumerate(folding.moves)),
        tau=tuple(symbols[ord(blocks.get(0) or "\0")] for blocks in folding.blocks),
    )


def witness_size(witness: Witness) -> int:
    """The edges of a program, or the states of an automaton."""
    return size(witness) if isinstance(witness, SLP) else len(witness.Q)


def witness_fault(problem: Problem, witness: Witness) -> str | None:
    """Why the literal reference does not accept this as a witness, or None if it does."""
    x = problem.word
    if problem.measure == "ac":
        if not isinstance(witness, DFA) or witness.k != problem.k:
            return f"the witness is not an automaton in base {problem.k}"
        return None if generates(witness, x) else "the automaton does not generate the word"
    if not isinstance(witness, SLP):
        return "the witness is not a straight-line program"
    if problem.measure == "binary-slc" and not is_binary(witness):
        return "the program is not binary"
    if value_length(witness) != len(x) or value(witness) != tuple(x):
        return "the value of the program is not the word"
    return None
