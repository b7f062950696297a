"""Building the zoo, and running `conform` on its programs."""

import subprocess
from functools import cache
from pathlib import Path
from unittest.mock import patch

from stringpred_spec import Profile
from stringpred_spec.oracle import conform, conformance

_cases = conformance.cases


def build(directory):
    sources = sorted((Path(__file__).parent / "src").glob("*.c"))
    subprocess.run(["cc", "-std=c11", "-O2", "-o", Path(directory, "zoo"), *sources], check=True)
    return Path(directory, "zoo")


@cache
def kept_cases(op, profile):
    return tuple(_cases(op, Profile(profile)))


def examine(zoo, program, switches, ops=(), **options):
    """The cases of every profile keep their answers for the next program."""
    options = {"timeout": 600, "shrink_seconds": 0, "save_to": zoo.parent, **options}
    with patch.object(conformance, "cases", kept_cases):
        return conform([zoo, program, *switches.split()], ops=ops, **options)


def catch(zoo, bug, profile="quick"):
    """The failure that it is shown, if any."""
    failures = examine(zoo, bug.program, bug.switches, [bug.op], profile=profile).failures
    return failures[0] if failures else None
