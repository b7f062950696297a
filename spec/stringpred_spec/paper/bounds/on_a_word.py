"""The paper's mistake bound for one predictor on one word, to show beside the count.

>>> print(mistake_bound("abababab", "ab", Choice()))
12 = LZC (log n + 1), with LZC = 3 (equation 84)
"""

from dataclasses import dataclass
from itertools import groupby
from math import log2

from stringpred.plurality import version_space
from stringpred.protocol import states
from stringpred.words import Alphabet, Word
from stringpred_spec.engines.blocks import most_blocks
from stringpred_spec.engines.factor_lengths import factor_lengths
from stringpred_spec.engines.forecast import Choice, Kind
from stringpred_spec.paper.bounds import hdp, plurality


@dataclass(frozen=True)
class Bound:
    """The value is for display, and decides nothing."""

    value: float
    formula: str

    def __str__(self) -> str:
        return f"{self.value:.10g} = {self.formula}"


def _over_phases(x: Word, alphabet: Alphabet, choice: Choice) -> Bound:
    rounds = states(choice.literal(alphabet), x[:-1])
    firsts = [next(phase) for _, phase in groupby(rounds, key=lambda s: (s.c, s.l))]
    sizes = [len(version_space(s, choice.literal_measure(), alphabet)) for s in firsts]
    formula = f"⌊log |V|⌋ + 1, summed over {len(sizes)} phases (equations 34 and 37)"
    return Bound(sum(map(plurality.phase_mistakes, sizes)), formula)


def mistake_bound(x: Word, alphabet: Alphabet, choice: Choice) -> Bound:
    """It holds for every tie-break. For HDP it needs no solver: see `bounds.hdp`."""
    n, k = len(x), choice.k
    if n == 0:
        return Bound(0, "the length of the word")
    if choice.kind == Kind.PLURALITY:
        return _over_phases(x, alphabet, choice)
    if choice.kind == Kind.LZP:
        z = len(factor_lengths(x))
        formula = f"LZC (log n + 1), with LZC = {z} (equation 84)"
        return Bound(round(z * (log2(n) + 1), 1), formula)
    z, m = len(factor_lengths(x, k)), most_blocks(x, k)
    formula = f"z max(1, ⌈log_k n⌉) (⌊log m⌋ + 1), with z = {z} and m = {m} ≤ AC_{k} (equation 65)"
    return Bound(hdp.mistake_bound(k, m, n, z), formula)
