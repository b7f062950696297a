"""Automata built by folding the tree of aligned blocks, and the lower bound that blocks give.

With l digits left to read, a state stands for one block of k^l symbols (equation 93). At
different levels the same state may stand for unrelated blocks, which is what makes automaticity
hard. At one level it cannot, so there are at least as many states as distinct blocks (Lemma C.1).
The last block of a level may be cut short, and then fits any block that begins with it.

Here two blocks give the lower bound, first fit the upper one, and the truth is 3:

>>> len(widest_level(aligned_blocks("aaaaaaba", 2))[1]), len(first_fit("aaaaaaba", 2))
(2, 4)
"""

from collections.abc import Iterator
from typing import Any, TypeAlias

from stringpred.arithmetic import ceil_log

Levels: TypeAlias = list[dict[str, list[int]]]
"""For each level l, the distinct blocks of size k^l, each with the positions where it starts."""


def aligned_blocks(x: str, k: int) -> Levels:
    """From the symbols at level 0 up to the whole word."""
    levels: Levels = [{} for _ in range(ceil_log(k, len(x)) + 1)]
    for l, level in enumerate(levels):
        size = k**l
        for i in range(0, len(x), size):
            level.setdefault(x[i : i + size], []).append(i)
    return levels


def parts(w: str, k: int, l: int) -> list[str]:
    """The blocks that the digits 0, 1, … lead to from a block of level l."""
    if l == 0:
        return []
    size = k ** (l - 1)
    return [w[i : i + size] for i in range(0, len(w), size)]


def rivals(level: dict[str, list[int]]) -> list[str]:
    """As many blocks of one level as can be found of which no two may share a state."""
    blocks = list(level)
    return blocks[:-1] if any(w.startswith(blocks[-1]) for w in blocks[:-1]) else blocks


def widest_level(levels: Levels) -> tuple[int, list[str]]:
    """The level with the most rivals, the highest if several tie, and those rivals."""
    return max(reversed(list(enumerate(map(rivals, levels)))), key=lambda pair: len(pair[1]))


class Folding:
    """A partial automaton for x, to which moves are added and from which they are taken back.

    `blocks[q][l]` is what state q must produce with l digits left, `moves[q][d]` is δ(q, d),
    and `wanted` lists each (q, d) that some block needs. State 0 is the initial one.
    """

    def __init__(self, x: str, k: int) -> None:
        self.k = k
        self.blocks: list[dict[int, str]] = [{}]
        self.moves: list[dict[int, int]] = [{}]
        self.wanted: list[tuple[int, int]] = []
        self._trail: list[tuple[dict[int, Any], int, str | None]] = []
        self._assign(0, ceil_log(k, len(x)), x)

    def __len__(self) -> int:
        return len(self.moves)

    def needs(self) -> Iterator[tuple[int, int]]:
        """The moves that are missing, for a caller that adds each before asking for the next."""
        return ((q, d) for q, d in self.wanted if d not in self.moves[q])

    def link(self, q: int, d: int, p: int) -> bool:
        """Set δ(q, d) = p, unless that puts rivals in one state. The next new state always fits."""
        mark = self.mark()
        if p == len(self.moves):
            self.blocks.append({})
            self.moves.append({})
        self.moves[q][d] = p
        self._trail.append((self.moves[q], d, None))
        for l, w in list(self.blocks[q].items()):
            size = self.k**l // self.k
            part = w[d * size : (d + 1) * size]
            if part and not self._assign(p, l - 1, part):
                self.undo(mark)
                return False
        return True

    def mark(self) -> tuple[int, int, int]:
        """A point for `undo` to return to."""
        return len(self._trail), len(self.wanted), len(self.moves)

    def undo(self, mark: tuple[int, int, int]) -> None:
        """Take back every move since the mark."""
        changes, wanted, states = mark
        while len(self._trail) > changes:
            table, key, old = self._trail.pop()
            if old is None:
                del table[key]
            else:
                table[key] = old
        del self.wanted[wanted:], self.blocks[states:], self.moves[states:]

    def _assign(self, q: int, l: int, w: str) -> bool:
        old = self.blocks[q].get(l)
        if old is not None and (len(old) >= len(w) or not w.startswith(old)):
            return old.startswith(w)
        self._trail.append((self.blocks[q], l, old))
        self.blocks[q][l] = w
        for d, part in enumerate(parts(w, self.k, l)):
            p = self.moves[q].get(d)
            if p is None:
                self.wanted.append((q, d))
            elif not self._assign(p, l - 1, part):
                return False
        return True


def layered(x: str, k: int) -> Folding:
    """A state for each distinct block of each level. It takes time n log n."""
    folding = Folding(x, k)
    states: dict[tuple[int, str], int] = {}
    for q, d in folding.needs():
        ((l, w),) = folding.blocks[q].items()
        size = k ** (l - 1)
        folding.link(q, d, states.setdefault((l, w[d * size : (d + 1) * size]), len(folding)))
    return folding


def first_fit(x: str, k: int) -> Folding:
    """Send each move to the first state that can take it."""
    folding = Folding(x, k)
    for q, d in folding.needs():
        p = 0
        while not folding.link(q, d, p):
            p += 1
    return folding


def backtrack(x: str, k: int, states: int, steps: int) -> Folding | bool:
    """A folding with this many states; else True if there is none, False if the steps ran out.

    On a short word this ends before a formula could even be written down.
    """
    folding = Folding(x, k)

    def complete(done: int) -> bool:
        nonlocal steps
        for i in range(done, len(folding.wanted)):
            q, d = folding.wanted[i]
            if d not in folding.moves[q]:
                mark = folding.mark()
                for p in range(min(len(folding) + 1, states)):
                    steps -= 1
                    if steps >= 0 and folding.link(q, d, p):
                        if complete(i + 1):
                            return True
                        folding.undo(mark)
                return False
        return True

    return folding if complete(0) else steps >= 0
