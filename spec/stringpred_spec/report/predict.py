"""`predict`: one predictor on one word, beside the paper's bound."""

from pathlib import Path
from typing import Annotated, Any

from stringpred.errors import InputError
from stringpred.words import Symbol, Word
from stringpred_spec.checkers.extras import require_extra
from stringpred_spec.engines.forecast import Choice, Engine, Kind, MeasureName, Step, forecast
from stringpred_spec.formats.console import progress_bar, warn, warn_of_unused_base
from stringpred_spec.formats.door import Answer, as_path, door
from stringpred_spec.formats.files import require_writable, write_file
from stringpred_spec.formats.given import Symbols, read_input
from stringpred_spec.formats.reader import Format
from stringpred_spec.paper.bounds.on_a_word import Bound, mistake_bound
from stringpred_spec.report.trace import step_json

_PICTURES = ("png", "svg", "pdf")


class Prediction(Answer):
    format: str = "stringpred-prediction"
    version: int = 1
    predictor: str
    engine: str
    length: int
    alphabet: list[Symbol]
    mistakes: int
    mistake_positions: list[int]
    best_mistakes: int
    worst_mistakes: int
    bound: float
    max_state_bits: int
    next: Symbol | None
    next_allowed: list[Symbol]
    trace: list[dict[str, Any]] | None = None
    _word: Word
    _title: str
    _bound: Bound
    _steps: tuple[Step, ...]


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
    predictor: Annotated[Kind | str, "LZP, HDP, or Algorithm 1."] = Kind.LZP,
    k: int = 2,
    measure: Annotated[MeasureName | str, "For Algorithm 1."] = MeasureName.LZC,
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
    choice = Choice(Kind(predictor), k, MeasureName(measure))
    picture_format = plot is not None and _picture_format(Path(plot))
    require_writable([as_path(plot)], file and str(file))
    if measure != MeasureName.LZC and predictor != Kind.PLURALITY:
        warn("hint: --measure has no effect without --predictor plurality")
    based = predictor == Kind.HDP or (predictor, measure) == (Kind.PLURALITY, MeasureName.AC)
    warn_of_unused_base(k, based, "--predictor hdp, and for --predictor plurality --measure ac")
    if trace and engine == Engine.FAST:
        raise InputError("--trace shows the states of the literal code: drop --engine fast")
    found = read_input(word, file, format, encoding, alphabet, column)
    x, symbols = found.word, found.alphabet
    with progress_bar("Predicting") as progress:
        run = forecast(x, symbols, choice, Engine.LITERAL if trace else Engine(engine), progress)
        bound = mistake_bound(x, symbols, choice)
    if plot and picture_format:
        from stringpred_spec.report.mistakes_plot import mistakes_plot

        write_file(plot, mistakes_plot(x, symbols, choice, run.mistake_positions, picture_format))
    return Prediction(
        predictor=str(choice.kind),
        engine=run.engine,
        length=len(x),
        alphabet=list(symbols),
        mistakes=len(run.mistake_positions),
        mistake_positions=list(run.mistake_positions),
        best_mistakes=run.best_mistakes,
        worst_mistakes=run.worst_mistakes,
        bound=bound.value,
        max_state_bits=run.max_state_bits,
        next=run.next,
        next_allowed=list(run.next_allowed),
        trace=[step_json(step, symbols) for step in run.steps] if trace else None,
        _word=x,
        _title=str(choice),
        _bound=bound,
        _steps=run.steps if trace else (),
    )
