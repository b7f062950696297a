"""The greedy LZ77 factorization (Definition B.2) from sorted suffixes.

The longest earlier match of a suffix is with one of two others: the nearest in
sorted order, on either side, that begins before it. pydivsufsort turns that into
factor boundaries; the sources take one more pass.
"""

import numpy as np
from pydivsufsort import lempel_ziv_factorization, longest_previous_factor

from stringpred.factors import Copy, Factors
from stringpred_spec.engines.fast.jit import COMPILE_FROM, Ints, prepare, view
from stringpred_spec.engines.fast.scan import scan_bounds
from stringpred_spec.engines.fast.suffixes import Suffixes, sort_suffixes, suffix_array
from stringpred_spec.engines.fast.text import Array, IntWord, Text, read_word


def factor_bounds(text: Text, suffixes: Suffixes | None = None) -> Array:
    """Where each factor begins, followed by n. Pass the `suffixes` if they are at hand."""
    bounds = scan_bounds(text.codes)
    return sorted_bounds(text, suffixes) if bounds is None else np.array(bounds, np.int64)


def sorted_bounds(text: Text, suffixes: Suffixes | None = None) -> Array:
    """`factor_bounds` for any word, by sorting."""
    if not len(text):
        return np.zeros(1, np.int64)
    if suffixes is None:
        longest = longest_previous_factor(text.codes, suffix_array(text.codes))
    else:
        lcp_with_next = np.append(suffixes.lcp[2:], np.int32(0))
        longest = longest_previous_factor(text.codes, suffixes.start[1:], lcp_with_next)
    return np.array(lempel_ziv_factorization(longest), np.int64)


def lz77_lengths(word: IntWord) -> list[int]:
    """The lengths of the greedy factors. There are LZC(word) of them."""
    return list(np.diff(factor_bounds(read_word(word))).tolist())


def lz77_factors(word: IntWord, *, compiled: bool | None = None) -> Factors:
    """The list R of section D.1.1.

    Equation 67 allows any source, and these may differ from the reference's.
    `compiled` is as in `lzp_run`.
    """
    text = read_word(word)
    compiled = len(text) >= COMPILE_FROM if compiled is None else compiled
    suffixes = sort_suffixes(text)
    bounds = factor_bounds(text, suffixes)
    source = np.zeros(len(text) + 1, np.int32)
    prepare(_find_sources, compiled=compiled)(
        view(suffixes.start, compiled), view(suffixes.lcp, compiled), view(source, compiled)
    )
    starts = bounds[:-1]
    columns = (text.symbols[text.codes[starts]], source[starts], np.diff(bounds))
    return tuple(
        symbol if length == 1 else Copy(j, length)
        for symbol, j, length in zip(*(column.tolist() for column in columns), strict=True)
    )


def _find_sources(start: Ints, lcp: Ints, source: Ints) -> None:
    """Give every position that has an earlier match the start of a longest one."""
    # Suffixes still waiting for an earlier one on their right, each with what it
    # shares with the entry below, which is its nearest earlier one on the left.
    waiting, shared = [0] * 0, [0] * 0
    for rank in range(len(start)):
        common = lcp[rank]
        while len(waiting) > 0 and waiting[-1] > start[rank]:
            position, on_left = waiting.pop(), shared.pop()
            if common > on_left:
                source[position], common = start[rank], on_left
        if len(waiting) > 0:
            source[start[rank]] = waiting[-1]
        waiting.append(start[rank])
        shared.append(common)
