"""Programs, automata and sequences at large values.

A word that is too long to write out is read at a few places, by a walk down its program.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import islice
from random import Random

from stringpred import automata, sequences, slp
from stringpred.automata import DFA, digits
from stringpred.automata.minimisation import equivalent, minimise
from stringpred.sequences import ContinuedFraction, MorphicSequence, Morphism, base_sensitivity
from stringpred.slp import SLP, Node, Nonterminal
from stringpred.words import Symbol
from stringpred_spec.engines.huge_words import random_dfa
from stringpred_spec.language import Equal, claim, domain, one_of
from stringpred_spec.language.domains.base import around_powers
from stringpred_spec.language.outcomes import all_equal


def _reader(P: SLP) -> tuple[int, Callable[[int], object]]:
    """The length of its value, and the symbol at each place."""

    @cache
    def length(q: Node | None) -> int:
        return sum(map(length, P.rules[q])) if isinstance(q, Nonterminal) else 1

    def at(t: int) -> object:
        q = P.root
        while isinstance(q, Nonterminal):
            rule = iter(P.rules[q])
            while t >= length(q := next(rule)):
                t -= length(q)
        return q

    return length(P.root), at


def _spells(P: SLP, n: int, symbol: Callable[[int], object]) -> tuple[object, object]:
    """The length and 12 symbols of its value, and what they should be."""
    (length, at), random = _reader(P), Random(n)
    places = [0, n - 1, *(random.randrange(n) for _ in range(10))]
    found = length == n and [at(t) for t in places]
    return (slp.value_length(P), found), (n, [symbol(t) for t in places])


@claim(
    "large-programs",
    refs=["eq-18", "section-f.1", "section-f.2"],
    over=one_of("shape", (130, 2), (130, 5), (2, 130), (8, 130)) * one_of("seed", 0, 1, 2),
)
def large_programs(shape: tuple[int, int], seed: int) -> Equal:
    """Binarising and truncating keep the value and the bounds of a random program.

    The shape is the number of its rules, and their length.
    """
    (count, width), random = shape, Random(seed)
    rules: dict[Nonterminal, tuple[Node, ...]] = {}
    for i in range(count):
        below: list[Node] = [*list(rules)[-3:]]
        choices: list[Node] = [*random.sample(range(120), 2), *below]
        nodes = random.choices(choices, k=width - bool(i))
        rules[Nonterminal(i)] = tuple(random.sample([*nodes, *below[-1:]], width))
    P = SLP(rules, Nonterminal(count - 1))
    (n, at), B = _reader(P), slp.binarise(P)
    cuts = {m: slp.truncate(P, m) for m in (n - 1, random.randint(n // 2, n), min(n, 300))}
    return all_equal(
        [
            _spells(B, n, at),
            ((slp.size(P), slp.size(B)), (count * width, 2 * count * (width - 1))),
            ((slp.is_binary(B), slp.is_binary(P)), (True, width == 2)),
            *(_spells(T, m, at) for m, T in cuts.items()),
            (max(map(slp.size, cuts.values())) <= 2 * count * width, True),
            (slp.value(cuts[min(n, 300)]), tuple(map(at, range(min(n, 300))))),
        ]
    )


def _output(M: DFA, t: int, q: int = 0, l: int = 0) -> Symbol:
    """Equation 10 from the state q, with at least l digits."""
    w: list[int] = []
    while t or len(w) < l:
        t, d = divmod(t, M.k)
        w.append(d)
    for d in reversed(w):
        q = M.delta[q][d]
    return M.tau[q]


def _outputs(M: DFA, start: int) -> list[Symbol]:
    return [_output(M, start + t) for t in range(0, 2**16, 41)]


@claim(
    "large-automata",
    refs=["eq-10", "eq-93", "eq-96", "section-f.3", "section-g.2.1"],
    over=one_of("shape", (3, 2, 130), (120, 2, 12), (120, 3, 7), (5, 110, 11), (110, 110, 2))
    * one_of("offset", -1, 1),
)
def large_automata(shape: tuple[int, int, int], offset: int) -> Equal:
    """A random automaton, its program, its morphism and its minimal form give the same outputs.

    The shape is its states, k and h, for k^h + offset outputs. Leading zeros change nothing.
    """
    states, k, h = shape
    M, n = random_dfa(states, k, 120), k**h + offset
    x, q, l = tuple(_output(M, t) for t in range(300)), states - 1, 7 if k == 2 else 1
    y, twice = sequences.dfa_to_morphic(M), DFA(M.delta * 2, M.tau * 2, states)
    small, shifts = minimise(twice), [110] if states < 5 else [1] if states * k < 600 else []
    return all_equal(
        [
            _spells(slp.dfa_to_slp(M, n, h + 120), n, lambda t: _output(M, t)),
            _spells(slp.level_slp(M, q, h), k**h, lambda t: _output(M, t, q, h)),
            _spells(sequences.morphic_slp(y, n), n, lambda t: _output(M, t)),
            (slp.state_word(M, q, l), tuple(_output(M, t, q, l) for t in range(k**l))),
            (automata.output(M, digits(n, k, h + 1)), _output(M, n)),
            ((automata.word_of(M, 300), sequences.automatic_word(M, 300)), (x, x)),
            ((automata.generates(M, x), automata.generates(M, (*x[:-1], -1))), (True, False)),
            ((equivalent(sequences.morphic_to_dfa(y), M), equivalent(small, M)), (True, True)),
            ((automata.word_of(M, 9, 120), automata.generates(M, x[:9], 120)), (x[:9], True)),
            *((_outputs(sequences.shift(M, c), 0), _outputs(M, c)) for c in shifts),
            ((automata.word_of(small, 300), len(small.Q) <= states), (x, True)),
            (
                (equivalent(M, twice), equivalent(M, replace(M, tau=(-1, *M.tau[1:])))),
                (True, False),
            ),
            (sequences.growth_function(y.h, y.a, h), k**h),
        ]
    )


@claim(
    "large-morphisms",
    refs=["def-g.1", "eq-98", "eq-99"],
    over=one_of("i", 60, 110) * one_of("width", 1, 120),
)
def large_morphisms(i: int, width: int) -> Equal:
    """If a → a b^width and b → b, then h^i(a) is a b^(i width), and the growth is linear."""
    h = Morphism({"a": "a" + "b" * width, "b": "b"})
    y, x = MorphicSequence(h, "a"), ("a", *"b" * (i * width))
    growth = sequences.growth_class(h, "a")
    return all_equal(
        [
            ((sequences.iterate(h, "a", i), y.prefix(len(x))), (x, x)),
            ((sequences.steps_to_reach(y, len(x)), growth.e, growth.exponential), (i, 1, False)),
            (slp.value(sequences.morphic_slp(y, len(x))), x),
        ]
    )


@claim("large-growth", refs=["eq-99"], over=domain("g = {}", lambda g: [g], (20, 55, 110)))
def large_growth(g: int) -> Equal:
    """If each of g letters brings the next, the growth has degree g - 1. In a ring it is 2^n."""
    line, ring = (
        {a: (a, (a + 1) % g)[: 1 + (a < g - 1 or shut)] for a in range(g)} for shut in (0, 1)
    )
    slow, fast = (sequences.growth_class(Morphism(h), 0) for h in (line, ring))
    low, high = fast.rho(g)
    return Equal((slow.e, slow.exponential, fast.e, low < 2 <= high), (g - 1, False, 0, True))


@claim(
    "large-slopes",
    refs=["eq-100", "eq-102", "eq-103", "prop-g.1"],
    over=around_powers("n", least=8, step=(122, 20, 4))
    * one_of("period", (1,), (120, 1, 110), (2, 2**65)),
)
def large_slopes(n: int, period: tuple[int, ...]) -> Equal:
    """Far out, a characteristic word and its program are those of a convergent of the slope."""
    theta, quotients = ContinuedFraction((), period).value, (period * 200)[:200]
    near = Fraction(0)
    for a in reversed(quotients):
        near = 1 / (a + near)

    first, r = sequences.covering_power(theta, n)
    *_, q, beyond = sequences.block_lengths(quotients[: len(first) + 1])

    def symbol(t: int) -> int:
        return int((t + 2) * near) - int((t + 1) * near)

    return all_equal(
        [
            _spells(sequences.characteristic_slp(theta, n), n, symbol),
            _spells(sequences.characteristic_slp(near, n), n, symbol),
            ([sequences.characteristic_symbol(s, n) for s in (theta, near)], [symbol(n)] * 2),
            (sequences.characteristic_word(theta, 500), tuple(map(symbol, range(500)))),
            (tuple(islice(sequences.partial_quotients(theta), len(quotients))), quotients),
            (sequences.block_lengths(quotients)[-1], near.denominator),
            (ContinuedFraction(quotients).value, near),
            ((q <= n < beyond, r), (True, -(-n // q))),
        ]
    )


@claim("base-two-at-large-values", refs=["eq-86", "section-e.1"], over=one_of("k", 31, 64, 110))
def base_two_at_large_values(k: int) -> Equal:
    """At 12 random places, u_k and the automaton of section E.1 have digit k of the position.

    The blocks of section E.2 have the greatest power of 3 up to 2^k as their size.
    """
    M, random = base_sensitivity.base_2_automaton(k), Random(k)
    places = [random.getrandbits(2 * k + 1) for _ in range(12)]
    found = [(base_sensitivity.example_symbol(k, t), _output(M, t, 0, 2 * k + 1)) for t in places]
    size = max(3**m for m in range(k) if 3**m <= 2**k)
    return Equal(found, [("ab"[t >> k & 1],) * 2 for t in places]) and Equal(
        base_sensitivity.block_size(k), size
    )
