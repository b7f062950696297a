"""The errata and the other notes on proofs, from Markdown to HTML.

A claim's id in backticks becomes a link with its computed verdict. Raw HTML stays text, and a
link to a file that is not part of the site stays only its words.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import count, pairwise
from pathlib import Path, PurePosixPath

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup

from stringpred_spec.report.prose import linked, prose, refs_in

_PACKAGE = Path(__file__).resolve().parents[1]
_LOCATIONS = (_PACKAGE / "notes", _PACKAGE.parents[1] / "proofs_notes")


@dataclass(frozen=True)
class Heading:
    level: int
    id: str
    text: str
    refs: list[str]
    """The labels of the paper that it names, or that begin the rows of a table under it."""


@dataclass(frozen=True)
class Note:
    page: str
    title: str
    headings: tuple[Heading, ...]
    html: Markup


def read_notes() -> dict[str, str]:
    """The text of each note by its name, from the installed copy or else from the checkout."""
    folder = next((folder for folder in _LOCATIONS if any(folder.glob("*.md"))), _LOCATIONS[0])
    return {path.stem: path.read_text("utf-8") for path in sorted(folder.glob("*.md"))}


def note_page(name: str) -> str:
    return "errata.html" if name == "errata" else f"note-{name}.html"


def _target(href: str, names: Collection[str]) -> str | None:
    if href.startswith(("https://", "http://", "#")):
        return href
    path, sign, fragment = href.partition("#")
    file = PurePosixPath(path)
    if file.suffix == ".md" and file.stem in names and file.parent.name in ("", "proofs_notes"):
        return note_page(file.stem) + sign + fragment
    return None


def _set_inline(inline: list[Token], names: Collection[str], chips: Mapping[str, Markup]) -> None:
    link: Token | None = None
    for token in inline:
        if token.type == "link_open":
            link, target = token, _target(str(token.attrs["href"]), names)
            token.attrs, token.hidden = {"href": target or ""}, target is None
        elif token.type == "link_close" and link:
            token.hidden, link = link.hidden, None
        elif token.type in ("text", "image"):
            html = prose(token.content) if link else linked(token.content)
            token.type, token.content = "html_inline", str(html)
        elif token.type == "code_inline" and token.content in chips and not link:
            token.type, token.content = "html_inline", str(chips[token.content])


def _ids(words: str) -> Iterator[str]:
    """The anchors that GitHub would try for a heading, so that links between notes work here."""
    slug = re.sub(r"[^\w\- ]", "", words.lower()).replace(" ", "-")
    return (f"{slug}-{i}" if i else slug for i in count())


def _headings(tokens: list[Token]) -> list[Heading]:
    """This also gives each its id."""
    headings: list[Heading] = []
    for i, (token, following) in enumerate(pairwise(tokens)):
        words = "".join(child.content for child in following.children or ())
        if token.type == "heading_open":
            id = next(id for id in _ids(words) if all(id != h.id for h in headings))
            token.attrSet("id", id)
            headings.append(Heading(int(token.tag[1]), id, words, refs_in(words)))
        elif token.type == "td_open" and tokens[i - 1].type == "tr_open" and headings:
            headings[-1].refs.extend(refs_in(words))
    return headings


def render_note(name: str, text: str, names: Collection[str], chips: Mapping[str, Markup]) -> Note:
    """`names` are those of all the notes, and `chips` stand in for claim ids."""
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = markdown.parse(text)
    headings = _headings(tokens)
    for token in tokens:
        _set_inline(token.children or [], names, chips)
    html = markdown.renderer.render(tokens, markdown.options, {})
    title = headings[0].text if headings else name
    return Note(note_page(name), title, tuple(headings), Markup(html))
