"""Proofs for all words: translate the reference, and check the Coq development against it.

This is the only checker that needs Coq. docs/proofs.md says what is proved and what is trusted.
"""

from stringpred_spec.checkers.coq.compiler import ProofError, coq_available
from stringpred_spec.checkers.coq.method import applies, check, check_all, note
from stringpred_spec.checkers.coq.pipeline import ProofReport, check_proofs

__all__ = [
    "ProofError",
    "ProofReport",
    "applies",
    "check",
    "check_all",
    "check_proofs",
    "coq_available",
    "note",
]
