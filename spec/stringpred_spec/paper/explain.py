"""`explain`: items of the paper, with their code and their claims."""

from typing import Annotated, Any

from stringpred.errors import InputError
from stringpred_spec.formats.door import Answer, door
from stringpred_spec.paper.catalogue import claims_of, items, lookup


class Explanation(Answer):
    items: list[dict[str, Any]]
    _index: bool


@door
def explain(
    refs: Annotated[
        list[str] | str | None, "Labels of the paper, such as thm-4.1 or eq-84.", "REF"
    ] = None,
    *more: str,
    all: Annotated[bool, "List every label."] = False,
) -> Explanation:
    """Show what an item of the paper says, the code for it, and the claims that check it."""
    if bool(refs) == all:
        raise InputError("give either a label such as thm-4.1, or --all")
    rows = [
        {"ref": i.ref, "title": i.title, "section": i.heading, "statement": i.statement}
        | {"code": list(i.code), "claims": [claim.id for claim in claims_of(i.ref)]}
        for i in (dict.fromkeys(map(lookup, [*refs, *more])) if refs else items())
    ]
    return Explanation(items=rows, _index=all)
