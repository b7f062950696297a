"""Section G.1: automatic sequences, and their description by uniform morphisms."""

from stringpred.arithmetic import ceil_log
from stringpred.automata import DFA, ac, digits, number, output
from stringpred.automata.minimisation import equivalent
from stringpred.errors import InputError
from stringpred.lz77 import lzc
from stringpred.sequences import (
    MorphicSequence,
    Morphism,
    automatic_word,
    dfa_to_morphic,
    ignores_leading_zeros,
    is_uniform,
    morphic_to_dfa,
)
from stringpred.slp import dfa_to_slp, size, value
from stringpred.words import Word
from stringpred_spec.language import (
    Also,
    AtMost,
    Equal,
    Theorem,
    assume,
    automata,
    bases,
    claim,
    integers,
    one_of,
)
from stringpred_spec.language.domains.morphisms import uniform_morphisms
from stringpred_spec.paper.bounds.slc import automaticity_bound


def _generates_sequence(M: DFA, x: Word) -> bool:
    """Equation 96 on the positions of x, with the fewest digits and with up to 3 more."""
    return all(
        a == output(M, digits(t, M.k, ceil_log(M.k, t + 1) + p))
        for t, a in enumerate(x)
        for p in range(4)
    )


@claim(
    "automatic-padding-as-printed",
    refs=["eq-96"],
    over=integers("t", 1, up_to=9) * integers("m", 0, up_to=3) * bases(),
    expected="refuted",
    erratum="false",
)
def automatic_padding_as_printed(t: int, m: int, k: int) -> bool:
    """Whenever m ≥ log_k t, the number t can be written with m digits in base k."""
    assume(k**m >= t)
    try:
        return number(digits(t, k, m), k) == t
    except InputError:
        return False


@claim(
    "automatic-padding",
    refs=["eq-96", "section-g.1"],
    over=automata(),
    corrects="automatic-padding-as-printed",
    rests_on=["digits-correct"],
)
def automatic_padding(M: DFA) -> bool:
    """If M ignores leading zeros, one sequence has x[t] = M(⟨t⟩_k^m) whenever t < k^m.

    The first 16 positions are tried, each with up to 3 leading zeros.
    """
    assume(ignores_leading_zeros(M))
    return _generates_sequence(M, automatic_word(M, 16))


@claim(
    "automatic-prefix-automaticity",
    refs=["section-g.1"],
    over=automata(states=(2, 2, 3)) * integers("n", 0, up_to=(8, 16, 12), beyond=12),
    rests_on=["automatic-padding"],
)
def automatic_prefix_automaticity(M: DFA, n: int) -> AtMost:
    """No prefix of an automatic sequence has an AC_k above the states of its automaton."""
    assume(ignores_leading_zeros(M))
    return AtMost(ac(automatic_word(M, n), M.k), len(M.Q))


@claim(
    "automatic-slc-bound",
    refs=["eq-97", "section-g.1"],
    over=automata(states=(2, 2, 3)) * integers("n", 2, up_to=(10, 33, 20), beyond=500),
    rests_on=["automatic-prefix-automaticity", "dfa-to-slp-bound", "lzc-at-most-slc"],
    by=[
        Theorem("automatic_slc_bound", "every automatic sequence and length"),
        Also(automata(states=(1, 2, 3)) * one_of("n", 80, 100, 129, 255)),
    ],
)
def automatic_slc_bound(M: DFA, n: int) -> Equal | AtMost:
    """For n ≥ 2 symbols of an automatic sequence with m states, LZC ≤ SLC ≤ 2km⌈log_k n⌉."""
    assume(ignores_leading_zeros(M))
    x, P = automatic_word(M, n), dfa_to_slp(M, n)
    bound = automaticity_bound(M.k, len(M.Q), n)
    return Equal(value(P), x) and AtMost(lzc(x), size(P)) and AtMost(size(P), bound, trivial=n)


@claim("automatic-is-uniform", refs=["section-g.2.1"], over=automata())
def automatic_is_uniform(M: DFA) -> bool:
    """A k-automatic sequence is a coding of the fixed point of a k-uniform morphism.

    The automaton of that morphism answers as M does on every input. The first 32 symbols of the
    fixed point are tried too.
    """
    assume(ignores_leading_zeros(M))
    y = dfa_to_morphic(M)
    same = equivalent(morphic_to_dfa(y), M) and _generates_sequence(M, y.prefix(32))
    return is_uniform(y.h, M.k) and same


@claim("uniform-is-automatic", refs=["section-g.2.1", "eq-96"], over=uniform_morphisms())
def uniform_is_automatic(h: Morphism) -> bool:
    """The fixed point of a k-uniform morphism is k-automatic. Its first 32 symbols are tried."""
    y = MorphicSequence(h, "a")
    return _generates_sequence(morphic_to_dfa(y), y.prefix(32))
