"""A user's own predictor or measure, run so that every answer of theirs is checked.

A predictor is given the alphabet. It returns a `Predictor`, or an object with `predict()` and
`update(symbol)`, on which the two are called in turns.

>>> class Echo:
...     def __init__(self, alphabet): self.last = alphabet[0]
...     def predict(self): return self.last
...     def update(self, symbol): self.last = symbol
>>> Rival(Echo, "ab").forecast("aabbba").mistake_positions
(2, 5)
"""

import inspect
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from stringpred.errors import InputError
from stringpred.protocol import Predictor
from stringpred.words import Alphabet, Symbol, Word, index_of
from stringpred_spec.engines.forecast import Forecast, Step, summary_of
from stringpred_spec.formats.door import plain


class WrongAnswer(InputError):
    """The user's code ran, and gave what it may not."""


def _named(function: Any) -> str:
    """With the file and the line at which it is defined, if it has them."""
    while isinstance(function, partial):
        function = function.func
    code = getattr(inspect.unwrap(function), "__code__", None)
    name = getattr(function, "__qualname__", type(function).__name__)
    return f"{name} ({code.co_filename}, line {code.co_firstlineno})" if code else name


def natural(C: Callable[[Any], Any], x: Word) -> int:
    """C(x), which Definition 2.2 wants to be a natural number."""
    value = plain(C(x))
    if not isinstance(value, int) or isinstance(value, bool) or value < 0:
        raise WrongAnswer(f"{_named(C)} gives {value!r:.40}, which is not a natural number")
    return value


def _started(P: Any, alphabet: Alphabet) -> Any:
    if not isinstance(P, Predictor):
        if not callable(P):
            raise WrongAnswer(f"give a predictor's class or function, and not {P!r:.40}")
        bare = isinstance(P, type) and not inspect.signature(P).parameters
        maker, P = P, P() if bare else P(alphabet)
        if not all(callable(getattr(P, name, None)) for name in ("predict", "update")):
            raise WrongAnswer(f"{_named(maker)} gives no object with predict() and update(symbol)")
    return P


class Rival:
    """One run. It cannot go back, since a plain object cannot."""

    def __init__(self, P: Any, alphabet: Alphabet) -> None:
        self._own, self._alphabet, self._t = _started(P, alphabet), tuple(alphabet), 0
        self.formal = isinstance(self._own, Predictor)
        """Whether it is a `Predictor`, and so has state sizes and ties."""
        self._state = self._own.initial if self.formal else None

    def guess(self) -> Symbol:
        own = self._own
        a: Symbol = plain(own.predict(self._state) if self.formal else own.predict())
        if a not in self._alphabet:
            raise WrongAnswer(
                f"{_named(own.predict)} predicts {a!r:.40} at position {self._t},"
                " which is not in the alphabet"
            )
        return self._alphabet[self._alphabet.index(a)]

    def feed(self, a: Symbol) -> None:
        index_of(a, self._alphabet)
        self._state = self._own.update(self._state, a) if self.formal else self._own.update(a)
        self._t += 1

    def step(self, symbol: Symbol | None, shown: bool = False) -> Step:
        """The coming round in full. A state is kept only as text, since it may be changed later."""
        own, s, a = self._own, self._state, self.guess()
        if not self.formal:
            return Step(self._t, "", 0, (), (a,), a, symbol)
        votes = tuple(map(plain, own.votes(s))) if own.votes else ()
        allowed = own.allowed(s) if votes else (a,)
        if a not in allowed:
            raise WrongAnswer(f"{_named(own.predict)} predicts {a!r}, which does not win its vote")
        votes = tuple(
            dict(zip(own.alphabet, votes, strict=False)).get(b, 0) for b in self._alphabet
        )
        text = f"{s!r:.200}" if shown else ""
        return Step(self._t, text, len(own.encode(s)), votes, allowed, a, symbol)

    def forecast(
        self, x: Word, trace: bool = False, progress: Callable[[int, int], None] | None = None
    ) -> Forecast:
        def steps() -> Iterator[Step]:
            for t, a in enumerate(x):
                yield self.step(a, trace)
                self.feed(a)
                if progress and t % 256 == 0:
                    progress(t, len(x))
            yield self.step(None, trace)

        return replace(summary_of(list(steps())), engine="user's")


class Costs:
    """The costs of one predictor on word after word. A word that extends the last is not reread."""

    def __init__(self, P: Any, alphabet: Alphabet, cost: str) -> None:
        self.P, self._alphabet, self._cost = P, alphabet, cost
        self._kept: tuple[Word, Rival, int] | None = None

    def __call__(self, x: Word) -> int:
        kept, self._kept = self._kept, None  # an exception leaves no run that is half done
        if kept is None or not isinstance(x, str) or x[: len(kept[0])] != kept[0]:
            kept = "", Rival(self.P, self._alphabet), 0
        seen, run, total = kept
        if self._cost != "mistakes" and not run.formal:
            raise WrongAnswer(
                f"{self._cost} needs a Predictor, and {_named(self.P)} is a plain one"
            )
        for a in x[len(seen) :]:
            if self._cost == "mistakes":
                total += run.guess() != a
            elif self._cost == "state_bits":
                total = max(total, run.step(a).bits)
            else:
                allowed = run.step(a).allowed
                total += allowed != (a,) if self._cost == "worst_mistakes" else a not in allowed
            run.feed(a)
        self._kept = x, run, total
        return total
