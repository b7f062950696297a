"""Section C.2.1: the size of HDP's state. The constants are in proofs_notes/constants-hdp.md."""

from string import ascii_lowercase

from stringpred.arithmetic import ceil_log
from stringpred.hdp import hdp
from stringpred.protocol import final_state, max_state_bits, states
from stringpred.words import alphabet_of
from stringpred_spec.checkers.sweep.twins import hdp_rule
from stringpred_spec.engines.blocks import most_blocks
from stringpred_spec.formats.alphabets import with_spare
from stringpred_spec.language import (
    AtMost,
    Theorem,
    assume,
    bases,
    claim,
    integers,
    one_of,
    tightest,
    words,
)
from stringpred_spec.language.domains.measures import automaticity
from stringpred_spec.paper.bounds.hdp import state_bound, state_bound_in_states

_SHORT = words(min_length=1, binary=(6, 9, 11), wide=(3, 5, 6), beyond=12, symmetry="renaming")


def _alphabet(x: str, unused: int) -> tuple[str, ...]:
    """The letters of x, and this many more."""
    return (*sorted(set(x)), *[a for a in ascii_lowercase if a not in x][:unused])


@claim(
    "dictionary-size-as-printed",
    refs=["section-c.2", "section-c.2.2"],
    over=_SHORT * bases(),
    expected="refuted",
    erratum="convention",
)
def dictionary_size_as_printed(x: str, k: int) -> AtMost:
    """Every dictionary, D^(0) included, has at most AC_k(x) entries.

    D^(0) is the whole alphabet, which here has one letter that x lacks.
    """
    alphabet = with_spare(x)
    sizes = [len(alphabet), *map(len, final_state(hdp(k, alphabet), x).D[1:])]
    return AtMost(max(sizes), automaticity(x, k))


@claim(
    "dictionary-size",
    refs=["section-c.2", "section-c.2.1"],
    over=_SHORT * bases(),
    corrects="dictionary-size-as-printed",
    rests_on=["hdp-update-correct", "blocks-at-most-automaticity"],
    by=[Theorem("dictionary_size", "every word, alphabet, base and automaton")],
)
def dictionary_size(x: str, k: int) -> AtMost:
    """Every dictionary above level 0 has at most AC_k(x) entries."""
    return AtMost(max(map(len, final_state(hdp(k, with_spare(x)), x).D[1:])), automaticity(x, k))


@claim(
    "hdp-level-bound",
    refs=["section-c.2.1"],
    over=words(min_length=1, binary=(6, 8, 11), symmetry="renaming") * bases(),
    rests_on=["hdp-update-correct"],
    by=[Theorem("hdp_level_bound", "every word, alphabet and base")],
)
def hdp_level_bound(x: str, k: int) -> AtMost:
    """Up to its last prediction on x, HDP uses at most max(1, ⌈log_k |x|⌉) buffers."""
    return AtMost(len(final_state(hdp(k, with_spare(x)), x[:-1]).u), max(1, ceil_log(k, len(x))))


@claim(
    "hdp-state-bound-by-blocks",
    refs=["thm-3.1", "eq-59"],
    over=words(min_length=1, symmetry="renaming") * bases(),
    rests_on=["hdp-update-correct", "hdp-encoding-correct", "hdp-level-bound"],
    by=[
        hdp_rule(
            "state_bits", lambda r, k: AtMost(r.cost, state_bound(k, r.blocks, r.n, r.letters + 1))
        ),
        Theorem("hdp_state_bound_by_blocks", "every word, alphabet and base"),
    ],
)
def hdp_state_bound_by_blocks(x: str, k: int) -> AtMost:
    """S ≤ h (2⌊log k⌋ + 2⌊log(b + 1)⌋ + 2) + (k b + k - 1)(⌈log σ⌉ + (h - 1)⌈log b⌉) for HDP.

    Here b is the most new blocks on any level, and h = max(1, ⌈log_k |x|⌉). The alphabet has one
    letter that x lacks.
    """
    alphabet = with_spare(x)
    bound = state_bound(k, most_blocks(x, k), len(x), len(alphabet))
    return AtMost(max_state_bits(hdp(k, alphabet), x), bound)


@claim(
    "hdp-state-bound-simplifies",
    refs=["eq-58", "eq-59"],
    over=integers("m", 1, up_to=(9, 33, 130), beyond=10**6)
    * integers("H", 0, up_to=(3, 6, 12), beyond=60)
    * bases(beyond=1000)
    * one_of("sigma", 1, 2, 3, 256),
)
def hdp_state_bound_simplifies(m: int, H: int, k: int, sigma: int) -> AtMost:
    """The exact count of bits grows with m, and is at most 3 k m ((⌈log m⌉ + 1) h + ⌈log σ⌉).

    Here h = max(1, H), and the word has length k^H.
    """
    exact = state_bound(k, m, k**H, sigma)
    grows = AtMost(exact, state_bound(k, m + 1, k**H, sigma))
    return AtMost(exact, state_bound_in_states(k, m, k**H, sigma)) if grows else grows


@claim(
    "hdp-state-bound-as-printed",
    refs=["thm-3.1", "eq-17", "eq-58"],
    over=_SHORT * bases(),
    expected="refuted",
    erratum="convention",
)
def hdp_state_bound_as_printed(x: str, k: int) -> AtMost:
    """Where log m log n + log σ is 0, HDP needs no bits, and so has only one state.

    The bound says this whatever its constant and whatever the encoding. The alphabet is that of x.
    """
    alphabet = alphabet_of(x)
    assume(len(alphabet) == 1 and 1 in (len(x), automaticity(x, k)))
    return AtMost(len(set(states(hdp(k, alphabet), x[:-1]))), 1)


@claim(
    "hdp-state-bound",
    refs=["thm-3.1", "def-2.4", "eq-7", "eq-17", "eq-58"],
    over=_SHORT * bases(),
    corrects="hdp-state-bound-as-printed",
    rests_on=[
        "hdp-state-bound-by-blocks",
        "hdp-state-bound-simplifies",
        "blocks-at-most-automaticity",
    ],
    by=[Theorem("hdp_state_bound", "every word, alphabet, base and automaton")],
)
def hdp_state_bound(x: str, k: int) -> AtMost:
    """S ≤ 3 k m ((⌈log m⌉ + 1) max(1, ⌈log_k |x|⌉) + ⌈log σ⌉) for HDP, where m = AC_k(x).

    The alphabet is that of x with 0, 1 or 16 more letters.
    """
    m = automaticity(x, k)
    return tightest(
        AtMost(max_state_bits(hdp(k, A), x), state_bound_in_states(k, m, len(x), len(A)))
        for A in (_alphabet(x, unused) for unused in (0, 1, 16))
    )
