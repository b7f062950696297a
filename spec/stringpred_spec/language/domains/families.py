"""Families of long words: the prefixes of every periodic, automatic, … word of some size.

>>> found = Prefixes("periodic", 2, "ab", 3, 4)
>>> list(found.words())[:7], found.size, found.member("abab")
(['aaa', 'aba', 'abb', 'baa', 'bab', 'bbb', 'aaaa'], 12, "the period 'ab'")
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, lru_cache
from itertools import islice, pairwise
from typing import TYPE_CHECKING

from stringpred.errors import InputError, LimitError
from stringpred.lz77 import lz77, split
from stringpred.words import require_alphabet
from stringpred_spec.formats.console import warn
from stringpred_spec.formats.reader import show_word
from stringpred_spec.language.domains import members
from stringpred_spec.language.domains.base import Case, Domain
from stringpred_spec.language.profiles import Profile, Sizes

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

MAX_FAMILY_LENGTH = 10_000
MAX_MEMBERS = 2_000_000
MAX_SYMBOLS = 10**9
"""In all members together. The driver holds them in memory."""

_MAX_PARSES = 250_000  # they can be counted only by listing them
_SLOW = 100_000
_MAX_SIZE = _MAX_BASE = 100


class FamilyName(StrEnum):
    PERIODIC = "periodic"
    AUTOMATIC = "automatic"
    MORPHIC = "morphic"
    CHARACTERISTIC = "characteristic"
    PROGRAMS = "programs"
    PARSES = "parses"


_SCOPES = {
    "periodic": "the words u v v v … with |uv| ≤ {size}",
    "automatic": "the {k}-automatic words with up to {size} states",
    "morphic": "the morphic words with up to {size} symbols in their images",
    "characteristic": "the characteristic words whose quotients sum to at most {size}",
    "programs": "the values of the SLPs with up to {size} edges",
    "parses": "the words with up to {size} LZ77 factors",
}


def require_lengths(min_length: int, max_length: int, limit: int) -> None:
    if min(min_length, max_length) < 0:
        raise InputError(f"a length cannot be negative, and {min(min_length, max_length)} is")
    if min_length > max_length:
        raise InputError(f"there are no words of length {min_length} to {max_length}")
    if max_length > limit:
        raise LimitError(f"a sweep stops at length {limit}, not {max_length}")


def _shared(u: str, v: str) -> int:
    """The length of the longest common prefix."""
    return bisect_left(range(1, len(u) + 1), True, key=lambda n: not v.startswith(u[:n]))


@dataclass(frozen=True)
class Prefixes:
    """The prefixes, with lengths in a range, of the members of a family up to the size `most`."""

    family: str
    most: int
    alphabet: str
    min_length: int
    max_length: int
    k: int = 2

    def __post_init__(self) -> None:
        if self.family not in _SCOPES:
            raise InputError(f"the families are {', '.join(_SCOPES)}, and not {self.family!r}")
        require_alphabet(self.alphabet)
        require_lengths(self.min_length, self.max_length, MAX_FAMILY_LENGTH)
        if self.most < 1:
            raise InputError(f"the size of a family must be at least 1, not {self.most}")
        if not 2 <= self.k <= _MAX_BASE:
            raise InputError(f"the base of a family is from 2 to {_MAX_BASE}, not {self.k}")
        if self.family == "characteristic" and len(self.alphabet) != 2:
            raise InputError(f"a characteristic word has two letters, not {len(self.alphabet)}")

    def __str__(self) -> str:
        scope = _SCOPES[self.family].format(size=self.most, k=self.k)
        lengths = f"{self.min_length} to {self.max_length}"
        return f"prefixes of length {lengths} of {scope}, on {self.alphabet!r}"

    def _require_listable(self) -> None:
        room = min(MAX_MEMBERS, MAX_SYMBOLS // max(1, self.max_length))
        if self.family == "parses":
            room = min(room, _MAX_PARSES)
            if next(islice(self._parses(), room, None), None) is not None:
                raise LimitError(
                    f"{self}: over {room:,} members are too many; lower size or length"
                )
            return
        count, total = getattr(members, f"count_{self.family}"), 0
        for size in range(1, self.most + 1):
            total += count(size, len(self.alphabet), self.k)
            if total > room or size > _MAX_SIZE:
                shown = f"{total:,}" if total < 10**20 else "over 10^20"
                raise LimitError(
                    f"the family {self.family} is too large: at size {size} it has {shown} members"
                    f" to list, of length {self.max_length:,}. Take a size of at most {size - 1}"
                )
        if total > _SLOW:
            warn(f"Listing {total:,} members of the family {self.family}")

    def _parses(self) -> Iterator[str]:
        return members.parses(min(self.most, self.max_length), self.alphabet, self.max_length)

    def _key(self, x: str) -> str:
        """It sorts in alphabet order."""
        return x.translate(str.maketrans(self.alphabet, "".join(sorted(self.alphabet))))

    @cached_property
    def _members(self) -> list[tuple[str, int, str]]:
        """In alphabet order: each distinct word, the place of its first member, and that member."""
        self._require_listable()
        found: dict[str, str] = {}
        if self.family == "parses":
            found = dict.fromkeys(self._parses(), "")
        else:
            for size in range(1, self.most + 1):
                listed = getattr(members, self.family)
                for x, how in listed(size, self.alphabet, self.max_length, self.k):
                    found.setdefault(x, how)
        rows = ((x, i, how) for i, (x, how) in enumerate(found.items()))
        return sorted(rows, key=lambda row: self._key(row[0]))

    @cached_property
    def branches(self) -> list[tuple[str, int]]:
        """Each member in alphabet order, and the least length at which its prefix is a new word."""
        words = [x for x, _, _ in self._members]
        firsts = [0, *(_shared(u, v) + 1 for u, v in pairwise(words))]
        starts = (max(first, self.min_length) for first in firsts)
        return [(x, start) for x, start in zip(words, starts, strict=False) if start <= len(x)]

    @property
    def size(self) -> int:
        return sum(len(x) + 1 - start for x, start in self.branches)

    def words(self) -> Iterator[str]:
        """Each once: the shortest first, and then in alphabet order."""
        for n in range(self.min_length, self.max_length + 1):
            yield from (x[:n] for x, start in self.branches if start <= n <= len(x))

    def member(self, x: str) -> str:
        """How a smallest member that starts with x is made."""
        if self.family == "parses":
            return "the factors " + " · ".join(show_word(f, 20) for f in split(x, lz77(x)))
        rows = self._members
        first = bisect_left(rows, self._key(x), key=lambda row: self._key(row[0]))
        end = bisect_left(rows, True, first, key=lambda row: not row[0].startswith(x))
        return min(row[1:] for row in rows[first:end])[1]


_remembered = lru_cache(maxsize=4)(Prefixes)


@dataclass(frozen=True)
class Family(Domain):
    """Made by `family`, which describes the fields."""

    name: str
    size: Sizes
    max_length: Sizes
    min_length: int
    alphabet: str
    k: int

    def prefixes(self, profile: Profile) -> Prefixes:
        size, longest = profile.pick(self.size), profile.pick(self.max_length)
        return _remembered(self.name, size, self.alphabet, self.min_length, longest, self.k)

    def scope(self, profile: Profile) -> str:
        return str(self.prefixes(profile))

    def cases(self, profile: Profile) -> Iterator[Case]:
        return ((x,) for x in self.prefixes(profile).words())

    def strategy(self) -> SearchStrategy[Case]:
        """It stays within the quick scope, and serves the other arguments of a claim."""
        from hypothesis import strategies as st

        def prefix(branch: tuple[str, int]) -> SearchStrategy[Case]:
            x, start = branch
            return st.integers(start, len(x)).map(lambda n: (x[:n],))

        return st.sampled_from(self.prefixes(Profile.QUICK).branches).flatmap(prefix)

    def sampled(self) -> str:
        return self.scope(Profile.QUICK)


def family(
    name: str,
    size: Sizes,
    max_length: Sizes,
    min_length: int = 1,
    alphabet: str = "ab",
    k: int = 2,
) -> Family:
    """As `--over NAME --size SIZE`: the prefixes of the family's members, each once.

    `size` and `max_length` are one number, or one for each profile. `k` is the automata's base.
    """
    found = Family(name, size, max_length, min_length, alphabet, k)
    for profile in Profile:
        found.prefixes(profile)  # refuses bad arguments
    return found
