"""Hierarchical Dictionary Plurality (appendix C) on a whole word.

The versions that reach level j in Algorithm 3 are the distinct complete blocks of
k^j symbols that start with the current, partial one. In the terms of `sweep`,
the first occurrence of each block votes, and every block asks at each of its
offsets. The highest level with a vote decides, so the rounds go from the top down.
"""

import numpy as np

from stringpred_spec.engines.fast.aligned import Level, block_levels
from stringpred_spec.engines.fast.bits import gamma_bits, index_bits
from stringpred_spec.engines.fast.election import Election
from stringpred_spec.engines.fast.run import Run
from stringpred_spec.engines.fast.text import (
    IntWord,
    Text,
    at_least,
    checked_position,
    read_word,
    whole_alphabet,
)


def hdp_run(word: IntWord, sigma: int, k: int, *, compiled: bool | None = None) -> Run:
    """Algorithms 2 and 3 at every position, in O(n log n) time.

    `compiled` is as in `lzp_run`.
    """
    sigma, k = at_least(1, "sigma", sigma), at_least(2, "k", k)
    text = read_word(word, sigma)
    n = len(text)
    k = min(k, n + 2)  # Every base above n completes no block, and behaves alike.
    levels = block_levels(text, k)[1:]
    election = Election(text, compiled)
    for level in reversed(levels):
        start = np.arange(0, n + 1, level.size)
        last = np.minimum(start + (level.size - 1), n)
        # What the higher levels decided is a prefix of each block.
        reach = np.where(election.is_open(last), last - start, -1)
        election.hold_round(level.suffixes, level.size, level.new, reach, shallowest=0)
    return election.result(sigma, _max_state_bits(levels, n, sigma, k))


def hdp_votes(word: IntWord, sigma: int, k: int, t: int) -> dict[int, int]:
    """The nonzero counts of line 9 of Algorithm 3 after t symbols, in alphabet order."""
    sigma, k = at_least(1, "sigma", sigma), at_least(2, "k", k)
    text = read_word(word, sigma)
    t = checked_position(t, len(text))
    history = Text(text.codes[:t], text.symbols)
    for level in reversed(block_levels(history, k)[1:]):
        offset = t % level.size
        blocks = history.codes[: t - offset].reshape(-1, level.size)
        matching = (blocks[:, :offset] == history.codes[t - offset :]).all(axis=1)
        voters = np.flatnonzero(matching & level.new[:-1])
        if len(voters):
            return history.count_at(voters * level.size + offset)
    return dict.fromkeys(whole_alphabet(sigma), 1)


def _max_state_bits(levels: list[Level], n: int, sigma: int, k: int) -> int:
    """Equation 3, given the levels from 1 up.

    The bits of level j and above depend only on the number q of complete blocks
    of level j, so each level needs one entry for each q and not for each position.
    """
    above = np.zeros(1, np.int64)  # By q: the bits of the levels above.
    entries = np.zeros(1, np.int64)  # By q: the size of the dictionary above.
    for level in [*reversed(levels), None]:
        if level is None:
            own = np.zeros(n + 1, np.int64)
            width = own + (sigma - 1).bit_length()
        else:
            own = np.cumsum(level.new) - level.new
            width = index_bits(own)
        parent, buffered = np.divmod(np.arange(len(own)), k)
        shared = above + gamma_bits(entries + 1)
        above = shared[parent] + gamma_bits(buffered + 1) + (buffered + k * entries[parent]) * width
        if level is not None:
            above[0] = 0  # A level is stored only once its dictionary has an entry.
        entries = own
    return int(above[:n].max(initial=0))
