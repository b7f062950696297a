"""The examples that the site draws, each beside the label of the paper that it illustrates."""

from dataclasses import dataclass
from functools import cache

from markupsafe import Markup

from stringpred.aligned_lz77 import aligned_lz77, aligned_sources, levels
from stringpred.dictionaries import block
from stringpred.hdp import hdp
from stringpred.lz77 import lz77, sources, spans
from stringpred.protocol import final_state
from stringpred.sequences import NAMED_SEQUENCES, morphic_to_dfa
from stringpred.slp import bottom_up, size
from stringpred_spec.formats.reader import show_word
from stringpred_spec.report import diagrams
from stringpred_spec.report.stepper import letters


@dataclass(frozen=True)
class Picture:
    id: str
    ref: str
    title: str
    caption: str
    drawings: tuple[Markup, ...]
    lines: tuple[str, ...] = ()
    """The same object as text."""


def _word(name: str, n: int) -> str:
    return letters(NAMED_SEQUENCES[name].prefix(n))


def _lz77(x: str) -> Picture:
    lengths = lz77(x)
    first = [min(sources(x, l, length), default=None) for l, length in spans(lengths)]
    caption = (
        f"A prefix of the Fibonacci word has {len(lengths)} greedy factors. An arrow leads to each"
        " copy from its leftmost source, dashed. A grey factor is a new symbol."
    )
    drawing = diagrams.factorization(x, lengths, first)
    return Picture("lz77", "def-4.3", "A greedy LZ77 factorization", caption, (drawing,))


def _aligned(x: str, k: int) -> Picture:
    lengths, first = aligned_lz77(x, k), []
    for L, length in spans(lengths):
        width = k ** min(levels(x, k, L, length))
        first.append(min((i * width for i in aligned_sources(x, L, length, width)), default=None))
    caption = (
        f"In base {k}, a factor and its source must both be aligned blocks. This prefix of the"
        f" Fibonacci word then needs {len(lengths)} factors, where LZ77 needs {len(lz77(x))}."
    )
    drawing = diagrams.factorization(x, lengths, first)
    return Picture("aligned", "def-b.4", f"A greedy {k}-aligned factorization", caption, (drawing,))


def _dictionaries(x: str, k: int) -> Picture:
    s = final_state(hdp(k, "ab"), x)
    lines = [
        f"D[{j}][{i}] = {entry} = {show_word(block(s, j, i, 'ab'))}"
        for j, D in enumerate(s.D)
        for i, entry in enumerate(D)
    ]
    caption = (
        f"HDP in base {k}, after {len(x)} symbols of Thue–Morse. Each block shows its index in the"
        " dictionary of its level, and is blue where it entered that dictionary. The blocks with a"
        " heavy outline are in the buffers: together they spell the whole history."
    )
    drawing = diagrams.hierarchy(s, k, "ab")
    return Picture("hdp", "alg-2", "HDP's dictionaries", caption, (drawing,), tuple(lines))


def _program(x: str) -> Picture:
    from stringpred_spec.engines.solvers import smallest_slp

    P = smallest_slp(x)
    names = diagrams.rule_names(P)
    rules = reversed(bottom_up(P.rules))
    lines = [f"{names[q]} → {' '.join(names[r] for r in P.rules[q])}" for q in rules]
    caption = (
        f"A smallest program for {len(x)} symbols of the Fibonacci word has {size(P)} edges. In the"
        " graph, each edge is labelled with its places in the rule. Below, it is unfolded."
    )
    drawings = (diagrams.program(P), diagrams.derivation(P))
    return Picture("slp", "def-4.1", "A straight-line program", caption, drawings, tuple(lines))


def _automaton(name: str, title: str, ref: str) -> Picture:
    y = NAMED_SEQUENCES[name]
    caption = (
        "It reads the binary digits of t, most significant first. A state is labelled with its"
        " number and its output, and the output of the last state is x[t]."
    )
    line = f"x = {''.join(map(str, y.prefix(24)))}…"
    drawing = diagrams.automaton(morphic_to_dfa(y))
    return Picture(name, ref, f"The automaton of {title}", caption, (drawing,), (line,))


@cache
def pictures() -> tuple[Picture, ...]:
    return (
        _automaton("thue-morse", "Thue–Morse", "ex-3.1"),
        _automaton("rudin-shapiro", "Rudin–Shapiro", "def-3.1"),
        _lz77(_word("fibonacci", 19)),
        _aligned(_word("fibonacci", 19), 2),
        _program(_word("fibonacci", 13)),
        _dictionaries(_word("thue-morse", 21), 2),
    )
