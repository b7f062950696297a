"""Section F.3: an automaton unrolls into a straight-line program (Proposition 4.3).

The nonterminal A_(q,l) derives the outputs from state q on all inputs of l digits. The first
digit splits that word into k such words, one level down.

>>> parity = DFA(delta=((0, 1), (1, 0)), tau=("0", "1"))
>>> P = dfa_to_slp(parity, 7)
>>> "".join(value(P)), size(P)
('0110100', 10)
"""

from icontract import ensure

from stringpred.arithmetic import ceil_log, exact
from stringpred.automata import DFA, delta_star, digits, word_of
from stringpred.contracts import SLOW
from stringpred.errors import InputError
from stringpred.prefixes import require_prefix_length
from stringpred.slp.grammar import SLP, Node, Nonterminal, rooted_at, size, value
from stringpred.slp.truncation import truncate
from stringpred.words import Symbol

__all__ = ["dfa_to_slp", "level_slp", "state_word"]


@ensure(lambda M, l, result: len(result) == M.k ** exact(l), enabled=SLOW)
def state_word(M: DFA, q: int, l: int) -> tuple[Symbol, ...]:
    """Equation 93: w_(q,l)."""
    l = exact(l)
    require_prefix_length(l)
    require_prefix_length(M.k**l)
    return tuple(M.tau[delta_star(M, q, digits(t, M.k, l))] for t in range(M.k**l))


@ensure(
    lambda M, q, l, result: M.k ** exact(l) > 1000 or value(result) == state_word(M, q, l),
    enabled=SLOW,
)
@ensure(lambda M, l, result: size(result) <= len(M.Q) * exact(l) * M.k, enabled=SLOW)
def level_slp(M: DFA, q: int, l: int) -> SLP:
    """Equation 94 as rules, with root A_(q,l). Definition 4.1 admits only those it reaches."""
    q, l = exact(q), exact(l)
    require_prefix_length(l)
    delta_star(M, q, ())  # refuses a foreign state

    def A(p: int, level: int) -> Node:
        return M.tau[p] if level == 0 else Nonterminal((p, level))

    rules = {
        Nonterminal((p, level + 1)): tuple(A(target, level) for target in M.delta[p])
        for p in M.Q
        for level in range(l)
    }
    return rooted_at(rules, A(q, l))


@ensure(lambda M, n, L, result: n > 1000 or value(result) == word_of(M, n, L), enabled=SLOW)
@ensure(lambda M, n, result: size(result) <= 2 * M.k * len(M.Q) * ceil_log(M.k, n), enabled=SLOW)
def dfa_to_slp(M: DFA, n: int, L: int | None = None) -> SLP:
    """A program for the n symbols that M generates from L digits, by default the fewest."""
    least = ceil_log(M.k, n)
    p = 0 if L is None else exact(L) - least
    if p < 0:
        raise InputError(f"{L} digits in base {M.k} cannot address {n} symbols")
    require_prefix_length(p)
    q_star = delta_star(M, M.q0, (0,) * p)  # equation 92
    return truncate(level_slp(M, q_star, least), n)
