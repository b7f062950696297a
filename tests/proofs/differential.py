"""Make the same call in CPython and in Coq, and find the calls on which they differ."""

import copy
import functools
import inspect
import subprocess
from collections import Counter
from dataclasses import dataclass
from graphlib import TopologicalSorter
from itertools import zip_longest

from stringpred_spec.checkers.coq.outline import Outline
from stringpred_spec.checkers.coq.sources import read_sources
from stringpred_spec.checkers.coq.translator.gallina import qualified

FUEL = 400
PRELUDE = """
From Stringpred Require Import Python.
Open Scope Z_scope.
#[local] Existing Instance shipped.
Ltac same n := tryif assert_succeeds (vm_compute; reflexivity) then idtac "agrees" n else
  tryif (vm_compute; match goal with |- Undefined = _ => idtac end) then idtac "undefined" n
  else idtac "differs" n.
"""


def name_of(function):
    return qualified(function.__module__, function.__qualname__)


class Terms:
    """Python's values as Coq's terms, by the types that a translated program gives them."""

    def __init__(self, program):
        self.program = program

    def of(self, value, t):
        match t.kind:
            case "int":
                return f"({value:d})"
            case "symbol":
                return f"{value:d}%nat"
            case "bool":
                return {True: "true", False: "false"}[value]
            case "none":
                return {None: "tt"}[value]
            case "str":
                return self._list(f'"{c}"%char' for c in value)
            case "hashable":
                return self._hashable(value)
            case "option":
                return "None" if value is None else f"(Some {self.of(value, t.args[0])})"
            case "union":
                is_record = isinstance(value, t.args[0].origin)
                return f"(inr {self.of(value, t.args[0])})" if is_record else f"(inl {value:d}%nat)"
            case "pair":
                return f"({', '.join(map(self.of, value, t.args))})"
            case "dict" | "mapping":
                key, item = t.args
                return self._list(
                    f"({self.of(k, key)}, {self.of(v, item)})" for k, v in value.items()
                )
            case "function":
                return self._function(value, t)
            case "record":
                return self._record(value, t)
        assert t.kind in ("sequence", "iterator") or type(value).__name__ == t.kind
        return self._list(self.of(item, t.args[0]) for item in value)

    def _list(self, terms):
        return f"[{'; '.join(terms)}]"

    def _hashable(self, value):
        if isinstance(value, tuple):
            return f"(HPair {' '.join(map(self._hashable, value))})"
        return f"(HInt ({value}))" if isinstance(value, int) else f"(HOther {ord(value)})"

    def _record(self, value, t):
        record = self.program.record(type(value))
        known = dict(zip(record.parameters, t.args, strict=True))
        fields = (
            self.of(getattr(value, x), f.substituted(known)) for x, f in record.fields.items()
        )
        term = f"({record.member('mk')} {' '.join(fields)})"
        return term if t.origin is record.cls else f"({self._view(record.cls, t)} {term})"

    def _view(self, cls, t):
        return f"{self.program.view(cls, t.origin)} {FUEL}"

    def _function(self, value, t):
        if value is len:
            return "(fun u => Ok (len u))"
        function, given = value, {}
        if isinstance(value, functools.partial):
            function, given = value.func, value.keywords
        callee = self.program.callee(function)
        free = [f"x{i}" for i in range(len(t.args) - 1)]
        terms = [
            x or self.of(given[name], parameter)
            for x, (name, parameter) in zip_longest(free, callee.parameters.items())
        ]
        call = f"{callee.head.replace(' fuel', f' {FUEL}')} {' '.join(terms)}"
        if isinstance(function, type):
            call = f"v <- {call} ;; Ok ({self._view(function, t.args[-1])} v)"
        return f"(fun {' '.join(free)} => {call})"


@dataclass(frozen=True)
class Call:
    """A term, and what CPython made of the same call."""

    function: str
    term: str
    expected: str


def called(terms, function, arguments, variables=()):
    """Run a function, a method or a class on copies of the arguments."""
    program = terms.program
    if isinstance(function, type):
        callee = program.callee(function)
        types, result = callee.parameters.values(), callee.result
    else:
        callee = program.function(function.__module__, function.__qualname__)
        *types, result = (
            t.substituted(dict(variables)) for t in (*callee.parameters.values(), callee.result)
        )
    name = callee.head.split()[0]
    term = " ".join([f"{name} {FUEL}", *map(terms.of, arguments, types)])
    own = copy.deepcopy(arguments)
    try:
        value = inspect.unwrap(function)(*own)
        value = list(value) if result.kind == "iterator" else value
    except RecursionError:
        return Call(name, term, "NoFuel")
    except (ValueError, LookupError, ArithmeticError, AssertionError) as error:
        return Call(name, term, f"Raise {type(error).__name__}")
    if name.endswith("__post_init__"):
        value, result = own[0], types[0]
    if result.kind == "record" and result.origin.__name__ == "Predictor":
        # Functions cannot be compared. Calls that take this predictor test its members.
        initial = terms.of(value.initial, result.args[0])
        return Call(name, f"(P <- {term} ;; Ok (Py_protocol.Predictor'initial P))", f"Ok {initial}")
    answer = terms.of(value, result)
    if "self" in callee.parameters and program.record(type(own[0])).mutable:
        answer = f"({answer}, {terms.of(own[0], types[0])})"
    return Call(name, term, f"Ok {answer}")


def compare(program, calls, directory):
    """How many calls ended in each way. Coq may be `Undefined` only where Python raises."""
    files = {"Python": read_sources()["python/Python.v"], **program.files()}
    goals = [
        f"Goal {call.term} = {call.expected}. same {i}. Abort." for i, call in enumerate(calls)
    ]
    imports = f"From Stringpred Require {' '.join(files)}."
    files["Calls"] = "\n".join([imports, PRELUDE, *goals])
    for name in TopologicalSorter(Outline(files).imports).static_order():
        (directory / f"{name}.v").write_text(files[name], encoding="utf-8")
        command = ["coqc", "-q", "-noglob", "-Q", ".", "Stringpred", f"{name}.v"]
        done = subprocess.run(command, cwd=directory, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr
    verdicts = done.stdout.split()[::2]
    outcomes = Counter()
    for call, verdict in zip(calls, verdicts, strict=True):
        raises = call.expected.startswith("Raise")
        assert verdict == "agrees" or (verdict == "undefined" and raises), (verdict, call)
        outcomes[verdict if verdict == "undefined" else call.expected.split()[raises]] += 1
    return outcomes
