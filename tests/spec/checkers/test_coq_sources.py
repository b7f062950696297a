"""Reading the proofs as text. Nothing here needs Coq."""

import re

import pytest

from stringpred.errors import InputError
from stringpred_spec.checkers.coq import ProofError, check_proofs, sources
from stringpred_spec.checkers.coq.outline import Outline
from stringpred_spec.checkers.coq.sources import code, forbidden_words, read_sources, statements


def test_the_proofs_use_no_forbidden_word():
    assert forbidden_words(read_sources()) == []


def test_each_statement_has_a_theorem_and_each_theorem_a_statement():
    text = read_sources()
    theorems = re.findall(r"^Theorem (\w+)_proof : \1\.", "\n".join(text.values()), re.MULTILINE)
    assert theorems
    assert sorted(theorems) == sorted(statements(text))


def test_what_a_reader_must_trust_holds_no_proof_and_imports_none():
    text = read_sources()
    trusted = [path for path in text if not path.startswith("proofs/")]
    assert {path.split("/")[0] for path in trusted} == {"definitions", "python", "statements"}
    assert Outline(text).needed(trusted) == trusted
    assert [path for path in trusted if re.search(r"\b(Proof|Qed)\.", code(text[path]))] == []


def test_a_statement_depends_on_what_its_definitions_mention():
    outline = Outline(
        {
            "definitions/A.v": "Definition run := Py_lzp.update.\nDefinition size := 0.",
            "definitions/Unseen.v": "Definition size := Py_hdp.update.",
            "statements/S.v": "From Stringpred Require Export A.\n"
            "Definition of_code := run. (* size *)\nDefinition of_model := size.",
        }
    )
    assert outline.needed(["statements/S.v"]) == ["definitions/A.v", "statements/S.v"]
    assert outline.vocabulary("of_code", "statements/S.v") >= {"run", "Py_lzp.update"}
    assert outline.vocabulary("of_model", "statements/S.v") == {"Definition", "of_model", "size"}


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("Lemma a : False. Admitted.", "Admitted"),
        ("Proof. admit.", "admit"),
        ("Local Axiom a : False.", "Axiom"),
        ("Parameters a b : False.", "Parameters"),
        ("Module Import Py_lzp.", "Module Import Py_lzp"),
        ("Unset  Guard\nChecking.", "Unset Guard Checking"),
        ("(* (* nested *) comment *) Axiom a : False.", "Axiom"),
        ('Check "(*". Axiom a : False. Check "*)".', "Axiom"),
    ],
)
def test_a_forbidden_word_is_found_with_its_line(text, word):
    assert forbidden_words({"A.v": f"(* two\nlines *)\n{text}"}) == [f"A.v:3: {word}"]


@pytest.mark.parametrize("text", ["(* no (* nested *) Axiom *)", "Lemma admits_all", "admit'"])
def test_comments_and_longer_names_are_allowed(text):
    assert forbidden_words({"A.v": text}) == []


def test_an_unused_admitted_lemma_fails_the_check_before_coq_is_needed(monkeypatch):
    monkeypatch.setenv("PATH", "")
    text = read_sources()
    text["proofs/HdpProofs.v"] += "Lemma unused : False. Admitted.\n"
    with pytest.raises(ProofError, match=r"HdpProofs\.v:\d+: Admitted"):
        check_proofs(text)


def test_a_statement_in_a_comment_does_not_count():
    text = "(* Definition a *)\nDefinition b : Prop := True.\n  Definition\n c := True."
    assert statements({"statements/A.v": text, "proofs/B.v": "Definition d := 0."}) == ["b", "c"]


def test_the_installed_copy_comes_before_the_checkout(monkeypatch, tmp_path):
    installed, checkout = sources._LOCATIONS
    assert installed.parts[-3:] == ("stringpred_spec", "notes", "coq")
    fallback = sources.source_directory()
    monkeypatch.setattr(sources, "_LOCATIONS", (tmp_path, fallback))
    assert sources.source_directory() == fallback
    (tmp_path / "statements").mkdir()
    (tmp_path / "statements" / "A.v").write_text("installed")
    assert read_sources() == {"statements/A.v": "installed"}
    assert checkout.parts[-2:] == ("proofs_notes", "coq")


def test_missing_sources_are_refused(monkeypatch, tmp_path):
    monkeypatch.setattr(sources, "_LOCATIONS", (tmp_path,))
    with pytest.raises(InputError, match="reinstall"):
        read_sources()
