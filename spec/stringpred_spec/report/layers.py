"""Place a directed acyclic graph in rows, so that every edge points down (Sugiyama's scheme).

An edge that skips rows gets a waypoint in each, so it never runs through a node. Rows are then
sorted by where their neighbours are, and the order with the fewest crossings is kept.

>>> found = layout({"a": 40, "b": 40, "c": 40}, [("a", "b"), ("b", "c"), ("a", "c")])
>>> [found.places[v][1] for v in "abc"], len(found.routes["a", "c"])
([0, 1, 2], 3)
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter
from itertools import accumulate, combinations, pairwise
from statistics import fmean
from typing import TypeAlias

Edge: TypeAlias = tuple[str, str]
_Rows: TypeAlias = list[list[Hashable]]
_Neighbours: TypeAlias = Mapping[Hashable, list[Hashable]]

_GAP = 14
_SWEEPS = 12


@dataclass(frozen=True)
class Layout:
    """A place is the x of a centre, and a row."""

    places: dict[str, tuple[float, int]]
    routes: dict[Edge, list[tuple[float, int]]]
    width: float
    rows: int


def _ranks(nodes: Sequence[str], edges: Sequence[Edge]) -> dict[str, int]:
    """Each node below all that point to it, and then as close as it gets to those it points to."""
    above = {v: [a for a, b in edges if b == v] for v in nodes}
    order = list(TopologicalSorter(above).static_order())
    rank: dict[str, int] = {}
    for v in order:
        rank[v] = max((rank[a] + 1 for a in above[v]), default=0)
    for v in reversed(order):
        below = [rank[b] for a, b in edges if a == v]
        if below and len(below) >= len(above[v]):
            rank[v] = min(below) - 1
    return rank


def _crossings(rows: _Rows, below: _Neighbours) -> int:
    place = {v: i for row in rows for i, v in enumerate(row)}
    return sum(
        place[p] > place[q]
        for row in rows
        for a, b in combinations(row, 2)
        for p in below[a]
        for q in below[b]
    )


def _untangled(rows: _Rows, above: _Neighbours, below: _Neighbours) -> _Rows:
    tried = [rows]
    for sweep in range(_SWEEPS):
        rows = [list(row) for row in rows]
        neighbours, ordered = (below, rows[::-1]) if sweep % 2 else (above, rows)
        for fixed, row in pairwise(ordered):
            pull = {
                v: fmean(map(fixed.index, neighbours[v]))
                if neighbours[v]
                else (i + 0.5) * len(fixed) / len(row) - 0.5
                for i, v in enumerate(row)
            }
            row.sort(key=pull.__getitem__)
        tried.append(rows)
    return min(tried, key=lambda rows: _crossings(rows, below))


def _spread(wanted: list[float], widths: list[float], room: float) -> list[float]:
    """The centres nearest to those wanted that keep their order and do not overlap."""
    offsets = list(accumulate(((a + b) / 2 + _GAP for a, b in pairwise(widths)), initial=0.0))
    pools: list[list[float]] = []
    for x, offset in zip(wanted, offsets, strict=True):
        pools.append([x - offset])
        while len(pools) > 1 and fmean(pools[-2]) > fmean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    least, most = widths[0] / 2, room - offsets[-1] - widths[-1] / 2
    shifts = [max(least, min(most, fmean(pool))) for pool in pools for _ in pool]
    return [shift + offset for shift, offset in zip(shifts, offsets, strict=True)]


def layout(widths: Mapping[str, float], edges: Sequence[Edge], room: float = 0) -> Layout:
    """The picture is no wider than `room`, unless a row needs more."""
    rank: dict[Hashable, int] = {**_ranks(list(widths), edges)}  # type: ignore[dict-item]
    chains: dict[Edge, list[Hashable]] = {}
    above, below = defaultdict(list), defaultdict(list)
    for a, b in edges:
        waypoints = {(a, b, r): r for r in range(rank[a] + 1, rank[b])}
        rank.update(waypoints.items())
        chains[a, b] = [a, *waypoints, b]
        for upper, lower in pairwise(chains[a, b]):
            below[upper].append(lower)
            above[lower].append(upper)
    rows = [[v for v in rank if rank[v] == r] for r in range(max(rank.values()) + 1)]
    rows = _untangled(rows, above, below)
    size = {v: widths[v] if isinstance(v, str) else 0 for v in rank}
    room = max(room, *(sum(size[v] + _GAP for v in row) - _GAP for row in rows))
    x = dict.fromkeys(rank, room / 2)
    for row in filter(None, (rows + rows[::-1]) * _SWEEPS):
        wanted = [fmean([x[w] for w in above[v] + below[v]] or [x[v]]) for v in row]
        x.update(zip(row, _spread(wanted, [size[v] for v in row], room), strict=True))
    left = min(x[v] - size[v] / 2 for v in x)
    return Layout(
        places={v: (x[v] - left, rank[v]) for v in widths},
        routes={edge: [(x[v] - left, rank[v]) for v in chain] for edge, chain in chains.items()},
        width=max(x[v] + size[v] / 2 for v in x) - left,
        rows=len(rows),
    )
