"""What speaks against taking a link for a calculation. The judge decides how much."""

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile

from derive.audit.text.document import LINE, Document
from derive.audit.text.finders.equalities.claims import Statement, has_operation
from derive.audit.text.finders.equalities.conversions import unit_of, units_in
from derive.audit.text.judging.weights import Sign
from derive.audit.text.reading.formulas import symbols_in
from derive.audit.text.reading.links import Link
from derive.audit.text.reading.surroundings import begins_cleanly, is_one_of_several
from derive.audit.text.reading.token import OPERATIONS, OPERATORS, PREFIXES, Gap, Kind, Token, Tokens, depths
from derive.audit.text.reading.units import PURE_NUMBERS, is_share, leading_unit
from derive.audit.text.reading.vocabulary import CONJUNCTIONS, OPERATION_WORDS, PART_OF, RANGE_WORDS

_SMALL_FRACTION = re.compile(r"(\d)/(\d\d?|10+)|1/[1-9][\d' ]*(?:[.,]000)*|[¼-¾⅐-⅞]")
_SEVERAL_LINES = re.compile(rf"\d[^{LINE}]*{LINE}[^\d]*\d")
_SEVERAL_OPEN_LINES = re.compile(rf"=\s*{LINE}[^=]*=")
_SIDE_BY_SIDE = re.compile(f"(?<!{Kind.POWER} ){Kind.NUMBER} {Kind.NUMBER}")
_EXTENTS = ("length", "area", "volume")
_DIVIDED_ODDLY = ("time", "angle", "money")
_DIVISIONS = {Kind.OVER, Kind.FRACTION}
_BETWEEN_ENDS = RANGE_WORDS - {"à"} | {"…"}
_STROKES = ("-", "—", "÷")


def is_small_fraction(tokens: Tokens) -> bool:
    layout = (Kind.OVER, Kind.FRACTION, Kind.OPEN, Kind.CLOSE)
    figures = [
        token.text if token.kind is Kind.NUMBER else "?" for token in tokens if token.kind not in layout
    ]
    is_divided = len(figures) == 1 or any(token.kind in layout[:2] for token in tokens)
    found = _SMALL_FRACTION.fullmatch("/".join(figures))
    return is_divided and found is not None and int(found[1] or 0) < int(found[2] or 1)


def _operations(tokens: Tokens) -> set[Kind]:
    return {token.kind for token in tokens} & OPERATIONS


def _is_calculation(tokens: Tokens) -> bool:
    """The raised figure of `2 g BaSO⁴` belongs to the words, and `15°/15°` works nothing out."""
    is_formula = len(tokens) < 6 and any(
        first.unit and then.kind is Kind.POWER for first, then in pairwise(tokens)
    )
    numbers = [token.text for token in tokens if token.kind is Kind.NUMBER]
    is_trivial = len(numbers) == 2 and numbers[0] == numbers[1] and _operations(tokens) <= _DIVISIONS
    return has_operation(tokens) and len(tokens) > 1 and not (is_formula or is_trivial)


def _rises(tokens: Tokens) -> bool:
    """Two numbers with a stroke between them, the smaller first."""
    if (
        len(tokens) != 3
        or tokens[1].text not in _STROKES
        or {tokens[0].kind, tokens[2].kind} != {Kind.NUMBER}
    ):
        return False
    first, second = (re.sub(r"\D", "", re.split("[.,]", token.text)[0]) or "0" for token in tokens[::2])
    return 0 < int(first) <= int(second)


def _is_ratio(tokens: Tokens) -> bool:
    return (":", 0) in zip((token.text for token in tokens), depths(tokens), strict=True)


def _has_punctuation(tokens: Tokens) -> bool:
    """A stop or a colon that is set as prose sets it: close after a whole number, and with a space behind."""
    return any(
        first.is_whole
        and stop.text in (".", ":")
        and not stop.slanted
        and stop.gap is Gap.NONE is not then.gap
        for first, stop, then in zip(tokens, tokens[1:], tokens[2:], strict=False)
    )


def _is_decimal_form(fraction: Tokens, right: Tokens) -> bool:
    """`1/8 = 0,125`, with no unit to say that it is an eighth of something else."""
    is_same_unit = not right[-1].unit or unit_of(right) == unit_of(fraction) or right[-1].loose
    return len(right) == 1 and bool(re.match(r"0?[.,·]\d\d", right[0].text)) and is_same_unit


