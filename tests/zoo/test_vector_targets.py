"""For each `target`, a faulty program that its vectors expose, judged from the vectors alone."""

import json
import subprocess
from functools import cache, partial

import pytest

from spec.oracle import oracle_variants as v
from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle.cases import TARGETS
from stringpred_spec.oracle.requests import OPS
from stringpred_spec.oracle.vectors import vectors


def as_greedy(factors, queries):
    """Reads the word from the greedy factors' lengths, as if the given ones had them."""
    lengths = v.lz77(v.expand(factors))
    return v.index(factors, queries) if len(lengths) == len(factors) else [0] * len(queries)


def own_alphabet(word, sigma):
    ranks = {a: i for i, a in enumerate(sorted(set(word)))}
    return v.lzp([ranks[a] for a in word], len(ranks))


def in_single_precision(n):
    return n >> (spare := max(0, n.bit_length() - 24)) << spare


# A string is a program of the zoo with its switches.
FAULTY = {
    "exhaustive": ("lzp", "automaton clone-count-zero=1"),
    "overlap": ("lz77", partial(v.lz77, overlap=False)),
    "structured": ("klz77", "hashes trust=1 hash-bits=32"),
    "random": ("hdp", "hashes trust=1 hash-of-hashes=1"),
    "unused-symbols": ("lzp", own_alphabet),
    "near-power": ("klz77", partial(v.klz77, levels=6)),
    "cut-off-block": ("klz77", "tuples no-cut-off=1"),
    "large-base": ("klz77", lambda x, k: v.klz77(x, max(2, k % 256))),
    "wide-symbols": ("lz77", lambda x: v.lz77([a % 2**32 for a in x])),
    "large-alphabet": ("hdp", "tuples fan-out=64"),
    "long-factor": ("lz77", "chains longest=258"),
    "far-source": ("lz77", "chains window=4096"),
    "large-count": ("lzp", "automaton count-bits=8"),
    "many-factors": ("lzp_step", lambda R, *rest: v.lzp_step(R[:256], *rest)),
    "not-greedy": ("index", as_greedy),
    "past-2^24": ("index", in_single_precision),
    "past-2^32": ("index", lambda n: n % 2**32),
    "past-2^53": ("index", lambda n: int(float(n))),
    "past-2^64": ("index", lambda n: n % 2**64),
    "close-count": ("hdp", "tuples count-most=255"),
    "split-count": ("lzp", "automaton clone-count-bits=8"),
    "fan-out": ("lzp", "automaton clone-oldest=8"),
    "crowded-match": ("lz77", "chains chain=256"),
    "deep-context": ("lzp", "array sort-depth=256"),
    "window": ("lzp", "array window=2048"),
    "recall": ("lz77", "automaton most-states=4096"),
    "packed-key": ("hdp", "tuples radix=256"),
    "distinct-blocks": ("hdp", "tuples new-at=512"),
    "top-level": ("hdp", "tuples levels=11"),
    "one-difference": ("hdp", "hashes trust=1 modulus=2305843009213693951 hashed-symbols=64"),
    "thue-morse-hash": ("hdp", "hashes trust=1 hash-bits=32"),
    "known-hash": ("hdp", "hashes trust=1 base=1000003 modulus=1000000007"),
    "birthday": ("hdp", "hashes trust=1 base=12345 modulus=32749"),
}


@cache
def vectors_of(op):
    return list(vectors(Profile.QUICK, [op], 400 if op == "lzp_step" else 5000))


def is_allowed(vector, reply):
    def fits(key, choices):
        if key not in ("predictions", "answers", "factors"):
            return choices is None or reply[key] in choices
        return len(reply[key]) == len(choices) and all(
            each is None or a in each for a, each in zip(reply[key], choices, strict=True)
        )

    return all(fits(key, choices) for key, choices in vector["allowed"].items())


def replies(zoo, program, requests):
    if isinstance(program, str):
        lines = "".join(json.dumps(request) + "\n" for request in requests)
        text = subprocess.check_output([zoo, *program.split()], input=lines, text=True)
        yield from map(json.loads, text.splitlines())
        return
    for request in requests:
        op = OPS[request["op"]]
        result = program(*(request[key] for key in op.takes))
        yield dict(zip(op.gives, result if len(op.gives) > 1 else [result], strict=True))


def test_each_target_has_a_faulty_program():
    """`at-limit` depends on what a program declares, so it has no vectors."""
    assert set(TARGETS) - set(FAULTY) == {"at-limit", "new-process"}


@pytest.mark.parametrize("target", FAULTY)
def test_the_vectors_of_a_target_expose_its_fault(zoo, target):
    op, program = FAULTY[target]
    program = v.narrowed(op, program) if target.startswith("past") else program
    found = [vector for vector in vectors_of(op) if vector["target"] == target]
    if isinstance(program, str):
        found = [vector for vector in found if vector["sigma"] <= 2**17]
        right = replies(zoo, program.split()[0], [vector["request"] for vector in found])
        assert all(map(is_allowed, found, right))
    got = replies(zoo, program, [vector["request"] for vector in found])
    assert not all(map(is_allowed, found, got))


def test_the_vectors_for_a_new_process_expose_memory_outside_the_state():
    """The faulty program keeps the history to itself, so after a restart it has none."""
    vector = next(each for each in vectors_of("step") if each["target"] == "new-process")
    request, cut = vector["request"], vector["request"]["cuts"][-1]
    x, predict = request["symbols"], partial(v.lzp, sigma=request["sigma"])
    assert (request["predictor"], request["restart"]) == ("lzp", True)
    assert is_allowed(vector, {"predictions": predict(x)})
    assert not is_allowed(vector, {"predictions": predict(x[:cut]) + predict(x[cut:])})
