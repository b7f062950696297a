"""Every public function gives the plain result, whatever holds its words and its integers.

In a call below, an int stands for an integer, a list for a sequence of integers, a str for a word,
`Letter` for a symbol and `Call` for the result of another call. The numbers are at the edge of
what 8 bits hold, or lead past it.
"""

import inspect
import pkgutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass
from fractions import Fraction
from importlib import import_module
from itertools import islice

import numpy as np
import pytest

import stringpred
from stringpred import (
    InputError,
    aligned_lz77,
    arithmetic,
    automata,
    bits,
    dictionaries,
    factors,
    hdp,
    index,
    lz77,
    lzp,
    measures,
    mistake_code,
    plurality,
    prefixes,
    protocol,
    slp,
    words,
)
from stringpred.factors import Copy
from stringpred.index import compressed, interface, patterns
from stringpred.sequences import (
    automatic,
    base_sensitivity,
    characteristic,
    growth,
    morphisms,
    named,
    polynomials,
    programs,
    slopes,
)
from stringpred.slp import grammar

pytestmark = pytest.mark.filterwarnings("error")  # NumPy only warns of an overflow


@dataclass(frozen=True)
class Letter:
    name: str


@dataclass(frozen=True)
class Verbatim:
    value: object


class Call:
    def __init__(self, function, *arguments):
        self.function, self.arguments = function, arguments

    def method(self, name, *arguments):
        return Call(lambda it, *rest: getattr(it, name)(*rest), self, *arguments)


@dataclass(frozen=True)
class Kind:
    """How symbols, words, integers and sequences of integers are held."""

    symbol: object = ord
    word: object = tuple
    integer: object = int
    integers: object = tuple

    def __call__(self, v):
        match v:
            case Call():
                return v.function(*map(self, v.arguments))
            case Letter():
                return self.word([self.symbol(v.name)])[0]
            case Verbatim():
                return v.value
            case str():
                return self.word([self.symbol(a) for a in v])
            case int():
                return self.integer(v)
            case list():
                return self.integers(v)
            case tuple():
                return tuple(map(self, v))
            case dict():
                return {self(key): self(value) for key, value in v.items()}
        return v


def numpy_kind(dtype):
    return Kind(ord, lambda v: np.array(v, dtype), dtype, lambda v: np.array(v, dtype))


KINDS = {
    "list": Kind(word=list, integers=list),
    "str": Kind(str, "".join),
    "bytes": Kind(word=bytes, integers=bytes),
    "array of str": Kind(str, lambda v: np.array(v, "U1")),
    **{dtype.__name__: numpy_kind(dtype) for dtype in (np.int8, np.uint8, np.int64, np.uint64)},
}

a, b = Letter("a"), Letter("b")
X, LONG, AB = "abaababa", "ab" * 130, "ab"
R = (a, b, Call(Copy, 0, 127), Call(Copy, 126, 127), Call(Copy, 1, 3))
LZP, HDP = Call(lzp.lzp, AB), Call(hdp.hdp, 2, AB)
PLURALITY = Call(plurality.plurality, lz77.lzc, AB)
S_HDP = Call(protocol.final_state, HDP, X)
S_WIDE = Call(protocol.final_state, Call(hdp.hdp, 16, AB), LONG)
S_1 = Call(plurality.State, "ab", 127, 4)
NAIVE, COMPRESSED = Call(index.NaiveIndex, R), Call(compressed.CompressedIndex, R)
M = Call(automata.DFA, ([0, 1], [1, 0]), AB, 0)
Q = slp.Nonterminal("Q")
P = Call(slp.SLP, {Q: LONG}, Q)
H = Call(morphisms.Morphism, {a: "ab", b: "a"})
UNIFORM = Call(morphisms.Morphism, {a: "ab", b: "ba"})
Y = Call(morphisms.MorphicSequence, H, a)
SURD = Call(slopes.QuadraticSurd, 100, 99, 127)
RATIO = Call(Fraction, 100, 127)
BITS = Call(bits.BitReader, Verbatim("1111110"))

