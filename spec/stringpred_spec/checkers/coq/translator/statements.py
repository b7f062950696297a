"""Statements. A block becomes one term, with the code that follows it inside."""

import ast
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from stringpred import errors
from stringpred_spec.checkers.coq.translator.expressions import Expressions
from stringpred_spec.checkers.coq.translator.gallina import (
    app,
    binder,
    branch,
    fun,
    identifier,
    tupled,
)
from stringpred_spec.checkers.coq.translator.primitives import name_of
from stringpred_spec.checkers.coq.translator.scope import Step, mentioned, referred
from stringpred_spec.checkers.coq.translator.source import UnsupportedError, require
from stringpred_spec.checkers.coq.translator.types import INT, NONE, Type, Value, fits

YIELDED = "yielded'"
_EXCEPTIONS = (errors.InputError, errors.LimitError, ValueError, IndexError, KeyError)
_MUTATORS = ("append", "extend", "pop", "add")


@dataclass(frozen=True)
class Exits:
    """The ways out of a block, each as the value that the block then has."""

    end: Callable[[], str]
    result: Callable[[ast.expr | None], str]  # of `return`
    stop: str = ""  # of `break`
    skip: str = ""  # of `continue`


def _statements(body: list[ast.stmt]) -> Iterator[ast.AST]:
    """All the nodes of a block, but for those of nested functions."""
    pending: list[ast.AST] = [*body]
    while pending:
        yield (node := pending.pop())
        if not isinstance(node, ast.FunctionDef):
            pending.extend(ast.iter_child_nodes(node))


def _leaves(body: list[ast.stmt]) -> bool:
    """Whether a `return`, `break` or `continue` may lead out of the block."""
    return any(isinstance(node, ast.Return) for node in _statements(body)) or any(
        isinstance(node, ast.Break | ast.Continue)
        or (isinstance(node, ast.If | ast.Try) and _leaves(node.body + node.orelse))
        for node in body
    )


def _targets(node: ast.AST) -> set[str]:
    """The variables that one statement assigns."""
    match node:
        case ast.Assign(parts) | ast.Tuple(parts):
            return {name for part in parts for name in _targets(part)}
        case ast.AnnAssign(target) | ast.AugAssign(target) | ast.For(target):
            return _targets(target)
        case ast.FunctionDef(name) | ast.Name(name):
            return {name}
        case ast.Attribute():
            return {ast.unparse(node)}
    return set()


def _surely_bound(body: list[ast.stmt]) -> set[str]:
    found = set()
    for node in body:
        if isinstance(node, ast.If):
            found |= _surely_bound(node.body) & _surely_bound(node.orelse)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            found |= _targets(node)
    return found - {"_"}


