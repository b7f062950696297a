"""The suffixes of a word in lexicographic order.

Suffixes that share a prefix are neighbours in this order, and two suffixes have
as much in common as the least of the neighbouring pairs between them. So any
subset, such as the suffixes that start an aligned block, is again a sorted list
with known common prefixes, and costs no second sort.
"""

from dataclasses import dataclass

import numpy as np
from pydivsufsort import divsufsort, kasai
from pydivsufsort.dll import libdivsufsort

from stringpred_spec.engines.fast.text import Array, Text


@dataclass(frozen=True, eq=False)
class Suffixes:
    """The suffix of rank r begins at `start[r]`, and shares `lcp[r]` symbols with rank r - 1.

    Rank 0 shares nothing: `lcp[0]` is 0.
    """

    start: Array
    lcp: Array

    def only(self, ranks: Array) -> "Suffixes":
        """The suffixes of these ranks, which increase and are at least one."""
        after_previous = np.concatenate(([0], ranks[:-1] + 1))
        lcp = np.minimum.reduceat(self.lcp[: ranks[-1] + 1], after_previous)
        return Suffixes(self.start[ranks], lcp)


def sort_suffixes(text: Text) -> Suffixes:
    """All n + 1 suffixes. The empty one has rank 0, and stands for the step after the word."""
    n = len(text)
    start, lcp = np.full(n + 1, n, np.int32), np.zeros(n + 1, np.int32)
    if n:
        start[1:] = suffix_array(text.codes)
        lcp[2:] = kasai(text.codes, start[1:])[:-1]
    return Suffixes(start, lcp)


def suffix_array(codes: Array) -> Array:
    """Sort on one thread, even where libdivsufsort is built with OpenMP.

    Once its thread pool has started, a forked worker hangs in its first sort. On
    a busy machine the pool also makes every short word wait for a second core.
    """
    if not hasattr(libdivsufsort, "omp_set_num_threads"):
        return np.asarray(divsufsort(codes))
    threads = libdivsufsort.omp_get_max_threads()
    libdivsufsort.omp_set_num_threads(1)
    try:
        return np.asarray(divsufsort(codes))
    finally:
        libdivsufsort.omp_set_num_threads(threads)
