"""The zoo's bugs. Each is a program of src/, an op, and the switches that break it."""

from typing import NamedTuple


class Bug(NamedTuple):
    program: str
    op: str
    switches: str
    story: str


# Written from the paper and the protocol alone, before any case was read or designed.
# Do not add to it.
BLIND = [
    Bug("automaton", "lzp", "clone-count-zero=1", "a clone starts with no occurrences"),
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

# One more was written with them, and is no bug. A state and its new clone have the same edges,
# and the factor leaves by one of them before either changes.
HARMLESS = Bug("automaton", "lzp", "stay-after-split=1", "the factor does not move to its clone")

P61 = 2**61 - 1

# Written after the cases.
SIGHTED = [
    Bug("automaton", "lzp", "clone-oldest=8", "a clone keeps its first 8 edges"),
    Bug("automaton", "lzp", "clone-oldest=200", "or its first 200"),
    Bug("automaton", "lzp", "clone-newest=4", "or its last 4"),
    Bug("automaton", "lzp", "clone-newest=256", "or its last 256"),
    Bug("automaton", "lz77", "clone-oldest=32", "a clone keeps its first 32 edges"),
    Bug("automaton", "lzp", "clone-count-bits=8", "a clone's count passes through a byte"),
    Bug("automaton", "lzp", "clone-count-bits=16", "or through 16 bits"),
    Bug("automaton", "lzp", "count-most=65535", "counts saturate at 16 bits"),
    Bug(
        "automaton", "lzp", "count-most=32767 tie=1", "or at 15, and the greatest symbol wins a tie"
    ),
    Bug("automaton", "lzp", "count-bits=8 tie=2", "counts are bytes"),
    Bug("automaton", "lzp", "count-hops=200", "a count climbs at most 200 suffix links"),
    Bug("automaton", "lzp", "symbol-bits=8", "an edge's key is state << 8 | symbol"),
    Bug(
        "automaton",
        "lzp",
        "symbol-bits=17 key-bits=32",
        "an edge's key has 32 bits, 15 for the state",
    ),
    Bug("automaton", "lzp", "key-hash-bits=32", "an edge is known by a hash of 32 bits"),
    Bug("automaton", "lz77", "length-bits=16", "the length of a state is uint16_t"),
    Bug("automaton", "lzp", "most-states=262144", "the pool has 2^18 states"),
    Bug("chains", "lz77", "chain=16", "a chain is followed for 16 places"),
    Bug("chains", "lz77", "chain=20000", "or for 20,000"),
    Bug("chains", "lz77", "longest=258", "a factor ends at 258 symbols"),
    Bug("chains", "lzp", "longest=4096", "or at 4,096"),
    Bug("chains", "lzp", "chain=5000 tie=1", "only the newest 5,000 candidates vote"),
    Bug("array", "lzp", "window=4096", "voters are at most 4,096 symbols back"),
    Bug("array", "lzp", "window=250000", "or 250,000"),
    Bug("array", "lzp", "sort-depth=65536", "prefix doubling stops after 16 rounds"),
    Bug("array", "lzp", "count-most=10000 tie=2", "at most 10,000 votes are counted for a symbol"),
    Bug("array", "lz77", "lcp-bits=16", "the LCP array is uint16_t"),
    Bug("array", "lz77", "lce-base=1000003", "matches are measured by a hash modulo 2^64"),
    Bug("array", "lz77", "lce-base=911382323 modulus=1000000007", "or modulo 10^9 + 7"),
    Bug("array", "lz77", f"lce-base=1000003 modulus={P61}", "or modulo 2^61 - 1"),
    Bug("array", "index", "lce-base=19260817", "LCE is by a hash modulo 2^64"),
    Bug("array", "index", "lce-base=19260817 modulus=998244353", "or modulo a prime"),
    Bug("array", "index", "sort-depth=4096", "suffixes are compared on 4,096 symbols"),
    Bug("array", "lzp_step", "count-most=65535", "counts saturate at 16 bits"),
    Bug("array", "lzp_step", "lcp-bits=8", "the LCP array is bytes"),
    Bug("tuples", "hdp", "count-most=65535", "counts saturate at 16 bits"),
    Bug("tuples", "hdp", "count-most=255 tie=1", "or at 8, and the greatest symbol wins a tie"),
    Bug("tuples", "hdp", "count-bits=16 count-signed=1", "counts are shorts"),
    Bug("tuples", "hdp", "fan-out=4", "a node has room for 4 children"),
    Bug("tuples", "hdp", "fan-out=256 tie=1", "or for 256"),
    Bug("tuples", "hdp", "versions=100000", "only the first 100,000 versions vote"),
    Bug("tuples", "hdp", "entries=131072", "a level has room for 2^17 blocks"),
    Bug("tuples", "hdp", "depth=10000", "the tries are 10,000 symbols deep"),
    Bug("tuples", "hdp", "levels=20", "there are 20 levels"),
    Bug("tuples", "klz77", "levels=17", "or 17"),
    Bug("tuples", "hdp", "new-at=32768", "one high level counts occurrences"),
    Bug("tuples", "hdp", "new-at=729 tie=1", "one level of base 3 does"),
    Bug("tuples", "hdp", "radix=65536", "above level 1, a pair's key is 65536 a + b"),
    Bug("tuples", "hdp", "radix=1009", "or 1009 a + b"),
    Bug("tuples", "klz77", "id-bits=16", "indices into a dictionary are uint16_t"),
    Bug("hashes", "hdp", "trust=1", "blocks are told apart by a polynomial modulo 2^64"),
    Bug("hashes", "hdp", "trust=1 hash-bits=32 tie=1", "or modulo 2^32"),
    Bug(
        "hashes",
        "hdp",
        "trust=1 base=714025519 modulus=1000000021",
        "or modulo an unusual prime near 10^9",
    ),
    Bug("hashes", "hdp", "trust=1 base=2654435761 modulus=4294967291 tie=1", "or one near 2^32"),
    Bug("hashes", "hdp", f"trust=1 base=1000003 modulus={P61}", "or modulo 2^61 - 1"),
    Bug("hashes", "klz77", "trust=1 base=48271 modulus=2147483647", "or modulo 2^31 - 1"),
    Bug(
        "hashes",
        "hdp",
        f"trust=1 base=2718281829 modulus={P61} hashed-symbols=1000",
        "or by their first 1,000 symbols",
    ),
]
