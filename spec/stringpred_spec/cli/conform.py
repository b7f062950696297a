"""`stringpred conform`."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from stringpred_spec.cli.options import JsonOption, ProfileOption
from stringpred_spec.cli.output import print_json, progress_bar
from stringpred_spec.language.profiles import Profile

OpOption = Annotated[
    list[str] | None, typer.Option("--op", help="Only this op, such as lzp. Repeatable.")
]


def _leave(number: int, _: object) -> None:
    raise SystemExit(128 + number)


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    """The program under test has its own process group, so only our cleanup can stop it."""
    numbers = [s for s in signal.Signals if s.name in ("SIGTERM", "SIGHUP", "SIGQUIT")]
    fatal = [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in fatal:
            signal.signal(number, _leave)
        yield
    finally:
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)


def command(
    program: Annotated[
        list[str] | None,
        typer.Argument(metavar="COMMAND", help="The program to test, and its arguments."),
    ] = None,
    profile: ProfileOption = Profile.QUICK,
    strict: Annotated[
        bool, typer.Option("--strict", help="Demand the least symbol of each tie.")
    ] = False,
    op: OpOption = None,
    timeout: Annotated[
        float | None,
        typer.Option("--timeout", help="Seconds for each reply. By default 20 to 120, by size."),
    ] = None,
    shrink_seconds: Annotated[
        float, typer.Option("--shrink-seconds", help="The time for shrinking each failure.")
    ] = 10.0,
    request: Annotated[
        list[str] | None,
        typer.Option("--request", metavar="JSON", help="Send only this request. Repeatable."),
    ] = None,
    replay: Annotated[
        Path | None, typer.Option("--replay", help="Send only the requests in this file.")
    ] = None,
    save_to: Annotated[
        Path, typer.Option("--save-to", help="The directory for failing inputs that are long.")
    ] = Path(),
    json: JsonOption = False,
) -> None:
    """Test a program against the reference, and show the smallest input that it gets wrong."""
    from stringpred_spec.oracle import conform
    from stringpred_spec.oracle.replays import read_replay, read_request

    requests = (read_replay(replay) if replay else []) + [read_request(r) for r in request or ()]
    with _unwinding_on_signals(), progress_bar("Testing") as progress:
        report = conform(
            program or (),
            profile=profile,
            strict=strict,
            ops=op or (),
            timeout=timeout,
            shrink_seconds=shrink_seconds,
            replay=requests or None,
            save_to=save_to,
            progress=progress,
        )
    if json:
        print_json(report.to_json())
    else:
        print(report)
    if not report.passed:
        raise typer.Exit(1)
