"""LZP, one symbol at a time.

`places[a]` holds the positions of the symbol a, and `voters` the positions that follow an earlier
occurrence of the last factor (equation 71). The voters for the true symbol move on by one. If
there are none, a factor starts, and its voters follow the earlier places of that symbol.
"""

from collections.abc import Iterable

from stringpred.arithmetic import ceil_log
from stringpred_spec.engines.walkers.node import Node


class LzpWalker:
    def __init__(self, sigma: int) -> None:
        self._symbol_bits = 1 + ceil_log(2, sigma)
        self.root: Node = ((0, 0, 0, 0, 0, 0), 0, [0] * sigma, 0, 0, 0, 0)

    def votes(self, node: Node) -> list[int]:
        return [(node[3] & place).bit_count() for place in node[2]]

    def children(self, node: Node, symbols: Iterable[int]) -> list[Node]:
        # The last factor begins at `start`. The state has `bits` bits, `closed` of them before it.
        (n, z, _, worst, best, most), mistakes, places, voters, start, closed, bits = node
        votes = [(voters & place).bit_count() for place in places]
        top = max(votes)
        prediction, tied = votes.index(top), votes.count(top) > 1
        if bits > most:
            most = bits
        here, n = 1 << n, n + 1
        found: list[Node] = []
        for a in symbols:
            lost = votes[a] < top
            after = places.copy()
            after[a] |= here
            if right := voters & places[a]:
                size = closed + 2 * (n - start).bit_length() - 1 + (start - 1).bit_length()
                summary = n, z, 0, worst + (lost or tied), best + lost, most
                found.append(
                    (summary, mistakes + (a != prediction), after, right << 1, start, closed, size)
                )
            else:
                size = bits + self._symbol_bits
                summary = n, z + 1, 0, worst + (lost or tied), best + lost, most
                right = places[a] << 1
                found.append(
                    (summary, mistakes + (a != prediction), after, right, n - 1, bits, size)
                )
        return found
