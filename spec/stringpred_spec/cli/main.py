"""The `stringpred` command. Exit status: 0 as expected, 1 a check failed, 2 bad input."""

import io
import os
import re
import sys
from contextlib import suppress
from importlib import import_module
from importlib.metadata import version
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from stringpred.errors import InputError
from stringpred_spec.cli import commands
from stringpred_spec.formats.console import printable

_CLOSED_PIPE = 141
"""What a shell reports for a program that SIGPIPE ended."""

_EXAMPLES = {
    "Check the paper": (
        "verify lzp-mistake-bound --profile quick --method enumeration",
        "check --expr 'lzc(x) <= slc(x)' --min-length 2 --max-length 6",
        "extremes --expr 'lzp_mistakes(x)' --max-length 8",
        "explain thm-4.1",
        "report --out site",
    ),
    "Work with a word": (
        "predict abaababaabaab --predictor hdp",
        "factorize abaababaabaab",
        "measure slc abaababaabaab --certificate proof.json",
        "recheck proof.json",
        "count lzc -n 8",
        "generate thue-morse -n 32",
    ),
    "Test an implementation": (
        "conform --op lz77 -- ./my-program",
        "serve --schema",
        "vectors --op lz77 --out vectors.json",
    ),
}
"""By panel of the help, an example of each command."""


class _BareFlags:
    """Typer would show `<bool>` beside a flag, as if it took a value."""

    def get_params(self, ctx: Any) -> Any:
        parameters = super().get_params(ctx)  # type: ignore[misc]
        for flag in (p for p in parameters if getattr(p, "is_flag", False)):
            flag.metavar = ""
        return parameters


class _Command(_BareFlags, TyperCommand): ...


class _Group(_BareFlags, TyperGroup): ...


app = typer.Typer(
    cls=_Group,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode="markdown",
    context_settings={"help_option_names": ["-h", "--help"]},
)
for _panel, _examples in _EXAMPLES.items():
    for _example in _examples:
        _name = _example.split()[0]
        _command = vars(commands).get(_name) or import_module(f"{__package__}.{_name}").command
        _epilog = f"Example: `stringpred {_example}`"
        app.command(_name, cls=_Command, rich_help_panel=_panel, epilog=_epilog)(_command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"stringpred {version('stringpred')}")
        raise typer.Exit


@app.callback()
def _root(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    """The checked reference for V. Kosoy, "Stringological sequence prediction I"."""


def _run(arguments: list[str] | None) -> int:
    if sys.stdout is None:
        raise InputError("standard output is closed")
    try:
        status = app(arguments, prog_name="stringpred", standalone_mode=False)
    except SystemExit as end:
        if isinstance(end.__context__, BrokenPipeError):  # typer and rich would make it status 1
            raise end.__context__ from None
        raise
    sys.stdout.flush()
    return int(status or 0)


def _usage_error(error: typer.TyperException) -> str:
    """Typer's message on one line. It is empty if the help was shown in its place."""
    message = " ".join(error.format_message().split()).replace("Value error, ", "")
    if re.match(r"No such option: -[0-9]", message):
        return f"{message}. Put -- before a word that starts with a minus sign"
    return message


def _refuse(cause: str) -> int:
    if cause:
        with suppress(OSError):
            print(f"error: {printable(cause)}", file=sys.stderr)
    return 2


def _drop_output() -> None:
    """What is still buffered would fail again when Python exits."""
    if sys.__stdout__ is not None:
        try:
            sys.__stdout__.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.__stdout__.fileno())


def main(arguments: list[str] | None = None) -> None:
    """Run a command, and end with SystemExit."""
    sys.set_int_max_str_digits(0)  # integers are exact at any size
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        status = _run(arguments)
    except InputError as error:
        status = _refuse(str(error))
    except typer.TyperException as error:
        status = _refuse(_usage_error(error))
    except OSError as error:
        _drop_output()
        place = error.filename or "the output"
        gone = isinstance(error, BrokenPipeError)
        status = _CLOSED_PIPE if gone else _refuse(f"cannot use {place}: {error.strerror or error}")
    sys.exit(status)
