"""The site as a reader meets it: opened from disk in headless Chromium, wide and narrow."""

import json
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select

from browser.reader import DESKTOP, MARKUP, PHONE, SAMPLE, Reader
from stringpred.hdp import hdp
from stringpred.lzp import lzp
from stringpred.protocol import run
from stringpred_spec.report.site import file_names
from stringpred_spec.report.stepper import WALKS

PAGES = sorted(name for name in file_names() if name.endswith(".html"))


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    """Built from the stored sample, with one proof made to fail."""
    folder, document = tmp_path_factory.mktemp("site"), json.loads(SAMPLE.read_bytes())
    failed = next(claim for claim in document["claims"] if claim["id"] == "ipc-ipm-correct")
    failed["verdict"], failed["evidence"][0]["error"] = "unknown", MARKUP
    command = [sys.executable, "-m", "stringpred_spec", "report", "--out", folder, "--results", "-"]
    built = subprocess.run(command, input=json.dumps(document), capture_output=True, text=True)
    assert built.returncode == 1, built.stderr
    assert "Not as expected: ipc-ipm-correct." in built.stdout, built.stderr
    return folder


@pytest.fixture
def reader(browser, site):
    reader = Reader(browser, site.as_uri())
    yield reader
    reader.require_clean_logs()


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
@pytest.mark.parametrize("page", PAGES)
def test_each_page_fits_the_screen_with_everything_unfolded(reader, page, width):
    reader.open(page, width)
    reader.keep_screenshot(f"{Path(page).stem}-{width}")
    reader.each("details", "e.open = true")
    assert reader.fits()
    assert len(reader.each("h1")) == 1
    assert all(reader.each("img", "e.naturalWidth > 0"))
    assert "come from the file standard input" in reader.one(".stored").text


@pytest.mark.parametrize("page", ["graph.html", "pictures.html"])
def test_drawings_are_whole_and_legible_on_a_phone(reader, page):
    reader.open(page, PHONE)
    whole = (
        "(b => b.x >= -1 && b.y >= -1 && b.x + b.width <= e.viewBox.baseVal.width + 1"
        " && b.y + b.height <= e.viewBox.baseVal.height + 1)(e.getBBox())"
    )
    assert set(reader.each("svg", whole)) == {True}
    assert min(reader.each("svg", "e.getScreenCTM().a")) > 0.65


def test_labels_stay_inside_their_nodes(reader):
    reader.open("graph.html")
    right = "(b => b.x + b.width)"
    inside = f"{right}(e.getBBox()) <= {right}(e.parentNode.querySelector('rect').getBBox())"
    assert set(reader.each(".node > text", inside)) == {True}


def test_the_graph_shows_verdicts_and_leads_to_the_claim(reader):
    reader.open("graph.html")
    ids = ["lzp-mistake-bound", "same-state-same-block-as-printed", "binary-slc-gap"]
    nodes = [f"[data-claim={id}]:not(.outside)" for id in [*ids, "ipc-ipm-correct"]]
    assert [reader.each(f"{node} .mark")[0] for node in nodes] == ["✓", "✗", "≈", "?"]
    assert len({reader.each(f"{node} rect", "getComputedStyle(e).fill")[0] for node in nodes}) == 4
    assert [reader.each(f"{node} .flag")[:1] for node in nodes] == [["↑"], [], [], ["!"]]
    node = reader.one(nodes[0])
    reader.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", node)
    ActionChains(reader.browser).move_to_element(node).perform()
    dimmed = reader.each(".node.dim", "e.dataset.claim")
    assert "lzp-state-bound" in dimmed
    assert "ipc-ipm-correct" not in dimmed
    node.click()
    reader.arrives_at("claims.html", "claim-lzp-mistake-bound")
    assert "stringpred verify lzp-mistake-bound --profile quick" in reader.one(":target").text


@pytest.mark.parametrize(
    ("typed", "page", "id"),
    [
        ("Lemma C.1", "appendix-c.html", "lemma-c.1"),
        ("eq 8", "section-2.html", "eq-8"),
        ("lzp-halving", "claims.html", "claim-lzp-halving"),
    ],
)
def test_a_typed_label_leads_to_its_place(reader, typed, page, id):
    reader.open("index.html", PHONE)
    reader.one(".find input").send_keys(typed, Keys.ENTER)
    reader.arrives_at(page, id)


