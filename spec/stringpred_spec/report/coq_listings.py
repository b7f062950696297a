"""The Coq statements and definitions for reading. Each name links to where it is defined.

>>> found = declarations()["lzp_mistake_bound"]
>>> found.path, found.refs, 'href="coq.html#follows"' in found.html
('statements/AppendixD.v', ['thm-4.1', 'eq-84'], True)
"""

import re
from dataclasses import dataclass
from functools import cache

from markupsafe import Markup, escape

from stringpred_spec.checkers.coq.outline import Outline
from stringpred_spec.checkers.coq.sources import code, read_sources
from stringpred_spec.paper import catalogue
from stringpred_spec.report.prose import item_href, refs_in

_TOKEN = re.compile(r"[A-Za-z_](?:[\w']|\.(?=[A-Za-z_]))*|<?->|[<>&]")
_KEYWORD = re.compile(
    "Class|Context|Definition|End|Export|Fixpoint|From|Import|Inductive|Notation|Record|Require"
    "|Section|Variables?|else|end|exists|forall|fun|if|in|let|match|then|with"
)
_BINDER = re.compile(r"\b(?:forall|exists|fun|let)((?: +[\w']+)+)|\(((?:[\w']+ +)+):")


@dataclass(frozen=True)
class Shown:
    path: str
    refs: list[str]
    """The labels of the paper that its comment names."""
    html: Markup


@cache
def _outline() -> Outline:
    """All that a reader has to trust. Coq checks the rest."""
    sources = read_sources()
    folders = ("statements/", "definitions/", "python/")
    return Outline({p: sources[p] for folder in folders for p in sources if p.startswith(folder)})


@cache
def _links(path: str) -> dict[str, str]:
    """The names that a file can use. Those of translated code lead to the Python."""
    visible = _outline().needed([path])
    links = {d.name: f"coq.html#{d.name}" for d in _outline().declarations if d.path in visible}
    for item in sorted(catalogue.items(), key=lambda i: not i.ref.startswith(("def", "alg"))):
        for module, _, name in (dotted.rpartition(".") for dotted in item.code):
            translated = module.replace("stringpred.", "Py_").replace(".", "_")
            links.setdefault(f"{translated}.{name}", item_href(item))
    return links


def _html(text: str, path: str, own: str = "") -> Markup:
    visible = code(text)
    bound = {own, *(name for pair in _BINDER.findall(visible) for name in " ".join(pair).split())}

    def token(found: re.Match[str]) -> str:
        if _KEYWORD.fullmatch(found[0]):
            return f'<span class="k">{found[0]}</span>'
        if found[0].endswith("->"):
            return f'<span class="unbroken">{escape(found[0])}</span>'
        href = None if found[0] in bound else _links(path).get(found[0])
        return f'<a href="{href}">{found[0]}</a>' if href else escape(found[0])

    lines = []
    for line, shown in zip(text.split("\n"), visible.split("\n"), strict=True):
        kind, body = ("line", _TOKEN.sub(token, line))
        if not shown.strip():
            kind, body = "line c1", escape(line)
        indent = len(line) - len(line.lstrip())
        lines.append(f'<span class="{kind}" style="--indent:{indent}">{body}\n</span>')
    return Markup("".join(lines))


@cache
def files() -> dict[str, list[tuple[str, Markup]]]:
    """Each file whole, in pieces: a declaration under its name, and what lies between under ''."""
    return {path: [(n, _html(t, path, n)) for n, t in _cut(path)] for path in _outline().sources}


def _cut(path: str) -> list[tuple[str, str]]:
    """A declaration runs from the comment just above it to the full stop that ends it."""
    lines = _outline().sources[path].split("\n")
    visible, found, done = code("\n".join(lines)).split("\n"), [], 0
    for d in (d for d in _outline().declarations if d.path == path and d.line > done):
        first = last = d.line - 1
        while first > done and lines[first - 1].strip() and not visible[first - 1].strip():
            first -= 1
        while not visible[last].rstrip().endswith("."):
            last += 1
        found += [("", lines[done:first]), (d.name, lines[first : last + 1])]
        done = last + 1
    return [(name, "\n".join(some)) for name, some in [*found, ("", lines[done:-1])] if some]


@cache
def declarations() -> dict[str, Shown]:
    """Each alone, with its comment on one line, so that it flows in a narrow column."""
    found = {}
    for path in _outline().sources:
        for name, text in (piece for piece in _cut(path) if piece[0]):
            flowed = re.sub(r"(?s)^ *\(\*.*?\*\)", lambda c: re.sub(r"\s*\n\s*", " ", c[0]), text)
            found[name] = Shown(path, refs_in(flowed), _html(flowed, path, name))
    return found
