"""One step of each algorithm and encoding, from states that no short word leads to.

A state is small even where its word is huge, so the states here are built directly.
"""

from dataclasses import dataclass
from random import Random
from typing import Any, cast

from stringpred import dictionaries, factors, hdp, lzp, plurality
from stringpred.arithmetic import ceil_log, floor_log
from stringpred.automata import digits, number, output
from stringpred.bits import BitReader, bounded, gamma
from stringpred.factors import Copy, entry_length
from stringpred.index import ipc, ipm
from stringpred.index.compressed import CompressedIndex, is_greedy_factors
from stringpred.words import Symbol, Word
from stringpred_spec.engines import changes
from stringpred_spec.engines.huge_words import hdp_state, random_dfa
from stringpred_spec.language import Equal, claim, domain, one_of
from stringpred_spec.language.domains.base import around_powers
from stringpred_spec.language.domains.measures import named_measure
from stringpred_spec.language.outcomes import all_equal


@claim(
    "numerals-at-large-values",
    refs=["section-3.1", "def-2.1"],
    over=around_powers("v", step=(16, 1, 1)),
)
def numerals_at_large_values(v: int) -> Equal:
    """Logarithms, digits and the two codes for numbers agree with Python's own numerals."""
    binary, decimal = f"{v:b}", tuple(map(int, str(v)))
    reader = BitReader(gamma(v) + bounded(v, v + 1))
    return all_equal(
        [
            ((ceil_log(2, v), floor_log(2, v)), ((v - 1).bit_length(), len(binary) - 1)),
            (
                (floor_log(10, v), floor_log(v, v**3), ceil_log(v, v**3 + 1)),
                (len(decimal) - 1, 3, 4),
            ),
            ((digits(v, 10, len(decimal)), number(decimal, 10)), (decimal, v)),
            ((digits(v * v - 2, v, 3), number((1, 0, 1), v)), ((0, v - 1, v - 2), v * v + 1)),
            (number(digits(v, 2, len(binary)), 2), v),
            ((gamma(v), bounded(v, v + 1)), (binary.zfill(2 * len(binary) - 1), binary)),
            ((reader.gamma(), reader.bounded(v + 1), reader.at_end()), (v, v, True)),
        ]
    )


