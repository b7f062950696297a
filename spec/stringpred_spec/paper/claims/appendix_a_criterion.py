"""Theorem 2.1, and equations 38 to 40 on words long enough for them to bite.

The bound on Algorithm 1 is below n only from n in the hundreds, where no version space can be
listed. But if the measure counts the changes of letter in a binary word, the votes are sums of
binomial coefficients. That twin is held to the literal algorithm, and then to the bound.
"""

from itertools import product
from random import Random
from typing import cast

from stringpred.arithmetic import ceil_log
from stringpred.measures import count_at_most
from stringpred.plurality import plurality
from stringpred.protocol import mistakes
from stringpred_spec.language import AtMost, LogAtMost, Theorem, assume, claim, integers, tightest
from stringpred_spec.language.domains.long_words import Changing
from stringpred_spec.language.domains.measures import measures, named_measure
from stringpred_spec.paper.bounds.plurality import longest_candidate, mistake_bound
from stringpred_spec.paper.claims.appendix_a import counting_criterion_sufficient


@claim(
    "counting-criterion-on-long-words",
    refs=["thm-2.1", "eq-38"],
    over=integers("m", 0, up_to=(2, 5, 5)) * integers("seed", 0, up_to=(1, 4, 39)),
    rests_on=["counting-criterion-sufficient", "plurality-twin-on-changes"],
    code="twin",
)
def counting_criterion_on_long_words(m: int, seed: int) -> AtMost:
    """Algorithm 1 keeps within equation 38, as corrected, on 4,096 symbols with m random changes.

    The measure counts the changes. Only cases where the bound is below the length are counted.
    """
    x = Changing(tuple(Random(seed).sample(range(1, 4096), m)), 4096)
    bound = cast(AtMost, counting_criterion_sufficient(x, "changes"))
    assume(bound.informative)
    return bound


def _polylog(n: int, m_star: int, p: int) -> int:
    """r = (p + ⌈log 2n⌉)(⌈log 2n⌉ + ⌈log 2m*⌉), of equation 39."""
    return (p + ceil_log(2, 2 * n)) * (ceil_log(2, 2 * n) + ceil_log(2, 2 * m_star))


@claim(
    "mistake-bound-is-quasilinear",
    refs=["thm-2.1", "eq-9", "eq-39", "eq-40"],
    over=integers("n", 1, up_to=(17, 65, 260), beyond=10**18)
    * integers("m", 0, up_to=(4, 9, 17), beyond=200)
    * integers("q", 1, up_to=3, beyond=20)
    * integers("p", 0, up_to=3, beyond=20),
    rests_on=["counting-criterion-sufficient"],
    by=[Theorem("mistake_bound_is_quasilinear", "every n ≥ 1, m, q ≥ 1 and p")],
)
def mistake_bound_is_quasilinear(n: int, m: int, q: int, p: int) -> AtMost:
    """If N ≤ (2m* + 1) p, that bound is at most (2m* + 1) r ≤ (m + 1) 3 q r.

    Here m* = (m + 1) q and r = (p + ⌈log 2n⌉)(⌈log 2n⌉ + ⌈log 2m*⌉).
    """
    m_star = (m + 1) * q
    r = _polylog(n, m_star, p)
    bound = mistake_bound(n, m_star, count=2 ** ((2 * m_star + 1) * p))
    return tightest([AtMost(bound, (2 * m_star + 1) * r), AtMost(bound, (m + 1) * 3 * q * r)])


@claim(
    "counting-criterion",
    refs=["thm-2.1", "eq-9"],
    over=integers("n", 1, up_to=(3, 4, 6)) * measures(),
    rests_on=["mistake-bound-is-quasilinear", "counting-bound-is-quasilinear"],
    by=[Theorem("counting_criterion", "every measure and alphabet")],
)
def counting_criterion(n: int, measure: str) -> AtMost:
    """A measure has a statistically efficient predictor just if N_C ≤ (m + 1) poly(log m, log n).

    Only the proof settles this. The finite check takes the binary words of one length and
    Algorithm 1. It finds the least value p of the polynomial on each side, and holds the other
    side to the bound that follows from it.
    """
    named = named_measure(measure)
    C, P = named.C, plurality(named.C, "ab")
    runs = {(C(u), mistakes(P, u)) for u in product("ab", repeat=n)}
    p_mistakes = max(-(-M // (m + 1)) for m, M in runs)
    bounds: list[AtMost] = []
    for m, M in runs:
        m_star = (m + 1) * named.q
        count = max(count_at_most(C, "ab", j, 2 * m_star) for j in range(longest_candidate(n) + 1))
        p_counts = -(-ceil_log(2, count) // (2 * m_star + 1))
        bounds.append(AtMost(M, (m + 1) * 3 * named.q * _polylog(n, m_star, p_counts), trivial=n))
        bounds.append(
            LogAtMost(count_at_most(C, "ab", n, m), (2 * n) ** ((m + 1) * p_mistakes), trivial=n)
        )
    return tightest(bounds)
