"""Verification conditions from Python source, by running it on z3 terms.

An `if` forks the run. A `while` is cut at its invariant: that must hold on entry, and again after
one pass from any state that satisfies it. The run then goes on from such a state.

Only what Algorithms 4 and 5 need is modelled, and anything else is refused. Integers are
unbounded, as in Python. Symbols are z3 reals, into which any finite ordered alphabet embeds, and
they can only be compared with one another.
"""

import ast
import inspect
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from textwrap import dedent
from typing import Any, TypeAlias

import z3

from stringpred_spec.checkers.smt.obligations import NotProved, Obligation, Term

_COMPARISONS = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


@dataclass(frozen=True)
class Value:
    """None where `is_none` holds. Otherwise one term, or a tuple of two or more."""

    is_none: Term
    parts: tuple[Term, ...]

    @property
    def term(self) -> Term:
        return self.parts[0]

    @property
    def sorts(self) -> list[Term]:
        return [part.sort() for part in self.parts]


def just(*parts: Term) -> Value:
    return Value(z3.BoolVal(False), parts)


Variables: TypeAlias = Mapping[str, Value]


@dataclass(frozen=True)
class Loop:
    """`size` measures the interval that is left. Each pass must at least halve it."""

    invariant: Callable[[Variables], Term]
    size: Callable[[Variables], Term]


@dataclass(frozen=True)
class Primitive:
    """A function that the source may call, with what it asks of its arguments.

    In `sorts`, a string stands for the opaque parameter of that name.
    """

    sorts: Sequence[Term]
    requires: Callable[..., Term]
    result: Callable[..., Value]


@dataclass(frozen=True)
class Specification:
    """A parameter given as None is opaque: it can only be passed on, or asked for `names`."""

    parameters: Mapping[str, Value | None]
    names: Mapping[str, Value | Primitive]
    requires: Term
    result_sorts: Sequence[Term]
    ensures: Callable[[Value], Term]
    loops: Sequence[Loop] = ()


@dataclass(frozen=True)
class _State:
    variables: Variables
    path: tuple[Term, ...]

    def given(self, *facts: Term) -> "_State":
        return replace(self, path=(*self.path, *facts))


def _refuse(node: ast.AST) -> NotProved:
    return NotProved(f"the translator does not model `{ast.unparse(node).splitlines()[0]}`")


def _assigned(node: ast.AST) -> set[str]:
    names = (n for n in ast.walk(node) if isinstance(n, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, ast.Store)}


