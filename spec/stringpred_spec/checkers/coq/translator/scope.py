"""The local variables of one function, and the steps that have been emitted for it.

Coq's values never change, so an assignment or a mutation binds the variable anew. That is
faithful only if nothing else can see the old value. Hence three rules:

- A value is mutated only while it is not `shared`: it was made here, and stored nowhere else.
- A variable that a closure or a lazy generator has `captured` is never bound again.
- A nested block binds no outer variable that it does not hand back: those are `frozen`.
"""

import ast
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import count
from typing import TYPE_CHECKING

from stringpred_spec.checkers.coq.translator.gallina import app, identifier
from stringpred_spec.checkers.coq.translator.source import Source, UnsupportedError, require
from stringpred_spec.checkers.coq.translator.types import Type, Value, fits

if TYPE_CHECKING:
    from stringpred_spec.checkers.coq.translator.program import Program

_IMMUTABLE = {"int", "bool", "symbol", "none", "str", "hashable", "range"}
_IMMUTABLE |= {"tuple", "pair", "option", "union"}


@dataclass(frozen=True)
class Step:
    """`pattern <- term ;;` if the term can fail, and else a `let`."""

    pattern: str
    term: str
    can_fail: bool

    def __str__(self) -> str:
        pattern = {"(": f"'{self.pattern}"}.get(self.pattern[0], self.pattern)
        if self.can_fail:
            term = f"({self.term})" if self.term.startswith("if ") else self.term
            return f"{'_' if pattern == 'tt' else pattern} <- {term} ;;"
        return f"let {pattern} := {self.term} in"


@dataclass(frozen=True)
class Nested:
    """An expression that is evaluated later, or not at all. `pure` is set if it cannot fail."""

    text: str
    type: Type
    pure: str | None
    fresh: bool


def mentioned(node: ast.AST) -> set[str]:
    """The variables in a piece of code. In `__init__`, each `self.x` is one."""
    return {ast.unparse(n) for n in ast.walk(node) if isinstance(n, ast.Name | ast.Attribute)}


def referred(node: ast.AST) -> set[str]:
    """The variables whose values the value of an expression may hold. An index is not one."""
    return referred(node.value) if isinstance(node, ast.Subscript) else mentioned(node)


