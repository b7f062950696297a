"""The queries of section D.1.2, by prefix doubling on families of windows.

The suffixes that begin with a given pattern are a range of the suffix array. Each query starts from
all suffixes and narrows that range while the pattern doubles in length: ISA and IPC follow the
pattern they are given, and SA follows the part of the range that holds the wanted rank.
"""

from functools import partial

from icontract import ensure

from stringpred.arithmetic import exact
from stringpred.contracts import SLOW
from stringpred.factors import Factors, entry_length, expand, is_greedy, word_length
from stringpred.index.compressed.avl import balanced_grammar
from stringpred.index.compressed.comparison import Comparer
from stringpred.index.compressed.recompression import recompress
from stringpred.index.compressed.selection import partition, select
from stringpred.index.compressed.windows import Family, all_positions, count, widen
from stringpred.index.interface import require_position
from stringpred.index.patterns import common_extension, pattern_count, pattern_matches, rank
from stringpred.words import Symbol, Word

__all__ = ["CompressedIndex", "is_greedy_factors"]


def _long(R: Factors) -> bool:
    """The contracts write the word out, so they cover short words only."""
    return word_length(R) > 32


def _is_match(x: Word, i: int, a: Symbol, j: int | None) -> bool:
    """Definition D.2."""
    matches = pattern_matches(x, i, a)
    return j in matches if matches else j is None


class CompressedIndex:
    """An index of the word of any LZ77-type factorization, in time polynomial in z and log n.

    >>> from stringpred.factors import Copy
    >>> index = CompressedIndex(("a", "b", Copy(0, 10**18 - 2)))
    >>> index.ra(10**17 + 1), index.lce(0, 2), index.sa(0), index.ipc(index.n - 1, "a")
    ('b', 999999999999999998, 999999999999999998, 499999999999999999)
    """

    def __init__(self, R: Factors) -> None:
        self._grammar = balanced_grammar(R)
        self._comparer = Comparer(recompress(self._grammar))
        self._R = R
        self.n = word_length(R)

    @ensure(lambda self, i, result: _long(self._R) or result == expand(self._R)[i], enabled=SLOW)
    def ra(self, i: int) -> Symbol:
        """Random access: x[i]."""
        require_position(i, self.n)
        return self._grammar.symbol_at(exact(i))

    @ensure(
        lambda self, i, j, result: (
            _long(self._R) or result == common_extension(expand(self._R), i, j)
        ),
        enabled=SLOW,
    )
    def lce(self, i: int, j: int) -> int:
        """Equation 69: the length of the longest common prefix of x[i:] and x[j:]."""
        require_position(i, self.n)
        require_position(j, self.n)
        return self._comparer.lce(exact(i), exact(j))

    @ensure(
        lambda self, i, result: _long(self._R) or result == rank(expand(self._R), i), enabled=SLOW
    )
    def isa(self, i: int) -> int:
        """Equation 68: how many suffixes are smaller than x[i:]."""
        require_position(i, self.n)
        i = exact(i)
        smaller, _ = self._search(i, self.n - i)
        return smaller

    @ensure(
        lambda self, r, result: _long(self._R) or r == rank(expand(self._R), result), enabled=SLOW
    )
    def sa(self, r: int) -> int:
        """Where the suffix of rank r starts."""
        require_position(r, self.n)
        return self._select(all_positions(self._grammar), 1, exact(r))

    @ensure(
        lambda self, i, a, result: _long(self._R) or result == pattern_count(expand(self._R), i, a),
        enabled=SLOW,
    )
    def ipc(self, i: int, a: Symbol) -> int:
        """Equation 70: how often x[i:] occurs with `a` after it."""
        return count(self._grammar, self._continued(i, a))

    @ensure(
        lambda self, i, a, result: _long(self._R) or _is_match(expand(self._R), i, a, result),
        enabled=SLOW,
    )
    def ipm(self, i: int, a: Symbol) -> int | None:
        """Definition D.2, with the choice of Algorithm 5: the match whose suffix is smallest."""
        matches = self._continued(i, a)
        return self._select(matches, self.n - exact(i) + 1, 0) if matches else None

    def _first_occurrence(self, i: int, length: int) -> int:
        """The least j at which x[i : i + length] occurs."""
        _, occurrences = self._search(i, length)
        return min(positions[0] for _, positions in occurrences)

    def _search(self, i: int, length: int) -> tuple[int, list[Family]]:
        """How many suffixes are below x[i : i + length], and those that begin with it.

        It stops early once only the occurrence at i is left.
        """
        smaller, families, width = 0, all_positions(self._grammar), 1
        while True:
            below, families, _ = partition(families, partial(self._comparer.order, width, j=i))
            smaller += count(self._grammar, below)
            if width == length or count(self._grammar, families) == 1:
                return smaller, families
            width = min(2 * width, length)
            families = widen(self._grammar, families, width)

    def _select(self, families: list[Family], width: int, r: int) -> int:
        """The suffix of rank r among those of the families, whose windows have that width."""
        while True:
            order = partial(self._comparer.order, width)
            families, r = select(self._grammar, families, r, order)
            if count(self._grammar, families) == 1:
                return families[0].positions[0]
            width *= 2
            families = widen(self._grammar, families, width)

    def _continued(self, i: int, a: Symbol) -> list[Family]:
        """The occurrences of x[i:] a."""
        require_position(i, self.n)
        if a not in self._grammar.symbols:
            return []
        i = exact(i)
        length = self.n - i
        _, occurrences = self._search(i, length)
        wanted = self._grammar.starts[self._grammar.symbols.index(a)]
        families = widen(self._grammar, occurrences, length + 1)
        return partition(families, lambda j: self._comparer.order(1, j + length, wanted)).equal


@ensure(lambda R, result: _long(R) or result == is_greedy(R), enabled=SLOW)
def is_greedy_factors(R: Factors) -> bool:
    """Definition B.2 without the word: no factor but the last could take one more symbol."""
    index = CompressedIndex(R)
    start = 0
    for entry in R[:-1]:
        if index._first_occurrence(start, entry_length(entry) + 1) < start:
            return False
        start += entry_length(entry)
    return True
