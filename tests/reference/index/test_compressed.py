"""The compressed index as its users see it."""

import inspect
import sys
from itertools import product
from random import Random

import pytest

from stringpred.errors import InputError
from stringpred.factors import Copy, expand, is_greedy, representations
from stringpred.index import NaiveIndex, ipc, ipm, pattern_range
from stringpred.index.compressed import (
    CompressedIndex,
    is_greedy_factors,
    queries,
    slp_from_factors,
)
from stringpred.index.compressed.comparison import Comparer
from stringpred.lz77 import lz77_type_factorizations
from stringpred.lzp import lzp, predict, update, votes
from stringpred.protocol import final_state
from stringpred.slp import value_length
from stringpred_spec.engines.huge_words import fibonacci_factors, random_factors, thue_morse_factors


def factorizations(most):
    for n in range(most + 1):
        for x in product("ab", repeat=n):
            for lengths in lz77_type_factorizations(x):
                yield from representations(x, lengths)


def check_against_the_word(R, positions, symbols):
    x, index = expand(R), CompressedIndex(R)
    suffixes = sorted(range(len(x)), key=lambda i: x[i:])
    assert index.n == len(x)
    for i in positions:
        assert (index.ra(i), index.sa(i), index.isa(i)) == (x[i], suffixes[i], suffixes.index(i))
        j = suffixes[suffixes.index(i) - 1]
        k = index.lce(i, j)
        assert x[i : i + k] == x[j : j + k]
        assert max(i, j) + k == len(x) or x[i + k] != x[j + k]
        for a in symbols:
            pattern = (*x[i:], a)
            matches = [j for j in suffixes if x[j : j + len(pattern)] == pattern]
            assert (index.ipc(i, a), index.ipm(i, a)) == (len(matches), next(iter(matches), None))


def test_banana():
    index = CompressedIndex(("b", "a", "n", Copy(1, 3)))
    assert [index.sa(r) for r in range(6)] == [5, 3, 1, 0, 4, 2]
    assert [index.isa(i) for i in range(6)] == [3, 2, 5, 1, 4, 0]
    assert [index.lce(1, j) for j in range(6)] == [0, 5, 0, 3, 0, 1]
    assert [(index.ipc(5, a), index.ipm(5, a)) for a in "nbz"] == [(2, 3), (0, None), (0, None)]


def test_every_factorization_of_short_words():
    for R in factorizations(4):
        check_against_the_word(R, range(len(expand(R))), "ab")


@pytest.mark.parametrize(
    "R",
    [
        fibonacci_factors(55),
        thue_morse_factors(48),
        (0, Copy(0, 20), 1, 0, Copy(22, 17)),
        (1, Copy(0, 17), 0, 1, Copy(19, 20)),
        (0, 0, 1, Copy(0, 17), 1, Copy(0, 16)),
        *(random_factors(seed, 40, 2 + seed % 2) for seed in range(6)),
    ],
)
def test_every_query_on_repetitive_words(R):
    check_against_the_word(R, range(len(expand(R))), range(3))


@pytest.mark.parametrize("seed", range(3))
def test_words_of_thousands_of_symbols(seed):
    random = Random(seed)
    R = random_factors(seed, 3000, 3) if seed else tuple(random.choices(range(3), k=3000))
    check_against_the_word(R, [*random.sample(range(3000), 2), 2995], [0])


@pytest.mark.parametrize("symbols", [(2**70, -1, 5), ((1, 2), (0,), (1,)), "éz字"])
def test_symbols_keep_their_own_order(symbols):
    check_against_the_word((*symbols, Copy(1, 3), Copy(0, 1)), range(7), symbols)


def test_algorithms_4_to_7_run_on_it_unchanged():
    R = ("a", "b", "a", Copy(0, 3), Copy(1, 3))
    index, naive = CompressedIndex(R), NaiveIndex(R)
    for i, a in product((2, 6, 8), "ab"):
        assert pattern_range(index, i, a) == pattern_range(naive, i, a)
        assert (ipc(index, i, a), ipm(index, i, a)) == (index.ipc(i, a), index.ipm(i, a))
    direct = lzp("ab", CompressedIndex, CompressedIndex.ipc, CompressedIndex.ipm)
    expected = final_state(lzp("ab"), "abaababaabb")
    assert final_state(direct, "abaababaabb") == expected
    assert final_state(lzp("ab", CompressedIndex), "abaababaabb") == expected


