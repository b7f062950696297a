"""Long words: simple ones, on which a bound is below its trivial rival, and large ones.

Each is a str that prints as its recipe, so a case stays short and can be replayed.

>>> x = Repeated("aab", 1000)
>>> x, len(x), x[:7]
(Repeated(u='aab', n=1000), 1000, 'aabaaba')
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import product
from random import Random
from typing import Self

from stringpred.arithmetic import ceil_log
from stringpred.automata import DFA
from stringpred.prefixes import require_prefix_length
from stringpred_spec.language.domains.base import Case, Domain, domain, joint_domain
from stringpred_spec.language.domains.machines import all_dfas
from stringpred_spec.language.profiles import Sizes


@dataclass(frozen=True, eq=False)
class Repeated(str):
    """The first n symbols of u u u …"""

    u: str
    n: int

    def __new__(cls, u: str, n: int) -> Self:
        require_prefix_length(n)
        return super().__new__(cls, (u * (n // len(u) + 1))[:n])


@dataclass(frozen=True, eq=False)
class Outputs(str):
    """The first n outputs of M, from the fewest digits."""

    M: DFA
    n: int

    def __new__(cls, M: DFA, n: int) -> Self:
        require_prefix_length(n)
        w = [str(a) for a in M.tau]
        for _ in range(ceil_log(M.k, n)):
            w = ["".join(w[p] for p in row)[:n] for row in M.delta]
        return super().__new__(cls, w[M.q0][:n])


@dataclass(frozen=True, eq=False)
class Changing(str):
    """The n symbols that start from a, and change between a and b at these places."""

    places: tuple[int, ...]
    n: int

    def __new__(cls, places: tuple[int, ...], n: int) -> Self:
        require_prefix_length(n)
        return super().__new__(
            cls, "".join("ab"[sum(p <= t for p in places) % 2] for t in range(n))
        )


@dataclass(frozen=True, eq=False)
class Pasted(str):
    """The alphabet, seeded copies of up to `longest` to length n, a new letter, and a copy.

    That last copy has `last` symbols, and is the last LZ77 factor.
    """

    letters: int
    n: int
    longest: int
    last: int
    seed: int

    def __new__(cls, letters: int, n: int, longest: int, last: int, seed: int) -> Self:
        require_prefix_length(n + letters + longest)
        random, x = Random(seed), "".join(chr(ord("a") + i) for i in range(letters))
        while len(x) < n:
            source, length = x[random.randrange(len(x)) :], random.randint(1, longest)
            x += (source * (length // len(source) + 1))[:length]
        start = random.randrange(n - last)
        return super().__new__(cls, x[:n] + chr(ord("a") + letters) + x[start : start + last])


def large_words(seeds: Sizes = (1, 1, 4)) -> Domain:
    """Each is large in some way: its alphabet, its factors, their length, or its votes."""
    shapes = [
        (2, 260, 200, 1),
        (3, 330, 1, 2),
        (2, 260, 30, 120),
        (110, 240, 2, 1),
        (110, 250, 200, 120),
    ]
    return domain(
        "5 kinds of seeded word, {} of each, of 240 to 400 symbols on up to 111 letters",
        lambda count: (Pasted(*shape, seed) for seed in range(count) for shape in shapes),
        seeds,
    )


def periodic_words(n: int, period: Sizes = (4, 7, 9)) -> Domain:
    """One word of length n for each binary period, up to renaming."""

    def listed(most: int) -> list[str]:
        periods = ("a" + "".join(u) for p in range(most) for u in product("ab", repeat=p))
        return list(dict.fromkeys(Repeated(u, n) for u in periods))

    return domain(
        f"{n:,} symbols with a period up to {{}} on 2 letters, up to renaming", listed, period
    )


@cache
def _automatic(n: int, states: int) -> list[Case]:
    shapes = [(1, 2), (1, 3), (2, 2), (2, 3), *((m, 2) for m in range(3, states + 1))]
    machines = (M for m, k in shapes for M in all_dfas(m, k) if M.tau[0] == "a")
    return list(dict.fromkeys((Outputs(M, n), M.k) for M in machines))


def automatic_words(*lengths: int, step: Sizes = (40, 3, 1), states: int = 3) -> Domain:
    """A word and its base k. Each length has about 60 from two states, and 480 from three."""
    scope = (
        f"1 in {{}} of the words of length {' or '.join(f'{n:,}' for n in lengths)} on 2 letters,"
        f" up to renaming, from DFAs with up to {states} states in base k = 2, or 2 in base k = 3"
    )

    def listed(step: int) -> list[Case]:
        return [case for n in lengths for case in _automatic(n, states)][::step]

    return joint_domain(scope, listed, step)


def changing_words(each: Sizes = (2, 25, 200)) -> Domain:
    """Seeded words that are simple for the measure `changes`. Early places are the likelier."""

    def listed(count: int) -> Iterator[str]:
        for n, m in (1000, 1), (1000, 2), (2000, 2), (2000, 3), (2000, 4):
            random, found = Random(n + m), set[tuple[int, ...]]()
            while len(found) < count:
                places = {random.randrange(1, n >> random.randrange(7)) for _ in range(m)}
                found.add(tuple(sorted(places)))
            yield from (Changing(places, n) for places in sorted(found))

    scope = (
        "{} random words on 2 letters each with up to 1 or 2 changes of letter in 1,000 symbols,"
        " and with up to 2, 3 or 4 in 2,000"
    )
    return domain(scope, listed, each)
