"""Quick bounds on SLC: good grammars from above, counting arguments from below.

A grammar here maps the word of each nonterminal to the pieces that spell it, each a symbol or
another key. Pieces are shorter than what they spell, so it cannot be cyclic.

>>> inlined(pairing("aabaabaab"))
{'aab': ('a', 'a', 'b'), 'aabaabaab': ('aab', 'aab', 'aab')}
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from typing import TypeAlias

Grammar: TypeAlias = dict[str, tuple[str, ...]]


def edges(grammar: Grammar) -> int:
    """Equation 18."""
    return sum(map(len, grammar.values()))


def _reachable(grammar: Grammar) -> Grammar:
    """The rules that the longest word needs, shortest first."""
    words = sorted(grammar, key=len)
    needed = set(words[-1:])
    for w in reversed(words):
        if w in needed:
            needed.update(grammar[w])
    return {w: grammar[w] for w in words if w in needed}


def inlined(grammar: Grammar) -> Grammar:
    """Drop each rule that is used only once, which saves an edge."""
    grammar = _reachable(grammar)
    uses = Counter(chain.from_iterable(grammar.values()))
    kept: Grammar = {}
    for w, pieces in grammar.items():
        kept[w] = tuple(
            chain.from_iterable(kept.pop(u) if len(u) > 1 == uses[u] else (u,) for u in pieces)
        )
    return kept


def halved(grammar: Grammar) -> Grammar:
    """A binary grammar: cut each rule at a power of two, and share equal parts."""
    binary: Grammar = {}

    def join(pieces: Sequence[str]) -> str:
        w = "".join(pieces)
        if len(pieces) > 1 and w not in binary:
            h = 1 << (len(pieces) - 1).bit_length() - 1
            binary[w] = join(pieces[:h]), join(pieces[h:])
        return w

    for pieces in _reachable(grammar).values():
        join(pieces)
    return _reachable(binary)


def pairing(x: str) -> Grammar:
    """Re-Pair (Larsson and Moffat): name the commonest pair, until none occurs twice.

    Pairs nearly as common as the first are taken in the same round, so that rounds are few.
    """
    meaning = {a: a for a in x}
    fresh = ord(max(x)) + 1
    grammar: Grammar = {}
    text = x
    while True:
        common = [a + b for (a, b), count in Counter(pairwise(text)).most_common() if count > 1]
        enough = 0
        for pair in common:
            count = text.count(pair)
            if count >= max(2, enough):
                enough = enough or count - count // 8
                pieces = meaning[pair[0]], meaning[pair[1]]
                meaning[chr(fresh)] = "".join(pieces)
                grammar.setdefault("".join(pieces), pieces)
                text = text.replace(pair, chr(fresh))
                fresh += 1
        if not enough:
            return grammar | {x: tuple(meaning[a] for a in text)}


def spelt_with(x: str, words: Iterable[str]) -> Grammar:
    """The smallest grammar of x whose nonterminals all stand for some of these words."""
    known = {x, *words}
    lengths = sorted({1, *map(len, known)})

    def spell(w: str) -> tuple[str, ...]:
        best = [(0, 0)] * (len(w) + 1)  # for w[i:], the fewest pieces and where the first ends
        for i in reversed(range(len(w))):
            best[i] = best[i + 1][0] + 1, i + 1
            for length in lengths[1:]:
                j = i + length
                if j > len(w) or length == len(w):
                    break
                if best[j][0] < best[i][0] and w[i:j] in known:
                    best[i] = best[j][0] + 1, j
        cuts = [0]
        while cuts[-1] < len(w):
            cuts.append(best[cuts[-1]][1])
        return tuple(w[i:j] for i, j in pairwise(cuts))

    return {w: spell(w) for w in sorted(known) if len(w) > 1}


def fewest_leaves(x: str) -> int:
    """The length of the greedy factorization whose copies lie wholly to the left of themselves.

    Expand each nonterminal of a program only where it first occurs. The leaves of that tree are
    such a factorization, so there are at least this many (Rytter's argument for equation 21).

    >>> fewest_leaves("aaaaaaaa")
    4
    """
    i = leaves = 0
    while i < len(x):
        length = source = 0
        while i + length < len(x) and (source := x.find(x[i : i + length + 1], source, i)) >= 0:
            length += 1
            while source + length < i < len(x) - length and x[source + length] == x[i + length]:
                length += 1
        i += max(1, length)
        leaves += 1
    return leaves


def fewest_edges(n: int) -> int:
    """The least size of any program whose value has n ≥ 2 symbols.

    The length is at most the product of the lengths of the rules, and threes multiply best.

    >>> [fewest_edges(n) for n in (2, 4, 5, 6, 9, 10)]
    [2, 4, 5, 5, 6, 7]
    """
    longest = [0, 1, 2, 3, 4]
    while longest[-1] < n:
        longest.append(3 * longest[-3])
    return next(size for size, length in enumerate(longest) if length >= n)
