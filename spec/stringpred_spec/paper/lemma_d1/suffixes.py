"""The four queries of section D.1.2 in z3, and what follows about sorted suffixes.

The word x, its length n, the position i and the symbol a are arbitrary. Only the definitions are
assumed. Each definition and each lemma is a Python function from terms to a formula, so a lemma
that is proved for fresh constants can be used at any terms. z3 is handed the instances that it
needs, and never sees a quantifier.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from inspect import signature
from itertools import product

import z3
from z3 import And, If, Implies, Not, Or

from stringpred_spec.checkers.smt.obligations import Obligation, Term

_INT = z3.IntSort()

n, i = z3.Ints("n i")
a = z3.Real("a")
x = z3.Function("x", _INT, z3.RealSort())
sa = z3.Function("sa", _INT, _INT)
lce = z3.Function("lce", _INT, _INT, _INT)
below = z3.Function("below", _INT, _INT, _INT)
"""below(p, m) counts the q < m whose suffix comes before x[p:]."""


def in_range(*positions: Term) -> Term:
    return And([And(p >= 0, p < n) for p in positions])


def less(p: Term, q: Term) -> Term:
    """x[p:] <_lex x[q:]: after their common prefix, it ends or has the smaller symbol."""
    l = lce(p, q)
    return And(q + l < n, Or(p + l == n, x(p + l) < x(q + l)))


def isa(p: Term) -> Term:
    """Equation 68."""
    return below(p, n)


def matches(p: Term) -> Term:
    """Definitions D.1 and D.2: x[i:]a occurs at p."""
    return And(lce(i, p) >= n - i, p + n - i < n, x(p + n - i) == a)


def extends(r: Term) -> Term:
    """The suffix of rank r starts with x[i:]."""
    return lce(i, sa(r)) >= n - i


def following(r: Term) -> Term:
    """The symbol that follows x[i:] there."""
    return x(sa(r) + n - i)


# The definitions.


def lce_agrees(p: Term, q: Term, k: Term) -> Term:
    """Equation 69: the two suffixes agree up to their LCE."""
    return Implies(And(in_range(p, q), k >= 0, k < lce(p, q)), x(p + k) == x(q + k))


def lce_is_longest(p: Term, q: Term) -> Term:
    """Equation 69: there one of them ends, or they differ."""
    l = lce(p, q)
    stops = Or(p + l == n, q + l == n, x(p + l) != x(q + l))
    return Implies(in_range(p, q), And(l >= 0, p + l <= n, q + l <= n, stops))


def below_counts(p: Term, m: Term) -> Term:
    """Equation 68: the size of the set, one candidate at a time."""
    step = below(p, m + 1) == below(p, m) + If(less(m, p), 1, 0)
    return Implies(in_range(p, m), And(below(p, 0) == 0, step))


def sa_inverts_isa(r: Term) -> Term:
    """SA[r] is a position of rank r."""
    return Implies(in_range(r), And(in_range(sa(r)), isa(sa(r)) == r))


DEFINITIONS = (lce_agrees, lce_is_longest, below_counts, sa_inverts_isa)


# The lemmas.


def order_is_total(p: Term, q: Term) -> Term:
    return Implies(in_range(p, q), If(p == q, Not(less(p, q)), less(p, q) != less(q, p)))


def order_is_transitive(p: Term, q: Term, s: Term) -> Term:
    return Implies(And(in_range(p, q, s), less(p, q), less(q, s)), less(p, s))


def count_is_bounded(p: Term, m: Term) -> Term:
    """No suffix counts itself."""
    return Implies(in_range(p), And(below(p, m) >= 0, below(p, m) + If(p < m, 1, 0) <= m))


def count_is_monotone(p: Term, q: Term, m: Term) -> Term:
    """A later suffix counts all that an earlier one does, and that one too."""
    return Implies(And(in_range(p, q), less(p, q)), below(p, m) + If(p < m, 1, 0) <= below(q, m))


def rank_follows_order(p: Term, q: Term) -> Term:
    same = (p == q) == (isa(p) == isa(q))
    return Implies(in_range(p, q), And(in_range(isa(p)), same, less(p, q) == (isa(p) < isa(q))))


def rank_is_position(p: Term) -> Term:
    return Implies(in_range(p), And(in_range(isa(p)), sa(isa(p)) == p))


def pattern_comes_first(r: Term) -> Term:
    """Among the suffixes that start with x[i:], it is the first, and the others go on."""
    others = And(isa(i) < r, sa(r) + n - i < n)
    return Implies(
        in_range(i, r),
        And(in_range(sa(r)), If(r == isa(i), extends(r), Implies(extends(r), others))),
    )


def extensions_are_sorted(r: Term, s: Term) -> Term:
    """Those others are neighbours, in the order of their next symbol."""
    between = And(in_range(i, s), isa(i) < r, r <= s, extends(s))
    return Implies(between, And(extends(r), following(r) <= following(s)))


def instances(fact: Callable[..., Term], terms: Sequence[Term]) -> list[Term]:
    """The fact at every choice of its arguments from `terms`."""
    holes = [z3.FreshInt() for _ in signature(fact).parameters]
    formula = fact(*holes)
    return [
        z3.substitute(formula, *zip(holes, chosen, strict=True))
        for chosen in product(terms, repeat=len(holes))
    ]


def induction(
    name: str, statement: Callable[[Term], Term], using: Callable[[Term], Iterable[Term]]
) -> Iterator[Obligation]:
    """`statement(m)` for m from 0 to n. `using(m)` are the facts for the step from m."""
    m, zero = z3.FreshInt(), z3.IntVal(0)
    yield Obligation(f"{name}, at 0", (n >= 1, *using(zero)), statement(zero))
    yield Obligation(f"{name}, step", (in_range(m), statement(m), *using(m)), statement(m + 1))


def _about_lce(*pairs: tuple[Term, Term]) -> list[Term]:
    """The definition of LCE on these pairs, at each offset where one of them stops agreeing."""
    offsets = [*(lce(p, q) for p, q in pairs), n - i]
    return [lce_is_longest(p, q) for p, q in pairs] + [
        lce_agrees(p, q, k) for p, q in pairs for k in offsets
    ]


def _lemma(fact: Callable[..., Term], at: Sequence[Term], using: Iterable[Term]) -> Obligation:
    statement = fact(*at)
    premise, conclusion = statement.children()
    return Obligation(fact.__name__.replace("_", " "), (premise, *using), conclusion)


def lemmas() -> Iterator[Obligation]:
    """Each lemma from the definitions and the lemmas before it."""
    p, q, r, s = (z3.FreshInt() for _ in range(4))
    yield _lemma(order_is_total, (p, q), _about_lce((p, q), (q, p)))
    yield _lemma(order_is_transitive, (p, q, s), _about_lce((p, q), (q, s), (p, s)))
    yield from induction(
        "count is bounded",
        lambda m: count_is_bounded(p, m),
        lambda m: [below_counts(p, m), order_is_total(p, p)],
    )
    yield from induction(
        "count is monotone",
        lambda m: count_is_monotone(p, q, m),
        lambda m: [
            below_counts(p, m),
            below_counts(q, m),
            order_is_total(p, p),
            order_is_transitive(m, p, q),
        ],
    )
    counts = [count_is_bounded(p, n), count_is_monotone(p, q, n), count_is_monotone(q, p, n)]
    yield _lemma(rank_follows_order, (p, q), [order_is_total(p, q), *counts])
    ranked = [rank_follows_order(p, p), rank_follows_order(p, sa(isa(p))), sa_inverts_isa(isa(p))]
    yield _lemma(rank_is_position, (p,), ranked)
    for fact, ranks, pairs in (
        (pattern_comes_first, (r,), [(i, sa(r))]),
        (extensions_are_sorted, (r, s), [(i, sa(r)), (i, sa(s)), (sa(r), sa(s))]),
    ):
        ordered = [rank_follows_order(*pair) for pair in pairs]
        yield _lemma(fact, ranks, [*map(sa_inverts_isa, ranks), *ordered, *_about_lce(*pairs)])


def sorted_suffix_facts(ranks: Sequence[Term]) -> list[Term]:
    """The lemmas that the binary searches need, at these ranks."""
    return [
        rank_is_position(i),
        *instances(pattern_comes_first, ranks),
        *instances(extensions_are_sorted, ranks),
    ]
