"""Section G.3: characteristic words, and the proof of Proposition G.1 step by step.

The paper's proof takes an irrational slope and n ≥ q_2. The claims about prefixes range over
rational slopes and short prefixes too: proofs_notes/constants-slc.md shows why they hold there.
"""

from fractions import Fraction
from itertools import chain, cycle, islice, pairwise
from math import prod

from stringpred.arithmetic import floor_log
from stringpred.sequences import (
    ContinuedFraction,
    MorphicSequence,
    Morphism,
    Slope,
    block_lengths,
    block_slp,
    characteristic_blocks,
    characteristic_slp,
    characteristic_symbol,
    characteristic_word,
    covering_power,
    partial_quotients,
)
from stringpred.slp import Nonterminal, is_binary, size, value, value_length
from stringpred.words import Symbol, Word, is_prefix
from stringpred_spec.engines.late import fast
from stringpred_spec.language import (
    Also,
    AtMost,
    Equal,
    LogAtMost,
    Theorem,
    assume,
    claim,
    integers,
    one_of,
    tightest,
)
from stringpred_spec.language.domains.slopes import continued_fractions, quotient_lists
from stringpred_spec.paper.bounds.lzp import mistake_bound
from stringpred_spec.paper.bounds.slc import characteristic_bound

_Quotients = tuple[int, ...]

_PREFIXES = continued_fractions((3, 5, 6)) * integers("n", 1, (20, 20, 60), beyond=10**12)
_FAR = continued_fractions((3, 5, 6)) * one_of("n", 200, 1000, 10**6)
_COMPARED = 200


def _y(theta: Slope, n: int) -> tuple[int, ...]:
    """y[:n] by equation 100."""
    return tuple(characteristic_symbol(theta, t) for t in range(n))


def _has_program(theta: Slope, n: int, most: int) -> Equal | AtMost:
    """The reference's program derives y[:n], with at most so many edges."""
    P = characteristic_slp(theta, n)
    derives = Equal(value(P), _y(theta, n)) if n <= _COMPARED else Equal(value_length(P), n)
    return derives and AtMost(size(P), most, trivial=n)


@claim("characteristic-word", refs=["eq-100"], over=continued_fractions((4, 7, 10)))
def characteristic_word_correct(f: ContinuedFraction) -> Equal:
    """Equation 100 gives only 0 and 1, and the same first 100 symbols as the blocks do."""
    y = _y(f.value, 100)
    return Equal(set(y) - {0, 1}, set()) and Equal(characteristic_word(f.value, 100), y)


def _substitution(quotients: _Quotients) -> Morphism:
    """0 → s_j, 1 → s_j s_(j-1). It maps the word of [0; b, …] to that of [0; quotients, b, …]."""
    if not quotients:
        return Morphism({0: (0,), 1: (1,)})
    *_, before, last = characteristic_blocks(quotients)
    return Morphism({0: last, 1: last + before})


def _as_morphic(f: ContinuedFraction) -> MorphicSequence:
    """A witness for Definition G.1.

    With period q, a letter is a position modulo q. Otherwise the word is g(h^ω(c)), for the
    substitutions of the head and the period, and a letter is a position in an image of g.
    """
    if isinstance(theta := f.value, Fraction):
        q = theta.denominator
        doubling = Morphism({t: (2 * t % q, (2 * t + 1) % q) for t in range(q)})
        return MorphicSequence(doubling, 0, Morphism({t: (b,) for t, b in enumerate(_y(theta, q))}))
    g, h = _substitution(f.head), _substitution(f.period * 2)
    places = Morphism({b: [(b, i) for i in range(len(w))] for b, w in g.images.items()})
    images: dict[Symbol, Word] = {}
    for b, (first, *others) in places.images.items():
        w = places(h((b,)))
        cut = len(w) - len(others)
        images |= {first: w[:cut]} | {p: (c,) for p, c in zip(others, w[cut:], strict=True)}
    beta = Morphism({(b, i): (c,) for b, w in g.images.items() for i, c in enumerate(w)})
    return MorphicSequence(Morphism(images), (h((0,))[0], 0), beta)


def _is_morphic(f: ContinuedFraction) -> bool:
    return _as_morphic(f).prefix(_COMPARED) == _y(f.value, _COMPARED)


@claim(
    "morphic-slopes-as-printed",
    refs=["section-g.3"],
    over=continued_fractions(),
    expected="refuted",
    erratum="false",
)
def morphic_slopes_as_printed(f: ContinuedFraction) -> Equal:
    """For θ in (0, 1), the characteristic word is morphic just if θ is a quadratic irrational.

    A rational slope gives a periodic word, and every periodic word is morphic.
    """
    return Equal(_is_morphic(f), not isinstance(f.value, Fraction))


