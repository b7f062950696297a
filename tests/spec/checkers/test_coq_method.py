"""What `verify` makes of the proofs. The checker's run is replaced, so Coq is not needed."""

from dataclasses import replace

import pytest

from stringpred.errors import InputError
from stringpred_spec.checkers.coq import ProofError, ProofReport, method
from stringpred_spec.checkers.coq.correspondence import STANDARD
from stringpred_spec.checkers.coq.outline import Outline
from stringpred_spec.checkers.coq.sources import read_sources, stated, statements
from stringpred_spec.checkers.evidence import Settings
from stringpred_spec.checkers.runner import verify
from stringpred_spec.language import Theorem
from stringpred_spec.language.profiles import Profile
from stringpred_spec.paper import select
from stringpred_spec.paper.by_id import THEOREMS

OUTLINE = Outline(read_sources())
REPORT = ProofReport("8.16.1", tuple(statements(read_sources())), STANDARD, {})


def only_coq():
    return Settings(methods=("coq",), proofs=True)


@pytest.fixture
def runs(monkeypatch):
    """The statements of each run of a checker that succeeds."""
    calls = []
    monkeypatch.setattr(method, "coq_available", lambda: True)
    monkeypatch.setattr(method, "examine", lambda names, jobs: calls.append(names) or REPORT)
    return calls


def test_one_check_proves_every_claim_with_a_theorem_and_names_what_is_trusted(runs):
    results = verify(select(THEOREMS), only_coq())
    assert {r.claim.id: r.verdict for r in results} == dict.fromkeys(THEOREMS, "proved")
    assert all(str(STANDARD) in r.evidence[0].trusted and not r.notes for r in results)
    assert len(runs) == 1


def test_only_the_theorems_of_the_named_claims_are_checked(runs):
    verify(select(["greedy-lz77-minimal"]), only_coq())
    assert runs == [["greedy_lz77_minimal"]]


def test_the_evidence_says_whether_the_theorem_is_about_the_code(monkeypatch):
    [claim] = select(["greedy-lz77-minimal"])
    for literal, code in ((frozenset(), "model"), (frozenset(REPORT.statements), "literal")):
        report = replace(REPORT, literal=literal)
        monkeypatch.setattr(method, "examine", lambda names, jobs, report=report: report)
        [evidence] = method.check(claim, only_coq())
        assert (evidence.code, "translator" in evidence.trusted) == (code, code == "literal")


def test_a_later_run_checks_again(runs):
    settings = only_coq()
    verify(select(["lzp-mistake-bound"]), settings)
    verify(select(["lzp-mistake-bound"]), settings)
    verify(select(["greedy-lz77-minimal"]), only_coq())
    assert len(runs) == 3


def test_without_the_option_the_verdict_is_finite_and_the_proof_is_noted(runs):
    settings = Settings(profile=Profile.QUICK, methods=("enumeration",))
    [result] = verify(select(["lzp-mistake-bound"]), settings)
    assert result.verdict == "checked"
    assert any("verify --proofs lzp-mistake-bound" in note for note in result.notes)
    assert not method.applies(result.claim, Settings())
    assert method.applies(result.claim, Settings(proofs=True))
    assert not runs


def test_without_coq_the_option_leaves_a_note_and_the_method_is_refused(monkeypatch):
    monkeypatch.setenv("PATH", "")
    [claim] = select(["lzp-mistake-bound"])
    assert not method.applies(claim, Settings(proofs=True))
    assert "install Coq" in method.note(claim, Settings(proofs=True))
    with pytest.raises(InputError, match="Coq is not installed"):
        verify([claim], only_coq())


def test_a_failed_check_fails_the_run(monkeypatch):
    def fail(names, jobs):
        raise ProofError("the proofs rest on assumptions")

    monkeypatch.setattr(method, "examine", fail)
    [result] = verify(select(["lzp-mistake-bound"]), only_coq())
    assert (result.verdict, result.expected) == ("unknown", "proved")
    assert result.evidence[0].error == "the proofs rest on assumptions"


def test_a_failed_theorem_costs_only_its_own_claim(monkeypatch):
    others = tuple(name for name in REPORT.statements if name != "lzp_mistake_bound")
    report = replace(REPORT, statements=others, failures={"lzp_mistake_bound": "the cause"})
    monkeypatch.setattr(method, "examine", lambda names, jobs: report)
    results = verify(select(["lzp-mistake-bound", "greedy-lz77-minimal"]), only_coq())
    assert {r.claim.id: (r.verdict, [e.error for e in r.evidence if e.error]) for r in results} == {
        "lzp-mistake-bound": ("unknown", ["the cause"]),
        "greedy-lz77-minimal": ("proved", []),
    }


def test_a_users_claim_gains_no_proof_by_reusing_an_id(runs):
    [claim] = select(["lzp-mistake-bound"])
    own = replace(claim, test=lambda x: len(x) < 1000)
    assert not method.applies(own, only_coq())
    assert method.note(own, Settings()) is None


@pytest.mark.parametrize(
    "claim",
    [
        *("lzp-update-correct", "lzp-predict-correct", "lzp-mistake-bound", "lzp-state-bound"),
        *("hdp-update-correct", "hdp-predict-correct", "hdp-state-bound"),
        *("hdp-mistake-bound-in-states", "hdp-mistake-bound-sharp"),
    ],
)
def test_both_main_theorems_are_stated_of_the_translated_python(claim):
    homes = dict(stated(OUTLINE.sources))
    [found] = select([claim])
    words = [w for t in found.means(Theorem) for w in OUTLINE.vocabulary(t.name, homes[t.name])]
    assert any(name.startswith(f"Py_{claim[:3]}.") for name in words)
