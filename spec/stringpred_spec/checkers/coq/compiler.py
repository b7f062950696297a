"""Running Coq: compile the proofs, audit them, and evaluate their definitions.

That the files compile shows little, for a theorem may be admitted or may say less than its name
suggests. The audit asks Coq for a proof of each statement, and for everything that those proofs
assume.
"""

import json
import re
import shutil
import subprocess
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

from stringpred.errors import InputError
from stringpred_spec.checkers.coq.generation import Generation
from stringpred_spec.checkers.coq.outline import Outline, module
from stringpred_spec.checkers.coq.sources import Sources, stated

INSTALL_HINT = "Coq is not installed: get it with `apt-get install coq` (version 8.16)"

_TIMEOUT_SECONDS = 600
_NO_ASSUMPTIONS = "Closed under the global context"


class ProofError(Exception):
    """A proof is broken or assumes something, or the definitions differ from the reference."""


def coq_available() -> bool:
    """Whether Coq's compiler is on the search path."""
    return shutil.which("coqc") is not None


@dataclass(frozen=True)
class Library:
    """Sources that Coq has accepted, and the directory that holds the compiled files."""

    sources: Sources
    directory: Path

    @cached_property
    def _outline(self) -> Outline:
        return Outline(self.sources)

    def version(self) -> str:
        """The release of Coq, such as `8.16.1`."""
        return _run(self.directory, "coqc", "-print-version").split()[0]

    def audit(self, names: Sequence[str] | None = None) -> list[str]:
        """The statements, or those named, once each is seen to be proved from no assumption."""
        chosen = [(name, path) for name, path in stated(self.sources) if not names or name in names]
        modules, proofs = set(), []
        for name, path in chosen:
            home = self._outline.home(f"{name}_proof")
            if home is None:
                raise ProofError(f"{name}_proof was not found")
            modules |= {module(home), module(path)}
            proofs.append(f"({module(home)}.{name}_proof : Stringpred.{module(path)}.{name})")
        answer = self._script(
            f"From Stringpred Require {' '.join(sorted(modules))}.\n"
            f"Definition audited := ({', '.join(proofs)}).\n"
            "Print Assumptions audited.\n"
        )
        if answer.strip() != _NO_ASSUMPTIONS:
            raise ProofError(f"the proofs rest on assumptions: {_one_line(answer)}")
        return [name for name, _ in chosen]

    def evaluate(self, terms: Sequence[str], prelude: str = "") -> list[object]:
        """The values of closed terms, which see the model's definitions but none of the proofs."""
        imports = [f"From Stringpred Require Import {module(p)}." for p in self._outline.model()]
        lines = [*imports, "Set Printing Depth 100000000.", prelude]
        answer = self._script("\n".join([*lines, *(f"Eval vm_compute in ({t})." for t in terms)]))
        values = re.findall(r"^\s*= ([^:]*):", answer, re.MULTILINE)
        if len(values) != len(terms):
            raise ProofError(f"Coq printed {len(values)} values for {len(terms)} terms")
        return [parse_value(value) for value in values]

    def _script(self, text: str) -> str:
        with TemporaryDirectory(prefix="stringpred-coq-") as temporary:
            Path(temporary, "Script.v").write_text(text + "\n", encoding="utf-8")
            return _coqc(Path(temporary), self.directory, "Script.v")


def build(
    sources: Sources, directory: Path, jobs: int = 1, only: Sequence[str] | None = None
) -> tuple[Library, dict[str, str]]:
    """Translate the Python that the sources mention, and compile every file, or `only` some.

    With the library comes the cause for each file that is not in it. A file is compiled again
    unless the directory holds it already, with the same text and the same imports.
    """
    if not coq_available():
        raise InputError(INSTALL_HINT)
    for name, times in Counter(map(module, sources)).items():
        if times > 1 or name.startswith("Py_"):
            raise ProofError(f"{name}.v has the name of another file, or of a translated one")
    generation = Generation(sources)
    outline = Outline({**generation.files, **sources})
    if only is not None:
        outline = Outline({path: outline.sources[path] for path in outline.needed(only)})
    causes = _compile_all(outline, generation, directory, jobs)
    failures = {
        path: "; ".join(dict.fromkeys(causes[p] for p in outline.needed([path]) if causes.get(p)))
        for path in causes
    }
    accepted = {path: text for path, text in outline.sources.items() if path not in failures}
    return Library(accepted, directory), failures


