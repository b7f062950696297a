"""Each layer of the compressed index, against the fact that the next layer relies on."""

from collections import Counter
from itertools import groupby, pairwise, product
from random import Random

import pytest

from stringpred.factors import Copy, expand, word_length
from stringpred.index.compressed import avl, comparison, recompression, slp_from_factors
from stringpred.index.compressed.avl import balanced_grammar
from stringpred.index.compressed.comparison import Comparer
from stringpred.index.compressed.grammar import Grammar
from stringpred.index.compressed.progression import first_where, shift, size, split, union
from stringpred.index.compressed.recompression import recompress
from stringpred.index.compressed.selection import partition, select
from stringpred.index.compressed.windows import Family, all_positions, count, widen
from stringpred.slp import SLP, Nonterminal, is_binary, value, value_length
from stringpred.slp import size as slp_size
from stringpred_spec.engines.huge_words import fibonacci_factors, random_factors, thue_morse_factors

SAMPLES = [
    fibonacci_factors(89),
    thue_morse_factors(70),
    (0, Copy(0, 40)),
    (0, Copy(0, 20), 1, 0, Copy(22, 25)),
    (0, 0, 1, Copy(0, 40), 1, Copy(2, 30)),
    *(random_factors(seed, 30 + 5 * seed, 2 + seed % 3) for seed in range(12)),
]

ABAAB = Grammar(("a", "b"), {2: (0, 1), 3: (0, 2), 4: (2, 3)})


def sign(u, v):
    return (u > v) - (u < v)


def places(grammar):
    """Where each node stands, from the whole derivation tree."""
    found = {node: [] for node in range(grammar.root + 1)}
    pending = [(grammar.root, 0)]
    while pending:
        node, start = pending.pop()
        found[node].append(start)
        if node in grammar.rules:
            left, right = grammar.rules[node]
            pending += [(left, start), (right, start + grammar.lengths[left])]
    return found


# The grammar


def test_a_grammar_knows_its_nodes():
    assert (ABAAB.leaves, ABAAB.root) == (range(2), 4)
    assert ABAAB.lengths == (1, 1, 2, 3, 5)
    assert ABAAB.multiplicities == (3, 2, 2, 1, 1)
    assert ABAAB.starts == (0, 1, 0, 2, 0)
    assert "".join(map(ABAAB.symbol_at, range(5))) == "abaab"


def test_a_grammar_is_a_program():
    A, B, S = map(Nonterminal, (2, 3, 4))
    assert ABAAB.as_slp() == SLP({A: ("a", "b"), B: ("a", A), S: (A, B)}, S)
    assert slp_from_factors(("a",)) == SLP({}, "a")
    assert slp_from_factors(()) == SLP({}, None)


@pytest.mark.parametrize("R", SAMPLES)
def test_the_grammar_is_balanced_and_derives_the_word(R):
    grammar = balanced_grammar(R)
    heights = [0] * len(grammar.symbols)
    for node, (left, right) in grammar.rules.items():
        assert node == len(heights)
        assert abs(heights[left] - heights[right]) <= 1
        heights.append(max(heights[left], heights[right]) + 1)
    assert len(set(grammar.rules.values())) == len(grammar.rules)
    assert grammar.multiplicities == tuple(map(len, places(grammar).values()))
    assert grammar.starts == tuple(map(min, places(grammar).values()))
    P = slp_from_factors(R)
    assert is_binary(P)
    assert tuple(value(P)) == expand(R)


def test_no_factor_makes_more_than_nine_nodes_for_each_level():
    for seed in range(10):
        R = random_factors(seed, 2**40, 2)
        forest, past = avl._Forest(2), R[0]
        for entry in R[1:]:
            before = len(forest.children)
            past = forest.join(past, forest.copy(past, entry) if isinstance(entry, Copy) else entry)
            assert len(forest.children) - before <= 9 * forest.height[past]
        assert forest.length[past] == 2**40
        for node, (left, right) in forest.children.items():
            assert abs(forest.height[left] - forest.height[right]) <= 1
            assert forest.height[node] == max(forest.height[left], forest.height[right]) + 1
        assert forest.height[:2] == [0, 0]


@pytest.mark.parametrize(
    ("R", "rules"),
    [
        ((0, *(Copy(0, 2**k) for k in range(60))), 60),
        (fibonacci_factors(2**60), 255),
        (thue_morse_factors(2**60), 838),
        ((0, Copy(0, 2**60)), 119),
    ],
)
def test_the_witness_of_equation_21_shares_its_nodes(R, rules):
    P = slp_from_factors(R)
    assert value_length(P) == word_length(R)
    assert slp_size(P) <= 2 * rules
    assert 2 ** slp_size(P) <= word_length(R) ** (26 * (len(R) - 1))


