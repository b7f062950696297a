"""LZP and HDP for a stream: one symbol at a time, on the walkers.

>>> p = online("lzp", "ab")
>>> for a in "abaab":
...     p.update(a)
>>> p.predict(), p.mistakes
('a', 3)
"""

from stringpred.errors import InputError
from stringpred.protocol import winners
from stringpred.words import Alphabet, Symbol, index_of
from stringpred_spec.engines.walkers import HdpWalker, LzpWalker
from stringpred_spec.formats.door import door, plain
from stringpred_spec.formats.given import Symbols, read_alphabet


class Online:
    """A step takes time in proportion to the symbols seen, at one bit for each."""

    def __init__(self, walker: LzpWalker | HdpWalker, alphabet: Alphabet) -> None:
        self.alphabet = tuple(alphabet)
        self._walker, self._node = walker, walker.root

    def allowed(self) -> tuple[Symbol, ...]:
        """The winners of the vote for the next symbol."""
        return winners(self._walker.votes(self._node), self.alphabet)

    def predict(self) -> Symbol:
        """The first of them."""
        return self.allowed()[0]

    def update(self, symbol: Symbol) -> None:
        """Take the true symbol. One outside the alphabet is refused, and changes nothing."""
        (self._node,) = self._walker.children(self._node, [index_of(plain(symbol), self.alphabet)])

    @property
    def length(self) -> int:
        return int(self._node[0][0])

    @property
    def mistakes(self) -> int:
        """Equation 2, whether or not `predict` was called."""
        return int(self._node[1])

    def __repr__(self) -> str:
        return f"<{self.mistakes} mistakes in {self.length} symbols; next: {self.predict()!r}>"


@door
def online(predictor: str, alphabet: Symbols, k: int = 2) -> Online:
    """`lzp`, or `hdp` in base k, as an object with `predict()` and `update(symbol)`."""
    symbols = read_alphabet(alphabet)
    if predictor not in ("lzp", "hdp"):
        raise InputError(f"the online predictors are lzp and hdp, and not {predictor!r:.40}")
    sigma = len(symbols)
    return Online(LzpWalker(sigma) if predictor == "lzp" else HdpWalker(sigma, k), symbols)
