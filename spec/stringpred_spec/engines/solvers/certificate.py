"""Certificates on disk: the word, its value, a witness, and a DRAT proof as text.

The formula is left out on purpose, since a checker must not take it on trust. So the version
also names the encoding: a release that changes the encoding has to keep this one for old files.
"""

import json
from pathlib import Path

from stringpred.errors import InputError, LimitError
from stringpred_spec.engines.solvers import Certificate, Problem
from stringpred_spec.engines.solvers.proofs import refuted_formula
from stringpred_spec.engines.witness import checked_symbol, field, read_witness, witness_json
from stringpred_spec.formats.files import read_stored, require_writable, write_file

FORMAT = "stringpred-certificate"
VERSION = 1
MAX_BYTES = 2**28


def write_certificate(path: Path | str, certificate: Certificate) -> None:
    """As one JSON object."""
    problem = certificate.problem
    text = json.dumps(
        {
            "format": FORMAT,
            "version": VERSION,
            "measure": problem.measure,
            "k": problem.k,
            "word": list(map(checked_symbol, problem.word)),
            "value": certificate.value,
            "witness": witness_json(certificate.witness),
            "proof": certificate.proof,
        }
    )
    if len(text) >= MAX_BYTES:
        raise LimitError(f"a certificate of more than {MAX_BYTES} bytes could not be read back")
    write_file(path, text + "\n")


def read_certificate(path: Path | str) -> Certificate:
    """What a file claims. Whether that is so is for `solvers.certificate_fault` to say."""
    document = read_stored(path, FORMAT, VERSION, MAX_BYTES)
    try:
        word = tuple(map(checked_symbol, field(document, "word", list)))
        problem = Problem(field(document, "measure", str), word, field(document, "k", int))
        witness = read_witness(field(document, "witness", dict))
        if isinstance(witness, tuple):
            raise InputError("its witness must be a program or an automaton")
        value, proof = field(document, "value", int), field(document, "proof", str)
    except InputError as error:
        raise InputError(f"{path} is not a certificate that can be checked: {error}") from None
    return Certificate(problem, value, witness, proof)


def export_certificate(certificate: Certificate, folder: Path, source: Path | str) -> None:
    """Write `formula.cnf`, in DIMACS, and `proof.drat`, for any other checker of DRAT."""
    formula = refuted_formula(certificate)
    clauses = (" ".join(map(str, [*clause, 0])) for clause in formula.clauses)
    cnf = "\n".join([f"p cnf {formula.top} {len(formula.clauses)}", *clauses, ""])
    files = {
        folder / "formula.cnf": cnf.encode(),
        folder / "proof.drat": certificate.proof.encode(errors="replace"),
    }
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    require_writable(files, source)
    for path, data in files.items():
        write_file(path, data)
