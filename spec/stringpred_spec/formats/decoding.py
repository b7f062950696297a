"""From bytes to text. What a file marks is believed; what it does not mark is never guessed."""

import bz2
import codecs
import gzip
import lzma
import re
import zlib
from collections.abc import Callable
from io import BufferedIOBase, BytesIO

from stringpred.errors import InputError, LimitError

_PACKINGS: dict[str, tuple[bytes, Callable[[BytesIO], BufferedIOBase]]] = {
    "gzip": (rb"\x1f\x8b", lambda file: gzip.GzipFile(fileobj=file)),
    "bzip2": (rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)", bz2.BZ2File),
    "xz": (rb"\xfd7zXZ\x00", lzma.LZMAFile),
}
_MARKS = (  # the mark of UTF-32 starts with that of UTF-16, so it comes first
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WAYS_OUT = "give its --encoding, such as cp1252, or read it with --format bytes"


def unpacked(data: bytes, limit: int) -> bytes:
    """The content of a compressed file, or else the data. No more than `limit` is unpacked."""
    if data.startswith(b"PK\x03\x04"):
        raise InputError("this is a zip archive or a workbook: unpack it, or save it as CSV")
    for name, (mark, opened) in _PACKINGS.items():
        if re.match(mark, data):
            try:
                content = opened(BytesIO(data)).read(limit + 1)
            except (OSError, EOFError, MemoryError, zlib.error, lzma.LZMAError) as error:
                raise InputError(f"the {name} file is damaged: {error}") from None
            if len(content) > limit:
                raise LimitError(
                    f"unpacked, the file is larger than the limit of {limit} bytes:"
                    " pass a part of it"
                )
            return content
    return data


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0::2], data[1::2]
    if len(even) == len(odd) >= 1:  # Latin letters in UTF-16 have every other byte zero
        for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
            if 10 * high.count(0) >= 9 * len(high) and 0 not in low:
                return encoding
    return "utf-8"


def decode_text(data: bytes, encoding: str | None = None) -> str:
    """The text, without a byte-order mark, and with every line ending as a line feed.

    >>> decode_text("ab\\r\\n".encode("utf-16"))
    'ab\\n'
    """
    name = encoding or _encoding_of(data)
    try:
        text = data.decode(name)
    except LookupError:
        raise InputError(f"there is no text encoding named {name!r}") from None
    except UnicodeError as error:
        where = f" at byte {error.start}" if isinstance(error, UnicodeDecodeError) else ""
        raise InputError(f"the input is not valid {name}{where}: {_WAYS_OUT}") from None
    if "\0" in text and encoding is None:
        raise InputError(f"the input holds zero bytes, so it is not plain text: {_WAYS_OUT}")
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
