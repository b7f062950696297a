"""A researcher's own predictor and measure."""

from itertools import product
from math import log2

import pytest

import stringpred_spec as door
from stringpred import lzc, mistake_positions
from stringpred.measures import complexity_counts, counting_complexity
from stringpred.plurality import plurality

MINE = """\
from math import log2
from stringpred import mistakes
from stringpred.lzp import lzp

class Echo:
    def __init__(self, alphabet):
        self.last = alphabet[0]
    def predict(self):
        return self.last
    def update(self, symbol):
        print("seen")
        self.last = symbol

class Crash(Echo):
    def update(self, symbol):
        self.last = {"a": "a"}[symbol]

class Stray:
    def predict(self):
        return "z"
    def update(self, symbol): ...

def bs(u):
    return u.count("b")

def half(u):
    return len(u) / 2

def spike(u):
    return 9 * (u == "ab")
"""


@pytest.fixture(autouse=True)
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(MINE)


def holds(expr, **options):
    return door.check(expr, imports="mine.py", jobs=1, **options).verdict == "checked"


def test_a_plain_class_in_an_expression():
    changes = "sum(a != b for a, b in zip('a' + {0}, {0}))"
    assert holds(f"mistakes(Echo, x) == {changes.format('x')}", max_length=7)
    assert holds(
        f"mistakes(Echo, x[::-1]) - mistakes(Echo, x) == {changes.format('x[::-1]')}"
        f" - {changes.format('x')}",
        over="periodic",
        size=3,
        max_length=30,
    )


@pytest.mark.parametrize("cost", ["mistakes", "worst_mistakes", "best_mistakes", "state_bits"])
def test_a_predictor_has_every_cost(cost):
    assert holds(f"{cost}(lzp, x) == lzp_{cost}(x)", max_length=5, min_length=0)


def test_a_file_that_imports_a_float_logarithm_keeps_the_exact_one():
    assert holds("log2(2**60 + n) > 60", max_length=2)


def test_predict_runs_a_plain_class_beside_ours(cli, tmp_path):
    command = "predict", "aabbbaab", "--predictor", "mine.py:Echo"
    found = cli(*command, "--json", "--plot", "a.svg").json
    assert (found["mistake_positions"], found["next"]) == ([2, 5, 7], "b")
    assert found["max_state_bits"] is found["worst_mistakes"] is found["bound"] is None
    ours = {name: door.predict("aabbbaab", predictor=name).mistakes for name in ("lzp", "hdp")}
    assert found["beside"] == ours
    picture = (tmp_path / "a.svg").read_text()
    assert all(f"<!-- {name} -->" in picture for name in ("mine.py:Echo", "LZP", "HDP in base 2"))
    assert cli(*command, "--trace").out.count("wrong") == 3 + 1


def test_predict_gives_a_predictor_its_ties_and_state_sizes():
    theirs = door.predict("abaababb", predictor="mine.py:lzp", trace=True)
    ours = door.predict("abaababb", trace=True)
    for key in ("mistake_positions", "best_mistakes", "worst_mistakes", "max_state_bits", "next"):
        assert getattr(theirs, key) == getattr(ours, key)
    assert [row["votes"] for row in theirs.trace] == [row["votes"] for row in ours.trace]
    assert "any tie-break" in str(theirs)
    passed = door.predict([0, 1, 0, 0], predictor=lambda symbols: door.online("lzp", symbols))
    assert passed.mistakes == passed.beside["lzp"]


def test_a_measure_is_counted_on_every_word_with_no_symmetry(cli):
    found = cli("count", "mine.py:bs", "-n", 6, "--json").json
    assert found["counts"] == {"0": 1, "1": 6, "2": 15, "3": 20, "4": 15, "5": 6, "6": 1}
    assert found["growth"][-1] == {
        "length": 6,
        "m": 2,
        "counting_complexity": log2(22),
        "ratio": log2(22) / 3,
    }
    found = door.count(lzc, 4, alphabet=[5, 6, 7])
    assert (
        found.counts
        == complexity_counts(lzc, "abc", 4)
        == door.count("lzc", 4, alphabet="abc").counts
    )
    for row in found.growth:
        ratios = (counting_complexity(lzc, "abc", row["length"], m) / (m + 1) for m in range(6))
        assert row["ratio"] == max(ratios)


