"""Lists: items between separators, bare or in quotes, and the arrays of JSON.

>>> list(items("'a', ',', up,\\n'b',")), list(json_items('{"symbols": ["a", 10]}'))
(['a', ',', 'up', 'b'], ['a', '10'])
"""

import ast
import json
import re
import warnings
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from stringpred.errors import InputError
from stringpred_spec.formats.symbols import MISSING, characters, normalised, require_length
from stringpred_spec.formats.wrapping import line_at

QUOTED = re.compile(r"""'(?:[^'\\\n]|\\.){1,200}+'|"(?:[^"\\\n]|\\.){1,200}+"|“[^”\n]{1,200}+”""")
_OUR_KEYS = ("symbols", "word")


def separator(text: str) -> str:
    """What parts the items, besides the end of a line. A space stands for any white space."""
    outside = QUOTED.sub("q", text[:100_000]).strip()
    return next((s for s in ",;\t|" if re.search(rf"[^\s{s}] *+[{s}]", outside)), " ")


def spellings(text: str) -> Iterator[re.Match[str]]:
    """Each item as it is written, in group 1. An empty one stands between two separators."""
    s = separator(text)
    if s == " ":
        return re.finditer(rf"((?:{QUOTED.pattern})(?!\S)|\S++)", text)
    quoted = rf"(?:{QUOTED.pattern})(?= *+(?:[{s}\n]|\Z))"
    bare = rf"[^\s{s}]++(?:[^\S\n{s}]++[^\s{s}]++)*+"
    gap = rf"(?<![^{s}])(?= *+[{s}](?! *+[{s}]) *+[^\s{s}])"
    return re.finditer(rf"({quoted}|{bare}|{gap})", text)


@lru_cache(maxsize=1024)
def _unquoted(spelling: str) -> str:
    if "\\" not in spelling:
        return spelling[1:-1]
    try:
        with warnings.catch_warnings(action="error"):
            return normalised(ast.literal_eval(spelling))
    except (SyntaxError, ValueError):
        raise InputError(f"the item {spelling[:40]} has an escape that Python lacks") from None


def items(text: str) -> Iterator[str]:
    """The items of a list. A gap is refused by its line, and so is a list inside the list."""
    known: dict[str, str] = {}
    for found in spellings(text):
        item = found[1]
        if item not in known:
            quoted = QUOTED.fullmatch(item)
            if not quoted and (
                MISSING.fullmatch(item) or re.match(r"[\[({'\"].|.+[\])}\"]$", item)
            ):
                what = "a term is missing" if MISSING.fullmatch(item) else "this is no flat list"
                raise InputError(
                    f"line {line_at(text, found.start())}: {what}, at {item[:40]!r}:"
                    " mend it, or use --format text"
                )
            known[item] = _unquoted(item) if quoted else item
        yield known[item]


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise InputError("an object of the JSON has one key twice")
    return found


def _member(document: dict[str, Any], key: str | None) -> Any:
    """The one that is asked for, or else ours, or else the only one that can be meant."""
    arrays = [name for name, value in document.items() if isinstance(value, list)]
    ours = [name for name in _OUR_KEYS if name in document]
    keys = [key] if key is not None else ours or arrays or list(document)
    if len(keys) != 1 or keys[0] not in document:
        names = ", ".join(repr(name[:40]) for name in list(document)[:20]) or "none"
        raise InputError(f"choose a key of the JSON with --column: it has {names}")
    return document[keys[0]]


def json_items(text: str, key: str | None = None) -> Iterator[str]:
    """The symbols of an array or a string: the document, a member of it, or one of each record."""
    require_length(text.count(",") + text.count("[") // 2)
    try:
        value = json.loads(text, parse_int=str, parse_float=str, object_pairs_hook=_object)
    except (json.JSONDecodeError, RecursionError) as error:
        raise InputError(
            f"the input is not valid JSON ({error}): mend it, or use --format text"
        ) from None
    if isinstance(value, dict):
        value = _member(value, key)
    elif key is not None and not (isinstance(value, list) and value and isinstance(value[0], dict)):
        raise InputError("--column chooses a key, and this JSON has none")
    if isinstance(value, str):
        value = list(characters(normalised(value)))
    if not isinstance(value, list):
        raise InputError("the JSON holds no array and no string that could be the word")
    for t, item in enumerate(value):
        if isinstance(item, dict) and item.keys() == getattr(value[0], "keys", set)():
            item = _member(item, key)
        if isinstance(item, bool):
            item = json.dumps(item)
        if not isinstance(item, str) or item == "":
            raise InputError(f"the item at position {t} of the JSON is not a symbol")
        yield item if item.isascii() else normalised(item)
