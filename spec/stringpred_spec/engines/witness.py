"""Witnesses as JSON: a program, an automaton, or the factors behind LZC.

A symbol is a string or an integer, as in the word. So that neither is mistaken for a nonterminal,
rule i is referred to as `{"rule": i}`.

>>> from stringpred.slp import smallest_slp
>>> witness_json(smallest_slp("ababab"))["rules"]
[[{'rule': 1}, {'rule': 1}, {'rule': 1}], ['a', 'b']]
"""

from typing import Any

from stringpred.automata import DFA
from stringpred.errors import InputError
from stringpred.factors import Copy, Factors
from stringpred.slp import SLP, Node, Nonterminal
from stringpred.words import Symbol

FORMAT = "stringpred-witness"
VERSION = 1


def checked_symbol(a: object) -> Symbol:
    """A symbol that JSON keeps as it is."""
    if isinstance(a, str | int) and not isinstance(a, bool):
        return a
    raise InputError(f"a stored symbol must be a string or an integer, not {a!r:.40}")


def field(document: object, key: str, kind: type) -> Any:
    """The entry of a JSON object, which must be there and have this type."""
    if not isinstance(document, dict) or type(document.get(key)) is not kind:
        raise InputError(f"the field {key!r} is missing, or is not of type {kind.__name__}")
    return document[key]


def witness_json(witness: SLP | DFA | Factors) -> dict[str, Any]:
    """`kind` says which of the three it is."""
    head = {"format": FORMAT, "version": VERSION}
    if isinstance(witness, DFA):
        return head | {
            "kind": "dfa",
            "k": witness.k,
            "q0": witness.q0,
            "delta": list(map(list, witness.delta)),
            "tau": list(map(checked_symbol, witness.tau)),
        }
    if isinstance(witness, SLP):
        numbers = {q: i for i, q in enumerate(witness.rules)}

        def node(r: Node) -> object:
            return {"rule": numbers[r]} if isinstance(r, Nonterminal) else checked_symbol(r)

        return head | {
            "kind": "slp",
            "root": None if witness.root is None else node(witness.root),
            "rules": [list(map(node, rule)) for rule in witness.rules.values()],
        }
    factors = [[f.source, f.length] if isinstance(f, Copy) else checked_symbol(f) for f in witness]
    return head | {"kind": "lz77", "factors": factors}


def _rows(document: object, key: str) -> list[list[Any]]:
    rows: list[list[Any]] = field(document, key, list)
    if not all(isinstance(row, list) for row in rows):
        raise InputError(f"the field {key!r} must be a list of lists")
    return rows


def _node(r: object) -> Node:
    return Nonterminal(field(r, "rule", int)) if isinstance(r, dict) else checked_symbol(r)


def _entry(f: object) -> Symbol | Copy:
    if isinstance(f, list) and list(map(type, f)) == [int, int]:
        return Copy(*f)
    return checked_symbol(f)


def read_witness(document: object) -> SLP | DFA | Factors:
    """The inverse of `witness_json`. The reference's constructors refuse what is malformed."""
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f"the witness is not of the format {FORMAT}")
    if field(document, "version", int) != VERSION:
        raise InputError(
            f"the witness has version {document['version']}, and this release reads {VERSION}"
        )
    match field(document, "kind", str):
        case "dfa":
            delta = tuple(map(tuple, _rows(document, "delta")))
            if any(type(p) is not int for row in delta for p in row):
                raise InputError("the target of a transition must be an integer")
            tau = tuple(map(checked_symbol, field(document, "tau", list)))
            return DFA(delta, tau, field(document, "q0", int))
        case "slp":
            rules = [tuple(map(_node, rule)) for rule in _rows(document, "rules")]
            root = None if document.get("root") is None else _node(document["root"])
            return SLP({Nonterminal(i): rule for i, rule in enumerate(rules)}, root)
        case "lz77":
            return tuple(map(_entry, field(document, "factors", list)))
        case kind:
            raise InputError(f"a witness is of kind slp, dfa or lz77, not {kind!r}")
