import codecs
import unicodedata

import pytest

from stringpred import InputError, LimitError
from stringpred_spec.formats import files, symbols
from stringpred_spec.formats.reader import Format, read_file, read_typed

SAMPLES = [
    ("0110100110010110", "chars", "0110100110010110"),
    ("01101001\n10010110\n1001", "chars", "01101001100101101001"),
    ("10" * 15 + "\n" + "1" * 30 + "\n10", "chars", "10" * 15 + "1" * 30 + "10"),
    ("# a comment\n0110", "chars", "0110"),
    ("1.000e+00\n0.0\n-2.", "integers", (1, 0, -2)),
    ("abaab\naba", "chars", "abaababa"),
    ("0, 1, 1, -2,\n300, 5", "integers", (0, 1, 1, -2, 300, 5)),
    ("[3, 1, 4]", "integers", (3, 1, 4)),
    ("0 1 10 11", "integers", (0, 1, 10, 11)),
    ("0\n1\n1\n0", "integers", (0, 1, 1, 0)),
    ("12\n25\n31", "integers", (12, 25, 31)),
    ("# A010060\n0 0\n1 1\n2 1\n\n3 0", "bfile", (0, 1, 1, 0)),
    ("1,7\n2,9\n3,7", "bfile", (7, 9, 7)),
    (">one record\nACGT\nacg", "fasta", "ACGTACG"),
    ("Où est\nle café ?", "text", "Où est\nle café ?"),
]
SAVED = {
    "clean": lambda text: text.encode(),
    "final newline": lambda text: f"{text}\n".encode(),
    "blank lines": lambda text: f"{text}\n\n \n".encode(),
    "CRLF": lambda text: f"{text}\n".replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: f"{text}\r\n".encode("utf-16"),
    "UTF-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-le"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "UTF-32": lambda text: text.encode("utf-32"),
}


@pytest.mark.parametrize("saved", SAVED)
def test_a_file_reads_the_same_however_it_was_saved(saved):
    for text, format, word in SAMPLES:
        found = read_file(SAVED[saved](text))
        assert (found.format, found.word) == (format, word)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("café au lait".encode("cp1252"), "not valid utf-8 at byte 3: give its --encoding"),
        (bytes(range(20)), "--format bytes"),
        (b"1010\n1100\n11", "--format chars or --format integers"),
        (b"1, 2, 3.5, 4", "'3.5' is not an integer"),
        (b"1\n#N/A\n3\n4", "'#N/A' is not an integer"),
        (b"01 02 17", "--format chars or --format integers"),
        (b",1,2", "a term is missing"),
        (b"1,2,,3", "a term is missing"),
        (b"0 1\n1 1\n2 0\n4 1", "from index 2 to 4"),
        (b"0 1\n1 1\n2 0\n3", "an index and a term"),
        (b">a\nAC\n>b\nGT", "2 records"),
    ],
)
def test_what_cannot_be_read_for_sure_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        read_file(data)


@pytest.mark.parametrize(
    ("data", "options", "word"),
    [
        ("café".encode("cp1252"), {"encoding": "cp1252"}, "café"),
        (b"\xff\x00\n", {"format": Format.BYTES}, b"\xff\x00\n"),
        (b"1010\n11", {"format": Format.CHARS}, "101011"),
        (b"1010\n11", {"format": Format.INTEGERS}, (1010, 11)),
        (b"0 1\n1 1", {"format": Format.INTEGERS}, (0, 1, 1, 1)),
        (b"a b\n", {"format": Format.TEXT}, "a b"),
        (b"", {}, ""),
        (b"\r\n", {}, ""),
    ],
)
def test_options_settle_it(data, options, word):
    assert read_file(data, **options).word == word


@pytest.mark.parametrize(
    ("text", "alphabet", "word", "order"),
    [
        ("0110", None, "0110", ("0", "1")),
        ("0,10,2", None, (0, 10, 2), (0, 2, 10)),
        ("0,1", "10", (0, 1), (1, 0)),
        ("0,10", "10,5,0", (0, 10), (10, 5, 0)),
        ("ab", "cba", "ab", ("c", "b", "a")),
        ("ab", "b,a", "ab", ("b", "a")),
        ("a,b", "b,a", "ab", ("b", "a")),
        ("a,", "a,b", "a,", ("a", ",", "b")),
        ("up,down", "up,down,left", ("up", "down"), ("up", "down", "left")),
        ('["1", "0"]', "10", (1, 0), (1, 0)),
        ("b\u0304a", "b\u0304a", ("b\u0304", "a"), ("b\u0304", "a")),
        ("\u00e9a", "e\u0301,a", "\u00e9a", ("\u00e9", "a")),
        ("> a b", None, "> a b", (" ", ">", "a", "b")),
    ],
)
def test_typed_words_and_alphabets(text, alphabet, word, order):
    found = read_typed(text, alphabet=alphabet)
    assert (found.word, found.alphabet) == (word, order)


@pytest.mark.parametrize(("alphabet", "cause"), [("ab", "'c' at position 2"), ("abca", "twice")])
def test_a_wrong_alphabet_is_refused(alphabet, cause):
    with pytest.raises(InputError, match=cause):
        read_typed("abc", alphabet=alphabet)


@pytest.mark.parametrize("data", [b"abcdef", b"1,2,3,4,5,6", b"a,b,c,d,e,f", b"x\n" + b"0\n" * 6])
def test_the_length_limit_holds(data, monkeypatch):
    monkeypatch.setattr(symbols, "MAX_WORD_LENGTH", 5)
    with pytest.raises(LimitError, match="at most 5 symbols"):
        read_file(data)


def test_a_large_file_is_refused_from_its_size(tmp_path):
    with (tmp_path / "sparse").open("wb") as file:
        file.truncate(files.MAX_FILE_BYTES + 1)
    with pytest.raises(LimitError, match="larger than the limit"):
        files.read_bytes(tmp_path / "sparse")


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "kept"
    files.write_file(path, "old")
    monkeypatch.setattr(files.os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        files.write_file(path, "new")
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("kept", "old")]
