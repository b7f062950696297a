"""LZ77 by substring search, for words with very few factors.

A factor needs one pass over the text before it: look for the next earlier
occurrence that is a symbol longer than the best so far, and follow it to its end.
That is quadratic in general. But where the factors grow geometrically, as in the
Fibonacci and Thue-Morse words, it reads the word only a few times and in order,
which is much faster than sorting the suffixes.
"""

import numpy as np

from stringpred_spec.engines.fast.text import Array

# The scan gives up after this much work, which is small beside a sort.
_PASSES = 16
_SEARCHES_PER_DOUBLING = 16


def scan_bounds(codes: Array) -> list[int] | None:
    """Where each factor begins, followed by n; None if this is not such a word."""
    if codes.itemsize > 1:
        return None
    data, n = codes.tobytes(), len(codes)
    budget, searches = _PASSES * n, _SEARCHES_PER_DOUBLING * n.bit_length()
    bounds = [0]
    while (start := bounds[-1]) < n:
        length, source = 0, -1
        budget -= start
        while start + length < n:
            budget, searches = budget - length, searches - 1
            if budget < 0 or searches < 0:
                return None
            source = data.find(data[start : start + length + 1], source + 1, start + length)
            if source < 0:
                break
            length = _extend(codes, source, start, length + 1)
        bounds.append(start + max(length, 1))
    return bounds


def _extend(codes: Array, source: int, start: int, length: int) -> int:
    """Follow a match of `length` symbols to its end, in steps that double."""
    while step := min(max(length, 256), len(codes) - start - length):
        differs = codes[source + length :][:step] != codes[start + length :][:step]
        if differs.any():
            return length + int(np.argmax(differs))
        length += step
    return length
