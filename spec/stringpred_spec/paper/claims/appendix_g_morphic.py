"""Section G.2: morphic sequences, their growth, and Theorem G.1.

The theorem is quoted from Constantinescu and Ilie, and has no constants, so its three cases are
only measured. The bounds behind footnote 2 are derived in proofs_notes/constants-slc.md.
"""

from collections import Counter
from collections.abc import Callable
from itertools import islice, pairwise
from math import lcm, log2

from stringpred.arithmetic import ceil_log
from stringpred.lz77 import lzc
from stringpred.sequences import (
    Growth,
    MorphicSequence,
    Morphism,
    fixed_point,
    growth_class,
    growth_function,
    iterate,
    iterate_lengths,
    morphic_slp,
    steps_to_reach,
)
from stringpred.slp import size, value
from stringpred.words import is_prefix
from stringpred_spec.engines.late import fast
from stringpred_spec.formats.morphisms import parse_morphism
from stringpred_spec.language import (
    Also,
    AtMost,
    Equal,
    Table,
    assume,
    claim,
    domain,
    integers,
    one_of,
    words,
)
from stringpred_spec.language.domains.morphisms import morphisms, reached_letters, uniform_morphisms
from stringpred_spec.paper.bounds.slc import morphic_bound

_LINEAR = Growth(1, (1, -1))
_LENGTHS = domain("n up to 2^{}", lambda most: [most], (12, 16, 20))


def _merging(h: Morphism) -> Morphism:
    """The coding that tells only a from the other letters."""
    return Morphism({b: (int(b == "a"),) for b in h.images})


@claim("morphism-respects-products", refs=["section-g.2.1"], over=morphisms((4, 5, 6), True))
def morphism_respects_products(h: Morphism) -> bool:
    """h(uv) = h(u) h(v), wherever the third iterate of a is cut into u and v."""
    w = iterate(h, "a", 3)
    return all(h(w) == h(w[:i]) + h(w[i:]) for i in range(len(w) + 1))


def _iterates_grow(h: Morphism) -> bool:
    chain = [iterate(h, "a", i) for i in range(6)]
    return all(is_prefix(u, v) and len(u) < len(v) for u, v in pairwise(chain))


@claim(
    "prolongable-limit-as-printed",
    refs=["section-g.2.1"],
    over=morphisms(erasing=True),
    expected="refuted",
    erratum="false",
)
def prolongable_limit_as_printed(h: Morphism) -> bool:
    """If any morphism is prolongable on a, the iterates of a grow into an infinite word.

    An iterate that equals the one before stays as it is for ever.
    """
    return _iterates_grow(h)


@claim(
    "prolongable-limit",
    refs=["section-g.2.1"],
    over=morphisms(),
    corrects="prolongable-limit-as-printed",
)
def prolongable_limit(h: Morphism) -> bool:
    """If h is also non-erasing, each iterate is a proper prefix of the next, up to the fifth."""
    return _iterates_grow(h)


@claim("morphic-limit", refs=["def-g.1", "eq-98"], over=morphisms(), rests_on=["prolongable-limit"])
def morphic_limit(h: Morphism) -> Equal:
    """y[t] = β(h^n(a)[t]) for n = 5, where the coding β tells a from the other letters."""
    w, beta = iterate(h, "a", 5), _merging(h)
    return Equal(fixed_point(h, "a", len(w)), w) and Equal(
        MorphicSequence(h, "a", beta).prefix(len(w)), tuple(beta.images[b][0] for b in w)
    )


@claim(
    "coding-lowers-lzc",
    refs=["section-g.2.2"],
    over=morphisms(),
    rests_on=["greedy-lz77-minimal"],
)
def coding_lowers_lzc(h: Morphism) -> AtMost:
    """A coding does not raise LZC, so the upper bounds of Theorem G.1 hold for morphic words.

    The first 40 symbols are tried, with the coding that tells a from the other letters.
    """
    w = fixed_point(h, "a", 40)
    return AtMost(lzc(_merging(h)(w)), lzc(w))


@claim("growth-function", refs=["section-g.2.2"], over=morphisms())
def growth_function_correct(h: Morphism) -> Equal:
    """The growth function, computed without writing a word out, is |h^n(a)| for n ≤ 5."""
    steps = range(6)
    return Equal(
        [growth_function(h, "a", n) for n in steps], [len(iterate(h, "a", n)) for n in steps]
    )


