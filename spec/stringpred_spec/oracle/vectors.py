"""The cases of `stringpred conform` with their answers, as one JSON document.

The text depends on the arguments alone. Each vector has a line to itself, so that two releases can
be compared with `diff`.
"""

from collections.abc import Iterator, Sequence
from pathlib import Path

from stringpred.errors import InputError
from stringpred_spec.formats.files import read_stored
from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle.answers import MAX_SHOWN
from stringpred_spec.oracle.cases import TARGETS, cases
from stringpred_spec.oracle.requests import OPS, length_of, require_ops, sigma_of, word_in
from stringpred_spec.oracle.wire import PROTOCOL, Message, encode

FORMAT = "stringpred-vectors"
VERSION = 1


def vectors(profile: Profile, ops: Sequence[str], max_entries: int) -> Iterator[Message]:
    """For the given ops, or all. `max_entries` bounds the symbols or factors that are written."""
    require_ops(ops)
    if max_entries < 0:
        raise InputError(f"the number of entries cannot be negative, and {max_entries} is")
    for op in (op for op in OPS if op in (ops or OPS)):
        for case in cases(op, profile):
            request = case.request
            if len(request["factors"] if "factors" in request else word_in(request)) <= max_entries:
                yield {
                    "id": case.id,
                    "target": case.target,
                    "length": length_of(request),
                    "sigma": sigma_of(request),
                    "request": request,
                    "canonical": case.expected.canonical,
                    "allowed": case.expected.allowed(MAX_SHOWN),
                }


def vectors_text(profile: Profile, found: Sequence[Message]) -> str:
    """The document."""
    used = {vector["target"] for vector in found}
    head = {
        "format": FORMAT,
        "version": VERSION,
        "protocol": PROTOCOL,
        "profile": str(profile),
        "targets": {name: fault for name, fault in TARGETS.items() if name in used},
    }
    return encode(head)[:-1] + ',"vectors":[\n' + ",\n".join(map(encode, found)) + "\n]}\n"


def read_vectors(path: Path | str) -> list[Message]:
    """The vectors of a document that this or an earlier release wrote."""
    found = read_stored(path, FORMAT, VERSION, limit=2**30).get("vectors")
    if not isinstance(found, list):
        raise InputError(f"{path} has no list of vectors")
    return found
