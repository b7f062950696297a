"""What the functions of the front door share: how they take arguments, and what they return.

A function's signature is also its command's. A parameter is `Annotated[T, help, *names]`, where a
name is a flag or else the placeholder in `--help`. The command line reads the first type of T.
"""

import inspect
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from enum import Enum
from functools import wraps
from pathlib import Path
from types import UnionType
from typing import (
    Annotated,
    Any,
    ClassVar,
    ParamSpec,
    TypeVar,
    Union,
    dataclass_transform,
    get_args,
    get_origin,
)

from stringpred.errors import InputError

P = ParamSpec("P")
T = TypeVar("T")


def first_type(annotation: Any) -> Any:
    while get_origin(annotation) in (Annotated, Union, UnionType):
        annotation = get_args(annotation)[0]
    return annotation


def plain(value: Any) -> Any:
    """NumPy's arrays and scalars as Python's lists and numbers."""
    return value.tolist() if hasattr(value, "dtype") else value


def _converted(value: Any, kind: Any, name: str) -> Any:
    if get_origin(kind) is list:
        return (
            list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
        )
    listed = isinstance(kind, type) and issubclass(kind, Enum)
    try:
        return kind(value) if listed else operator.index(value) if kind is int else value
    except (TypeError, ValueError):
        wanted = f"one of {', '.join(kind)}" if listed else "an integer"
        raise InputError(f"{name} must be {wanted}, not {value!r:.40}") from None


def door(function: Callable[P, T]) -> Callable[P, T]:
    """Checks integers and choices, takes NumPy's values, and takes one item for a list of them."""
    signature = inspect.signature(function)

    @wraps(function)
    def entered(*arguments: P.args, **options: P.kwargs) -> T:
        bound = signature.bind(*arguments, **options)
        for name, value in bound.arguments.items():
            parameter = signature.parameters[name]
            if value is not None or parameter.default is not None:
                kind = first_type(parameter.annotation)
                bound.arguments[name] = _converted(plain(value), kind, name)
        return function(*bound.args, **bound.kwargs)

    return entered


def as_path(path: Path | str | None) -> Path | None:
    return None if path is None else Path(path)


class Shown:
    """A result that prints as its command does, and as HTML in a notebook."""

    draw: ClassVar[Callable[["Shown", bool], str]]
    """As text, or as HTML. The front door sets it, since `report` is a room above the results."""

    def to_json(self) -> dict[str, Any]:
        """What the command prints with `--json`."""
        raise NotImplementedError

    def __repr__(self) -> str:
        return Shown.draw(self, False)

    def _repr_html_(self) -> str:
        return Shown.draw(self, True)


@dataclass_transform(kw_only_default=True)
class Answer(Shown):
    """A frozen dataclass whose fields are its command's JSON keys.

    A field that starts with _ is only for drawing it. One that may be left out is no key if None.
    """

    def __init_subclass__(cls) -> None:
        dataclass(cls, frozen=True, kw_only=True, repr=False)

    def to_json(self) -> dict[str, Any]:
        keys = (f for f in fields(self) if f.name[0] != "_")  # type: ignore[arg-type]
        values = vars(self)
        return {f.name: values[f.name] for f in keys if (f.default, values[f.name]) != (None, None)}
