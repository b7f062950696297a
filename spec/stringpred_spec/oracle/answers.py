"""What the paper allows in reply to a request.

Where it leaves a choice (a tied vote, a match of IPM, the source of a copy), any choice passes.

>>> expected = expect({"op": "lzp", "word": [0, 1, 0, 0], "sigma": 2})
>>> expected.canonical, expected.allowed(256)
({'predictions': [0, 0, 0, 1]}, {'predictions': [[0, 1], [0, 1], [0, 1], [1]]})
>>> expected.judge({"predictions": [1, 1, 0, 1]}, strict=False)
"""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any, Protocol

from stringpred.aligned_lz77 import aligned_lz77
from stringpred.errors import InputError, LimitError
from stringpred.factors import Copy, Entry, entry_length
from stringpred.lz77 import lz77
from stringpred_spec.engines import fast, indexes
from stringpred_spec.engines.choice import prefers_literal
from stringpred_spec.oracle.elections import elections, measure, winners_of
from stringpred_spec.oracle.faults import Fault, Kind
from stringpred_spec.oracle.limits import Limits
from stringpred_spec.oracle.replies import entries, integer, integers
from stringpred_spec.oracle.requests import (
    OPS,
    check_request,
    read_factors,
    write_factors,
)
from stringpred_spec.oracle.states import history_of, state_after
from stringpred_spec.oracle.wire import Message, brief
from stringpred_spec.oracle.witnesses import judge_witness

MAX_SHOWN = 256
"""Reports and vectors list up to this many allowed answers."""

_LONGEST = 4_000_000

REACH = {
    **dict.fromkeys(OPS, Limits(max_length=_LONGEST)),
    "plurality": Limits(max_length=16, max_sigma=4),
    "slc": Limits(max_length=64),
    "ac": Limits(max_length=48),
    "index": Limits(max_length=2**256),
    "lzp_step": Limits(max_length=2**256),
    "step": Limits(max_length=_LONGEST, max_sigma=2**18, max_k=1000),
}
"""The largest requests that the reference answers."""


class Expected(Protocol):
    """The answers to one request."""

    canonical: Message
    """The reference's own reply, without the id."""

    def allowed(self, most: int) -> Message:
        """For each key of the reply, the choices; None where over `most` are not listed."""

    def judge(self, reply: Message, strict: bool) -> None:
        """Raise a `Fault` unless the reply, which has all its keys, is allowed."""


def _first_difference(left: Sequence[int], right: Sequence[int]) -> int:
    pairs = enumerate(zip(left, right, strict=False))
    return next((i for i, (a, b) in pairs if a != b), min(len(left), len(right)))


def _listed(winners: Sequence[int], most: int) -> list[int] | None:
    """Only a tie of the whole alphabet goes unlisted."""
    return None if isinstance(winners, range) and winners.stop > most else list(winners)


def _bad_prediction(got: int, t: int, winners: Sequence[int], votes: dict[int, int]) -> Fault:
    if got in winners:
        message = f"at position {t} the vote is tied, and {got} is not the least winner"
        return Fault(Kind.NOT_CANONICAL, message, got, [winners[0]], t, votes)
    message = f"the prediction at position {t} is not a winner of the vote"
    allowed = _listed(winners, MAX_SHOWN) or "any symbol below sigma"
    return Fault(Kind.WRONG, message, got, allowed, t, votes)


class Lengths:
    """`lz77` and `klz77`."""

    def __init__(self, request: Message) -> None:
        self._request, x, k = request, request["word"], request.get("k")
        if prefers_literal("factors", len(x), batch=True):
            self._lengths = list(aligned_lz77(x, k) if k else lz77(x))
        else:
            self._lengths = fast.aligned_lengths(x, k) if k else fast.lz77_lengths(x)
        self.canonical: Message = {"lengths": self._lengths}

    def allowed(self, most: int) -> Message:
        return {"lengths": [self._lengths]}

    def judge(self, reply: Message, strict: bool) -> None:
        got, right = integers(reply, "lengths"), self._lengths
        if got != right:
            i = _first_difference(got, right)
            has, wants = (brief(ls[i]) if i < len(ls) else "none" for ls in (got, right))
            message = f"factor {i}, at position {sum(right[:i])}, has length {has}, not {wants}"
            raise Fault(Kind.WRONG, message, got, [right], i)
        judge_witness(self._request, reply)


