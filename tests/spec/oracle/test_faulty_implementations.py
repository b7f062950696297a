"""`quick` catches each faulty implementation and shrinks its failure, and passes the right ones."""

from functools import partial

import numpy as np
import oracle_variants as v
import pytest

from stringpred_spec.engines import fast, solvers
from stringpred_spec.oracle import ConformanceError, assert_conforms


def failure_of(op, function, tmp_path, **options):
    options = {"shrink_seconds": 120, "timeout": 120, **options}
    with pytest.raises(ConformanceError) as caught:
        assert_conforms(op, function, save_to=tmp_path, **options)
    return caught.value.failure


def low_byte(word):
    return [a % 256 for a in word]


# Each fault, with the least request that shows it. Whatever is not given is not asserted.
FAULTY = {
    "no-overlap": ("lz77", partial(v.lz77, overlap=False), {"word": [0, 0, 0]}),
    "appended-symbol": ("lz77", partial(v.lz77, appended=1), {"word": [0, 0, 1]}),
    "symbols-as-bytes": ("lz77", lambda x: v.lz77(low_byte(x)), {"word": [0, 0, 256]}),
    "symbols-as-16-bits": (
        "lz77",
        lambda x: v.lz77([a % 2**16 for a in x]),
        {"word": [0, 0, 2**16]},
    ),
    "zero-ends-the-string": ("lz77", lambda x: v.lz77(x[: [*x, 0].index(0)]), {"word": [0]}),
    "16-bit-length": ("lz77", v.lz77_capped, {"word": [0] * (2**16 + 1)}),
    "no-cut-off-block": ("klz77", partial(v.klz77, cut_off=False), {"word": [0] * 5, "k": 3}),
    "unaligned-source": ("klz77", partial(v.klz77, aligned=False), {}),
    "six-levels": ("klz77", partial(v.klz77, levels=6), {"word": [0] * 193, "k": 2}),
    "base-always-2": ("klz77", lambda x, k: v.klz77(x, 2), {"word": [0] * 4, "k": 3}),
    "latest-occurrence-decides": ("lzp", partial(v.lzp, heard=slice(-1, None)), {}),
    "first-64-voters": ("lzp", partial(v.lzp, heard=slice(64)), {}),
    "no-voters-after-a-mistake": ("lzp", partial(v.lzp, restart=False), {}),
    "8-bit-counts": ("lzp", partial(v.lzp_narrow, dtype=np.uint8), {}),
    "16-bit-counts": (
        "lzp",
        partial(v.lzp_narrow, dtype=np.uint16),
        {"word": [0] * (2**16 + 1) + [1, 0, 0], "sigma": 2},
    ),
    "predicts-a-byte": ("lzp", lambda x, s: low_byte(v.lzp(x, s)), {"word": [256, 256, 0]}),
    "vote-per-occurrence": ("hdp", partial(v.hdp, distinct=False), {}),
    "lowest-level-votes": ("hdp", partial(v.hdp, highest=False), {}),
    "one-length-votes": ("plurality", partial(v.plurality, one_length=True), {}),
    "binary-rules": ("slc", solvers.binary_slc, {"word": [0, 0, 0]}),
    "distinct-blocks": ("ac", fast.block_lower_bound, {}),
    "prefix-sorts-last": ("index", partial(v.index, end=[2**99]), {"factors": [0, 0]}),
    "copy-by-memcpy": ("index", partial(v.index, overlap=False), {"factors": [1, [0, 2]]}),
    "source-never-moves": ("lzp_step", partial(v.lzp_step, same_source=True), {}),
}
SLOW_TO_SHRINK = {"first-64-voters", "8-bit-counts", "source-never-moves", "vote-per-occurrence"}


@pytest.mark.parametrize("name", FAULTY)
def test_quick_catches_a_wrong_answer(name, tmp_path):
    op, function, least = FAULTY[name]
    budget = {"shrink_seconds": 0.3} if name in SLOW_TO_SHRINK else {}
    failure = failure_of(op, function, tmp_path, **budget)
    assert failure.kind == "wrong"
    assert failure.got not in failure.allowed
    assert {key: failure.request[key] for key in least} == least
    again = failure_of(op, function, tmp_path, replay=failure.saved or [failure.request])
    assert (again.request, again.got) == (failure.request, failure.got)


@pytest.mark.parametrize("window", [200, 2**15])
def test_a_sliding_window_is_shrunk_to_its_width(window, tmp_path):
    def windowed(word):
        return v.lz77(word, window=window) if len(word) > window else fast.lz77_lengths(word)

    small = window < 1000
    failure = failure_of("lz77", windowed, tmp_path, shrink_seconds=600 if small else 0)
    assert failure.kind == "wrong"
    assert len(failure.request["word"]) == window + 3 if small else failure.target


