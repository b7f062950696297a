"""The compressed index, which is the efficient half of Theorem 4.1.

Short words are held to the naive index, and huge ones to closed forms. Cost is counted in
operations, never timed. The bounds are derived in proofs_notes/compressed-index.md.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import product
from random import Random
from types import FrameType
from typing import TYPE_CHECKING

from stringpred.factors import Copy, Factors, is_greedy, representations
from stringpred.index import Index, NaiveIndex, compressed, ipc, ipm
from stringpred.index.compressed import CompressedIndex, is_greedy_factors, slp_from_factors
from stringpred.index.compressed.comparison import Comparer
from stringpred.lz77 import lz77, lz77_type_factorizations
from stringpred.lzp import update, votes
from stringpred.slp import size
from stringpred_spec.engines.huge_words import FAMILIES, fibonacci_factors, random_factors
from stringpred_spec.engines.operations import calls, operations
from stringpred_spec.formats.alphabets import with_spare
from stringpred_spec.language import (
    AtMost,
    Equal,
    Table,
    assume,
    claim,
    domain,
    integers,
    one_of,
    tightest,
    words,
)
from stringpred_spec.language.domains import Domain
from stringpred_spec.language.domains.base import every
from stringpred_spec.language.outcomes import all_equal
from stringpred_spec.language.profiles import Sizes

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


def _factorizations(up_to: Sizes, max_copy: int = 8) -> Domain:
    def listed(most: int) -> Iterator[Factors]:
        for n in range(most + 1):
            for x in product("abc" if n <= most - 2 else "ab", repeat=n):
                for lengths in lz77_type_factorizations(x):
                    yield from representations(x, lengths)

    def drawn() -> SearchStrategy[Factors]:
        from stringpred_spec.language.strategies import factorizations

        return factorizations(max_factors=6, max_copy=max_copy)

    return domain(
        "every LZ77-type factorization, with every choice of sources, of the words of length"
        " to {} on 2 letters, and 2 shorter on 3",
        listed,
        up_to,
        drawn,
        f"factorizations with up to 6 factors of length to {max_copy}, on 4 letters",
    )


def _answers(index: Index, i: int, others: Iterable[int]) -> dict[str, object]:
    return {
        "i": i,
        "ra": index.ra(i),
        "sa": index.sa(i),
        "isa": index.isa(i),
        "lce": [index.lce(i, j) for j in others],
    }


def _spread(n: int) -> list[int]:
    """Both ends of a huge range, and two places between."""
    return sorted({0, n // 3, 5 * n // 7, n - 1})


@claim("compressed-index-agrees", refs=["section-d.1.2"], over=_factorizations((4, 6, 8)))
def compressed_index_agrees(R: Factors) -> Equal:
    """The compressed index answers every RA, SA, ISA and LCE query as the naive index does."""
    index, naive = CompressedIndex(R), NaiveIndex(R)
    positions = range(naive.n)
    return all_equal(
        (_answers(index, i, positions), _answers(naive, i, positions)) for i in positions
    )


@claim(
    "compressed-index-agrees-on-long-words",
    refs=["section-d.1.2"],
    over=integers("seed", 0, up_to=(0, 4, 39)),
)
def compressed_index_agrees_on_long_words(seed: int) -> Equal:
    """On a random factorization of 2,000 to 4,000 symbols, the indexes agree at 5 random places.

    At each: RA, SA, ISA, and LCE with the next suffix in sorted order and with a random one. IPC
    and IPM are asked for a random suffix of at most 64 symbols.
    """
    random = Random(seed)
    n, sigma = random.randint(2000, 4000), random.randint(2, 4)
    R = random_factors(seed, n, sigma)
    index, naive = CompressedIndex(R), NaiveIndex(R)
    pairs: list[tuple[object, object]] = []
    for i in random.sample(range(n), 5):
        others = [naive.sa((naive.isa(i) + 1) % n), random.randrange(n)]
        pairs.append((_answers(index, i, others), _answers(naive, i, others)))
    i = n - random.randint(1, 2 ** random.randint(1, 6))
    for a in range(sigma):
        pairs.append(((index.ipc(i, a), index.ipm(i, a)), (ipc(naive, i, a), ipm(naive, i, a))))
    return all_equal(pairs)


@claim(
    "compressed-index-pattern-queries",
    refs=["section-d.1.2", "alg-4", "alg-5"],
    over=_factorizations((3, 4, 6), max_copy=3),
)
def compressed_index_pattern_queries(R: Factors) -> Equal:
    """The index's own IPC and IPM are those of Algorithm 5, run on it or on the naive index."""
    index = CompressedIndex(R)
    bases: tuple[Index, ...] = (NaiveIndex(R), index)
    return all_equal(
        ((i, a, index.ipc(i, a), index.ipm(i, a)), (i, a, ipc(base, i, a), ipm(base, i, a)))
        for i, a, base in product(range(index.n), "abc", bases)
    )


@claim(
    "compressed-lzp-step",
    refs=["thm-4.1", "alg-6", "alg-7"],
    over=words(binary=(5, 8, 10), wide=(3, 4, 6)),
)
def compressed_lzp_step(x: str) -> Equal:
    """After any history, LZP has the same votes and the same next states on either index."""
    R, alphabet = next(representations(x, lz77(x))), with_spare(x)
    return Equal(
        (
            votes(R, alphabet, CompressedIndex, CompressedIndex.ipc),
            [update(R, a, CompressedIndex, CompressedIndex.ipm) for a in alphabet],
        ),
        (votes(R, alphabet), [update(R, a) for a in alphabet]),
    )


