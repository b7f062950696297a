"""Section A.2: few mistakes mean few simple words, because the mistakes describe the word.

Here k is a number of mistakes. The constants are in proofs_notes/constants-counting.md.
"""

from collections import Counter
from functools import lru_cache
from itertools import pairwise, product
from math import comb

from stringpred.arithmetic import ceil_log
from stringpred.measures import count_at_most
from stringpred.mistake_code import decode_mistakes, encode_mistakes
from stringpred.protocol import mistakes
from stringpred_spec.formats.alphabets import with_spare
from stringpred_spec.language import (
    Also,
    AtMost,
    Equal,
    LogAtMost,
    Theorem,
    claim,
    integers,
    one_of,
    tightest,
    words,
)
from stringpred_spec.language.domains.long_words import large_words
from stringpred_spec.language.domains.measures import measures, named_measure
from stringpred_spec.language.domains.predictors import named_predictor, predictors
from stringpred_spec.paper.bounds.plurality import count_bound

_RUNS = words(1, binary=(5, 7, 10), wide=(3, 4, 5), beyond=32, symmetry="order") * predictors()
_LENGTHS = integers("n", 1, up_to=(6, 9, 11))


@lru_cache(maxsize=64)
def _runs(n: int, predictor: str, alphabet: str) -> dict[tuple[str, ...], tuple[int, str]]:
    """For each word of length n: the number of mistakes, and the description."""
    P = named_predictor(predictor, alphabet)
    return {u: (mistakes(P, u), encode_mistakes(P, u)) for u in product(alphabet, repeat=n)}


def _classes(n: int, predictor: str, measure: str) -> list[tuple[int, int, int]]:
    """For each complexity m of a binary word: |S_(n,m)|, and in it the greatest k and L(u)."""
    C, runs = named_measure(measure).C, _runs(n, predictor, "ab")
    rated = [(C(u), k, len(code)) for u, (k, code) in runs.items()]
    return [
        (
            count_at_most(C, "ab", n, m),
            max(k for c, k, _ in rated if c <= m),
            max(L for c, _, L in rated if c <= m),
        )
        for m in sorted({c for c, _, _ in rated})
    ]


@claim(
    "mistakes-describe-word",
    refs=["section-a.2"],
    over=_RUNS,
    rests_on=["protocol-correct"],
    by=[Also(large_words() * one_of("predictor", "hdp-3"))],
)
def mistakes_describe_word(x: str, predictor: str) -> Equal:
    """The predictor, the length, and the places and true symbols of the mistakes give back x."""
    P = named_predictor(predictor, with_spare(x))
    return Equal(decode_mistakes(P, len(x), encode_mistakes(P, x)), tuple(x))


@claim(
    "description-length-as-printed",
    refs=["eq-42"],
    over=words(1, binary=5, wide=0) * predictors(),
    expected="refuted",
    erratum="convention",
)
def description_length_as_printed(x: str, predictor: str) -> LogAtMost:
    """Over two letters, the description of k mistakes has at most (k + 1)(log n + log σ) bits.

    Each number in the description takes a whole number of bits.
    """
    P = named_predictor(predictor, "ab")
    return LogAtMost(2 ** len(encode_mistakes(P, x)), (len(x) * 2) ** (mistakes(P, x) + 1))


@claim("description-length", refs=["eq-42"], over=_RUNS, corrects="description-length-as-printed")
def description_length(x: str, predictor: str) -> AtMost:
    """The description of k mistakes has at most (k + 1)(⌈log(n + 1)⌉ + ⌈log σ⌉) bits."""
    P = named_predictor(predictor, with_spare(x))
    width = ceil_log(2, len(x) + 1) + ceil_log(2, len(P.alphabet))
    return AtMost(len(encode_mistakes(P, x)), (mistakes(P, x) + 1) * width)


@claim(
    "descriptions-prefix-free",
    refs=["section-a.2"],
    over=_LENGTHS * predictors(),
    rests_on=["mistakes-describe-word"],
)
def descriptions_prefix_free(n: int, predictor: str) -> bool:
    """Among binary words of length n, no description is a prefix of another."""
    codes = sorted(code for _, code in _runs(n, predictor, "ab").values())
    return not any(w.startswith(v) for v, w in pairwise(codes))


@claim(
    "count-at-most-descriptions",
    refs=["eq-43"],
    over=_LENGTHS * predictors() * measures(),
    rests_on=["descriptions-prefix-free", "counting-correct"],
)
def count_at_most_descriptions(n: int, predictor: str, measure: str) -> AtMost:
    """N_C(n, m) is at most the longest description of a binary word of length n with C ≤ m."""
    return tightest(
        LogAtMost(count, 2**L, trivial=n) for count, _, L in _classes(n, predictor, measure)
    )


@claim(
    "mistake-distribution",
    refs=["section-a.2"],
    over=integers("n", 0, up_to=(4, 6, 7)) * predictors() * one_of("alphabet", "a", "ab", "abc"),
    rests_on=["mistakes-describe-word"],
    by=[Theorem("mistake_distribution", "every predictor, alphabet and length")],
)
def mistake_distribution(n: int, predictor: str, alphabet: str) -> Equal:
    """A predictor makes exactly k mistakes on exactly C(n, k) (σ - 1)^k words of length n.

    This goes past the paper, and gives equation 44 without a code.
    """
    found = Counter(k for k, _ in _runs(n, predictor, alphabet).values())
    return Equal(
        [found[k] for k in range(n + 1)],
        [comb(n, k) * (len(alphabet) - 1) ** k for k in range(n + 1)],
    )


@claim(
    "counting-criterion-necessary",
    refs=["thm-2.1", "eq-41", "eq-44"],
    over=_LENGTHS * predictors() * measures(),
    rests_on=["mistake-distribution", "counting-correct"],
    by=[Theorem("counting_criterion_necessary", "every measure, predictor and alphabet")],
)
def counting_criterion_necessary(n: int, predictor: str, measure: str) -> AtMost:
    """If no word of length n with C ≤ m costs over k mistakes, N_C(n, m) ≤ k (log n + log σ).

    This is for any measure and predictor, and n ≥ 1. More sharply, those words number at most
    Σ C(n, j) (σ - 1)^j over j ≤ k. The finite check takes σ = 2.
    """
    return tightest(
        AtMost(count, min(count_bound(n, 2, k), (2 * n) ** k), trivial=2**n)
        for count, k, _ in _classes(n, predictor, measure)
    )


@claim(
    "counting-bound-is-quasilinear",
    refs=["thm-2.1", "eq-9", "eq-44", "eq-45"],
    over=integers("n", 1, up_to=(20, 100, 300), beyond=10**9)
    * one_of("sigma", 1, 2, 3, 256)
    * integers("m", 0, up_to=(3, 5, 9), beyond=30)
    * integers("p", 0, up_to=3, beyond=9),
    rests_on=["counting-criterion-necessary"],
    by=[Theorem("counting_bound_is_quasilinear", "every measure, predictor, alphabet and n ≥ 1")],
)
def counting_bound_is_quasilinear(n: int, sigma: int, m: int, p: int) -> LogAtMost:
    """At most (m + 1) p mistakes leave N_C(n, m) ≤ (m + 1) p (log n + log σ)."""
    return LogAtMost(count_bound(n, sigma, (m + 1) * p), (n * sigma) ** ((m + 1) * p))
