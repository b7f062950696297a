"""Requests for the ops that take a word, each with the name of the fault that it aims at."""

from collections.abc import Iterator
from itertools import product
from typing import TypeAlias

from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle.requests import MEASURES, OPS
from stringpred_spec.oracle.samples import Dice, all_words, classics, periodic
from stringpred_spec.oracle.stress import strains
from stringpred_spec.oracle.wire import Message

Aimed: TypeAlias = Iterator[tuple[str, Message]]
_Words: TypeAlias = Iterator[tuple[str, list[int], int, int]]  # target, word, sigma, k

WIDE_SYMBOLS = (128, 255, 256, 2**15, 2**16, 2**31 - 2, 2**31, 2**32, 2**53, 2**64)
"""The symbols at which a machine type runs out."""


def request_for(op: str, word: list[int], sigma: int, k: int = 2, measure: str = "lzc") -> Message:
    """With those of the parameters that the op takes."""
    values = {"word": word, "sigma": sigma, "k": k, "measure": measure}
    unused = "k" if op == "plurality" and measure != "ac" else None
    return {"op": op, **{key: values[key] for key in OPS[op].takes if key != unused}}


def small_requests(op: str, profile: Profile) -> Iterator[Message]:
    """All short words, shortest first."""
    if op == "plurality":
        longest = {1: 4, 2: profile.pick((6, 8, 8)), 3: profile.pick((3, 4, 5))}
        for x, sigma in all_words(longest):
            yield from (request_for(op, x, sigma, 2, measure) for measure in MEASURES)
            yield request_for(op, x, sigma, 3, "ac")
        return
    binary = profile.pick((8, 10, 12) if op in ("slc", "ac") else (9, 12, 14))
    longest = {1: binary, 2: binary, 3: profile.pick((5, 7, 8)), 4: profile.pick((3, 5, 6))}
    for x, sigma in all_words(longest):
        yield from (request_for(op, x, sigma, k) for k in (2, 3))


def _repetitions(dice: Dice, profile: Profile) -> _Words:
    for n, period in product((12, 40, 300, 1000), ([0], [1], [0, 1], [0, 0, 1], [1, 0, 2, 0, 1])):
        yield "overlap", periodic(period, n), max(2, max(period) + 1), 2
    for n in (6, 16, 127, 400):
        yield "overlap", [0] * n + [1] + [0] * (n + 2) + [1, 0], 2, 2
    for n, k in product((15, 34, 100, 611, 4200), (2, 3)):
        yield from (("structured", x, 2, k) for x in classics(n))
    for i in range(profile.pick((240, 3000, 20_000))):
        n = dice.between(10, 48) if i % 8 else dice.between(49, 600)
        sigma, k = (2, 2, 3, 4, 6)[dice.below(5)], (2, 2, 3, 4, 5)[dice.below(5)]
        x = (dice.word(n, sigma), dice.repetitive(n, sigma), dice.blocky(n, sigma, k))[i % 3]
        yield "random", x, sigma, k
    for i in range(12):
        yield "unused-symbols", [2 * a + 1 for a in dice.repetitive(10 + 3 * i, 2)], 5, 2 + i % 2


