"""The solvers against the literal searches, and then the paper's bounds with exact values.

The literal searches stop at 16 symbols. Once the solvers are held to them, they carry the claims
about SLC and AC_k to longer words. The solvers are imported late, since they load PySAT.
"""

from collections.abc import Iterator
from itertools import product
from random import Random
from typing import TYPE_CHECKING

from stringpred import automata, slp
from stringpred.aligned_lz77 import aligned_lz77
from stringpred.arithmetic import ceil_log, floor_log
from stringpred.lz77 import lzc
from stringpred.sequences import NAMED_SEQUENCES, example_word
from stringpred_spec.language import (
    AtMost,
    Equal,
    LogAtMost,
    Table,
    bases,
    claim,
    domain,
    integers,
    tightest,
    words,
)
from stringpred_spec.language.domains import Domain
from stringpred_spec.language.profiles import Sizes

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

    from stringpred_spec.engines.solvers import MeasureName


def _agrees(measure: "MeasureName", x: str, k: int, found: tuple[int, int], literal: int) -> Equal:
    """The value and the witness's size are right, and the bare formula turns at that size."""
    from stringpred_spec.engines.solvers import Problem, formula_admits

    admits = [formula_admits(Problem(measure, x, k), size) for size in (literal - 1, literal)]
    return Equal((*found, *admits), (literal, literal, False, True))


@claim(
    "slc-solver-correct",
    refs=["def-4.2"],
    over=words(binary=(6, 8, 10), wide=(3, 4, 6), beyond=13, symmetry="renaming"),
    code="solver",
)
def slc_solver_correct(x: str) -> Equal:
    """The solver, its witness and the formula of its certificates agree with the literal SLC."""
    from stringpred_spec.engines.solvers import slc, smallest_slp

    return _agrees("slc", x, 2, (slc(x), slp.size(smallest_slp(x))), slp.slc(x))


@claim(
    "binary-slc-solver-correct",
    refs=["prop-4.1"],
    over=words(binary=(6, 8, 10), wide=(3, 4, 6), beyond=10, symmetry="renaming"),
    code="solver",
)
def binary_slc_solver_correct(x: str) -> Equal:
    """The solver, its witness and its formula agree with the literal smallest binary program."""
    from stringpred_spec.engines.solvers import binary_slc, smallest_binary_slp

    found = binary_slc(x), slp.size(smallest_binary_slp(x))
    return _agrees("binary-slc", x, 2, found, slp.size(slp.smallest_binary_slp(x)))


@claim(
    "ac-solver-correct",
    refs=["def-3.1"],
    over=words(binary=(5, 7, 9), wide=(3, 4, 5), beyond=12, symmetry="renaming") * bases(),
    code="solver",
)
def ac_solver_correct(x: str, k: int) -> Equal:
    """The solver, its witness and the formula of its certificates agree with the literal AC_k."""
    from stringpred_spec.engines.solvers import ac, smallest_dfa

    return _agrees("ac", x, k, (ac(x, k), len(smallest_dfa(x, k).Q)), automata.ac(x, k))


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
    from stringpred_spec.engines.solvers import Problem, formula_admits, slc

    beaten = formula_admits(Problem("slc", x), lzc(x) - 1)
    return AtMost(lzc(x), lzc(x) - 1 if beaten else slc(x))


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
    from stringpred_spec.engines.solvers import slc

    return LogAtMost(2 ** slc(x), len(x) ** (26 * (lzc(x) - 1)))


@claim(
    "slc-prefix-bound-exact",
    refs=["prop-4.2"],
    over=_longer_words((18, 30, 44), 20),
    rests_on=["slc-solver-correct"],
    code="solver",
)
def slc_prefix_bound_exact(y: str) -> AtMost:
    """SLC(x) ≤ 2 SLC(y) for every prefix x of y, with the solver's SLC."""
    from stringpred_spec.engines.solvers import slc

    return tightest(AtMost(slc(y[:n]), 2 * slc(y)) for n in range(len(y)))


@claim(
    "slc-automaticity-bound-exact",
    refs=["prop-4.3", "eq-22"],
    over=_FOR_AC,
    rests_on=["slc-solver-correct", "ac-solver-correct"],
    code="solver",
)
def slc_automaticity_bound_exact(x: str, k: int) -> AtMost:
    """SLC(x) ≤ 2 k AC_k(x) ⌈log_k |x|⌉, with the solvers' values on both sides."""
    from stringpred_spec.engines.solvers import ac, slc

    return AtMost(slc(x), 2 * k * ac(x, k) * ceil_log(k, len(x)))


