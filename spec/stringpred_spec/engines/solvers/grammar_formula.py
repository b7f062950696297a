"""The programs of a word, as a formula about its partial parse tree.

Expand each nonterminal only where it first occurs. The leaves of that tree cut the word into
factors. A leaf is a symbol, or repeats an inner node that lies wholly to its left. Nodes begin
and end at cuts, and no two of them cross. Any such cuts and nodes give a program in turn.

A smallest program uses each nonterminal but the root twice, and has one for each word at most.
Every node but the root has one edge into it, so

    SLC = leaves + distinct words among the leaves longer than one symbol.

The second term is charged to the first leaf that spells each word. A binary tree has one inner
node fewer than it has leaves, so the smallest binary program has 2 (leaves - 1) edges. Bannai,
Goto, Ishihata, Kanda, Köppl and Nishimoto count binary rules through this tree in "Computing
NP-hard Repetitiveness Measures via MAX-SAT". Here each constraint is a chain of implications, so
that the formula has O(n²) clauses.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import TypeAlias

from stringpred_spec.engines.solvers.grammars import Grammar, spelt_with
from stringpred_spec.engines.solvers.sat import Formula, Model

_Intervals: TypeAlias = dict[tuple[int, int], int]


def _repeats(x: str) -> Iterator[tuple[int, list[int]]]:
    """The length and the starts of each factor of 2 or more that occurs twice without overlap."""
    groups, length = [list(range(len(x)))], 0
    while groups:
        length += 1
        longer: dict[tuple[int, str], list[int]] = defaultdict(list)
        for g, starts in enumerate(groups):
            for i in starts:
                if i + length <= len(x):
                    longer[g, x[i + length - 1]].append(i)
        groups = [starts for starts in longer.values() if starts[-1] - starts[0] >= length]
        if length > 1:
            yield from ((length, starts) for starts in groups)


class GrammarFormula(Formula):
    """Its models are the partial parse trees of x, and `costs` are the literals to count."""

    def __init__(self, x: str, *, binary: bool) -> None:
        super().__init__()
        self.x, self.binary = x, binary
        self.cut = self.variables(len(x) + 1)
        self.first = [] if binary else self.variables(len(x))
        self.node: _Intervals = {}
        self.leaf: _Intervals = {}  # holds if the interval is a leaf; missing if it cannot be one
        self.add([self.cut[0]], [self.cut[-1]])
        for length, starts in _repeats(x):
            self._occurrences(length, starts)
        for i in range(len(x)):
            self._leaves_from(i)
        self._forbid_crossing()
        if binary:
            self.costs = self.cut[1:-1]
        else:
            self.costs = [v for pair in zip(self.cut, self.first, strict=False) for v in pair]

    @property
    def edges_per_cost(self) -> int:
        """In a binary program each inner cut stands for one rule."""
        return 2 if self.binary else 1

    def grammar(self, model: Model) -> Grammar:
        """The rules behind a model, yet to be inlined or halved."""
        cuts = [i for i, v in enumerate(self.cut) if v in model]
        return spelt_with(self.x, (self.x[i:j] for i, j in pairwise(cuts)))

    def _occurrences(self, length: int, starts: list[int]) -> None:
        """An occurrence of one word is a leaf only if one wholly to its left is a node."""
        defined: list[int] = []
        used: list[int] = []
        passed = 0
        for i in starts:
            while (s := starts[passed]) + length <= i:
                node = self.node[s, s + length] = self.variable()
                self.add([-node, self.cut[s]], [-node, self.cut[s + length]])
                defined.append(node)
                passed += 1
            if not defined:
                continue
            defined = [self.some(defined)]
            if self.binary:
                self.leaf[i, i + length] = defined[0]
            else:
                leaf = self.leaf[i, i + length] = self.variable()
                self.add([-leaf, *defined], [-leaf, *used, self.first[i]])
                used = [self.some([*used, leaf])]

    def _leaves_from(self, i: int) -> None:
        """`reaches` says that a leaf starts at i and is not cut before j."""
        cut = self.cut
        reaches, j = cut[i], i + 1
        while leaf := self.leaf.get((i, j + 1)):
            shorter, reaches = reaches, self.variable()
            self.add([-shorter, cut[j], reaches], [-reaches, shorter], [-reaches, -cut[j]])
            j += 1
            self.add([-reaches, -cut[j], leaf])
            if not self.binary:
                self.add([-leaf, reaches], [-leaf, cut[j]])
        if j < len(self.x):
            self.add(cut[i + 1 : j + 1])  # x[i:j + 1] is new, so no leaf contains it

    def _forbid_crossing(self) -> None:
        """For a < b: no node starts at a and passes b while one ends at b and starts before a."""
        last_end: dict[int, int] = {}
        first_start: dict[int, int] = {}
        for i, j in self.node:  # shortest first
            last_end[i], first_start[j] = j, i
        passes: _Intervals = {}
        for a, end in last_end.items():
            longer = self.node[a, end]
            for b in range(end - 1, a, -1):
                passes[a, b] = longer
                longer = self._or(longer, self.node.get((a, b)))
        for b, start in first_start.items():
            longer = self.node[start, b]
            for a in range(start + 1, b):
                if (a, b) in passes:
                    self.add([-longer, -passes[a, b]])
                longer = self._or(longer, self.node.get((a, b)))

    def _or(self, a: int, b: int | None) -> int:
        """A literal that each of the two implies."""
        if b is None:
            return a
        v = self.variable()
        self.add([-a, v], [-b, v])
        return v
