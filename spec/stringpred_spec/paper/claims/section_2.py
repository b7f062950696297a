"""Section 2: the protocol, complexity measures and counting."""

from itertools import product
from math import inf

from stringpred.factors import Copy
from stringpred.index import Index, ipc
from stringpred.lzp import lzp, predict
from stringpred.measures import count_at_most, counting_complexity
from stringpred.protocol import (
    best_mistakes,
    final_state,
    max_state_bits,
    mistakes,
    states,
    worst_mistakes,
)
from stringpred.words import Symbol, is_prefix
from stringpred_spec.formats.alphabets import codes, with_spare
from stringpred_spec.language import (
    Also,
    AtMost,
    Equal,
    Theorem,
    claim,
    domain,
    integers,
    one_of,
    tightest,
    words,
)
from stringpred_spec.language.domains.long_words import Pasted
from stringpred_spec.language.domains.measures import measures, named_measure
from stringpred_spec.language.domains.predictors import named_predictor, predictors

_RUNS = words(binary=(5, 7, 10), wide=(3, 4, 5), beyond=32, symmetry="order") * predictors()
_MEASURED = words(binary=(6, 8, 11), wide=(3, 4, 6), beyond=40) * measures()
_COUNTS = integers("n", 0, up_to=(5, 7, 9)) * integers("m", 0, up_to=(5, 7, 9)) * measures()


@claim(
    "prefix-correct",
    refs=["section-2.1", "eq-1"],
    over=words(binary=(5, 7, 9), wide=(3, 4, 5), beyond=20, symmetry="renaming"),
)
def prefix_correct(u: str) -> bool:
    """A word is its symbols from u[0] on, and a factor v is a prefix just if u = vw for some w."""
    cuts = range(len(u) + 1)
    return "".join(u[i] for i in range(len(u))) == u and all(
        is_prefix(u[i:j], u) == any(u[i:j] + u[t:] == u for t in cuts) for i in cuts for j in cuts
    )


@claim(
    "protocol-correct",
    refs=["def-2.1", "section-2.2", "eq-2", "eq-3"],
    over=_RUNS,
    by=[
        Also(
            domain(
                "{} random symbols on 9 letters",
                lambda n: [Pasted(8, n - 3, 1, 2, 0)],
                (60, 200, 400),
            )
            * predictors()
        )
    ],
)
def protocol_correct(x: str, predictor: str) -> Equal:
    """A run that keeps nothing but a bit string between rounds has the reference's M and S."""
    P = named_predictor(predictor, with_spare(x))
    s, M, S = P.encode(P.initial), 0, 0
    for a in x:
        M, S = M + (P.predict(P.decode(s)) != a), max(S, len(s))
        s = P.encode(P.update(P.decode(s), a))
    return Equal((mistakes(P, x), max_state_bits(P, x)), (M, S))


@claim(
    "tie-break-extremes",
    refs=["eq-2"],
    over=words(binary=(4, 6, 8), wide=(3, 4, 5), beyond=8, symmetry="renaming") * predictors(),
    rests_on=["protocol-correct"],
    by=[Theorem("tie_break_extremes", "every word, and every predictor that runs on it")],
)
def tie_break_extremes(x: str, predictor: str) -> Equal:
    """The luckiest and least lucky counts are the least and greatest M over all tie-breaks."""
    P = named_predictor(predictor, with_spare(x))
    choices = [P.allowed(s) for s in states(P, x)][: len(x)]
    counts = {sum(b != a for a, b in zip(x, guess, strict=True)) for guess in product(*choices)}
    return Equal((best_mistakes(P, x), worst_mistakes(P, x)), (min(counts), max(counts)))


@claim(
    "unbounded-alphabet",
    refs=["footnote-4"],
    over=words(binary=(5, 7, 10), wide=(3, 4, 6), beyond=32) * predictors(),
)
def unbounded_alphabet(x: str, predictor: str) -> Equal:
    """LZP and HDP predict the same from the numbers up to the highest so far as from 0 to 30.

    The letters a, b, c, … stand for 0, 3, 6, …, and ties go to the least number.
    """
    u = [3 * i for i in codes(x, "abcdefghij")]
    small, large = (named_predictor(predictor, range(M + 1)) for M in (max(u, default=0), 30))
    return Equal(small.predict(final_state(small, u)), large.predict(final_state(large, u)))


