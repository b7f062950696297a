"""Section C.2.2: the mistakes of HDP. The constants are in proofs_notes/constants-hdp.md.

Bounds are held to the least lucky tie-break, with one letter in the alphabet that x lacks.
"""

from dataclasses import dataclass
from itertools import groupby, pairwise

from stringpred.aligned_lz77 import aligned_lz77, levels
from stringpred.arithmetic import floor_log
from stringpred.automata import DFA
from stringpred.hdp import State, hdp, versions
from stringpred.lz77 import spans
from stringpred.protocol import mistakes, states, worst_mistakes
from stringpred.slp import dfa_to_slp, value
from stringpred_spec.checkers.sweep.twins import hdp_rule
from stringpred_spec.engines.blocks import most_blocks
from stringpred_spec.engines.late import fast
from stringpred_spec.formats.alphabets import codes, with_spare
from stringpred_spec.language import (
    Also,
    AtMost,
    Theorem,
    assume,
    automata,
    bases,
    claim,
    integers,
    tightest,
    words,
)
from stringpred_spec.language.domains.long_words import automatic_words
from stringpred_spec.language.domains.measures import automaticity
from stringpred_spec.paper.bounds.hdp import (
    mistake_bound,
    mistake_bound_in_states,
    mistakes_per_factor,
    sharp_mistake_bound,
)

_STEPS = words(min_length=1, binary=(6, 9, 11), wide=(4, 5, 6), symmetry="renaming") * bases()
_SHORT = words(min_length=1, binary=(6, 8, 11), beyond=12, symmetry="renaming") * bases()


@dataclass(frozen=True)
class _Vote:
    """One round: the level that voted, its versions, and those that named the true symbol."""

    state: State
    level: int
    voters: frozenset[int]
    right: frozenset[int]
    mistake: bool


def _votes_by_factor(x: str, k: int) -> list[list[_Vote]]:
    alphabet = with_spare(x)
    predictor, rounds = hdp(k, alphabet), []
    for s, a in zip(states(predictor, x), x, strict=False):
        j, V = versions(s, alphabet)
        voters, right = frozenset(q for q, _ in V), frozenset(q for q, b in V if b == a)
        rounds.append(_Vote(s, j, voters, right, predictor.allowed(s) != (a,)))
    return [rounds[L : L + length] for L, length in spans(aligned_lz77(x, k))]


@claim(
    "hdp-dictionaries-stable",
    refs=["section-c.2.2"],
    over=_STEPS,
    rests_on=["hdp-update-correct", "hdp-predict-correct", "aligned-lz77-is-greedy"],
)
def hdp_dictionaries_stable(x: str, k: int) -> bool:
    """During a factor of level h, no dictionary from level h up changes, and no lower level votes.

    If level h > 0 votes, some version is right: the block that the factor copies.
    """
    heights = [max(levels(x, k, L, length)) for L, length in spans(aligned_lz77(x, k))]
    return all(
        vote.state.D[h:] == factor[0].state.D[h:]
        and (vote.level > h or (vote.level == h and bool(vote.right)))
        for h, factor in zip(heights, _votes_by_factor(x, k), strict=True)
        for vote in factor
    )


@claim(
    "hdp-versions-shrink-as-printed",
    refs=["section-c.2.2"],
    over=words(min_length=1, binary=10, wide=1, symmetry="renaming") * bases(),
    expected="refuted",
    erratum="false",
)
def hdp_versions_shrink_as_printed(x: str, k: int) -> AtMost:
    """During a factor, the number of versions that vote never grows."""
    steps = [step for factor in _votes_by_factor(x, k) for step in pairwise(factor)]
    return tightest(AtMost(len(after.voters), len(vote.voters)) for vote, after in steps)


