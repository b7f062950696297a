"""Theorem 3.1 and Lemma C.2 with their constants, derived in proofs_notes/constants-hdp.md.

Throughout, n is the length, k the base, H = ⌈log_k n⌉, and z the number of k-LZ77 factors. The
paper takes m = AC_k(x). Its proofs use only that no level has more than m new blocks, and every
bound grows with m. So each also holds with m = `most_blocks(x, k)`, which needs no solver.

>>> from stringpred_spec.engines.blocks import most_blocks
>>> x, k = "0110100110010110", 2
>>> m = most_blocks(x, k)
>>> m, factor_bound(k, m, len(x)), state_bound(k, m, len(x), sigma=2)
(2, 20, 44)
"""

from stringpred.arithmetic import ceil_log, floor_log


def factor_bound(k: int, m: int, n: int) -> int:
    """Equation 60: z ≤ k m (H + 1)."""
    return k * m * (ceil_log(k, n) + 1)


def mistakes_per_factor(k: int, m: int, n: int) -> int:
    """Equation 64: one factor costs at most max(1, H) (⌊log m⌋ + 1) mistakes."""
    return max(1, ceil_log(k, n)) * (floor_log(2, m) + 1)


def mistake_bound(k: int, m: int, n: int, z: int) -> int:
    """Equation 65: M ≤ z max(1, H) (⌊log m⌋ + 1), under any tie-break."""
    return z * mistakes_per_factor(k, m, n)


def mistake_bound_in_states(k: int, m: int, n: int) -> int:
    """Equations 16 and 66: M ≤ k m (H + 1) max(1, H) (⌊log m⌋ + 1), under any tie-break."""
    return mistake_bound(k, m, n, z=factor_bound(k, m, n))


def sharp_mistake_bound(k: int, m: int, n: int) -> int:
    """Beyond the paper: M ≤ k m max(1, H) (⌊log m⌋ + 1), under any tie-break."""
    return k * m * mistakes_per_factor(k, m, n)


def state_bound(k: int, m: int, n: int, sigma: int) -> int:
    """Equation 59 with nothing left out: the most bits that `dictionaries.encode` writes.

    Each of max(1, H) levels has two sizes, at most k - 1 indices in its buffer, and at most k m in
    the dictionary above it.
    """
    levels = max(1, ceil_log(k, n))
    sizes = (2 * floor_log(2, k) + 1) + (2 * floor_log(2, m + 1) + 1)
    widths = ceil_log(2, sigma) + (levels - 1) * ceil_log(2, m)
    return levels * sizes + (k * m + k - 1) * widths


def state_bound_in_states(k: int, m: int, n: int, sigma: int) -> int:
    """Equations 17 and 58 in the paper's shape: 3 k m ((⌈log m⌉ + 1) max(1, H) + ⌈log σ⌉)."""
    return 3 * k * m * ((ceil_log(2, m) + 1) * max(1, ceil_log(k, n)) + ceil_log(2, sigma))


def prediction_time(k: int, S: int, sigma: int) -> int:
    """Definition 2.4: the most operations of Algorithm 3, from a state of S bits."""
    return 4 * k * (S + sigma) ** 2


def update_time(k: int, S: int, sigma: int) -> int:
    """Definition 2.4: the most operations of Algorithm 2, from a state of S bits."""
    return 8 * k * (S + sigma)
