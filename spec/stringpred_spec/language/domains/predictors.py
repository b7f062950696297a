"""The paper's predictors as a domain. A case is the name of one.

>>> from stringpred import mistakes
>>> mistakes(named_predictor("hdp-3", "ab"), "bbbb")
3
"""

from collections.abc import Callable
from functools import partial
from typing import Any

from stringpred.errors import InputError
from stringpred.hdp import hdp
from stringpred.lzp import lzp
from stringpred.protocol import Predictor
from stringpred.words import Alphabet
from stringpred_spec.language.domains.base import Domain, one_of

_LISTED: dict[str, Callable[[Alphabet], Predictor[Any]]] = {
    "lzp": lzp,
    "hdp-2": partial(hdp, 2),
    "hdp-3": partial(hdp, 3),
}


def named_predictor(name: str, alphabet: Alphabet) -> Predictor[Any]:
    """LZP, or HDP with its base after the hyphen."""
    if name not in _LISTED:
        raise InputError(f"no predictor is named {name!r}: use {', '.join(_LISTED)}")
    return _LISTED[name](alphabet)


def predictors() -> Domain:
    """The efficient predictors. Algorithm 1 takes exponential time, and has claims of its own."""
    return one_of("predictor", *_LISTED)
