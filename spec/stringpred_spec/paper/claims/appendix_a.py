"""Section A.1: few simple words mean few mistakes, by Algorithm 1.

The constants are in proofs_notes/constants-counting.md. Mistakes are counted under the least lucky
tie-break. A phase is a run of rounds with the same bounds c and l, so an empty one is not counted.
The alphabet is a, b and any other letter of the word.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import accumulate, groupby, product
from math import prod

from stringpred.measures import count_at_most
from stringpred.plurality import State, plurality, update, version_space, votes
from stringpred.protocol import final_state, winners
from stringpred_spec.engines import changes
from stringpred_spec.language import (
    Also,
    AtMost,
    Equal,
    LogAtMost,
    Theorem,
    assume,
    claim,
    domain,
    one_of,
    tightest,
    words,
)
from stringpred_spec.language.domains import Domain
from stringpred_spec.language.domains.long_words import changing_words, periodic_words
from stringpred_spec.language.domains.measures import measures, named_measure
from stringpred_spec.language.profiles import Sizes
from stringpred_spec.paper.bounds.plurality import (
    longest_candidate,
    mistake_bound,
    phase_bound,
    phase_mistakes,
)


def _voted(up_to: Sizes) -> Domain:
    """Words with a measure. Round 8 would poll words of length 16, so they stop before it."""

    def listed(longest: int) -> list[str]:
        lengths = range(1, longest + 1)
        return ["".join(x) for n in lengths for x in product("abc" if n <= 3 else "ab", repeat=n)]

    return domain("words of length 1 to {} on 2 letters, to 3 on 3", listed, up_to) * measures()


_EVERY_RUN = "every measure, word, alphabet and tie-break"
_ANY_LIMIT = "up to 32 rounds on two symbols, or however far MAX_CANDIDATES is raised"
_VOTED = _voted((5, 8, 8))
_LONG = changing_words() * one_of("measure", "changes")
_UNVOTED = words(min_length=1, binary=(6, 9, 11), wide=(3, 4, 6), beyond=40)


@lru_cache(maxsize=1)
def _alphabet(x: str) -> str:
    return "".join(sorted({*"ab", *x}))


def _by_twin(measure: str, alphabet: str, n: int) -> bool:
    """Past the lengths at which the literal vote is quick, one measure has a twin."""
    return (measure, alphabet) == ("changes", "ab") and n > 8


def _states(x: str, measure: str) -> list[State]:
    """s_0 to s_n."""
    return list(accumulate(x, partial(update, C=named_measure(measure).C), initial=State()))


@lru_cache(maxsize=2**14)
def _versions(s: State, measure: str, alphabet: str) -> int:
    return len(version_space(s, named_measure(measure).C, alphabet))


@lru_cache(maxsize=2**14)
def _votes(s: State, measure: str, alphabet: str) -> tuple[int, ...]:
    return votes(s, named_measure(measure).C, alphabet)


@lru_cache(maxsize=2**14)
def _count(measure: str, alphabet: str, n: int, m: int) -> int:
    """2 to the counting complexity."""
    if _by_twin(measure, alphabet, n):
        return changes.count(n, m)
    return count_at_most(named_measure(measure).C, alphabet, n, m)


@dataclass(frozen=True)
class _Phase:
    """Its bounds, the size of V_init, its length, and M_k."""

    c: int
    l: int
    versions: int
    rounds: int
    mistakes: int


def _polls(x: str, measure: str) -> Iterable[changes.Poll]:
    A = _alphabet(x)
    if _by_twin(measure, A, len(x)):
        return changes.polls(x)
    return (
        changes.Poll(s.c, s.l, _versions(s, measure, A), _votes(s, measure, A))
        for s in _states(x[:-1], measure)
    )


def _phases(x: str, measure: str) -> list[_Phase]:
    alphabet, phases = _alphabet(x), []
    for (c, l), group in groupby(zip(_polls(x, measure), x, strict=True), key=lambda r: r[0][:2]):
        rounds = list(group)
        lost = sum(winners(poll.votes, alphabet) != (a,) for poll, a in rounds)
        phases.append(_Phase(c, l, rounds[0][0].versions, len(rounds), lost))
    return phases


def _phase_count(x: str, measure: str) -> int:
    """K + 1."""
    return len({(s.c, s.l) for s in _states(x[:-1], measure)})


@claim(
    "plurality-correct",
    refs=["alg-1", "eq-30", "eq-31", "eq-32", "section-a.1.1"],
    over=_voted((4, 6, 8)),
    by=[Theorem("plurality_correct", f"every measure, word and alphabet, {_ANY_LIMIT}")],
)
def plurality_correct(x: str, measure: str) -> Equal:
    """Before the last symbol of x, Algorithm 1 holds the vote of equations 30 to 32.

    The vote is held again here over all words up to length l, the least power of two above t.
    """
    C, alphabet, t = named_measure(measure).C, _alphabet(x), len(x) - 1
    c, l = 1, 2 ** t.bit_length()
    for reached in (C(x[:j]) for j in range(1, t + 1)):
        c = max(2 * c, reached) if reached >= c else c
    candidates = (u for n in range(t + 1, l + 1) for u in product(alphabet, repeat=n))
    ballots = [u[t] for u in candidates if u[:t] == tuple(x[:t]) and C(u) <= c]
    predictor = plurality(C, alphabet)
    s = final_state(predictor, x[:t])
    return Equal(
        (s.c, s.l, votes(s, C, alphabet), predictor.predict(s)),
        (c, l, tuple(map(ballots.count, alphabet)), max(alphabet, key=ballots.count)),
    )


@claim(
    "plurality-halving",
    refs=["eq-33"],
    over=_VOTED,
    rests_on=["plurality-correct"],
    by=[Theorem("plurality_halving", _EVERY_RUN)],
)
def plurality_halving(x: str, measure: str) -> AtMost:
    """If the last round may be a mistake, it leaves at most half of that phase's versions."""
    s, alphabet = _states(x[:-1], measure)[-1], _alphabet(x)
    assume(winners(_votes(s, measure, alphabet), alphabet) != (x[-1],))
    after = _versions(State(tuple(x), s.c, s.l), measure, alphabet)
    return AtMost(2 * after, _versions(s, measure, alphabet))


