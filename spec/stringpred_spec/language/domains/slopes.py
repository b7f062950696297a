"""Continued fractions as domains, in the order of the sum of their partial quotients.

>>> from stringpred_spec.language.profiles import Profile
>>> [a for (a,) in quotient_lists(total=2).cases(Profile.QUICK)]
[(), (1,), (1, 1), (2,)]
>>> [str(f.value) for (f,) in continued_fractions(3, "rational").cases(Profile.QUICK)]
['1/2', '2/3', '1/3']
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Literal

from stringpred.lz77 import decompositions
from stringpred.sequences import ContinuedFraction
from stringpred_spec.language.domains.base import Domain, domain
from stringpred_spec.language.profiles import Sizes

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


def _listed(total: int) -> Iterator[tuple[int, ...]]:
    return (a for n in range(total + 1) for a in decompositions(n))


def _drawn(fewest: int, most: int, largest: int) -> SearchStrategy[tuple[int, ...]]:
    from hypothesis import strategies as st

    a = st.integers(1, 3) | st.integers(1, largest)
    return st.lists(a, min_size=fewest, max_size=most).map(tuple)


def quotient_lists(total: Sizes = (7, 10, 13), largest: int = 10**6) -> Domain:
    """a_1, …, a_j for every j ≥ 0. Hypothesis draws quotients up to `largest`."""
    return domain(
        "lists of partial quotients with a sum of up to {}",
        _listed,
        total,
        lambda: _drawn(0, 8, largest),
        f"lists of up to 8 partial quotients up to {largest}",
    )


def slopes_of_sum(total: int) -> Iterator[ContinuedFraction]:
    """Those whose quotients, with one period, have this sum."""
    for a in decompositions(total):
        if len(a) % 2 == 0:
            yield ContinuedFraction(a)
        yield from (ContinuedFraction(a[:j], a[j:]) for j in range(len(a)))


def continued_fractions(
    total: Sizes = (5, 7, 10),
    kind: Literal["rational", "quadratic", "rational and quadratic"] = "rational and quadratic",
    largest: int = 1000,
) -> Domain:
    """Slopes in (0, 1). A rational is listed once, in its expansion of even length."""
    rational, quadratic = "rational" in kind, "quadratic" in kind

    def listed(most: int) -> Iterator[ContinuedFraction]:
        slopes = (theta for total in range(1, most + 1) for theta in slopes_of_sum(total))
        return (theta for theta in slopes if (quadratic if theta.period else rational))

    def draw() -> SearchStrategy[ContinuedFraction]:
        from hypothesis import strategies as st

        ending = st.builds(ContinuedFraction, _drawn(2, 4, largest), st.just(()))
        repeating = st.builds(ContinuedFraction, _drawn(0, 2, largest), _drawn(1, 2, largest))
        return st.one_of([ending] * rational + [repeating] * quadratic)

    return domain(
        f"{kind} slopes whose partial quotients, with one period, have a sum of up to {{}}",
        listed,
        total,
        draw,
        f"{kind} slopes given by up to 4 partial quotients up to {largest}",
    )
