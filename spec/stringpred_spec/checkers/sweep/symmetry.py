"""Testing a declared symmetry, in the run that relies on it.

A word that is visited stands for others. Some of those are evaluated too, and must give the same
outcome. A tiny word is tried in many spellings. It and a constant word of any length are also moved
along the whole alphabet, so that each letter takes each part. A small word gets one other spelling,
and a longer one now and then. That takes about the time that the symmetry saved on small words.
"""

from zlib import crc32

from stringpred_spec.checkers.tally import Tally
from stringpred_spec.language.domains import Case
from stringpred_spec.language.domains.trees import WordTree
from stringpred_spec.language.outcomes import AtMost, Outcome
from stringpred_spec.language.statement import Claim

_TINY = 3
_SPELT_WITH = {"renaming": (0, 64, 64, 4), "order": (0, 64, 64, 3)}
"""By its length: a tiny word is tried in every spelling on this many letters."""

_SMALL = {"renaming": 7, "order": _TINY}
_ONE_IN = {"renaming": 8, "order": 16}


def probes(tree: WordTree, x: str) -> list[str]:
    """The words to compare with x. They depend on x alone, and never on its shard."""
    sigma = tree.widths[len(x)]
    if len(x) <= _TINY or len(set(x)) == 1:
        letters = 3 if len(x) > _TINY else _SPELT_WITH[tree.symmetry][len(x)]
        found = [*tree.images(x, min(letters, sigma)), *tree.shifts(x)]
    elif len(x) <= _SMALL[tree.symmetry] or _drawn(x) % _ONE_IN[tree.symmetry] == 0:
        far = tree.far_image(x)
        choices = [far, *tree.shifts(far)] if sigma > 3 else [far]
        found = [choices[_drawn(x + x) % len(choices)]]
    else:
        return []
    return [y for y in dict.fromkeys(found) if y != x]


def _drawn(x: str) -> int:
    return crc32(x.encode(errors="surrogatepass")) % 1009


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
