"""From a failing request to a smaller one that fails in the same way.

Smaller means shorter, then a smaller alphabet, then a smaller base, then earlier in dictionary
order. Cheap and sweeping changes come first, since the budget may end at any point. Thresholds (a
length of 65,536, a symbol of 256) are found by bisection. Once the word is short, every shorter
one is tried.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import groupby, product
from typing import Any

from stringpred.errors import InputError
from stringpred_spec.engines import fast
from stringpred_spec.engines.indexes import write_out
from stringpred_spec.oracle.answers import validate
from stringpred_spec.oracle.factor_cases import all_queries
from stringpred_spec.oracle.faults import Fault
from stringpred_spec.oracle.limits import Limits
from stringpred_spec.oracle.requests import (
    length_of,
    read_factors,
    sigma_of,
    with_word,
    word_in,
    write_factors,
)
from stringpred_spec.oracle.wire import Message

_ENUMERATED = 2200
"""Words of one length and alphabet are all tried if they are no more than this."""

_REWRITTEN = {"index": 24, "lzp_step": 5000}
"""Up to these lengths, a list of factors is also shrunk as a word."""


@dataclass(frozen=True)
class Shrunk:
    """`exhaustive` says that every shorter word over the same symbols was tried."""

    fault: Fault
    in_time: bool
    exhaustive: bool


class _Spent(Exception):
    """The budget has ended."""


def _size(request: Message) -> tuple[Any, ...]:
    head = length_of(request), sigma_of(request), request.get("k", 0)
    if "factors" not in request:
        return *head, tuple(word_in(request))
    entries = tuple(tuple(e) if isinstance(e, list) else (e,) for e in request["factors"])
    queries = tuple(map(tuple, request.get("queries", ())))
    return *head, len(queries), len(entries), entries, queries, request.get("symbol")


def _word(request: Message) -> list[int]:
    if "factors" not in request:
        return list(word_in(request))
    last = [request["symbol"]] if "symbol" in request else []
    return write_out(read_factors(request["factors"])) + last


def _with_word(request: Message, x: list[int], **changes: int) -> Message:
    """The same question about another word."""
    request = {**request, **{key: changes[key] for key in changes if key in request}}
    if "factors" not in request:
        return with_word(request, x)
    if "symbol" in request:
        request["symbol"], x = (x or [0])[-1], x[:-1]
    else:
        kinds = {query[0] for query in request["queries"]}
        request["queries"] = [q for q in all_queries(len(x), sorted({0, *x})) if q[0] in kinds]
    return {**request, "factors": write_factors(fast.lz77_factors(x, compiled=False))}


def _with_factor(request: Message, i: int, length: int, follow: bool) -> Message:
    """Cut factor i down to a length. With `follow`, queries move with the text after it."""
    factors = request["factors"]
    end = length_of({"factors": factors[: i + 1]})
    cut = length_of({"factors": [factors[i]]}) - length

    def moved(j: int) -> int:
        return j - cut if j >= end else min(j, max(0, end - cut - 1))

    kept = [[factors[i][0], length]] if length else []
    later = [[moved(e[0]), e[1]] if isinstance(e, list) else e for e in factors[i + 1 :]]
    changed = {**request, "factors": factors[:i] + kept + later}
    if "queries" in request:
        last = length_of(changed) - 1

        def placed(j: int) -> int:
            return max(0, j - cut) if follow else min(j, last)

        changed["queries"] = [
            [kind, placed(j), *(map(placed, rest) if kind == "lce" else rest)]
            for kind, j, *rest in request["queries"]
        ]
    return changed


def _widths(n: int, k: int) -> list[int]:
    """Largest first. Whole blocks matter to the aligned ops, and odd sizes to periodic words."""
    powers = {base**m for base in (2, k) for m in range(n.bit_length())}
    return sorted((width for width in powers | {3, 5} if width <= n), reverse=True)


class _Search:
    def __init__(
        self, fault: Fault, fails: Callable[[Message], Fault | None], limits: Limits, seconds: float
    ) -> None:
        self.fault, self.best, self.exhaustive = fault, fault.requests[-1], False
        self._fails, self._limits, self._deadline = fails, limits, time.monotonic() + seconds
        self._size, self._tried = _size(self.best), set[int]()

    def attempt(self, request: Message) -> bool:
        """Adopt the request if it is smaller, valid and failing."""
        if time.monotonic() >= self._deadline:
            raise _Spent
        size = _size(request)
        if size >= self._size or hash(repr(size)) in self._tried:
            return False
        self._tried.add(hash(repr(size)))
        if any(isinstance(e, list) and e[1] == 1 for e in request.get("factors", ())):
            return False
        try:
            fault = None if self._limits.exceeded_by(request) else self._fails(validate(request))
        except InputError:
            return False
        if fault is not None:
            self.fault, self.best, self._size = fault, request, size
        return fault is not None

    def lower(self, low: int, high: int, build: Callable[[int], Message]) -> None:
        """Look for the least number from `low` that still fails, given that `high` does."""
        if any(self.attempt(build(value)) for value in range(low, min(low + 3, high))):
            return
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if self.attempt(build(middle)) else (middle, high)

    def view(self) -> tuple[list[int], Callable[..., Message]]:
        """The best word so far, and how to ask its question about another."""
        return _word(self.best), partial(_with_word, self.best)

    def coarsen(self) -> None:
        x, put = self.view()
        k, step = self.best.get("k", 2), self.fault.step
        ranks = {a: i for i, a in enumerate(sorted(set(x)))}
        if step is not None and "factors" not in self.best and "sigma" in self.best:
            self.attempt(put(x[: step + 1]))
        self.attempt(put([0] * len(x), sigma=1))
        self.attempt(put([0] * len(x)))
        self.attempt(put([ranks[a] for a in x], sigma=max(1, len(ranks))))
        self.attempt(put([a % 2 for a in x], sigma=2))
        for thinned in (x[::k], x[k - 1 :: k]):
            self.attempt(put(thinned))

    def trim(self) -> None:
        x, put = self.view()
        self.lower(0, len(x), lambda n: put(x[:n]))
        y, put = self.view()
        self.lower(0, len(y), lambda n: put(y[len(y) - n :]))

    def _shorten_run(self, rank: int) -> None:
        x, put = self.view()
        runs, end = [], 0
        for _, run in groupby(x):
            length = len(list(run))
            runs.append((length, end := end + length))
        for length, end in sorted(runs, reverse=True)[rank : rank + 1]:
            self.lower(
                0, length, partial(lambda i, j, n: put(x[: i + n] + x[j:]), end - length, end)
            )

    def shorten_runs(self) -> None:
        for rank in range(3):
            self._shorten_run(rank)

    def edit_stretches(self, zero: bool, finest: int) -> None:
        """Delete or zero one stretch after another, from the end, in up to `finest` pieces."""
        x, put = self.view()
        for width in _widths(len(x), self.best.get("k", 2)):
            if len(x) > width * finest:
                return
            for i in reversed(range(0, len(x), 1 if len(x) <= 32 else width)):
                piece = x[i : i + width]
                if any(piece) if zero else piece != x[i + width : i + 2 * width]:
                    y = x[:i] + [0] * (len(piece) * zero) + x[i + width :]
                    x = y if self.attempt(put(y)) else x

    def _lower_symbol(self, a: int) -> None:
        x, put = self.view()
        self.lower(0, a, lambda b: put([b if c == a else c for c in x]))

    def lower_symbols(self) -> None:
        x, put = self.view()
        for least in sorted(set(x))[:4]:  # Shifting keeps symbols that collide modulo 256 alike.
            self.attempt(put([a - least if a >= least else a for a in x]))
        for a in sorted(set(self.view()[0]), reverse=True)[:16]:
            self._lower_symbol(a)

    def lower_parameters(self) -> None:
        for key, least in (("sigma", 1), ("k", 2), ("symbol", 0)):
            if key in self.best:
                build = partial(lambda base, key, value: {**base, key: value}, self.best, key)
                self.lower(least, self.best[key], build)

    def enumerate_shorter(self) -> None:
        x, put = self.view()
        own, sigma = sorted({0, *x}), sigma_of(self.best)
        alphabets = [(own, sigma)] + [(list(range(s)), s) for s in (1, 2, 3, 4)]
        if self.best["op"] == "plurality":
            alphabets = alphabets[: sigma + 1]
        for n in range(len(x) + 1 if len(x) <= 16 else 0):
            for (symbols, s), k in product(alphabets, sorted({2, 3, self.best.get("k", 2)})):
                if n <= length_of(self.best) and len(symbols) ** n <= _ENUMERATED:
                    any(
                        self.attempt(put(list(y), sigma=s, k=k)) for y in product(symbols, repeat=n)
                    )
        n = length_of(self.best)
        self.exhaustive = (
            "word" in self.best and 0 < n == len(x) <= 16 and len(own) ** (n - 1) <= _ENUMERATED
        )

    def keep_one_query(self) -> None:
        if "queries" in self.best and (q := self.fault.step) is not None:
            self.attempt({**self.best, "queries": self.best["queries"][q : q + 1]})
        if queries := self.best.get("queries"):
            base = self.best
            self.lower(1, len(queries), lambda count: {**base, "queries": queries[:count]})

    def _lower_in(self, key: str, i: int, place: int) -> None:
        base = self.best

        def build(value: int) -> Message:
            item = [*base[key][i][:place], value, *base[key][i][place + 1 :]]
            return {**base, key: [*base[key][:i], item, *base[key][i + 1 :]]}

        self.lower(0, base[key][i][place], build)

    def shrink_factors(self) -> None:
        for i, follow in product(reversed(range(len(self.best["factors"]))), (False, True)):
            if i < len(self.best["factors"]):
                self.attempt(_with_factor(self.best, i, 0, follow))
        for i, follow in product(reversed(range(len(self.best["factors"]))), (False, True)):
            if isinstance(entry := self.best["factors"][i], list):
                self.lower(2, entry[1], partial(_with_factor, self.best, i, follow=follow))
                self._lower_in("factors", i, 0)
        for place in range(1, len(q[0]) if len(q := self.best.get("queries", ())) == 1 else 0):
            self._lower_in("queries", 0, place)

    def passes(self) -> Iterator[Callable[[], None]]:
        """In order of cost."""
        yield self.keep_one_query
        if "factors" not in self.best or length_of(self.best) <= _REWRITTEN[self.best["op"]]:
            yield from (self.coarsen, self.trim, self.shorten_runs)
            yield from (partial(self.edit_stretches, zero, 32) for zero in (False, True))
            yield from (self.lower_symbols, self.lower_parameters)
            yield from (partial(self.edit_stretches, zero, 4096) for zero in (False, True))
            yield self.enumerate_shorter
        if "factors" in self.best:
            yield from (self.keep_one_query, self.shrink_factors, self.lower_parameters)

    def improve(self) -> bool:
        """Run the passes, and go back to the cheap ones as soon as the word has halved."""
        before = self.best
        for run in self.passes():
            run()
            if 2 * length_of(self.best) < length_of(before):
                break
        return self.best is not before


def shrink(
    fault: Fault, fails: Callable[[Message], Fault | None], limits: Limits, seconds: float
) -> Shrunk:
    """Stay within the limits, and start no attempt after `seconds`."""
    search = _Search(fault, fails, limits, seconds)
    with suppress(_Spent):
        while search.improve():
            search.exhaustive = False
        return Shrunk(search.fault, True, search.exhaustive)
    return Shrunk(search.fault, False, False)
