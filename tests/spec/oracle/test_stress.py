"""The strains are what they claim to be, and the released cases stand beside them."""

from hashlib import sha256

import pytest

from stringpred_spec.engines import fast
from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle import stress
from stringpred_spec.oracle.cases import cases, cases_at_limits
from stringpred_spec.oracle.limits import Limits
from stringpred_spec.oracle.stress.collisions import binary_pair, thue_morse_pair

RELEASED = {
    "lz77": "7cee3b92250b",
    "klz77": "8bfd269bfbfb",
    "lzp": "2ac55aacd331",
    "hdp": "37044abc4c16",
    "plurality": "36c37d3b4be4",
    "slc": "5e407ce95b21",
    "ac": "a7531ac88bf0",
    "index": "dc9be2d994ad",
    "lzp_step": "b9d9609dbecb",
}


@pytest.mark.parametrize("op", RELEASED)
def test_the_released_ids_stay(op):
    ids = [case.id for case in cases(op, Profile.QUICK) if case.target not in stress.TARGETS]
    assert sha256(" ".join(ids).encode()).hexdigest()[:12] == RELEASED[op]


@pytest.mark.parametrize("op", ["lzp", "hdp"])
def test_each_vote_that_is_asked_is_won_by_one(op):
    margins = []
    for strain in (s for s in stress.strains(op, Profile.QUICK) if len(s.word) <= 5000):
        x, sigma = strain.word, max(strain.word) + 1
        for t in strain.asks[:2] + strain.asks[-2:]:
            votes = (
                fast.lzp_votes(x, sigma, t)
                if op == "lzp"
                else fast.hdp_votes(x, sigma, strain.k, t)
            )
            *_, second, first = sorted([0, *votes.values()])
            margins.append(first - second)
    assert len(margins) > 150
    assert set(margins) == {1}


@pytest.mark.parametrize(
    ("pair", "base", "modulus"),
    [
        (thue_morse_pair(128), 131, 2**32),
        (thue_morse_pair(1024), 1_000_003, 2**64),
        (binary_pair(257, 2**61 - 1), 257, 2**61 - 1),
    ],
)
def test_the_pairs_collide(pair, base, modulus):
    hashes = {sum(a * pow(base, i, modulus) for i, a in enumerate(x)) % modulus for x in pair}
    assert (pair[0] != pair[1], len(hashes)) == (True, 1)


def test_a_declared_length_gets_as_many_blocks_as_fit():
    (case,) = cases_at_limits("hdp", Limits(max_length=10**6), Profile.QUICK)
    assert (case.target, len(case.request["word"])) == ("birthday", 10**6)