@claim(
    "morphic-slopes",
    refs=["section-g.3", "def-g.1"],
    over=continued_fractions((4, 6, 9), largest=6),
    corrects="morphic-slopes-as-printed",
    rests_on=["rational-slope-is-periodic", "blocks-are-prefixes"],
)
def morphic_slopes(f: ContinuedFraction) -> bool:
    """If θ is rational or a quadratic irrational, its characteristic word is morphic.

    A morphism and a coding are built, and compared on 200 symbols. That no other slope is morphic
    is beyond a finite check, and is not claimed here.
    """
    return _is_morphic(f)


@claim(
    "continued-fraction-unique",
    refs=["section-g.3.1"],
    over=continued_fractions(kind="quadratic"),
)
def continued_fraction_unique(f: ContinuedFraction) -> Equal:
    """An irrational number determines its partial quotients. The first 20 are compared."""
    given = chain(f.head, cycle(f.period))
    return Equal(list(islice(partial_quotients(f.value), 20)), list(islice(given, 20)))


@claim("block-lengths", refs=["eq-103", "eq-104"], over=quotient_lists(largest=4))
def block_lengths_correct(a: _Quotients) -> bool:
    """q_0 = 1, q_1 = a_1, and q_(j+1) = a_(j+1) q_j + q_(j-1) ≥ a_(j+1) q_j."""
    q = [len(s) for s in characteristic_blocks(a)]
    return q[:2] == [1, *a[:1]] and all(
        q[j + 1] == a[j] * q[j] + q[j - 1] >= a[j] * q[j] for j in range(1, len(a))
    )


@claim(
    "blocks-are-prefixes",
    refs=["eq-102", "section-g.3.1"],
    over=continued_fractions((4, 6, 9), "quadratic", largest=50),
    rests_on=["continued-fraction-unique"],
)
def blocks_are_prefixes(f: ContinuedFraction) -> bool:
    """For irrational θ and j ≥ 1, s_j = y[:q_j], and is a prefix of s_(j+1). Here q_j ≤ 200."""
    s = characteristic_blocks(covering_power(f.value, _COMPARED)[0])[1:]
    return s[-1] == _y(f.value, len(s[-1])) and all(is_prefix(u, v) for u, v in pairwise(s))


@claim(
    "rational-slope-is-periodic",
    refs=["section-g.3.2"],
    over=continued_fractions((7, 10, 12), "rational", largest=5),
)
def rational_slope_is_periodic(f: ContinuedFraction) -> Equal:
    """For rational θ, y repeats the last block of its even expansion. 3 periods are compared."""
    s = characteristic_blocks(list(partial_quotients(f.value)))[-1]
    return Equal(_y(f.value, 3 * len(s)), s * 3)


@claim("repeated-squaring", refs=["eq-105"], over=integers("r", 1, (128, 1024, 4096), 10**18))
def repeated_squaring(r: int) -> Equal | AtMost:
    """Repeated squaring makes w^r from w with binary rules, and at most 4⌊log r⌋ edges."""
    P = block_slp((), r)
    derives = Equal((value_length(P), is_binary(P)), (r, True))
    return derives and AtMost(size(P), 4 * floor_log(2, r))


@claim(
    "block-slp-as-printed",
    refs=["section-g.3.2"],
    over=quotient_lists(),
    expected="refuted",
    erratum="convention",
)
def block_slp_as_printed(a: _Quotients) -> bool:
    """Each P_j is an SLP in the sense of Definition 4.1, and so has a nonterminal as its root."""
    return isinstance(block_slp(a).root, Nonterminal)


@claim(
    "block-slp",
    refs=["section-g.3.2"],
    over=quotient_lists(largest=4),
    corrects="block-slp-as-printed",
    rests_on=["repeated-squaring"],
)
def block_slp_correct(a: _Quotients) -> bool:
    """Once a symbol is a program of size 0, P_j derives s_j, and has all the rules of P_(j-1)."""
    P, before = block_slp(a), block_slp(a[:-1])
    return value(P) == characteristic_blocks(a)[-1] and before.rules.items() <= P.rules.items()


@claim("block-slp-step", refs=["eq-106"], over=quotient_lists(), rests_on=["block-slp"])
def block_slp_step(a: _Quotients) -> AtMost:
    """|P_j| ≤ |P_(j-1)| + 4⌊log a_j⌋ + 2. For j = 1, it is 0 or at most 4⌊log(a_1 - 1)⌋ + 2."""
    assume(a)
    r = a[-1] - (len(a) == 1)
    return AtMost(size(block_slp(a)) - size(block_slp(a[:-1])), 4 * floor_log(2, r) + 2 if r else 0)


