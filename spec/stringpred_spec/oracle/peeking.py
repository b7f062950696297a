"""Section 2.2 has a predictor speak before it sees the symbol, but a request shows the whole word.

An implementation could settle each tie by looking ahead, and no single reply would show it. Two
replies do: on equal histories, they must predict the same. The exhaustive cases supply such pairs
for short words. For a longer one, `probes` changes what comes after a tie.
"""

from collections import deque
from collections.abc import Iterator

from stringpred_spec.oracle.faults import Fault, Kind
from stringpred_spec.oracle.requests import OPS, with_word, word_in
from stringpred_spec.oracle.wire import Message, encode

_REMEMBERED_LENGTH = 16


def _setting(request: Message) -> tuple[object, ...]:
    return tuple(request.get(key) for key in ("op", "sigma", "k", "measure", "predictor"))


def _peek(earlier: Message, request: Message, t: int | None, before: int, now: int) -> Fault:
    where = "after the same factors" if t is None else f"at position {t}, after the same history"
    message = (
        f"{where}, it predicted {before} in one request and {now} in another. A tie may be settled"
        " in any way that depends on the history alone: not by later symbols, the length or chance"
    )
    return Fault(Kind.PEEK, message, now, [before], t, requests=(earlier, request))


class Memory:
    """The predictions after every short history so far, and on the last few words in full."""

    def __init__(self) -> None:
        self._after: dict[object, tuple[int, Message]] = {}
        self._recent: deque[tuple[Message, list[int]]] = deque(maxlen=4)

    def _recall(self, history: object, now: int, request: Message, t: int | None) -> None:
        before, earlier = self._after.setdefault((_setting(request), history), (now, request))
        if before != now:
            raise _peek(earlier, request, t, before, now)

    def compare(self, request: Message, reply: Message) -> None:
        """Remember a reply that is allowed in itself. Raise a `Fault` if it contradicts another."""
        if request["op"] == "lzp_step":
            self._recall(encode(request["factors"]), reply["prediction"], request, None)
        if "predictions" not in OPS[request["op"]].gives:
            return
        word, predictions = word_in(request), reply["predictions"]
        for t, now in enumerate(predictions[:_REMEMBERED_LENGTH]):
            self._recall(tuple(word[:t]), now, request, t)
        for earlier, made in self._recent:
            if _setting(earlier) == _setting(request):
                for t, (a, b) in enumerate(zip(word_in(earlier), word, strict=False)):
                    if made[t] != predictions[t]:
                        raise _peek(earlier, request, t, made[t], predictions[t])
                    if a != b:
                        break
        self._recent.append((request, predictions))


def probes(request: Message, reply: Message, canonical: Message) -> Iterator[Message]:
    """Requests with the same past and another future, at ties that were not settled canonically."""
    if "prediction" in canonical and reply["prediction"] != canonical["prediction"]:
        yield {**request, "symbol": canonical["prediction"]}
    if "predictions" not in canonical or reply["predictions"] == canonical["predictions"]:
        return
    word, sigma, least = word_in(request), request["sigma"], canonical["predictions"]
    ties = [t for t, a in enumerate(reply["predictions"]) if a != least[t]]
    lucky = [t for t in ties if reply["predictions"][t] == word[t]] or ties
    for t in dict.fromkeys((lucky[-1], ties[len(ties) // 2])):
        other = least[t] if word[t] != least[t] else reply["predictions"][t]
        yield with_word(request, word[:t] + [other] + [(a + 1) % sigma for a in word[t + 1 :]])
    if (t := ties[len(ties) // 2]) + 1 < len(word):
        yield with_word(request, word[: t + 1])
