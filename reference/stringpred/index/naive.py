"""The plainest index: write the word out and sort its suffixes.

It takes space quadratic in n, where Theorem 4.1 needs a polynomial in the size of R.

>>> index = NaiveIndex(tuple("banana"))
>>> [index.sa(r) for r in range(index.n)]
[5, 3, 1, 0, 4, 2]
"""

from icontract import ensure

from stringpred.arithmetic import exact
from stringpred.contracts import SLOW
from stringpred.errors import LimitError, shown
from stringpred.factors import Factors, expand, require_factors, word_length
from stringpred.index.interface import require_position
from stringpred.index.patterns import common_extension, rank
from stringpred.words import Symbol

__all__ = ["MAX_NAIVE_LENGTH", "NaiveIndex"]

MAX_NAIVE_LENGTH = 10_000


class NaiveIndex:
    """An `Index` of the word that R stands for."""

    def __init__(self, R: Factors) -> None:
        require_factors(R)
        self.n = word_length(R)
        if self.n > MAX_NAIVE_LENGTH:
            raise LimitError(
                f"the naive index holds {MAX_NAIVE_LENGTH} symbols, not {shown(self.n)}:"
                " use the compressed index"
            )
        self.x = expand(R)
        self._suffixes = sorted(range(self.n), key=lambda i: self.x[i:])

    def ra(self, i: int) -> Symbol:
        require_position(i, self.n)
        return self.x[i]

    @ensure(lambda self, r, result: rank(self.x, result) == r, enabled=SLOW)
    def sa(self, r: int) -> int:
        require_position(r, self.n)
        return self._suffixes[r]

    @ensure(lambda self, i, result: result == rank(self.x, i), enabled=SLOW)
    def isa(self, i: int) -> int:
        require_position(i, self.n)
        return self._suffixes.index(i)

    @ensure(lambda self, i, j, result: result == common_extension(self.x, i, j), enabled=SLOW)
    def lce(self, i: int, j: int) -> int:
        require_position(i, self.n)
        require_position(j, self.n)
        i, j, k = exact(i), exact(j), 0
        while max(i, j) + k < self.n and self.x[i + k] == self.x[j + k]:
            k += 1
        return k
