"""Faults that show only at large values, made by a rule, and the share that the claims catch.

The rule: for each function of the reference and each of its variables that has a size, the function
returns a slightly wrong value whenever that size is above a threshold. An integer is its own size,
a collection has its length, and a record that of its largest field. Nothing is left out for being
unreachable or harmless, so the share cannot be 100%.

Each claim runs on some of the cases that `standard` enumerates, to see which faults they would set
off. Then each fault is switched on, and a few of those cases run again. It is caught if one is
refuted or raises. `verify` has more cases, and Hypothesis too, so it catches at least these.

    python tests/faults/thresholds.py [THRESHOLD ...]    # lists the misses; about 6 CPU-minutes
"""

import ast
import copy
import inspect
import pkgutil
import signal
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator, Sized
from contextlib import ExitStack, contextmanager
from dataclasses import fields, is_dataclass
from fractions import Fraction
from importlib import import_module
from itertools import chain
from types import CodeType
from typing import NamedTuple
from unittest.mock import patch

import stringpred
from stringpred_spec.checkers.tally import Tally
from stringpred_spec.language import Also, Profile

HUGE = 2**64
"""This threshold applies only to the parameters that are declared as integers."""

_CASES, _TRIES = 16, 4


class Fault(NamedTuple):
    function: str
    variable: str
    threshold: int


def size(value):
    if isinstance(value, bool) or (isinstance(value, str) and len(value) == 1):
        return None
    if isinstance(value, int):
        return abs(value)
    if isinstance(value, range):
        return max(0, value.stop - value.start)
    if isinstance(value, Sized):
        return len(value)
    if is_dataclass(value) or type(value).__module__.startswith("stringpred."):
        parts = getattr(value, "__dict__", {}).values()
        sizes = [size(part) for part in parts if isinstance(part, int | Sized)]
        return max((s for s in sizes if s is not None), default=None)
    return None


def wrong(value):
    """A value of the same type that differs a little, or the value itself if there is none."""
    match value:
        case bool():
            return not value
        case int() | Fraction() | float():
            return value + 1
        case str() if value:
            return value[:-1] + {"a": "b", "0": "1", "1": "0"}.get(value[-1], "a")
        case tuple() | list() if value:
            others = (v for v in value if type(v) is type(value[-1]) and v != value[-1])
            items = [*value[:-1], next(others, None) or wrong(value[-1])]
            return type(value)(*items) if hasattr(value, "_fields") else type(value)(items)
        case dict() if value:
            return dict(zip(value, wrong(list(value.values())), strict=True))
        case range():
            return value[:-1]
        case Iterator():
            return map(wrong, value)
    if is_dataclass(value):
        for name in (field.name for field in fields(value)):
            if (other := wrong(getattr(value, name))) is not getattr(value, name):
                value = copy.copy(value)
                object.__setattr__(value, name, other)
                break
    return value


class _Probes(ast.NodeTransformer):
    """Passes what a function returns or yields through `_probe`, while the function is armed."""

    def __init__(self, module):
        self.path, self.parameters = [module], {}

    def visit_ClassDef(self, node):
        self.path.append(node.name)
        self.generic_visit(node)
        self.path.pop()
        return node

    def visit_FunctionDef(self, node):
        self.path.append(node.name)
        self.arguments, outer = node.args.args, getattr(self, "arguments", None)
        self.generic_visit(node)
        self.arguments = outer
        self.path.pop()
        return node

    def visit_Return(self, node):
        if node.value is not None:
            name, value = ".".join(self.path), ast.unparse(node.value)
            self.parameters[name] = {
                a.arg: ast.unparse(a.annotation) if a.annotation else "" for a in self.arguments
            }
            text = f"_probe({name!r}, ({value}), locals()) if {name!r} in _armed else ({value})"
            node.value = ast.parse(text, mode="eval").body
        return node

    visit_Yield = visit_Return


def _codes(code):
    for inner in (c for c in code.co_consts if isinstance(c, CodeType)):
        yield inner.co_qualname, inner
        yield from _codes(inner)


def _functions(module):
    members = list(vars(module).values())
    members += [m for c in members if isinstance(c, type) for m in vars(c).values()]
    for member in members:
        for holder in "fget", "func", "__func__":
            member = getattr(member, holder, member)
        member = inspect.unwrap(member) if callable(member) else member
        if inspect.isfunction(member) and member.__code__.co_filename == module.__file__:
            yield member


@contextmanager
def probed(probe, armed):
    """The reference with its probes in. It gives the parameters of each function."""
    parameters = {}
    with ExitStack() as stack:
        for found in pkgutil.walk_packages(stringpred.__path__, "stringpred."):
            module, probes = import_module(found.name), _Probes(found.name.partition(".")[2])
            text = ast.unparse(probes.visit(ast.parse(inspect.getsource(module))))
            codes = dict(_codes(compile(text, module.__file__, "exec", dont_inherit=True)))
            stack.enter_context(patch.dict(vars(module), _probe=probe, _armed=armed))
            for function in _functions(module):
                if "<" not in function.__qualname__:
                    stack.callback(setattr, function, "__code__", function.__code__)
                    function.__code__ = codes[function.__qualname__]
            parameters |= probes.parameters
        yield parameters


