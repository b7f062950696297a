"""Requests for `index` and `lzp_step`, which take a word as its list of factors."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

from stringpred.factors import Copy, Entry, Factors, representations, word_length
from stringpred.lz77 import lz77, lz77_type_factorizations
from stringpred_spec.engines import fast
from stringpred_spec.engines.huge_words import fibonacci_factors, thue_morse_factors
from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle.requests import write_factors
from stringpred_spec.oracle.samples import Dice, all_words, classics
from stringpred_spec.oracle.stress import Strain, strains
from stringpred_spec.oracle.wire import Message
from stringpred_spec.oracle.word_cases import WIDE_SYMBOLS, Aimed

_Queries = list[Any]


def _index(R: Factors, queries: _Queries) -> Message:
    return {"op": "index", "factors": write_factors(R), "queries": queries}


def _step(R: Factors, sigma: int, a: int) -> Message:
    return {"op": "lzp_step", "factors": write_factors(R), "sigma": sigma, "symbol": a}


def _factors(x: list[int]) -> Factors:
    return fast.lz77_factors(x, compiled=len(x) > 50_000)


def all_queries(n: int, symbols: list[int]) -> _Queries:
    """Everything that can be asked about a word of length n."""
    queries: _Queries = [[kind, i] for kind in ("ra", "sa", "isa") for i in range(n)]
    queries += [["lce", i, j] for i in range(n) for j in range(n)]
    return queries + [[kind, i, a] for kind in ("ipc", "ipm") for i in range(n) for a in symbols]


def small_requests(op: str, profile: Profile) -> Iterator[Message]:
    """All short words, shortest first, with the leftmost and with the rightmost sources."""
    if op == "index":
        longest = {1: 4, 2: profile.pick((5, 7, 8)), 3: profile.pick((3, 4, 5))}
    else:
        longest = {1: 4, 2: profile.pick((7, 9, 11)), 3: profile.pick((4, 5, 6))}
    for x, sigma in all_words(longest):
        for lengths in lz77_type_factorizations(x) if op == "index" else [lz77(x)]:
            choices = list(representations(x, lengths))
            for R in (choices[0], choices[-1]):
                if op == "lzp_step":
                    yield from (_step(R, sigma, a) for a in range(sigma))
                elif R:
                    yield _index(R, all_queries(len(x), list(range(sigma))))


def _some_queries(dice: Dice, n: int, sigma: int) -> _Queries:
    queries: _Queries = []
    for i in (0, n - 1, *(dice.below(n) for _ in range(4))):
        queries += [["ra", i], ["sa", i], ["isa", i], ["lce", i, dice.below(n)], ["lce", i, i]]
    for i in (0, n - 1, *(max(0, n - 2**m) for m in (1, 2, 3, 5))):
        a = dice.below(sigma)
        queries += [["ipc", i, a], ["ipm", i, a]]
    return queries


def _any_factors(dice: Dice, n: int, sigma: int) -> Factors:
    """Seldom greedy, with copies that overlap and copies of copies."""
    R: list[Entry] = [dice.below(sigma)]
    while (start := word_length(tuple(R))) < n:
        length = min(n - start, dice.between(1, 2 + (2 * start >> dice.below(5))))
        R.append(Copy(dice.below(start), length) if length > 1 else dice.below(sigma))
        R += dice.word(min(n - start - length, dice.below(2)), sigma)
    return tuple(R)


def _moderate(op: str, dice: Dice, profile: Profile) -> Aimed:
    words = [("structured", x, 2) for n in (13, 34, 100, 1000, 4095) for x in classics(n)]
    words += [("overlap", [0] * n + [1] + [0] * (n - 1), 2) for n in (5, 257, 2000)]
    words += [("large-count", [0] * (N + 1) + [1, 0], 2) for N in (2**8, 2**16)]
    words += [("far-source", [1, 1, 0, 1] + [0] * N + [1, 1], 2) for N in (2**8, 2**16)]
    words += [("wide-symbols", [0, a, 0, a, a, 1, a, a, 0], a + 1) for a in WIDE_SYMBOLS]
    words += [("large-alphabet", [*range(300), *range(250, 290), 3, 4, 256], 300)]
    words += [("many-factors", dice.word(n, 2), 2) for n in (3000, 70_000)]
    for i in range(profile.pick((80, 800, 5000))):
        n, sigma = dice.between(8, 40 if i % 4 else 1500), dice.between(2, 4)
        words.append(("random", dice.repetitive(n, sigma), sigma))
        if op == "index":
            yield "not-greedy", _index(_any_factors(dice, n, sigma), _some_queries(dice, n, sigma))
    for target, x, sigma in words:
        R = _factors(x)
        if op == "lzp_step":
            yield from ((target, _step(R, sigma, a)) for a in (0, 1, sigma - 1))
        elif len(x) < 14:
            yield target, _index(R, all_queries(len(x), sorted(set(x))))
        else:
            yield target, _index(R, _some_queries(dice, len(x), sigma))


def _huge_queries(N: int) -> Iterator[Message]:
    """Answers just past N are odd where they can be, so that a float cannot hold them."""
    n = 2 * N + 7
    yield _index(
        (0, Copy(0, N + 2), 1, Copy(0, N + 3)),
        [
            *(["ra", i] for i in (3, N + 2, N + 3, N + 4)),
            *(["lce", 0, 2], ["lce", 0, N + 4], ["lce", N + 2, N + 2]),
            *(["isa", N + 1], ["sa", N + 5], ["ipc", n - 2, 0], ["ipm", n - 2, 1]),
        ],
    )
    n = 3 * N + 8
    yield _index(
        (0, 1, 1, Copy(0, n - 3)),
        [["ra", N + 1], ["ra", n - 1], ["lce", 1, 4], ["ipc", n - 1, 0], ["ipm", n - 1, 0]],
    )


def _huge_steps(N: int) -> Iterator[Message]:
    yield _step((0, Copy(0, N)), 2, 0)
    yield _step((0, Copy(0, N + 1), 1, Copy(N + 1, 5)), 2, 1)
    yield _step((0, Copy(0, N), 1, 0), 2, 1)  # N votes to 1
    yield _step((0, Copy(0, N), 1, Copy(N, 2 * N), 2, 0), 3, 2)  # N votes to N + 1
    yield from (_step((0, Copy(0, N), 1, Copy(0, N)), 2, a) for a in (0, 1))  # a tie


def _huge(op: str, profile: Profile) -> Aimed:
    for bits in (24, 32, 53, 64):
        target = f"past-2^{bits}"
        requests = _huge_queries(2**bits) if op == "index" else _huge_steps(2**bits)
        yield from ((target, request) for request in requests)
    families = (fibonacci_factors, thue_morse_factors)
    for bits, family in list(product((32, 53), families))[: profile.pick((1, 3, 4))]:
        n = 2**bits + 2 ** (bits - 2) + 1
        R, target = family(n), f"past-2^{bits}"
        if op == "lzp_step":
            yield from ((target, _step(R, 2, a)) for a in (0, 1))
        else:
            queries: _Queries = [["ra", n - 2], ["lce", 0, word_length(R[:-2])], ["isa", n // 3]]
            yield target, _index(R, [*queries, ["sa", n - 5], ["ipc", n - 5, 0], ["ipm", n - 9, 0]])


def _strained_queries(strain: Strain) -> Iterator[Message]:
    """The votes as counts of patterns, and the order of the stretches that look alike."""
    if not strain.asks and not strain.twins:
        return
    x = strain.word[: max(strain.asks, default=None)]
    R = _factors(x)
    queries: _Queries = [["lce", i, j] for i, j in combinations(strain.twins, 2)]
    queries += [["isa", i] for i in strain.twins]
    if strain.asks:
        i, symbols = word_length(R[:-1]), sorted({*range(5), strain.word[len(x)]})
        queries += [[kind, i, a] for kind in ("ipc", "ipm") for a in symbols]
    yield _index(R, queries)


def _strained_steps(strain: Strain) -> Iterator[Message]:
    x = strain.word
    for t in strain.asks[-2:]:
        yield _step(_factors(x[:t]), max(x) + 1, x[t])


def aimed_requests(op: str, profile: Profile) -> Aimed:
    """Everything past the exhaustive part, in no order."""
    yield from _moderate(op, Dice(5), profile)
    yield from _huge(op, profile)
    ask = _strained_queries if op == "index" else _strained_steps
    for strain in strains(op, profile):
        if len(strain.word) <= profile.pick((270_000, 10**6, 10**6)):
            yield from ((strain.target, request) for request in ask(strain))
