"""Words too long for the literal code: closed forms, single votes, and the LZP written in C."""

import itertools
import json
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from stringpred.factors import entry_length, expand
from stringpred_spec.engines import fast
from stringpred_spec.engines.fast.lz77 import sorted_bounds
from stringpred_spec.engines.fast.scan import scan_bounds
from stringpred_spec.engines.fast.text import read_word

N = 140_000
"""Half of it is past 65,536."""


def de_bruijn(order):
    """Append 1 unless that repeats a window, and otherwise 0."""
    word, window, seen = [0] * order, 0, {0}
    while len(seen) < 2**order:
        window = (2 * window + 1) % 2**order
        window -= window in seen
        seen.add(window)
        word.append(window % 2)
    return np.array(word)


def fan(n):
    """0 1 0 2 0 3 ...: after each 0, all the symbols so far tie."""
    return np.where(np.arange(n) % 2, np.arange(n) // 2 + 1, 0)


FAMILIES = {
    "one defect": lambda rng: (np.arange(N) == N // 2).astype(int),
    "growing runs": lambda rng: np.isin(np.arange(N), np.arange(600).cumsum()).astype(int),
    "sparse": lambda rng: (rng.random(N) < 0.01).astype(int),
    "Thue-Morse": lambda rng: np.array([t.bit_count() % 2 for t in range(N)]),
    "de Bruijn": lambda rng: de_bruijn(15),
    "four letters": lambda rng: rng.integers(0, 4, N // 4),
    "Zipf": lambda rng: rng.zipf(1.3, N // 4) % 100_000,
    "fan": lambda rng: fan(N),
}


@pytest.fixture(scope="module", params=FAMILIES)
def word(request):
    return FAMILIES[request.param](np.random.default_rng(0))


def winners(votes, sigma):
    top = max(votes.values(), default=0)
    return [a for a, count in votes.items() if count == top] or list(range(sigma))


def sample(run):
    """Mistakes are where a vote is close, so they are the positions worth a recount."""
    n, mistakes = len(run.predictions), run.mistake_positions
    return [n, n // 3, *mistakes[len(mistakes) // 2 :][:2].tolist(), *mistakes[-1:].tolist()]


def test_lzp_agrees_with_a_recount(word):
    sigma = int(word.max()) + 1
    run = fast.lzp_run(word, sigma)
    for t in sample(run):
        assert run.allowed(t) == winners(fast.lzp_votes(word, sigma, t), sigma)


@pytest.mark.parametrize("k", [2, 7])
def test_hdp_agrees_with_a_recount(word, k):
    sigma = int(word.max()) + 1
    run = fast.hdp_run(word, sigma, k)
    for t in sample(run):
        assert run.allowed(t) == winners(fast.hdp_votes(word, sigma, k, t), sigma)


def test_factors_spell_the_word(word):
    R = fast.lz77_factors(word)
    assert expand(R) == tuple(word.tolist())
    assert list(map(entry_length, R)) == fast.lz77_lengths(word)


@pytest.mark.parametrize("n", [255, 256, 257, 513, 5000, N])
def test_scanning_agrees_with_sorting(n):
    thue_morse = [t.bit_count() % 2 for t in range(n)]
    for word in thue_morse, [0] * n + [1] + [0] * n, [*thue_morse, *thue_morse, 2]:
        text = read_word(word)
        assert scan_bounds(text.codes) == sorted_bounds(text).tolist()


def test_scanning_gives_up_on_many_factors():
    assert scan_bounds(np.random.default_rng(0).integers(0, 4, N, np.uint8)) is None


def test_one_defect_has_the_closed_form():
    word = [0] * (N // 2) + [1] + [0] * (N // 2)
    assert fast.lz77_lengths(word) == [1, N // 2 - 1, 1, N // 2]
    run = fast.lzp_run(word, 2)
    assert run.mistake_positions.tolist() == [N // 2]
    assert (run.allowed(N), run.next) == ([0, 1], 1)


def test_growing_ties_share_their_memory():
    """Written out, the allowed sets of this word would have over 10^9 members."""
    word = fan(N)
    run = fast.lzp_run(word, N)
    assert run.allowed(N - 1) == list(range(1, N // 2))
    assert len(run._winners.pool) <= N
    latest = np.roll(word, 2)
    assert run.first_disallowed(latest) is None
    latest[N - 101] += 1  # The right symbol, which has not had a vote yet.
    assert run.first_disallowed(latest) == N - 101


@pytest.fixture(scope="module")
def ask_c(tmp_path_factory):
    if (compiler := shutil.which("cc")) is None:
        pytest.skip("needs a C compiler")
    binary = tmp_path_factory.mktemp("c") / "lzp"
    source = Path(__file__).parents[4] / "examples" / "lzp.c"
    flags = ["-std=c99", "-O2", "-Wall", "-Wextra", "-pedantic"]
    subprocess.run([compiler, *flags, "-o", binary, source], check=True)

    def ask(*requests):
        lines = "\n".join(r if isinstance(r, str) else json.dumps(r) for r in requests)
        done = subprocess.run(
            [binary], input=lines, capture_output=True, text=True, check=True, timeout=300
        )
        return [json.loads(line) for line in done.stdout.splitlines()]

    return ask


def assert_c_agrees(ask_c, words, sigma):
    for op, key, twin in (
        ("lz77", "lengths", fast.lz77_lengths),
        ("lzp", "predictions", lambda x: fast.lzp_run(x, sigma).predictions.tolist()),
    ):
        requests = [{"id": i, "op": op, "word": x, "sigma": sigma} for i, x in enumerate(words)]
        assert ask_c(*requests) == [{"id": i, key: twin(x)} for i, x in enumerate(words)]


def test_c_agrees_on_long_words(ask_c, word):
    assert_c_agrees(ask_c, [word.tolist()], int(word.max()) + 1)


def test_c_agrees_on_all_short_words(ask_c):
    assert_c_agrees(ask_c, [x for n in range(7) for x in itertools.product(range(3), repeat=n)], 3)


def test_c_refuses_bad_requests_and_goes_on(ask_c):
    *refusals, hello = ask_c(
        '{"id": "',
        {"id": 1, "op": "hdp", "word": [], "sigma": 2, "k": 2},
        {"id": 2, "op": "lzp", "word": [2], "sigma": 2},
        {"id": 3, "op": "lz77", "word": [0.5]},
        {"id": 4, "op": "lz77", "note": {"word": [0]}},
        {"id": '"}', "op": "lzp", "word": [0], "sigma": 10**30},
        {"id": 10**30, "op": "hello", "protocol": 1},
    )
    assert [(reply["id"], reply["error"]) for reply in refusals] == [
        (None, "invalid"),
        (1, "unsupported"),
        (2, "invalid"),
        (3, "invalid"),
        (4, "invalid"),
        ('"}', "too_large"),
    ]
    assert (hello["id"], sorted(hello["ops"])) == (10**30, ["lz77", "lzp"])
