"""The first step of reading: take off what stands around a word and is no part of it.

Every mark of wrapping could also be a symbol, so each comes off only in a setting in which it
hardly can be one. Lines keep their numbers.

>>> unwrap("Out[3]: array([0, 1, 1], dtype=int8)"), unwrap("x = 0110...")
(Body(text='0, 1, 1', listed=True), Body(text='0110', listed=False))
>>> unwrap("(())()").text, unwrap("-.-...").text, unwrap("#ab#").text
('(())()', '-.-...', '#ab#')
"""

import re
from typing import NamedTuple

from stringpred.errors import InputError

_SPACE = r"[^\S\n]*+"
_ENDS = 300  # how far from its end a text is searched for what closes it

# A spreadsheet's error, such as #N/A or #DIV/0!, is a bad term and no comment.
_HASH_LINE = re.compile(rf"(?m)^{_SPACE}(#(?!N/A|[A-Z/0]+[!?]).*)")
_COMMENT = re.compile(rf"(?m)^{_SPACE}(?:#++|%++|//)[^\S\n]++(?=.*\w\w|\w$).*")
_FENCE = re.compile(r"(?m)^```\w*+$")  # of Markdown
_LATE_COMMENT = re.compile(r"(?<=[0-9\])}'\",])[^\S\n]++# (?=[^\W\d]{2}).*")

_PROMPT = r"(?:>>>|sage:|In ?\[[0-9]+\]:=?|julia>|gap>|>(?=.*+\s++\[1\] ))(?=\s|\Z)"
_COMMANDS = re.compile(rf"(?:\s*+(?:{_PROMPT}|\.{{3,4}}:?) [^<>\n].*+\n)++(?=\s*+\S)")
_R_POSITION = re.compile(rf"(?m)^{_SPACE}\[([0-9]{{1,9}})\](?= )")
_NUMPY_SCALAR = re.compile(r"\b(?:np|numpy)\.\w++\(([^()]*+)\)")
_PREFIXES = (
    _PROMPT + r"(?!\s*+[<>])",
    r"Out ?\[[0-9]+\][:=]",
    r"word:(?=\s)",  # Sage
    rf"A[0-9]{{6}}\b{_SPACE}[:=]?{_SPACE},?(?=\s*+[-−+]?[0-9])",  # the OEIS
    r"[^\W\d][\w ()-]{0,40}:(?=[^\S\n]++[-−+\[({0-9])",  # a label
    r"(?:[^\W\d]|\\)[\w\\{}()^.]{0,40}(?: (?::?=|<-)\s|:?=(?=[\[({'\"0-9][^=]*+\Z))",  # a name
)
_PREFIX = re.compile(rf"\s*+(?:{'|'.join(_PREFIXES)})(?=\s*+\S)")
_TIGHT_NAME = re.compile(r"\s*+([^\W\d])=(?=\w{3})")
_FOOTER = re.compile(
    r"\n *(?:(?:Name: .*|Length: .*)?dtype: \w+|\[[0-9]+ rows x [0-9]+ columns\]|Levels: .*"
    r"|>>>|sage:|In \[[0-9]+\]:)\Z|\s\(list; graph;[^()]*\)\Z|(?<=[\])}'\"])[.;]\Z"
)
_ELLIPSIS = re.compile(r"(?:(?<!\.)\.{3,4}|\. \. \.|…\.?|⋯|· ?· ?·|\\[lc]?dots\b\.?)\Z")
_CALL = re.compile(r"\s*+(?:[A-Za-z][\w.]{0,40}\((?=\s*+[\[('\"])|(?:c|[Ll]ist)\()")
_KEYWORDS = re.compile(r"(?:,\s*(?:dtype|shape|alphabet)=(?:[\w.]+|'[^']*'|\([0-9]+,\)))*\s*\)\Z")
_QUOTED = re.compile(r"""\s*+(?:b?'([^'"\\]*+)'|b?"([^'"\\]*+)"|\$([^$]*+)\$)""")


class Body(NamedTuple):
    """`listed` says that it stood in brackets, so it is a list however its lines are broken."""

    text: str
    listed: bool = False


def _is_column(text: str) -> bool:
    """With one character in each line, there is no room for wrapping."""
    return not re.search(r"\S[^\S\n]*+\S", text) and text.strip().count("\n") > 0


