"""Evaluating a claim itself on every case in scope, in shards.

Shards come in the order of the cases and each stops at its first failure, so the first one that
fails holds the least counterexample.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice, product
from typing import Any, TypeVar

from stringpred.errors import LimitError
from stringpred_spec.checkers.evidence import Evidence
from stringpred_spec.checkers.sweep.account import Account
from stringpred_spec.checkers.sweep.digest import digest_of
from stringpred_spec.checkers.sweep.shards import Piece, Shard, Sweep, shard_size, word_batches
from stringpred_spec.checkers.sweep.symmetry import asymmetry, probes
from stringpred_spec.checkers.tally import Tally
from stringpred_spec.language.domains import Case, Domain, Product, Words
from stringpred_spec.language.domains.trees import WordTree
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import Claim

D = TypeVar("D", bound=Domain)

MAX_LISTED_CASES = 2_000_000


def leading(over: Domain, kind: type[D]) -> tuple[D, list[Domain]] | None:
    """If the first argument has a domain of this kind: that, and those of the other arguments."""
    if isinstance(over, kind):
        return over, []
    if isinstance(over, Product) and (found := leading(over.left, kind)):
        return found[0], [*found[1], over.right]
    return None


def leading_words(over: Domain) -> tuple[Words, list[Domain]] | None:
    return leading(over, Words)


def tails_of(others: Sequence[Domain], profile: Profile) -> list[Case]:
    return [sum(parts, ()) for parts in product(*(other.cases(profile) for other in others))]


def _run_words(
    claim: Claim, tree: WordTree, tails: Sequence[Case], pieces: Sequence[Piece]
) -> Account:
    tally, stands_for = Tally(claim), 0
    symmetric = tree.symmetry != "none"
    for prefix, n in pieces:
        for x in tree.words(n, prefix):
            for tail in tails:
                case = (x, *tail)
                outcome = tally.add(case)
                if symmetric and outcome is not None:
                    stands_for += tree.weight(n, len(set(x)))
                if tally.failed:
                    return Account.of(tally, stands_for)
                for image in probes(tree, x) if symmetric else ():
                    if fault := asymmetry(claim, case, outcome, image):
                        return Account.of(tally, stands_for, fault)
    return Account.of(tally, stands_for)


def _run_listed(claim: Claim, cases: Sequence[Case]) -> Account:
    return Account.of(Tally(claim).run(cases))


class _Cases(Sweep[Account]):
    def empty(self) -> Account:
        return Account()

    def merge(self, total: Account, part: Account) -> Account:
        return total.then(part)

    def dump(self, total: Account) -> Any:
        return total.dump()

    def load(self, stored: Any) -> Account:
        return Account.load(stored)

    def settled(self, total: Account) -> bool:
        return total.ended

    def fault(self, part: Account) -> bool:
        return part.error is not None


class WordCases(_Cases):
    """Each word of a tree, followed by each of the `tails` of other arguments."""

    def __init__(self, name: str, claim: Claim, tree: WordTree, tails: Sequence[Case] = ((),)):
        self.name, self.size = name, tree.size * len(tails)
        self._tree, self._each = tree, len(tails)
        self._work = partial(_run_words, claim, tree, tails)

    def shards(self) -> Iterator[Shard[Account]]:
        for pieces, size in word_batches(self._tree, self._each):
            yield Shard(size * self._each, partial(self._work, pieces))


class ListedCases(_Cases):
    """Any other domain. Its cases are listed once, here, and sent to the workers."""

    def __init__(self, name: str, claim: Claim, profile: Profile) -> None:
        self._claim = claim
        self._cases = list(islice(claim.over.cases(profile), MAX_LISTED_CASES + 1))
        if len(self._cases) > MAX_LISTED_CASES:
            raise LimitError(
                f"{claim.id} has over {MAX_LISTED_CASES:,} cases:"
                " only a domain that starts with words() or family() can be larger"
            )
        self.name, self.size = name, len(self._cases)

    def listing(self) -> str:
        """A digest of the cases, whose order a checkpoint relies on."""
        return digest_of(ascii(case).encode() for case in self._cases)

    def shards(self) -> Iterator[Shard[Account]]:
        size = shard_size(self.size, 1, 2**14)
        for start in range(0, self.size, size):
            cases = self._cases[start : start + size]
            yield Shard(len(cases), partial(_run_listed, self._claim, cases))


def enumerate_words(
    claim: Claim,
    words: Words,
    others: Sequence[Domain],
    profile: Profile,
    run: Callable[[Sweep[Account]], Account],
) -> Evidence:
    """Use the declared symmetry. If that is false, the claim is refuted without it, or unknown."""
    tails = tails_of(others, profile)

    def over(words: Words) -> tuple[Account, Evidence]:
        scope = "; ".join([words.reduced_scope(profile), *(d.scope(profile) for d in others)])
        total = run(WordCases(f"{claim.id} on {scope}", claim, words.tree(profile), tails))
        return total, total.evidence("enumeration", scope, claim.code, words.symmetry != "none")

    total, evidence = over(words)
    if total.asymmetry is None:
        return evidence
    _, plain = over(replace(words, symmetry="none"))
    return plain if plain.counterexample else replace(evidence, stands_for=None)
