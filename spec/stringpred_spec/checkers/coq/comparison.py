"""Holding the Coq definitions to the reference.

A statement uses the model's definitions, such as LZC, and would be worth little if they meant
something else. They are programs, so Coq can run them: both sides get the same inputs, and must
give the same answers. This is a finite check, and not a proof.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from stringpred_spec.checkers.coq.compiler import Library, ProofError

_CHUNK = 100  # Coq reads a list literal in more than linear time


@dataclass(frozen=True)
class Domain:
    """Tuples of arguments, and the pattern that names them on the Coq side."""

    pattern: str
    cases: tuple[tuple[Any, ...], ...]


@dataclass(frozen=True)
class Comparison:
    """One quantity, as a Coq term over the domain's pattern and as a call of the reference."""

    name: str
    domain: Domain
    coq: str
    python: Callable[..., object]
    about: str = ""
    """The definition that is compared, if not each one in the term."""


def coq_term(value: object) -> str:
    """A literal. A tuple becomes a Coq list, since that is what a word is on each side.

    >>> coq_term(((0, 1), ()))
    '[[0;1];[]]'
    """
    if isinstance(value, tuple | list):
        return f"[{';'.join(map(coq_term, value))}]"
    return str(value)


def compare(library: Library, comparisons: Sequence[Comparison]) -> None:
    """Evaluate every comparison on both sides, and raise `ProofError` at the first difference."""
    for difference in differences(library, comparisons).values():
        raise ProofError(difference)


def differences(library: Library, comparisons: Sequence[Comparison]) -> dict[str, str]:
    """The first difference of each comparison that has one, by its name."""
    domains = dict.fromkeys(c.domain for c in comparisons)
    names = {domain: f"domain_{i}" for i, domain in enumerate(domains)}
    prelude = "\n".join(_definition(name, domain) for domain, name in names.items())
    terms = [f"map (fun '({c.domain.pattern}) => {c.coq}) {names[c.domain]}" for c in comparisons]
    found = {}
    for comparison, answers in zip(comparisons, library.evaluate(terms, prelude), strict=True):
        try:
            require_agreement(comparison, answers)
        except ProofError as error:
            found[comparison.name] = str(error)
    return found


def require_agreement(comparison: Comparison, answers: object) -> None:
    """`answers` is what Coq computed: a list with one value for each case."""
    domain = comparison.domain
    if not isinstance(answers, list) or len(answers) != len(domain.cases):
        raise ProofError(f"{comparison.name}: Coq did not answer each of {len(domain.cases)} cases")
    for case, answer in zip(domain.cases, answers, strict=True):
        try:
            expected = _lists(comparison.python(*case))
        except Exception as error:
            expected = f"raises {error!r}"
        if answer != expected:
            raise ProofError(
                f"Coq and the reference differ on {comparison.name} at ({domain.pattern}) ="
                f" {_arguments(case)}: Coq gives {answer}, the reference {expected}"
            )


def _arguments(case: tuple[object, ...]) -> str:
    return f"({', '.join(map(coq_term, case))})"


def _definition(name: str, domain: Domain) -> str:
    cases = [_arguments(case) for case in domain.cases]
    chunks = [coq_term(cases[i : i + _CHUNK]) for i in range(0, len(cases), _CHUNK)]
    return f"Definition {name} := {' ++ '.join(chunks)}."


def _lists(value: object) -> object:
    return [_lists(item) for item in value] if isinstance(value, tuple | list) else value
