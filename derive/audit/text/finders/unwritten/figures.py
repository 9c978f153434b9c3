"""The quantities of the running text and of lists, as opposed to dates, references and tables."""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from derive.audit.printed import final_zeros
from derive.audit.text.document import Document, Span
from derive.audit.text.reading.notation import Notation
from derive.audit.text.reading.numerals import printed_number, read_numeral
from derive.audit.text.reading.token import Kind, Token
from derive.audit.text.reading.vocabulary import REFERENCES, words

_NO_QUANTITY = REFERENCES | words(
    "j heft § nro tabelle tafel gleichung formel jahrg jahrgang januar februar märz maͤrz april mai juni juli "
    "august september october oktober november december dezember"
)
_START = re.compile(r"[0-9](?<![\w^§][0-9])(?<![_^]\{[0-9])(?<![0-9][.,/][0-9])")
_AROUND_A_WORD = ".(\x10\x15\x16"
_YEAR = re.compile(r"1[789]\d\d(?!\^|\s+(?:Kil|kg|Pf|[mt]\b|Met|Fu|Um|Gr|W|Cal|Quad|[KC]ub|lb|feet|pounds))")
_DECIMAL = re.compile(r"(\d{1,12})(?:([.,])(\d{1,12}))?")
_DIGIT = re.compile("[0-9]")
_SHAPES = bytes.maketrans(b"012345678.", b"999999999,")
# Three digits or more. A whole number of three with no word after it is mostly a page.
_LONG = re.compile(
    rb"9(?:9*+(?:\^\{[^{}]{1,8}\})?,9[9,]*(?<=9)|9{3,}|9{0,2}(?: 999){1,4}(?= [A-Za-z])|99(?=\s?[A-Za-z%^]))"
)
_FEWEST_DIGITS = 3
_MOST_IN_A_LIST = 2  # cells with digits in a row, of which one may be a label


LongNumber = tuple[int, int, bool]  # its start, its end, and whether it has the fewest digits that will do


class Figure(NamedTuple):
    """`place` is the worth of its last digit that is no zero."""

    token: Token
    value: float
    place: float


def stretches(document: Document) -> Iterator[Span]:
    """Each article's text, between the tables that are more than a list of named values."""
    text = document.text
    gaps = [(edge, edge) for article in document.articles for edge in (article.start, article.end)]
    for table in document.tables:
        with_digits = (cell for cell in table if _DIGIT.search(text, cell.start, cell.end))
        if next(islice(with_digits, _MOST_IN_A_LIST * table[-1].row, None), None):
            gaps.append((table[0].start, table[-1].end))
    position = 0
    for start, end in [*sorted(gaps), (len(text), len(text))]:
        if start > position:
            yield position, start
        position = max(position, end)


def long_numbers(text: str) -> Callable[[int, int], Iterator[LongNumber]]:
    """A search for the numbers between two offsets that have digits enough to be a result.

    It is far quicker in a text whose digits are all one.
    """
    shapes = text.encode("ascii", "replace").translate(_SHAPES)

    def search(start: int, end: int) -> Iterator[LongNumber]:
        for found in _LONG.finditer(shapes, start, end):
            digits = "".join(filter(str.isdigit, text[found.start() : found.end()])).lstrip("0")
            if len(digits.rstrip("0")) >= _FEWEST_DIGITS:
                yield found.start(), found.end(), len(digits) == _FEWEST_DIGITS

    return search


def _figure(token: Token, notation: Notation) -> Figure | None:
    plain = _DECIMAL.fullmatch(token.text)
    if plain and plain[2] in (None, notation.decimal):  # the quick way
        whole, _, decimals = plain.groups("")
        value, digits, unit = float(f"{whole}.{decimals}"), whole + decimals, 10.0 ** -len(decimals)
    else:
        printed = printed_number(token, notation)
        value, digits, unit = float(printed.value), re.sub(r"\D", "", token.text), float(printed.unit)
        if printed.is_fraction or printed.is_angle or "e" in token.text.lower():  # an operand, but no result
            digits, unit = "", value
    return Figure(token, value, unit * 10 ** final_zeros(digits)) if value else None


def figures_in(text: str, start: int, end: int, notation: Notation) -> Iterator[Figure]:
    """Those that begin from `start` to `end`."""
    while found := _START.search(text, start, end):
        at = found.start()
        token, *more = read_numeral(text, at, len(text))
        start = (more or [token])[-1].end
        if more or token.kind is not Kind.NUMBER or (len(token.text) == 4 and _YEAR.match(text, at)):
            continue
        behind = text[max(at - 14, 0) : at].rsplit(None, 1) or [""]
        if behind[-1].strip(_AROUND_A_WORD).lower() not in _NO_QUANTITY and (
            figure := _figure(token, notation)
        ):
            yield figure
