"""`stringpred check` and `stringpred extremes`, in this process."""

from itertools import product

import pytest

from stringpred import lzc, mistakes
from stringpred.hdp import hdp
from stringpred.lzp import lzp
from stringpred_spec.checkers.sweep.progress import Meter
from stringpred_spec.engines.walkers import LzpWalker


def all_words(alphabet, lengths):
    return ["".join(letters) for n in lengths for letters in product(alphabet, repeat=n)]


@pytest.fixture
def check(cli):
    return lambda expr, *rest: cli("check", "--expr", expr, "--jobs", 1, "--max-length", *rest)


@pytest.fixture
def extremes(cli):
    return lambda expr, *rest: cli("extremes", "--expr", expr, "--jobs", 1, "--max-length", *rest)


@pytest.mark.parametrize("alphabet", ["ab", "ba", "cba"])
@pytest.mark.parametrize(
    ("expr", "holds"),
    [
        ("lzp_mistakes(x) <= lzc(x)", lambda x, a: mistakes(lzp(a), x) <= lzc(x)),
        ("hdp_mistakes(x, 3) < 4", lambda x, a: mistakes(hdp(3, a), x) < 4),
    ],
)
def test_the_counterexample_is_the_shortest_then_first_in_alphabet_order(
    check, expr, holds, alphabet
):
    listed = all_words(alphabet, range(1, 7))
    least = next(x for x in listed if not holds(x, alphabet))
    done = check(expr, 18, "--alphabet", alphabet, "--json")
    assert (done.status, done.json["verdict"], done.json["counterexample"]) == (1, "refuted", least)
    assert done.json["cases"] == listed.index(least) + 1


def test_both_sides_and_the_size_are_shown(check):
    done = check("lzp_mistakes(x) <= lzc(x) + 2", 18)
    assert "'bbabbbaab'\n  lzp_mistakes(x) = 9\n  lzc(x) + 2 = 8\n" in done.out
    assert "524,286 to visit" in done.err


def test_a_true_conjecture_reports_its_scope(check):
    done = check("lzp_worst_mistakes(x) <= lzc(x) * (log2(n) + 1)", 9, "--min-length", 2, "--json")
    assert (done.status, done.json["verdict"], done.json["cases"]) == (0, "checked", 2**10 - 4)
    assert (done.json["counterexample"], done.json["stands_for"]) == (None, None)
    assert (done.json["scope"], done.json["code"]) == ("words of length 2 to 9 on 'ab'", "twin")


def test_the_empty_word_can_be_the_counterexample(check):
    done = check("n > 0", 3, "--min-length", 0, "--json")
    assert (done.status, done.json["counterexample"]) == (1, "")


def test_solvers_and_odd_letters(check):
    done = check("slc(x) + ac(x, 2) < 6", 6, "--alphabet", "'é", "--json")
    assert (done.json["counterexample"], done.json["code"]) == ("'''é", "solver")


def test_no_word_meeting_the_hypotheses_is_unknown(check):
    done = check("assume(n > 9) or True", 5, "--json")
    assert (done.status, done.json["verdict"], done.json["cases"]) == (1, "unknown", 0)


def test_a_declared_symmetry_is_used(check):
    done = check("lzc(x) <= n", 5, "--alphabet", "abcde", "--symmetry", "renaming", "--json")
    assert (done.json["cases"], done.json["stands_for"]) == (75, 3905)


def test_a_counterexample_that_the_literal_code_denies_is_an_error(check, monkeypatch):
    monkeypatch.setattr(LzpWalker, "children", lambda *_: [((0, 99), 0)])
    assert check("lzc(x) <= n", 3).refused("x='a' failed in the sweep, but not on the literal code")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("1 / (x != 'abb') > 0", 9), "x='abb' raised ZeroDivisionError"),
        (("n < 3 or __import__('sys').exit(0)", 9), "x='aaa' raised SystemExit"),
        (("lzx(x) > 0", 3), "x='a' raised NameError"),
        (("lzc(x)", 3), "true or false"),
        (("hdp_mistakes(x, 1) >= 0", 3), "at least 2"),
        (("lzc(x) <=", 3), "not a Python expression"),
        (("x[0] == 'a'", 5, "--symmetry", "renaming"), "symmetry is false"),
        (("lzp_mistakes(x) < 9", 5, "--symmetry", "order"), "use lzp_worst_mistakes"),
        (("True", 40), "--allow-large"),
        (("True", 100, "--allow-large"), "would never end"),
        (("True", 10**12, "--alphabet", "a"), "stops at length 200"),
        (("True", -1), "cannot be negative"),
        (("True", 3, "--min-length", 4), "no words"),
        (("True", 3, "--alphabet", ""), "empty"),
        (("True", 3, "--alphabet", "aba"), "twice"),
        (("True", 3, "--alphabet", "0,1,10"), "one character"),
        (("True", 3, "--profile", "deep"), "goes with a claim file"),
    ],
)
def test_bad_conjectures_exit_with_2(check, arguments, cause):
    assert check(*arguments).refused(cause)


