"""Certificates and witnesses: what is sound is accepted, and nothing else."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from stringpred.automata import DFA
from stringpred.errors import InputError
from stringpred.factors import Copy
from stringpred.slp import SLP, Nonterminal, size
from stringpred_spec.engines.solvers import (
    Problem,
    certificate_fault,
    smallest_dfa,
    smallest_slp,
    solve,
)
from stringpred_spec.engines.solvers.certificate import read_certificate, write_certificate
from stringpred_spec.engines.solvers.proofs import checked_proof
from stringpred_spec.engines.witness import read_witness, witness_json
from stringpred_spec.formats.dot import witness_dot

HERE = Path(__file__).parent
S = Nonterminal(0)


def stored(name):
    return read_certificate(HERE / f"certificate-v1-{name}.json")


@pytest.mark.parametrize(
    ("name", "value"), [("slc", 6), ("binary", 8), ("ac", 5), ("ac-rivals", 5), ("ac-blocks", 2)]
)
def test_version_1_certificates_still_check(name, value):
    certificate = stored(name)
    assert certificate.value == value
    assert certificate_fault(certificate) is None


@pytest.mark.parametrize(
    "problem",
    [
        Problem("slc", ""),
        Problem("ac", "aaaa"),
        Problem("binary-slc", (7, 300) * 9 + (7,)),
        Problem("ac", "abcabbcabbcabcaabbcc", 3),
    ],
)
def test_a_new_certificate_survives_the_disk(problem, tmp_path):
    solution = solve(problem, certify=True, timeout=300)
    write_certificate(tmp_path / "c.json", solution.certificate)
    certificate = read_certificate(tmp_path / "c.json")
    assert (certificate.value, certificate.witness) == (solution.value, solution.witness)
    assert certificate_fault(certificate) is None


def test_a_value_that_is_not_the_least_is_rejected():
    certificate = stored("slc")
    flat = SLP({S: tuple("aabaabaab")}, S)
    assert "proof" in certificate_fault(replace(certificate, value=9, witness=flat))
    assert "size 9, not 6" in certificate_fault(replace(certificate, witness=flat))
    with pytest.raises(AssertionError, match="admits less"):
        next(checked_proof("slc", "aabaabaab", 2, 7))


def test_a_proof_does_not_carry_over_to_a_simpler_word():
    certificate = stored("ac-rivals")
    M = DFA(((0, 0),) * 5, ("a",) * 5)
    moved = replace(certificate, problem=Problem("ac", "a" * 16), witness=M)
    assert "proof" in certificate_fault(moved)


@pytest.mark.parametrize("proof", ["", "0\n", "not a proof", "1 2", "99999999999999 0\n0\n"])
def test_broken_proofs_are_rejected(proof):
    assert "proof" in certificate_fault(replace(stored("ac-rivals"), proof=proof))


@pytest.mark.parametrize(
    ("name", "problem", "fault"),
    [
        ("slc", Problem("slc", "aabaabaaa"), "not the word"),
        ("slc", Problem("binary-slc", "aabaabaab"), "not binary"),
        ("slc", Problem("ac", "aabaabaab"), "not an automaton"),
        ("ac-blocks", Problem("ac", "01101000"), "does not generate"),
        ("ac-blocks", Problem("ac", "01101001", 3), "in base 3"),
        ("ac-blocks", Problem("slc", "01101001"), "not a straight-line program"),
    ],
)
def test_wrong_witnesses_are_rejected(name, problem, fault):
    assert fault in certificate_fault(replace(stored(name), problem=problem))


WITNESSES = [
    smallest_slp(""),
    smallest_slp([0]),
    smallest_slp([0, 1, 0, 1, 0, 1]),
    smallest_dfa("zzzzzipzip", 3),
    ("a", "b", Copy(0, 6)),
]


@pytest.mark.parametrize("witness", WITNESSES)
def test_witnesses_survive_json(witness):
    assert read_witness(json.loads(json.dumps(witness_json(witness)))) == witness


@pytest.mark.parametrize(
    ("index", "change", "cause"),
    [
        (2, {"version": 2}, "version 2"),
        (2, {"format": "other"}, "not of the format"),
        (2, {"kind": "tree"}, "not 'tree'"),
        (2, {"rules": [[{"rule": 0}, 1]]}, "cyclic"),
        (2, {"rules": [[1]]}, "length 1"),
        (2, {"rules": [[1, {"rule": 5}]]}, "no rule"),
        (2, {"rules": [[1, 0.5]]}, "string or an integer"),
        (2, {"rules": [1]}, "list of lists"),
        (3, {"delta": [[0, 0, 9]], "tau": ["z"]}, "does not exist"),
        (3, {"delta": [[0, 0.0]], "tau": ["z"]}, "must be an integer"),
        (3, {"delta": []}, "not a state"),
        (3, {"q0": None}, "'q0' is missing"),
    ],
)
def test_malformed_witnesses_are_refused(index, change, cause):
    with pytest.raises(InputError, match=cause):
        read_witness(witness_json(WITNESSES[index]) | change)


def test_dot_draws_one_arrow_for_each_edge():
    P = smallest_slp("aabaabaabcaabaabaab")
    assert witness_dot(P).count("->") == size(P)


def test_dot_points_a_copy_at_its_source():
    assert "f3 -> f1 [style=dashed" in witness_dot(("a", "b", Copy(0, 2), Copy(1, 3)))


def test_dot_keeps_symbols_as_text():
    dot = witness_dot(SLP({S: ('"', "\\", "&amp;", "\n")}, S))
    for label in (r'"\""', r'"\\"', '"&amp;amp;"', r""" "'\\n'" """.strip()):
        assert f"label={label}, shape=box" in dot
