"""Compiling an expression. It is run as Python, with `/`, `**` and decimals made exact.

>>> e = Expression("lzp_mistakes(x) <= lzc(x) / 4 + 0.1", "ab")
>>> e("abb"), e.sides("abb")
(False, [('lzp_mistakes(x)', 2), ('lzc(x) / 4 + 0.1', Fraction(17, 20))])
"""

import ast
import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import deepcopy
from fractions import Fraction
from typing import Any

from stringpred.errors import InputError
from stringpred_spec.language.expressions.functions import fast_names, literal_names, rival_names
from stringpred_spec.language.expressions.reals import divide, power

_DECIMAL = re.compile(r"[\d_.]+([eE][-+]?\d{1,6})?")
_OPERATORS = {ast.Div: "_divide", ast.Pow: "_power"}


class _Exact(ast.NodeTransformer):
    """Rewrites what would make a float. `names` gets the values that the result refers to."""

    def __init__(self, source: str) -> None:
        self._source = source
        self.names: dict[str, object] = {"_divide": divide, "_power": power}

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if name := _OPERATORS.get(type(node.op)):
            return ast.Call(ast.Name(name, ast.Load()), [node.left, node.right], [])
        return node

    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        if not isinstance(node.value, float):
            return node
        name = f"_decimal_{len(self.names)}"
        typed = ast.get_source_segment(self._source, node) or ""
        if not _DECIMAL.fullmatch(typed) or float(typed) != node.value:
            raise ValueError(f"{node.value} cannot be read exactly here: write it as a fraction")
        self.names[name] = Fraction(typed)
        return ast.Name(name, ast.Load())


def _operands(node: ast.expr) -> Iterator[ast.expr]:
    """The sides of the comparisons that `and`, `or`, `not` and `if` join."""
    match node:
        case ast.Compare(left, _, rest):
            yield from (left, *rest)
        case ast.BoolOp(_, parts):
            yield from (side for part in parts for side in _operands(part))
        case ast.UnaryOp(ast.Not(), part):
            yield from _operands(part)
        case ast.IfExp(test, then, otherwise):
            yield from (side for part in (test, then, otherwise) for side in _operands(part))


def _is_borrowed(value: object) -> bool:
    """A file's `from math import log2` must not replace the exact one."""
    package = str(getattr(value, "__module__", None) or type(value).__module__).partition(".")[0]
    return package in {
        *sys.stdlib_module_names,
        "mpmath",
        "numpy",
        "scipy",
        "stringpred",
        "sympy",
    } and callable(value)


class Expression:
    """Calling it evaluates one word on the twins. `alphabet` orders the predictors' tie-break.

    Each of `imports` gives the user's names, and its `str` tells a checkpoint where they are from.
    """

    def __init__(
        self, source: str, alphabet: str, imports: Sequence[Callable[[], Mapping[str, Any]]] = ()
    ) -> None:
        self.source, self.alphabet, self.imports = source.strip(), alphabet, tuple(imports)
        ours = literal_names(alphabet) | rival_names(alphabet)
        self._theirs = {
            name: value
            for names in imports
            for name, value in names().items()
            if name not in ours or not _is_borrowed(value)
        }
        try:
            self._tree = ast.parse(self.source, mode="eval").body
            self._fast = self._compile(self._tree, fast_names(alphabet))
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            cause = error.msg if isinstance(error, SyntaxError) else error
            raise InputError(f"{source!r} is not a Python expression: {cause}") from None

    def __reduce__(self) -> tuple[Any, ...]:
        return Expression, (self.source, self.alphabet, self.imports)

    def __call__(self, x: str) -> Any:
        return self._fast(x, len(x))

    @property
    def names(self) -> set[str]:
        return {node.id for node in ast.walk(self._tree) if isinstance(node, ast.Name)}

    @property
    def code(self) -> str:
        """What a call runs, as `Evidence.code` puts it."""
        names = self.names - self._theirs.keys()
        if names & {"slc", "ac"}:
            return "solver"
        fast, literal = fast_names(self.alphabet), literal_names(self.alphabet)
        return "twin" if any(fast.get(n) is not literal.get(n) for n in names) else "literal"

    @property
    def title(self) -> str:
        return self.source + "".join(f" with {names}" for names in self.imports)

    def literal(self, x: str) -> Any:
        """The value on the literal code."""
        return self._compile(self._tree, literal_names(self.alphabet))(x, len(x))

    def sides(self, x: str) -> list[tuple[str, Any]]:
        """The text and value of each side. One that a guard keeps from being evaluated may fail."""
        found: dict[str, Any] = {}
        for side in _operands(self._tree):
            try:
                found[ast.unparse(side)] = self._compile(side, fast_names(self.alphabet))(x, len(x))
            except Exception:
                continue
        return list(found.items())

    def _compile(self, body: ast.expr, names: dict[str, Any]) -> Callable[[str, int], Any]:
        exact = _Exact(self.source)
        tree = ast.parse("lambda x, n: 0", mode="eval")
        assert isinstance(tree.body, ast.Lambda)
        tree.body.body = exact.visit(deepcopy(body))
        code = compile(ast.fix_missing_locations(tree), "<expression>", "eval")
        names = names | rival_names(self.alphabet) | self._theirs
        function: Callable[[str, int], Any] = eval(code, names | exact.names)
        return function
