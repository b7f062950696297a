"""The whole paper is accounted for. The labels here are read off the paper, not the catalogue."""

import re
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import cloudpickle
import pytest

from stringpred.errors import InputError
from stringpred_spec import Verdict
from stringpred_spec.paper import all_claims, select
from stringpred_spec.paper.catalogue import HEADINGS, claims_of, items, lookup, resolve, source

NOTES = Path(__file__).parents[3] / "proofs_notes"

NUMBERED = {
    "def": "2.1 2.2 2.3 2.4 2.5 3.1 4.1 4.2 4.3 b.1 b.2 b.3 b.4 d.1 d.2 g.1",
    "thm": "2.1 3.1 4.1 b.1 g.1",
    "lemma": "c.1 c.2 d.1",
    "prop": "4.1 4.2 4.3 g.1",
    "ex": "3.1 3.2 4.1 b.1 b.2 b.3 b.4",
    "alg": "1 2 3 4 5 6 7",
    "footnote": "1 2 3 4 5 6 7 8",
    "eq": " ".join(map(str, range(1, 113))),
}
SECTIONS = """
    1 1.1 2 2.1 2.2 2.3 2.4 3 3.1 3.2 4 4.1 4.2 4.3 a a.1 a.1.1 a.1.2 a.2 b b.1 b.2
    c c.1 c.1.1 c.1.2 c.1.3 c.2 c.2.1 c.2.2 d d.1 d.1.1 d.1.2 d.1.3 d.1.4 d.2 d.2.1 d.2.2
    e e.1 e.2 f f.1 f.2 f.3 g g.1 g.2 g.2.1 g.2.2 g.2.3 g.3 g.3.1 g.3.2
"""
SECTIONS_THAT_ASSERT = "1 1.1 3.1 4.1 a.1.2 a.2 b b.1 b.2 c.2 c.2.2 d.1.2 e.1 e.2 g.1 g.3"
FIRST_EQUATIONS = {
    "section_2": 1,
    "section_3": 10,
    "section_4": 18,
    "appendix_a": 30,
    "appendix_b": 46,
    "appendix_c": 51,
    "appendix_d": 67,
    "appendix_e": 85,
    "appendix_f": 91,
    "appendix_g": 96,
}

LABELS = {f"{kind}-{number}" for kind, numbers in NUMBERED.items() for number in numbers.split()}
REFS = [item.ref for item in items()]
CLAIMS = {claim.id: claim for claim in all_claims()}
REFUTED = {id for id, claim in CLAIMS.items() if claim.expected == Verdict.REFUTED}


def repeated(names):
    return [name for name, count in Counter(names).items() if count > 1]


def test_every_label_has_one_item_and_no_item_is_invented():
    assert repeated(REFS) == []
    assert LABELS - set(REFS) == set()
    assert set(REFS) - LABELS - {f"section-{number}" for number in SECTIONS.split()} == set()


def test_every_item_leads_to_code_or_claims():
    assert [item.ref for item in items() if not item.code and not claims_of(item.ref)] == []


def test_what_the_paper_asserts_or_computes_has_a_claim():
    asserted = [ref for ref in LABELS if ref.startswith(("thm", "lemma", "prop", "ex", "alg"))]
    asserted += [f"section-{number}" for number in SECTIONS_THAT_ASSERT.split()]
    assert sorted(ref for ref in asserted if not claims_of(ref)) == []


def test_what_the_paper_defines_or_computes_has_code():
    assert [i.ref for i in items() if i.ref.startswith(("def", "alg")) and not i.code] == []


def test_every_item_has_a_title_and_a_statement():
    assert [item.ref for item in items() if not (item.title and item.statement)] == []


def test_items_come_in_the_papers_order():
    assert list(dict.fromkeys(item.section for item in items())) == list(HEADINGS)
    equations = [(int(i.ref[3:]), i.section) for i in items() if i.ref.startswith("eq-")]
    assert [number for number, _ in equations] == list(range(1, 113))
    assert {section: number for number, section in reversed(equations)} == FIRST_EQUATIONS


def test_all_named_code_exists_and_has_source():
    for dotted in {dotted for item in items() for dotted in item.code}:
        assert dotted.startswith("stringpred")
        assert source(dotted).strip(), dotted


def test_claim_ids_are_unique_and_are_not_labels():
    assert repeated([claim.id for claim in all_claims()] + REFS) == []


