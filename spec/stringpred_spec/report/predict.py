"""`predict`: one predictor on one word, beside the paper's bound."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any

from stringpred.arithmetic import require_base
from stringpred.errors import InputError
from stringpred.measures import Measure
from stringpred.protocol import Predictor
from stringpred.words import Symbol, Word
from stringpred_spec.checkers.extras import require_extra
from stringpred_spec.checkers.user_file import blaming, own_function, own_measure
from stringpred_spec.engines.forecast import Choice, Engine, Kind, Step, forecast
from stringpred_spec.engines.measure_names import MeasureName
from stringpred_spec.engines.rivals import Rival
from stringpred_spec.formats.console import progress_bar, warn, warn_of_unused_base
from stringpred_spec.formats.door import Answer, as_path, door
from stringpred_spec.formats.files import require_writable, write_file
from stringpred_spec.formats.given import Symbols, read_alphabet, read_input, symbols_of
from stringpred_spec.formats.reader import Format
from stringpred_spec.paper.bounds.on_a_word import Bound, mistake_bound
from stringpred_spec.report.trace import step_json

_PICTURES = ("png", "svg", "pdf")

_OURS = f"a --predictor: give {', '.join(Kind)}"


class Prediction(Answer):
    format: str = "stringpred-prediction"
    version: int = 1
    predictor: str
    engine: str
    length: int
    alphabet: list[Symbol]
    mistakes: int
    mistake_positions: list[int]
    best_mistakes: int | None
    worst_mistakes: int | None
    bound: float | None
    max_state_bits: int | None
    next: Symbol | None
    next_allowed: list[Symbol]
    beside: dict[str, int] | None = None
    """For the user's predictor, the mistakes of LZP and HDP."""
    trace: list[dict[str, Any]] | None = None
    _word: Word
    _title: str
    _k: int
    _bound: Bound | None
    _steps: tuple[Step, ...]


@dataclass(frozen=True)
class _OwnMeasure(Choice):
    title: str = ""
    C: Measure = len

    def __str__(self) -> str:
        return f"Algorithm 1 for {self.title}"

    def literal_measure(self) -> Measure:
        return self.C


def _choice(kind: Kind, k: int, measure: object, alphabet: Word) -> Choice:
    if measure in list(MeasureName):
        return Choice(kind, k, MeasureName(str(measure)))
    title, C = own_measure(measure, symbols_of(alphabet))
    if kind != Kind.PLURALITY:
        return Choice(kind, k)
    return _OwnMeasure(kind, k, title=title, C=lru_cache(maxsize=2**18)(C))


def _picture_format(plot: Path) -> str:
    require_extra("report", "--plot")
    format = plot.suffix.lower().removeprefix(".")
    if format not in _PICTURES:
        raise InputError(f"--plot needs a file name that ends in .{', .'.join(_PICTURES)}")
    return format


@door
def predict(
    word: Symbols | None = None,
    *,
    predictor: Annotated[
        str | Predictor[Any] | Callable[..., Any],
        "lzp, hdp, plurality (Algorithm 1), or your own as FILE.py:NAME.",
    ] = "lzp",
    k: int = 2,
    measure: Annotated[
        str | Callable[[Any], int], "For Algorithm 1: lzc, slc, ac, or FILE.py:NAME."
    ] = "lzc",
    engine: Annotated[Engine | str, "The literal code or its twin; auto goes by cost."] = "auto",
    trace: Annotated[bool, "Show every round."] = False,
    plot: Annotated[Path | str | None, "Draw mistakes against the bound.", "FILE"] = None,
    file: str | Path | None = None,
    format: Format | str = Format.AUTO,
    encoding: str | None = None,
    column: str | int | None = None,
    alphabet: Symbols | None = None,
) -> Prediction:
    """Run a predictor over a word, and show its mistakes beside the paper's bound."""
    require_base(k)
    ours = predictor in list(Kind)
    title, P = ("", None) if ours else own_function(predictor, _OURS)
    picture_format = plot is not None and _picture_format(Path(plot))
    files = [own.rpartition(":")[0] for own in (predictor, measure) if isinstance(own, str)]
    require_writable([as_path(plot)], file and str(file), *filter(None, files))
    if measure != MeasureName.LZC and predictor != Kind.PLURALITY:
        warn("hint: --measure has no effect without --predictor plurality")
    based = (
        not ours
        or predictor == Kind.HDP
        or (predictor, measure) == (Kind.PLURALITY, MeasureName.AC)
    )
    warn_of_unused_base(k, based, "--predictor hdp, and for --predictor plurality --measure ac")
    if not ours and engine != Engine.AUTO:
        raise InputError("--engine chooses among our engines, and your predictor runs as it is")
    if trace and engine == Engine.FAST:
        raise InputError("--trace shows the states of the literal code: drop --engine fast")
    found = read_input(word, file, format, encoding, alphabet, column)
    x, symbols = found.word, found.alphabet
    choice = _choice(Kind(str(predictor)) if ours else Kind.LZP, k, measure, symbols)
    with progress_bar("Predicting") as progress:
        if ours:
            title, formal = str(choice), True
            run = forecast(
                x, symbols, choice, Engine.LITERAL if trace else Engine(engine), progress
            )
            runs = {title: run}
        else:
            alphabet = read_alphabet(symbols)
            with blaming(x):
                rival = Rival(P, alphabet)
                run, formal = rival.forecast(x, trace, progress), rival.formal
            runs = {title: run} | {
                str(c): forecast(x, symbols, c) for c in (choice, Choice(Kind.HDP, k))
            }
        bound = mistake_bound(x, symbols, choice) if ours else None
    if plot and picture_format:
        from stringpred_spec.report.mistakes_plot import mistakes_plot

        curves = {name: r.mistake_positions for name, r in runs.items()}
        mine, others = curves.pop(title), None
        if not ours:
            mine, others = curves.pop(str(choice)), {title: mine, **curves}
        write_file(plot, mistakes_plot(x, symbols, choice, mine, picture_format, others))
    _, *beside = (len(r.mistake_positions) for r in runs.values())
    return Prediction(
        predictor=str(predictor) if ours else title,
        beside=dict(zip(("lzp", "hdp"), beside, strict=False)) or None,
        engine=run.engine,
        length=len(x),
        alphabet=list(symbols),
        mistakes=len(run.mistake_positions),
        mistake_positions=list(run.mistake_positions),
        best_mistakes=run.best_mistakes if formal else None,
        worst_mistakes=run.worst_mistakes if formal else None,
        bound=None if bound is None else bound.value,
        max_state_bits=run.max_state_bits if formal else None,
        next=run.next,
        next_allowed=list(run.next_allowed),
        trace=[
            step_json(step, symbols) | ({} if formal else {"state_bits": None})
            for step in run.steps
        ]
        if trace
        else None,
        _word=x,
        _title=title,
        _k=k,
        _bound=bound,
        _steps=run.steps if trace else (),
    )
