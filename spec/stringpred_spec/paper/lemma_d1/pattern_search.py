"""Lemma D.1 for every n: the invariants and the specifications of Algorithms 4 and 5.

The algorithms themselves are not here. They are read from `stringpred.index.search` on each run.
A statement about every position is proved for one arbitrary position, p.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

import z3
from z3 import And, If, Implies, Not, Or

from stringpred.index import search
from stringpred_spec.checkers.smt.obligations import Obligation, Term, discharge
from stringpred_spec.checkers.smt.translator import (
    Loop,
    Primitive,
    Specification,
    Value,
    Variables,
    conditions,
    just,
    running_source,
)
from stringpred_spec.paper.lemma_d1.suffixes import (
    a,
    extends,
    following,
    i,
    in_range,
    induction,
    isa,
    lce,
    lemmas,
    matches,
    n,
    rank_is_position,
    sa,
    sa_inverts_isa,
    sorted_suffix_facts,
    x,
)

_INT = z3.IntSort()

p = z3.Int("p")


def _size(v: Variables) -> Term:
    return v["right"].term - v["left"].term + 1


def _within(v: Variables, first: Term, last: Term) -> Term:
    """The interval lies between two ranks, so it never holds more than n."""
    return And(
        in_range(first, last), first <= v["left"].term, v["right"].term <= last, _size(v) >= 0
    )


def _finds_limit(v: Variables) -> Term:
    """Lines 6-13: R_limit is the last rank known to extend x[i:], and right + 1 does not."""
    left, right, R_limit = v["left"].term, v["right"].term, v["R_limit"].term
    return And(
        _within(v, isa(i), n - 1),
        R_limit == If(left == isa(i), left, left - 1),
        extends(R_limit),
        Or(right == n - 1, Not(extends(right + 1))),
    )


def _finds_start(v: Variables) -> Term:
    """Lines 18-26: the next symbol is below a before left, and at least a after right."""
    left, right, R_limit, r_start = v["left"].term, v["right"].term, v["R_limit"].term, v["r_start"]
    found = And(r_start.term == right + 1, right < R_limit, following(right + 1) >= a)
    return And(
        _within(v, isa(i) + 1, R_limit),
        Or(left == isa(i) + 1, following(left - 1) < a),
        If(r_start.is_none, right == R_limit, found),
    )


def _finds_end(v: Variables) -> Term:
    """Lines 30-38: the next symbol is at most a before left, and above a after right."""
    left, right, R_limit, r_end = v["left"].term, v["right"].term, v["R_limit"].term, v["r_end"]
    found = And(r_end.term == left - 1, v["r_start"].term < left, following(left - 1) <= a)
    return And(
        _within(v, v["r_start"].term, R_limit),
        Or(right == R_limit, following(right + 1) > a),
        If(r_end.is_none, left == v["r_start"].term, found),
    )


def _is_range(found: Value, p: Term) -> Term:
    """`found` is None or an interval of ranks, and holds the rank of p just if p is a match."""
    first, last = found.parts
    inside = And(Not(found.is_none), first <= isa(p), isa(p) <= last)
    return And(
        Or(found.is_none, And(in_range(first, last), first <= last)),
        Implies(in_range(p), matches(p) == inside),
    )


def _query(arity: int, answer: Callable[..., Term]) -> Primitive:
    return Primitive([_INT] * arity, in_range, lambda *arguments: just(answer(*arguments)))


ALGORITHM_4 = Specification(
    parameters={"index": None, "i": just(i), "a": just(a)},
    names={
        "exact": Primitive([_INT], lambda _: z3.BoolVal(True), just),
        "index.n": just(n),
        "index.ra": _query(1, x),
        "index.sa": _query(1, sa),
        "index.isa": _query(1, isa),
        "index.lce": _query(2, lce),
    },
    requires=And(in_range(i), rank_is_position(p)),
    result_sorts=[_INT, _INT],
    ensures=lambda found: _is_range(found, p),
    loops=[Loop(invariant, _size) for invariant in (_finds_limit, _finds_start, _finds_end)],
)


def _ranks(*formulas: Term) -> list[Term]:
    """Every r for which sa(r) occurs."""
    seen, pending, ranks = set(), list(formulas), []
    while pending:
        term = pending.pop()
        if term.get_id() not in seen:
            seen.add(term.get_id())
            pending += term.children()
            if term.decl().eq(sa):
                ranks.append(term.arg(0))
    return ranks


def _obligations(source: str, spec: Specification) -> Iterator[Obligation]:
    for found in conditions(source, spec):
        facts = sorted_suffix_facts(_ranks(found.goal, sa(isa(i)), *found.hypotheses))
        yield replace(found, hypotheses=(*found.hypotheses, *facts))


@cache
def prove_lemmas() -> int:
    """The facts about sorted suffixes. Like each proof here, it returns how many steps it has."""
    return discharge(lemmas())


@cache
def _prove_search(source: str) -> int:
    return discharge(_obligations(source, ALGORITHM_4))


def prove_algorithm_4() -> int:
    """The result is right, each query is in range, and each loop halves its interval."""
    return prove_lemmas() + _prove_search(running_source(search.pattern_range))


def prove_algorithm_5() -> int:
    """Algorithm 4, and then IPC and IPM from its specification."""
    first, last = z3.Ints("first last")
    found = Value(z3.Bool("no_match"), (first, last))
    call = Primitive(["index", _INT, a.sort()], lambda j, b: And(j == i, b == a), lambda *_: found)
    caller = replace(
        ALGORITHM_4,
        names={**ALGORITHM_4.names, "pattern_range": call},
        result_sorts=[_INT],
        loops=(),
    )

    def at_rank(r: Term) -> Term:
        return And(sa_inverts_isa(r), _is_range(found, sa(r)))

    # count(m) is the number of matches among the suffixes of rank below m. IPC is count(n).
    count = z3.Function("count", _INT, _INT)

    def counts(m: Term) -> Term:
        return And(count(0) == 0, count(m + 1) == count(m) + If(matches(sa(m)), 1, 0))

    def counted(m: Term) -> Term:
        return count(m) == If(Or(found.is_none, m <= first), 0, If(m <= last, m, last + 1) - first)

    known = And(in_range(i), _is_range(found, p))
    ipc = replace(
        caller,
        requires=And(known, counted(n)),
        ensures=lambda result: And(Not(result.is_none), result.term == count(n)),
    )
    ipm = replace(
        caller,
        requires=And(known, at_rank(first), at_rank(last)),
        ensures=lambda j: If(
            j.is_none, Not(And(in_range(p), matches(p))), And(in_range(j.term), matches(j.term))
        ),
    )
    return prove_algorithm_4() + discharge(
        [
            *induction("the matches are counted", counted, lambda m: [counts(m), at_rank(m)]),
            *_obligations(running_source(search.ipc), ipc),
            *_obligations(running_source(search.ipm), ipm),
        ]
    )