def _is_in_a_range(link: Link) -> bool:
    """In `2 × 3 = 6 to 2 × 4 = 8` each end is a calculation of its own."""
    (word, end, further), (then, other, beyond) = link.before[:3], link.after[:3]
    ends_one = word.text in _BETWEEN_ENDS and Kind.NUMBER in (end.kind, further.kind)
    begins_one = then.text in _BETWEEN_ENDS and other.kind is Kind.NUMBER
    follows_result = Kind.EQUALS in (token.kind for token in link.before[2:5])
    return (ends_one and not follows_result) or (begins_one and beyond.kind not in OPERATORS | {Kind.OPEN})


def _of_the_form(link: Link, statement: Statement) -> Iterator[Sign]:
    left, right, claim = statement.reading.left, statement.reading.right, statement.claim
    if is_small_fraction(left):
        yield Sign.BARE_FRACTION if _is_decimal_form(left, right) else Sign.FRACTION_ALONE
    elif not _is_calculation(left):
        yield Sign.NO_OPERATION
    elif len(left) == 3 and left[1].text in "/-" and left[0].is_whole and left[2].is_whole:
        yield Sign.PAIR
        yield from [Sign.UNLIKE_UNITS] * (not left[0].unit and left[2].unit not in ("", right[-1].unit))
    if _has_punctuation(left):
        yield Sign.PUNCTUATION
    if (
        (_rises(left) and claim.value < 1 <= claim.printed.value)
        or _rises(link.right)
        or any(token.text == "à" for token in left)
        or _is_in_a_range(link)
    ):
        yield Sign.RANGE
    has_new_letters = symbols_in(link.right) - symbols_in(link.left) and not unit_of(right)
    goes_on_in_ratio = link.boundary is not None and link.boundary.text == ":" and _is_ratio(left)
    if goes_on_in_ratio or (_is_ratio(link.right) and (_is_ratio(left) or not link.goes_on)):
        yield Sign.PROPORTION
    elif sum(token.kind is Kind.NUMBER for token in right) > 1 or has_new_letters:
        is_bare = not symbols_in(link.left + link.right) and not any(token.unit for token in right[:-1])
        yield Sign.NO_RESULT if is_bare and len(left) > 3 else Sign.SEVERAL_FIGURES
    if (link.is_chained or link.goes_on) and not is_small_fraction(left):
        yield Sign.IN_A_CHAIN


def _are_one_measure(larger: Token, smaller: Tokens) -> bool:
    """`7 Zoll 11 + 5 Linien`, `2 fl. 24 kr.`."""
    unit = leading_unit(larger.unit)
    parts = units_in(smaller) if unit and (unit.system or unit.quantity in _DIVIDED_ODDLY) else ()
    return any(
        unit and (each.quantity, each.system) == (unit.quantity, unit.system) and each.size < unit.size
        for each in parts
    )


def _next_beyond_words(neighbours: Tokens, edge: Token) -> tuple[list[str], Token, Token]:
    """Up to three words, and the two tokens after them. A comma between whole numbers may be inside one."""
    passed = (".", ",") if edge.is_whole and neighbours[1].is_whole else (".",)
    beyond = [token for token in neighbours if token.text not in passed] + neighbours[-1:] * 5
    words = list(takewhile(lambda token: token.kind in (Kind.WORD, Kind.SYMBOL), beyond[:3]))
    return [token.text.lower() for token in words], beyond[len(words)], beyond[len(words) + 1]


def _begins_earlier(link: Link) -> bool:
    """An operation, or a figure that may be part of the first, is left over before the calculation."""
    words, other, further = _next_beyond_words(link.before, link.left[0])
    is_close = link.left[0].gap <= Gap.NEWLINE and CONJUNCTIONS.isdisjoint(words)
    if words and (
        words[0] in OPERATION_WORDS or (words[0] in PART_OF and not OPERATION_WORDS.isdisjoint(words))
    ):
        return True
    if other.kind is Kind.NUMBER:
        is_part = bool(words) and words[0] in PART_OF and (is_share(unit_of([other])) or further.text == "/")
        is_joined = not words and link.before[0].text != "." and link.left[0].gap < Gap.NEWLINE
        return is_part or (
            is_close and further.kind is not Kind.EQUALS and (is_joined or _are_one_measure(other, link.left))
        )
    if words:
        return is_close and other.text in ("+", "×")
    is_enclosed = other.kind is Kind.OPEN and further.kind in PREFIXES | OPERATORS - {Kind.OVER}
    return is_enclosed or (is_close and other.kind in OPERATIONS and other.text not in ":;")


