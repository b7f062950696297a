import inspect
from textwrap import indent

import pytest
from rich.console import Console

from stringpred import hdp
from stringpred_spec.paper.catalogue import items
from stringpred_spec.report import blocks, looks


def test_json_has_the_ref_the_code_and_the_claims(cli):
    run = cli("explain", "def-3.1", "--json")
    (item,) = run.json["items"]
    assert run.status == 0
    assert item["ref"] == "def-3.1"
    assert "stringpred.automata.automaticity.ac" in item["code"]
    assert "automaticity-correct" in item["claims"]
    assert "fewest states" in item["statement"]


def test_several_labels_keep_their_order_and_come_once(cli):
    run = cli("explain", "eq-60", "Lemma C.1", "EQ-60", "--json")
    assert [item["ref"] for item in run.json["items"]] == ["eq-60", "lemma-c.1"]


def test_all_as_json(cli):
    listed = cli("explain", "--all", "--json").json["items"]
    assert [item["ref"] for item in listed] == [item.ref for item in items()]
    assert all(item["code"] or item["claims"] for item in listed)


def test_all_lists_every_label_under_its_heading(cli):
    out = cli("explain", "--all").out
    first_words = [line.split()[0] for line in out.splitlines() if line.strip()]
    assert {item.ref for item in items()} <= set(first_words)
    assert out.index("Section 3: Automaticity") < out.index("def-3.1") < out.index("Section 4:")


def test_an_algorithm_is_shown_with_its_real_source(cli):
    out = cli("explain", "alg-2").out
    assert out.startswith("Algorithm 2: HDP update\n")
    assert indent(inspect.getsource(hdp.update), "    ") in out
    assert "Claim: hdp-update-correct (expected to hold)" in out
    assert out.endswith("stringpred verify alg-2\n")


def test_a_false_statement_is_shown_with_its_repair(cli):
    out = cli("explain", "eq-52").out
    assert "(expected to be refuted; corrected by same-state-same-block)" in out
    assert "(expected to hold; corrects same-state-same-block-as-printed)" in out


def test_an_item_without_claims_does_not_suggest_verify(cli):
    out = cli("explain", "footnote-7").out
    assert "def winners(" in out
    assert "stringpred verify" not in out


def test_every_item_prints(cli):
    run = cli("explain", *(item.ref for item in items()))
    assert run.status == 0
    assert all(f"{item.label}: {item.title}\n" in run.out for item in items())


def test_a_terminal_gets_the_same_code_in_colour(cli, monkeypatch):
    terminal = Console(force_terminal=True, color_system="standard", record=True, soft_wrap=True)
    for module in (blocks, looks):
        monkeypatch.setattr(module, "console", lambda: terminal)
    monkeypatch.setattr(terminal, "no_color", False)
    assert "\x1b[94mdef" in cli("explain", "alg-2").out
    assert indent(inspect.getsource(hdp.update), "    ") in terminal.export_text()


@pytest.mark.parametrize(
    ("ref", "hint"),
    [
        ("lema-c.1", "close: lemma-c.1"),
        ("3.1", "def-3.1, ex-3.1, thm-3.1"),
        ("section-c.1", "close: section-c.1.1, section-c.1.2, section-c.1.3"),
        ("halving", "eq-33"),
        ("greedy-lz77-minimal", "it is a claim about thm-b.1"),
        ("eq-113", "eq-11"),
        ("", "labels look like"),
        ("[red]\n", "labels look like"),
    ],
)
def test_an_unknown_label_gets_a_hint(cli, ref, hint):
    run = cli("explain", "eq-1", ref)
    assert run.refused(hint)
    assert run.refused(repr(ref))


@pytest.mark.parametrize("arguments", [(), ("eq-1", "--all")])
def test_it_takes_labels_or_all(cli, arguments):
    assert cli("explain", *arguments).refused("give either a label")
