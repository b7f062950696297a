"""The sweeps for the claims of one run."""

import inspect
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

from stringpred.errors import InputError
from stringpred_spec.checkers.claim_file import FileClaim
from stringpred_spec.checkers.evidence import Evidence, Settings
from stringpred_spec.checkers.sweep import twins
from stringpred_spec.checkers.sweep.cases import (
    ListedCases,
    enumerate_words,
    leading,
    leading_words,
    tails_of,
)
from stringpred_spec.checkers.sweep.census import Census, Walk
from stringpred_spec.checkers.sweep.digest import digest_of
from stringpred_spec.checkers.sweep.driver import Driver, open_driver
from stringpred_spec.checkers.sweep.family_cases import FamilyCases
from stringpred_spec.language.domains.families import Family
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import Claim, is_own


def _source_digest(claim: Claim) -> str:
    if isinstance(claim, FileClaim):
        return claim.digest
    try:
        return digest_of([Path(inspect.getsourcefile(claim.test) or "").read_bytes()])
    except (OSError, TypeError):
        raise InputError(f"a checkpoint needs the source file of {claim.id}") from None


def _subject(claim: Claim, profile: Profile) -> str:
    if is_own(claim):
        return f"{claim.id} on {twins.REACH.reduced_scope(profile)}"
    return f"{claim.id} on {claim.over.scope(profile)}, source {_source_digest(claim)[:16]}"


def _enumerate(claim: Claim, profile: Profile, driver: Driver) -> Evidence:
    if found := leading_words(claim.over):
        return enumerate_words(claim, *found, profile, driver.run)
    scope = claim.over.scope(profile)
    if first := leading(claim.over, Family):
        family, tails = first[0].prefixes(profile), tails_of(first[1], profile)
        total = driver.run(FamilyCases(f"{claim.id} on {scope}", claim, family, tails))
        if total.word is not None:
            scope += f"; the counterexample is from {family.member(total.word)}"
        return total.account.evidence("enumeration", scope, claim.code, symmetric=False)
    sweep = ListedCases(f"{claim.id} on {scope}", claim, profile)
    if driver.checkpoint is not None:
        sweep.name += f" (list {sweep.listing()[:16]})"
    return driver.run(sweep).evidence("enumeration", scope, claim.code, symmetric=False)


def _evidence(
    claim: Claim, profile: Profile, driver: Driver, census: Callable[..., Census]
) -> Evidence:
    """A shard that fails leaves its claims unknown, and the other claims go on."""
    try:
        if not is_own(claim):
            return _enumerate(claim, profile, driver)
        (rule,) = claim.means(twins.Rule)
        censuses = {tail: census(twins.walk, tail, twins.REACH, profile) for tail in rule.tails}
        limits = twins.cut(rule, profile)
        pruned = census(twins.pruned_walk, *limits) if limits else None
        return twins.decide(claim, censuses, twins.REACH, profile, pruned)
    except InputError:
        raise
    except Exception as error:
        method = "sweep" if is_own(claim) else "enumeration"
        return Evidence(method, "none", 0, error=f"{type(error).__name__}: {error}")


def sweep_claims(claims: Sequence[Claim], settings: Settings) -> list[Evidence]:
    profile = settings.profile
    subject = [_subject(claim, profile) for claim in claims] if settings.checkpoint else []
    with open_driver(settings, subject) as driver:

        @cache
        def census(walk: Callable[..., Walk], *arguments: object) -> Census:
            return driver.run(walk(*arguments))

        return [_evidence(claim, profile, driver, census) for claim in claims]
