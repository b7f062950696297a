import json
import shlex
import subprocess
import sys
from collections import Counter

import pytest

from stringpred import lzc
from stringpred_spec import AtMost, Evidence, Result, claim, words
from stringpred_spec.checkers import claim_run
from stringpred_spec.checkers.results import parse_results
from stringpred_spec.paper import all_claims
from stringpred_spec.paper.main_results import MAIN_RESULTS

QUICK = ("--profile", "quick", "--jobs", 1)


@pytest.fixture(scope="module")
def whole_run():
    command = [sys.executable, "-m", "stringpred_spec", "verify", "--profile", "quick", "--json"]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


def test_every_claim_has_its_expected_verdict(whole_run):
    done = whole_run
    claims = {c["id"]: c for c in json.loads(done.stdout)["claims"]}
    assert [c for c in claims.values() if c["verdict"] != c["expected"]] == []
    assert (done.returncode, len(claims)) == (0, len(all_claims()))
    assert claims["same-state-same-block-as-printed"]["verdict"] == "refuted"
    assert claims["same-state-same-block"]["verdict"] == "checked"
    assert claims["pattern-range-correct"]["verdict"] == "proved"
    assert claims["lzp-mistake-bound"]["verdict"] == "checked"
    assert all(e["scope"] for c in claims.values() for e in c["evidence"])
    assert all(bool(c["counterexample"]) == (c["verdict"] == "refuted") for c in claims.values())


@pytest.fixture
def replayed(whole_run, monkeypatch):
    """The results of that run, which `verify` then gives again at once."""
    records = parse_results(json.loads(whole_run.stdout)).claims
    results = [
        Result(claim, r.evidence, r.notes, r.tightest)
        for claim, r in zip(all_claims(), records, strict=True)
    ]
    monkeypatch.setattr(claim_run, "verify", lambda *_: results)
    return results


@pytest.mark.parametrize("columns", ["100", "300"])
def test_the_summary_fits_one_screen_and_has_every_main_result(cli, replayed, columns, monkeypatch):
    monkeypatch.setenv("COLUMNS", columns)
    lines = cli("verify").out.splitlines()
    assert len(lines) <= 50
    assert max(map(len, lines)) <= 100
    assert all(any(line.startswith(title) for line in lines) for title in MAIN_RESULTS.values())
    errata = Counter(result.erratum for result in replayed)
    assert f"{errata['false']} false statements, {errata['convention']} unstated" in lines[-2]


def test_the_summary_shows_in_full_what_is_unexpected(cli, replayed):
    replayed[0] = Result(replayed[0].claim, (Evidence("z3", "all", 0, error="out of luck"),))
    done = cli("verify")
    assert done.status == 1
    assert "z3 did not finish: out of luck" in done.out
    assert done.out.endswith(f"Not as expected: {replayed[0].claim.id}.\n")


def test_all_shows_every_claim_within_the_terminal(cli, replayed, monkeypatch):
    monkeypatch.setenv("COLUMNS", "90")
    out = cli("verify", "--all").out
    assert all(f"{result.claim.id}   {result.verdict}" in out for result in replayed)
    assert [line for line in out.splitlines() if len(line) > 90 and "replay: " not in line] == []
    assert "0 informative, so it could not have failed" in " ".join(out.split())


@pytest.fixture
def false_claim(monkeypatch):
    @claim("few-factors", refs=["eq-1"], over=words())
    def few_factors(x):
        """No word has [b]four[/b] factors."""
        return AtMost(lzc(x), 3)

    monkeypatch.setattr("stringpred_spec.paper.all_claims", lambda: (few_factors,))


@pytest.mark.usefixtures("false_claim")
def test_a_false_claim_fails_the_run_and_prints_a_command_that_replays_it(cli):
    done = cli("verify", *QUICK)
    assert done.status == 1
    assert "refuted (expected checked)" in done.out
    assert "[b]four[/b]" in done.out
    command = shlex.split(done.out.partition("replay: stringpred ")[2].splitlines()[0])
    again = cli(*command, "--json")
    assert again.status == 1
    assert again.json["claims"][0]["counterexample"] == "x='aaba'"


@pytest.mark.usefixtures("false_claim")
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["few-factor"], "close: few-factors"),
        (["--jobs", 0], "--jobs"),
        (["--method", "luck"], "no method 'luck'"),
        (["--method", "z3"], "no work for z3"),
        (["eq-1", "--case", "y=1"], "gives exactly x"),
        (["eq-1", "--case", "x=1"], "raised TypeError"),
    ],
)
def test_bad_input(cli, arguments, cause):
    assert cli("verify", *arguments).refused(cause)


def test_a_label_selects_its_claims(cli):
    claims = cli("verify", "THM-B.1", "--method", "enumeration", *QUICK, "--json").json["claims"]
    assert "greedy-lz77-minimal" in [c["id"] for c in claims]
    assert all("thm-b.1" in c["refs"] for c in claims)
