"""What all walkers share, and a way to ask one about word after word."""

from collections.abc import Iterable
from typing import Any, NamedTuple, Protocol, TypeAlias

from stringpred.errors import InputError


class Summary(NamedTuple):
    """The numbers that the bounds speak of. None depends on the names of the letters."""

    n: int
    factors: int
    """LZC for LZP, and the size of the k-LZ77 factorization for HDP."""
    blocks: int
    """For HDP, the most new blocks on any level. For LZP, 0."""
    worst: int
    """Mistakes under the least lucky tie-break."""
    best: int
    """Mistakes under the luckiest one."""
    state_bits: int
    """Equation 3."""


Node: TypeAlias = tuple[Any, ...]
"""The fields of a `Summary`, the mistakes under the canonical tie-break, then the walker's own.

Both tuples are plain, because a named one costs as much to build as all the rest of a step.
"""


class Walker(Protocol):
    """A predictor on the symbols 0 to sigma - 1."""

    root: Node

    def children(self, node: Node, symbols: Iterable[int]) -> list[Node]:
        """The node after each of these symbols."""


class Trail:
    """It keeps the nodes of the last word's prefixes. In alphabet order most of them are reused."""

    def __init__(self, walker: Walker, alphabet: Iterable[str]) -> None:
        self._children = walker.children
        self._symbols = {a: (i,) for i, a in enumerate(alphabet)}
        self._word, self._nodes = "", [walker.root]

    def node(self, x: str) -> Node:
        shared, nodes = self._word, self._nodes
        while not x.startswith(shared):
            shared = shared[:-1]
        del nodes[len(shared) + 1 :]
        self._word = shared
        for a in x[len(shared) :]:
            if a not in self._symbols:
                raise InputError(f"the symbol {a!r} is not in the alphabet")
            nodes += self._children(nodes[-1], self._symbols[a])
        self._word = x
        return nodes[-1]

    def summary(self, x: str) -> Summary:
        return Summary(*self.node(x)[0])

    def mistakes(self, x: str) -> int:
        """Under the canonical tie-break."""
        return int(self.node(x)[1])
