"""The greedy factorizations of a word of any length: literal on short words, else by the twins."""

from stringpred.aligned_lz77 import aligned_lz77
from stringpred.lz77 import lz77
from stringpred.words import Word, alphabet_of
from stringpred_spec.engines.choice import prefers_literal
from stringpred_spec.engines.late import fast
from stringpred_spec.formats.alphabets import codes


def factor_lengths(x: Word, k: int | None = None) -> list[int]:
    """Those of LZ77, or of k-LZ77 if k is given.

    >>> factor_lengths("ab" * 500), factor_lengths("abababab", 2)
    ([1, 1, 998], [1, 1, 2, 4])
    """
    if prefers_literal("factors", len(x)):
        return list(lz77(x) if k is None else aligned_lz77(x, k))
    word = codes(x, alphabet_of(x))
    return fast.lz77_lengths(word) if k is None else fast.aligned_lengths(word, k)
