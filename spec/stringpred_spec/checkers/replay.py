"""Read a case back from text, and evaluate the claim on it.

The text is what `Claim.show` writes: literals, fractions and the reference's data classes. It is
parsed, never run as Python.

>>> parse_arguments("x='ab', R=('a', Copy(source=0, length=3))")
{'x': 'ab', 'R': ('a', Copy(source=0, length=3))}
"""

import ast
import sys
from collections.abc import Callable
from dataclasses import is_dataclass
from fractions import Fraction

from stringpred.errors import InputError
from stringpred_spec.checkers.evidence import Evidence
from stringpred_spec.checkers.tally import Tally
from stringpred_spec.language.domains import Case
from stringpred_spec.language.statement import Claim


def _constructors() -> dict[str, Callable[..., object]]:
    """The data classes of the project that are loaded, as those of any claim in hand are."""
    modules = [m for name, m in list(sys.modules.items()) if name.startswith("stringpred")]
    classes = (c for m in modules for c in vars(m).values() if isinstance(c, type))
    return {"Fraction": Fraction} | {c.__name__: c for c in classes if is_dataclass(c)}


def _value(node: ast.expr | None) -> object:
    match node:
        case ast.Tuple(items):
            return tuple(map(_value, items))
        case ast.List(items):
            return list(map(_value, items))
        case ast.Dict(keys, values):
            return dict(zip(map(_value, keys), map(_value, values), strict=True))
        case ast.Call(ast.Name(name), args, keywords) if name in (known := _constructors()):
            return known[name](*map(_value, args), **_named(keywords))
        case ast.Constant() | ast.UnaryOp():
            return ast.literal_eval(node)
    raise ValueError(f"{ast.unparse(node) if node else '**'} is not a literal")


def _named(keywords: list[ast.keyword]) -> dict[str, object]:
    return {str(keyword.arg): _value(keyword.value) for keyword in keywords}


def parse_arguments(text: str) -> dict[str, object]:
    """`name=value, …` as a dictionary."""
    try:
        match ast.parse(f"case({text})", mode="eval").body:
            case ast.Call(ast.Name(), [], keywords):
                return _named(keywords)
        raise ValueError("each part needs a name")
    except (SyntaxError, ValueError, TypeError, ArithmeticError, RecursionError) as error:
        raise InputError(f"cannot read the case, which looks like x='ab', k=2: {error}") from None


def parse_case(claim: Claim, text: str) -> Case:
    """The inverse of `claim.show`."""
    arguments = parse_arguments(text)
    if set(arguments) != set(claim.parameters):
        raise InputError(f"a case of {claim.id} gives exactly {', '.join(claim.parameters)}")
    return tuple(arguments[name] for name in claim.parameters)


def replay(claim: Claim, text: str) -> Evidence:
    """The evidence of this one case."""
    tally = Tally(claim)
    tally.add(parse_case(claim, text))
    return tally.evidence("replay", f"the one case {text}")
