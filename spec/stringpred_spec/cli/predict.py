"""`stringpred predict`."""

from pathlib import Path
from typing import Annotated, Any

import typer
from rich.cells import cell_len

from stringpred.errors import InputError
from stringpred_spec.checkers.extras import require_extra
from stringpred_spec.cli.options import (
    AlphabetOption,
    BaseOption,
    EncodingOption,
    FileOption,
    FormatOption,
    JsonOption,
    WordArgument,
    read_input,
    warn_of_unused_base,
)
from stringpred_spec.cli.output import out, print_json, print_table, printable, progress_bar, warn
from stringpred_spec.engines.forecast import Choice, Engine, Forecast, Kind, MeasureName, forecast
from stringpred_spec.formats.files import require_writable, write_file
from stringpred_spec.formats.reader import Format, Input, show_symbol
from stringpred_spec.paper.bounds.on_a_word import Bound, mistake_bound
from stringpred_spec.report.trace import outcome, show_state, show_votes, step_json

_SHOWN = 70
_PICTURES = ("png", "svg", "pdf")


def _json(found: Input, choice: Choice, run: Forecast, bound: Bound) -> dict[str, Any]:
    return {
        "format": "stringpred-prediction",
        "version": 1,
        "predictor": str(choice.kind),
        "engine": run.engine,
        "length": len(found.word),
        "alphabet": list(found.alphabet),
        "mistakes": len(run.mistake_positions),
        "mistake_positions": list(run.mistake_positions),
        "best_mistakes": run.best_mistakes,
        "worst_mistakes": run.worst_mistakes,
        "bound": bound.value,
        "max_state_bits": run.max_state_bits,
        "next": run.next,
        "next_allowed": list(run.next_allowed),
    }


def _print_trace(found: Input, run: Forecast) -> None:
    rows = (
        (
            step.t,
            show_state(step.state, found.alphabet),
            step.bits,
            show_votes(step, found.alphabet),
            show_symbol(step.prediction),
            "" if step.symbol is None else show_symbol(step.symbol),
            outcome(step),
        )
        for step in run.steps
    )
    print_table(("t", "state", "bits", "votes", "predicts", "sees", "outcome"), rows)
    out.print()


def _marked(found: Input, run: Forecast) -> list[tuple[str, str]]:
    """The start of the word, over a line that marks its mistakes."""
    shown = [printable(str(a)) for a in found.word[:_SHOWN]]
    joint = "" if isinstance(found.word, str) else " "
    wrong = set(run.mistake_positions[:_SHOWN])
    marks = (("^" if t in wrong else "").ljust(cell_len(a)) for t, a in enumerate(shown))
    more = "…" if len(found.word) > _SHOWN else ""
    return [("word", joint.join(shown) + more), ("wrong", joint.join(marks))]


def _print_summary(found: Input, choice: Choice, run: Forecast, bound: Bound) -> None:
    positions = run.mistake_positions
    listed = " ".join(map(str, positions[:20])) + (" … (--json lists all)" * (len(positions) > 20))
    spread = f"any tie-break gives {run.best_mistakes} to {run.worst_mistakes}"
    tied = f" (first of {len(run.next_allowed)} tied)" if len(run.next_allowed) > 1 else ""
    lines = [
        ("predictor", f"{choice}, {run.engine} engine"),
        *_marked(found, run),
        ("mistakes", f"{len(positions)} of {len(found.word)}; {spread}"),
        ("bound", str(bound)),
        ("positions", listed or "none"),
        ("state", f"at most {run.max_state_bits} bits"),
        ("next", "none: give an --alphabet" if run.next is None else show_symbol(run.next) + tied),
    ]
    for label, text in lines:
        out.print(f"{label:<11}{text}".rstrip())


def _picture_format(plot: Path) -> str:
    require_extra("report", "--plot")
    format = plot.suffix.lower().removeprefix(".")
    if format not in _PICTURES:
        raise InputError(f"--plot needs a file name that ends in .{', .'.join(_PICTURES)}")
    return format


def command(
    word: WordArgument = None,
    predictor: Annotated[Kind, typer.Option(help="LZP, HDP, or Algorithm 1.")] = Kind.LZP,
    k: BaseOption = 2,
    measure: Annotated[MeasureName, typer.Option(help="For Algorithm 1.")] = MeasureName.LZC,
    engine: Annotated[
        Engine, typer.Option(help="The literal code or its twin; auto goes by length.")
    ] = Engine.AUTO,
    trace: Annotated[bool, typer.Option("--trace", help="Show every round.")] = False,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw mistakes against the bound.")
    ] = None,
    file: FileOption = None,
    format: FormatOption = Format.AUTO,
    encoding: EncodingOption = None,
    alphabet: AlphabetOption = None,
    json: JsonOption = False,
) -> None:
    """Run a predictor over a word, and show its mistakes beside the paper's bound."""
    choice = Choice(predictor, k, measure)
    picture_format = plot and _picture_format(plot)
    require_writable([plot], file)
    if measure != MeasureName.LZC and predictor != Kind.PLURALITY:
        warn("hint: --measure has no effect without --predictor plurality")
    based = predictor == Kind.HDP or (predictor, measure) == (Kind.PLURALITY, MeasureName.AC)
    warn_of_unused_base(k, based, "--predictor hdp, and for --predictor plurality --measure ac")
    if trace and engine == Engine.FAST:
        raise InputError("--trace shows the states of the literal code: drop --engine fast")
    found = read_input(word, file, format, encoding, alphabet)
    x, symbols = found.word, found.alphabet
    with progress_bar("Predicting") as progress:
        run = forecast(x, symbols, choice, Engine.LITERAL if trace else engine, progress)
        bound = mistake_bound(x, symbols, choice)
    if plot and picture_format:
        from stringpred_spec.report.mistakes_plot import mistakes_plot

        write_file(plot, mistakes_plot(x, symbols, choice, run.mistake_positions, picture_format))
    if json:
        rounds = {"trace": [step_json(step, symbols) for step in run.steps]} if trace else {}
        print_json(_json(found, choice, run, bound) | rounds)
        return
    if trace:
        _print_trace(found, run)
    _print_summary(found, choice, run, bound)
