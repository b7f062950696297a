"""How far a check reaches. A profile fixes every scope, so a result never depends on a clock."""

from enum import StrEnum
from typing import TypeAlias

Sizes: TypeAlias = int | tuple[int, int, int]
"""One size for each of quick, standard and deep, or one for all three."""


class Profile(StrEnum):
    QUICK = "quick"
    STANDARD = "standard"
    DEEP = "deep"

    def pick(self, sizes: Sizes) -> int:
        """This profile's size.

        >>> Profile.STANDARD.pick((8, 11, 14))
        11
        """
        return sizes if isinstance(sizes, int) else sizes[list(Profile).index(self)]
