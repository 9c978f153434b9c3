"""Bytes to text, in whatever encoding a user's file was saved."""

import codecs
import re
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from derive.errors import InputError, legible

MEGABYTE = 2**20
LARGEST_FILE = 256 * MEGABYTE

_SAMPLE = 2**16
_HEAD = 2**13  # where a declaration is looked for
_MARKS = (  # UTF-32 first: its little-endian mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_DECLARATION = re.compile(
    rb"""<(?:\?xml[^>]{0,200}encoding|meta[^>]{0,200}charset)\s*=\s*["']?\s*(?:x-)?([\w-]{1,40})
       | ^[ \t]*\\usepackage\s*\[([\w-]{1,40})\]\s*\{inputenc\}""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)
_REALLY_MEANT = {  # the supersets that browsers read such files in, and labels that Python lacks
    **dict.fromkeys(("iso8859-1", "ansinew"), "cp1252"),
    **dict.fromkeys(("gb2312", "gbk"), "gb18030"),
    **dict.fromkeys(("shift_jis", "windows-31j"), "cp932"),
    **dict.fromkeys(("tis-620", "windows-874"), "cp874"),
    **{"iso8859-9": "cp1254", "euc_kr": "cp949", "big5": "cp950", "applemac": "mac-roman"},
}
_LEGACY = ("iso8859", "iso2022", "cp", "mac", "koi", "gb", "big5", "euc", "shift_jis")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19]")
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_WESTERN_PAGES = ("cp1252", "cp850", "cp437", "mac_roman")
_LETTERS = "äöüßéèêàâçîïôùûëœ"
_CAPITALS = "ÄÖÜÉÈÀÇ"
_SIGNS = "°·×÷½¼¾²³±§µ£«»„“”‘’–—…\xa0€√π≈"


class Decoded(NamedTuple):
    """`guess` is the encoding, if nothing in the file made it certain or some bytes do not fit it."""

    text: str
    guess: str | None


def read_bytes(path: Path | str, limit: int = LARGEST_FILE) -> bytes:
    """The content of a file of at most `limit` bytes."""
    try:
        with Path(path).open("rb") as file:
            size = Path(path).stat().st_size
            data = b"" if size > limit else file.read((size or limit) + 1)  # a pipe has no size
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}") from error
    if max(size, len(data)) > limit:
        raise InputError(f"{path}: the file is larger than the limit of {limit / MEGABYTE:g} MB")
    return data


def read_text(path: Path | str, limit: int = LARGEST_FILE) -> Decoded:
    """The text of a file of at most `limit` bytes; see `decode`."""
    return decode(read_bytes(path, limit), str(path))


def guess_notice(source: object, encoding: str) -> str:
    return f"{legible(source)}: the encoding is a guess: read as {encoding}"


def decode(data: bytes, name: str) -> Decoded:
    """Text without a byte order mark, every line ending in a line feed alone. `name` is for messages."""
    text, guess = _decoded(data)
    start = text[:_SAMPLE]
    if len(_CONTROLS.findall(start)) > 2 + len(start) / 100:
        raise InputError(f"{name}: this is a binary file, not text")
    text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
    return Decoded(text, guess)


def _decoded(data: bytes) -> Decoded:
    marked = _marked_encoding(data)
    if not (marked or data.isascii()):
        with suppress(UnicodeDecodeError):  # the usual case, in one pass
            return Decoded(data.decode(), None)
    certain = marked or _evident_encoding(data)
    encoding = certain or _legacy_encoding(data)
    try:
        return Decoded(data.decode(encoding), None if certain else encoding)
    except UnicodeDecodeError:
        return Decoded(data.decode(encoding, errors="replace"), encoding)


def _marked_encoding(data: bytes) -> str | None:
    """By a byte order mark, or by the zeros of UTF-16."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:_SAMPLE:2], data[1:_SAMPLE:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) <= len(low) / 20:
            return encoding
    return None


def _evident_encoding(data: bytes) -> str | None:
    """UTF-8 outweighs a declaration, which an editor leaves standing when it saves the file anew."""
    declared = _declared_encoding(data)
    if data.isascii():
        return declared or "utf-8"  # ISO 2022 has seven bits
    text = data.decode("utf-8", errors="ignore")
    damaged = len(data) - len(text.encode())
    intact = len(text) - len(text.encode("ascii", errors="ignore"))
    # Western legacy text hardly ever forms a valid UTF-8 sequence, but Chinese and Japanese often do.
    return "utf-8" if intact > damaged * (4 if declared else 1) else declared


def _declared_encoding(data: bytes) -> str | None:
    """The legacy encoding that an XML, HTML or LaTeX file names for itself."""
    if not (declaration := _DECLARATION.search(data, 0, _HEAD)):
        return None
    label = (declaration[1] or declaration[2]).decode().lower()
    try:
        encoding = codecs.lookup(_REALLY_MEANT.get(label, label)).name
    except LookupError:
        return None
    is_credible = encoding.startswith(_LEGACY) and b"<a".decode(encoding, "replace") == "<a"  # not EBCDIC
    return _REALLY_MEANT.get(encoding, encoding) if is_credible else None


def _legacy_encoding(data: bytes) -> str:
    """Statistical detection fails on a few accents, so it decides only where no Western page reads well."""
    places = [match.start() for match in islice(_NOT_ASCII.finditer(data), 2000)]
    contexts = [data[place - 1 : place + 2] for place in places if place]

    def score(encoding: str) -> float:
        return sum(_plausibility(context.ljust(3).decode(encoding, "replace")) for context in contexts)

    best = max(_WESTERN_PAGES, key=score)
    if len(places) < 50 or score(best) > 0.7 * len(places):
        return best
    from charset_normalizer import from_bytes

    detected = from_bytes(data[: 16 * _SAMPLE]).best()
    return detected.encoding if detected else best


def _plausibility(context: str) -> float:
    """How likely the middle one of three characters is in German, French or English technical text."""
    before, character, after = context[0], context[1], context[2]
    if character in _LETTERS:
        return 1 if before.isalpha() or after.isalpha() else 0.5
    if character in _CAPITALS:
        return 0 if before.islower() else 0.9
    if character in _SIGNS:
        return 0.95 if character in "’·\xa0" or not (before.isalpha() and after.isalpha()) else 0.2
    return 0
