"""The drawings, the traces, the listings and the notes, each against what it must show."""

import random
import re
from html import unescape
from itertools import combinations
from unicodedata import normalize
from xml.etree import ElementTree

import pytest
from markupsafe import Markup

from stringpred.automata import DFA
from stringpred.hdp import hdp
from stringpred.lzp import lzp
from stringpred.protocol import final_state, mistake_positions
from stringpred.slp import SLP, Nonterminal
from stringpred_spec.checkers.coq.sources import code, read_sources, stated
from stringpred_spec.engines.forecast import Choice, Kind, forecast
from stringpred_spec.paper import all_claims, catalogue
from stringpred_spec.report import coq_listings, diagrams, growth_plots, notes
from stringpred_spec.report.formulas import pieces
from stringpred_spec.report.layers import layout
from stringpred_spec.report.listings import Contract, listing, parse
from stringpred_spec.report.prose import linked, prose, with_formulas
from stringpred_spec.report.stepper import WALKS, traces


def shapes(svg, tag, kind=""):
    return [e for e in ElementTree.fromstring(svg).iter(tag) if kind in e.get("class", "")]


def cells(rect, left):
    return round((float(rect.get("x")) - left) / 19), round(float(rect.get("width")) / 19)


def test_a_source_is_drawn_under_the_place_that_it_copies():
    svg = diagrams.factorization("<ababa", (1, 1, 1, 3), (None, None, None, 1))
    assert [cells(r, 2) for r in shapes(svg, "rect", "source")] == [(1, 3)]
    assert [cells(r, 2) for r in shapes(svg, "rect", "plain")] == [(0, 1), (1, 1), (2, 1)]
    assert "".join(t.text for t in shapes(svg, "text", "symbol")) == "aba" + "<ababa"


def test_the_hierarchy_shows_indices_new_blocks_and_buffers():
    svg = diagrams.hierarchy(final_state(hdp(2, "ab"), "abbaabb"), 2, "ab")
    assert "".join(t.text for t in shapes(svg, "text", "index")) == "0110011" + "010" + "0"
    assert [cells(r, 50) for r in shapes(svg, "rect", "hue0")] == [(0, 2), (2, 2), (0, 4)]
    assert [cells(r, 50) for r in shapes(svg, "rect", "buffered")] == [(6, 1), (4, 2), (0, 4)]


def test_an_automaton_starts_at_its_initial_state_and_has_every_transition():
    svg = diagrams.automaton(DFA(delta=((0, 0), (1, 0)), tau=("a", "b"), q0=1))
    assert [t.text for t in shapes(svg, "text", "name")] == ["1/b", "0/a"]
    assert [t.text for t in shapes(svg, "text", "edge")] == ["0", "1", "0, 1"]


def test_a_program_is_drawn_as_a_graph_and_unfolded():
    S, A = Nonterminal(0), Nonterminal(1)
    P = SLP({S: (A, "c", A), A: ("a", "b")}, S)
    assert [t.text for t in shapes(diagrams.program(P), "text", "edge")] == ["0, 2", "1", "0", "1"]
    assert [cells(r, 2) for r in shapes(diagrams.derivation(P), "rect")] == [(0, 5), (0, 2), (3, 2)]


@pytest.mark.parametrize("seed", range(20))
def test_edges_point_down_and_nothing_overlaps_a_node(seed):
    rng = random.Random(seed)
    widths = {f"v{i}": rng.randint(40, 150) for i in range(rng.randint(1, 14))}
    edges = [edge for edge in combinations(widths, 2) if rng.random() < 0.25]
    found = layout(widths, edges, room=400)
    things = [(*found.places[v], widths[v]) for v in widths]
    for a, b in edges:
        route = found.routes[a, b]
        assert (route[0], route[-1]) == (found.places[a], found.places[b])
        assert [row for _, row in route] == list(range(route[0][1], route[-1][1] + 1))
        things += [(x, row, 0) for x, row in route[1:-1]]
    assert all(-1e-6 <= x - w / 2 and x + w / 2 <= found.width + 1e-6 for x, _, w in things)
    for (x, row, w), (y, other, v) in combinations(things, 2):
        assert row != other or abs(x - y) > (w + v) / 2