@claim("compressed-greedy-test", refs=["def-b.2"], over=_factorizations((4, 6, 8)))
def compressed_greedy_test(R: Factors) -> Equal:
    """Whether R is greedy is decided correctly without writing its word out."""
    return Equal(is_greedy_factors(R), is_greedy(R))


@claim("compressed-index-unary", refs=["section-d.1.2"], over=every(10, "k", 1, (11, 41, 61)))
def compressed_index_unary(k: int) -> Equal:
    """On a^n with n = 3^k + 1, the suffixes are sorted by length. Four places are queried."""
    n = 3**k + 1
    index = CompressedIndex(("a", Copy(0, n - 1)))
    return all_equal(
        (
            (i, index.sa(i), index.isa(i), index.lce(i, n // 2), index.ipc(i, "a")),
            (i, n - 1 - i, n - 1 - i, n - max(i, n // 2), i),
        )
        for i in _spread(n)
    )


@claim(
    "compressed-index-two-runs",
    refs=["section-d.1.2"],
    over=every(16, "k", 1, (17, 33, 65)) * one_of("excess", -1, 0, 1),
)
def compressed_index_two_runs(k: int, excess: int) -> Equal:
    """On a^n b a^m, the suffixes after b come first, from the shortest, then the rest in order.

    Here n = 2^k + 1 and m = 2^(k + excess) + 1. Four places are queried, and those next to b.
    """
    n, m = 2**k + 1, 2 ** (k + excess) + 1
    index = CompressedIndex(("a", Copy(0, n - 1), "b", "a", Copy(n + 1, m - 1)))
    pairs: list[tuple[object, object]] = []
    for i in {*_spread(n + m + 1), n, n + 1}:
        run = n - i if i <= n else n + m + 1 - i
        rank = m + i if i <= n else run - 1
        count = 0 if i <= n else max(n - run, 0) + m - run
        pairs.append(
            (
                (index.isa(i), index.sa(rank), index.lce(0, i), index.ipc(i, "a")),
                (rank, i, min(run, n) if i else n + m + 1, count),
            )
        )
    return all_equal(pairs)


@claim(
    "compressed-index-fibonacci",
    refs=["section-d.1.2"],
    over=every(22, "j", 2, (24, 46, 90)),
)
def compressed_index_fibonacci(j: int) -> Equal:
    """A Fibonacci word u_j that ends in 0 has SA[r] = (n - 1 + r |u_(j-2)|) mod n.

    Here u_0 = 0, u_1 = 01 and u_j = u_(j-1) u_(j-2). Four ranks are queried.
    """
    lengths = [1, 2]
    while len(lengths) <= j:
        lengths.append(lengths[-1] + lengths[-2])
    n = lengths[j]
    index = CompressedIndex(fibonacci_factors(n))
    expected = {r: (n - 1 + r * lengths[j - 2]) % n for r in _spread(n)}
    return all_equal(((index.sa(r), index.isa(i)), (i, r)) for r, i in expected.items())


@claim(
    "compressed-index-comparisons",
    refs=["thm-4.1", "section-d.1.2"],
    over=domain(
        "1 ≤ k ≤ {}, and 3 times that", lambda most: [*range(1, most + 1), 3 * most], (4, 8, 16)
    )
    * one_of("family", *FAMILIES),
)
def compressed_index_comparisons(k: int, family: str) -> AtMost:
    """As n = 2^k doubles, a query makes a number of comparisons polynomial in k and the grammar.

    With g rules, F = 2g + 1 and L = k + 1, ISA and IPC compare at most (L + 2) F (2L + 2) pairs
    of substrings, and SA at most 3L (L + 1) F (F + 2L + 2). Each is asked about n / 3.
    """
    R, i = FAMILIES[family](2**k), 2**k // 3
    index, F, L = CompressedIndex(R), size(slp_from_factors(R)) + 1, k + 1
    search, selection = (L + 2) * F * (2 * L + 2), 3 * L * (L + 1) * F * (F + 2 * L + 2)
    bounds = [
        AtMost(calls(partial(index.isa, i), of=Comparer.order), search),
        AtMost(calls(partial(index.ipc, i, 0), of=Comparer.order), search),
        AtMost(calls(partial(index.sa, i), of=Comparer.order), selection),
    ]
    assume(all(bound.left for bound in bounds))  # a counter that saw nothing shows nothing
    return tightest(bounds)


def _in_the_index(frame: FrameType) -> bool:
    return frame.f_code.co_filename.startswith(compressed.__path__[0])


@claim(
    "compressed-index-growth",
    refs=["thm-4.1", "section-d.1.2"],
    over=domain("n up to 2^{}", lambda most: [most], (8, 16, 32)),
    expected="measured",
)
def compressed_index_growth(most: int) -> Table:
    """The work of building and querying the index grows as a polynomial in log n.

    Work is the number of lines of Python executed. From row to row log n doubles, so a polynomial
    of degree d grows about 2^d times, while n is squared.
    """
    rows = []
    for name, k in product(FAMILIES, (2**e for e in range(2, most.bit_length()))):
        R, i = FAMILIES[name](2**k), 2**k // 3
        queries = [("ra", i), ("lce", 0, i), ("isa", i), ("sa", i), ("ipc", i, 0)]
        work = [partial(CompressedIndex, R)]
        work += [partial(getattr(CompressedIndex(R), str(q)), *rest) for q, *rest in queries]
        rows.append((name, k, len(R), *(operations(w, counted=_in_the_index) for w in work)))
    columns = ("word", "log n", "z", "build", "RA", "LCE", "ISA", "SA", "IPC")
    return Table("Lines executed by the compressed index", columns, tuple(rows))
