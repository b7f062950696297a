"""What the twins promise beyond agreeing with the literal code: input, limits and start-up."""

import os
import subprocess
import sys

import numpy as np
import pytest

from stringpred.errors import InputError, LimitError
from stringpred.factors import Copy
from stringpred_spec.engines import fast

WORD = [2, 0, 2, 1, 2, 3, 2, 0, 2, 1, 1]


def summary(run):
    n = len(run.predictions)
    return (
        [run.allowed(t) for t in range(n + 1)],
        run.predictions.tolist(),
        run.mistake_positions.tolist(),
        (run.next, run.best_mistakes, run.worst_mistakes, run.max_state_bits),
    )


def python(code, **env):
    done = subprocess.run(
        [sys.executable, "-c", code],
        env=os.environ | env,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_examples_of_the_paper():
    assert fast.lz77_factors([0, 1] * 4) == (0, 1, Copy(0, 6))
    assert fast.aligned_lengths([0, 1] * 4, 2) == [1, 1, 2, 4]


@pytest.mark.parametrize(
    "word",
    [
        tuple(WORD),
        bytes(WORD),
        np.array(WORD, np.int8),
        np.array(WORD, np.uint64),
        np.array(WORD, ">i4"),
        np.array(WORD, object),
        np.repeat(WORD, 2)[::2],
        np.frombuffer(bytes(WORD), np.uint8),
        list(np.array(WORD)),
    ],
)
def test_every_kind_of_word_gives_the_same_answers(word):
    assert fast.lz77_factors(word) == fast.lz77_factors(WORD)
    assert fast.lz77_lengths(word) == fast.lz77_lengths(WORD)
    assert summary(fast.lzp_run(word, 4)) == summary(fast.lzp_run(WORD, 4))
    assert summary(fast.hdp_run(word, 4, 2)) == summary(fast.hdp_run(WORD, 4, 2))


@pytest.mark.parametrize("offset", [254, 65_534, 2**32 - 2, 2**63 - 2, 2**64 - 2, 10**40])
def test_large_symbols_stay_exact(offset):
    word, sigma = [a + offset for a in WORD], offset + 4
    small, large = fast.lzp_run(WORD, 4), fast.lzp_run(word, sigma)
    assert fast.lz77_factors(word)[0] == offset + 2
    assert fast.lzp_votes(word, sigma, 7) == {offset: 1, offset + 1: 1, offset + 3: 1}
    assert large.allowed(7) == [offset, offset + 1, offset + 3]
    assert (large.predictions[1], large.allowed_count(1)) == (0, sigma)
    assert large.best_mistakes == small.best_mistakes
    guesses = [offset + small.allowed(t)[-1] for t in range(len(WORD))]
    assert large.first_disallowed(guesses) is None
    guesses[7] = offset + 2
    assert large.first_disallowed(guesses) == 7


@pytest.mark.parametrize("guess", [-1, 5, 2**63, -(10**30)])
def test_a_full_tie_still_allows_only_symbols(guess):
    run = fast.lzp_run([0, 1], 5)
    assert run.first_disallowed([4, 3]) is None
    assert run.first_disallowed([4, guess]) == 1


def test_a_base_beyond_the_word_completes_no_block():
    assert summary(fast.hdp_run(WORD, 4, 10**30)) == summary(fast.hdp_run(WORD, 4, 12))
    assert fast.aligned_lengths(WORD, 10**30) == [1] * len(WORD)
    assert fast.hdp_votes(WORD, 4, 10**30, 11) == dict.fromkeys(range(4), 1)
    assert fast.block_lower_bound(WORD, 10**30) == 4


def test_the_empty_word():
    assert fast.lz77_lengths([]) == fast.aligned_lengths([], 2) == []
    assert fast.lz77_factors([]) == ()
    assert fast.block_lower_bound([], 2) == 1
    for run in fast.lzp_run([], 2), fast.hdp_run([], 2, 2):
        assert summary(run) == ([[0, 1]], [], [], (0, 0, 0, 0))
        assert run.first_disallowed([]) is None


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fast.lz77_lengths("01"), "sequence of integers"),
        (lambda: fast.lz77_lengths([0, 1.5]), "sequence of integers"),
        (lambda: fast.lz77_lengths([10**30, None]), "sequence of integers"),
        (lambda: fast.lz77_lengths(np.zeros(3)), "sequence of integers"),
        (lambda: fast.lz77_lengths(np.zeros((2, 2), int)), "sequence of integers"),
        (lambda: fast.lz77_lengths(7), "sequence of integers"),
        (lambda: fast.lz77_factors([0, -1]), "negative"),
        (lambda: fast.lzp_run([0, 2], 2), "outside the alphabet"),
        (lambda: fast.lzp_run([], 0), "sigma must be"),
        (lambda: fast.hdp_run([0], 1, 1), "k must be"),
        (lambda: fast.aligned_lengths([0], 2.0), "k must be"),
        (lambda: fast.lzp_votes([0], 1, 2), "past the end"),
        (lambda: fast.lzp_run([0], 1).allowed(-1), "position must be"),
        (lambda: fast.lzp_run([0], 1).first_disallowed([]), "expected 1 predictions"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_limits():
    with pytest.raises(LimitError, match="prefix"):
        fast.lz77_lengths(range(fast.MAX_LENGTH + 1))
    with pytest.raises(LimitError, match="allowed_count"):
        fast.lzp_run([0], fast.MAX_LISTED + 1).allowed(0)


def test_a_run_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        fast.lzp_run(WORD, 4).predictions[0] = 1


def test_short_words_do_not_load_numba():
    code = """
import sys
from stringpred_spec.engines import fast
fast.lzp_run([0, 1] * 50, 2), fast.hdp_run([0, 1] * 50, 2, 2), fast.lz77_lengths([0] * 10_000)
print("numba" in sys.modules)
"""
    assert python(code) == "False"


def test_compiling_needs_no_writable_cache():
    """With only its notebook locator, numba finds no place for a cache, as on a read-only disk."""
    code = "from stringpred_spec import fast; print(fast.lz77_factors([0] * 5000))"
    printed = python(code, NUMBA_CACHE_LOCATOR_CLASSES="IPythonCacheLocator")
    assert printed == "(0, Copy(source=0, length=4999))"


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_a_forked_worker_can_sort_after_its_parent_did():
    code = """
import os, signal
from stringpred_spec.engines import fast
fast.aligned_lengths([0, 1] * 50, 2)
if (child := os.fork()) == 0:
    signal.alarm(60)
    fast.aligned_lengths([0, 1] * 50, 2)
    os._exit(0)
print(os.waitpid(child, 0)[1])
"""
    assert python(code, OMP_NUM_THREADS="2") == "0"
