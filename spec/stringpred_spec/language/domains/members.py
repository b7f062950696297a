"""The members of each family of words, by their exact size.

A function here lists those of one size, each as its first n symbols and how it is made. Two members
may be the same word. Its twin `count_…` bounds how many it lists, without listing them.

>>> list(periodic(2, "ab", 5, 2))[5]
('abbbb', "'a' and then the period 'b'")
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from math import prod
from typing import TypeAlias

from stringpred.lz77 import decompositions
from stringpred.sequences import characteristic_word
from stringpred.sequences.morphisms import fixed_point
from stringpred.slp import Nonterminal, value
from stringpred_spec.language.domains.machines import all_slps
from stringpred_spec.language.domains.morphisms import count_with_lengths, with_lengths
from stringpred_spec.language.domains.slopes import slopes_of_sum

Members: TypeAlias = Iterator[tuple[str, str]]


def _repeated(u: str, v: str, n: int) -> str:
    return (u + v * (n // len(v) + 1))[:n]


def periodic(size: int, alphabet: str, n: int, k: int) -> Members:
    for cut, letters in product(range(size), product(alphabet, repeat=size)):
        u, v = "".join(letters[:cut]), "".join(letters[cut:])
        yield _repeated(u, v, n), f"{u!r} and then " * bool(u) + f"the period {v!r}"


def count_periodic(size: int, sigma: int, k: int) -> int:
    return int(size * sigma**size)


def _count_coded(lengths: tuple[int, ...], sigma: int) -> int:
    return int(count_with_lengths(lengths) * sigma ** len(lengths))


def _coded(shapes: Iterable[tuple[int, ...]], alphabet: str, n: int, text: str) -> Members:
    for h in (h for lengths in shapes for h in with_lengths(lengths, range(len(lengths)))):
        y = "".join(map(chr, fixed_point(h, 0, n)))  # type: ignore[arg-type]
        rules = ",".join(f"{q}->{''.join(map(str, w))}" for q, w in h.images.items())
        for coding in product(alphabet, repeat=len(h.images)):
            outputs = ",".join(f"{q}->{a}" for q, a in enumerate(coding))
            yield y.translate(coding), text.format(rules, outputs)


def automatic(size: int, alphabet: str, n: int, k: int) -> Members:
    """Section G.1. An automaton that ignores leading zeros loops on them once it is minimal."""
    text = "the automaton with the transitions {} and the outputs {}"
    return _coded([(k,) * size], alphabet, n, text)


def count_automatic(size: int, sigma: int, k: int) -> int:
    return _count_coded((k,) * size, sigma)


def _image_lengths(size: int) -> Iterator[tuple[int, ...]]:
    return (lengths for lengths in decompositions(size) if lengths[0] >= 2)


def morphic(size: int, alphabet: str, n: int, k: int) -> Members:
    """Definition G.1: non-erasing, on any letters, and under every coding."""
    return _coded(_image_lengths(size), alphabet, n, "the morphism {} with the coding {}")


def count_morphic(size: int, sigma: int, k: int) -> int:
    return sum(_count_coded(lengths, sigma) for lengths in _image_lengths(size))


def characteristic(size: int, alphabet: str, n: int, k: int) -> Members:
    for theta in slopes_of_sum(size):
        period = [f"({','.join(map(str, theta.period))})"] * bool(theta.period)
        x = "".join(alphabet[a] for a in characteristic_word(theta.value, n))
        yield x, f"the slope [0;{','.join([*map(str, theta.head), *period])}]"


def count_characteristic(size: int, sigma: int, k: int) -> int:
    return int((size + 2) * 2**size // 4)


def programs(size: int, alphabet: str, n: int, k: int) -> Members:
    if size == 1:  # a letter needs no edge
        yield from ((a[:n], f"the letter {a!r}") for a in alphabet)
    for P in all_slps(size, alphabet):
        rules = (
            f"R{q.name} → "
            + " ".join(f"R{r.name}" if type(r) is Nonterminal else str(r) for r in w)
            for q, w in reversed(list(P.rules.items()))
        )
        yield "".join(map(str, value(P)[:n])), f"the program {'; '.join(rules)}"


def count_programs(size: int, sigma: int, k: int) -> int:
    shapes = (shape for shape in decompositions(size) if min(shape) >= 2)
    return sum(prod((sigma + i) ** l for i, l in enumerate(shape)) for shape in shapes) or sigma


def parses(most: int, alphabet: str, n: int, x: str = "", last: int = 0) -> Iterator[str]:
    """The words that add at most `most` greedy factors to x, whose last one starts at `last`.

    The final factor is as long as it can be, since the other words are prefixes of these.
    """
    if most == 0 or len(x) == n:
        yield x
        return
    for a in alphabet:
        if a not in x:
            yield from parses(most - 1, alphabet, n, x + a, len(x))
        elif (x + a).find(x[last:] + a) == last:  # else the last factor would take it
            copies = sorted({_repeated(x, x[j:], n) for j in range(len(x)) if x[j] == a})
            for before, y in pairwise([x, *copies]):
                yield y
                for end in range(len(x) + 1, n) if most > 1 else ():
                    if not before.startswith(y[:end]):
                        yield from parses(most - 1, alphabet, n, y[:end], len(x))
