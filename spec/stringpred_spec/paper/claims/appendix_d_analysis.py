"""Section D.2: the proof of Theorem 4.1 step by step, and a lower bound to match it.

The constants, and the proof of the lower bound, are in proofs_notes/constants-lzp.md.
"""

from dataclasses import replace
from fractions import Fraction

from stringpred.lz77 import is_literal, lz77, lzc, spans
from stringpred.lzp import lzp, votes
from stringpred.protocol import (
    best_mistakes,
    max_state_bits,
    mistake_positions,
    mistakes,
    states,
    worst_mistakes,
)
from stringpred_spec.checkers.sweep.twins import lzp_rule
from stringpred_spec.checkers.symbolic.harnesses import Unknowns, distinct, on_words
from stringpred_spec.formats.alphabets import with_spare
from stringpred_spec.language import (
    Also,
    AtMost,
    Equal,
    LogAtMost,
    Theorem,
    assume,
    claim,
    one_of,
    tightest,
    words,
)
from stringpred_spec.language.domains.long_words import periodic_words
from stringpred_spec.paper.bounds.lzp import mistake_bound, mistake_lower_bound, state_bound
from stringpred_spec.paper.claims.appendix_d import ANY_INDEX

_EVERY_RUN = f"every word, alphabet and tie-break, {ANY_INDEX}"
_WORDS = words(min_length=1, binary=(7, 10, 13), wide=(4, 6, 8), beyond=48, symmetry="renaming")


def _copies(x: str) -> list[tuple[int, int]]:
    """The start and the length of each copied factor."""
    return [(l, L) for l, L in spans(lz77(x)) if not is_literal(x, l, L)]


def _versions(x: str, start: int, k: int) -> set[int]:
    """Equation 76: V_k, for the factor at `start`."""
    return {j for j in range(start) if x[j : j + k] == x[start : start + k]}


def _allowed(x: str) -> list[tuple[object, ...]]:
    """What LZP may predict in each round."""
    predictor = lzp(with_spare(x))
    return [predictor.allowed(R) for R in states(predictor, x)]


def _unsafe(x: str) -> set[int]:
    """The rounds that some tie-break loses."""
    return {t for t, (a, names) in enumerate(zip(x, _allowed(x), strict=False)) if names != (a,)}


def _canonical_mistakes(x: str) -> set[int]:
    """The rounds that Algorithm 7 loses over the alphabet a, b, c."""
    return set(mistake_positions(lzp("abc"), x))


@claim(
    "lzp-state-bound",
    refs=["thm-4.1", "eq-29", "eq-73", "eq-74", "section-d.2.1"],
    over=words(min_length=1, symmetry="renaming"),
    rests_on=["lzp-state-represents-history", "lzc-monotone"],
    by=[
        lzp_rule(
            "state_bits", lambda r: AtMost(r.cost, state_bound(r.factors, r.n, r.letters + 1))
        ),
        Theorem("lzp_state_bound", f"every word and alphabet, {ANY_INDEX}"),
    ],
)
def lzp_state_bound(x: str) -> AtMost:
    """LZP's state takes at most LZC(x) (1 + max(⌈log σ⌉, 2⌊log n⌋ + ⌈log n⌉)) bits."""
    alphabet = with_spare(x)
    return AtMost(max_state_bits(lzp(alphabet), x), state_bound(lzc(x), len(x), len(alphabet)))


@claim("lzp-version-spaces", refs=["eq-76", "eq-78", "section-d.2.2"], over=_WORDS)
def lzp_version_spaces(x: str) -> bool:
    """In a copied factor, V_(k+1) is the part of V_k that names the true symbol: never none."""
    assume(_copies(x))
    return all(
        _versions(x, l, k + 1) == {j for j in _versions(x, l, k) if x[j + k] == x[l + k]}
        and _versions(x, l, k + 1)
        for l, L in _copies(x)
        for k in range(L)
    )


def _votes_are_counts(x: str, first: int) -> Equal:
    alphabet = with_spare(x)
    history = list(states(lzp(alphabet), x))
    rounds = [(l, k) for l, L in _copies(x) for k in range(first, L)]
    assume(rounds)
    return Equal(
        [votes(history[l + k], alphabet) for l, k in rounds],
        [
            tuple(sum(x[j + k] == a for j in _versions(x, l, k)) for a in alphabet)
            for l, k in rounds
        ],
    )


