"""`assert_conforms`, and the oracle's own answers against the literal code."""

import time
from functools import partial

import numpy as np
import oracle_variants as v
import pytest
from hypothesis import given

from stringpred import InputError, ac, slc
from stringpred.factors import expand, is_greedy
from stringpred.hdp import hdp
from stringpred.index import search
from stringpred.index.compressed import CompressedIndex, is_greedy_factors
from stringpred.index.naive import NaiveIndex
from stringpred.lz77 import sources
from stringpred.lzp import lzp
from stringpred_spec.engines import fast, indexes
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.strategies import factorizations, integer_words
from stringpred_spec.oracle import ConformanceError, answer, assert_conforms
from stringpred_spec.oracle.cases import TARGETS, cases
from stringpred_spec.oracle.requests import OPS, check_request, length_of, read_factors


def failure_of(*arguments, **options):
    with pytest.raises(ConformanceError) as caught:
        assert_conforms(*arguments, **options)
    return caught.value.failure


class Online:
    def __init__(self, sigma):
        self.sigma, self.seen = sigma, []

    def predict(self):
        return v.lzp([*self.seen, 0], self.sigma)[-1]

    def update(self, symbol):
        self.seen.append(symbol)


def literal_index(factors, queries):
    index = NaiveIndex(read_factors(factors))
    searches = {"ipc": partial(search.ipc, index), "ipm": partial(search.ipm, index)}
    return [(searches.get(kind) or getattr(index, kind))(*rest) for kind, *rest in queries]


@pytest.mark.parametrize(
    ("op", "code"),
    [
        ("lzp", {"predictor": lambda sigma: lzp(range(sigma)), "max_length": 4}),
        ("hdp", {"predictor": lambda sigma, k: hdp(k, range(sigma)), "max_length": 4}),
        ("lzp", {"predictor": Online, "max_length": 20}),
        ("lzp", {"function": lambda x, s: fast.lzp_run(x, s).predictions, "max_length": 5}),
        ("lz77", {"function": lambda x: map(np.int64, v.lz77(x)), "max_length": 5}),
        ("slc", {"function": slc, "max_length": 6}),
        ("ac", {"function": ac, "max_length": 5}),
        ("index", {"function": literal_index, "max_length": 3}),
        ("plurality", {"function": v.plurality, "max_length": 4, "measures": ["lzc"]}),
    ],
)
def test_functions_and_predictors_pass(op, code):
    (coverage,) = assert_conforms(op, strict=True, timeout=600, **code).ops
    assert coverage.longest == code["max_length"]
    assert coverage.passed > 40


def test_a_function_may_destroy_its_argument():
    def destructive(word):
        lengths = v.lz77(word)
        word.clear()
        return lengths

    for _ in "12":
        assert assert_conforms("lz77", destructive, max_length=5).ops[0].longest == 5


def test_the_error_shows_the_report():
    with pytest.raises(AssertionError) as caught:
        assert_conforms("hdp", partial(v.hdp, distinct=False), shrink_seconds=0)
    for part in ("FAILED hdp (wrong)", "votes", "allowed", "Algorithm 3, line 9", "replay=[{"):
        assert part in str(caught.value)


@pytest.mark.parametrize(
    ("function", "kind"),
    [
        (lambda x: [float(n) for n in v.lz77(x)], "malformed"),
        (lambda x: [n == 1 or n for n in v.lz77(x)], "malformed"),
        (lambda x: np.array(v.lz77(x), float), "malformed"),
        (lambda x: None, "malformed"),
        (lambda x: object(), "malformed"),
        (lambda x: x[1], "crash"),
        (lambda x: exit(0), "crash"),
        (lambda x: time.sleep(600), "hang"),
    ],
)
def test_other_results_are_named(function, kind):
    timeout = 0.05 if kind == "hang" else 600
    assert failure_of("lz77", function, timeout=timeout).kind == kind


def test_a_crash_is_shrunk_and_shows_its_traceback():
    failure = failure_of("lz77", lambda x: v.lz77(bytes(x)))
    assert failure.request["word"] == [256]
    assert "bytes must be in range" in failure.stderr


def test_a_limit_that_is_off_by_one_is_found(tmp_path):
    function = lambda x: v.lz77(x[:76])  # noqa: E731
    assert assert_conforms("lz77", function, max_length=76).passed
    failure = failure_of("lz77", function, max_length=77, save_to=tmp_path)
    assert failure.request["word"] == [0] * 77
    assert failure.target.startswith("at-limit")


def test_nothing_tested_is_a_failure():
    assert failure_of("lz77", v.lz77, max_length=0).kind == "nothing-tested"


@pytest.mark.parametrize(
    ("op", "options", "cause"),
    [
        ("lz78", {"function": len}, "no op 'lz78'"),
        ("lzp", {}, "either a function"),
        ("lzp", {"predictor": lzp("ab")}, "a function that makes one"),
        ("lz77", {"predictor": Online}, "not as lz77"),
        ("lz77", {"function": len, "profile": "fast"}, "quick, standard or deep"),
        ("lz77", {"function": len, "max_length": 1e3}, "max_length must be an integer"),
        ("lz77", {"function": len, "timeout": 0}, "positive number"),
        ("lz77", {"function": len, "replay": [{"op": "lz77"}]}, "needs the key word"),
    ],
)
def test_misuse_is_refused(op, options, cause):
    with pytest.raises(InputError, match=cause):
        assert_conforms(op, **options)


@pytest.mark.parametrize("op", OPS)
def test_every_case_is_valid_and_has_its_own_id(op):
    found = list(cases(op, Profile.QUICK))
    assert len({case.id for case in found}) == len(found) > 300
    for case in found:
        assert check_request(case.request) == case.request
        assert case.target in TARGETS


def test_quick_reaches_the_sizes_at_which_fast_code_breaks():
    lengths = [c.expected.canonical["lengths"] for c in cases("lz77", Profile.QUICK)]
    assert max(map(len, lengths)) > 2**16
    assert max(max(each, default=0) for each in lengths) > 2**16
    for op in ("lzp", "hdp"):
        case = [c for c in cases(op, Profile.QUICK) if c.target == "large-count"][-1]
        n = length_of(case.request)
        assert max(case.expected.elections.votes(n - (1 if op == "lzp" else 20)).values()) >= 2**16
    for op in ("index", "lzp_step"):
        assert max(length_of(case.request) for case in cases(op, Profile.QUICK)) > 2**64


@given(factorizations(letters=(0, 1, 2)))
def test_the_written_and_the_compressed_index_agree(R):
    written, compressed = indexes.open_index(R), CompressedIndex(R)
    assert tuple(written.x) == expand(R)
    i, j = written.n // 2, written.n - 1
    for kind, *rest in (["sa", i], ["isa", i], ["lce", i, j], ["ipc", j, 0], ["ipm", j, 0]):
        assert getattr(written, kind)(*rest) == getattr(compressed, kind)(*rest)
    assert indexes.greedy(R) == is_greedy(R)
    length = (written.n - i + 1) // 2
    assert written.sources(i, length, 10**6) == sources(written.x, i, length)


def test_greed_on_a_long_word_looks_at_the_start_of_the_last_factor():
    for last in ([0, 2**30], [2**30, 2], 0, 1):
        R = read_factors([0, [0, 2**30], last])
        assert indexes.greedy(R) == is_greedy_factors(R) == (last == 1)


@given(integer_words(max_length=40, sigma=300))
def test_the_public_strategy_feeds_the_reference(word):
    reply = answer({"id": 0, "op": "lzp", "word": word, "sigma": 300})
    assert reply["predictions"] == v.lzp(word, 300)
