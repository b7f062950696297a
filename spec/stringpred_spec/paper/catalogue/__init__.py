"""The paper, item by item: each label with its statement, its code and its claims.

The statements are in our own words, in one TOML file for each section. An item names its code. Its
claims are those that name it, so the two lists cannot drift apart. A statement is plain text,
in which the site finds the formulas. Dollar signs mark one that reads as English, such as $a$.

>>> item = lookup("Theorem B.1")
>>> item.ref, item.heading, [c.id for c in claims_of(item.ref)][0]
('thm-b.1', 'Appendix B: LZ77 factorizations', 'greedy-lz77-minimal')
>>> resolve("stringpred.lz77.lzc")("abab")
3
"""

import inspect
import pkgutil
import tomllib
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from textwrap import dedent
from typing import Any

from stringpred.errors import InputError
from stringpred_spec.language.labels import KINDS, as_ref
from stringpred_spec.language.statement import Claim
from stringpred_spec.paper import all_claims

__all__ = ["HEADINGS", "Item", "claims_of", "items", "lookup", "resolve", "source"]

HEADINGS = {
    "section_1": "Section 1: Introduction",
    "section_2": "Section 2: Setting",
    "section_3": "Section 3: Automaticity",
    "section_4": "Section 4: Straight-line complexity",
    "appendix_a": "Appendix A: The counting criterion",
    "appendix_b": "Appendix B: LZ77 factorizations",
    "appendix_c": "Appendix C: Hierarchical Dictionary Plurality",
    "appendix_d": "Appendix D: Lempel-Ziv Plurality",
    "appendix_e": "Appendix E: Automaticity depends on the base",
    "appendix_f": "Appendix F: Straight-line programs",
    "appendix_g": "Appendix G: Sequences of low SLC",
}
"""The sections in the paper's order, each under the name of its file."""


@dataclass(frozen=True)
class Item:
    """A numbered item, or the running text of one section. `code` holds dotted names."""

    ref: str
    title: str
    statement: str
    code: tuple[str, ...]
    section: str
    marked: str = ""
    """The statement as it is stored, with its dollar signs."""

    @property
    def heading(self) -> str:
        """That of its section."""
        return HEADINGS[self.section]

    @property
    def label(self) -> str:
        """The ref as the paper writes it, such as `Lemma C.1`."""
        kind, _, number = self.ref.partition("-")
        return f"{KINDS[kind]} {number.upper()}"


@cache
def items() -> tuple[Item, ...]:
    """Every item, in the paper's order."""
    return tuple(
        Item(e["ref"], e["title"], text.replace("$", ""), tuple(e.get("code", ())), name, text)
        for name in HEADINGS
        for e in tomllib.loads((files(__name__) / f"{name}.toml").read_text("utf-8"))["item"]
        for text in [" ".join(e["statement"].split())]
    )


def _hint(wanted: str) -> str:
    """What the writer of an unknown ref may have meant."""
    for claim in all_claims():
        if claim.id == wanted and claim.refs:
            return f"it is a claim about {', '.join(claim.refs)}"
    refs = [item.ref for item in items()]
    close = (
        [ref for ref in refs if ref.startswith(f"{wanted}.") or ref.endswith(f"-{wanted}")]
        or [item.ref for item in items() if len(wanted) > 2 and wanted in item.title.lower()]
        or get_close_matches(wanted, refs)
    )
    return f"close: {', '.join(close[:6])}" if close else "labels look like thm-4.1 or eq-84"


def lookup(ref: str) -> Item:
    """The item with this ref, which may also be written as the paper writes it."""
    wanted = as_ref(ref)
    for item in items():
        if item.ref == wanted:
            return item
    raise InputError(
        f"no item of the paper has the label {ref!r} ({_hint(wanted)}):"
        " see `stringpred explain --all`"
    )


def claims_of(ref: str) -> list[Claim]:
    """The claims that evaluate an item."""
    return [claim for claim in all_claims() if ref in claim.refs]


def resolve(dotted: str) -> Any:
    """The module, class or function that a dotted name stands for."""
    try:
        return pkgutil.resolve_name(dotted)
    except (ImportError, AttributeError, ValueError):
        raise InputError(f"there is no code named {dotted!r}") from None


def source(dotted: str) -> str:
    """Its text as installed, with its contracts."""
    found = resolve(dotted)
    try:
        text = inspect.getsource(getattr(found, "fget", found))
    except TypeError:  # a constant has no source of its own
        return f"{dotted.rpartition('.')[2]} = {found!r}"
    return dedent(text).rstrip()
