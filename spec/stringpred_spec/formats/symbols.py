"""The last step of reading: from characters, or from the items of a list, to symbols. And back.

>>> characters("b̄ab̄"), word_of(["1", "−1.0"]), word_of(["a", "b"]), word_of(["up", "0"])
(('b̄', 'a', 'b̄'), (1, -1), 'ab', ('up', '0'))
"""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from itertools import islice
from typing import TypeAlias

from stringpred.errors import InputError, LimitError
from stringpred.words import Symbol, Word

MAX_WORD_LENGTH = 2 * 10**7
_MAX_DIGITS = 4000
_MAX_MARKS = 30  # as in Unicode's stream-safe text. Normalising is quadratic in a run of marks

NUMBER = re.compile(r"[+\-−–]?[0-9]++(?:\.[0-9]*+)?(?:[eE][+-]?[0-9]{1,3})?")
# What Python, R and spreadsheets write for no value, or for values that they leave out.
MISSING = re.compile(
    r"|NA|N/A|n/a|#N/A|<NA>|NaN|nan|None|null|NULL|#[A-Z/0]+[!?]|\.\.+|[…⋯⋮]|<<[0-9]+>>"
)

Parsed: TypeAlias = str | tuple[str, ...] | tuple[int, ...]


def require_length(n: int) -> None:
    if n > MAX_WORD_LENGTH:
        raise LimitError(f"a word has at most {MAX_WORD_LENGTH} symbols: pass a prefix of it")


def _marks(text: str) -> str:
    """The combining marks that occur."""
    return (
        "" if text.isascii() else "".join(c for c in set(text) if unicodedata.category(c)[0] == "M")
    )


def normalised(text: str) -> str:
    """Unicode's form NFC, in which each letter has one spelling."""
    if (marks := _marks(text)) and re.search(f"[{marks}]{{{_MAX_MARKS + 1}}}", text):
        raise LimitError(f"a letter has at most {_MAX_MARKS} combining marks: use --format bytes")
    return unicodedata.normalize("NFC", text)


def _shared(items: Iterable[str]) -> list[str]:
    """The items, each spelling stored once. It stops at the limit."""
    seen: dict[str, str] = {}
    found = [seen.setdefault(item, item) for item in islice(items, MAX_WORD_LENGTH + 1)]
    require_length(len(found))
    return found


def characters(text: str) -> str | tuple[str, ...]:
    """Each character, with the combining marks that follow it."""
    if not (marks := _marks(text)):
        return text
    return tuple(_shared(found[0] for found in re.finditer(f"(?s).[{marks}]*", text)))


def is_character(item: str) -> bool:
    return item != "" and all(unicodedata.category(c)[0] == "M" for c in item[1:])


def integer(token: str) -> int:
    """An integer, also where a program wrote it as 1.0 or 1e+00."""
    if len(token) > _MAX_DIGITS:
        raise LimitError(f"a term has at most {_MAX_DIGITS} digits: for digits, use --format chars")
    if token.isascii() and token.isdigit():
        return int(token)
    if NUMBER.fullmatch(token):
        number = Decimal(re.sub("[−–]", "-", token))
        if number.adjusted() < _MAX_DIGITS and number == int(number):
            return int(number)
    raise InputError(
        f"{token[:40]!r} is not an integer: remove it, or use --format list or --format text"
    )


def is_integer(token: str) -> bool:
    try:
        integer(token)
    except InputError:
        return False
    return True


def is_padded(token: str) -> bool:
    return len(token) > 1 and token[0] == "0" and token.isdigit()


def integers(items: Iterable[str]) -> tuple[int, ...]:
    found = _shared(items)
    values = {item: integer(item) for item in dict.fromkeys(found)}
    return tuple(map(values.__getitem__, found))


def word_of(items: Iterable[str]) -> Parsed:
    """Integers if all are, and else the items as they are spelt. 01 and 1 are kept apart."""
    found = _shared(items)
    distinct = set(found)
    numbers = bool(found) and all(map(is_integer, distinct))
    padded = numbers and any(map(is_padded, distinct))
    if numbers and not (padded and len(set(map(integer, distinct))) < len(distinct)):
        return integers(found)
    if re.search("[\ud800-\udfff]", "".join(distinct)):
        raise InputError("a symbol holds half of a surrogate pair, which is no character")
    return "".join(found) if all(len(item) == 1 for item in distinct) else tuple(found)


def show_symbol(a: Symbol) -> str:
    """A symbol on its own. One that could not be seen is quoted."""
    return repr(a) if isinstance(a, str) and not (a.isprintable() and a.strip()) else str(a)


def show_word(x: Word, most: int | None = None) -> str:
    """Characters run together and anything else has commas. At most `most` symbols are shown."""
    shown = x[:most]
    joint = "" if all(isinstance(a, str) and len(a) == 1 for a in shown) else ","
    return joint.join(map(str, shown)) + ("…" if len(shown) < len(x) else "")
