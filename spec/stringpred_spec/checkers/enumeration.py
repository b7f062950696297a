"""Evaluate a claim on every case in scope, smallest first, up to the first that fails.

If its first argument is a word with a declared symmetry, one word is visited for each class, and
the declaration is tested on the way. A user's claim is left to the sweep method, which does the
same in shards on every core.
"""

from dataclasses import replace

from stringpred_spec.checkers.evidence import Evidence, Settings
from stringpred_spec.checkers.tally import Tally
from stringpred_spec.language.statement import Also, Claim, is_own


def applies(claim: Claim, settings: Settings) -> bool:
    return is_own(claim) or bool(settings.methods and "sweep" not in settings.methods)


def check(claim: Claim, settings: Settings) -> list[Evidence]:
    more = (replace(claim, over=a.over, code=a.code or claim.code) for a in claim.means(Also))
    found: list[Evidence] = []
    for part in (claim, *more):
        found.append(_enumerate(part, settings))
        if found[-1].counterexample or found[-1].error:  # faulty code may never end a large case
            break
    return found


def _enumerate(claim: Claim, settings: Settings) -> Evidence:
    from stringpred_spec.checkers.sweep.cases import enumerate_words, leading_words
    from stringpred_spec.checkers.sweep.driver import run_here

    if found := leading_words(claim.over):
        return enumerate_words(claim, *found, settings.profile, run_here)
    tally = Tally(claim).run(claim.over.cases(settings.profile))
    return tally.evidence("enumeration", claim.over.scope(settings.profile))
