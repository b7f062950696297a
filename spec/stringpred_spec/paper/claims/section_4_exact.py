"""Bounds on SLC and AC_k with the solvers' exact values, past the literal search's 16 symbols."""

from collections.abc import Iterator
from itertools import product
from random import Random
from typing import TYPE_CHECKING

from stringpred.aligned_lz77 import aligned_lz77
from stringpred.lz77 import lzc
from stringpred.sequences import NAMED_SEQUENCES
from stringpred_spec.engines.late import solvers
from stringpred_spec.language import (
    Also,
    AtMost,
    Equal,
    LogAtMost,
    Table,
    bases,
    claim,
    domain,
    integers,
    tightest,
)
from stringpred_spec.language.domains import Domain
from stringpred_spec.language.domains.long_words import automatic_words
from stringpred_spec.language.profiles import Sizes
from stringpred_spec.paper.bounds.hdp import factor_bound
from stringpred_spec.paper.bounds.slc import automaticity_bound

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


def _prefixes(n: int) -> Iterator[str]:
    for name in ("fibonacci", "thue-morse", "period-doubling", "paperfolding"):
        yield "".join(map(str, NAMED_SEQUENCES[name].prefix(n)))
    coin = Random(n)
    yield "".join(str(coin.getrandbits(1)) for _ in range(n))


def _longer_words(up_to: Sizes, beyond: int) -> Domain:
    def draw() -> "SearchStrategy[str]":
        from stringpred_spec.language.strategies import repetitive_words

        return repetitive_words(2, beyond)

    return domain(
        "the Fibonacci, Thue–Morse, period-doubling, paperfolding and one random word"
        " of each length 2 to {}",
        lambda most: (x for n in range(2, most + 1) for x in _prefixes(n)),
        up_to,
        draw,
        f"repetitive words to length {beyond} on up to 4 letters",
    )


_FOR_SLC = _longer_words((20, 36, 56), 32)
_FOR_AC = _longer_words((18, 28, 38), 24) * bases()


@claim(
    "lzc-at-most-slc-exact",
    refs=["eq-21"],
    over=_FOR_SLC,
    rests_on=["slc-solver-correct"],
    code="solver",
)
def lzc_at_most_slc_exact(x: str) -> AtMost:
    """LZC(x) ≤ SLC(x) for |x| ≥ 2, with the solver's SLC.

    The solver starts from a bound of this very kind. So the claim also asks the bare formula,
    which knows nothing of LZ77, whether it admits a smaller program.
    """
    beaten = solvers.formula_admits(solvers.Problem("slc", x), lzc(x) - 1)
    return AtMost(lzc(x), lzc(x) - 1 if beaten else solvers.slc(x), trivial=len(x))


@claim(
    "slc-upper-bound-exact",
    refs=["eq-21"],
    over=_FOR_SLC,
    rests_on=["slc-solver-correct"],
    code="solver",
)
def slc_upper_bound_exact(x: str) -> LogAtMost:
    """SLC(x) ≤ 26 (LZC(x) - 1) log |x| for |x| ≥ 2, with the solver's SLC.

    The constant is that of `slc-upper-bound`, and the tightest case shows how little of it is
    needed. SLC(x) ≤ LZC(x) log |x| would be too much to ask: aaaaa has SLC 5 and two factors.
    """
    return LogAtMost(2 ** solvers.slc(x), len(x) ** (26 * (lzc(x) - 1)), trivial=len(x))


@claim(
    "slc-prefix-bound-exact",
    refs=["prop-4.2"],
    over=_longer_words((18, 30, 44), 20),
    rests_on=["slc-solver-correct"],
    code="solver",
)
def slc_prefix_bound_exact(y: str) -> AtMost:
    """SLC(x) ≤ 2 SLC(y) for every prefix x of y, with the solver's SLC."""
    return tightest(
        AtMost(solvers.slc(y[:n]), 2 * solvers.slc(y), trivial=n) for n in range(len(y))
    )


@claim(
    "slc-automaticity-bound-exact",
    refs=["prop-4.3", "eq-22"],
    over=_FOR_AC,
    rests_on=["slc-solver-correct", "ac-solver-correct"],
    code="solver",
    by=[Also(automatic_words(55, 58, step=(30, 1, 1), states=2))],
)
def slc_automaticity_bound_exact(x: str, k: int) -> AtMost:
    """SLC(x) ≤ 2 k AC_k(x) ⌈log_k |x|⌉, with the solvers' values on both sides."""
    return AtMost(solvers.slc(x), automaticity_bound(k, solvers.ac(x, k), len(x)), trivial=len(x))


@claim(
    "aligned-factor-bound-exact",
    refs=["lemma-c.2", "eq-60"],
    over=_FOR_AC,
    rests_on=["ac-solver-correct"],
    code="solver",
    by=[Also(automatic_words(200))],
)
def aligned_factor_bound_exact(x: str, k: int) -> AtMost:
    """k-LZ77 has at most k AC_k(x) (⌈log_k |x|⌉ + 1) factors, with the solver's AC_k."""
    return AtMost(
        len(aligned_lz77(x, k)), factor_bound(k, solvers.ac(x, k), len(x)), trivial=len(x)
    )


@claim(
    "binary-slc-bound",
    refs=["prop-4.1"],
    over=_FOR_SLC,
    rests_on=["slc-solver-correct", "binary-slc-solver-correct"],
    code="solver",
)
def binary_slc_bound(x: str) -> AtMost:
    """For |x| ≥ 2, a smallest binary program has between SLC(x) and 2 SLC(x) - 2 edges."""
    above = AtMost(solvers.slc(x), solvers.binary_slc(x))
    return AtMost(solvers.binary_slc(x), 2 * solvers.slc(x) - 2) if above else above


@claim(
    "binary-slc-bound-is-tight",
    refs=["prop-4.1"],
    over=integers("n", 2, (16, 64, 256)),
    rests_on=["slc-solver-correct", "binary-slc-solver-correct"],
    code="solver",
)
def binary_slc_bound_is_tight(n: int) -> Equal:
    """The factor 2 cannot be lowered: n distinct symbols have SLC n and binary SLC 2n - 2."""
    return Equal((solvers.slc(range(n)), solvers.binary_slc(range(n))), (n, 2 * n - 2))


@claim(
    "binary-slc-gap",
    refs=["prop-4.1"],
    over=domain("all words on 2 letters of length 2 to {}", lambda most: [most], (8, 11, 13)),
    expected="measured",
    code="solver",
)
def binary_slc_gap(longest: int) -> Table:
    """On two letters, the word of each length for which binary rules cost the most."""
    rows = []
    for n in range(2, longest + 1):
        every = ("a" + "".join(rest) for rest in product("ab", repeat=n - 1))
        x = max(every, key=lambda x: solvers.binary_slc(x) / solvers.slc(x))
        free, binary = solvers.slc(x), solvers.binary_slc(x)
        rows.append((n, x, free, binary, round(binary / free, 2)))
    columns = ("length", "word", "SLC", "binary SLC", "ratio")
    return Table("The price of binary rules on two letters", columns, tuple(rows))
