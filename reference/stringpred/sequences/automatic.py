"""Section G.1: automatic sequences, and their description by uniform morphisms (section G.2.1).

Equation 96 lets t be padded to any length, so the automaton must ignore leading zeros. Read as a
morphism, its transition table maps the state of position t to those of kt, …, kt + k - 1.

>>> parity = DFA(delta=((0, 1), (1, 0)), tau=("0", "1"))
>>> "".join(automatic_word(parity, 8))
'01101001'
>>> morphic_to_dfa(dfa_to_morphic(parity)) == parity
True
"""

from icontract import ensure

from stringpred.arithmetic import exact
from stringpred.automata import DFA, minimise, word_of
from stringpred.contracts import SLOW
from stringpred.errors import InputError
from stringpred.sequences.morphisms import MorphicSequence, Morphism, fixed_point, is_uniform
from stringpred.words import Symbol

__all__ = ["automatic_word", "dfa_to_morphic", "ignores_leading_zeros", "morphic_to_dfa", "shift"]


def _loops_on_zero(M: DFA) -> bool:
    return M.delta[M.q0][0] == M.q0


def ignores_leading_zeros(M: DFA) -> bool:
    """Whether M(0w) = M(w) for every w, so that M generates one sequence by equation 96."""
    return _loops_on_zero(M) or _loops_on_zero(minimise(M))


@ensure(lambda M, result: is_uniform(result.h, M.k), enabled=SLOW)
def dfa_to_morphic(M: DFA) -> MorphicSequence:
    """The k-uniform morphism q → δ(q, 0) … δ(q, k - 1), with the coding τ.

    It is prolongable if δ(q_0, 0) = q_0. If not, minimising makes it so.
    """
    if not ignores_leading_zeros(M):
        raise InputError("leading zeros change the automaton's output, so it has no one sequence")
    if not _loops_on_zero(M):
        M = minimise(M)
    beta = Morphism({q: (M.tau[q],) for q in M.Q})
    return MorphicSequence(Morphism(dict(enumerate(M.delta))), M.q0, beta)


@ensure(lambda y, result: word_of(result, 20) == y.prefix(20), enabled=SLOW)
def morphic_to_dfa(y: MorphicSequence) -> DFA:
    """The automaton whose states are the letters, and in which digit d leads from b to h(b)[d]."""
    if not is_uniform(y.h, len(y.h.images[y.a])):
        raise InputError("the morphism is not uniform: its images differ in length")
    state = {b: q for q, b in enumerate(y.h.images)}
    delta = tuple(tuple(state[b] for b in w) for w in y.h.images.values())
    return DFA(delta, y.code(tuple(state)), state[y.a])


@ensure(lambda M, n, result: n > 1000 or result == word_of(M, n), enabled=SLOW)
def automatic_word(M: DFA, n: int) -> tuple[Symbol, ...]:
    """x[:n] of equation 96, in constant time a symbol."""
    return dfa_to_morphic(M).prefix(n)


@ensure(lambda M, c, result: word_of(result, 20) == word_of(M, exact(c) + 20)[c:], enabled=SLOW)
def shift(M: DFA, c: int) -> DFA:
    """An automaton for t → x[t + c]. Its state at t lists the states of M at t, …, t + c.

    >>> len(minimise(shift(DFA(delta=((0, 1), (1, 0)), tau=(0, 1)), 3)).Q)
    10
    """
    if c < 0:
        raise InputError(f"a sequence cannot be shifted by {c}")
    y, c = dfa_to_morphic(M), exact(c)
    windows = [fixed_point(y.h, y.a, c + 1)]
    images = {}
    for w in windows:
        image = y.h(w)
        images[w] = [image[d : d + c + 1] for d in range(M.k)]
        windows += [v for v in dict.fromkeys(images[w]) if v not in windows]
    beta = Morphism({w: y.code(w[c:]) for w in windows})
    return morphic_to_dfa(MorphicSequence(Morphism(images), windows[0], beta))
