"""Section 2 and appendix A."""

from functools import partial
from math import inf

import pytest

from stringpred import plurality as algorithm_1
from stringpred.arithmetic import ceil_log, floor_log
from stringpred.bits import BitReader, bounded, gamma
from stringpred.errors import InputError, shown
from stringpred.factors import encode as lzp_encode
from stringpred.hdp import State as HdpState
from stringpred.hdp import hdp
from stringpred.hdp import update as hdp_update
from stringpred.lz77 import lzc
from stringpred.lzp import lzp
from stringpred.measures import complexity_counts, count_at_most, counting_complexity
from stringpred.mistake_code import decode_mistakes, encode_mistakes
from stringpred.plurality import State, longest_history, plurality, version_space
from stringpred.protocol import (
    Predictor,
    Round,
    best_mistakes,
    final_state,
    max_state_bits,
    mistake_positions,
    mistakes,
    run,
    states,
    winners,
    worst_mistakes,
)
from stringpred.words import alphabet_of, index_of, is_prefix, words_of_length

# It remembers the whole history, predicts its last symbol, and holds no vote.
ECHO = Predictor("01", "", lambda s, a: s + a, lambda s: s[-1:] or "0", str, str)


def test_logarithms_are_exact_where_floats_are_not():
    assert [ceil_log(3, n) for n in (0, 1, 2, 3, 4, 3**40, 3**40 + 1)] == [0, 0, 1, 1, 2, 40, 41]
    assert [floor_log(2, n) for n in (1, 2, 3, 4, 2**70 - 1)] == [0, 1, 1, 2, 69]


def test_numbers_read_back_from_bits():
    bits = gamma(1) + bounded(5, 6) + gamma(6) + bounded(0, 1) + bounded(1, 4)
    assert bits == "1" + "101" + "00110" + "01"
    reader = BitReader(bits)
    assert (reader.gamma(), reader.bounded(6), reader.gamma(), reader.bounded(1)) == (1, 5, 6, 0)
    assert (reader.at_end(), reader.bounded(4), reader.at_end()) == (False, 1, True)


def test_words():
    assert [is_prefix(v, "ab") for v in ("", ("a",), "ab", "b", "abc")] == [1, 1, 1, 0, 0]
    assert alphabet_of([300, 7, 300]) == (7, 300)
    assert index_of("a", "cba") == 2
    assert list(words_of_length("ba", 0)) == [()]
    assert list(words_of_length("ba", 1)) == [("b",), ("a",)]


def test_a_run_predicts_before_it_sees():
    assert list(run(ECHO, "110")) == [
        Round(0, "", "0", "1"),
        Round(1, "1", "1", "1"),
        Round(2, "11", "1", "0"),
    ]
    assert mistake_positions(ECHO, "110") == (0, 2)
    assert mistakes(ECHO, "110") == best_mistakes(ECHO, "110") == worst_mistakes(ECHO, "110") == 2
    assert (final_state(ECHO, "110"), final_state(ECHO, "")) == ("110", "")


def test_equation_3_leaves_out_the_last_state():
    assert [max_state_bits(ECHO, x) for x in ("", "1", "110")] == [0, 0, 2]


def test_ties_are_lost_or_won_as_a_whole():
    assert winners((1, 3, 3), "cba") == ("b", "a")
    counts = [
        count(lzp("ab"), "abaababaabaab") for count in (best_mistakes, mistakes, worst_mistakes)
    ]
    assert counts == [3, 5, 8]


@pytest.mark.parametrize("make", [lzp, partial(hdp, 2), partial(hdp, 3), partial(plurality, lzc)])
def test_states_are_bit_strings(make):
    predictor = make("cab")
    for s in states(predictor, "abcababcabbbabcab"):
        assert predictor.decode(predictor.encode(s)) == s


@pytest.mark.parametrize("make", [lzp, partial(hdp, 2), partial(plurality, lzc)])
@pytest.mark.parametrize(
    "x", [b"\x01\x02\x01\x02\x01", (7, 2**70, 7, 2**70, 7), [(0, 1), (1, 0)] * 2]
)
def test_any_ordered_symbols_will_do(make, x):
    assert mistake_positions(make(alphabet_of(x)), x) == mistake_positions(
        make("ab"), "ababa"[: len(x)]
    )


def test_counting_complexity():
    assert list(complexity_counts(lzc, "ab", 4).items()) == [(2, 2), (3, 6), (4, 8)]
    assert complexity_counts(len, "a", 20) == {20: 1}
    assert [count_at_most(lzc, "ab", 4, m) for m in range(5)] == [0, 0, 2, 8, 16]
    assert [counting_complexity(lzc, "ab", 4, m) for m in (1, 3)] == [-inf, 3]


def test_the_bounds_of_algorithm_1_double_when_they_are_reached():
    bounds = [(s.c, s.l) for s in states(plurality(lzc, "ab"), "aaab")]
    assert bounds == [(1, 1), (2, 2), (4, 4), (4, 4), (4, 8)]
    assert algorithm_1.update(State(), "a", lambda x: 9).c == 9


def test_shorter_words_are_versions_too():
    s = State(("b",), c=2, l=3)
    assert ["".join(u) for u in version_space(s, lzc, "ab")] == ["b", "ba", "bb", "bbb"]
    predictor = plurality(lzc, "ab")
    assert (predictor.votes(s), predictor.predict(s)) == ((1, 2), "b")
    assert (predictor.votes(State()), predictor.predict(State())) == ((1, 1), "a")
    assert predictor.encode(s) == "010" + "1"


def test_the_reach_of_algorithm_1():
    sizes = (1, 2, 3, 4, 5, 16, 17, 2**16, 2**16 + 1)
    assert [longest_history(sigma) for sigma in sizes] == [31, 31, 15, 15, 7, 7, 3, 1, 0]
    assert len(version_space(State(("a",) * 31, 99, 32), len, "ab")) == 3


@pytest.mark.parametrize("x", ["", "1", "0", "110", "1010", "0011101"])
def test_mistakes_describe_the_word(x):
    assert decode_mistakes(ECHO, len(x), encode_mistakes(ECHO, x)) == tuple(x)


def test_the_description_is_the_count_and_then_each_place_and_symbol():
    assert encode_mistakes(ECHO, "0110") == "010" + "01" + "1" + "11" + "0"
    assert encode_mistakes(ECHO, "101") == "11" + "001" + "010" + "101"


def test_the_votes_of_algorithm_1_are_those_of_equation_31():
    s = State(("a",), c=2, l=3)  # a, aa, ab and aaa
    assert (
        algorithm_1.votes_by_definition(s, lzc, "ab") == algorithm_1.votes(s, lzc, "ab") == (2, 1)
    )


@pytest.mark.parametrize(("a", "alphabet"), [(5, "ab"), ("", ""), ("", "ab")])
def test_a_str_holds_only_its_own_characters(a, alphabet):
    with pytest.raises(InputError, match="not in the alphabet"):
        index_of(a, alphabet)


def test_a_message_writes_out_2000_bits():
    assert (shown(2**2000 - 1), shown(2**2000)) == (str(2**2000 - 1), "about 2^2000")


def test_an_alphabet_too_large_to_list_is_not_copied():
    huge = range(2**40)
    assert index_of(2**39, huge) == 2**39
    assert lzp_encode((2**39,), huge) == "11" + "0" * 39
    assert hdp_update(HdpState(), 10**11, 2, huge).u == ((10**11,),)
