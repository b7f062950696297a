"""Words for `step`, and where to cut them. `relay` sends the pieces."""

from collections.abc import Iterable, Iterator
from itertools import product

from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle.requests import PREDICTORS
from stringpred_spec.oracle.samples import Dice, all_words, classics, periodic
from stringpred_spec.oracle.stress import strains
from stringpred_spec.oracle.wire import Message
from stringpred_spec.oracle.word_cases import Aimed

SIZED = {"structured": "Thue–Morse", "many-factors": "random"}
"""The targets whose longest words have their states measured, and what those words are."""


def _step(predictor: str, x: list[int], sigma: int, k: int, cuts: Iterable[int]) -> Message:
    """LZP has no base, but a program may read `k` before it looks at `predictor`."""
    setting = {"predictor": predictor, "sigma": sigma, "k": k if predictor == "hdp" else 2}
    return {"op": "step", **setting, "state": None, "symbols": x, "cuts": sorted(cuts)}


def small_requests(op: str, profile: Profile) -> Iterator[Message]:
    """All short words, a symbol at a time."""
    for x, sigma in all_words({1: 4, 2: profile.pick((5, 8, 10)), 3: profile.pick((3, 4, 5))}):
        for predictor, k in (("lzp", 2), ("hdp", 2), ("hdp", 3)):
            yield _step(predictor, x, sigma, k, range(1, len(x)))


def _words(dice: Dice, profile: Profile) -> Iterator[tuple[str, list[int], int, int]]:
    """With sigma and k."""
    for n in (16, 100, 256, 1000, 2048, 16_384, 2**17)[: profile.pick((6, 7, 7))]:
        yield "structured", classics(n)[1], 2, 2
        yield "many-factors", dice.word(n, 2), 2, 2
    for i in range(profile.pick((40, 400, 4000))):
        n, sigma, k = dice.between(8, 60 if i % 4 else 400), dice.between(2, 5), 2 + i % 3
        yield "random", dice.repetitive(n, sigma) if i % 2 else dice.blocky(n, sigma, k), sigma, k
    for N in (300, 1200, 80_000):
        yield "long-factor", periodic([0, 1, 1], N + N // 2), 2, 2
        yield "far-source", [0] * N + dice.word(20, 3) * 5, 3, 2
    for a in (127, 256, 2**16):
        yield "wide-symbols", [(0, a, a + 1)[b] for b in dice.repetitive(40, 3)], a + 2, 2


def aimed_requests(op: str, profile: Profile) -> Aimed:
    """Cuts may coincide, so some pieces are empty. The last piece is a tenth of the word or so."""
    dice = Dice(6)
    for (target, x, sigma, k), predictor in product(_words(dice, profile), PREDICTORS):
        cuts = [*dice.word(3, len(x) - len(x) // 10), len(x) - 2 - len(x) // 10]
        yield target, _step(predictor, x, sigma, k, cuts)
    for predictor in PREDICTORS:
        for strain in strains(predictor, Profile.QUICK):
            x, cuts = strain.word, [*strain.asks[:1], *strain.asks[-1:]]
            if (
                cuts
                and len(x) <= profile.pick((700, 5000, 300_000))
                and "hash" not in strain.target
            ):
                yield strain.target, _step(predictor, x, max(x) + 1, strain.k, cuts)