def _is_large(claim):
    return ".large_" in claim.test.__module__


def _some_cases(claim):
    """Evenly spaced ones, from the largest down, and more where the claim is about large values."""
    for over in claim.over, *(also.over for also in claim.means(Also)):
        cases = list(over.cases(Profile.STANDARD))
        count = (
            _CASES if _is_large(claim) or (over is not claim.over and len(cases) <= _CASES) else 2
        )
        yield from cases[:: -(len(cases) // count | 1)]


def _forget():
    """What a claim has cached would hide a fault, or outlive it."""
    for name, module in list(sys.modules.items()):
        if name.startswith(("stringpred_spec.paper", "stringpred_spec.language.domains.measures")):
            for member in vars(module).values():
                if hasattr(member, "cache_clear") and member.__name__.islower():
                    member.cache_clear()


class _TooLong(BaseException):
    pass


def _outcome(claim, case, seconds=0):
    """A fault that makes a case run on and on does not count as caught."""

    def stop(*_):
        raise _TooLong

    _forget()
    tally = Tally(claim)
    signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        tally.add(case)
    except _TooLong:
        return "unnoticed"
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return "refuted" if tally.counterexample else "raised" if tally.error else "unnoticed"


def _triggers(claims, thresholds):
    """For every fault, the cases that set it off, each with its cost."""
    armed, largest, sized, triggers = set(), {}, set(), defaultdict(list)
    calls = Counter()

    def note(function, value, variables):
        calls[function] += 1
        if calls[function] > 2000:  # a hot function has shown its sizes by now
            armed.discard(function)
        if calls[function] > 12 and calls[function] % 23:
            return value
        for variable, v in variables.items():
            if (n := size(v)) is not None and n > largest.get((function, variable), -1):
                largest[function, variable] = n
        return value

    cases = [(c, case) for c in claims if c.expected == "checked" for case in _some_cases(c)]
    with probed(note, armed) as parameters:
        for claim, case in cases:
            armed.update(parameters)
            largest.clear()
            calls.clear()
            start = time.process_time()
            assert _outcome(claim, case) == "unnoticed", (claim.id, claim.show(case))
            cost = time.process_time() - start
            sized.update(largest)
            for key, n in largest.items():
                for threshold in (t for t in thresholds if n > t):
                    triggers[Fault(*key, threshold)].append((cost, claim, case))
    reached = {function for function, _ in sized}
    sized |= {(f, v) for f, names in parameters.items() if f not in reached for v in names}
    return {
        Fault(f, v, threshold): triggers[Fault(f, v, threshold)]
        for threshold in thresholds
        for f, v in sorted(sized)
        if threshold < HUGE or parameters[f].get(v) == "int"
    }


def _tries(triggers):
    """The cheapest cases of the claims about large values, and the cheapest of the others."""
    turns, ranked = Counter(), {True: [], False: []}
    for cost, claim, case in sorted(triggers, key=lambda trigger: trigger[0]):
        turns[claim.id] += 1  # so that one claim does not take every turn
        ranked[_is_large(claim)].append((turns[claim.id] * (cost + 0.02), claim, case, 1 + cost))
    best = (sorted(some, key=lambda entry: entry[0])[:_TRIES] for some in ranked.values())
    return [entry[1:] for entry in sorted(chain(*best), key=lambda entry: entry[0])]


def measure(claims, thresholds, keep=lambda fault: True):
    """For each fault: `refuted`, `raised`, `unnoticed`, or `unreached` if no case sets it off."""
    triggers, armed, found = _triggers(claims, thresholds), set(), {}

    def misbehave(function, value, variables):
        return (
            wrong(value) if (size(variables.get(fault.variable)) or 0) > fault.threshold else value
        )

    with probed(misbehave, armed):
        for fault in filter(keep, triggers):
            armed.clear()
            armed.add(fault.function)
            outcomes = (_outcome(*attempt) for attempt in _tries(triggers[fault]))
            missed = "unnoticed" if triggers[fault] else "unreached"
            found[fault] = next((o for o in outcomes if o != "unnoticed"), missed)
    _forget()
    return found


def is_caught(outcome):
    return outcome in ("refuted", "raised")


if __name__ == "__main__":
    from stringpred_spec.paper import all_claims

    thresholds = [int(argument) for argument in sys.argv[1:]] or [50, HUGE]
    found = measure(all_claims(), thresholds)
    for fault, outcome in found.items():
        if not is_caught(outcome):
            print(outcome, *fault)
    for threshold in thresholds:
        counts = Counter(o for fault, o in found.items() if fault.threshold == threshold)
        caught = counts["refuted"] + counts["raised"]
        print(f"above {threshold}: {caught} of {counts.total()} caught, {dict(counts)}")