@claim(
    "target-is-a-version-as-printed",
    refs=["section-a.1.2"],
    over=words(min_length=1, binary=7, wide=0) * one_of("measure", "lzc"),
    expected="refuted",
    erratum="false",
)
def target_is_a_version_as_printed(x: str, measure: str) -> bool:
    """While the history is within the bounds c and l, the version space holds the target x."""
    C = named_measure(measure).C
    within = (s for s in _states(x[:-1], measure) if len(s.x) < s.l and C(s.x) < s.c)
    return all(tuple(x) in version_space(s, C, _alphabet(x)) for s in within)


@claim(
    "history-is-a-version",
    refs=["section-a.1.2"],
    over=_VOTED,
    corrects="target-is-a-version-as-printed",
    rests_on=["plurality-correct"],
    by=[Theorem("history_is_a_version", "every measure, word and alphabet")],
)
def history_is_a_version(x: str, measure: str) -> bool:
    """In every round but round 0, the history itself is in the version space."""
    assume(len(x) > 1)
    s = _states(x[:-1], measure)[-1]
    return s.x in version_space(s, named_measure(measure).C, _alphabet(x))


@claim(
    "phase-mistakes-as-printed",
    refs=["eq-34"],
    over=_VOTED,
    expected="refuted",
    erratum="convention",
)
def phase_mistakes_as_printed(x: str, measure: str) -> AtMost:
    """A phase has at most log |V_init| + 1 mistakes.

    V_init is empty in phase 0 if no word of length 0 or 1 has complexity 0 or 1.
    """
    return tightest(LogAtMost(2**p.mistakes, 2 * p.versions) for p in _phases(x, measure))


@claim(
    "phase-mistakes",
    refs=["eq-34"],
    over=_VOTED,
    corrects="phase-mistakes-as-printed",
    rests_on=["plurality-halving", "history-is-a-version"],
    by=[Also(_LONG, "twin"), Theorem("phase_mistakes", _EVERY_RUN)],
)
def mistakes_in_a_phase(x: str, measure: str) -> AtMost:
    """A phase has at most log max(1, |V_init|) + 1 mistakes."""
    return tightest(
        AtMost(p.mistakes, phase_mistakes(p.versions), trivial=p.rounds)
        for p in _phases(x, measure)
    )


@claim(
    "initial-versions-as-printed",
    refs=["eq-34"],
    over=_VOTED,
    expected="refuted",
    erratum="false",
)
def initial_versions_as_printed(x: str, measure: str) -> AtMost:
    """A phase starts with at most as many versions as there are simple words of length l."""
    count = partial(_count, measure, _alphabet(x))
    return tightest(AtMost(p.versions, count(p.l, p.c)) for p in _phases(x, measure))


def _simple_words(x: str, measure: str, p: _Phase) -> int:
    """How many words of any length are within the bounds of the phase."""
    return sum(_count(measure, _alphabet(x), n, p.c) for n in range(p.l + 1))


@claim(
    "initial-versions",
    refs=["eq-34"],
    over=_VOTED,
    corrects="initial-versions-as-printed",
    rests_on=["counting-correct"],
    by=[Theorem("initial_versions", "every measure, word and alphabet")],
)
def initial_versions(x: str, measure: str) -> AtMost:
    """A phase starts with at most as many versions as there are simple words of length up to l."""
    return tightest(AtMost(p.versions, _simple_words(x, measure, p)) for p in _phases(x, measure))


