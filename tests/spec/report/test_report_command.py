"""The command, and the site as text. The browser tests look at it as a reader does."""

import json
import re
import shlex
from collections import Counter
from dataclasses import replace
from html import unescape
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from stringpred.errors import InputError
from stringpred_spec.checkers import extras
from stringpred_spec.checkers.results import parse_results, read_results
from stringpred_spec.cli import report
from stringpred_spec.language import Theorem
from stringpred_spec.paper import all_claims, catalogue, select
from stringpred_spec.report import growth_plots
from stringpred_spec.report.claim_graph import claim_graph
from stringpred_spec.report.entries import STANDINGS, entries_of
from stringpred_spec.report.site import _facts, _texts, build_site, file_names

SAMPLE = Path(__file__).with_name("results-v1.json")
MARKUP = "\"'><injected>"


@pytest.fixture(autouse=True, scope="module")
def short_plots():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(growth_plots, "LENGTH", 32)
        yield


def record(id, verdict="checked", **rest):
    stated = {"id": id, "refs": [], "statement": "", "evidence": []}
    return stated | {"verdict": verdict, "expected": "checked"} | rest


def document_with(*records):
    document = json.loads(SAMPLE.read_bytes())
    document["claims"] += records
    return document


@pytest.fixture(scope="module")
def site(short_plots):
    """The sample, a chain on a claim that failed, and markup in every field."""
    table = {"title": MARKUP, "columns": [MARKUP], "rows": [[MARKUP]]}
    texts = dict.fromkeys(["method", "scope", "code", "trusted", "error"], MARKUP)
    marked = record(MARKUP, "refuted", evidence=[texts | {"cases": 1, "tables": [table]}])
    marked |= dict.fromkeys(["statement", "counterexample", "detail", "corrects"], MARKUP)
    marked |= {"refs": [MARKUP], "notes": [MARKUP, "\ud800"], "tightest": {"case": MARKUP}}
    chain = [record("near", rests_on=[MARKUP, "absent"]), record("far", rests_on=["near"])]
    results = parse_results(document_with(marked, *chain) | {"release": MARKUP})
    return {name: data.decode() for name, data in build_site(results, MARKUP).items()}


def pages(site):
    return {name: text for name, text in site.items() if name.endswith(".html")}


def ids(page):
    return [unescape(id) for id in re.findall(r'<\w[^<>]* id="([^"]*)"', page)]


def card(site, id):
    found = re.search(
        rf'<details[^>]* id="claim-{id}".*?</details>', site["claims.html"], re.DOTALL
    )
    return unescape(re.sub("<[^>]*>", "", found[0]))


def test_the_names_that_are_checked_beforehand_are_those_written(site):
    assert set(site) == file_names()


def test_every_label_has_an_anchor_in_the_papers_order(site):
    names = [f"{section.replace('_', '-')}.html" for section in catalogue.HEADINGS]
    assert [id for name in names for id in ids(site[name])] == [i.ref for i in catalogue.items()]


def test_every_link_arrives_and_nothing_is_loaded_from_elsewhere(site):
    anchors = {name: ids(text) for name, text in pages(site).items()}
    for name, text in pages(site).items():
        assert len(anchors[name]) == len(set(anchors[name])), name
        for tag, address in re.findall(r'<(\w+)[^<>]* (?:href|src)="([^"]*)"', text):
            url = urlsplit(unescape(address))
            if url.scheme:
                assert tag == "a" or url.scheme == "data", (name, address)
                continue
            assert (url.path or name) in site, (name, address)
            assert not url.fragment or url.fragment in anchors[url.path or name], (name, address)
    assert not any(re.search(r"url\(|@import", site[n]) for n in site if n.endswith(".css"))


def test_every_page_names_the_file_and_warns_and_markup_stays_text(site):
    for name, text in pages(site).items():
        assert "The verdicts come from the file <code>&#34;&#39;&gt;&lt;injected&gt;" in text, name
        assert "1 verdict is not as expected" in text, name
        assert "<injected" not in text, name


