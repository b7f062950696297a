"""What the site's worker asks of Python. It runs in Pyodide, with the modules of `runtime`.

>>> print(example("stringpred.lz77", "x = 'abab'\\nlz77(x)\\nlzc(y)"))
(1, 1, 2)
NameError: name 'y' is not defined
"""

import ast
import json
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module
from io import StringIO
from traceback import format_exception_only
from typing import Any

from stringpred.errors import InputError, LimitError
from stringpred_spec.engines.forecast import Choice, Kind
from stringpred_spec.engines.measure_names import MeasureName
from stringpred_spec.formats.symbols import normalised
from stringpred_spec.report.stepper import frames

LONGEST_WORD = 256
LARGEST_BASE = 16
LONGEST_OUTPUT = 20_000
PREDICTORS = {
    "both": "HDP and LZP",
    "lzp": "LZP",
    "hdp": "HDP",
    **{f"plurality-{name}": f"Algorithm 1 for {name.upper()}" for name in MeasureName},
}


def _choices(predictor: str, k: str) -> list[Choice]:
    if predictor not in PREDICTORS:
        raise InputError(f"the predictor is one of {', '.join(PREDICTORS)}")
    if k not in map(str, range(2, LARGEST_BASE + 1)):
        raise InputError(f"the base k is a whole number from 2 to {LARGEST_BASE}")
    kind, _, measure = predictor.partition("-")
    kinds = [Kind.HDP, Kind.LZP] if kind == "both" else [Kind(kind)]
    return [Choice(kind, int(k), MeasureName(measure or "lzc")) for kind in kinds]


def walk(word: str, predictor: str, k: str, progress: Callable[[int, int], None]) -> dict[str, Any]:
    """A typed word, in the form of `stepper.traces`. Each character is a symbol."""
    word, choices = word.strip(), _choices(predictor, k)
    if len(word) > LONGEST_WORD:
        raise LimitError(
            f"this page takes up to {LONGEST_WORD} symbols, and this word has {len(word):,}:"
            " for a longer one, run stringpred predict"
        )
    if not word or not word.isprintable():
        raise InputError("type a word of visible characters, such as abaababaab")
    word = normalised(word)
    alphabet = sorted(set(word))
    runs = []
    for i, choice in enumerate(choices):
        found = []
        for t, frame in enumerate(frames(word, alphabet, choice)):
            found.append(frame)
            progress(i * len(word) + t, len(choices) * len(word))
        runs.append({"name": str(choice), "frames": found})
    return {"word": word, "alphabet": alphabet, "runs": runs}


class _Output(StringIO):
    def write(self, text: str) -> int:
        room = LONGEST_OUTPUT - self.tell()
        if super().write(text[:room]) < len(text):
            raise LimitError(f"the output stops at {LONGEST_OUTPUT:,} characters")
        return len(text)


def example(module: str, source: str) -> str:
    """What Python's prompt would print, among the names of a module of the reference."""
    names, output, error = dict(vars(import_module(module))), _Output(), ""
    try:
        with redirect_stdout(output), redirect_stderr(output):
            prompt = ast.Interactive(ast.parse(source, "<example>").body)
            exec(compile(prompt, "<example>", "single"), names)
    except BaseException as raised:
        error = "".join(format_exception_only(raised))[:LONGEST_OUTPUT]
    return "\n".join(filter(None, [output.getvalue().rstrip(), error.rstrip()]))


def answer(request: str, progress: Callable[[int, int], None]) -> str:
    """JSON in and out. A word is only ever an argument."""
    asked = json.loads(request)
    try:
        if "source" in asked:
            return json.dumps({"value": example(**asked)})
        return json.dumps({"value": walk(**asked, progress=progress)})
    except InputError as error:
        return json.dumps({"refusal": str(error)})
