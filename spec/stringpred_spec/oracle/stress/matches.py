"""Strains for LZ77 and LZP: suffix automata, trees and arrays, and chains of candidates."""

from collections.abc import Iterator, Sequence
from itertools import product

from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle.samples import Dice, classics, periodic
from stringpred_spec.oracle.stress.collisions import Pair, colliding_pairs
from stringpred_spec.oracle.stress.strain import Strain, wide_fields


class _Text:
    """A word being written. The symbols from `unused` up are kept for `ask`."""

    def __init__(self, word: list[int], unused: int) -> None:
        self.word, self._unused, self._asks = word, unused, list[int]()

    def ask(self, context: list[int], then: int) -> None:
        """A new symbol is a factor of its own, so the next one starts with the context."""
        self.word += [self._unused, *context, then]
        self._unused += 1
        self._asks.append(len(self.word) - 1)

    def strain(self, target: str, twins: Sequence[int] = ()) -> Strain:
        return Strain(target, self.word, tuple(self._asks), tuple(twins))


def _context(length: int, first: int = 2) -> list[int]:
    """It cannot overlap itself."""
    return [first] + [first + 1] * (length - 1)


def _poll(length: int, counts: Sequence[int], split: bool = False) -> Strain:
    """For each count N, a vote of N to N - 1, and then one of N + 1 to N the other way.

    With `split`, one symbol always comes before the context, until the first vote. So that is where
    the state that holds the counts is cloned.
    """
    context, text, had = _context(length), _Text([], 5), 0
    for i, N in enumerate(counts):
        leader, other = ([4] * split + context + [a] for a in (i % 2, 1 - i % 2))
        text.word += leader * (N - had) + other * (N - 1 - had)
        text.ask(context, other[-1])
        text.word += other
        text.ask(context, leader[-1])
        had = N + 1
    return text.strain("split-count" if split else "close-count")


def _late_split(position: int) -> Strain:
    """A state must split, though its length and its clone's are equal modulo `position`."""
    text = _Text([*classics(position - 1)[0], 2, 3, 4, *[5, 3, 6] * 2], 7)
    text.ask([2, 3], 6)
    return text.strain("split-count")


def _fan(width: int, winner: int, length: int) -> Strain:
    """So many symbols follow a context, whose state then splits. After the vote, each edge is used.

    Where one is missing the factor ends early, and its last symbol alone predicts `decoy`.
    """
    decoy, before, context = width, width + 1, _context(length, width + 2)
    text = _Text([b for a in range(width) for b in (a, decoy, a, decoy)], width + 4)
    text.word += [b for a in (*range(width), winner) for b in (before, *context, a)]
    text.ask(context, decoy)
    text.ask(context, winner)
    text.word += [b for a in range(width)[:: -1 - width // 300] for b in (*context, a)]
    return text.strain("fan-out")


def _crowd(length: int, count: int) -> Strain:
    """The only long matches are the oldest and the newest of many that start alike."""
    start = _context(length)
    text = _Text([*start, 0, 4, *[*start, 1] * count, *start, 4, 0, 0, 1, 0, 1, 4, 1, 4, 1], 5)
    text.ask([*start, 0], 4)
    text.ask([*start, 4], 0)
    return text.strain("crowded-match")


def _deep(length: int) -> Strain:
    """One voter, and four that would outvote it but for their first or their last symbol."""
    w = [2, *classics(length - 1)[0]]
    text = _Text([*w, 4] + [5, *w[1:], 3] * 2 + [*w[:-1], 5, 3] * 2, 6)
    text.ask(w, 4)
    return text.strain("deep-context", [i * (length + 1) for i in range(5)])


def _unbroken(length: int) -> Strain:
    """One factor, wherever it is cut, tells more than the few symbols after the cut do."""
    period = Dice(length).word(min(length // 4, 1000), 2)
    return Strain("deep-context", periodic(period, len(period) + length + 40))


def _far(distance: int) -> Strain:
    """The only voter is at the very start."""
    w = [2, 3, 2, 2, 3, 3, 2, 3]
    text = _Text([*w, 4, *classics(distance)[1], *[*w[1:], 5] * 2], 6)
    text.ask(w, 4)
    return text.strain("window", [0, len(text.word) - len(w) - 1])


def _recall(n: int) -> Strain:
    """A random word, and then pieces from all over it, most of which have one voter."""
    dice = Dice(n)
    x = dice.word(n, 4)
    return Strain("recall", x + [a for i in dice.word(n // 24, n) for a in x[i : i + 24]])


def _look_alikes(target: str, pair: Pair) -> Iterator[Strain]:
    """The runs around the pair let a search by doubling, or by bisection, step over it."""
    (x, y), n, top = pair, len(pair[0]), max(pair[0] + pair[1]) + 1
    before, after = [top] * n, [top + 1] * (2 * n)
    yield Strain(target, before + x + after + before + y + after, twins=(0, 4 * n))
    if target == "thue-morse-hash":
        yield Strain(target, x + before + y + before, twins=(0, 2 * n))
        text = _Text([2, *x, 4] + [2, *y, 3] * 2, 5)
        text.ask([2, *x], 4)
        yield text.strain(target, (0, n + 2))


def strains(profile: Profile) -> Iterator[Strain]:
    """In no order."""
    polls = [(1, 9), (2, 8), (1, 12), (5, 12), (40, 8), (1, 16), (1, 17), (4, 16)]
    for length, bits in polls[: profile.pick((6, 8, 8))]:
        yield _poll(length, [2**m for m in range(2, bits + 1)])
    for length, bits in ((1, 4), (3, 4), (1, 8), (3, 8), (2, 12), (1, 16)):
        yield _poll(length, [2**bits + 3], split=True)
    yield from (_late_split(2**bits) for bits in (8, 10, 12, 15, 16))
    for width in (5, 9, 17, 33, 65, 129, 250, 258, 1100, 2400)[: profile.pick((9, 10, 10))]:
        for winner, length in ((0, 1), (width // 2, 2), (width - 1, 1), (width - 1, 9)):
            yield _fan(width, winner, length)
    crowds = [*product((1, 4, 8), (20, 300, 5000)), (32, 1100), (3, 66_000), (8, 66_000)]
    yield from (_crowd(*crowd) for crowd in crowds[: profile.pick((11, 12, 12))])
    for length in (9, 40, 140, 300, 600, 1100, 4200, 11_000, 66_000, 140_000):
        if length < profile.pick((10**5, 10**6, 10**6)):
            yield _deep(length)
    yield from (_unbroken(2**m) for m in (6, 8, 10, 12, 15, 16, 18, 20)[: profile.pick((6, 8, 8))])
    yield from (_far(2**m) for m in (7, 10, 11, 13, 15, 18, 20)[: profile.pick((6, 7, 7))])
    yield from map(_recall, (300, 2000, 20_000, 100_000, 300_000)[: profile.pick((4, 5, 5))])
    yield from wide_fields()
    for target, pair in colliding_pairs(profile):
        yield from _look_alikes(target, pair)
