"""Section 3.1: automaticity is a complexity measure, and Thue-Morse has two states."""

from collections.abc import Iterator
from functools import partial
from itertools import product

from stringpred.arithmetic import ceil_log
from stringpred.automata import DFA, digits, generates, number, output, smallest_dfa
from stringpred_spec.checkers.symbolic.harnesses import Harness, Question, Unknowns
from stringpred_spec.language import (
    AtMost,
    Equal,
    Theorem,
    assume,
    bases,
    claim,
    integers,
    one_of,
    words,
)
from stringpred_spec.language.domains.machines import all_dfas
from stringpred_spec.language.domains.measures import automaticity

_SHORT = words(binary=(7, 9, 11), beyond=11, symmetry="renaming") * bases()
_PARITY = DFA(delta=((0, 1), (1, 0)), tau=("0", "1"))


def _digits_hold(v: Unknowns, k: int, m: int) -> bool:
    (t,) = v
    assume(0 <= t < k**m)
    w = digits(t, k, m)
    return len(w) == m and all(0 <= d < k for d in w) and number(w, k) == t


def _digits(most: int) -> Iterator[Question]:
    def question(k: int, m: int) -> Question:
        return Question(1, partial(_digits_hold, k=k, m=m), lambda v: (*v, k, m))

    return (question(k, m) for m in range(most + 1) for k in range(2, 6))


@claim(
    "digits-correct",
    refs=["section-3.1"],
    over=integers("t", 0, up_to=(30, 300, 3000), beyond=10**30)
    * bases(beyond=1000)
    * integers("m", 0, up_to=(5, 9, 12), beyond=120),
    by=[Harness("every t of up to {} digits, in bases 2 to 5", (0, 5, 7), _digits)],
)
def digits_correct(t: int, k: int, m: int) -> bool:
    """For t < k^m, ⟨t⟩ is a word of m digits below k whose value is t."""
    assume(t < k**m)
    w = digits(t, k, m)
    return len(w) == m and all(0 <= d < k for d in w) and number(w, k) == t


@claim(
    "automaticity-correct",
    refs=["def-3.1", "eq-10"],
    over=integers("n", 0, up_to=(6, 8, 11)) * integers("k", 2, up_to=3),
    rests_on=["digits-correct"],
)
def automaticity_correct(n: int, k: int) -> bool:
    """On binary words of length n, the search for AC_k agrees with a list of all small automata.

    The list has those with up to 3 states in base 2, and 2 in base 3. Each is tried with 0, 1 and
    2 more digits than it needs. The witness of the search must generate the word.
    """
    most, H = 5 - k, ceil_log(k, n)
    inputs = [[digits(t, k, m) for t in range(n)] for m in range(H, H + 3)]
    fewest = {
        tuple(output(M, w) for w in positions): size
        for size in range(most, 0, -1)
        for M in all_dfas(size, k)
        for positions in inputs
    }
    witnesses = ((x, smallest_dfa(x, k)) for x in product("ab", repeat=n))
    return all(
        generates(M, x) and min(len(M.Q), most + 1) == fewest.get(x, most + 1) for x, M in witnesses
    )


@claim("automaticity-monotone", refs=["section-3.1", "eq-5"], over=_SHORT)
def automaticity_monotone(x: str, k: int) -> AtMost:
    """Dropping the last symbol never raises AC_k."""
    assume(x)
    return AtMost(automaticity(x[:-1], k), automaticity(x, k))


@claim(
    "automaticity-linear-as-printed",
    refs=["section-3.1"],
    over=_SHORT,
    expected="refuted",
    erratum="false",
)
def automaticity_linear_as_printed(x: str, k: int) -> AtMost:
    """AC_k(x) ≤ k² |x|."""
    return AtMost(automaticity(x, k), k**2 * len(x))


@claim(
    "automaticity-tree",
    refs=["footnote-6"],
    over=words(min_length=1, binary=(6, 8, 11), symmetry="renaming") * bases(),
    rests_on=["digits-correct"],
)
def automaticity_tree(x: str, k: int) -> AtMost | bool:
    """One state for each word of at most ⌈log_k |x|⌉ digits generates x, within k² |x| states."""
    m = ceil_log(k, len(x))
    Q = {w: q for q, w in enumerate(w for l in range(m + 1) for w in product(range(k), repeat=l))}
    M = DFA(
        delta=tuple(tuple(Q.get((*w, d), 0) for d in range(k)) for w in Q),
        tau=tuple(x[min(number(w, k), len(x) - 1)] for w in Q),
    )
    return generates(M, x) and AtMost(len(M.Q), k**2 * len(x))


@claim(
    "automaticity-linear",
    refs=["section-3.1", "eq-4"],
    over=_SHORT,
    corrects="automaticity-linear-as-printed",
    rests_on=["automaticity-tree"],
)
def automaticity_linear(x: str, k: int) -> AtMost:
    """AC_k(x) ≤ max(1, k² |x|)."""
    return AtMost(automaticity(x, k), max(1, k**2 * len(x)))


def _thue_morse(n: int) -> str:
    """Equation 11: u_n."""
    u = "0"
    for _ in range(n):
        u += u.translate(str.maketrans("01", "10"))
    return u


@claim("thue-morse-beginning", refs=["ex-3.1", "eq-11", "eq-12"], over=one_of("n", 5, 6, 10))
def thue_morse_beginning(n: int) -> Equal:
    """From u_5 on, the Thue-Morse words start with the 31 symbols of equation 12."""
    return Equal(_thue_morse(n)[:31], "0110100110010110100101100110100")


@claim(
    "thue-morse-digit-sum",
    refs=["ex-3.1", "eq-11", "eq-13"],
    over=integers("n", 0, up_to=(9, 12, 15)),
    rests_on=["digits-correct"],
    by=[Theorem("thue_morse_digit_sum", "every n")],
)
def thue_morse_digit_sum(n: int) -> bool:
    """u_n[i] is the parity of the digits of i, which two states compute from either end."""
    u = _thue_morse(n)
    positions = ((digits(i, 2, n), a) for i, a in enumerate(u))
    return len(u) == 2**n and all(
        a == str(sum(w) % 2) == output(_PARITY, w) == output(_PARITY, reversed(w))
        for w, a in positions
    )


@claim(
    "thue-morse-automaticity-as-printed",
    refs=["ex-3.1", "eq-14"],
    over=integers("n", 0, up_to=4),
    expected="refuted",
    erratum="false",
)
def thue_morse_automaticity_as_printed(n: int) -> Equal:
    """AC_2(u_n) = 2 for every n."""
    return Equal(automaticity(_thue_morse(n), 2), 2)


@claim(
    "thue-morse-automaticity",
    refs=["ex-3.1", "eq-14"],
    over=integers("n", 1, up_to=(9, 12, 15)),
    corrects="thue-morse-automaticity-as-printed",
    rests_on=["thue-morse-digit-sum"],
    by=[Theorem("thue_morse_automaticity", "every n ≥ 1")],
)
def thue_morse_automaticity(n: int) -> bool:
    """AC_2(u_n) = 2 for n ≥ 1: two states generate it, and its two letters need two."""
    u = _thue_morse(n)
    return generates(_PARITY, u) and len(set(u)) == len(_PARITY.Q)
