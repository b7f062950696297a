"""Coq itself catches a proof that assumes something, or proves something else.

These tests bypass the scan for forbidden words, which would stop most of them first.
"""

import re

import pytest

from stringpred_spec.checkers.coq import ProofError, check_proofs, pipeline
from stringpred_spec.checkers.coq import __main__ as command
from stringpred_spec.checkers.coq.compiler import compiled
from stringpred_spec.checkers.coq.pipeline import examine
from stringpred_spec.checkers.coq.sources import read_sources, source_directory

STATEMENTS = """
Definition easy : Prop := 0 = 0.
Definition hard : Prop := forall n, n + 0 = n.
"""
EASY = "From Stringpred Require Import Statements. Theorem easy_proof : easy. easy. Qed.\n"
HONEST = "Theorem hard_proof : hard. intros n. now rewrite <- plus_n_O. Qed."


def audit(proof):
    # The proofs come first: the order of compilation is found from the imports.
    with compiled({"Proofs.v": EASY + proof, "Statements.v": STATEMENTS}) as library:
        return library.audit()


def test_honest_proofs_pass():
    assert audit(HONEST) == ["easy", "hard"]


@pytest.mark.parametrize(
    ("proof", "cause"),
    [
        pytest.param(
            "Theorem hard_proof : hard. Admitted.", "assumptions.*hard_proof", id="admitted"
        ),
        pytest.param(
            "Axiom wish : hard. Definition hard_proof := wish.", "assumptions.*wish", id="axiom"
        ),
        pytest.param(
            "From Coq Require Import Classical_Prop.\n"
            "Theorem hard_proof : hard. apply NNPP. intros H. apply H. intros n. auto. Qed.",
            "assumptions.*classic",
            id="axiom-of-the-standard-library",
        ),
        pytest.param(
            "Unset Guard Checking. Fixpoint loop (n : nat) : hard := loop n.\n"
            "Definition hard_proof := loop 0.",
            "assumptions.*loop",
            id="endless-recursion",
        ),
        pytest.param("Theorem hard_proof : 1 + 0 = 1. easy. Qed.", "has type", id="weaker"),
        pytest.param("", "hard_proof was not found", id="missing"),
        pytest.param("Theorem hard_proof : hard. Qed.", "Proofs.v.*incomplete", id="unfinished"),
    ],
)
def test_a_dishonest_proof_is_caught(proof, cause):
    with pytest.raises(ProofError, match=cause):
        audit(proof)


def development(**proofs):
    """Statements in files of their own, with these proofs."""
    sources = {}
    for name, proof in proofs.items():
        sources[f"statements/{name.title()}.v"] = f"Definition {name} : Prop := 0 = 0."
        imports = f"From Stringpred Require Import {name.title()}."
        sources[f"proofs/{name.title()}Proof.v"] = f"{imports}\nTheorem {name}_proof : {proof} Qed."
    return sources


@pytest.mark.parametrize(
    ("proof", "cause"), [("bad. idtac.", "BadProof.v.*incomplete"), ("True. easy.", "has type")]
)
def test_a_failure_costs_only_the_statements_that_depend_on_it(proof, cause):
    report = examine(None, development(good="good. easy.", bad=proof), jobs=2)
    assert report.statements == ("good",)
    assert re.search(cause, report.failures["bad"])


def test_named_statements_need_only_their_own_files(tmp_path):
    sources = development(good="good. easy.", bad="bad. idtac.")
    report = examine(["good", "dropped"], sources, directory=tmp_path)
    assert (report.statements, report.failures) == (("good",), {"dropped": "dropped is not stated"})
    assert sorted(path.name for path in tmp_path.glob("*.v")) == ["Good.v", "GoodProof.v"]


@pytest.mark.parametrize(
    ("path", "text", "cause"),
    [
        ("proofs/Unused.v", "Lemma unused : False. Qed.", "Unused.v"),
        ("proofs/Py_lzp.v", "", "the name of another file, or of a translated one"),
        ("definitions/Good.v", "", "the name of another file"),
        ("statements/Again.v", "Definition good : Prop := True.", "good is stated twice"),
        ("proofs/Lost.v", "Check Py_lzp.no_such_function.", "stringpred.lzp.no_such_function"),
    ],
)
def test_the_whole_check_takes_in_every_file(path, text, cause):
    with pytest.raises(ProofError, match=cause):
        check_proofs(development(good="good. easy.") | {path: text})


def test_a_changed_statement_breaks_its_proof_and_leaves_no_files():
    before = sorted(source_directory().rglob("*"))
    sources, path = read_sources(), "statements/AppendixD.v"
    true, false = "<= (2 * length x) ^ lzc x", "<= 2 ^ lzc x"
    assert true in sources[path]
    sources[path] = sources[path].replace(true, false)
    report = examine(["lzp_mistake_bound"], sources)
    assert "LzpProofs.v" in report.failures["lzp_mistake_bound"]
    assert sorted(source_directory().rglob("*")) == before


def test_the_command_keeps_its_files_only_in_a_new_directory(tmp_path, monkeypatch, capsys):
    sources = development(good="good. easy.", bad="bad. idtac.")
    for module in (command, pipeline):
        monkeypatch.setattr(module, "read_sources", lambda: sources)
    monkeypatch.chdir(tmp_path)
    assert command.main(["good", "--keep", "kept"]) == 0
    assert (tmp_path / "kept" / "GoodProof.vo").exists()
    assert [command.main(given) for given in ([], ["--keep", "kept"], ["other"])] == [1, 2, 2]
    out, err = capsys.readouterr()
    assert out.count("good (model)") == 2
    assert re.search("not proved: bad\n.*cannot create kept.*\n.*no statement other", err)
