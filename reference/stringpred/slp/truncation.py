"""Section F.2: a program for a prefix, at no more than twice the size (Proposition 4.2).

Follow the path from the root to the cut. Each rule on it gets a copy that ends at the cut.

>>> from stringpred.slp.grammar import value
>>> S, A = Nonterminal("S"), Nonterminal("A")
>>> "".join(value(truncate(SLP({S: (A, A), A: ("a", "b", "c")}, S), 5)))
'abcab'
"""

from icontract import ensure

from stringpred.arithmetic import exact
from stringpred.contracts import SLOW
from stringpred.errors import InputError, shown
from stringpred.slp.grammar import (
    SLP,
    Node,
    Nonterminal,
    rooted_at,
    same_value,
    size,
    unused_names,
    value_lengths,
)

__all__ = ["truncate"]


@ensure(lambda P, n, result: same_value(result, P, n), enabled=SLOW)
@ensure(lambda P, result: size(result) <= 2 * size(P), enabled=SLOW)
def truncate(P: SLP, n: int) -> SLP:
    """Trunc(q_0, n). The paper's recursion is a walk down and a walk back up."""
    n = exact(n)
    lengths = value_lengths(P)

    def length(r: Node) -> int:
        return lengths[r] if isinstance(r, Nonterminal) else 1

    total = 0 if P.root is None else length(P.root)
    if not 0 <= n <= total:
        raise InputError(f"a word of length {shown(total)} has no prefix of length {shown(n)}")
    if P.root is None or n == 0:
        return SLP({}, None)

    q = P.root
    whole: list[tuple[Node, ...]] = []  # r_0 … r_(j-1) of each rule on the path
    while isinstance(q, Nonterminal) and n < length(q):
        r, j = P.rules[q], 0
        while n > length(r[j]):
            n -= length(r[j])
            j += 1
        if j > 0:  # For j = 0 the paper makes a rule of length 1. Its one entry serves instead.
            whole.append(r[:j])
        q = r[j]

    rules = dict(P.rules)
    for before, copy in zip(reversed(whole), unused_names(P.rules, len(whole)), strict=True):
        rules[copy] = (*before, q)
        q = copy
    return rooted_at(rules, q)
