import json
import shlex
import subprocess
import sys

import pytest

from stringpred import lzc
from stringpred_spec import AtMost, claim, words
from stringpred_spec.paper import all_claims

QUICK = ("--profile", "quick", "--jobs", 1)


def test_every_claim_has_its_expected_verdict():
    command = [sys.executable, "-m", "stringpred_spec", "verify", "--profile", "quick", "--json"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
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
