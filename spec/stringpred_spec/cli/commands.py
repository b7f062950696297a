"""The commands that are functions of the front door, made from the functions' signatures."""

from collections.abc import Callable
from inspect import Parameter, Signature, getdoc, signature
from typing import Annotated, Any, get_args, get_origin

import typer

import stringpred_spec as front
from stringpred_spec.cli.options import SHARED, JsonOption
from stringpred_spec.cli.output import finish
from stringpred_spec.formats.console import prints_aside
from stringpred_spec.formats.door import Shown, first_type

# A command can be called from Python too, so its parameters keep their released names and places.
_RELEASED_NAMES = {"claims": "names", "all": "everything"}


def _annotation(p: Parameter) -> Any:
    """As typer reads it. None for a parameter that only Python can pass."""
    if get_origin(p.annotation) is not Annotated:
        return SHARED.get(p.name)
    help, *names = get_args(p.annotation)[1:]
    flags = [name for name in names if name.startswith("-")]
    metavar = next((name for name in names if name not in flags), None)
    if p.kind == p.KEYWORD_ONLY or flags:
        flags = flags or ["-" * min(2, len(p.name)) + p.name.replace("_", "-")]
        info = typer.Option(*flags, metavar=metavar, help=help)
    else:
        info = typer.Argument(metavar=metavar, help=help, show_default=False)
    kind = first_type(p.annotation)
    return Annotated[kind | None if p.default is None else kind, info]


def _command(
    function: Callable[..., Shown], newer: str = "", paragraphs: int = 1
) -> Callable[..., None]:
    """Its help is the first paragraphs of the function's docstring. `newer` follow --json."""
    own = {p.name: (p.default, _annotation(p)) for p in signature(function).parameters.values()}
    own = {name: pair for name, pair in own.items() if pair[1]} | {"json": (False, JsonOption)}
    order = sorted(own, key=newer.split().__contains__)
    kind = Parameter.POSITIONAL_OR_KEYWORD
    parameters = Signature(
        [
            Parameter(_RELEASED_NAMES.get(n, n), kind, default=own[n][0], annotation=own[n][1])
            for n in order
        ]
    )

    def command(*arguments: Any, **options: Any) -> None:
        bound = parameters.bind(*arguments, **options)
        bound.apply_defaults()
        given = dict(zip(order, bound.args, strict=True))
        json = given.pop("json")
        try:
            with prints_aside():
                result = function(**given)
        except BaseException as error:
            if answer := getattr(error, "answer", None):
                finish(answer, json)
            raise
        finish(result, json)

    vars(command)["__signature__"] = parameters
    command.__annotations__ = {p.name: p.annotation for p in parameters.parameters.values()}
    command.__doc__ = "\n\n".join((getdoc(function) or "").split("\n\n")[:paragraphs])
    return command


check = _command(front.check, "all imports over size k", paragraphs=2)
conform = _command(front.conform)
count = _command(front.count, "p q")
explain = _command(front.explain)
extremes = _command(front.extremes, "imports over size k")
factorize = _command(front.factorize, "column")
generate = _command(front.generate)
measure = _command(front.measure, "column")
predict = _command(front.predict, "column")
verify = _command(front.verify, "all")
