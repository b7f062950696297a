"""The z3 proof: what it assumes is true of real words, and its translator is strict."""

from dataclasses import replace
from functools import wraps
from itertools import product

import pytest
import z3

from faults.planting import planted
from stringpred.index import search
from stringpred.index.patterns import common_extension, lex_less, pattern_matches, rank
from stringpred_spec import Profile, Settings, Verdict, claim, verify, words
from stringpred_spec.checkers import smt
from stringpred_spec.checkers.smt.obligations import NotProved, Obligation, discharge
from stringpred_spec.checkers.smt.translator import Loop, Specification, conditions, just
from stringpred_spec.paper import select
from stringpred_spec.paper.lemma_d1 import suffixes
from stringpred_spec.paper.lemma_d1.pattern_search import ALGORITHM_4

PROVED = ["extensions-are-neighbours", "pattern-range-correct", "ipc-ipm-correct"]


def by_z3(name, profile=Profile.QUICK):
    return verify(select([name]), Settings(profile, methods=("z3",)))[0]


@pytest.mark.parametrize("profile", Profile)
@pytest.mark.parametrize("name", PROVED)
def test_lemma_d1_is_proved_in_every_profile(name, profile):
    result = by_z3(name, profile)
    assert result.verdict == Verdict.PROVED
    assert result.evidence[0].trusted.startswith("z3 ")


def test_a_users_claim_of_the_same_name_is_not_proved():
    assert not smt.applies(claim("pattern-range-correct", over=words())(lambda x: True), Settings())


@pytest.mark.parametrize("x", [(0,), (0, 0, 0), (1, 0, 2, 0, 2, 0), (1, 0, 1, 1, 0)])
def test_the_definitions_have_the_reference_as_their_only_model(x):
    N = range(len(x))
    solver = z3.Solver()
    solver.add(suffixes.n == len(x), *(suffixes.x(p) == x[p] for p in N))
    for definition in suffixes.DEFINITIONS:
        solver.add(suffixes.instances(definition, [z3.IntVal(p) for p in range(-1, len(x) + 1)]))
    assert solver.check() == z3.sat

    agree = [suffixes.sa(rank(x, p)) == p for p in N]
    for p, q in product(N, N):
        agree.append(suffixes.lce(p, q) == common_extension(x, p, q))
        agree.append(suffixes.less(p, q) == lex_less(x[p:], x[q:]))
        agree.append(suffixes.isa(p) == rank(x, p))
    for i, a in product(N, range(3)):
        found = [suffixes.matches(p) == (p in pattern_matches(x, i, a)) for p in N]
        agree.append(z3.Implies(z3.And(suffixes.i == i, suffixes.a == a), z3.And(found)))
    assert solver.check(z3.Not(z3.And(agree))) == z3.unsat


def test_contradictory_hypotheses_prove_nothing():
    t = z3.Int("t")
    with pytest.raises(NotProved, match="no model of the hypotheses"):
        discharge([Obligation("anything", (t > 0, t < 0), t == 7)])


def test_a_harmless_edit_is_proved_afresh():
    before = by_z3("pattern-range-correct").evidence[0].cases
    with planted(search.pattern_range, "    L = n - ", "    assert n > i\n    L = n - "):
        result = by_z3("pattern-range-correct")
    assert result.verdict == Verdict.PROVED
    assert result.evidence[0].cases == before + 1


def test_a_query_out_of_range_is_named():
    with planted(search.pattern_range, "index.isa(i)", "index.isa(i + 1)"):
        result = by_z3("ipc-ipm-correct")
    assert (result.verdict, result.expected) == (Verdict.UNKNOWN, Verdict.PROVED)
    assert "`index.isa(i + 1)` has valid arguments" in result.evidence[0].error


def translated(body, loops=(), head="def f(index, i, a):"):
    source = "\n    ".join([head, *body.splitlines()])
    return conditions(source, replace(ALGORITHM_4, loops=loops))


@pytest.mark.parametrize(
    "body",
    [
        "for j in range(i): pass",
        "i += 1",
        "print(i)",
        "j = k = i",
        "j = unset",
        "j = i * 2",
        "j = i / 2",
        "j = 2 // i",
        "j = i // 0",
        "j = 1.0",
        "j = True",
        "j = a + 1",
        "j = index",
        "j = index.x",
        "j = index.sa(r=i)",
        "j = index.sa(i, i)",
        "j = index.ra(a)",
        "j, k = i",
        "index = i",
        "if i: return None",
        "if a < i: return None",
        "if 0 <= i < 1: return None",
        "return i",
        "return",
    ],
)
def test_syntax_that_is_not_modelled_is_refused(body):
    with pytest.raises(NotProved, match="does not model"):
        translated(f"{body}\nreturn None")


ANY_LOOP = [Loop(lambda v: v["j"].term >= 0, lambda v: v["j"].term)]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("j = i\nwhile j > 0: break", "does not model"),
        ("j = i\nwhile j > 0: j = 0\nelse: j = 1", "does not model"),
        ("j = i\nwhile j > 0: k = 0\nreturn (k, k)", "does not model `k`"),
        ("j = i\nwhile j > 0: j = None", "changes its type"),
        ("j = i\nwhile j > 0: j = a", "changes its type"),
        ("j = i\nwhile j > 0: j = 0", "can end without a return"),
        ("while i > 0: i = 0", "does not set"),
        ("return None", "0 loops, and 1 invariants"),
    ],
)
def test_loops_that_are_not_modelled_are_refused(body, cause):
    with pytest.raises(NotProved, match=cause):
        translated(body, ANY_LOOP)


@pytest.mark.parametrize(
    "head",
    [
        "def f(index, a, i):",
        "def f(index, i, a=0):",
        "@cache\ndef f(index, i, a):",
        "async def f(index, i, a):",
    ],
)
def test_other_signatures_and_decorators_are_refused(head):
    with pytest.raises(NotProved):
        translated("return None", head=head)


@pytest.mark.parametrize("t", [-7, -1, 0, 5])
def test_arithmetic_is_pythons(t):
    source = "def f(t):\n    u, t = t - 3, t + 1\n    return (u // 2, t)"
    wanted = ((t - 3) // 2, t + 1)
    spec = Specification(
        parameters={"t": just(z3.IntVal(t))},
        names={},
        requires=z3.BoolVal(True),
        result_sorts=[z3.IntSort()] * 2,
        ensures=lambda r: z3.And([u == v for u, v in zip(r.parts, wanted, strict=True)]),
    )
    assert discharge(conditions(source, spec)) == 1


def test_arithmetic_on_none_is_not_proved():
    with pytest.raises(NotProved, match="`j` is not None"):
        discharge(translated("j = None\nk = j + 1\nreturn None"))


def test_a_wrapper_is_not_taken_for_the_function_that_it_names(monkeypatch):
    right = search.ipc

    @wraps(right)
    def ipc(index, i, a):
        return 0 if index.n > 10**6 else right(index, i, a)

    monkeypatch.setattr(search, "ipc", ipc)
    assert by_z3("ipc-ipm-correct").verdict == Verdict.UNKNOWN
