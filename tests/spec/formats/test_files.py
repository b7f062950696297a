"""Writing a file loses nothing, and does what the shell would."""

import os
import resource
import stat
import subprocess
import sys

import pytest

from stringpred.errors import InputError
from stringpred_spec.formats.files import require_writable, write_file


def shell(line, folder):
    line = line.replace("stringpred", f"{sys.executable} -m stringpred_spec")
    return subprocess.run(["bash", "-c", line], cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "link"])
def test_a_stream_is_appended_to(name, tmp_path):
    (tmp_path / "log").write_text("earlier\n")
    (tmp_path / "link").symlink_to("/dev/stdout")
    assert shell(f"stringpred measure lzc abab --dot {name} >> log", tmp_path).returncode == 0
    log = (tmp_path / "log").read_text()
    assert log.startswith("earlier\n")
    assert "digraph" in log
    assert "LZC" in log


@pytest.mark.parametrize(
    "line",
    [
        "--file - --dot w.txt < w.txt",
        "--file /dev/stdin --dot w.txt < w.txt",
        "--file w.txt --dot hard",
        "--file w.txt --dot /dev/stdout >> w.txt",
        "abab --dot w.txt >> w.txt",
    ],
)
def test_no_output_replaces_an_input_or_another_output(line, tmp_path):
    (tmp_path / "w.txt").write_text("abab")
    os.link(tmp_path / "w.txt", tmp_path / "hard")
    done = shell(f"stringpred measure lzc {line}", tmp_path)
    assert (done.returncode, (tmp_path / "w.txt").read_text()) == (2, "abab")
    assert "named twice" in done.stderr


@pytest.mark.parametrize("linked", [False, True])
@pytest.mark.parametrize("text", ["new", "new, and longer than before"])
def test_a_file_keeps_its_mode_its_owner_and_its_links(linked, text, tmp_path):
    file, other = tmp_path / "file", tmp_path / "other"
    file.write_text("the old text")
    file.chmod(0o640)
    owner = 1234 if os.geteuid() == 0 else os.geteuid()
    os.chown(file, owner, -1)
    os.link(file, other) if linked else other.symlink_to(file)
    write_file(other, text)
    assert (stat.S_IMODE(file.stat().st_mode), file.stat().st_uid) == (0o640, owner)
    assert file.read_text() == other.read_text() == text
    assert len(list(tmp_path.iterdir())) == 2


def test_a_read_only_file_is_refused_where_the_shell_refuses_it(tmp_path, monkeypatch):
    file = tmp_path / "file"
    file.write_text("old")
    file.chmod(0o400)
    if os.geteuid() == 0:
        write_file(file, "old")
        monkeypatch.setattr(os, "access", lambda path, _: os.stat(path).st_mode & stat.S_IWUSR)
    for attempt in (lambda: write_file(file, "new"), lambda: require_writable([file], None)):
        with pytest.raises(InputError, match="read-only"):
            attempt()
    assert (file.read_text(), stat.S_IMODE(file.stat().st_mode)) == ("old", 0o400)


@pytest.mark.parametrize("linked", [False, True])
def test_a_write_that_runs_out_of_room_leaves_the_old_text(linked, tmp_path):
    file = tmp_path / "file"
    file.write_text("old")
    if linked:
        os.link(file, tmp_path / "other")
    program = "from stringpred_spec.formats.files import *; write_file('file', 'x' * 10**6)"
    done = subprocess.run(
        [sys.executable, "-B", "-c", program],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
    )
    assert "cannot write file: File too large" in done.stderr
    assert (file.read_text(), len(list(tmp_path.iterdir()))) == ("old", 1 + linked)


def test_the_longest_name_can_be_written(tmp_path):
    write_file(tmp_path / ("n" * 255), "text")
    assert (tmp_path / ("n" * 255)).read_text() == "text"