def _doubles(h: Morphism, b: object) -> bool:
    """Whether b occurs twice in one of its first |Γ|² iterates."""
    counts = Counter([b])
    for _ in range(len(h.images) ** 2):
        counts, before = Counter(), counts
        for c, times in before.items():
            for d in h.images[c]:
                counts[d] += times
        if counts[b] >= 2:
            return True
    return False


@claim("growth-exponential", refs=["eq-99"], over=morphisms(), rests_on=["growth-function"])
def growth_exponential(h: Morphism) -> Equal:
    """ρ_a > 1 just if a reaches a letter that occurs twice in one of its own iterates."""
    return Equal(growth_class(h, "a").exponential, any(_doubles(h, b) for b in reached_letters(h)))


@claim("growth-polynomial", refs=["eq-99"], over=morphisms(), rests_on=["growth-function"])
def growth_polynomial(h: Morphism) -> bool:
    """If ρ_a = 1, the growth is polynomial of degree e_a.

    With step lcm(1, …, |Γ|), the e_a-th differences of h_a from |Γ| on are positive and constant.
    Three of them are compared.
    """
    growth, g = growth_class(h, "a"), len(h.images)
    assume(not growth.exponential)
    step = lcm(*range(1, g + 1))
    terms = list(islice(iterate_lengths(h, "a"), g, g + step * (growth.e + 3), step))
    for _ in range(growth.e):
        terms = [b - a for a, b in pairwise(terms)]
    return terms[0] == terms[1] == terms[2] > 0


@claim("growth-uniform", refs=["section-g.2.2"], over=uniform_morphisms())
def growth_uniform(h: Morphism) -> Equal:
    """A k-uniform morphism has ρ_a = k and e_a = 0."""
    return Equal(growth_class(h, "a"), Growth(0, (1, -len(h.images["a"]))))


@claim(
    "growth-rates",
    refs=["eq-99"],
    over=domain("n up to 4^{}", lambda most: [most], 4),
    expected="measured",
)
def growth_rates(most: int) -> Table:
    """h_a(n) / (n^e ρ^n) stays between positive constants."""
    steps = [4**i for i in range(1, most + 1)]
    rows = []
    for rules in ("a->ab,b->a", "a->aab,b->bb", "a->ab,b->cc,c->b", "a->ab,b->bc,c->c"):
        h = parse_morphism(rules)
        growth = growth_class(h, "a")
        _, rho = growth.rho(40)
        ratios = (growth_function(h, "a", n) / (n**growth.e * rho**n) for n in steps)
        rows.append((rules, growth.e, *(round(float(v), 3) for v in (rho, *ratios))))
    columns = ("morphism", "e", "ρ", *(f"n = {n}" for n in steps))
    return Table("h_a(n) / (n^e ρ^n)", columns, tuple(rows))


@claim(
    "periodic-lzc-bound",
    refs=["thm-g.1", "footnote-8"],
    over=words(min_length=1, binary=(5, 7, 10), wide=(3, 4, 6), beyond=16, symmetry="renaming"),
    rests_on=["greedy-lz77-minimal"],
)
def periodic_lzc_bound(x: str) -> AtMost:
    """If w[t + p] = w[t] for all t ≥ n_0, each prefix of w has LZC at most n_0 + p + 1.

    The word x is w[:n_0 + p], for every choice of n_0, and 4 more periods follow it.
    """
    return AtMost(max(lzc(x + x[n0:] * 4) for n0 in range(len(x))), len(x) + 1)


@claim(
    "linear-growth-is-periodic",
    refs=["section-g.2.3", "footnote-8"],
    over=morphisms(),
    rests_on=["growth-polynomial"],
)
def linear_growth_is_periodic(h: Morphism) -> Equal:
    """If the growth is linear, the fixed point is ultimately periodic.

    With h(a) = au, it is a u h(u) h²(u) …, and these pieces repeat. Ten periods are compared.
    """
    assume(growth_class(h, "a") == _LINEAR)
    g = len(h.images)
    n0 = growth_function(h, "a", g)
    p = growth_function(h, "a", g + lcm(*range(1, g + 1))) - n0
    w = fixed_point(h, "a", n0 + 11 * p)
    return Equal(w[n0 + p :], w[n0:-p])