class Value:
    """`slc` and `ac`."""

    def __init__(self, request: Message) -> None:
        self._request = request
        self._value = measure(request["op"], request.get("k", 2))(request["word"])
        self.canonical: Message = {"value": self._value}

    def allowed(self, most: int) -> Message:
        return {"value": [self._value]}

    def judge(self, reply: Message, strict: bool) -> None:
        if (got := integer("value", reply["value"])) != self._value:
            message = f"the value is too {'large' if got > self._value else 'small'}"
            raise Fault(Kind.WRONG, message, got, [self._value])
        judge_witness(self._request, reply)


class Predictions:
    """`lzp`, `hdp` and `plurality`."""

    start = 0
    """The position of the first prediction that the reply gives."""

    def __init__(self, request: Message) -> None:
        self.elections = elections(request)
        self._least = self.elections.predictions
        self.canonical: Message = {"predictions": self._least}

    def allowed(self, most: int) -> Message:
        winners = self.elections.all_winners(self.start)
        return {"predictions": [_listed(tied, most) for tied in winners]}

    def judge(self, reply: Message, strict: bool) -> None:
        got, held = integers(reply, "predictions", len(self._least)), self.elections
        if got == self._least:
            return
        t = held.first_disallowed(got)
        if t is None and strict:
            t = _first_difference(got, self._least)
        if t is not None:
            raise _bad_prediction(got[t], t, held.winners(t), held.votes(t))


class Steps(Predictions):
    """`step`. A state in the request is the reference's, and one in the reply is anyone's."""

    def __init__(self, request: Message) -> None:
        past = history_of(request, _LONGEST - len(request["symbols"]))
        x, self.start = past + request["symbols"], len(past)
        super().__init__({**request, "op": request["predictor"], "word": x})
        self.canonical = {
            "predictions": self._least[self.start :],
            "state": state_after(x, request),
        }

    def allowed(self, most: int) -> Message:
        return {**super().allowed(most), "state": None}


class Answers:
    """`index`."""

    def __init__(self, request: Message) -> None:
        self._index = index = indexes.open_index(read_factors(request["factors"]))
        self._queries = request["queries"]
        self._answers = [getattr(index, kind)(*arguments) for kind, *arguments in self._queries]
        self.canonical: Message = {"answers": self._answers}

    def _choices(self, q: int, most: int) -> list[Any] | None:
        (kind, *arguments), index = self._queries[q], self._index
        if kind != "ipm" or self._answers[q] is None:
            return [self._answers[q]]
        if isinstance(index, indexes.WrittenIndex):
            matches = index.matches(*arguments)
            return matches if len(matches) <= most else None
        return [self._answers[q]] if index.ipc(*arguments) == 1 else None

    def _is_match(self, j: int, i: int, a: int) -> bool:
        index, length = self._index, self._index.n - i
        return 0 <= j < i and index.lce(i, j) == length and index.ra(j + length) == a

    def allowed(self, most: int) -> Message:
        return {"answers": [self._choices(q, most) for q in range(len(self._queries))]}

    def judge(self, reply: Message, strict: bool) -> None:
        for q, got in enumerate(entries(reply, "answers", len(self._queries))):
            kind, *arguments = query = self._queries[q]
            if got is not None or kind != "ipm":
                integer(f"answers[{q}]", got, q)
            if got == self._answers[q]:
                continue
            if kind != "ipm" or got is None or not self._is_match(got, *arguments):
                allowed = self._choices(q, MAX_SHOWN) or f"any match, such as {self._answers[q]}"
                raise Fault(Kind.WRONG, f"the answer to {brief(query)} is wrong", got, allowed, q)


