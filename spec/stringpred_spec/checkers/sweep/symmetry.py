"""Testing a declared symmetry, in the run that relies on it.

A word that is visited stands for others. Some of those are evaluated too, and must give the same
outcome: all that use the first three letters if the word is tiny, one if it is small, and one now
and then at every greater length. That takes about the time that the symmetry saved on small words.
"""

from zlib import crc32

from stringpred_spec.checkers.tally import Tally
from stringpred_spec.language.domains import Case
from stringpred_spec.language.domains.trees import WordTree
from stringpred_spec.language.outcomes import AtMost, Outcome
from stringpred_spec.language.statement import Claim

_TINY = 3
_SMALL = {"renaming": 7, "order": _TINY}
_ONE_IN = {"renaming": 8, "order": 16}


def probes(tree: WordTree, x: str) -> list[str]:
    """The words to compare with x. They depend on x alone, and never on its shard."""
    if len(x) <= _TINY:
        return tree.images(x, min(3, tree.widths[len(x)]))
    constant = len(set(x)) == 1
    if len(x) <= _SMALL[tree.symmetry] or constant or _drawn(x, _ONE_IN[tree.symmetry]):
        return [y for y in [tree.far_image(x)] if y != x]
    return []


def _drawn(x: str, one_in: int) -> bool:
    return crc32(x.encode(errors="surrogatepass")) % 1009 % one_in == 0


def _gist(outcome: Outcome | None) -> object:
    """What a renaming must keep. The sides of an equation may hold letters, and so may change."""
    if outcome is None:
        return None
    return bool(outcome), outcome.tightness if isinstance(outcome, AtMost) else None


def _shown(outcome: Outcome | None) -> str:
    if outcome is None:
        return "is outside the hypotheses"
    return f"gives {outcome}" if isinstance(outcome, AtMost) else "holds" if outcome else "fails"


def asymmetry(claim: Claim, case: Case, outcome: Outcome | None, image: str) -> str | None:
    """How the claim differs when the word of this case is replaced by its image, if it does."""
    tally, other = Tally(claim), (image, *case[1:])
    there = tally.add(other)
    if tally.error is None and _gist(there) == _gist(outcome):
        return None
    second = tally.error or f"{claim.show(other)} {_shown(there)}"
    return f"the declared symmetry is false: {claim.show(case)} {_shown(outcome)}, but {second}"
