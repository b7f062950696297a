"""Progress and warnings, which go to standard error. Whatever a user typed is shown as it is."""

import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, redirect_stdout
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.console import Console

log = logging.getLogger("stringpred")
"""How an input was read is logged as `info`. The command line shows that."""


@cache
def console(stderr: bool = False) -> "Console":
    from rich.console import Console

    return Console(markup=False, emoji=False, highlight=False, soft_wrap=True, stderr=stderr)


def printable(text: str) -> str:
    """The text on one line, with control characters written as escapes.

    >>> print(printable("a\\tb"))
    a\\tb
    """
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def warn(message: str) -> None:
    if sys.stderr is not None:
        print(printable(message), file=sys.stderr, flush=True)


def warn_of_unused_base(k: int, used: bool, users: str) -> None:
    if k != 2 and not used:
        warn(f"hint: -k has no effect here; it is the base for {users}")


def prints_aside() -> AbstractContextManager[object]:
    """For running a user's code: what it prints goes to standard error."""
    return redirect_stdout(sys.stderr)


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[..., None]]:
    """A function of (done, total) that draws a bar with the time left, on a terminal only."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield lambda *_, **__: None
        return
    from rich.progress import Progress

    with Progress(console=console(stderr=True), transient=True) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total, **more: bar.update(task, completed=done, total=total, **more)
