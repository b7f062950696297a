"""The twin of Algorithm 1 against the literal one."""

from stringpred.plurality import plurality, votes
from stringpred.protocol import states
from stringpred_spec.engines.changes import votes_on_changes
from stringpred_spec.language import Equal, claim, words
from stringpred_spec.language.domains.measures import named_measure


@claim(
    "plurality-twin-on-changes",
    refs=["alg-1", "eq-31"],
    over=words(1, binary=(6, 8, 9), wide=0, beyond=10),
    rests_on=["plurality-correct"],
    code="twin",
)
def plurality_twin_on_changes(x: str) -> Equal:
    """For the measure that counts changes of letter, the binomial sums are Algorithm 1's votes.

    Any letter other than a is read as b.
    """
    x, C = "".join(min(a, "b") for a in x), named_measure("changes").C
    literal = [votes(s, C, "ab") for s in states(plurality(C, "ab"), x[:-1])]
    return Equal(list(votes_on_changes(x)), literal)
