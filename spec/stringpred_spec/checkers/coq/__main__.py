"""Translate the reference, check the Coq proofs, and compare the model with the reference."""

import argparse
import sys
from pathlib import Path

from stringpred.errors import InputError
from stringpred_spec.checkers.coq.compiler import ProofError
from stringpred_spec.checkers.coq.pipeline import ProofReport, examine
from stringpred_spec.checkers.coq.sources import read_sources, statements


def main(arguments: list[str] | None = None) -> int:
    """The exit status: 0 if all is well, 1 if a check failed, 2 if it could not run."""
    parser = argparse.ArgumentParser("python -m stringpred_spec.checkers.coq", description=__doc__)
    parser.add_argument("names", nargs="*", help="statements to check, by default all")
    parser.add_argument("--jobs", type=int, help="files to compile at once, by default one a core")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="compile in this new directory")
    options = parser.parse_args(arguments)
    if options.jobs is not None and options.jobs < 1:
        parser.error(f"the number of jobs must be at least 1, not {options.jobs}")
    try:
        if unknown := sorted(set(options.names) - set(statements(read_sources()))):
            raise InputError(f"there is no statement {unknown[0]}")
        if options.keep:
            _create(options.keep)
        report = examine(options.names or None, jobs=options.jobs, directory=options.keep)
    except (ProofError, InputError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1 if isinstance(error, ProofError) else 2
    _show(report)
    return 1 if report.failures else 0


def _create(directory: Path) -> None:
    """It must be new, so that no file is overwritten and none is trusted."""
    try:
        directory.mkdir()
    except OSError as error:
        raise InputError(f"cannot create {directory}: {error.strerror}") from None


def _show(report: ProofReport) -> None:
    if report.statements:
        print(f"Proved with no assumptions, by Coq {report.version}:")
    for name in report.statements:
        print(f"  {name} ({'literal' if name in report.literal else 'model'})")
    if report.compared and not report.failures:
        print(f"Coq and the reference agree ({report.scope}):")
        for name, cases in report.compared.items():
            print(f"  {name}: {cases} cases")
    for cause in dict.fromkeys(report.failures.values()):
        lost = ", ".join(name for name, own in report.failures.items() if own == cause)
        print(f"error: {cause}\n  not proved: {lost}", file=sys.stderr)


if __name__ == "__main__":
    sys.exit(main())
