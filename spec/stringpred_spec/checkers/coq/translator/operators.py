"""Arithmetic, comparisons, subscripts, and the displays of sets and dicts."""

import ast
from typing import TYPE_CHECKING

from stringpred_spec.checkers.coq.translator.gallina import app, listed, tupled
from stringpred_spec.checkers.coq.translator.source import UnsupportedError, require
from stringpred_spec.checkers.coq.translator.types import (
    BOOL,
    INT,
    MAPPINGS,
    SEQUENCES,
    STR,
    Type,
    Value,
    less_than,
    require_searchable,
)

if TYPE_CHECKING:
    from stringpred_spec.checkers.coq.translator.expressions import Expressions

_INFIX = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*"}
_BY_POSITIVE = {ast.FloorDiv: "/", ast.Mod: "mod", ast.Pow: "^"}
_BITWISE = {ast.BitAnd: "Z.land", ast.BitOr: "Z.lor", ast.BitXor: "Z.lxor"}
_CAN_FAIL = {ast.FloorDiv: "floordiv", ast.Mod: "remainder", ast.Pow: "power"}
_CAN_FAIL |= {ast.LShift: "lshift", ast.RShift: "rshift"}


def negated(v: Value) -> Value:
    if v.term.startswith("(negb "):
        return Value(v.term.removeprefix("(negb ")[:-1], BOOL)
    return Value({"true": "false", "false": "true"}.get(v.term, app("negb", v.term)), BOOL)


def operation(s: "Expressions", node: ast.expr, hint: Type | None) -> Value:
    match node:
        case ast.UnaryOp(ast.USub(), operand):
            return Value(app("-", s.expr(operand, INT).term), INT)
        case ast.BinOp():
            return _binary(s, node, hint)
        case ast.Compare(left, ops, rights):
            return _chain(s, _operand(s, left, ops[0], rights[0]), ops, rights)
        case ast.Subscript(owner, index):
            return _subscript(s, s.narrow(s.expr(owner)), index)
        case ast.JoinedStr([ast.FormattedValue(v, -1, ast.JoinedStr([ast.Constant("b")]))]):
            return Value(app("binary", s.expr(v, INT).term), STR)
        case ast.Set(parts):
            return as_set(s, s.items(ast.List(parts, ast.Load())))
        case ast.SetComp(element, generators):
            return as_set(s, s.comprehension(ast.ListComp(element, generators), None))
        case ast.Dict() | ast.DictComp():
            return _dict(s, node, hint)
    raise UnsupportedError(f"{type(node).__name__} is outside the subset: {ast.unparse(node)}")


def _binary(s: "Expressions", node: ast.BinOp, hint: Type | None) -> Value:
    op = type(node.op)

    def operand(e: ast.expr, like: Type | None) -> Value:
        if isinstance(e, ast.Tuple | ast.List):
            return s.display(e.elts, isinstance(e, ast.List), like or Type("sequence", Type()))
        v = s.narrow(s.expr(e))
        is_count = v.type.kind == "bool" and op in _INFIX
        return Value(app("Z.b2z", v.term), INT) if is_count else v

    a = operand(node.left, hint if hint and hint.kind in SEQUENCES else None)
    b = operand(node.right, a.type if a.type.kind in SEQUENCES else None)
    if a.type.kind in ("tuple", "list", "str"):
        if op is ast.Mult:
            return Value(app("times", a.term, s.coerce(b, INT).term), a.type, fresh=True)
        require(op is ast.Add, "the only operators on sequences are + and *")
        return Value(app(a.term, "++", s.coerce(b, a.type).term), a.type, fresh=True)
    x, y = s.coerce(a, INT).term, s.coerce(b, INT).term
    if op in _INFIX or (op in _BY_POSITIVE and y.isdigit() and int(y) > 0):
        return Value(app(x, {**_INFIX, **_BY_POSITIVE}[op], y), INT)
    if op in _BITWISE:
        return Value(app(_BITWISE[op], x, y), INT)
    require(op in _CAN_FAIL, f"the operator {op.__name__} is outside the subset")
    return s.step(f"{_CAN_FAIL[op]} {x} {y}", INT)


def _operand(s: "Expressions", left: ast.expr, op: ast.cmpop, right: ast.expr) -> Value:
    """The left of a comparison. A display takes its type from the other side."""
    if not isinstance(left, ast.Tuple) or isinstance(right, ast.Tuple):
        return s.expr(left)
    other = s.delayed(lambda: s.expr(right)).type
    return s.expr(left, other.args[0] if type(op) in (ast.In, ast.NotIn) and other.args else other)