@claim(
    "hdp-versions-shrink",
    refs=["section-c.2.2"],
    over=_STEPS,
    corrects="hdp-versions-shrink-as-printed",
    rests_on=["hdp-dictionaries-stable"],
)
def hdp_versions_shrink(x: str, k: int) -> bool:
    """During a factor, the versions that were right vote next. If none was, a lower level does."""
    steps = [step for factor in _votes_by_factor(x, k) for step in pairwise(factor)]
    assume(steps)
    return all(
        (after.level, after.voters) == (vote.level, vote.right)
        if vote.right
        else after.level < vote.level
        for vote, after in steps
    )


@claim("hdp-halving", refs=["section-c.2.2"], over=_STEPS, rests_on=["hdp-predict-correct"])
def hdp_halving(x: str, k: int) -> AtMost:
    """In a round that HDP may get wrong, at most half of the versions are right."""
    lost = (vote for factor in _votes_by_factor(x, k) for vote in factor if vote.mistake)
    return tightest(AtMost(2 * len(vote.right), len(vote.voters)) for vote in lost)


@claim(
    "hdp-mistakes-per-level",
    refs=["section-c.2.2"],
    over=_STEPS,
    rests_on=["hdp-versions-shrink", "hdp-halving"],
    by=[Also(automatic_words(100))],
)
def hdp_mistakes_per_level(x: str, k: int) -> AtMost:
    """During one factor, one level makes at most ⌊log b⌋ + 1 mistakes.

    Here b is the most new blocks on any level.
    """
    levels = (groupby(factor, key=lambda vote: vote.level) for factor in _votes_by_factor(x, k))
    lost = [[vote.mistake for vote in votes] for level in levels for _, votes in level]
    bound = floor_log(2, most_blocks(x, k)) + 1
    return tightest(AtMost(sum(rounds), bound, trivial=len(rounds)) for rounds in lost)


@claim(
    "hdp-mistakes-per-factor",
    refs=["eq-64"],
    over=_STEPS,
    rests_on=["hdp-mistakes-per-level", "hdp-level-bound"],
    by=[Also(automatic_words(200))],
)
def hdp_mistakes_per_factor(x: str, k: int) -> AtMost:
    """One factor costs HDP at most max(1, ⌈log_k |x|⌉) (⌊log b⌋ + 1) mistakes.

    Here b is the most new blocks on any level.
    """
    bound = mistakes_per_factor(k, most_blocks(x, k), len(x))
    lost = ([vote.mistake for vote in factor] for factor in _votes_by_factor(x, k))
    return tightest(AtMost(sum(rounds), bound, trivial=len(rounds)) for rounds in lost)


@claim(
    "hdp-mistake-bound-by-blocks",
    refs=["thm-3.1", "eq-65"],
    over=words(min_length=1, symmetry="renaming") * bases(),
    rests_on=["hdp-mistakes-per-factor"],
    by=[
        Also(automatic_words(700)),
        hdp_rule(
            "worst",
            lambda r, k: AtMost(r.cost, mistake_bound(k, r.blocks, r.n, r.factors), trivial=r.n),
        ),
        Theorem("hdp_mistake_bound_by_blocks", "every word, alphabet, base and tie-break"),
    ],
)
def hdp_mistake_bound_by_blocks(x: str, k: int) -> AtMost:
    """However ties are broken, HDP errs at most z max(1, ⌈log_k |x|⌉) (⌊log b⌋ + 1) times.

    Here z is the k-LZ77 size, and b the most new blocks on any level.
    """
    bound = mistake_bound(k, most_blocks(x, k), len(x), z=len(aligned_lz77(x, k)))
    return AtMost(worst_mistakes(hdp(k, with_spare(x)), x), bound, trivial=len(x))


@claim(
    "hdp-mistake-bound",
    refs=["thm-3.1", "eq-65"],
    over=_SHORT,
    rests_on=["hdp-mistake-bound-by-blocks", "blocks-at-most-automaticity"],
    by=[
        Also(automatic_words(750), "solver"),
        Theorem("hdp_mistake_bound", "every word, alphabet, base, automaton and tie-break"),
    ],
)
def hdp_mistake_bound(x: str, k: int) -> AtMost:
    """However ties are broken, HDP errs at most z max(1, ⌈log_k |x|⌉) (⌊log m⌋ + 1) times.

    Here z is the k-LZ77 size, and m = AC_k(x).
    """
    bound = mistake_bound(k, automaticity(x, k), len(x), z=len(aligned_lz77(x, k)))
    return AtMost(worst_mistakes(hdp(k, with_spare(x)), x), bound, trivial=len(x))


