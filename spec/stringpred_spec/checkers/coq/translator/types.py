"""The types of the subset.

Several kinds are a `list` in Coq. They are kept apart here, since Python tells them apart:
a tuple never equals a list, and an iterator can be read only once.
"""

import collections.abc as abc
import types
import typing
from dataclasses import dataclass
from typing import Any

from stringpred.words import Symbol
from stringpred_spec.checkers.coq.translator.gallina import app, identifier, qualified
from stringpred_spec.checkers.coq.translator.source import UnsupportedError, require

SEQUENCES = {"tuple", "list", "range", "sequence", "searchable"}
MAPPINGS = {"dict", "mapping"}


class Type:
    """A kind, with arguments. The kind "?" is not known yet, as the items of `[]` are not.

    A `pair` is a tuple of fixed length, and a `union` is a symbol or its one argument.
    A `searchable` is a `sequence` that is known not to be a string.
    A `function` has its result last. A `record` and a `variable` have an `origin` in Python.
    """

    def __init__(self, kind: str = "?", *args: "Type", origin: Any = None) -> None:
        self.kind, self.args, self.origin = kind, args, origin
        held = kind != "function" and any(arg.kind == "iterator" for arg in args)
        require(not held, "an iterator is stored in another value")

    def __str__(self) -> str:
        name = self.origin.__name__ if self.origin else self.kind
        return f"{name}[{', '.join(map(str, self.args))}]" if self.args else name

    def substituted(self, variables: dict[object, "Type"]) -> "Type":
        """With its type variables replaced. One that is not listed becomes an unknown."""
        if self.kind == "variable":
            return variables.setdefault(self.origin, Type())
        args = (arg.substituted(variables) for arg in self.args)
        return Type(self.kind, *args, origin=self.origin)

    def variables(self) -> list[str]:
        own = [self.coq()] if self.kind == "variable" else []
        return list(dict.fromkeys(own + [v for arg in self.args for v in arg.variables()]))

    def coq(self) -> str:
        args = [arg.coq() for arg in self.args]
        match self.kind:
            case "pair":
                return app(" * ".join(args))
            case "option":
                return app("option", *args)
            case "union":
                return app("nat +", *args)
            case "function":
                return app(" -> ".join([*args[:-1], f"res {args[-1]}"]))
            case "record":
                name = qualified(self.origin.__module__, self.origin.__name__)
                return app(name, *args) if args else name
            case "variable":
                return identifier(self.origin.__name__)
        if args:
            return f"(list ({' * '.join(args)}))" if args[1:] else app("list", *args)
        return {"?": "_", "int": "Z", "symbol": "nat", "none": "unit"}.get(self.kind, self.kind)


INT, BOOL, SYMBOL, NONE, STR = map(Type, ("int", "bool", "symbol", "none", "str"))

_PLAIN: dict[object, Type] = {int: INT, bool: BOOL, Symbol: SYMBOL, None: NONE, str: STR}
_PLAIN |= {types.NoneType: NONE, abc.Hashable: Type("hashable"), range: Type("range", INT)}
_CONTAINERS: dict[object, str] = {list: "list", set: "set", dict: "dict", abc.Mapping: "mapping"}
_CONTAINERS |= {abc.Sequence: "sequence", abc.Iterable: "iterator", abc.Iterator: "iterator"}


@dataclass(frozen=True)
class Value:
    """A term that cannot fail. A `fresh` value has just been made, so nothing else refers to it."""

    term: str
    type: Type
    fresh: bool = False


def annotated(hint: Any) -> Type:
    """The type that an annotation stands for. `Annotated[Any, T]` is read as T."""
    origin, args = typing.get_origin(hint), typing.get_args(hint)
    if origin is typing.Annotated and args[0] is Any:
        return annotated(args[1])
    if hint in _PLAIN:
        return _PLAIN[hint]
    if isinstance(hint, typing.TypeVar):
        return Type("variable", origin=hint)
    if origin in (typing.Union, types.UnionType):
        members = [arg for arg in args if arg is not types.NoneType]
        inner, *others = sorted(map(annotated, members), key=lambda t: t.kind == "symbol")
        if others:
            kinds = [t.kind for t in (inner, *others)]
            require(kinds == ["record", "symbol"], f"the union {hint} is not Symbol | a class")
            inner = Type("union", inner)
        return Type("option", inner) if len(members) < len(args) else inner
    if origin is tuple and len(args) >= 2:
        if args[1] is ...:
            return Type("tuple", annotated(args[0]))
        return Type("pair", *map(annotated, args))
    if origin is abc.Callable and isinstance(args[0], list) and args[0]:
        return Type("function", *map(annotated, [*args[0], args[1]]))
    if origin in _CONTAINERS:
        return Type(_CONTAINERS[origin], *map(annotated, args))
    if isinstance(cls := origin or hint, type):
        return Type("record", *map(annotated, args), origin=cls)
    raise UnsupportedError(f"the type {hint} is outside the subset")


def fits(found: Type, wanted: Type) -> bool:
    """Whether a value can stand as it is where another type is wanted. This fills in unknowns."""
    if found is wanted:
        return True
    for unknown, known in ((wanted, found), (found, wanted)):
        if unknown.kind == "?":
            require(known.kind not in ("?", "iterator"), "a type is unclear: annotate it")
            unknown.kind, unknown.args, unknown.origin = known.kind, known.args, known.origin
            return True
    wider = {"sequence": SEQUENCES, "iterator": SEQUENCES, "mapping": MAPPINGS}.get(wanted.kind, ())
    if found.kind != wanted.kind and found.kind not in wider:
        return False
    if found.origin is not wanted.origin or len(found.args) != len(wanted.args):
        return False
    pairs = list(zip(found.args, wanted.args, strict=True))
    if found.kind == "function":
        pairs[:-1] = [(b, a) for a, b in pairs[:-1]]
    both_ways = found.kind == "record"  # its fields may be functions
    return all(fits(a, b) and (not both_ways or fits(b, a)) for a, b in pairs)


def require_searchable(t: Type) -> None:
    """In a str, `in`, `index` and `count` find more than its items."""
    require(t.kind != "sequence", f"a {t} may be a str, which has substrings: search a tuple")


def less_than(t: Type) -> str:
    """Python's < as a function."""
    if t.kind == "tuple":
        return app("list_ltb", less_than(t.args[0]))
    require(t.kind in ("int", "symbol"), f"values of type {t} have no order here")
    return "Z.ltb" if t.kind == "int" else "Nat.ltb"
