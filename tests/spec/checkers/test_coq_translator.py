"""What the translator refuses, and where it says so. Nothing here needs Coq.

In each program, `# here` marks the line that the refusal must name.
"""

import importlib
import operator
import re
from textwrap import dedent

import pytest

import stringpred
from spec.packages import package_of
from stringpred import factors, lzp
from stringpred.index import naive
from stringpred_spec.checkers.coq.generation import Generation
from stringpred_spec.checkers.coq.outline import module
from stringpred_spec.checkers.coq.sources import code, read_sources
from stringpred_spec.checkers.coq.translator import Program, RefusalError, mentioned_names
from stringpred_spec.checkers.coq.translator.gallina import RESERVED

# The bodies of `def f(n: int, a: Symbol, u: list[int]) -> int`, by a phrase of the refusal.
UNKNOWN_FORMS = {
    "Div is outside": "return n / 2  # here",
    "constant 0.5": "return n + 0.5  # here",
    "NamedExpr": "return (m := n)  # here",
    "Lambda": "g = lambda: n  # here",
    "Delete": "del u[0]  # here",
    "With": "with n: pass  # here",
    "Import": "import math  # here",
    "this For": "for i in u: pass  # here\nelse: pass",
    "only TypeError": "try: return u[0]  # here\nexcept IndexError: return 0",
    "call of hash": "return hash(n)  # here",
    "call of random.randrange": "return random.randrange(n)  # here",
    "method sort": "u.sort()  # here",
    "cannot be indexed": "return n[0]  # here",
    "Slice": "return len(u[::2])  # here",
    "global and nonlocal": "return n\nglobal STEP  # here",
    "RuntimeError": "raise RuntimeError('no')  # here",
    "call of itertools.count": "return sum(count())  # here",
    "cannot iterate over set": "for i in set(u): return i  # here",
    "not ASCII": "σ = 1  # here",
}
TYPES = {
    "symbol stands where int": "return a + 1  # here",
    "int stands where symbol": "return sum([a == 77])  # here",
    "symbol is used as a condition": "return 1 if a else 0  # here",
    "isinstance of symbol": "return 1 if isinstance(a, str) else 0  # here",
    r"tuple\[int\] stands where list": "return 1 if u == tuple(u) else 0  # here",
    "settle this test": "tuple(u) if isinstance(u, str | bytes | bytearray) or n else u  # here",
    "bool stands where int": "return len(str(n > 0))  # here",
    "str stands where int": "n = 'n'  # here",
    "has substrings": "x: Word = (a,)\nreturn sum([a in x])  # here",
    "may be a str": "x: Word = (a,)\nreturn x.count(a)  # here",
}
BINDINGS = {
    "m may be unbound": "if n: m = 1\nreturn m  # here",
    "i may be unbound": "for i in u: pass\nreturn i  # here",
    "STEP may be unbound": "return STEP  # here\nSTEP = 2",
    "iterator read before": "v = reversed(u)\nn = sum(v)\nreturn sum(v)  # here",
    "may be read twice": "v = reversed(u)\nfor i in u:\n    n += sum(v)  # here",
    "iterator is stored": "v = (reversed(u), n)  # here",
    "after a closure": "v = (i + n for i in u)\nn = 0  # here\nreturn sum(v)",
    "n changes after": "def g(i: int) -> int: return n\nn = 0  # here\nreturn g(0)",
    "inside a branch or a loop": "for i in u:\n    def g(j: int) -> int: return i  # here",
    "before its `for`": "return len([0 for i in u if n for n in u])  # here",
}
ALIASES = {
    "a parameter": "u.append(n)  # here",
    "a second name": "v = [n]\nw = v\nw.append(n)  # here",
    "the first name": "v = [n]\nw = v\nv[0] = 0  # here\nreturn w[0]",
    "in a tuple": "v = [n]\nw = (v, n)\nv.pop()  # here",
    "in a list": "v = [n]\nw = [v]\nv.extend(u)  # here",
    "an item": "w = [[n]]\nv = w[0]\nv.append(n)  # here",
    "through a call": "v = [n]\nw = same(v)\nv.append(n)  # here",
    "in an object": "v = [n]\nc = Counter(v)\nv.append(n)  # here",
    "in an iterator": "v = [n]\nw = reversed(v)\nv[0] = 0  # here",
    "on one branch": "v = [n]\nif n: v = u\nv.append(n)  # here",
    "in the next turn": "v, w = [n], [u]\nfor i in u:  # here\n    v.append(i)\n    w.append(v)",
    "a dict": "d = {n: n}\ne = d\nd[0] = 0  # here",
    "an object in a list": "c = [Counter(u)][0]\nreturn c.tick()  # here",
}
OTHER_MUTATIONS = {
    "in place": "v = [n]\nv += u  # here",
    "what it runs over": "v = [n]\nfor i in v:  # here\n    v.append(i)",
    "iterator that reads it": "v = [n]\nv.extend(reversed(v))  # here",
    "gets an alias": "c = Counter(u)\nd = c  # here",
    "inside this expression": "c = Counter(u)\nreturn c.tick() if n else 0  # here",
    "method pop": "v = [n]\nreturn len(v) + v.pop()  # here",
    "reads a mutable": "c, v = Counter(u), [n]\nv[c.n] += c.tick()  # here",
    "captures c": "c = Counter(u)\nreturn sum(zip((c.n for i in u), u, strict=True))  # here",
    "frozen|cannot bind": "p = Point(n)\np.x = 0  # here",
}
PRELUDE = """
import functools
import random
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from typing import TypeVar

from icontract import ensure

from stringpred.contracts import SLOW
from stringpred.words import Symbol, Word

STEP = 1

def same(u: list[int]) -> list[int]:
    return u

@dataclass(frozen=True)
class Point:
    x: int

class Counter:
    def __init__(self, u: list[int]) -> None:
        self.u, self.n = u, 0

    def tick(self) -> int:
        self.n += 1
        return self.n
"""
F = "def f(n: int) -> int: return n"
CLASS = "class C{}:  # here\n    {}\ndef f(c: C) -> int: return 0"
FROZEN = f"@dataclass(frozen=True)\n{CLASS}"
REPLACES_A_METHOD = """
class C:  # here
    def __init__(self, n: int, other: Callable[[int], int]) -> None:
        if n > 50:
            self.g = other
        self.n = n
    def g(self, i: int) -> int: return i
def f(c: C) -> int: return c.g(0)
"""
CAPTURES_A_FIELD = """
class C:
    def __init__(self, n: int) -> None:
        self.n = n
        def g(i: int) -> int: return self.n  # here
        self.g = g
def f(c: C) -> int: return c.g(0)
"""
ALIASES_ITSELF = """
@dataclass(frozen=True)
class C:
    x: int
    def __post_init__(self) -> None:
        before = self
        object.__setattr__(self, "x", 0)  # here
        assert before.x
def f(n: int) -> C: return C(n)
"""
MODULES = [
    ("only decorators", f"@functools.cache  # here\n{F}"),
    ("only decorators", f"@ensure(lambda n: n > 0)  # here\n{F}"),
    ("only decorators", f"SLOW = True\n@ensure(lambda n: n > 0, enabled=SLOW)  # here\n{F}"),
    ("f is bound twice", f"{F}\n{F}  # here"),
    ("f is bound twice", f"{F}\nif random.random() < 0: f = same  # here"),
    ("STEP is bound twice", f"def g():\n    global STEP  # here\n{F} + STEP"),
    ("not bound by a plain statement", f"if STEP:\n    {F}  # here"),
    ("f is not what its source binds", f"{F}  # here\nglobals()['f'] = same"),
    ("not the function written here", f"{F}  # here\nf.__code__ = same.__code__"),
    ("K is not what its source binds", f"K = 1  # here\nglobals()['K'] = 2\n{F} + K"),
    ("bound at run time", f"globals()['len'] = sum\n{F} + len([n])  # here"),
    ("or a literal constant", f"K = random.randrange(2)  # here\n{F} + K"),
    ("or a literal constant", f"SEEN = []  # here\n{F} + len(SEEN)"),
    ("annotation is missing", "def f(n) -> int: return n  # here"),
    ("type float is outside", "def f(n: float) -> int: return 0  # here"),
    ("only plain parameters", "def f(*n: int) -> int: return 0  # here"),
    ("mutually recursive", f"{F} + g(n)  # here\ndef g(n: int) -> int: return f(n)"),
    ("inherits", CLASS.format("(Point)", "pass")),
    ("__eq__ changes", CLASS.format("", "def __eq__(self, other): return True")),
    ("x changes how", CLASS.format("", "x = functools.cached_property(same)")),
    ("only class decorator", "@dataclass\n" + CLASS.format("", "x: int")),
    ("field is not plain", f"NO = field(compare=False)\n{FROZEN.format('', 'x: int = NO')}"),
    ("dataclass is not plain", f"{FROZEN.format('', 'x: int')}\ndel C.__eq__"),
    ("T may be None", "T = TypeVar('T')\ndef f(v: T) -> T | None: return v  # here"),
    ("__init__ replaces g", REPLACES_A_METHOD),
    ("captures self.n", CAPTURES_A_FIELD),
    ("self is mutated, but may have an alias", ALIASES_ITSELF),
]


