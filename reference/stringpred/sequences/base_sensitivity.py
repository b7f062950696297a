"""Example 3.2 and appendix E: a word that is simple in base 2 and complex in base 3.

With n = 2^k, the word u_k is (a^n b^n)^n. Here k is an exponent, not a base. In base 2, one digit
of a position decides its symbol, so an automaton only has to count up to that digit. In base 3,
the changes from a to b fall at every offset within the aligned blocks. That makes many distinct
blocks, and each needs a state.

>>> "".join(example_word(2))
'aaaabbbbaaaabbbbaaaabbbbaaaabbbb'
>>> len(base_2_automaton(2).Q)
5
>>> block_size(2), boundary_offsets(2), ["".join(w) for w in boundary_blocks(2)]
(3, (1, 0, 2, 1), ['abb', 'aab'])
"""

from icontract import ensure

from stringpred.arithmetic import exact, floor_log
from stringpred.automata import DFA, generates
from stringpred.contracts import SLOW
from stringpred.errors import InputError, LimitError
from stringpred.prefixes import MAX_PREFIX_LENGTH

__all__ = [
    "MAX_EXPONENT",
    "MAX_WRITTEN_EXPONENT",
    "base_2_automaton",
    "block_size",
    "boundary_blocks",
    "boundary_offsets",
    "example_symbol",
    "example_word",
]

MAX_WRITTEN_EXPONENT = (floor_log(2, MAX_PREFIX_LENGTH) - 1) // 2
MAX_EXPONENT = 4096


def _run_length(k: int, most: int = MAX_EXPONENT) -> int:
    """n = 2^k."""
    if k < 0:
        raise InputError(f"the exponent k cannot be negative, and {k} is")
    if k > most:
        raise LimitError(f"u_k has 2^(2k + 1) symbols: use an exponent of at most {most}, not {k}")
    return 1 << exact(k)


@ensure(lambda k, result: len(result) == 2 ** (2 * exact(k) + 1), enabled=SLOW)
def example_word(k: int) -> tuple[str, ...]:
    """Equations 15 and 85: u_k."""
    n = _run_length(k, MAX_WRITTEN_EXPONENT)
    return (("a",) * n + ("b",) * n) * n


def example_symbol(k: int, t: int) -> str:
    """Equation 86: u_k[t], without writing u_k out."""
    n = _run_length(k)
    if not 0 <= t < 2 * n * n:
        raise InputError(f"u_{k} has no position {t}")
    return "a" if exact(t) % (2 * n) < n else "b"


@ensure(lambda k, result: len(result.Q) == exact(k) + 3, enabled=SLOW)
@ensure(lambda k, result: k > 3 or generates(result, example_word(k)), enabled=SLOW)
def base_2_automaton(k: int) -> DFA:
    """Section E.1: s_0 to s_k skip k digits, and the next one leads to s_a or s_b for good.

    The paper leaves the outputs of s_0 to s_k open. Here they are a.
    """
    _run_length(k)
    k = exact(k)
    s_a, s_b = k + 1, k + 2
    skip = tuple((i + 1, i + 1) for i in range(k))
    return DFA(delta=(*skip, (s_a, s_b), (s_a, s_a), (s_b, s_b)), tau=("a",) * (k + 2) + ("b",))


@ensure(lambda k, result: result <= 2 ** exact(k) < 3 * result, enabled=SLOW)
def block_size(k: int) -> int:
    """Section E.2: 3^m for m = ⌊k log_3 2⌋, the greatest power of 3 that fits in a run."""
    size: int = 3 ** floor_log(3, _run_length(k))
    return size


@ensure(lambda k, result: set(result) == set(range(block_size(k))), enabled=SLOW)
def boundary_offsets(k: int) -> tuple[int, ...]:
    """Equation 89: r_j for j = 1, 3, …, 2n - 1, the offset in its block of each change to b."""
    n, size = _run_length(k, MAX_WRITTEN_EXPONENT), block_size(k)
    return tuple(j * n % size for j in range(1, 2 * n, 2))


@ensure(lambda k, result: len(set(result)) == len(result) == block_size(k) - 1, enabled=SLOW)
def boundary_blocks(k: int) -> list[tuple[str, ...]]:
    """Section E.2: the blocks of u_k that hold the first 3^m changes to b, where r_j is not 0."""
    u, n, size = example_word(k), _run_length(k), block_size(k)
    offsets = zip(range(1, 2 * size, 2), boundary_offsets(k), strict=False)
    return [u[j * n - r : j * n - r + size] for j, r in offsets if r != 0]
