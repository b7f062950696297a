"""The comparison passes as things stand, and fails when either side is altered.

Only the definitions are compiled. Otherwise a broken proof would report an altered definition
before the comparison could.
"""

import inspect
import re

import pytest

from stringpred import aligned_lz77, hdp, lz77, lzp, plurality, protocol, sequences
from stringpred.automata import dfa
from stringpred_spec.checkers.coq import ProofError
from stringpred_spec.checkers.coq.comparison import compare
from stringpred_spec.checkers.coq.compiler import compiled
from stringpred_spec.checkers.coq.correspondence import Scope, comparisons
from stringpred_spec.checkers.coq.outline import Outline
from stringpred_spec.checkers.coq.sources import read_sources

SMALL = Scope(binary=6, ternary=2, long=0, decomposed=3)
MODEL = ("definitions/Counting.v", "definitions/Sequences.v")


def definitions():
    outline = Outline(read_sources())
    return {path: outline.sources[path] for path in outline.needed(MODEL)}


def named(name):
    [comparison] = [c for c in comparisons(SMALL) if c.name == name]
    return comparison


@pytest.fixture(scope="module")
def library():
    with compiled(definitions()) as library:
        yield library


COQ_FAULTS = {
    "no-overlap": (
        "Factorizations.v",
        "(seq 0 (length x - length w))",
        "(seq 0 (length x - 2 * length w))",
        "LZ77 factor lengths",
    ),
    "unaligned-copies": (
        "Factorizations.v",
        "(L mod k ^ m =? 0) &&",
        "",
        "2-LZ77 factor lengths",
    ),
    "minority-wins": (
        "Predictors.v",
        "votes ballots b <=? votes ballots a",
        "votes ballots a <=? votes ballots b",
        "LZP votes and allowed predictions",
    ),
    "a-vote-per-occurrence": (
        "Predictors.v",
        "nodup word_eq_dec",
        "",
        "HDP (k = 2) votes and allowed predictions",
    ),
    "first-round-is-free": (
        "Predictors.v",
        "(seq 0 (length x))",
        "(seq 1 (length x - 1))",
        "LZP canonical and worst mistakes",
    ),
    "digits-reversed": (
        "Automata.v",
        "digits k m (t / k) ++ [t mod k]",
        "t mod k :: digits k m (t / k)",
        "the outputs of two-state automata",
    ),
}


@pytest.mark.parametrize("fault", COQ_FAULTS)
def test_an_altered_coq_definition_is_caught(fault):
    file, right, wrong, name = COQ_FAULTS[fault]
    file, sources = f"definitions/{file}", definitions()
    assert sources[file].count(right) == 1
    sources[file] = sources[file].replace(right, wrong)
    with compiled(sources) as altered, pytest.raises(ProofError, match=differs_on(name)):
        compare(altered, [named(name)])


def differs_on(name):
    return re.escape(f"differ on {name} at")


PYTHON_FAULTS = {
    "no-copies": (lz77, "lz77", lambda x: (1,) * len(x), "LZ77 factor lengths"),
    "any-cut-is-valid": (lz77, "is_lz77_type", lz77.is_decomposition, "LZ77-type factorizations"),
    "unaligned-copies": (
        aligned_lz77,
        "aligned_lz77",
        lambda x, k: lz77.lz77(x),
        "2-LZ77 factor lengths",
    ),
    "factors-never-grow": (
        lzp,
        "update",
        lambda R, a, **_: (*R, a),
        "LZP votes and allowed predictions",
    ),
    "no-climb": (
        hdp,
        "votes",
        lambda s, alphabet: (1,) * len(alphabet),
        "HDP (k = 3) votes and allowed predictions",
    ),
    "ties-dropped": (
        protocol,
        "winners",
        lambda votes, alphabet: (alphabet[votes.index(max(votes))],),
        "HDP (k = 2) votes and allowed predictions",
    ),
    "best-for-worst": (
        protocol,
        "worst_mistakes",
        protocol.best_mistakes,
        "HDP (k = 2) canonical and worst mistakes",
    ),
    "bounds-never-double": (
        plurality,
        "update",
        lambda s, a, C: plurality.State((*s.x, a), s.c, s.l),
        "the bounds and versions of Algorithm 1",
    ),
    "the-other-slope": (
        sequences,
        "characteristic_word",
        lambda theta, n: [sequences.characteristic_symbol(1 - theta, t) for t in range(n)],
        "characteristic words",
    ),
    "initial-state-ignored": (
        dfa,
        "output",
        lambda M, w: M.tau[dfa.delta_star(M, 0, w)],
        "the outputs of two-state automata",
    ),
}


@pytest.mark.parametrize("fault", PYTHON_FAULTS)
def test_an_altered_reference_is_caught(library, monkeypatch, fault):
    module, function, wrong, name = PYTHON_FAULTS[fault]
    monkeypatch.setattr(module, function, wrong)
    # The contract of `mistakes` would notice some of these faults first.
    monkeypatch.setattr(protocol, "mistakes", inspect.unwrap(protocol.mistakes))
    with pytest.raises(ProofError, match=differs_on(name)):
        compare(library, [named(name)])


def test_the_unaltered_sides_agree(library):
    names = {fault[-1] for fault in (*COQ_FAULTS.values(), *PYTHON_FAULTS.values())}
    compare(library, [named(name) for name in sorted(names)])
