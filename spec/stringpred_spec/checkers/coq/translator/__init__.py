"""From the reference's Python to Gallina. It is trusted: `docs/proofs.md` gives its subset.

A function becomes a typed function into `res`, built from `proofs_notes/coq/python/Python.v`.
Where that gives `Ok v` on some fuel, Python returns v. All that is not understood is refused.

    source       what a name stands for, and that the running code is the code that was read
    types        the types of the subset, and their comparisons
    gallina      names and text
    scope        local variables, and the rules against aliasing
    expressions, primitives, statements
    program      functions, classes and constants, in one file for each module
"""

from stringpred_spec.checkers.coq.translator.gallina import mentioned_names
from stringpred_spec.checkers.coq.translator.program import Program
from stringpred_spec.checkers.coq.translator.source import RefusalError

__all__ = ["Program", "RefusalError", "mentioned_names"]
