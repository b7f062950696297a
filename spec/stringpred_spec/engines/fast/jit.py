"""Running one loop either in the interpreter or as machine code.

Loading numba takes longer than a short word does, so the loops in this package
are plain Python that numba can also compile, and only long words pay for it.
"""

import importlib
from collections.abc import Callable
from functools import cache
from typing import Any, Protocol, TypeVar, cast

from stringpred_spec.engines.fast.text import Array

COMPILE_FROM = 4096
"""The length from which a word is worth compiled code."""

_Loop = TypeVar("_Loop", bound=Callable[..., Any])


class Ints(Protocol):
    """What a loop may do with an array."""

    def __len__(self) -> int: ...
    def __getitem__(self, index: int, /) -> int: ...
    def __setitem__(self, index: int, value: int, /) -> None: ...


def view(array: Array, compiled: bool) -> Ints:
    """The same memory; the interpreter reads it much faster through a `memoryview`."""
    return cast(Ints, array if compiled else array.data)


def prepare(loop: _Loop, *helpers: Callable[..., Any], compiled: bool) -> _Loop:
    """`loop`, compiled on request along with the `helpers` that it calls.

    Keep them in one file: numba renews its cache when the file of `loop` changes.
    """
    return cast(_Loop, _compile(loop, *helpers)) if compiled else loop


@cache
def _compile(loop: Callable[..., Any], *helpers: Callable[..., Any]) -> Any:
    numba = importlib.import_module("numba")
    for helper in helpers:
        numba.extending.register_jitable(helper)
    try:
        return numba.njit(cache=True)(loop)
    except RuntimeError:  # Neither the package nor the user's cache directory is writable.
        return numba.njit(loop)
