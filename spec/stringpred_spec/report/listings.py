"""Installed source code for reading: its contracts apart, and the paper's line numbers in a margin.

>>> found = listing("stringpred.lzp.update")
>>> [line.paper for line in found.lines if line.paper][:2], found.contracts[-1].condition
(['2', '3–4'], '_unchecked(R) or is_greedy(result)')
"""

import ast
import doctest
import inspect
import re
from dataclasses import dataclass
from functools import cache
from textwrap import dedent

from markupsafe import Markup
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from stringpred_spec.language.statement import Claim
from stringpred_spec.paper.catalogue import Item, resolve, source

_MARGIN = re.compile(r"(?<=\S) {2,}# (\d+(?:-\d+)?(?:, \d+(?:-\d+)?)*)$")
_PROMISES = {"require": "requires", "ensure": "ensures", "invariant": "keeps"}


@dataclass(frozen=True)
class Line:
    paper: str
    """The lines of the paper's algorithm that this one carries out, if any."""
    html: Markup

    @property
    def indent(self) -> int:
        text = re.sub("<[^>]*>", "", self.html)
        return len(text) - len(text.lstrip())


@dataclass(frozen=True)
class Contract:
    kind: str
    condition: str
    slow: bool


@dataclass(frozen=True)
class Listing:
    lines: tuple[Line, ...]
    contracts: tuple[Contract, ...]


def highlighted(code: str) -> Markup:
    """Pygments escapes the code, and closes its tags at the end of each line."""
    html = highlight(code, PythonLexer(stripnl=False), HtmlFormatter(nowrap=True))
    return Markup(html.removesuffix("\n"))


def _contract(decorator: ast.expr, code: str) -> Contract | None:
    match decorator:
        case ast.Call(ast.Name(name), [ast.Lambda(body=body), *_], keywords) if name in _PROMISES:
            slow = any(keyword.arg == "enabled" for keyword in keywords)
            condition = re.sub(r"\n\s*", " ", ast.get_source_segment(code, body) or "")
            return Contract(_PROMISES[name], condition, slow)
    return None


def _decorators(code: str) -> list[ast.expr]:
    """Those of the function or class that the text defines. A module has none of its own."""
    try:
        body = ast.parse(code).body
    except SyntaxError:  # a constant is shown by its repr
        return []
    return getattr(body[0], "decorator_list", []) if len(body) == 1 else []


def parse(code: str) -> Listing:
    """Only two things move: contracts to their own list, and line numbers to the margin."""
    contracts, moved = [], set[int]()
    for decorator in _decorators(code):
        if contract := _contract(decorator, code):
            contracts.append(contract)
            moved.update(range(decorator.lineno, (decorator.end_lineno or 0) + 1))
    kept = [line for number, line in enumerate(code.split("\n"), 1) if number not in moved]
    margin = [found[1].replace("-", "–") if (found := _MARGIN.search(l)) else "" for l in kept]
    html = highlighted("\n".join(_MARGIN.sub("", line) for line in kept) + "\n").split("\n")
    return Listing(tuple(map(Line, margin, html)), tuple(contracts))


@cache
def listing(dotted: str) -> Listing:
    return parse(source(dotted))


@cache
def claim_listing(claim: Claim) -> Listing | None:
    """The function that is evaluated on each case. None if it has no source file."""
    try:
        return parse(dedent(inspect.getsource(claim.test)).rstrip())
    except (OSError, TypeError):
        return None


@dataclass(frozen=True)
class Example:
    module: str
    source: str
    output: str


@cache
def example(item: Item) -> Example | None:
    """A doctest of the item's reference code or of its module, if possible one that calls it."""
    found = []
    for dotted in (dotted for dotted in item.code if dotted.startswith("stringpred.")):
        thing = resolve(dotted)
        module = inspect.getmodule(thing)
        for owner in (thing, module) if module else ():
            steps = doctest.DocTestParser().get_examples(inspect.getdoc(owner) or "")
            if module and (steps := [step for step in steps if not step.exc_msg]):
                text, output = "".join(s.source for s in steps), "".join(s.want for s in steps)
                named = f"{dotted.rpartition('.')[2]}(" in text
                found.append((named, Example(module.__name__, text.rstrip(), output.rstrip())))
    return max(found, key=lambda pair: pair[0])[1] if found else None
