"""A user's Python expression over a word `x` and its length `n`, evaluated without rounding."""

from stringpred_spec.language.expressions.expression import Expression
from stringpred_spec.language.expressions.reals import Number, Real, show

__all__ = ["Expression", "Number", "Real", "show"]
