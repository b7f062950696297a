"""Lemma D.1: count and locate a pattern x[i:]a with O(log n) queries (Algorithms 4 and 5).

The suffixes that start with x[i:] are neighbours in the suffix array, and x[i:] itself comes
first among them. The rest are sorted by their next symbol. Three binary searches find the end of
that range, and then the first and the last suffix in it that go on with `a`.

>>> index = NaiveIndex(tuple("banana"))
>>> pattern_range(index, 5, "n"), ipc(index, 5, "n"), ipm(index, 5, "n"), ipm(index, 5, "b")
((1, 2), 2, 3, None)
"""

from icontract import ensure

from stringpred.arithmetic import exact
from stringpred.contracts import SLOW
from stringpred.index.interface import Index
from stringpred.index.naive import NaiveIndex
from stringpred.index.patterns import pattern_count, pattern_matches, rank
from stringpred.words import Symbol, Word

__all__ = ["ipc", "ipm", "pattern_range"]


def _is_range(x: Word, i: int, a: Symbol, found: tuple[int, int] | None) -> bool:
    """Whether `found` spans exactly the ranks of the matches."""
    ranks = sorted(rank(x, j) for j in pattern_matches(x, i, a))
    return found is None if not ranks else found == (ranks[0], ranks[-1])


def _is_match(x: Word, i: int, a: Symbol, j: int | None) -> bool:
    matches = pattern_matches(x, i, a)
    return j in matches if matches else j is None


# The contracts need the word, so they apply where the index has it written out.
# fmt: off
@ensure(
    lambda index, i, a, result:
        not isinstance(index, NaiveIndex) or _is_range(index.x, i, a, result),
    enabled=SLOW,
)
def pattern_range(index: Index, i: int, a: Symbol) -> tuple[int, int] | None:
    """Algorithm 4: the first and the last rank of a suffix that starts with x[i:]a."""
    n = index.n                                                  # 1
    L = n - exact(i)                                             # 2
    R_start = index.isa(i)                                       # 3
    left, right = R_start, n - 1                                 # 4
    R_limit = R_start                                            # 5
    while left <= right:                                         # 6
        mid = (left + right) // 2                                # 7
        j = index.sa(mid)                                        # 8
        if index.lce(i, j) >= L:                                 # 9
            R_limit = mid                                        # 10
            left = mid + 1                                       # 11
        else:                                                    # 12
            right = mid - 1                                      # 13
    if R_limit == R_start:                                       # 14
        return None                                              # 15
    r_start, r_end = None, None                                  # 16
    left, right = R_start + 1, R_limit                           # 17
    while left <= right:                                         # 18
        mid = (left + right) // 2                                # 19
        j = index.sa(mid)                                        # 20
        c = index.ra(j + L)                                      # 21
        if c >= a:                                               # 22
            r_start = mid                                        # 23
            right = mid - 1                                      # 24
        else:                                                    # 25
            left = mid + 1                                       # 26
    if r_start is None or index.ra(index.sa(r_start) + L) != a:  # 27
        return None                                              # 28
    left, right = r_start, R_limit                               # 29
    while left <= right:                                         # 30
        mid = (left + right) // 2                                # 31
        j = index.sa(mid)                                        # 32
        c = index.ra(j + L)                                      # 33
        if c <= a:                                               # 34
            r_end = mid                                          # 35
            left = mid + 1                                       # 36
        else:                                                    # 37
            right = mid - 1                                      # 38
    assert r_end is not None
    return (r_start, r_end)                                      # 39


@ensure(
    lambda index, i, a, result:
        not isinstance(index, NaiveIndex) or result == pattern_count(index.x, i, a),
    enabled=SLOW,
)
def ipc(index: Index, i: int, a: Symbol) -> int:
    """Algorithm 5, IPC: how often x[i:]a occurs."""
    found = pattern_range(index, i, a)                           # 1-2
    if found is None:                                            # 3
        return 0                                                 # 4
    r_start, r_end = found                                       # 5-6
    return r_end - r_start + 1                                   # 7


@ensure(
    lambda index, i, a, result:
        not isinstance(index, NaiveIndex) or _is_match(index.x, i, a, result),
    enabled=SLOW,
)
def ipm(index: Index, i: int, a: Symbol) -> int | None:
    """Algorithm 5, IPM: one place where x[i:]a occurs, or None for ⊥."""
    found = pattern_range(index, i, a)                           # 8-9
    if found is None:                                            # 10
        return None                                              # 11
    r_start, _ = found                                           # 12-13
    return index.sa(r_start)                                     # 14
# fmt: on
