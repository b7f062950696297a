"""The solvers against the literal searches, and against values from elsewhere."""

import json
from itertools import product
from pathlib import Path
from random import Random

import pytest

from stringpred import automata, slp
from stringpred.errors import InputError, LimitError
from stringpred.lz77 import lzc
from stringpred.measures import complexity_counts
from stringpred_spec.engines import solvers
from stringpred_spec.engines.solvers import Problem, exact, formula_admits, grammars, search
from stringpred_spec.engines.solvers.counting import pattern_count
from stringpred_spec.engines.solvers.sat import Formula, decide, minimise

KNOWN = json.loads(Path(__file__).with_name("known_values.json").read_text())


def random_word(n, seed, letters="ab"):
    return "".join(Random(seed).choices(letters, k=n))


def turns_at(problem, value):
    return formula_admits(problem, value) and not formula_admits(problem, value - 1)


@pytest.mark.parametrize("row", KNOWN["small"], ids=lambda row: row["word"])
def test_small_words(row):
    x = row["word"]
    assert solvers.slc(x) == slp.size(solvers.smallest_slp(x)) == row["slc"]
    assert turns_at(Problem("slc", x), row["slc"])
    for k in (2, 3):
        assert solvers.ac(x, k) == len(solvers.smallest_dfa(x, k).Q) == row[f"ac{k}"]
        assert turns_at(Problem("ac", x, k), row[f"ac{k}"])


@pytest.mark.parametrize(
    "row", KNOWN["binary"], ids=lambda row: f"{row['family']}-{len(row['word'])}"
)
def test_binary_programs_match_satcomp(row):
    P = solvers.smallest_binary_slp(row["word"])
    assert slp.is_binary(P)
    assert "".join(slp.value(P)) == row["word"]
    assert len(P.rules) == row["binary_rules"]


