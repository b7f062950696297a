"""The whole site as files in memory. It opens from disk, and loads nothing from a network."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from importlib.metadata import version
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup
from pygments.formatters import HtmlFormatter

from stringpred_spec.checkers.results import Results
from stringpred_spec.paper import all_claims, catalogue
from stringpred_spec.paper.main_results import BEYOND_THE_PAPER, MAIN_RESULTS
from stringpred_spec.report import coq_listings, growth_plots, in_browser, listings
from stringpred_spec.report.claim_graph import claim_graph
from stringpred_spec.report.entries import MARKS, STANDINGS, Entry, by_topic, entries_of, premises
from stringpred_spec.report.gallery import pictures
from stringpred_spec.report.notes import Note, note_page, read_notes, render_note
from stringpred_spec.report.prose import (
    item_href,
    linked,
    prose,
    section_page,
    typeset,
    with_formulas,
)
from stringpred_spec.report.stepper import traces

_PAGES = ("index", "claims", "errata", "coq", "graph", "pictures", "stepper")
_STATIC = ("site.css", "drawings.css", "site.js", "stepper.js", "python.js", "worker.js")
_THEOREMS = ("thm-2.1", "thm-3.1", "thm-4.1")


def _sections() -> dict[str, list[catalogue.Item]]:
    sections: dict[str, list[catalogue.Item]] = {}
    for item in catalogue.items():
        sections.setdefault(item.section, []).append(item)
    return sections


def file_names() -> set[str]:
    """What `build_site` will write, known before anything is checked or drawn."""
    subjects = (*growth_plots.AGAINST_BOUND, *growth_plots.AGAINST_BASES)
    return {
        *(f"{page}.html" for page in _PAGES),
        *map(section_page, _sections()),
        *map(note_page, read_notes()),
        *(subject.file for subject in subjects),
        *_STATIC,
        *("code.css", "labels.js", "traces.js"),
    }


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "prose": prose,
        "linked": linked,
        "typeset": typeset,
        "with_formulas": with_formulas,
        "example": listings.example,
        "href": item_href,
        "section_page": section_page,
        "listing": listings.listing,
        "claim_listing": listings.claim_listing,
        "highlighted": listings.highlighted,
        "thousands": "{:,}".format,
    }
    return environment


def _cone(goals: Sequence[Entry], entries: Mapping[str, Entry]) -> list[Entry]:
    """Those of the goals that rest on anything, and all that they rest on."""
    rests_on = {id: entry.rests_on for id, entry in entries.items()}
    ids = {id for goal in goals if goal.rests_on for id in (goal.id, *premises(goal.id, rests_on))}
    return [entry for id, entry in entries.items() if id in ids]


def _facts(results: Results, stored_in: str | None) -> dict[str, Any]:
    """What every template may use."""
    entries = entries_of(results, all_claims())
    about = {
        item.ref: [entry for entry in entries.values() if item.ref in entry.refs]
        for item in catalogue.items()
    }
    theorems = [item for item in catalogue.items() if item.ref in _THEOREMS]
    return {
        "results": results,
        "stored_in": stored_in,
        "release": version("stringpred"),
        "marks": MARKS,
        "standings": STANDINGS,
        "main": MAIN_RESULTS,
        "beyond": BEYOND_THE_PAPER,
        "coq": coq_listings.declarations(),
        "coq_files": coq_listings.files(),
        "browser": in_browser,
        "entries": entries,
        "counts": Counter(entry.verdict for entry in entries.values()),
        "unexpected": [entry for entry in entries.values() if entry.unexpected],
        "topics": by_topic(entries),
        "labels": {item.ref: item for item in catalogue.items()},
        "sections": _sections(),
        "about": about,
        "theorems": theorems,
        "cones": {item.ref: _cone(about[item.ref], entries) for item in theorems},
        "graph": claim_graph,
        "pictures": pictures(),
    }


def _notes(facts: dict[str, Any], parts: Any) -> dict[str, Note]:
    texts = read_notes()
    chips = {id: Markup(parts.chip(id)) for id in facts["entries"]}
    return {name: render_note(name, t, texts, chips) for name, t in texts.items()}


def _script(name: str, data: object) -> str:
    """A page opened from disk may not fetch JSON, but it may load a script."""
    return f"const {name} = {json.dumps(data, separators=(',', ':'))};\n"


def _code_style() -> str:
    light, dark = (
        "\n".join(HtmlFormatter(style=style).get_token_style_defs(".python"))  # type: ignore[no-untyped-call]
        for style in ("xcode", "github-dark")
    )
    return (
        f"@media not (prefers-color-scheme: dark) {{\n{light}\n}}\n"
        f"@media (prefers-color-scheme: dark) {{\n{dark}\n}}\n"
    )


def _texts(facts: dict[str, Any]) -> Iterator[tuple[str, str]]:
    template = _environment().get_template
    parts = template("parts.html").make_module(facts)
    notes = _notes(facts, parts)
    facts = facts | {"parts": parts, "notes": notes}
    for page in _PAGES:
        yield f"{page}.html", template(f"{page}.html").render(facts, page=f"{page}.html")
    for section in facts["sections"]:
        page = section_page(section)
        yield page, template("section.html").render(facts, page=page, section=section)
    for name, note in notes.items():
        if name != "errata":
            yield note.page, template("note.html").render(facts, page=note.page, note=note)
    for name in _STATIC:
        yield name, (files(__package__) / "static" / name).read_text("utf-8")
    yield "code.css", _code_style()
    yield "traces.js", _script("TRACES", traces())
    labels = [[item.ref, item.label, item.title, item_href(item)] for item in catalogue.items()]
    labels += [[id, id, entry.verdict, entry.href] for id, entry in facts["entries"].items()]
    yield "labels.js", _script("LABELS", labels)


def build_site(
    results: Results, stored_in: str | None = None, runtime: Mapping[str, bytes] | None = None
) -> dict[str, bytes]:
    """Each file by its name. `stored_in` names the file that the results were read from.

    With the files of `runtime.runtime_files`, the site can run Python when it is served.
    """
    facts = _facts(results, stored_in) | {"live": bool(runtime)}
    plots = growth_plots.plots(growth_plots.LENGTH)
    facts |= {
        "against_bound": [plots[subject] for subject in growth_plots.AGAINST_BOUND],
        "against_bases": [plots[subject] for subject in growth_plots.AGAINST_BASES],
    }
    site = {name: text.encode(errors="backslashreplace") for name, text in _texts(facts)}
    return site | {subject.file: plot.svg for subject, plot in plots.items()} | {**(runtime or {})}
