"""LZC, SLC and AC_k by name: what each is called, and its value on either kind of code.

>>> title("ac", 3), literal("slc", "ababab"), solved("binary-slc", "ababab")
('AC_3', 5, 6)
"""

from enum import StrEnum
from functools import lru_cache

from stringpred import ac, lzc, slc
from stringpred.errors import InputError
from stringpred.words import Word
from stringpred_spec.engines.late import solvers


class MeasureName(StrEnum):
    LZC = "lzc"
    SLC = "slc"
    AC = "ac"


def solver_name(measure: str, binary: bool) -> "solvers.MeasureName | None":
    """What the solvers call it. LZC needs none of them."""
    if binary and measure != MeasureName.SLC:
        raise InputError(f"--binary applies to slc, not to {measure}")
    if measure == MeasureName.SLC:
        return "binary-slc" if binary else "slc"
    return "ac" if measure == MeasureName.AC else None


def title(name: str | None, k: int | None) -> str:
    """The measure as a person writes it."""
    titles = {"lzc": "LZC", "slc": "SLC", "binary-slc": "binary SLC", "ac": f"AC_{k}"}
    return titles.get(name or "lzc", str(name))


def literal(name: str, x: Word, k: int = 2) -> int:
    """By the reference, whose searches stop at short words."""
    if name == "ac":
        return ac(x, k)
    return slc(x) if name == "slc" else lzc(x)


@lru_cache(maxsize=2**18)
def remembered(name: str, x: Word, k: int = 2) -> int:
    """`literal`, for Algorithm 1, which meets the same candidates in every round."""
    return literal(name, x, k)


def solved(name: "solvers.MeasureName", x: Word, k: int = 2) -> int:
    """By the solvers."""
    if name == "ac":
        return solvers.ac(x, k)
    return solvers.slc(x) if name == "slc" else solvers.binary_slc(x)
