"""Small straight-line programs for the sequences of appendix G.

Section G.3.2 builds each characteristic block from the two before by repeated squaring. A morphic
word has a rule for each letter and each number of steps. The paper gives no program for those,
but footnote 2 needs one. No word is written out here, so n may be huge.

>>> from fractions import Fraction
>>> from stringpred.slp import size, value_length
>>> P = characteristic_slp(Fraction(2, 5), 10**18)
>>> value_length(P), size(P)
(1000000000000000000, 158)
"""

from collections.abc import Sequence
from itertools import islice

from icontract import ensure

from stringpred.arithmetic import exact, floor_log
from stringpred.contracts import SLOW
from stringpred.errors import InputError, LimitError
from stringpred.sequences.characteristic import (
    block_lengths,
    characteristic_blocks,
    characteristic_word,
    covering_power,
)
from stringpred.sequences.growth import iterate_lengths
from stringpred.sequences.morphisms import MorphicSequence
from stringpred.sequences.slopes import ContinuedFraction, Slope
from stringpred.slp import SLP, Node, Nonterminal, rooted_at, truncate, value, value_length

__all__ = ["MAX_STEPS", "block_slp", "characteristic_slp", "morphic_slp", "steps_to_reach"]

MAX_STEPS = 10**5

_Rules = dict[Nonterminal, tuple[Node, ...]]


def _join(rules: _Rules, left: Node, right: Node) -> Node:
    """Add one binary rule."""
    q = Nonterminal(len(rules))
    rules[q] = (left, right)
    return q


def _power(rules: _Rules, A: Node, r: int) -> Node:
    """Equation 105: square A ⌊log r⌋ times, and join the squares that the bits of r name."""
    squares = [A]
    for _ in range(floor_log(2, r)):
        squares.append(_join(rules, squares[-1], squares[-1]))
    product = squares.pop()
    for i, square in enumerate(squares):
        if r >> i & 1:
            product = _join(rules, product, square)
    return product


@ensure(
    lambda quotients, r, result: value_length(result) == exact(r) * block_lengths(quotients)[-1],
    enabled=SLOW,
)
@ensure(
    lambda quotients, r, result: (
        value_length(result) > 1000 or value(result) == characteristic_blocks(quotients)[-1] * r
    ),
    enabled=SLOW,
)
def block_slp(quotients: Sequence[int], r: int = 1) -> SLP:
    """P_j, from a_1, …, a_j. Given r, it is extended to a program for s_j^r."""
    if r < 1:
        raise InputError(f"the power must be at least 1, not {r}")
    rules: _Rules = {}
    s: list[Node] = [0]
    for j, a in enumerate(ContinuedFraction(tuple(quotients)).head):
        if j == 0:
            s.append(1 if a == 1 else _join(rules, _power(rules, 0, a - 1), 1))
        else:
            s.append(_join(rules, _power(rules, s[j], a), s[j - 1]))
    root = _power(rules, s[-1], exact(r))
    return SLP(rules, root)


@ensure(lambda n, result: value_length(result) == n, enabled=SLOW)
@ensure(
    lambda theta, n, result: n > 1000 or value(result) == characteristic_word(theta, n),
    enabled=SLOW,
)
def characteristic_slp(theta: Slope, n: int) -> SLP:
    """Proposition G.1: a program for y[:n], cut from the one for s_j^r."""
    quotients, r = covering_power(theta, n)
    return truncate(block_slp(quotients, r), n) if r else SLP({}, None)


def steps_to_reach(y: MorphicSequence, n: int) -> int:
    """The least i with |h^i(a)| ≥ n."""
    for i, length in enumerate(islice(iterate_lengths(y.h, y.a), MAX_STEPS + 1)):
        if length >= n:
            return i
    raise LimitError(f"{MAX_STEPS} steps of the morphism give fewer than {n} symbols: take fewer")


@ensure(lambda y, n, result: n > 1000 or value(result) == y.prefix(n), enabled=SLOW)
def morphic_slp(y: MorphicSequence, n: int) -> SLP:
    """A program for y[:n], cut from one in which A_(b,i) derives β(h^i(b))."""
    rules: _Rules = {}
    A: dict[object, Node] = {b: y.code((b,))[0] for b in y.h.images}
    for i in range(steps_to_reach(y, n)):
        below, A = A, {}
        for b, w in y.h.images.items():
            if len(w) == 1:  # Definition 4.1 has no rule of length 1
                A[b] = below[w[0]]
            else:
                A[b] = q = Nonterminal((b, i))
                rules[q] = tuple(below[c] for c in w)
    return truncate(rooted_at(rules, A[y.a]), n)
