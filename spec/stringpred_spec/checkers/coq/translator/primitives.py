"""The functions and methods of Python's own library that the subset has."""

import ast
import collections.abc as abc
import inspect
from dataclasses import replace
from typing import TYPE_CHECKING, Protocol

from stringpred_spec.checkers.coq.translator.gallina import app, binder, fun
from stringpred_spec.checkers.coq.translator.operators import as_dict, as_set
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
    less_than,
    require_searchable,
)

if TYPE_CHECKING:
    from stringpred_spec.checkers.coq.translator.expressions import Expressions

_LIBRARIES = ("builtins", "functools", "itertools", "operator")
_CLASSES = {"int": int, "tuple": tuple, "list": list, "str": str, "dict": dict, "range": range}
_CLASSES |= {"sequence": abc.Sequence, "mapping": abc.Mapping}


def name_of(found: Global | None) -> str:
    """As in `len` or `itertools.count`. It is empty for a local name."""
    if found is None:
        return ""
    if found.module in _LIBRARIES:
        home = (getattr(found.value, "__module__", None) or "builtins").removeprefix("_")
        place = home, getattr(found.value, "__qualname__", None)
        native = place == (found.module, found.name) and not inspect.isfunction(found.value)
        require(native, f"{found.name} is not the one of Python's own library")
    return f"{found.module}.{found.name}".removeprefix("builtins.")


def item_of(hint: Type | None) -> Type | None:
    return hint.args[0] if hint and hint.kind in {*SEQUENCES, "iterator"} else None


def as_generator(s: "Expressions", node: ast.expr) -> ast.expr:
    """`map(f, u)` as `(f(a) for a in u)`."""
    match node:
        case ast.Call(func, [ast.Name() as f, over], []) if name_of(s.global_at(func)) == "map":
            a = ast.Name(s.temporary(), ast.Load())
            return ast.GeneratorExp(ast.Call(f, [a], []), [ast.comprehension(a, over, [], 0)])
    return node


def without_strings(s: "Expressions", node: ast.IfExp) -> Value | None:
    """`tuple(x) if isinstance(x, str | bytes | bytearray) else x` has the items of x either way."""
    is_or = isinstance(node.test, ast.BoolOp) and isinstance(node.test.op, ast.Or)
    first, *others = getattr(node.test, "values", []) if is_or else [node.test]
    x = ast.unparse(node.orelse)
    written = ast.unparse(node.body), ast.unparse(first)
    if written != (f"tuple({x})", f"isinstance({x}, str | bytes | bytearray)") or x not in s.types:
        return None
    for name in ("tuple", "isinstance", "str", "bytes", "bytearray"):
        require(name_of(s.global_at(ast.Name(name, ast.Load()))) == name, f"{name} is hidden")
    require(all(s.test(e).term == "false" for e in others), "the types do not settle this test")
    v = s.expr(node.orelse, Type("sequence", Type()))
    return Value(v.term, Type("searchable", *v.type.args))


def call(s: "Expressions", found: Global, node: ast.Call, hint: Type | None) -> Value:
    name, keywords = name_of(found), {keyword.arg: keyword.value for keyword in node.keywords}
    for family in (_numbers, _containers, _iterators, _functions):
        if v := family(s, name, node, keywords, hint):
            return v
    raise UnsupportedError(f"this call of {name} is outside the subset")


_Keywords = dict[str | None, ast.expr]


