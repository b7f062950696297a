"""A program written against a release keeps working."""

import inspect
import math
import pickle
import subprocess
import sys
from functools import reduce
from importlib import import_module
from itertools import groupby
from pathlib import Path

import pytest

from spec.released import arguments
from stringpred_spec._moved import MOVED

LINES = (Path(__file__).parent / "released.txt").read_text("utf-8").splitlines()
BY_MODULE = {m: list(rows) for m, rows in groupby(LINES, lambda line: line.partition(":")[0])}


def breaks(written, thing):
    """Why a call that fitted the `written` parameters may not fit `thing`, if it may not."""
    old = inspect.signature(eval(f"lambda {written}: 0", {"inf": math.inf})).parameters
    new = arguments(thing).parameters
    for place, p in enumerate(old.values()):
        q = new.get(p.name)
        if q is None or (q.kind != p.kind and q.kind != q.POSITIONAL_OR_KEYWORD):
            return f"{p.name} is gone"
        if p.kind != p.KEYWORD_ONLY and p.kind != p.VAR_KEYWORD and list(new)[place] != p.name:
            return f"{p.name} has another place"
        if p.default is not p.empty and q.default != p.default:
            return f"{p.name} has another default"
    variadic = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)
    for q in new.values():
        if q.name not in old and q.default is q.empty and q.kind not in variadic:
            return f"{q.name} is required"
    return None


@pytest.mark.parametrize("module", BY_MODULE)
def test_every_released_name_imports_and_takes_its_arguments(module):
    starred = {}
    exec(f"from {module} import *", starred)
    for line in BY_MODULE[module]:
        path, _, written = line.partition(":")[2].partition("(")
        thing = reduce(getattr, path.split("."), import_module(module))
        assert path.partition(".")[0] in starred, line
        assert not written or breaks(written[:-1], thing) is None, line


@pytest.mark.parametrize(
    ("now", "cause"),
    [
        (lambda x, k=2, more=0: 0, None),
        (lambda x: 0, "k is gone"),
        (lambda x, *, k=2: 0, "k is gone"),
        (lambda x, more=0, k=2: 0, "k has another place"),
        (lambda x, k=3: 0, "k has another default"),
        (lambda x, k=2, *, more: 0, "more is required"),
    ],
)
def test_a_break_is_noticed(now, cause):
    assert breaks("x, k=2", now) == cause


@pytest.mark.parametrize("old", MOVED)
def test_every_row_of_the_table_leads_somewhere(old):
    module, _, name = old.partition(":")
    assert getattr(import_module(f"stringpred_spec.{module}"), name or "__all__") is not None
    import_module(f"stringpred_spec.{MOVED[old].partition(':')[0]}")


def test_an_old_path_gives_the_same_objects_in_every_form_of_import():
    program = """
import stringpred_spec
assert stringpred_spec.domains.words is stringpred_spec.words
import stringpred_spec.fast.lz77
from stringpred_spec import solvers
from stringpred_spec.bounds import hdp
from stringpred_spec.formats import results
from stringpred_spec.engines import fast
assert stringpred_spec.fast.lz77_lengths is fast.lz77_lengths
assert solvers.slc("abababab") == 6 and hdp.most_blocks("abba", 2) == 2 and results.__name__
"""
    subprocess.run([sys.executable, "-c", program], check=True)
    assert pickle.loads(b"cstringpred_spec.profiles\nProfile\n.").QUICK == "quick"


@pytest.mark.parametrize("path", ["nothing", "fast.nothing", "formats.nothing"])
def test_a_path_that_never_was_is_not_found(path):
    with pytest.raises(ModuleNotFoundError):
        import_module(f"stringpred_spec.{path}")