def without_comments(text: str, sure: bool = True) -> str:
    """Unless `sure` is off, a line that may be a comment or a part of the word is refused."""
    if not any(mark in text for mark in ("#", "% ", "// ", "```")) or _is_column(text):
        return text
    text = _FENCE.sub("", text)
    text = _LATE_COMMENT.sub("", _COMMENT.sub("", text))
    rest = _HASH_LINE.sub("", text)
    if "#" in rest.replace("#N/A", "") or (not rest.strip() and "#" in text):
        return text
    symbols = set(rest)
    for found in _HASH_LINE.finditer(text):
        if (line := set(found[1].rstrip()) - {"#"}) and line <= symbols and " " not in line:
            if not sure:
                return text
            raise InputError(
                f"line {line_at(text, found.start())} may be a comment or a part of the word:"
                " remove it, or keep it with --format chars"
            )
    return rest


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _after(text: str, position: int, end: int | None = None) -> str:
    return "\n" * text.count("\n", 0, position) + text[position:end].lstrip(" ")


def _before(closing: re.Pattern[str], text: str) -> str:
    found = closing.search(text, max(0, len(text) - _ENDS))
    return text[: found.start()].rstrip() if found else text


def _without_positions(text: str) -> Body:
    """R starts each line with the position of its first item. They show if a line is lost."""
    starts = list(_R_POSITION.finditer(text))
    position = 1
    for start, end in zip(starts, [*(s.start() for s in starts[1:]), len(text)], strict=True):
        if int(start[1]) != position:
            raise InputError(
                f"line {line_at(text, start.end())} starts at item {start[1]},"
                f" and item {position} is next: paste all of the output"
            )
        position += len(re.findall(r'"[^"]*+"|\S++', text[start.end() : end]))
    text = _R_POSITION.sub("", text)
    return Body(text, listed=position > 2 or '"' not in text)


def _without_ellipsis(text: str) -> str:
    cut = _before(_ELLIPSIS, text)
    if cut != text:
        dotted = "." in cut and not re.search(r"[,;]|\S \S", text)
        return text if dotted or not cut.strip() else cut
    if text.count(".") == 1 and re.search(r"(?:[0-9]|, ?\w+)\.\Z", text[-_ENDS:]):
        return text[:-1]  # the full stop of a sentence
    return text


def _peeled(body: Body) -> Body:
    """One layer less."""
    text = _before(_FOOTER, body.text.rstrip())
    if body.listed:
        return Body(_without_ellipsis(text), listed=True)
    if found := _COMMANDS.match(text) or _PREFIX.match(text):
        return Body(_after(text, found.end()))
    if (found := _TIGHT_NAME.match(text)) and not {found[1], "="} & set(text[found.end() :]):
        return Body(_after(text, found.end()))
    if re.match(r"\s*+\[1\] ", text):
        return _without_positions(text)
    if (found := _CALL.match(text)) and text.endswith(")"):
        inside = _after(_before(_KEYWORDS, text), found.end())
        if found[0].strip() == "c(":
            return Body(re.sub(r"(?<=[0-9])L\b", "", inside), listed=True) if "," in text else body
        if re.search(r"[\s,'\"0-9]", inside):
            return Body(inside)
    if found := _QUOTED.fullmatch(text):
        inside = _after(text, *found.span(found.lastindex or 0))
        if found[3] is None or re.search(r"[=\\]|\A[0-9, ]+\Z", inside):  # $ also ends a word
            return Body(re.sub(r"\\[,; ]", "", inside)) if inside.strip() else body
    if text.lstrip()[:1] + text[-1:] in ("[]", "()", "{}", "⟨⟩"):
        inside = _after(text, len(text) - len(text.lstrip()) + 1, -1)
        if re.search(r"[,;'\"]|[\w.+-]\n? \s*+[\w+−-]|\A\s*+[-−]?[0-9.]++\s*+\Z", inside):
            return Body(inside.replace("\\\n", "\n"), listed=True)
    return Body(_without_ellipsis(text))


def unwrap(text: str, sure: bool = True) -> Body:
    """Without comments, prompts, a name, a call, quotes, brackets, and an ellipsis at the end."""
    text = without_comments(text, sure)
    if not text.isascii():
        text = re.sub("[\u200b\u2060\ufeff]", "", text)  # invisible, and picked up from web pages
    if "np." in text or "numpy." in text:
        text = _NUMPY_SCALAR.sub(lambda m: m[0] if "[" in m[1][:1] else m[1], text)
    body = Body(text)
    for _ in range(0 if _is_column(text) else 10):
        body, before = _peeled(body), body
        if body == before:
            break
    return body
