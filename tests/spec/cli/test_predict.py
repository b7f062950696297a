import io
import json
import subprocess
import sys

import pytest

TEXT = " ".join(f"the {a} saw a {b}." for a in ("cat", "owl", "hen") for b in ("rat", "ox")) * 20
SHARED_KEYS = ("mistakes", "mistake_positions", "max_state_bits", "next", "next_allowed", "bound")


def test_lzp_by_default(cli):
    found = cli("predict", "abababab", "--json").json
    assert found["length"] == 8
    assert found["alphabet"] == ["a", "b"]
    assert (found["mistakes"], found["mistake_positions"], found["next"]) == (1, [1], "a")
    assert (found["max_state_bits"], found["bound"], found["engine"]) == (10, 12, "literal")


def test_the_alphabet_settles_ties(cli):
    found = cli("predict", "abababab", "--alphabet", "ba", "--json").json
    assert found["mistake_positions"] == [0, 2]


@pytest.mark.parametrize("options", [(), ("--predictor", "hdp"), ("--predictor", "hdp", "-k", 3)])
def test_the_engines_agree(cli, options):
    literal, fast = (
        cli("predict", TEXT[:30], "--engine", engine, "--json", *options).json
        for engine in ("literal", "fast")
    )
    assert (literal["engine"], fast["engine"]) == ("literal", "fast")
    assert [literal[key] for key in SHARED_KEYS] == [fast[key] for key in SHARED_KEYS]


@pytest.mark.parametrize("predictor", ["lzp", "hdp"])
def test_long_text_takes_the_fast_engine(cli, tmp_path, predictor):
    (tmp_path / "text").write_text(TEXT)
    done = cli("predict", "--file", tmp_path / "text", "--predictor", predictor, "--json")
    assert f"read as text: length {len(TEXT)}" in done.err
    assert done.json["engine"] == "fast"
    assert 0 < done.json["mistakes"] <= done.json["worst_mistakes"] <= done.json["bound"]


@pytest.mark.parametrize("measure", ["lzc", "slc", "ac"])
def test_algorithm_1_stays_within_its_bound(cli, measure):
    found = cli(
        "predict", "abbabb", "--predictor", "plurality", "--measure", measure, "--json"
    ).json
    assert 0 < found["worst_mistakes"] <= found["bound"]


@pytest.mark.parametrize("predictor", ["lzp", "hdp", "plurality"])
@pytest.mark.parametrize(
    ("arguments", "following"), [([""], None), (["", "--alphabet", "ba"], "b"), (["z"], "z")]
)
def test_the_shortest_words(cli, predictor, arguments, following):
    found = cli("predict", *arguments, "--predictor", predictor, "--json").json
    assert (found["mistakes"], found["next"]) == (0, following)
    assert cli("predict", *arguments, "--predictor", predictor, "--trace").status == 0


def test_the_trace_shows_state_votes_and_outcome(cli):
    rows = [line.split() for line in cli("predict", "abab", "--trace").out.splitlines()]
    assert ["3", "a", "b", "a", "6", "b:1", "b", "b", "right"] in rows
    trace = cli("predict", "abab", "--predictor", "hdp", "--trace", "--json").json["trace"]
    assert (trace[3]["state"], trace[3]["votes"]) == ("D1={ab} u0=[a] u1=[ab]", [0, 1])


def test_what_was_typed_stays_text(cli):
    assert "[bold]x[/]:smile:\\x1b" in cli("predict", "[bold]x[/]:smile:\x1b").out


def test_standard_input(cli, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"300, 7, 300, 7\n")))
    assert cli("predict", "--file", "-", "--json").json["next"] == 300


def test_a_word_that_names_a_file_gets_a_hint(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "abba").write_text("x")
    done = cli("predict", "abba", "--json")
    assert "--file abba" in done.err
    assert done.json["length"] == 4


@pytest.mark.parametrize(("name", "start"), [("p.png", b"\x89PNG"), ("p.svg", b"<?xml")])
def test_plot(cli, tmp_path, name, start):
    assert cli("predict", TEXT, "--plot", tmp_path / name).status == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_missing_extra_is_named(cli, monkeypatch):
    monkeypatch.setattr("stringpred_spec.checkers.extras.find_spec", lambda module: None)
    assert cli("predict", "ab", "--plot", "p.png").refused("pip install '.[report]'")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["predict", "abc", "--alphabet", "ab"], "'c' at position 2"),
        (["predict", "ab", "--predictor", "hdp", "-k", 1], "at least 2"),
        (["predict", "--file", "missing"], "cannot read missing"),
        (["predict", "--file", "."], "cannot read ."),
        (["predict"], "either a word or --file"),
        (["predict", "ab", "--file", "x"], "either a word or --file"),
        (["predict", "ab" * 20, "--predictor", "plurality"], "use LZP or HDP"),
        (["predict", "ab" * 8, "--predictor", "plurality", "--measure", "slc"], "length 15"),
        (["predict", "ab", "--predictor", "plurality", "--engine", "fast"], "no fast engine"),
        (["predict", "ab" * 2000, "--engine", "literal"], "--engine fast"),
        (["predict", "ab", "--trace", "--engine", "fast"], "--trace"),
        (["predict", "ab", "--plot", "p.doc"], ".png"),
        (["predict", "ab", "--plot", "missing/p.png"], "cannot write"),
        (["factorize", "ab", "--aligned", 0], "at least 2"),
        (["factorize", "ab" * 500, "--aligned", 1], "at least 2"),
    ],
)
def test_bad_input(cli, arguments, cause):
    assert cli(*arguments).refused(cause)


@pytest.mark.parametrize(
    ("arguments", "lengths"),
    [
        (["abababab"], [1, 1, 6]),
        (["01010101", "--aligned", 2], [1, 1, 2, 4]),
        ([""], []),
        (["a" * 1000, "--aligned", 10], [1] * 10 + [10] * 9 + [100] * 9),
    ],
)
def test_factorize(cli, arguments, lengths):
    assert cli("factorize", *arguments, "--json").json["lengths"] == lengths


def test_help_loads_no_solver_or_plotting_library():
    program = """if True:
        import atexit, json, sys
        from stringpred_spec.cli.main import main
        atexit.register(lambda: print(json.dumps(list(sys.modules)), file=sys.stderr))
        main(["--help"])
    """
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    heavy = "crosshair dask hypothesis jinja2 joblib matplotlib numba numpy pysat sympy z3"
    assert b"predict" in done.stdout
    assert set(heavy.split()) & set(json.loads(done.stderr)) == set()
