"""How many bugs of the zoo `conform` catches. With `blind`, only those bugs, and nothing else."""

import sys
import tempfile
from functools import cache
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from stringpred_spec.oracle.cases import Case
from zoo.bugs import BLIND, HARMLESS, SIGHTED
from zoo.keeper import build, catch, examine, kept_cases


@cache
def standard_ids(op):
    return {case.id for case in kept_cases(op, "standard")}


def failures(zoo, bug):
    """The programs keep nothing between requests, so a case that two profiles share runs once."""
    quick = catch(zoo, bug)
    request = quick and {key: value for key, value in quick.request.items() if key != "id"}
    shared = quick and Case(request).id in standard_ids(bug.op)
    return quick, quick if shared else catch(zoo, bug, "standard")


def score(zoo, name, bugs):
    found = {bug: failures(zoo, bug) for bug in bugs}
    for i, profile in enumerate(["quick", "standard"]):
        missed = [bug for bug in bugs if not found[bug][i] or found[bug][i].kind != "wrong"]
        print(f"{profile}: {len(bugs) - len(missed)} of {len(bugs)} {name} bugs", flush=True)
        for bug in missed:
            print("  missed:", *bug[:3], flush=True)


def main(arguments):
    with tempfile.TemporaryDirectory() as directory:
        zoo = build(directory)
        score(zoo, "blind", BLIND)
        if arguments == ["blind"]:
            return
        score(zoo, "other", SIGHTED)
        programs = sorted({bug.program for bug in BLIND})
        correct = [(program, f"tie={tie}") for program in programs for tie in range(3)]
        for program, switches in [*correct, (HARMLESS.program, HARMLESS.switches)]:
            report = examine(zoo, program, switches, strict=switches == "tie=0")
            print(program, switches, "passes quick" if report.passed else report, flush=True)
            if not report.passed:
                sys.exit(1)


if __name__ == "__main__":
    main(sys.argv[1:])
