"""A sweep is a list of independent shards, and a way to add up their results.

The shards depend on the scope alone, and their results are added in the order of the list. So the
total is the same wherever they ran, and a checkpoint needs only a count and the sum so far.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Any, Generic, TypeAlias, TypeVar

from stringpred_spec.language.domains.families import Prefixes
from stringpred_spec.language.domains.trees import WordTree

T = TypeVar("T")

Piece: TypeAlias = tuple[str, int]
"""A prefix and the length to which it is continued; or a member and its shortest prefix."""

_SHARDS = 256


@dataclass(frozen=True)
class Shard(Generic[T]):
    """`work` is pickled and sent to a worker. `size` counts its words."""

    size: int
    work: Callable[[], T]


class Sweep(ABC, Generic[T]):
    """`name` tells a person, and a checkpoint, what is swept and how far."""

    name: str
    size: int
    long_from: int = 10_000
    """The size from which it is announced before it starts."""

    @abstractmethod
    def shards(self) -> Iterator[Shard[T]]:
        """Always the same ones, in the same order."""

    @abstractmethod
    def empty(self) -> T:
        """The total of no shards."""

    @abstractmethod
    def merge(self, total: T, part: T) -> T:
        """The total with the next shard's result added. It may reuse `total`."""

    @abstractmethod
    def dump(self, total: T) -> Any:
        """The total as JSON."""

    @abstractmethod
    def load(self, stored: Any) -> T:
        """The inverse of `dump`."""

    def settled(self, total: T) -> bool:
        """Whether later shards can be skipped, as they can after a counterexample."""
        return False

    def fault(self, part: T) -> bool:
        """Whether a shard ended in an error. It then ends the sweep, and is never recorded."""
        return False


def shard_size(total: int, least: int, most: int) -> int:
    """Enough shards to share out, each worth sending and short enough to do again."""
    return max(least, min(most, total // _SHARDS))


def batches(parts: Iterable[tuple[T, int]], size: int) -> Iterator[tuple[list[T], int]]:
    """Consecutive parts, gathered until their sizes reach `size`.

    >>> list(batches([("a", 1), ("b", 3), ("c", 2)], 3))
    [(['a', 'b'], 4), (['c'], 2)]
    """
    batch: list[T] = []
    held = 0
    for part, count in parts:
        batch.append(part)
        held += count
        if held >= size:
            yield batch, held
            batch, held = [], 0
    if batch:
        yield batch, held


def word_batches(tree: WordTree, cases_per_word: int = 1) -> Iterator[tuple[list[Piece], int]]:
    """The words of a tree, shortest first and then in alphabet order, cut at prefixes."""
    size = shard_size(tree.size, 16, max(16, 2**14 // max(1, cases_per_word)))

    def pieces(prefix: str, n: int) -> Iterator[tuple[Piece, int]]:
        if (count := tree.count(n, prefix)) <= size:
            yield (prefix, n), count
        else:
            for child in tree.children(n, prefix):
                yield from pieces(child, n)

    return batches((piece for n in tree.lengths for piece in pieces("", n)), size)


def prefix_batches(family: Prefixes) -> Iterator[tuple[list[Piece], int, bool]]:
    """The words of a family in bands of lengths, and whether a batch is the last of its band."""
    size = shard_size(family.size, 64, 2**14)
    for bits in range(family.max_length.bit_length() + 1):
        low, high = 2**bits // 2, 2**bits - 1
        cuts = ((x[:high], max(low, start)) for x, start in family.branches)
        pieces = (((x, start), len(x) + 1 - start) for x, start in cuts if start <= len(x))
        for batch, following in pairwise(chain(batches(pieces, size), [None])):
            assert batch is not None
            yield *batch, following is None
