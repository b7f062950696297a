"""The specification: what the paper asserts, and how each claim is established.

claims          by the paper's sections
engine_claims   that our own engines agree with the reference
bounds          the paper's bounds, with explicit constants
lemma_d1        the one proof in z3
main_results    what `verify` shows first
catalogue       the paper, item by item
"""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from stringpred.errors import InputError
from stringpred_spec.language.labels import KINDS, as_ref
from stringpred_spec.language.statement import Claim, claims_in

__all__ = ["all_claims", "select"]


@cache
def all_claims() -> tuple[Claim, ...]:
    """Every claim: the paper's in its order, and then those about our engines."""
    return tuple(
        claim
        for package in (f"{__name__}.claims", f"{__name__}.engine_claims")
        for module in sorted(
            iter_modules(import_module(package).__path__),
            key=lambda module: (not module.name.startswith("section"), module.name),
        )
        for claim in claims_in(import_module(f"{package}.{module.name}"))
    )


def select(names: Iterable[str], claims: Sequence[Claim] | None = None) -> list[Claim]:
    """The claims that have one of these ids or labels. No name at all selects every claim."""
    claims = all_claims() if claims is None else claims
    wanted = {as_ref(name): name for name in names}
    known = sorted({as_ref(name) for c in claims for name in (c.id, *c.refs)})
    for ref, name in wanted.items():
        if ref not in known:
            close = get_close_matches(ref, known)
            hint = f" (close: {', '.join(close)})" if close else ""
            if ref in map(str.lower, KINDS.values()):
                hint = ' (put a label in quotes, as "Theorem 4.1")'
            raise InputError(
                f"no claim has the id or label {name!r}{hint}: see `stringpred explain --all`"
            )
    return [c for c in claims if not wanted or any(as_ref(n) in wanted for n in (c.id, *c.refs))]