@dataclass(frozen=True)
class _Cyclic:
    """The index of n symbols of 0, 1, …, sigma - 1, 0, 1, …, in closed form.

    Suffixes that start alike are prefixes of one another, so the shorter comes first.
    """

    n: int
    sigma: int

    def _before(self, a: int) -> int:
        return a * (self.n // self.sigma) + min(a, self.n % self.sigma)

    def ra(self, i: int) -> int:
        return i % self.sigma

    def isa(self, i: int) -> int:
        return self._before(self.ra(i) + 1) - 1 - i // self.sigma

    def sa(self, r: int) -> int:
        a = next(a for a in range(self.sigma) if r < self._before(a + 1))
        return a + (self._before(a + 1) - 1 - r) * self.sigma

    def lce(self, i: int, j: int) -> int:
        return self.n - max(i, j) if self.ra(i) == self.ra(j) else 0


@claim(
    "lzp-step-on-a-huge-word",
    refs=["alg-4", "alg-5", "alg-6", "alg-7"],
    over=around_powers("n", least=8, step=(122, 16, 1)) * one_of("sigma", 3, 120),
)
def lzp_step_on_a_huge_word(n: int, sigma: int) -> Equal:
    """After n symbols that cycle through the alphabet, Algorithms 4 to 7 go on with the cycle."""
    index, R = _Cyclic(n, sigma), (*range(sigma), Copy(0, n - sigma))
    a, other, i = n % sigma, (n + 1) % sigma, 2 * n // 3

    def build(_: object) -> _Cyclic:
        return index

    return all_equal(
        [
            ((ipc(index, i, a), ipc(index, i, other)), (i // sigma, 0)),
            (ipm(index, i, a) in range(i % sigma, i, sigma), i >= sigma),
            (lzp.update(R, a, build), (*range(sigma), Copy(0, n + 1 - sigma))),
            (lzp.update(R, other, build), (*R, other)),
            (lzp.votes(R, range(sigma), build), tuple(int(b == a) for b in range(sigma))),
            (lzp.predict(R, range(sigma), build), a),
        ]
    )


@claim(
    "index-on-a-huge-word",
    refs=["section-d.1.2"],
    over=domain("n = 2^{} + 1", lambda e: [2**e + 1], (20, 66, 130)) * one_of("sigma", 3, 60),
)
def index_on_a_huge_word(n: int, sigma: int) -> Equal:
    """Near the end of a word that cycles through its alphabet, the compressed index is right."""
    R = (*range(sigma), Copy(0, n - sigma))
    index, closed, i, a = CompressedIndex(R), _Cyclic(n, sigma), n - 7 * sigma - 1, n % sigma
    return all_equal(
        [
            ((index.ra(i), index.isa(i), index.sa(i)), (closed.ra(i), closed.isa(i), closed.sa(i))),
            ((index.lce(i, i - sigma), index.ipc(i, a)), (n - i, i // sigma)),
            (index.ipm(i, a), ipm(closed, i, a)),
            (is_greedy_factors(R), True),
        ]
    )


@claim(
    "lzp-step-on-any-answers",
    refs=["alg-6", "alg-7", "eq-74"],
    over=around_powers("v", step=(61, 8, 1)) * one_of("sigma", 2, 120),
)
def lzp_step_on_any_answers(v: int, sigma: int) -> Equal:
    """From 120 entries with numbers up to v, Algorithms 6 and 7 do as the index's answers say.

    The answers are random, and are given only for the last factor. The state is read back from its
    bits, of which it has as many as equation 74 counts.
    """
    random, A = Random(v), range(sigma)
    R: factors.Factors = (0,)
    n, bits = 1, 1 + (sigma - 1).bit_length()
    while len(R) < 120:
        copied, length = len(R) % 3 > 0, random.randint(2, v + 2)
        R += (Copy(random.randrange(n), length) if copied else random.choice(A),)
        bits += (
            2 * entry_length(R[-1]).bit_length() - 1 + ((n if copied else sigma) - 1).bit_length()
        )
        pos, n = n, n + entry_length(R[-1])
    N, source = [random.randint(v, v + 30) for _ in A], random.randrange(pos)
    nothing: Any = id

    def count(_: object, i: int, a: Symbol) -> int:
        return N[cast(int, a)] if i == pos else 0

    grown = lzp.update(R, sigma - 1, nothing, lambda _, i, a: source if i == pos else None)
    return all_equal(
        [
            (grown, (*R[:-1], Copy(source, n - pos + 1))),
            (lzp.votes(R, A, nothing, count), tuple(N)),
            (lzp.predict(R, A, nothing, count), N.index(max(N))),
            ((len(factors.encode(R, A)), factors.decode(factors.encode(R, A), A)), (bits, R)),
        ]
    )


def _ballots(s: dictionaries.State, sigma: int) -> list[int]:
    """Section C.1.3 from the top down: the next symbol of each block that starts as it should."""

    def follows(j: int, idx: int) -> int | None:
        if j == 0:
            return idx
        begun, entry = s.u[j - 1], s.D[j][idx]
        return follows(j - 1, entry[len(begun)]) if entry[: len(begun)] == begun else None

    for j in reversed(range(1, len(s.D))):
        if found := [a for idx in range(len(s.D[j])) if (a := follows(j, idx)) is not None]:
            return found
    return list(range(sigma))


@claim(
    "hdp-step-on-a-huge-word",
    refs=["alg-2", "alg-3", "section-c.1.1", "section-c.1.3"],
    over=one_of(
        "shape",
        (3, 2, 2, 130),
        (4, 3, 3, 45),
        (130, 2, 120, 12),
        (130, 2, 2, 14),
        (120, 110, 120, 2),
    )
    * one_of("offset", -2, -1, 0, 1, 77),
)
def hdp_step_on_a_huge_word(shape: tuple[int, int, int, int], offset: int) -> Equal:
    """After k^h + offset outputs of an automaton, Algorithms 2 and 3 take the defined step.

    The shape is its states, k, its letters and h. The state is read back from its bits.
    """
    states, k, sigma, h = shape
    M, n, A = random_dfa(states, k, sigma), k**h + offset, range(sigma)
    s = hdp_state(M, n, A)
    N = tuple(map(_ballots(s, sigma).count, A))
    return all_equal(
        [
            (hdp.update(s, output(M, digits(n, k, h + 1)), k, A), hdp_state(M, n + 1, A)),
            ((hdp.votes(s, A), hdp.predict(s, k, A)), (N, N.index(max(N)))),
            (dictionaries.decode(dictionaries.encode(s, A), k, A), s),
        ]
    )


@claim(
    "plurality-step-in-a-late-phase",
    refs=["alg-1", "eq-30", "eq-31", "eq-32"],
    over=around_powers("c", step=(61, 8, 1)),
    rests_on=["plurality-twin-on-changes"],
)
def plurality_step_in_a_late_phase(c: int) -> Equal:
    """With a bound c, a history of over 100 symbols or 120 letters, Algorithm 1 takes its step.

    Its vote can be listed only to round 31, and is held to the twin's in round 24.
    """
    random, A, count = Random(c), range(120), named_measure("changes").C
    x = tuple(random.choice(A) for _ in range(126 + c % 2))
    late = "a" * (1 + c % 20) + "b" * (24 - c % 20)
    *_, poll = changes.polls(late)

    def C(u: Word) -> int:
        """Only the words that end as x does are within c."""
        return c + (u[-1] != x[-1])

    s, wide = plurality.State(x, c, 128), plurality.State(x[:3], c, 4)
    l, N = 128 << c % 2, tuple(int(a == x[-1]) for a in A)
    return all_equal(
        [
            (plurality.update(s, x[-1], C), plurality.State((*x, x[-1]), 2 * c, l)),
            (plurality.update(s, 0, lambda _: 3 * c), plurality.State((*x, 0), 3 * c, l)),
            (plurality.update(s, 0, lambda _: c - 1), plurality.State((*x, 0), c, l)),
            (plurality.decode(plurality.encode(s, A), len, A), plurality.State(x, 128, 128)),
            ((plurality.votes(wide, C, A), plurality.plurality(C, A).predict(wide)), (N, x[-1])),
            (plurality.votes_by_definition(wide, C, A), N),
            (
                plurality.votes(plurality.State(tuple(late[:-1]), *poll[:2]), count, "ab"),
                poll.votes,
            ),
        ]
    )
