"""How each result of the front door looks, in a terminal and in a notebook."""

from collections.abc import Iterator
from fractions import Fraction
from functools import singledispatch
from itertools import accumulate, groupby, islice
from math import log2
from textwrap import fill, indent

from rich.cells import cell_len
from rich.text import Text

from stringpred.automata import DFA
from stringpred.factors import Copy, Factors, entry_length
from stringpred.lz77 import split
from stringpred.slp import SLP, Node, Nonterminal
from stringpred.words import Word
from stringpred_spec.checkers.check import Checked
from stringpred_spec.checkers.claim_run import Verdicts
from stringpred_spec.checkers.count import Counts
from stringpred_spec.checkers.extremes import Largest
from stringpred_spec.engines.forecast import Step
from stringpred_spec.engines.generate import Names, Prefix
from stringpred_spec.engines.measure import Factorization, Measurement
from stringpred_spec.engines.measure_names import title
from stringpred_spec.formats.console import console, printable
from stringpred_spec.formats.door import Shown
from stringpred_spec.formats.reader import show_symbol, show_word
from stringpred_spec.language.expressions import show
from stringpred_spec.language.statement import Claim, Verdict
from stringpred_spec.paper import all_claims
from stringpred_spec.paper.catalogue import Item, claims_of, items, lookup, source
from stringpred_spec.paper.explain import Explanation
from stringpred_spec.report.blocks import Block, Grid, as_html, as_text
from stringpred_spec.report.predict import Prediction
from stringpred_spec.report.trace import outcome, show_state, show_votes
from stringpred_spec.report.verdict_table import verdict_blocks

_SYMBOLS, _FACTORS, _ENTRIES = 70, 200, 60
"""How much is shown of a word, of its factors, and of a witness's lines or of one of those."""


@singledispatch
def look(result: Shown) -> Iterator[Block]:
    """A result that has no look here has a `__str__` of its own."""
    yield str(result)


def draw(result: Shown, html: bool) -> str:
    return as_html(look(result)) if html else "\n".join(map(as_text, look(result)))


@look.register
def _verdicts(r: Verdicts) -> Iterator[Block]:
    return verdict_blocks(r, r._detailed, r._program)


@look.register
def _names(r: Names) -> Iterator[Block]:
    yield Grid(("name", "definition"), zip(r.names, r._definitions, strict=True))


@look.register
def _prefix(r: Prefix) -> Iterator[Block]:
    if all(len(a) == 1 for a in set(r.symbols)):
        yield "".join(r.symbols)
    else:  # without a comma, the one term 10 would be read back as two digits
        yield ",".join(r.symbols) + "," * (len(r.symbols) == 1)


def _round(s: Step) -> tuple[str, str, str]:
    return show_symbol(s.prediction), "" if s.symbol is None else show_symbol(s.symbol), outcome(s)


@look.register
def _prediction(r: Prediction) -> Iterator[Block]:
    formal = r.max_state_bits is not None
    if r.trace is not None and not formal:
        yield from (
            Grid(("t", "predicts", "sees", "outcome"), ((s.t, *_round(s)) for s in r._steps)),
            "",
        )
    elif r.trace is not None:
        rows = (
            (s.t, show_state(s.state, r.alphabet), s.bits, show_votes(s, r.alphabet), *_round(s))
            for s in r._steps
        )
        yield from (Grid(("t", "state", "bits", "votes", "predicts", "sees", "outcome"), rows), "")
    shown = [printable(str(a)) for a in r._word[:_SYMBOLS]]
    joint, wrong = "" if isinstance(r._word, str) else " ", r.mistake_positions[:_SYMBOLS]
    listed = " ".join(map(str, wrong[:20])) + " … (--json lists all)" * (r.mistakes > 20)
    spread = f"any tie-break gives {r.best_mistakes} to {r.worst_mistakes}"
    tied = f" (first of {len(r.next_allowed)} tied)" * (len(r.next_allowed) > 1)
    lines = {
        "predictor": printable(r._title)
        if r.beside
        else printable(f"{r._title}, {r.engine} engine"),
        "word": joint.join(shown) + "…" * (r.length > _SYMBOLS),
        "wrong": joint.join(("^" * (t in wrong)).ljust(cell_len(a)) for t, a in enumerate(shown)),
        "mistakes": f"{r.mistakes} of {r.length}" + f"; {spread}" * formal,
        "bound": r._bound and str(r._bound),
        "beside": r.beside
        and f"LZP makes {r.beside['lzp']}, and HDP in base {r._k} makes {r.beside['hdp']}",
        "positions": listed or "none",
        "state": f"at most {r.max_state_bits} bits" if formal else None,
        "next": "none: give an --alphabet" if r.next is None else show_symbol(r.next) + tied,
    }
    yield from (f"{label:<11}{text}".rstrip() for label, text in lines.items() if text is not None)


