"""Deciding a claim from a walk, and how far each profile walks.

The claim has a rule, which gives the claim's outcome from a row of the census. Every run compares
the rule with the claim itself on short words and on the tightest case, so they cannot drift apart.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from stringpred_spec.checkers.evidence import Evidence, Finding
from stringpred_spec.checkers.sweep.census import Census, Row, Walk, rows
from stringpred_spec.engines.walkers import HdpWalker, LzpWalker
from stringpred_spec.language.domains import Case, Words, words
from stringpred_spec.language.outcomes import AtMost
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import Claim

REACH = words(min_length=1, binary=(16, 21, 26), wide=(8, 10, 12), symmetry="renaming")

_COMPARED_TO = 5


@dataclass(frozen=True)
class Rule:
    """`outcome` takes a row of this cost, and then one of the tails of other arguments."""

    tails: tuple[Case, ...]
    cost: str
    outcome: Callable[..., AtMost]


def lzp_rule(cost: str, outcome: Callable[[Row], AtMost]) -> Rule:
    return Rule(((),), cost, outcome)


def hdp_rule(cost: str, outcome: Callable[[Row, int], AtMost]) -> Rule:
    return Rule(((2,), (3,)), cost, outcome)


def walk(tail: Case, reach: Words, profile: Profile) -> Walk:
    """The walk of LZP for the tail (), and that of HDP for the tail (k,)."""
    scope, tree = reach.reduced_scope(profile), reach.tree(profile)
    if not tail:
        return Walk(f"LZP on {scope}", LzpWalker, tree)
    return Walk(f"HDP with k = {tail[0]} on {scope}", partial(HdpWalker, k=tail[0]), tree)


def decide(
    claim: Claim, censuses: Mapping[Case, Census], reach: Words, profile: Profile
) -> Evidence:
    """The evidence for one claim, from the census of each of its tails."""
    (rule,), tree = claim.means(Rule), reach.tree(profile)
    table: list[tuple[Row, Case, AtMost]] = [
        (row, (row.first, *tail), rule.outcome(row, *tail))
        for tail in rule.tails
        for row in rows(censuses[tail], rule.cost)
    ]
    table.sort(key=lambda entry: (entry[0].n, entry[1]))
    cases = sum(row.words for row, _, _ in table)
    stands_for = sum(row.words * tree.weight(row.n, row.letters) for row, _, _ in table)
    # A broken bound is infinitely tight, and `max` takes the first. Of bounds that hold and are
    # equally tight, the one on the longest words says most.
    extreme = max(table, key=lambda e: (e[2].tightness, e[0].n if e[2] else 0))
    _, case, outcome = extreme

    error = None
    if (cases, stands_for) != (tree.size * len(rule.tails), tree.stands_for * len(rule.tails)):
        error = f"the walk counted {cases:,} cases, which is not the size of its scope"
    for _, compared, twin in [*(e for e in table if e[0].n <= _COMPARED_TO), extreme]:
        if (literal := claim(*compared)) != twin:
            error = f"on {claim.show(compared)} the twin gives {twin}, and the claim {literal}"
            break

    bases = " and ".join(str(k) for tail in rule.tails for k in tail)
    finding = None if error else Finding(claim.show(case), str(outcome))
    return Evidence(
        "sweep",
        reach.reduced_scope(profile) + (f"; k = {bases}" if bases else ""),
        cases,
        "twin",
        stands_for=stands_for,
        counterexample=None if outcome else finding,
        tightest=finding if outcome else None,
        error=error,
    )