def refusal_of(tmp_path, text):
    """The reason, once the file and the line are seen to be right."""
    text = PRELUDE + text + "\n"
    with package_of(tmp_path, text) as package, pytest.raises(RefusalError) as refused:
        Program(package).translate("Py_code.f")
    [line] = [i for i, row in enumerate(text.splitlines(), 1) if row.endswith("# here")]
    assert f"{tmp_path / package / 'code.py'}:{line}: " in str(refused.value)
    return refused.value.reason


def function(body):
    lines = ["def f(n: int, a: Symbol, u: list[int]) -> int:", *body.splitlines(), "return 0"]
    return "\n    ".join(lines)


@pytest.mark.parametrize(
    ("cause", "body"), (UNKNOWN_FORMS | TYPES | BINDINGS | OTHER_MUTATIONS).items()
)
def test_a_body_outside_the_subset_is_refused_with_file_and_line(tmp_path, cause, body):
    assert re.search(cause, refusal_of(tmp_path, function(body)))


@pytest.mark.parametrize("alias", ALIASES)
def test_a_value_that_may_have_an_alias_is_not_mutated(tmp_path, alias):
    assert "may have an alias" in refusal_of(tmp_path, function(ALIASES[alias]))


@pytest.mark.parametrize(("cause", "text"), MODULES)
def test_a_definition_outside_the_subset_is_refused_with_file_and_line(tmp_path, cause, text):
    assert cause in refusal_of(tmp_path, text)