def test_two_runs_past_the_machine_word():
    n, m = 2**66 + 3, 2**65 + 1
    index = CompressedIndex(("a", Copy(0, n - 1), "b", Copy(0, m)))
    assert (index.n, index.ra(n), index.lce(1, 5)) == (n + m + 1, "b", n - 5)
    assert (index.sa(m // 3), index.isa(n // 3)) == (n + m - m // 3, m + n // 3)
    assert (index.ipc(n + 1, "a"), index.ipm(n + 1, "b")) == (n - m, n - m)


def test_the_suffix_array_of_a_fibonacci_word():
    n, step = 2_178_309, 832_040
    index = CompressedIndex(fibonacci_factors(n))
    for r in (0, 1_000_000, n - 1):
        i = (n - 1 + r * step) % n
        assert (index.sa(r), index.isa(i)) == (i, r)


def test_an_lzp_step_after_a_billion_symbols():
    n = 10**9
    R, a = thue_morse_factors(n), n.bit_count() % 2
    assert predict(R, (0, 1), CompressedIndex, CompressedIndex.ipc) == a
    assert votes(R, (1 - a,), CompressedIndex, CompressedIndex.ipc) == (0,)
    *before, last = update(R, a, CompressedIndex, CompressedIndex.ipm)
    assert (tuple(before), last.length) == (R[:-1], R[-1].length + 1)
    assert update(R, 1 - a, CompressedIndex, CompressedIndex.ipm) == (*R, 1 - a)


def test_a_search_doubles_its_pattern_and_stops_when_it_is_alone(monkeypatch):
    widths, real = [], Comparer.order

    def order(self, width, i, j):
        widths.append(width)
        return real(self, width, i, j)

    monkeypatch.setattr(Comparer, "order", order)
    index = CompressedIndex(("a", "b", "c", "a", "b", "d", "e", Copy(6, 100)))
    for query, argument, expected in [
        (index.isa, 0, {1, 2, 4}),
        (index.sa, 0, {1, 2, 4}),
        (index.isa, index.n - 11, {1, 2, 4, 8, 11}),
    ]:
        widths.clear()
        query(argument)
        assert set(widths) == expected


def test_greedy_factors_are_told_from_others():
    for R in factorizations(5):
        assert is_greedy_factors(R) == is_greedy(R)
    R = thue_morse_factors(2**12)
    assert is_greedy_factors(R)
    for j in (7, len(R) - 1):
        first, rest = Copy(R[j].source, 2), Copy(R[j].source + 2, R[j].length - 2)
        assert not is_greedy_factors((*R[:j], first, rest, *R[j + 1 :]))
    assert is_greedy_factors(("a", Copy(0, 2**64), "b", Copy(0, 2**64 + 2)))
    assert not is_greedy_factors(("a", Copy(0, 2**64), "b", Copy(0, 2**64 + 1), "b"))


def test_the_contracts_know_a_match_and_a_short_word():
    answers = [None, *range(4)]
    assert [j for j in answers if queries._is_match("abab", 3, "a", j)] == [1]
    assert [j for j in answers if queries._is_match("abab", 3, "b", j)] == [None]
    assert [queries._long(("a", Copy(0, k))) for k in (31, 32)] == [False, True]


@pytest.mark.parametrize("build", [CompressedIndex, is_greedy_factors, slp_from_factors])
@pytest.mark.parametrize(
    ("R", "cause"),
    [
        ((Copy(0, 1),), "not an earlier position"),
        (("a", Copy(1, 2)), "not an earlier position"),
        (("a", Copy(-1, 2)), "not an earlier position"),
        (("a", Copy(0, 0)), "not positive"),
        (("a", Copy(0, -3)), "not positive"),
    ],
)
def test_a_bad_factorization_is_refused(build, R, cause):
    with pytest.raises(InputError, match=cause):
        build(R)


@pytest.mark.parametrize(("R", "i"), [((), 0), (("a", "b"), 2), (("a", "b"), -1)])
def test_a_query_out_of_range_is_refused(R, i):
    index = CompressedIndex(R)
    for query, *arguments in [
        (index.ra, i),
        (index.sa, i),
        (index.isa, i),
        (index.lce, i, 0),
        (index.lce, 0, i),
        (index.ipc, i, "a"),
        (index.ipm, i, "z"),
    ]:
        with pytest.raises(InputError, match="out of range"):
            query(*arguments)


def test_a_tree_deeper_than_the_recursion_limit():
    n = 2**1500
    R = ("a", "b", Copy(0, n - 2))
    index = CompressedIndex(R)
    assert (index.ra(n - 1), index.lce(1, 3)) == ("b", n - 3)
    assert value_length(slp_from_factors(R)) == n


def test_no_query_recurses():
    R, limit = (0, *(Copy(0, 2**k) for k in range(80)), 1), sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 45)
    try:
        index = CompressedIndex(R)
        i = index.sa(index.isa(2**79))
    finally:
        sys.setrecursionlimit(limit)
    assert i == 2**79
