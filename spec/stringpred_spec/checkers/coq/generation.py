"""The translated code that some Coq files mention, and the Python function behind a failure."""

import re

from stringpred_spec.checkers.coq.outline import Declaration, module
from stringpred_spec.checkers.coq.sources import Sources, code
from stringpred_spec.checkers.coq.translator import Program, RefusalError, mentioned_names


class Generation:
    """A fresh translation. A file that mentions a function which is refused has `failures`."""

    def __init__(self, sources: Sources) -> None:
        self._program = Program()
        self.failures: dict[str, str] = {}
        for path, text in sources.items():
            for name in mentioned_names(code(text)):
                try:
                    self._program.translate(name)
                except RefusalError as refusal:
                    self.failures.setdefault(path, str(refusal))
        self.files = {f"generated/{name}.v": text for name, text in self._program.files().items()}

    def functions_in(self, failed: Declaration) -> list[str]:
        """The Python functions that a lemma unfolds, or else all that it mentions."""
        if failed.path in self.files:
            return self._functions(f"{module(failed.path)}.{failed.name}")
        unfolded = re.findall(r"\b(?:unfold|cbn|cbv)\s((?:[^.;]|\.\w)*)", failed.text)
        return self._functions(" ".join(unfolded)) or self._functions(failed.text)

    def _functions(self, text: str) -> list[str]:
        found = []
        for name in mentioned_names(text):
            if "(fuel : nat)" in self._program.definitions.get(name, ""):
                owner, *members = name.partition(".")[2].split("'")
                method = {"new": "__init__", "as": "", "defaults": ""}
                parts = [owner, *(method.get(member, member) for member in members[:1])]
                found.append(".".join(filter(None, [self._program.module_of(name), *parts])))
        return list(dict.fromkeys(found))
