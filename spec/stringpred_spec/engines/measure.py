"""`measure` and `factorize`: the complexity of one word, with what shows it."""

from pathlib import Path
from typing import Annotated, Any, TypeAlias

from stringpred.arithmetic import require_base
from stringpred.automata import DFA
from stringpred.errors import InputError
from stringpred.factors import Copy, Factors
from stringpred.slp import SLP
from stringpred.words import Symbol, Word
from stringpred_spec.engines.factor_lengths import factor_lengths
from stringpred_spec.engines.late import fast, solvers
from stringpred_spec.engines.measure_names import MeasureName, solver_name
from stringpred_spec.engines.witness import witness_json
from stringpred_spec.formats.console import progress_bar, warn, warn_of_unused_base
from stringpred_spec.formats.door import Answer, as_path, door
from stringpred_spec.formats.dot import witness_dot
from stringpred_spec.formats.files import require_writable, write_file
from stringpred_spec.formats.given import Symbols, read_input
from stringpred_spec.formats.reader import Format, Input
from stringpred_spec.formats.walnut import write_automaton

_File: TypeAlias = Path | str | None


class Factorization(Answer):
    lengths: list[int]
    length: int
    k: int | None
    _word: Word


@door
def factorize(
    word: Symbols | None = None,
    *,
    aligned: Annotated[int | None, "The K-aligned one instead.", "K"] = None,
    file: str | Path | None = None,
    format: Format | str = Format.AUTO,
    encoding: str | None = None,
    column: str | int | None = None,
    alphabet: Symbols | None = None,
) -> Factorization:
    """Cut a word into its greedy LZ77 factors (Definitions 4.3 and B.4)."""
    x = read_input(word, file, format, encoding, alphabet, column).word
    return Factorization(lengths=factor_lengths(x, aligned), length=len(x), k=aligned, _word=x)


class Measurement(Answer):
    measure: str
    k: int | None
    length: int
    value: int | None
    """None if the search stopped before the bounds met."""
    lower: int
    upper: int
    witness: dict[str, Any]
    certified: bool
    stopped: str | None
    _word: Word
    _witness: SLP | DFA | Factors


def _factors(given: Input) -> Factors:
    symbols = dict[Symbol, Symbol](enumerate(given.alphabet))
    return tuple(f if isinstance(f, Copy) else symbols[f] for f in fast.lz77_factors(given.codes()))


def _solve(
    name: "solvers.MeasureName", x: Word, k: int, timeout: float, certify: bool
) -> "tuple[solvers.Solution, BaseException | None]":
    with progress_bar("searching") as bar:

        def progress(lower: int, upper: int) -> None:
            text = f"between {lower} and {upper}" if lower < upper else f"proving {lower}"
            bar(0, None, description=text)

        try:
            return solvers.solve(
                solvers.Problem(name, x, k), timeout=timeout, certify=certify, progress=progress
            ), None
        except solvers.Interrupted as interruption:
            return interruption.solution, interruption


@door
def measure(
    measure: Annotated[MeasureName | str, "The measure."],
    word: Symbols | None = None,
    *,
    file: str | Path | None = None,
    k: int = 2,
    binary: bool = False,
    timeout: Annotated[float, "Then settle for bounds; inf for no limit.", "SECONDS"] = 60,
    certify: Annotated[bool, "Prove the lower bound, and check the proof."] = False,
    certificate: Annotated[_File, "Certify, and save for `recheck`.", "FILE"] = None,
    dot: Annotated[_File, "Save the witness as Graphviz DOT.", "FILE"] = None,
    walnut: Annotated[_File, "With ac: save the witness for Walnut.", "FILE"] = None,
    alphabet: Symbols | None = None,
    format: Format | str = Format.AUTO,
    encoding: str | None = None,
    column: str | int | None = None,
) -> Measurement:
    """Compute LZC, SLC or AC_k of a word exactly, with a witness.

    After Ctrl-C, or if a file cannot be written, the exception has the result so far as `answer`.
    """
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
    require_writable(map(as_path, [certificate, dot, walnut]), file and str(file))
    given = read_input(word, file, format, encoding, alphabet, column)
    x = given.word
    witness: SLP | DFA | Factors
    if name is None:
        witness, proof, stopped, interruption = _factors(given), None, None, None
        lower = upper = len(witness)
    else:
        found, interruption = _solve(name, x, k, timeout, certify)
        witness, proof, stopped = found.witness, found.certificate, found.stopped
        lower, upper = found.lower, found.upper
    if isinstance(witness, DFA) and not x and given.alphabet:
        witness = DFA(witness.delta, given.alphabet[:1])
    answer = Measurement(
        measure=name or "lzc",
        k=k if name == "ac" else None,
        length=len(x),
        value=upper if lower == upper else None,
        lower=lower,
        upper=upper,
        witness=witness_json(witness),
        certified=proof is not None,
        stopped=stopped,
        _word=x,
        _witness=witness,
    )
    if stopped:
        warn(f"not {'certified' if lower == upper else 'settled'}: {stopped}")
    try:
        if certificate is not None and proof is not None:
            from stringpred_spec.engines.solvers.certificate import write_certificate

            write_certificate(Path(certificate), proof)
        if dot is not None:
            write_file(dot, witness_dot(witness))
        if walnut is not None and isinstance(witness, DFA):
            write_file(walnut, write_automaton(witness, len(x)))
        if interruption or (certificate is not None and proof is None):
            raise interruption or InputError(f"{certificate} was not written, since {stopped}")
    except (InputError, KeyboardInterrupt) as error:
        vars(error)["answer"] = answer
        raise
    return answer
