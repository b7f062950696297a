"""Appendix B: LZ77-type factorizations, plain and aligned."""

from stringpred.aligned_lz77 import (
    aligned_factorizations,
    aligned_lz77,
    aligned_sources,
    can_promote,
    complete_blocks,
    is_aligned_type,
    is_greedy_aligned,
    levels,
)
from stringpred.lz77 import (
    is_greedy_lz77,
    is_literal,
    is_lz77_type,
    lz77,
    lz77_type_factorizations,
    lzc,
    sources,
    spans,
    split,
)
from stringpred_spec.checkers.symbolic.harnesses import on_words
from stringpred_spec.language import (
    AtMost,
    Equal,
    Theorem,
    bases,
    claim,
    integers,
    one_of,
    tightest,
    words,
)

_ALL_CUTS = words(binary=(6, 9, 10), wide=(4, 6, 7), beyond=11, symmetry="renaming")
_ALL_ALIGNED_CUTS = (
    words(binary=(5, 8, 9), wide=(3, 5, 6), beyond=10, symmetry="renaming") * bases()
)


@claim(
    "lz77-is-greedy",
    refs=["def-4.3", "def-b.2", "eq-46"],
    over=words(symmetry="renaming"),
    by=[
        on_words(lambda x: is_greedy_lz77(x, lz77(x)), (0, 6, 7)),
        Theorem("lz77_is_greedy", "every word"),
    ],
)
def lz77_is_greedy(x: str) -> bool:
    """Taking the longest match at each start gives a factorization that meets Definition B.2."""
    return is_greedy_lz77(x, lz77(x))


@claim(
    "greedy-lz77-unique",
    refs=["def-b.1", "def-b.2", "eq-46", "section-b.1"],
    over=_ALL_CUTS,
    rests_on=["lz77-is-greedy"],
)
def greedy_lz77_unique(x: str) -> Equal:
    """Exactly one LZ77-type factorization meets the maximality condition."""
    return Equal([f for f in lz77_type_factorizations(x) if is_greedy_lz77(x, f)], [lz77(x)])


@claim("single-symbol-factor", refs=["def-b.1", "section-b.1"], over=words(symmetry="renaming"))
def single_symbol_factor(x: str) -> bool:
    """A factor of one symbol is a literal or a copy, and never both."""
    return all(is_literal(x, l, 1) != bool(sources(x, l, 1)) for l in range(len(x)))


@claim("lz77-example", refs=["ex-b.1", "ex-b.2", "eq-47"], over=one_of("x", "abababab"))
def lz77_example(x: str) -> bool:
    """The three factorizations of abababab are valid, with the stated sources. The last is greedy.

    In the first, the factor at 2 could take one more symbol.
    """
    listed = [(1, 1, 2, 2, 2), (1, 1, 2, 4), (1, 1, 6)]
    return (
        all(is_lz77_type(x, f) for f in listed)
        and all(0 in sources(x, l, length) for f in listed for l, length in spans(f)[2:])
        and [is_greedy_lz77(x, f) for f in listed] == [False, False, True]
        and sources(x, 2, 3) == [0]
        and split(x, lz77(x)) == ["a", "b", "ababab"]
    )


@claim(
    "greedy-lz77-minimal",
    refs=["thm-b.1"],
    over=_ALL_CUTS,
    rests_on=["greedy-lz77-unique"],
    by=[Theorem("greedy_lz77_minimal", "every word and factorization")],
)
def greedy_lz77_minimal(x: str) -> Equal:
    """No LZ77-type factorization has fewer factors than the greedy one."""
    return Equal(lzc(x), min(map(len, lz77_type_factorizations(x))))


@claim("aligned-is-lz77-type", refs=["def-b.3", "eq-48", "section-b.2"], over=_ALL_ALIGNED_CUTS)
def aligned_is_lz77_type(x: str, k: int) -> bool:
    """A k-LZ77-type factorization is of LZ77 type, and no copy in it overlaps its source."""
    return all(
        is_lz77_type(x, f)
        and all(
            i * k**m in sources(x, L, length) and (i + 1) * k**m <= L
            for L, length in spans(f)
            for m in levels(x, k, L, length)
            for i in aligned_sources(x, L, length, k**m)
        )
        for f in aligned_factorizations(x, k)
    )


def _top_level(x: str, k: int, L: int) -> int:
    """The highest level that any factor starting at L can have."""
    return max(m for length in range(1, len(x) - L + 1) for m in levels(x, k, L, length))


