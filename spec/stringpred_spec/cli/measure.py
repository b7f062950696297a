"""`stringpred measure`: LZC, SLC or AC_k of one word, with a witness."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from stringpred.arithmetic import require_base
from stringpred.automata import DFA
from stringpred.errors import InputError
from stringpred.factors import Copy, Factors, entry_length
from stringpred.slp import SLP, Node, Nonterminal
from stringpred.words import Symbol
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
from stringpred_spec.cli.output import err, out, print_json, printable, warn
from stringpred_spec.engines.witness import witness_json
from stringpred_spec.formats.dot import witness_dot
from stringpred_spec.formats.files import require_writable, write_file
from stringpred_spec.formats.reader import Format, Input, show_symbol, show_word

if TYPE_CHECKING:
    from stringpred_spec.engines.solvers import Certificate, MeasureName


_SHOWN = 60
"""The most lines of a witness, and entries in a line, that are printed for a person."""


class Measure(StrEnum):
    LZC = "lzc"
    SLC = "slc"
    AC = "ac"


MeasureArgument = Annotated[Measure, typer.Argument(help="The measure.", show_default=False)]
BinaryOption = Annotated[
    bool, typer.Option("--binary", help="With slc: only rules of length 2, counted in edges.")
]


def solver_name(measure: Measure, binary: bool) -> MeasureName | None:
    """What the solvers call it. LZC needs none of them."""
    if binary and measure != Measure.SLC:
        raise InputError(f"--binary applies to slc, not to {measure}")
    if measure == Measure.SLC:
        return "binary-slc" if binary else "slc"
    return "ac" if measure == Measure.AC else None


def title(name: MeasureName | None, k: int) -> str:
    """The measure as a person writes it."""
    return {None: "LZC", "slc": "SLC", "binary-slc": "binary SLC", "ac": f"AC_{k}"}[name]


@dataclass(frozen=True)
class _Answer:
    lower: int
    upper: int
    witness: SLP | DFA | Factors
    certificate: Certificate | None = None
    stopped: str | None = None
    interrupted: bool = False


def _factorize(given: Input) -> _Answer:
    from stringpred_spec.engines.fast import lz77_factors

    symbols = dict[Symbol, Symbol](enumerate(given.alphabet))
    R = tuple(f if isinstance(f, Copy) else symbols[f] for f in lz77_factors(given.codes()))
    return _Answer(len(R), len(R), R)


def _solve(name: MeasureName, given: Input, k: int, timeout: float, certify: bool) -> _Answer:
    from stringpred_spec.engines.solvers import Interrupted, Problem, solve

    problem, interrupted = Problem(name, given.word, k), False
    with err.status("searching") as status:

        def progress(lower: int, upper: int) -> None:
            status.update(f"between {lower} and {upper}" if lower < upper else f"proving {lower}")

        try:
            found = solve(problem, timeout=timeout, certify=certify, progress=progress)
        except Interrupted as interruption:
            found, interrupted = interruption.solution, True
    witness = found.witness
    if isinstance(witness, DFA) and not given.word and given.alphabet:
        witness = DFA(witness.delta, given.alphabet[:1])
    return _Answer(found.lower, found.upper, witness, found.certificate, found.stopped, interrupted)


def _cut(entries: Iterator[str]) -> str:
    shown = list(islice(entries, _SHOWN + 1))
    return " ".join(shown[:_SHOWN] + ["…"] * (len(shown) > _SHOWN))


def _witness_lines(witness: SLP | DFA | Factors, given: Input) -> Iterator[str]:
    if isinstance(witness, DFA):
        yield f"state, output → next state for each digit; start at {witness.q0}"
        for q, row in enumerate(witness.delta):
            yield f"{q}, {show_symbol(witness.tau[q])} → {_cut(map(str, row))}"
    elif isinstance(witness, SLP):

        def node(r: Node) -> str:
            return f"R{r.name}" if isinstance(r, Nonterminal) else show_symbol(r)

        for name, rule in witness.rules.items():
            yield f"{node(name)} → {_cut(map(node, rule))}"
    else:
        l = 0
        for f in witness:
            origin = f"copied from {f.source}" if isinstance(f, Copy) else "new"
            yield f"{l}: {show_word(given.word[l : l + entry_length(f)], _SHOWN)} ({origin})"
            l += entry_length(f)


def _print(label: str, answer: _Answer, given: Input) -> None:
    if answer.lower == answer.upper:
        out.print(f"{label} = {answer.upper}")
    else:
        out.print(f"{answer.lower} ≤ {label} ≤ {answer.upper} (not settled)")
    lines = list(islice(_witness_lines(answer.witness, given), _SHOWN + 1))
    for line in lines[:_SHOWN]:
        out.print(f"  {printable(line)}")
    if len(lines) > _SHOWN:
        out.print("  … (--json has the whole witness)")
    if answer.certificate:
        out.print("certified: dratify accepted a DRAT proof that no witness is smaller")


def command(
    measure: MeasureArgument,
    word: WordArgument = None,
    file: FileOption = None,
    k: BaseOption = 2,
    binary: BinaryOption = False,
    timeout: Annotated[
        float, typer.Option(metavar="SECONDS", help="Then settle for bounds; inf for no limit.")
    ] = 60,
    certify: Annotated[
        bool, typer.Option("--certify", help="Prove the lower bound, and check the proof.")
    ] = False,
    certificate: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Certify, and save for `recheck`.")
    ] = None,
    dot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save the witness as Graphviz DOT.")
    ] = None,
    walnut: Annotated[
        Path | None, typer.Option(metavar="FILE", help="With ac: save the witness for Walnut.")
    ] = None,
    alphabet: AlphabetOption = None,
    format: FormatOption = Format.AUTO,
    encoding: EncodingOption = None,
    json: JsonOption = False,
) -> None:
    """Compute LZC, SLC or AC_k of a word exactly, with a witness."""
    name = solver_name(measure, binary)
    certify = certify or certificate is not None
    require_base(k)
    warn_of_unused_base(k, name == "ac", "ac")
    if not timeout > 0:
        raise InputError(f"--timeout must be a positive number of seconds, not {timeout:g}")
    if certify and name is None:
        raise InputError("only slc and ac are certified: lzc is computed without a search")
    if walnut is not None and name != "ac":
        raise InputError(f"--walnut saves an automaton, so it applies to ac, not to {measure}")
    require_writable([certificate, dot, walnut], file)
    given = read_input(word, file, format, encoding, alphabet)
    answer = _factorize(given) if name is None else _solve(name, given, k, timeout, certify)

    try:
        _report(answer, name, k, given, json)
    finally:  # the files do not depend on anybody reading the output
        _save(answer, len(given.word), certificate, dot, walnut)
    if answer.interrupted:
        raise typer.Exit(130)


def _report(answer: _Answer, name: MeasureName | None, k: int, given: Input, json: bool) -> None:
    settled = answer.lower == answer.upper
    if json:
        print_json(
            {
                "measure": name or "lzc",
                "k": k if name == "ac" else None,
                "length": len(given.word),
                "value": answer.upper if settled else None,
                "lower": answer.lower,
                "upper": answer.upper,
                "witness": witness_json(answer.witness),
                "certified": answer.certificate is not None,
                "stopped": answer.stopped,
            }
        )
    else:
        _print(title(name, k), answer, given)
    if answer.stopped:
        warn(f"not {'certified' if settled else 'settled'}: {answer.stopped}")


def _save(
    answer: _Answer, length: int, certificate: Path | None, dot: Path | None, walnut: Path | None
) -> None:
    if certificate is not None and answer.certificate is not None:
        from stringpred_spec.engines.solvers.certificate import write_certificate

        write_certificate(certificate, answer.certificate)
    if dot is not None:
        write_file(dot, witness_dot(answer.witness))
    if walnut is not None and isinstance(answer.witness, DFA):
        from stringpred_spec.formats.walnut import write_automaton

        write_file(walnut, write_automaton(answer.witness, length))
    if certificate is not None and answer.certificate is None and not answer.interrupted:
        raise InputError(f"{certificate} was not written, since {answer.stopped}")
