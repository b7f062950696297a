"""Sweeps: exhaustive checks in shards, which run on every core or a cluster and can be resumed.

As a method it has two kinds of work. A claim that has a `Rule` is swept with incremental
twins, far past the reach of the literal code. A user's claim is enumerated as ours are, in shards.

    shards  driver  workers  cluster  progress  digest      running any sweep
    cases  family_cases  account  symmetry                  a claim itself, case by case
    census  twins                                           the twins, on the tree of prefixes
    conjecture  extremes                                    a user's expression
    method                                                  the claims of one run
"""

from collections.abc import Sequence

from stringpred_spec.checkers.evidence import Evidence, Settings
from stringpred_spec.language.statement import Claim, is_own

__all__ = ["applies", "check_all", "is_own"]


def applies(claim: Claim, settings: Settings) -> bool:
    from stringpred_spec.checkers.sweep.twins import Rule

    return bool(claim.means(Rule)) or not is_own(claim)


def check_all(claims: Sequence[Claim], settings: Settings) -> list[list[Evidence]]:
    """The evidence for each claim. They share workers, walks and one checkpoint."""
    from stringpred_spec.checkers.sweep.method import sweep_claims

    return [[evidence] for evidence in sweep_claims(claims, settings)]
