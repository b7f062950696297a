"""What depends on what, read from the text of the Coq files.

It decides which files are compiled, and what a failure is said to be about. Coq has the last word:
if this misses a file, the proof that needs it fails.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePosixPath

from stringpred_spec.checkers.coq.sources import Sources, code

_REQUIRE = re.compile(r"\bRequire\s+(?:Import\s+|Export\s+)?([\w\s.]+?)\.(?:\s|$)")
_DECLARATION = re.compile(
    r"\b(?:Definition|Fixpoint|Inductive|Record|Class|Instance|Notation|Let|Ltac|Hypothesis"
    r"|Theorem|Lemma|Corollary|Proposition|Fact|Remark|Example)\s+([\w']+)"
)


def module(path: str) -> str:
    """Files are imported by their names alone, whatever their folder."""
    return PurePosixPath(path).stem


def identifiers(text: str) -> set[str]:
    return set(re.findall(r"[A-Za-z_][\w']*(?:\.[A-Za-z_][\w']*)*", text))


@dataclass(frozen=True)
class Declaration:
    """A definition, or a lemma with its proof."""

    name: str
    path: str
    line: int
    text: str


@dataclass(frozen=True)
class Outline:
    sources: Sources

    @cached_property
    def imports(self) -> dict[str, list[str]]:
        paths = {module(path): path for path in self.sources}
        found = {}
        for path, text in self.sources.items():
            names = " ".join(_REQUIRE.findall(code(text))).replace("Stringpred.", "").split()
            found[path] = [paths[name] for name in names if paths.get(name, path) != path]
        return found

    def needed(self, paths: Iterable[str]) -> list[str]:
        """These files and all that they import, in the order of the sources."""
        found, pending = set(), list(paths)
        while pending:
            if (path := pending.pop()) not in found:
                found.add(path)
                pending += self.imports[path]
        return [path for path in self.sources if path in found]

    @cached_property
    def declarations(self) -> list[Declaration]:
        found = []
        for path, text in self.sources.items():
            visible = code(text)
            starts = list(_DECLARATION.finditer(visible))
            ends = [*(start.start() for start in starts[1:]), len(visible)]
            for start, end in zip(starts, ends, strict=False):
                line = visible.count("\n", 0, start.start()) + 1
                found.append(Declaration(start[1], path, line, visible[start.start() : end]))
        return found

    def home(self, name: str) -> str | None:
        """The first file that declares a name."""
        return next((d.path for d in self.declarations if d.name == name), None)

    def at(self, path: str, line: int) -> Declaration | None:
        before = [d for d in self.declarations if d.path == path and d.line <= line]
        return before[-1] if before else None

    def vocabulary(self, name: str, path: str) -> set[str]:
        """Every name in a statement, and in the definitions that it unfolds to."""
        visible = set(self.needed([path]))
        unread = [d for d in self.declarations if d.path in visible]
        found = {name}
        while reached := [d for d in unread if {d.name, f"{module(d.path)}.{d.name}"} & found]:
            unread = [d for d in unread if d not in reached]
            found = found.union(*(identifiers(d.text) for d in reached))
        return found

    def model(self) -> list[str]:
        """The files of definitions that need no translated code."""
        return [
            path
            for path in self.sources
            if (path.startswith("definitions/") or path == "Statements.v")
            and "Python" not in map(module, self.needed([path]))
        ]
