"""Random programs of the subset do in Coq what they do in CPython."""

import importlib
import random

import pytest

from proofs import random_programs
from proofs.differential import Terms, called, compare
from spec.packages import package_of
from stringpred_spec.checkers.coq.translator import Program, RefusalError

PROGRAMS, CALLS_OF_EACH = 150, 6


def outcomes_of(tmp_path, texts, arguments):
    """Compare each function `f0`, `f1`, … that is not refused, on each list of arguments."""
    calls, refusals = [], []
    with package_of(tmp_path, "\n".join([random_programs.PRELUDE, *texts])) as package:
        program, module = Program(package), importlib.import_module(f"{package}.code")
        for i in range(len(texts)):
            try:
                program.translate(f"Py_code.f{i}")
            except RefusalError as refusal:
                refusals.append(refusal)
            else:
                function = getattr(module, f"f{i}")
                calls += [called(Terms(program), function, given) for given in arguments()]
        return compare(program, calls, tmp_path), refusals


def test_random_programs_agree_with_cpython(tmp_path):
    rng = random.Random(0)
    texts = [random_programs.function(f"f{i}", rng) for i in range(PROGRAMS)]
    outcomes, refusals = outcomes_of(
        tmp_path, texts, lambda: [random_programs.arguments(rng) for _ in range(CALLS_OF_EACH)]
    )
    assert not refusals
    assert outcomes["Ok"] > PROGRAMS * CALLS_OF_EACH / 3
    assert outcomes["undefined"] < PROGRAMS / 10
    assert {"IndexError", "KeyError", "ValueError", "ZeroDivisionError"} <= set(outcomes)


def test_each_operator_agrees_on_every_small_argument(tmp_path):
    """Two languages differ most in signs, at the ends of ranges, and in what they skip."""
    numbers = ["m // n", "m % n", "m << n", "m >> n", "m & n", "m | n", "m ^ n", "m ** max(n, 0)"]
    numbers += ["u[m + n]", "m // 2 + m % 2", "int(f'{m + 4:b}', 2)"]
    numbers += ["1 if m < 0 or u[m] > 5 and u[n] > 5 else 0", "1 if n < m < u[n] else 0"]
    numbers += [f"0 + {name}(u[i] > 5 + n for i in range(m))" for name in ("any", "all")]
    tuples = ["u[m:n]", "u[m:] + u[:n]", "u * m", "tuple(range(m, n))"]
    tuples += ["tuple(sorted(range(m, 4), key=lambda i: i * n % 3))"]
    bodies = [f"return ({number},)" for number in numbers] + [f"return {e}" for e in tuples]
    bodies += ["v = list(u); v[m] = n; return tuple(v)"]
    header = "def f{}(m: int, n: int, u: tuple[int, ...]) -> tuple[int, ...]: {}"
    texts = [header.format(i, body) for i, body in enumerate(bodies)]
    small = (-4, -3, -1, 0, 1, 2, 3, 4)
    outcomes, refusals = outcomes_of(
        tmp_path, texts, lambda: [[m, n, (5, 6, 7)] for m in small for n in small]
    )
    assert not refusals
    assert set(outcomes) == {"Ok", "IndexError", "ValueError", "ZeroDivisionError"}


def test_nothing_is_claimed_of_an_exception_that_a_generator_may_never_reach(tmp_path):
    text = """
def f0(u: tuple[int, ...]) -> int:
    for a in (12 // b for b in u):
        return a
    return 0
"""
    outcomes, _ = outcomes_of(tmp_path, [text], lambda: [[(4, 1)], [(0, 4)]])
    assert outcomes == {"Ok": 1, "undefined": 1}
    with pytest.raises(AssertionError, match=r"undefined.*Ok \(3\)"):
        outcomes_of(tmp_path, [text], lambda: [[(4, 0)]])
