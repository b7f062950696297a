"""Traces for the stepper. The reference computes every value; the page's script only shows them.

>>> frame = trace("abab", "ab", Choice())[3]
>>> frame["votes"], frame["prediction"], frame["outcome"]
([0, 1], 'b', 'right')
"""

from collections.abc import Iterator
from dataclasses import dataclass
from string import ascii_lowercase
from typing import Any, TypeAlias

from stringpred import dictionaries, hdp, lzp, plurality
from stringpred.factors import Copy, Factors, entry_length
from stringpred.lz77 import spans
from stringpred.sequences import NAMED_SEQUENCES, Morphism, fixed_point
from stringpred.words import Alphabet, Word
from stringpred_spec.engines.forecast import Choice, Kind, steps
from stringpred_spec.formats.alphabets import codes
from stringpred_spec.formats.symbols import show_word
from stringpred_spec.paper.bounds.on_a_word import mistake_bound
from stringpred_spec.report.trace import outcome

_Json: TypeAlias = dict[str, Any]
_MOST_VOTERS = 24


def letters(x: Word) -> str:
    """Symbols 0, 1, 2, … as a, b, c, …, which cannot be taken for indices."""
    return "".join(ascii_lowercase[i] for i in codes(x, range(len(ascii_lowercase))))


@dataclass(frozen=True)
class Walk:
    id: str
    title: str
    word: str
    k: int
    remark: str


_THUE_MORSE = letters(NAMED_SEQUENCES["thue-morse"].prefix(32))
WALKS = (
    Walk("thue-morse", "Thue–Morse", _THUE_MORSE, 2, "Each level has only two distinct blocks."),
    Walk(
        "thue-morse-3",
        "Thue–Morse, HDP in base 3",
        _THUE_MORSE,
        3,
        "The wrong base: the blocks seldom repeat, and the dictionaries keep growing.",
    ),
    Walk(
        "fibonacci",
        "Fibonacci",
        letters(NAMED_SEQUENCES["fibonacci"].prefix(34)),
        2,
        "It repeats itself at length, but not along the blocks of any base.",
    ),
    Walk(
        "cantor",
        "Cantor, HDP in base 3",
        letters(fixed_point(Morphism({0: (0, 1, 0), 1: (1, 1, 1)}), 0, 27)),
        3,
        "The fixed point of a → aba, b → bbb.",
    ),
    Walk("periodic", "Period 3", "aab" * 8, 2, "LZP's last factor runs into its own source."),
    Walk("abracadabra", "abracadabra, twice", "abracadabra" * 2, 2, "Five symbols share the vote."),
)


def _lzp_view(R: Factors, x: Word) -> _Json:
    """Each earlier occurrence of the last factor is a voter."""
    cuts = spans([entry_length(entry) for entry in R])
    factors = [
        [
            f"({entry.source},{length})" if isinstance(entry, Copy) else "",
            show_word(x[l : l + length]),
        ]
        for entry, (l, length) in zip(R, cuts, strict=True)
    ]
    w = x[cuts[-1][0] :] if R else x
    voters = [[f"at {j}", show_word(w), str(x[j + len(w)]), ""] for j in lzp.voters(x, w)]
    if not R:
        reason = "Nothing has been seen, so nobody votes."
    elif not voters:
        reason = "The last factor has not occurred before, so nobody votes."
    else:
        reason = "Each earlier occurrence of the last factor votes for what followed it."
    rows = [{"name": "R", "items": factors}]
    return {"state": rows, "context": len(w), "voters": voters, "reason": reason}


def _hdp_view(s: dictionaries.State, x: Word, k: int, alphabet: Alphabet) -> _Json:
    """Each version of the current block, on the highest level that has one, is a voter."""

    def block(j: int, idx: int) -> str:
        return show_word(dictionaries.block(s, j, idx, alphabet))

    rows = []
    for j, (D, u) in enumerate(zip(s.D, s.u, strict=False)):
        known = [[str(i), block(j, i)] for i in range(len(D if j else alphabet))]
        rows.append({"name": f"level {j}", "items": known, "buffer": " ".join(map(str, u))})
    j, V = hdp.versions(s, alphabet)
    begun = len(x) % k**j
    voters = [
        [f"entry {idx}", block(j, idx)[:begun], str(b), block(j, idx)[begun + 1 :]] for idx, b in V
    ]
    reason = (
        f"Level {j} is the highest with known blocks that begin like the current one. They vote."
        if j
        else "No known block begins like the current one, so each symbol votes for itself."
    )
    return {"state": rows, "context": begun, "voters": voters, "reason": reason}


def _plurality_view(s: plurality.State, choice: Choice, alphabet: Alphabet) -> _Json:
    """Each version that is longer than the history is a voter."""
    t = len(s.x)
    V = [u for u in plurality.version_space(s, choice.literal_measure(), alphabet) if len(u) > t]
    voters = [["", show_word(s.x), str(u[t]), show_word(u[t + 1 :])] for u in V[:_MOST_VOTERS]]
    reason = (
        f"Each word that continues the history, with complexity at most {s.c} and length at most"
        f" {s.l}, votes for its next symbol."
    )
    if len(V) > len(voters):
        reason += f" These are the first {len(voters)} of {len(V):,}."
    rows = [
        {"name": "history", "items": [["", show_word(s.x)]] if t else []},
        {"name": "bounds", "items": [["c", str(s.c)], ["l", str(s.l)]]},
    ]
    return {"state": rows, "context": t, "voters": voters, "reason": reason}


def frames(x: Word, alphabet: Alphabet, choice: Choice) -> Iterator[_Json]:
    """A frame for each round, and one after the word.

    `context` is how many of the last symbols the voters match. A voter is its name, then its text
    before, at and after the symbol that it votes for. The mistakes and their bound include round t.
    """
    mistakes, encode = 0, choice.literal(alphabet).encode
    for step in steps(x, alphabet, choice):
        s, seen = step.state, x[: step.t]
        if isinstance(s, dictionaries.State):
            view = _hdp_view(s, seen, choice.k, alphabet)
        elif isinstance(s, plurality.State):
            view = _plurality_view(s, choice, alphabet)
        else:
            assert isinstance(s, tuple)
            view = _lzp_view(s, seen)
        wrong = step.symbol is not None and step.prediction != step.symbol
        mistakes += wrong
        bound = mistake_bound(x[: step.t + 1], alphabet, choice)
        yield (
            view
            | {"bits": step.bits, "votes": list(step.votes), "allowed": list(step.allowed)}
            | {"prediction": step.prediction, "outcome": outcome(step), "encoded": encode(s)}
            | {"wrong": wrong, "mistakes": mistakes, "bound": bound.value, "formula": bound.formula}
        )


def trace(x: Word, alphabet: Alphabet, choice: Choice) -> list[_Json]:
    return list(frames(x, alphabet, choice))


def traces() -> list[_Json]:
    """Both predictors on every word of the stepper."""
    found = []
    for walk in WALKS:
        alphabet = sorted(set(walk.word))
        runs = [
            {"name": str(choice), "frames": trace(walk.word, alphabet, choice)}
            for choice in (Choice(Kind.HDP, walk.k), Choice(Kind.LZP))
        ]
        found.append(vars(walk) | {"alphabet": alphabet, "runs": runs})
    return found
