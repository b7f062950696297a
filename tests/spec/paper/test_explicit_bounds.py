"""The formulas of the HDP and counting bounds. A claim cannot notice one that is too loose."""

import pytest

from stringpred import ac
from stringpred_spec.engines.blocks import most_blocks, new_blocks
from stringpred_spec.paper.bounds import hdp, plurality


def test_the_cut_off_block_is_new_only_if_no_complete_block_starts_with_it():
    assert new_blocks("aaa", 2) == [0]
    assert new_blocks("aab", 2) == [0, 1]
    assert new_blocks("aabaaab", 2) == [0, 1]
    assert new_blocks("ab", 4) == [0]
    assert new_blocks("", 1) == []


@pytest.mark.parametrize(
    ("x", "k", "blocks"),
    [("", 2, 1), ("a", 2, 1), ("aaa", 2, 1), ("abc", 5, 3), ("aaabb", 2, 3), ("aaaba", 2, 2)],
)
def test_most_blocks(x, k, blocks):
    assert most_blocks(x, k) == most_blocks(list(x.encode()), k) == blocks


def test_blocks_can_be_fewer_than_states():
    assert (most_blocks("aaaaaaba", 2), ac("aaaaaaba", 2)) == (2, 3)


def test_the_hdp_formulas():
    k, m, n = 3, 5, 28  # H = 4
    assert hdp.factor_bound(k, m, n) == 3 * 5 * 5
    assert hdp.mistakes_per_factor(k, m, n) == 4 * 3
    assert hdp.mistake_bound(k, m, n, z=7) == 7 * 4 * 3
    assert hdp.mistake_bound_in_states(k, m, n) == 75 * 4 * 3
    assert hdp.state_bound(k, m, n, sigma=17) == 4 * (3 + 5) + 17 * (5 + 3 * 3)
    assert hdp.state_bound_in_states(k, m, n, sigma=17) == 45 * (4 * 4 + 5)


@pytest.mark.parametrize("n", [0, 1])
def test_the_hdp_formulas_where_the_logarithms_vanish(n):
    assert hdp.mistake_bound_in_states(2, 1, n) == 2
    assert hdp.state_bound(2, 1, n, sigma=1) == hdp.state_bound_in_states(2, 1, n, sigma=1) == 6


def test_the_counting_formulas():
    assert [plurality.longest_candidate(n) for n in range(1, 6)] == [1, 2, 4, 4, 8]
    assert [plurality.phase_mistakes(v) for v in range(5)] == [1, 1, 2, 2, 3]
    assert plurality.phase_bound(n=9, m_star=3) == 1 + 4 + 2
    assert plurality.mistake_bound(n=9, m_star=3, count=2) == 7 * 6  # 17 lengths, 34 versions
    assert [plurality.count_bound(3, 3, k) for k in range(5)] == [1, 7, 19, 27, 27]
