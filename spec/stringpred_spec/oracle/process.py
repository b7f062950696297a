"""A program under test, which may do anything: stall, flood, die, or start other processes.

One loop writes the request and reads both outputs without ever blocking, so no pipe can fill up
and stop the two sides. The program runs in a process group of its own, which is killed at the end,
along with any descendant that was seen to leave it.
"""

import os
import selectors
import signal
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import psutil

from stringpred.errors import InputError
from stringpred_spec.oracle.faults import Fault, Kind
from stringpred_spec.oracle.wire import Message, brief, decode, encode

_STDERR_TAIL = 2000
_CHUNK = 2**16
_TICK = 0.05
_GRACE = 2.0
"""Seconds in which a program may end by itself once its input is closed."""


def _reply_limit(request: Message, line: bytes) -> int:
    """Generous for any right reply, even with the `allowed` lists of the reference."""
    if request["op"] == "step":  # Its size alone fails no state that we can hold.
        return 2**28
    ties = min(len(request.get("word", "a")) * request.get("sigma", 0), 2**25)
    return int(2**20 + 32 * len(line) + 8 * ties)


def _ending(status: int) -> str:
    if status >= 0:
        return f"exited with status {status}"
    return f"was killed by signal {-status} ({signal.strsignal(-status)})"


class _Child:
    """One run of the program."""

    def __init__(self, command: Sequence[str]) -> None:
        pipe = subprocess.PIPE
        try:
            self.process = process = subprocess.Popen(
                command, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except (OSError, ValueError) as error:
            hint = ": give the program and each argument separately" if " " in command[0] else ""
            if os.path.isfile(command[0]) and os.sep not in command[0]:
                hint = f": for the file in this directory, write ./{command[0]}"
            cause = getattr(error, "strerror", error)
            raise InputError(f"cannot run {command[0]} ({cause}){hint}") from None
        assert process.stdin
        assert process.stdout
        assert process.stderr
        self._input, self._output, self._log = process.stdin, process.stdout, process.stderr
        self.unsent, self.output, self.log = memoryview(b""), bytearray(), b""
        self.has_line = self.output_ended = False
        self._descendants: set[Any] = set()
        self._selector = selectors.DefaultSelector()
        for stream in (self._input, self._output, self._log):
            os.set_blocking(stream.fileno(), False)
        for stream in (self._output, self._log):
            self._selector.register(stream, selectors.EVENT_READ)

    def send(self, line: bytes) -> None:
        self.unsent = memoryview(line)
        self._selector.register(self._input, selectors.EVENT_WRITE)

    def _write(self) -> None:
        try:
            self.unsent = self.unsent[os.write(self._input.fileno(), self.unsent[:_CHUNK]) :]
        except BrokenPipeError:
            self.unsent = memoryview(b"")
        if not self.unsent:
            self._selector.unregister(self._input)

    def _read(self, key: selectors.SelectorKey) -> None:
        data = os.read(key.fd, _CHUNK)
        if not data:
            self._selector.unregister(key.fileobj)
        if key.fileobj is self._log:
            self.log = (self.log + data)[-_STDERR_TAIL:]
        else:
            self.output += data
            self.has_line |= b"\n" in data
            self.output_ended |= not data

    def pump(self, until: Callable[[], bool], seconds: float, limit: int) -> None:
        """Move data, until the condition holds, time is up, or the program has ended."""
        deadline, ended = time.monotonic() + seconds, False
        while not until() and len(self.output) <= limit and time.monotonic() < deadline:
            ready = self._selector.select(0 if ended else _TICK if self.reading else 0.002)
            for key, _ in ready:
                with suppress(BlockingIOError):
                    self._write() if key.fileobj is self._input else self._read(key)
            if ended and not ready:
                return
            # A descendant may hold the pipes open, and even keep writing, after the program ends.
            if not ended and (ended := self.process.poll() is not None):
                deadline = min(deadline, time.monotonic() + _GRACE)

    @property
    def reading(self) -> bool:
        return bool(self._selector.get_map())

    def take_line(self) -> bytes:
        line, _, self.output = self.output.partition(b"\n")
        self.has_line = b"\n" in self.output
        return bytes(line)

    def note_descendants(self) -> None:
        if self.process.returncode is None:
            with suppress(psutil.Error):
                self._descendants.update(psutil.Process(self.process.pid).children(recursive=True))

    def is_busy(self) -> bool:
        """Whether it is computing. One that holds back a reply waits for more input."""
        with suppress(psutil.Error):
            root = psutil.Process(self.process.pid)
            return any(p.status() == psutil.STATUS_RUNNING for p in (root, *root.children(True)))
        return False

    def hang_up(self, seconds: float) -> int | None:
        """Close the input, and give the exit status if the program then ends in time."""
        self.note_descendants()
        if self.unsent:
            self._selector.unregister(self._input)
            self.unsent = memoryview(b"")
        self._input.close()
        self.pump(lambda: False, seconds, len(self.output) + 2**20)
        return self.process.poll()

    def kill(self) -> None:
        try:
            self.note_descendants()
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGKILL)
            for descendant in self._descendants:
                with suppress(psutil.Error):
                    descendant.kill()
            self.process.kill()
            self.process.wait()
            for stream in (self._selector, self._input, self._output, self._log):
                stream.close()