def test_a_crossing_that_can_be_undone_is():
    places = layout(dict.fromkeys("abcd", 50), [("a", "d"), ("b", "c")]).places
    assert (places["a"] < places["b"]) == (places["d"] < places["c"])


def test_the_traces_are_the_runs_of_the_reference():
    for walk, found in zip(WALKS, traces(), strict=True):
        x, alphabet = walk.word, found["alphabet"]
        predictors = (hdp(walk.k, alphabet), lzp(alphabet))
        for run, predictor in zip(found["runs"], predictors, strict=True):
            frames, wrong = run["frames"], mistake_positions(predictor, x)
            assert tuple(t for t, frame in enumerate(frames) if frame["wrong"]) == wrong
            assert (len(frames), frames[-1]["mistakes"]) == (len(x) + 1, len(wrong))
            for t, frame in enumerate(frames):
                assert [[v[2] for v in frame["voters"]].count(a) for a in alphabet] == frame[
                    "votes"
                ]
                assert all(v[1] == x[t - frame["context"] : t] for v in frame["voters"])
        for t, frame in enumerate(found["runs"][1]["frames"]):
            assert "".join(text for _, text in frame["state"][0]["items"]) == x[:t]


def test_the_plots_report_the_literal_counts():
    for subject, plot in growth_plots.plots(32).items():
        x = subject.prefix(32)
        for choice, (name, mistakes, bound) in zip(subject.choices, plot.totals, strict=True):
            literal = forecast(x, sorted(set(x)), choice)
            assert (name, mistakes) == (str(choice), len(literal.mistake_positions))
            assert literal.worst_mistakes <= bound if subject.with_bound else bound is None


@pytest.mark.parametrize(("index", "right", "wrong"), [(0, 2, 3), (1, 3, 2), (2, 2, 3)])
def test_the_base_that_a_plot_calls_right_is_far_better(index, right, wrong):
    x = growth_plots.AGAINST_BASES[index].prefix(2048)
    runs = (forecast(x, sorted(set(x)), Choice(Kind.HDP, k)) for k in (right, wrong))
    few, many = (len(run.mistake_positions) for run in runs)
    assert 5 * few < many


def test_a_listing_moves_only_contracts_and_line_numbers():
    found = parse(
        "@cache\n@require(lambda n: n > 0)\n@ensure(\n    lambda result:\n        result\n"
        '        < 9,\n    enabled=SLOW,\n)\ndef f(n):\n    """<b>\n\n    & more"""\n'
        "    n += 1  # 2 is too many\n    return n      # 3-4"
    )
    assert found.contracts == (
        Contract("requires", "n > 0", False),
        Contract("ensures", "result < 9", True),
    )
    assert [(line.paper, line.html.striptags()) for line in found.lines] == [
        ("", "@cache"),
        ("", "def f(n):"),
        ("", '"""<b>'),
        ("", ""),
        ("", '& more"""'),
        ("", "n += 1 # 2 is too many"),
        ("3–4", "return n"),
    ]


@pytest.mark.parametrize("number", range(1, 8))
def test_every_algorithm_has_the_papers_line_numbers(number):
    code = catalogue.lookup(f"alg-{number}").code
    assert any(line.paper for dotted in code for line in listing(dotted).lines)


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("s_(j+1) and D^(j)", "s<sub>j+1</sub> and D<sup>(j)</sup>"),
        ("0^(a_1 - 1)", "0<sup>a<sub>1</sub> - 1</sup>"),
        ("with_spare(x)", "<code>with_spare</code>(x)"),
        ("x_(<i>) `<i>`", "x<sub>&lt;i&gt;</sub> <code>&lt;i&gt;</code>"),
    ],
)
def test_prose(text, html):
    assert prose(text) == html


