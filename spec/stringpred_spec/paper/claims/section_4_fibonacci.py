"""Example 4.1: the Fibonacci word has small programs, but no small automaton in sight."""

from stringpred.sequences import NAMED_SEQUENCES, block_slp, fibonacci_block, morphic_slp
from stringpred.slp import size, truncate, value, value_length
from stringpred.words import is_prefix
from stringpred_spec.engines.late import fast
from stringpred_spec.language import AtMost, Equal, Table, Theorem, claim, domain, integers, one_of
from stringpred_spec.paper.bounds.slc import fibonacci_bound

_FIBONACCI = NAMED_SEQUENCES["fibonacci"]
_STEPS = integers("j", 0, up_to=(14, 20, 25))


def _number(j: int) -> int:
    """F_j, from F_0 = 0 and F_1 = 1."""
    a, b = 0, 1
    for _ in range(j):
        a, b = b, a + b
    return a


def _quotients(j: int) -> list[int]:
    """The recurrence of u_j is that of the characteristic blocks of [0; 2, 1, 1, …]."""
    return [2, *[1] * j][:j]


@claim("fibonacci-limit", refs=["ex-4.1", "eq-23", "eq-24", "eq-25"], over=_STEPS)
def fibonacci_limit(j: int) -> bool:
    """Each u_j is a prefix of the next, and of the fixed point of 0 → 01, 1 → 0."""
    u = fibonacci_block(j)
    return is_prefix(u, fibonacci_block(j + 1)) and u == _FIBONACCI.prefix(len(u))


@claim(
    "fibonacci-beginning",
    refs=["eq-26"],
    over=one_of("printed", "0100101001001010010100100101001001"),
)
def fibonacci_beginning(printed: str) -> Equal:
    """The 34 symbols that the paper prints are u_7."""
    return Equal("".join(map(str, fibonacci_block(7))), printed)


@claim(
    "fibonacci-length-as-printed",
    refs=["ex-4.1"],
    over=_STEPS,
    expected="refuted",
    erratum="convention",
)
def fibonacci_length_as_printed(j: int) -> Equal:
    """|u_j| is the Fibonacci number F_j, in the usual numbering F_0 = 0, F_1 = 1."""
    return Equal(len(fibonacci_block(j)), _number(j))


@claim(
    "fibonacci-length",
    refs=["ex-4.1"],
    over=_STEPS,
    corrects="fibonacci-length-as-printed",
    by=[Theorem("fibonacci_length", "every j")],
)
def fibonacci_length(j: int) -> Equal:
    """|u_j| = F_(j+2), and the recurrence is an SLP for u_j of size 2j."""
    u, P = fibonacci_block(j), block_slp(_quotients(j))
    return Equal((len(u), size(P)), (_number(j + 2), 2 * j)) and Equal(value(P), u)


@claim(
    "fibonacci-slc-bound",
    refs=["eq-27", "ex-4.1"],
    over=integers("n", 2, up_to=(150, 700, 3000), beyond=10**18),
    rests_on=["fibonacci-length", "truncation-bound"],
    by=[Theorem("fibonacci_slc_bound", "every n")],
)
def fibonacci_slc_bound(n: int) -> Equal | AtMost:
    """For n ≥ 2, the first n symbols of the Fibonacci word have an SLP of size 8⌈log n⌉ - 4.

    Its value is compared with the word up to 3,000 symbols, and only its length beyond.
    """
    j = next(j for j in range(n) if _number(j + 2) >= n)
    P = truncate(block_slp(_quotients(j)), n)
    derives = Equal(value(P), _FIBONACCI.prefix(n)) if n <= 3000 else Equal(value_length(P), n)
    return derives and AtMost(size(P), fibonacci_bound(n), trivial=n)


@claim(
    "fibonacci-against-automata",
    refs=["section-4.2", "section-g.2.1"],
    over=domain("n up to 2^{}", lambda most: [most], (12, 16, 20)),
    expected="measured",
    code="twin",
)
def fibonacci_against_automata(most: int) -> Table:
    """On the Fibonacci word, which is morphic, AC_k keeps growing and overtakes SLC.

    A program bounds SLC from above, and the distinct aligned blocks bound AC_k from below.
    """
    y, ks = [int(a == 1) for a in _FIBONACCI.prefix(2**most)], (2, 3, 5, 10)
    rows = tuple(
        (n, size(morphic_slp(_FIBONACCI, n)), *(fast.block_lower_bound(y[:n], k) for k in ks))
        for n in (2**e for e in range(4, most + 1, 2))
    )
    return Table("Prefixes of the Fibonacci word", ("n", "SLC ≤", *(f"AC_{k} ≥" for k in ks)), rows)
