"""Morphisms as a domain, on the letters a, b, c, … and prolongable on a.

>>> [h.images for h in all_morphisms(3)]
[{'a': ('a', 'a', 'a')}, {'a': ('a', 'b'), 'b': ('a',)}, {'a': ('a', 'b'), 'b': ('b',)}]
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, pairwise, product
from typing import TYPE_CHECKING

from stringpred.sequences import Morphism
from stringpred.words import Alphabet
from stringpred_spec.language.domains.base import Domain, domain
from stringpred_spec.language.profiles import Sizes

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


_LETTERS = "abcde"


def reached_letters(h: Morphism) -> list[object]:
    """The letters of the iterates of a, breadth first."""
    found: list[object] = ["a"]
    for b in found:
        found += [c for c in dict.fromkeys(h.images[b]) if c not in found]
    return found


def _needed(lengths: tuple[int, ...]) -> list[int]:
    """For each place in the images, how many letters must have occurred once it is filled."""
    ends = list(accumulate(lengths))
    return [min(len(ends), 1 + sum(end <= t for end in ends)) for t in range(1, ends[-1] + 1)]


def with_lengths(lengths: tuple[int, ...], letters: Alphabet = _LETTERS) -> Iterator[Morphism]:
    """Those that are prolongable on the first letter, which reaches the others in their order."""
    texts: list[tuple[int, ...]] = [(0,)] if lengths[0] >= 2 else []
    for needed in _needed(lengths)[1:]:
        grown = ((*w, a) for w in texts for a in range(min(len(lengths), max(w) + 2)))
        texts = [w for w in grown if max(w) + 1 >= needed]
    spans = list(pairwise(accumulate(lengths, initial=0)))
    for text in ([letters[a] for a in w] for w in texts):
        yield Morphism({letters[b]: text[i:j] for b, (i, j) in enumerate(spans)})


def count_with_lengths(lengths: tuple[int, ...]) -> int:
    """How many those are, if the first length is at least 2."""
    ways = [0, 1] + [0] * (len(lengths) - 1)  # by the number of letters that have occurred
    for needed in _needed(lengths)[1:]:
        ways = [(g * ways[g] + ways[g - 1]) * (g >= needed) for g in range(len(ways))]
    return ways[-1]


def all_morphisms(weight: int, erasing: bool = False) -> Iterator[Morphism]:
    """Up to renaming, each one on at most 3 letters whose images have this length in all."""
    for letters in (1, 2, 3):
        for lengths in product(range(0 if erasing else 1, weight + 1), repeat=letters):
            if sum(lengths) == weight:
                yield from with_lengths(lengths)


def _drawn(shortest: int, longest: int) -> SearchStrategy[Morphism]:
    from hypothesis import strategies as st

    def on(letters: str) -> SearchStrategy[Morphism]:
        # Images that use only their own and later letters make the growth polynomial.
        def images(triangular: bool) -> SearchStrategy[dict[str, str]]:
            tail = st.text(
                letters[triangular:], min_size=max(1, shortest - 1), max_size=longest - 1
            )
            rest = {
                b: st.text(letters[i * triangular :], min_size=shortest, max_size=longest)
                for i, b in enumerate(letters)
            }
            return st.fixed_dictionaries(rest | {"a": tail.map("a".__add__)})

        return st.booleans().flatmap(images).map(Morphism)

    return st.integers(2, len(_LETTERS)).flatmap(lambda g: on(_LETTERS[:g]))


def morphisms(weight: Sizes = (5, 6, 8), erasing: bool = False) -> Domain:
    """Morphisms that are prolongable on a, and unless `erasing` is set, have no empty image."""
    kind = "morphisms" if erasing else "non-erasing morphisms"
    return domain(
        f"{kind} on up to 3 letters, all reached from a prolongable one, with up to {{}} letters"
        " in their images",
        lambda most: (h for w in range(2, most + 1) for h in all_morphisms(w, erasing)),
        weight,
        lambda: _drawn(0 if erasing else 1, 3),
        f"prolongable {kind} on up to 5 letters with images of length up to 3",
    )


def uniform_morphisms(weight: Sizes = (6, 8, 9)) -> Domain:
    """Morphisms that are prolongable on a, and k-uniform for some k."""

    def listed(most: int) -> Iterator[Morphism]:
        for w, g in product(range(2, most + 1), range(1, 4)):
            if w % g == 0:
                yield from with_lengths((w // g,) * g)

    def draw() -> SearchStrategy[Morphism]:
        from hypothesis import strategies as st

        return st.integers(2, 4).flatmap(lambda k: _drawn(k, k))

    return domain(
        "uniform morphisms on up to 3 letters, all reached from a prolongable one, with up to {}"
        " letters in their images",
        listed,
        weight,
        draw,
        "prolongable k-uniform morphisms on up to 5 letters, for k up to 4",
    )
