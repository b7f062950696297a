"""Appendix F: the three constructions on straight-line programs.

As printed, each can fail to give a program in the sense of Definition 4.1. The repaired ones
are in `stringpred.slp`, and keep the paper's bounds.
"""

from itertools import accumulate

from stringpred.arithmetic import ceil_log
from stringpred.automata import DFA, delta_star, digits, output, word_of
from stringpred.slp import (
    SLP,
    Node,
    Nonterminal,
    binarise,
    dfa_to_slp,
    is_binary,
    level_slp,
    size,
    state_word,
    truncate,
    value,
    value_length,
    value_lengths,
)
from stringpred_spec.checkers.symbolic.harnesses import on_programs
from stringpred_spec.language import (
    Also,
    AtMost,
    Equal,
    Theorem,
    assume,
    automata,
    claim,
    integers,
    one_of,
    programs,
    tightest,
)
from stringpred_spec.paper.bounds.slc import automaticity_bound

_ANY_LIMIT = "up to 10,000,000 digits, or however far MAX_PREFIX_LENGTH is raised"
_PROGRAMS = programs(size=(5, 7, 8))
_LEVELS = integers("l", 0, up_to=(2, 2, 4), beyond=4)


def _bin_is_defined(l: int) -> bool:
    """Whether the printed Bin has a case for a rule of length l, and for each call it makes."""
    return l == 2 or (l >= 3 and _bin_is_defined(l // 2) and _bin_is_defined(l - l // 2))


@claim(
    "binarisation-as-printed",
    refs=["section-f.1"],
    over=_PROGRAMS,
    expected="refuted",
    erratum="false",
)
def binarisation_as_printed(P: SLP) -> bool:
    """Bin, with its cases for l = 2 and l ≥ 3, is defined on every rule."""
    return all(_bin_is_defined(len(rule)) for rule in P.rules.values())


def _binarisation(P: SLP, _: int) -> bool:
    B = binarise(P)
    edges = sum(2 * (len(rule) - 1) for rule in P.rules.values())
    return is_binary(B) and (B.root, value(B), size(B)) == (P.root, value(P), edges)


@claim(
    "binarisation-bound",
    refs=["prop-4.1", "section-f.1"],
    over=_PROGRAMS,
    corrects="binarisation-as-printed",
    by=[on_programs(_binarisation, (0, 6, 8)), Theorem("binarisation_bound_code", "every program")],
)
def binarisation_bound(P: SLP) -> Equal | AtMost:
    """Every SLP P has a binary one with the same root and value, and at most 2|P| edges.

    A rule of length l becomes exactly 2(l - 1) edges.
    """
    B = binarise(P)
    return (
        Equal((is_binary(B), B.root, value(B)), (True, P.root, value(P)))
        and Equal(size(B), sum(2 * (len(rule) - 1) for rule in P.rules.values()))
        and AtMost(size(B), 2 * size(P))
    )


def _cut_rules(P: SLP, q: Node | None, n: int) -> list[tuple[Nonterminal, int]]:
    """Each nonterminal that the printed Trunc(q, n) copies, with the length of the fresh rule."""
    lengths = value_lengths(P)
    if not isinstance(q, Nonterminal) or n == lengths[q]:
        return []
    r = P.rules[q]
    ends = [0, *accumulate(lengths[p] if isinstance(p, Nonterminal) else 1 for p in r)]
    j = next(j for j in range(len(r)) if ends[j] < n <= ends[j + 1])
    return [(q, j + 1), *_cut_rules(P, r[j], n - ends[j])]


def _cuts(P: SLP) -> range:
    """Every length of a prefix, or about 32 of them where there are more."""
    return range(value_length(P), -1, -max(1, value_length(P) // 32))


@claim(
    "truncation-as-printed",
    refs=["section-f.2"],
    over=_PROGRAMS * integers("n", 2, up_to=4),
    expected="refuted",
    erratum="false",
)
def truncation_as_printed(P: SLP, n: int) -> AtMost:
    """For a prefix of length n ≥ 2, every rule that Trunc makes has length at least 2."""
    assume(n <= value_length(P))
    return tightest(AtMost(2, length) for _, length in _cut_rules(P, P.root, n))


@claim("truncation-path", refs=["section-f.2"], over=_PROGRAMS)
def truncation_path(P: SLP) -> bool:
    """Trunc makes one fresh rule for each rule on the path to the cut, and at most |P| edges.

    A fresh rule that would have length 1 is left out.
    """

    def holds(n: int) -> bool:
        fresh = [len(rule) for q, rule in truncate(P, n).rules.items() if q not in P.rules]
        printed = [length for _, length in _cut_rules(P, P.root, n) if length > 1]
        return sorted(fresh) == sorted(printed) and sum(fresh) <= size(P)

    return all(holds(n) for n in _cuts(P) if n)


def _truncation(P: SLP, n: int) -> bool:
    y = value(P)
    assume(0 <= n <= len(y))
    T = truncate(P, n)
    return value(T) == y[:n] and size(T) <= 2 * size(P)


@claim(
    "truncation-bound",
    refs=["prop-4.2", "eq-91", "section-f.2"],
    over=_PROGRAMS,
    corrects="truncation-as-printed",
    rests_on=["truncation-path"],
    by=[
        on_programs(_truncation, (0, 5, 7), ", every prefix"),
        Theorem("truncation_bound_code", "every program and prefix"),
    ],
)
def truncation_bound(P: SLP) -> Equal | AtMost:
    """Each prefix of val(P) has an SLP with at most 2|P| edges.

    Of a value longer than 63, at least 32 evenly spaced prefixes are tried.
    """
    y, cut = value(P), {n: truncate(P, n) for n in _cuts(P)}
    derives = Equal([value(T) for T in cut.values()], [y[:n] for n in cut])
    return derives and AtMost(max(map(size, cut.values())), 2 * size(P))


@claim(
    "least-padding",
    refs=["eq-92"],
    over=automata() * integers("p", 0, (2, 2, 5), beyond=8),
    by=[Theorem("least_padding", "every automaton, padding and position")],
)
def least_padding(M: DFA, p: int) -> Equal:
    """Reading p more leading zeros is the same as starting from q* = δ*(q_0, 0^p).

    Every position of up to 2 digits is tried.
    """
    q_star = delta_star(M, M.q0, (0,) * p)
    inputs = [(t, L) for L in range(3) for t in range(M.k**L)]
    return Equal(
        [output(M, digits(t, M.k, p + L)) for t, L in inputs],
        [M.tau[delta_star(M, q_star, digits(t, M.k, L))] for t, L in inputs],
    )


@claim(
    "state-words-split",
    refs=["eq-93", "eq-94"],
    over=automata() * _LEVELS,
    by=[Theorem("state_words_split", "every automaton, state and level")],
)
def state_words_split(M: DFA, l: int) -> Equal:
    """w_(q,l+1) is the words w_(δ(q,d),l) for the digits d in turn, and w_(q,0) is τ(q)."""
    w = [state_word(M, q, l) for q in M.Q]
    return Equal([state_word(M, q, 0) for q in M.Q], [(a,) for a in M.tau]) and Equal(
        [state_word(M, q, l + 1) for q in M.Q],
        [tuple(a for p in M.delta[q] for a in w[p]) for q in M.Q],
    )


@claim(
    "unrolled-size-as-printed",
    refs=["eq-95", "section-f.3"],
    over=automata() * integers("l", 1, up_to=3),
    expected="refuted",
    erratum="false",
)
def unrolled_size_as_printed(M: DFA, l: int) -> Equal:
    """The SLP with root A_(q*,l) has exactly m l k edges.

    That counts every A_(q,l). Definition 4.1 admits only those that the root reaches.
    """
    return Equal(size(level_slp(M, M.q0, l)), len(M.Q) * l * M.k)


@claim(
    "unrolled-size",
    refs=["eq-95", "section-f.3"],
    over=automata() * _LEVELS,
    corrects="unrolled-size-as-printed",
    rests_on=["state-words-split"],
    by=[Theorem("unrolled_size_code", f"every automaton, state and level, {_ANY_LIMIT}")],
)
def unrolled_size(M: DFA, l: int) -> Equal | AtMost:
    """The rules that A_(q,l) reaches are an SLP for w_(q,l), with at most m l k edges."""
    P = level_slp(M, M.q0, l)
    return Equal(value(P), state_word(M, M.q0, l)) and AtMost(size(P), len(M.Q) * l * M.k)


@claim(
    "dfa-to-slp-bound",
    refs=["prop-4.3", "section-f.3"],
    over=automata(states=(2, 2, 3))
    * integers("n", 0, up_to=(5, 17, 9), beyond=300)
    * integers("p", 0, up_to=(1, 2, 1), beyond=4),
    rests_on=["least-padding", "unrolled-size", "truncation-bound"],
    by=[
        Theorem("dfa_to_slp_bound_code", f"every automaton, length and padding, {_ANY_LIMIT}"),
        Also(automata(states=(1, 2, 3)) * one_of("n", 100, 257) * one_of("p", 0, 1)),
    ],
)
def dfa_to_slp_bound(M: DFA, n: int, p: int) -> Equal | AtMost:
    """If m states generate n symbols, with p spare digits, an SLP of size 2km⌈log_k n⌉ does too."""
    L = ceil_log(M.k, n) + p
    P = dfa_to_slp(M, n, L)
    bound = automaticity_bound(M.k, len(M.Q), n)
    return Equal(value(P), word_of(M, n, L)) and AtMost(size(P), bound, trivial=n)