def test_a_claim_shows_all_that_was_found(site):
    for stored in read_results(SAMPLE).claims:
        text = card(site, stored.id)
        assert stored.verdict in text
        assert f"stringpred verify {stored.id} --profile quick" in text
        assert all(f"{e.method}: " in text and f"{e.cases:,} " in text for e in stored.evidence)
    assert "x='a' gives 1 ≤ 1" in card(site, "lzp-mistake-bound")
    assert "A Coq proof exists, and was not checked in this run" in card(site, "lzp-mistake-bound")
    assert "words of length 1 to 7 on 2 letters" in card(site, "lzp-mistake-bound")
    assert "padding=0 gives 'aa' ≠ 'a'" in card(site, "same-state-same-block-as-printed")
    assert "Trusted: " in card(site, "ipc-ipm-correct")
    assert "not run" in card(site, "digits-correct")
    assert "stringpred verify" not in card(site, "far")


def test_the_graph_has_every_claim_and_edge_and_passes_doubt_along(site):
    graph = site["graph.html"]
    nodes = re.findall(r'class="node ([^"]*)" data-claim="([^"]*)"', graph)
    kinds = {unescape(id): kind for kind, id in nodes if "outside" not in kind}
    edges = set(re.findall(r'data-from="([^"]*)" data-to="([^"]*)"', graph))
    stored = {r.id for r in read_results(SAMPLE).claims}
    assert set(kinds) >= {claim.id for claim in all_claims()}
    assert edges >= {(p, c.id) for c in all_claims() if c.id not in stored for p in c.rests_on}
    assert (kinds[MARKUP], kinds["far"]) == ("refuted unexpected", "checked doubted")
    assert (kinds["ipc-ipm-correct"], kinds["digits-correct"]) == ("proved", "not-run")
    assert kinds["same-state-same-block-as-printed"] == "refuted"


def test_the_errata_and_the_items_point_at_each_other(site):
    lemma = re.search(r'id="lemma-c\.1".*?</article>', site["appendix-c.html"], re.DOTALL)[0]
    assert 'href="errata.html#lemma-c1' in lemma
    assert 'href="appendix-c.html#lemma-c.1"' in site["errata.html"]
    assert re.search(r'chip refuted" href="[^"]*same-state-same-block-as', site["errata.html"])


def full_run(**changes):
    """Every claim with the verdict that it expects when no proof is checked, but for `changes`."""
    records = [
        record(c.id, "refuted" if c.erratum else "checked", statement=c.statement, refs=c.refs)
        | {"expected": "refuted" if c.erratum else "checked", "corrects": c.corrects}
        | changes.get(c.id.replace("-", "_"), {})
        for c in all_claims()
    ]
    return parse_results(document_with() | {"claims": records})


def first_page(results):
    facts = _facts(results, None) | {"live": False}
    page = next(text for name, text in _texts(facts) if name == "index.html")
    return " ".join(unescape(re.sub("<[^>]*>", "", page)).split())


def test_the_first_page_counts_errors_apart_from_conventions_and_no_unchecked_proof():
    page, errata = first_page(full_run()), Counter(claim.erratum for claim in all_claims())
    assert "Yes, as far as this run reaches" in page
    assert f"{errata['false']} statements are false as printed, counting Lemma C.1." in page
    assert f"{errata['convention']} only need a convention" in page
    assert "proved of" not in page.replace("What is proved, and of what", "")
    assert "with a Coq proof that was not checked in this run" in page


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"digits_correct": {"verdict": "unknown"}}, "Some verdicts are not as expected"),
        ({"same_state_same_block": {"corrects": None}}, "with no repair that passed: 1."),
        ({"hdp_mistake_bound_as_printed": {"erratum": "false"}}, "counterexample to Theorem 3.1"),
    ],
)
def test_the_first_page_says_yes_only_if_the_run_does(changes, cause):
    page = first_page(full_run(**changes))
    assert "This run does not settle it." in page
    assert cause in page


def test_a_partial_run_settles_nothing(site):
    assert "This run does not settle it." in site["index.html"]
    assert "It leaves out " in site["index.html"]


