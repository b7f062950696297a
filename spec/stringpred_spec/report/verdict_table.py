"""Results for a person: one screen of the main results, or each claim in full."""

import shutil
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from rich.text import Text

from stringpred_spec.checkers.evidence import Evidence, Finding
from stringpred_spec.checkers.results import Record, replay_command
from stringpred_spec.checkers.verdicts import Result
from stringpred_spec.formats.console import printable
from stringpred_spec.language.statement import Theorem, Verdict
from stringpred_spec.paper.main_results import MAIN_RESULTS
from stringpred_spec.report.blocks import Block, Grid

_WIDTH = 100
_COLOURS = {
    Verdict.PROVED: "bold green",
    Verdict.CHECKED: "green",
    Verdict.REFUTED: "magenta",
    Verdict.MEASURED: "cyan",
    Verdict.UNKNOWN: "yellow",
}
_ERRATA = {"false": "false statement", "convention": "unstated convention"}
_ABOUT = {"literal": "code", "twin": "twin", "solver": "solver", "model": "model"}


def _wrapped(text: str, indent: int = 0, widest: int = 1000) -> str:
    width = min(widest, max(40, shutil.get_terminal_size((_WIDTH, 0)).columns))
    first, later = " " * indent, " " * 2 * indent
    return textwrap.fill(
        printable(text),
        width,
        initial_indent=first,
        subsequent_indent=later,
        break_on_hyphens=False,
    )


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _colour(result: Result) -> str:
    return _COLOURS[result.verdict] if result.as_expected else "bold red"


def _is_empty(result: Result) -> bool:
    """It passed only on cases in which its bound is no better than the trivial one."""
    counts = [e.informative for e in result.evidence if e.informative is not None]
    return result.verdict == Verdict.CHECKED and bool(counts) and not any(counts)


def _finding(finding: Finding) -> str:
    return f"{finding.case}: {textwrap.shorten(finding.detail, 120, placeholder=' …')}".rstrip(": ")


def _evidence(e: Evidence) -> str:
    counts = [] if e.proof else [_counted(e.cases, "path" if e.method == "crosshair" else "case")]
    if e.informative is not None:
        counts.append(f"{e.informative:,} informative")
    if e.informative == 0 and not e.error:
        counts.append("so it could not have failed")
    text = f"{e.method}{'' if e.code == 'literal' else f' [{e.code}]'}"
    text += f" ({', '.join(counts)}): {e.scope}" if counts else f": {e.scope}"
    return text if e.stands_for is None else f"{text}, standing for {e.stands_for:,} words"


def _in_full(result: Result, program: str, widest: int = 1000) -> Iterator[Block]:
    claim, verdict = result.claim, str(result.verdict)
    if not result.as_expected:
        verdict += f" (expected {result.expected})"
    elif result.erratum:
        verdict += f" ({_ERRATA[result.erratum]})"
    yield Text.assemble((printable(claim.id), "bold"), "   ", (verdict, _colour(result)))
    refs = f" ({', '.join(claim.refs)})" if claim.refs else ""
    lines = [(claim.statement + refs).strip(), *map(_evidence, result.evidence)]
    if result.counterexample:
        lines.append(f"counterexample {_finding(result.counterexample)}")
    if result.tightest:
        lines.append(f"tightest {_finding(result.tightest)}")
    lines += [f"trusted by {e.method}: {e.trusted}" for e in result.evidence if e.trusted]
    lines += [f"{e.method} did not finish: {e.error}" for e in result.evidence if e.error]
    if result.verdict == Verdict.UNKNOWN and not any(e.error for e in result.evidence):
        lines.append("no case met the hypotheses" if result.evidence else "no method ran")
    for line in filter(None, dict.fromkeys([*lines, *result.notes])):
        yield _wrapped(line, 2, widest)
    if command := replay_command(result, program):
        yield f"  replay: {printable(command)}"  # on one line, so that it can be pasted
    for table in (table for e in result.evidence for table in e.tables):
        yield "\n" + _wrapped(table.title, 0, widest)
        yield Grid(table.columns, table.rows)
    yield ""


