"""The upper half of equation 21, by the grammar that the compressed index builds."""

from stringpred.factors import Factors, expand, representations, word_length
from stringpred.index.compressed import slp_from_factors
from stringpred.lz77 import lz77
from stringpred.slp import size, value, value_length
from stringpred_spec.engines.huge_words import FAMILIES, random_factors
from stringpred_spec.language import Also, AtMost, Equal, LogAtMost, claim, tightest, words
from stringpred_spec.language.domains.base import every
from stringpred_spec.language.domains.long_words import periodic_words
from stringpred_spec.language.outcomes import all_equal


def _witness_bound(R: Factors) -> LogAtMost:
    """|P| ≤ 26 (z - 1) log n."""
    n = word_length(R)
    return LogAtMost(2 ** size(slp_from_factors(R)), n ** (26 * (len(R) - 1)), trivial=n)


@claim(
    "slc-upper-bound",
    refs=["eq-21"],
    over=words(min_length=1, beyond=256),
    by=[Also(periodic_words(1600, (3, 7, 9)))],
)
def slc_upper_bound(x: str) -> Equal | LogAtMost:
    """SLC(x) ≤ 26 (LZC(x) - 1) log |x|: the AVL grammar derives x, and is that small.

    The constant is derived in proofs_notes/compressed-index.md.
    """
    R = next(representations(x, lz77(x)))
    return Equal(tuple(value(slp_from_factors(R))), tuple(x)) and _witness_bound(R)


@claim(
    "slc-upper-bound-on-long-words",
    refs=["eq-21"],
    over=every(12, "k", 1, (25, 61, 121)),
)
def slc_upper_bound_on_long_words(k: int) -> Equal | AtMost:
    """From any z factors the AVL grammar has size at most 26 (z - 1) log n.

    The words have n = 2^k + k symbols: Fibonacci, Thue–Morse, unary, and a random factorization.
    The grammar's word is compared with theirs up to 10,000 symbols, and only its length beyond.
    """
    n = 2**k + k
    lists = [*(family(n) for family in FAMILIES.values()), random_factors(k, n, 3)]
    programs = [(slp_from_factors(R), R) for R in lists]
    derives = all_equal(
        (tuple(value(P)), expand(R)) if n <= 10_000 else (value_length(P), n) for P, R in programs
    )
    return derives and tightest(map(_witness_bound, lists))