@look.register
def _factorization(r: Factorization) -> Iterator[Block]:
    yield f"{'' if r.k is None else f'{r.k}-'}LZ77 factors: {len(r.lengths)}"
    if shown := r.lengths[:_FACTORS]:
        yield printable(" · ".join(show_word(f, 40) for f in split(r._word, shown)))
        yield f"lengths: {' '.join(map(str, shown))}" + " … (--json lists all)" * (
            shown != r.lengths
        )


def _cut(entries: Iterator[str]) -> str:
    shown = list(islice(entries, _ENTRIES + 1))
    return " ".join(shown[:_ENTRIES] + ["…"] * (len(shown) > _ENTRIES))


def _witness_lines(witness: SLP | DFA | Factors, x: Word) -> Iterator[str]:
    if isinstance(witness, DFA):
        yield f"state, output → next state for each digit; start at {witness.q0}"
        for q, row in enumerate(witness.delta):
            yield f"{q}, {show_symbol(witness.tau[q])} → {_cut(map(str, row))}"
    elif isinstance(witness, SLP):

        def node(r: Node) -> str:
            return f"R{r.name}" if isinstance(r, Nonterminal) else show_symbol(r)

        for name, rule in witness.rules.items():
            yield f"{node(name)} → {_cut(map(node, rule))}"
    else:
        l = 0
        for f in witness:
            origin = f"copied from {f.source}" if isinstance(f, Copy) else "new"
            yield f"{l}: {show_word(x[l : l + entry_length(f)], _ENTRIES)} ({origin})"
            l += entry_length(f)


@look.register
def _measurement(r: Measurement) -> Iterator[Block]:
    name = title(r.measure, r.k)
    yield (
        f"{r.lower} ≤ {name} ≤ {r.upper} (not settled)"
        if r.value is None
        else f"{name} = {r.value}"
    )
    lines = _witness_lines(r._witness, r._word)
    yield from (f"  {printable(line)}" for line in islice(lines, _ENTRIES))
    if next(lines, None):
        yield "  … (--json has the whole witness)"
    if r.certified:
        yield "certified: dratify accepted a DRAT proof that no witness is smaller"


@look.register
def _counts(r: Counts) -> Iterator[Block]:
    totals = zip(r.counts.items(), accumulate(r.counts.values()), strict=True)
    rows = ((m, words, total, f"{log2(total):.2f}") for (m, words), total in totals)
    yield Grid((title(r.measure, r.k), "words", "at most that", "log₂ (equation 8)"), rows)
    if r.growth:
        yield "\nTheorem 2.1 asks whether N(n, m) / (m + 1) is polylogarithmic. At its largest:\n"
        densest = (
            map(row.get, ("length", "m", "counting_complexity", "ratio")) for row in r.growth
        )
        yield Grid(
            ("n", "m", "N(n, m)", "N / (m + 1)"),
            ((n, m, f"{N:.2f}", f"{ratio:.2f}") for n, m, N, ratio in densest),
        )
    for c in r.conditions or ():
        letter = "p" if c["equation"] == 4 else "q"
        name = f"equation {c['equation']} with {letter} = {c['polynomial']}"
        found = f"at u = {c['counterexample']!r}: {c['detail']}"
        reach = f"on all words of length 0 to {r.length}, which is no proof"
        yield "\n" + printable(f"{c['verdict']}: {name}, {found if c['detail'] else reach}")


