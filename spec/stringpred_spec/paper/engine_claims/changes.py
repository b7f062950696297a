"""The twin of Algorithm 1 against the literal one."""

from stringpred.measures import count_at_most
from stringpred.plurality import plurality, version_space, votes
from stringpred.protocol import states
from stringpred_spec.engines import changes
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

    That is before the last symbol. The counts of simple words agree too. Any letter other than a is
    read as b.
    """
    x, C = "".join(min(a, "b") for a in x), named_measure("changes").C
    *_, s = states(plurality(C, "ab"), x[:-1])
    *_, poll = changes.polls(x)
    n, m = len(x) - 1, C(x)
    return Equal(
        (*poll, changes.count(n, m)),
        (s.c, s.l, len(version_space(s, C, "ab")), votes(s, C, "ab"), count_at_most(C, "ab", n, m)),
    )