@claim("block-slp-sum", refs=["eq-107"], over=quotient_lists(), rests_on=["block-slp-step"])
def block_slp_sum(a: _Quotients) -> LogAtMost:
    """|P_j| ≤ 4 (log a_1 + … + log a_j) + 2j."""
    return LogAtMost(2 ** size(block_slp(a)), prod(a) ** 4 * 4 ** len(a))


@claim("quotient-product", refs=["eq-108"], over=quotient_lists(), rests_on=["block-lengths"])
def quotient_product(a: _Quotients) -> LogAtMost:
    """log a_1 + … + log a_j ≤ log q_j."""
    return LogAtMost(prod(a), block_lengths(a)[-1])


@claim("block-depth", refs=["eq-109"], over=quotient_lists(), rests_on=["block-lengths"])
def block_depth(a: _Quotients) -> AtMost:
    """q_j ≥ 2^⌊j/2⌋, and so j ≤ 2 log q_j + 2."""
    j, q = len(a), block_lengths(a)[-1]
    return tightest([LogAtMost(2 ** (j // 2), q), LogAtMost(2**j, 4 * q**2)])


@claim(
    "block-slp-size",
    refs=["eq-110"],
    over=quotient_lists(),
    rests_on=["block-slp-sum", "quotient-product", "block-depth"],
)
def block_slp_size(a: _Quotients) -> LogAtMost:
    """|P_j| ≤ 8 log q_j + 4."""
    return LogAtMost(2 ** size(block_slp(a)), 2**4 * block_lengths(a)[-1] ** 8)


@claim(
    "block-power-covers",
    refs=["section-g.3.2"],
    over=continued_fractions((3, 5, 7)) * integers("n", 1, (20, 30, 60), beyond=1000),
    rests_on=["blocks-are-prefixes", "rational-slope-is-periodic"],
)
def block_power_covers(f: ContinuedFraction, n: int) -> bool:
    """For the largest j with q_j ≤ n, and r = ⌈n / q_j⌉ ≤ n, y[:n] is a prefix of s_j^r.

    This includes j < 2 and rational slopes, which the paper's argument leaves out.
    """
    a, r = covering_power(f.value, n)
    return r <= n and is_prefix(_y(f.value, n), characteristic_blocks(a)[-1] * r)


@claim(
    "block-power-size",
    refs=["eq-111"],
    over=_PREFIXES,
    rests_on=["block-slp-size", "repeated-squaring"],
)
def block_power_size(f: ContinuedFraction, n: int) -> LogAtMost:
    """The SLP for s_j^r has size at most 12 log n + 4."""
    return LogAtMost(2 ** size(block_slp(*covering_power(f.value, n))), 2**4 * n**12)


@claim(
    "characteristic-slc-bound",
    refs=["prop-g.1", "eq-101", "eq-112"],
    over=_PREFIXES,
    rests_on=["block-power-covers", "block-power-size", "truncation-bound"],
    by=[Also(_FAR), Theorem("characteristic_slc_bound", "every real slope and length")],
)
def characteristic_slc_bound(f: ContinuedFraction, n: int) -> Equal | AtMost:
    """For every slope and every n ≥ 1, y[:n] has an SLP of size at most 24 log n + 8.

    The finite check compares its value with equation 100 up to 200 symbols, and then its length.
    """
    return _has_program(f.value, n, characteristic_bound(n))


@claim(
    "characteristic-slc-bound-sharp",
    refs=["prop-g.1", "eq-101"],
    over=_PREFIXES,
    rests_on=["block-power-covers", "repeated-squaring", "truncation-bound"],
    by=[Also(_FAR), Theorem("characteristic_slc_bound_sharp", "every real slope and length")],
)
def characteristic_slc_bound_sharp(f: ContinuedFraction, n: int) -> Equal | AtMost:
    """For every slope and every n ≥ 1, y[:n] has an SLP of size at most 16 log n + 8.

    This goes past the paper: proofs_notes/constants-slc.md has the argument.
    """
    return _has_program(f.value, n, floor_log(2, n**16) + 8)


@claim(
    "characteristic-mistake-bound",
    refs=["section-g.3"],
    over=continued_fractions((3, 6, 8)),
    rests_on=["characteristic-slc-bound", "lzp-efficient-for-slc"],
    code="twin",
)
def characteristic_mistake_bound(f: ContinuedFraction) -> AtMost:
    """Whatever the slope and the ties, LZP errs at most (24 log n + 8)(log n + 1) times on y[:n].

    It is run for n = 4,000, with both factors rounded down. The bound has only just fallen below n.
    """
    n = 4000
    errors = fast.lzp_run(characteristic_word(f.value, n), 2).worst_mistakes
    return AtMost(errors, mistake_bound(characteristic_bound(n), n), trivial=n)