class Step:
    """`lzp_step`."""

    def __init__(self, request: Message) -> None:
        R = read_factors(request["factors"])
        self._index, self._symbol = indexes.open_index(R), request["symbol"]
        self._starts = list(accumulate(map(entry_length, R), initial=0))
        self.votes = indexes.votes(R, request["sigma"])
        self._winners = winners_of(self.votes, request["sigma"])
        self._after = tuple(
            self._index.ra(e.source) if isinstance(e, Copy) and e.length == 1 else e
            for e in indexes.step(R, self._symbol)
        )
        self.canonical: Message = {
            "prediction": self._winners[0],
            "factors": write_factors(self._after),
        }

    def _choices(self, i: int, most: int) -> list[Any] | None:
        entry, index, start = self._after[i], self._index, self._starts[i]
        if not isinstance(entry, Copy):
            return [entry]
        if not isinstance(index, indexes.WrittenIndex):
            return None
        if start + entry.length > index.n:
            sources = index.matches(start, self._symbol)
        else:
            sources = index.sources(start, entry.length, most + 1)
        return [[j, entry.length] for j in sources] if len(sources) <= most else None

    def _may_stand(self, i: int, got: Entry) -> bool:
        """Whether `got` differs from entry i at most in its choice of source (equation 67)."""
        entry, index, start = self._after[i], self._index, self._starts[i]
        if got == entry or not isinstance(got, Copy) or not isinstance(entry, Copy):
            return got == entry
        old = min(entry.length, index.n - start)
        return (
            got.length == entry.length
            and index.lce(got.source, start) >= old
            and (old == entry.length or index.ra(got.source + old) == self._symbol)
        )

    def allowed(self, most: int) -> Message:
        choices = [self._choices(i, most) for i in range(len(self._after))]
        return {"prediction": _listed(self._winners, most), "factors": choices}

    def winners(self) -> list[int]:
        return list(self._winners)

    def judge(self, reply: Message, strict: bool) -> None:
        got, right = integer("prediction", reply["prediction"]), self.canonical["factors"]
        if got not in (self._winners[:1] if strict else self._winners):
            raise _bad_prediction(got, self._index.n, self._winners, self.votes)
        try:
            R = read_factors(reply["factors"])
        except InputError as error:
            raise Fault(Kind.MALFORMED, str(error), reply["factors"]) from None
        for i, entry in enumerate(R[: len(right)]):
            if not self._may_stand(i, entry):
                allowed = self._choices(i, MAX_SHOWN) or f"{brief(right[i])}, or another source"
                raise Fault(Kind.WRONG, f"factor {i} is wrong", reply["factors"][i], allowed, i)
        if len(R) != len(right):
            message = f"there are {len(R)} factors, not {len(right)}"
            raise Fault(Kind.WRONG, message, reply["factors"], [right])


def validate(message: Message) -> Message:
    """The request as `expect` takes it: well-formed, within reach, and greedy where it must be."""
    request = check_request(message)
    op = request["op"]
    if limit := REACH[op].exceeded_by(request):
        raise LimitError(f"the reference answers {op} up to a {limit} of {vars(REACH[op])[limit]}")
    if op == "lzp_step" and not indexes.greedy(read_factors(request["factors"])):
        raise InputError("lzp_step takes the greedy factorization, and a factor could be longer")
    return request


def expect(request: Message) -> Expected:
    """Work out the answers to a valid request."""
    if request["op"] == "step":
        return Steps(request)
    match OPS[request["op"]].gives[0]:
        case "lengths":
            return Lengths(request)
        case "value":
            return Value(request)
        case "predictions":
            return Predictions(request)
        case "answers":
            return Answers(request)
    return Step(request)
