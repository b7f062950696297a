"""Proofs for words of every length, by z3, from the source of the shipped functions.

`translator` turns the source into `obligations`. A proof that does not go through refutes nothing,
so it leaves the claim `unknown`.
"""

from collections.abc import Callable
from dataclasses import dataclass

from stringpred_spec.checkers.evidence import Evidence, Settings
from stringpred_spec.language.statement import Claim

__all__ = ["Proof", "applies", "check"]


@dataclass(frozen=True)
class Proof:
    """`prove` counts the obligations that it discharged. `trusted` is what it takes on faith."""

    prove: Callable[[], int]
    scope: str
    trusted: str


def applies(claim: Claim, settings: Settings) -> bool:
    return bool(claim.means(Proof))


def check(claim: Claim, settings: Settings) -> list[Evidence]:
    import z3

    from stringpred_spec.checkers.smt.obligations import NotProved

    (proof,) = claim.means(Proof)
    try:
        count = proof.prove()
    except NotProved as error:
        return [Evidence("z3", proof.scope, 0, proof=True, error=str(error))]
    trusted = f"z3 {z3.get_version_string()}; {proof.trusted}"
    return [Evidence("z3", proof.scope, count, proof=True, trusted=trusted)]