@claim(
    "lzp-vote-as-printed",
    refs=["eq-77"],
    over=_WORDS,
    expected="refuted",
    erratum="convention",
)
def lzp_vote_as_printed(x: str) -> Equal:
    """Before symbol k of a copied factor, LZP's votes are the counts C_a over V_k, for all k ≥ 0.

    At k = 0 the factor has not begun, and LZP still polls the previous one.
    """
    return _votes_are_counts(x, first=0)


@claim(
    "lzp-vote",
    refs=["eq-76", "eq-77"],
    over=_WORDS,
    corrects="lzp-vote-as-printed",
    rests_on=["lzp-predict-correct"],
)
def lzp_vote(x: str) -> Equal:
    """Before symbol k ≥ 1 of a copied factor, LZP's votes are the counts C_a over V_k."""
    return _votes_are_counts(x, first=1)


def _halving(x: str, wrong: set[int], first: int) -> AtMost:
    return tightest(
        AtMost(len(_versions(x, l, k + 1)), Fraction(len(_versions(x, l, k)), 2))
        for l, L in _copies(x)
        for k in range(first, L)
        if l + k in wrong
    )


@claim(
    "lzp-halving-as-printed",
    refs=["eq-79"],
    over=words(),
    expected="refuted",
    erratum="convention",
)
def lzp_halving_as_printed(x: str) -> AtMost:
    """Every mistake of Algorithm 7 in a copied factor at least halves the version space."""
    return _halving(x, _canonical_mistakes(x), first=0)


@claim(
    "lzp-halving",
    refs=["eq-79"],
    over=_WORDS,
    corrects="lzp-halving-as-printed",
    rests_on=["lzp-vote", "lzp-version-spaces"],
)
def lzp_halving(x: str) -> AtMost:
    """However ties are broken, a mistake after a factor's first symbol at least halves V_k."""
    return _halving(x, _unsafe(x), first=1)


@claim(
    "lzp-factor-mistakes-as-printed",
    refs=["eq-83"],
    over=one_of("x", "babababbababbbabbbbabbabbbbbb"),
    expected="refuted",
    erratum="convention",
)
def lzp_factor_mistakes_as_printed(x: str) -> AtMost:
    """Algorithm 7 errs at most log n times in a copied factor, its first symbol included.

    The paper allows for the first symbol one line later. This shows that it has to. The witness has
    29 letters, and proofs_notes/constants-lzp.md shows that none is shorter.
    """
    wrong = _canonical_mistakes(x)
    return tightest(LogAtMost(2 ** len(wrong & {*range(l, l + L)}), len(x)) for l, L in _copies(x))


@claim(
    "lzp-factor-mistakes",
    refs=["eq-80", "eq-81", "eq-82", "eq-83"],
    over=_WORDS,
    corrects="lzp-factor-mistakes-as-printed",
    rests_on=["lzp-halving"],
)
def lzp_factor_mistakes(x: str) -> AtMost:
    """With μ mistakes after a factor's first symbol, |V_final| ≤ |V_0| / 2^μ, and so μ ≤ log n."""
    wrong = _unsafe(x)
    bounds: list[AtMost] = []
    for l, L in _copies(x):
        mu = len(wrong & {*range(l + 1, l + L)})
        final, initial = len(_versions(x, l, L)), len(_versions(x, l, 0))
        bounds += [LogAtMost(2**mu * final, initial), LogAtMost(2**mu, len(x))]
    return tightest(bounds)


def _equation_84(x: Unknowns, spare: int) -> bool:
    """No predictor errs more than n times, and no prefix has more factors than the word."""
    for t in range(1, len(x) + 1):
        assume((2 * len(x)) ** lzc(x[:t]) < 2 ** len(x))
    M = worst_mistakes(lzp(distinct((*x, spare))), x)
    return bool(2**M <= (2 * len(x)) ** lzc(x))