@claim(
    "level-at-multiple-of-base-as-printed",
    refs=["section-b.2"],
    over=integers("n", 1, up_to=12) * bases(),
    expected="refuted",
    erratum="false",
)
def level_at_multiple_of_base_as_printed(n: int, k: int) -> AtMost:
    """In a^n, a factor that starts at an odd multiple of k has level at most 1.

    For odd k, the position k² is an odd multiple of k. A repeat of one letter allows every level
    that any word does, so no shorter word is a counterexample.
    """
    return tightest(AtMost(_top_level("a" * n, k, L), 1) for L in range(k, n, 2 * k))


@claim(
    "level-at-multiple-of-base",
    refs=["section-b.2"],
    over=integers("n", 1, up_to=(20, 40, 80)) * bases(up_to=(3, 4, 6)),
    corrects="level-at-multiple-of-base-as-printed",
)
def level_at_multiple_of_base(n: int, k: int) -> AtMost:
    """In a^n, a factor that starts at k l, where k does not divide l, has level at most 1."""
    return tightest(AtMost(_top_level("a" * n, k, L), 1) for L in range(k, n, k) if L // k % k)


@claim(
    "aligned-lz77-is-greedy",
    refs=["def-b.4", "eq-49"],
    over=words(symmetry="renaming") * bases(),
    by=[
        on_words(
            lambda x, k: is_greedy_aligned(x, k, aligned_lz77(x, k)),
            (0, 5, 7),
            ", in bases 2 and 3",
            bases=(2, 3),
        ),
        Theorem("aligned_lz77_is_greedy", "every word and base"),
    ],
)
def aligned_lz77_is_greedy(x: str, k: int) -> bool:
    """Taking the highest repeated block at each start gives what Definition B.4 asks for."""
    return is_greedy_aligned(x, k, aligned_lz77(x, k))


@claim(
    "greedy-aligned-unique",
    refs=["def-b.4", "eq-49", "section-b.2"],
    over=_ALL_ALIGNED_CUTS,
    rests_on=["aligned-lz77-is-greedy"],
)
def greedy_aligned_unique(x: str, k: int) -> Equal:
    """Exactly one k-LZ77-type factorization has no factor that can be promoted."""
    greedy = [f for f in aligned_factorizations(x, k) if is_greedy_aligned(x, k, f)]
    return Equal(greedy, [aligned_lz77(x, k)])


@claim(
    "greedy-aligned-minimal",
    refs=["section-b"],
    over=_ALL_ALIGNED_CUTS,
    rests_on=["greedy-aligned-unique"],
)
def greedy_aligned_minimal(x: str, k: int) -> Equal:
    """No k-LZ77-type factorization has fewer factors than the greedy one.

    Appendix B announces this and gives no proof. One is in proofs_notes/constants-hdp.md.
    """
    return Equal(len(aligned_lz77(x, k)), min(map(len, aligned_factorizations(x, k))))


@claim(
    "lzc-at-most-aligned",
    refs=["section-b.2"],
    over=words(symmetry="renaming") * bases(),
    rests_on=["aligned-is-lz77-type", "greedy-lz77-minimal"],
)
def lzc_at_most_aligned(x: str, k: int) -> AtMost:
    """Alignment never saves a factor: LZC(x) is at most the size of the k-LZ77 factorization."""
    return AtMost(lzc(x), len(aligned_lz77(x, k)), trivial=len(x))


@claim("aligned-example", refs=["ex-b.3", "ex-b.4", "eq-50"], over=one_of("x", "01010101"))
def aligned_example(x: str) -> bool:
    """01010101 has the stated blocks, factorizations and levels in base 2. The second is greedy.

    In the first, the factor at 2 could be promoted.
    """
    listed = {(1, 1, 1, 1, 1, 1, 2): [0, 0, 0, 0, 0, 0, 1], (1, 1, 2, 4): [0, 0, 1, 2]}
    blocks = [["0", "1"] * 4, ["01"] * 4, ["0101"] * 2, [x]]
    return (
        [complete_blocks(x, 2**m) for m in range(4)] == blocks
        and all(is_aligned_type(x, 2, f) for f in listed)
        and all(
            [levels(x, 2, *span) for span in spans(f)] == [[m] for m in stated]
            for f, stated in listed.items()
        )
        and [is_greedy_aligned(x, 2, f) for f in listed] == [False, True]
        and can_promote(x, 2, 2, 0)
        and split(x, aligned_lz77(x, 2)) == ["0", "1", "01", "0101"]
    )
