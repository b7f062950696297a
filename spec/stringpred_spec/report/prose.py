"""Plain text, set for a page: `_` lowers, `^` raises, backticks mark code, and labels become links.

>>> print(prose("AC_k(x) < k^(m+1), by `lzc_of`"))
AC<sub>k</sub>(x) &lt; k<sup>m+1</sup>, by <code>lzc_of</code>
>>> print(linked("by equation 84"))
by equation <a href="appendix-d.html#eq-84">84</a>
"""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from markupsafe import Markup, escape

from stringpred.errors import InputError
from stringpred_spec.paper.catalogue import Item, lookup
from stringpred_spec.report import formulas

_PIECE = re.compile(
    r"`(?P<code>[^`]+)`"
    r"|(?P<name>\b[a-z]{2,}(?:_[a-z\d]{2,})+\b)"  # a name of the code, such as with_spare
    rf"|(?<=\S)(?P<sign>[_^])(?P<script>{formulas.GROUP}|\|\w+\||⌈[^⌉]+⌉|⌊[^⌋]+⌋|\d+|[^\W_]+|[*∞])"
)
_WITH_PUNCTUATION = re.compile(r"<math>(?:(?!</math>).)*</math>[.,;:)]+")

_NUMBER = r"(?:[A-G]\b|\d+)(?:\.\d+)*"
_KIND = (
    "(?i:algorithm|definition|equation|example|footnote|lemma|proposition|section|theorem|appendix)"
)
_MENTION = re.compile(
    rf"\b(?P<kind>{_KIND})(?P<plural>s)?\s"
    rf"(?P<numbers>{_NUMBER}(?(plural)(?:(?:,|\sand|\sto)\s{_NUMBER})*))"
)


def section_page(section: str) -> str:
    return f"{section.replace('_', '-')}.html"


def item_href(item: Item) -> str:
    return f"{section_page(item.section)}#{item.ref}"


def prose(text: str) -> Markup:
    pieces, done = [], 0
    for found in _PIECE.finditer(text):
        pieces.append(escape(text[done : found.start()]))
        done = found.end()
        if not found["sign"]:
            pieces.append(Markup("<code>{}</code>").format(found["code"] or found["name"]))
            continue
        script, base = found["script"], text[found.start() - 1]
        # The paper writes the level of a dictionary or a buffer in brackets, as D^(j).
        if script.startswith("(") and not (found["sign"] == "^" and base in "Du"):
            script = script[1:-1]
        tag = "sub" if found["sign"] == "_" else "sup"
        pieces.append(Markup("<{0}>{1}</{0}>").format(tag, prose(script)))
    return Markup("").join([*pieces, escape(text[done:])])


def _mentions(text: str) -> Iterator[tuple[int, int, Item]]:
    """Where the number of each label stands in the text."""
    for found in _MENTION.finditer(text):
        for number in re.compile(_NUMBER).finditer(text, *found.span("numbers")):
            with suppress(InputError):
                yield number.start(), number.end(), lookup(f"{found['kind']} {number[0]}")


def linked(text: str, rest: Callable[[str], Markup] = prose) -> Markup:
    """Prose in which the number of a label links to its item."""
    pieces, done = [], 0
    for start, end, item in _mentions(text):
        link = Markup('<a href="{}">{}</a>').format(item_href(item), text[start:end])
        pieces += [rest(text[done:start]), link]
        done = end
    return Markup("").join([*pieces, rest(text[done:])])


def with_formulas(text: str) -> Markup:
    """Prose whose formulas are MathML."""
    with suppress(Exception):  # a user's claim may only look as if it held a formula
        parts = formulas.pieces(text)
        html = "".join(formulas.mathml(p) if found else prose(p) for p, found in parts)
        return Markup(_WITH_PUNCTUATION.sub(r'<span class="unbroken">\g<0></span>', html))
    return prose(text)


def typeset(text: str) -> Markup:
    return linked(text, with_formulas)


def refs_in(text: str) -> list[str]:
    """The labels of the paper that a text names.

    >>> refs_in("Lemma C.1, equations 52 to 54 and 999")
    ['lemma-c.1', 'eq-52', 'eq-53', 'eq-54']
    """
    spelt_out = re.sub(
        r"(?<=\s)(\d{1,3}) to (\d{1,3})\b",
        lambda span: ", ".join(map(str, range(int(span[1]), int(span[2]) + 1))),
        text,
    )
    return list(dict.fromkeys(item.ref for _, _, item in _mentions(spelt_out)))
