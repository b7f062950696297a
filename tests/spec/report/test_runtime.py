"""What the site's worker runs, here on CPython. The browser tests run it on Pyodide."""

import json
import subprocess
import sys
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

from stringpred_spec.cli import report
from stringpred_spec.paper import catalogue
from stringpred_spec.report import in_browser, listings, runtime
from stringpred_spec.report.stepper import traces


@pytest.fixture
def pyodide(tmp_path):
    """A stand-in for the npm package."""
    folder = tmp_path / "pyodide"
    folder.mkdir()
    for name in runtime._FILES.split():
        (folder / name).write_text(name)
    (folder / "package.json").write_text('{"version": "9.9"}')
    return folder


def answer(**request):
    return json.loads(in_browser.answer(json.dumps(request), lambda done, total: None))


def test_the_archive_alone_runs_every_predictor(pyodide, tmp_path):
    files = runtime.runtime_files(pyodide)
    assert files == runtime.runtime_files(pyodide)
    ZipFile(BytesIO(files["reference.zip"])).extractall(tmp_path / "unpacked")
    requests = [{"word": "abaab", "predictor": name, "k": "3"} for name in in_browser.PREDICTORS]
    requests.append({"word": "ab" * (in_browser.LONGEST_WORD // 2), "predictor": "hdp", "k": "2"})
    script = (
        "import sys; sys.path.insert(0, 'unpacked')\n"
        "sys.modules.update(lzma=None, ssl=None, sqlite3=None)\n"  # Pyodide has none of these
        "from stringpred_spec.report.in_browser import answer\n"
        "for request in sys.argv[1:]: print(answer(request, lambda *_: None))"
    )
    command = [sys.executable, "-I", "-S", "-c", script, *map(json.dumps, requests)]
    printed = subprocess.run(command, cwd=tmp_path, stdout=subprocess.PIPE, check=True).stdout
    found = [json.loads(line)["value"] for line in printed.splitlines()]
    assert found == [answer(**request)["value"] for request in requests]


def test_each_package_comes_with_its_licence(pyodide):
    _, *parts = ("\n" + runtime.runtime_files(pyodide)["licences.txt"].decode()).split("\n== ")
    texts = {part.split()[0]: part for part in parts}
    assert texts.keys() >= {"Pyodide", "stringpred", "icontract", "asttokens", "typing_extensions"}
    assert all(len(text) > 1000 for name, text in texts.items() if name != "Pyodide")
    assert texts["Pyodide"].startswith("Pyodide 9.9")


def test_a_users_file_is_not_replaced_by_the_runtime(cli, pyodide, tmp_path, monkeypatch):
    monkeypatch.setattr(report, "verify", lambda *_: pytest.fail("the run began"))
    Path(tmp_path, "reference.zip").write_text("mine")
    assert cli("report", "--out", tmp_path, "--pyodide", pyodide).refused("reference.zip was not")
    assert cli("report", "--out", pyodide, "--pyodide", pyodide).refused("pyodide.mjs was not")
    (pyodide / "package.json").write_text("[]")
    assert cli("report", "--out", tmp_path / "site", "--pyodide", pyodide).refused("(damaged)")


def test_a_typed_word_has_the_rounds_of_a_recorded_one():
    recorded = traces()[1]
    typed = answer(word=f" {recorded['word']}\n", predictor="both", k="3")["value"]
    assert typed == {key: recorded[key] for key in ("word", "alphabet", "runs")}


def test_the_voters_of_algorithm_1_are_its_votes_or_the_first_of_them():
    (run,) = answer(word="abaababab", predictor="plurality-lzc", k="2")["value"]["runs"]
    for frame in run["frames"]:
        cast = [voter[2] for voter in frame["voters"]]
        if sum(frame["votes"]) <= 24:
            assert [cast.count(a) for a in "ab"] == frame["votes"]
        else:
            assert f"the first {len(cast)} of {sum(frame['votes'])}." in frame["reason"]
        assert frame["mistakes"] <= frame["bound"]
    assert max(sum(frame["votes"]) for frame in run["frames"]) > 24


@pytest.mark.parametrize(
    ("word", "predictor", "k", "cause"),
    [
        ("a" * 257, "lzp", "2", "up to 256 symbols, and this word has 257"),
        ("abc" * 6, "plurality-lzc", "2", "stops at length 15"),
        ("  ", "lzp", "2", "type a word"),
        ("a\ud800", "lzp", "2", "visible characters"),
        ("ab", "", "2", "the predictor is one of"),
        *(("ab", "hdp", k, "the base k") for k in ("", "1", "17", "2.5", "1e9")),
    ],
)
def test_a_word_is_refused_with_its_cause(word, predictor, k, cause):
    assert cause in answer(word=word, predictor=predictor, k=k)["refusal"]


def test_each_example_prints_what_the_page_shows_before_it_is_run():
    defined = [item for item in catalogue.items() if item.ref.startswith(("def-", "alg-"))]
    assert all(map(listings.example, defined))
    for example in filter(None, set(map(listings.example, catalogue.items()))):
        assert in_browser.example(example.module, example.source) == example.output


@pytest.mark.parametrize(
    ("source", "ending"),
    [
        ("", ""),
        ("lzc(", "SyntaxError: '(' was never closed"),
        ("raise SystemExit(3)", "SystemExit: 3"),
        ("while True: print(1)", "LimitError: the output stops at 20,000 characters"),
    ],
)
def test_an_example_that_goes_wrong_says_how(source, ending):
    assert answer(module="stringpred.lz77", source=source)["value"].endswith(ending)
