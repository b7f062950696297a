"""The definitions on long words, with long factors, many factors and wide alphabets."""

from typing import cast

from stringpred.aligned_lz77 import (
    aligned_lz77,
    aligned_sources,
    is_aligned_type,
    is_greedy_aligned,
)
from stringpred.factors import expand, is_greedy, representations
from stringpred.hdp import hdp, holds_distinct_blocks
from stringpred.index import NaiveIndex, ipc, ipm
from stringpred.index.patterns import common_extension, pattern_count, pattern_matches, rank
from stringpred.lz77 import is_greedy_lz77, is_lz77_type, lz77, lzc, sources, spans, split
from stringpred.lzp import update
from stringpred.measures import count_at_most
from stringpred.protocol import (
    best_mistakes,
    final_state,
    max_state_bits,
    mistake_positions,
    mistakes,
    worst_mistakes,
)
from stringpred.words import alphabet_of
from stringpred_spec.engines.late import fast
from stringpred_spec.formats.alphabets import codes, with_spare
from stringpred_spec.language import Equal, claim, one_of
from stringpred_spec.language.domains.long_words import large_words
from stringpred_spec.language.outcomes import all_equal


def _greedy(x: str) -> tuple[int, ...]:
    """Definition 4.3 by Python's own search."""
    lengths: list[int] = []
    while (l := sum(lengths)) < len(x):
        copied = (m for m in range(1, len(x) - l + 1) if x.find(x[l : l + m]) < l)
        lengths.append(max(copied, default=1))
    return tuple(lengths)


@claim("lz77-on-large-words", refs=["def-4.3", "def-b.1", "def-b.2", "eq-19"], over=large_words())
def lz77_on_large_words(x: str) -> Equal:
    """The factors, their sources and their list R are those that a plain search finds.

    Single symbols are a factorization too, but not the greedy one.
    """
    lengths, singles = _greedy(x), (1,) * len(x)
    R, copies = next(representations(x, lengths)), [(l, m) for l, m in spans(lengths) if m > 1]
    return all_equal(
        [
            ((lz77(x), lzc(x), alphabet_of(x)), (lengths, len(lengths), tuple(sorted(set(x))))),
            ((expand(R), "".join(map(str, split(x, lengths)))), (tuple(x), x)),
            (
                (is_greedy(R), is_lz77_type(x, singles), is_greedy_lz77(x, singles)),
                (True, True, False),
            ),
            *(
                (sources(x, l, m), [i for i in range(l) if x.startswith(x[l : l + m], i)])
                for l, m in copies
            ),
        ]
    )


@claim(
    "aligned-lz77-on-large-words",
    refs=["def-b.3", "def-b.4"],
    over=large_words() * one_of("k", 2, 3, 110),
    code="twin",
)
def aligned_lz77_on_large_words(x: str, k: int) -> Equal:
    """The k-LZ77 factorization is the twin's, and meets Definition B.4. Single symbols meet B.3."""
    lengths, singles = aligned_lz77(x, k), (1,) * len(x)
    return all_equal(
        [
            (lengths, tuple(fast.aligned_lengths(codes(x, with_spare(x)), k))),
            (is_greedy_aligned(x, k, lengths), True),
            (is_aligned_type(x, k, singles), True),
            *(
                (
                    aligned_sources(x, L, m, m),
                    [i for i in range(L // m) if x.startswith(x[L : L + m], i * m)],
                )
                for L, m in spans(lengths)[:-1]
            ),
        ]
    )


@claim(
    "queries-on-large-words",
    refs=["eq-68", "eq-69", "eq-70", "alg-4", "alg-5"],
    over=large_words(),
)
def queries_on_large_words(x: str) -> Equal:
    """At 6 positions, the index and Algorithm 5 answer as the definitions and a plain search do."""
    index, n = NaiveIndex(tuple(x)), len(x)
    pairs: list[tuple[object, object]] = []
    for i in 0, n // 4, n // 2, n - 110, n - 2, n - 1:
        r = sum(x[j:] < x[i:] for j in range(n))
        j = index.sa((r + 1) % n)
        pairs.append(((rank(x, i), index.isa(i), index.sa(r), index.ra(i)), (r, r, i, x[i])))
        pairs.append((index.lce(i, j), common_extension(x, i, j)))
        for a in {x[0], x[min(n - 1, j + n - i)]}:
            found = [p for p in range(n) if x.startswith(x[i:] + a, p)]
            pairs.append((pattern_matches(x, i, a), found))
            pairs.append(((pattern_count(x, i, a), ipc(index, i, a)), (len(found), len(found))))
            pairs.append((ipm(index, i, a) in found, bool(found)))
    return all_equal(pairs)


@claim("lzp-update-on-large-words", refs=["alg-6"], over=large_words())
def lzp_update_on_large_words(x: str) -> Equal:
    """From the list R for x without its last symbol, Algorithm 6 makes a greedy list for x."""
    R = update(next(representations(x[:-1], _greedy(x[:-1]))), x[-1])
    return Equal((expand(R), len(R)), (tuple(x), len(_greedy(x))))


@claim(
    "protocol-on-large-words",
    refs=["def-2.1", "eq-2", "eq-3"],
    over=large_words() * one_of("k", 7, 110),
    code="twin",
)
def protocol_on_large_words(x: str, k: int) -> Equal:
    """A run of HDP has the twin's mistakes and state size, and ends with the distinct blocks."""
    A = with_spare(x)
    P, twin = hdp(k, A), fast.hdp_run(codes(x, A), len(A), k)
    return all_equal(
        [
            (mistake_positions(P, x), tuple(twin.mistake_positions.tolist())),
            ((mistakes(P, x), max_state_bits(P, x)), (twin.mistakes, twin.max_state_bits)),
            (
                (best_mistakes(P, x), worst_mistakes(P, x)),
                (twin.best_mistakes, twin.worst_mistakes),
            ),
            (holds_distinct_blocks(final_state(P, x), k, A), True),
        ]
    )


@claim("counting-on-a-wide-alphabet", refs=["eq-8"], over=one_of("m", 0, 60, 110, 2**65))
def counting_on_a_wide_alphabet(m: int) -> Equal:
    """Of the pairs of numbers below 120, those with a maximum of at most m number (m + 1)²."""
    found = count_at_most(lambda u: cast(int, max(u)), range(120), 2, m)
    return Equal(found, min(m + 1, 120) ** 2)
