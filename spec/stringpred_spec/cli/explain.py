"""`stringpred explain`."""

from itertools import groupby
from textwrap import fill, indent
from typing import Annotated

import typer
from rich.text import Text

from stringpred.errors import InputError
from stringpred_spec.cli.options import JsonOption
from stringpred_spec.cli.output import out, print_json, print_table
from stringpred_spec.language.statement import Claim, Verdict
from stringpred_spec.paper import all_claims
from stringpred_spec.paper.catalogue import Item, claims_of, items, lookup, source

_EXPECTATIONS = {
    Verdict.CHECKED: "expected to hold",
    Verdict.REFUTED: "expected to be refuted",
    Verdict.MEASURED: "a growth table",
}


def _json(item: Item) -> dict[str, object]:
    return {
        "ref": item.ref,
        "title": item.title,
        "section": item.heading,
        "statement": item.statement,
        "code": list(item.code),
        "claims": [claim.id for claim in claims_of(item.ref)],
    }


def _print_paragraph(text: str, margin: str = "") -> None:
    width = max(40, min(out.width, 100))
    out.print(
        fill(text, width, initial_indent=margin, subsequent_indent=margin, break_on_hyphens=False)
    )


def _print_code(dotted: str) -> None:
    out.print(Text(f"\nCode: {dotted}\n", "bold"))
    text = indent(source(dotted), "    ")
    if out.is_terminal:
        from rich.syntax import Syntax

        out.print(Syntax(text, "python", theme="ansi_dark").highlight(text), end="")
    else:
        out.print(text)


def _print_claim(claim: Claim) -> None:
    """What a claim expects, never a verdict: only `verify` computes those."""
    repairs = [other.id for other in all_claims() if other.corrects == claim.id]
    notes = [_EXPECTATIONS[claim.expected], *(f"corrected by {id}" for id in repairs)]
    if claim.corrects:
        notes.append(f"corrects {claim.corrects}")
    out.print(Text.assemble((f"\nClaim: {claim.id}", "bold"), f" ({'; '.join(notes)})"))
    for paragraph in filter(None, [claim.statement, *claim.remarks.split("\n\n")]):
        _print_paragraph(paragraph, "    ")


def _print_item(item: Item) -> None:
    out.print(Text(f"{item.label}: {item.title}", "bold"))
    out.print(f"{item.ref}, in {item.heading}\n")
    _print_paragraph(item.statement)
    for dotted in item.code:
        _print_code(dotted)
    if claims := claims_of(item.ref):
        for claim in claims:
            _print_claim(claim)
        out.print(f"\nFor the verdicts, run: stringpred verify {item.ref}")


def _print_index() -> None:
    for heading, section in groupby(items(), key=lambda item: item.heading):
        out.print(Text(f"{heading}\n", "bold"))
        rows = ((i.ref, i.title, len(i.code), len(claims_of(i.ref))) for i in section)
        print_table(("ref", "title", "code", "claims"), rows)
        out.print()
    out.print(f"{len(items())} items. For one of them, run: stringpred explain REF")


def command(
    refs: Annotated[
        list[str] | None,
        typer.Argument(metavar="REF", help="Labels of the paper, such as thm-4.1 or eq-84."),
    ] = None,
    everything: Annotated[bool, typer.Option("--all", help="List every label.")] = False,
    json: JsonOption = False,
) -> None:
    """Show what an item of the paper says, the code for it, and the claims that check it."""
    if bool(refs) == everything:
        raise InputError("give either a label such as thm-4.1, or --all")
    chosen = list(dict.fromkeys(map(lookup, refs))) if refs else items()
    if json:
        print_json({"items": [_json(item) for item in chosen]})
    elif everything:
        _print_index()
    else:
        for i, item in enumerate(chosen):
            if i:
                out.print()
            _print_item(item)
