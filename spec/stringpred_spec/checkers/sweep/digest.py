"""Digests of source code, by which checkpoints and workers tell that they belong to a run."""

from collections.abc import Iterable
from functools import cache
from hashlib import sha256
from pathlib import Path

import stringpred

ROOTS = Path(stringpred.__file__).parent, Path(__file__).parents[2]

_PRESENTATION = {"cli", "oracle", "report"}
"""No result of a sweep depends on these packages."""


def digest_of(parts: Iterable[bytes]) -> str:
    """It does not depend on the line endings of a checkout."""
    total = sha256()
    for part in parts:
        total.update(sha256(part.replace(b"\r\n", b"\n")).digest())
    return total.hexdigest()


@cache
def code_digest() -> str:
    """The digest of the reference and of the code that checks it."""
    return digest_of(
        (root / name).read_bytes()
        for root in ROOTS
        for name in sorted(path.relative_to(root).as_posix() for path in root.rglob("*.py"))
        if name.partition("/")[0] not in _PRESENTATION
    )
