"""`stringpred recheck`: check a saved certificate again, without any search."""

from pathlib import Path
from typing import Annotated

import typer

from stringpred_spec.cli.options import JsonOption
from stringpred_spec.cli.output import err, out, print_json
from stringpred_spec.engines.measure_names import title
from stringpred_spec.formats.console import printable
from stringpred_spec.formats.reader import show_word


def command(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="Saved by `measure --certificate FILE`.")
    ],
    json: JsonOption = False,
    export: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write formula.cnf and proof.drat, for another checker."),
    ] = None,
) -> None:
    """Check a saved certificate: its witness, and its proof against a rebuilt formula."""
    from stringpred_spec.engines.solvers import certificate_fault
    from stringpred_spec.engines.solvers.certificate import export_certificate, read_certificate

    certificate = read_certificate(file)
    problem = certificate.problem
    if export is not None:
        export_certificate(certificate, export, file)
    with err.status("checking"):
        fault = certificate_fault(certificate)
    if json:
        print_json(
            {
                "measure": problem.measure,
                "k": problem.k if problem.measure == "ac" else None,
                "word": list(problem.word),
                "value": certificate.value,
                "certified": fault is None,
                "fault": fault,
            }
        )
    else:
        word = show_word(problem.word, 200)
        statement = f"{title(problem.measure, problem.k)}({word}) = {certificate.value}"
        out.print(printable(f"{'rejected' if fault else 'certified'}: {statement}"))
        if fault:
            out.print(printable(fault))
    if fault:
        raise typer.Exit(1)
