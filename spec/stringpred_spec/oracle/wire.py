"""Lines of JSON, read more strictly than Python's own decoder reads them.

>>> encode({"id": 1, "lengths": [1, 2]})
'{"id":1,"lengths":[1,2]}'
>>> [is_integer(value) for value in decode(b"[1, 1.0, true]")]
[True, False, False]
"""

import json
import re
from importlib.resources import files
from typing import Any, NoReturn, TypeAlias, TypeGuard

from stringpred.errors import InputError

PROTOCOL = 1

MAX_DIGITS = 100_000
"""Reading an integer takes time quadratic in its digits."""

Message: TypeAlias = dict[str, Any]

_DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"0" * 9)


def schema() -> Message:
    """The JSON Schema of one line of the protocol, in either direction."""
    text = files("stringpred_spec.oracle").joinpath("protocol.schema.json").read_text("utf-8")
    return dict(json.loads(text))


def is_integer(value: object) -> TypeGuard[int]:
    """`true` and `1.0` both equal 1 in Python, and neither is an integer here."""
    return type(value) is int


def encode(value: object) -> str:
    """One line of ASCII, without its newline."""
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def too_many_digits(line: bytes) -> bool:
    """Whether some run of digits is longer than MAX_DIGITS. A state of `step` may be."""
    if len(line) <= MAX_DIGITS:
        return False
    return b"0" * (MAX_DIGITS + 1) in re.sub(rb'"0+"', b'""', line.translate(_DIGITS_TO_ZERO))


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is no JSON value")


def _integer_or_infinity(digits: str) -> int | float:
    return int(digits) if len(digits) <= MAX_DIGITS else float("inf")


def decode(line: bytes) -> Any:
    """The value on a line. An integer of too many digits becomes a float, and so no integer."""
    try:
        return json.loads(
            line.decode("utf-8-sig"),
            parse_constant=_refuse_constant,
            parse_int=_integer_or_infinity if too_many_digits(line) else None,
        )
    except UnicodeDecodeError as error:
        raise InputError(f"the line is not UTF-8 at byte {error.start}") from None
    except RecursionError:
        raise InputError("the line is nested too deeply") from None
    except ValueError as error:
        raise InputError(f"the line is not JSON: {error}") from None


def brief(value: object, width: int = 80) -> str:
    """A value for a message, with its middle left out if it is long.

    >>> brief([0] * 1000, 20)
    '[0,0,0,0,0 … 0,0,0,0,0]'
    """
    try:
        text = json.dumps(value, separators=(",", ":"), default=repr)
    except (RecursionError, ValueError, TypeError):
        return "a value that cannot be shown"
    return text if len(text) <= width else f"{text[: width // 2]} … {text[-width // 2 :]}"