def _numbers(
    s: "Expressions", name: str, node: ast.Call, keywords: _Keywords, hint: Type | None
) -> Value | None:
    match name, node.args, list(keywords):
        case "len", [e], []:
            v = s.narrow(s.expr(e))
            require(v.type.kind in {*SEQUENCES, *MAPPINGS, "set", "str"}, f"{v.type} has no len")
            return Value(app("len", v.term), INT)
        case "int" | "operator.index", [e], []:
            return s.expr(e, INT)
        case "int", [e, ast.Constant(int(2))], []:
            return s.step(f"int_of_bits {s.expr(e, STR).term}", INT)
        case "str", [e], []:
            return s.step(f"str_of_bit {s.expr(e, INT).term}", STR)
        case "bool", [e], []:
            return s.test(e)
        case "sum", [e], []:
            v = s.items(e)
            if v.type.args[0].kind == "bool":
                return Value(app("sumZ", app("map Z.b2z", v.term)), INT)
            return Value(app("sumZ", s.coerce(v, Type("iterator", INT)).term), INT)
        case "max" | "min", [a, b], []:
            return Value(app(f"Z.{name}", s.expr(a, INT).term, s.expr(b, INT).term), INT)
        case "max" | "min", [e], []:
            return s.step(f"{name}Z {s.items(e, INT).term}", INT)
        case "max", [e], ["default"] if isinstance(keywords["default"], ast.Constant):
            return Value(
                app("max_or", s.expr(keywords["default"], INT).term, s.items(e, INT).term), INT
            )
        case "any" | "all", [ast.GeneratorExp(element, [first, *others])], []:
            return _quantifier(s, name, node, element, first, others)
        case "hasattr", [e, ast.Constant("__index__")], []:
            s.expr(e, INT)
            return Value("true", BOOL)
        case "isinstance", [e, classes], []:
            return _instance(s, s.expr(e), _classes(s, classes))
    return None


def _quantifier(
    s: "Expressions",
    name: str,
    node: ast.Call,
    element: ast.expr,
    first: ast.comprehension,
    others: list[ast.comprehension],
) -> Value:
    """`any` and `all` stop at the first item that settles them."""
    s.require_in_order([first, *others])
    over = s.items(first.iter, lazy=True)
    test = ast.Call(node.func, [ast.GeneratorExp(element, others)], []) if others else element
    for condition in reversed(first.ifs):
        skipped = ast.UnaryOp(ast.Not(), condition)
        test = ast.BoolOp(
            *((ast.And(), [condition, test]) if name == "any" else (ast.Or(), [skipped, test]))
        )
    pattern, body = s.each(first.target, over, lambda: s.test(test))
    f = fun([binder(pattern, over.type.args[0].coq())], body.pure or body.text)
    if body.pure:
        return Value(app("existsb" if name == "any" else "forallb", f, over.term), BOOL)
    return s.step(f"{name}M {f} {over.term}", BOOL)


def _classes(s: "Expressions", node: ast.expr) -> list[type]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr):
        return _classes(s, node.left) + _classes(s, node.right)
    found = s.global_at(node)
    if not (found and isinstance(found.value, type)):
        raise UnsupportedError(f"{ast.unparse(node)} is not a class")
    require(Protocol not in found.value.__bases__, f"{found.name} is a protocol")
    return [found.value]


def _instance(s: "Expressions", v: Value, classes: list[type]) -> Value:
    """`isinstance` tells the members of a union apart, or else is true by the types."""
    t = v.type
    union = t.args[0] if t.kind == "option" else t
    if union.kind == "union" and classes == [union.args[0].origin]:
        return Value(app("is_inr" if union is t else "holds is_inr", v.term), BOOL)
    known = t.origin if t.kind == "record" else _CLASSES.get(t.kind)
    sure = known and (known in classes or (abc.Sequence in classes and t.kind in SEQUENCES))
    require(sure, f"the types do not settle this isinstance of {t}")
    return Value("true", BOOL)


def _containers(
    s: "Expressions", name: str, node: ast.Call, keywords: _Keywords, hint: Type | None
) -> Value | None:
    match name, node.args, list(keywords):
        case "tuple" | "list", [e], []:
            v = s.items(e, item_of(hint))
            return Value(v.term, Type(name, *v.type.args), fresh=True)
        case "range", [_] | [_, _], []:
            ends = ["0", *(s.expr(e, INT).term for e in node.args)]
            return Value(app("range", *ends[-2:]), Type("range", INT))
        case "set", [], []:
            return Value("[]", Type("set", Type()), fresh=True)
        case "set", [e], []:
            return as_set(s, s.items(e))
        case "dict", [e], []:
            v = s.expr(e)
            if v.type.kind in MAPPINGS:
                return Value(v.term, Type("dict", *v.type.args), fresh=True)
            return as_dict(s, s.coerce(v, Type("iterator", Type())))
        case "dict.fromkeys", [e], []:
            keys = as_set(s, s.items(e))
            term = app("map (fun t' => (t', tt))", keys.term)
            return Value(term, Type("dict", *keys.type.args, NONE), fresh=True)
        case "sorted", [e], [] | ["key"]:
            return _sorted(s, s.items(e), keywords.get("key"))
    return None


