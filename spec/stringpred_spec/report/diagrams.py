"""The paper's objects, drawn from the values that the reference computes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import copysign

from markupsafe import Markup

from stringpred.automata import DFA
from stringpred.dictionaries import State, block, history
from stringpred.lz77 import Lengths, spans
from stringpred.slp import SLP, Node, Nonterminal, bottom_up, value, value_lengths
from stringpred.words import Alphabet, Word
from stringpred_spec.report.svg import Point, arrow, box, drawing, element, text

_CELL = 19  # the width of a symbol
_ROW = 27
_RADIUS = 19


def _symbols(x: Word, left: float, y: float, kind: str = "symbol") -> Iterator[Markup]:
    return (text(left + (i + 0.5) * _CELL, y, a, kind) for i, a in enumerate(x))


def _span(left: float, start: int, length: int, y: float, kind: str) -> Markup:
    return box(left + start * _CELL + 1, y - 11, length * _CELL - 2, 22, kind)


def factorization(x: Word, lengths: Lengths, sources: Sequence[int | None]) -> Markup:
    """The factors in a row, and under them each copy's source. A new symbol has the source None."""
    shapes, y = [], 30
    for j, ((l, length), i) in enumerate(zip(spans(lengths), sources, strict=True)):
        shapes += [text(2 + (l + 0.5) * _CELL, 9, l, "note")]
        shapes += [_span(2, l, length, 30, "plain" if i is None else f"hue{j % 4}")]
        if i is None:
            continue
        y += _ROW + 4 * (y == 30)
        shapes += [_span(2, i, length, y, f"hue{j % 4} source")]
        shapes += _symbols(x[i : i + length], 2 + i * _CELL, y)
        start = 1 + (i + length) * _CELL
        end = 2 + (max(l, i + length) + min(0.5, length / 2)) * _CELL
        bend: list[Point] = [(start, y), (end, y), (end, y), (end, min(y, 48))]
        shapes += [arrow([*bend, (end, 46), (end, 44), (end, 42)], f"hue{j % 4}")]
    shapes += _symbols(x, 2, 30)
    return drawing(4 + len(x) * _CELL, y + 14, f"{len(lengths)} factors and their sources", shapes)


def hierarchy(s: State, k: int, alphabet: Alphabet) -> Markup:
    """The history cut at every level. Each block shows its index in that level's dictionary."""
    x, left = history(s, alphabet), 50
    shapes = [text(0, 12, "word", "note left"), *_symbols(x, left, 12)]
    for j in range(len(s.u)):
        y, size = 12 + _ROW * (j + 1), k**j
        known = [block(s, j, i, alphabet) for i in range(len(s.D[j] if j else alphabet))]
        indices = [known.index(x[i * size : (i + 1) * size]) for i in range(len(x) // size)]
        shapes += [text(0, y, f"level {j}", "note left")]
        for i, idx in enumerate(indices):
            kind = "plain" if j == 0 or idx in indices[:i] else "hue0"
            buffered = i >= len(indices) - len(s.u[j])
            shapes += [_span(left, i * size, size, y, kind + " buffered" * buffered)]
            shapes += [text(left + (i + 0.5) * size * _CELL, y, idx, "index")]
    return drawing(left + len(x) * _CELL + 2, y + 14, "The blocks of each level", shapes)


def _arcs(
    nodes: Sequence[tuple[str, str]], edges: Mapping[tuple[int, int], list[str]], title: str
) -> Markup:
    """Labelled nodes in a row. An edge and its reverse arch on opposite sides of it."""
    step = 88 if len(nodes) <= 4 else 72
    xs = [52 + step * i for i in range(len(nodes))]
    rises = {(i, j): 58 if i == j else 6 + 30 * abs(i - j) for i, j in edges}
    above = {(i, j) for i, j in edges if i == j or (i < j) == ((j - i) % 2 == 1)}
    y = 28 + 0.75 * max((rises[edge] for edge in above), default=0)
    depth = 0.75 * max((rises[edge] for edge in edges.keys() - above), default=0)
    shapes = [arrow([(4, y), (10, y), (20, y), (xs[0] - _RADIUS, y)])]
    for (i, j), labels in edges.items():
        up, rise = -1 if (i, j) in above else 1, rises[i, j]
        side = -8 if i == j else copysign(max(0, 20 - 6 * abs(i - j)), j - i)
        a, b = xs[i] + side, xs[j] - side
        rim = y + up * (_RADIUS**2 - side**2) ** 0.5
        flare = -18 if i == j else (b - a) * 0.15
        top = rim + up * (rise - 14)
        shapes += [arrow([(a, rim), (a + flare, top), (b - flare, top), (b, rim)])]
        apex = rim + up * (0.75 * (rise - 14) + 8)
        shapes += [text((a + b) / 2, apex, ", ".join(labels), "edge")]
    for x, (label, kind) in zip(xs, nodes, strict=True):
        shapes += [element("circle", cx=x, cy=y, r=_RADIUS, class_=kind), text(x, y, label, "name")]
    return drawing(xs[-1] + 36, y + depth + 26, title, shapes)


def automaton(M: DFA) -> Markup:
    """Each state is labelled `number / output`. The initial one comes first."""
    order = sorted(M.Q, key=lambda q: q != M.q0)
    edges = defaultdict(list)
    for q in order:
        for d, p in enumerate(M.delta[q]):
            edges[order.index(q), order.index(p)].append(str(d))
    outputs = list(dict.fromkeys(M.tau))
    nodes = [(f"{q}/{M.tau[q]}", f"hue{outputs.index(M.tau[q]) % 4}") for q in order]
    return _arcs(nodes, edges, f"An automaton with {len(order)} states")


def rule_names(P: SLP) -> dict[Node, str]:
    """S for the root and then A, B, …, each before those that it uses. Symbols come last."""
    rules = reversed(bottom_up(P.rules))
    names: dict[Node, str] = dict(zip(rules, "SABCDEFGHIJKLMNOPQR", strict=False))
    return names | {a: str(a) for a in dict.fromkeys(value(P))}


def program(P: SLP) -> Markup:
    """The graph of Definition 4.1. An edge is labelled with its places in the rule."""
    names = rule_names(P)
    order = list(names)
    edges = defaultdict(list)
    for q, rule in P.rules.items():
        for place, r in enumerate(rule):
            edges[order.index(q), order.index(r)].append(str(place))
    nodes = [(names[r], f"hue{i % 4}" if r in P.rules else "plain") for i, r in enumerate(order)]
    return _arcs(nodes, edges, f"A straight-line program with {len(P.rules)} rules")


def derivation(P: SLP) -> Markup:
    """The program unfolded: each nonterminal spans the part of the word that it derives."""
    names, lengths = rule_names(P), value_lengths(P)

    def unfold(r: Node | None, start: int, depth: int) -> Iterator[tuple[Nonterminal, int, int]]:
        if isinstance(r, Nonterminal):
            yield r, start, depth
            for child in P.rules[r]:
                yield from unfold(child, start, depth + 1)
                start += lengths[child] if isinstance(child, Nonterminal) else 1

    shapes, bottom = [], 0
    for q, start, depth in unfold(P.root, 0, 0):
        y = 12 + depth * _ROW
        bottom = max(bottom, y + _ROW)
        shapes += [_span(2, start, lengths[q], y, f"hue{list(names).index(q) % 4}")]
        shapes += [text(2 + (start + lengths[q] / 2) * _CELL, y, names[q], "name")]
    shapes += _symbols(value(P), 2, bottom)
    return drawing(4 + len(value(P)) * _CELL, bottom + 12, "The derivation of the word", shapes)
