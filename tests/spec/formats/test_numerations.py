"""Walnut's automata in other numeration systems than msd_k."""

import random

import pytest

from stringpred.errors import InputError
from stringpred.sequences import NAMED_SEQUENCES
from stringpred_spec.formats.numerations import numeration
from stringpred_spec.formats.walnut import read_word_automaton

PLACES = {
    "3": [1, 3, 9, 27, 81, 243],
    "fib": [1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144],
    "trib": [1, 2, 4, 7, 13, 24, 44, 81, 149],
    "pell": [1, 2, 5, 12, 29, 70, 169],
    "nara": [1, 2, 3, 4, 6, 9, 13, 19, 28, 41, 60, 88, 129],
    "kim": [1, 3, 8, 22, 60, 164],
    "pisot4": [1, 2, 4, 7, 12, 21, 37, 65, 114],
}
# The last digit, found from either end, and the number of ones at the end.
LAST = "msd_fib\n0 0\n0 -> 0\n1 -> 1\n1 1\n0 -> 0"
FIRST = "lsd_fib\n0 0\n0 -> 1\n1 -> 2\n1 0\n* -> 1\n2 1\n* -> 2"
ONES = "msd_trib\n0 0\n0 -> 0\n1 -> 1\n1 1\n0 -> 0\n1 -> 2\n2 2\n0 -> 0"
PARITY = "lsd_2\n0 0\n0 -> 0\n1 -> 1\n1 1\n0 -> 1\n1 -> 0"


@pytest.mark.parametrize("order", ["msd", "lsd"])
@pytest.mark.parametrize("name", PLACES)
def test_the_word_is_the_output_on_each_greedy_representation(order, name):
    system, rng = numeration(f"{order}_{name}"), random.Random(name)
    moves = [{d: rng.randrange(9) for d in range(system.k)} for _ in range(9)]

    def state(t, n):
        digits, q = [], 0
        for u in reversed([u for u in PLACES[name] if u < n]):
            digits, t = [*digits, t // u], t % u
        for d in digits if order == "msd" else reversed(digits):
            q = moves[q][d]
        return q

    for n in [*range(30), PLACES[name][-1]]:
        assert system.word(moves, range(9), 0, n) == tuple(state(t, n) for t in range(n))


@pytest.mark.parametrize(
    ("text", "name"),
    [(LAST, "fibonacci"), (FIRST, "fibonacci"), (ONES, "tribonacci"), (PARITY, "thue-morse")],
)
def test_the_classical_words(text, name):
    found = read_word_automaton(text)
    assert found.prefix(1000) == NAMED_SEQUENCES[name].prefix(1000)
    assert ("need not be k-automatic" in found.summary()) == (name != "thue-morse")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LAST.replace("fib", "trib"), "transition on the digit 1 that is missing"),
        (LAST.replace("0 -> 0", "0 -> 1", 1), "leading zeros"),
        (LAST.replace("msd", "lsd"), "leading zeros"),
        (LAST.replace("fib", "neg_fib"), "numeration system msd_neg_fib"),
        (LAST + "\n2 -> 0", "no digit"),
        (PARITY.replace("\n1 -> 0", ""), "state 1 has no transition"),
    ],
)
def test_what_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_word_automaton(text).prefix(20)
