"""Evaluating a claim on a family of long words.

A predictor reads a member once if its prefixes come in a row. So the lengths are cut into bands
that double, and within a band the members take turns. A failure ends the sweep only when its band
is finished, since a later member may fail at a shorter length.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from stringpred_spec.checkers.sweep.account import Account
from stringpred_spec.checkers.sweep.shards import Piece, Shard, Sweep, prefix_batches
from stringpred_spec.checkers.tally import Tally
from stringpred_spec.language.domains import Case
from stringpred_spec.language.domains.families import Prefixes
from stringpred_spec.language.statement import Claim


@dataclass(frozen=True)
class Stretch:
    """`word` is the least that failed. `cases` counts, by length, the cases that precede it."""

    found: Account = field(default_factory=Account)
    cases: Counter[int] = field(default_factory=Counter)
    word: str | None = None
    ends_band: bool = False

    def then(self, later: "Stretch") -> "Stretch":
        both = self.found.then(later.found)
        if later.word is not None and (self.word is None or len(later.word) < len(self.word)):
            cases = {n: c for n, c in (self.cases + later.cases).items() if n <= len(later.word)}
            return Stretch(both, Counter(cases), later.word, later.ends_band)
        if self.word is None or later.found.error:
            return Stretch(both, self.cases + later.cases, None, later.ends_band)
        shorter = Counter({n: c for n, c in later.cases.items() if n < len(self.word)})
        return Stretch(self.found, self.cases + shorter, self.word, later.ends_band)

    @property
    def account(self) -> Account:
        informative = None if self.found.ended else self.found.informative
        return replace(self.found, cases=self.cases.total(), informative=informative)


def _run(claim: Claim, tails: Sequence[Case], pieces: Sequence[Piece], ends_band: bool) -> Stretch:
    tally, cases, word = Tally(claim), Counter[int](), None
    for member, start in pieces:
        end = len(member) + 1 if word is None else min(len(word), len(member) + 1)
        before = tally.counterexample
        for case in ((member[:n], *tail) for n in range(start, end) for tail in tails):
            cases[len(case[0])] += tally.add(case) is not None
            if tally.error:
                return Stretch(Account(error=tally.error))
            if tally.counterexample is not before:
                word = case[0]
                break
    return Stretch(Account.of(tally), cases, word, ends_band)


class FamilyCases(Sweep[Stretch]):
    """Each word of a family, followed by each of the `tails` of other arguments."""

    def __init__(self, name: str, claim: Claim, family: Prefixes, tails: Sequence[Case] = ((),)):
        self.name, self.size = name, family.size * len(tails)
        self._family, self._each = family, len(tails)
        self._work = partial(_run, claim, tails)

    def shards(self) -> Iterator[Shard[Stretch]]:
        for pieces, size, ends_band in prefix_batches(self._family):
            yield Shard(size * self._each, partial(self._work, pieces, ends_band))

    def empty(self) -> Stretch:
        return Stretch()

    def merge(self, total: Stretch, part: Stretch) -> Stretch:
        return total.then(part)

    def dump(self, total: Stretch) -> Any:
        return [total.found.dump(), list(total.cases.items()), total.word, total.ends_band]

    def load(self, stored: Any) -> Stretch:
        return Stretch(Account.load(stored[0]), Counter(dict(stored[1])), *stored[2:])

    def settled(self, total: Stretch) -> bool:
        return total.word is not None and total.ends_band

    def fault(self, part: Stretch) -> bool:
        return part.found.error is not None
