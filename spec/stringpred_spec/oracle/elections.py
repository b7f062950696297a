"""The vote before each symbol of a word: from the literal definitions, or if it is long, a twin."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Protocol

from stringpred import hdp, lzc, lzp, plurality
from stringpred.measures import Measure
from stringpred.protocol import final_state
from stringpred_spec.engines import fast, solvers
from stringpred_spec.engines.choice import prefers_literal
from stringpred_spec.oracle.wire import Message


class Elections(Protocol):
    """One vote for each position t of a word."""

    @property
    def predictions(self) -> list[int]:
        """The least winner of each."""

    def votes(self, t: int) -> dict[int, int]:
        """The nonzero counts. It may be empty if all symbols tie."""

    def winners(self, t: int) -> Sequence[int]:
        """In order. A tie of the whole alphabet may be a `range` of any size."""

    def all_winners(self, start: int) -> Iterator[Sequence[int]]:
        """`winners` at each position from `start`."""

    def first_disallowed(self, predictions: list[int]) -> int | None:
        """Where the prediction is no winner."""


def winners_of(votes: dict[int, int], sigma: int) -> Sequence[int]:
    """The symbols with the most of these nonzero counts."""
    most = max(votes.values(), default=0)
    return sorted(a for a in votes if votes[a] == most) if votes else range(sigma)


@dataclass(frozen=True)
class _Counted:
    counts: list[dict[int, int]]
    sigma: int

    @property
    def predictions(self) -> list[int]:
        return [self.winners(t)[0] for t in range(len(self.counts))]

    def votes(self, t: int) -> dict[int, int]:
        return dict(self.counts[t])

    def winners(self, t: int) -> Sequence[int]:
        return winners_of(self.counts[t], self.sigma)

    def all_winners(self, start: int) -> Iterator[Sequence[int]]:
        return map(self.winners, range(start, len(self.counts)))

    def first_disallowed(self, predictions: list[int]) -> int | None:
        return next((t for t, a in enumerate(predictions) if a not in self.winners(t)), None)


@dataclass(frozen=True)
class _Twinned:
    run: fast.Run
    recount: Callable[[int], dict[int, int]]

    @property
    def predictions(self) -> list[int]:
        return list(self.run.predictions.tolist())

    def votes(self, t: int) -> dict[int, int]:
        return {} if self.run.allowed_count(t) == self.run.sigma > 256 else self.recount(t)

    def winners(self, t: int) -> Sequence[int]:
        count = self.run.allowed_count(t)
        if count == self.run.sigma:
            return range(count)
        return [int(self.run.predictions[t])] if count == 1 else self.run.allowed(t)

    def all_winners(self, start: int) -> Iterator[Sequence[int]]:
        """Equal sets are one object, which spares a long word most of its time and memory."""
        known: dict[object, Sequence[int]] = {}
        for t, name in enumerate(self.run.tie_names(start), start):
            yield known.get(name) or known.setdefault(name, self.winners(t))

    def first_disallowed(self, predictions: list[int]) -> int | None:
        return self.run.first_disallowed(predictions)


def measure(name: str, k: int) -> Measure:
    """By its name in the protocol. Every base from |x| up reads one digit, and so acts alike."""
    if name == "ac":
        return lambda x: solvers.ac(x, min(k, max(2, len(x))))
    return lzc if name == "lzc" else solvers.slc


@lru_cache(maxsize=2**16)
def _count(op: str, history: tuple[int, ...], sigma: int, k: int, name: str) -> dict[int, int]:
    alphabet = range(sigma)
    if op == "lzp":
        counts = lzp.votes_by_definition(history, alphabet)
    elif op == "hdp":
        counts = hdp.votes_by_definition(history, k, alphabet)
    else:
        C = measure(name, k)
        state = final_state(plurality.plurality(C, alphabet), history)
        counts = plurality.votes(state, C, alphabet)
    return {a: count for a, count in enumerate(counts) if count}


def elections(request: Message) -> Elections:
    """For a request to `lzp`, `hdp` or `plurality`."""
    op, word, sigma, k = request["op"], request["word"], request["sigma"], request.get("k", 2)
    if op == "plurality" or prefers_literal(op, len(word), sigma, batch=True):
        name = request.get("measure", "")
        counts = [_count(op, tuple(word[:t]), sigma, k, name) for t in range(len(word))]
        return _Counted(counts, sigma)
    if op == "lzp":
        return _Twinned(fast.lzp_run(word, sigma), partial(fast.lzp_votes, word, sigma))
    return _Twinned(fast.hdp_run(word, sigma, k), partial(fast.hdp_votes, word, sigma, k))
