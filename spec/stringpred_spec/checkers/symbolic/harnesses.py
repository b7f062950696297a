"""For each claim in CrossHair's reach: what it says, on symbols that are unknown integers.

A claim's own function takes a str. A harness calls the same shipped functions on a tuple of fixed
length, and holds them to the definitions that their contracts use. Nothing here hashes a symbol
or takes a float, since either would make CrossHair try integers one by one.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from typing import Any, TypeAlias

from stringpred import hdp, lzp
from stringpred.aligned_lz77 import aligned_lz77, is_greedy_aligned
from stringpred.automata import digits
from stringpred.automata.numerals import number
from stringpred.dictionaries import history
from stringpred.factors import representations
from stringpred.index import NaiveIndex, ipc, ipm, pattern_range
from stringpred.index.patterns import pattern_matches, rank
from stringpred.lz77 import is_greedy_lz77, lz77, lzc
from stringpred.protocol import winners, worst_mistakes
from stringpred.slp import SLP, Nonterminal, binarise, is_binary, size, truncate, value
from stringpred_spec.language.domains import Case
from stringpred_spec.language.domains.machines import all_slps
from stringpred_spec.language.outcomes import assume
from stringpred_spec.language.profiles import Sizes

Unknowns: TypeAlias = tuple[int, ...]


@dataclass(frozen=True)
class Question:
    """Does it hold for all values of the unknowns? If not, `case` says where the claim fails."""

    unknowns: int
    holds: Callable[[Unknowns], object]
    case: Callable[[Unknowns], Case]


@dataclass(frozen=True)
class Harness:
    """`questions(size)` covers the scope, in which `{}` stands for the size. Size 0 is not run."""

    scope: str
    up_to: Sizes
    questions: Callable[[int], Iterable[Question]]


def _spelled(v: Sequence[int]) -> str:
    """Letters that are ordered as the integers are."""
    return "".join(chr(ord("a") + sorted(set(v)).index(a)) for a in v)


def _words(
    holds: Callable[..., object], least: int = 0, extra: int = 0, bases: Sequence[int] = ()
) -> Callable[[int], Iterator[Question]]:
    """Ask `holds(x, *symbols)` or `holds(x, k, *symbols)`, with `extra` more unknown symbols."""

    def question(n: int, *k: int) -> Question:
        return Question(
            n + extra, lambda v: holds(v[:n], *k, *v[n:]), lambda v: (_spelled(v[:n]), *k)
        )

    ks: list[tuple[int, ...]] = [(k,) for k in bases] or [()]
    return lambda most: (question(n, *k) for n in range(least, most + 1) for k in ks)


def _distinct(symbols: Unknowns) -> Unknowns:
    return tuple(a for t, a in enumerate(symbols) if a not in symbols[:t])


class _Integers(tuple[int, ...]):
    """The alphabet in which each integer is its own index. It cannot be listed."""

    def __contains__(self, a: object) -> bool:
        return True

    def __getitem__(self, idx: Any) -> Any:
        return idx

    def index(self, a: Any, *_: Any) -> Any:
        return a


def _digits_hold(v: Unknowns, k: int, m: int) -> bool:
    (t,) = v
    assume(0 <= t < k**m)
    w = digits(t, k, m)
    return len(w) == m and all(0 <= d < k for d in w) and number(w, k) == t


def _digits(most: int) -> Iterator[Question]:
    def question(k: int, m: int) -> Question:
        return Question(1, partial(_digits_hold, k=k, m=m), lambda v: (*v, k, m))

    return (question(k, m) for m in range(most + 1) for k in range(2, 6))


def _hdp_state(x: Unknowns, k: int, alphabet: Any) -> hdp.State:
    return reduce(partial(hdp.update, k=k, alphabet=alphabet), x, hdp.State())


def _algorithm_2(x: Unknowns, k: int) -> bool:
    alphabet: Any = _Integers()
    s = _hdp_state(x, k, alphabet)
    return (
        history(s, alphabet) == x
        and hdp.holds_distinct_blocks(s, k, alphabet)
        and tuple(len(buffer) for buffer in reversed(s.u)) == digits(len(x), k, len(s.u))
    )


def _algorithm_3(x: Unknowns, k: int) -> bool:
    alphabet: Any = (*_distinct(x), "a symbol that x lacks")
    s, N = _hdp_state(x, k, alphabet), hdp.votes_by_definition(x, k, alphabet)
    return hdp.votes(s, alphabet) == N and hdp.predict(s, k, alphabet) == winners(N, alphabet)[0]


def _algorithm_4(x: Unknowns, a: int) -> bool:
    index = NaiveIndex(x)
    for i in range(len(x)):
        ranks, found = (
            sorted(rank(x, j) for j in pattern_matches(x, i, a)),
            pattern_range(index, i, a),
        )
        if (ranks or None) != (found and list(range(found[0], found[1] + 1))):
            return False
    return True


def _algorithm_5(x: Unknowns, a: int) -> bool:
    index = NaiveIndex(x)
    for i in range(len(x)):
        matches, j = pattern_matches(x, i, a), ipm(index, i, a)
        if ipc(index, i, a) != len(matches) or not (j in matches if matches else j is None):
            return False
    return True


def _algorithm_6(x: Unknowns, a: int) -> bool:
    allowed = list(representations((*x, a), lz77((*x, a))))
    return all(lzp.update(R, a) in allowed for R in representations(x, lz77(x)))


def _algorithm_7(x: Unknowns, *alphabet: int) -> bool:
    R, N = next(representations(x, lz77(x))), lzp.votes_by_definition(x, alphabet)
    return lzp.votes(R, alphabet) == N and lzp.predict(R, alphabet) == winners(N, alphabet)[0]


def _equation_84(x: Unknowns, spare: int) -> bool:
    """No predictor errs more than n times, and no prefix has more factors than the word."""
    for t in range(1, len(x) + 1):
        assume((2 * len(x)) ** lzc(x[:t]) < 2 ** len(x))
    M = worst_mistakes(lzp.lzp(_distinct((*x, spare))), x)
    return bool(2**M <= (2 * len(x)) ** lzc(x))


def _with_terminals(shape: SLP, symbols: Iterable[Any]) -> SLP:
    """The same rules, with the next symbol at each place of a terminal."""
    supply = iter(symbols)
    rules = {
        q: tuple(r if isinstance(r, Nonterminal) else next(supply) for r in rule)
        for q, rule in shape.rules.items()
    }
    return SLP(rules, shape.root)


def _programs(holds: Callable[[SLP, int], object]) -> Callable[[int], Iterator[Question]]:
    """Ask `holds(P, n)`. The shape of P is fixed; its terminals and n are unknown."""

    def question(shape: SLP) -> Question:
        return Question(
            size(shape) + 1,
            lambda v: holds(_with_terminals(shape, v), v[-1]),
            lambda v: (_with_terminals(shape, _spelled(v[:-1])),),
        )

    return lambda most: (
        question(shape)
        for edges in range(2, most + 1)
        for shape in all_slps(edges)
        if "b" not in value(shape)
    )


def _binarisation(P: SLP, _: int) -> bool:
    B = binarise(P)
    edges = sum(2 * (len(rule) - 1) for rule in P.rules.values())
    return is_binary(B) and (B.root, value(B), size(B)) == (P.root, value(P), edges)


def _truncation(P: SLP, n: int) -> bool:
    y = value(P)
    assume(0 <= n <= len(y))
    T = truncate(P, n)
    return value(T) == y[:n] and size(T) <= 2 * size(P)


_WORDS = "words of length up to {} over all integers"
_PROGRAMS = "SLPs with up to {} edges, any integers as terminals"

HARNESSES = {
    "digits-correct": Harness("every t of up to {} digits, in bases 2 to 5", (0, 5, 7), _digits),
    "lz77-is-greedy": Harness(_WORDS, (0, 6, 7), _words(lambda x: is_greedy_lz77(x, lz77(x)))),
    "aligned-lz77-is-greedy": Harness(
        f"{_WORDS}, in bases 2 and 3",
        (0, 5, 7),
        _words(lambda x, k: is_greedy_aligned(x, k, aligned_lz77(x, k)), bases=(2, 3)),
    ),
    "hdp-update-correct": Harness(
        f"{_WORDS}, in bases 2 to 4", (0, 9, 11), _words(_algorithm_2, bases=(2, 3, 4))
    ),
    "hdp-predict-correct": Harness(
        f"{_WORDS}, in bases 2 and 3; the alphabet is their symbols as they come, and one more",
        (0, 5, 7),
        _words(_algorithm_3, bases=(2, 3)),
    ),
    "pattern-range-correct": Harness(
        f"{_WORDS}, every i and a", (0, 4, 5), _words(_algorithm_4, least=1, extra=1)
    ),
    "ipc-ipm-correct": Harness(
        f"{_WORDS}, every i and a", (0, 4, 5), _words(_algorithm_5, least=1, extra=1)
    ),
    "lzp-update-correct": Harness(
        f"{_WORDS}, every list R and next symbol", (0, 4, 5), _words(_algorithm_6, extra=1)
    ),
    "lzp-predict-correct": Harness(
        f"{_WORDS}, with any 3 as the alphabet", (0, 3, 4), _words(_algorithm_7, extra=3)
    ),
    "lzp-mistake-bound": Harness(
        f"{_WORDS} whose bound is less than their length, with any one more symbol",
        (0, 10, 16),
        _words(_equation_84, least=1, extra=1),
    ),
    "binarisation-bound": Harness(_PROGRAMS, (0, 6, 8), _programs(_binarisation)),
    "truncation-bound": Harness(f"{_PROGRAMS}, every prefix", (0, 5, 7), _programs(_truncation)),
}
