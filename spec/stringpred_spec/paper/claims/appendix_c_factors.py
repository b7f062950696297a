"""Lemma C.2: few states mean few aligned factors.

The proof counts the blocks that are new. The word usually ends inside a block on each level, and
the paper does not say what that block is. Counting it as new breaks equation 61. Leaving it out
leaves factors without a parent. Both steps hold if it is new only where no earlier block of its
level starts with it, as in `new_blocks`.
"""

from collections.abc import Callable, Sequence

from stringpred.aligned_lz77 import aligned_lz77, levels
from stringpred.arithmetic import ceil_log
from stringpred.lz77 import spans
from stringpred_spec.checkers.sweep.twins import hdp_rule
from stringpred_spec.engines.blocks import most_blocks, new_blocks
from stringpred_spec.language import Also, AtMost, Equal, Theorem, bases, claim, words
from stringpred_spec.language.domains.long_words import automatic_words
from stringpred_spec.language.domains.measures import automaticity
from stringpred_spec.paper.bounds.hdp import factor_bound

_WORDS = words(min_length=1, symmetry="renaming") * bases()
_SHORT = words(min_length=1, binary=(7, 10, 11), beyond=12, symmetry="renaming") * bases()
_WITH_A_PARENT = words(min_length=2, symmetry="renaming") * bases()


def _sizes(x: str, k: int) -> list[int]:
    """k^h for h from 0 to H."""
    return [k**h for h in range(ceil_log(k, len(x)) + 1)]


def _parents_are_new(x: str, k: int, new: Callable[[int], Sequence[int]]) -> bool:
    """A last factor can have several levels. The greedy one is the highest."""
    parents = [(L, k ** (max(levels(x, k, L, n)) + 1)) for L, n in spans(aligned_lz77(x, k))]
    return all(size in _sizes(x, k) and L // size in new(size) for L, size in parents)


@claim(
    "new-block-count-as-printed",
    refs=["eq-61"],
    over=_SHORT,
    expected="refuted",
    erratum="convention",
)
def new_block_count_as_printed(x: str, k: int) -> AtMost:
    """At most AC_k(x) (H + 1) blocks are the first with their content, cut-off blocks included."""
    count = sum(len({x[T : T + size] for T in range(0, len(x), size)}) for size in _sizes(x, k))
    return AtMost(count, automaticity(x, k) * len(_sizes(x, k)))


@claim(
    "new-block-count",
    refs=["eq-61"],
    over=_SHORT,
    corrects="new-block-count-as-printed",
    rests_on=["blocks-at-most-automaticity"],
    by=[Also(automatic_words(90), "solver")],
)
def new_block_count(x: str, k: int) -> AtMost:
    """At most AC_k(x) (H + 1) blocks are a prefix of no earlier block of their level."""
    count = sum(len(new_blocks(x, size)) for size in _sizes(x, k))
    blocks = sum(-(-len(x) // size) for size in _sizes(x, k))
    return AtMost(count, automaticity(x, k) * len(_sizes(x, k)), trivial=blocks)


@claim(
    "factor-parent-is-new-as-printed",
    refs=["section-c.2.2"],
    over=_WITH_A_PARENT,
    expected="refuted",
    erratum="convention",
)
def factor_parent_is_new_as_printed(x: str, k: int) -> bool:
    """Each k-LZ77 factor is a child of a new block, if only complete blocks are counted."""
    return _parents_are_new(
        x, k, lambda size: [i for i in new_blocks(x, size) if (i + 1) * size <= len(x)]
    )


@claim(
    "factor-parent-is-new",
    refs=["section-c.2.2"],
    over=_WITH_A_PARENT,
    corrects="factor-parent-is-new-as-printed",
    rests_on=["aligned-lz77-is-greedy"],
)
def factor_parent_is_new(x: str, k: int) -> bool:
    """If |x| ≥ 2, each k-LZ77 factor is a child of a block that is a prefix of no earlier one."""
    return _parents_are_new(x, k, lambda size: new_blocks(x, size))


@claim(
    "factors-per-new-block",
    refs=["eq-62"],
    over=_WORDS,
    rests_on=["factor-parent-is-new"],
    by=[Also(automatic_words(200, step=(9, 1, 1)))],
)
def factors_per_new_block(x: str, k: int) -> AtMost:
    """There are at most k times as many k-LZ77 factors as new blocks."""
    count = sum(len(new_blocks(x, size)) for size in _sizes(x, k))
    return AtMost(len(aligned_lz77(x, k)), k * count, trivial=len(x))


@claim("aligned-factor-count", refs=["lemma-c.2"], over=_WORDS, rests_on=["factor-parent-is-new"])
def aligned_factor_count(x: str, k: int) -> Equal:
    """The k-LZ77 size is exactly 1 + Σ (children - 1), over the new blocks above level 0.

    This goes past the paper, and sharpens Lemma C.2 to z ≤ 1 + (k - 1) AC_k(x) H.
    """
    children = (
        len(range(i * size, min((i + 1) * size, len(x)), size // k))
        for size in _sizes(x, k)[1:]
        for i in new_blocks(x, size)
    )
    return Equal(len(aligned_lz77(x, k)), 1 + sum(count - 1 for count in children))


@claim(
    "aligned-factor-bound-by-blocks",
    refs=["lemma-c.2", "eq-62"],
    over=_WORDS,
    rests_on=["factors-per-new-block"],
    by=[
        Also(automatic_words(300, step=(9, 1, 1))),
        hdp_rule(
            "worst", lambda r, k: AtMost(r.factors, factor_bound(k, r.blocks, r.n), trivial=r.n)
        ),
        Theorem("aligned_factor_bound_by_blocks", "every word and base"),
    ],
)
def aligned_factor_bound_by_blocks(x: str, k: int) -> AtMost:
    """The k-LZ77 size is at most k b (⌈log_k |x|⌉ + 1), for b the most new blocks on any level."""
    return AtMost(
        len(aligned_lz77(x, k)), factor_bound(k, most_blocks(x, k), len(x)), trivial=len(x)
    )


@claim(
    "aligned-factor-bound",
    refs=["lemma-c.2", "eq-60", "eq-62"],
    over=_SHORT,
    rests_on=["aligned-factor-bound-by-blocks", "new-block-count", "blocks-at-most-automaticity"],
    by=[
        Also(automatic_words(100), "solver"),
        Theorem("aligned_factor_bound", "every word, base and automaton"),
    ],
)
def aligned_factor_bound(x: str, k: int) -> AtMost:
    """The k-LZ77 factorization has at most k AC_k(x) (⌈log_k |x|⌉ + 1) factors."""
    return AtMost(
        len(aligned_lz77(x, k)), factor_bound(k, automaticity(x, k), len(x)), trivial=len(x)
    )
