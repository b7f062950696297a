"""Words as people have them are read rightly or refused."""

import re

import pytest

from stringpred import InputError
from stringpred_spec.formats.reader import Format, read_file, read_typed

UDU = ["up", "down", "up"]
THREE = "n,u,v\n0,0,1\n1,1,0\n2,1,0\n3,0,1\n"

# fmt: off
READ = [
    ("0110", [
        # from a paper or the OEIS
        "0,1,1,0,...", "0110...", "0110…", "0110 · · ·", "0110⋯", "0, 1, 1, 0, . . .", "0110.",
        "0;1;1;0", "0|1|1|0", "0.0,1.0,1.0,0.0",
        "0, 1, 1, 0.", "t = 0110...", "t=0110", "0,1,\n1,0",
        r"$\mathbf{t} = 0110\cdots$", r"0, 1, 1, 0, \ldots",
        "(0, 1, 1, 0, …)", "0\u00a01\u00a01\u00a00",
        "A000000 ,0,1,1,0,", "A010060: 0, 1, 1, 0", "Thue-Morse word: 0110", "01\u200b10",
        "0, 1, 1, 0 (list; graph; refs; listen; history; text; internal format)",
        # from a prompt
        "[0, 1, 1, 0]", "[0 1 1 0]", "[0. 1. 1. 0.]", "[0 1\n 1 0]", "[0, 1,\n 1, 0,]", "'0110'",
        "array([0, 1, 1, 0], dtype=int8)", "array([0, 1,\n       1, 0], shape=(4,), dtype=uint8)",
        "x = np.array([0, 1, 1, 0])", "tensor([0, 1, 1, 0])", "x = [0, 1, 1, 0]  # Thue-Morse",
        "[np.int64(0), np.int64(1), np.int64(1), np.int64(0)]", "Out[3]: [0, 1, 1, 0]",
        ">>> x\n[0, 1, 1, 0]\n>>>", ">>> x = [0, 1, 1, 0]",
        "In [1]: x\nOut[1]:\n[0,\n 1,\n 1,\n 0]",
        "word: 0110...", "sage: w[:4]\nword: 0110", "Word([0, 1, 1, 0])", "[1] 0 1 1 0",
        "> x\n [1] 0 1 1\n [4] 0", "x <- c(0L, 1L, 1L, 0L)", "[1] \"0110\"", "{0, 1, 1, 0};",
        "In[1]:= ThueMorse[Range[0, 3]]\n\nOut[1]= {0, 1, \\\n1, 0}", "['0', '1', '1', '0']",
        "0    0\n1    1\n2    1\n3    0\nName: x, dtype: int64",
        "   x\n0  0\n1  1\n2  1\n3  0\n\n[4 rows x 1 columns]", "   0\n0  0\n1  1\n2  1\n3  0",
        # tables
        "n,value\n0,0\n1,1\n2,1\n3,0", "0 0\n-1 1\n-2 1\n-3 0",
        "value\n0\n1\n1\n0", "x\n0\n1\n1\n0",
        ",0\n0,0\n1,1\n2,1\n3,0", ",n,x\n0,5,0\n1,6,1\n2,7,1\n3,8,0",
        "n\tt(n)\n0\t0\n1\t1\n2\t1\n3\t0",
        '"","x"\n"1",0\n"2",1\n"3",1\n"4",0', "sep=;\nn;x\n0;0\n1;1\n;\n2;1\n3;0\n;\n;",
        "Table 1, revised\n\nn,x\n0,0\n1,1\n2,1\n3,0", "Title,,\n,,\n,n,x\n,0,0\n,1,1\n,2,1\n,3,0",
        "0,0,\n1,1,\n2,1,\n3,0,", "My word\n\nx\n0\n1\n\n1\n0", "n a(n)\n1 0\n2 1\n3 1\n4 0",
        "| n | x |\n|---|---|\n| 0 | 0 |\n| 1 | 1 |\n| 2 | 1 |\n| 3 | 0 |",
        # records and comments
        '{"symbols": ["0", "1", "1", "0"]}',
        '{"name": "t", "terms": [0, 1, 1, 0]}', '{"word": "0110"}',
        '[{"x": 0}, {"x": 1}, {"x": 1}, {"x": 0}]', "# x\n01\n10", "#note\n0110", "#\n# a\n#\n0110",
        "% a note\n0 1 1 0", ">t\n0110", ">t\n0, 1, 1, 0",
    ]),
    ("abaa", [
        "a,b,a,a", "a, b, a, a.", "a b a a",
        "a\tb\ta\ta", "a;b;a;a;", "a | b | a | a", "a\nb\na\na",
        "w = abaa…", "w=abaa", "'abaa'", 'b"abaa"', "word: abaa", "Word('abaa')", "{a, b, a, a}",
        "['a', 'b', 'a', 'a']", "('a', 'b',\n 'a', 'a')", "['a' 'b' 'a' 'a']", "[a b a a]",
        "array(['a', 'b', 'a', 'a'], dtype='<U1')",
        '[1] "a" "b"\n[3] "a" "a"', "“a”, “b”, “a”, “a”",
        "[1] a b a a\nLevels: a b", 'c("a", "b", "a", "a")',
        '{"a", "b", "a", "a"}', "a,b,\na,a,...",
        '[\n  "a",\n  "b",\n  "a",\n  "a"\n]', '["a", "b", "a", "a", ...]', "# my word\nabaa",
        "ab\n# the rest\naa", "symbol\na\nb\na\na",
        '"move"\n"a"\n"b"\n"a"\n"a"', "0,a\n1,b\n2,a\n3,a",
        "n,x\n0,a\n1,b\n2,a\n3,a", "0    a\n1    b\n2    a\n3    a\ndtype: object",
        "My word\n\nletter\na\nb\na\na",
    ]),
    ("ACGT", [
        "# note\n>s\nACGT", ";note\n>s\n;more\nAC\ngt", ">s\n# note\nAC GT", "@r\nACGT\n+\nIIII",
        "@r 1\nAC\nGT\n+r 1\n@+\n#I", "# run 7\n@r\nacgt\n+\n>>>>",
    ]),
    (UDU, [
        "up,down,up", "up, down, up", "up;down;up", "up\tdown\tup", "up|down|up", "up\ndown\nup",
        "[up down up]", "['up', 'down', 'up']", '["up", "down", "up"]', "value\nup\ndown\nup",
        "n,move\n1,up\n2,down\n3,up",
    ]),
    (["1", "-1", "1"], ["1,\u22121,1", "1 –1 +1", "x\n1\n\u22121\n1"]),
    (["30", "31", "30"], [">q\n30 31 30", ">q\n30\n31\n30", "word: 30,31,30"]),
    (["10"], ["10,"]),
    (["\u00e9", "\u00e9"], ["e\u0301e\u0301", "e\u0301,\u00e9", '["e\\u0301", "\\u00e9"]']),
    (["b\u0304", "a", "b\u0304"], ["b\u0304ab\u0304", "b\u0304,a,b\u0304", "b\u0304\na\nb\u0304"]),
    (["01", "1"], ['["01", "1"]', "['01', '1']"]),
    (["a", ",", " ", "'"], ["['a', ',', ' ', \"'\"]", "['a', ',', ' ', '\\'']"]),
    (["New York", "Rome", "New York"], ['0,"New York"\n1,Rome\n2,New York']),
    (["True", "False", "True"], ["[ True False  True]", "[True, False, True]"]),
    ("ab1", ["a\nb\n1"]),
    ("a#a", ["a\n#\na"]),
    ("(())", ["(\n(\n)\n)", "((\n))"]),
    ("-.--...", ["-.-\n-..."]),
    ("ab", ['```json\n// note\n{"word": "ab"}\n```', 'Title\n""\nsymbol\na\nb', "n,a\n0,a\n1,b"]),
    ("+-+", ["+ - +", "+,-,+"]),
    ("><<><>", ["><<\n><>", "><<>\n<>"]),
    ("#.#..#", ["#.#\n..#"]),
]
THEMSELVES = [
    "><<><>><", ">>><<>", "(())()", "()", "[ab]",
    "(a)(b)", "F[+F]F", "f(x)", "#ab#a", "ab#ba$", "$ab$",
    "-.-...", "...", "3.14159", "a=b", "a=ab", "+-+-", "@ab", "a,", ",,;", "c(a)", "A1", "NA",
    "ab|a||b", "--...--", "(see the proof, and its notes)", "the cat sat. the cat sat. the cat",
    "To be or not to be", "Hello, world", "Note: this is prose, and it ends...",
    "E = m c squared", "# Title\n\nSome prose follows.", "It was 1984, in May.\nNothing happened.",
    "One line, with a comma\nand another, with one too",
]
REFUSED = [
    (THREE, "--column among 1 n, 2 u, 3 v"),
    ("n,value\n0,0\n1,\n2,1\n3,0", "line 3 has a missing value"),
    ("# a b\n\nn,value\n0,a\n1,b\n2,NaN", "line 6 has a missing value"),
    ("0,0\n1,\n2,1\n3,0", "line 2 has a missing value"),
    ('x\n0\n""\n1', "line 3 has a missing value"),
    ("x\na\nNA\nb", "missing"),
    ("0\n1 1\n2 1\n3 0", "line 1 should be an index and a term"),
    ("0 0\n2 1\n4 1\n6 0", "line 2 goes from index 0 to 2"),
    ("n,x\n0,a\n1,b\n3,a", "line 4 goes from index 1 to 3"),
    ("n,x\n0,a\n1,b\n1,b\n2,a", "line 4 goes from index 1 to 1"),
    ("n,x\n0,0\n1,1\n2,1\nTotal,2", "line 5 has 'Total' for an index"),
    ("n,x\n0,0\n1,1,1\n2,1\n3,0", "line 3 should be"),
    ("x\n0\n1\n0.5", "line 4: '0.5' is not an integer"),
    ("0    0\n1    1\n    ..\n98   1\n99   0\nLength: 100, dtype: int64", "line 3"),
    ("value\ninf\n1\n3\n1", "line 2: 'inf' is not an integer"),
    ("value\nabout 1\n1\n3\n1", "line 2: 'about 1' is not an integer"),
    ("n,x\nabout 0,0\n1,1\n2,1\n3,0", "line 2 has 'about 0' for an index"),
    (",a\n1,b\n2,a\n3,a", "line 1 has '' for an index"),
    ("u,v\n1,0\n0,1\n1,1", "--column"),
    ("u,v\na,b\nb,a\na,a", "--column"),
    ("0,1,1\n1,0,1\n0,0,1\n1,1,0", "--format integers or --column"),
    ("0,1,2,3\n0,1,1,0", "--format integers or --column"),
    ("n 0 1 2 3\nt 0 1 1 0", "'n' is not an integer"),
    ("array([0, 1, ..., 1, 0], shape=(2000,))", "'...' is not an integer"),
    ("{0, 1, <<96>>, 1, 0}", "'<<96>>' is not an integer"),
    ("a,b,...,a", "missing"),
    ("a,b,,a", "line 1: a term is missing"),
    ("['a',\n None, 'b']", "line 2: a term is missing"),
    ("[[0, 1], [1, 0]]", "flat list"),
    ("[(0, 'a'), (1, 'b')]", "flat list"),
    ("[a,b,a,a", "flat list"),
    ("[0, 1, 1, 0", "not an integer"),
    ("[1] 0 1 1\n[7] 0", "line 2 starts at item 7"),
    ("01...10", "notation"),
    ("(01)^3", "notation"),
    *((text, "notation") for text in ("a-b-a", "a;b,a", "range(0, 4)", "{0: 1, 1: 0}", "b'\\x00'")),
    ("'ab\\nab'", "notation"),
    ("up down up up", "--format list or --format text"),
    ("red, green, blue", "--format list or --format text"),
    ("[up down]", "--format list or --format text"),
    ("down\nleft", "--format chars or --format list"),
    ("abaab aba ab", "--format chars or --format list"),
    ("cat\ndog\ncat", "--format chars or --format list"),
    ("colour\nred\ngreen\nred", "--format list or --format table"),
    ("0\na\nb\na", "--format chars or --format table"),
    ("[10]", "--format chars or --format integers"),
    ("Fibonacci\nabaababa", "title"),
    ("my word\nabaa", "title"),
    ("abaa # my word", "remark"),
    ("Thue-Morse\n0110", "title"),
    ("abab\n#aba", "line 2 may be a comment"),
    ("# one\n# two", "only comments"),
    ('{"u": [0], "v": [1]}', "--column: it has 'u', 'v'"),
    ('{"symbols": [0, null]}', "position 1"),
    ('{"symbols": [0], "symbols": [1]}', "twice"),
    ('{"symbols": [0, 1', "not valid JSON"),
    ('["\\ud800"]', "surrogate"),
    ("@a\nAC\n+\nII\n@b\nGT\n+\nII", "several records"),
    ("@a\nACGT\n+\nII", "4 symbols but 2 qualities"),
    ("a" + "\u0301\u0316" * 20, "at most 30 combining marks"),
]
# fmt: on