@look.register
def _checked(r: Checked) -> Iterator[Block]:
    lines = [f"{r.verdict}: {r.expression}"]
    if r.counterexample is not None:
        lines.append(f"  least counterexample: x = {r.counterexample!r}")
        lines += [f"  its length is {len(r.counterexample)}, and it is from {r.member}"] * bool(
            r.member
        )
        sides = (tuple(side.values()) for side in r.sides)
        lines += [f"  {text} = {value}" for text, value in sides if text != value]
    elif r.verdict == Verdict.UNKNOWN:
        lines.append("  no word met the hypotheses")
    cases = f"{r.cases:,} case{'s' * (r.cases != 1)}"
    if r.stands_for is not None:
        cases += f", standing for {r.stands_for:,} words"
    reach = "up to the counterexample, among " * (r.counterexample is not None)
    lines.append(f"  {cases}: {reach}{r.scope} [{r.code}]")
    return map(printable, lines + [f"  trusted: {r.trusted}"] * bool(r.trusted))


@look.register
def _largest(r: Largest) -> Iterator[Block]:
    rows, family = [], any("member" in row for row in r.extremes)
    for row, value in zip(r.extremes, r._values, strict=True):
        ratio = isinstance(value, Fraction) and isinstance(row["value"], float)
        text = f"{value} ({row['value']:.3g})" if ratio else show(value)
        word = [show_word(row["word"], 40), row["member"]] if family else [row["word"]]
        rows.append((row["length"], text, *word, *row["also"].values()))
    stands = f", standing for {r.stands_for:,} words" * bool(r.trusted)
    yield Grid(("n", "largest", "first word", *["from"] * family, *r._also), rows)
    yield "\n" + printable(f"{r.cases:,} cases{stands}: {r.scope} [{r.code}]")
    if r.trusted:
        yield f"trusted: {r.trusted}"


_EXPECTATIONS: dict[str, str] = {
    Verdict.CHECKED: "expected to hold",
    Verdict.REFUTED: "expected to be refuted",
    Verdict.MEASURED: "a growth table",
    "convention": "expected to be refuted for want of a convention",
}


def _paragraph(text: str, margin: str = "") -> str:
    width = max(40, min(console().width, 100))
    return fill(
        text, width, initial_indent=margin, subsequent_indent=margin, break_on_hyphens=False
    )


def _code(text: str) -> Block:
    if not console().is_terminal:
        return text
    from rich.syntax import Syntax

    return Syntax(text, "python", theme="ansi_dark").highlight(text)[:-1]


def _claim(claim: Claim) -> Iterator[Block]:
    """What a claim expects, never a verdict: only `verify` computes those."""
    repairs = [other.id for other in all_claims() if other.corrects == claim.id]
    kind = "convention" if claim.erratum == "convention" else claim.expected
    notes = [_EXPECTATIONS[kind], *(f"corrected by {id}" for id in repairs)]
    if claim.corrects:
        notes.append(f"corrects {claim.corrects}")
    yield Text.assemble((f"\nClaim: {claim.id}", "bold"), f" ({'; '.join(notes)})")
    for paragraph in filter(None, [claim.statement, *claim.remarks.split("\n\n")]):
        yield _paragraph(paragraph, "    ")


def _item(item: Item) -> Iterator[Block]:
    yield Text(f"{item.label}: {item.title}", "bold")
    yield f"{item.ref}, in {item.heading}\n\n{_paragraph(item.statement)}"
    for dotted in item.code:
        yield from (Text(f"\nCode: {dotted}\n", "bold"), _code(indent(source(dotted), "    ")))
    if claims := claims_of(item.ref):
        yield from (block for claim in claims for block in _claim(claim))
        yield f"\nFor the verdicts, run: stringpred verify {item.ref}"


@look.register
def _explanation(r: Explanation) -> Iterator[Block]:
    if not r._index:
        for i, item in enumerate(r.items):
            yield from (*[""] * (i > 0), *_item(lookup(item["ref"])))
        return
    for heading, section in groupby(items(), key=lambda item: item.heading):
        rows = [(i.ref, i.title, len(i.code), len(claims_of(i.ref))) for i in section]
        yield from (
            Text(f"{heading}\n", "bold"),
            Grid(("ref", "title", "code", "claims"), rows),
            "",
        )
    yield f"{len(items())} items. For one of them, run: stringpred explain REF"
