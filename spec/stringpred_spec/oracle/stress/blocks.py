"""Strains for k-LZ77 and HDP: dictionaries, tries and hashes of aligned blocks.

A level votes only while the block above it has no version. So each vote here is asked in a block
whose elder sibling has never been a first child before.
"""

from collections.abc import Iterator
from functools import cache
from itertools import chain, islice, product
from math import isqrt

from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle.samples import Dice
from stringpred_spec.oracle.stress.collisions import Pair, colliding_pairs, thue_morse_pair
from stringpred_spec.oracle.stress.strain import Strain, wide_fields


def _pool(dice: Dice, count: int, length: int, sigma: int) -> list[list[int]]:
    """So many different words, or all that there are."""
    words: dict[tuple[int, ...], None] = {}
    while len(words) < min(count, sigma**length):
        words[tuple(dice.word(length, sigma))] = None
    return list(map(list, words))


def _seesaw(
    target: str, k: int, size: int, depth: int, width: int, rounds: int, sigma: int = 32
) -> Strain:
    """In each round, each of `width` symbols gets one new block, which has it at this depth.

    So the first block of a round takes the lead by one, and any block that was ever lost or counted
    twice shows. Now and then old blocks come again, which must not count. k divides `width`. The
    rest of a block is two pieces from small pools, which keeps wide ties off the lower levels.
    """
    dice, rest = Dice(size + depth + width + rounds), size - depth - 1
    prefix = dice.word(depth, sigma)
    heads = _pool(dice, isqrt(4 * rounds), rest // 2, sigma)
    tails = _pool(dice, 4 * rounds // len(heads), rest - rest // 2, sigma)
    x, asks, used = list[int](), [], set[tuple[int, int]]()
    for r in range(rounds):
        leader = (0, width - 1, 0, width // 2)[r] if r < 4 else dice.below(width)
        asks.append(len(x) + size + depth)
        for a in chain(range(leader, width), range(leader)):
            while (a, i := dice.below(len(heads) * len(tails))) in used:
                pass
            used.add((a, i))
            x += [*prefix, a, *heads[i % len(heads)], *tails[i // len(heads)]]
        for i in dice.word(k * (r % 16 == 15), len(x) // size):
            x += x[i * size : (i + 1) * size]
    return Strain(target, x, tuple(asks), k=k)


@cache
def birthday() -> Strain:
    """200,000 blocks on one level. A random hash of 32 bits loses 4.7 of them on average."""
    return _seesaw("birthday", 2, 8, 0, 16, 12_500)


def _packed(k: int, size: int, count: int) -> Strain:
    """Number `count` blocks. One level up, (…, 1, 1) packs like (…, 0, M + 1) or (…, M + 1, 0).

    That is so if the field ends at M. All M are tried if they are few, and else the round ones.
    """
    base = next(b for b in range(2, count) if b**size >= count)
    named = list(islice(product(range(base), repeat=size), count))
    named.insert(1, (base,) * size)
    ends = [b**e + d for b, e, d in product((2, 10), range(2, 20), range(3)) if b**e + d < count]
    zeros, wide = [0] * (k - 2), range(2, count) if k * count < 3000 else ends
    probes = [[*zeros, *last] for i in wide for last in ((0, i), (i, 0))]
    ids = [*zeros, 0, *range(1, count)]
    ids += [0] * (-len(ids) % k) + [i for probe in probes + probes[::-1] for i in probe]
    ids += [0] * (-len(ids) % k**2) + [*zeros, 1, 1] * 2
    x = [a for i in ids for a in named[i]]
    return Strain("packed-key", x, (len(x) - size,), k=k)


def _ballot(target: str, blocks: list[list[int]], depth: int, k: int) -> Strain:
    """The blocks, of which the last has been no first child, and then a vote at this depth."""
    blocks = blocks + blocks[-1:] * (len(blocks) % k == 0)
    x = [*chain(*blocks), *blocks[-1][: depth + 1]]
    return Strain(target, x, (len(x) - 1,), k=k)


def _outnumbered(k: int, size: int, depth: int) -> Strain:
    """Two blocks vote for 1. One votes for 0, and occurs three times."""
    half = (size - depth) // k
    starts = [1] * half, [0], [1] * half + [0] + [1] * (half - 1)
    x, z, y = ([2] * depth + start + [0] * (size - depth - len(start)) for start in starts)
    return _ballot("distinct-blocks", [x, z, y, z, z], depth, k)


def _look_alikes(target: str, pair: Pair, k: int = 2) -> Strain:
    """Where the two part, the second wins 2 to 1 to 1, between a lesser symbol and a greater."""
    x, y = sorted(pair)
    depth = next(i for i in range(len(x)) if x[i] != y[i])
    padding = [max(x + y) + 1] * (len(x) - depth - 1)
    ally, rival = ([*x[:depth], y[depth] + d, *padding] for d in (0, 1))
    return _ballot(target, [x, rival, y, ally, ally], depth, k)


def _one_difference(k: int, size: int) -> Iterator[Strain]:
    x = Dice(size).blocky(size, 2, k)
    for i in (0, size // 2 + 1, size - 2) if size < 5000 else (size // 2 + 1,):
        yield _look_alikes("one-difference", (x, [*x[:i], 1 - x[i], *x[i + 1 :]]), k)


def _top_level(size: int, a: int) -> Strain:
    """A block of this size decides, where its two halves would tie."""
    x = [a] * (size // 2) + [1 - a] * (size // 2)
    return Strain("top-level", x + x[: size // 2 + 1], (size + size // 2,))


def _seesaws(profile: Profile) -> Iterator[Strain]:
    shapes = [(2, 4, 0, 2, 280), (2, 8, 4, 2, 280), (3, 9, 3, 3, 280), (4, 16, 5, 4, 280)]
    shapes += [(10, 10, 1, 10, 280), (2, 64, 37, 2, 280), (2, 128, 64, 2, 280), (2, 512, 9, 2, 40)]
    shapes += [(2, 4, 0, 2, 4200), (2, 8, 4, 2, 4200)]
    yield from (_seesaw("close-count", *shape) for shape in shapes)
    yield _seesaw("close-count", 2, 4, 0, 2, 65_560, 128)
    for width in (6, 10, 18, 34, 66, 130, 256, 258, 1100)[: profile.pick((8, 9, 9))]:
        for size, depth in ((2, 0), (4, 1), (16, 9)):
            yield _seesaw("fan-out", 2, size, depth, width, 5, max(32, width))
    yield from (_seesaw("birthday", 2, 8, 0, 16, rounds) for rounds in (38, 1000))
    yield birthday()
    if profile != Profile.QUICK:
        yield _seesaw("close-count", 2, 8, 4, 2, 65_560, 128)
        yield _seesaw("close-count", 2, 4, 0, 2, 131_100, 128)
        yield _seesaw("birthday", 3, 9, 0, 15, 14_000)


def strains(profile: Profile) -> Iterator[Strain]:
    """In no order."""
    yield from _seesaws(profile)
    yield from wide_fields()
    packings = [(2, 2, 40), (2, 2, 270), (2, 4, 1100), (3, 3, 1100), (4, 4, 270), (5, 5, 4200)]
    packings += [(8, 8, 270), (16, 16, 40), (2, 4, 66_000), (4, 4, 66_000), (2, 4, 270_000)]
    yield from (_packed(*packing) for packing in packings[: profile.pick((10, 11, 11))])
    for k, m in product((2, 3, 4, 5, 10, 16, 100), range(1, 19)):
        size = k**m
        if 2 * k <= size <= (profile.pick((2**16, 2**18, 2**18)) if k == 2 else 10_000):
            yield _outnumbered(k, size, 0)
        if 8 * k <= size <= profile.pick((2**12, 2**16, 2**16)):
            yield _outnumbered(k, size, size // 2)
        if 8 <= size <= profile.pick((1100, 5000, 5000)) or (k, m) in ((2, 12), (2, 15)):
            yield from _one_difference(k, size)
    for m, a in product((8, 11, 17, 20, 21)[: profile.pick((3, 4, 5))], (0, 1)):
        yield _top_level(2**m, a)
    yield from (_look_alikes(target, pair) for target, pair in colliding_pairs(profile))
    for k, n, size in ((3, 128, 3**5), (3, 2048, 3**7), (4, 1024, 4**5), (10, 2048, 10**4)):
        x, y = (half + [0] * (size - n) for half in thue_morse_pair(n))
        yield _look_alikes("thue-morse-hash", (x, y), k)
