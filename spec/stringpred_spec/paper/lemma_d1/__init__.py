"""Lemma D.1 in z3.

`suffixes` derives the facts about sorted suffixes from their definitions, and `pattern_search` has
the invariants. They load z3, so they are imported only when a proof runs.
"""

from importlib import import_module

from stringpred_spec.checkers.smt import Proof

DEFINITIONS = (
    "induction on the integers; that paper/lemma_d1/suffixes.py states equations 68 to 70 correctly"
)
CODE = (
    f"{DEFINITIONS}; checkers/smt/translator.py as a model of Python;"
    " that the index answers RA, SA, ISA and LCE as they are defined"
)


def proof(name: str, scope: str, trusted: str) -> Proof:
    """The function of `pattern_search` that has this name."""
    module = f"{__name__}.pattern_search"
    return Proof(lambda: getattr(import_module(module), name)(), scope, trusted)
