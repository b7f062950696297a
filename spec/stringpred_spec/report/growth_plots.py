"""Mistakes against n on the words of appendices E and G, under the canonical tie-break."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from io import BytesIO

from matplotlib import style
from matplotlib.figure import Figure
from matplotlib.ticker import ScalarFormatter

from stringpred.sequences import (
    NAMED_SEQUENCES,
    ContinuedFraction,
    MorphicSequence,
    Morphism,
    characteristic_word,
)
from stringpred.sequences.base_sensitivity import example_word
from stringpred.words import Word, alphabet_of
from stringpred_spec.engines.forecast import Choice, Engine, Kind, forecast
from stringpred_spec.paper.bounds.on_a_word import mistake_bound
from stringpred_spec.report.mistakes_plot import sample_lengths

LENGTH = 2**15

_LZP, _HDP_2, _HDP_3 = Choice(), Choice(Kind.HDP, 2), Choice(Kind.HDP, 3)
_LINES = {_LZP: ("#0072b2", "-"), _HDP_2: ("#d55e00", "-."), _HDP_3: ("#009e73", ":")}
_STYLE = {
    "svg.hashsalt": "stringpred",  # the same bytes from every run
    "font.size": 9.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "legend.fontsize": 9,
}


@dataclass(frozen=True)
class Subject:
    id: str
    title: str
    remark: str
    prefix: Callable[[int], Word]
    choices: tuple[Choice, ...] = (_LZP,)
    with_bound: bool = True

    @property
    def file(self) -> str:
        return f"plot-{self.id}.svg"


@dataclass(frozen=True)
class Plot:
    subject: Subject
    n: int
    totals: tuple[tuple[str, int, float | None], ...]
    """For each predictor: its name, its mistakes on the whole word, and the bound if drawn."""
    svg: bytes


def _named(name: str) -> Callable[[int], Word]:
    return NAMED_SEQUENCES[name].prefix


def _morphic(**images: str) -> Callable[[int], Word]:
    return MorphicSequence(Morphism({a: tuple(w) for a, w in images.items()}), "a").prefix


def _characteristic(n: int) -> Word:
    """Twenty partial quotients fix far more symbols than a plot shows."""
    return characteristic_word(ContinuedFraction(tuple(range(1, 21))).value, n)


def _runs(n: int) -> Word:
    """The longest u_k of equation 85 within n symbols."""
    return example_word((n.bit_length() - 2) // 2)


def _automatic(name: str, title: str) -> Subject:
    return Subject(name, title, "2-automatic (section G.1).", _named(name), (_LZP, _HDP_2))


def _in_bases(id: str, title: str, remark: str, prefix: Callable[[int], Word]) -> Subject:
    return Subject(f"bases-{id}", title, remark, prefix, (_LZP, _HDP_2, _HDP_3), with_bound=False)


_EXPONENTIAL = "Morphic, of exponential growth (Theorem G.1, case 2)."
AGAINST_BOUND = (
    _automatic("thue-morse", "Thue–Morse"),
    _automatic("rudin-shapiro", "Rudin–Shapiro"),
    _automatic("paperfolding", "Paperfolding"),
    Subject(
        "periodic",
        "a → abc, b → bc, c → bc",
        "Ultimately periodic (Theorem G.1, case 1).",
        _morphic(a="abc", b="bc", c="bc"),
    ),
    Subject("fibonacci", "Fibonacci", _EXPONENTIAL, _named("fibonacci")),
    Subject("tribonacci", "Tribonacci", _EXPONENTIAL, _named("tribonacci")),
    Subject(
        "quadratic",
        "a → ab, b → bc, c → c",
        "Morphic, of quadratic growth (Theorem G.1, case 3).",
        _morphic(a="ab", b="bc", c="c"),
    ),
    Subject(
        "characteristic",
        "Slope [0; 1, 2, 3, …]",
        "A characteristic word (Proposition G.1).",
        _characteristic,
    ),
)
AGAINST_BASES = (
    _in_bases("thue-morse", "Thue–Morse", "The right base is 2.", _named("thue-morse")),
    _in_bases("mephisto", "a → aab, b → bba", "The right base is 3.", _morphic(a="aab", b="bba")),
    _in_bases("runs", "(aᵐbᵐ)ᵐ", "Example 3.2: m is a power of 2, the right base.", _runs),
    _in_bases("fibonacci", "Fibonacci", "No base is right.", _named("fibonacci")),
)


def _plot(subject: Subject, length: int) -> Plot:
    x = subject.prefix(length)
    n, alphabet = len(x), alphabet_of(x)
    fine, coarse = sample_lengths(n, 12), sample_lengths(n, 2)
    figure, totals = Figure(figsize=(4.3, 3)), []
    axes = figure.add_axes((0.16, 0.16, 0.81, 0.81))
    for choice in subject.choices:
        colour, dashes = _LINES[choice]
        positions = forecast(x, alphabet, choice, Engine.FAST).mistake_positions
        counts = [bisect_left(positions, t) for t in fine]
        axes.step(fine, counts, where="post", color=colour, ls=dashes, lw=1.8, label=str(choice))
        bound = None
        if subject.with_bound:
            bounds = [mistake_bound(x[:t], alphabet, choice).value for t in coarse]
            marker = "o" if choice == _LZP else "^"
            axes.plot(coarse, bounds, marker, ms=3, mfc="none", color=colour, label="its bound")
            bound = bounds[-1]
        totals.append((str(choice), len(positions), bound))
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=1, linscale=0.3)
    axes.set(xlabel="symbols seen, n", ylabel="mistakes", ylim=(0, 3 * axes.get_ylim()[1]))
    axes.yaxis.set_major_formatter(ScalarFormatter())
    axes.minorticks_off()
    axes.grid(alpha=0.25)
    axes.legend(loc="upper left", labelspacing=0.25, borderaxespad=0.1)
    picture = BytesIO()
    figure.savefig(picture, format="svg", metadata={"Date": None, "Creator": None})
    return Plot(subject, n, tuple(totals), picture.getvalue())


@cache
def plots(length: int = LENGTH) -> dict[Subject, Plot]:
    """Every plot, on words of up to this length."""
    with style.context(["default", _STYLE]):
        return {subject: _plot(subject, length) for subject in (*AGAINST_BOUND, *AGAINST_BASES)}
