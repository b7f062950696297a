"""The automata with m states that generate a word, as a formula about its aligned blocks.

`move[q][d][p]` says that δ(q, d) = p, and `produces[l, w][q]` that state q stands for block w
at level l. Every block has a state; a state has one block at each level; and a state's moves lead
to states of its block's parts. Equal blocks share their variables, so the formula grows with the
number of distinct blocks and not with the length.

Renaming states would give m! copies of each model, so the states are numbered in one of two ways.

- If the rivals of the widest level take up most states, they are named first. The other states
  follow in order of first appearance along a list of nodes of the block tree. Any list is sound.
- Otherwise states are numbered breadth first from the initial one, which needs all m of them to
  be reachable. That loses nothing: in a smaller automaton, some move is not needed to reach any
  state, and can be sent to a copy of its target.
"""

from itertools import islice, product

from stringpred_spec.engines.solvers.folding import (
    Folding,
    aligned_blocks,
    parts,
    rivals,
    widest_level,
)
from stringpred_spec.engines.solvers.sat import Formula, Model, require_room

_LISTED = 64
"""How many nodes under the root take part in the numbering."""


class AutomatonFormula(Formula):
    """Satisfiable exactly if AC_k(x) ≤ m, for a word of 2 symbols or more."""

    def __init__(self, x: str, k: int, m: int) -> None:
        super().__init__()
        self.x, self.k, self.m = x, k, m
        self.levels = aligned_blocks(x, k)
        widest, blocks = widest_level(self.levels)
        if len(blocks) > m:
            self._pigeonhole()
            return
        links = sum(len(parts(w, k, l)) for l, level in enumerate(self.levels) for w in level)
        require_room(links * m * m)
        self.move = [[self._choice() for _ in range(min(k, len(x)))] for _ in range(m)]
        self.produces = {
            (l, w): self.variables(m) for l, level in enumerate(self.levels) for w in level
        }
        for l, level in enumerate(self.levels):
            self._one_block_each(l)
            for w in level:
                self.add(self.produces[l, w])
                for d, part in enumerate(parts(w, k, l)):
                    self._follow(self.produces[l, w], d, self.produces[l - 1, part])
                if len(level[w]) == 1:
                    self.at_most_one(self.produces[l, w])
        if 2 * m <= 3 * len(blocks):
            self._name_rivals_first(widest, blocks)
        else:
            self._name_breadth_first()

    def folding(self, model: Model) -> Folding:
        """The automaton behind a model, from a state that produces the whole word."""
        folding = Folding(self.x, self.k)
        root = self.produces[len(self.levels) - 1, self.x]
        found = [next(q for q, v in enumerate(root) if v in model)]
        for q, d in folding.needs():
            p = next(p for p, v in enumerate(self.move[found[q]][d]) if v in model)
            if p not in found:
                found.append(p)
            if not folding.link(q, d, found.index(p)):
                raise AssertionError("the model puts two rival blocks in one state")
        return folding

    def _pigeonhole(self) -> None:
        """Of m + 1 rivals, the q-th is named q, and the last has no state left."""
        named, last = self.variables(self.m), self.variables(self.m)
        self.add(*([v] for v in named), last)
        self.add(*([-a, -b] for a, b in zip(named, last, strict=True)))

    def _choice(self) -> list[int]:
        """Exactly one of the m states."""
        state = self.variables(self.m)
        self.add(state)
        self.at_most_one(state)
        return state

    def _one_block_each(self, l: int) -> None:
        apart = rivals(self.levels[l])
        short = list(self.levels[l])[len(apart) :]
        for q in range(self.m):
            self.at_most_one([self.produces[l, w][q] for w in apart])
            for u, w in product(short, apart):
                if not w.startswith(u):
                    self.add([-self.produces[l, u][q], -self.produces[l, w][q]])

    def _follow(self, source: list[int], d: int, target: list[int]) -> None:
        for q, moves in zip(source, self.move, strict=True):
            self.add(*([-q, -move, p] for move, p in zip(moves[d], target, strict=True)))

    def _infer_move(self, source: list[int], d: int, target: list[int]) -> None:
        """Redundant, and only for single nodes: the states at both ends tell the move."""
        for q, moves in zip(source, self.move, strict=True):
            self.add(*([-q, move, -p] for move, p in zip(moves[d], target, strict=True)))

    def _state_at(self, l: int, i: int) -> list[int]:
        """The state of the node of level l that starts at position i."""
        w = self.x[i : i + self.k**l]
        if len(self.levels[l][w]) == 1:
            return self.produces[l, w]
        state = self._choice()
        self.add(*([-a, b] for a, b in zip(state, self.produces[l, w], strict=True)))
        return state

    def _in_order(self, choices: list[list[int]], q: int) -> None:
        """Among these choices of a state, q + 1 is not made before q."""
        for j, choice in enumerate(choices):
            self.add([-choice[q + 1], *(earlier[q] for earlier in choices[:j])])

    def _name_breadth_first(self) -> None:
        self.add([self.produces[len(self.levels) - 1, self.x][0]])
        moves = [choice for row in self.move for choice in row]
        digits = len(self.move[0])
        for q in range(1, self.m):
            self.add([choice[q] for choice in moves[: digits * q]])
            if q + 1 < self.m:
                self._in_order(moves[: digits * (q + 1)], q)

    def _name_rivals_first(self, widest: int, blocks: list[str]) -> None:
        k, height = self.k, len(self.levels) - 1
        lowest = min(widest, 2 if k == 2 else 1)
        tree = ((l, i) for l in range(height, lowest - 1, -1) for i in range(0, len(self.x), k**l))
        named = [(widest, self.levels[widest][w][0]) for w in blocks]
        rest = [node for node in islice(tree, _LISTED) if node not in named]
        rest.sort(key=lambda node: (node[0] < widest, abs(node[0] - widest)))
        state = {node: self._state_at(*node) for node in named + rest}
        for (l, i), target in state.items():
            d = i // k**l % k
            if source := state.get((l + 1, i - d * k**l)):
                self._follow(source, d, target)
                self._infer_move(source, d, target)
        self.add(*([state[node][q]] for q, node in enumerate(named)))
        for q in range(len(named), self.m - 1):
            self._in_order([state[node] for node in rest], q)
