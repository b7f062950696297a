"""Theorem 4.1 and Lemma D.1 with explicit constants, for a word of length n with z LZ77 factors.

They are derived in proofs_notes/constants-lzp.md.
"""

from stringpred.arithmetic import ceil_log


def mistake_bound(z: int, n: int) -> int:
    """z (⌊log n⌋ + 1): equation 84, with each factor's share rounded down to whole mistakes.

    >>> mistake_bound(5, 10), mistake_bound(0, 0)
    (20, 0)
    """
    return z * n.bit_length()


def mistake_lower_bound(z: int, letters: int) -> int:
    """z - letters - 1, or 0, for a word with that many distinct letters. No tie-break errs less.

    >>> mistake_lower_bound(9, 2), mistake_lower_bound(2, 2)
    (6, 0)
    """
    return max(0, z - letters - 1)


def state_bound(z: int, n: int, sigma: int) -> int:
    """z (1 + max(⌈log σ⌉, 2⌊log n⌋ + ⌈log n⌉)) bits: equation 29, for `stringpred.factors.encode`.

    >>> state_bound(5, 10, 2), state_bound(2, 2, 256), state_bound(0, 0, 2)
    (55, 18, 0)
    """
    return z * (1 + max(ceil_log(2, sigma), 2 * (n.bit_length() - 1) + ceil_log(2, n)))


def query_bound(n: int) -> int:
    """6⌊log n⌋ + 10: the oracle queries of one IPC or IPM (Lemma D.1).

    >>> query_bound(1), query_bound(1000)
    (10, 64)
    """
    return 6 * n.bit_length() + 4
