"""A reply to `lz77`, `slc` or `ac` may show what attains its answer. If it does, that must hold."""

from dataclasses import replace

from stringpred.automata import DFA, generates
from stringpred.errors import InputError
from stringpred.factors import entry_length, require_factors
from stringpred.slp import SLP
from stringpred_spec.engines.indexes import write_out
from stringpred_spec.engines.solvers.problem import Problem, witness_fault, witness_size
from stringpred_spec.engines.witness import read_witness
from stringpred_spec.oracle.faults import Fault, Kind
from stringpred_spec.oracle.wire import Message

_KINDS = {"lz77": "lz77", "slc": "slp", "ac": "dfa"}


def has_witness(request: Message, reply: Message) -> bool:
    return request["op"] in _KINDS and reply.get("witness") is not None


def _padded(M: DFA, x: list[int]) -> DFA:
    """Definition 3.1 allows more digits than the least. Their zeros only move the initial state."""
    starts = [M.q0]
    for _ in M.Q:
        starts.append(M.delta[starts[-1]][0])
    machines = (replace(M, q0=q) for q in dict.fromkeys(starts))
    return next((machine for machine in machines if generates(machine, x)), M)


def _flaw(request: Message, reply: Message) -> str | None:
    """Sizes come first, since they bound the work of writing a witness out."""
    op, x, document = request["op"], request["word"], reply["witness"]
    witness = read_witness(document)
    if document["kind"] != _KINDS[op]:
        raise InputError(f"for {op} its kind must be {_KINDS[op]}, not {document['kind']}")
    if not isinstance(witness, SLP | DFA):
        require_factors(witness)
        if list(map(entry_length, witness)) != reply["lengths"]:
            return "the factors of the witness do not have the lengths given"
        return None if write_out(witness) == x else "the witness does not produce the word"
    if (size := witness_size(witness)) != reply["value"]:
        return f"the witness has size {size}, not {reply['value']}"
    if isinstance(witness, DFA):
        if document.get("k", witness.k) != witness.k:
            raise InputError(f"its k is not {witness.k}, the length of a row of delta")
        witness = _padded(witness, x)
    return witness_fault(Problem(op, x, request.get("k", 2)), witness)


def judge_witness(request: Message, reply: Message) -> None:
    """For a reply that is otherwise right."""
    try:
        flaw = _flaw(request, reply) if has_witness(request, reply) else None
    except InputError as error:
        raise Fault(Kind.MALFORMED, f"bad witness: {error!s:.300}", reply["witness"]) from None
    if flaw:
        allowed = "any witness of that size that produces the word"
        raise Fault(Kind.WRONG, flaw, reply["witness"], allowed)
