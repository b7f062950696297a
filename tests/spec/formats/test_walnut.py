"""Reading and writing Walnut's files."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from stringpred.automata import DFA, smallest_dfa, word_of
from stringpred.errors import InputError
from stringpred.sequences import automatic_word
from stringpred_spec.formats.walnut import (
    holds_morphism,
    read_automaton,
    read_morphism,
    write_automaton,
)
from stringpred_spec.language.strategies import dfas

# The sum of the ternary digits modulo 2, as 5 or -7.
SUM = "msd_3\n\n0 5\n0 -> 0\n1 -> 1\n2 -> 0\n\n1 -7\n0 -> 1\n1 -> 0\n2 -> 1\n"
VERSION_1 = """\
# The first 4 symbols of this sequence are the word.
# {"format": "stringpred-symbols", "version": 1, "symbols": {"0": "a", "1": "b"}}
msd_2

0 0
0 -> 0
1 -> 1

1 1
0 -> 1
1 -> 0
"""


@pytest.mark.parametrize(
    "text",
    [
        SUM,
        SUM.replace("\n\n", "\n").strip(),
        "# a -> b\n\n" + SUM.replace("\n", "  # note\n"),
        SUM.replace(" -> ", "->").replace(" ", "\t").replace("5", "+5"),
        "msd_3\n1 -7\n2 -> 1\n1 -> 0\n0 -> 1\n0 5\n1 -> 1\n0 -> 0\n2 -> 0",
        "msd_3\n0 5\n0 -> 0\n1 -> 40\n2 -> 0\n40 -7\n0 -> 40\n1 -> 0\n2 -> 40",
    ],
)
def test_layouts_of_one_automaton(text):
    assert not holds_morphism(text)
    assert read_automaton(text) == DFA(((0, 1, 0), (1, 0, 1)), (5, -7))


def test_a_star_is_every_digit():
    assert read_automaton("msd_2\n0 3\n* -> 0") == DFA(((0, 0),), (3,))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("# nothing\n", "no automaton"),
        (SUM.replace("msd_3", "lsd_3"), "numeration system lsd_3"),
        (SUM.replace("msd_3", "msd_pell"), "numeration system msd_pell"),
        (SUM.replace("msd_3", "msd_neg_2"), "numeration system msd_neg_2"),
        (SUM.replace("msd_3", "{0, 1, 2}"), "plain alphabet"),
        (SUM.replace("msd_3", "msd_3 msd_3"), "2 inputs"),
        (SUM.replace("msd_3", "{0, 1} lsd_3"), "2 inputs"),
        (SUM.replace("msd_3", ""), "starts with msd_k"),
        ("true", "constant true"),
        ("msd_1\n0 0\n0 -> 0", "at least 2"),
        ("msd_99999999999\n0 0\n* -> 0", "at most 2000000 transitions"),
        ("msd_2", "no state 0"),
        ("msd_2\n0 -> 0", "line 2 should be a state"),
        (SUM.replace("2 -> 1", "2 -> 1 0"), "line 11 should be"),
        (SUM.replace("2 -> 1", "3 -> 1"), "no digit in base 3"),
        (SUM.replace("2 -> 1", "1 -> 1"), "second transition"),
        (SUM.replace("2 -> 1", ""), "state 1 has no transition on the digit 2"),
        (SUM.replace("2 -> 1", "2 -> 9"), "state 9, never declared"),
        (SUM + "0 1", "state 0 a second time"),
        (VERSION_1.replace('"version": 1', '"version": 2'), "version 2"),
        (VERSION_1.replace('"b"}}', "[]}}"), "damaged"),
        (VERSION_1.replace('"b"}}', ""), "damaged"),
    ],
)
def test_what_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_automaton(text)


def test_morphisms():
    text = "# x\n0 -> 0[12]\n\n[12] -> [-1] # y\n[-1] -> 0\n"
    assert holds_morphism(text)
    assert read_morphism(text).images == {"0": ("0", "12"), "12": ("-1",), "-1": ("0",)}


def test_version_1_of_the_symbol_names():
    assert automatic_word(read_automaton(VERSION_1), 4) == tuple("abba")
    assert write_automaton(smallest_dfa("abba", 2), 4) == VERSION_1


def test_every_short_witness_reads_back():
    for n, k in product(range(7), (2, 3)):
        for x in product("ab", repeat=n):
            assert automatic_word(read_automaton(write_automaton(smallest_dfa(x, k), n)), n) == x


@given(dfas(), st.integers(0, 70))
def test_any_automaton_reads_back(M, n):
    assert automatic_word(read_automaton(write_automaton(M, n)), n) == word_of(M, n)


@pytest.mark.parametrize("x", [(3, -1, 3), "717", (2**70, 0, 0), '\n"#', ("é", "10", "\u2028")])
def test_any_symbols_read_back(x):
    text = write_automaton(smallest_dfa(x, 2), 3)
    assert text.isascii()
    assert automatic_word(read_automaton(text), 3) == tuple(x)


def test_digits_keep_their_values_for_walnut():
    assert "\n0 7\n" in write_automaton(smallest_dfa("717", 2), 3)


def test_extra_states_are_owned_up_to():
    assert "states do" in write_automaton(DFA(((1, 2), (2, 2), (0, 1)), (0, 1, 0)), 64)
