"""Printing. Results go to standard output, and progress and warnings to standard error."""

import json
import logging

import typer

from stringpred_spec.formats.console import console, log, warn
from stringpred_spec.formats.door import Shown
from stringpred_spec.report.blocks import print_blocks
from stringpred_spec.report.looks import look

out, err = console(), console(stderr=True)


class _Notes(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        warn(record.getMessage())


log.addHandler(_Notes())
log.setLevel(logging.INFO)
log.propagate = False


def print_json(document: object) -> None:
    print(json.dumps(document))


def finish(result: Shown, json: bool) -> None:
    """Print a result, and exit with 1 if it is a check that failed."""
    if json:
        print_json(result.to_json())
    else:
        print_blocks(look(result))
    if not getattr(result, "passed", True):
        raise typer.Exit(1)
