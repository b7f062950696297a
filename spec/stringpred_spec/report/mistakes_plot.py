"""Mistakes so far against the length so far, beside the paper's bound on each prefix."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from io import BytesIO

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from stringpred.words import Alphabet, Word
from stringpred_spec.engines.forecast import Choice
from stringpred_spec.formats.console import printable
from stringpred_spec.paper.bounds.on_a_word import mistake_bound


def sample_lengths(n: int, per_doubling: int) -> list[int]:
    """Lengths from 1 to n, evenly spaced on a logarithmic axis."""
    steps = range(per_doubling * n.bit_length())
    return sorted({min(n, round(2 ** (i / per_doubling))) for i in steps} | {n})


def draw_mistakes(
    axes: Axes,
    x: Word,
    alphabet: Alphabet,
    choice: Choice,
    positions: Sequence[int],
    others: Mapping[str, Sequence[int]] | None = None,
) -> None:
    """`others` has the mistakes of more predictors, by their titles."""
    fine, coarse = sample_lengths(len(x), 40), sample_lengths(len(x), 3)
    bounds = [mistake_bound(x[:n], alphabet, choice).value for n in coarse]
    axes.plot(
        coarse,
        bounds,
        ".--",
        color="tab:gray",
        label="the paper's bound" + f" for {choice}" * bool(others),
    )
    curves = {str(choice): positions, **(others or {})}
    for i, (title, wrong) in enumerate(curves.items()):
        label = (
            printable(title).replace("$", r"\$").lstrip("_")
        )  # both mean something to the legend
        width = 0.5 + len(curves) - i  # so that none hides another
        axes.step(
            fine, [bisect_left(wrong, n) for n in fine], where="post", label=label, linewidth=width
        )
    if len(x) > 100:
        axes.set_xscale("log")
        axes.set_yscale("symlog", linthresh=1, linscale=0.3)
    axes.set_ylim(bottom=0)
    axes.set(xlabel="symbols seen", ylabel="mistakes")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")


def mistakes_plot(
    x: Word,
    alphabet: Alphabet,
    choice: Choice,
    positions: Sequence[int],
    format: str,
    others: Mapping[str, Sequence[int]] | None = None,
) -> bytes:
    """The picture as a file of this format: png, svg or pdf."""
    figure, picture = Figure(figsize=(7, 4.2), layout="constrained"), BytesIO()
    draw_mistakes(figure.subplots(), x, alphabet, choice, positions, others)
    figure.savefig(picture, format=format, dpi=150)
    return picture.getvalue()
