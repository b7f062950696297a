"""The ways in which an implementation can fail a request."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from stringpred_spec.oracle.wire import Message


class Kind(StrEnum):
    WRONG = "wrong"
    NOT_CANONICAL = "not-canonical"
    PEEK = "peek"
    REFUSED = "refused"
    MALFORMED = "malformed"
    OVERSIZED = "oversized"
    WRONG_ID = "wrong-id"
    CRASH = "crash"
    HANG = "hang"
    UNFLUSHED = "unflushed"
    NOTHING_TESTED = "nothing-tested"


@dataclass(eq=False)
class Fault(Exception):
    """Raised where a failure is seen, and filled in on its way up.

    `got` is the part of the reply that is wrong, and `allowed` lists what could have stood there,
    or describes it if that is too much to list. `step` is its position, factor or query. The
    failure is at the last of `requests`, and any before that are needed to bring it about.
    """

    kind: Kind
    message: str
    got: Any = None
    allowed: list[Any] | str | None = None
    step: int | None = None
    votes: dict[int, int] | None = None
    requests: tuple[Message, ...] = ()
    exit_status: int | None = None
    stderr: str = ""
