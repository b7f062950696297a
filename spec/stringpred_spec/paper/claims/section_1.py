"""Section 1: what the introduction asserts that no later statement repeats."""

from stringpred.arithmetic import floor_log
from stringpred.automata import DFA
from stringpred.factors import encode, representations
from stringpred.lz77 import lz77
from stringpred.slp import dfa_to_slp, value
from stringpred_spec.engines.late import fast
from stringpred_spec.formats.alphabets import codes
from stringpred_spec.language import AtMost, Equal, automata, claim, integers, words
from stringpred_spec.paper.bounds.hdp import mistake_bound_in_states, state_bound


@claim(
    "automatic-sequences-are-cheap",
    refs=["section-1", "footnote-5"],
    over=automata(2) * integers("n", 2048, up_to=(2048, 2049, 2080), beyond=20_000),
    rests_on=["hdp-mistake-bound-in-states", "hdp-state-bound-by-blocks"],
    code="twin",
)
def automatic_sequences_are_cheap(M: DFA, n: int) -> AtMost:
    """On the first n outputs of an automaton, HDP's mistakes and state are polylogarithmic in n.

    They are within the bounds of Theorem 3.1 with m = |Q|. Time is not measured.
    """
    run, m = fast.hdp_run(codes(value(dfa_to_slp(M, n)), "abcd"), sigma=4, k=M.k), len(M.Q)
    small = AtMost(run.max_state_bits, state_bound(M.k, m, n, sigma=4))
    return small and AtMost(run.worst_mistakes, mistake_bound_in_states(M.k, m, n), trivial=n)


def _lz78_size(x: str) -> int:
    """Each phrase is an earlier one and a symbol more. Only the last may be a repeat."""
    phrases, current = set[str](), ""
    for a in x:
        current += a
        if current not in phrases:
            phrases.add(current)
            current = ""
    return len(phrases) + bool(current)


@claim("lz78-lower-bound", refs=["section-1.1", "footnote-3"], over=words(symmetry="renaming"))
def lz78_lower_bound(x: str) -> AtMost:
    """The z phrases of LZ78 cover at most z (z + 1)/2 symbols, so z ≥ √n.

    Phrase i has at most i symbols.
    """
    z = _lz78_size(x)
    return AtMost(len(x), z * (z + 1) // 2)


@claim(
    "lz77-logarithmic-size",
    refs=["section-1.1"],
    over=integers("n", 3, up_to=(70, 300, 1100), beyond=3000),
)
def lz77_logarithmic_size(n: int) -> Equal:
    """Over two letters, the LZ77 factorization of a^n takes 2⌊log(n - 1)⌋ + 3 bits."""
    R = next(representations("a" * n, lz77("a" * n)))
    return Equal(len(encode(R, "ab")), 2 * floor_log(2, n - 1) + 3)
