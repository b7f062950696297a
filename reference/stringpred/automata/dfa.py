"""Sections 3.1 and C.2: deterministic finite automata with output.

The states are 0, 1, 2, … and the inputs are the digits 0 to k - 1. The automaton reads the
digits of t, and the state that it ends in names x[t].

>>> parity = DFA(delta=((0, 1), (1, 0)), tau=("0", "1"))
>>> "".join(word_of(parity, 8)), generates(parity, "0110")
('01101001', True)
"""

from collections.abc import Iterable
from dataclasses import dataclass

from icontract import ensure

from stringpred.arithmetic import ceil_log, exact, require_base
from stringpred.automata.numerals import digits
from stringpred.contracts import SLOW
from stringpred.errors import InputError
from stringpred.prefixes import require_prefix_length
from stringpred.words import Symbol, Word

__all__ = ["DFA", "delta_star", "generates", "output", "reachable", "word_of"]


@dataclass(frozen=True)
class DFA:
    """(Q, q_0, δ, τ), with δ(q, d) as `delta[q][d]` and τ(q) as `tau[q]`."""

    delta: tuple[tuple[int, ...], ...]
    tau: tuple[Symbol, ...]
    q0: int = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "delta", tuple(tuple(map(exact, row)) for row in self.delta))
        object.__setattr__(self, "tau", tuple(self.tau))
        object.__setattr__(self, "q0", exact(self.q0))
        if self.q0 not in self.Q:
            raise InputError(f"the initial state {self.q0} is not a state")
        if len(self.tau) != len(self.Q):
            raise InputError(f"there are {len(self.Q)} states, but {len(self.tau)} outputs")
        require_base(self.k)
        for q, row in enumerate(self.delta):
            if len(row) != self.k:
                raise InputError(f"state {q} has {len(row)} transitions, not {self.k}")
            if any(p not in self.Q for p in row):
                raise InputError(f"state {q} has a transition to a state that does not exist")

    @property
    def Q(self) -> range:
        """The states."""
        return range(len(self.delta))

    @property
    def k(self) -> int:
        """The base that it reads."""
        return len(self.delta[0])


@ensure(lambda M, result: result in M.Q, enabled=SLOW)
def delta_star(M: DFA, q: int, w: Iterable[int]) -> int:
    """δ*(q, w): the state after reading the digits w from q."""
    if q not in M.Q:
        raise InputError(f"{q!r} is not a state")
    for d in w:
        if d not in range(M.k):
            raise InputError(f"{d!r} is not a digit in base {M.k}")
        q = M.delta[q][d]
    return q


def output(M: DFA, w: Iterable[int]) -> Symbol:
    """M(w)."""
    return M.tau[delta_star(M, M.q0, w)]


@ensure(lambda n, result: len(result) == n, enabled=SLOW)
def word_of(M: DFA, n: int, m: int | None = None) -> tuple[Symbol, ...]:
    """M(⟨t⟩_k^m) for each t < n. Unless m is given, it is the least that fits."""
    require_prefix_length(n)
    if m is None:
        m = ceil_log(M.k, n)
    return tuple(output(M, digits(t, M.k, m)) for t in range(n))


def generates(M: DFA, x: Word, m: int | None = None) -> bool:
    """Equation 10, with m digits. Unless m is given, it is the least that fits."""
    return (m is None or ceil_log(M.k, len(x)) <= m) and word_of(M, len(x), m) == tuple(x)


@ensure(lambda M, result: result[:1] == [M.q0], enabled=SLOW)
@ensure(lambda M, result: all(p in result for q in result for p in M.delta[q]), enabled=SLOW)
def reachable(M: DFA) -> list[int]:
    """The states that some input leads to, breadth first from q_0."""
    found, seen = [M.q0], {M.q0}
    for q in found:
        for p in M.delta[q]:
            if p not in seen:
                seen.add(p)
                found.append(p)
    return found
