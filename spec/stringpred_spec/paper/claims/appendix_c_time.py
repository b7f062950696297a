"""Definition 2.4 for HDP: a round takes time polynomial in the size S of the state.

The polynomials also have k, as Theorem 3.1 says, and σ, since line 2 of each algorithm goes
through the alphabet. They are derived in proofs_notes/constants-hdp.md.
"""

from functools import partial
from inspect import unwrap

from stringpred.automata import DFA
from stringpred.dictionaries import State, encode
from stringpred.hdp import hdp, predict, update
from stringpred.protocol import final_state
from stringpred.words import Alphabet, alphabet_of
from stringpred_spec.engines.huge_words import hdp_state
from stringpred_spec.engines.operations import Counted, operations
from stringpred_spec.formats.alphabets import with_spare
from stringpred_spec.language import AtMost, automata, bases, claim, one_of, tightest, words
from stringpred_spec.paper.bounds.hdp import prediction_time, update_time


def _round_is_polynomial(s: State, k: int, alphabet: Alphabet) -> AtMost:
    """The contracts are left off, since they write the history out."""
    S, sigma = len(encode(s, alphabet)), len(alphabet)
    s = State(
        D=tuple(tuple(tuple(map(Counted, entry)) for entry in entries) for entries in s.D),
        u=tuple(tuple(map(Counted, buffer)) for buffer in s.u),
    )
    calls = [(partial(unwrap(predict), s), prediction_time(k, S, sigma))]
    calls += [(partial(unwrap(update), s, a), update_time(k, S, sigma)) for a in alphabet]
    return tightest(
        AtMost(operations(partial(call, k, alphabet), most), most) for call, most in calls
    )


@claim(
    "hdp-running-time",
    refs=["thm-3.1", "def-2.4", "alg-2", "alg-3"],
    over=one_of("n", 0, 5, 100, 10**18, 2**64 - 1, 3**40 - 1) * automata((2, 2, 3)),
    rests_on=["hdp-versions-are-entries", "hdp-encoding-correct"],
)
def hdp_running_time(n: int, M: DFA) -> AtMost:
    """From a state of S bits, a prediction takes at most 4 k (S + σ)² operations, and an update
    at most 8 k (S + σ).

    The state is that after n outputs of M. It is built without them, so n can be huge. Where
    n + 1 is a power of k, the update passes through every level. An operation is a line of the
    reference, or a comparison of two indices.
    """
    alphabet = alphabet_of(M.tau)
    return _round_is_polynomial(hdp_state(M, n, alphabet), M.k, alphabet)


@claim(
    "hdp-running-time-on-any-word",
    refs=["def-2.4", "alg-2", "alg-3"],
    over=words(binary=(6, 8, 11), beyond=200) * bases(beyond=40),
    rests_on=["hdp-versions-are-entries", "hdp-encoding-correct"],
)
def hdp_running_time_on_any_word(x: str, k: int) -> AtMost:
    """The bounds of `hdp-running-time` hold after any word, however large its dictionaries."""
    alphabet = with_spare(x)
    return _round_is_polynomial(final_state(hdp(k, alphabet), x), k, alphabet)
