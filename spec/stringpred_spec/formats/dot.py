"""Witnesses in Graphviz's DOT language, for `dot -Tsvg`.

>>> print(witness_dot(DFA(delta=((0, 1), (1, 1)), tau=("a", "b"))))
digraph dfa {
  rankdir=LR;
  start [shape=point];
  start -> q0;
  q0 [label="0 / a"];
  q0 -> q0 [label="0"];
  q0 -> q1 [label="1"];
  q1 [label="1 / b"];
  q1 -> q1 [label="0, 1"];
}
<BLANKLINE>
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate

from stringpred.automata import DFA
from stringpred.factors import Copy, Factors, entry_length
from stringpred.slp import SLP, Node, Nonterminal
from stringpred_spec.formats.reader import show_symbol


def _label(text: object) -> str:
    """Graphviz reads escapes and HTML entities inside a label, and neither may get through."""
    escaped = str(text).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return f'label="{escaped}"'


def _automaton(M: DFA) -> Iterator[str]:
    yield from ("rankdir=LR", "start [shape=point]", f"start -> q{M.q0}")
    for q in M.Q:
        yield f"q{q} [{_label(f'{q} / {show_symbol(M.tau[q])}')}]"
        digits = defaultdict(list)
        for d, p in enumerate(M.delta[q]):
            digits[p].append(str(d))
        for p, reading in digits.items():
            yield f"q{q} -> q{p} [{_label(', '.join(reading))}]"


def _program(P: SLP) -> Iterator[str]:
    """The graph of Definition 4.1: one arrow for each edge, labelled with its place in the rule."""
    nodes: list[Node] = [*P.rules, *(r for rule in P.rules.values() for r in rule)]
    if P.root is not None:
        nodes.append(P.root)
    numbers = {r: i for i, r in enumerate(dict.fromkeys(nodes))}
    yield "ordering=out"
    for r, i in numbers.items():
        if isinstance(r, Nonterminal):
            yield f"n{i} [{_label(f'R{i}')}]"
            for place, child in enumerate(P.rules[r]):
                yield f"n{i} -> n{numbers[child]} [{_label(place)}]"
        else:
            yield f"n{i} [{_label(show_symbol(r))}, shape=box]"


def _factors(R: Factors) -> Iterator[str]:
    """The factors in a row. A copy points to the factor in which its source begins."""
    starts = list(accumulate(map(entry_length, R), initial=0))
    yield from ("rankdir=LR", "node [shape=box]")
    for j, f in enumerate(R):
        if isinstance(f, Copy):
            yield f"f{j} [{_label(f'x[{f.source}:{f.source + f.length}]')}]"
            yield f"f{j} -> f{bisect_right(starts, f.source) - 1} [style=dashed, constraint=false]"
        else:
            yield f"f{j} [{_label(show_symbol(f))}]"
        if j:
            yield f"f{j - 1} -> f{j} [arrowhead=none]"


def witness_dot(witness: SLP | DFA | Factors) -> str:
    """A whole DOT file."""
    if isinstance(witness, DFA):
        name, statements = "dfa", _automaton(witness)
    elif isinstance(witness, SLP):
        name, statements = "slp", _program(witness)
    else:
        name, statements = "lz77", _factors(witness)
    return "".join([f"digraph {name} {{\n", *(f"  {s};\n" for s in statements), "}\n"])