def spelt(found):
    return [str(a) for a in found.word]


def both(text, **options):
    yield lambda: read_typed(text, **options)
    yield lambda: read_file(f"{text}\n".encode(), **options)


@pytest.mark.parametrize(
    ("text", "word"),
    [(text, word) for word, texts in READ for text in texts]
    + [(text, text) for text in THEMSELVES],
)
def test_it_is_read_alike_typed_or_saved_and_named_or_detected(text, word):
    for read in both(text):
        found = read()
        assert spelt(found) == list(word)
        assert all(named() == found for named in both(text, format=found.format))


@pytest.mark.parametrize(("text", "cause"), REFUSED)
def test_it_is_refused_with_the_cause(text, cause):
    for read in both(text):
        with pytest.raises(InputError, match=re.escape(cause)):
            read()


@pytest.mark.parametrize(
    ("text", "options", "word"),
    [
        (THREE, {"column": "u"}, "0110"),
        (THREE, {"column": "V"}, "1001"),
        (THREE, {"column": "3"}, "1001"),
        (THREE, {"column": "n"}, "0123"),
        ("u,v\n0,a\n1,b\n0,a\n1,a", {"column": "v"}, "abaa"),
        ("u,v\na,b\nb,a\na,a", {"column": "u"}, "aba"),
        ("a,b\nb,a\na,a", {"column": "2"}, "baa"),
        ("x\na\nb", {"column": "x"}, "ab"),
        ("t,x\n0,a\n0.5,b\n1,a", {"column": "x"}, "aba"),
        ("t,x\n10,a\n20,b\n30,a", {"column": "x"}, "aba"),
        (",0,1\n0,a,b\n1,b,b", {"column": "1"}, "bb"),
        ("date,move\n2024-01-05,up\n2024-01-08,down\n2024-01-09,up", {"column": "move"}, UDU),
        ('{"u": [0], "v": [1]}', {"column": "v"}, "1"),
        ('[{"n": 0, "x": "a"}, {"n": 1, "x": "b"}]', {"column": "x"}, "ab"),
        ("up down up", {"format": Format.LIST}, UDU),
        ("move\nup\ndown\nup", {"format": Format.TABLE}, UDU),
        ("0,1,a", {"format": Format.LIST}, "01a"),
        ("[a,b]", {"format": Format.CHARS}, "[a,b]"),
        ("abab\n#aba", {"format": Format.CHARS}, "abab#aba"),
        ("x = 0110...", {"format": Format.TEXT}, "x = 0110..."),
        ("0 0\n2 1", {"format": Format.INTEGERS}, "0021"),
    ],
)
def test_an_option_settles_it(text, options, word):
    assert all(spelt(read()) == list(word) for read in both(text, **options))


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (THREE, {"column": "w"}, "no one column is 'w'"),
        (THREE, {"column": "0"}, "no one column is '0'"),
        ("n,u,u\n0,0,1", {"column": "u"}, "no one column is 'u'"),
        (THREE.replace("2,1,0\n", ""), {"column": "u"}, "line 4 goes from index 1 to 3"),
        ("u,v\na,b\nb,a", {"column": "1"}, "line 1 may be a header"),
        (">s\nACGT", {"column": "1"}, "read as fasta"),
        ("ab", {"column": "1", "format": Format.BYTES}, "read as bytes"),
    ],
)
def test_a_wrong_column_is_refused(text, options, cause):
    for read in both(text, **options):
        with pytest.raises(InputError, match=cause):
            read()