@pytest.mark.parametrize(
    ("op", "narrow", "least"),
    [
        ("index", lambda n: n % 2**32, 2**32),
        ("index", lambda n: int(float(n)), 2**53),
        ("lzp_step", lambda n: n % 2**32, 2**32),
        ("lzp_step", lambda n: int(float(n)), 2**53),
    ],
)
def test_narrow_lengths_are_caught_where_long_words_are_declared(op, narrow, least, tmp_path):
    function = v.narrowed(op, narrow)
    failure = failure_of(op, function, tmp_path, max_length=4 * least, shrink_seconds=0)
    assert failure.kind == "wrong"
    assert least <= max(e[1] for e in failure.request["factors"] if isinstance(e, list)) < 4 * least


def test_a_huge_index_request_shrinks_to_one_copy_and_one_query(tmp_path):
    def clamped(factors, queries):
        answers = v.narrowed("index", int)(factors, queries)
        return [a if q[0] != "lce" else a % 2**21 for q, a in zip(queries, answers, strict=True)]

    request = failure_of("index", clamped, tmp_path, max_length=2**30).request
    assert len(request["queries"]) == 1
    assert len(request["factors"]) == 2
    assert 2**21 - 1 <= request["factors"][1][1] <= 2**21 + 1


PEEKING = {
    "lzp": ("lzp", partial(v.lzp, choose=v.peek), 1),
    "hdp": ("hdp", partial(v.hdp, choose=v.peek), 1),
    "plurality": ("plurality", partial(v.plurality, choose=v.peek), 1),
    "lzp_step": ("lzp_step", partial(v.lzp_step, choose=v.peek), None),
    "two-ahead": ("lzp", partial(v.lzp, choose=partial(v.peek, ahead=2)), 1),
    "by-length": ("lzp", partial(v.lzp, choose=lambda tied, x, t: tied[-(len(x) > 40)]), 41),
    "only-late": ("lzp", partial(v.lzp, choose=partial(v.peek, after=200)), 201),
}


@pytest.mark.parametrize("name", PEEKING)
def test_quick_catches_a_peek_at_ties(name, tmp_path):
    op, function, length = PEEKING[name]
    failure = failure_of(op, function, tmp_path)
    (earlier,) = failure.earlier
    assert failure.kind == "peek"
    if length is not None:
        assert earlier["word"][: failure.step] == failure.request["word"][: failure.step]
        assert max(len(earlier["word"]), len(failure.request["word"])) == length
    assert failure_of(op, function, tmp_path, replay=[earlier, failure.request]).kind == "peek"


def test_ties_settled_by_chance_are_caught(tmp_path):
    assert failure_of("lzp", partial(v.lzp, choose=v.by_chance(0)), tmp_path).kind == "peek"


CORRECT = {
    "lzp-greatest": ("lzp", partial(v.lzp, choose=v.greatest), 300),
    "lzp-repeat-last": ("lzp", partial(v.lzp, choose=v.repeat_last), 40),
    "hdp-greatest": ("hdp", partial(v.hdp, choose=v.greatest), 40),
    "plurality-greatest": ("plurality", partial(v.plurality, choose=v.greatest), 4),
    "step-greatest-rightmost": (
        "lzp_step",
        partial(v.lzp_step, choose=v.greatest, find=str.rfind),
        300,
    ),
}


@pytest.mark.parametrize("name", CORRECT)
def test_other_tie_breaks_pass_unless_strict(name, tmp_path):
    op, function, max_length = CORRECT[name]
    (coverage,) = assert_conforms(op, function, max_length=max_length, timeout=600).ops
    assert coverage.passed > 200
    assert coverage.longest == max_length
    failure = failure_of(op, function, tmp_path, strict=True)
    assert (failure.kind, failure.got, failure.allowed) == ("not-canonical", 1, [0])


@pytest.mark.parametrize(
    ("op", "function", "max_length"),
    [
        ("lz77", v.lz77, 5000),
        ("klz77", v.klz77, 300),
        ("index", partial(v.index, pick=max), 300),
        ("lzp_step", partial(v.lzp_step, find=str.rfind), 40),
    ],
)
def test_strict_leaves_matches_and_sources_free(op, function, max_length):
    assert assert_conforms(op, function, strict=True, max_length=max_length, timeout=600).passed


def test_no_declared_length_spares_a_naive_index_the_huge_words():
    (coverage,) = assert_conforms("index", v.narrowed("index", lambda n: n % 2**13)).ops
    assert 4000 < coverage.longest <= 4096
    assert coverage.skipped["the default max_length of 4096"] >= 8
