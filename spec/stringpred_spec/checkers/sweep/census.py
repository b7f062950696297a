"""One walk of the prefix tree, up to renaming, that serves every claim about a predictor.

A bound compares one cost, such as the mistakes, with a few numbers: the length, the factors, the
blocks and the letters. Millions of words share a few thousand such rows. So the walk only counts
the words of each row, and keeps the first. A bound is then decided, exactly, once for each row.

Each word is given an alphabet with one letter that it lacks, as in the claims.

>>> from stringpred_spec.engines.walkers import LzpWalker
>>> from stringpred_spec.checkers.sweep.driver import run_here
>>> census = run_here(Walk("LZP", LzpWalker, WordTree("ab", 1, (2, 2, 2), "renaming")))
>>> rows(census, "worst")[-1]
Row(n=2, first='ab', words=1, letters=2, factors=2, blocks=0, cost=2)
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from stringpred_spec.checkers.sweep.shards import Piece, Shard, Sweep, batches, shard_size
from stringpred_spec.engines.walkers import Node, Trail, Walker
from stringpred_spec.language.domains.trees import WordTree

COSTS = ("worst", "best", "state_bits")
"""The last fields of a walker's `Summary`."""

Census: TypeAlias = dict[tuple[int, ...], tuple[int, str]]
"""From (the number of a cost, letters, n, factors, blocks, that cost) to a count and a word."""


class Row(NamedTuple):
    n: int
    first: str
    words: int
    letters: int
    factors: int
    blocks: int
    cost: int


def rows(census: Census, cost: str) -> list[Row]:
    """The rows of one of the `COSTS`, in the order of their first words, shortest first."""
    return sorted(
        Row(n, first, words, letters, factors, blocks, value)
        for (i, letters, n, factors, blocks, value), (words, first) in census.items()
        if COSTS[i] == cost
    )


def _add(census: Census, key: tuple[int, ...], count: int, x: str) -> None:
    """Words of one length come in alphabet order, so the word that is there already stays."""
    earlier, first = census.get(key, (0, x))
    census[key] = earlier + count, first


def _walk(
    walker: Callable[[int], Walker], tree: WordTree, most: int, pieces: Sequence[Piece]
) -> Census:
    """Each piece is a non-empty prefix, and the words that continue it up to a length.

    A word with over `most` factors is cut with all its extensions, which have no fewer.
    """
    alphabet, widths = tree.alphabet, tree.widths
    counts = range(len(alphabet) + 1)  # the lists below have one entry for each count of letters
    walkers = [walker(used + 1) for used in counts]
    trails = [Trail(walkers[used], alphabet[:used]) for used in counts]
    tables: list[dict[tuple[int, ...], list[Any]]] = [{} for _ in counts]

    def enter(x: str, used: int, length: int) -> None:
        """A word with a new letter has a larger alphabet, and so starts again from the root."""
        node = trails[used].node(x)
        if node[0][1] > most:
            return
        tables[used].setdefault(node[0], [0, x])[0] += 1
        children, table = walkers[used].children, tables[used]
        symbols, letters = range(used), alphabet[:used]
        last = min(length, max(n for n, width in enumerate(widths) if width >= used))

        def expand(node: Node, x: str, n: int) -> None:
            for child, a in zip(children(node, symbols), letters):  # noqa: B905  (a slow keyword)
                if seen := table.get(child[0]):
                    seen[0] += 1
                elif child[0][1] > most:
                    continue
                else:
                    table[child[0]] = [1, x + a]
                if n < last:
                    expand(child, x + a, n + 1)
            if used < widths[n]:
                enter(x + alphabet[used], used + 1, length)

        if len(x) < last:
            expand(node, x, len(x) + 1)

    for prefix, length in pieces:
        enter(prefix, len(set(prefix)), length)
    census: Census = {}
    for used, table in enumerate(tables):
        for (n, factors, blocks, *costs), (count, x) in table.items():
            for i, cost in enumerate(costs):
                _add(census, (i, used, n, factors, blocks, cost), count, x)
        table.clear()  # the closures above would hold it until the next garbage collection
    return census


class Walk(Sweep[Census]):
    """`walker` takes the size of the alphabet. The tree is up to renaming, from length 1."""

    long_from = 5_000_000

    def __init__(self, name: str, walker: Callable[[int], Walker], tree: WordTree) -> None:
        self.name, self.size, self._walker, self._tree = name, tree.size, walker, tree

    def shards(self) -> Iterator[Shard[Census]]:
        tree = self._tree
        size = shard_size(self.size, 2**16, 2**18)

        def pieces(prefix: str) -> Iterator[tuple[Piece, int]]:
            if (count := sum(tree.count(n, prefix) for n in tree.lengths)) <= size:
                yield (prefix, tree.lengths[-1]), count
                return
            yield (prefix, len(prefix)), 1
            for child in tree.children(len(prefix) + 1, prefix):
                yield from pieces(child)

        for batch, count in batches(pieces(tree.alphabet[0]), size):
            yield Shard(count, partial(_walk, self._walker, tree, tree.lengths[-1], batch))

    def empty(self) -> Census:
        return {}

    def merge(self, total: Census, part: Census) -> Census:
        for key, (count, x) in part.items():
            _add(total, key, count, x)
        return total

    def dump(self, total: Census) -> Any:
        return [[*key, *value] for key, value in total.items()]

    def load(self, stored: Any) -> Census:
        return {tuple(key): (count, x) for *key, count, x in stored}


class PrunedWalk(Walk):
    """Only the words with at most `most` factors, for a walker whose count never falls.

    How many those are is not known beforehand, so its size is the number of its pieces.
    """

    long_from = 5_000

    def __init__(
        self, name: str, walker: Callable[[int], Walker], tree: WordTree, most: int
    ) -> None:
        trail, last = Trail(walker(len(tree.alphabet)), tree.alphabet), tree.lengths[-1]

        def pieces(prefix: str) -> Iterator[Piece]:
            if len(prefix) == last or trail.summary(prefix).factors >= most - 1:
                yield prefix, last
                return
            yield prefix, len(prefix)
            for child in tree.children(len(prefix) + 1, prefix):
                yield from pieces(child)

        self._pieces = list(pieces(tree.alphabet[0]))
        self._work = partial(_walk, walker, tree, most)
        self.name, self.size = name, len(self._pieces)

    def shards(self) -> Iterator[Shard[Census]]:
        size = shard_size(self.size, 16, 64)
        for batch, count in batches(((piece, 1) for piece in self._pieces), size):
            yield Shard(count, partial(self._work, batch))