@claim(
    "lzp-mistake-bound",
    refs=["thm-4.1", "eq-28", "eq-75", "eq-84"],
    over=words(min_length=1, symmetry="renaming"),
    rests_on=["lzp-factor-mistakes"],
    by=[
        Also(periodic_words(60)),
        lzp_rule(
            "worst",
            lambda r: LogAtMost(2**r.cost, (2 * r.n) ** r.factors, trivial=r.n),
            informative_to=(24, 32, 44),
        ),
        replace(
            on_words(
                _equation_84,
                (0, 10, 16),
                " whose bound is less than their length, with any one more symbol",
                least=1,
                extra=1,
            ),
            informative=True,
        ),
        Theorem("lzp_mistake_bound", "every word, alphabet and tie-break"),
        Theorem("lzp_mistake_bound_code", _EVERY_RUN),
    ],
)
def lzp_mistake_bound(x: str) -> LogAtMost:
    """However ties are broken, LZP errs at most LZC(x) (log |x| + 1) times."""
    return LogAtMost(
        2 ** worst_mistakes(lzp(with_spare(x)), x), (2 * len(x)) ** lzc(x), trivial=len(x)
    )


@claim(
    "lzp-mistake-bound-rounded",
    refs=["thm-4.1"],
    over=_WORDS,
    rests_on=["lzp-factor-mistakes"],
    by=[
        lzp_rule(
            "worst",
            lambda r: AtMost(r.cost, mistake_bound(r.factors, r.n), trivial=r.n),
            informative_to=(24, 30, 42),
        ),
        Theorem("lzp_mistake_bound_rounded_code", _EVERY_RUN),
    ],
)
def lzp_mistake_bound_rounded(x: str) -> AtMost:
    """However ties are broken, LZP errs at most LZC(x) (⌊log |x|⌋ + 1) times."""
    return AtMost(
        worst_mistakes(lzp(with_spare(x)), x), mistake_bound(lzc(x), len(x)), trivial=len(x)
    )


@claim(
    "lzp-mistake-order-as-printed",
    refs=["eq-28", "eq-75"],
    over=words(min_length=1),
    expected="refuted",
    erratum="convention",
)
def lzp_mistake_order_as_printed(x: str) -> Equal:
    """For every n, M ≤ c m log n with some constant c. So LZP never errs where log n = 0."""
    assume(len(x) == 1)
    return Equal(mistakes(lzp("abc"), x), 0)


@claim(
    "lzp-mistake-order",
    refs=["eq-28", "eq-75"],
    over=_WORDS,
    corrects="lzp-mistake-order-as-printed",
    rests_on=["lzp-mistake-bound"],
    by=[Also(periodic_words(90)), Theorem("lzp_mistake_order", _EVERY_RUN)],
)
def lzp_mistake_order(x: str) -> LogAtMost:
    """For n ≥ 2, however ties are broken, LZP errs at most 2 LZC(x) log n times."""
    assume(len(x) >= 2)
    return LogAtMost(
        2 ** worst_mistakes(lzp(with_spare(x)), x), len(x) ** (2 * lzc(x)), trivial=len(x)
    )


@claim("lzp-errs-after-each-copy", over=_WORDS, rests_on=["lzp-predict-correct"])
def lzp_errs_after_each_copy(x: str) -> bool:
    """The symbol that follows a copied factor never wins the vote. This is not in the paper."""
    ends, allowed = [l + L for l, L in _copies(x) if l + L < len(x)], _allowed(x)
    assume(ends)
    return all(x[t] not in allowed[t] for t in ends)


@claim(
    "lzp-mistake-lower-bound",
    over=words(min_length=1, symmetry="renaming"),
    rests_on=["lzp-errs-after-each-copy"],
    by=[
        lzp_rule("best", lambda r: AtMost(mistake_lower_bound(r.factors, r.letters), r.cost)),
        Theorem("lzp_mistake_lower_bound_code", _EVERY_RUN),
    ],
)
def lzp_mistake_lower_bound(x: str) -> AtMost:
    """However ties are broken, LZP errs at least LZC(x) - (distinct letters of x) - 1 times.

    This is not in the paper. With equation 84 it fixes the mistakes up to the factor log n.
    """
    return AtMost(mistake_lower_bound(lzc(x), len(set(x))), best_mistakes(lzp(with_spare(x)), x))
