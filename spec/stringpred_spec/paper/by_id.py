"""The claims' theorems, harnesses and walks by claim id, for programs that used these tables."""

from stringpred_spec.language import Theorem
from stringpred_spec.paper import all_claims

THEOREMS = {c.id: (t.name, t.scope) for c in all_claims() for t in c.means(Theorem)[:1]}
