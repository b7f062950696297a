"""The states that the `step` op carries: the reference's own, and how large anyone's are."""

from dataclasses import dataclass

from stringpred import dictionaries, factors
from stringpred.errors import InputError, LimitError
from stringpred_spec.engines import fast, indexes
from stringpred_spec.engines.blocks import most_blocks
from stringpred_spec.oracle.wire import Message
from stringpred_spec.paper.bounds import hdp, lzp


def _dictionaries(x: list[int], k: int) -> dictionaries.State:
    """Where Algorithm 2 ends, worked out a level at a time."""
    D: list[tuple[dictionaries.Indices, ...]] = [()]
    u: list[dictionaries.Indices] = []
    while x or not u:
        whole, names = len(x) - len(x) % k, dict[dictionaries.Indices, int]()
        u.append(tuple(x[whole:]))
        x = [names.setdefault(tuple(x[i : i + k]), len(names)) for i in range(0, whole, k)]
        D.append(tuple(names))
    return dictionaries.State(tuple(D), tuple(u))


def state_after(x: list[int], request: Message) -> str:
    """The reference's state after the history x, for the predictor that the request names."""
    alphabet = tuple(range(request["sigma"]))
    if request["predictor"] == "lzp":
        return factors.encode(fast.lz77_factors(x, compiled=False), alphabet)
    return dictionaries.encode(_dictionaries(x, request["k"]), alphabet)


def history_of(request: Message, longest: int) -> list[int]:
    """What the request's state stands for, if the reference wrote it."""
    bits, alphabet = request["state"], tuple(range(request["sigma"]))
    if bits is None:
        return []
    if request["predictor"] == "lzp":
        R = factors.decode(bits, alphabet)
        if factors.word_length(R) <= longest:
            x = indexes.write_out(R)
            if fast.lz77_lengths(x) != list(map(factors.entry_length, R)):
                raise InputError("the state is not the greedy factorization of any word")
            return x
    else:
        s, k = dictionaries.decode(bits, request["k"], alphabet), request["k"]
        if len(s.u) <= longest.bit_length() and (
            sum(len(buffer) * k**j for j, buffer in enumerate(s.u)) <= longest
        ):
            return _written_out(s)
    raise LimitError(f"beside these symbols, the state may stand for at most {longest} others")


def _written_out(s: dictionaries.State) -> list[int]:
    x: list[int] = []
    for j in reversed(range(len(s.u))):
        x = [i for idx in x for i in s.D[j + 1][idx]] + list(s.u[j])
    return x


@dataclass(frozen=True)
class StateSize:
    """The bits of a state after `length` symbols of a word. `bound` is the paper's."""

    predictor: str
    word: str
    length: int
    bits: int
    reference: int
    bound: int

    def __str__(self) -> str:
        return (
            f"{self.predictor} after {self.length} {self.word} symbols: {self.bits} bits;"
            f" the reference has {self.reference}, and the paper's bound is {self.bound}"
        )


def state_size(request: Message, word: str, bits: int) -> StateSize:
    """Equation 29 or 59, with the constants of `paper.bounds`, beside a state of so many bits."""
    x, sigma, k = request["symbols"], request["sigma"], request["k"]
    if request["predictor"] == "lzp":
        bound = lzp.state_bound(len(fast.lz77_lengths(x)), len(x), sigma)
    else:  # The bound for n symbols is on the states before each of them.
        bound = hdp.state_bound(k, most_blocks(x, k), len(x) + 1, sigma)
    return StateSize(request["predictor"], word, len(x), bits, len(state_after(x, request)), bound)
