"""Walnut's numeration systems, and the word that an automaton gives in one.

A system has place values, and writes a number greedily: as many of the greatest place value as
fit, and so on down. In base k they are the powers of k. In any other system the word need not be
k-automatic for any k, as the Fibonacci word shows.

>>> fib = numeration("msd_fib")
>>> fib.places(8), fib.word([{0: 0, 1: 1}, {0: 0}], "ab", 0, 8)
([1, 2, 3, 5, 8], ('a', 'b', 'a', 'a', 'b', 'a', 'b', 'a'))
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from stringpred.arithmetic import require_base
from stringpred.errors import InputError
from stringpred.prefixes import require_prefix_length
from stringpred.words import Symbol

Moves: TypeAlias = Sequence[Mapping[int, int]]

# The number of digits, the first place values, and the coefficients of their recurrence.
RECURRENCES = {
    "fib": (2, (1, 2), (1, 1)),
    "trib": (2, (1, 2, 4), (1, 1, 1)),
    "pell": (3, (1, 2), (2, 1)),
    "nara": (2, (1, 2, 3), (1, 0, 1)),
    "kim": (3, (1, 3), (2, 2)),
    "pisot4": (2, (1, 2, 4), (2, -1, 1)),
}


@dataclass(frozen=True)
class Numeration:
    """`k` is the number of digits, and `lsd` says that the least significant is read first."""

    name: str
    lsd: bool
    k: int
    first: tuple[int, ...]
    coefficients: tuple[int, ...]

    @property
    def is_base(self) -> bool:
        return len(self.first) == 1

    def places(self, n: int) -> list[int]:
        """The place values, up to the first that is at least n."""
        U = list(self.first)
        while U[-1] < n:
            U.append(sum(c * u for c, u in zip(self.coefficients, reversed(U), strict=False)))
        return U[: sum(u < n for u in U) + 1]

    def word(self, moves: Moves, tau: Sequence[Symbol], q0: int, n: int) -> tuple[Symbol, ...]:
        """The outputs on 0 to n - 1, each padded with zeros to one length. It takes linear time."""
        require_prefix_length(n)
        walk = _from_the_lowest if self.lsd else _from_the_highest
        try:
            return tuple(tau[q] for q in walk(moves, q0, self.places(n), n))
        except KeyError as digit:
            raise InputError(
                f"a position below {n} needs a transition on the digit {digit} that is missing"
            ) from None


def _from_the_highest(moves: Moves, q0: int, U: list[int], n: int) -> list[int]:
    """A run is a state, with the number of positions whose leading digits lead to it."""
    runs = [(q0, n)] if n else []
    for u in reversed(U[:-1]):
        parts = {
            (q, size): [(moves[q][d], min(u, size - d * u)) for d in range(-(-size // u))]
            for q, size in set(runs)
        }
        runs = [part for run in runs for part in parts[run]]
    return [q for q, _ in runs]


def _from_the_lowest(moves: Moves, q0: int, U: list[int], n: int) -> list[int]:
    """After l digits, `states` has one entry for each number below the next place value."""
    states = [q0]
    for u in U[1:]:
        size, below = min(u, n), len(states)
        states = [moves[states[t % below]][t // below] for t in range(size)]
    return states[:n]


def numeration(name: str) -> Numeration | None:
    """The system that Walnut knows by this name, if we do."""
    found = re.fullmatch(r"([ml]sd)_?(?:([0-9]{1,100})|([a-z]\w*))?", name)
    if found is None or (found[3] and found[3] not in RECURRENCES):
        return None
    lsd = found[1] == "lsd"
    if found[3]:
        return Numeration(name, lsd, *RECURRENCES[found[3]])
    require_base(k := int(found[2] or 2))
    return Numeration(f"{found[1]}_{k}", lsd, k, (1,), (k,))
