"""Section C.1.1: the state of HDP, a hierarchy of dictionaries and buffers.

D[j] lists the distinct aligned blocks of k^j symbols seen so far, each as k indices into D[j-1].
The buffer u[j] holds the indices of the level-j blocks that have not yet filled one of level
j + 1. The paper's lists are infinite and almost all empty. Here they end at the first empty
dictionary above level 0.

>>> s = State(D=((), ((0, 1),), ()), u=((1,), (0,)))
>>> "".join(block(s, 1, 0, "ab")), "".join(history(s, "ab"))
('ab', 'abb')
"""

from dataclasses import dataclass
from typing import TypeAlias

from icontract import ensure

from stringpred.arithmetic import exact
from stringpred.bits import BitReader, bounded, gamma
from stringpred.contracts import SLOW
from stringpred.errors import NOT_A_STATE, InputError
from stringpred.words import Alphabet, Symbol

__all__ = ["Indices", "State", "block", "decode", "encode", "history", "require_state"]

Indices: TypeAlias = tuple[int, ...]


@dataclass(frozen=True)
class State:
    """D[0] is the alphabet. It never changes, so its place is kept but left empty."""

    D: tuple[tuple[Indices, ...], ...] = ((), ())
    u: tuple[Indices, ...] = ((),)


def require_state(s: State) -> None:
    """Refuse a word."""
    if not isinstance(s, State):
        raise InputError(NOT_A_STATE)


def block(s: State, j: int, idx: int, alphabet: Alphabet) -> tuple[Symbol, ...]:
    """The word of length k^j that entry `idx` of D^(j) stands for."""
    if j == 0:
        return (alphabet[idx],)
    return tuple(a for i in s.D[j][idx] for a in block(s, j - 1, i, alphabet))


def history(s: State, alphabet: Alphabet) -> tuple[Symbol, ...]:
    """The word seen so far: the buffers, from the top level down. Nothing has been lost."""
    require_state(s)
    return tuple(
        a for j in reversed(range(len(s.u))) for i in s.u[j] for a in block(s, j, i, alphabet)
    )


def encode(s: State, alphabet: Alphabet) -> str:
    """The state as a bit string: for each j, the sizes of u^(j) and D^(j+1), then their indices.

    All of those point into D^(j), so each takes ⌈log |D^(j)|⌉ bits.

    >>> encode(State(), "ab")
    '11'
    """
    require_state(s)
    bits, size = "", len(alphabet)
    for buffer, dictionary in zip(s.u, s.D[1:], strict=True):
        bits += gamma(len(buffer) + 1) + gamma(len(dictionary) + 1)
        bits += "".join(bounded(i, size) for indices in (buffer, *dictionary) for i in indices)
        size = len(dictionary)
    return bits


@ensure(lambda bits, alphabet, result: encode(result, alphabet) == bits, enabled=SLOW)
def decode(bits: str, k: int, alphabet: Alphabet) -> State:
    """The inverse of `encode`. It refuses a state that no history leads to."""
    reader, k, size = BitReader(bits), exact(k), len(alphabet)
    D: list[tuple[Indices, ...]] = [()]
    u: list[Indices] = []
    while size:
        buffered, entries = reader.gamma() - 1, reader.gamma() - 1
        if buffered >= k or entries > size ** min(k, entries):
            raise InputError(f"level {len(u)} of the bit string holds more than HDP can store")
        u.append(tuple(reader.bounded(size) for _ in range(buffered)))
        D.append(tuple(tuple(reader.bounded(size) for _ in range(k)) for _ in range(entries)))
        size = entries
    reader.require_end()
    for j in range(1, len(u)):
        used = dict.fromkeys(i for indices in (*D[j + 1], u[j]) for i in indices)
        if list(used) != list(range(len(D[j]))) or len(set(D[j])) < len(D[j]):
            raise InputError(f"level {j} does not list the history's blocks once each, in order")
    return State(tuple(D), tuple(u))