class Scope:
    def __init__(self, program: "Program", source: Source, name: str, local: Iterable[str]) -> None:
        self.program, self.source, self.name = program, source, name
        self.local = set(local)
        self.types: dict[str, Type] = {}  # of the variables that are surely bound
        self.steps: list[Step] = []
        self.shared: set[str] = set()
        self.captured: set[str] = set()
        self.frozen: set[str] = set()
        self._numbers = count(1)

    def temporary(self) -> str:
        return f"t'{next(self._numbers)}"

    def step(self, term: str, t: Type, can_fail: bool = True, fresh: bool = False) -> Value:
        """Evaluate a term here, after all the steps so far."""
        self.steps.append(Step(self.temporary(), term, can_fail))
        return Value(self.steps[-1].pattern, t, fresh)

    def let(self, pattern: str, term: str) -> None:
        if self.steps and self.steps[-1].pattern == term and term.startswith("t'"):
            last = self.steps.pop()
            self.steps.append(Step(pattern, last.term, last.can_fail))
        elif pattern != term:
            self.steps.append(Step(pattern, term, can_fail=False))

    def nested(self, tail: Callable[[], str], changing: Iterable[str] | None = ()) -> str:
        """The text of a block. Unless `changing` is None, it may change only those variables."""
        outer = self.types, self.steps, self.frozen
        self.types, self.steps = dict(self.types), []
        if changing is not None:
            self.frozen = self.frozen | (set(self.types) - set(changing))
        last = tail()
        if self.steps and self.steps[-1].can_fail and last == f"Ok {self.steps[-1].pattern}":
            last = self.steps.pop().term
        text = "\n".join([*map(str, self.steps), last])
        self.types, self.steps, self.frozen = outer
        return text

    def delayed(self, value: Callable[[], Value], changing: Iterable[str] = ()) -> Nested:
        found: list[tuple[Type, str | None, bool]] = []

        def tail() -> str:
            v = value()
            found.append((v.type, None if self.steps else v.term, v.fresh))
            return f"Ok {v.term}"

        text = self.nested(tail, changing)
        return Nested(text, *found[0])

    def read(self, name: str) -> Value:
        require(name in self.types, f"{name} may be unbound here, or is an iterator read before")
        t = self.types[name]
        if t.kind == "iterator":
            require(name not in self.frozen, f"the iterator {name} may be read twice")
            del self.types[name]
        return Value(identifier(name), t)

    def declare(self, name: str, t: Type, fresh: bool = False) -> str:
        """Note that a variable is bound, and give its name in Coq."""
        require(name not in self.frozen, f"{name} cannot be changed inside this expression")
        require(name not in self.captured, f"{name} changes after a closure has captured it")
        require(fits(t, self.types.setdefault(name, t)), f"{name} changes its type to {t}")
        if not fresh:
            self.shared.add(name)
        return identifier(name)

    def shadow(self, name: str, t: Type) -> str:
        """Bind a parameter, or the variable of a comprehension."""
        self.types[name], self.frozen = t, self.frozen - {name}
        self.shared.add(name)
        return identifier(name)

    def mutate(self, name: str) -> str:
        require(name not in self.shared, f"{name} is mutated, but may have an alias")
        return self.declare(name, self.read(name).type, fresh=True)

    def can_hold_alias(self, t: Type) -> bool:
        if t.kind == "record":
            record = self.program.record(t.origin)
            changes = record.mutable or self.name == f"{t.origin.__name__}.__post_init__"
            return changes or any(map(self.can_hold_alias, record.fields.values()))
        return t.kind not in _IMMUTABLE or any(map(self.can_hold_alias, t.args))

    def keep(self, node: ast.AST, value: Value) -> Value:
        """The value of this code is stored, so all that it may refer to is now shared."""
        t = value.type
        if any(map(self.can_hold_alias, t.args if value.fresh and t.kind != "record" else [t])):
            self.shared |= referred(node)
        return value

    def is_mutable(self, t: Type) -> bool:
        return t.kind == "record" and self.program.record(t.origin).mutable

    def capture(self, names: set[str]) -> None:
        """An object outlives this function, so its methods could change what is captured."""
        for name in names & set(self.types):
            steady = "." not in name and not self.is_mutable(self.types[name])
            require(steady, f"a closure captures {name}, which a method may change")
            self.captured.add(name)

    def narrow(self, v: Value) -> Value:
        """Use an optional value as a value. Nothing is claimed of a run where it is None."""
        return self.step(f"as_some {v.term}", v.type.args[0]) if v.type.kind == "option" else v

    def coerce(self, v: Value, wanted: Type) -> Value:
        """Move a value into or out of a union, or view an object through a protocol."""
        if fits(v.type, wanted):
            return Value(v.term, wanted, v.fresh)
        match v.type.kind, wanted.kind:
            case "none", "option":
                return Value("None", wanted)
            case "option", _:
                return self.coerce(self.narrow(v), wanted)
            case _, "option":
                require(v.type.kind not in ("variable", "hashable"), f"a {v.type} may be None")
                return Value(app("Some", self.coerce(v, wanted.args[0]).term), wanted)
            case "symbol", "union":
                return Value(app("inl", v.term), wanted)
            case "record", "union":
                return Value(app("inr", self.coerce(v, wanted.args[0]).term), wanted)
            case "union", "symbol":
                return self.step(f"as_inl {v.term}", wanted)
            case "union", "record":
                return self.coerce(self.step(f"as_inr {v.term}", v.type.args[0]), wanted)
            case "int", "hashable":
                return Value(app("HInt", v.term), wanted)
            case "record", "record" if v.type.origin is not wanted.origin:
                view = self.program.view(v.type.origin, wanted.origin)
                return Value(app(view, "fuel", v.term), wanted)
        raise UnsupportedError(f"a value of type {v.type} stands where {wanted} is needed")
