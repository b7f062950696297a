"""Lemma D.1 for words of every length, by z3, from the source of the shipped functions.

`translator` turns the source into obligations, `suffixes` derives the facts about sorted suffixes
from their definitions, and `pattern_search` has the invariants. A proof that does not go through
refutes nothing, so it leaves the claim `unknown`.
"""

from stringpred_spec.checkers.evidence import Evidence, Settings
from stringpred_spec.checkers.sweep import is_own
from stringpred_spec.language.statement import Claim

__all__ = ["applies", "check"]

_DEFINITIONS = (
    "induction on the integers; that checkers/smt/suffixes.py states equations 68 to 70 correctly"
)
_CODE = (
    f"{_DEFINITIONS}; checkers/smt/translator.py as a model of Python;"
    " that the index answers RA, SA, ISA and LCE as they are defined"
)

_PROOFS = {
    "extensions-are-neighbours": ("prove_lemmas", "every word and i", _DEFINITIONS),
    "pattern-range-correct": (
        "prove_algorithm_4",
        "every word, i and a; each query is in range, and each loop halves its interval",
        _CODE,
    ),
    "ipc-ipm-correct": (
        "prove_algorithm_5",
        "every word, i and a",
        f"{_CODE}; that counting the matches by rank is counting them by position",
    ),
}
"""For a claim's id: its proof in `pattern_search`, the scope, and what it trusts besides z3."""


def applies(claim: Claim, settings: Settings) -> bool:
    """A user's own claim may reuse an id, and say something else."""
    return claim.id in _PROOFS and is_own(claim)


def check(claim: Claim, settings: Settings) -> list[Evidence]:
    """`cases` counts obligations."""
    import z3

    from stringpred_spec.checkers.smt import pattern_search
    from stringpred_spec.checkers.smt.obligations import NotProved

    proof, scope, trusted = _PROOFS[claim.id]
    try:
        count = getattr(pattern_search, proof)()
    except NotProved as error:
        return [Evidence("z3", scope, 0, proof=True, error=str(error))]
    trusted = f"z3 {z3.get_version_string()}; {trusted}"
    return [Evidence("z3", scope, count, proof=True, trusted=trusted)]
