"""The test cases of a profile: every short word first, and then the aimed ones by length."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from hashlib import sha256

from stringpred_spec.language.profiles import Profile
from stringpred_spec.oracle import factor_cases, step_cases, stress, word_cases
from stringpred_spec.oracle.answers import Expected, expect
from stringpred_spec.oracle.limits import Limits
from stringpred_spec.oracle.requests import OPS, length_of, sigma_of
from stringpred_spec.oracle.samples import Dice
from stringpred_spec.oracle.stress.blocks import birthday
from stringpred_spec.oracle.wire import Message, encode

TARGETS = {
    "exhaustive": "any misreading of the definition, and the empty word",
    "overlap": "a copy that may not run into itself",
    "structured": "Fibonacci and Thue–Morse words: deep recursion, and colliding polynomial hashes",
    "random": "whatever needs several factors or levels to show",
    "unused-symbols": "an alphabet taken from the word, or symbols left renamed",
    "near-power": "a level too many or too few, from a rounded logarithm",
    "cut-off-block": "a last block that is dropped, padded or split",
    "large-base": "a base or a power of it in too narrow a type",
    "wide-symbols": "symbols in too narrow a type, or one kept as a sentinel",
    "large-alphabet": "tables with room for too few distinct symbols",
    "long-factor": "a length that is capped, or wraps",
    "far-source": "a sliding window, or a position in too narrow a type",
    "large-count": "a count of votes or blocks that wraps or saturates",
    "many-factors": "room for too few factors",
    "not-greedy": "an index that assumes the greedy factorization",
    "past-2^24": "a word that is written out, or a 32-bit float",
    "past-2^32": "32-bit positions and counts",
    "past-2^53": "integers that pass through a double",
    "past-2^64": "64-bit positions and counts",
    **stress.TARGETS,
    "new-process": "memory that is kept outside the state",
    "at-limit": "a declared limit that is off by one",
}
"""The fault that each family of cases aims at."""


@dataclass(frozen=True, eq=False)
class Case:
    """A valid request, without an id. Nobody may change it."""

    request: Message
    target: str = "replay"

    @cached_property
    def expected(self) -> Expected:
        return expect(self.request)

    @property
    def id(self) -> str:
        """It hashes the request, so it names the same one in every release."""
        return f"{self.request['op']}-{sha256(encode(self.request).encode()).hexdigest()[:12]}"


def _cases(op: str, profile: Profile) -> Iterator[Case]:
    family = step_cases if op == "step" else word_cases if "word" in OPS[op].takes else factor_cases
    small = [("exhaustive", request) for request in family.small_requests(op, profile)]
    aimed = sorted(
        family.aimed_requests(op, profile), key=lambda c: (length_of(c[1]), sigma_of(c[1]))
    )
    if op == "step":
        aimed += [("new-process", {**request, "restart": True}) for _, request in aimed]
    seen = set()
    for target, request in small + aimed:
        case = Case(request, target)
        if target in stress.TARGETS:  # They all differ, and their ids take long to work out.
            yield case
        elif (name := case.id) not in seen:
            seen.add(name)
            yield case


@cache
def _quick_cases(op: str) -> tuple[Case, ...]:
    return tuple(_cases(op, Profile.QUICK))


def cases(op: str, profile: Profile) -> Iterator[Case]:
    """Those of `quick` keep their answers, for the next implementation that this process tests."""
    return iter(_quick_cases(op)) if profile == Profile.QUICK else _cases(op, profile)


def cases_at_limits(op: str, limits: Limits, profile: Profile) -> Iterator[Case]:
    """A word of exactly the declared length, and one with the last declared symbol.

    A hash of blocks is tried on as many as the length allows.
    """
    n, sigma = limits.max_length, limits.max_sigma
    if op in ("lz77", "klz77", "lzp", "hdp"):
        if sigma and sigma <= 2**64:
            yield Case(word_cases.request_for(op, [sigma - 1] * 4, sigma), "at-limit")
        if n and n <= profile.pick((300_000, 1_000_000, 4_000_000)):
            yield Case(word_cases.request_for(op, Dice(n).repetitive(n, 2), 2), "at-limit")
        if op in ("klz77", "hdp") and n and 150_000 < n < len(x := birthday().word):
            yield Case(word_cases.request_for(op, x[:n], max(x) + 1), "birthday")
    elif op in ("index", "lzp_step") and n and 5 <= n <= 2**64:
        if op == "index":
            queries = [["ra", n - 1], ["lce", 0, 2], ["isa", n - 1]]
            request: Message = {"factors": [0, 1, [0, n - 2]], "queries": queries}
        else:
            request = {"factors": [0, 1, [0, n - 3]], "sigma": 2, "symbol": (n - 1) % 2}
        yield Case({"op": op, **request}, "at-limit")
