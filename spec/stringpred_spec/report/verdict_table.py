"""Results for a person: a table of all claims, then what needs more than a row."""

from collections import Counter
from collections.abc import Iterator, Sequence

from rich.text import Text

from stringpred_spec.checkers.evidence import Evidence, Finding
from stringpred_spec.checkers.results import replay_command
from stringpred_spec.checkers.verdicts import Result
from stringpred_spec.formats.console import printable
from stringpred_spec.language.statement import Verdict
from stringpred_spec.report.blocks import Block, Grid

_COLOURS = {
    Verdict.PROVED: "bold green",
    Verdict.CHECKED: "green",
    Verdict.REFUTED: "magenta",
    Verdict.MEASURED: "cyan",
    Verdict.UNKNOWN: "yellow",
}


def _verdict(result: Result) -> Text:
    if result.as_expected:
        return Text(result.verdict, _COLOURS[result.verdict])
    return Text(f"{result.verdict} (expected {result.expected})", "bold red")


def _finding(finding: Finding) -> str:
    detail = finding.detail if len(finding.detail) <= 120 else finding.detail[:119] + "…"
    return f"{finding.case}: {detail}" if detail else finding.case


def _scope(evidence: Evidence) -> str:
    text = f"{evidence.method}: {evidence.scope}"
    if evidence.stands_for is not None:
        text += f", standing for {evidence.stands_for:,} words"
    return text if evidence.code == "literal" else f"{text} [{evidence.code}]"


def _rows(result: Result) -> list[tuple[object, ...]]:
    lines = [(f"{e.cases:,}", _scope(e)) for e in result.evidence] or [("0", "no method ran")]
    if result.counterexample:
        lines.append(("", f"counterexample {_finding(result.counterexample)}"))
    if result.tightest:
        lines.append(("", f"tightest {_finding(result.tightest)}"))
    lines += [("", note) for note in result.notes]
    return [(result.claim.id, _verdict(result), *lines[0]), *(("", "", *l) for l in lines[1:])]


def _details(result: Result, program: str) -> Iterator[Block]:
    claim = result.claim
    refs = f" ({', '.join(claim.refs)})" if claim.refs else ""
    lines = [f"trusted by {e.method}: {e.trusted}" for e in result.evidence if e.trusted]
    lines += [f"{e.method} did not finish: {e.error}" for e in result.evidence if e.error]
    if result.verdict == Verdict.UNKNOWN and not any(e.error for e in result.evidence):
        lines.append("no case met the hypotheses")
    if command := replay_command(result, program):
        lines.append(f"replay: {command}")
    yield Text("\n" + printable(f"{claim.id}{refs}"), "bold")
    for line in filter(None, [claim.statement, *dict.fromkeys(lines)]):
        yield f"  {printable(line)}"
    for table in (table for e in result.evidence for table in e.tables):
        yield f"\n{printable(table.title)}"
        yield Grid(table.columns, table.rows)


def verdict_blocks(results: Sequence[Result], detailed: bool, program: str) -> Iterator[Block]:
    """Details are shown for every claim if `detailed`, and else for the notable ones."""
    yield Grid(("claim", "verdict", "cases", "scope"), (r for x in results for r in _rows(x)))
    for result in results:
        if detailed or not result.as_expected or result.verdict == Verdict.PROVED:
            yield from _details(result, program)
    counts = Counter(result.verdict for result in results)
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in Verdict if counts[verdict])
    wrong = [result.claim.id for result in results if not result.as_expected]
    ending = f"Not as expected: {', '.join(wrong)}." if wrong else "All as expected."
    yield f"\n{tally}. {printable(ending)}"
