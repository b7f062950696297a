"""The walkers, and the sweeps that use them, give the same values as the literal code."""

from typing import Any

from stringpred.aligned_lz77 import aligned_lz77
from stringpred.hdp import hdp
from stringpred.lz77 import lzc
from stringpred.lzp import lzp
from stringpred.protocol import Predictor, best_mistakes, max_state_bits, mistakes, worst_mistakes
from stringpred_spec.engines.blocks import most_blocks
from stringpred_spec.engines.walkers import HdpWalker, LzpWalker, Summary, Trail
from stringpred_spec.formats.alphabets import with_spare
from stringpred_spec.language.domains import Case, bases, integers, one_of, words
from stringpred_spec.language.outcomes import Equal
from stringpred_spec.language.profiles import Profile
from stringpred_spec.language.statement import claim

_SPARE = integers("spare", 0, up_to=1, beyond=6)


def _alphabet(x: str, spare: int) -> str:
    """The letters of x, with `spare` others around them."""
    others = "UVWXYZ"[:spare]
    return others[1:] + "".join(sorted(set(x))) + others[:1] or "a"


def _summary(x: str, predictor: Predictor[Any], factors: int, blocks: int) -> Summary:
    costs = worst_mistakes(predictor, x), best_mistakes(predictor, x), max_state_bits(predictor, x)
    return Summary(len(x), factors, blocks, *costs)


def _lzp_summary(x: str, alphabet: str) -> Summary:
    return _summary(x, lzp(alphabet), lzc(x), 0)


def _hdp_summary(x: str, alphabet: str, k: int) -> Summary:
    return _summary(x, hdp(k, alphabet), len(aligned_lz77(x, k)), most_blocks(x, k))


@claim(
    "walker-lzp",
    refs=["alg-6", "alg-7"],
    over=words(binary=(5, 7, 9), wide=(3, 4, 6), beyond=30) * _SPARE,
    code="twin",
)
def walker_lzp(x: str, spare: int) -> Equal:
    """The incremental LZP has the literal LZC, state size, and mistakes under three tie-breaks."""
    alphabet = _alphabet(x, spare)
    trail = Trail(LzpWalker(len(alphabet)), alphabet)
    literal = _lzp_summary(x, alphabet), mistakes(lzp(alphabet), x)
    return Equal((trail.summary(x), trail.mistakes(x)), literal)


@claim(
    "walker-hdp",
    refs=["alg-2", "alg-3"],
    over=words(binary=(5, 8, 10), wide=(3, 4, 6), beyond=40) * bases() * _SPARE,
    code="twin",
)
def walker_hdp(x: str, k: int, spare: int) -> Equal:
    """The incremental HDP has the literal k-LZ77 size, new blocks, state size and mistakes."""
    alphabet = _alphabet(x, spare)
    trail = Trail(HdpWalker(len(alphabet), k), alphabet)
    literal = _hdp_summary(x, alphabet, k), mistakes(hdp(k, alphabet), x)
    return Equal((trail.summary(x), trail.mistakes(x)), literal)


@claim(
    "walker-census",
    over=integers("n", 1, up_to=(5, 8, 10)) * one_of("walk", "lzp", "hdp-2", "hdp-3"),
    code="twin",
)
def walker_census(n: int, walk: str) -> Equal:
    """A walk of the prefix tree finds the literal costs, with their counts and first words.

    The words have length n, on any alphabet up to n = 6 and on two letters after that.
    """
    from stringpred_spec.checkers.sweep import census, driver, twins

    tail: Case = () if walk == "lzp" else (int(walk[-1]),)
    reach = words(1, binary=n, wide=min(n, 6), symmetry="renaming")
    literal = {}
    for x in reach.tree(Profile.QUICK).words(n):
        alphabet = "".join(with_spare(x))
        literal[x] = _hdp_summary(x, alphabet, *tail) if tail else _lzp_summary(x, alphabet)

    def expected(cost: str) -> list[census.Row]:
        groups: dict[tuple[int, ...], list[str]] = {}
        for x, s in literal.items():
            groups.setdefault((len(set(x)), s.factors, s.blocks, getattr(s, cost)), []).append(x)
        return [census.Row(n, xs[0], len(xs), *key) for key, xs in groups.items()]

    found = driver.run_here(twins.walk(tail, reach, Profile.QUICK))
    return Equal(
        [[row for row in census.rows(found, cost) if row.n == n] for cost in census.COSTS],
        [expected(cost) for cost in census.COSTS],
    )
