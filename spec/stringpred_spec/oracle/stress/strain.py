"""A word, with the places at which it tests something."""

from collections.abc import Iterator
from dataclasses import dataclass

from stringpred_spec.oracle.samples import Dice


@dataclass(frozen=True)
class Strain:
    """The votes at `asks` are won by one. The stretches that start at `twins` look alike."""

    target: str
    word: list[int]
    asks: tuple[int, ...] = ()
    twins: tuple[int, ...] = ()
    k: int = 2


def wide_fields() -> Iterator[Strain]:
    """Symbols that spill from a field of so many bits into its neighbour."""
    for bits in (4, 6, 7, 8, 10, 12, 15, 16, 20, 21, 24, 30, 32):
        for k in (2, 3):
            x = Dice(4 * bits + k).word(240, 4)
            yield Strain("packed-key", [(a >> 1 << bits) + a % 2 for a in x], k=k)