# Recompression


@pytest.mark.parametrize("R", SAMPLES)
def test_each_step_on_the_grammar_is_that_step_on_the_word(R):
    grammar = balanced_grammar(R)
    letters = recompression._Letters(len(grammar.symbols))
    rules = {leaf: [(leaf, 1)] for leaf in grammar.leaves}
    rules |= {node: list(children) for node, children in grammar.rules.items()}

    def written_out():
        words = {}
        for node, body in rules.items():
            parts = (words[it] if isinstance(it, int) else [it[0]] * it[1] for it in body)
            words[node] = [c for part in parts for c in part]
        return words[grammar.root]

    word = written_out()
    while len(word) > 1:
        rules = recompression._merge_runs(rules, letters)
        runs = [(c, len(list(run))) for c, run in groupby(word)]
        word = [c if k == 1 else letters.merge((c, k))[0] for c, k in runs]
        assert written_out() == word
        counts = recompression._neighbours(rules, grammar.multiplicities)
        assert counts == Counter(pairwise(word))
        openers = recompression._choose_openers(counts)
        rules = recompression._merge_pairs(rules, letters, openers)
        merged = word[:1]
        for a, b in pairwise(word):
            if a in openers and b not in openers:
                merged[-1] = letters.merge((a, 1), (b, 1))[0]
            else:
                merged.append(b)
        assert 4 * (len(merged) - 1) <= 3 * (len(word) - 1)
        word = merged
        assert written_out() == word
    parse = recompress(grammar)
    assert (parse.parts, parse.lengths) == (tuple(letters.parts), tuple(letters.lengths))
    assert len(set(parse.parts[len(grammar.symbols) :])) == len(parse.parts) - len(grammar.symbols)


def test_the_parse_of_a_small_word():
    parse = recompress(balanced_grammar(tuple("aaabaaab")))
    assert parse.parts == ((), (), ((0, 3),), ((2, 1), (1, 1)), ((3, 2),))
    assert parse.lengths == (1, 1, 3, 4, 8)


def test_the_openers_follow_the_heavy_pairs():
    counts = {(0, 1): 1, (1, 2): 10, (2, 0): 1, (0, 2): 2, (2, 1): 3}
    openers = recompression._choose_openers(counts)
    assert recompression._merged(counts, openers) == max(
        recompression._merged(counts, side) for side in ({0, 2}, {1})
    )
    assert recompression._merged(counts, {0, 1}) == 12
    assert recompression._choose_openers({(0, 1): 1, (1, 0): 2}) == {1}
    assert recompression._choose_openers({(0, 1): 2, (1, 0): 1}) == {0}


# Comparison


@pytest.mark.parametrize("R", SAMPLES[:8])
def test_comparison_is_that_of_slices(R):
    x, comparer = expand(R), Comparer(recompress(balanced_grammar(R)))
    random = Random(0)
    for _ in range(300):
        i, j = random.randint(0, len(x)), random.randint(0, len(x))
        k = comparer.lce(i, j)
        assert x[i : i + k] == x[j : j + k]
        assert max(i, j) + k == len(x) or x[i + k] != x[j + k]
        for width in (k, k + 1, len(x) + 1):
            assert comparer.order(width, i, j) == sign(x[i : i + width], x[j : j + width])


def test_a_long_match_opens_few_letters(monkeypatch):
    lengths = [1, 2]
    while len(lengths) < 88:
        lengths.append(lengths[-1] + lengths[-2])
    comparer = Comparer(recompress(balanced_grammar(fibonacci_factors(lengths[-1]))))
    opened, real = [], comparison._open

    def counted(*arguments):
        opened.append(1)
        assert len(opened) < 1000
        real(*arguments)

    monkeypatch.setattr(comparison, "_open", counted)
    assert comparer.lce(1, lengths[-3] + 1) == lengths[-2] - 3


# Progressions


def test_progressions_have_any_size():
    assert [size(r) for r in (range(0), range(5, 3), range(4, 5), range(9, 0, -4))] == [0, 0, 1, 3]
    assert size(range(1, 2**100, 2)) == 2**99
    assert first_where(range(1, 2**100, 2), lambda t: t > 2**90) == 2**89