def test_the_front_page_forwards_a_label_to_its_numbered_source(reader):
    reader.open("index.html#alg-6")
    reader.arrives_at("appendix-d.html", "alg-6")
    margin = reader.each(":target [data-paper]", "getComputedStyle(e, '::before').content")
    assert any("16–17" in number for number in margin)
    assert "is_greedy(result)" in reader.one(":target .contracts").text


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
def test_formula_python_and_coq_stand_in_a_row_or_stack(reader, width):
    reader.open("section-4.html#thm-4.1", width)
    boxes = reader.each(":target .row > div", "e.getBoundingClientRect().toJSON()")
    assert len(boxes) == 3
    for a, b in pairwise(boxes):
        beside = a["right"] <= b["left"] and a["top"] == b["top"]
        assert beside if width == DESKTOP else a["bottom"] <= b["top"]
    assert "m=LZC(x)" in reader.each(":target .says math")
    assert all(reader.each(":target .says math", "e instanceof MathMLElement"))
    assert "not checked in this run" in reader.one(":target .in-coq").text
    assert not reader.one(":target .example .start").is_displayed()
    reader.one(":target .in-coq [open] a[href$='#errs_at_most']").click()
    reader.arrives_at("coq.html", "errs_at_most")
    assert "worst_mistakes" in reader.one(":target").text


def test_the_filter_narrows_the_list_and_gives_way_to_a_link(reader):
    reader.open("claims.html?verdict=refuted")
    assert reader.each(".claim:not([hidden])", "e.id") == ["claim-same-state-same-block-as-printed"]
    reader.open("claims.html")
    reader.one(".filter input").send_keys("refuted")
    Select(reader.one(".filter select")).select_by_value("refuted")
    reader.one(".claim:not([hidden]) summary").click()
    reader.one(".claim:not([hidden]) a.chip").click()
    reader.arrives_at("claims.html", "claim-same-state-same-block")
    reader.one(".filter input").send_keys("onerror")
    assert reader.each(".claim:not([hidden])", "e.id") == ["claim-ipc-ipm-correct"]
    assert MARKUP in reader.one("#claim-ipc-ipm-correct").text


@pytest.mark.parametrize("walk", WALKS, ids=lambda walk: walk.id)
def test_the_stepper_shows_every_round_of_the_reference(reader, walk):
    reader.open("stepper.html")
    Select(reader.one("#word")).select_by_value(walk.id)
    shown = reader.browser.execute_script(
        """return [...arguments[0]].map(() => {
            const texts = (run, s) => [...run.querySelectorAll(s)].map(e => e.textContent);
            const seen = [...document.querySelectorAll(".run")].map(run =>
                [".outcome code", ".outcome b", ".votes output", ".bits"].map(s => texts(run, s)));
            document.getElementById("forward").click();
            return seen;
        })""",
        walk.word,
    )
    alphabet = sorted(set(walk.word))
    for side, predictor in enumerate([hdp(walk.k, alphabet), lzp(alphabet)]):
        assert [both[side] for both in shown] == [
            [
                [r.prediction, r.symbol],
                ["✓ right" if r.prediction == r.symbol else "✗ wrong"],
                [str(count) for count in predictor.votes(r.state)],
                [f"{len(predictor.encode(r.state))} bits"],
            ]
            for r in run(predictor, walk.word)
        ]
    assert "".join(reader.each(".run:last-child .state code")) == walk.word
    assert not reader.one("#forward").is_enabled()


def test_the_controls_of_the_stepper(reader):
    def position():
        return reader.one("#position").text

    reader.open("stepper.html#thue-morse/22", PHONE)
    assert position() == "t = 22"
    reader.one("#back").click()
    reader.one("#back").send_keys(Keys.ARROW_LEFT)
    assert position() == "t = 20"
    reader.one("#mistake").click()
    assert reader.browser.current_url.endswith("#thue-morse/22")
    reader.one(".tape span:nth-child(4)").click()
    reader.one("#round").send_keys(Keys.ARROW_RIGHT)
    assert position() == "t = 4"
    reader.open("stepper.html#thue-morse/31", PHONE)
    reader.until(lambda: position() == "t = 31")
    reader.one("#play").click()
    reader.until(lambda: position() == "t = 32")
    assert reader.one("#play").text == "Play"
    assert reader.fits()
    reader.open("stepper.html#no-such-word/-3")
    reader.until(lambda: position() == "t = 0")