@dataclass
class _Run:
    spec: Specification
    loops: Mapping[ast.While, Loop]
    found: list[Obligation] = field(default_factory=list)

    def require(self, s: _State, node: ast.AST, what: str, goal: Term) -> None:
        where = ast.unparse(node).splitlines()[0].rstrip(":")
        self.found.append(Obligation(f"`{where}` {what}", s.path, goal))

    def present(self, s: _State, node: ast.expr, width: int = 1) -> tuple[Term, ...]:
        """The terms of a value that must not be None."""
        value = self.value(s, node)
        if len(value.parts) != width:
            raise _refuse(node)
        if not z3.is_false(value.is_none):
            self.require(s, node, "is not None", z3.Not(value.is_none))
        return value.parts

    def term(self, s: _State, node: ast.expr, sort: Term) -> Term:
        (term,) = self.present(s, node)
        if term.sort() != sort:
            raise _refuse(node)
        return term

    def value(self, s: _State, node: ast.expr) -> Value:
        integer, names = z3.IntSort(), self.spec.names
        match node:
            case ast.Constant(None):
                return Value(z3.BoolVal(True), (z3.IntVal(0),))
            case ast.Constant(number) if type(number) is int:
                return just(z3.IntVal(number))
            case ast.Name(name) if name in s.variables:
                return s.variables[name]
            case ast.Attribute() if isinstance(known := names.get(ast.unparse(node)), Value):
                return known
            case ast.Tuple([first, second]):
                return just(self.term(s, first, integer), self.term(s, second, integer))
            case ast.BinOp(left, ast.Add(), right):
                return just(self.term(s, left, integer) + self.term(s, right, integer))
            case ast.BinOp(left, ast.Sub(), right):
                return just(self.term(s, left, integer) - self.term(s, right, integer))
            case ast.BinOp(left, ast.FloorDiv(), ast.Constant(d)) if type(d) is int and d > 0:
                return just(self.term(s, left, integer) / d)  # z3 rounds down too, for d > 0
            case ast.Call(f, args, []) if isinstance(call := names.get(ast.unparse(f)), Primitive):
                return self.call(s, node, call, args)
        raise _refuse(node)

    def call(self, s: _State, node: ast.Call, call: Primitive, args: list[ast.expr]) -> Value:
        if len(args) != len(call.sorts):
            raise _refuse(node)
        terms = []
        for arg, sort in zip(args, call.sorts, strict=True):
            if isinstance(sort, str):  # the name of an opaque parameter
                if ast.unparse(arg) != sort:
                    raise _refuse(node)
            else:
                terms.append(self.term(s, arg, sort))
        self.require(s, node, "has valid arguments", call.requires(*terms))
        return call.result(*terms)

    def test(self, s: _State, node: ast.expr) -> Term:
        match node:
            case ast.Compare(left, [ast.Is()], [ast.Constant(None)]):
                return self.value(s, left).is_none
            case ast.Compare(left, [ast.IsNot()], [ast.Constant(None)]):
                return z3.Not(self.value(s, left).is_none)
            case ast.Compare(left, [op], [right]) if type(op) in _COMPARISONS:
                (term,) = self.present(s, left)
                return _COMPARISONS[type(op)](term, self.term(s, right, term.sort()))
            case ast.BoolOp(ast.Or(), [left, right]):
                first = self.test(s, left)
                return z3.Or(first, self.test(s.given(z3.Not(first)), right))
        raise _refuse(node)

    def block(self, s: _State, body: Sequence[ast.stmt]) -> Iterator[_State]:
        """The states in which control falls off the end."""
        if not body:
            yield s
            return
        for after in self.statement(s, body[0]):
            yield from self.block(after, body[1:])

    def statement(self, s: _State, node: ast.stmt) -> Iterator[_State]:
        match node:
            case ast.Expr(ast.Constant(str())):
                yield s
            case ast.Assign([target], source):
                yield replace(s, variables={**s.variables, **self.bindings(s, target, source)})
            case ast.Assert(test, None):
                self.require(s, node, "holds", self.test(s, test))
                yield s
            case ast.If(test, body, orelse):
                condition = self.test(s, test)
                yield from self.block(s.given(condition), body)
                yield from self.block(s.given(z3.Not(condition)), orelse)
            case ast.While(_, _, []):
                yield self.loop(s, node)
            case ast.Return(ast.expr() as source):
                result, sorts = self.value(s, source), list(self.spec.result_sorts)
                if z3.is_true(result.is_none):
                    result = replace(result, parts=tuple(map(z3.FreshConst, sorts)))
                if result.sorts != sorts:
                    raise _refuse(node)
                self.require(s, node, "gives the right result", self.spec.ensures(result))
            case _:
                raise _refuse(node)

    def bindings(self, s: _State, target: ast.expr, source: ast.expr) -> Variables:
        match target, source:
            case ast.Name(name), _:
                return {name: self.value(s, source)}
            case ast.Tuple([ast.Name(u), ast.Name(v)]), ast.Tuple([first, second]):
                return {u: self.value(s, first), v: self.value(s, second)}
            case ast.Tuple([ast.Name(u), ast.Name(v)]), _:
                return dict(zip((u, v), map(just, self.present(s, source, 2)), strict=True))
        raise _refuse(target)

    def loop(self, s: _State, node: ast.While) -> _State:
        loop = self.loops[node]
        self.require(s, node, "starts with its invariant", loop.invariant(s.variables))
        changed = sorted(_assigned(node) & s.variables.keys())
        for name in changed:
            if not z3.is_true(s.variables[name].is_none):
                self.present(s, ast.Name(name))
        variables = {**s.variables, **{name: _any_like(s.variables[name]) for name in changed}}
        s = _State(variables, s.path).given(loop.invariant(variables))
        condition, size = self.test(s, node.test), loop.size(variables)
        for end in self.block(s.given(condition), node.body):
            if not all(_is_like(end.variables[name], variables[name]) for name in changed):
                raise NotProved(f"a variable changes its type in `while {ast.unparse(node.test)}`")
            self.require(end, node, "keeps its invariant", loop.invariant(end.variables))
            halved = z3.And(size >= 1, 2 * loop.size(end.variables) <= size)
            self.require(end, node, "halves its interval", halved)
        return s.given(z3.Not(condition))


def _any_like(value: Value) -> Value:
    """An arbitrary value of the same type. It may be None only if this one is."""
    is_none = z3.FreshBool() if z3.is_true(value.is_none) else z3.BoolVal(False)
    return Value(is_none, tuple(map(z3.FreshConst, value.sorts)))


def _is_like(value: Value, model: Value) -> bool:
    may_be_none = not z3.is_false(model.is_none)
    return value.sorts == model.sorts and bool(may_be_none or z3.is_false(value.is_none))


def running_source(function: Any) -> str:
    """The text of what a call runs. `inspect` alone would look through any wrapper."""
    while function.__globals__["__name__"].startswith("icontract."):
        function = function.__wrapped__
    return dedent(inspect.getsource(function.__code__))


def conditions(source: str, spec: Specification) -> list[Obligation]:
    """What must hold for the function in `source` to meet the specification.

    Its only decorators may be contracts, which do not change its result.
    """
    match ast.parse(source).body:
        case [ast.FunctionDef(_, ast.arguments([], args, None, [], [], None, [])) as function]:
            if [arg.arg for arg in args] != list(spec.parameters):
                raise NotProved(f"the parameters are not {', '.join(spec.parameters)}")
        case _:
            raise NotProved("the translator models one function, with plain parameters")
    for decorator in function.decorator_list:
        if not (isinstance(decorator, ast.Call) and ast.unparse(decorator.func) == "ensure"):
            raise _refuse(decorator)
    if shadowed := _assigned(function) & {name.partition(".")[0] for name in spec.names}:
        raise NotProved(f"the translator does not model assigning to {min(shadowed)}")
    loops = sorted(
        (node for node in ast.walk(function) if isinstance(node, ast.While)),
        key=lambda node: node.lineno,
    )
    if len(loops) != len(spec.loops):
        raise NotProved(f"there are {len(loops)} loops, and {len(spec.loops)} invariants")
    run = _Run(spec, dict(zip(loops, spec.loops, strict=True)))
    given = {name: value for name, value in spec.parameters.items() if value is not None}
    try:
        if list(run.block(_State(given, (spec.requires,)), function.body)):
            raise NotProved(f"{function.name} can end without a return")
    except KeyError as name:
        raise NotProved(f"an invariant speaks of {name}, which the source does not set") from None
    return run.found
