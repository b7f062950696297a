"""Section F.1: make every rule binary, at no more than twice the size (Proposition 4.1).

>>> S = Nonterminal("S")
>>> binarise(SLP({S: ("a", "b", "c")}, S)).rules
{Nonterminal(0): ('b', 'c'), Nonterminal('S'): ('a', Nonterminal(0))}
"""

from typing import TypeAlias

from icontract import ensure

from stringpred.contracts import SLOW
from stringpred.slp.grammar import (
    SLP,
    Node,
    Nonterminal,
    bottom_up,
    same_value,
    size,
    unused_names,
    value_length,
)

__all__ = ["binarise", "is_binary"]

_Rule: TypeAlias = tuple[Nonterminal, tuple[Node, ...]]


def is_binary(P: SLP) -> bool:
    """Whether every rule has length 2."""
    return all(len(rule) == 2 for rule in P.rules.values())


def _bin(r: tuple[Node, ...], names: list[Nonterminal]) -> tuple[Node, list[_Rule]]:
    """Bin(r), and the rules that it creates. They take the l - 1 names, from the top down."""
    l = len(r)
    if l == 1:  # The paper omits this case, though l = 3 reaches it.
        return r[0], []
    h = l // 2
    q_L, left = _bin(r[:h], names[1:h])
    q_R, right = _bin(r[h:], names[h:])
    return names[0], [*left, *right, (names[0], (q_L, q_R))]


@ensure(lambda P, result: same_value(result, P, value_length(P)), enabled=SLOW)
@ensure(lambda P, result: size(result) <= 2 * size(P), enabled=SLOW)
@ensure(lambda result: is_binary(result), enabled=SLOW)
def binarise(P: SLP) -> SLP:
    """Replace each rule by a balanced tree, whose top keeps the rule's name."""
    fresh, taken = unused_names(P.rules, size(P) - 2 * len(P.rules)), 0
    rules: list[_Rule] = []
    for q in bottom_up(P.rules):
        r = P.rules[q]
        _, tree = _bin(r, [q, *fresh[taken : taken + len(r) - 2]])
        rules.extend(tree)
        taken += len(r) - 2
    return SLP(dict(rules), P.root)