def _goes_on(link: Link) -> bool:
    """The same after the result. A figure before an operator begins the next calculation."""
    words, other, further = _next_beyond_words(link.after, link.right[-1])
    if other.kind is Kind.NUMBER and further.kind not in OPERATORS | {Kind.EQUALS}:
        is_joined = not words and link.after[0].text != "." and other.gap < Gap.NEWLINE
        return is_joined or (len(words) < 2 and _are_one_measure(link.right[-1], [other]))
    is_operation = other.kind in OPERATIONS - {Kind.MINUS} and other.text not in ":;"
    is_rate = other.text == "/" and further.kind is Kind.WORD  # the rest of `m/Sek.`
    return is_operation and not is_rate and not words and other.gap <= Gap.NEWLINE


def _thing(words: str) -> object:
    """Weights and prices add up whatever they are of; volumes need not."""
    unit = leading_unit(words)
    return (unit.quantity, unit.system) if unit and unit.quantity != "volume" else words.lower()[:8]


def _has_unlike_units(left: Tokens, right: Tokens) -> bool:
    """The calculation is in one kind of thing, and its result or one of its terms in another."""
    kinds, unit = {token.kind for token in left}, unit_of(right)
    if is_small_fraction(left) or kinds.isdisjoint({Kind.TIMES, Kind.OVER, Kind.FRACTION, Kind.FUNCTION}):
        things = {_thing(token.unit) for token in left + right if token.unit}
        return len(things) > 1 or (is_small_fraction(left) and bool(left[-1].unit) and not right[-1].unit)
    stated = {each for each in units_in(left) if each.quantity not in PURE_NUMBERS}
    if not stated or not kinds.isdisjoint({Kind.OVER, Kind.FRACTION, Kind.FUNCTION}):
        return False
    is_counted = len(stated) == 1 and all(token.is_whole or token.unit for token in left[::2])
    if unit is None:
        return is_counted and right[-1].unit[:1].isupper()
    kindred = [
        each
        for each in stated
        if each.quantity in (_EXTENTS if unit.quantity in _EXTENTS else (unit.quantity,))
    ]
    return any(each.system != unit.system for each in kindred) or (is_counted and not kindred)


def has_rival_units(values: Tokens) -> bool:
    """A formula may want its lengths in one unit, or each as it is given."""
    units = units_in(values)
    return len(units) > len({"length" if each.quantity in _EXTENTS else each.quantity for each in units})


def _in_a_table(link: Link, document: Document) -> Iterator[Sign]:
    """Cells that hold several lines, or lie in different rows, need not belong together."""
    start, sign, result = (document.cell_at(each.start) for each in (link.left[0], link.sign, link.right[0]))
    if any(token.gap is Gap.CELL for token in link.left[1:]):
        yield Sign.ACROSS_CELLS
    if start and sign and result:
        is_below = sign.row != result.row and sign.column != result.column
        is_parted = start != result or LINE in document.text[link.sign.end : link.right[0].start]
        is_stacked = _SEVERAL_LINES.search(document.text, result.start, result.end) or (
            sign != result and _SEVERAL_OPEN_LINES.search(document.text, sign.start, sign.end)
        )
        if is_below or (is_parted and is_stacked):
            yield Sign.OTHER_ROWS


def signs_of(link: Link, statement: Statement, document: Document) -> Iterator[Sign]:
    left, right = statement.reading.left, statement.reading.right
    yield from _of_the_form(link, statement)
    yield from _in_a_table(link, document)
    if _begins_earlier(link):
        yield Sign.BEGINS_EARLIER
    if _goes_on(link):
        yield Sign.GOES_ON
    kinds = " ".join(token.kind for token in [*link.left, link.sign, *link.right])
    runs_past_a_stop = any(
        stop.text == "." and then.gap >= Gap.NEWLINE for stop, then in pairwise(link.right)
    )
    inner = (link.left if statement.given else left) + link.right[:-1]
    if any(token.loose for token in inner) or _SIDE_BY_SIDE.search(kinds) or runs_past_a_stop:
        yield Sign.WORDS_INSIDE
    if statement.given:
        is_sure = not statement.given.is_doubtful and begins_cleanly(link) and not is_one_of_several(link)
        yield Sign.LETTERS if is_sure else Sign.UNSURE_LETTERS
        yield from [Sign.ONE_LETTER] * (len(statement.given.letters) < 2 and not link.is_chained)
    if has_rival_units(left) if statement.given else _has_unlike_units(left, right):
        yield Sign.UNLIKE_UNITS
    if statement.reading.manner and not symbols_in(left):
        yield Sign.NO_PLAIN_READING
    if statement.is_reversed:
        yield Sign.REVERSED
