"""The commands take what the reader gives them."""

import gzip

import pytest

import stringpred_spec
from stringpred import InputError

TABLE = "n,move,side\n1,up,0\n2,down,1\n3,up,1\n4,down,0\n"


@pytest.fixture
def table(tmp_path):
    (path := tmp_path / "moves.csv.gz").write_bytes(gzip.compress(TABLE.encode()))
    return path


@pytest.mark.parametrize(
    "command",
    ["factorize", "predict --trace", "measure lzc", "measure slc", "measure ac"],
)
def test_each_command_takes_a_column_of_names(cli, table, command):
    given = [*command.split(), "--file", table]
    assert cli(*given).refused("--column among 1 n, 2 move, 3 side")
    for flags in ([], ["--json"]):
        done = cli(*given, "--column", "move", *flags)
        assert done.status == 0
        assert "read as table: length 4, alphabet of 2: down up" in done.err


def test_the_functions_take_a_column(table):
    assert stringpred_spec.factorize(file=table, column="move").lengths == [1, 1, 2]
    assert stringpred_spec.measure("lzc", TABLE, column=3).value == 4
    assert stringpred_spec.predict(["up", "down"], alphabet="up,down").mistakes == 1
    with pytest.raises(InputError, match="a column is chosen in a file"):
        stringpred_spec.predict([0, 1], column=1)


def test_our_own_json_is_read_back(cli):
    printed = cli("generate", "fibonacci", "-n", 13, "--json").out
    assert cli("factorize", printed, "--json").json["lengths"] == [1, 1, 1, 3, 5, 2]


def test_the_fibonacci_word_from_walnut(cli, tmp_path):
    (path := tmp_path / "last-digit.txt").write_text("msd_fib\n0 0\n0 -> 0\n1 -> 1\n1 1\n0 -> 0")
    done = cli("generate", "--walnut", path, "-n", 50)
    assert done.out == cli("generate", "--slope", "[0, 2, [1]]", "-n", 50).out
    assert "need not be k-automatic" in done.err
