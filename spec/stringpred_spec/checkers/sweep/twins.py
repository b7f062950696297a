"""Deciding a claim from a walk, and how far each profile walks.

The claim has a rule, which gives the claim's outcome from a row of the census. Every run compares
the rule with the claim itself on short words and on the tightest case, so they cannot drift apart.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from stringpred_spec.checkers.evidence import Evidence, Finding
from stringpred_spec.checkers.sweep.census import Census, PrunedWalk, Row, Walk, rows
from stringpred_spec.engines.walkers import HdpWalker, LzpWalker
from stringpred_spec.language.domains import Case, Words, words
from stringpred_spec.language.domains.trees import WordTree
from stringpred_spec.language.outcomes import AtMost
from stringpred_spec.language.profiles import Profile, Sizes
from stringpred_spec.language.statement import Claim

REACH = words(min_length=1, binary=(16, 21, 26), wide=(8, 10, 12), symmetry="renaming")

_COMPARED_TO = 5


@dataclass(frozen=True)
class Rule:
    """`outcome` takes a row of this cost, and then one of the tails of other arguments."""

    tails: tuple[Case, ...]
    cost: str
    outcome: Callable[..., AtMost]
    informative_to: Sizes = 0
    """For a bound on LZP that grows with LZC: to which length every binary word is walked on which
    it is informative. Those have few factors, so that walk reaches much further than the full one.
    """


def lzp_rule(cost: str, outcome: Callable[[Row], AtMost], informative_to: Sizes = 0) -> Rule:
    return Rule(((),), cost, outcome, informative_to)


def hdp_rule(cost: str, outcome: Callable[[Row, int], AtMost]) -> Rule:
    return Rule(((2,), (3,)), cost, outcome)


def walk(tail: Case, reach: Words, profile: Profile) -> Walk:
    """The walk of LZP for the tail (), and that of HDP for the tail (k,)."""
    scope, tree = reach.reduced_scope(profile), reach.tree(profile)
    if not tail:
        return Walk(f"LZP on {scope}", LzpWalker, tree)
    return Walk(f"HDP with k = {tail[0]} on {scope}", partial(HdpWalker, k=tail[0]), tree)


def cut(rule: Rule, profile: Profile) -> tuple[int, int] | None:
    """The length of the rule's pruned walk, and the most factors that an informative word has."""
    length = profile.pick(rule.informative_to)
    possible = (Row(n, "", 1, 2, z, 0, 0) for n in range(1, length + 1) for z in range(1, n + 1))
    most = max((row.factors for row in possible if rule.outcome(row).informative), default=0)
    return (length, most) if most else None


def pruned_walk(length: int, most: int) -> PrunedWalk:
    tree = words(1, binary=length, wide=0, symmetry="renaming").tree(Profile.DEEP)
    name = f"LZP on words to length {length} on 2 letters with LZC ≤ {most}, by their beginnings"
    return PrunedWalk(name, LzpWalker, tree, most)


def decide(
    claim: Claim,
    censuses: Mapping[Case, Census],
    reach: Words,
    profile: Profile,
    pruned: Census | None = None,
) -> Evidence:
    """The evidence for one claim, from the census of each of its tails, and of its pruned walk."""
    (rule,), tree, error = claim.means(Rule), reach.tree(profile), None
    found = [(row, tail) for tail in rule.tails for row in rows(censuses[tail], rule.cost)]
    counted, times = _count(tree, [row for row, _ in found]), len(rule.tails)
    if counted != (tree.size * times, tree.stands_for * times):
        error = f"the walk counted {counted[0]:,} cases, which is not the size of its scope"
    bases = " and ".join(str(k) for tail in rule.tails for k in tail)
    scope = reach.reduced_scope(profile) + (f"; k = {bases}" if bases else "")

    if pruned is not None and (limits := cut(rule, profile)):
        (length, most), last, few = limits, tree.lengths[-1], rows(pruned, rule.cost)
        both = [r for r, _ in found if r.letters <= 2 and r.factors <= most and r.n <= length]
        if both != [row for row in few if row.n <= last]:
            error = error or "the pruned walk differs from the full one where both reach"
        found += [(row, ()) for row in few if row.n > last]
        scope += f"; and every informative word to {length} on 2 letters (LZC ≤ {most})"

    table = [(row, (row.first, *tail), rule.outcome(row, *tail)) for row, tail in found]
    table.sort(key=lambda entry: (entry[0].n, entry[1]))
    informative = [entry for entry in table if entry[2].informative]
    extreme = max(table, key=_rank)
    compared = [entry for entry in table if entry[0].n <= _COMPARED_TO]
    for _, case, twin in [*compared, extreme, max(informative or table, key=_rank)]:
        if (literal := claim(*case)) != twin:
            error = f"on {claim.show(case)} the twin gives {twin}, and the claim {literal}"
            break

    _, case, outcome = extreme
    finding = None if error else Finding(claim.show(case), str(outcome))
    cases, stands_for = _count(tree, [row for row, _ in found])
    return Evidence(
        "sweep",
        scope,
        cases,
        "twin",
        stands_for=stands_for,
        counterexample=None if outcome else finding,
        tightest=finding if outcome else None,
        error=error,
        informative=None if outcome.trivial is None else sum(e[0].words for e in informative),
        longest=table[-1][0].n,
    )


def _rank(entry: tuple[Row, Case, AtMost]) -> tuple[float, int]:
    """A broken bound is infinitely tight, and `max` takes the first.

    Of bounds that hold and are equally tight, the one on the longest words says most.
    """
    row, _, outcome = entry
    return outcome.tightness, row.n if outcome else 0


def _count(tree: WordTree, found: list[Row]) -> tuple[int, int]:
    """The words that were visited, and those that they stand for. Past the tree, all are binary."""
    weights = (tree.weight(min(r.n, tree.lengths[-1]), r.letters) * r.words for r in found)
    return sum(row.words for row in found), sum(weights)
