"""HDP and the k-LZ77 factorization, one symbol at a time.

On level j, `starts[j]` holds the positions at which a distinct complete block first occurs, and
`versions[j]` the next position of each of those that the current block still matches. A block that
matches on one level matches on all below, so `versions` ends at the highest level that has any,
and that level votes.

The last k-LZ77 factor is the current block on the highest level that matches. `before[j]` counts
the factors in front of the current block of level j, as they are if no larger block is a copy.
"""

from collections.abc import Iterable
from functools import lru_cache

from stringpred.arithmetic import ceil_log, require_base
from stringpred_spec.engines.walkers.node import Node


@lru_cache(maxsize=2**16)
def _completed(k: int, n: int) -> int:
    """The number of levels on which the n-th symbol ends a block. Level 0 is one of them."""
    return 1 if n % k else 1 + _completed(k, n // k)


@lru_cache(maxsize=2**16)
def _state_bits(k: int, sigma: int, n: int, sizes: tuple[int, ...]) -> int:
    """The length of `dictionaries.encode`. Buffer j holds as many indices as digit j of n says."""
    bits = 0
    for below, above in zip((sigma, *sizes[1:]), (*sizes[1:], 0), strict=True):
        n, buffered = divmod(n, k)
        bits += 2 * (buffered + 1).bit_length() + 2 * (above + 1).bit_length() - 2
        bits += (buffered + k * above) * ceil_log(2, below)
    return bits


class HdpWalker:
    def __init__(self, sigma: int, k: int) -> None:
        require_base(k)
        self._sigma, self._k = sigma, k
        self.root: Node = ((0, 0, 1, 0, 0, 0), 0, [0] * sigma, [0], [0], (0,), [0])

    def votes(self, node: Node) -> list[int]:
        voters = node[3][-1] if len(node[3]) > 1 else 0
        return [(voters & place).bit_count() for place in node[2]]

    def children(self, node: Node, symbols: Iterable[int]) -> list[Node]:
        (n, _, blocks, worst, best, most), mistakes, places, versions, starts, sizes, before = node
        k, alive = self._k, len(versions)
        voters = versions[-1] if alive > 1 else 0  # on level 0 the whole alphabet ties
        votes = [(voters & place).bit_count() for place in places]
        top = max(votes)
        prediction, tied = votes.index(top), votes.count(top) > 1
        if (bits := _state_bits(k, self._sigma, n, sizes)) > most:
            most = bits
        here, n = 1 << n, n + 1
        ended = _completed(k, n)
        found: list[Node] = []
        for a in symbols:
            place = places[a]
            right = [hit << 1 for version in versions if (hit := version & place)]
            matched = len(right)
            z = before[matched and matched - 1] + 1
            # A block is new from the symbol at which it stops matching.
            b = blocks if matched == alive else max(blocks, max(sizes[matched:alive]) + 1)
            known, counts = starts, sizes
            if matched < ended:
                known = starts + [0] * (ended - len(starts))
                for j in range(matched, ended):
                    known[j] |= 1 << n - k**j
                counts, factors = tuple(map(int.bit_count, known)), z
            else:
                factors = before[ended - 1] + 1
            right[:ended] = known[:ended]
            after = places.copy()
            after[a] = place | here
            lost = votes[a] < top
            summary = n, z, b, worst + (lost or tied), best + lost, most
            ahead = [factors] * ended + before[ended:]
            found.append(
                (summary, mistakes + (a != prediction), after, right, known, counts, ahead)
            )
        return found
