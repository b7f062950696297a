"""The specification: what the paper asserts, and how each claim is established.

claims          by the paper's sections
engine_claims   that our own engines agree with the reference
bounds          the paper's bounds, with explicit constants
lemma_d1        the one proof in z3
catalogue       the paper, item by item
"""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from stringpred.errors import InputError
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
    wanted = [name.lower() for name in names]
    known = sorted({name.lower() for c in claims for name in (c.id, *c.refs)})
    for name in wanted:
        if name not in known:
            close = get_close_matches(name, known)
            hint = f" (close: {', '.join(close)})" if close else ""
            raise InputError(
                f"no claim has the id or label {name!r}{hint}: see `stringpred explain --all`"
            )
    return [c for c in claims if not wanted or any(n.lower() in wanted for n in (c.id, *c.refs))]