@pytest.mark.parametrize(
    ("text", "formulas"),
    [
        ("A word x has a prefix, v (equation 4).", ["x", "v"]),
        ("For n ≥ 2, LZP's k-LZ77 has LZC (at most n).", ["n ≥ 2", "n"]),
        ("If $a$ starts h(a), then `f(x) = y + z` costs $5, or $6.", ["a", "h(a)"]),
        ("Let m* = max(1, ⌈log_k |x|⌉).", ["m* = max(1, ⌈log_k |x|⌉)"]),
    ],
)
def test_formulas_are_told_from_words(text, formulas):
    assert [piece for piece, is_formula in pieces(text) if is_formula] == formulas


def test_typesetting_loses_and_adds_no_symbol_of_any_statement():
    def symbols(text):
        return re.sub(r"[\s_^()$`√]", "", normalize("NFKC", text).translate(plain))

    plain = str.maketrans("−∗′∑⋅", "-*'Σ·")
    for text in [i.marked for i in catalogue.items()] + [c.statement for c in all_claims()]:
        html = with_formulas(text)
        assert symbols(unescape(re.sub("<[^>]*>", "", html))) == symbols(text)
        assert ("<math>" in html) == any(is_formula for _, is_formula in pieces(text)), text
        ElementTree.fromstring(f"<p>{html}</p>".replace("<wbr>", ""))


def test_scripts_and_names_in_mathml():
    math = ElementTree.fromstring(with_formulas("AC_k(x) < k^(m+1)"))
    parts = {
        tag: ["".join(e.itertext()) for e in math.find(f".//{tag}")] for tag in ("msub", "msup")
    }
    assert parts == {"msub": ["AC", "k"], "msup": ["k", "m+1"]}


@pytest.mark.parametrize("text", ["<b> x <p>", "x^^ y__ <i>", "$<b>$", r"\text{<b>}", "(" * 3000])
def test_what_only_looks_like_a_formula_stays_text(text):
    assert not re.search("<[bip]>", with_formulas(text))


def test_the_coq_is_shown_whole_and_each_statement_alone():
    def text(html):
        return unescape(re.sub("<[^>]*>", "", html))

    sources, shown = read_sources(), coq_listings.declarations()
    for path, some in coq_listings.files().items():
        assert "".join(text(html) for _, html in some) == sources[path]
    for name, path in stated(sources):
        assert shown[name].path == path
        assert re.fullmatch(
            rf"\s*Definition {name} : Prop :=[^\0]*\.\s*", code(text(shown[name].html))
        )
        assert code(text(shown[name].html)).count("Definition") == 1
    links = dict(re.findall(r'href="[^#]*#([^"]*)">([^<]*)', shown["lzp_update_correct"].html))
    assert (links["alg-6"], links["represents"]) == ("Py_lzp.update", "represents")


def test_only_labels_become_links():
    links = re.findall(r'#([^"]+)', linked("equations 5 and 35; equation 6, 7 times; Lemma C.9"))
    assert links == ["eq-5", "eq-35", "eq-6"]


def test_a_note_keeps_html_as_text_and_links_only_what_exists():
    text = (
        "# Title\n\n## Lemma C.1\n\n<script>x</script> `known` `other` ![a <b>](p.png)\n"
        "[near](more.md#part) [far](../docs/more.md) [run](javascript:x)\n\n"
        "## Lemma C.1\n\n| Where | Meant |\n|---|---|\n| Equation 2 | equation 3 |\n"
    )
    note = notes.render_note("n", text, ["n", "more"], {"known": Markup("<i>chip</i>")})
    assert [(h.id, h.refs) for h in note.headings] == [
        ("title", []),
        ("lemma-c1", ["lemma-c.1"]),
        ("lemma-c1-1", ["lemma-c.1", "eq-2"]),
    ]
    assert "&lt;script&gt;x&lt;/script&gt; <i>chip</i> <code>other</code> a &lt;b&gt;" in note.html
    assert '<a href="note-more.html#part">near</a> far [run](javascript:x)' in note.html


def test_installed_notes_come_before_those_of_the_checkout(tmp_path, monkeypatch):
    monkeypatch.setattr(notes, "_LOCATIONS", (tmp_path, notes._LOCATIONS[1]))
    assert "errata" in notes.read_notes()
    (tmp_path / "installed.md").write_text("# A")
    assert notes.read_notes() == {"installed": "# A"}