@claim(
    "aligned-factor-bound-exact",
    refs=["lemma-c.2", "eq-60"],
    over=_FOR_AC,
    rests_on=["ac-solver-correct"],
    code="solver",
)
def aligned_factor_bound_exact(x: str, k: int) -> AtMost:
    """k-LZ77 has at most k AC_k(x) (⌈log_k |x|⌉ + 1) factors, with the solver's AC_k."""
    from stringpred_spec.engines.solvers import ac

    return AtMost(len(aligned_lz77(x, k)), k * ac(x, k) * (ceil_log(k, len(x)) + 1))


@claim(
    "binary-slc-bound",
    refs=["prop-4.1"],
    over=_FOR_SLC,
    rests_on=["slc-solver-correct", "binary-slc-solver-correct"],
    code="solver",
)
def binary_slc_bound(x: str) -> AtMost:
    """For |x| ≥ 2, a smallest binary program has between SLC(x) and 2 SLC(x) - 2 edges."""
    from stringpred_spec.engines.solvers import binary_slc, slc

    above = AtMost(slc(x), binary_slc(x))
    return AtMost(binary_slc(x), 2 * slc(x) - 2) if above else above


@claim(
    "binary-slc-bound-is-tight",
    refs=["prop-4.1"],
    over=integers("n", 2, (16, 64, 256)),
    rests_on=["slc-solver-correct", "binary-slc-solver-correct"],
    code="solver",
)
def binary_slc_bound_is_tight(n: int) -> Equal:
    """The factor 2 cannot be lowered: n distinct symbols have SLC n and binary SLC 2n - 2."""
    from stringpred_spec.engines.solvers import binary_slc, slc

    return Equal((slc(range(n)), binary_slc(range(n))), (n, 2 * n - 2))


def _whole_table(scope: str, up_to: Sizes) -> Domain:
    return domain(scope, lambda most: [most], up_to)


@claim(
    "binary-slc-gap",
    refs=["prop-4.1"],
    over=_whole_table("all words on 2 letters of length 2 to {}", (8, 11, 13)),
    expected="measured",
    code="solver",
)
def binary_slc_gap(longest: int) -> Table:
    """On two letters, the word of each length for which binary rules cost the most."""
    from stringpred_spec.engines.solvers import binary_slc, slc

    rows = []
    for n in range(2, longest + 1):
        every = ("a" + "".join(rest) for rest in product("ab", repeat=n - 1))
        x = max(every, key=lambda x: binary_slc(x) / slc(x))
        rows.append((n, x, slc(x), binary_slc(x), round(binary_slc(x) / slc(x), 2)))
    columns = ("length", "word", "SLC", "binary SLC", "ratio")
    return Table("The price of binary rules on two letters", columns, tuple(rows))


@claim(
    "base-two-automaticity-exact",
    refs=["ex-3.2", "eq-15"],
    over=integers("k", 0, (4, 5, 6)),
    rests_on=["ac-solver-correct"],
    code="solver",
)
def base_two_automaticity_exact(k: int) -> Equal:
    """AC_2(u_k) is k + 2 for k < 2 and k + 1 from there on, within the k + 3 of section E.1."""
    from stringpred_spec.engines.solvers import ac

    return Equal(ac(example_word(k), 2), k + 2 if k < 2 else k + 1)


@claim(
    "base-three-automaticity-exact",
    refs=["ex-3.2", "eq-90"],
    over=integers("k", 0, 3),
    rests_on=["ac-solver-correct"],
    code="solver",
)
def base_three_automaticity_exact(k: int) -> AtMost:
    """AC_3(u_k) ≥ 3^m - 1 for m = ⌊k log_3 2⌋, with the solver's AC_3."""
    from stringpred_spec.engines.solvers import ac

    return AtMost(3 ** floor_log(3, 2**k) - 1, ac(example_word(k), 3))


@claim(
    "base-sensitivity-exact",
    refs=["ex-3.2"],
    over=_whole_table("0 ≤ k ≤ {}", 3),
    expected="measured",
    code="solver",
)
def base_sensitivity_exact(most: int) -> Table:
    """The exact automaticity of u_k in bases 2 and 3, as far as the solver settles both."""
    from stringpred_spec.engines.solvers import ac

    u = map(example_word, range(most + 1))
    rows = tuple((k, len(x), ac(x, 2), ac(x, 3)) for k, x in enumerate(u))
    return Table("Example 3.2, exactly", ("k", "length", "AC_2", "AC_3"), rows)
