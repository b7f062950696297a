"""The two code lengths that state sizes are made of, over whole arrays and without floats."""

import numpy as np

from stringpred_spec.engines.fast.text import Array

_POWERS = 1 << np.arange(62, dtype=np.int64)


def index_bits(choices: Array) -> Array:
    """ceil(log c): a fixed-width index into c choices."""
    return np.searchsorted(_POWERS, choices)


def gamma_bits(values: Array) -> Array:
    """2 floor(log v) + 1: the Elias gamma code of v >= 1."""
    return 2 * np.searchsorted(_POWERS, values, side="right") - 1
