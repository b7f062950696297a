"""A checkpoint covers all of the user's code that ran, whenever and wherever it was imported."""

import os
import shutil
import subprocess
import sys

import pytest

from stringpred_spec.checkers.sweep import users_code
from stringpred_spec.checkers.sweep.driver import Driver
from stringpred_spec.checkers.sweep.workers import ShardError

CLAIM = '''
import multiprocessing, pathlib, runpy, time
from stringpred_spec import claim, words

@claim("lazy", over=words(binary=7, wide=0))
def lazy(x):
    """The helper agrees."""
    {body}
'''
LAZY = "from helper import holds; return holds(x)"


def check(folder, checkpoint, jobs=1):
    command = [sys.executable, "-B", "-m", "stringpred_spec", "check", str(folder / "mine.py")]
    command += ["--checkpoint", str(checkpoint), "--jobs", str(jobs), "--method", "sweep"]
    path = os.pathsep.join([str(folder / "lib"), os.environ.get("PYTHONPATH", "")])
    environment = os.environ | {"PYTHONPATH": path}
    return subprocess.run(command, capture_output=True, text=True, env=environment)


def project(folder, body, helper):
    (folder / helper).parent.mkdir(parents=True, exist_ok=True)
    (folder / helper).write_text("def holds(x): return True\n")
    (folder / "mine.py").write_text(CLAIM.format(body=body))


@pytest.mark.parametrize(
    ("body", "helper", "jobs"),
    [
        (LAZY, "helper.py", 1),
        ("from deep.helper import holds; return holds(x)", "lib/deep/helper.py", 1),
        ("return runpy.run_path(pathlib.Path(__file__).with_name('h.py'))['holds'](x)", "h.py", 1),
        (
            f"if not multiprocessing.parent_process(): return not time.sleep(0.03)\n    {LAZY}",
            "helper.py",
            2,
        ),
    ],
    ids=["in the function", "on the path", "never a module", "only in a worker"],
)
def test_an_edit_to_a_helper_is_refused(body, helper, jobs, tmp_path):
    project(tmp_path, body, helper)
    checkpoint = tmp_path / "c.json"
    assert [check(tmp_path, checkpoint, jobs).returncode for _ in range(2)] == [0, 0]
    before = checkpoint.read_bytes()
    (tmp_path / helper).write_text("def holds(x): return False\n")
    done = check(tmp_path, checkpoint, jobs)
    assert (done.returncode, checkpoint.read_bytes()) == (2, before)
    assert f"{tmp_path / helper} has changed" in done.stderr


def test_it_is_the_helper_that_would_be_imported_now_that_counts(tmp_path):
    project(tmp_path / "one", LAZY, "helper.py")
    assert check(tmp_path / "one", tmp_path / "c.json").returncode == 0
    shutil.copytree(tmp_path / "one", tmp_path / "two")
    (tmp_path / "two/helper.py").write_text("def holds(x): return False\n")
    assert check(tmp_path / "two", tmp_path / "c.json").returncode == 2


def test_a_worker_that_holds_an_older_helper_gives_no_result(tmp_path):
    (tmp_path / "helper.py").write_text("new")
    stale = {str(tmp_path / "helper.py"): users_code.Source("helper.py", "0" * 64)}
    with pytest.raises(ShardError, match="restart it"):
        Driver(None, None)._admit(stale)


def test_a_notebook_may_edit_and_reload_and_still_resume(tmp_path):
    program = """
import importlib, pathlib, runpy, helper
from stringpred_spec import check
from stringpred_spec.checkers.sweep import users_code
assert users_code.loaded()
pathlib.Path("helper.py").write_text("longer = 2")
importlib.reload(helper)
assert users_code.loaded()[helper.__file__].digest == users_code._read("helper.py")
users_code.watch()
runpy.run_path("script.py")
pathlib.Path("script.py").unlink()
assert check("n < 9", max_length=3, checkpoint="c.json").verdict == "checked"
"""
    for name in ("helper.py", "script.py"):
        (tmp_path / name).write_text("v = 1")
    again = "from stringpred_spec import check; check('n < 9', max_length=3, checkpoint='c.json')"
    for text in (program, again):
        subprocess.run([sys.executable, "-B", "-c", text], cwd=tmp_path, check=True)
