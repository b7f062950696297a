"""The accelerated twins give the same answers as the literal code.

A twin's loop runs interpreted on short words and compiled on long ones. The literal code can only
follow it on short words, so these claims force each mode in turn.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate
from typing import TYPE_CHECKING, Any

from stringpred.aligned_lz77 import aligned_lz77
from stringpred.factors import entry_length, expand
from stringpred.hdp import distinct_blocks, hdp
from stringpred.lz77 import lz77
from stringpred.lzp import lzp
from stringpred.protocol import (
    Predictor,
    best_mistakes,
    max_state_bits,
    mistake_positions,
    states,
    worst_mistakes,
)
from stringpred.words import words_of_length
from stringpred_spec.engines.late import fast
from stringpred_spec.language.domains import bases, domain, integers, words
from stringpred_spec.language.outcomes import Equal
from stringpred_spec.language.statement import claim

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


_MODES = (False, True)
_WORDS = words(binary=(4, 7, 9), wide=(2, 4, 6), beyond=40)
_LONGER = words(binary=(6, 9, 12), wide=(3, 5, 7))
_SPARE = integers("spare", 0, up_to=1, beyond=5)


def _fan(letters: Any) -> str:
    """An a before each letter and after the last, so that the letters compete for one vote."""
    return "a".join(["", *letters, ""])


def _listed_fans(most: int) -> Iterator[str]:
    return (_fan(u) for n in range(most + 1) for u in words_of_length("bcde", n))


def _drawn_fans() -> SearchStrategy[str]:
    from hypothesis import strategies as st

    return st.text("abcdefgh", max_size=24).map(_fan)


_FANS = domain(
    "words a_a_…a with up to {} gaps, each one of 4 other letters",
    _listed_fans,
    (2, 4, 5),
    _drawn_fans,
    "words a_a_…a with up to 24 gaps, each one of 8 letters",
)


def _numbered(x: str, spare: int = 0) -> tuple[tuple[int, ...], int]:
    """The word with a as 0, b as 1 and so on, and a sigma with `spare` symbols above them."""
    word = tuple(ord(a) - ord("a") for a in x)
    return word, max(word, default=0) + 1 + spare


def _all_equal(pairs: list[tuple[str, object, object]]) -> Equal:
    """The first named pair that differs; if none does, the last."""
    name, twin, literal = next((p for p in pairs if p[1] != p[2]), pairs[-1])
    return Equal({name: twin}, {name: literal})


def _same_run(
    twin: Callable[..., fast.Run], literal: Predictor[Any], word: tuple[int, ...]
) -> Equal:
    """Every part of a `Run`, in both modes. `first_disallowed` gets each symbol at each step."""
    n, sigma = len(word), len(literal.alphabet)
    history = list(states(literal, word))
    allowed = [list(literal.allowed(s)) for s in history]
    canonical: list[Any] = [literal.predict(s) for s in history]
    trials = [(t, a) for t in range(n) for a in range(sigma)]
    verdicts = [None if a in allowed[t] else t for t, a in trials]
    positions, bits = mistake_positions(literal, word), max_state_bits(literal, word)
    extremes = best_mistakes(literal, word), worst_mistakes(literal, word)

    def compare(run: fast.Run) -> list[tuple[str, object, object]]:
        guesses = ([*canonical[:t], a, *canonical[t + 1 : n]] for t, a in trials)
        return [
            ("allowed", [run.allowed(t) for t in range(n + 1)], allowed),
            ("counts", [run.allowed_count(t) for t in range(n + 1)], list(map(len, allowed))),
            ("predictions", [*run.predictions.tolist(), run.next], canonical),
            ("disallowed", list(map(run.first_disallowed, guesses)), verdicts),
            ("mistakes", tuple(run.mistake_positions.tolist()), positions),
            ("best and worst", (run.best_mistakes, run.worst_mistakes), extremes),
            ("state bits", run.max_state_bits, bits),
        ]

    return _all_equal([pair for mode in _MODES for pair in compare(twin(compiled=mode))])


def _same_votes(
    twin: Callable[[int], dict[int, int]], literal: Predictor[Any], word: tuple[int, ...]
) -> Equal:
    assert literal.votes is not None
    counts = map(literal.votes, states(literal, word))
    nonzero = [{a: count for a, count in enumerate(votes) if count} for votes in counts]
    return Equal([twin(t) for t in range(len(word) + 1)], nonzero)


@claim("twin-lz77", refs=["def-b.2"], over=_LONGER, code="twin")
def twin_lz77(x: str) -> Equal:
    """The fast LZ77 has the literal factor lengths, and its list R spells the word.

    Short words are factorized by scanning, so the route by sorting is forced as well.
    """
    from stringpred_spec.engines.fast.lz77 import sorted_bounds
    from stringpred_spec.engines.fast.suffixes import sort_suffixes
    from stringpred_spec.engines.fast.text import read_word

    word, _ = _numbered(x)
    lengths = lz77(word)
    pairs: list[tuple[str, object, object]] = [("lengths", tuple(fast.lz77_lengths(word)), lengths)]
    text, bounds = read_word(word), list(accumulate(lengths, initial=0))
    for suffixes in (None, sort_suffixes(text)):
        pairs.append(("sorted", sorted_bounds(text, suffixes).tolist(), bounds))
    for mode in _MODES:
        R = fast.lz77_factors(word, compiled=mode)
        pairs += [("entries", tuple(map(entry_length, R)), lengths), ("word", expand(R), word)]
    return _all_equal(pairs)


@claim("twin-aligned-lz77", refs=["def-b.4"], over=_LONGER * bases(), code="twin")
def twin_aligned_lz77(x: str, k: int) -> Equal:
    """The fast k-LZ77 has the literal factor lengths."""
    word, _ = _numbered(x)
    return Equal(tuple(fast.aligned_lengths(word, k)), aligned_lz77(word, k))


@claim("twin-block-bound", over=_LONGER * bases(), code="twin")
def twin_block_bound(x: str, k: int) -> Equal:
    """The fast block bound is the most distinct complete blocks on a level, and at least 1."""
    word, _ = _numbered(x)
    counts = [len(distinct_blocks(word, k**j)) for j in range(len(word).bit_length())]
    return Equal(fast.block_lower_bound(word, k), max([1, *counts]))


@claim("twin-lzp", refs=["alg-6", "alg-7"], over=_WORDS * _SPARE, code="twin")
def twin_lzp(x: str, spare: int) -> Equal:
    """The fast LZP has the literal allowed sets, predictions, mistakes and state size."""
    word, sigma = _numbered(x, spare)
    return _same_run(partial(fast.lzp_run, word, sigma), lzp(range(sigma)), word)


@claim("twin-hdp", refs=["alg-2", "alg-3"], over=_WORDS * bases() * _SPARE, code="twin")
def twin_hdp(x: str, k: int, spare: int) -> Equal:
    """The fast HDP has the literal allowed sets, predictions, mistakes and state size."""
    word, sigma = _numbered(x, spare)
    return _same_run(partial(fast.hdp_run, word, sigma, k), hdp(k, range(sigma)), word)


@claim("twin-lzp-ties", refs=["alg-7"], over=_FANS, code="twin")
def twin_lzp_ties(x: str) -> Equal:
    """The fast LZP equals the literal one on words where many symbols tie."""
    word, sigma = _numbered(x)
    return _same_run(partial(fast.lzp_run, word, sigma), lzp(range(sigma)), word)


@claim("twin-hdp-ties", refs=["alg-3"], over=_FANS * bases(), code="twin")
def twin_hdp_ties(x: str, k: int) -> Equal:
    """The fast HDP equals the literal one on words where many symbols tie."""
    word, sigma = _numbered(x)
    return _same_run(partial(fast.hdp_run, word, sigma, k), hdp(k, range(sigma)), word)


@claim("twin-lzp-votes", refs=["eq-72"], over=_WORDS, code="twin")
def twin_lzp_votes(x: str) -> Equal:
    """At every position, the fast count of LZP's votes is the literal one."""
    word, sigma = _numbered(x, 1)
    return _same_votes(partial(fast.lzp_votes, word, sigma), lzp(range(sigma)), word)


@claim("twin-hdp-votes", refs=["alg-3"], over=_WORDS * bases(), code="twin")
def twin_hdp_votes(x: str, k: int) -> Equal:
    """At every position, the fast count of HDP's votes is the literal one."""
    word, sigma = _numbered(x, 1)
    return _same_votes(partial(fast.hdp_votes, word, sigma, k), hdp(k, range(sigma)), word)