def _compile_all(
    outline: Outline, generation: Generation, directory: Path, jobs: int
) -> dict[str, str]:
    """Each file that fails, with its own cause. That is empty if only an import of it failed."""
    causes = {p: cause for p, cause in generation.failures.items() if p in outline.sources}
    rebuilt: dict[str, bool] = {}
    running: dict[Future[bool], str] = {}
    users = Counter(p for path in outline.sources for p in outline.needed([path]))
    waiting = [path for path, _ in users.most_common() if path not in causes]
    with ThreadPoolExecutor(jobs) as pool:
        while True:
            ready = [path for path in waiting if all(p in rebuilt for p in outline.imports[path])]
            for path in ready[: jobs - len(running)]:
                waiting.remove(path)
                stale = any(rebuilt[p] for p in outline.imports[path])
                file = directory / f"{module(path)}.v"
                running[pool.submit(_compile, file, outline.sources[path], stale)] = path
            if not running:
                break
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                path = running.pop(future)
                try:
                    rebuilt[path] = future.result()
                except ProofError as error:
                    causes[path] = _blamed(outline, generation, path, str(error))
    for path in waiting:
        explained = any(causes.get(p) for p in outline.needed([path]))
        causes[path] = "" if explained else f"the imports of {path} form a cycle"
    return causes


def _compile(file: Path, text: str, stale: bool) -> bool:
    """Whether the file had to be compiled."""
    result = file.with_suffix(".vo")
    if not stale and result.exists() and file.read_text(encoding="utf-8") == text:
        return False
    result.unlink(missing_ok=True)
    file.write_text(text, encoding="utf-8")
    _coqc(file.parent, file.parent, file.name)
    return True


def _blamed(outline: Outline, generation: Generation, path: str, error: str) -> str:
    line = re.search(r", line (\d+)", error)
    failed = outline.at(path, int(line[1])) if line else None
    functions = generation.functions_in(failed) if failed else []
    if failed and functions:
        return f"the proof about {' or '.join(functions)} fails, in {failed.name}: {error}"
    return error


@contextmanager
def compiled(sources: Sources) -> Iterator[Library]:
    """Compile from scratch in a temporary directory, so that no stale file is trusted."""
    with TemporaryDirectory(prefix="stringpred-coq-") as temporary:
        library, failures = build(sources, Path(temporary))
        for cause in failures.values():
            raise ProofError(cause)
        yield library


def _coqc(directory: Path, library: Path, file: str) -> str:
    return _run(directory, "coqc", "-q", "-noglob", "-Q", str(library), "Stringpred", file)


def parse_value(text: str) -> object:
    """Read numbers, booleans, lists and tuples as Coq prints them; tuples become lists."""
    try:
        return json.loads(text.translate(str.maketrans(";()", ",[]")))
    except ValueError:
        raise ProofError(f"Coq printed something that is not a value: {_one_line(text)}") from None


def _run(directory: Path, *command: str) -> str:
    try:
        done = subprocess.run(
            command,
            cwd=directory,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=_TIMEOUT_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise ProofError(f"`{' '.join(command)}` ran for over {_TIMEOUT_SECONDS} s") from None
    except OSError as error:
        raise InputError(f"cannot run {command[0]}: {error}") from None
    if done.returncode != 0:
        output = done.stderr or done.stdout
        places = [place.start() for place in re.finditer(r"^File ", output, re.MULTILINE)]
        last = output[max(places, default=0) :]  # warnings come before it
        raise ProofError(f"{command[0]} failed: {_one_line(last)}")
    return done.stdout


def _one_line(text: str, limit: int = 400) -> str:
    """Keep both ends of a long message: Coq gives the place first and the cause last."""
    line = " ".join(text.split())
    return line if len(line) <= limit else f"{line[: limit // 2]} ... {line[-limit // 2 :]}"
