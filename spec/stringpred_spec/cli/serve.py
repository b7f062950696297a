"""`stringpred serve`."""

import json
import sys
from typing import Annotated

import typer

from stringpred_spec.formats.console import warn
from stringpred_spec.formats.files import standard_input


def command(
    timeout: Annotated[
        float, typer.Option("--timeout", help="Seconds for one request; then it is too_large.")
    ] = 60.0,
    schema: Annotated[
        bool, typer.Option("--schema", help="Print the protocol's JSON Schema, and exit.")
    ] = False,
    _: Annotated[bool, typer.Option("--json", help="No effect: the replies are JSON.")] = False,
) -> None:
    """Answer the oracle protocol as the reference: one JSON object a line, each way."""
    from stringpred_spec.oracle import server, wire

    if schema:
        print(json.dumps(wire.schema(), indent=2))
        return
    requests = standard_input()
    if requests.isatty():
        warn('Type one request a line, as {"id": 1, "op": "lz77", "word": [0, 0, 0]}. Ctrl-D ends.')
    server.serve(requests, sys.stdout.buffer, timeout)
