"""Alphabets for the predictors that claims and commands run."""

from itertools import count

from stringpred.words import Alphabet, Word, index_of


def codes(x: Word, alphabet: Alphabet) -> list[int]:
    """The word with each symbol replaced by its place in the alphabet, as the twins take it.

    >>> codes("abba", "ba")
    [1, 0, 0, 1]
    """
    places = {a: i for i, a in enumerate(alphabet)}
    return [places[a] if a in places else index_of(a, alphabet) for a in x]


def with_spare(x: str) -> tuple[str, ...]:
    """The letters of x, sorted, and then one that x lacks.

    In LZP and HDP a letter that never occurs wins only where all letters tie. So under the least
    lucky tie-break, one such letter costs as many mistakes as any number of them, and at least as
    many as none. A mistake bound that holds here holds for every alphabet.

    >>> with_spare("caa")
    ('a', 'c', 'b')
    """
    return (*sorted(set(x)), next(a for a in map(chr, count(ord("a"))) if a not in x))
