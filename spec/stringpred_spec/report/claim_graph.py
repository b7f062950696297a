"""Which claim rests on which, in pictures small enough to read.

Premises stand above what they support. Each picture is of a few chosen claims, and shows their
direct premises from elsewhere in outline. Its unconnected parts are drawn apart, so that they can
flow down a narrow screen.
"""

from collections.abc import Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from textwrap import wrap

from markupsafe import Markup

from stringpred_spec.report.entries import STANDINGS, Entry
from stringpred_spec.report.layers import Edge, Layout, layout
from stringpred_spec.report.svg import Point, arrow, box, drawing, element, text

_LETTER = 6.7  # at least the width of a letter of the labels
_SMALL_LETTER = 5.6
_LINE = 13
_GAP = 36
_MARGIN = 8
_ROOM = 860


def _lines(entry: Entry) -> list[str]:
    return wrap(entry.id, 17, max_lines=4, placeholder="…") or [""]


def _width(entry: Entry) -> float:
    caption = STANDINGS[entry.standing][1]
    return 32 + max(_LETTER * max(map(len, _lines(entry))), _SMALL_LETTER * len(caption))


def _node(entry: Entry, x: float, y: float, height: float, outside: bool) -> Markup:
    lines, width = _lines(entry), _width(entry)
    left, top = x - width / 2, y - height / 2
    mark, caption = STANDINGS[entry.standing]
    said = [f"{entry.id}: {caption}.", entry.statement]
    flags = {"outside": outside, "unexpected": entry.unexpected, "doubted": entry.doubts}
    shapes = [
        box(left, top, width, height, "", 6),
        text(left + 13, y, mark, "mark"),
    ]
    for i, line in enumerate([*lines, caption]):
        kind = "left" if i < len(lines) else "left caption"
        shapes += [text(left + 25, y + (i - len(lines) / 2) * _LINE, line, kind)]
    if entry.doubts:
        said += [f"It rests on {', '.join(entry.doubts)}, not as expected."]
    if entry.unexpected or entry.doubts:
        sign = "!" if entry.unexpected else "↑"
        disc = element("circle", cx=left + width - 2, cy=top + 1, r=7)
        shapes += [element("g", disc, text(left + width - 2, top + 1, sign), class_="flag")]
    kind = " ".join(["node", entry.verdict, *(flag for flag, on in flags.items() if on)])
    title = element("title", " ".join(said))
    data = {"data_claim": entry.id, "data_standing": entry.standing}
    return element("a", title, *shapes, href=entry.href, class_=kind, **data)


def _curve(edge: Edge, found: Layout, height: float, width: float) -> list[Point]:
    """From the foot of a premise, straight down through each row on the way, to a claim's head."""
    route = found.routes[edge]
    arriving = sorted(r[-2][0] for (_, b), r in found.routes.items() if b == edge[1])
    share = (arriving.index(route[-2][0]) + 1) / (len(arriving) + 1) - 0.5
    xs = [_MARGIN + x for x, _ in route]
    xs[-1] += share * width
    y = _MARGIN + route[0][1] * (height + _GAP) + height
    points: list[Point] = [(xs[0], y)]
    for a, b in pairwise(xs):
        points += [(a, y + _GAP * 0.5), (b, y + _GAP * 0.3), (b, y + _GAP)]
        points += [(b, y + _GAP), (b, y + _GAP + height), (b, y + _GAP + height)]
        y += _GAP + height
    return points[:-3]


def _part(part: Mapping[str, Entry], edges: Mapping[Edge, str], chosen: set[str]) -> Markup:
    widths = {id: _width(entry) for id, entry in part.items()}
    found = layout(widths, list(edges), _ROOM)
    height = 10 + _LINE * max(len(_lines(entry)) + 1 for entry in part.values())
    shapes = [
        arrow(_curve((a, b), found, height, widths[b]), kind, data_from=a, data_to=b)
        for (a, b), kind in edges.items()
    ]
    for id, (x, row) in found.places.items():
        y = _MARGIN + row * (height + _GAP) + height / 2
        shapes += [_node(part[id], _MARGIN + x, y, height, id not in chosen)]
    size = found.width + 2 * _MARGIN, found.rows * (height + _GAP) - _GAP + 2 * _MARGIN
    return drawing(*size, f"The dependencies among {len(part)} claims", shapes, role="group")


def _components(nodes: Iterable[str], edges: Iterable[Edge]) -> list[set[str]]:
    parts = [{v} for v in nodes]
    for edge in edges:
        joined = [part for part in parts if part.intersection(edge)]
        parts = [part for part in parts if part not in joined] + [set().union(*joined)]
    return sorted(parts, key=len, reverse=True)


def _is_acyclic(edges: Iterable[Edge]) -> bool:
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for a, b in edges:
        sorter.add(b, a)
    try:
        sorter.prepare()
    except CycleError:
        return False
    return True


def claim_graph(
    chosen: Sequence[Entry], entries: Mapping[str, Entry], corrections: bool = True
) -> list[Markup]:
    """One drawing for each connected part, largest first."""
    edges = {
        (p, entry.id): "doubt" if entries[p].unexpected or entries[p].doubts else "rests"
        for entry in chosen
        for p in entry.rests_on
        if p in entries
    }
    for entry in chosen if corrections else ():
        false = entry.corrects
        if false is not None and false in entries and _is_acyclic([*edges, (false, entry.id)]):
            edges.setdefault((false, entry.id), "corrects")
    ids = {entry.id for entry in chosen}
    shown = [id for id in entries if id in ids or any(a == id for a, _ in edges)]
    return [
        _part(
            {id: entries[id] for id in shown if id in part},
            {edge: kind for edge, kind in edges.items() if edge[0] in part},
            ids,
        )
        for part in _components(shown, edges)
    ]