def test_a_verdict_says_what_it_is_about():
    id = "lzp-mistake-bound"
    model, code = (
        {"method": "coq", "scope": f"{t.name}, {t.scope}", "cases": 1, "proof": True, "code": about}
        for t, about in zip(select([id])[0].means(Theorem), ["model", "literal"], strict=True)
    )
    broken = code | {"scope": "lzp_mistake_bound_code", "error": "no"}
    idle = {"method": "enumeration", "scope": "few", "cases": 9, "informative": 0}
    for verdict, evidence, standing, theorems in [
        ("proved", [model, code], "code", ["model", "code"]),
        ("proved", [idle, model], "model", ["model", "not-run"]),
        ("proved", [model | {"scope": "lzp_mistake_bound, other"}], "model", ["not-run"] * 2),
        ("unknown", [model, broken], "unknown", ["model", "unknown"]),
        ("checked", [idle], "idle", ["not-run"] * 2),
        ("checked", [idle, idle | {"informative": 1}], "checked", ["not-run"] * 2),
    ]:
        results = full_run(lzp_mistake_bound={"verdict": verdict, "evidence": evidence})
        entries = entries_of(results, all_claims())
        assert (entries[id].standing, list(entries[id].theorems.values())) == (standing, theorems)
        (graph,) = claim_graph([entries[id]], {id: entries[id]})
        assert f">{STANDINGS[standing][1]}</text>" in graph


def test_a_reworded_claim_does_not_lend_its_code_to_an_old_verdict():
    results = read_results(SAMPLE)
    old = replace(results.claims[0], statement="Something else.")
    entry = entries_of(replace(results, claims=(old,)), all_claims())[old.id]
    assert (entry.statement, entry.claim) == ("Something else.", None)


def test_the_command_repeats_the_seed_and_the_proofs():
    proof = {"method": "coq", "scope": "all", "cases": 1}
    document = document_with(record("lz77-is-greedy", evidence=[proof])) | {"seed": 7}
    assert entries_of(parse_results(document), all_claims())["lz77-is-greedy"].commands == (
        "stringpred verify lz77-is-greedy --profile quick --seed 7 --proofs",
    )


def test_a_circular_argument_is_refused():
    document = document_with(record("a", rests_on=["b"]), record("b", rests_on=["a"]))
    with pytest.raises(InputError, match="rests on itself"):
        entries_of(parse_results(document), all_claims())


def test_a_run_of_its_own_and_its_commands(cli, tmp_path, monkeypatch):
    few = select(["same-state-same-block-as-printed", "digits-correct"])
    monkeypatch.setattr(report, "all_claims", lambda: few)
    ran = cli("report", "--out", tmp_path / "new" / "site", "--jobs", 1, "--json")
    assert (ran.status, ran.json["profile"], ran.json["passed"]) == (0, "quick", True)
    assert ran.json["verdicts"] == {"checked": 1, "refuted": 1}
    page = Path(ran.json["index"]).with_name("errata.html").read_text("utf-8")
    assert "come from the file" not in page
    commands = [unescape(c) for c in re.findall('class="command">(.*?)</code>', page)]
    assert len(commands) == 2
    for command in commands:
        again = cli(*shlex.split(command)[1:], "--jobs", 1, "--json")
        assert again.json["claims"][0]["verdict"] == "refuted"


def test_an_unexpected_verdict_exits_with_1_and_still_writes_the_site(cli, tmp_path):
    (tmp_path / "r.json").write_text(json.dumps(document_with(record("mine", "unknown"))))
    ran = cli("report", "--out", tmp_path, "--results", tmp_path / "r.json")
    assert ran.status == 1
    assert "Not as expected: mine." in ran.out
    assert "<code>r.json</code>" in (tmp_path / "index.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--out", "index.html"], "is not a folder"),
        (["--out", "index.html/site"], "is not a folder"),
        (["--out", "."], "index.html was not written by an earlier report"),
        (["--out", "x" * 300], "too long"),
        (["--out", ""], "--out is empty"),
        (["--out", "site", "--pyodide", "."], "run `npm install pyodide@"),
        (["--out", "site", "--pyodide", "index.html"], "pyodide.mjs: Not a directory"),
        (["--out", "site", "--jobs", 0], "--jobs must be"),
        (["--out", "site", "--results", "absent.json"], "cannot read absent.json"),
        (["--out", "site", "--results", "index.html"], "not valid JSON"),
        (["--out", "site", "--results", SAMPLE, "--proofs"], "runs no check"),
        (["--out", "site", "--results", SAMPLE, "--profile", "deep"], "runs no check"),
    ],
)
def test_bad_input_is_refused_before_any_check(cli, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(report, "verify", lambda *_: pytest.fail("the run began"))
    Path("index.html").write_text("mine")
    assert cli("report", *arguments).refused(cause)
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("index.html", "mine")]


def test_a_missing_extra_is_named(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda _: None)
    assert cli("report", "--out", tmp_path).refused("pip install '.[report]'")
