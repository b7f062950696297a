"""Slopes and morphisms as people type them."""

from fractions import Fraction
from itertools import islice

import pytest

from stringpred.errors import InputError
from stringpred.sequences import partial_quotients
from stringpred_spec.formats.morphisms import parse_morphism
from stringpred_spec.formats.slopes import parse_slope


@pytest.mark.parametrize(
    "text",
    [
        "2/5",
        " 0.4\n",
        ".40",
        "4E-1",
        "sqrt(4/25)",
        "[0;2,2]",
        "[0, 2, 1, 1]",
        "√8*√2/10",
        "+2*5^-1",
    ],
)
def test_rational_slopes(text):
    assert parse_slope(text) == Fraction(2, 5)


def test_a_decimal_is_not_a_float():
    assert parse_slope("0." + "3" * 50) == Fraction(10**50 // 3, 10**50)


@pytest.mark.parametrize(
    "text",
    [
        "(3-sqrt(5))/2",
        "(3 − √5)/2",
        "2/(3+Sqrt(5))",
        "(6-2sqrt(5))/4",
        "1.5-sqrt(5/4)",
        "(3-sqrt(20)+sqrt(5))/2",
        "2-φ",
        "phi**-2",
        "[0; 2, (1)]",
        "[0, 2, [1]]",
        "[0,2,1,[1, 1] ]",
        "[0;2,1,(1,1)]",
    ],
)
def test_the_fibonacci_slope(text):
    assert list(islice(partial_quotients(parse_slope(text)), 40)) == [2] + [1] * 39


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "cannot read"),
        ("1/", "cannot read"),
        ("0,4", "cannot hold"),
        ("1/2 # or so", "cannot read"),
        ("(" * 1500 + "1" + ")" * 1500, "cannot read"),
        ("pi-3", "cannot hold 'pi'"),
        ("print(1)", "cannot hold"),
        ("True/2", "cannot hold"),
        ("1j", "cannot hold"),
        ("1/0", "divides by zero"),
        ("sqrt(-1)", "not negative"),
        ("sqrt(sqrt(2))", "rational"),
        ("sqrt(3)-sqrt(2)", "unrelated square roots"),
        ("2^-0.5", "must be an integer"),
        ("9**9**9", "at most 50000 bits"),
        ("1e-999999999", "at most 50000 bits"),
        ("0." + "1" * 4000, "at most 4000 characters"),
        ("0", "between 0 and 1"),
        ("phi", "between 0 and 1"),
        ("[0;1]", "between 0 and 1"),
        ("[0;2,0]", "at least 1"),
        ("[1;2]", "looks like"),
        ("[0;1 2]", "looks like"),
        ("[0;2,1,...]", "with a period"),
    ],
)
def test_refused_slopes(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_slope(text)


@pytest.mark.parametrize(
    "text", ["0->01,1->0", "0 -> 01 1 -> 0", "0→0 1; 1↦0;", "\n0->[0][+01]\n\n[1]->0\n"]
)
def test_morphisms(text):
    assert parse_morphism(text).images == {"0": ("0", "1"), "1": ("0",)}


def test_signs_are_letters():
    assert parse_morphism("+->+-,-->-+").images == {"+": ("+", "-"), "-": ("-", "+")}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" ", "no rule"),
        ("0->0,1", "'1' is not a rule"),
        ("0->01 10->0", "not a rule"),
        ("0->011->0", "not a rule"),
        ("0->[a]", "not a rule"),
        ("0->01,0->1", "two rules"),
    ],
)
def test_refused_morphisms(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_morphism(text)
