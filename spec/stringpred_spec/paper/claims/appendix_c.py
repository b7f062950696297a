"""Appendix C: that HDP's algorithms do what the text says, and Lemma C.1."""

from collections.abc import Iterator
from functools import partial, reduce
from itertools import combinations
from typing import Any

from stringpred.arithmetic import ceil_log
from stringpred.automata import DFA, delta_star, digits, word_of
from stringpred.dictionaries import State, block, history
from stringpred.hdp import (
    distinct_blocks,
    hdp,
    holds_distinct_blocks,
    predict,
    update,
    versions,
    votes,
    votes_by_definition,
)
from stringpred.protocol import final_state, states, winners
from stringpred_spec.checkers.symbolic.harnesses import Unknowns, distinct, on_words
from stringpred_spec.engines.blocks import most_blocks, new_blocks
from stringpred_spec.engines.late import solvers
from stringpred_spec.formats.alphabets import with_spare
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
    words,
)
from stringpred_spec.language.domains.long_words import large_words

_PADDING = integers("padding", 0, up_to=(0, 0, 1), beyond=2)


class _Integers(tuple[int, ...]):
    """The alphabet in which each integer is its own index. It cannot be listed."""

    def __contains__(self, a: object) -> bool:
        return True

    def __getitem__(self, idx: Any) -> Any:
        return idx

    def index(self, a: Any, *_: Any) -> Any:
        return a


def _hdp_state(x: Unknowns, k: int, alphabet: Any) -> State:
    return reduce(partial(update, k=k, alphabet=alphabet), x, State())


def _algorithm_2(x: Unknowns, k: int) -> bool:
    alphabet: Any = _Integers()
    s = _hdp_state(x, k, alphabet)
    return (
        history(s, alphabet) == x
        and holds_distinct_blocks(s, k, alphabet)
        and tuple(len(buffer) for buffer in reversed(s.u)) == digits(len(x), k, len(s.u))
    )


@claim(
    "hdp-update-correct",
    refs=["alg-2", "section-c.1.1"],
    over=words(symmetry="order") * bases(),
    by=[
        Also(large_words() * one_of("k", 2, 110)),
        on_words(_algorithm_2, (0, 9, 11), ", in bases 2 to 4", bases=(2, 3, 4)),
        Theorem("hdp_update_correct", "every word, alphabet and base"),
    ],
)
def hdp_update_correct(x: str, k: int) -> Equal:
    """After x, the dictionaries list its distinct blocks, and the buffers spell it out.

    The length of buffer j is digit j of |x| in base k, counted from the right.
    """
    alphabet = with_spare(x)
    s = final_state(hdp(k, alphabet), x)
    levels = range(1, len(s.D))
    return Equal(
        (
            [[block(s, j, idx, alphabet) for idx in range(len(s.D[j]))] for j in levels],
            history(s, alphabet),
            tuple(len(buffer) for buffer in reversed(s.u)),
        ),
        ([distinct_blocks(x, k**j) for j in levels], tuple(x), digits(len(x), k, len(s.u))),
    )


def _algorithm_3(x: Unknowns, k: int) -> bool:
    alphabet: Any = (*distinct(x), "a symbol that x lacks")
    s, N = _hdp_state(x, k, alphabet), votes_by_definition(x, k, alphabet)
    return votes(s, alphabet) == N and predict(s, k, alphabet) == winners(N, alphabet)[0]


@claim(
    "hdp-predict-correct",
    refs=["alg-3", "section-c.1.3"],
    over=words(symmetry="order") * bases(),
    rests_on=["hdp-update-correct"],
    by=[
        Also(large_words() * one_of("k", 2, 110)),
        on_words(
            _algorithm_3,
            (0, 5, 7),
            ", in bases 2 and 3; the alphabet is their symbols as they come, and one more",
            bases=(2, 3),
        ),
        Theorem("hdp_predict_correct", "every word, alphabet and base"),
    ],
)
def hdp_predict_correct(x: str, k: int) -> Equal:
    """Algorithm 3 polls the distinct blocks that start as the current one does, at the top level.

    That is the highest level which has such a block. Each block has one vote.
    """
    alphabet = with_spare(x)
    predictor = hdp(k, alphabet)
    s, defined = final_state(predictor, x), votes_by_definition(x, k, alphabet)
    return Equal(
        (votes(s, alphabet), predictor.predict(s)), (defined, winners(defined, alphabet)[0])
    )


@claim(
    "hdp-versions-are-entries",
    refs=["alg-3", "section-3.2"],
    over=words(symmetry="renaming") * bases(),
    rests_on=["hdp-update-correct"],
    by=[Theorem("hdp_versions_are_entries", "every word, alphabet and base")],
)
def hdp_versions_are_entries(x: str, k: int) -> bool:
    """No two versions in Algorithm 3 share an entry of their dictionary.

    So the versions never multiply, which `hdp-running-time` needs.
    """
    alphabet = with_spare(x)
    s = final_state(hdp(k, alphabet), x)
    j, V = versions(s, alphabet)
    entries = [q for q, _ in V]
    return len(set(entries)) == len(V) and max(entries) < len(s.D[j] if j else alphabet)