CALLS = [
    Call(arithmetic.ceil_log, 2, 127),
    Call(arithmetic.exact, 127),
    Call(arithmetic.floor_log, 127, 127),
    Call(arithmetic.require_base, 2),
    Call(bits.bounded, 126, 127),
    Call(bits.gamma, 127),
    BITS.method("bounded", 127),
    Call(prefixes.require_prefix_length, 127),
    Call(words.alphabet_of, X),
    Call(words.index_of, b, AB),
    Call(words.is_prefix, "ab", X),
    Call(words.require_alphabet, AB),
    Call(words.words_of_length, AB, 2),
    Call(measures.complexity_counts, lz77.lzc, AB, 3),
    Call(measures.count_at_most, lz77.lzc, AB, 8, 127),
    Call(measures.counting_complexity, lz77.lzc, AB, 3, 2),
    *(
        Call(function, predictor, x)
        for predictor in (LZP, HDP, PLURALITY)
        for x in ("", "aba")
        for function in (
            protocol.best_mistakes,
            protocol.final_state,
            protocol.max_state_bits,
            protocol.mistake_positions,
            protocol.mistakes,
            protocol.run,
            protocol.states,
            protocol.worst_mistakes,
            mistake_code.encode_mistakes,
        )
    ),
    Call(protocol.winners, [0, 127], AB),
    Call(mistake_code.decode_mistakes, Call(hdp.hdp, 127, AB), 127, Verbatim("0000000")),
    Call(lz77.decompositions, 3),
    Call(lz77.is_decomposition, LONG, [127, 127, 6]),
    Call(lz77.is_greedy_lz77, LONG[:129], [1, 1, 127]),
    Call(lz77.is_literal, X, 1, 1),
    Call(lz77.is_lz77_type, LONG, [1, 1, 127, 127, 4]),
    Call(lz77.lz77, X),
    Call(lz77.lz77_type_factorizations, "abab"),
    Call(lz77.lzc, X),
    Call(lz77.sources, LONG, 127, 127),
    Call(lz77.spans, [127, 127, 127, 1]),
    Call(lz77.split, LONG, [127, 127, 6]),
    Call(aligned_lz77.aligned_factorizations, "abab", 2),
    Call(aligned_lz77.aligned_lz77, LONG, 2),
    Call(aligned_lz77.aligned_sources, LONG, 126, 126, 126),
    Call(aligned_lz77.can_promote, LONG, 2, 64, 8),
    Call(aligned_lz77.complete_blocks, LONG, 127),
    Call(aligned_lz77.is_aligned_type, LONG[:192], 2, [1, 1, 2, 4, 8, 16, 32, 64, 64]),
    Call(aligned_lz77.is_greedy_aligned, LONG[:192], 2, [1, 1, 2, 4, 8, 16, 32, 64, 64]),
    Call(aligned_lz77.levels, LONG, 2, 64, 64),
    Call(factors.decode, Verbatim("1011001100"), AB),
    Call(factors.encode, R, AB),
    Call(factors.entry_length, R[2]),
    Call(factors.expand, R),
    Call(factors.is_greedy, R),
    Call(factors.representations, LONG[:129], [1, 1, 127]),
    Call(factors.require_entries, R),
    Call(factors.require_factors, R),
    Call(factors.word_length, R),
    Call(lzp.predict, R[:3], AB),
    Call(lzp.update, R[:3], b),
    Call(lzp.voters, X, "ab"),
    Call(lzp.votes, R[:3], AB),
    Call(lzp.votes_by_definition, X, AB),
    Call(lzp.votes_by_definition, "", AB),
    Call(dictionaries.block, S_HDP, 2, 1, AB),
    Call(dictionaries.decode, Call(dictionaries.encode, S_WIDE, AB), 16, AB),
    Call(dictionaries.history, S_HDP, AB),
    Call(dictionaries.require_state, S_HDP),
    Call(hdp.distinct_blocks, LONG, 127),
    Call(hdp.holds_distinct_blocks, S_WIDE, 16, AB),
    Call(hdp.predict, S_HDP, 2, AB),
    Call(hdp.update, S_HDP, a, 2, AB),
    Call(hdp.versions, S_HDP, AB),
    Call(hdp.votes, S_HDP, AB),
    Call(hdp.votes_by_definition, LONG, 2, AB),
    Call(plurality.decode, Call(plurality.encode, S_1, AB), lz77.lzc, AB),
    Call(plurality.longest_history, 127),
    Call(plurality.predict, S_1, lz77.lzc, AB),
    Call(plurality.update, S_1, a, Call(lambda n: lambda x: n, 127)),
    Call(plurality.version_space, S_1, lz77.lzc, AB),
    Call(plurality.votes, S_1, lz77.lzc, AB),
    Call(plurality.votes_by_definition, S_1, lz77.lzc, AB),
    Call(interface.require_position, 126, 127),
    Call(patterns.common_extension, LONG, 1, 127),
    Call(patterns.lex_less, "ab", X),
    Call(patterns.pattern_count, X, 7, b),
    Call(patterns.pattern_matches, X, 7, b),
    Call(patterns.rank, X, 2),
    Call(index.ipc, COMPRESSED, 127, a),
    Call(index.ipm, COMPRESSED, 127, a),
    Call(index.pattern_range, COMPRESSED, 127, a),
    *(it.method(query, 127) for it in (NAIVE, COMPRESSED) for query in ("ra", "sa", "isa")),
    *(it.method("lce", 1, 127) for it in (NAIVE, COMPRESSED)),
    *(COMPRESSED.method(query, 127, a) for query in ("ipc", "ipm")),
    *(
        Call(build, x).method("sa", 3)
        for build in (index.NaiveIndex, compressed.CompressedIndex)
        for x in (X, R)
    ),
    Call(compressed.is_greedy_factors, R),
    Call(compressed.slp_from_factors, R),
    Call(automata.ac, X, 2),
    Call(automata.delta_star, M, 1, [0, 1]),
    Call(automata.digits, 127, 2, 9),
    Call(automata.generates, M, "abba", 9),
    Call(automata.minimise, M),
    Call(automata.number, [1] * 70, 2),
    Call(automata.output, M, [1, 0]),
    Call(automata.reachable, M),
    Call(automata.smallest_dfa, "", 2),
    Call(automata.word_of, M, 127, 9),
    Call(automata.minimisation.equivalent, M, M),
    Call(slp.binarise, P),
    Call(slp.dfa_to_slp, M, 127, 9),
    Call(slp.level_slp, M, 1, 127),
    Call(slp.rooted_at, {Q: X}, Q),
    Call(slp.slc, X),
    Call(slp.smallest_binary_slp, "abab"),
    Call(slp.smallest_slp, X),
    Call(slp.state_word, M, 1, 8),
    Call(slp.truncate, Call(slp.binarise, P), 127),
    *(
        Call(f, P)
        for f in (slp.is_binary, slp.size, slp.value, slp.value_length, slp.value_lengths)
    ),
    Call(slp.bottom_up, {Q: X}),
    Call(grammar.fresh_nonterminals, {Q: X}),
    Call(grammar.unused_names, {Q: X}, 3),
    Call(grammar.same_value, P, P, 127),
    Call(automatic.automatic_word, M, 127),
    Call(automatic.dfa_to_morphic, M),
    Call(automatic.ignores_leading_zeros, M),
    Call(automatic.morphic_to_dfa, Call(morphisms.MorphicSequence, UNIFORM, a)),
    Call(automatic.shift, Call(automata.DFA, ([0, 1], [0, 1]), AB), 127),
    Call(base_sensitivity.base_2_automaton, 127),
    Call(base_sensitivity.block_size, 127),
    Call(base_sensitivity.boundary_blocks, 4),
    Call(base_sensitivity.boundary_offsets, 7),
    Call(base_sensitivity.example_symbol, 8, 127),
    Call(base_sensitivity.example_word, 4),
    Call(characteristic.block_lengths, [127, 127, 127]),
    Call(characteristic.characteristic_blocks, [127, 3]),
    Call(characteristic.characteristic_symbol, SURD, 127),
    Call(characteristic.characteristic_word, RATIO, 127),
    Call(characteristic.covering_power, SURD, 127),
    Call(growth.growth_class, H, a).method("rho", 70),
    Call(growth.growth_function, H, a, 127),
    Call(growth.iterate_lengths, H, a),
    Call(morphisms.fixed_point, H, a, 127),
    Call(morphisms.is_coding, H),
    Call(morphisms.is_non_erasing, H),
    Call(morphisms.is_prolongable, H, a),
    Call(morphisms.is_uniform, UNIFORM, 2),
    Call(morphisms.iterate, H, a, 12),
    Call(morphisms.require_coding, Call(morphisms.Morphism, {a: "b"})),
    Call(morphisms.require_endomorphism, H),
    H.method("__call__", X),
    Y.method("code", X),
    Y.method("prefix", 127),
    Call(named.fibonacci_block, 12),
    Call(polynomials.by_multiplicity, [1, 20, 100]),
    Call(polynomials.exact_fraction, RATIO),
    Call(polynomials.is_root_bound, [1, 127, 127], RATIO),
    Call(polynomials.shortest_recurrence, [3, 127, 11, 126, 5, 125]),
    Call(programs.block_slp, [127, 127], 127),
    Call(programs.characteristic_slp, SURD, 127),
    Call(programs.morphic_slp, Y, 127),
    Call(programs.steps_to_reach, Y, 127),
    Call(slopes.floor_multiple, RATIO, 127),
    Call(slopes.floor_multiple, SURD, 127),
    Call(slopes.partial_quotients, RATIO),
    Call(slopes.partial_quotients, SURD),
    Call(slopes.require_slope, SURD),
    Call(lambda it: it.value, Call(slopes.ContinuedFraction, [127, 127], [127, 126])),
]