@claim(
    "hdp-mistake-bound-on-long-words",
    refs=["thm-3.1", "eq-65"],
    over=automata(2) * integers("n", 1024, up_to=(1024, 1025, 1056), beyond=20_000),
    rests_on=["hdp-mistake-bound"],
    code="twin",
)
def hdp_mistake_bound_on_long_words(M: DFA, n: int) -> AtMost:
    """On n outputs of an automaton with m states, HDP errs at most z ⌈log_k n⌉ (⌊log m⌋ + 1) times.

    A case counts only if that is below n.
    """
    x = codes(value(dfa_to_slp(M, n)), "abcde")
    bound = mistake_bound(M.k, len(M.Q), n, z=len(fast.aligned_lengths(x, M.k)))
    assume(bound < n)
    return AtMost(fast.hdp_run(x, sigma=5, k=M.k).worst_mistakes, bound, trivial=n)


@claim(
    "hdp-mistake-bound-as-printed",
    refs=["thm-3.1", "eq-16", "eq-63", "eq-66"],
    over=words(min_length=1, beyond=11, symmetry="renaming") * bases(),
    expected="refuted",
    erratum="convention",
)
def hdp_mistake_bound_as_printed(x: str, k: int) -> AtMost:
    """Where k m log m (log n)² is 0, HDP makes no mistake.

    The bound says this whatever its constant. The first symbol of the alphabet is one that x
    lacks, and ties go to it. Any other tie-break errs on some other one-letter word.
    """
    assume(1 in (len(x), automaticity(x, k)))
    return AtMost(mistakes(hdp(k, with_spare(x)[::-1]), x), 0)


@claim(
    "hdp-mistake-bound-in-states",
    refs=["thm-3.1", "def-2.3", "eq-6", "eq-16", "eq-63", "eq-66"],
    over=_SHORT,
    corrects="hdp-mistake-bound-as-printed",
    rests_on=["hdp-mistake-bound", "aligned-factor-bound"],
    by=[
        Also(automatic_words(1600, step=(90, 4, 1)), "solver"),
        Theorem(
            "hdp_mistake_bound_in_states", "every word, alphabet, base, automaton and tie-break"
        ),
    ],
)
def hdp_mistake_bound_in_states(x: str, k: int) -> AtMost:
    """However ties are broken, HDP errs at most k m (H + 1) max(1, H) (⌊log m⌋ + 1) times.

    Here m = AC_k(x) and H = ⌈log_k |x|⌉.
    """
    bound = mistake_bound_in_states(k, automaticity(x, k), len(x))
    return AtMost(worst_mistakes(hdp(k, with_spare(x)), x), bound, trivial=len(x))


@claim(
    "hdp-mistake-bound-sharp",
    refs=["thm-3.1"],
    over=words(min_length=1, symmetry="renaming") * bases(),
    rests_on=["hdp-halving", "hdp-level-bound"],
    by=[
        Also(automatic_words(300)),
        Theorem("hdp_mistake_bound_sharp", "every word, alphabet, base and tie-break"),
    ],
)
def hdp_mistake_bound_sharp(x: str, k: int) -> AtMost:
    """However ties are broken, HDP errs at most k b max(1, ⌈log_k |x|⌉) (⌊log b⌋ + 1) times.

    Here b ≤ AC_k(x) is the most new blocks on any level. This goes past the paper: equation 16
    has another factor log n.
    """
    bound = sharp_mistake_bound(k, most_blocks(x, k), len(x))
    return AtMost(worst_mistakes(hdp(k, with_spare(x)), x), bound, trivial=len(x))
