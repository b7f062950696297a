"""The ops of the protocol, and what a well-formed request for each looks like."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from stringpred.errors import InputError
from stringpred.factors import Copy, Factors, require_factors
from stringpred_spec.oracle.wire import Message, brief, is_integer

MEASURES = ("lzc", "slc", "ac")
PREDICTORS = ("lzp", "hdp")

_QUERIES = {"ra": "i", "sa": "r", "isa": "i", "lce": "ij", "ipc": "ia", "ipm": "ia"}


@dataclass(frozen=True)
class Op:
    """The keys of a request and of its reply, and where the paper says what the answer is."""

    takes: tuple[str, ...]
    gives: tuple[str, ...]
    rule: str


OPS = {
    "lz77": Op(
        ("word",),
        ("lengths",),
        "Definitions 4.3 and B.2: a factor is the longest copy of text that starts earlier, which"
        " it may overlap, or else one new symbol.",
    ),
    "klz77": Op(
        ("word", "k"),
        ("lengths",),
        "Definitions B.3 and B.4: a factor is the largest aligned block of k^m symbols that repeats"
        " an earlier aligned block, or else one symbol. The last block may be cut off.",
    ),
    "lzp": Op(
        ("word", "sigma"),
        ("predictions",),
        "Algorithm 7, lines 14-18 (equation 72): each earlier occurrence of the last LZ77 factor"
        " votes for the symbol that followed it.",
    ),
    "hdp": Op(
        ("word", "sigma", "k"),
        ("predictions",),
        "Algorithm 3, line 9: at the highest level that has any, each distinct complete block that"
        " starts like the current one votes once for its next symbol.",
    ),
    "plurality": Op(
        ("word", "sigma", "measure", "k"),
        ("predictions",),
        "Algorithm 1, lines 2-5 (equations 30-32): each word that continues the history, within"
        " the bounds on complexity and length, votes for its next symbol.",
    ),
    "slc": Op(
        ("word",),
        ("value",),
        "Definition 4.2: the fewest edges of a straight-line program, with rules of any length"
        " from 2. Words shorter than 2 have 0.",
    ),
    "ac": Op(
        ("word", "k"),
        ("value",),
        "Definition 3.1: the fewest states of an automaton that gives x[t] from the base-k digits"
        " of t. It is free on all other inputs.",
    ),
    "index": Op(
        ("factors", "queries"),
        ("answers",),
        "Section D.1.2 (equations 68-70, Definition D.2): a proper prefix sorts first, and the"
        " pattern of IPC and IPM is x[i:] followed by a.",
    ),
    "lzp_step": Op(
        ("factors", "sigma", "symbol"),
        ("prediction", "factors"),
        "Algorithm 7, lines 14-18: earlier occurrences of the last factor vote. Algorithm 6, lines"
        " 13-17: the last factor grows if it occurred before with the symbol after it.",
    ),
    "step": Op(
        ("predictor", "sigma", "k", "state", "symbols"),
        ("predictions", "state"),
        "Definition 2.1: the state is all that a predictor keeps of the past. From it, Algorithm 3"
        " or 7 must give the vote that the whole history gives.",
    ),
}


def require_ops(names: Sequence[str]) -> None:
    """Refuse a name that is not in `OPS`."""
    for name in names:
        if name not in OPS:
            raise InputError(f"there is no op {name!r}: choose from {', '.join(OPS)}")


def read_factors(entries: object) -> Factors:
    """The list R from its JSON form.

    >>> read_factors([0, 1, [0, 6]])
    (0, 1, Copy(source=0, length=6))
    """
    if not isinstance(entries, list):
        raise InputError(f"factors must be a list, not {brief(entries)}")
    for i, entry in enumerate(entries):
        pair = isinstance(entry, list) and len(entry) == 2 and all(map(is_integer, entry))
        if not pair and not (is_integer(entry) and entry >= 0):
            raise InputError(f"factor {i} is {brief(entry)}, not a symbol or [source, length]")
    R = tuple(Copy(*entry) if isinstance(entry, list) else entry for entry in entries)
    require_factors(R)
    return R


def write_factors(R: Factors) -> list[Any]:
    """The inverse of `read_factors`."""
    return [[entry.source, entry.length] if isinstance(entry, Copy) else entry for entry in R]


def word_in(request: Message) -> list[int]:
    """For a request without `factors`."""
    word: list[int] = request["symbols" if "symbols" in request else "word"]
    return word


def with_word(request: Message, x: list[int]) -> Message:
    """The same question about another word. A cut past its end moves to before its last symbol."""
    if "symbols" not in request:
        return {**request, "word": x}
    cuts = {min(cut, max(0, len(x) - 1)) for cut in request.get("cuts", ())}
    return {**request, "symbols": x, "cuts": sorted(cuts)}


def is_bits(value: object) -> bool:
    return isinstance(value, str) and not value.strip("01")


def length_of(request: Message) -> int:
    """What `max_length` bounds: the symbols of the word, with the one that `lzp_step` adds."""
    if "factors" not in request:
        return len(word_in(request))
    n = sum(entry[1] if isinstance(entry, list) else 1 for entry in request["factors"])
    return int(n + ("symbol" in request))


def _largest_symbol(request: Message) -> int:
    if "factors" not in request:
        return max(word_in(request), default=0)
    asked = [query[2] for query in request.get("queries", ()) if query[0] in ("ipc", "ipm")]
    return int(max([*filter(is_integer, request["factors"]), *asked, request.get("symbol", 0)]))


def sigma_of(request: Message) -> int:
    """What `max_sigma` bounds: `sigma`, or for an op without it, the largest symbol plus one."""
    return int(request.get("sigma") or _largest_symbol(request) + 1)


def _check_integer(name: str, value: object, least: int) -> None:
    if not is_integer(value) or value < least:
        raise InputError(f"{name} must be an integer of at least {least}, not {brief(value)}")


def _check_word(key: str, word: object) -> None:
    if not isinstance(word, list):
        raise InputError(f"{key} must be a list of integers, not {brief(word)}")
    if set(map(type, word)) - {int} or min(word, default=0) < 0:
        for t, a in enumerate(word):
            _check_integer(f"{key}[{t}]", a, 0)


def _check_queries(queries: object, n: int) -> None:
    if not isinstance(queries, list):
        raise InputError(f"queries must be a list, not {brief(queries)}")
    for i, query in enumerate(queries):
        kind = query[0] if isinstance(query, list) and query else None
        if not isinstance(kind, str) or kind not in _QUERIES:
            raise InputError(f"query {i} must be a list that starts with {', '.join(_QUERIES)}")
        if len(query) != 1 + len(_QUERIES[kind]):
            raise InputError(f'query {i} must be ["{kind}", {", ".join(_QUERIES[kind])}]')
        for name, value in zip(_QUERIES[kind], query[1:], strict=True):
            _check_integer(f"{name} in query {i}", value, 0)
            if name != "a" and value >= n:
                raise InputError(f"query {i}, {brief(query)}, is outside a word of {n} symbols")


def _check_pieces(message: Message, n: int) -> Message:
    """How `conform` is to send a word to `step`: see `relay`."""
    cuts, restart = message.get("cuts", []), message.get("restart", False)
    _check_word("cuts", cuts)
    if sorted(cuts) != cuts or max(cuts, default=0) > n:
        raise InputError(f"cuts must be in order, and at most {n}, not {brief(cuts)}")
    if not isinstance(restart, bool):
        raise InputError(f"restart must be true or false, not {brief(restart)}")
    return {key: message[key] for key in ("cuts", "restart") if key in message}


def check_request(message: Message) -> Message:
    """The request with only the keys that its op takes. One that is ill-formed is refused."""
    op = message.get("op")
    if not isinstance(op, str):
        raise InputError(f"op must be a string, not {brief(op)}")
    require_ops([op])
    request: Message = {"op": op}
    if op == "step" and message.get("predictor") == "lzp" and message.get("k") is None:
        message = {**message, "k": 2}
    for key in OPS[op].takes:
        if key == "k" and request.get("measure", "ac") != "ac":
            continue
        if key not in message:
            raise InputError(f"{op} needs the key {key}")
        value = request[key] = message[key]
        if key in ("word", "symbols"):
            _check_word(key, value)
        elif key == "predictor":
            if value not in PREDICTORS:
                raise InputError(f"predictor must be lzp or hdp, not {brief(value)}")
        elif key == "state":
            if value is not None and not is_bits(value):
                raise InputError(f"state must be null or a string of 0 and 1, not {brief(value)}")
        elif key == "factors":
            read_factors(value)
        elif key == "queries":
            _check_queries(value, length_of(request))
        elif key != "measure":
            _check_integer(key, value, {"symbol": 0, "sigma": 1, "k": 2}[key])
        elif value not in MEASURES:
            raise InputError(f"measure must be lzc, slc or ac, not {brief(value)}")
    if "sigma" in request and (a := _largest_symbol(request)) >= request["sigma"]:
        raise InputError(f"the symbol {brief(a)} is not below sigma, {brief(request['sigma'])}")
    return request | _check_pieces(message, length_of(request)) if op == "step" else request
