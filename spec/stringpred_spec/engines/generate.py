"""`generate`: a prefix of a named word, or of one given by rules, a slope or an automaton."""

import re
from collections.abc import Callable
from difflib import get_close_matches
from functools import partial
from pathlib import Path
from typing import Annotated, TypeAlias

from stringpred.arithmetic import ceil_log
from stringpred.errors import InputError, LimitError
from stringpred.prefixes import require_prefix_length
from stringpred.sequences import (
    NAMED_SEQUENCES,
    MorphicSequence,
    Morphism,
    characteristic_word,
    is_coding,
    is_prolongable,
)
from stringpred.sequences.base_sensitivity import MAX_WRITTEN_EXPONENT, example_word
from stringpred.sequences.morphisms import require_coding
from stringpred.words import Word
from stringpred_spec.formats import walnut as walnut_files
from stringpred_spec.formats.console import log, warn
from stringpred_spec.formats.decoding import decode_text
from stringpred_spec.formats.door import Answer, door
from stringpred_spec.formats.files import read_bytes
from stringpred_spec.formats.morphisms import parse_morphism
from stringpred_spec.formats.reader import show_word
from stringpred_spec.formats.slopes import parse_slope

_Source: TypeAlias = Callable[[int], Word]

_EXAMPLE = "example-3.2"


class Names(Answer):
    names: list[str]
    _definitions: list[str]


class Prefix(Answer):
    symbols: list[str]


def _rules(h: Morphism) -> str:
    return ",".join(f"{a}->{show_word([*map(str, w)])}" for a, w in h.images.items())


def _names() -> Names:
    names = {
        name: _rules(y.h) + (f" coded by {_rules(y.beta)}" if y.beta else "")
        for name, y in NAMED_SEQUENCES.items()
    }
    names[_EXAMPLE] = "(a^m b^m)^m with m = 2^k, a finite word"
    return Names(names=list(names), _definitions=list(names.values()))


def _example(k: int | None, n: int | None) -> Word:
    """u_k, or its prefix. Without k, it is the first u_k that is long enough."""
    if k is None:
        k = ceil_log(2, n or 0) // 2
    if k > MAX_WRITTEN_EXPONENT:
        raise LimitError(f"{_EXAMPLE} stops at k = {MAX_WRITTEN_EXPONENT}: take a smaller -k or -n")
    u = example_word(k)
    if n is not None and n > len(u):
        raise InputError(f"with k = {k}, {_EXAMPLE} has only {len(u)} symbols: raise -k")
    log.info(f"{_EXAMPLE} with k = {k}, which has {len(u)} symbols")
    return u[:n]


def _named(name: str) -> _Source:
    if name in NAMED_SEQUENCES:
        return NAMED_SEQUENCES[name].prefix
    names = [*NAMED_SEQUENCES, _EXAMPLE]
    choices = get_close_matches(name, names) or names
    raise InputError(f"no word is named {name[:40]!r}: try {', '.join(choices)}")


def _fixed_point(h: Morphism, a: str) -> _Source:
    if a in h.images and not is_prolongable(h, a):
        refusal = f"the morphism is not prolongable on {a}"
        if is_coding(h):
            raise InputError(f"{refusal}: it is a coding, for --coding or --coding-file")
        if others := [b for b in h.images if is_prolongable(h, b)]:
            raise InputError(f"{refusal}: try --start {others[0]}")
    return MorphicSequence(h, a).prefix


def _read(path: str | Path, encoding: str | None) -> str:
    data = read_bytes(path, walnut_files.MAX_WALNUT_BYTES)
    try:
        return decode_text(data, encoding)
    except InputError as error:  # this command has no --format
        raise InputError(str(error).partition(", or read it with")[0]) from None


def _walnut(text: str, start: str | None) -> _Source:
    if walnut_files.holds_morphism(text):
        h = walnut_files.read_morphism(text)
        a = start or ("0" if "0" in h.images else next(iter(h.images)))
        log.info(f"read as a Walnut morphism on {len(h.images)} letters, starting from {a}")
        return _fixed_point(h, a)
    if start is not None and not re.fullmatch("[0-9]+", start):
        raise InputError(f"for an automaton, --start is the number of a state, not {start!r}")
    first = walnut_files.first_state(text)
    M = walnut_files.read_word_automaton(text, int(start or 0))
    log.info(M.summary())
    if start is None and first:
        warn(
            f"warning: starting from state 0, but Walnut starts from the state that is declared"
            f" first: for that, give --start {first}"
        )
    return M.prefix


def _coded(word: Word, beta: Morphism | None) -> Prefix:
    names = {a: str(a) for a in set(word)}
    if beta is not None:
        names = {a: str(beta((name,))[0]) for a, name in sorted(names.items(), key=str)}
    return Prefix(symbols=[names[a] for a in word])


@door
def generate(
    name: Annotated[str | None, "A named word. Leave it out to list the names.", "NAME"] = None,
    n: Annotated[int | None, "How many symbols, up to 10^7.", "-n"] = None,
    *,
    morphism: Annotated[str | None, "The fixed point of rules such as `0->01,1->0`."] = None,
    slope: Annotated[
        str | None, "A characteristic word: `2/5`, `(3-sqrt(5))/2` or `[0;2,(1)]`."
    ] = None,
    walnut: Annotated[str | Path | None, "A Walnut automaton or morphism.", "PATH"] = None,
    start: Annotated[str | None, "The first letter of a fixed point, or the initial state."] = None,
    coding: Annotated[str | None, "Then rename the letters, as in `0->a,1->b`."] = None,
    coding_file: Annotated[str | Path | None, "A coding in a Walnut file.", "PATH"] = None,
    k: Annotated[int | None, "Which word u_k of example-3.2."] = None,
    encoding: str | None = None,
) -> Prefix | Names:
    """Write out a prefix of an automatic, morphic or characteristic word."""
    given = sum(source is not None for source in (name, morphism, slope, walnut))
    if given == 0 and all(option is None for option in (n, start, coding, coding_file, k)):
        return _names()
    if given != 1:
        raise InputError(
            "give one of NAME, --morphism, --slope and --walnut: `stringpred generate` lists names"
        )
    start = start if start is None else str(start)
    name = name if name is None else re.sub("[ _–]", "-", name.lower())
    if k is not None and name != _EXAMPLE:
        raise InputError(f"-k applies only to {_EXAMPLE}")
    if start is not None and morphism is None and walnut is None:
        raise InputError("--start applies only to --morphism and --walnut")
    if coding is not None and coding_file is not None:
        raise InputError("give either --coding or --coding-file")
    require_prefix_length(n or 0)

    beta = None if coding is None else parse_morphism(coding)
    if coding_file is not None:
        beta = walnut_files.read_morphism(_read(coding_file, encoding))
    if beta is not None:
        require_coding(beta)

    source: _Source
    if name == _EXAMPLE:
        if k is None and n is None:
            raise InputError("give -k for a whole word u_k, or -n for that many symbols")
        return _coded(_example(k, n), beta)
    if morphism is not None:
        h = parse_morphism(morphism)
        source = _fixed_point(h, start or next(iter(h.images)))
    elif slope is not None:
        source = partial(characteristic_word, parse_slope(str(slope)))
    elif walnut is not None:
        source = _walnut(_read(walnut, encoding), start)
    else:
        source = _named(name or "")
    if n is None:
        raise InputError("give -n, the number of symbols")
    return _coded(source(n), beta)
