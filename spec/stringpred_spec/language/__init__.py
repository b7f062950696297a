"""The language of claims: what one says, what it ranges over, and how far a check reaches."""

from stringpred_spec.language.domains import (
    automata,
    bases,
    domain,
    integers,
    one_of,
    programs,
    words,
)
from stringpred_spec.language.domains.families import family
from stringpred_spec.language.outcomes import AtMost, Equal, LogAtMost, Table, assume, tightest
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import Also, Claim, Theorem, Verdict, claim

__all__ = [
    "Also",
    "AtMost",
    "Claim",
    "Equal",
    "LogAtMost",
    "Profile",
    "Table",
    "Theorem",
    "Verdict",
    "assume",
    "automata",
    "bases",
    "claim",
    "domain",
    "family",
    "integers",
    "one_of",
    "programs",
    "tightest",
    "words",
]
