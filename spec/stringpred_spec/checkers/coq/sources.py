"""The Coq sources as text: where they are, what they state, and what they may not contain.

Each file of `statements/` defines one proposition per result, and some other file proves `name`
as `name_proof`. The list of statements is read from the files themselves, so a new statement
cannot be left out of the audit.
"""

import re
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from stringpred.errors import InputError

Sources = Mapping[str, str]
"""The text of each `.v` file, by its path below the directory of the proofs."""

_PACKAGE = Path(__file__).resolve().parents[2]
_LOCATIONS = (_PACKAGE / "notes" / "coq", _PACKAGE.parents[1] / "proofs_notes" / "coq")

# Ways to assume a fact, to switch off a check of the kernel, or to bring in unread code.
_FORBIDDEN = re.compile(
    r"(?<![\w'])(Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|bypass_check"
    r"|Unset\s+\w+\s+Checking|Declare|Load|Module\s+(?:\w+\s+)?Py_\w+)(?![\w'])"
)
_TOKEN = re.compile(r'"[^"]*"|\(\*|\*\)|[^"(*]+|.', re.DOTALL)


def source_directory() -> Path:
    """The installed copy of the proofs, or else the one in the checkout."""
    for directory in _LOCATIONS:
        if (directory / "statements").is_dir():
            return directory
    raise InputError(f"the Coq sources are missing from {_LOCATIONS[0]}: reinstall stringpred")


def read_sources() -> dict[str, str]:
    """A fresh copy of the text of the proofs, which a caller may edit."""
    root = source_directory()
    paths = sorted(root.rglob("*.v"))
    return {path.relative_to(root).as_posix(): path.read_text(encoding="utf-8") for path in paths}


def stated(sources: Sources) -> list[tuple[str, str]]:
    """Each statement with its file. A small development may have just a `Statements.v`."""
    return [
        (name, path)
        for path, text in sources.items()
        if path.startswith("statements/") or path == "Statements.v"
        for name in re.findall(r"\bDefinition\s+([\w']+)", code(text))
    ]


def statements(sources: Sources) -> list[str]:
    """The names that the files of statements define, in their order."""
    return [name for name, _ in stated(sources)]


def forbidden_words(sources: Sources) -> list[str]:
    """Each `file:line: word` that assumes something, even in a lemma that no theorem uses."""
    found = []
    for name, text in sources.items():
        visible = code(text)
        for match in _FORBIDDEN.finditer(visible):
            line = visible.count("\n", 0, match.start()) + 1
            found.append(f"{name}:{line}: {' '.join(match[0].split())}")
    return found


@lru_cache(maxsize=1024)
def code(text: str) -> str:
    """Blank out strings and (nested) comments, keeping the line numbers."""
    pieces, depth = [], 0
    for token in _TOKEN.findall(text):
        depth += token == "(*"
        hidden = depth > 0 or token.startswith('"')
        pieces.append(re.sub(r".", " ", token) if hidden else token)
        depth -= token == "*)" and depth > 0
    return "".join(pieces)