class Statements(Expressions):
    def block(self, body: list[ast.stmt], exits: Exits) -> str:
        """Emit the steps of a block, and give its last term."""
        for i, node in enumerate(body):
            with self.source.at(self.name, node):
                if last := self.statement(node, body[i + 1 :], exits):
                    return last
        return exits.end()

    def statement(self, node: ast.stmt, rest: list[ast.stmt], exits: Exits) -> str | None:
        """Emit one statement. If it takes in the rest of its block, give the last term."""
        match node:
            case ast.Pass() | ast.Expr(ast.Constant(str())):
                pass
            case ast.Return(value):
                return f"Ok {exits.result(value)}"
            case ast.Break():
                return f"Ok {exits.stop}"
            case ast.Continue():
                return f"Ok {exits.skip}"
            case ast.Raise(ast.Call(cls)) if found := self.global_at(cls):
                require(found.value in _EXCEPTIONS, f"{found.name} is outside the subset")
                return f"Raise {found.value.__name__}"
            case ast.Assert(test):
                holds = self.delayed(lambda: self.test(test))
                term = holds.pure or self.step(holds.text.join("()"), holds.type).term
                return branch(term, self.rest(rest, exits), "Raise AssertionError")
            case ast.If():
                return self.conditional(node, rest, exits)
            case ast.Try(body, [ast.ExceptHandler(ast.expr() as caught)], [], []):
                # Where Python raises a TypeError, the translation is `Undefined`.
                require(name_of(self.global_at(caught)) == "TypeError", "only TypeError is caught")
                return self.block(body + rest, exits)
            case ast.For(orelse=[]) | ast.While(orelse=[]):
                return self.loop(node, rest, exits)
            case ast.Expr(value):
                self.effect(value)
            case ast.FunctionDef():
                self.local_function(node)
            case _:
                self.assignment(node)
        return None

    def rest(self, body: list[ast.stmt], exits: Exits) -> str:
        return self.nested(lambda: self.block(body, exits), changing=None)

    # Assignment and mutation

    def assignment(self, node: ast.stmt) -> None:
        match node:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(parts)) if len(targets) == len(parts):
                pairs = list(zip(targets, parts, strict=True))
                values = [self.stored(part, self.declared(target)) for target, part in pairs]
                for i, part in enumerate(parts):
                    if any(mentioned(target) & mentioned(part) for target in targets[:i]):
                        values[i] = self.step(
                            values[i].term, values[i].type, False, values[i].fresh
                        )
                for target, v in zip(targets, values, strict=True):
                    self.assign(target, v)
            case ast.Assign([target], ast.Call(ast.Attribute(ast.Name(name), "pop"), [], [])):
                self.assign(target, self.popped(name))
            case ast.Assign([target], value):
                self.assign(target, self.stored(value, self.declared(target)))
            case ast.AnnAssign(target, annotation, ast.expr() as value):
                self.assign(target, self.stored(value, self.program.hint(self.source, annotation)))
            case ast.AugAssign(target, op, value):
                called = any(isinstance(part, ast.Call) for part in ast.walk(target))
                require(not called, "the target of an augmented assignment calls a function")
                index = mentioned(target) & set(self.types) if type(target) is ast.Subscript else ()
                moves = any(self.is_mutable(self.types[name]) for name in index)
                require(not moves, "the index of an augmented assignment reads a mutable object")
                v = self.stored(ast.BinOp(target, op, value), None)
                require(v.type.kind != "list", "this changes a list in place: use extend")
                self.assign(target, v)
            case _:
                raise UnsupportedError(f"this {type(node).__name__} is outside the subset")

    def declared(self, target: ast.expr) -> Type | None:
        """A variable keeps the type of its first value."""
        if isinstance(target, ast.Subscript) and (t := self.declared(target.value)) and t.args:
            return t.args[-1]
        return self.types.get(ast.unparse(target))

    def stored(self, node: ast.expr, wanted: Type | None) -> Value:
        return self.keep(node, self.expr(node, wanted))

    def assign(self, target: ast.expr, v: Value) -> None:
        name = ast.unparse(target)
        initialising = self.name.endswith(".__init__") and name.startswith("self.")
        match target:
            case ast.Name(_) | ast.Attribute(ast.Name()) if name != "_" and (
                initialising or isinstance(target, ast.Name)
            ):
                first = Type("option", Type()) if v.type.kind == "none" else v.type
                v = self.coerce(v, self.types.get(name, first))
                untyped = v.term in ("[]", "None") or v.term.startswith(("(inl", "(inr"))
                term = f"({v.term} : {v.type.coq()})" if untyped else v.term
                self.let(self.declare(name, v.type, v.fresh), term)
            case ast.Attribute(ast.Name("self"), field):
                require(self.is_mutable(self.read("self").type), "the object is frozen")
                self.set_field(field, v)
            case ast.Subscript(ast.Name(owner), index):
                t = self.read(owner).type
                require(t.kind in ("list", "dict"), f"a value of type {t} cannot be changed")
                key = self.stored(index, t.args[0] if t.kind == "dict" else INT).term
                args = f"{self.mutate(owner)} {key} {self.coerce(v, t.args[-1]).term}"
                eqb = t.kind == "dict" and self.program.eqb(t.args[0], hashed=True)
                term = f"store {eqb} {args}" if eqb else f"setitem {args}"
                self.steps.append(Step(identifier(owner), term, can_fail=not eqb))
            case _:
                v = self.narrow(v) if isinstance(target, ast.Tuple) else v
                self.let(self.pattern(target, v.type, self.declare), v.term)

    def set_field(self, field: str, v: Value) -> None:
        record = self.program.record(self.read("self").type.origin)
        require(field in record.fields, f"{field} is not a field")
        terms = {name: app(record.member(name), "self") for name in record.fields}
        terms[field] = self.coerce(v, record.fields[field]).term
        self.let(self.mutate("self"), app(record.member("mk"), *terms.values()))

    def popped(self, name: str) -> Value:
        t, item = self.read(name).type, self.temporary()
        require(t.kind == "list", f"a value of type {t} has no pop here")
        self.steps.append(Step(tupled([item, self.mutate(name)]), f"pop {identifier(name)}", True))
        return Value(item, t.args[0])

    def effect(self, node: ast.expr) -> None:
        """An expression that stands as a statement."""
        match node:
            case ast.Yield(ast.expr() as e):
                self.grow(YIELDED, "append", e)
            case ast.YieldFrom(e):
                self.grow(YIELDED, "extend", e)
            case ast.Call(
                ast.Attribute(ast.Name(name), "append" | "extend" | "add" as how), [e], []
            ) if self.read(name).type.kind != "record":
                self.grow(name, how, e)
            case ast.Call(ast.Attribute(ast.Name(name), "pop"), [], []):
                self.popped(name)
            case ast.Call(f, [ast.Name("self"), ast.Constant(str(field)), e], []) if ast.unparse(
                f
            ) == "object.__setattr__" and name_of(self.global_at(f)):
                require(self.name.endswith(".__post_init__"), "the object is frozen")
                record = self.program.record(self.read("self").type.origin)
                self.set_field(field, self.stored(e, record.fields.get(field)))
            case _:
                self.let("_", self.expr(node).term)

    def grow(self, name: str, how: str, node: ast.expr) -> None:
        t = self.read(name).type
        require(t.kind == ("set" if how == "add" else "list"), f"{t} has no method {how}")
        if how == "extend":
            more = self.items(node, t.args[0], lazy=True)
            watching = more.type.kind == "iterator" and name in mentioned(node)
            require(not watching, f"{name} is extended by an iterator that reads it")
            added = self.keep(node, replace(more, fresh=True)).term
        else:
            added = f"[{self.stored(node, t.args[0]).term}]"
        term = app(self.mutate(name), "++", added)
        if how == "add":
            term = app("distinct", self.program.eqb(t.args[0], hashed=True), term)
        self.let(identifier(name), term)

    def mutated(self, body: list[ast.stmt]) -> set[str]:
        found = set()
        for node in _statements(body):
            match node:
                case ast.Subscript(ast.Name(name), _, ast.Store()):
                    found.add(name)
                case ast.Attribute(ast.Name(name), method) if name in self.types:
                    if method in _MUTATORS or self.is_mutable(self.types[name]):
                        found.add(name)
                case ast.Yield() | ast.YieldFrom():
                    found.add(YIELDED)
        return found

    def changed(self, body: list[ast.stmt]) -> list[str]:
        """The variables bound so far that a block may change, in the order of their binding."""
        found = self.mutated(body)
        for node in _statements(body):
            found |= _targets(node) if isinstance(node, ast.stmt) else set()
        names = [name for name in self.types if name in found]
        require(all(self.types[x].kind != "iterator" for x in names), "an iterator is bound again")
        return names

    # Control

    def conditional(self, node: ast.If, rest: list[ast.stmt], exits: Exits) -> str | None:
        test = self.test(node.test).term
        if test in ("true", "false"):
            return self.block((node.body if test == "true" else node.orelse) + rest, exits)
        raises = any(isinstance(last, ast.Raise) for last in node.body[-1:] + node.orelse[-1:])
        if raises or not rest or _leaves([node]):
            yes, no = self.rest(node.body + rest, exits), self.rest(node.orelse + rest, exits)
            return branch(test, yes, no) if "\n" in yes else f"if {test} then {yes} else\n{no}"
        names = self.changed(node.body + node.orelse)
        names += sorted(_surely_bound([node]) - set(names))
        types = {name: self.types.get(name, Type()) for name in names}

        def end() -> str:
            return f"Ok {tupled([self.coerce(self.read(x), types[x]).term for x in names])}"

        yes = self.nested(lambda: self.block(node.body, replace(exits, end=end)), names)
        no = self.nested(lambda: self.block(node.orelse, replace(exits, end=end)), names)
        self.types |= types
        self.steps.append(Step(tupled(list(map(identifier, names))), branch(test, yes, no), True))
        return None

    def loop(self, node: ast.For | ast.While, rest: list[ast.stmt], exits: Exits) -> str | None:
        body, mutated = node.body, self.mutated([node]) & set(self.types)
        over, counter = None, None
        match node:
            case ast.For(ast.Name(name) as target, ast.Call(f, [] | [_] as start, [])) if (
                name_of(self.global_at(f)) == "itertools.count"
            ):
                self.assign(target, self.expr(start[0], INT) if start else Value("0", INT))
                require(name not in self.changed(body), f"the loop assigns its counter {name}")
                require(self.read(name).type.kind == "int", f"the counter {name} is no int")
                counter = name
            case ast.For(_, source):
                over = self.items(source, lazy=True)
                self.keep(source, replace(over, fresh=True))
                steady = over.type.kind in ("range", "tuple") or over.fresh
                watched = not steady and self.mutated(body) & referred(source)
                require(not watched, "the loop mutates what it runs over")
        names = self.changed([node])
        state = tupled(list(map(identifier, names)))
        following = tupled(
            [f"({identifier(x)} + 1)" if x == counter else identifier(x) for x in names]
        )
        leaves = bool(counter) or _leaves(body)
        if isinstance(node, ast.While) and (leaves or self.mutated([ast.Expr(node.test)])):
            body, leaves = [ast.If(node.test, body, [ast.Break()])], True
        inner = Exits(lambda: f"Ok {state}", exits.result)
        if leaves:
            inner = Exits(
                end=lambda: f"Ok (Next {following})",
                result=lambda value: app("Return", exits.result(value)),
                stop=f"(Break {state})",
                skip=f"(Next {following})",
            )
        binders, test = [], ""

        def turn() -> str:
            if over and isinstance(node, ast.For):
                binders.append(self.loop_variable(node.target, over.type.args[0]))
            return self.block(body, inner)

        if isinstance(node, ast.While) and not leaves:
            test = self.delayed(lambda: self.test(node.test)).text
        text = self.nested(turn, names)
        for name in names:  # the second turn comes after all that the first has done
            self.mutate(name) if name in mutated else self.declare(name, self.types[name], True)
        carried = binder(state, " * ".join(self.types[x].coq() for x in names) or "unit")
        function = fun([*binders, carried], text)
        if leaves:
            head = f"for_exit {over.term}" if over else "loop fuel"
            return f"{head} {function} {state} {fun([carried], self.rest(rest, exits))}"
        head = f"for_ {over.term}" if over else f"while_ fuel {fun([carried], test)}"
        self.steps.append(Step(state, f"{head} {function} {state}", can_fail=True))
        return None

    def loop_variable(self, target: ast.expr, t: Type) -> str:
        if not mentioned(target) & set(self.types):
            return binder(self.pattern(target, t, self.declare), t.coq())
        item = self.temporary()  # the state, which is bound after the item, would hide its name
        self.assign(target, Value(item, t))
        return binder(item, t.coq())

    # Functions

    def function_body(self, node: ast.FunctionDef, result: Type, wrap: Callable[[str], str]) -> str:
        """`wrap` makes the function's value of what it returns."""
        nodes = list(_statements(node.body))
        for part in nodes:
            with self.source.at(self.name, part):
                scoped = isinstance(part, ast.Global | ast.Nonlocal)
                require(not scoped, "global and nonlocal are outside the subset")
                inside = isinstance(part, ast.FunctionDef) and part not in node.body
                require(not inside, "a function is defined inside a branch or a loop")
        is_generator = any(isinstance(part, ast.Yield | ast.YieldFrom) for part in nodes)

        def returned(value: ast.expr | None) -> str:
            if is_generator:
                require(value is None, "a generator returns a value")
                return YIELDED
            return wrap(self.expr(value or ast.Constant(None), result).term)

        def end() -> str:
            can_end = is_generator or result.kind == "option" or fits(NONE, result)
            return f"Ok {returned(None)}" if can_end else "Undefined"

        if not is_generator:
            return self.rest(node.body, Exits(end, returned))
        require(result.kind == "iterator" and wrap("") == "", "this cannot be a generator")
        self.declare(YIELDED, Type("list", *result.args), fresh=True)
        text = self.rest(node.body, Exits(end, returned))
        return f"eagerly (let {YIELDED} : {result.coq()} := [] in\n{text})"

    def local_function(self, node: ast.FunctionDef) -> None:
        require(
            not node.decorator_list and not node.args.defaults, "a nested function is not plain"
        )
        parameters, result = self.program.signature(self.source, node)
        own = self.source.variables(node)
        inner = Statements(self.program, self.source, f"{self.name}.{node.name}", self.local | own)
        free = (mentioned(node) & set(self.types)) - own
        inner.types, inner.frozen = {x: t for x, t in self.types.items() if x in free}, set(free)
        self.capture(free)
        binders = [binder(inner.shadow(x, t), t.coq()) for x, t in parameters.items()]
        t = Type("function", *parameters.values(), result)
        require(binders, "a nested function has no parameter")
        text = fun(binders, inner.function_body(node, result, str))
        self.let(self.declare(node.name, t), text)
