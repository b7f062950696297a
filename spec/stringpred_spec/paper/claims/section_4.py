"""Section 4: straight-line complexity, and how it compares with LZC and automaticity.

The constants are derived in proofs_notes/constants-slc.md.
"""

from stringpred.arithmetic import floor_log
from stringpred.errors import InputError
from stringpred.factors import representations
from stringpred.index.compressed import slp_from_factors
from stringpred.lz77 import decompositions, lz77, lzc, spans
from stringpred.sequences import MorphicSequence, Morphism, morphic_slp
from stringpred.slp import SLP, Node, Nonterminal, size, slc, smallest_slp, value, value_length
from stringpred_spec.engines.late import fast, solvers
from stringpred_spec.formats.alphabets import codes, with_spare
from stringpred_spec.language import (
    Also,
    AtMost,
    Equal,
    LogAtMost,
    Theorem,
    assume,
    bases,
    claim,
    one_of,
    programs,
    tightest,
    words,
)
from stringpred_spec.language.domains.long_words import automatic_words, periodic_words
from stringpred_spec.language.domains.morphisms import morphisms
from stringpred_spec.paper.bounds.slc import automaticity_bound
from stringpred_spec.paper.claims.appendix_d import ANY_INDEX

_EVERY_RUN = "every word, program, alphabet and tie-break"
_PROGRAMS = programs(size=(5, 7, 8))
_SEARCHED = words(beyond=13, symmetry="renaming")
_SOLVED = words(binary=(7, 11, 13), beyond=24, symmetry="renaming")
_DECOMPOSED = words(binary=(5, 7, 9), wide=(3, 4, 6), beyond=9, symmetry="renaming")


@claim(
    "slp-is-a-graph",
    refs=["def-4.1", "eq-18", "section-4.1"],
    over=_PROGRAMS,
    by=[Theorem("slp_is_a_graph_code", "every set of rules and root")],
)
def slp_is_a_graph(P: SLP) -> Equal:
    """An SLP is a graph with |P| edges and the one source q_0, whose paths spell its value."""
    edges = [(q, r) for q, rule in P.rules.items() for r in rule]

    def val(q: Node | None) -> list[object]:
        return [a for p, r in edges if p == q for a in val(r)] or [q]

    sources = set(P.rules) - {r for _, r in edges}
    return Equal((len(edges), sources, val(P.root)), (size(P), {P.root}, list(value(P))))


@claim("slc-is-least", refs=["def-4.2"], over=_PROGRAMS)
def slc_is_least(P: SLP) -> AtMost:
    """No SLP is smaller than the SLC of its value. Values of up to 13 symbols are tried."""
    assume(value_length(P) <= 13)
    return AtMost(slc(value(P)), size(P))


@claim(
    "one-rule-slp-as-printed",
    refs=["def-4.1", "def-4.2", "section-4.1"],
    over=_SEARCHED,
    expected="refuted",
    erratum="convention",
)
def one_rule_slp_as_printed(x: str) -> bool:
    """For every word x, the one rule δ(q_0) = x is an SLP, so that SLC(x) is defined."""
    q0 = Nonterminal(0)
    try:
        return value(SLP({q0: tuple(x)}, q0)) == tuple(x)
    except InputError:
        return False


@claim(
    "slc-at-most-length",
    refs=["def-4.2", "section-4.1"],
    over=_SEARCHED,
    corrects="one-rule-slp-as-printed",
    by=[Theorem("slc_at_most_length", "every word")],
)
def slc_at_most_length(x: str) -> Equal | AtMost:
    """Once words shorter than 2 have a program of size 0, each x has one of size SLC(x) ≤ |x|."""
    P = smallest_slp(x)
    return Equal(value(P), tuple(x)) and AtMost(size(P), len(x))


@claim(
    "slc-prefix-bound",
    refs=["prop-4.2", "eq-91"],
    over=_SOLVED,
    rests_on=["truncation-bound"],
    code="solver",
    by=[Also(periodic_words(34, (2, 7, 8))), Theorem("slc_prefix_bound", "every word and prefix")],
)
def slc_prefix_bound(y: str) -> AtMost:
    """SLC(x) ≤ 2 SLC(y) for every proper prefix x of y."""
    return tightest(
        AtMost(solvers.slc(y[:n]), 2 * solvers.slc(y), trivial=n) for n in range(len(y))
    )


def _meets_definition(x: str, lengths: tuple[int, ...]) -> bool:
    """Definition 4.3 word for word: a new symbol, or equation 19 and then equation 20."""

    def copied(l: int, length: int) -> bool:
        return any(x[i : i + length] == x[l : l + length] for i in range(l))

    return all(
        (length == 1 and x[l] not in x[:l])
        or (copied(l, length) and (j == len(lengths) - 1 or not copied(l, length + 1)))
        for j, (l, length) in enumerate(spans(lengths))
    )


