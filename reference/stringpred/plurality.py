"""Section A.1: the plurality predictor for any measure (Algorithm 1).

Every word that continues the history, and is within the current bounds on complexity and
length, votes for its next symbol. A mistake removes at least half of the voters. A bound doubles
when the history reaches it, which starts a new phase. The time is exponential.

>>> from stringpred.lz77 import lzc
>>> from stringpred.protocol import mistake_positions
>>> mistake_positions(plurality(lzc, "ab"), "bbbbbb")
(0, 1, 2, 3)
"""

from dataclasses import dataclass
from functools import partial, reduce

from icontract import ensure

from stringpred.arithmetic import exact, floor_log
from stringpred.bits import BitReader, bounded, gamma
from stringpred.contracts import SLOW
from stringpred.errors import NOT_A_STATE, InputError, LimitError
from stringpred.measures import Measure
from stringpred.prefixes import require_prefix_length
from stringpred.protocol import Predictor, winners
from stringpred.words import Alphabet, Symbol, index_of, is_prefix, words_of_length

__all__ = [
    "MAX_CANDIDATES",
    "State",
    "decode",
    "encode",
    "longest_history",
    "plurality",
    "predict",
    "update",
    "version_space",
    "votes",
    "votes_by_definition",
]

MAX_CANDIDATES = 2**16


@dataclass(frozen=True)
class State:
    """The variables of Algorithm 1: the history, and the bounds on complexity and length."""

    x: tuple[Symbol, ...] = ()
    c: int = 1
    l: int = 1

    def __post_init__(self) -> None:
        object.__setattr__(self, "x", tuple(self.x))
        object.__setattr__(self, "c", exact(self.c))
        object.__setattr__(self, "l", exact(self.l))


def _require_state(s: State) -> None:
    """Refuse a word."""
    if not isinstance(s, State):
        raise InputError(NOT_A_STATE)


def longest_history(sigma: int) -> int:
    """The longest history whose votes range over at most MAX_CANDIDATES words of one length.

    A history of length 2^i has l = 2^(i+1), so σ^(2^i) words of length l continue it.

    >>> [longest_history(sigma) for sigma in (2, 3, 4, 5, 17)]
    [31, 15, 15, 7, 3]
    """
    free = floor_log(max(2, sigma), MAX_CANDIDATES)
    return (2 << floor_log(2, free)) - 1 if free else 0


@ensure(lambda s, result: all(is_prefix(s.x, u) for u in result), enabled=SLOW)
@ensure(lambda s, result: all(len(u) <= s.l for u in result), enabled=SLOW)
@ensure(lambda s, C, result: all(C(u) <= s.c for u in result), enabled=SLOW)
@ensure(lambda s, C, result: (s.x in result) == (len(s.x) <= s.l and C(s.x) <= s.c), enabled=SLOW)
def version_space(s: State, C: Measure, alphabet: Alphabet) -> list[tuple[Symbol, ...]]:
    """Equation 30: the words that continue the history within both bounds."""
    _require_state(s)
    longest = longest_history(len(alphabet))
    if len(s.x) > longest or s.l > longest + 1:
        raise LimitError(
            f"Algorithm 1 takes exponential time, and over {len(alphabet)} symbols"
            f" it stops at a history of {longest}: use LZP or HDP"
        )
    tails = (w for n in range(s.l - len(s.x) + 1) for w in words_of_length(alphabet, n))
    return [u for u in (s.x + w for w in tails) if C(u) <= s.c]


def votes_by_definition(s: State, C: Measure, alphabet: Alphabet) -> tuple[int, ...]:
    """Equation 31, as the number of versions that each next symbol would leave."""
    V = version_space(s, C, alphabet)
    return tuple(sum(is_prefix((*s.x, a), u) for u in V) for a in alphabet)


# fmt: off
@ensure(lambda s, C, alphabet, result: result == votes_by_definition(s, C, alphabet), enabled=SLOW)
def votes(s: State, C: Measure, alphabet: Alphabet) -> tuple[int, ...]:
    """Algorithm 1, the count (equation 31). The history itself has no u[t], and abstains."""
    _require_state(s)
    t = len(s.x)                                                 # 1
    V = version_space(s, C, alphabet)                            # 2
    return tuple(
        sum(len(u) > t and u[t] == a for u in V)                 # 4
        for a in alphabet                                        # 3
    )


@ensure(
    lambda s, C, alphabet, result: result == winners(votes(s, C, alphabet), alphabet)[0],
    enabled=SLOW,
)
def predict(s: State, C: Measure, alphabet: Alphabet) -> Symbol:
    """Algorithm 1, the prediction (equation 32): the first of the winners."""
    return winners(votes(s, C, alphabet), alphabet)[0]           # 5


@ensure(lambda s, a, result: result.x[:-1] == s.x and result.x[-1] == a, enabled=SLOW)
@ensure(lambda result: len(result.x) < result.l, enabled=SLOW)
@ensure(lambda C, result: C(result.x) <= result.c, enabled=SLOW)
def update(s: State, a: Symbol, C: Measure) -> State:
    """Algorithm 1, the update: take the symbol, and double each bound that is reached."""
    _require_state(s)
    x, c, l = (*s.x, a), s.c, s.l                                # 6-7
    if len(x) >= l:                                              # 8
        l = 2 * l                                                # 8
    if C(x) >= c:                                                # 9
        c = max(2 * c, C(x))                                     # 9
    return State(x, c, l)
# fmt: on


def encode(s: State, alphabet: Alphabet) -> str:
    """The history, after its length. The two bounds follow from it."""
    _require_state(s)
    return gamma(len(s.x) + 1) + "".join(bounded(index_of(a, alphabet), len(alphabet)) for a in s.x)


@ensure(lambda bits, alphabet, result: encode(result, alphabet) == bits, enabled=SLOW)
def decode(bits: str, C: Measure, alphabet: Alphabet) -> State:
    """The inverse of `encode`: it reads the history and replays the updates."""
    reader = BitReader(bits)
    n = reader.gamma() - 1
    require_prefix_length(n)
    x = [alphabet[reader.bounded(len(alphabet))] for _ in range(n)]
    reader.require_end()
    return reduce(partial(update, C=C), x, State())


def plurality(C: Measure, alphabet: Alphabet) -> Predictor[State]:
    """Algorithm 1 as a predictor of Definition 2.1."""
    return Predictor(
        alphabet=alphabet,
        initial=State(),
        update=partial(update, C=C),
        predict=partial(predict, C=C, alphabet=alphabet),
        encode=partial(encode, alphabet=alphabet),
        decode=partial(decode, C=C, alphabet=alphabet),
        votes=partial(votes, C=C, alphabet=alphabet),
    )