def test_a_source_edited_after_its_import_is_refused(tmp_path):
    with package_of(tmp_path, F) as package:
        importlib.import_module(f"{package}.code")
        (tmp_path / package / "code.py").write_text(f"{F} + 1")
        with pytest.raises(RefusalError, match="not the function written here"):
            Program(package).translate("Py_code.f")


@pytest.mark.parametrize(
    ("owner", "name", "blamed"),
    [
        (lzp, "predict", "stringpred.lzp.predict"),
        (lzp, "word_length", "stringpred.lzp.word_length"),
        (factors, "entry_length", "stringpred.factors.entry_length"),
        (naive, "MAX_NAIVE_LENGTH", "stringpred.index.naive.MAX_NAIVE_LENGTH"),
        (naive.NaiveIndex, "lce", "stringpred.index.naive.NaiveIndex.lce"),
        (factors.Copy, "__eq__", "stringpred.factors.Copy"),
    ],
)
def test_a_patch_anywhere_below_an_algorithm_is_refused(monkeypatch, owner, name, blamed):
    monkeypatch.setattr(owner, name, lambda *_: 0)
    with pytest.raises(RefusalError) as refused:
        Program().translate("Py_lzp.lzp")
    assert refused.value.function == blamed


@pytest.mark.parametrize(
    ("package", "name", "other", "translated"),
    [
        (stringpred, "mistakes", stringpred.best_mistakes, "Py_protocol.mistakes"),
        (stringpred.index, "ipc", stringpred.index.ipm, "Py_lzp.lzp"),
    ],
)
def test_a_package_must_offer_the_function_that_is_proved(
    monkeypatch, package, name, other, translated
):
    monkeypatch.setattr(package, name, other)
    with pytest.raises(RefusalError, match=f"{package.__name__}.{name} is not the {name} defined"):
        Program().translate(translated)


@pytest.mark.parametrize("other", ["operator.neg", "functools.wraps(operator.index)(lambda n: 0)"])
def test_a_library_that_any_module_patches_is_refused(monkeypatch, tmp_path, other):
    monkeypatch.setattr(operator, "index", operator.index)  # to be put back
    with package_of(tmp_path, f"import operator\n{F} + operator.index(n)") as package:
        patch = f"import functools, operator\noperator.index = {other}"
        (tmp_path / package / "patch.py").write_text(patch)
        with pytest.raises(RefusalError, match="index is not the one of Python's own library"):
            Program(package).translate("Py_code.f")


def test_comments_docstrings_and_contracts_leave_the_translation_as_it_is(tmp_path):
    def translation(text):
        with package_of(tmp_path, PRELUDE + dedent(text)) as package:
            program = Program(package)
            program.translate("Py_code.f")
            return program.definitions

    commented = '''
        @ensure(lambda n, result: result == n, enabled=SLOW)
        def f(n: int) -> int:
            """The identity."""
            # as it is
            return n
    '''
    assert translation(commented) == translation(F) != translation(f"{F} + 0")


def test_all_that_the_proofs_mention_is_translated():
    generation = Generation(read_sources() | {"A.v": "Py_lzp.lzp Py_hdp.hdp"})
    assert generation.failures == {}
    assert {"generated/Py_index_search.v", "generated/Py_bits.v"} <= set(generation.files)


def test_no_default_argument_is_left_out_of_the_statements():
    """A statement that passes every argument says nothing of the call that users make."""
    sources = read_sources()
    generated = Generation(sources).files.items()
    short_calls = {
        f"{module(path)}.{name}"
        for path, text in generated
        for name in re.findall(r"Definition (\S+'defaults)", text)
    }
    stated = " ".join(code(text) for path, text in sources.items() if "proofs/" not in path)
    assert short_calls
    assert short_calls <= set(mentioned_names(stated))


def test_no_python_name_can_hide_one_of_the_run_time():
    text = code(read_sources()["python/Python.v"])
    names = re.findall(r"\b(?:Definition|Fixpoint|Inductive|Class|Notation) +(\w+)", text)
    assert len(names) > 50
    assert set(names) <= RESERVED
