"""Integers as bit strings. Definition 2.1 makes every state a bit string, and these build them.

A number that the reader can already bound is written in a fixed width. Any other is written in
Elias's gamma code, which marks its own end and takes 2⌊log v⌋ + 1 bits.
"""

from icontract import ensure

from stringpred.arithmetic import ceil_log, exact, floor_log
from stringpred.contracts import SLOW
from stringpred.errors import InputError

__all__ = ["BitReader", "bounded", "gamma"]


@ensure(lambda bound, result: len(result) == ceil_log(2, bound), enabled=SLOW)
def bounded(v: int, bound: int) -> str:
    """A number 0 ≤ v < bound, in ⌈log bound⌉ bits.

    >>> bounded(2, 5), bounded(0, 1)
    ('010', '')
    """
    v, bound = exact(v), exact(bound)
    if not 0 <= v < bound:
        raise InputError(f"{v} is not in the range from 0 to {bound - 1}")
    return "".join(str(v >> i & 1) for i in reversed(range(ceil_log(2, bound))))


@ensure(lambda v, result: len(result) == 2 * floor_log(2, v) + 1, enabled=SLOW)
def gamma(v: int) -> str:
    """A number v ≥ 1 in binary, after one zero for each digit past the first.

    >>> gamma(1), gamma(5)
    ('1', '00101')
    """
    return "0" * floor_log(2, v) + f"{v:b}"


class BitReader:
    """Reads back, from left to right, what `bounded` and `gamma` wrote."""

    def __init__(self, bits: str) -> None:
        if not set(bits) <= {"0", "1"}:
            raise InputError("a bit string holds only 0 and 1")
        self._bits = bits
        self._position = 0

    def at_end(self) -> bool:
        return self._position == len(self._bits)

    def require_end(self) -> None:
        if not self.at_end():
            raise InputError("the bit string goes on past the end of what it encodes")

    def bounded(self, bound: int) -> int:
        v = self._read(ceil_log(2, bound))
        if v >= bound:
            raise InputError(f"the bit string holds {v} where a number below {bound} belongs")
        return v

    def gamma(self) -> int:
        zeros = 0
        while self._read(1) == 0:
            zeros += 1
        return (1 << zeros) + self._read(zeros)

    def _read(self, width: int) -> int:
        start, self._position = self._position, self._position + width
        if self._position > len(self._bits):
            raise InputError("the bit string ends inside a number")
        return int("0" + self._bits[start : self._position], 2)
