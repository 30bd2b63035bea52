"""Decoding a file's bytes to text, and removing HTML from labels."""

import codecs
import html
import re
from itertools import islice

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.messages import shown

WESTERN = "Windows-1252"
CODE_PAGES = (
    *(WESTERN, "Windows-1250", "Windows-1251", "Windows-1253", "Windows-1254", "Windows-1255", "Windows-1256"),
    *("Windows-1257", "ISO-8859-2", "KOI8-R", "Mac-Roman", "CP850", "CP866", "CP874", "CP932", "EUC-JP", "GB18030"),
    *("Big5", "CP949"),
)
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_CONTROL = r"[\x00-\x08]"
# What French, German, Spanish, Portuguese, Italian, the Scandinavian languages and Icelandic add to ASCII.
_ALPHABETS = ("àâæçéèêëîïôœùûü", "äöüßé", "áéíñóúü¿¡ªº", "áàâãçéêíóôõúªº", "àèéìòù", "åäöæøé", "áéíóúýðþæö")
_SIGNS = r"\xa0|(?<=\w)[’²]|(?<![^\W\d])[–—“‘€£°µ§«·×±©]|[–—”’€»…®](?![^\W\d])"


def decode(data: bytes, encoding: str | None = None) -> str:
    r"""Decode a file. Without `encoding`, use its byte-order mark or XML declaration, or else guess.

    >>> decode("Zoë".encode("utf-16")), decode(b"Zo\xeb"), decode(b"Zo\xeb", "Windows-1251")
    ('Zoë', 'Zoë', 'Zoл')
    """
    encoding = code_page(data, encoding) or _stated(data) or "UTF-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise VaccinateError(f"Line {line} is not valid {encoding} text: save the file as UTF-8.") from None
    except (LookupError, TypeError, ValueError):
        raise VaccinateError(f"The encoding {shown(encoding)} is unknown: try UTF-8 or {WESTERN}.") from None
    if not data.startswith(codecs.BOM_UTF8) and re.search(_CONTROL, text[:4096]):
        raise VaccinateError("The file is neither text nor an .xlsx workbook.")
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    if re.match(r"\s*+```", text):  # copied from a README or a chat with its code fence
        text = re.sub(r"(?<![^\r\n])```\w*+(?=[ \t]*+(?:[\r\n]|\Z))", "", text)
    return text


def code_page(data: bytes, chosen: str | None) -> str | None:
    """The encoding that was chosen, or a guess for text that neither is UTF-8 nor says what it is."""
    if data.startswith((b"PK\x03\x04", *(mark for mark, _ in _MARKS))):
        return None
    if chosen or _stated(data) or _is_utf8(data) or re.search(_CONTROL.encode(), data[:4096]):
        return chosen or None
    lines = [line[0] for line in islice(re.finditer(rb"[^\r\n]{1,999}", data), 10**6) if not line[0].isascii()][:999]
    guess = _guess(b"\n".join(lines))
    # Two files joined together: a code page would garble the part that is UTF-8.
    joined = 3 * sum(map(_is_utf8, lines)) > len(lines) or (guess == WESTERN and re.search(rb"\xc3[\x80-\xbf]", data))
    return None if joined else guess


def _stated(data: bytes) -> str | None:
    """The encoding shown by a byte-order mark, by the zero bytes of UTF-16, or by an XML declaration."""
    start = data[:4096]
    if marked := next((name for mark, name in _MARKS if start.startswith(mark)), None):
        return marked
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 10:
        return "UTF-16BE" if even > odd else "UTF-16LE"
    declared = re.match(rb"\s*<\?xml[^>]*encoding=[\"'](?![Uu][Tt][Ff])([\w-]{1,40})", start)
    return declared[1].decode() if declared and not _is_utf8(data) else None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _guess(sample: bytes) -> str:
    """Guess a legacy code page. A few names mislead chardet, so text that fits one Western language skips it."""
    western = sample.decode(WESTERN, "replace")
    letters = {letter for letter in re.sub(_SIGNS, "", western).lower() if not letter.isascii()}
    if any(letters <= set(alphabet) for alphabet in _ALPHABETS) and not re.search(r"[^\x00-\x7f]{3}", western):
        return WESTERN
    import chardet  # slow to import, and few files need it

    pages = {codecs.lookup(page).name: page for page in CODE_PAGES}
    found = chardet.detect_all(sample, ignore_threshold=True, include_encodings=CODE_PAGES, compat_names=False)
    odds = {pages.get(codecs.lookup(each["encoding"] or WESTERN).name, WESTERN): each["confidence"] for each in found}
    return max(odds, key=lambda page: odds[page] * (1.5 if page == WESTERN else 1), default=WESTERN)


def without_markup(text: str) -> str:
    """The words of a label that a drawing program formatted with HTML."""
    text = re.sub(r"(?i)<(?:br|/p|/td|/div|/h\d)\b[^<>]*+>", " ", text)
    return " ".join(html.unescape(re.sub(r"</?[A-Za-z][^<>]*+>", "", text)).split())


def without_entities(text: str) -> str:
    """Replace complete HTML entities. `html.unescape` would also replace the `&copy` in `paste&copy`."""
    return re.sub(r"&#?\w{1,8};", lambda entity: html.unescape(entity[0]), text) if "&" in text else text
