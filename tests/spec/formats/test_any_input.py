"""A random word comes back from each form, and random input ends as a word or a refusal."""

import bz2
import csv
import gzip
import io
import json
import lzma
import random
import textwrap
import tracemalloc
from contextlib import suppress

import numpy as np
import pytest

from spec.formats.test_pasted_words import READ, REFUSED, spelt
from stringpred import InputError, LimitError
from stringpred_spec.formats import files
from stringpred_spec.formats.reader import Format, read_file, read_typed

BITS, DIGITS, LETTERS, DNA = "01", "0123456789", "abc", "ACGT"
MARKED, INTEGERS, NAMES = ["b\u0304", "\u00e9", "a"], [-1, 0, 7, 10, 300], ["up", "down", "left"]
CHARACTERS = [BITS, DIGITS, LETTERS, DNA, MARKED]
ALL = [*CHARACTERS, INTEGERS, NAMES]
PACKINGS = [gzip.compress, bz2.compress, lambda data: lzma.compress(data, preset=0)]


def joined(x, separator=""):
    return separator.join(map(str, x))


def saved(rows, **dialect):
    csv.writer(file := io.StringIO(), **dialect).writerows(rows)
    return file.getvalue()


def by_r(x):
    return "\n".join(
        f"[{t + 1}]".rjust(5) + f" {joined(x[t : t + 9], ' ')}" for t in range(0, len(x), 9)
    )


FORMS = {
    "plain": (CHARACTERS, joined),
    "wrapped": (
        CHARACTERS,
        lambda x: "\n".join(joined(x[t : t + 60]) for t in range(0, len(x), 60)),
    ),
    "paper": (CHARACTERS, lambda x: f"x = {joined(x)}…"),
    "comment": (CHARACTERS, lambda x: f"# my word\n{joined(x)}"),
    "Sage": (CHARACTERS, lambda x: f"sage: w\nword: {joined(x)}..."),
    "string": (CHARACTERS, lambda x: repr(joined(x))),
    "spaces": ([*CHARACTERS, INTEGERS], lambda x: joined(x, " ")),
    "lines": (ALL, lambda x: joined(x, "\n")),
    "commas": (ALL, lambda x: joined(x, ",")),
    "semicolons": (ALL, lambda x: joined(x, "; ")),
    "tabs": (ALL, lambda x: joined(x, "\t")),
    "broken list": (ALL, lambda x: textwrap.fill(joined(x, ", ") + ", ...", 40).replace("-", "−")),
    "OEIS": ([BITS, INTEGERS], lambda x: f"A000001 ,{joined(x, ',')},"),
    "b-file": ([BITS, INTEGERS], lambda x: "\n".join(f"{t} {a}" for t, a in enumerate(x, -2))),
    "Python": (ALL, lambda x: f">>> x\n{x!r}"),
    "NumPy repr": (ALL, lambda x: f"Out[7]: {np.array(x)!r}"),
    "NumPy str": (ALL, lambda x: str(np.array(x))),
    "NumPy scalars": (ALL, lambda x: repr(list(np.array(x)))),
    "R": (ALL, by_r),
    "Mathematica": (ALL, lambda x: textwrap.fill(f"Out[1]= {{{joined(x, ', ')}}}", 50)),
    "column": (ALL, lambda x: saved([["symbol"], *zip(x)])),
    "pandas": (ALL, lambda x: saved([["", "x"], *enumerate(x)])),
    "spreadsheet": (
        ALL,
        lambda x: saved(
            [["My word", ""], ["", ""], ["n", "x"], *enumerate(x, 1), ["", ""]],
            delimiter=";",
            quoting=csv.QUOTE_ALL,
        ),
    ),
    "JSON": (ALL, lambda x: json.dumps(x, indent=2)),
    "our JSON": (ALL, lambda x: json.dumps({"symbols": list(map(str, x))})),
    "FASTA": ([DNA, BITS], lambda x: f"; note\n>x\n{textwrap.fill(joined(x), 60)}"),
    "FASTA of numbers": ([INTEGERS], lambda x: f">x\n{textwrap.fill(joined(x, ' '), 60)}"),
    "FASTQ": ([DNA], lambda x: f"@x\n{joined(x)}\n+\n{('@+#>I' * len(x))[: len(x)]}"),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_random_word_is_read_back(form):
    """A word of a few symbols may be refused, since it can look like something else."""
    (alphabets, write), rng = FORMS[form], random.Random(form)
    for n in [*range(2, 12), *rng.sample(range(40, 300), 5)]:
        for alphabet in alphabets:
            x = rng.choices(alphabet, k=n)
            data = rng.choice([bytes, *PACKINGS])(write(x).encode())
            try:
                found = read_file(data)
            except InputError:
                assert n < 12, write(x)
                continue
            assert spelt(found) == list(map(str, x)), write(x)
            assert read_file(data, found.format) == found


@pytest.mark.parametrize("seed", range(4))
def test_damaged_text_is_a_word_or_is_refused(seed):
    rng = random.Random(seed)
    texts = [text for _, texts in READ for text in texts] + [text for text, _ in REFUSED]
    splinters = [*"\n\n\t ,,;|#\"'[](){}<>@+-=:.$\\01ae\u0304…²٣\r", "1e999", "NaN", "9" * 4400]
    for _ in range(1500):
        text = rng.choice(texts)
        for _ in range(rng.randint(1, 4)):
            i = rng.randint(0, len(text))
            inserted = rng.choice(
                ["", rng.choice(splinters), rng.choice(texts)[: rng.randrange(9)]]
            )
            text = text[:i] + inserted + text[i + rng.choice([0, 0, 1, 5, 50]) :]
        options = {
            "format": rng.choice([Format.AUTO, Format.AUTO, rng.choice(list(Format))]),
            "column": rng.choice([None] * 6 + ["x", "2"]),
            "alphabet": rng.choice([None] * 6 + ["01", text[:5]]),
        }
        with suppress(InputError):
            found = rng.choice([read_typed, lambda t, **o: read_file(t.encode(), **o)])(
                text, **options
            )
            assert len(found.codes()) == len(found.word)
            assert found.summary().encode()


@pytest.mark.parametrize("pack", PACKINGS)
def test_a_damaged_archive_is_refused(pack):
    data = pack(b"abaababa" * 50)
    assert read_file(data + pack(b"cc")).word == "abaababa" * 50 + "cc"
    assert read_file(data, Format.BYTES).word == data
    for i in range(10, len(data)):
        with pytest.raises(InputError, match="damaged"):
            read_file(data[:i])
        with suppress(InputError):
            assert (
                read_file(data[:i] + bytes([data[i] ^ 16]) + data[i + 1 :]).word == "abaababa" * 50
            )


@pytest.mark.parametrize("pack", PACKINGS)
def test_the_size_limit_holds_while_unpacking(pack, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 1000)
    assert len(read_file(pack(b"a" * 1000)).word) == 1000
    bomb = pack(b"a" * 10**6) * 100
    tracemalloc.start()
    with pytest.raises(LimitError, match="limit of 1000 bytes"):
        read_file(bomb)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10**7


def test_a_workbook_is_refused_by_name():
    with pytest.raises(InputError, match="save it as CSV"):
        read_file(b"PK\x03\x04\x14\x00")
