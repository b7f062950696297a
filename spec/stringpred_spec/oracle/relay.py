"""A case of `step` is a word, told in pieces, each with the state that the last one gave back.

The case is written as one request from the empty state. Its `cuts` say where a piece ends, and
with `restart` the last piece goes to another process than the others did. Starting a process can
take seconds, so the states before last pieces are kept, and one restart serves many cases.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

from stringpred_spec.oracle.faults import Fault, Kind
from stringpred_spec.oracle.replies import integers
from stringpred_spec.oracle.requests import OPS, is_bits
from stringpred_spec.oracle.wire import Message, brief, encode


@dataclass(frozen=True)
class _Progress:
    predictions: list[int]
    state: str | None
    process: int


class Relay:
    """`ask` sends one request, and `process` numbers the process that would get it."""

    def __init__(self, process: Callable[[], int], restart: Callable[[], None]) -> None:
        self._process, self._restart = process, restart
        self._kept: dict[str, _Progress] = {}

    def _tell(
        self, ask: Callable[[Message], Message], piece: Message, before: _Progress
    ) -> _Progress:
        reply = ask({**piece, "state": before.state})
        made = integers(reply, "predictions", len(piece["symbols"]))
        if not is_bits(state := reply["state"]):
            raise Fault(Kind.MALFORMED, f"state is {brief(state)}, not a string of 0 and 1", state)
        return replace(before, predictions=before.predictions + made, state=state)

    def run(self, request: Message, ask: Callable[[Message], Message]) -> Message:
        """The replies to all the pieces, as one."""
        whole = {"op": "step", **{key: request[key] for key in OPS["step"].takes}}
        x, cuts = request["symbols"], request.get("cuts", [])
        *first, last = ({**whole, "symbols": x[i:j]} for i, j in pairwise([0, *cuts, len(x)]))
        name, restart = encode(first), request.get("restart")
        progress = self._kept.get(name) if restart else None
        if progress is None:
            progress = _Progress([], None, self._process())
            for piece in first:
                progress = self._tell(ask, piece, progress)
            self._kept[name] = progress
        if restart and progress.process == self._process():
            self._restart()
        progress = self._tell(ask, last, progress)
        return {"predictions": progress.predictions, "state": progress.state}