def _chain(s: "Expressions", a: Value, ops: list[ast.cmpop], rights: list[ast.expr]) -> Value:
    op, right = ops[0], rights[0]
    if isinstance(op, ast.Is | ast.IsNot):
        require(ast.unparse(right) == "None" and not ops[1:], "`is` compares only with None")
        require(a.type.kind == "option", f"a value of type {a.type} is never None")
        found = Value(app("is_none", a.term), BOOL)
        return found if isinstance(op, ast.Is) else negated(found)
    like = Type("tuple", a.type) if isinstance(op, ast.In | ast.NotIn) else a.type
    b = s.expr(right, like if isinstance(right, ast.Tuple) else None)
    first = _compare(s, a, op, b)
    if not ops[1:]:
        return first
    return s.short_circuit(True, [lambda: first, lambda: _chain(s, b, ops[1:], rights[1:])])


def _compare(s: "Expressions", a: Value, op: ast.cmpop, b: Value) -> Value:
    match op:
        case ast.NotEq():
            return negated(_compare(s, a, ast.Eq(), b))
        case ast.NotIn():
            return negated(_compare(s, a, ast.In(), b))
        case ast.Gt() | ast.GtE():
            return _compare(s, b, ast.Lt() if isinstance(op, ast.Gt) else ast.LtE(), a)
        case ast.Eq():
            t = max(a.type, b.type, key=lambda t: {"option": 2, "union": 1}.get(t.kind, 0))
            x, y = s.coerce(a, t).term, s.coerce(b, t).term
            return Value(app(x, "=?", y) if t.kind == "int" else app(s.program.eqb(t), x, y), BOOL)
        case ast.In():
            b = s.narrow(b)
            require(b.type.kind in {*SEQUENCES, *MAPPINGS, "set"}, f"`in` cannot search {b.type}")
            require_searchable(b.type)
            keys = app("map fst", b.term) if b.type.kind in MAPPINGS else b.term
            item = s.coerce(a, b.type.args[0])
            eqb = s.program.eqb(item.type, hashed=b.type.kind not in SEQUENCES)
            return Value(app("contains", eqb, keys, item.term), BOOL)
    a, strict = s.narrow(a), isinstance(op, ast.Lt)
    x, y = a.term, s.coerce(b, a.type).term
    if a.type.kind == "int":
        return Value(app(x, "<?" if strict else "<=?", y), BOOL)
    if a.type.kind == "symbol" and not strict:
        return Value(app("Nat.leb", x, y), BOOL)
    if a.type.kind == "set" and not strict:
        return Value(app("forallb", app("contains", s.program.eqb(a.type.args[0]), y), x), BOOL)
    less = less_than(a.type)
    return Value(app(less, x, y), BOOL) if strict else negated(Value(app(less, y, x), BOOL))


def _subscript(s: "Expressions", v: Value, index: ast.expr) -> Value:
    t = v.type
    match index:
        case ast.Slice(lower, upper, None) if t.kind in {*SEQUENCES, "str"}:
            ends = [s.expr(end, INT) for end in (lower, upper) if end]
            name = "slice_between" if lower and upper else "slice_from" if lower else "slice_to"
            return Value(app(name, v.term, *(e.term for e in ends)) if ends else v.term, t, True)
        case ast.Constant(int(i)) if t.kind == "pair" and i < len(t.args):
            names = tupled(["t'" if j == i else "_" for j in range(len(t.args))])
            return Value(f"(let '{names} := {v.term} in t')", t.args[i])
        case _ if t.kind in MAPPINGS:
            key = s.expr(index, t.args[0])
            return s.step(f"lookup {s.program.eqb(key.type, True)} {v.term} {key.term}", t.args[1])
    require(t.kind in SEQUENCES, f"a value of type {t} cannot be indexed here")
    return s.step(f"getitem {v.term} {s.expr(index, INT).term}", t.args[0])


def as_set(s: "Expressions", items: Value) -> Value:
    (item,) = items.type.args
    return Value(app("distinct", s.program.eqb(item, True), items.term), Type("set", item), True)


def as_dict(s: "Expressions", items: Value) -> Value:
    (pair,) = items.type.args
    require(pair.kind == "pair" and len(pair.args) == 2, "a dict is made of pairs")
    term = app("dict_of", s.program.eqb(pair.args[0], True), items.term)
    return Value(term, Type("dict", *pair.args), fresh=True)


def _dict(s: "Expressions", node: ast.Dict | ast.DictComp, hint: Type | None) -> Value:
    t = Type("dict", *(hint.args if hint and hint.kind in MAPPINGS else (Type(), Type())))
    pair = Type("pair", *t.args)
    if isinstance(node, ast.DictComp):
        item = ast.Tuple([node.key, node.value], ast.Load())
        return as_dict(s, s.comprehension(ast.ListComp(item, node.generators), pair))
    pieces = [
        listed([s.expr(ast.Tuple([key, value], ast.Load()), pair).term])
        if key
        else s.expr(value, Type("mapping", *t.args)).term
        for key, value in zip(node.keys, node.values, strict=True)
    ]
    if not pieces:
        return Value("[]", t, fresh=True)
    return as_dict(s, Value(app(" ++ ".join(pieces)), Type("list", pair)))