def test_every_claim_can_be_sent_to_a_worker():
    assert [c.id for c in cloudpickle.loads(cloudpickle.dumps(all_claims()))] == list(CLAIMS)


def test_every_claim_states_something():
    assert [id for id, claim in CLAIMS.items() if not claim.statement] == []


def test_every_ref_of_a_claim_is_an_item():
    assert [(id, ref) for id, c in CLAIMS.items() for ref in c.refs if ref not in REFS] == []


def test_claims_rest_on_claims_that_hold_and_never_in_a_circle():
    sound = CLAIMS.keys() - REFUTED
    assert [
        (id, base) for id, c in CLAIMS.items() for base in c.rests_on if base not in sound
    ] == []
    TopologicalSorter({id: claim.rests_on for id, claim in CLAIMS.items()}).prepare()


def test_the_corrected_claims_are_exactly_the_refuted_ones():
    corrections = [claim for claim in all_claims() if claim.corrects]
    assert {claim.corrects for claim in corrections} == REFUTED
    assert [claim.id for claim in corrections if claim.expected != Verdict.CHECKED] == []


def test_a_correction_is_found_under_a_label_of_what_it_corrects():
    pairs = [(claim, CLAIMS[claim.corrects]) for claim in all_claims() if claim.corrects]
    assert [new.id for new, old in pairs if not set(new.refs) & set(old.refs)] == []


def test_every_refuted_claim_has_an_erratum_that_names_its_repair():
    entries = (NOTES / "errata.md").read_text(encoding="utf-8").split("\n### ")[1:]
    explained = {
        claim.corrects
        for claim in all_claims()
        for entry in entries
        if f"`{claim.corrects}`" in entry and f"`{claim.id}`" in entry
    }
    assert REFUTED - explained == set()


def test_a_refuted_claim_is_of_the_kind_under_which_the_errata_list_it():
    false, _ = (NOTES / "errata.md").read_text(encoding="utf-8").split("## Unstated conventions")
    kinds = {id: "false" if f"`{id}`" in false else "convention" for id in REFUTED}
    assert {claim.id: claim.erratum for claim in all_claims() if claim.erratum} == kinds


@pytest.mark.parametrize(
    "name", ["errata.md", "constants-counting.md", "constants-hdp.md", "../docs/established.md"]
)
def test_the_notes_name_only_claims_that_exist(name):
    text = (NOTES / name).read_text(encoding="utf-8")
    named = set(re.findall(r"`([a-z][a-z\d]+(?:-[a-z\d]+)+)`", text))
    assert named
    assert named - CLAIMS.keys() - set(REFS) == set()


def test_every_item_is_found_by_its_ref_and_by_its_label():
    assert all(lookup(item.ref) is lookup(item.label) is item for item in items())


@pytest.mark.parametrize(
    ("text", "ref"),
    [
        ("THM-B.1", "thm-b.1"),
        ("eq. 52", "eq-52"),
        ("Equation (52)", "eq-52"),
        ("eq52", "eq-52"),
        (" alg 2 ", "alg-2"),
        ("Appendix B", "section-b"),
        ("Theorem 4.1", "thm-4.1"),
        ("Thm. 4.1", "thm-4.1"),
        ("Theorem\N{NO-BREAK SPACE}4.1.", "thm-4.1"),
        ("Lemma C.2", "lemma-c.2"),
        ("Algorithm 7", "alg-7"),
        ("equation 84", "eq-84"),
        ("(84)", "eq-84"),
        ("§C.2.2", "section-c.2.2"),
    ],
)
def test_other_spellings_of_a_label(text, ref):
    assert lookup(text).ref == ref
    assert select([text]) == claims_of(ref) != []


@pytest.mark.parametrize("dotted", ["stringpred.lz77.nothing", "stringpred_nothing.lzc", "a b"])
def test_code_that_does_not_exist_is_refused(dotted):
    with pytest.raises(InputError, match="there is no code named"):
        resolve(dotted)


def test_source_of_a_function_a_property_and_a_constant():
    assert source("stringpred.lz77.lzc").startswith("@ensure(")
    assert source("stringpred.lz77.lzc").endswith("    return len(lz77(x))")
    assert source("stringpred.automata.DFA.k").startswith("@property\ndef k(")
    assert source("stringpred.lz77.MAX_ENUMERATED_LENGTH") == "MAX_ENUMERATED_LENGTH = 20"