def contents(v):
    """A result without the types of its sequences. An endless one is cut off."""
    if is_dataclass(v):
        return type(v), [contents(getattr(v, field.name)) for field in fields(v)]
    if isinstance(v, dict):
        return contents(list(v.items()))
    if isinstance(v, Iterator):
        return contents(list(islice(v, 20)))
    if isinstance(v, str | bytes | list | tuple | np.ndarray):
        return list(v) if isinstance(v, str) else [contents(item) for item in v]
    return v


def flat(v):
    return [leaf for item in v for leaf in flat(item)] if isinstance(v, list) else [v]


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call.function.__name__)
def test_every_kind_gives_the_plain_result(call):
    plain = {symbol: contents(Kind(symbol)(call)) for symbol in (ord, str)}
    for name, kind in KINDS.items():
        found, expected = contents(kind(call)), plain[kind.symbol]
        # A slice of a str is a str, and cannot be told from its one symbol.
        assert found == expected if kind.symbol is ord else flat(found) == flat(expected), name


def functions_in(v):
    if isinstance(v, Call):
        return {v.function}.union(*map(functions_in, v.arguments))
    return set()


def test_no_public_function_is_left_out():
    modules = [
        import_module(found.name)
        for found in pkgutil.walk_packages(stringpred.__path__, "stringpred.")
        if not found.name.startswith(("stringpred.index.compressed.", "stringpred.errors"))
    ]
    public = {
        getattr(module, name) for module in modules for name in module.__all__ if name[0].islower()
    }
    assert set(filter(inspect.isfunction, public)) <= set().union(*map(functions_in, CALLS))


