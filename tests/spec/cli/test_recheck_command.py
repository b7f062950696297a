import json
from pathlib import Path

import pytest
from pysat.formula import CNF
from pysat.solvers import Cadical153

SAMPLE = Path(__file__).parents[1] / "engines/solvers/certificate-v1-ac-rivals.json"


@pytest.fixture
def changed(tmp_path):
    def write(**change):
        path = tmp_path / "changed.json"
        path.write_text(json.dumps(json.loads(SAMPLE.read_text()) | change))
        return path

    return write


def test_save_and_check_again(cli, tmp_path):
    path = tmp_path / "c.json"
    assert cli("measure", "slc", "aabaabaa", "--certificate", path, "--json").json["certified"]
    done = cli("recheck", path)
    assert (done.status, done.out) == (0, "certified: SLC(aabaabaa) = 7\n")
    assert cli("recheck", path, "--json").json["certified"] is True


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"proof": "0\n"}, "the proof fails"),
        ({"value": 4}, "size 5, not 4"),
        ({"word": ["0"] * 16}, "does not generate"),
        ({"proof": "0\n", "formula": [[]]}, "the proof fails"),
    ],
)
def test_a_false_certificate_fails_the_check(cli, changed, change, fault):
    done = cli("recheck", changed(**change), "--json")
    assert (done.status, done.json["certified"]) == (1, False)
    assert fault in done.json["fault"]
    assert cli("recheck", changed(**change)).out.startswith("rejected: AC_2(")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 2}, "version 2"),
        ({"format": "other"}, "not a file of the format"),
        ({"measure": "lzc"}, "not 'lzc'"),
        ({"k": 1}, "at least 2"),
        ({"word": "0110"}, "'word'"),
        ({"word": [[0]]}, "string or an integer"),
        ({"value": "5"}, "'value'"),
        ({"witness": None}, "'witness'"),
        ({"proof": None}, "'proof'"),
    ],
)
def test_a_malformed_certificate_is_bad_input(cli, changed, change, cause):
    assert cli("recheck", changed(**change)).refused(cause)


def test_missing_and_truncated_files(cli, tmp_path):
    assert cli("recheck", tmp_path / "c.json").refused("cannot read")
    (tmp_path / "c.json").write_text(SAMPLE.read_text()[:200])
    assert cli("recheck", tmp_path / "c.json").refused("not valid JSON")


@pytest.mark.parametrize(
    ("certificate", "status"), [(SAMPLE, 0), (SAMPLE.with_name("false-certificate.json"), 1)]
)
def test_the_export_lets_another_solver_see_for_itself(cli, tmp_path, certificate, status):
    folder = tmp_path / "new" / "folder"
    assert cli("recheck", certificate, "--export", folder).status == status
    assert (folder / "proof.drat").read_text() == json.loads(certificate.read_text())["proof"]
    formula = CNF(from_file=str(folder / "formula.cnf"))
    header = (folder / "formula.cnf").read_text().split()[:4]
    assert header == ["p", "cnf", str(formula.nv), str(len(formula.clauses))]
    with Cadical153(bootstrap_with=formula.clauses) as solver:
        assert solver.solve() == bool(status)


def test_the_export_does_not_replace_the_certificate(cli, tmp_path):
    (path := tmp_path / "proof.drat").write_text(SAMPLE.read_text())
    assert cli("recheck", path, "--export", tmp_path).refused("named twice")
    assert cli("recheck", path, "--export", path).refused("cannot make the folder")
    assert path.read_text() == SAMPLE.read_text()
