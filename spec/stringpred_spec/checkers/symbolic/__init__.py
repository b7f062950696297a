"""CrossHair on the shipped functions: bounded in length, but over all integers as symbols.

Only a search that has followed every path counts. A failing path comes back as a case of the
claim, and refutes it only if the claim itself fails there.
"""

from stringpred_spec.checkers.evidence import Evidence, Finding, Settings
from stringpred_spec.checkers.symbolic.harnesses import Harness
from stringpred_spec.language.statement import Claim

__all__ = ["applies", "check"]

_TRUSTED = "CrossHair's model of Python, and its solver; that the claim's harness says the same"


def applies(claim: Claim, settings: Settings) -> bool:
    return any(settings.profile.pick(harness.up_to) for harness in claim.means(Harness))


def check(claim: Claim, settings: Settings) -> list[Evidence]:
    """`cases` counts paths. Each stands for all the integers that take it."""
    from stringpred_spec.checkers.symbolic.paths import explore

    (harness,) = claim.means(Harness)
    size = settings.profile.pick(harness.up_to)
    paths, counterexample, error = 0, None, None
    for question in harness.questions(size):
        found = explore(question.holds, question.unknowns)
        paths, error = paths + found.paths, found.gap
        if found.witness is not None:
            counterexample = Finding(claim.show(question.case(found.witness)))
        if counterexample or error:
            break
    scope = f"all paths for {harness.scope.format(size)}"
    return [
        Evidence(
            "crosshair",
            scope,
            paths,
            counterexample=counterexample,
            trusted=_TRUSTED,
            error=error,
            informative=paths if harness.informative else None,
        )
    ]
