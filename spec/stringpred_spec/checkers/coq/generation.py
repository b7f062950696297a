"""The translated code that some Coq files mention, and the Python function behind a failure."""

import re

from stringpred_spec.checkers.coq.outline import Declaration, Outline, module
from stringpred_spec.checkers.coq.sources import Sources, code
from stringpred_spec.checkers.coq.translator import Program, RefusalError, mentioned_names


class Generation:
    """A fresh translation. A file that mentions a function which is refused has `failures`."""

    def __init__(self, sources: Sources) -> None:
        self._program, self._outline = Program(), Outline(sources)
        self.failures: dict[str, str] = {}
        for path, text in sources.items():
            for name in mentioned_names(code(text)):
                try:
                    self._program.translate(name)
                except RefusalError as refusal:
                    self.failures.setdefault(path, str(refusal))
        self.files = {f"generated/{name}.v": text for name, text in self._program.files().items()}

    def functions_in(self, failed: Declaration) -> list[str]:
        """The Python functions that a lemma is about, and their helpers that have no lemma."""
        if failed.path in self.files:
            return [self._in_python(f"{module(failed.path)}.{failed.name}")]
        about = self._subjects(failed)
        proofs = (d for d in self._outline.declarations if "Proof" in d.text)
        covered = {name for lemma in proofs for name in self._subjects(lemma)}
        for name in about:
            callees = self._functions(self._program.definitions[name])
            about += [callee for callee in callees if callee not in {*covered, *about}]
        return list(dict.fromkeys(map(self._in_python, about)))

    def _subjects(self, lemma: Declaration) -> list[str]:
        """What its proof unfolds and what its statement mentions, or else all that it mentions."""
        statement, _, proof = lemma.text.partition("Proof")
        unfolded = re.findall(r"\b(?:unfold|cbn|cbv)\s((?:[^.;]|\.\w)*)", proof)
        return self._functions(" ".join([*unfolded, statement])) or self._functions(proof)

    def _functions(self, text: str) -> list[str]:
        """The functions and constants in a text, without the types."""
        definitions = self._program.definitions
        kinds = ("Definition", "Fixpoint")
        return [n for n in mentioned_names(text) if definitions.get(n, "").startswith(kinds)]

    def _in_python(self, name: str) -> str:
        owner, _, member = name.partition(".")[2].partition("'")
        member = member.partition("'")[0]
        member = {"new": "__init__", "eqb": "__eq__", "as": "", "defaults": ""}.get(member, member)
        return ".".join(filter(None, [self._program.module_of(name), owner, member]))
