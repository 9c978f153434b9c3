"""Find a quantity that is stated again in other units, in brackets or after an equals sign."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from derive.audit.finding import ClaimKind
from derive.audit.text.document import CELL, Span
from derive.audit.text.finders.conversions.claims import MOST_LEVERAGE, Reading, Sum, readings
from derive.audit.text.finders.conversions.exactness import A_HABIT, exactness_signs, miss
from derive.audit.text.finders.conversions.sides import TEMPERATURE, Amount, Side, side_after, side_before
from derive.audit.text.judging import weights
from derive.audit.text.judging.case import Case, Claim
from derive.audit.text.judging.hearing import Hearing
from derive.audit.text.judging.likelihood import ROUGH_TOLERANCE
from derive.audit.text.judging.weights import Sign
from derive.audit.text.reading.notation import Notation
from derive.audit.text.reading.numerals import meanings, printed_number, significant_digits
from derive.audit.verdicts import DEFAULT_TOLERANCE
from derive.audit.wording import significant

_AHEAD = r"[^\d()=¼-¾⅐-⅞]{0,24}+(?:\d[\d.,/ ]{0,20}+[^\d)=;:+]|[¼-¾⅐-⅞])"
_OPENINGS = [re.compile(rf"{sign}(?={_AHEAD})") for sign in (r"\(", "=")]  # apart, they are found far faster
_UNIT_BEHIND = re.compile(
    r"[^\d()=;\x10]{1,50}+\d|[^\d()=;\x10]{1,50}[¼-¾⅐-⅞]|[\d.,]{2,8}[}°]"
)  # read backwards
_RUN_TOGETHER = re.compile(r"(?<!\d)(?:\d\d/\d|\d{3}/\d\d)(?!\d)")  # 13/4 for 1 3/4
_LETTER = re.compile(r"[^\W\d_¼-¾⅐-⅞]")
_WIDEST_RANGE = 20
_ROUGHEST_FACTOR, _ROUND = 0.1, 0.002
_BETWEEN_COUNTRIES = 0.3  # how far the units of one name lie apart
_MOST_PEERS = 30  # on either side
_NOT_WORTH_A_LOOK = {Sign.PAIRING, Sign.RANGE, Sign.BEGINS_EARLIER, Sign.GOES_ON, Sign.WORDS_INSIDE}


class _Conversion(NamedTuple):
    """`sign` is the offset of its equals sign, if it has one."""

    given: Sum
    result: Amount
    readings: list[Reading]
    span: Span
    sign: int | None
    signs: frozenset[Sign]
    is_hedged: bool


def _pairs(left: Side, right: Side) -> Iterator[tuple[Sum, Amount]]:
    """A range or a list is converted figure by figure; otherwise only the last figure is sure to be meant."""
    is_compound = any(len(each) > 1 or each[0].figure.unit == "h" for each in left.amounts)
    if len(left.amounts) == len(right.amounts):
        yield from ((Sum([given]), result) for given, result in zip(left.amounts, right.amounts, strict=True))
    elif len(right.amounts) == 1 and is_compound and {"+", "-"}.issuperset(left.joints):
        yield Sum(left.amounts, left.joints), right.amounts[0]
    else:
        yield Sum(left.amounts[-1:]), right.amounts[0]


def _is_conversion(given: Sum, result: Amount) -> bool:
    terms = [term for amount in (*given.amounts, result) for term in amount]
    rates = {term.per.quantity for term in terms if term.per}
    is_restated = len(terms) > 2 or terms[0][1:3] != terms[1][1:3]
    is_same_name = (
        len(terms) == 2 and terms[0].measure == terms[1].measure and not all(each.per for each in terms)
    )
    quantities = {term.measure and term.measure.quantity for term in terms}
    return is_restated and not is_same_name and len(quantities) == 1 and len(rates) < 2


def _is_temperature(amount: Amount) -> bool:
    return bool(amount[0].measure and amount[0].measure.quantity == TEMPERATURE)


def _is_shortened(amount: Amount, side: Side) -> bool:
    """The 5 of `5 bis 600` is 500."""
    first, last = (meanings(each[0].figure.text)[0] for each in (amount, side.amounts[-1]))
    return bool(last.padding) and 0 < _WIDEST_RANGE * first.value < last.value


def _signs(text: str, left: Side, right: Side, given: Sum, result: Amount) -> Iterator[Sign]:
    first, last = given.amounts[-1][-1], result[-1]
    if not left.whole:
        yield Sign.BEGINS_EARLIER
    if not right.whole:
        yield Sign.GOES_ON
    stretch = text[left.start : right.end]
    if CELL in stretch:
        yield Sign.ACROSS_CELLS
    if _RUN_TOGETHER.search(stretch):
        yield Sign.NO_PLAIN_READING
    if not _LETTER.search(stretch):  # primes alone may be minutes and seconds
        yield Sign.PAIRING
    if (len(left.amounts) != len(right.amounts) and not given.operators) or any(
        _is_shortened(amount, side) for amount, side in ((given.amounts[0], left), (result, right))
    ):
        yield Sign.RANGE
    if left.amounts[-1][-1].rest:
        yield Sign.WORDS_INSIDE
    names = [term.measure and term.measure.name for term in (first, last)]
    is_simple = len(given.amounts) == len(given.amounts[0]) == len(result) == 1
    if bool(first.per) != bool(last.per) or not (
        all(names) if _is_temperature(result) else any(names) or not is_simple
    ):
        yield Sign.PAIRING


def _conversions(text: str, notation: Notation) -> Iterator[_Conversion]:
    for opening in (found.start() for pattern in _OPENINGS for found in pattern.finditer(text)):
        if not _UNIT_BEHIND.match(text[max(opening - 52, 0) : opening][::-1]):
            continue
        if not (right := side_after(text, opening)) or not (left := side_before(text, opening)):
            continue
        for given, result in _pairs(left, right):
            if _is_conversion(given, result) and (found := list(readings(given, result, notation))):
                signs = frozenset(_signs(text, left, right, given, result))
                sign = opening if text[opening] == "=" else None
                is_hedged = left.is_rough or right.is_rough
                yield _Conversion(given, result, found, (left.start, right.end), sign, signs, is_hedged)


def _fits(claim: Claim) -> bool:
    return claim.is_right() and claim.is_within(ROUGH_TOLERANCE)


def _habits(conversions: list[_Conversion]) -> Counter[frozenset[str]]:
    """How often each guess at the countries is the only one that gives a figure."""
    fitting = (
        {each.guessed for each in conversion.readings if _fits(each.claim)} for conversion in conversions
    )
    return Counter(guesses.pop() for guesses in fitting if len(guesses) == 1)


@lru_cache(maxsize=256)
def _rounded_by(factor: Fraction) -> set[Fraction]:
    """What becomes of a figure if this factor or its inverse is taken to one digit or two."""
    rough = [Fraction(significant(factor**power, digits)) ** power for power in (1, -1) for digits in (1, 2)]
    return {each / factor for each in rough if abs(each / factor - 1) < ROUGH_TOLERANCE}


def _is_by_rule_of_thumb(reading: Reading) -> bool:
    """As with 25 mm to the inch."""
    claim, factor = reading.claim, reading.factor
    if factor is None:
        return False
    return any(_fits(claim._replace(value=claim.value * each)) for each in _rounded_by(factor))


def _has_round_factor(reading: Reading) -> bool:
    """Whether the figure is just what a factor of two digits gives, such as 1,5 km to the mile."""
    claim, factor = reading.claim, reading.factor
    if factor is None or miss(claim) > _ROUGHEST_FACTOR or claim.leverage > 1:
        return False
    used = float(factor * claim.printed.value / claim.value) if claim.value else 0
    return math.isclose(used, float(significant(used, 2)), rel_tol=_ROUND)


def _backwards(conversion: _Conversion, notation: Notation) -> Iterator[Claim]:
    """In `6 mm (1/4 Zoll)` the coarser figure is the original, though it comes second."""
    (given, *others), result = conversion.given.amounts, conversion.result
    first, second = (printed_number(each[-1].figure, notation) for each in (given, result))
    if not others and (
        second.is_fraction or len(significant_digits(second)) <= len(significant_digits(first))
    ):
        for reading in readings(Sum([result]), given, notation):
            if reading.claim.prior == 1 and reading.claim.is_right():
                yield reading.claim._replace(prior=weights.USUAL_READING)


def _units(conversion: _Conversion) -> list[object]:
    terms = conversion.given.amounts[0][0], conversion.result[0]
    return [term.measure and (term.measure.quantity, term.measure.name, bool(term.per)) for term in terms]


def _peers(conversion: _Conversion, guessed: frozenset[str], article: list[_Conversion]) -> Iterator[Claim]:
    """The others between the same units, each by the likest countries."""
    for other in article:
        if other is not conversion and _units(other) == _units(conversion):
            yield min(other.readings, key=lambda each: (each.guessed != guessed, miss(each.claim))).claim


def _case(
    conversion: _Conversion, article: list[_Conversion], habits: Counter[frozenset[str]], notation: Notation
) -> Case:
    """The first reading is one that fits, or else comes close, or else has the article's usual countries."""

    def rank(reading: Reading) -> tuple[bool, bool, bool, int, float]:
        claim, off = reading.claim, miss(reading.claim)
        is_far = off > DEFAULT_TOLERANCE and not _is_by_rule_of_thumb(reading)
        order = off if not is_far or not reading.guessed else math.inf
        return claim.prior < 1, not _fits(claim), is_far, -habits[reading.guessed], order

    first, *others = sorted(conversion.readings, key=rank)
    claim, signs = first.claim, set(conversion.signs)
    nearest = min(miss(each.claim) for each in conversion.readings)
    is_open = any(
        term.measure and term.measure.is_open for term in (*conversion.given.amounts[0], *conversion.result)
    )
    is_guess = bool(first.guessed) and habits[first.guessed] < A_HABIT and nearest < _BETWEEN_COUNTRIES
    if (is_open or is_guess) and miss(claim) > DEFAULT_TOLERANCE:
        signs.add(Sign.OTHER_MEASURE)
    if (_has_round_factor(first) or claim.leverage == MOST_LEVERAGE) and miss(claim) > DEFAULT_TOLERANCE:
        signs.add(Sign.ROUND_FACTOR)
    is_coarse = claim.printed.is_fraction or len(significant_digits(claim.printed)) < 3
    is_rough = conversion.is_hedged or _is_by_rule_of_thumb(first) or is_coarse

    def other_claims() -> Iterator[Claim]:
        for each in others:
            if each.claim.is_right() or each.claim.is_within(ROUGH_TOLERANCE):
                yield each.claim._replace(prior=min(each.claim.prior, weights.AS_A_DIFFERENCE))
        yield from _backwards(conversion, notation)

    def all_signs() -> Iterator[Sign]:
        rivals = [each.claim for each in conversion.readings]
        allowed = ROUGH_TOLERANCE if is_rough else DEFAULT_TOLERANCE
        yield from signs
        is_near = any(each.is_right() or each.is_within(each.tolerance(allowed)) for each in rivals)
        if not is_near and not conversion.given.operators:  # a sum that is written out is meant exactly
            peers = list(_peers(conversion, first.guessed, article))
            yield from exactness_signs(
                claim, rivals, peers, _is_temperature(conversion.result), notation.decimal
            )

    return Case(claim, conversion.span, other_claims, all_signs, is_rough)


def find_conversions(hearing: Hearing) -> None:
    found = [each for layer in hearing.layers for each in _conversions(layer, hearing.notation)]
    found.sort(key=lambda each: each.span)
    for _, group in groupby(found, lambda each: hearing.document.article_at(each.span[0])):
        conversions = list(group)
        habits = _habits(conversions)
        for at, conversion in enumerate(conversions):
            near = conversions[max(at - _MOST_PEERS, 0) : at + _MOST_PEERS]
            ruling = hearing.rule([_case(conversion, near, habits, hearing.notation)])
            if ruling and ruling.doubt and conversion.signs & _NOT_WORTH_A_LOOK:
                hearing.skip("conversions that may be none", conversion.sign)
            elif ruling:
                hearing.record(ClaimKind.CONVERSION, ruling, conversion.sign)
