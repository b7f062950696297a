"""Expressions. What can fail becomes a step, in Python's order, and the rest a plain term."""

import ast
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from types import ModuleType

from stringpred_spec.checkers.coq.translator import operators, primitives
from stringpred_spec.checkers.coq.translator.gallina import (
    app,
    binder,
    branch,
    fun,
    identifier,
    listed,
    tupled,
)
from stringpred_spec.checkers.coq.translator.scope import Nested, Scope, Step, mentioned
from stringpred_spec.checkers.coq.translator.source import Global, UnsupportedError, require
from stringpred_spec.checkers.coq.translator.types import (
    BOOL,
    INT,
    MAPPINGS,
    NONE,
    SEQUENCES,
    STR,
    Type,
    Value,
    fits,
)


@dataclass(frozen=True)
class Callee:
    """Something to call: its term, its parameters, and the run-time values of its defaults."""

    head: str
    parameters: dict[str, Type]
    result: Type
    defaults: dict[str, object] = field(default_factory=dict)
    can_fail: bool = True

    def instantiated(self) -> "Callee":
        variables: dict[object, Type] = {}
        parameters = {name: t.substituted(variables) for name, t in self.parameters.items()}
        return replace(self, parameters=parameters, result=self.result.substituted(variables))


class Expressions(Scope):
    def expr(self, node: ast.expr, wanted: Type | None = None) -> Value:
        with self.source.at(self.name, node):
            hint = wanted.args[0] if wanted and wanted.kind == "option" else wanted
            v = self._expr(node, wanted if isinstance(node, ast.IfExp) else hint)
            return self.coerce(v, wanted) if wanted else v

    def _expr(self, node: ast.expr, hint: Type | None) -> Value:
        if found := self.global_at(node):
            if callable(found.value):
                return self.closure(self.program.callee(found.value), {}, hint)
            return self.program.constant(found)
        match node:
            case ast.Constant(value):
                return self.literal(value, None)
            case ast.UnaryOp(ast.USub(), ast.Constant(int(n))) if type(n) is int:
                return self.literal(-n, None)
            case ast.Name(name):
                v = self.read(name)
                require(not self.is_mutable(v.type), f"the mutable object {name} gets an alias")
                return v
            case ast.Attribute():
                return self.attribute(node)
            case ast.Tuple(parts) | ast.List(parts):
                return self.display(parts, isinstance(node, ast.List), hint)
            case ast.IfExp() if searchable := primitives.without_strings(self, node):
                return searchable
            case ast.IfExp(test, body, orelse):
                return self.choice(self.test(test), body, orelse, hint or Type())
            case ast.BoolOp(op, values):
                operands = [lambda e=e: self.expr(e, BOOL) for e in values]
                return self.short_circuit(isinstance(op, ast.And), operands)
            case ast.UnaryOp(ast.Not()):
                return self.test(node)
            case ast.ListComp():
                return replace(self.comprehension(node, primitives.item_of(hint)), fresh=True)
            case ast.GeneratorExp():
                return self.lazily(node, primitives.item_of(hint))
            case ast.Call():
                return self.call(node, hint)
        return operators.operation(self, node, hint)

    def global_at(self, node: ast.expr) -> Global | None:
        """What a global name, or a name in a module, stands for."""
        match node:
            case ast.Name(name) if name not in self.types and name not in self.local:
                return self.program.sources.resolve(self.source.name, name)
            case ast.Attribute(owner, name) if found := self.global_at(owner):
                if isinstance(found.value, ModuleType):
                    return self.program.sources.resolve(found.value.__name__, name)
                require(found.module == "builtins", f"{ast.unparse(node)} is outside the subset")
                return Global(found.module, f"{found.name}.{name}", getattr(found.value, name))
        return None

    def literal(self, value: object, wanted: Type | None) -> Value:
        """A constant in the source, or the run-time value of a default."""
        if value is None:
            v = Value("tt", NONE)
        elif type(value) is bool:
            v = Value(str(value).lower(), BOOL)
        elif type(value) is int:
            v = Value(f"({value})" if value < 0 else str(value), INT)
        elif type(value) is str and value.isascii() and value.isprintable() and '"' not in value:
            v = Value(listed([f'"{c}"%char' for c in value]), STR)
        elif type(value) is tuple and wanted and wanted.kind in ("tuple", "sequence"):
            v = Value(listed([self.literal(a, wanted.args[0]).term for a in value]), wanted)
        else:
            require(callable(value), f"the constant {value!r} is outside the subset")
            v = self.closure(self.program.callee(value), {}, wanted)
        return self.coerce(v, wanted) if wanted else v

    def display(self, parts: list[ast.expr], is_list: bool, hint: Type | None) -> Value:
        """`(a, b)`, `(*u, a)` or `[a, b]`."""
        kind = hint.kind if hint else "?"
        fixed = not is_list and len(parts) > 1 and not any(type(p) is ast.Starred for p in parts)
        if fixed and hint and kind == "hashable" and len(parts) == 2:
            return Value(app("HPair", *(self.expr(part, hint).term for part in parts)), hint)
        if fixed and kind in ("pair", "?"):
            hints = hint.args if hint and len(hint.args) == len(parts) else [None] * len(parts)
            values = [self.expr(part, t) for part, t in zip(parts, hints, strict=True)]
            return Value(tupled([v.term for v in values]), Type("pair", *(v.type for v in values)))
        item = primitives.item_of(hint) or Type()
        pieces: list[str | list[str]] = []
        for part in parts:
            if isinstance(part, ast.Starred):
                pieces.append(self.items(part.value, item).term)
            elif pieces and isinstance(pieces[-1], list):
                pieces[-1].append(self.expr(part, item).term)
            else:
                pieces.append([self.expr(part, item).term])
        terms = [p if isinstance(p, str) else listed(p) for p in pieces] or ["[]"]
        term = app(" ++ ".join(terms)) if terms[1:] else terms[0]
        return Value(term, Type("list" if is_list else "tuple", item), fresh=True)

    # Conditions. One that the types settle is `true` or `false`, and its dead branch is dropped.

    def test(self, node: ast.expr) -> Value:
        """The truth value of an expression."""
        match node:
            case ast.BoolOp(op, values):
                operands = [lambda e=e: self.test(e) for e in values]
                return self.short_circuit(isinstance(op, ast.And), operands)
            case ast.UnaryOp(ast.Not(), operand):
                return operators.negated(self.test(operand))
        v = self.expr(node)
        if v.type.kind == "int":
            return operators.negated(Value(app(v.term, "=? 0"), BOOL))
        if v.type.kind in {*SEQUENCES, *MAPPINGS, "set", "str"}:
            return operators.negated(Value(app("is_empty", v.term), BOOL))
        require(v.type.kind == "bool", f"a value of type {v.type} is used as a condition")
        return v

    def short_circuit(self, conjunction: bool, operands: Sequence[Callable[..., Value]]) -> Value:
        first, settled = operands[0](), "false" if conjunction else "true"
        if len(operands) == 1 or first.term == settled:
            return first
        if first.term in ("true", "false"):
            return self.short_circuit(conjunction, operands[1:])
        rest = self.delayed(lambda: self.short_circuit(conjunction, operands[1:]))
        if rest.pure:
            return Value(app(first.term, "&&" if conjunction else "||", rest.pure), BOOL)
        branches = (rest.text, "Ok false") if conjunction else ("Ok true", rest.text)
        return self.step(branch(first.term, *branches), BOOL)

    def choice(self, test: Value, body: ast.expr, orelse: ast.expr, t: Type) -> Value:
        if test.term in ("true", "false"):
            return self.expr(body if test.term == "true" else orelse, t)
        if t.kind == "?" and "None" in (ast.unparse(body), ast.unparse(orelse)):
            t = Type("option", Type())
        yes = self.delayed(lambda: self.expr(body, t))
        no = self.delayed(lambda: self.expr(orelse, t))
        fresh = yes.fresh and no.fresh
        if yes.pure and no.pure:
            return Value(app(branch(test.term, yes.pure, no.pure)), t, fresh)
        return self.step(branch(test.term, yes.text, no.text), t, fresh=fresh)

    # Iteration

    def items(self, node: ast.expr, item: Type | None = None, lazy: bool = False) -> Value:
        """What iterating gives, as a list. Unless `lazy`, Python too takes all of it at once."""
        node = primitives.as_generator(self, node)
        if isinstance(node, ast.GeneratorExp) and not lazy:
            return self.comprehension(node, item)
        is_display = isinstance(node, ast.Tuple | ast.List)
        v = self.narrow(self.expr(node, Type("sequence", item or Type()) if is_display else None))
        if v.type.kind == "str":
            v = Value(app("chars", v.term), Type("list", STR))
        elif v.type.kind in MAPPINGS:
            v = Value(app("map fst", v.term), Type("list", v.type.args[0]))
        require(v.type.kind in {*SEQUENCES, "iterator"}, f"cannot iterate over {v.type}")
        if item and not fits(v.type.args[0], item):
            x = Value(self.temporary(), v.type.args[0])
            return self.mapped(x.term, self.delayed(lambda: self.coerce(x, item)), v)
        return v

    def mapped(self, pattern: str, body: Nested, over: Value, flat: bool = False) -> Value:
        f = fun([binder(pattern, over.type.args[0].coq())], body.pure or body.text)
        t = body.type if flat else Type("list", body.type)
        if body.pure:
            return Value(app("flat_map" if flat else "map", f, over.term), t)
        return self.step(f"{'flatM' if flat else 'mapM'} {f} {over.term}", t)

    def pattern(self, target: ast.expr, t: Type, bind: Callable[[str, Type], str]) -> str:
        """Bind the names of a target such as `t, (s, a)`."""
        match target:
            case ast.Name("_"):
                self.types.pop("_", None)
                return "_"
            case ast.Name(name):
                return bind(name, t)
            case ast.Tuple(parts) if t.kind == "pair" and len(parts) == len(t.args):
                pairs = zip(parts, t.args, strict=True)
                return tupled([self.pattern(part, arg, bind) for part, arg in pairs])
        raise UnsupportedError(f"cannot bind a value of type {t} to {ast.unparse(target)}")

    def each(
        self, target: ast.expr, over: Value, body: Callable[[], Value], changing: Sequence[str] = ()
    ) -> tuple[str, Nested]:
        """The pattern for one item, and what is computed from it."""
        patterns = []

        def value() -> Value:
            patterns.append(self.pattern(target, over.type.args[0], self.shadow))
            return body()

        found = self.delayed(value, changing)
        return patterns[0], found

    def require_in_order(self, generators: list[ast.comprehension]) -> None:
        """Before its own `for`, a variable is unbound: Python would not find an outer one."""
        first, *others = generators
        require(not first.is_async, "async is outside the subset")
        early = ast.Tuple([*first.ifs, *(later.iter for later in others[:1])], ast.Load())
        later = mentioned(ast.Tuple([later.target for later in others], ast.Load()))
        hidden = (later - mentioned(first.target)) & mentioned(early)
        require(not hidden, "a variable of a comprehension is used before its `for`")

    def comprehension(self, node: ast.ListComp | ast.GeneratorExp, item: Type | None) -> Value:
        first, *others = node.generators
        self.require_in_order(node.generators)
        over = self.items(first.iter, lazy=True)
        objects = [x for x in self.types if x in mentioned(node) and self.is_mutable(self.types[x])]
        if objects and not first.ifs and not others:
            return self._changing_objects(node.elt, first.target, over, item, objects)

        def inner() -> Value:
            if others:
                return self.comprehension(ast.ListComp(node.elt, others), item)
            return self.expr(node.elt, item)

        if not first.ifs:
            return self.mapped(*self.each(first.target, over, inner), over, flat=bool(others))
        condition = ast.BoolOp(ast.And(), first.ifs)
        pattern, test = self.each(first.target, over, lambda: self.test(condition))
        if test.pure:
            keeps = fun([binder(pattern, over.type.args[0].coq())], test.pure)
            over = Value(app("filter", keeps, over.term), over.type)
            return self.mapped(*self.each(first.target, over, inner), over, flat=bool(others))
        kept = ast.ListComp(node.elt, others) if others else ast.List([node.elt], ast.Load())
        t, nothing = Type("list", item or Type()), ast.List([], ast.Load())
        body = self.each(
            first.target, over, lambda: self.choice(self.test(condition), kept, nothing, t)
        )
        return self.mapped(*body, over, flat=True)

    def _changing_objects(
        self, element: ast.expr, target: ast.expr, over: Value, item: Type | None, names: list[str]
    ) -> Value:
        """A comprehension whose items come from methods of mutable objects."""
        require(not mentioned(target) & set(names), "a comprehension hides a mutable object")
        state = tupled([self.mutate(name) for name in names])

        def with_state() -> Value:
            v = self.expr(element, item)
            return Value(tupled([v.term, state]), v.type)

        pattern, body = self.each(target, over, with_state, names)
        f = fun([binder(pattern, over.type.args[0].coq()), binder(state, "_")], body.text)
        result = self.temporary()
        self.steps.append(Step(tupled([result, state]), f"mapS {f} {over.term} {state}", True))
        return Value(result, Type("list", body.type))

    def lazily(self, node: ast.GeneratorExp, item: Type | None) -> Value:
        """A generator that Python runs later, and perhaps only in part."""
        self.capture(mentioned(node))
        first, *others = node.generators
        over = self.items(first.iter, lazy=True)  # this much is evaluated at once
        name = ast.Name(self.temporary(), ast.Load())
        self.let(name.id, over.term)
        later = ast.ListComp(
            node.elt, [ast.comprehension(first.target, name, first.ifs, 0), *others]
        )
        self.shadow(name.id, Type("list", *over.type.args))
        found = self.delayed(lambda: self.comprehension(later, item))
        t = Type("iterator", *found.type.args)
        return Value(found.pure, t) if found.pure else self.step(f"eagerly ({found.text})", t)

    # Objects and calls

    def receiver(self, node: ast.expr) -> Value:
        """The value before a dot."""
        v = self.read(node.id) if isinstance(node, ast.Name) else self.expr(node)
        v = self.narrow(v)
        return self.coerce(v, v.type.args[0]) if v.type.kind == "union" else v

    def attribute(self, node: ast.Attribute, owner: Value | None = None) -> Value:
        if ast.unparse(node) in self.types:
            return self.read(ast.unparse(node))
        owner = owner or self.receiver(node.value)
        require(owner.type.kind == "record", f"{owner.type} has no attribute {node.attr} here")
        record = self.program.record(owner.type.origin)
        if node.attr not in record.fields:
            require(node.attr in record.properties, f"{node.attr} is not a field or a property")
            return self.method(node, owner, ast.Call(node, [], []))
        variables = dict(zip(record.parameters, owner.type.args, strict=True))
        t = record.fields[node.attr].substituted(variables)
        term = app(record.member(node.attr), owner.term)
        if node.attr in record.properties:  # of a protocol
            return self.step(term, t.args[0])
        return self.step(term, t, can_fail=False) if record.mutable else Value(term, t)

    def method(self, node: ast.Attribute, owner: Value, call: ast.Call) -> Value:
        cls = owner.type.origin
        require(not node.attr.startswith("__"), f"{node.attr} is called by name")
        callee = self.program.function(cls.__module__, f"{cls.__name__}.{node.attr}").instantiated()
        own, *others = callee.parameters
        rest = replace(callee, parameters={name: callee.parameters[name] for name in others})
        given = {own: self.coerce(owner, callee.parameters[own])} | self.arguments(rest, call)
        if not self.is_mutable(owner.type):
            return self.apply(callee, given)
        require(isinstance(node.value, ast.Name), "a mutable object needs a name of its own")
        for argument in [*call.args, *(keyword.value for keyword in call.keywords)]:
            if any(map(self.can_hold_alias, rest.parameters.values())):
                self.shared |= mentioned(argument)
        result = self.apply(callee, given)
        pattern = tupled([result.term, self.mutate(ast.unparse(node.value))])
        self.steps[-1] = replace(self.steps[-1], pattern=pattern)
        return result

    def arguments(self, callee: Callee, call: ast.Call) -> dict[str, Value]:
        require(len(call.args) <= len(callee.parameters), "there are too many arguments")
        nodes = dict(zip(callee.parameters, call.args, strict=False))
        for keyword in call.keywords:
            name = keyword.arg or "**"
            require(name in callee.parameters and name not in nodes, f"{name} is not a parameter")
            nodes[name] = keyword.value
        return {name: self.expr(node, callee.parameters[name]) for name, node in nodes.items()}

    def apply(self, callee: Callee, given: dict[str, Value]) -> Value:
        terms = [callee.head]
        for name, t in callee.parameters.items():
            require(name in given or name in callee.defaults, f"the argument {name} is missing")
            terms.append((given.get(name) or self.literal(callee.defaults[name], t)).term)
        fresh = self.is_mutable(callee.result) and "'new " in callee.head
        if callee.can_fail:
            return self.step(" ".join(terms), callee.result, fresh=fresh)
        return Value(app(*terms), callee.result)

    def closure(self, callee: Callee, given: dict[str, Value], wanted: Type | None) -> Value:
        """A function as a value, with some arguments given by name."""
        require(wanted and wanted.kind == "function", "a function value needs a declared type")
        assert wanted is not None
        *types, result = wanted.args
        names = list(callee.parameters)[: len(types)]
        require(len(names) == len(types) and not set(names) & set(given), "arguments do not match")
        require(all(v.type.kind != "iterator" for v in given.values()), "an iterator is stored")
        values = {name: Value(self.temporary(), t) for name, t in zip(names, types, strict=True)}

        def body() -> Value:
            passed = {name: self.coerce(v, callee.parameters[name]) for name, v in values.items()}
            return self.coerce(self.apply(callee, given | passed), result)

        text = self.delayed(body).text
        if text == " ".join([callee.head, *(v.term for v in values.values())]):
            return Value(app(callee.head), wanted)
        return Value(fun([binder(v.term, v.type.coq()) for v in values.values()], text), wanted)

    def call(self, node: ast.Call, hint: Type | None) -> Value:
        if found := self.global_at(node.func):
            if found.module not in self.program.sources:
                return primitives.call(self, found, node, hint)
            callee = self.program.callee(found.value)
            if hint and hint.origin and hint.origin is callee.result.origin:
                fits(callee.result, hint)
            return self.apply(callee, self.arguments(callee, node))
        if isinstance(node.func, ast.Attribute) and ast.unparse(node.func) not in self.types:
            owner = self.receiver(node.func.value)
            if owner.type.kind != "record":
                return primitives.method(self, owner, node.func.attr, node)
            record = self.program.record(owner.type.origin)
            if node.func.attr not in {*record.fields, *record.properties}:
                return self.method(node.func, owner, node)
            f = self.narrow(self.attribute(node.func, owner))
        else:
            f = self.narrow(self.expr(node.func))
        require(f.type.kind == "function", f"a value of type {f.type} is called")
        parameters = {identifier(str(i)): t for i, t in enumerate(f.type.args[:-1])}
        callee = Callee(f.term, parameters, f.type.args[-1])
        return self.apply(callee, self.arguments(callee, node))
