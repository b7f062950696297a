"""Appendix B, and the list R of section D.1.1."""

import numpy as np
import pytest
from hypothesis import given

from stringpred.aligned_lz77 import (
    aligned_factorizations,
    aligned_lz77,
    aligned_sources,
    can_promote,
    is_aligned_type,
    is_greedy_aligned,
    levels,
)
from stringpred.factors import Copy, decode, encode, expand, is_greedy, representations, word_length
from stringpred.lz77 import (
    decompositions,
    is_decomposition,
    is_greedy_lz77,
    is_literal,
    is_lz77_type,
    lz77,
    lz77_type_factorizations,
    sources,
    split,
)
from stringpred.words import words_of_length
from stringpred_spec.language.strategies import repetitive_words

WORDS = ["".join(u) for n in range(6) for u in words_of_length("ab", n)] + ["abcabcab", "a" * 9]


def test_decompositions():
    assert list(decompositions(0)) == [()]
    assert list(decompositions(3)) == [(1, 1, 1), (1, 2), (2, 1), (3,)]
    assert next(decompositions(20)) == (1,) * 20
    assert [is_decomposition("abc", cut) for cut in ((1, 2), (0, 3), (1, 1), (2, 2))] == [
        1,
        0,
        0,
        0,
    ]


def test_example_b1():
    x = "abababab"
    valid = [(1, 1, 2, 2, 2), (1, 1, 2, 4), (1, 1, 6)]
    assert [is_lz77_type(x, lengths) for lengths in (*valid, (2, 6), (1, 7))] == [1, 1, 1, 0, 0]
    assert [is_greedy_lz77(x, lengths) for lengths in valid] == [0, 0, 1]
    assert split(x, lz77(x)) == ["a", "b", "ababab"]
    assert sources(x, 4, 3) == [0, 2]
    assert [is_literal(x, *span) for span in ((1, 1), (2, 1), (1, 2))] == [1, 0, 0]


def test_the_greedy_factorization_is_the_only_one_that_the_definition_admits():
    for x in WORDS:
        assert [f for f in lz77_type_factorizations(x) if is_greedy_lz77(x, f)] == [lz77(x)]


@given(repetitive_words(1, 200))
def test_lz77_agrees_with_pydivsufsort(x):
    from pydivsufsort import lempel_ziv_factorization, longest_previous_factor

    starts = lempel_ziv_factorization(longest_previous_factor(x))
    assert lz77(x) == tuple(np.diff(starts))


def test_example_b3():
    x, valid = "01010101", [(1, 1, 1, 1, 1, 1, 2), (1, 1, 2, 4)]
    assert [is_aligned_type(x, 2, f) for f in (*valid, (1, 1, 6), (1, 1, 2))] == [1, 1, 0, 0]
    assert [is_greedy_aligned(x, 2, f) for f in valid] == [0, 1]
    assert aligned_sources(x, 6, 2, 2) == [0, 1, 2]
    assert [can_promote(x, 2, L, m) for L, m in ((2, 0), (2, 1), (3, 0), (4, 1))] == [1, 0, 0, 1]


@pytest.mark.parametrize(
    ("x", "k", "span", "expected"),
    [
        ("a", 2, (0, 1), [0]),
        ("abaaa", 2, (4, 1), [0, 1, 2]),
        ("abaaaa", 2, (4, 1), [0]),  # only the last factor may stop short
        ("aaaa", 2, (1, 2), []),  # not aligned
        ("aaaaa", 2, (2, 3), []),  # longer than its block
        ("aab", 2, (2, 1), [0]),  # a literal has level 0
        ("abbaba", 2, (4, 2), [1]),
        ("abbbba", 2, (4, 2), []),
        ("abcab", 3, (3, 2), [1]),
    ],
)
def test_levels(x, k, span, expected):
    assert levels(x, k, *span) == expected


@pytest.mark.parametrize("k", [2, 3])
def test_the_greedy_aligned_factorization_is_the_only_one_too(k):
    for x in WORDS:
        greedy = [f for f in aligned_factorizations(x, k) if is_greedy_aligned(x, k, f)]
        assert greedy == [aligned_lz77(x, k)]


def test_a_copy_may_overlap_its_source():
    R = ("a", "b", Copy(1, 3), Copy(0, 1))
    assert ("".join(expand(R)), word_length(R)) == ("abbbba", 6)
    assert (is_greedy(R), is_greedy(("a", "a", "a"))) == (True, False)


def test_the_size_of_a_state_does_not_depend_on_its_sources():
    states = list(representations("ababab", (1, 1, 2, 2)))
    assert states == [("a", "b", Copy(0, 2), Copy(j, 2)) for j in (0, 2)]
    assert [encode(R, "ba") for R in states] == ["1110" + "0100" + "010" + j for j in ("00", "10")]


def test_a_level_needs_a_start_that_its_size_divides():
    assert levels("a" * 10, 2, 6, 4) == []
    assert levels("a" * 15, 2, 8, 7) == [3]


def test_a_source_takes_the_bits_of_its_own_start():
    assert decode("10" + "11" + "010" + "0", "ab") == ("a", "b", Copy(0, 2))
