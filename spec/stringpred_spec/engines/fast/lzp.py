"""Lempel-Ziv Plurality (appendix D) on a whole word.

The greedy factorization of a prefix is that of the word, cut short. So after d
symbols of the factor that begins at s, the set V of equation 71 is the suffixes
before s that share d symbols with the suffix at s. In the terms of `sweep`,
every suffix votes, and each factor asks at the depths from 1 to its length.
"""

import numpy as np

from stringpred_spec.engines.fast.bits import gamma_bits, index_bits
from stringpred_spec.engines.fast.election import Election
from stringpred_spec.engines.fast.lz77 import factor_bounds
from stringpred_spec.engines.fast.run import Run
from stringpred_spec.engines.fast.suffixes import sort_suffixes
from stringpred_spec.engines.fast.text import (
    Array,
    IntWord,
    Text,
    at_least,
    checked_position,
    read_word,
)


def lzp_run(word: IntWord, sigma: int, *, compiled: bool | None = None) -> Run:
    """Algorithms 6 and 7 at every position, in O(n log n) time.

    `compiled` forces machine code on or off. By default the length decides.
    """
    sigma = at_least(1, "sigma", sigma)
    text = read_word(word, sigma)
    suffixes = sort_suffixes(text)
    bounds = factor_bounds(text, suffixes)
    reach = np.full(len(text) + 1, -1, np.int32)
    reach[bounds[:-1]] = np.diff(bounds)
    election = Election(text, compiled)
    election.hold_round(suffixes, 1, np.ones(len(reach), bool), reach, shallowest=1)
    return election.result(sigma, _max_state_bits(bounds, sigma))


def lzp_votes(word: IntWord, sigma: int, t: int) -> dict[int, int]:
    """The nonzero counts of equation 72 after t symbols, in alphabet order."""
    text = read_word(word, at_least(1, "sigma", sigma))
    t = checked_position(t, len(text))
    if t == 0:
        return {}
    history = Text(text.codes[:t], text.symbols)
    suffixes = sort_suffixes(history)
    start = factor_bounds(history, suffixes)[-2]
    # The last factor is a suffix, so its other occurrences follow it in sorted order.
    later = slice(int(np.argmax(suffixes.start == start)) + 1, None)
    matching = np.logical_and.accumulate(suffixes.lcp[later] >= t - start)
    return history.count_at(suffixes.start[later][matching] + (t - start))


def _max_state_bits(bounds: Array, sigma: int) -> int:
    """Equation 3. An entry is largest at its full length, or as one symbol if sigma is large."""
    lengths = np.diff(np.minimum(bounds, bounds[-1] - 1))  # The last symbol is in no state.
    starts, lengths = bounds[:-1][lengths > 0], lengths[lengths > 0]
    as_symbol = 1 + (sigma - 1).bit_length()
    entries = np.where(lengths == 1, as_symbol, gamma_bits(lengths) + index_bits(starts))
    before = np.cumsum(entries) - entries
    return int((before + np.maximum(entries, as_symbol)).max(initial=0))
