"""Testing Python code in the process that calls, with the cases and reports of `conform`."""

import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from stringpred.errors import InputError
from stringpred.factors import Copy
from stringpred.protocol import Predictor, run
from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle.alarm import Overdue, time_limit
from stringpred_spec.oracle.conformance import Plan, Replay, examine, replayed
from stringpred_spec.oracle.faults import Fault, Kind
from stringpred_spec.oracle.limits import Limits
from stringpred_spec.oracle.report import Failure, Report
from stringpred_spec.oracle.requests import OPS, require_ops
from stringpred_spec.oracle.wire import PROTOCOL, Message


class ConformanceError(AssertionError):
    """Its text is the report, and `failure` the first thing that went wrong."""

    def __init__(self, report: Report) -> None:
        super().__init__(report)
        self.report = report
        self.failure: Failure = report.failures[0]


def _plain(value: Any) -> Any:
    """A copy in the types of decoded JSON. Floats and booleans stay what they are."""
    if isinstance(value, np.ndarray | np.generic):
        return _plain(value.tolist())
    if isinstance(value, Copy):
        return [_plain(value.source), _plain(value.length)]
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if not isinstance(value, Iterable) or isinstance(value, str | set | frozenset):
        return value
    return [item if type(item) is int else _plain(item) for item in value]


def _predictions(make: Callable[..., Any], word: list[int], *parameters: Any) -> list[Any]:
    predictor = make(*parameters)
    if isinstance(predictor, Predictor):
        return [played.prediction for played in run(predictor, word)]
    predictions = []
    for a in word:
        predictions.append(predictor.predict())
        predictor.update(a)
    return predictions


class _Function:
    """A function in the place of a program."""

    def __init__(self, op: str, function: Callable[..., Any], name: str, limits: Limits) -> None:
        self._op, self._function = OPS[op], function
        self._hello = {"protocol": PROTOCOL, "name": name, "ops": {op: _plain_limits(limits)}}

    def exchange(self, request: Message, seconds: float) -> Any:
        if request["op"] == "hello":
            return {"id": request["id"], **self._hello}
        arguments = [_plain(request.get(key)) for key in self._op.takes]
        try:
            with time_limit(seconds):
                result = _plain(self._function(*arguments))
        except Overdue:
            message = f"no result came within {seconds:g} s: lower max_length, or raise the timeout"
            raise Fault(Kind.HANG, message) from None
        except (Exception, SystemExit) as error:
            trace = traceback.format_exc()
            raise Fault(Kind.CRASH, f"it raised {error!r:.200}", stderr=trace[-2000:]) from None
        keys = self._op.gives
        if isinstance(result, Mapping):
            return {**result, "id": request["id"]}
        values = [result] if len(keys) == 1 else result
        if not isinstance(values, list) or len(values) != len(keys):
            raise Fault(Kind.MALFORMED, f"the result must be ({', '.join(keys)})", result)
        return {"id": request["id"], **dict(zip(keys, values, strict=True))}

    def finish(self) -> None:
        """A function has no end to check."""

    def stop(self, fault: Fault | None = None) -> None:
        """Nor can its state be reset."""


def _plain_limits(limits: Limits) -> Message:
    return {name: _plain(value) for name, value in limits.to_json().items()}


def _describe(requests: Sequence[Message], saved: Path | None) -> str:
    replay = list(requests) if saved is None else str(saved)
    return f"add replay={replay!r} to the call" if requests else ""


def assert_conforms(
    op: str,
    function: Callable[..., Any] | None = None,
    *,
    predictor: Callable[..., Any] | None = None,
    profile: Profile | str = Profile.QUICK,
    strict: bool = False,
    max_length: int | None = None,
    max_sigma: int | None = None,
    max_k: int | None = None,
    measures: Sequence[str] | None = None,
    timeout: float | None = None,
    shrink_seconds: float = 10.0,
    replay: Replay | None = None,
    save_to: Path | str | None = None,
    predictors: Sequence[str] | None = None,
) -> Report:
    """Raise `ConformanceError`, with the smallest failing input, unless the code does `op` right.

    `function` takes the values of a request in the protocol's order, as `hdp(word, sigma, k)`, and
    returns those of the reply; or, to add a `witness`, the reply as a dict. `predictor` takes the
    same without the word, and makes either a `stringpred.Predictor` or an object with `predict()`
    and `update(symbol)`. The limits are those of `hello`. `timeout` is enforced only in the main
    thread, and if no other alarm is set. A function cannot be restarted, so only `conform` shows
    that the state of `step` holds everything.

    >>> from stringpred.lz77 import lz77
    >>> assert_conforms("lz77", lz77, max_length=4).passed
    True
    """
    __tracebackhide__ = True
    require_ops([op])
    code = function if predictor is None else predictor
    if not callable(code) or (function is not None and predictor is not None):
        raise InputError("give either a function, or as predictor= a function that makes one")
    if predictor is not None and OPS[op].gives != ("predictions",):
        raise InputError(f"a predictor is tested as lzp, hdp or plurality, not as {op}")
    lists = (None if names is None else tuple(names) for names in (measures, predictors))
    limits = Limits(max_length, max_sigma, max_k, *lists)
    name = getattr(code, "__name__", type(code).__name__)
    tested = _Function(op, code if predictor is None else partial(_predictions, code), name, limits)
    directory = None if save_to is None else Path(save_to)
    plan = Plan(
        profile, strict, [op], timeout, shrink_seconds, replayed(replay), directory, _describe
    )
    report = examine(tested, plan)
    if not report.passed:
        raise ConformanceError(report)
    return report
