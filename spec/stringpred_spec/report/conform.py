"""`conform`, with the arguments of its command. It stands here so that the oracle loads late."""

import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from stringpred_spec.formats.console import progress_bar
from stringpred_spec.formats.door import door
from stringpred_spec.language.profiles import Profile

if TYPE_CHECKING:
    from stringpred_spec.oracle import Report


def _leave(number: int, _: object) -> None:
    raise SystemExit(128 + number)


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    """The program under test has its own process group, so only our cleanup can stop it."""
    numbers = [s for s in signal.Signals if s.name in ("SIGTERM", "SIGHUP", "SIGQUIT")]
    fatal = [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]
    fatal *= threading.current_thread() is threading.main_thread()  # no other may set a handler
    try:
        for number in fatal:
            signal.signal(number, _leave)
        yield
    finally:
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)


@door
def conform(
    program: Annotated[
        list[str] | Sequence[str | Path] | Path | None,
        "The program to test, and its arguments.",
        "COMMAND",
    ] = None,
    *arguments: str | Path,
    profile: Profile | str = Profile.QUICK,
    strict: Annotated[bool, "Demand the least symbol of each tie."] = False,
    op: list[str] | str | None = None,
    timeout: Annotated[
        float | None, "Seconds for each reply. By default 20 to 120, by size."
    ] = None,
    shrink_seconds: Annotated[float, "The time for shrinking each failure."] = 10.0,
    request: Annotated[
        list[str] | str | None, "Send only this request. Repeatable.", "JSON"
    ] = None,
    replay: Annotated[Path | str | None, "Send only the requests in this file."] = None,
    save_to: Annotated[Path | str, "The directory for failing inputs that are long."] = Path(),
) -> "Report":
    """Test a program against the reference, and show the smallest input that it gets wrong."""
    from stringpred_spec.oracle import conformance
    from stringpred_spec.oracle.replays import read_replay, read_request

    requests = read_replay(Path(replay)) if replay else []
    requests += [read_request(text) for text in request or ()]
    with _unwinding_on_signals(), progress_bar("Testing") as progress:
        return conformance.conform(
            [*(program or ()), *arguments],  # type: ignore[misc]
            profile=profile,
            strict=strict,
            ops=op or (),
            timeout=timeout,
            shrink_seconds=shrink_seconds,
            replay=requests or None,
            save_to=save_to,
            progress=progress,
        )
