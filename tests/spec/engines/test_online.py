"""`online` against the reference."""

from itertools import product

import numpy as np
import pytest

from stringpred.errors import InputError
from stringpred.hdp import hdp
from stringpred.lzp import lzp
from stringpred.protocol import mistakes, states
from stringpred.sequences import NAMED_SEQUENCES
from stringpred_spec import online, predict


@pytest.mark.parametrize(("name", "k"), [("lzp", 2), ("hdp", 2), ("hdp", 3)])
def test_every_round_is_the_references(name, k):
    for alphabet, n in [("ba", 7), ((7, 300, 5), 4)]:
        literal = lzp(alphabet) if name == "lzp" else hdp(k, alphabet)
        for x in product(alphabet, repeat=n):
            p = online(name, alphabet, k)
            for t, s in enumerate(states(literal, x)):
                assert (p.predict(), p.allowed()) == (literal.predict(s), literal.allowed(s))
                if t < n:
                    p.update(x[t])
            assert (p.length, p.mistakes) == (n, mistakes(literal, x))


@pytest.mark.parametrize("name", ["lzp", "hdp"])
def test_a_long_stream_of_numpy_integers(name):
    x = np.array([int(a) for a in NAMED_SEQUENCES["fibonacci"].prefix(5000)], np.int8)
    p, wrong = online(name, np.arange(2)), []
    for t, a in enumerate(x):
        wrong += [t] * int(p.predict() != a)
        p.update(a)
    assert wrong == predict(x, predictor=name).mistake_positions


def test_bad_input_changes_nothing():
    p = online("lzp", "ab")
    for symbol in ("c", "ab", "", 0):
        with pytest.raises(InputError, match="not in the alphabet"):
            p.update(symbol)
    assert p.length == 0
    for arguments in [("plurality", "ab"), ("lzp", ""), ("lzp", "aa"), ("hdp", "ab", 1)]:
        with pytest.raises(InputError):
            online(*arguments)
