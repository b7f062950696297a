"""Section 4.1 and appendix F."""

from graphlib import TopologicalSorter
from itertools import islice

import pytest

from stringpred.automata import DFA, word_of
from stringpred.slp import (
    SLP,
    Nonterminal,
    binarise,
    bottom_up,
    dfa_to_slp,
    is_binary,
    level_slp,
    rooted_at,
    size,
    slc,
    smallest_binary_slp,
    smallest_slp,
    state_word,
    truncate,
    value,
    value_length,
)
from stringpred.slp.complexity import _repeats
from stringpred.slp.grammar import fresh_nonterminals, same_value, unused_names
from stringpred.words import words_of_length
from stringpred_spec.language.domains.machines import all_slps

S, A, B = map(Nonterminal, ("S", 0, 2))
P = SLP({S: (B, "d", A, B, B), A: ("a", "b", "c"), B: (A, A)}, S)
X = tuple("abcabcdabcabcabcabcabc")
M = DFA(((1, 2, 0), (2, 2, 1), (0, 1, 1)), ("a", "b", "c"))


def doubling(rules):
    Q = [Nonterminal(i) for i in range(rules)]
    return SLP({q: (r, r) for q, r in zip(Q, ["a", *Q], strict=False)}, Q[-1])


def test_value_and_size():
    assert (value(P), value_length(P), size(P), is_binary(P)) == (X, 22, 10, False)
    assert rooted_at(P.rules, B) == SLP({A: P.rules[A], B: (A, A)}, B)
    assert len({P, SLP(dict(reversed(P.rules.items())), S), truncate(P, 5)}) == 2
    assert repr(S) == "Nonterminal('S')"


@pytest.mark.parametrize(("root", "x"), [(None, ()), ("a", ("a",))])
def test_words_shorter_than_2_have_a_program_of_size_0(root, x):
    Q = SLP({}, root)
    assert (value(Q), value_length(Q), slc(x)) == (x, len(x), 0)
    assert smallest_slp(x) == smallest_binary_slp(x) == binarise(Q) == truncate(Q, len(x)) == Q


def test_a_deep_program_needs_no_recursion():
    Q = [Nonterminal(i) for i in range(1100)]
    chain = SLP({q: (r, "a") for q, r in zip(Q, ["b", *Q], strict=False)}, Q[-1])
    assert value(truncate(binarise(chain), 3)) == ("b", "a", "a")
    assert value_length(truncate(doubling(80), 10**20)) == 10**20


def test_bottom_up_is_the_order_of_graphlib():
    for Q in [P, binarise(P), level_slp(M, 0, 4), *all_slps(6)]:
        graph = {q: [p for p in r if p in Q.rules] for q, r in Q.rules.items()}
        assert bottom_up(Q.rules) == list(TopologicalSorter(graph).static_order())


def test_new_names_skip_those_with_a_rule():
    names = [Nonterminal(i) for i in (1, 3, 4)]
    assert unused_names(P.rules, 3) == list(islice(fresh_nonterminals(P.rules), 3)) == names


def test_binarisation_splits_each_rule_in_the_middle():
    Q = binarise(P)
    assert (value(Q), size(Q), is_binary(Q), Q.root) == (X, 2 * (10 - 3), True, S)
    assert value(rooted_at(Q.rules, Q.rules[S][0])) == tuple("abcabcd")


def test_truncation():
    assert [value(truncate(P, n)) for n in range(23)] == [X[:n] for n in range(23)]
    assert truncate(P, 22) == P
    assert [size(truncate(P, n)) for n in (1, 2, 3, 6, 21)] == [0, 2, 3, 5, 14]


def test_the_contract_on_values():
    short, other = truncate(P, 3), smallest_slp("abb")
    assert [same_value(Q, P, n) for Q, n in ((short, 3), (short, 4), (other, 3))] == [1, 0, 0]
    long = doubling(14)
    assert [same_value(other, truncate(long, n), 3) for n in (10_000, 10_001)] == [0, 1]


def test_an_automaton_unrolls_by_levels():
    assert "".join(state_word(M, 1, 2)) == "abbabbccb"
    assert [value(level_slp(M, 1, l)) for l in range(4)] == [state_word(M, 1, l) for l in range(4)]
    assert size(level_slp(M, 1, 2)) == 9
    for n, L in [(0, None), (1, 1), (8, None), (9, 2), (10, 4), (10, 5)]:
        assert value(dfa_to_slp(M, n, L)) == word_of(M, n, L)


def test_the_search_agrees_with_trying_every_program():
    least = {}
    for edges in range(6, 1, -1):
        least |= {value(Q): edges for Q in all_slps(edges)}
    for x in (x for n in range(2, 8) for x in words_of_length("ab", n)):
        Q = smallest_slp(x)
        assert (value(Q), size(Q)) == (x, least.get(x, 7))


@pytest.mark.parametrize(
    ("x", "edges"), [("a" * 16, 8), ("abaababaabaab", 9), ("abcabc", 5), ("cababbab", 7)]
)
def test_slc(x, edges):
    assert (value(smallest_slp(x)), slc(x)) == (tuple(x), edges)


def test_binary_rules_for_a_power_are_a_shortest_addition_chain():
    rules = [size(smallest_binary_slp("a" * n)) // 2 for n in range(1, 14)]
    assert rules == [0, 1, 2, 2, 3, 3, 4, 3, 4, 4, 5, 4, 5]  # OEIS A003313
    Q = smallest_binary_slp("abcbcabc")
    assert ("".join(value(Q)), size(Q), is_binary(Q)) == ("abcbcabc", 8, True)


def test_the_search_finds_repeats_inside_the_word():
    assert _repeats(tuple("cababd")) == [("a", "b")]
    assert slc("dabcabce") == 7


def test_the_search_tries_each_number_of_rules():
    assert slc("abcabcdefdef") == 10
