"""Run one predictor over one word, with the literal code or its twin.

>>> found = forecast("abababab", "ab", Choice())
>>> found.mistake_positions, found.next, found.engine
((1,), 'a', 'literal')
"""

from bisect import bisect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from stringpred.arithmetic import require_base
from stringpred.errors import InputError, LimitError
from stringpred.hdp import hdp
from stringpred.lzp import lzp
from stringpred.measures import Measure
from stringpred.plurality import longest_history, plurality
from stringpred.protocol import Predictor, states, winners
from stringpred.words import Alphabet, Symbol, Word
from stringpred_spec.engines.choice import Task, can_finish, prefers_literal
from stringpred_spec.engines.late import fast
from stringpred_spec.engines.measure_names import MeasureName, remembered, title
from stringpred_spec.formats.alphabets import codes

MAX_LITERAL_LENGTH = 3000


class Kind(StrEnum):
    LZP = "lzp"
    HDP = "hdp"
    PLURALITY = "plurality"


class Engine(StrEnum):
    AUTO = "auto"
    LITERAL = "literal"
    FAST = "fast"


@dataclass(frozen=True)
class Choice:
    """A predictor by name. HDP and the measure AC read `k`, and Algorithm 1 reads `measure`."""

    kind: Kind = Kind.LZP
    k: int = 2
    measure: MeasureName = MeasureName.LZC

    def __post_init__(self) -> None:
        require_base(self.k)

    def __str__(self) -> str:
        if self.kind == Kind.PLURALITY:
            return f"Algorithm 1 for {title(self.measure, self.k)}"
        return f"HDP in base {self.k}" if self.kind == Kind.HDP else "LZP"

    @property
    def _task(self) -> Task:
        return "hdp" if self.kind == Kind.HDP else "lzp"

    def literal_measure(self) -> Measure:
        return lambda x: remembered(self.measure, tuple(x), self.k)

    def literal(self, alphabet: Alphabet) -> Predictor[Any]:
        if self.kind == Kind.PLURALITY:
            return plurality(self.literal_measure(), alphabet)
        return hdp(self.k, alphabet) if self.kind == Kind.HDP else lzp(alphabet)

    def longest_literal(self, sigma: int) -> int:
        """The longest word that the literal code is run on."""
        if self.kind != Kind.PLURALITY:
            lengths = range(1, MAX_LITERAL_LENGTH + 1)
            return bisect(lengths, False, key=lambda n: not can_finish(self._task, n, sigma))
        if self.measure == MeasureName.LZC:
            return longest_history(sigma)
        # Each candidate costs an exhaustive search, so there can be only a few hundred.
        return 15 if sigma <= 2 else 7 if sigma <= 8 else min(3, longest_history(sigma))


@dataclass(frozen=True)
class Step:
    """Round t of the literal code. The last step comes after the word, and has no symbol."""

    t: int
    state: object
    bits: int
    votes: tuple[int, ...]
    allowed: tuple[Symbol, ...]
    prediction: Symbol
    symbol: Symbol | None


@dataclass(frozen=True)
class Forecast:
    engine: str
    mistake_positions: tuple[int, ...]
    worst_mistakes: int
    best_mistakes: int
    max_state_bits: int
    next: Symbol | None
    """None only if the alphabet is empty."""
    next_allowed: tuple[Symbol, ...]
    steps: tuple[Step, ...] = ()
    """Only the literal engine has them."""


def steps(x: Word, alphabet: Alphabet, choice: Choice) -> Iterator[Step]:
    """The literal run, with |x| + 1 steps."""
    longest = choice.longest_literal(len(alphabet))
    if len(x) > longest:
        instead = (
            "LZP or HDP" if choice.kind == Kind.PLURALITY else "--engine fast, without --trace"
        )
        raise LimitError(
            f"the literal code of {choice} stops at length {longest} here,"
            f" and this word has {len(x)}: use {instead}"
        )
    predictor = choice.literal(alphabet)
    assert predictor.votes is not None
    for t, s in enumerate(states(predictor, x)):
        votes = tuple(predictor.votes(s))
        symbol = x[t] if t < len(x) else None
        bits = len(predictor.encode(s))
        yield Step(t, s, bits, votes, winners(votes, alphabet), predictor.predict(s), symbol)


def summary_of(run: list[Step]) -> Forecast:
    *rounds, last = run
    return Forecast(
        engine="literal",
        mistake_positions=tuple(r.t for r in rounds if r.prediction != r.symbol),
        worst_mistakes=sum(r.allowed != (r.symbol,) for r in rounds),
        best_mistakes=sum(r.symbol not in r.allowed for r in rounds),
        max_state_bits=max((r.bits for r in rounds), default=0),
        next=last.prediction,
        next_allowed=last.allowed,
        steps=tuple(run),
    )


def _fast(x: Word, alphabet: Alphabet, choice: Choice) -> Forecast:
    word, sigma = codes(x, alphabet), len(alphabet)
    run = (
        fast.hdp_run(word, sigma, choice.k)
        if choice.kind == Kind.HDP
        else fast.lzp_run(word, sigma)
    )
    return Forecast(
        engine="fast",
        mistake_positions=tuple(run.mistake_positions.tolist()),
        worst_mistakes=run.worst_mistakes,
        best_mistakes=run.best_mistakes,
        max_state_bits=run.max_state_bits,
        next=alphabet[run.next],
        next_allowed=tuple(alphabet[a] for a in run.allowed(len(x))),
    )


def forecast(
    x: Word,
    alphabet: Alphabet,
    choice: Choice,
    engine: Engine = Engine.AUTO,
    progress: Callable[[int, int], None] | None = None,
) -> Forecast:
    """`auto` takes the literal code where that is quick, and else the twin."""
    if engine == Engine.FAST and choice.kind == Kind.PLURALITY:
        raise InputError("Algorithm 1 has no fast engine: use --engine literal")
    if not alphabet and not x:
        return Forecast("literal", (), 0, 0, 0, None, ())
    literal = choice.kind == Kind.PLURALITY or prefers_literal(choice._task, len(x), len(alphabet))
    if engine == Engine.FAST or (engine == Engine.AUTO and not literal):
        return _fast(x, alphabet, choice)
    run = []
    for step in steps(x, alphabet, choice):
        run.append(step)
        if progress:
            progress(step.t, len(x))
    return summary_of(run)
