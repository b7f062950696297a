"""The claims' theorems, harnesses and walks by claim id, for programs that used these tables."""

from stringpred_spec.checkers.sweep.twins import Rule
from stringpred_spec.checkers.symbolic.harnesses import Harness
from stringpred_spec.language import Theorem
from stringpred_spec.paper import all_claims

THEOREMS = {c.id: (t.name, t.scope) for c in all_claims() for t in c.means(Theorem)[:1]}
HARNESSES = {c.id: harness for c in all_claims() for harness in c.means(Harness)}
RULES = {c.id: rule for c in all_claims() for rule in c.means(Rule)}
