"""Each command is a function, whose result has the command's JSON keys and prints as it does."""

import json
import pickle
import re
import shlex
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest

import stringpred_spec as door
from stringpred.errors import InputError
from stringpred_spec.cli.main import app

SERVE = [sys.executable, "-m", "stringpred_spec", "serve"]
REQUEST = '{"op": "lz77", "word": [0, 0, 1]}'
CALLS = [
    ("predict", ["abaababa"], {"predictor": "hdp", "k": 3}),
    ("predict", ["abaab"], {"trace": True, "alphabet": "ba"}),
    ("factorize", ["abababab"], {"aligned": 2}),
    ("measure", ["slc", "abababab"], {}),
    ("count", ["lzc"], {"n": 4}),
    ("generate", ["fibonacci"], {"n": 8}),
    ("generate", [], {}),
    ("check", [], {"expr": "lzc(x) <= 3", "max_length": 8}),
    ("extremes", [], {"expr": "lzc(x) / n", "max_length": 4, "also": "n"}),
    ("explain", ["thm-4.1", "eq-84"], {}),
    ("explain", [], {"all": True}),
    ("verify", ["lz77-is-greedy"], {"case": "x='abab'"}),
    ("conform", SERVE, {"request": REQUEST}),
]


@pytest.mark.parametrize(("name", "arguments", "options"), CALLS, ids=[c[0] for c in CALLS])
def test_a_function_gives_what_its_command_prints(cli, name, arguments, options):
    flags = []
    for key, value in options.items():
        flags += ["-" * min(2, len(key)) + key.replace("_", "-"), *[value] * (value is not True)]
    result = getattr(door, name)(*arguments, **options)
    printed = cli(name, *flags, "--json", "--", *arguments).json
    assert json.loads(json.dumps(result.to_json())) == printed
    for key, value in printed.items():
        assert json.loads(json.dumps(getattr(result, key), default=vars)) == value
    assert f"{result}\n" == f"{result!r}\n" == cli(name, *flags, "--", *arguments).out
    shown = "".join(ElementTree.fromstring(f"<div>{result._repr_html_()}</div>").itertext())
    assert all(word in shown for word in str(result).replace("─", "").split())


def test_the_short_forms():
    assert door.check("lzc(x) <= 3", max_length=8).counterexample == "aaba"
    assert door.extremes("lzc(x)", max_length=4).extremes[-1]["word"] == "aaba"
    assert door.count("lzc", 4).counts == {2: 2, 3: 6, 4: 8}
    results = door.verify("Lemma C.1", "Equation 84", profile="quick", method="enumeration", jobs=1)
    assert isinstance(results, list)
    assert results.passed
    assert {"lemma-c.1", "eq-84"} <= {ref for result in results for ref in result.claim.refs}
    assert door.verify([]) == []


def test_a_result_can_be_kept():
    result = door.measure("ac", "abba")
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(AttributeError):
        result.value = 0


@pytest.mark.parametrize(
    "word", [[97, 98, 98, 97], (97, 98, 98, 97), b"abba", np.frombuffer(b"abba", np.uint8)]
)
def test_every_spelling_of_a_word_gives_the_same(word):
    typed = door.predict("97,98,98,97", predictor="hdp", k=3, alphabet="98,97").to_json()
    for alphabet in ("98,97", b"ba", np.array([98, 97]), [np.int8(98), np.int8(97)]):
        found = door.predict(word, predictor="hdp", k=np.int8(3), alphabet=alphabet)
        assert json.dumps(found.to_json()) == json.dumps(typed)
    assert door.measure("ac", word, k=np.uint8(2)).value == 2
    assert door.factorize(np.array(list("abba"))) == door.factorize("abba")


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: door.predict("ab", k=2.5), "k must be an integer"),
        (lambda: door.predict("ab", engine="quick"), "one of auto, literal, fast"),
        (lambda: door.predict([0, "a"]), "all integers or all strings"),
        (lambda: door.predict(np.zeros(3)), "not float"),
        (lambda: door.predict(np.zeros((2, 2), int)), "not list"),
        (lambda: door.predict({0, 1}), "in order"),
        (lambda: door.predict(101), "in order"),
        (lambda: door.predict([0, 2], alphabet=[0, 1]), "2 is not in the alphabet"),
        (lambda: door.check("True", imports=lambda x: 0, max_length=1), "that have a name"),
        (lambda: door.verify("Theorem 9.9"), "no claim has"),
    ],
)
def test_bad_arguments(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_what_a_user_typed_stays_text_in_a_notebook():
    for result in (
        door.predict("<img>", trace=True),
        door.check("x != '<img>'", max_length=1),
        door.extremes("n", max_length=1, also="'<img>'"),
    ):
        assert "<img" not in result._repr_html_()
        assert "&lt;img&gt;" in result._repr_html_()


def test_importing_and_a_short_word_load_nothing_heavy():
    program = """if True:
        import sys, stringpred_spec
        from stringpred_spec import *
        assert "rich" not in sys.modules
        print(predict("abab"), *sys.modules)
    """
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    heavy = "crosshair dask hypothesis jinja2 joblib matplotlib numba numpy pysat sympy typer z3"
    assert set(heavy.split()) & set(done.stdout.decode().split()) == set()
    assert not done.stderr


def test_each_command_has_an_example_that_works(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "<bool>" not in cli("--help").out
    for command in app.registered_commands:
        shown = cli(command.name, "--help").out
        assert "<bool>" not in shown
        assert f"Example: stringpred {command.name} " in shown
        example = shlex.split(re.fullmatch("Example: `stringpred (.*)`", command.epilog)[1])
        if command.name == "conform":  # it names the reader's own program
            assert cli(*example).refused("my-program")
        elif command.name == "report":  # it would check every claim
            assert cli(*example, "--jobs", 0).refused("--jobs")
        else:
            assert cli(*example).status == 0, example
