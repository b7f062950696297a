"""What the queries of section D.1.2 mean, stated on the word itself.

These are the definitions. The indexes and Algorithms 4 and 5 are held to them.

>>> rank("banana", 0), common_extension("banana", 1, 3)
(3, 3)
>>> pattern_count("banana", 5, "n"), pattern_matches("banana", 5, "n")
(2, [1, 3])
"""

from stringpred.arithmetic import exact
from stringpred.index.interface import require_position
from stringpred.words import Symbol, Word, is_prefix

__all__ = ["common_extension", "lex_less", "pattern_count", "pattern_matches", "rank"]


def lex_less(u: Word, v: Word) -> bool:
    """u <_lex v: u is smaller where they first differ, or else a proper prefix of v."""
    for a, b in zip(u, v, strict=False):
        if a != b:
            return a < b
    return len(u) < len(v)


def rank(x: Word, i: int) -> int:
    """Equation 68: how many suffixes come before x[i:]."""
    require_position(i, len(x))
    return sum(lex_less(x[j:], x[i:]) for j in range(len(x)))


def common_extension(x: Word, i: int, j: int) -> int:
    """Equation 69: LCE."""
    u, n, i, j = tuple(x), len(x), exact(i), exact(j)
    require_position(i, n)
    require_position(j, n)
    return max(k for k in range(min(n - i, n - j) + 1) if u[i : i + k] == u[j : j + k])


def pattern_matches(x: Word, i: int, a: Symbol) -> list[int]:
    """Definition D.2: every j that IPM[i, a] may be. It is ⊥ if there is none."""
    require_position(i, len(x))
    return [j for j in range(len(x)) if is_prefix((*x[i:], a), x[j:])]


def pattern_count(x: Word, i: int, a: Symbol) -> int:
    """Definition D.1: IPC[i, a], the number of occurrences of x[i:]a (equation 70)."""
    return len(pattern_matches(x, i, a))
