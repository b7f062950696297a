"""Expressions: no rounding decides a comparison, and the twins equal the literal code."""

import pytest

from stringpred.errors import InputError
from stringpred_spec.language.expressions import Expression
from stringpred_spec.language.expressions.functions import fast_names, literal_names


@pytest.mark.parametrize(
    "truth",
    [
        "log2(3) + log2(5) == log2(15)",
        "log2(10) - log2(5) >= 1 and log2(10) - log2(5) <= 1",
        "all(i * log2(3) == log2(3**i) for i in range(40))",
        "log2(2**60 + 1) > 60 and ceil(log2(2**60 + 1)) == 61",
        "floor(log2(2**200 - 1)) == int(log2(2**200 - 1)) == 199",
        "(log2(3) + 1) ** 2 == log2(3) * log2(12) + 1",
        "log(3**5, 3) == 5 and log(10**15, 10) // 1 == 15",
        "2 ** log2(7) == 7 and log2(log2(5)) < log2(log2(6))",
        "sqrt(2) * sqrt(2) == 2 and 8 ** (1 / 3) == 2 == pow(4, 0.5)",
        "0.1 + 0.2 == 0.3 and 1 / 49 * 49 == 1 and 10**-1 == 0.1",
        "1.00000000000000000001 > 1 and (10**20 + 1) / 10**20 > 1",
        "log2(1 / 8) == -3 and abs(log2(2 / 3)) == log2(3 / 2)",
        "round(log2(3), 2) == 1.58 and round(log2(3)) == 2 and max(1, log2(3)) != 1",
        "floor_log(2, 7 / 2) == 1 and ceil_log(2, 1 / 4) == -2 and floor_log(2, 1 / 3) == -2",
        "floor_log(3 / 2, 9 / 4) == 2 == ceil_log(sqrt(2), 2) and ceil_log(2, n) == 0",
        "len({log(36, 6), 2}) == 1 and len({log2(3), log(9, 4), log(3, 2), sqrt(2)}) == 2",
        "{(sqrt(2) + 1) * (sqrt(2) - 1) / 10**40} == {10**-40} and 'abc'[log(36, 6)] == 'c'",
        "round((sqrt(2) + 1) * (sqrt(2) - 1) / 2) == 0 == round(1 / 2)",
        "floor(((sqrt(2) + 1) * (sqrt(2) - 1) - 1) * 10**200) == 0",
        "log2((sqrt(2) + 1) * (sqrt(2) - 1)) == 0 < log2(1 + sqrt(2) / 10**100)",
        "sqrt(float(2)) ** 2 == 2 and float(1) / 49 * 49 == 1 and floor_log(2, float(3.5)) == 1",
        "(1 / 2) ** log2(3) == 1 / 3 and 0 ** (log2(9) - 2 * log2(3)) == 1",
    ],
)
def test_what_floats_get_wrong_is_exact(truth):
    assert Expression(truth, "ab")("") is True
    assert Expression(f"not ({truth})", "ab")("") is False


@pytest.mark.parametrize(
    ("source", "error"),
    [
        ("log2(0)", ValueError),
        ("log2(1 - log2(3))", ValueError),
        ("sqrt(-1)", ValueError),
        ("1 / n", ZeroDivisionError),
        ("0 ** -1", ZeroDivisionError),
        ("1 / ((log2(3) + 1) ** 2 - log2(3) * log2(12) - 1)", ZeroDivisionError),
        ("log2(3) < float(2)", TypeError),
        ("ceil_log(2, -1)", ValueError),
        ("floor_log(2, 0 / 1)", ValueError),
        ("floor_log(1 / 1, 3)", ZeroDivisionError),
        ("{log2(3) ** sqrt(2)}", TypeError),
        ("10**10**10", OverflowError),
    ],
)
def test_what_has_no_exact_value_raises(source, error):
    with pytest.raises(error):
        Expression(source, "ab")("")


@pytest.mark.parametrize(
    "source", ["", "lzc(x) <=", "import os", "x = 1", "1), (2", "1e999999999", "\0"]
)
def test_text_that_is_no_expression_is_refused(source):
    with pytest.raises(InputError, match="not a Python expression"):
        Expression(source, "ab")


@pytest.mark.parametrize("alphabet", ["ab", "ba", "cab"])
def test_every_fast_function_equals_its_literal_one(alphabet):
    fast, literal = fast_names(alphabet), literal_names(alphabet)
    assert fast.keys() == literal.keys()
    for name in (name for name in fast if fast[name] is not literal[name]):
        based = not name.startswith(("lz", "slc"))
        for x in ["", "b", "bbabbbaab", "bbab", ("a", "b", "a")]:
            for arguments in [(x,), (x, 3)] if based else [(x,)]:
                assert fast[name](*arguments) == literal[name](*arguments), (name, arguments)


def test_measures_take_foreign_letters_and_predictors_do_not():
    assert Expression("lzc(x + '$' + x)", "ab")("ab") == 4
    with pytest.raises(InputError, match="not in the alphabet"):
        Expression("lzp_mistakes(x + '$')", "ab")("ab")
