"""SVG to put inside a page. Shapes carry classes, and the style sheet gives them their colours.

>>> print(element("text", "a < b", x=1.25, text_anchor="end", class_="note"))
<text x="1.2" text-anchor="end" class="note">a &lt; b</text>
"""

from collections.abc import Iterable
from math import atan2, degrees
from typing import TypeAlias

from markupsafe import Markup

Point: TypeAlias = tuple[float, float]


def element(tag: str, *children: object, **attributes: object) -> Markup:
    """Every child and value is escaped, unless it is markup already."""
    pairs = Markup("").join(
        Markup(' {}="{}"').format(
            name.rstrip("_").replace("_", "-"), round(v, 1) if isinstance(v, float) else v
        )
        for name, v in attributes.items()
    )
    return Markup("<{0}{1}>{2}</{0}>").format(tag, pairs, Markup("").join(map(_text, children)))


def _text(child: object) -> str:
    return child if isinstance(child, str) else str(child)


def text(x: float, y: float, content: object, kind: str = "") -> Markup:
    """Centred on the point, unless its class says otherwise."""
    return element("text", content, x=x, y=y, class_=kind)


def box(x: float, y: float, width: float, height: float, kind: str, radius: int = 3) -> Markup:
    return element("rect", x=x, y=y, width=width, height=height, rx=radius, class_=kind)


def arrow(points: list[Point], kind: str = "", **attributes: object) -> Markup:
    """A chain of cubic curves: a start, then two controls and an end for each."""
    path = "M{:.1f} {:.1f}C".format(*points[0])
    path += " ".join(f"{x:.1f} {y:.1f}" for x, y in points[1:])
    (x0, y0), (x, y) = points[-2:]
    place = f"translate({x:.1f} {y:.1f}) rotate({degrees(atan2(y - y0, x - x0)):.0f})"
    head = element("polygon", points="0,0 -7,-3.2 -7,3.2", transform=place)
    return element("g", element("path", d=path), head, class_=f"arrow {kind}".strip(), **attributes)


def drawing(
    width: float, height: float, title: str, shapes: Iterable[Markup], role: str = "img"
) -> Markup:
    """A whole picture. The style sheet reads `--w` to limit how far it shrinks and grows."""
    w, h = round(width), round(height)
    return element(
        "svg", *shapes, viewBox=f"0 0 {w} {h}", style=f"--w:{w}px", role=role, aria_label=title
    )