@claim(
    "lz77-definition-as-printed",
    refs=["def-4.3"],
    over=_DECOMPOSED,
    expected="refuted",
    erratum="convention",
)
def lz77_definition_as_printed(x: str) -> Equal:
    """Just one decomposition meets Definition 4.3, even among those with an empty factor."""
    cuts = list(decompositions(len(x)))
    cuts += [(*f[:j], 0, *f[j:]) for f in cuts for j in range(len(f) + 1)]
    return Equal([f for f in cuts if _meets_definition(x, f)], [lz77(x)])


@claim(
    "lz77-definition",
    refs=["def-4.3", "eq-19", "eq-20"],
    over=_DECOMPOSED,
    corrects="lz77-definition-as-printed",
)
def lz77_definition(x: str) -> Equal:
    """Just one decomposition into non-empty factors meets Definition 4.3: the greedy one."""
    return Equal([f for f in decompositions(len(x)) if _meets_definition(x, f)], [lz77(x)])


@claim(
    "lzc-monotone",
    refs=["section-4.1"],
    over=words(symmetry="renaming"),
    rests_on=["lz77-definition"],
    by=[Theorem("lzc_monotone", "every word and prefix")],
)
def lzc_monotone(y: str) -> AtMost:
    """LZC(y) ≤ |y|, and no prefix of y has a greater LZC."""
    z = lzc(y)
    return AtMost(z, len(y)) and AtMost(max((lzc(y[:n]) for n in range(len(y))), default=0), z)


@claim(
    "lzc-at-most-slc-as-printed",
    refs=["eq-21"],
    over=_SEARCHED,
    expected="refuted",
    erratum="convention",
)
def lzc_at_most_slc_as_printed(x: str) -> AtMost:
    """LZC(x) ≤ SLC(x) for every word, where one symbol has size 0 as in section G.3.2."""
    return AtMost(lzc(x), slc(x))


@claim(
    "lzc-at-most-slc",
    refs=["eq-21"],
    over=_SOLVED,
    corrects="lzc-at-most-slc-as-printed",
    rests_on=["greedy-lz77-minimal"],
    code="solver",
    by=[Theorem("lzc_at_most_slc", "every word")],
)
def lzc_at_most_slc(x: str) -> AtMost:
    """LZC(x) ≤ SLC(x), unless x is a single symbol."""
    assume(len(x) != 1)
    return AtMost(lzc(x), solvers.slc(x), trivial=len(x))


@claim(
    "slc-at-most-lzc-log",
    refs=["eq-21"],
    over=morphisms(weight=(4, 5, 6)) * one_of("n", 300),
    rests_on=["lz77-definition"],
    by=[Theorem("slc_at_most_lzc_log", "every word")],
)
def slc_at_most_lzc_log(h: Morphism, n: int) -> Equal | AtMost:
    """SLC(x) ≤ 16 (LZC(x) - 1) ⌊log n⌋, for every word of n ≥ 1 symbols.

    On short words that is more than n. So the cases are long morphic words, and the AVL grammar
    stands in for the smallest program.
    """
    x = MorphicSequence(h, "a").prefix(n)
    R = next(representations(x, lz77(x)))
    P = slp_from_factors(R)
    return Equal(value(P), x) and AtMost(size(P), 16 * (len(R) - 1) * floor_log(2, n), trivial=n)


@claim(
    "lzp-efficient-for-slc",
    refs=["section-4.1"],
    over=morphisms(weight=(4, 5, 6)) * one_of("n", 1000),
    rests_on=["lzp-mistake-bound", "lzc-at-most-slc"],
    code="twin",
    by=[
        Theorem("lzp_efficient_for_slc", _EVERY_RUN),
        Theorem("lzp_efficient_for_slc_code", f"{_EVERY_RUN}, {ANY_INDEX}"),
    ],
)
def lzp_efficient_for_slc(h: Morphism, n: int) -> LogAtMost:
    """LZP is efficient for SLC too: on the n ≥ 2 symbols of an SLP P, M ≤ |P| (log n + 1).

    On short words that allows n mistakes. So P is the program of a long morphic word, and a case
    counts only if the bound is below n.
    """
    P = morphic_slp(MorphicSequence(h, "a"), n)
    assume((2 * n) ** size(P) < 2**n)
    x = "".join(map(str, value(P)))
    run = fast.lzp_run(codes(x, with_spare(x)), sigma=len(with_spare(x)))
    return LogAtMost(2**run.worst_mistakes, (2 * n) ** size(P), trivial=n)


@claim(
    "slc-automaticity-bound",
    refs=["prop-4.3", "eq-22", "section-4.2"],
    over=words(binary=(6, 11, 12), wide=(3, 5, 7), beyond=20, symmetry="renaming") * bases(),
    rests_on=["dfa-to-slp-bound"],
    code="solver",
    by=[
        Also(automatic_words(49, 52, step=(30, 1, 1), states=2)),
        Theorem("slc_automaticity_bound", "every word, base and automaton"),
    ],
)
def slc_automaticity_bound(x: str, k: int) -> AtMost:
    """SLC(x) ≤ 2 k AC_k(x) ⌈log_k |x|⌉."""
    return AtMost(solvers.slc(x), automaticity_bound(k, solvers.ac(x, k), len(x)), trivial=len(x))
