"""Aligned blocks, level by level, and the greedy k-LZ77 factorization (Definition B.4).

A block of level j is the first k^j symbols of a suffix that begins at a multiple
of k^j. Among those suffixes, sorted, equal blocks are neighbours. Each level has
1/k as many as the one below, so all levels together take linear time.
"""

from dataclasses import dataclass

import numpy as np

from stringpred_spec.engines.fast.suffixes import Suffixes, sort_suffixes
from stringpred_spec.engines.fast.text import Array, IntWord, Text, at_least, read_word


@dataclass(frozen=True, eq=False)
class Level:
    """The blocks of one size: n // size complete ones, then a cut-off one that may be empty."""

    size: int
    suffixes: Suffixes
    new: Array
    """By block: complete, and unlike every earlier one. These are HDP's dictionary."""
    copied: Array
    """By block: a prefix of an earlier one, as in equation 48."""


def block_levels(text: Text, k: int) -> list[Level]:
    """Level 0, and every further level that has a complete block."""
    n = len(text)
    levels = [_level(sort_suffixes(text), 1, n)]
    while (size := levels[-1].size * k) <= n:
        below = levels[-1].suffixes
        levels.append(_level(below.only(np.flatnonzero(below.start % size == 0)), size, n))
    return levels


def _level(suffixes: Suffixes, size: int, n: int) -> Level:
    complete, rest = divmod(n, size)
    earliest = np.minimum.reduceat(suffixes.start, np.flatnonzero(suffixes.lcp < size))
    new = np.zeros(complete + 1, bool)
    new[earliest // size] = True
    copied = ~new
    # The cut-off block sorts just before the blocks that it is a prefix of.
    following = int(np.argmax(suffixes.start)) + 1
    new[complete] = False
    copied[complete] = following <= complete and suffixes.lcp[following] >= rest
    return Level(size, suffixes, new, copied)


def aligned_lengths(word: IntWord, k: int) -> list[int]:
    """The lengths of the greedy k-LZ77 factors.

    A block is a factor if it is a copy or one symbol, and is in no larger copied block.
    """
    k = at_least(2, "k", k)
    text = read_word(word)
    n = len(text)
    begins = np.ones(n + 1, bool)
    for level in block_levels(text, k)[1:]:
        # A copy hides the starts of all its parts but the first. Those further down
        # are hidden already, since the parts of a copy are copies.
        hidden = np.repeat(level.copied, k)
        hidden[::k] = False
        parts = begins[:: level.size // k]
        parts &= ~hidden[: len(parts)]
    begins[n] = True
    return list(np.diff(np.flatnonzero(begins)).tolist())


def block_lower_bound(word: IntWord, k: int) -> int:
    """The most distinct complete blocks on any level, and at least 1.

    By Lemma C.1 this is at most AC_k(word).
    """
    k = at_least(2, "k", k)
    return max(1, *(int(level.new.sum()) for level in block_levels(read_word(word), k)))
