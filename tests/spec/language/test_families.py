"""Each family against a listing by brute force, and the sweep against a plain loop."""

from itertools import product

import pytest

import stringpred_spec as door
from stringpred import lzc, slc
from stringpred.automata import DFA
from stringpred.errors import InputError, LimitError
from stringpred.sequences import (
    ContinuedFraction,
    Morphism,
    characteristic_symbol,
    ignores_leading_zeros,
    is_prolongable,
)
from stringpred_spec.checkers.sweep import family_cases
from stringpred_spec.language.domains import members
from stringpred_spec.language.domains.families import Prefixes
from stringpred_spec.language.domains.morphisms import reached_letters, with_lengths


def words(letters, lengths):
    return [u for n in lengths for u in product(letters, repeat=n)]


def periodic(size, alphabet, n, k):
    for u, v in product(words(alphabet, range(size)), words(alphabet, range(1, size + 1))):
        if len(u + v) <= size:
            yield u + v * n


def automatic(size, alphabet, n, k):
    for delta in product(words(range(size), [k]), repeat=size):
        states = [0] * n
        for t in range(1, n):
            states[t] = delta[states[t // k]][t % k]
        for tau in product(alphabet, repeat=size):
            if ignores_leading_zeros(DFA(delta, tau)):
                yield [tau[q] for q in states]


def morphic(size, alphabet, n, k):
    for g in range(1, size):
        for h in product(words(range(g), range(1, size - g + 2)), repeat=g):
            if sum(map(len, h)) <= size and len(h[0]) > 1 and h[0][0] == 0:
                y = [0]
                while len(y) < n:
                    y = [b for a in y for b in h[a]]
                yield from ([beta[a] for a in y] for beta in product(alphabet, repeat=g))


def characteristic(size, alphabet, n, k):
    for a in words(range(1, size + 1), range(1, size + 1)):
        for cut in range(len(a) + 1) if sum(a) <= size else ():
            if (a, cut) != ((1,), 1):  # that is 1, and no slope
                theta = ContinuedFraction(a[:cut], a[cut:]).value
                yield [alphabet[characteristic_symbol(theta, t)] for t in range(n)]


def programs(size, alphabet, n, k):
    return (u for u in words(alphabet, range(10)) if size > 0 and slc(u) <= size)


def parses(size, alphabet, n, k):
    return (u for u in words(alphabet, range(n + 1)) if lzc(u) <= size)


@pytest.mark.parametrize(
    ("listed", "size", "alphabet", "lengths", "k"),
    [
        (periodic, 5, "ba", (0, 14), 2),
        (periodic, 3, "abc", (3, 300), 2),
        (automatic, 3, "ab", (1, 40), 2),
        (automatic, 2, "cab", (1, 30), 3),
        (morphic, 5, "ab", (1, 30), 2),
        (characteristic, 5, "10", (2, 40), 2),
        (programs, 1, "ab", (1, 9), 2),
        (programs, 5, "ab", (1, 9), 2),
        (programs, 4, "ba", (0, 3), 2),
        *((parses, size, "ab", (0, 10), 2) for size in (1, 2, 3, 4, 5, 12)),
        (parses, 4, "bca", (2, 7), 2),
        (parses, 2, "a", (0, 0), 2),
    ],
)
def test_a_family_lists_each_of_its_words_once_and_in_order(listed, size, alphabet, lengths, k):
    low, high = lengths
    every = ("".join(y) for y in listed(size, alphabet, high, k))
    expected = {y[:n] for y in every for n in range(low, min(high, len(y)) + 1)}
    ordered = sorted(expected, key=lambda x: (len(x), [*map(alphabet.index, x)]))
    found = Prefixes(listed.__name__, size, alphabet, low, high, k)
    assert list(found.words()) == ordered
    assert found.size == len(ordered)
    seen = []
    options = {"over": listed.__name__, "size": size, "alphabet": alphabet, "jobs": 1}

    def visit(x):
        return seen.append(x) is None

    options |= {"min_length": low, "max_length": high, "k": k if listed is automatic else None}
    assert door.check("visit(x)", imports=visit, **options).cases == len(seen)
    assert sorted(seen) == sorted(ordered)


@pytest.mark.parametrize("name", ["periodic", "automatic", "morphic", "characteristic", "programs"])
def test_the_count_that_refuses_a_family_bounds_its_members(name):
    for size in range(1, 5):
        listed = sum(1 for _ in getattr(members, name)(size, "ab", 3, 2))
        assert listed <= getattr(members, f"count_{name}")(size, 2, 2) <= 2 * listed + 1


@pytest.mark.parametrize("modulus", [97, 251, 1009, 2003, 4001])
def test_the_counterexample_is_the_least_and_the_cases_are_those_before_it(modulus):
    value = f"int('1' + x, 3) % {modulus}"
    options = {"over": "periodic", "size": 6, "alphabet": "10", "min_length": 9, "max_length": 99}
    found = door.check(f"assume({value} % 5) or {value} != 7", jobs=1, **options)
    met = [x for x in Prefixes("periodic", 6, "10", 9, 99).words() if eval(value) % 5]
    first = [int("1" + x, 3) % modulus for x in met].index(7)
    assert (found.counterexample, found.cases) == (met[first], first + 1)


def test_extremes_over_a_family():
    rows = door.extremes("lzc(x) / 2", over="morphic", size=4, max_length=70, jobs=1).extremes
    every = list(Prefixes("morphic", 4, "ab", 1, 70).words())
    best = [max((x for x in every if len(x) == n), key=lzc) for n in range(1, 71)]
    assert [(row["word"], row["value"]) for row in rows] == [(x, lzc(x) / 2) for x in best]
    _, _, rules, *_, coding = rows[-1]["member"].split()
    assert "".join(door.generate(n=70, morphism=rules, coding=coding).symbols) == best[-1]


@pytest.mark.parametrize(
    ("name", "x", "member"),
    [
        ("periodic", "baaaa", "'b' and then the period 'a'"),
        ("automatic", "abbabaab", "transitions 0->01,1->10 and the outputs 0->a,1->b"),
        ("morphic", "abaababa", "the morphism 0->01,1->0 with the coding 0->a,1->b"),
        ("characteristic", "abaababaab", "the slope [0;2,(1)]"),
        ("programs", "abab", "the program R1 → R0 R0; R0 → a b"),
        ("parses", "ababab", "the factors a · b · abab"),
    ],
)
def test_a_counterexample_comes_with_its_member(cli, name, x, member):
    command = "check", "--expr", f"x != {x!r}", "--over", name, "--size", 4, "--max-length", 12
    assert member in cli(*command).out
    assert cli(*command, "--json").json["member"].endswith(member)


def test_a_long_counterexample_is_replayed():
    found = door.check(
        "lzp_mistakes(x) + hdp_worst_mistakes(x, 3) + lzc(x) + n < 2000",
        over="periodic",
        size=1,
        max_length=3000,
    )
    assert set(found.counterexample) == {"b"}
    assert 1980 < len(found.counterexample) < 2000


@pytest.mark.parametrize("expr", ["n < 45 or 'bb' not in x", "n > 0"])
def test_an_interrupted_sweep_resumes(cli, tmp_path, monkeypatch, expr):
    command = "check", "--expr", expr, "--over", "periodic", "--size", 4, "--max-length", 80
    command += "--jobs", 1, "--json"
    whole, run, calls = cli(*command).json, family_cases._run, []

    def interrupted(*arguments):
        calls.append(arguments)
        if len(calls) % 4 == 0:
            raise KeyboardInterrupt
        return run(*arguments)

    monkeypatch.setattr(family_cases, "_run", interrupted)
    runs = (cli(*command, "--checkpoint", tmp_path / "c") for _ in range(99))
    assert next(done for done in runs if done.status != 130).json == whole
    assert len(calls) > 8


def test_a_family_is_a_domain_for_claims():
    @door.claim("short", over=door.family("periodic", 2, max_length=400) * door.bases())
    def short(x, k):
        return door.AtMost(x.count("ab") * k, 500)

    (result,) = door.verify([short], profile="quick")
    assert result.counterexample.case == f"x={'ab' * 167!r}, k=3"
    assert "the counterexample is from the period 'ab'" in result.evidence[0].scope
    with pytest.raises(InputError, match="the families are"):
        door.family("sturmian", 3, 10)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--over periodic --size 1000000000", "at size 16 it has 1,966,082 members"),
        ("--over automatic --size 9 -k 3", "Take a size of at most 3"),
        ("--over morphic --size 30", "too large"),
        ("--over programs --size 30", "too large"),
        ("--over characteristic --size 2 --alphabet abc", "two letters"),
        ("--over periodic", "needs --size"),
        ("--over periodic --size 0", "at least 1"),
        ("--over periodic --size 2 -k 3", "--over automatic"),
        ("--over automatic --size 2 -k 1", "the base"),
        ("--over periodic --size 2 --symmetry order", "--symmetry"),
        ("--over periodic --size 2 --max-length 10001", "stops at length 10000"),
        ("--size 2", "--over"),
    ],
)
def test_bad_input(cli, options, cause):
    assert cli("check", "--expr", "True", "--max-length", 1000, *options.split()).refused(cause)


def test_too_many_parses_are_refused():
    with pytest.raises(LimitError, match="over 250,000 members"):
        door.check("True", over="parses", size=5, max_length=500)


@pytest.mark.parametrize("lengths", [(2,), (1, 2), (2, 0), (2, 0, 1), (3, 0, 0), (2, 1, 2), (3, 2)])
def test_morphisms_are_listed_as_a_filter_of_all_would_list_them(lengths):
    letters = list("abc"[: len(lengths)])
    images = product(*(words(letters, [l]) for l in lengths))
    every = (Morphism(dict(zip(letters, w, strict=True))) for w in images)
    wanted = [h for h in every if is_prolongable(h, "a") and reached_letters(h) == letters]
    assert list(with_lengths(lengths)) == wanted