def _lzc_table(rules: str, most: int, rate: str, scale: Callable[[int], float]) -> Table:
    w = [ord(str(b)) - ord("a") for b in fixed_point(parse_morphism(rules), "a", 2**most)]
    counts = {2**e: len(fast.lz77_lengths(w[: 2**e])) for e in range(4, most + 1, 2)}
    rows = tuple((n, z, round(z / scale(n), 2)) for n, z in counts.items())
    return Table(f"The fixed point of {rules}", ("n", "LZC", f"LZC / {rate}"), rows)


@claim(
    "lzc-growth-periodic",
    refs=["thm-g.1"],
    over=one_of("rules", "a->ab,b->c,c->b", "a->aba,b->bab") * _LENGTHS,
    expected="measured",
    code="twin",
)
def lzc_growth_periodic(rules: str, most: int) -> Table:
    """Case 1: an ultimately periodic fixed point has LZC = Θ(1), however fast h grows."""
    return _lzc_table(rules, most, "1", lambda _: 1)


@claim(
    "lzc-growth-exponential",
    refs=["thm-g.1"],
    over=one_of("rules", "a->ab,b->a", "a->ab,b->ba", "a->aab,b->b") * _LENGTHS,
    expected="measured",
    code="twin",
)
def lzc_growth_exponential(rules: str, most: int) -> Table:
    """Case 2: with exponential growth and no period, LZC = Θ(log n)."""
    return _lzc_table(rules, most, "log n", log2)


@claim(
    "lzc-growth-polynomial",
    refs=["thm-g.1", "footnote-2"],
    over=one_of("rules", "a->ab,b->bc,c->c", "a->ab,b->bc,c->cd,d->d") * _LENGTHS,
    expected="measured",
    code="twin",
)
def lzc_growth_polynomial(rules: str, most: int) -> Table:
    """Case 3: with polynomial growth of degree e ≥ 2 and no period, LZC = Θ(n^(1/e))."""
    e = growth_class(parse_morphism(rules), "a").e
    return _lzc_table(rules, most, f"n^(1/{e})", lambda n: float(n ** (1 / e)))


@claim(
    "morphic-slc-bound",
    refs=["footnote-2"],
    over=morphisms(weight=(4, 5, 6)) * integers("n", 0, up_to=(12, 24, 32), beyond=500),
    rests_on=["morphic-limit", "truncation-bound"],
    by=[Also(morphisms(weight=(4, 5, 6)) * one_of("n", 300))],
)
def morphic_slc_bound(h: Morphism, n: int) -> Equal | AtMost:
    """If |h^i(a)| ≥ n, then n symbols of the fixed point have an SLP of size 2i Σ_b |h(b)|.

    So has their image under a coding.
    """
    sequences = [MorphicSequence(h, "a"), MorphicSequence(h, "a", _merging(h))]
    programs = [morphic_slp(y, n) for y in sequences]
    bound = morphic_bound(sum(map(len, h.images.values())), steps_to_reach(sequences[0], n))
    derives = Equal([value(P) for P in programs], [y.prefix(n) for y in sequences])
    return derives and AtMost(max(map(size, programs)), bound, trivial=n)


@claim(
    "morphic-steps-bound",
    refs=["footnote-2"],
    over=morphisms(weight=(4, 5, 6)) * one_of("n", 2, 10, 1000, 10**5),
    rests_on=["growth-exponential"],
)
def morphic_steps_bound(h: Morphism, n: int) -> AtMost:
    """On g letters, g + g²⌈log n⌉ steps reach n symbols if the growth is exponential.

    If it is polynomial but not linear, ⌈√(2gn)⌉ steps do. So SLC is O(log n) or O(√n).
    """
    growth, g = growth_class(h, "a"), len(h.images)
    assume(growth != _LINEAR)
    i = steps_to_reach(MorphicSequence(h, "a"), n)
    if growth.exponential:
        return AtMost(i, g + g * g * ceil_log(2, n))
    return AtMost((i - 1) ** 2 + 1, 2 * g * n)