def _blocks(dice: Dice, profile: Profile) -> _Words:
    for k in (2, 3, 4, 5, 7, 10, 16):
        sizes = [k**m for m in range(1, 17) if 8 <= k**m <= profile.pick((1100, 5000, 70_000))]
        for size in sizes:
            for n in (size - 1, size, size + 1):
                yield "near-power", dice.blocky(n, 2, k), 2, k
                yield "near-power", [1] * n, 2, k
            block = dice.blocky(size, 2, k)
            for cut in (1, size // 2 + 1, size - 1):
                yield "cut-off-block", block + block[:cut], 2, k
                yield "cut-off-block", block + block[: cut - 1] + [1 - block[cut - 1]], 2, k
    for k in (255, 256, 257):
        block = dice.word(k, 2)
        yield "large-base", block + dice.word(k, 2) + block + block[:9], 2, k
    for k in (1000, 2**16, 2**32 + 2, 2**64 + 2):
        yield "large-base", periodic([0, 1], 12), 2, k


def _alphabets(dice: Dice) -> _Words:
    for a in WIDE_SYMBOLS:
        yield "wide-symbols", [0, a, 0, a, a, 0, a, 0, 0, a, 0, a], a + 1, 2
        if a != 255:
            yield "wide-symbols", [a, a + 1, a, 1, a, a + 1, a, a + 1, 1, a, a], a + 2, 2
    for sigma in (256, 300):
        x = list(range(sigma))
        yield "large-alphabet", x + x[::-1] + x[-50:] + x[:50], sigma, 2
        yield "large-alphabet", dice.repetitive(900, sigma), sigma, 3
        yield "large-alphabet", [a for b in x for a in (sigma - 1, b)] + x[-9:] * 2, sigma, 2


def _many_blocks(count: int, sigma: int) -> list[int]:
    """`count` distinct blocks of four start with 0, and the next with 1. Then their level votes.

    If the numbers of blocks wrap at `count`, the end mistakes that next block for the first.
    """
    tails = product(range(sigma), repeat=3)
    blocks = [(0, *tail) for _, tail in zip(range(count), tails, strict=False)]
    blocks += [(1, 0, 0, 0), blocks[-1]] * 2 + [blocks[0], blocks[-1]]
    return [a for block in blocks for a in block]


def _large_numbers(op: str, dice: Dice, profile: Profile) -> _Words:
    for N in (256, 4096, 2**16):
        yield "long-factor", [0] * (N + 9), 2, 2
        yield "long-factor", [*periodic([0, 1, 1, 0], 2 * N), 1, 1, 0], 2, 2
        mark = [1, 1, 0, 1, 0, 1, 1, 1]
        yield "far-source", mark + [0] * (N + 8) + mark + [0], 2, 2
        yield "far-source", [0] * (N + 8) + mark + [0] * 8 + mark + [0], 2, 2
        if op == "lzp" and N != 4096:
            yield "large-count", [0] * (N + 1) + [1, 0, 0], 2, 2
            yield "large-count", [0] * N + [0, 1] * (N + 1) + [2, 0, 0], 3, 2
    if op in ("hdp", "klz77"):
        yield "large-count", _many_blocks(2**8, 7), 7, 2
        yield "large-count", _many_blocks(2**16, 41), 41, 2
    if op != "hdp":
        yield "many-factors", dice.word(140_000, 256), 256, 2
    if op in ("lz77", "klz77"):
        yield "large-alphabet", [*range(66_000), 0, 1, 2**16, 2**16 + 1], 66_000, 2
    for n in (2000, 10_000, 70_000, 300_000, 1_000_000)[: profile.pick((3, 4, 5))]:
        x = dice.word(n - 64, 2)
        yield "far-source", x + x[:64], 2, 2
        yield "random", dice.repetitive(n, 4), 4, 3
        yield "structured", classics(n)[n // 10_000 % 2], 2, 2


def _hard_measures(op: str, dice: Dice, profile: Profile) -> Aimed:
    """These take exponential time, so the words stay short."""
    if op == "plurality":
        for measure, n in product(MEASURES, (8, profile.pick((10, 12, 16)))):
            words = [*classics(n), [1] * n]
            words += [dice.repetitive(n, 2) for _ in range(profile.pick((1, 4, 10)))]
            for x in words if n == 8 or measure == "lzc" or profile != Profile.QUICK else words[:1]:
                yield "structured", request_for(op, x, 2, 2, measure)
        return
    for i in range(profile.pick((90, 600, 3000))):
        n = dice.between(9, 12 if i % 3 else profile.pick((24, 32, 36)))
        sigma, k = 2 + dice.below(2), 2 + dice.below(3)
        x = dice.repetitive(n, sigma) if i % 2 else dice.blocky(n, sigma, k)
        yield "random", request_for(op, x, sigma, k)
    for n, k in product((9, 10, 12, 15, 16, 17, 26, 27, 28, 32), (2, 3)):
        for x in (*classics(n), [0] * n, [0] * (n - 2) + [1, 0]):
            yield "structured", request_for(op, x, 2, k)
    for a in WIDE_SYMBOLS:
        yield "wide-symbols", request_for(op, [0, a, a, 0, a, 0, 0, a], a + 1)


def aimed_requests(op: str, profile: Profile) -> Aimed:
    """Everything past the exhaustive part, in no order."""
    if op in ("plurality", "slc", "ac"):
        yield from _hard_measures(op, Dice(0), profile)
        return
    families = [_repetitions(Dice(1), profile), _alphabets(Dice(2))]
    families += [_large_numbers(op, Dice(3), profile)]
    if "k" in OPS[op].takes:
        families.append(_blocks(Dice(4), profile))
    else:
        powers = [2**m + d for m in range(4, 13) for d in (-1, 0, 1)]
        families.append(("near-power", Dice(n).repetitive(n, 2), 2, 2) for n in powers)
    for family in families:
        yield from ((target, request_for(op, x, sigma, k)) for target, x, sigma, k in family)
    for strain in strains(op, profile):
        yield strain.target, request_for(op, strain.word, max(strain.word) + 1, strain.k)
