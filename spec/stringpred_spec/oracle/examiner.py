"""One conversation with an implementation: greet it, ask, and judge each reply."""

from collections.abc import Iterable
from functools import partial
from math import inf
from typing import Any, Protocol

from stringpred.errors import InputError
from stringpred_spec.oracle.cases import Case
from stringpred_spec.oracle.faults import Fault, Kind
from stringpred_spec.oracle.limits import Declaration, read_hello
from stringpred_spec.oracle.peeking import Memory, probes
from stringpred_spec.oracle.relay import Relay
from stringpred_spec.oracle.requests import OPS, length_of
from stringpred_spec.oracle.wire import PROTOCOL, Message, brief, is_integer

HELLO: Message = {"op": "hello", "protocol": PROTOCOL}


class Implementation(Protocol):
    """A program, or a Python function. Failures to answer are raised as a `Fault`."""

    def exchange(self, request: Message, seconds: float) -> Any:
        """The reply, as decoded JSON."""

    def finish(self) -> str | None:
        """Check how it ends, and perhaps remark on that."""

    def stop(self, fault: Fault | None = None) -> None:
        """Start afresh at the next exchange, and add to the fault what is known about it."""


def _default_seconds(request: Message) -> float:
    if request["op"] in ("plurality", "slc", "ac"):
        return 60
    if "factors" in request:
        return 20 + min(length_of(request), 500_000) // 5000
    return 20 + (0 if request["op"] == "hello" else length_of(request) // 5000)


class Examiner:
    """`history` lists the requests since the implementation last started, as a replay has them."""

    def __init__(self, implementation: Implementation, strict: bool, timeout: float | None) -> None:
        self.implementation, self._strict, self._timeout = implementation, strict, timeout
        self.history: list[Message] = []
        self.reply: Message = {}
        """To the last case."""
        self._sent = self._restarts = 0
        self._forget()

    def _forget(self) -> None:
        self._memory, self._relay = Memory(), Relay(lambda: self._restarts, self._start_again)

    def restart(self, fault: Fault | None = None) -> None:
        self.implementation.stop(fault)
        self.history, self._sent = [], 0
        self._restarts += 1

    def _start_again(self) -> None:
        """In the middle of a case."""
        case = self.history[-1]
        self.restart()
        self.hello()
        self.history.append(case)

    def _ask(self, request: Message, keys: Iterable[str], seconds: float = inf) -> Message:
        number, seconds = self._sent, min(seconds, self._timeout or _default_seconds(request))
        self._sent += 1
        reply = self.implementation.exchange({"id": number, **request}, seconds)
        if not isinstance(reply, dict):
            raise Fault(Kind.MALFORMED, "the reply is not a JSON object", brief(reply))
        if not is_integer(reply.get("id")) or reply["id"] != number:
            has = f"the id {brief(reply['id'])}" if "id" in reply else "no id"
            message = f"the reply to request {number} has {has}. Give each request one reply"
            raise Fault(Kind.WRONG_ID, message, reply.get("id"), [number])
        if reply.get("error") is not None:
            within = "" if request is HELLO else " to a valid request within its declared limits"
            raise Fault(Kind.REFUSED, f"it gave the error {brief(reply['error'])}{within}", reply)
        for key in keys:
            if key not in reply:
                raise Fault(Kind.MALFORMED, f"the reply lacks the key {key}", reply)
        return reply

    def hello(self) -> Declaration:
        """The first exchange with each new process."""
        self.history.append(HELLO)
        reply = self._ask(HELLO, ("protocol", "name", "ops"))
        try:
            return read_hello(reply)
        except InputError as error:
            raise Fault(Kind.MALFORMED, str(error), reply) from None

    def check(self, case: Case, probe: bool, seconds: float = inf) -> None:
        """Raise a `Fault` unless the reply is allowed, and agrees with the earlier ones."""
        request, expected = case.request, case.expected
        try:
            if not self.history:
                self.hello()
            self.history.append(request)
            ask = partial(self._ask, keys=OPS[request["op"]].gives, seconds=seconds)
            reply = self._relay.run(request, ask) if request["op"] == "step" else ask(request)
            expected.judge(reply, self._strict)
            self._memory.compare(request, reply)
        except Fault as fault:
            fault.requests = fault.requests or (request,)
            raise
        for other in probes(request, reply, expected.canonical) if probe else ():
            self.check(Case(other), False, seconds)
        self.reply = reply

    def trial(self, cases: Iterable[Case], probe: bool, seconds: float = inf) -> Fault | None:
        """Judge these cases on their own, with no earlier predictions in mind."""
        self._forget()
        try:
            for case in cases:
                self.check(case, probe, seconds)
        except Fault as fault:
            if fault.kind not in (Kind.WRONG, Kind.NOT_CANONICAL, Kind.PEEK, Kind.REFUSED):
                self.restart(fault)
            return fault
        finally:
            self._forget()
        return None

    def fresh_trial(self, requests: Iterable[Message]) -> Fault | None:
        """What a replay of these requests would find."""
        self.restart()
        fault = self.trial(map(Case, requests), probe=False)
        self.restart(fault)
        return fault
