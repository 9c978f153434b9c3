"""Arithmetic that is told in words, rewritten with signs. No offset moves."""

import re
from collections.abc import Iterable, Iterator

from derive.audit.text.document import END_ITALIC, PARAGRAPH

_BLANK = "\u200b"  # unlike a run of spaces, it sets nothing apart
_EQUALS = re.compile(r"(?:equals|is equal to|equal to|gleich|égale)(?=\s+\.?\d)")
_QUANTITY_BEHIND = re.compile(rf"(?:[\d)],?|(?<!\w)[^\W\d_]{END_ITALIC}(?:_\{{\w+\}})?)\s+\Z")
_OPERATIONS = ("ultipl", "ivid", "ivisé", "getheilt", "geteilt", " times ", " mal ", "root of", "urzel aus")

_FIGURE = r"\.?\d[\d.,/]*+(?:\s\d+/\d+)?"
_NAME = rf"(?:[^\S{PARAGRAPH}]+[^\W\d_]+\.?){{0,3}}?"  # of what is counted
_RESULT = (
    r"(?P<equals>,?\s+(?:is|are|gives?|makes?|produces|will\s+(?:be|give)|gie?bt|geben|ergie?bt|ergeben|macht|machen"
    r"|ist|sind|liefert|donnen?t?|fait|font|so\s+(?:erh(?:ä|aͤ)lt|bekommt|hat|findet)\s+man"
    r"|so\s+erhalten\s+wir|so\s+ergie?bt\s+sich))(?=\s+\.?\d)"
)
_ROOT = r"(?:the\s+square\s+root\s+of|die\s+Quadratwurzel\s+aus)"
_BETWEEN = (
    r"(?:(?:multipli|divid)ed\s+by|times|mal|(?:multiplié|divisé)s?\s+par|multipli[cz]ie?rt\s+mit"
    r"|(?:dividie?rt|geth?eilt)\s+durch)"
)
_BY = r"(?P<comma>,?)\s+(?:(?P<times>mit)|(?P<over>durch))\s+"
_DONE = r"(?:multipli[cz]ie?r|dividie?r|(?:ge)?th?eil)"
_SENTENCES = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?:(?P<root>{_ROOT})\s+)?{_FIGURE}(?:{_NAME}(?P<comma>,?)\s+{_BETWEEN}\s+{_FIGURE})+{_NAME}{_RESULT}",
        rf"(?P<root>{_ROOT})\s+{_FIGURE}{_RESULT}",
        rf"{_FIGURE}{_NAME}{_BY}{_FIGURE}{_NAME}(?P<verb>\s+{_DONE}t){_RESULT}",
        rf"{_DONE}(?:t\s+man|en\s+wir)\s[^\d.{PARAGRAPH}]{{0,40}}{_FIGURE}{_NAME}{_BY}{_FIGURE}{_NAME}{_RESULT}",
    )
]
_SIGNS = {"root": "√", "times": "mal", "over": r"\div", "verb": "", "comma": "", "equals": " ="}
_VERB_AHEAD = re.compile(_RESULT)
_DIGIT = re.compile(r"\d")
_REACH = 120


def places_of(text: str, stems: Iterable[str]) -> Iterator[int]:
    """Searching for a fixed word is far faster than for a pattern."""
    for stem in stems:
        at = text.find(stem)
        while at >= 0:
            yield at
            at = text.find(stem, at + 1)


def _signs(text: str) -> dict[tuple[int, int], str]:
    found = {}
    for at in places_of(text, ("equal", "gleich ", "gleich\n", "égale")):
        word = _EQUALS.match(text, max(at - len("is "), 0)) or _EQUALS.match(text, at)
        if word and _QUANTITY_BEHIND.search(text, max(word.start() - 20, 0), word.start()):
            found[word.span()] = "="
    for at in places_of(text, _OPERATIONS):
        if _DIGIT.search(text, at, at + _REACH // 2) and (verb := _VERB_AHEAD.search(text, at, at + _REACH)):
            for sentence in _SENTENCES:
                for told in sentence.finditer(text, max(at - _REACH, 0), verb.end() + _REACH // 4):
                    found |= {
                        told.span(name): _SIGNS[name] for name, said in told.groupdict().items() if said
                    }
    return found


def with_signs_for_words(text: str) -> str:
    """`3 × 4 equals 12`, `3 multiplied by 4 is 12`, `12 durch 4 dividirt gibt 3`."""
    pieces, position = [], 0
    for (start, end), sign in sorted(_signs(text).items()):
        if start >= position:
            pieces += [text[position:start], sign.ljust(end - start, _BLANK)]
            position = end
    return "".join([*pieces, text[position:]])


def is_told(text: str, sign: int) -> bool:
    """Whether the equals sign at this offset stands for a verb of the original `text`, such as *gives*."""
    return _VERB_AHEAD.match(text, sign - 1) is not None