def _sorted(s: "Expressions", over: Value, key: ast.expr | None) -> Value:
    (item,) = over.type.args
    match key:
        case None:
            f, t = "(fun t' => t')", item
        case ast.Lambda(ast.arguments([], [ast.arg(name)], None, [], [], None, []), body):
            pattern, found = s.each(ast.Name(name, ast.Store()), over, lambda: s.expr(body))
            require(found.pure, "the key of a sort may fail")
            f, t = fun([binder(pattern, item.coq())], found.pure or ""), found.type
        case _:
            raise UnsupportedError("the key of a sort must be a lambda")
    return Value(app("sorted_by", less_than(t), f, over.term), Type("list", item), fresh=True)


def _iterators(
    s: "Expressions", name: str, node: ast.Call, keywords: _Keywords, hint: Type | None
) -> Value | None:
    match name, node.args, [ast.unparse(keyword) for keyword in node.keywords]:
        case "map", _, _ if (generator := as_generator(s, node)) is not node:
            return s.expr(generator)
        case "reversed", [e], []:
            v = s.expr(e, Type("sequence", Type()))
            return Value(app("rev", v.term), Type("iterator", *v.type.args))
        case "enumerate" | "itertools.pairwise", [e], []:
            v = s.items(e, lazy=True)
            pair = Type("pair", INT if name == "enumerate" else v.type.args[0], *v.type.args)
            return Value(app(name.removeprefix("itertools."), v.term), Type("iterator", pair))
        case "zip", [a, b], ["strict=True" | "strict=False" as strict]:
            u, v = s.items(a, lazy=True), s.items(b, lazy=True)
            t = Type("iterator", Type("pair", *u.type.args, *v.type.args))
            if strict == "strict=True":
                return s.step(f"zip_strict {u.term} {v.term}", t)
            return Value(app("combine", u.term, v.term), t)
        case "itertools.product", [e], _ if list(keywords) == ["repeat"]:
            v, n = s.items(e, lazy=True), s.expr(keywords["repeat"], INT)
            return s.step(
                f"product {v.term} {n.term}", Type("iterator", Type("tuple", *v.type.args))
            )
    return None


def _functions(
    s: "Expressions", name: str, node: ast.Call, keywords: _Keywords, hint: Type | None
) -> Value | None:
    match name, node.args, list(keywords):
        case "functools.partial", [f], _ if found := s.global_at(f):
            callee = s.program.callee(found.value)
            return s.closure(callee, s.arguments(callee, ast.Call(f, [], node.keywords)), hint)
        case "functools.reduce", [f, e, initial], []:
            state, item = Type(), Type()
            step = s.expr(f, Type("function", state, item, state))
            over, start = s.items(e, item, lazy=True), s.expr(initial, state)
            return s.step(f"for_ {over.term} (fun a' s' => {step.term} s' a') {start.term}", state)
    return None


def method(s: "Expressions", owner: Value, name: str, node: ast.Call) -> Value:
    """A method that leaves its object as it is."""
    t = owner.type
    match name, node.args, node.keywords:
        case "index" | "count", [e], [] if t.kind in SEQUENCES:
            require_searchable(t)
            a, eqb = s.expr(e, t.args[0]).term, s.program.eqb(t.args[0])
            if name == "index":
                return s.step(f"index_in {eqb} {owner.term} {a}", INT)
            return Value(app("len", app("filter", app(eqb, a), owner.term)), INT)
        case "join", [e], [] if t.kind == "str" and owner.term == "[]":
            return Value(app("concat", s.items(e, STR).term), STR)
        case "items", [], [] if t.kind in MAPPINGS:
            return replace(owner, type=Type("iterator", Type("pair", *t.args)))
        case "values", [], [] if t.kind in MAPPINGS:
            return Value(app("map snd", owner.term), Type("iterator", t.args[1]))
    raise UnsupportedError(f"the method {name} of {t} is outside the subset, or cannot stand here")
