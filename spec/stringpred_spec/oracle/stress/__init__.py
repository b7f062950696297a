"""Words that first strain a data structure, and then read it back through a vote.

A wrong count changes no prediction in a tie or a landslide. So each word leads up to votes with one
winner and a margin of one. A lost vote turns such a margin into a tie, which some tie-break settles
rightly by luck; hence the lead changes sides, or the winner is the middle symbol of three.

Each family is a ladder of sizes. A rung catches every cap below it, and the low rungs serve
programs that declare a low limit.
"""

from collections.abc import Iterator
from functools import cache

from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle.stress import blocks, matches
from stringpred_spec.oracle.stress.strain import Strain

TARGETS = {
    "close-count": "a count that wraps or saturates, or a cap on the voters",
    "split-count": "a split of a state that is missed, or leaves a count stale or cut short",
    "fan-out": "a cap on the edges of a node, or on those that its clone keeps",
    "crowded-match": "a cap on the candidates for a match",
    "deep-context": "a cap on the depth of a comparison, a context or a factor",
    "window": "a voter or a source that has left a window",
    "recall": "an entry that a full table lost or overwrote",
    "packed-key": "two numbers in one key, with too narrow a field",
    "distinct-blocks": "a vote for each occurrence of a block, on any one level",
    "top-level": "a cap on the levels",
    "one-difference": "blocks that are compared or hashed only in part",
    "thue-morse-hash": "a polynomial hash modulo a power of two",
    "known-hash": "a polynomial hash with a common base and modulus",
    "birthday": "any hash of up to 32 bits that is trusted",
}

__all__ = ["TARGETS", "Strain", "strains"]


@cache
def _quick(aligned: bool) -> tuple[Strain, ...]:
    return tuple((blocks if aligned else matches).strains(Profile.QUICK))


def strains(op: str, profile: Profile) -> Iterator[Strain]:
    """For any op but `plurality`, `slc` and `ac`. In `quick`, the ops share their words."""
    aligned = op in ("hdp", "klz77")
    if profile == Profile.QUICK:
        return iter(_quick(aligned))
    return (blocks.strains if aligned else matches.strains)(profile)
