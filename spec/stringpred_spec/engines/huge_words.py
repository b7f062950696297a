"""Words of any length, given only as a state: the list R of LZP, or the dictionaries of HDP.

>>> from stringpred.factors import expand
>>> expand(fibonacci_factors(8)), expand(thue_morse_factors(8))
((0, 1, 0, 0, 1, 0, 1, 0), (0, 1, 1, 0, 1, 0, 0, 1))
>>> len(fibonacci_factors(10**18)), len(thue_morse_factors(10**18))
(86, 120)
"""

from collections.abc import Callable, Iterator
from functools import cache
from random import Random

from stringpred.arithmetic import ceil_log
from stringpred.automata import DFA, digits
from stringpred.dictionaries import Indices, State
from stringpred.errors import InputError
from stringpred.factors import Copy, Entry, Factors, entry_length
from stringpred.index.compressed import CompressedIndex
from stringpred.words import Alphabet, index_of


def _prefix(entries: Iterator[Entry], n: int) -> Factors:
    """The first n symbols of an endless factorization. Cutting its last factor keeps it greedy."""
    if n < 0:
        raise InputError(f"a length cannot be negative, and {n} is")
    R: list[Entry] = []
    while n:
        entry = next(entries)
        if isinstance(entry, Copy) and entry.length > n:
            entry = Copy(entry.source, n) if n > 1 else CompressedIndex(tuple(R)).ra(entry.source)
        R.append(entry)
        n -= entry_length(entry)
    return tuple(R)


def fibonacci_factors(n: int) -> Factors:
    """The greedy factorization of the first n symbols of the Fibonacci word 01001010…"""

    def entries() -> Iterator[Entry]:
        yield from (0, 1, 0)
        start, length, following = 3, 3, 5
        while True:
            yield Copy(start - length, length)
            start, length, following = start + length, following, length + following

    return _prefix(entries(), n)


def thue_morse_factors(n: int) -> Factors:
    """The greedy factorization of the first n symbols of the Thue–Morse word 01101001…"""

    def entries() -> Iterator[Entry]:
        yield from (0, 1, 1, Copy(0, 2), 0, Copy(0, 4))
        scale = 1
        while True:
            yield from (Copy(3 * scale, 3 * scale), Copy(scale, 7 * scale))
            scale *= 2

    return _prefix(entries(), n)


def random_factors(seed: int, n: int, sigma: int) -> Factors:
    """A seeded mix of symbols and copies, which may overlap and may be as long as the past."""

    def entries() -> Iterator[Entry]:
        random = Random(seed)
        start = 0
        while True:
            entry: Entry = random.randrange(sigma)
            if start > 8 and random.randrange(4):
                back, length = (
                    random.randint(2, max(2, start >> random.randrange(6))) for _ in "12"
                )
                entry = Copy(start - back, length)
            yield entry
            start += entry_length(entry)

    return _prefix(entries(), n)


def random_dfa(states: int, k: int, sigma: int) -> DFA:
    """A seeded automaton that ignores leading zeros, with outputs below sigma."""
    random = Random(states)
    delta = [[random.randrange(states) for _ in range(k)] for _ in range(states)]
    delta[0][0] = 0
    for q in range(states - 1):  # so that every state is reached
        delta[q][-1] = q + 1
    return DFA(tuple(map(tuple, delta)), tuple(~q % sigma for q in range(states)))


def hdp_state(M: DFA, n: int, alphabet: Alphabet) -> State:
    """The state of HDP after n outputs of M, which reads as many digits as n has.

    By Lemma C.1, a block is known by its level and the state that it is entered in.

    >>> hdp_state(DFA(delta=((0, 1), (1, 0)), tau=("0", "1")), 6, "01")
    State(D=((), ((0, 1), (1, 0)), ((0, 1),), ()), u=((), (1,), (0,)))
    """
    levels = max(1, ceil_log(M.k, n + 1))
    D: list[dict[Indices, int]] = [{} for _ in range(levels + 1)]

    @cache
    def index(j: int, q: int) -> int:
        if j == 0:
            return index_of(M.tau[q], alphabet)
        return D[j].setdefault(tuple(index(j - 1, p) for p in M.delta[q]), len(D[j]))

    u, q = [], M.q0
    for j, digit in zip(reversed(range(levels)), digits(n, M.k, levels), strict=True):
        u.append(tuple(index(j, p) for p in M.delta[q][:digit]))
        q = M.delta[q][digit]
    return State(tuple(map(tuple, D)), tuple(reversed(u)))


FAMILIES: dict[str, Callable[[int], Factors]] = {
    "fibonacci": fibonacci_factors,
    "thue-morse": thue_morse_factors,
    "unary": lambda n: (0, Copy(0, n - 1)),
}
