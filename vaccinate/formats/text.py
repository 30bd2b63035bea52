"""Bytes to text."""

import codecs
import html
import io
import re
from collections.abc import Iterator

from vaccinate.core.errors import VaccinateError

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_BINARY = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password: save it as a plain .xlsx",
    b"\x1f\x8b": "packed with gzip: unpack it first",
    b"%PDF-": "a PDF, which is not read: copy the table out of it",
}
_GUESSED = "Windows-1252"


def decode(data: bytes) -> str:
    r"""The text of a file in UTF-8, UTF-16, UTF-32, the encoding that its XML declares, or else Windows-1252.

    >>> decode("Zoë".encode("utf-16")), decode(b"Zo\xeb")
    ('Zoë', 'Zoë')
    """
    return decode_with_notes(data)[0]


def decode_with_notes(data: bytes) -> tuple[str, tuple[str, ...]]:
    for signature, kind in _BINARY.items():
        if data.startswith(signature):
            raise VaccinateError(f"The file is {kind}.")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise VaccinateError(f"Line {line} is not valid {encoding} text: save the file as UTF-8.") from None
    except (LookupError, UnicodeError):
        raise VaccinateError(f"The file declares the unknown encoding {encoding}: save it as UTF-8.") from None
    if not data.startswith(codecs.BOM_UTF8) and re.search(r"[\x00-\x08]", text[:4096]):
        raise VaccinateError("The file is neither text nor an .xlsx workbook.")
    note = f"The file is not UTF-8, so it was read as {_GUESSED}; if names look wrong, save it as UTF-8."
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    if re.match(r"\s*+```", text):  # copied from a README or a chat with its code fence
        text = re.sub(r"(?<![^\r\n])```\w*+(?=[ \t]*+(?:[\r\n]|\Z))", "", text)
    return text, (note,) if encoding == _GUESSED else ()


def _unmarked(data: bytes) -> str:
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 10:
        return "UTF-16BE" if even > odd else "UTF-16LE"
    try:
        data.decode()
    except UnicodeDecodeError:
        declared = re.match(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]{1,40})", start)
        if declared and not declared[1].lower().startswith(b"utf"):
            return declared[1].decode()
        # Two files joined together: Windows-1252 would garble the part that is UTF-8.
        if not re.search(rb"\xc3[\x80-\xbf]", data):
            return _GUESSED
    return "UTF-8"


def filled_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, trimmed, with their numbers as an editor counts them."""
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        if content := line.strip():
            yield number, content


def line_at(text: str, position: int) -> int:
    return 1 + text.count("\n", 0, position) + text.count("\r", 0, position) - text.count("\r\n", 0, position)


def without_markup(text: str) -> str:
    """The words of a label that a drawing program formatted with HTML."""
    text = re.sub(r"(?i)<(?:br|/p|/td|/div|/h\d)\b[^<>]*+>", " ", text)
    return " ".join(html.unescape(re.sub(r"</?[A-Za-z][^<>]*+>", "", text)).split())
