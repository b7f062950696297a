"""The reader's own word and examples: on Pyodide, against the installed reference."""

import json
import subprocess
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from math import log2
from threading import Thread
from urllib.parse import urlencode

import pytest
from selenium.webdriver import Keys
from selenium.webdriver.support.ui import Select

from browser.reader import DESKTOP, MARKUP, PHONE, SAMPLE, Reader, program
from stringpred import ac, lzc
from stringpred.hdp import hdp
from stringpred.lz77 import lz77, split
from stringpred.lzp import lzp
from stringpred.plurality import plurality
from stringpred.protocol import run
from stringpred_spec.cli import report
from stringpred_spec.engines.forecast import Choice, Kind
from stringpred_spec.engines.measure_names import MeasureName
from stringpred_spec.paper import catalogue
from stringpred_spec.paper.bounds.on_a_word import mistake_bound
from stringpred_spec.report import growth_plots, listings
from stringpred_spec.report.in_browser import LONGEST_WORD
from stringpred_spec.report.runtime import PYODIDE

ROUNDS = """return [...arguments[0]].map(() => {
    const texts = (s) => [...document.querySelectorAll(`.run ${s}`)].map(e => e.textContent);
    const seen = [".outcome code", ".votes output", ".encoded", ".against output", ".state code"];
    const found = seen.map(texts);
    document.getElementById("forward").click();
    return found;
})"""


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    npm, folder = tmp_path_factory.mktemp("npm"), tmp_path_factory.mktemp("site")
    flags = ["--prefix", npm, "--no-save", "--no-audit", "--no-fund", "--ignore-scripts"]
    subprocess.run([program("npm"), "install", *flags, PYODIDE], check=True, timeout=300)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(growth_plots, "LENGTH", 32)
        report.command(str(folder), stored=str(SAMPLE), pyodide=str(npm / "node_modules/pyodide"))
    return folder


@pytest.fixture(scope="module")
def address(site):
    handler = partial(SimpleHTTPRequestHandler, directory=site)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture
def reader(browser, address):
    browser.get("about:blank")
    reader = Reader(browser, address)
    yield reader
    reader.require_clean_logs()


def reaches(reader, form, *states):
    """Wait for one of these states, and return what the form then says."""
    busy = {"idle", "loading", "running"} - set(states)
    reader.until(lambda: reader.each(form, "e.dataset.state")[0] not in busy)
    state, said = reader.each(form, "[e.dataset.state, e.querySelector('.status').textContent]")[0]
    assert state in states, said
    reader.keep_screenshot(f"python-{state}-{reader.each('html', 'innerWidth')[0]}")
    return said