def test_the_reference_does_not_import_numpy():
    program = (
        "import sys, stringpred.hdp, stringpred.lzp, stringpred.plurality, stringpred.sequences,"
        " stringpred.index.compressed; sys.exit('numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


@pytest.mark.parametrize("kind", [Kind(), *KINDS.values()], ids=["tuple", *KINDS])
@pytest.mark.parametrize("made", [LZP, HDP, PLURALITY], ids=["lzp", "hdp", "plurality"])
def test_a_word_is_not_a_state(made, kind):
    predictor, x = kind(made), kind("aabaabaa")
    uses = [predictor.predict, predictor.votes, predictor.allowed]
    for use in [*uses, lambda s: predictor.update(s, kind(a))]:
        with pytest.raises(InputError, match=r"use final_state\(predictor, x\)"):
            use(x)


@pytest.mark.parametrize("made", [LZP, HDP, PLURALITY], ids=["lzp", "hdp", "plurality"])
def test_a_word_has_no_encoding_as_a_state(made):
    with pytest.raises(InputError, match="final_state"):
        KINDS["str"](made).encode("aabaabaa")


def test_a_state_of_lzp_may_be_all_symbols_or_a_list_or_not_greedy():
    predictor = lzp.lzp("ab")
    assert protocol.final_state(predictor, "aabba") == tuple("aabba")
    assert predictor.votes(tuple("aabba")) == predictor.votes(list("aabba")) == (1, 1)
    assert predictor.predict(["a", "b", "a", "b", Copy(0, 3)]) == "b"
