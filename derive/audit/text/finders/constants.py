"""Recognise the constants of crank theory, in passages about cranks and flywheels only."""

import math
import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from derive.audit.finding import Verdict
from derive.audit.printed import Printed, read_printed
from derive.audit.slips import likely_slip
from derive.audit.text.document import CELL, PARAGRAPH
from derive.audit.text.finders.known_constants import CONSTANTS, SINGLE_CRANK_ANGLES, Constant, derived
from derive.audit.text.judging.case import Claim
from derive.audit.text.judging.hearing import Hearing
from derive.audit.text.reading.arithmetic import number
from derive.audit.text.reading.lexer import raw_tokens
from derive.audit.text.reading.notation import Notation
from derive.audit.text.reading.numerals import printed_number, significant_digits
from derive.audit.text.reading.resolving import resolve
from derive.audit.text.reading.scan import MOST_IN_A_LINE, end_of_line
from derive.audit.text.reading.token import Gap, Kind, Token, Tokens
from derive.audit.text.reading.units import leading_unit
from derive.audit.text.reading.vocabulary import REFERENCES
from derive.audit.text.reading.wording import places_of
from derive.audit.verdicts import DEFAULT_TOLERANCE, judge

_STEMS = ("urbel", "chwung", "rummzapf", "crank", "Crank", "wheel", "Wheel", "olant", "anivelle")
_CAPITAL_STEMS = ("KURBEL", "SCHWUNG", "CRANK", "WHEEL", "VOLANT")
_TOPIC = re.compile(
    r"kurbel|schwung(?:r[aä]|mass)|krummzapf|crank|fly[- ]?wheel|\bvolants?\b|manivelle", re.I
)
_OTHER_ENGINES = re.compile(r"expan|woolf|détente|cut[- ]?off|füllung|compound|verbund", re.I)
_BEFORE_LETTERS = r"\d{4}[\W\d]{0,6}(?:[a-z]{4,5}\W{1,3})?(?:[PQNi]|m ?N)"
_WITH_MINUTES = r"\d{2,3} ?(?:[°º˚]|\^\S{1,8})[ ,\\]{0,3}\d\d?['′’^]"
_OF_THE_ANGLES = re.compile(  # what fixes the single crank's angles, or what they are for
    r"[.,·]63(?:66|7)|2 ?/ ?π|\{2\}\{\\pi\}|slowest|fastest|(?:least|greatest) (?:speed|velocity)"
    r"|(?:kleinste|grö[ßs]+te)n? (?:Winkel)?geschwindigkeit|vitesse (?:min|max)im",
    re.I,
)
_OTHER_MECHANISMS = re.compile(r"\brods?\b|stange|bielle|zwei|twin|\btwo\b|deux|drei|three|trois", re.I)
_REACH_OF_A_REASON = 200
_REACH, _REACH_IN_PROSE = 4000, 800
_BEFORE, _AFTER = 30, 60
_NEAR, _NEAR_IN_A_FORMULA = 0.002, 0.01


class Sighting(NamedTuple):
    figure: Token
    printed: Printed
    constant: Constant

    def claim(self, tolerance: float) -> tuple[Claim, str]:
        """On the quantity that fits best, since a constant may rest on any usual g."""
        scale = math.degrees(1) if self.printed.is_angle else 1
        values = {quantity: derived(quantity) * scale for quantity in self.constant.quantities}
        best = min(
            values, key=lambda each: list(Verdict).index(judge(self.printed, values[each], tolerance)[0])
        )
        return Claim(self.figure, self.printed, number(values[best]), values[best]), best


@cache
def _likenesses() -> dict[Constant, Printed]:
    return {constant: read_printed(constant.looks_like) for constant in CONSTANTS}


def _beginnings(constant: Constant) -> Iterator[str]:
    """Patterns for the degrees, or the first three digits, of the figures that are near enough."""
    likeness = _likenesses()[constant]
    reach = _NEAR_IN_A_FORMULA if constant.formula or likeness.is_angle else _NEAR
    for step in range(-10, 11):
        value = float(likeness.value) * (1 + reach * step / 10)
        digits = f"{value:e}".replace(".", "")[:3]
        if likeness.is_angle:
            yield rf"{int(value)} ?[°º˚^⁰\\]"
        else:
            yield "[ .,]?".join(digits) if value >= 1 else f"0*{digits}"


@cache
def _candidates() -> re.Pattern[str]:
    """Numbers that begin like a constant, stand before the letters of a formula, or have minutes."""
    starts = sorted({start for constant in CONSTANTS for start in _beginnings(constant)})
    return re.compile(rf"(?=\d)(?<!\d)(?:{'|'.join(starts)}|{_BEFORE_LETTERS}|{_WITH_MINUTES})")


