"""Section A.2: a predictor that seldom errs is a compressor.

Whoever knows the predictor and the length n can rebuild a word from the number of mistakes,
their positions and the true symbols there.

The paper allots log n bits to the number of mistakes. That number has n + 1 possible values and
bits come whole, so this code takes ⌈log(n + 1)⌉ + k(⌈log n⌉ + ⌈log σ⌉) bits for k mistakes.

>>> from stringpred.lzp import lzp
>>> encode_mistakes(lzp("ab"), "abababab")
'00010011'
>>> "".join(decode_mistakes(lzp("ab"), 8, "00010011"))
'abababab'
"""

from itertools import pairwise
from typing import TypeVar

from icontract import ensure

from stringpred.arithmetic import exact
from stringpred.bits import BitReader, bounded
from stringpred.contracts import SLOW
from stringpred.errors import InputError
from stringpred.protocol import Predictor, mistake_positions
from stringpred.words import Symbol, Word, index_of

__all__ = ["decode_mistakes", "encode_mistakes"]

State = TypeVar("State")


@ensure(lambda n, result: len(result) == n, enabled=SLOW)
def decode_mistakes(predictor: Predictor[State], n: int, bits: str) -> tuple[Symbol, ...]:
    """Run the predictor on its own output, and overrule it at the listed positions."""
    reader, n, alphabet = BitReader(bits), exact(n), predictor.alphabet
    listed = [
        (reader.bounded(n), alphabet[reader.bounded(len(alphabet))])
        for _ in range(reader.bounded(n + 1))
    ]
    reader.require_end()
    if any(t >= later for (t, _), (later, _) in pairwise(listed)):
        raise InputError("the positions of the mistakes must increase")
    corrections = dict(listed)
    u: list[Symbol] = []
    s = predictor.initial
    for t in range(n):
        u.append(corrections[t] if t in corrections else predictor.predict(s))
        s = predictor.update(s, u[t])
    return tuple(u)


@ensure(
    lambda predictor, u, result: decode_mistakes(predictor, len(u), result) == tuple(u),
    enabled=SLOW,
)
def encode_mistakes(predictor: Predictor[State], u: Word) -> str:
    """The description of section A.2. In whole bits, it can exceed equation 42."""
    n, alphabet = len(u), predictor.alphabet
    positions = mistake_positions(predictor, u)
    return bounded(len(positions), n + 1) + "".join(
        bounded(t, n) + bounded(index_of(u[t], alphabet), len(alphabet)) for t in positions
    )
