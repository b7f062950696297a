"""From an LZ77-type factorization to a balanced grammar: the upper half of equation 21.

The method is Rytter's ("Application of Lempel-Ziv factorization to the approximation of
grammar-based compression", 2003). Keep the word read so far as an AVL tree, in which the heights
of two siblings differ by at most 1, and never change a node once it is made. A copy is then cut
out of the tree and joined to its end with O(log n) new nodes, all else being shared. A copy that
overlaps its source repeats a block, and is made by doubling that block.

Section 1 of proofs_notes/compressed-index.md counts the nodes.
"""

from typing import cast

from icontract import ensure

from stringpred.arithmetic import exact
from stringpred.factors import Copy, Factors, require_factors, word_length
from stringpred.index.compressed.grammar import Grammar
from stringpred.slp import SLP
from stringpred.words import Symbol

__all__ = ["balanced_grammar", "slp_from_factors"]

_LEFT, _RIGHT = 0, 1


class _Forest:
    """AVL trees that share their nodes, numbered as in `Grammar`."""

    def __init__(self, leaves: int) -> None:
        self.children: dict[int, tuple[int, int]] = {}
        self.length = [1] * leaves
        self.height = [0] * leaves
        self._known: dict[tuple[int, int], int] = {}

    def pair(self, inner: int, outer: int, side: int = _RIGHT) -> int:
        """The node with `outer` as its child on `side`, and `inner` as the other."""
        children = (inner, outer) if side == _RIGHT else (outer, inner)
        if children not in self._known:
            node = len(self.length)
            self._known[children] = node
            self.children[node] = children
            self.length.append(self.length[inner] + self.length[outer])
            self.height.append(max(self.height[inner], self.height[outer]) + 1)
        return self._known[children]

    def unpair(self, node: int, side: int) -> tuple[int, int]:
        """The inverse of `pair`."""
        return self.children[node][1 - side], self.children[node][side]

    def rebalance(self, inner: int, outer: int, side: int) -> int:
        """Like `pair`, with a rotation if `outer` is taller by 2."""
        if self.height[outer] - self.height[inner] <= 1:
            return self.pair(inner, outer, side)
        middle, edge = self.unpair(outer, side)
        if self.height[middle] <= self.height[edge]:
            return self.pair(self.pair(inner, middle, side), edge, side)
        near, far = self.unpair(middle, side)
        return self.pair(self.pair(inner, near, side), self.pair(far, edge, side), side)

    def join(self, left: int, right: int) -> int:
        """Concatenate: hang the shorter tree on the facing edge of the taller."""
        if self.height[left] >= self.height[right]:
            tall, short, side = left, right, _RIGHT
        else:
            tall, short, side = right, left, _LEFT
        passed = []
        while self.height[tall] - self.height[short] > 1:
            inner, tall = self.unpair(tall, side)
            passed.append(inner)
        node = self.pair(tall, short, side)
        for inner in reversed(passed):
            node = self.rebalance(inner, node, side)
        return node

    def end(self, node: int, length: int, side: int) -> int:
        """The prefix (`_LEFT`) or the suffix (`_RIGHT`) with that many symbols."""
        whole = []
        while length < self.length[node]:
            inner, node = self.unpair(node, side)
            if length > self.length[node]:
                whole.append(node)
                node, length = inner, length - self.length[node]
        for outer in reversed(whole):
            node = self.join(node, outer) if side == _RIGHT else self.join(outer, node)
        return node

    def cut(self, node: int, start: int, stop: int) -> int:
        """The symbols from `start` up to `stop`."""
        while stop - start < self.length[node]:
            left, right = self.children[node]
            middle = self.length[left]
            if stop <= middle:
                node = left
            elif start >= middle:
                node, start, stop = right, start - middle, stop - middle
            else:
                suffix = self.end(left, middle - start, _RIGHT)
                return self.join(suffix, self.end(right, stop - middle, _LEFT))
        return node

    def copy(self, past: int, factor: Copy) -> int:
        """The word of a copy factor that follows the word of `past`."""
        source, length = exact(factor.source), exact(factor.length)
        block = self.cut(past, source, min(source + length, self.length[past]))
        while self.length[block] < length:
            block = self.pair(block, block)
        return self.end(block, length, _LEFT)

    def rules_below(self, root: int) -> dict[int, tuple[int, int]]:
        """The rules that `root` needs, renumbered without gaps; it must reach every leaf."""
        needed = {root}
        for node, children in reversed(self.children.items()):
            if node in needed:
                needed.update(children)
        number = {node: k for k, node in enumerate(sorted(needed))}
        return {
            number[node]: (number[left], number[right])
            for node, (left, right) in self.children.items()
            if node in needed
        }


@ensure(lambda R, result: len(R) == 0 or result.lengths[result.root] == word_length(R))
def balanced_grammar(R: Factors) -> Grammar:
    """An AVL grammar for the word of R, with at most 13 (z - 1) log n rules."""
    require_factors(R)
    if len(R) == 0:
        return Grammar((), {})
    symbols = tuple(sorted({entry for entry in R if not isinstance(entry, Copy)}))
    leaf = {symbol: node for node, symbol in enumerate(symbols)}
    forest = _Forest(len(symbols))
    past = leaf[cast(Symbol, R[0])]  # nothing comes earlier, so it is not a copy
    for entry in R[1:]:
        factor = forest.copy(past, entry) if isinstance(entry, Copy) else leaf[entry]
        past = forest.join(past, factor)
    return Grammar(symbols, forest.rules_below(past))


def slp_from_factors(R: Factors) -> SLP:
    """A witness for SLC(x) ≤ 26 (z - 1) log n, from any z factors of a word of length n ≥ 1.

    >>> from stringpred.slp import size, value_length
    >>> P = slp_from_factors(("a", "b", Copy(0, 2**60 - 2)))
    >>> size(P), value_length(P) == 2**60
    (348, True)
    """
    return balanced_grammar(R).as_slp()
