"""Appendix E: the proof of Example 3.2. Here k is the exponent of n = 2^k, not a base."""

from fractions import Fraction
from itertools import pairwise
from math import gcd

from stringpred.aligned_lz77 import complete_blocks
from stringpred.arithmetic import floor_log
from stringpred.automata import digits, generates
from stringpred.sequences.base_sensitivity import (
    base_2_automaton,
    block_size,
    boundary_blocks,
    boundary_offsets,
    example_symbol,
    example_word,
)
from stringpred_spec.engines.blocks import new_blocks
from stringpred_spec.engines.late import solvers
from stringpred_spec.language import AtMost, Equal, Table, Theorem, claim, domain, integers

_EVERY_POSITION = integers("k", 0, up_to=(5, 7, 8))
_EVERY_BLOCK = integers("k", 0, up_to=(7, 9, 10))


@claim("base-two-digit-decides", refs=["eq-15", "eq-85", "eq-86", "eq-87"], over=_EVERY_POSITION)
def base_two_digit_decides(k: int) -> bool:
    """u_k has 2^(2k + 1) symbols. Each is fixed by t mod 2^(k + 1), and by digit k of t."""
    u = example_word(k)
    return len(u) == 2 ** (2 * k + 1) and all(
        a == example_symbol(k, t) == "ab"[digits(t, 2, 2 * k + 1)[k]] for t, a in enumerate(u)
    )


@claim(
    "base-two-upper-bound",
    refs=["ex-3.2", "section-e.1"],
    over=_EVERY_POSITION,
    rests_on=["base-two-digit-decides"],
    by=[Theorem("base_two_upper_bound", "every k")],
)
def base_two_upper_bound(k: int) -> bool:
    """The automaton of section E.1 generates u_k, so AC_2(u_k) ≤ k + 3."""
    M = base_2_automaton(k)
    return len(M.Q) == k + 3 and generates(M, example_word(k), 2 * k + 1)


@claim(
    "block-within-run-as-printed",
    refs=["section-e.2"],
    over=integers("k", 0, up_to=20),
    expected="refuted",
    erratum="false",
)
def block_within_run_as_printed(k: int) -> AtMost:
    """3^m < n, where n = 2^k and m = ⌊k log_3 2⌋."""
    return AtMost(block_size(k) + 1, 2**k)


@claim(
    "block-within-run",
    refs=["section-e.2"],
    over=_EVERY_BLOCK,
    corrects="block-within-run-as-printed",
)
def block_within_run(k: int) -> bool:
    """n/3 < 3^m ≤ n, so no aligned block of 3^m symbols changes its letter twice."""
    size = block_size(k)
    blocks = set(complete_blocks(example_word(k), size))
    return size <= 2**k < 3 * size and all(sum(a != b for a, b in pairwise(w)) <= 1 for w in blocks)


@claim("boundary-offsets-exhaust", refs=["eq-89", "section-e.2"], over=_EVERY_BLOCK)
def boundary_offsets_exhaust(k: int) -> bool:
    """u_k changes from a to b at jn for odd j. The first 3^m of those take every offset once."""
    n, size, offsets = 2**k, block_size(k), boundary_offsets(k)
    changes = [t for t, pair in enumerate(pairwise(example_word(k)), 1) if pair == ("a", "b")]
    return (
        changes == [j * n for j in range(1, 2 * n, 2)]
        and offsets == tuple(t % size for t in changes)
        and gcd(n, size) == 1
        and sorted(offsets[:size]) == list(range(size))
    )


@claim(
    "boundary-blocks-distinct",
    refs=["section-e.2"],
    over=_EVERY_BLOCK,
    rests_on=["boundary-offsets-exhaust", "block-within-run"],
)
def boundary_blocks_distinct(k: int) -> bool:
    """For each 0 < r < 3^m, the word a^r b^(3^m - r) is an aligned block of u_k."""
    size, found = block_size(k), set(boundary_blocks(k))
    expected = {("a",) * r + ("b",) * (size - r) for r in range(1, size)}
    return found == expected and found <= set(complete_blocks(example_word(k), size))


