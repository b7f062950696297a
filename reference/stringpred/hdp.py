"""Appendix C: Hierarchical Dictionary Plurality (Algorithms 2 and 3).

At every level j, the history ends inside an aligned block of k^j symbols. The known blocks that
start the same way are its possible versions. HDP climbs to the highest level that still has one,
and there each version votes for its next symbol: once, however often it occurred.

>>> from stringpred.protocol import final_state
>>> s = final_state(hdp(2, "01"), "011010")
>>> s.D[1:3], s.u
((((0, 1), (1, 0)), ((0, 1),)), ((), (1,), (0,)))
>>> votes(s, "01")
(1, 1)
"""

from functools import partial
from itertools import count

from icontract import ensure

from stringpred.aligned_lz77 import complete_blocks
from stringpred.arithmetic import exact, require_base
from stringpred.contracts import SLOW
from stringpred.dictionaries import Indices, State, block, decode, encode, history, require_state
from stringpred.protocol import Predictor, winners
from stringpred.words import Alphabet, Symbol, Word, index_of, is_prefix

__all__ = [
    "State",
    "distinct_blocks",
    "hdp",
    "holds_distinct_blocks",
    "predict",
    "update",
    "versions",
    "votes",
    "votes_by_definition",
]


def distinct_blocks(x: Word, size: int) -> list[tuple[Symbol, ...]]:
    """The complete aligned blocks of one size, each once, in order of first occurrence."""
    blocks = [tuple(w) for w in complete_blocks(x, size)]
    return [w for i, w in enumerate(blocks) if w not in blocks[:i]]


def holds_distinct_blocks(s: State, k: int, alphabet: Alphabet) -> bool:
    """Section C.1: each D^(j) above level 0 lists the distinct blocks of the history."""
    x, k = history(s, alphabet), exact(k)
    return all(
        [block(s, j, idx, alphabet) for idx in range(len(s.D[j]))] == distinct_blocks(x, k**j)
        for j in range(1, len(s.D))
    )


def votes_by_definition(x: Word, k: int, alphabet: Alphabet) -> tuple[int, ...]:
    """Section C.1.3 without the dictionaries: the vote after the history x."""
    require_base(k)
    k = exact(k)
    ballots = list(alphabet)
    size = k
    while size <= len(x):
        offset = len(x) % size
        begun = x[len(x) - offset :]
        going_on = [w[offset] for w in distinct_blocks(x, size) if is_prefix(begun, w)]
        if going_on:
            ballots = going_on
        size *= k
    return tuple(sum(b == a for b in ballots) for a in alphabet)


def _is_prefix(v: Indices, w: Indices) -> bool:
    """v ⊑ w, for indices. They are integers, where `is_prefix` takes symbols."""
    return w[: len(v)] == v


# fmt: off
@ensure(
    lambda s, alphabet, result: history(result, alphabet)[:-1] == history(s, alphabet),
    enabled=SLOW,
)
@ensure(lambda a, alphabet, result: history(result, alphabet)[-1:] == (a,), enabled=SLOW)
@ensure(lambda k, alphabet, result: holds_distinct_blocks(result, k, alphabet), enabled=SLOW)
@ensure(lambda k, result: all(len(buffer) < k for buffer in result.u), enabled=SLOW)
def update(s: State, a: Symbol, k: int, alphabet: Alphabet) -> State:
    """Algorithm 2: buffer the symbol, and pass each block that fills up to the next level."""
    require_state(s)
    require_base(k)
    D, u = list(s.D), list(s.u)                                  # 1
    idx = index_of(a, alphabet)                                  # 2
    for j in count():                                            # 3
        if j == len(u):  # the next of the paper's empty levels comes into use
            u.append(())
            D.append(())
        u[j] = (*u[j], idx)                                      # 4
        if len(u[j]) < k:                                        # 5
            break                                                # 6
        full = u[j]                                              # 7-8
        u[j] = ()                                                # 9
        if full in D[j + 1]:                                     # 10
            idx = D[j + 1].index(full)                           # 11
        else:                                                    # 12
            D[j + 1] = (*D[j + 1], full)                         # 13
            idx = len(D[j + 1]) - 1                              # 14
    return State(tuple(D), tuple(u))


@ensure(lambda result: len(result[1]) >= 1, enabled=SLOW)
def versions(s: State, alphabet: Alphabet) -> tuple[int, list[tuple[int, Symbol]]]:
    """Algorithm 3, the climb: the level j at which it stops, and the versions V there.

    Line 2 pairs each symbol with itself. Buffers hold indices, so the first of the pair is one.
    """
    require_state(s)
    D, u = s.D, s.u                                              # 1
    V = list(enumerate(alphabet))                                # 2
    for j in count():                                            # 3
        V_next = [                                               # 4
            (idx, b)                                             # 7
            for q, b in V                                        # 5
            for idx in range(len(D[j + 1]))                      # 6
            if _is_prefix((*u[j], q), D[j + 1][idx])             # 6
        ]
        if not V_next:                                           # 8
            break
        V = V_next                                               # 10-11
    return j, V


@ensure(lambda result: sum(result) >= 1, enabled=SLOW)
def votes(s: State, alphabet: Alphabet) -> tuple[int, ...]:
    """Algorithm 3, the count: how many versions go on with each symbol."""
    _, V = versions(s, alphabet)
    return tuple(sum(b == a for _, b in V) for a in alphabet)    # 9


@ensure(
    lambda s, k, alphabet, result:
        result == winners(votes_by_definition(history(s, alphabet), k, alphabet), alphabet)[0],
    enabled=SLOW,
)
def predict(s: State, k: int, alphabet: Alphabet) -> Symbol:
    """Algorithm 3: the first of the winners."""
    require_base(k)
    return winners(votes(s, alphabet), alphabet)[0]              # 9
# fmt: on


def hdp(k: int, alphabet: Alphabet) -> Predictor[State]:
    """HDP in base k as a predictor of Definition 2.1."""
    require_base(k)
    return Predictor(
        alphabet=alphabet,
        initial=State(),
        update=partial(update, k=k, alphabet=alphabet),
        predict=partial(predict, k=k, alphabet=alphabet),
        encode=partial(encode, alphabet=alphabet),
        decode=partial(decode, k=k, alphabet=alphabet),
        votes=partial(votes, alphabet=alphabet),
    )
