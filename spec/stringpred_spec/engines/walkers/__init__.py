"""Incremental twins of LZP and HDP, for walking a tree of short words.

A walker turns the node of a word into the nodes of its children, so the work on a prefix is done
once. A set of positions is the bits of one integer: to follow every earlier occurrence by one
symbol is an `&` and a shift, and to count their votes is `bit_count`. The claims in
`stringpred_spec.paper.engine_claims.sweeps` hold the walkers to the literal code.

>>> from stringpred_spec.engines.walkers import LzpWalker, Trail
>>> Trail(LzpWalker(2), "ab").summary("abaababaab")
Summary(n=10, factors=5, blocks=0, worst=7, best=2, state_bits=17)
"""

from stringpred_spec.engines.walkers.hdp import HdpWalker
from stringpred_spec.engines.walkers.lzp import LzpWalker
from stringpred_spec.engines.walkers.node import Node, Summary, Trail, Walker

__all__ = ["HdpWalker", "LzpWalker", "Node", "Summary", "Trail", "Walker"]
