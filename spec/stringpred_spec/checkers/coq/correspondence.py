"""Which Coq definition stands for which function of the reference, and on what they are compared.

A comparison is made for each statement that uses its definition. For a statement about the model
alone, that is the only tie to the Python.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import product
from typing import Any

from stringpred import (
    aligned_lz77,
    arithmetic,
    hdp,
    lz77,
    lzp,
    measures,
    plurality,
    protocol,
    sequences,
    slp,
)
from stringpred.automata import dfa, numerals
from stringpred.sequences import base_sensitivity
from stringpred.words import Word, words_of_length
from stringpred_spec.checkers.coq.comparison import Comparison, Domain
from stringpred_spec.engines.blocks import most_blocks

_BASES = (2, 3)


@dataclass(frozen=True)
class Scope:
    """The greatest length of each kind of input."""

    binary: int
    ternary: int
    long: int
    decomposed: int

    def __str__(self) -> str:
        return (
            f"all binary words to length {self.binary} and ternary words to length {self.ternary},"
            f" prefixes of 3 sequences to length {self.long}, k = 2 and 3"
        )


STANDARD = Scope(binary=10, ternary=6, long=40, decomposed=5)


def comparisons(scope: Scope = STANDARD) -> list[Comparison]:
    """Every pair of a Coq term and a call of the reference that must agree."""
    words = Domain("sigma, x", tuple(_words(scope)))
    found = [
        Comparison(
            "LZ77 factor lengths", words, "map (@length _) (lz77 x)", lambda sigma, x: lz77.lz77(x)
        ),
        Comparison("LZC", words, "lzc x", lambda sigma, x: lz77.lzc(x)),
        Comparison(
            "LZ77-type factorizations",
            Domain("x, fs", tuple(_decompositions(scope.decomposed))),
            "is_lz77_type x fs",
            lambda x, fs: lz77.is_lz77_type(x, [len(f) for f in fs]),
        ),
        Comparison(
            "the Fibonacci words",
            Domain("j", tuple((j,) for j in range(10))),
            "fibonacci_block j",
            sequences.fibonacci_block,
        ),
        *_predictor("LZP", words, "lzp sigma", "lzp_ballots x", lzp.lzp),
    ]
    for k in _BASES:
        found += _in_base(k, words)
    return found + _automata() + _counting(scope) + _sequences()


def _in_base(k: int, words: Domain) -> list[Comparison]:
    return [
        Comparison(
            f"{k}-LZ77 factor lengths",
            words,
            f"map (@length _) (klz77 {k} x)",
            lambda sigma, x: aligned_lz77.aligned_lz77(x, k),
        ),
        Comparison(
            f"the most new blocks in base {k}",
            words,
            f"most_blocks {k} x",
            lambda sigma, x: most_blocks(x, k),
        ),
        *_predictor(
            f"HDP (k = {k})",
            words,
            f"hdp sigma {k}",
            f"hdp_ballots sigma {k} x",
            lambda alphabet: hdp.hdp(k, alphabet),
        ),
    ]


def _predictor(
    name: str,
    words: Domain,
    term: str,
    ballots: str,
    make: Callable[[Word], protocol.Predictor[Any]],
) -> list[Comparison]:
    """The vote after each word. Every prefix is in the domain too, so this covers every round."""

    def vote(sigma: int, x: Word) -> object:
        predictor = make(tuple(range(sigma)))
        s = protocol.final_state(predictor, x)
        return predictor.votes and predictor.votes(s), predictor.allowed(s)

    def mistakes(sigma: int, x: Word) -> object:
        predictor = make(tuple(range(sigma)))
        return protocol.mistakes(predictor, x), protocol.worst_mistakes(predictor, x)

    return [
        Comparison(
            f"{name} votes and allowed predictions",
            words,
            f"(map (votes ({ballots})) (seq 0 sigma), {term} x)",
            vote,
            about=term.split()[0],
        ),
        Comparison(
            f"{name} canonical and worst mistakes",
            words,
            f"(mistakes x (canonical ({term}) x), mistakes x (unlucky ({term}) x))",
            mistakes,
            about=term.split()[0],
        ),
    ]


def _automata() -> list[Comparison]:
    automaton = (
        "{| states := 2; q0 := q; delta p d := (nth p table []).[d]; tau p := outputs.[p] |}"
    )
    tables = [
        (k, q, table, (1, 0))
        for k in _BASES
        for q in range(2)
        for table in product(words_of_length((0, 1), k), repeat=2)
    ]
    return [
        Comparison(
            "the ceiling of the logarithm",
            Domain("k, n", tuple(product(range(2, 6), range(130)))),
            "ceil_log k n",
            arithmetic.ceil_log,
        ),
        Comparison(
            "digits",
            Domain("k, m", tuple(product(_BASES, range(5)))),
            "map (digits k m) (seq 0 (k ^ m))",
            lambda k, m: [numerals.digits(t, k, m) for t in range(k**m)],
        ),
        Comparison(
            "the outputs of two-state automata",
            Domain("k, q, table, outputs", tuple(tables)),
            f"map (fun t => output {automaton} (digits k 3 t)) (seq 0 (k ^ 3))",
            lambda k, q, table, outputs: dfa.word_of(dfa.DFA(table, outputs, q), k**3, 3),
        ),
        Comparison(
            "the words of their states",
            Domain("k, q, table, outputs", tuple(tables)),
            f"word_of_state k {automaton} (1 - q) 2",
            lambda k, q, table, outputs: slp.state_word(dfa.DFA(table, outputs, q), 1 - q, 2),
        ),
    ]


def _counting(scope: Scope) -> list[Comparison]:
    """Algorithm 1 takes exponential time, so its words are shorter. The measure is LZC."""
    short = Domain("sigma, x", tuple((s, x) for s, x in _words(scope) if s ** (len(x) + 1) <= 2**7))
    make = partial(plurality.plurality, lz77.lzc)

    def phase(sigma: int, x: Word) -> object:
        s = protocol.final_state(make(range(sigma)), x)
        return s.c, s.l, plurality.version_space(s, lz77.lzc, range(sigma))

    return [
        *_predictor(
            "Algorithm 1", short, "plurality sigma lzc", "plurality_ballots sigma lzc x", make
        ),
        Comparison(
            "the bounds and versions of Algorithm 1",
            short,
            "(complexity_bound lzc x, length_bound x, plurality_versions sigma lzc x)",
            phase,
            about="complexity_bound length_bound plurality_versions",
        ),
        Comparison(
            "the number of simple words",
            Domain("sigma, n, m", tuple(product((2, 3), range(6), range(6)))),
            "simple_words sigma lzc n m",
            lambda sigma, n, m: measures.count_at_most(lz77.lzc, range(sigma), n, m),
            about="simple_words",
        ),
    ]


def _sequences() -> list[Comparison]:
    def bits(x: Word) -> list[bool]:
        return [a == "b" for a in x]

    exponents = Domain("k", tuple(product(range(5))))
    return [
        Comparison(
            "Thue-Morse prefixes",
            exponents,
            "thue_morse (2 * k)",
            lambda k: sequences.NAMED_SEQUENCES["thue-morse"].prefix(4**k),
        ),
        Comparison(
            "the word of Example 3.2",
            exponents,
            "map (Nat.eqb 1) (example_word k)",
            lambda k: bits(base_sensitivity.example_word(k)),
        ),
        Comparison(
            "the automaton of section E.1",
            exponents,
            "let M := base_2_automaton k in"
            " map (fun q => (map (delta M q) [0; 1], tau M q =? 1)) (seq 0 (states M))",
            lambda k: list(
                zip((M := base_sensitivity.base_2_automaton(k)).delta, bits(M.tau), strict=True)
            ),
            about="base_2_automaton",
        ),
        Comparison(
            "characteristic words",
            Domain("p, q", tuple((p, q) for q in range(2, 14) for p in range(1, q))),
            "characteristic_word (fraction p q) 40",
            lambda p, q: sequences.characteristic_word(Fraction(p, q), 40),
        ),
    ]


def _words(scope: Scope) -> Iterator[tuple[int, Word]]:
    """Short words reach only the low levels of HDP, so three longer ones follow them."""
    for sigma, longest in ((2, scope.binary), (3, scope.ternary)):
        for n in range(longest + 1):
            yield from ((sigma, x) for x in words_of_length(range(sigma), n))
    times = range(scope.long)
    for sequence in (
        tuple(t.bit_count() % 2 for t in times),  # Thue-Morse: repeats in base 2
        tuple(int(1 in (t % 3, t // 3 % 3, t // 9 % 3)) for t in times),  # repeats in base 3
        tuple(t * t // 7 % 2 for t in times),  # a period that suits neither base
    ):
        yield from ((2, sequence[:n]) for n in range(scope.binary + 1, scope.long + 1))


def _decompositions(longest: int) -> Iterator[tuple[Word, tuple[Word, ...]]]:
    for n in range(longest + 1):
        for x, lengths in product(words_of_length((0, 1), n), lz77.decompositions(n)):
            yield x, tuple(lz77.split(x, lengths))
