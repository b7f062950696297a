"""`stringpred vectors`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from stringpred_spec.cli.options import JsonOption, OpOption, ProfileOption
from stringpred_spec.cli.output import print_json
from stringpred_spec.formats.console import printable
from stringpred_spec.formats.files import require_writable, write_file
from stringpred_spec.language.profiles import Profile


def command(
    out: Annotated[
        Path | None, typer.Option("--out", help="Write to this file, not to standard output.")
    ] = None,
    profile: ProfileOption = Profile.QUICK,
    op: OpOption = None,
    max_entries: Annotated[
        int,
        typer.Option("--max-entries", help="Leave out inputs of more symbols, or more factors."),
    ] = 5000,
    json: JsonOption = False,
) -> None:
    """Write test vectors as JSON: requests, with every answer that the paper allows."""
    from stringpred_spec.oracle.vectors import vectors, vectors_text

    to_file = out is not None and str(out) not in ("-", "/dev/stdout", "/dev/fd/1")
    require_writable([out] * to_file, None)
    found = list(vectors(profile, op or (), max_entries))
    text = vectors_text(profile, found)
    if out is None or not to_file:
        sys.stdout.write(text)
        return
    write_file(out, text)
    if json:
        print_json({"path": str(out), "count": len(found)})
    else:
        print(f"wrote {len(found)} vectors to {printable(str(out))}")
