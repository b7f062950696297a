"""Random formulas over all the functions of an expression, against mpmath at 120 digits."""

from fractions import Fraction
from random import Random

import mpmath
import pytest

from stringpred_spec.language.expressions import Expression
from stringpred_spec.language.expressions.reals import Real

mp = mpmath.mp.clone()
mp.dps = 120
CLOSE = mp.mpf(10) ** -80


def snapped(v):
    """These formulas are small, so a value this near to a multiple of 1/2 is one."""
    return mp.nint(2 * v) / 2 if abs(v - mp.nint(2 * v) / 2) < CLOSE else v


def log(v, base):
    if snapped(v) <= 0 or snapped(base) <= 0:
        raise ValueError
    return snapped(mp.log(v) / mp.log(snapped(base)))


FORMS = {
    "({} + {})": lambda a, b: a + b,
    "({} - {})": lambda a, b: a - b,
    "({} * {})": lambda a, b: a * b,
    "({} / {})": lambda a, b: a / b,
    "({} // {})": lambda a, b: mp.floor(snapped(a / b)),
    "(abs({}) ** min(3, {}))": lambda a, b: abs(a) ** min(3, b),
    "log({}, {})": log,
    "floor_log({}, {})": lambda k, v: mp.floor(log(v, k)),
    "ceil_log({}, {})": lambda k, v: mp.ceil(log(v, k)) if v else mp.mpf(0),
    "log2({})": lambda a: log(a, 2),
    "sqrt({})": lambda a: mp.sqrt(a) if a >= 0 else log(a, 2),
    "floor({})": mp.floor,
    "ceil({})": mp.ceil,
    "round({})": mp.nint,
    "int({})": lambda a: mp.mpf(int(a)),
}
LEAVES = {
    **{str(v): mp.mpf(v) for v in (1, 2, 3, 4, 6, 9, 36)},
    **{f"({p} / {q})": mp.mpf(p) / q for p, q in ((1, 4), (7, 2), (2, 3), (-1, 2))},
    "0.1": mp.mpf(1) / 10,
    "sqrt(2)": mp.sqrt(2),
    "log2(3)": mp.log(3, 2),
    "(float(3.5) / 1)": mp.mpf(3.5),
}


def formula(random, depth):
    if depth == 0:
        return random.choice(list(LEAVES.items()))
    form, meaning = random.choice(list(FORMS.items()))
    parts = [formula(random, random.randrange(depth)) for _ in range(form.count("{}"))]
    text = form.format(*(text for text, _ in parts))
    try:
        return text, snapped(meaning(*(value for _, value in parts)))
    except (TypeError, ValueError, ZeroDivisionError):
        return text, None


@pytest.mark.parametrize("seed", range(3))
def test_each_value_is_right_or_refused_and_equal_values_hash_alike(seed):
    random, answered, defined, hashes = Random(seed), 0, 0, {}
    for _ in range(150):
        text, right = formula(random, 3)
        defined += right is not None
        try:
            got = Expression(text, "ab")("")
        except (ArithmeticError, ValueError):
            continue
        assert right is not None, text
        assert isinstance(got, int | Fraction | Real), text
        below = Fraction(int(mp.floor(right * 10**50)) - 1, 10**50)
        assert below < got < below + Fraction(3, 10**50), text
        answered += 1
        try:
            assert hashes.setdefault(mp.nstr(right, 60), hash(got)) == hash(got), text
        except TypeError:
            assert isinstance(got, Real)
    assert answered >= 0.9 * defined >= 70
