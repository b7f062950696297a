"""A step of a predictor in words, for `predict --trace` and the report's stepper."""

from typing import Any

from stringpred import dictionaries, plurality
from stringpred.factors import Copy
from stringpred.words import Alphabet
from stringpred_spec.engines.forecast import Step
from stringpred_spec.formats.symbols import show_symbol, show_word


def _hierarchy(s: dictionaries.State, alphabet: Alphabet) -> str:
    def blocks(j: int, indices: range | tuple[int, ...]) -> str:
        return " ".join(show_word(dictionaries.block(s, j, i, alphabet), 16) for i in indices)

    known = [f"D{j}={{{blocks(j, range(len(D)))}}}" for j, D in enumerate(s.D) if D]
    begun = [f"u{j}=[{blocks(j, u)}]" for j, u in enumerate(s.u) if u]
    return " ".join(known + begun) or "empty"


def show_state(state: object, alphabet: Alphabet) -> str:
    """LZP's list R, HDP's dictionaries and buffers spelt out, or Algorithm 1's two bounds.

    >>> show_state(("a", "b", Copy(0, 6)), "ab")
    'a b (0,6)'
    """
    if isinstance(state, str):  # a user's, already in words
        return state
    if isinstance(state, dictionaries.State):
        return _hierarchy(state, alphabet)
    if isinstance(state, plurality.State):
        return f"c={state.c} l={state.l}"
    assert isinstance(state, tuple)
    entries = (f"({e.source},{e.length})" if isinstance(e, Copy) else show_symbol(e) for e in state)
    return " ".join(entries) or "empty"


def show_votes(step: Step, alphabet: Alphabet) -> str:
    pairs = zip(alphabet, step.votes, strict=bool(step.votes))
    return " ".join(f"{show_symbol(a)}:{count}" for a, count in pairs if count) or "none"


def outcome(step: Step) -> str:
    word = "next" if step.symbol is None else "right" if step.prediction == step.symbol else "wrong"
    return word if len(step.allowed) == 1 else f"{word} (tie)"


def step_json(step: Step, alphabet: Alphabet) -> dict[str, Any]:
    return {
        "t": step.t,
        "state": show_state(step.state, alphabet),
        "state_bits": step.bits,
        "votes": list(step.votes),
        "allowed": list(step.allowed),
        "prediction": step.prediction,
        "symbol": step.symbol,
    }