class Program:
    """A command that is started when it is first asked something, and again after `stop`."""

    def __init__(self, command: Sequence[str]) -> None:
        if os.name != "posix":
            raise InputError("testing a command needs POSIX process groups: on Windows, use WSL")
        if not command:
            raise InputError("give the command to test, as in: stringpred conform -- ./program")
        self._command = list(command)
        self._child: _Child | None = None

    def exchange(self, request: Message, seconds: float) -> Any:
        """Send one line, and decode the line that comes back."""
        child = self._child = self._child or _Child(self._command)
        line = encode(request).encode() + b"\n"
        limit = _reply_limit(request, line)
        child.send(line)
        child.pump(
            lambda: (child.has_line or child.output_ended) and not child.unsent, seconds, limit
        )
        if request["op"] == "hello":
            child.note_descendants()
        if len(child.output) > limit:
            raise Fault(Kind.OVERSIZED, f"the reply is longer than {limit} bytes")
        if not child.has_line or child.unsent:
            raise self._silence(child, seconds)
        reply = child.take_line()
        try:
            return decode(reply)
        except InputError as error:
            text = reply[:200].decode(errors="backslashreplace")
            message = f"{error}. Standard output is for replies only; log to standard error"
            raise Fault(Kind.MALFORMED, message, text) from None

    def _silence(self, child: _Child, seconds: float) -> Fault:
        """Find out why no whole line came."""
        begun = child.output[:200].decode(errors="backslashreplace") or None
        if child.output_ended or child.process.poll() is not None:
            status = child.hang_up(_GRACE)
            how = "closed its standard output" if status is None else _ending(status)
            return Fault(Kind.CRASH, f"the program {how} without a whole reply", begun)
        if child.unsent:
            return Fault(Kind.HANG, f"the program did not read the request within {seconds:g} s")
        if begun:
            message = f"a reply began, but no newline came in {seconds:g} s: end it, and flush"
            return Fault(Kind.UNFLUSHED, message, begun)
        grace = min(_GRACE, max(seconds, 0.5))
        if not child.is_busy() and child.hang_up(grace) is not None and child.output:
            return Fault(
                Kind.UNFLUSHED,
                "the reply came only when the input was closed: answer each line as it is read,"
                " and flush standard output after it. If it was only late, raise the timeout",
            )
        return Fault(
            Kind.HANG,
            f"no reply came within {seconds:g} s. If the program is only slow, declare a lower"
            " max_length or raise the timeout; if it has answered, flush standard output",
        )

    def finish(self) -> str | None:
        """End the input after the last reply. The result is a remark, if there is one to make."""
        if self._child is None:
            return None
        status = self._child.hang_up(_GRACE)
        if extra := self._child.output.strip()[:200].decode(errors="backslashreplace"):
            raise Fault(Kind.MALFORMED, f"output follows the last reply: {brief(extra)}", extra)
        if status:
            raise Fault(Kind.CRASH, f"at the end of its input the program {_ending(status)}")
        return "the program outlived its input, and was killed" if status is None else None

    def stop(self, fault: Fault | None = None) -> None:
        """Leave no process. A fault is given the exit status and the end of standard error."""
        child, self._child = self._child, None
        if child is None:
            return
        try:
            if fault is not None:
                fault.exit_status = child.hang_up(0.01 if fault.kind == Kind.HANG else _GRACE / 2)
                fault.stderr = child.log.decode(errors="replace")
        finally:
            child.kill()
