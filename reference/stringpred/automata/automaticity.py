"""Definition 3.1: k-automaticity, by exhaustive search.

For 1, 2, 3, … states, read the positions in turn, and try every target for each transition when
it is first needed. Names of states do not matter, so a target is a state in use or the next new
one. The least number of digits is enough, by equation 92.

An automaton has an initial state, so the empty word has AC_k = 1.

>>> ac("aaaaaaba", 2)
3
>>> smallest_dfa("01101001", 2)
DFA(delta=((0, 1), (1, 0)), tau=('0', '1'), q0=0)
"""

from collections.abc import Iterator
from itertools import count
from typing import TypeAlias

from icontract import ensure

from stringpred.arithmetic import ceil_log, require_base
from stringpred.automata.dfa import DFA, generates
from stringpred.automata.numerals import digits
from stringpred.contracts import SLOW
from stringpred.errors import LimitError
from stringpred.words import Symbol, Word

__all__ = ["MAX_SEARCH_BASE", "MAX_SEARCH_LENGTH", "MAX_WIDE_SEARCH_LENGTH", "ac", "smallest_dfa"]

MAX_SEARCH_LENGTH = 16
MAX_WIDE_SEARCH_LENGTH = 13  # for words with more than three distinct symbols
MAX_SEARCH_BASE = 2**16

_Delta: TypeAlias = dict[tuple[int, int], int]
_Tau: TypeAlias = dict[int, Symbol]
_Samples: TypeAlias = list[tuple[tuple[int, ...], Symbol]]


def _walks(delta: _Delta, q: int, w: tuple[int, ...], size: int) -> Iterator[tuple[_Delta, int]]:
    """Each way to read w from q, with the transitions that it adds and the state it ends in."""
    if not w:
        yield delta, q
    elif (q, w[0]) in delta:
        yield from _walks(delta, delta[q, w[0]], w[1:], size)
    else:
        new = max(delta.values(), default=0) + 1
        for p in range(min(new + 1, size)):
            yield from _walks({**delta, (q, w[0]): p}, p, w[1:], size)


def _fits(samples: _Samples, delta: _Delta, tau: _Tau, size: int) -> Iterator[tuple[_Delta, _Tau]]:
    """Each way to extend δ and τ, within `size` states, so that every input has its symbol."""
    if not samples:
        yield delta, tau
    elif len(tau) + len({a for _, a in samples} - set(tau.values())) <= size:  # a state per symbol
        w, a = samples[0]
        for extended, q in _walks(delta, 0, w, size):
            if tau.get(q, a) == a:
                yield from _fits(samples[1:], extended, {**tau, q: a}, size)


@ensure(lambda x, result: generates(result, x), enabled=SLOW)
@ensure(lambda k, result: result.k == k, enabled=SLOW)
def smallest_dfa(x: Word, k: int) -> DFA:
    """A witness for AC_k(x). Where it is free, it goes to state 0 and outputs x[0]."""
    require_base(k)
    longest = MAX_SEARCH_LENGTH if len(set(x)) <= 3 else MAX_WIDE_SEARCH_LENGTH
    if len(x) > longest:
        raise LimitError(
            f"the exhaustive search for AC stops at length {longest}, and this word"
            f" has {len(x)}: use the solver, as `stringpred measure ac` does"
        )
    if k > MAX_SEARCH_BASE:
        raise LimitError(f"a state has k transitions: use a base of at most {MAX_SEARCH_BASE}")
    m = ceil_log(k, len(x))
    samples = [(digits(t, k, m), a) for t, a in enumerate(x)]
    size, (delta, tau) = next(
        (size, fit) for size in count(1) for fit in _fits(samples, {}, {}, size)
    )
    return DFA(
        delta=tuple(tuple(delta.get((q, d), 0) for d in range(k)) for q in range(size)),
        tau=tuple(tau.get(q, x[0] if len(x) > 0 else 0) for q in range(size)),
    )


@ensure(lambda x, result: result >= len(set(x)), enabled=SLOW)
def ac(x: Word, k: int) -> int:
    """Definition 3.1: AC_k(x)."""
    return len(smallest_dfa(x, k).Q)