def submit(reader, word, predictor, k=2):
    Select(reader.one("[name=predictor]")).select_by_value(predictor)
    for name, text in (("k", k), ("word", word)):
        reader.one(f"#own [name={name}]").clear()
        reader.one(f"#own [name={name}]").send_keys(text)
    reader.one("#own [name=word]").send_keys(Keys.ENTER)


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
def test_each_round_of_a_typed_word_is_that_of_the_installed_reference(reader, width):
    reader.open("stepper.html", width)
    by_ac = Choice(Kind.PLURALITY, 3, MeasureName.AC)
    for x, name, choice, make in [
        ("mississippi missouri", "lzp", Choice(), lzp),
        ("ab" * (LONGEST_WORD // 2 if width == PHONE else 3), "lzp", Choice(), lzp),
        ("0110220110220112", "hdp", Choice(Kind.HDP, 3), partial(hdp, 3)),
        ("βααβαββαα", "plurality-lzc", Choice(Kind.PLURALITY), partial(plurality, lzc)),
        ("abbab", "plurality-ac", by_ac, partial(plurality, partial(ac, k=3))),
    ]:
        submit(reader, x, name, choice.k)
        reaches(reader, "#own", "done")
        alphabet, mistakes = sorted(set(x)), 0
        predictor, shown = make(alphabet), reader.browser.execute_script(ROUNDS, x)
        for t, (r, seen) in enumerate(zip(run(predictor, x), shown, strict=True)):
            outcome, votes, bits, against, state = seen
            mistakes += r.prediction != r.symbol
            assert (outcome, bits) == ([r.prediction, r.symbol], [predictor.encode(r.state)])
            assert tuple(map(int, votes)) == tuple(predictor.votes(r.state))
            bound = mistake_bound(x[: t + 1], alphabet, choice).value
            assert list(map(float, against)) == [mistakes, t + 1, bound]
            if name == "lzp":
                assert state == split(x[:t], lz77(x[:t]))
                assert bound == pytest.approx(lzc(x[: t + 1]) * (log2(t + 1) + 1), abs=0.051)
        assert reader.fits()


def test_a_link_carries_the_word_and_the_round_as_text(reader):
    for word in (MARKUP, "'); import js; js.close() #😀"):
        link = urlencode({"word": word, "predictor": "both", "k": 3, "t": 5, "source": "1/0"})
        reader.open(f"stepper.html#{link}")
        reader.until(lambda w=word: "".join(reader.each(".run:last-child .tape span")) == w + "?")
        assert reader.each(".run h2", "e.firstChild.data") == ["HDP in base 3", "LZP"]
        assert reader.one("#position").text == "t = 5"
        assert not reader.each("main img")
        assert reader.browser.title == "Stepper · stringpred"
    submit(reader, "a&b=c", "hdp", 4)
    reaches(reader, "#own", "done")
    reader.one("#forward").click()
    assert reader.browser.current_url.endswith("#word=a%26b%3Dc&predictor=hdp&k=4&t=1")
    Select(reader.one("#word")).select_by_value("fibonacci")
    Select(reader.one("#word")).select_by_value("own")
    assert "".join(reader.each(".tape span")) == "a&b=c?"
    reader.open("stepper.html#word=ab&predictor=exec")
    reader.until(lambda: "the predictor is one of" in reader.one("#own .status").text)


def test_a_long_run_shows_progress_and_stops_and_a_long_word_is_refused(reader):
    reader.open("stepper.html", PHONE)
    reaches(reader, "#own", "idle")
    submit(reader, "abaab" * 6, "plurality-lzc")
    reaches(reader, "#own", "loading")
    reaches(reader, "#own", "running")
    reader.until(lambda: 0 < reader.each("#own progress", "e.position")[0] < 1)
    reader.one("#own .stop").click()
    reaches(reader, "#own", "stopped")
    for word, predictor, k, cause in [
        ("a" * (LONGEST_WORD + 1), "both", 2, f"takes up to {LONGEST_WORD} symbols"),
        ("ab" * 16, "plurality-lzc", 2, "stops at length 31 here, and this word has 32"),
        ("ab", "hdp", 1, "the base k is a whole number from 2"),
        ("", "lzp", 2, "type a word"),
    ]:
        submit(reader, word, predictor, k)
        assert cause in reaches(reader, "#own", "refused")
        assert reader.fits()


def test_an_example_can_be_edited_run_and_stopped(reader):
    form = ":target .example"

    def printed(source):
        reader.one(f"{form} textarea").clear()
        reader.one(f"{form} textarea").send_keys(source, Keys.CONTROL, Keys.ENTER)
        reaches(reader, form, "done")
        return reader.each(f"{form} samp")[0]

    reader.open("appendix-b.html#def-b.2")
    assert printed("x = 'abracadabra'\nlz77(x)") == str(lz77("abracadabra"))
    assert printed(f"print({MARKUP!r})\nlz77()").startswith(f"{MARKUP}\nTypeError: ")
    assert not reader.each("main img")
    loaded = printed("import js\nfor e in js.performance.getEntriesByType('resource'): e.name")
    assert "reference.zip" in loaded
    assert all(url.startswith(f"'{reader.root}/") for url in loaded.split())
    for example in filter(None, set(map(listings.example, catalogue.items()))):
        request = json.dumps({"module": example.module, "source": example.source})
        ask = f"ask(document.querySelector('{form}'), {request}, (text) => text)"
        reader.browser.execute_script(ask)
        assert reaches(reader, form, "done") == example.output
    reader.one(f"{form} textarea").clear()
    reader.one(f"{form} textarea").send_keys("while True: pass", Keys.CONTROL, Keys.ENTER)
    reaches(reader, form, "running")
    reader.one(f"{form} .stop").click()
    reaches(reader, form, "stopped")


def test_from_disk_it_plays_the_recorded_runs_and_names_the_server(browser, site):
    reader = Reader(browser, site.as_uri())
    reader.open("stepper.html#word=abab")
    assert not reader.one("#own").is_displayed()
    assert "python3 -m http.server --bind 127.0.0.1" in reader.one("#offline").text
    assert len(reader.each(".run")) == 2
    reader.require_clean_logs()