@claim(
    "hdp-encoding-correct",
    refs=["def-2.1", "section-c.1.1"],
    over=words(binary=(6, 8, 11), beyond=40, symmetry="order") * bases(),
    by=[Theorem("hdp_encoding_correct", "every word, alphabet and base")],
)
def hdp_encoding_correct(x: str, k: int) -> bool:
    """Each state of HDP is a bit string from which it can be read back."""
    predictor = hdp(k, with_spare(x))
    return all(predictor.decode(predictor.encode(s)) == s for s in states(predictor, x))


@claim(
    "digits-concatenate",
    refs=["eq-54", "eq-55"],
    over=integers("m", 0, up_to=(4, 5, 6)) * integers("k", 2, up_to=(3, 4, 5)),
    rests_on=["digits-correct"],
)
def digits_concatenate(m: int, k: int) -> bool:
    """The digits of a position are those of its block's number, then those of its offset."""
    return all(
        digits(k ** (m - l) * i + p, k, m) == digits(i, k, l) + digits(p, k, m - l)
        for l in range(m + 1)
        for i in range(k**l)
        for p in range(k ** (m - l))
    )


def _blocks_by_state(n: int, M: DFA, m: int) -> Iterator[tuple[int, list[tuple[int, str]]]]:
    """For each l: the block size, and each block with the state that its number leads to."""
    x = "".join(map(str, word_of(M, n, m)))
    for l in range(m + 1):
        size = M.k ** (m - l)
        starts = enumerate(range(0, n, size))
        yield size, [(delta_star(M, M.q0, digits(i, M.k, l)), x[T : T + size]) for i, T in starts]


def _pairs(n: int, M: DFA, padding: int) -> Iterator[tuple[int, str, str]]:
    """The block size and the blocks i < j, wherever equation 51 holds."""
    for size, blocks in _blocks_by_state(n, M, ceil_log(M.k, n) + padding):
        yield from ((size, v, w) for (p, v), (q, w) in combinations(blocks, 2) if p == q)


@claim(
    "block-follows-from-state",
    refs=["eq-56", "eq-57"],
    over=integers("n", 1, up_to=(6, 9, 9), beyond=40) * automata() * _PADDING,
    rests_on=["digits-concatenate"],
)
def block_follows_from_state(n: int, M: DFA, padding: int) -> bool:
    """Each symbol of a block is the output after reading its offset from the block's state.

    The word is the first n outputs of M, on ⌈log_k n⌉ + padding digits.
    """
    return all(
        a == M.tau[delta_star(M, q, digits(p, M.k, ceil_log(M.k, size)))]
        for size, blocks in _blocks_by_state(n, M, ceil_log(M.k, n) + padding)
        for q, w in blocks
        for p, a in enumerate(w)
    )


@claim(
    "same-state-same-block-as-printed",
    refs=["lemma-c.1", "eq-51", "eq-52"],
    over=integers("n", 1, up_to=6) * automata(2) * _PADDING,
    expected="refuted",
    erratum="false",
)
def same_state_same_block_as_printed(n: int, M: DFA, padding: int) -> Equal:
    """Two aligned blocks whose numbers lead to the same state are equal.

    The word is the first n outputs of M, on ⌈log_k n⌉ + padding digits. It may end inside a block.
    """
    pairs = [Equal(v, w) for _, v, w in _pairs(n, M, padding)]
    assume(pairs)
    return min(pairs, key=bool)


@claim(
    "same-state-same-block",
    refs=["lemma-c.1", "eq-51", "eq-52", "eq-53"],
    over=integers("n", 1, up_to=(7, 12, 20), beyond=64) * automata() * _PADDING,
    corrects="same-state-same-block-as-printed",
    rests_on=["block-follows-from-state"],
    by=[Theorem("same_state_same_block", "every word, base and automaton")],
)
def same_state_same_block(n: int, M: DFA, padding: int) -> bool:
    """If the numbers of two blocks lead to one state, the later block is a prefix of the earlier.

    They are equal unless the word ends inside the later one. The word is the first n outputs of M,
    on ⌈log_k n⌉ + padding digits.
    """
    pairs = list(_pairs(n, M, padding))
    assume(pairs)
    return all(v.startswith(w) and (len(w) < size or v == w) for size, v, w in pairs)


@claim(
    "new-blocks-at-most-states",
    refs=["section-c.2"],
    over=automata() * integers("n", 27, up_to=27, beyond=200),
    rests_on=["same-state-same-block"],
)
def new_blocks_at_most_states(M: DFA, n: int) -> AtMost:
    """On no level do the first n outputs of an automaton have more new blocks than it has states.

    A block is new if it is a prefix of no earlier block of its level.
    """
    x = word_of(M, n)
    return AtMost(max(len(new_blocks(x, M.k**h)) for h in range(ceil_log(M.k, n) + 1)), len(M.Q))


@claim(
    "blocks-at-most-automaticity",
    refs=["section-c.2"],
    over=words(binary=(6, 10, 12), wide=(4, 5, 7), beyond=24, symmetry="renaming") * bases(),
    rests_on=["new-blocks-at-most-states"],
    code="solver",
    by=[Theorem("blocks_at_most_automaticity", "every word, base and automaton")],
)
def blocks_at_most_automaticity(x: str, k: int) -> AtMost:
    """The most new blocks on any level is at most AC_k(x).

    This is what turns each bound in blocks into the paper's bound in states.
    """
    return AtMost(most_blocks(x, k), solvers.ac(x, k))
