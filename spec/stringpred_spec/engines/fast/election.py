"""Collecting the votes of `sweep` into a `Run`."""

import numpy as np

from stringpred_spec.engines.fast.jit import COMPILE_FROM, prepare, view
from stringpred_spec.engines.fast.run import Run, Winners
from stringpred_spec.engines.fast.suffixes import Suffixes
from stringpred_spec.engines.fast.sweep import HELPERS, NONE, Answers, Electorate, Scratch, sweep
from stringpred_spec.engines.fast.text import Array, Text


class Election:
    """The winners at positions 0 to n. The first round with any vote at a position decides it."""

    def __init__(self, text: Text, compiled: bool | None) -> None:
        n = len(text)
        self._text = text
        self._compiled = n >= COMPILE_FROM if compiled is None else compiled
        # A voter that runs off the end reads the spare entry. Nobody later asks that deep.
        self._padded = np.zeros(n + 1, np.int32)
        self._padded[:n] = text.codes
        self._first, self._extra = np.full((2, n + 1), NONE, np.int32)
        self._tie, self._tied = np.zeros((2, n + 1), np.int32)
        self._log_ties = [np.empty(0, np.int32)]
        self._log_symbols = [np.empty(0, np.int32)]

    def is_open(self, positions: Array) -> Array:
        """Which of these positions no round has decided."""
        return np.asarray(self._first[positions] == NONE)

    def hold_round(
        self, suffixes: Suffixes, size: int, votes: Array, reach: Array, shallowest: int
    ) -> None:
        """Let the suffixes at the multiples of `size` vote and ask.

        The parts are those of `Electorate`, but `votes` and `reach` are in text order.
        """
        asks = reach >= shallowest
        if not asks.any():
            return
        turn = _turns(votes, asks)[suffixes.start // size]
        present = np.flatnonzero(turn)
        suffixes, turn = suffixes.only(present), turn[present]
        askers = np.flatnonzero(turn % 2 == 0)
        places = suffixes.start[askers] // size
        votes_by_rank, reach_by_rank = (
            np.ones(len(turn), np.int32),
            np.full(len(turn), -1, np.int32),
        )
        votes_by_rank[askers], reach_by_rank[askers] = votes[places], reach[places]
        queue = _stable_order(turn)

        compiled = self._compiled
        text, ranks, start, lcp, voters, reaches = (
            view(a, compiled)
            for a in (
                self._padded,
                queue,
                suffixes.start,
                suffixes.lcp,
                votes_by_rank,
                reach_by_rank,
            )
        )
        ties, symbols = prepare(sweep, *HELPERS, compiled=compiled)(
            Electorate(text, ranks, start, lcp, voters, reaches, shallowest),
            Scratch(*(view(a, compiled) for a in np.empty((3, len(queue)), np.int32))),
            Answers(
                *(view(a, compiled) for a in (self._first, self._extra, self._tie, self._tied))
            ),
            sum(map(len, self._log_ties)),
        )
        self._log_ties.append(ties)
        self._log_symbols.append(symbols)

    def result(self, sigma: int, max_state_bits: int) -> Run:
        """Close the election: where nobody voted, the whole alphabet ties."""
        ties = np.concatenate(self._log_ties)
        order = _stable_order(ties)
        sizes = np.bincount(ties, minlength=1)
        begin = (np.cumsum(sizes) - sizes).astype(np.int32)[self._tie]
        pool = np.concatenate(self._log_symbols)[order]
        winners = Winners(self._first, self._extra, begin, self._tied, pool)
        return Run.score(self._text, sigma, winners, max_state_bits)


def _turns(votes: Array, asks: Array) -> Array:
    """When each suffix is heard: even for an asker, odd for a mere voter, 0 for never.

    The voters between two askers share a turn. They can then be heard by rank, which
    reads memory in order; on a word with few factors that is most of the speed.
    """
    turn = 2 * np.cumsum(asks, dtype=np.int32) + ~asks
    last = int(turn[asks][-1])
    turn[~(votes | asks) | (turn > last)] = 0
    return turn.astype(np.min_scalar_type(last))


def _stable_order(keys: Array) -> Array:
    """A stable argsort. NumPy sorts plain values several times faster."""
    pairs = keys.astype(np.int64) << 32 | np.arange(len(keys))
    pairs.sort()
    return pairs.astype(np.int32)