@claim(
    "unbounded-alphabet-queries", refs=["footnote-4", "alg-7"], over=integers("b", 0, (10, 16, 18))
)
def unbounded_alphabet_queries(b: int) -> Equal:
    """Over the numbers up to the highest so far, Algorithm 7 is exponential in the state's size.

    After the one symbol 2^b - 1, the state has b + 1 bits, and a prediction takes 2^b IPC queries.
    """
    asked: list[Symbol] = []

    def counted(index: Index, i: int, a: Symbol) -> int:
        asked.append(a)
        return ipc(index, i, a)

    P = lzp(range(2**b), ipc=counted)
    R = final_state(P, [2**b - 1])
    P.predict(R)
    return Equal((len(P.encode(R)), len(asked)), (b + 1, 2**b))


@claim(
    "unbounded-alphabet-short-list",
    refs=["footnote-4", "alg-7"],
    over=words(binary=(5, 7, 10), wide=(3, 4, 6), beyond=32),
    rests_on=["lzp-predict-correct"],
)
def unbounded_alphabet_short_list(x: str) -> Equal:
    """Algorithm 7 predicts the same if it polls only 0 and the symbols that R lists.

    That makes at most |R| + 1 IPC queries. The letters a, b, c, … stand for 3, 6, 9, ….
    """
    P = lzp(range(31))
    R = final_state(P, [3 * i + 3 for i in codes(x, "abcdefghij")])
    listed = {entry for entry in R if not isinstance(entry, Copy)}
    return Equal(predict(R, sorted({0, *listed})), P.predict(R))


@claim("measure-polynomial-bound", refs=["def-2.2", "eq-4"], over=_MEASURED)
def measure_polynomial_bound(x: str, measure: str) -> AtMost:
    """Each measure that the claims range over has C(x) ≤ 4 |x| + 3."""
    return AtMost(named_measure(measure).C(x), 4 * len(x) + 3)


@claim("prefix-complexity-bound", refs=["def-2.2", "eq-5", "eq-35"], over=_MEASURED)
def prefix_complexity_bound(x: str, measure: str) -> AtMost:
    """No prefix of x has complexity above m* = (C(x) + 1) q, with the measure's constant q."""
    named = named_measure(measure)
    return tightest(AtMost(named.C(x[:t]), named.prefix_bound(x)) for t in range(len(x) + 1))


@claim(
    "counting-is-real-as-printed",
    refs=["def-2.5", "eq-8"],
    over=_COUNTS,
    expected="refuted",
    erratum="convention",
)
def counting_is_real_as_printed(n: int, m: int, measure: str) -> AtMost:
    """N_C(n, m) is a real number: some binary word of length n has complexity at most m."""
    return AtMost(1, count_at_most(named_measure(measure).C, "ab", n, m))


@claim(
    "counting-correct",
    refs=["def-2.5", "eq-8"],
    over=_COUNTS,
    corrects="counting-is-real-as-printed",
)
def counting_correct(n: int, m: int, measure: str) -> Equal:
    """N_C(n, m) is the logarithm of the number of binary words of length n with C ≤ m, or -∞."""
    C = named_measure(measure).C
    count = sum(C(u) <= m for u in product("ab", repeat=n))
    N = counting_complexity(C, "ab", n, m)  # a float, and only for display
    return Equal((count_at_most(C, "ab", n, m), round(2**N), N == -inf), (count, count, count == 0))


@claim(
    "counting-not-monotone",
    refs=["section-a.1.2"],
    over=one_of("n", 5),
    rests_on=["counting-correct"],
)
def counting_not_monotone(n: int) -> bool:
    """N_C can fall as the length grows: fewer binary words of length 6 than of 5 have SLC ≤ 5."""
    C = named_measure("slc").C
    return 0 < count_at_most(C, "ab", n + 1, n) < count_at_most(C, "ab", n, n)