def _passages(text: str) -> Iterator[tuple[int, int]]:
    """The stretches about cranks."""
    found = places_of(text, _STEMS + _CAPITAL_STEMS)
    places = [place for place in found if _TOPIC.search(text, max(place - 5, 0), place + 12)]
    start = end = 0
    for place in sorted(places):
        if place - _REACH > end:
            yield start, end
            start = place - _REACH
        end = place + _REACH
    yield start, end


def _letters_after(tokens: Tokens, index: int) -> str:
    """The symbols that the figure multiplies. In plain text two letters together look like a word."""
    letters = ""
    for token in tokens[index + 1 : index + 8]:
        if token.kind is Kind.SYMBOL or (
            token.kind is Kind.WORD and re.fullmatch("[PQN][a-z]|[im]N", token.text)
        ):
            letters += token.text
        elif token.kind not in (Kind.OPEN, Kind.TIMES, Kind.FRACTION) or token.gap is Gap.WIDE:
            break
    return letters


def _is_something_else(tokens: Tokens, index: int, printed: Printed) -> bool:
    """A reference, a measure, or a count of things."""
    figure = tokens[index]
    before = tokens[index - 2] if tokens[index - 1].text == "." else tokens[index - 1]
    if before.text.lower() in REFERENCES or CELL in (before.text, tokens[index + 1].text):
        return True
    is_noun = len(figure.unit) > 3 and figure.unit[0].isupper() and figure.unit[1:3].islower()
    return not printed.is_angle and (is_noun or leading_unit(figure.unit) is not None)


def _is_on_topic(text: str, place: int) -> bool:
    before = text[max(place - _REACH_IN_PROSE, 0) : place].rpartition(PARAGRAPH)[2]
    return bool(_TOPIC.search(before + text[place : place + _REACH_IN_PROSE].partition(PARAGRAPH)[0]))


def _is_one_slip_from(printed: Printed, likeness: Printed) -> bool:
    slips = (likely_slip(printed, value) or "" for value in (likeness.value, likeness.value - likeness.unit))
    is_long = printed.unit < 1 if printed.is_angle else len(significant_digits(printed)) > 3
    return is_long and any(slip.startswith(("one", "two")) for slip in slips)


def _is_told(text: str, place: int) -> bool:
    """Whether the words beside an angle say that it is one of a plain single crank's extremes of speed."""
    start, end = max(place - _REACH_OF_A_REASON, 0), place + _REACH_OF_A_REASON
    is_other = _OTHER_MECHANISMS.search(text, max(place - _REACH_IN_PROSE, 0), place + _REACH_IN_PROSE)
    return bool(_OF_THE_ANGLES.search(text, start, end)) and not is_other


def _identify(text: str, tokens: Tokens, index: int, printed: Printed) -> Constant | None:
    if len(significant_digits(printed)) < 3 or _is_something_else(tokens, index, printed):
        return None
    letters, place = _letters_after(tokens, index), tokens[index].start
    if not (letters or tokens[index - 1].kind is Kind.EQUALS or _is_on_topic(text, place)):
        return None
    for constant, likeness in _likenesses().items():
        is_named = bool(constant.formula and re.match(constant.formula, letters))
        reach = _NEAR_IN_A_FORMULA if is_named or printed.is_angle else _NEAR
        if likeness.is_angle == printed.is_angle and abs(printed.value / likeness.value - 1) <= reach:
            return constant
        is_named = is_named or (
            printed.is_angle and constant in SINGLE_CRANK_ANGLES and _is_told(text, place)
        )
        if is_named and printed.is_angle == likeness.is_angle and _is_one_slip_from(printed, likeness):
            return None if _OTHER_ENGINES.search(text, max(place - _REACH, 0), place + _REACH) else constant
    return None


def _sighting(text: str, place: int, notation: Notation) -> Sighting | None:
    tokens = resolve(raw_tokens(text, max(place - _BEFORE, 0), min(place + _AFTER, len(text))), notation)
    for index, token in enumerate(tokens):
        if token.kind is Kind.NUMBER and token.start <= place < token.end:
            printed = printed_number(token, notation)
            constant = _identify(text, tokens, index, printed)
            return Sighting(token, printed, constant) if constant else None
    return None


def _sightings(text: str, notation: Notation) -> Iterator[Sighting]:
    line_end = in_line = 0
    for position, end in _passages(text):
        while candidate := _candidates().search(text, position, end):
            position, in_line = candidate.end(), in_line + 1
            if position > line_end:
                line_end, in_line = end_of_line(text, position), 1
            if in_line > MOST_IN_A_LINE:
                position = max(position, line_end)
            elif sighting := _sighting(text, candidate.start(), notation):
                position = max(position, sighting.figure.end)
                yield sighting


def find_constants(hearing: Hearing) -> None:
    tolerance = DEFAULT_TOLERANCE if hearing.tolerance is None else hearing.tolerance
    for sighting in _sightings(hearing.document.text, hearing.notation):
        if not hearing.recorder.has_judged(sighting.figure):
            hearing.recorder.record_constant(*sighting.claim(tolerance), sighting.constant.about, tolerance)