@claim(
    "base-three-states-for-blocks-as-printed",
    refs=["eq-88"],
    over=integers("k", 0, up_to=2),
    expected="refuted",
    code="solver",
    erratum="convention",
)
def base_three_states_for_blocks_as_printed(k: int) -> AtMost:
    """AC_3(u_k) is at least the number of distinct blocks of size 3^m, the cut-off one included."""
    u, size = example_word(k), block_size(k)
    return AtMost(len({u[T : T + size] for T in range(0, len(u), size)}), solvers.ac(u, 3))


@claim(
    "base-three-states-for-blocks",
    refs=["eq-88"],
    over=integers("k", 0, up_to=(2, 2, 3)),
    corrects="base-three-states-for-blocks-as-printed",
    rests_on=["blocks-at-most-automaticity"],
    code="solver",
    by=[Theorem("base_three_states_for_blocks", "every k")],
)
def base_three_states_for_blocks(k: int) -> AtMost:
    """AC_3(u_k) is at least the number of distinct complete blocks of 3^m symbols."""
    u = example_word(k)
    return AtMost(len(set(complete_blocks(u, block_size(k)))), solvers.ac(u, 3))


@claim(
    "base-three-lower-bound",
    refs=["ex-3.2", "eq-90"],
    over=_EVERY_BLOCK,
    rests_on=["boundary-blocks-distinct", "base-three-states-for-blocks"],
    by=[Theorem("base_three_lower_bound", "every k")],
)
def base_three_lower_bound(k: int) -> bool:
    """u_k has at least 3^m - 1 > (2^k - 3)/3 new blocks of 3^m symbols, and each needs a state."""
    size = block_size(k)
    return len(new_blocks(example_word(k), size)) >= size - 1 > Fraction(2**k - 3, 3)


@claim(
    "base-three-block-count",
    refs=["ex-3.2"],
    over=_EVERY_BLOCK,
    rests_on=["boundary-blocks-distinct"],
    by=[Theorem("base_three_block_count", "every k")],
)
def base_three_block_count(k: int) -> Equal:
    """u_k has exactly 2 · 3^m distinct complete blocks of 3^m symbols.

    This goes past the paper. The argument is in proofs_notes/constants-hdp.md.
    """
    return Equal(len(set(complete_blocks(example_word(k), block_size(k)))), 2 * block_size(k))


@claim(
    "base-three-automaticity",
    refs=["ex-3.2", "eq-90"],
    over=integers("k", 0, up_to=(2, 2, 3)),
    rests_on=["base-three-block-count", "base-three-states-for-blocks"],
    code="solver",
    by=[Theorem("base_three_automaticity", "every k")],
)
def base_three_automaticity(k: int) -> AtMost:
    """AC_3(u_k) > 2^(k + 1)/3, which is over twice the bound of equation 90."""
    return AtMost(2 ** (k + 1) + 1, 3 * solvers.ac(example_word(k), 3))


@claim(
    "base-two-automaticity-exact",
    refs=["ex-3.2", "eq-15"],
    over=integers("k", 0, (4, 5, 6)),
    rests_on=["ac-solver-correct"],
    code="solver",
)
def base_two_automaticity_exact(k: int) -> Equal:
    """AC_2(u_k) is k + 2 for k < 2 and k + 1 from there on, within the k + 3 of section E.1."""
    return Equal(solvers.ac(example_word(k), 2), k + 2 if k < 2 else k + 1)


@claim(
    "base-three-automaticity-exact",
    refs=["ex-3.2", "eq-90"],
    over=integers("k", 0, 3),
    rests_on=["ac-solver-correct"],
    code="solver",
)
def base_three_automaticity_exact(k: int) -> AtMost:
    """AC_3(u_k) ≥ 3^m - 1 for m = ⌊k log_3 2⌋, with the solver's AC_3."""
    return AtMost(3 ** floor_log(3, 2**k) - 1, solvers.ac(example_word(k), 3))


@claim(
    "base-sensitivity-exact",
    refs=["ex-3.2"],
    over=domain("0 ≤ k ≤ {}", lambda most: [most], 3),
    expected="measured",
    code="solver",
)
def base_sensitivity_exact(most: int) -> Table:
    """The exact automaticity of u_k in bases 2 and 3, as far as the solver settles both."""
    u = map(example_word, range(most + 1))
    rows = tuple((k, len(x), solvers.ac(x, 2), solvers.ac(x, 3)) for k, x in enumerate(u))
    return Table("Example 3.2, exactly", ("k", "length", "AC_2", "AC_3"), rows)