def _most(evidence: Sequence[Evidence], key: str) -> str:
    """The count of the method that has most. Methods overlap, so their counts do not add up."""
    counts = Counter[str]()
    for e in evidence:
        if (count := getattr(e, key)) is not None:
            counts[e.method] += count
    return f"{max(counts.values()):,}" if counts else ""


def _row(result: Result) -> tuple[object, ...]:
    unused = result.verdict == Verdict.CHECKED and result.claim.means(Theorem)
    verdict = Text(result.verdict + ("*" if unused else ""), _colour(result))
    start, evidence = (MAIN_RESULTS[result.claim.id], verdict), result.evidence
    if result.verdict == Verdict.PROVED:
        best = max((e for e in evidence if e.proof), key=lambda e: e.code == "literal")
        return *start, _ABOUT[best.code], f"every n, {best.method}", "", ""
    about = ", ".join(
        name for code, name in _ABOUT.items() if any(e.code == code for e in evidence)
    )
    if result.counterexample:
        return *start, about, "one case", "", ""
    if result.verdict == Verdict.MEASURED:
        return *start, about, "a table", "", ""
    n = max((e.longest or 0 for e in evidence), default=0)
    reach = f"n ≤ {n:,}" if n < 10**6 else f"n < 10^{len(str(n))}"
    counts = _most(evidence, "cases"), _most(evidence, "informative")
    return *start, about, reach if n else "finite", *counts


def _one_screen(results: Sequence[Result], program: str) -> Iterator[Block]:
    by_id = {result.claim.id: result for result in results}
    if rows := [_row(by_id[id]) for id in MAIN_RESULTS if id in by_id]:
        yield Grid(("result", "verdict", "about", "reach", "cases", "informative"), rows)
        yield ""
        legend = [
            "about: the reference's own code, a faster twin of it, a solver, or the model in Coq.",
            "reach: only a proof covers every length. A check visits some cases up to that length.",
            "informative: the cases in which a bound is below the trivial one, such as M ≤ n.",
        ]
        if any(str(row[1]).endswith("*") for row in rows):
            legend.append("*: it has a Coq proof for every n, which --proofs checks.")
        yield from (_wrapped(line, 0, _WIDTH) for line in legend)
    if empty := [result.claim.id for result in results if _is_empty(result)]:
        named = ", ".join(empty[:4]) + (f" and {len(empty) - 4} more" if empty[4:] else "")
        yield _wrapped(f"With no informative case, could not have failed: {named}.", 0, _WIDTH)
    yield 'For the detail, pass --all, or name a claim or a label such as "Theorem 4.1".\n'
    for result in results:
        if not result.as_expected:
            yield from _in_full(result, program, _WIDTH)


def totals(results: Iterable[Result | Record]) -> str:
    """The count of each verdict, with the errors in the paper apart from its conventions."""
    results = list(results)
    counts, errata = Counter(r.verdict for r in results), Counter(r.erratum for r in results)
    parts = {verdict: f"{counts[verdict]} {verdict}" for verdict in Verdict if counts[verdict]}
    if kinds := [_counted(errata[kind], name) for kind, name in _ERRATA.items() if errata[kind]]:
        parts[Verdict.REFUTED] += f" ({', '.join(kinds)})"
    wrong = [r.id if isinstance(r, Record) else r.claim.id for r in results if not r.as_expected]
    ending = f"Not as expected: {', '.join(wrong)}." if wrong else "All as expected."
    line = f"{', '.join(parts.values())}. {ending}"
    return (
        _wrapped(line)
        if len(line) < _WIDTH
        else "\n".join(_wrapped(part, 0, _WIDTH) for part in (line.removesuffix(ending), ending))
    )


def verdict_blocks(results: Sequence[Result], detailed: bool, program: str) -> Iterator[Block]:
    """Every claim in full if `detailed`, and else the main results and whatever is unexpected."""
    if detailed:
        yield from (block for result in results for block in _in_full(result, program))
    else:
        yield from _one_screen(results, program)
    yield totals(results)
