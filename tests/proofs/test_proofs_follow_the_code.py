"""A change of behaviour takes `proved` away, however rare its trigger, and a comment does not.

Each test edits a copy of the reference, and checks the proofs in a process that imports the copy.
The files compiled for the unedited reference are reused where their text is the same.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import stringpred

LZP, HDP = "lzp_mistake_bound_code", "hdp_mistake_bound_in_states"
LZP_STATE, HDP_STATE = "lzp_state_bound", "hdp_state_bound"

# The comparison with the model gets no word longer than 1, so the proofs alone must notice.
CHECK = """
import json, sys
from pathlib import Path
from stringpred_spec.checkers.coq.correspondence import Scope
from stringpred_spec.checkers.coq.pipeline import examine
report = examine(sys.argv[1:], scope=Scope(1, 1, 0, 1), directory=Path("compiled"))
print(json.dumps({name: report.failures.get(name) for name in report.literal}))
"""


def causes(home, *statements):
    """Why each statement is not proved of the reference in this folder. None if it is."""
    path = os.pathsep.join([str(home), *filter(None, [os.environ.get("PYTHONPATH")])])
    done = subprocess.run(
        [sys.executable, "-B", "-c", CHECK, *statements],
        cwd=home,
        env=os.environ | {"PYTHONPATH": path},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    found = json.loads(done.stdout)
    return [found[name] for name in statements]


@pytest.fixture(scope="module")
def unedited(tmp_path_factory):
    home = tmp_path_factory.mktemp("unedited")
    caches = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(stringpred.__file__).parent, home / "stringpred", ignore=caches)
    (home / "compiled").mkdir()
    assert causes(home, LZP, HDP, LZP_STATE, HDP_STATE) == [None] * 4
    return home


@pytest.fixture
def home(unedited, tmp_path):
    return shutil.copytree(unedited, tmp_path / "edited")


def insert(home, function, before, line):
    """Put a line before the first one of a function that starts with `before`."""
    module, _, name = function.partition(":")
    file = home / "stringpred" / f"{module.replace('.', '/')}.py"
    lines = file.read_text(encoding="utf-8").splitlines()
    header = f"def {name.rpartition('.')[2]}("
    start = next(i for i, text in enumerate(lines) if text.lstrip().startswith(header))
    i = next(i for i in range(start, len(lines)) if lines[i].lstrip().startswith(before))
    lines.insert(i, lines[i][: -len(lines[i].lstrip())] + line)
    file.write_text("\n".join(lines) + "\n", encoding="utf-8")


FAULTS = [
    (LZP, "lzp:predict", "index = build", "if length > 10**6: return alphabet[0]"),
    (LZP, "lzp:update", "if match is", "if pos == 31415: return (*R, a)"),
    (LZP, "index.search:ipc", "return r_end", "if r_end - r_start > 20000: return 1"),
    (LZP, "index.naive:NaiveIndex.lce", "return k", "if k == 9000: return k - 1"),
    (
        LZP,
        "factors:entry_length",
        "return",
        "if isinstance(entry, Copy) and entry.source == 777: return 2",
    ),
    (LZP, "protocol:winners", "return", "if most == 4096: return tuple(alphabet)"),
    (LZP_STATE, "bits:gamma", "return", "if v == 2**40: return '0' * v"),
    (HDP, "hdp:update", "full = u[j]", "if j == 25: break"),
    (HDP, "hdp:versions", "V = V_next", "if len(V_next) > 10**5: break"),
    (HDP, "words:index_of", "return", "if len(alphabet) == 1234: return 0"),
    (HDP, "arithmetic:exact", "return", "if n == 10**30: return 0"),
    (HDP_STATE, "dictionaries:encode", "size = len(dict", "if size == 5000: bits += bits"),
]


@pytest.mark.parametrize(
    ("statement", "function", "before", "line"), FAULTS, ids=[f[1] for f in FAULTS]
)
def test_a_rare_fault_breaks_the_proof_about_its_function(home, statement, function, before, line):
    insert(home, function, before, line)
    [cause] = causes(home, statement)
    blamed = cause.removeprefix("the proof about ").partition(" fails, in ")[0].split(" or ")
    assert f"stringpred.{function.replace(':', '.')}" in blamed


def test_a_function_that_is_refused_is_named_and_costs_only_its_own_theorems(home):
    insert(home, "hdp:versions", "V = V_next", "V_next.sort()")
    of_lzp, of_hdp = causes(home, LZP, HDP)
    assert of_lzp is None
    assert of_hdp.startswith(f"stringpred.hdp.versions cannot be translated: {home}")


def test_a_comment_and_a_docstring_change_nothing(home):
    insert(home, "lzp:predict", "index = build", "# if length > 50: return alphabet[0]")
    insert(home, "factors:entry_length", '"""', '"""A new docstring."""')
    assert causes(home, LZP) == [None]
