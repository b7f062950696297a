"""Accelerated twins of LZ77, k-LZ77, LZP and HDP.

The reference reads one symbol at a time, as the paper does. A twin is handed
the whole word, sorts its suffixes once, and works out what the reference would
have done at every step: the same factors, allowed predictions, mistakes and
state sizes. The claims in `stringpred_spec.paper.engine_claims.twins` hold each to its
original.

A word here is a sequence or a NumPy array of integers from 0 to sigma - 1.
"""

from stringpred_spec.engines.fast.aligned import aligned_lengths, block_lower_bound
from stringpred_spec.engines.fast.hdp import hdp_run, hdp_votes
from stringpred_spec.engines.fast.lz77 import lz77_factors, lz77_lengths
from stringpred_spec.engines.fast.lzp import lzp_run, lzp_votes
from stringpred_spec.engines.fast.run import Run
from stringpred_spec.engines.fast.text import MAX_LENGTH, MAX_LISTED, IntWord

__all__ = [
    "MAX_LENGTH",
    "MAX_LISTED",
    "IntWord",
    "Run",
    "aligned_lengths",
    "block_lower_bound",
    "hdp_run",
    "hdp_votes",
    "lz77_factors",
    "lz77_lengths",
    "lzp_run",
    "lzp_votes",
]
