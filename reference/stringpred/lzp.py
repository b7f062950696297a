"""Appendix D: Lempel-Ziv Plurality (Algorithms 6 and 7).

The state R is the greedy factorization of the history. Each earlier occurrence of the last factor
votes for the symbol that followed it. While a factor lasts, a mistake removes at least half of
the voters, and that gives equation 84.

Both algorithms rebuild an index from R at every step, with `build`. They query it by Algorithm 5,
unless given an `ipc` or `ipm` of the index's own.

>>> from stringpred.protocol import final_state
>>> R = final_state(lzp("ab"), "abaaba")
>>> R
('a', 'b', 'a', Copy(source=0, length=3))
>>> votes(R, "ab"), predict(R, "ab")
((1, 0), 'a')
"""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Annotated, Any, TypeAlias

from icontract import ensure

from stringpred.contracts import SLOW
from stringpred.errors import NOT_A_STATE, InputError
from stringpred.factors import (
    Copy,
    Factors,
    decode,
    encode,
    entry_length,
    expand,
    is_greedy,
    require_entries,
    word_length,
)
from stringpred.index import search
from stringpred.index.interface import Index, IndexBuilder
from stringpred.index.naive import NaiveIndex
from stringpred.lz77 import lz77
from stringpred.protocol import Predictor, winners
from stringpred.words import Alphabet, Symbol, Word, is_prefix

__all__ = [
    "CountQuery",
    "MatchQuery",
    "State",
    "lzp",
    "predict",
    "update",
    "voters",
    "votes",
    "votes_by_definition",
]

State: TypeAlias = Factors
_AnyIndex: TypeAlias = Annotated[Any, Index]  # a query may need the very index that `build` makes
CountQuery: TypeAlias = Callable[[_AnyIndex, int, Symbol], int]
MatchQuery: TypeAlias = Callable[[_AnyIndex, int, Symbol], int | None]


def voters(x: Word, w: Word) -> list[int]:
    """Equation 71: the occurrences of w in x that a symbol follows."""
    return [j for j in range(len(x) - len(w)) if is_prefix(w, x[j : j + len(w)])]


def votes_by_definition(x: Word, alphabet: Alphabet) -> tuple[int, ...]:
    """Equation 72, after the history x. The empty history has no last factor, and no votes."""
    w = x[-lz77(x)[-1] :] if len(x) > 0 else x
    V = voters(x, w)
    return tuple(sum(x[j + len(w)] == a for j in V) for a in alphabet)


def _require_state(R: State) -> None:
    """Refuse a word. A state may be all symbols too, but then no two neighbours occur again."""
    require_entries(R)
    if not any(isinstance(entry, Copy) for entry in R) and len(set(pairwise(R))) < len(R) - 1:
        raise InputError(NOT_A_STATE)


def _unchecked(R: State) -> bool:
    """The contracts write the word out, so they cover greedy states of moderate length."""
    return word_length(R) > 1000 or not is_greedy(R)


# fmt: off
@ensure(lambda R, result: _unchecked(R) or expand(result)[:-1] == expand(R), enabled=SLOW)
@ensure(lambda R, a, result: _unchecked(R) or expand(result)[-1:] == (a,), enabled=SLOW)
@ensure(lambda R, result: _unchecked(R) or is_greedy(result), enabled=SLOW)
def update(
    R: State, a: Symbol, build: IndexBuilder = NaiveIndex, ipm: MatchQuery = search.ipm
) -> State:
    """Algorithm 6: grow the last factor by `a` if that occurred before, else start a factor."""
    _require_state(R)
    if not R:                                                    # 2
        return (a,)                                              # 3-4
    length = entry_length(R[-1])                                 # 5-10
    pos = word_length(R) - length                                # 11-12
    match = ipm(build(R), pos, a)                                # 13
    if match is not None:                                        # 14
        return (*R[:-1], Copy(match, length + 1))                # 15
    return (*R, a)                                               # 16-17


@ensure(
    lambda R, alphabet, result:
        _unchecked(R) or result == winners(votes_by_definition(expand(R), alphabet), alphabet)[0],
    enabled=SLOW,
)
def predict(
    R: State, alphabet: Alphabet, build: IndexBuilder = NaiveIndex, ipc: CountQuery = search.ipc
) -> Symbol:
    """Algorithm 7: the first symbol that most often followed the last factor."""
    _require_state(R)
    if len(alphabet) == 0:
        raise InputError("the alphabet is empty, and needs a symbol")
    if not R:                                                    # 2
        return alphabet[0]                                       # 3
    length = entry_length(R[-1])                                 # 4-9
    pos = word_length(R) - length                                # 10-11
    index = build(R)
    best_count = -1                                              # 12
    prediction = None                                            # 13
    for a in alphabet:                                           # 14
        count = ipc(index, pos, a)                               # 15
        if count > best_count:                                   # 16
            best_count = count                                   # 17
            prediction = a                                       # 18
    assert prediction is not None
    return prediction                                            # 19
# fmt: on


@ensure(
    lambda R, alphabet, result: _unchecked(R) or result == votes_by_definition(expand(R), alphabet),
    enabled=SLOW,
)
def votes(
    R: State, alphabet: Alphabet, build: IndexBuilder = NaiveIndex, ipc: CountQuery = search.ipc
) -> tuple[int, ...]:
    """The counts that Algorithm 7 compares, which show who else could have won."""
    _require_state(R)
    if not R:
        return (0,) * len(alphabet)
    index, pos = build(R), word_length(R[:-1])
    return tuple(ipc(index, pos, a) for a in alphabet)


def lzp(
    alphabet: Alphabet,
    build: IndexBuilder = NaiveIndex,
    ipc: CountQuery = search.ipc,
    ipm: MatchQuery = search.ipm,
) -> Predictor[State]:
    """LZP as a predictor of Definition 2.1."""
    return Predictor(
        alphabet=alphabet,
        initial=(),
        update=partial(update, build=build, ipm=ipm),
        predict=partial(predict, alphabet=alphabet, build=build, ipc=ipc),
        encode=partial(encode, alphabet=alphabet),
        decode=partial(decode, alphabet=alphabet),
        votes=partial(votes, alphabet=alphabet, build=build, ipc=ipc),
    )
