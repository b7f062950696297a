"""New aligned blocks (Lemma C.2): a lower bound on AC_k that needs no solver."""

from stringpred.arithmetic import ceil_log
from stringpred.words import Word


def new_blocks(x: Word, size: int) -> list[int]:
    """The numbers i of the aligned blocks of this size that are a prefix of no earlier one.

    So a complete block is new where it first occurs, and the cut-off block at the end is new only
    if no complete block starts with it.

    >>> new_blocks("ababa", 2), new_blocks("ababb", 2)
    ([0], [0, 2])
    """
    complete = len(x) // size
    first: dict[Word, int] = {}
    for i in range(complete):
        first.setdefault(tuple(x[size * i : size * (i + 1)]), i)
    rest = tuple(x[size * complete :])
    if rest and all(w[: len(rest)] != rest for w in first):
        return [*first.values(), complete]
    return list(first.values())


def most_blocks(x: Word, k: int) -> int:
    """The most new blocks on any level, and at least 1. It is never above AC_k(x)."""
    return max([1] + [len(new_blocks(x, k**h)) for h in range(ceil_log(k, len(x)))])
