"""The sweeps of the paper's bounds: they agree with the claims, and they can fail."""

from dataclasses import replace
from functools import cache
from itertools import product

import pytest

from stringpred import lzc, worst_mistakes
from stringpred.lzp import lzp
from stringpred_spec import AtMost, Profile, Settings, claim, verify, words
from stringpred_spec.checkers.sweep import census, twins
from stringpred_spec.checkers.sweep.driver import run_here
from stringpred_spec.engines.walkers import HdpWalker, LzpWalker, Trail
from stringpred_spec.formats.alphabets import with_spare
from stringpred_spec.paper import select
from stringpred_spec.paper.by_id import RULES

QUICK = Settings(profile=Profile.QUICK, methods=("sweep",))
SMALL = words(1, binary=10, wide=5, symmetry="renaming")


@pytest.fixture(autouse=True)
def _small(monkeypatch):
    monkeypatch.setattr(twins, "REACH", SMALL)


@cache
def small_census(tail):
    return run_here(twins.walk(tail, SMALL, Profile.QUICK))


@pytest.mark.parametrize("id", RULES)
def test_each_rule_gives_the_value_of_its_claim(id):
    rule, (paper,) = RULES[id], select([id])
    for tail in rule.tails:
        for row in census.rows(small_census(tail), rule.cost)[::-9]:
            assert rule.outcome(row, *tail) == paper(row.first, *tail)


def test_the_walkers_are_held_to_the_literal_code():
    claims = select(["walker-lzp", "walker-hdp", "walker-census"])
    results = verify(claims, Settings(profile=Profile.QUICK, methods=("enumeration",)))
    assert [result.verdict for result in results] == ["checked"] * 3


def test_deep_reaches_binary_26_and_every_alphabet_to_12(monkeypatch):
    monkeypatch.undo()
    assert "to 26 on 2 letters, to 12 on any alphabet" in twins.REACH.reduced_scope(Profile.DEEP)


def test_seven_claims_share_three_walks(monkeypatch):
    walks, walk = [], twins.walk
    monkeypatch.setattr(twins, "walk", lambda tail, *rest: walks.append(tail) or walk(tail, *rest))
    results = verify(select(RULES), QUICK)
    assert sorted(walks) == [(), (2,), (3,)]
    tree = SMALL.tree(Profile.QUICK)
    for result in results:
        (evidence,), times = result.evidence, len(RULES[result.claim.id].tails)
        assert (result.verdict, evidence.code) == ("checked", "twin")
        counts = evidence.cases - tree.size * times, evidence.stands_for - tree.stands_for * times
        assert counts[1] == 2 * counts[0]
        assert (counts[0] > 0) == bool(RULES[result.claim.id].informative_to)


def with_pruned_walk(length):
    rule = replace(RULES["lzp-mistake-bound"], informative_to=length)
    (result,) = verify([replace(*select(["lzp-mistake-bound"]), by=(rule,))], QUICK)
    return result.evidence[0]


def test_the_pruned_walk_finds_every_informative_word():
    every = ("a" + "".join(rest) for n in range(10, 17) for rest in product("ab", repeat=n - 1))
    trail = Trail(LzpWalker(2), "ab")
    short = sum((2 * n) ** 2 < 2**n for n in range(1, 10))  # only a^n has so few factors
    long = sum((2 * len(x)) ** trail.summary(x).factors < 2 ** len(x) for x in every)
    assert with_pruned_walk(16).informative == short + long
    assert with_pruned_walk(21).informative == 34  # as the full walk of 2.1 million words counts


@pytest.mark.parametrize("most", [1, 2, 4, 5])
def test_the_pruned_walk_is_the_full_one_without_the_words_of_more_factors(most):
    kept = {k: v for k, v in small_census(()).items() if k[1] <= 2 and k[3] <= most}
    assert run_here(twins.pruned_walk(10, most)) == kept


def test_a_pruned_walk_that_loses_a_shard_gives_unknown(monkeypatch):
    shards = census.PrunedWalk.shards
    monkeypatch.setattr(census.PrunedWalk, "shards", lambda self: list(shards(self))[:-1])
    assert "the pruned walk differs" in with_pruned_walk(21).error


def test_the_profiles_cut_where_equation_84_stops_being_informative():
    cuts = [twins.cut(RULES["lzp-mistake-bound"], profile) for profile in Profile]
    assert cuts == [(24, 4), (32, 5), (44, 6)]


@pytest.mark.parametrize("tail", [(), (2,), (3,)])
def test_the_census_does_not_depend_on_where_the_tree_is_cut(monkeypatch, tail):
    whole = small_census(tail)
    monkeypatch.setattr(census, "shard_size", lambda *_: 7)
    walk = twins.walk(tail, SMALL, Profile.QUICK)
    assert len(list(walk.shards())) > 50
    assert sum(shard.size for shard in walk.shards()) == walk.size
    assert run_here(walk) == whole


def false_bound(x):
    return AtMost(worst_mistakes(lzp(with_spare(x)), x), lzc(x) + 2)


def test_a_false_bound_is_refuted_at_its_least_counterexample(monkeypatch):
    (paper,) = select(["lzp-mistake-bound"])
    monkeypatch.setattr(false_bound, "__module__", paper.test.__module__)
    rule = twins.Rule(((),), "worst", lambda row: AtMost(row.cost, row.factors + 2))
    tree = SMALL.tree(Profile.QUICK)
    least = next(x for n in tree.lengths for x in tree.words(n) if not false_bound(x))
    (result,) = verify([replace(paper, test=false_bound, by=(rule,))], QUICK)
    assert (result.verdict, result.counterexample.case) == ("refuted", f"x={least!r}")


@pytest.mark.parametrize("slack", [lambda row: 1, lambda row: -100 * (row.n == 9)])
def test_a_rule_that_drifts_from_its_claim_gives_unknown(slack):
    id = "lzp-state-bound"
    rule = RULES[id]

    def drifted(row):
        return AtMost(rule.outcome(row).left, rule.outcome(row).right + slack(row))

    (result,) = verify([replace(*select([id]), by=(replace(rule, outcome=drifted),))], QUICK)
    assert result.verdict == "unknown"
    assert "the twin gives" in result.evidence[0].error


def test_a_failed_or_short_shard_gives_unknown_and_other_walks_go_on(monkeypatch):
    claims = select(["hdp-mistake-bound-by-blocks", "lzp-mistake-bound"])
    monkeypatch.setattr(HdpWalker, "children", lambda *_: 1 / 0)
    assert [result.verdict for result in verify(claims, QUICK)] == ["unknown", "checked"]
    children = LzpWalker.children
    monkeypatch.setattr(LzpWalker, "children", lambda *arguments: children(*arguments)[:1])
    assert "not the size of its scope" in verify(claims, QUICK)[1].evidence[0].error


def test_a_users_claim_gets_no_twin_from_borrowing_an_id():
    borrowed = claim("lzp-mistake-bound", over=words())(lambda x: len(x) < 6)
    assert verify([borrowed], QUICK)[0].counterexample.case == "x='aaaaaa'"


def test_a_trail_answers_in_any_order_and_survives_a_bad_word():
    trail = Trail(LzpWalker(2), "ab")
    for x in ["abab", "abba", "ab", "", "bbabbbaab", "bbabbbaab", "a"]:
        assert trail.summary(x).factors == lzc(x)
        with pytest.raises(ValueError, match="not in the alphabet"):
            trail.node(x + "abc")
