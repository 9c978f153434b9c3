"""What one line of a cell holds: a figure, or one of the things that stand in place of one."""

import re
from dataclasses import dataclass
from fractions import Fraction

from derive.audit.printed import Printed
from derive.audit.text.reading.numerals import meanings, read_numeral
from derive.audit.text.reading.token import Kind, Token

# An entry that is no figure. WORDS have no digit; what is MURKY has digits, but is not one figure.
BLANK, NIL, DITTO, RULE, WORDS, MURKY = "blank", "nil", "ditto", "rule", "words", "murky"

DASHES = "-–—―─−"
PADDING = " \t\n\xa0\u2002\u2003\u2009\x10\x13\x14\x15\x16"
_PLAIN = re.compile(r"([0-9]{1,12})(?:([.,])([0-9]{1,12}))?(?:[.,;]| [„–—%\"»])?")
_RULE = re.compile(rf":?(?:[{DASHES}_=═] ?){{3,}}+[:+]?|[—―]{{2}}")
_NIL = re.compile(
    rf"[{DASHES}.…][{DASHES}.…,„ ]*|(?:\w+\.? )?(?:Sp(?:ur(?:en)?)?|traces?|nil|none)\b\D*", re.I
)
_DITTO = re.compile(r"[„“”\"»〃]|,,|''|(?:d(?:it|et)?t?o|de[sß]gl(?:eichen)?|id(?:em)?)\.?", re.I)
_DIGIT = re.compile(r"[0-9¼-¾⅐-⅞]")
_MORE_DIGITS = re.compile(r"[0-9¼-¾⅐-⅞]|^[,.]?[₀-₉⁰¹²³⁴-⁹]")
_SMALL_FRACTION = re.compile(r"[¼-¾⅐-⅞]|\d{1,2}/\d{1,3}(?![\d.,]\d)")
_SCRIPT = re.compile(r"(?<=[^\W\d])(?:\^\{[23]\}|_\{\d{1,2}\})")
_POINT_FIRST = re.compile(r"[.·]\d+")
_RAISED_POINT = re.compile(r"\d+·\d+")
_BEFORE = re.compile(
    rf"(?:[=+±$£„\"]|(?:fl|fr|frcs?|thlr|rthlr|mk?|rm|l|ca|circa|etwa|rund|rot|about)\b\.?|[{PADDING}])*+",
    re.I,
)
_LONGEST = 120


@dataclass(slots=True, eq=False)
class Figure:
    """`place` is the worth of its last digit. `before` and `after` are the words beside it in its cell.

    One whose mark may part thousands has that value as its `other`. A compound amount has `parts`, each with
    its worth in the largest unit.
    """

    text: str
    start: int
    end: int
    value: float
    place: float
    mark: str = ""
    other: float | None = None
    before: str = ""
    after: str = ""
    parts: tuple[tuple["Figure", Fraction], ...] = ()
    _token: Token | None = None

    @property
    def is_bare(self) -> bool:
        """`Nr. 3` is a name rather than an amount."""
        return not self.before or bool(_BEFORE.fullmatch(self.before))

    @property
    def printed(self) -> Printed:
        whole, _, decimals = self.text.partition(self.mark or " ")
        if decimals.isascii() and decimals.isdigit() and whole.isdigit() and self.place < 1:  # the quick way
            unit = Fraction(1, 10 ** len(decimals))
            return Printed(self.text, Fraction(int(whole + decimals), unit.denominator), unit)
        return meanings(self.text)[-1 if self.mark == "," else 0]

    def token(self, decimal: str) -> Token:
        if self._token is None:
            is_other = self.mark not in ("", decimal)
            self._token = Token(Kind.NUMBER, self.text, self.start, self.end, other_mark=is_other)
        return self._token

    def part_thousands(self) -> None:
        if self.other is not None:
            self.value, self.other, self.place = self.other, self.value, 1
            self.mark = "." if self.mark == "," else ","


Entry = Figure | str


def figure_of(text: str, start: int, end: int) -> Figure | None:
    found = sorted(meanings(text), key=lambda each: each.unit)
    if not found or (first := found[0]).is_angle or (not first.unit and first.value > 1):  # 41/2 may be 4 1/2
        return None
    mark = next((sign for sign in text[::-1] if sign in ",."), "")
    if mark and first.unit == 1:
        mark = "." if mark == "," else ","
    other = float(found[1].value) if len(found) > 1 else None
    return Figure(
        text, start, end, float(first.value), 1 if first.is_fraction else float(first.unit), mark, other
    )


def _numeral(line: str, at: int) -> tuple[str, int, int, str]:
    """The number whose first digit is `at`: its text, its bounds, and a unit inside it."""
    is_alone = not line[max(at - 2, 0) : max(at - 1, 0)].isalpha()
    found = _SMALL_FRACTION.match(line, at) or _RAISED_POINT.match(line, at)
    if found := found or (_POINT_FIRST.match(line, at - 1) if at and is_alone else None):
        return found[0], *found.span(), ""
    token, *more = read_numeral(line, at, len(line))
    return "" if more or token.kind is not Kind.NUMBER else token.text, token.start, token.end, token.unit


def _with_words(line: str, at: int, offset: int) -> Entry:
    text, start, end, unit = _numeral(line, at)
    before, after = line[:start].rstrip(PADDING), line[end:]
    if _MORE_DIGITS.search(_SCRIPT.sub("", after)) or before.endswith(("{", "^", "_", "<", ">", "(")):
        return MURKY
    is_signed = len(sign := before.lstrip(f"={PADDING}")) == 1 and sign in DASHES
    if is_signed:  # or a ditto mark, if a blank follows it
        text, start, before = f"-{text}", len(before) - 1, ""
    figure = figure_of(text, offset + start, offset + end)
    if figure:
        figure.before, figure.after = before, (unit + after).strip(PADDING)
    return figure or MURKY


def entry_of(line: str, start: int) -> Entry:
    """`line` is free of padding, and begins at offset `start`."""
    if plain := _PLAIN.fullmatch(line):
        whole, mark, decimals = plain.groups("")
        text = whole + mark + decimals
        value = float(f"{whole}.{decimals}")
        other = float(whole + decimals) if len(decimals) == 3 >= len(whole) and whole[0] != "0" else None
        return Figure(text, start, start + len(text), value, 10.0 ** -len(decimals), mark, other)
    if digit := _DIGIT.search(line):
        return _with_words(line, digit.start(), start) if len(line) <= _LONGEST else MURKY
    if _RULE.fullmatch(line):
        return RULE
    return DITTO if _DITTO.fullmatch(line) else NIL if _NIL.fullmatch(line) else WORDS
