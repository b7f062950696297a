"""What claims range over. Each domain can list its small cases and draw larger ones."""

from stringpred_spec.language.domains.base import (
    Case,
    Domain,
    Product,
    bases,
    domain,
    integers,
    one_of,
)
from stringpred_spec.language.domains.machines import automata, programs
from stringpred_spec.language.domains.strings import Words, words

__all__ = [
    "Case",
    "Domain",
    "Product",
    "Words",
    "automata",
    "bases",
    "domain",
    "integers",
    "one_of",
    "programs",
    "words",
]