def test_a_large_sweep_runs_with_the_flag_and_stops_at_the_counterexample(check):
    assert check("n < 4", 40, "--allow-large", "--json").json["counterexample"] == "aaaa"


def test_one_subject_is_needed(cli):
    assert cli("check").refused("either")
    assert cli("check", "claims.py", "--expr", "True").refused("either")
    assert cli("check", "--expr", "True").refused("--max-length")


CLAIMS = """
from functools import cache
from stringpred import lzc
from stringpred_spec import AtMost, Equal, bases, claim, integers, words

print("loaded")
size = cache(lzc)

@claim("short", over=words(symmetry="renaming") * bases())
def short(x, k):
    return AtMost(size(x), k * len(x))

@claim("reversal", over=words())
def reversal(x):
    return Equal(size(x), size(x[::-1]))

@claim("squares", over=integers("n", 0, up_to=50), expected="refuted")
def squares(n):
    return n * n < 1000
"""


def test_a_claim_file(cli, tmp_path):
    (path := tmp_path / "my claims.py").write_text(CLAIMS)
    done = cli("check", path, "--profile", "quick", "--jobs", 1, "--json")
    assert done.status == 1
    assert [(c["verdict"], c["counterexample"]) for c in done.json["claims"]] == [
        ("checked", None),
        ("refuted", "x='aaabaa'"),
        ("refuted", "n=32"),
    ]
    assert [e["method"] for e in done.json["claims"][0]["evidence"]] == [
        "enumeration",
        "hypothesis",
    ]
    assert cli("check", path, "short", "squares", "--method", "enumeration").status == 0
    assert f"check '{path}' reversal --case" in cli("check", path, "reversal", "--jobs", 1).out
    assert cli("check", path, "reversal", "--case", "x='aaabaa'").status == 1
    assert cli("check", path, "nothing").refused("it has short, reversal, squares")
    assert cli("check", path, "--max-length", 3).refused("goes with --expr")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "cannot read"),
        ("x = 1", "defines no claim"),
        ("def", "SyntaxError"),
        ("\n1 / 0", "line 2, raised ZeroDivisionError"),
        ("raise SystemExit(0)", "SystemExit"),
        (CLAIMS.replace('"reversal"', '"short"'), "two claims"),
        (CLAIMS.replace("words()", "words(binary=40)"), "--allow-large"),
    ],
)
def test_a_bad_claim_file_exits_with_2(cli, tmp_path, text, cause):
    path = tmp_path / "claims.py"
    if text is not None:
        path.write_text(text)
    assert cli("check", path).refused(cause)


@pytest.mark.parametrize("alphabet", ["ab", "ba"])
def test_extremes_are_the_first_largest_of_each_length(extremes, alphabet):
    found = extremes("lzp_mistakes(x) - lzc(x)", 7, "--alphabet", alphabet, "--json").json

    def value(x):
        return mistakes(lzp(alphabet), x) - lzc(x)

    best = [max(all_words(alphabet, [n]), key=value) for n in range(1, 8)]
    assert [(e["length"], e["word"], e["value"]) for e in found["extremes"]] == [
        (len(x), x, value(x)) for x in best
    ]


def test_extremes_are_the_same_under_a_true_symmetry(extremes):
    arguments = "assume(n > 2) or lzc(x) / log2(n)", 6, "--alphabet", "abc", "--also", "lzc(x)"
    plain = extremes(*arguments, "--json").json
    reduced = extremes(*arguments, "--symmetry", "renaming", "--json").json
    assert plain["extremes"] == reduced["extremes"]
    assert plain["cases"] == reduced["stands_for"] > reduced["cases"]
    assert plain["extremes"][1] == {
        "length": 4,
        "value": 2,
        "exact": "2",
        "word": "aaba",
        "also": {"lzc(x)": "4"},
    }


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("1 / (x != 'ba')", 4), "x='ba' raised ZeroDivisionError"),
        (("x", 4), "exact number"),
        (("float(n)", 4), "exact number"),
        (("x.count('a')", 4, "--symmetry", "renaming"), "symmetry is false"),
        (("n", 4, "--also", "y"), "NameError"),
        (("n", 40), "--allow-large"),
    ],
)
def test_bad_extremes_exit_with_2(extremes, arguments, cause):
    assert extremes(*arguments).refused(cause)


def test_progress_gives_the_time_left_at_the_rate_of_this_run(capsys):
    meter = Meter("it", 1000, 400, long=False, clock=iter([0, 1, 30]).__next__)
    meter.update(410)
    meter.update(500)
    assert capsys.readouterr().err.splitlines() == [
        "Sweeping it: 1,000 to visit, resuming after 400",
        "  50% (500 of 1,000), 0:02:30 left",
    ]