@claim(
    "final-bounds",
    refs=["section-a.1.2"],
    over=_UNVOTED * measures(),
    rests_on=["prefix-complexity-bound"],
    by=[Theorem("final_bounds", "every measure and word")],
)
def final_bounds(x: str, measure: str) -> AtMost:
    """After n ≥ 1 symbols, Algorithm 1 has l ≤ 2n and c ≤ 2m*.

    Here m* ≥ 1 bounds the complexity of every prefix.
    """
    s = _states(x, measure)[-1]
    return tightest(
        [AtMost(s.l, 2 * len(x)), AtMost(s.c, 2 * named_measure(measure).prefix_bound(x))]
    )


@claim(
    "phase-count-as-printed",
    refs=["eq-36"],
    over=words(min_length=1, binary=9, wide=(3, 4, 6), beyond=40) * measures(),
    expected="refuted",
    erratum="false",
)
def phase_count_as_printed(x: str, measure: str) -> LogAtMost:
    """There are at most log 2n + log 2m* phases.

    That bounds the doublings, and the phases are one more.
    """
    m_star = named_measure(measure).prefix_bound(x)
    return LogAtMost(2 ** _phase_count(x, measure), 2 * len(x) * 2 * m_star)


@claim(
    "phase-count",
    refs=["eq-36"],
    over=_UNVOTED * measures(),
    corrects="phase-count-as-printed",
    rests_on=["final-bounds"],
    by=[
        Also(periodic_words(40) * one_of("measure", "changes", "lzc")),
        Theorem("phase_count", "every measure and word"),
    ],
)
def phase_count(x: str, measure: str) -> AtMost:
    """There are at most 1 + ⌈log n⌉ + ⌊log 2m*⌋ phases.

    Here m* ≥ 1 bounds the complexity of every prefix.
    """
    m_star = named_measure(measure).prefix_bound(x)
    return AtMost(_phase_count(x, measure), phase_bound(len(x), m_star), trivial=len(x))


@claim(
    "mistakes-over-phases-as-printed",
    refs=["eq-37"],
    over=_voted(7),
    expected="refuted",
    erratum="false",
)
def mistakes_over_phases_as_printed(x: str, measure: str) -> LogAtMost:
    """Algorithm 1 errs at most Σ (N_C(l, c) + 1) times, summed over its phases.

    Cases with a logarithm of 0 are left out, so that the counterexample rests on no convention.
    """
    phases = _phases(x, measure)
    bound = prod(2 * _count(measure, _alphabet(x), p.l, p.c) for p in phases)
    assume(bound)
    return LogAtMost(2 ** sum(p.mistakes for p in phases), bound)


@claim(
    "mistakes-over-phases",
    refs=["eq-37"],
    over=_VOTED,
    corrects="mistakes-over-phases-as-printed",
    rests_on=["phase-mistakes", "initial-versions"],
    by=[Also(_LONG, "twin"), Theorem("mistakes_over_phases", _EVERY_RUN)],
)
def mistakes_over_phases(x: str, measure: str) -> AtMost:
    """Algorithm 1 errs at most Σ (log max(1, W) + 1) times, summed over its phases.

    W counts the words of length at most l and complexity at most c.
    """
    phases = _phases(x, measure)
    bound = sum(phase_mistakes(_simple_words(x, measure, p)) for p in phases)
    return AtMost(sum(p.mistakes for p in phases), bound, trivial=len(x))


@claim(
    "counting-criterion-sufficient",
    refs=["thm-2.1", "section-a.1", "eq-38"],
    over=_VOTED,
    rests_on=["mistakes-over-phases", "phase-count", "final-bounds"],
    by=[
        Also(_LONG, "twin"),
        Theorem("counting_criterion_sufficient", _EVERY_RUN),
        Theorem("counting_criterion_sufficient_code", f"{_EVERY_RUN}, {_ANY_LIMIT}"),
    ],
)
def counting_criterion_sufficient(x: str, measure: str) -> AtMost:
    """For any C, Algorithm 1 errs at most (1 + ⌈log n⌉ + ⌊log 2m*⌋) (⌊log(l + 1) + N⌋ + 1) times.

    Here m* ≥ 1 bounds the complexity of every prefix, l = 2^⌈log n⌉, and N is the greatest of 0 and
    the N_C(j, 2m*) with j ≤ l.
    """
    n, m_star = len(x), named_measure(measure).prefix_bound(x)
    lengths = range(longest_candidate(n) + 1)
    count = max(1, *(_count(measure, _alphabet(x), j, 2 * m_star) for j in lengths))
    return AtMost(
        sum(p.mistakes for p in _phases(x, measure)),
        mistake_bound(n, m_star, count),
        trivial=len(x),
    )
