"""The zoo's bugs. Each is a program of src/, an op, and the switches that break it."""

from typing import NamedTuple


class Bug(NamedTuple):
    program: str
    op: str
    switches: str
    story: str


# Written from the paper and the protocol alone, before any case was read or designed. Do not edit.
BLIND = [
    Bug("automaton", "lzp", "clone-count-zero=1", "a clone starts with no occurrences"),
    Bug("automaton", "lzp", "stay-after-split=1", "the factor's state does not move to its clone"),
    Bug("automaton", "lzp", "count-bits=16", "counts are uint16_t"),
    Bug("automaton", "lzp", "count-hops=1000", "a count climbs at most 1,000 suffix links"),
    Bug("automaton", "lzp", "symbol-bits=16", "an edge's key is state << 16 | symbol"),
    Bug("automaton", "lz77", "most-states=200005", "the pool of states is sized for n = 10^5"),
    Bug("chains", "lz77", "chain=4096", "a chain is followed for 4,096 places"),
    Bug("chains", "lz77", "window=32768", "a window of 32 KiB"),
    Bug("chains", "lzp", "chain=1024", "only the newest 1,024 candidates vote"),
    Bug("chains", "lzp", "longest=65535", "a factor ends at 65,535 symbols"),
    Bug("array", "lzp", "count-bits=16 count-signed=1", "the Fenwick tree holds shorts"),
    Bug("array", "lzp", "sort-depth=1024", "suffixes are compared on 1,024 symbols"),
    Bug("array", "lz77", "lce-base=131", "matches are measured by a hash modulo 2^64"),
    Bug("array", "index", "lcp-bits=16", "the LCP array is uint16_t"),
    Bug("array", "index", "pad-with-zero=1", "the end of the word sorts as the symbol 0"),
    Bug("array", "lzp_step", "count-most=255", "counts are bytes that saturate"),
    Bug("tuples", "hdp", "levels=16", "there are 16 levels"),
    Bug("tuples", "hdp", "key-bits=64", "a tuple is packed into 64 bits, 64/k for each index"),
    Bug("tuples", "hdp", "id-bits=16", "indices into a dictionary are uint16_t"),
    Bug("tuples", "hdp", "fan-out=64", "a node has room for 64 children"),
    Bug("tuples", "hdp", "versions=1000", "only the first 1,000 versions vote"),
    Bug("tuples", "hdp", "always-new=4096", "blocks of 4,096 symbols or more are not looked up"),
    Bug("tuples", "klz77", "no-cut-off=1", "the last factor must be a whole block"),
    Bug("hashes", "hdp", "trust=1 fnv=1 hash-bits=32", "blocks are told apart by 32-bit FNV-1a"),
    Bug("hashes", "hdp", "trust=1 base=911382323 modulus=998244353", "or by one prime modulus"),
    Bug("hashes", "hdp", "trust=1 hash-of-hashes=1", "or by one polynomial on every level"),
    Bug("hashes", "hdp", "slots=65536", "a table of 65,536 slots overwrites on a clash"),
    Bug("hashes", "klz77", "trust=1 base=31 hash-bits=32", "blocks are told apart as Java does"),
]
