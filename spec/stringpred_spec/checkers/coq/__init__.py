"""Proofs for all words: check the Coq development, and tie its definitions to the reference.

This is the only checker that needs Coq. docs/proofs.md says what is proved and what is trusted.
"""

from stringpred_spec.checkers.coq.compiler import ProofError, coq_available
from stringpred_spec.checkers.coq.method import applies, check, note
from stringpred_spec.checkers.coq.pipeline import ProofReport, check_proofs

__all__ = [
    "ProofError",
    "ProofReport",
    "applies",
    "check",
    "check_proofs",
    "coq_available",
    "note",
]
