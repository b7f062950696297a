"""What a predictor did on a word, and what else it was allowed to do.

A vote can tie among thousands of symbols at thousands of positions. Written
out, those sets would take n sigma entries; here they are slices of one shared
pool, and a tie of the whole alphabet is only a mark.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from stringpred.errors import InputError
from stringpred_spec.engines.fast.sweep import NONE
from stringpred_spec.engines.fast.text import (
    Array,
    IntWord,
    Text,
    as_array,
    checked_position,
    whole_alphabet,
)


@dataclass(frozen=True, eq=False)
class Winners:
    """The codes that win at t: `first[t]`, `extra[t]` and `pool[begin[t]:][:tied[t]]`.

    `first` is the least of them, or NONE where the whole alphabet ties. `extra` may be
    NONE, and is never in the slice. Two slices are nested with one start, or disjoint.
    """

    first: Array
    extra: Array
    begin: Array
    tied: Array
    pool: Array

    def at(self, t: int) -> list[int]:
        """The winning codes in order; none for a tie of the whole alphabet."""
        pooled = self.pool[self.begin[t] :][: self.tied[t]].tolist()
        return sorted({int(self.first[t]), int(self.extra[t]), *pooled} - {NONE})

    def include(self, codes: Array) -> Array:
        """For each t, whether `codes[t]` wins. NONE is a symbol that the word lacks."""
        n = len(codes)
        first, known = self.first[:n], codes != NONE
        wins = (first == NONE) | (known & ((codes == first) | (codes == self.extra[:n])))
        unsure = np.flatnonzero(known & ~wins & (self.tied[:n] > 0))
        if len(unsure):
            wins[unsure] = self._pooled(unsure, codes[unsure])
        return np.asarray(wins)

    def _pooled(self, positions: Array, codes: Array) -> Array:
        """Search all the slices at once, by the key (start of the slice, code)."""
        starts = np.zeros(len(self.pool), np.int64)
        starts[self.begin] = self.begin
        keys = np.maximum.accumulate(starts) << 32 | self.pool
        order = np.argsort(keys, kind="stable")
        begin = self.begin[positions].astype(np.int64)
        wanted = begin << 32 | codes
        found = order[np.searchsorted(keys[order], wanted).clip(max=len(keys) - 1)]
        return np.asarray((keys[found] == wanted) & (found < begin + self.tied[positions]))


@dataclass(frozen=True, eq=False)
class Run:
    """One predictor on one word of n symbols. The arrays are read-only."""

    sigma: int
    predictions: Array
    """The canonical prediction before each symbol: the least that is allowed."""
    next: int
    """The canonical prediction after the last symbol."""
    mistake_positions: Array
    """Where the canonical prediction is wrong."""
    worst_mistakes: int
    """The mistakes if every tie goes wrong."""
    best_mistakes: int
    """The mistakes if every tie goes right where it can."""
    max_state_bits: int
    """Equation 3: the largest state before a symbol."""
    _winners: Winners = field(repr=False)
    _symbols: Array = field(repr=False)

    @classmethod
    def score(cls, text: Text, sigma: int, winners: Winners, max_state_bits: int) -> "Run":
        """Compare the winners with the symbols that came."""
        codes = text.codes.astype(np.int32)
        canonical = np.maximum(winners.first, 0)
        wrong = canonical[:-1] != codes
        tied = (
            (winners.extra != NONE) | (winners.tied > 0) | ((winners.first == NONE) & (sigma > 1))
        )
        predictions, mistakes = text.symbols[canonical[:-1]], np.flatnonzero(wrong)
        predictions.flags.writeable = mistakes.flags.writeable = False
        return cls(
            sigma=sigma,
            predictions=predictions,
            next=int(text.symbols[canonical[-1]]),
            mistake_positions=mistakes,
            worst_mistakes=int(np.count_nonzero(wrong | tied[:-1])),
            best_mistakes=int(np.count_nonzero(~winners.include(codes))),
            max_state_bits=max_state_bits,
            _winners=winners,
            _symbols=text.symbols,
        )

    @property
    def mistakes(self) -> int:
        """Equation 2, for the canonical predictions."""
        return len(self.mistake_positions)

    def allowed(self, t: int) -> list[int]:
        """The winners of the vote after t symbols, in order, for 0 <= t <= n."""
        codes = self._winners.at(checked_position(t, len(self.predictions)))
        return list(self._symbols[codes].tolist() if codes else whole_alphabet(self.sigma))

    def allowed_count(self, t: int) -> int:
        """`len(allowed(t))` in constant time, for an alphabet of any size."""
        t, winners = checked_position(t, len(self.predictions)), self._winners
        if winners.first[t] == NONE:
            return self.sigma
        return max(int(winners.tied[t]), 1) + int(winners.extra[t] != NONE)

    def tie_names(self, start: int = 0) -> Iterator[object]:
        """A name for the winners before each symbol from `start`. Equal names mean equal sets."""
        w, span = self._winners, slice(start, len(self.predictions))
        parts = w.first, w.extra, np.where(w.tied > 0, w.begin, 0), w.tied
        return zip(*(part[span].data for part in parts), strict=True)

    def first_disallowed(self, predictions: IntWord) -> int | None:
        """The first position whose prediction wins no vote, or is no symbol at all."""
        values, symbols = as_array(predictions), self._symbols
        if len(values) != len(self.predictions):
            raise InputError(f"expected {len(self.predictions)} predictions, got {len(values)}")
        if not np.can_cast(values.dtype, symbols.dtype):  # NumPy would compare them as floats.
            values, symbols = values.astype(object), symbols.astype(object)
        values = values.astype(symbols.dtype)
        nearest = np.searchsorted(symbols, values).clip(max=len(symbols) - 1)
        codes = np.where(symbols[nearest] == values, nearest, NONE)
        fine = (values >= 0) & (values < self.sigma) & self._winners.include(codes)
        return None if fine.all() else int(np.argmin(fine))