@pytest.mark.parametrize(
    ("measure", "option", "polynomial", "counterexample"),
    [
        ("mine.py:bs", "-p", "x", None),
        ("mine.py:bs", "-p", "2", "bbb"),
        ("mine.py:spike", "-p", "x^2 + 4", "ab"),
        ("mine.py:spike", "-q", "9", None),
        ("mine.py:spike", "-q", "8", "aba"),
        ("mine.py:spike", "-q", "5*x + 1", "aba"),  # 5 log 3 + 1 = 8.92
        ("mine.py:spike", "-q", "6*x + y", None),
        ("lzc", "-q", "1", None),
    ],
)
def test_definition_2_2(cli, measure, option, polynomial, counterexample):
    done = cli("count", measure, "-n", 4, option, polynomial, "--json")
    assert done.json["conditions"][0]["counterexample"] == counterexample
    assert done.status == (counterexample is not None)


def test_algorithm_1_runs_on_a_measure():
    for x in map("".join, product("ab", repeat=4)):
        found = door.predict(x, predictor="plurality", measure="mine.py:bs", alphabet="ab")
        literal = plurality(lambda u: u.count("b"), "ab")
        assert tuple(found.mistake_positions) == mistake_positions(literal, x)


@pytest.mark.parametrize(
    ("command", "causes"),
    [
        ("check --expr mistakes(Crash,x)<9", ["x='b' raised KeyError", "mine.py, line 16"]),
        ("extremes --expr mistakes(Crash,x)", ["x='b' raised KeyError", "mine.py, line 16"]),
        ("check --expr mistakes(Crash,x)<9 --over morphic --size 3", ["x='b' ", "line 16"]),
        ("check --expr mistakes(Stray,x)<9", ["x='a'", "mine.py, line 19", "predicts 'z'"]),
        ("check --expr state_bits(Echo,x)<9", ["needs a Predictor"]),
        ("check --expr mistakes(bs,x)<9", ["mine.py, line 23", "no object with predict()"]),
        ("check --expr mistakes(x,Echo)<9", ["give a predictor's class"]),
        ("predict aab --predictor mine.py:Crash", ["x='aab'", "mine.py, line 16"]),
        ("predict aab --predictor mine.py:Stray", ["x='aab'", "line 19", "not in the alphabet"]),
        ("predict aab --predictor mine.py:Ekko", ["no Ekko", "Echo"]),
        ("predict aab --predictor mine.py", ["lzp, hdp, plurality", "FILE.py:NAME"]),
        ("predict aab --predictor gone.py:P", ["cannot read gone.py"]),
        ("predict aab --predictor mine.py:Echo --engine fast", ["--engine"]),
        ("predict ab --predictor plurality --measure mine.py:half", ["line 26", "natural"]),
        ("count mine.py:half -n 3", ["x='a'", "mine.py, line 26", "not a natural number"]),
        ("count mine.py:bs -n 21", ["at most 20"]),
        ("count mine.py:bs -n 3 -p x-1", ["not a polynomial"]),
    ],
)
def test_a_fault_in_the_users_code_is_located(cli, command, causes):
    scope = ["--import", "mine.py", "--max-length", 3] * ("--expr" in command)
    done = cli(*command.split(), *scope)
    assert all(map(done.refused, causes)), done.err


def test_a_plot_does_not_replace_the_predictors_file(cli, tmp_path):
    (tmp_path / "a.svg").symlink_to("mine.py")
    assert cli("predict", "ab", "--predictor", "mine.py:Echo", "--plot", "a.svg").status == 2
    assert (tmp_path / "mine.py").read_text() == MINE


@pytest.mark.parametrize("command", ["check", "extremes"])
def test_a_checkpoint_does_not_outlive_an_edit(cli, tmp_path, command):
    arguments = command, "--import", "mine.py", "--expr", "bs(x) < 9", "--checkpoint", "c.json"
    arguments += "--over", "periodic", "--size", 2, "--max-length", 8, "--json"
    assert cli(*arguments).json == cli(*arguments).json
    (tmp_path / "mine.py").write_text(MINE.replace('count("b")', 'count("a")'))
    assert cli(*arguments).refused("the checkpoint c.json")


@pytest.mark.parametrize("command", ["check", "extremes"])
def test_a_result_says_that_it_trusts_a_declared_symmetry(cli, command):
    arguments = command, "--expr", "lzc(x) > 0", "--max-length", 3
    assert cli(*arguments, "--json").json["trusted"] is None
    assert "trusted" not in cli(*arguments).out
    arguments += "--symmetry", "renaming"
    assert f"trusted: {cli(*arguments, '--json').json['trusted']}" in cli(*arguments).out
    assert "trusted: the declared symmetry" in cli(*arguments).out