def test_progressions_behave_as_lists():
    for start, stop, step in product((0, 3), range(10), (1, 2, 3)):
        terms = range(start, stop, step)
        assert list(shift(terms, -2)) == [t - 2 for t in terms]
        for bound in range(-2, 11):
            low, high = split(terms, bound)
            assert list(low) == [t for t in terms if t <= bound]
            assert list(high) == [t for t in terms if t > bound]
            assert first_where(terms, bound.__lt__) == len(low)
            assert union([high, range(0), low]) == terms
    assert union([range(1, 12, 4), range(3, 12, 4)]) == range(1, 12, 2)


# Windows


@pytest.mark.parametrize("R", SAMPLES)
def test_families_are_exactly_the_occurrences(R):
    x, grammar = expand(R), balanced_grammar(R)
    where = places(grammar)

    def members(families):
        return sorted(
            j - grammar.starts[node] + start
            for node, positions in families
            for j in positions
            for start in where[node]
        )

    assert members(all_positions(grammar)) == list(range(len(x)))
    for i in (0, 7):
        families, width = all_positions(grammar), 1
        while i + width <= len(x):
            pattern = x[i : i + width]
            order = {j: sign(x[j : j + width], pattern) for j in range(len(x))}
            families = partition(families, order.get).equal
            occurrences = [j for j in range(len(x)) if order[j] == 0]
            assert members(families) == occurrences
            families = widen(grammar, families, 2 * width)
            assert members(families) == occurrences
            assert count(grammar, families) == len(occurrences)
            assert len(families) <= 2 * len(grammar.rules) + 1
            for node, positions in families:
                end = grammar.starts[node] + grammar.lengths[node]
                assert node == grammar.root or positions[-1] + 2 * width <= end
                assert 0 <= positions[-1] - positions[0] < width
            width *= 2


def test_a_window_stays_in_the_lowest_node_that_holds_it():
    assert widen(ABAAB, [Family(0, range(1))], 2) == [Family(2, range(1)), Family(3, range(2, 3))]
    assert widen(ABAAB, [Family(1, range(1, 2))], 2) == [
        Family(4, range(1, 2)),
        Family(4, range(4, 5)),
    ]


# Selection


@pytest.mark.parametrize("direction", [1, -1])
def test_a_family_splits_around_any_pivot(direction):
    terms = range(2, 30, 3)
    for low, high in product(range(0, 33, 2), repeat=2):
        if low <= high:
            order = {t: direction * ((t > high) - (t < low)) for t in terms}
            parts = partition([Family(7, terms)], order.get)
            for side, families in zip((-1, 0, 1), parts, strict=True):
                expected = [t for t in terms if order[t] == side]
                got = [(node, list(positions)) for node, positions in families]
                assert got == ([(7, expected)] if expected else [])


def test_a_family_on_one_side_is_settled_by_its_ends():
    asked = []
    partition([Family(0, range(10**30)), Family(0, range(5, 6))], lambda j: asked.append(j) or 1)
    assert asked == [0, 10**30 - 1, 5]
    asked.clear()
    partition([Family(0, range(2))], lambda j: asked.append(j) or 1)
    assert asked == [0, 1]


def test_selection_counts_twins_and_keeps_ties_together():
    families = [Family(0, range(0, 9, 2)), Family(1, range(1, 9, 3)), Family(4, range(5, 6))]
    ranked = sorted(
        j // 2 for node, js in families for j in js for _ in range((3, 2, 2, 1, 1)[node])
    )
    for r, key in enumerate(ranked):
        equal, rest = select(ABAAB, families, r, lambda i, j: sign(i // 2, j // 2))
        assert {j // 2 for _, js in equal for j in js} == {key}
        assert (count(ABAAB, equal), rest) == (ranked.count(key), r - ranked.index(key))


@pytest.mark.parametrize("r", [0, 1, 2**29, 2**30 - 1])
@pytest.mark.parametrize("many", [False, True])
def test_selection_discards_a_quarter_each_round(r, many):
    """One long family, or 256 short ones in order, which is the worst case of a careless pivot."""
    if many:
        families, r = [Family(4, range(j, j + 1)) for j in range(256)], r % 257 % 256
    else:
        families = [Family(4, range(2**30)), *(Family(4, range(j, j + 1)) for j in (2**30, 2**31))]
    calls = []

    def compare(i, j):
        calls.append(1)
        assert len(calls) < 1200
        return sign(i, j)

    assert select(ABAAB, families, r, compare) == ([Family(4, range(r, r + 1))], 0)


def test_a_cut_across_the_middle_has_just_its_length():
    forest = avl._Forest(4)
    root = forest.pair(forest.pair(0, 1), forest.pair(2, 3))
    assert forest.children[forest.cut(root, 1, 3)] == (1, 2)
