"""Hypothesis strategies for the paper's objects.

Uniformly random words hardly repeat, so they never give a predictor long factors or deep
dictionaries. `repetitive_words` draws from programs, automata, morphisms and copies instead, and
then makes a few edits.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from tempfile import TemporaryDirectory
from unittest.mock import patch

from hypothesis import configuration
from hypothesis import strategies as st
from hypothesis.internal.conjecture import providers
from hypothesis.internal.constants_ast import Constants

from stringpred.automata import DFA, word_of
from stringpred.factors import Copy, Entry, Factors, expand, word_length
from stringpred.slp import SLP, Node, Nonterminal, rooted_at


@contextmanager
def isolated() -> Iterator[None]:
    """Inside it, a seed alone fixes what Hypothesis draws, and it leaves no file behind.

    Left to itself, Hypothesis mixes in constants from whichever modules the process has imported,
    and caches them in the working directory. It has no setting against that.
    """
    home = vars(configuration)["__hypothesis_home_directory"]
    with (
        TemporaryDirectory() as scratch,
        patch.object(providers, "_get_local_constants", Constants),
    ):
        configuration.set_hypothesis_home_dir(scratch)
        providers.CONSTANTS_CACHE.cache.clear()
        try:
            yield
        finally:
            providers.CONSTANTS_CACHE.cache.clear()
            configuration.set_hypothesis_home_dir(home)


@st.composite
def dfas(draw: st.DrawFn, max_states: int = 6, max_base: int = 4, letters: str = "abcd") -> DFA:
    """Automata with outputs among `letters`. Some states may be unreachable."""
    size, k = draw(st.integers(1, max_states)), draw(st.integers(2, max_base))
    row = st.tuples(*[st.integers(0, size - 1)] * k)
    return DFA(draw(st.tuples(*[row] * size)), draw(st.tuples(*[st.sampled_from(letters)] * size)))


@st.composite
def slps(draw: st.DrawFn, max_rules: int = 5, max_rule: int = 4, letters: str = "abcd") -> SLP:
    """Programs in which each rule uses the one before, so that the value grows fast."""
    nodes: list[Node] = list(letters)
    rules = {}
    for i in range(draw(st.integers(1, max_rules))):
        rule = draw(st.lists(st.sampled_from(nodes[::-1]), min_size=1, max_size=max_rule - 1))
        rule.insert(draw(st.integers(0, len(rule))), nodes[-1] if i else nodes[0])
        rules[Nonterminal(i)] = tuple(rule)
        nodes.append(Nonterminal(i))
    return rooted_at(rules, nodes[-1])


@st.composite
def factorizations(
    draw: st.DrawFn, max_factors: int = 10, max_copy: int = 30, letters: str = "abcd"
) -> Factors:
    """Lists R of section D.1.1, seldom greedy. Copies overlap their sources freely."""
    R: list[Entry] = [draw(st.sampled_from(letters))]
    n = 1
    for _ in range(draw(st.integers(0, max_factors - 1))):
        length = draw(st.just(1) | st.integers(2, max_copy))
        if length == 1:
            R.append(draw(st.sampled_from(letters)))
        else:
            R.append(Copy(draw(st.integers(0, n - 1)), length))
        n += length
    return tuple(R)


def _pieces(pieces: Sequence[str], least: int, most: int) -> st.SearchStrategy[str]:
    return st.lists(st.sampled_from(pieces), min_size=least, max_size=most).map("".join)


@st.composite
def _derived_words(draw: st.DrawFn, n: int, letters: str) -> str:
    """The value of a program in which each rule uses the two before it."""
    values = [letters[-1], *letters[:-1]] if len(letters) > 1 else [letters] * 2
    while len(values[-1]) < n:
        rule = [values[-1], values[-2], draw(_pieces(values, 0, 2))]
        turn = draw(st.integers(0, 2))
        values.append("".join(rule[turn:] + rule[:turn]))
    return values[-1]


@st.composite
def _automatic_words(draw: st.DrawFn, n: int, letters: str) -> str:
    """The word of an automaton that reaches each of its states, and outputs each letter."""
    size, k = draw(st.integers(len(letters), len(letters) + 3)), draw(st.integers(2, 4))
    delta = [[draw(st.integers(0, size - 1)) for _ in range(k)] for _ in range(size)]
    for q in range(1, size):
        delta[(q - 1) // (k - 1)][1 + (q - 1) % (k - 1)] = q
    M = DFA(tuple(map(tuple, delta)), tuple(letters[q % len(letters)] for q in range(size)))
    return "".join(map(str, word_of(M, n)))


@st.composite
def _morphic_words(draw: st.DrawFn, n: int, letters: str) -> str:
    """A fixed point of a morphism in which each letter leads to the next."""
    images = {
        a: draw(_pieces(letters, 0, 1)) + b + draw(_pieces(letters, 0, 1))
        for a, b in zip(letters, letters[1:] + letters[0], strict=True)
    }
    x, i = [letters[0], *images[letters[0]]], 1
    images[letters[0]] = "".join(x)
    while len(x) < n:
        x += images[x[i]]
        i += 1
    return "".join(x)


@st.composite
def _copied_words(draw: st.DrawFn, n: int, letters: str) -> str:
    """A short start and then copies, each followed by a letter that may break it off."""
    R: list[Entry] = list(draw(_pieces(letters, 2, 5)))
    while (l := word_length(tuple(R))) < n:
        R.append(Copy(draw(st.integers(0, l - 1)), draw(st.integers(l // 2, 2 * l))))
        R += draw(_pieces(letters, 0, 1))
    return "".join(map(str, expand(tuple(R))))


def _periodic_words(n: int, letters: str) -> st.SearchStrategy[str]:
    """The period may be the whole word, so no word is out of reach."""
    return _pieces(letters, 1, n).map(lambda period: period * (n // len(period) + 1))


_FAMILIES = (_periodic_words, _copied_words, _derived_words, _automatic_words, _morphic_words)


@st.composite
def repetitive_words(
    draw: st.DrawFn, min_length: int = 0, max_length: int = 64, letters: str = "abcd"
) -> str:
    """Words of low complexity, on an initial part of `letters`. Longer ones are likelier."""
    n = max(draw(st.integers(min_length, max_length)) for _ in range(2))
    letters = letters[: draw(st.integers(min(2, len(letters)), len(letters)))]
    if n == 0:
        return ""
    family = draw(st.sampled_from(_FAMILIES))
    x = list(draw(family(n, "".join(draw(st.permutations(letters)))))[:n])
    edits = st.tuples(st.integers(0, n - 1), st.sampled_from(letters), st.booleans())
    for t, a, insert in draw(st.lists(edits, max_size=3)):
        x[t : t + (not insert)] = a
    return "".join(x[:n])


def integer_words(
    min_length: int = 0, max_length: int = 64, sigma: int = 4
) -> st.SearchStrategy[list[int]]:
    """Repetitive words as the oracle protocol writes them, on up to 4 symbols below sigma."""
    size = min(4, sigma)
    symbols = st.lists(st.integers(0, sigma - 1), min_size=size, max_size=size, unique=True)
    return st.builds(
        lambda x, names: [names["abcd".index(a)] for a in x],
        repetitive_words(min_length, max_length, "abcd"[:size]),
        symbols,
    )