def test_unary_words_give_addition_chains():
    found = [solvers.binary_slc("a" * n) // 2 for n in range(1, 101)]
    assert found == KNOWN["A003313"]


def test_prefixes_of_shifted_thue_morse_words_reach_their_infinite_automata():
    for shift, states in enumerate(KNOWN["A382296"][:3]):
        x = [(t + shift).bit_count() % 2 for t in range(256)]
        assert solvers.ac(x[:16], 2) <= solvers.ac(x, 2) == states


@pytest.mark.parametrize(("letters", "longest"), [("ab", 7), ("abc", 4)])
def test_every_short_word(letters, longest):
    for n in range(longest + 1):
        for x in product(letters, repeat=n):
            if x[:1] > ("a",):
                continue
            for problem, found, literal in [
                (Problem("slc", x), solvers.slc(x), slp.slc(x)),
                (
                    Problem("binary-slc", x),
                    solvers.binary_slc(x),
                    slp.size(slp.smallest_binary_slp(x)),
                ),
                *((Problem("ac", x, k), solvers.ac(x, k), automata.ac(x, k)) for k in (2, 3, 9)),
            ]:
                assert found == literal, problem
                assert turns_at(problem, literal), problem


@pytest.mark.parametrize("seed", range(40))
def test_backtracking_and_the_formula_agree_past_the_literal_reach(seed, monkeypatch):
    k, letters = [(2, "ab"), (2, "aaaaab"), (3, "ab"), (2, "abc"), (4, "aab")][seed % 5]
    x = random_word(17 + seed % 11, seed, letters)
    monkeypatch.setattr(search, "_BACKTRACK_STEPS", 10**9)
    by_backtracking = len(solvers.smallest_dfa(x, k).Q)
    monkeypatch.setattr(search, "_BACKTRACK_LENGTH", 0)
    assert len(solvers.smallest_dfa(x, k).Q) == by_backtracking
    assert turns_at(Problem("ac", x, k), by_backtracking)


def test_searching_from_both_ends_gives_the_same_value(monkeypatch):
    x = random_word(40, 1)
    value = solvers.ac(x, 2)
    monkeypatch.setattr("stringpred_spec.engines.solvers.sat.SLICE", 5)
    steps = list(search.search("ac", x, 2))
    assert len(steps) > 30
    assert all(step.lower <= value <= step.upper for step in steps)
    assert steps[-1].lower == steps[-1].upper == value


@pytest.mark.parametrize("measure", ["slc", "binary-slc", "ac"])
@pytest.mark.parametrize("seed", range(12))
def test_every_bound_on_the_way_is_valid(measure, seed):
    x = random_word(
        20 + seed // 2 if measure == "ac" else 20 + 2 * seed, seed, ["ab", "aaab", "abc"][seed % 3]
    )
    steps = [search.first_bounds(measure, x, 2), *search.search(measure, x, 2)]
    value = steps[-1].upper
    assert all(step.lower <= value <= step.upper for step in steps)
    assert turns_at(Problem(measure, x), value)


@pytest.mark.parametrize(
    "x",
    [b"\0\1\0\1\0\1\xff", (300, 2**70, 300, 2**70, 300, 2**70, -1), ["to", "be"] * 3 + ["or"]],
)
def test_witnesses_use_the_symbols_of_the_word(x):
    assert slp.value(solvers.smallest_slp(x)) == tuple(x)
    assert automata.generates(solvers.smallest_dfa(x, 2), x)
    assert (solvers.slc(x), solvers.ac(x, 2)) == (slp.slc(x), automata.ac(x, 2))


def test_any_base_has_a_value_but_not_always_a_table():
    assert solvers.ac("abcab" * 9, 10**30) == 3
    with pytest.raises(LimitError, match="transitions"):
        solvers.smallest_dfa("abcab", 10**30)


def test_wide_alphabets():
    x = list(range(25)) * 2
    assert solvers.slc(x) == 27
    assert turns_at(Problem("ac", x[:25], 25), 25)


def test_bad_questions():
    with pytest.raises(InputError, match="at least 2"):
        solvers.ac("ab", 1)
    with pytest.raises(InputError, match="not 'lzc'"):
        Problem("lzc", "ab")
    with pytest.raises(LimitError, match="use a prefix"):
        Problem("slc", "a" * (solvers.MAX_LENGTH + 1))
    with pytest.raises(LimitError, match="exact values stop"):
        solvers.slc("a" * (exact.MAX_EXACT_LENGTH + 1))


def test_plain_functions_give_up(monkeypatch):
    monkeypatch.setattr(exact, "MAX_SLICES", 1)
    monkeypatch.setattr("stringpred_spec.engines.solvers.sat.SLICE", 10)
    with pytest.raises(LimitError, match=r"out of reach \(it is between \d+ and \d+\)"):
        solvers.slc(random_word(128, 0))
    with pytest.raises(LimitError, match="clauses"):
        solvers.ac(random_word(1000, 0), 2)


def test_fewest_leaves_is_the_greedy_factorization_without_overlap():
    for x in (random_word(30, seed, "aaab") for seed in range(200)):
        i = leaves = 0
        while i < len(x):
            i += max(l for l in range(1, len(x) - i + 1) if l == 1 or x[i : i + l] in x[:i])
            leaves += 1
        assert grammars.fewest_leaves(x) == leaves


def test_counting_constraints():
    for true, bound in product(range(6), range(-1, 7)):
        formula = Formula()
        literals = formula.variables(5)
        formula.add(*([v] for v in literals[:true]))
        formula.at_most(bound, literals)
        assert any(model is not None for model in decide(formula)) == (true <= bound)


def test_minimise_covers_a_complete_graph():
    formula = Formula()
    vertices = formula.variables(7)
    formula.add(*([a, b] for a, b in product(vertices, vertices) if a < b))
    *bounds, model = minimise(formula, vertices)
    assert bounds == [1, 2, 3, 4, 5, 6]
    assert len(model & set(vertices)) == 6


@pytest.mark.parametrize(("letters", "n"), [("a", 5), ("ab", 0), ("ab", 7), ("abcde", 4)])
def test_counting_by_pattern_is_the_literal_count(letters, n):
    for measure in (lzc, solvers.slc, lambda x: solvers.ac(x, 2)):
        counts = solvers.counts_by_pattern(measure, len(letters), n)
        assert counts == complexity_counts(measure, letters, n)


def test_patterns_over_enough_letters_are_counted_by_bell_numbers():
    assert [pattern_count(9, n) for n in range(7)] == [1, 1, 2, 5, 15, 52, 203]
