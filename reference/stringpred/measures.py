"""Sections 2.3 and 2.4: complexity measures, and how many words are simple under one.

A measure maps words to natural numbers. Definition 2.2 asks that it be bounded by a polynomial
in the length, and nearly monotone on prefixes. The paper's three are `lzc`, `slc` and `ac`.

>>> from stringpred.lz77 import lzc
>>> complexity_counts(lzc, "ab", 4)
{2: 2, 3: 6, 4: 8}
>>> count_at_most(lzc, "ab", 4, 3)
8
"""

from collections import Counter
from collections.abc import Callable
from math import inf, log2
from typing import TypeAlias

from icontract import ensure

from stringpred.arithmetic import exact, floor_log
from stringpred.contracts import SLOW
from stringpred.errors import LimitError
from stringpred.words import Alphabet, Word, require_alphabet, words_of_length

__all__ = [
    "MAX_COUNTED_WORDS",
    "Measure",
    "complexity_counts",
    "count_at_most",
    "counting_complexity",
]

Measure: TypeAlias = Callable[[Word], int]

MAX_COUNTED_WORDS = 2**20


@ensure(lambda alphabet, n, result: sum(result.values()) == len(alphabet) ** exact(n), enabled=SLOW)
def complexity_counts(C: Measure, alphabet: Alphabet, n: int) -> dict[int, int]:
    """For each complexity that occurs, the number of words of length n that have it."""
    require_alphabet(alphabet)
    longest = floor_log(max(2, len(alphabet)), MAX_COUNTED_WORDS)
    if n > longest:
        raise LimitError(f"counting visits every word: use a length of at most {longest}, not {n}")
    return dict(sorted(Counter(map(C, words_of_length(alphabet, n))).items()))


@ensure(lambda alphabet, n, result: 0 <= result <= len(alphabet) ** exact(n), enabled=SLOW)
def count_at_most(C: Measure, alphabet: Alphabet, n: int, m: int) -> int:
    """The size of the set in equation 8. Exact comparisons use this, not its logarithm."""
    return sum(count for c, count in complexity_counts(C, alphabet, n).items() if c <= m)


def counting_complexity(C: Measure, alphabet: Alphabet, n: int, m: int) -> float:
    """Definition 2.5, for display. It is minus infinity where no word is that simple."""
    count = count_at_most(C, alphabet, n, m)
    return log2(count) if count else -inf
