"""The changes of one token that would mend a claim, and how likely each is to have happened."""

import heapq
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache, partial
from itertools import chain, pairwise
from typing import NamedTuple

from derive.audit.printed import Printed
from derive.audit.text.judging import weights
from derive.audit.text.judging.case import Claim
from derive.audit.text.judging.witnesses import Witnesses
from derive.audit.text.reading.arithmetic import Node, estimate, leaves, number, solved, substituted
from derive.audit.text.reading.numerals import meanings, significant_digits
from derive.audit.text.reading.token import Token

_MOST_OPERANDS = 12
_MOST_TRIED = 4  # for each token, the changes that come nearest
_LIKE_IN_SIZE = 3
_DIGITS = "0123456789"
_DECIMAL = re.compile(r"[\d.,· ]+")


class Slip(NamedTuple):
    """With `read` for `token`, the claim becomes `mended`."""

    token: Token
    read: str
    mended: Claim
    prior: float


def _written(value: Fraction, unit: Fraction, mark: str) -> str:
    decimals = max(round(-math.log10(unit)), 0)
    digits = str(round(abs(value) * 10**decimals)).zfill(decimals + 1)
    return digits[:-decimals] + mark + digits[-decimals:] if decimals else digits


def _changes(printed: Printed, mark: str) -> Iterator[tuple[float, list[str]]]:
    text = printed.text
    places = [found.start() for found in re.finditer(r"\d", text)]
    gaps = sorted({*places, *(at + 1 for at in places)})
    yield weights.OTHER_DIGIT, [text[:at] + new + text[at + 1 :] for at in places for new in _DIGITS]
    yield weights.DIGIT_ADDED, [text[:at] + text[at + 1 :] for at in places]
    yield weights.DIGIT_LOST, [text[:at] + new + text[at:] for at in gaps for new in _DIGITS]
    swaps = [text[:a] + text[b] + text[a + 1 : b] + text[a] + text[b + 1 :] for a, b in pairwise(places)]
    yield weights.SWAPPED, swaps
    last_place = printed.unit * 10**printed.padding
    for steps, share in weights.MARK_MOVED.items() if _DECIMAL.fullmatch(text) else ():
        factors = (Fraction(10) ** steps, Fraction(10) ** -steps)
        yield share, [_written(printed.value * each, last_place * each, mark) for each in factors]
    if text.isdigit() and len(text) > 1:
        marked = (f"{text[:at] or 0}{mark}{text[at:]}" for at in places)
        yield weights.MARK_LOST, [each for each in marked if len(meanings(each)) == 1]  # 1,800 may be 1800


@lru_cache(maxsize=1024)
def _originals(printed: Printed, mark: str) -> dict[str, float]:
    """What may have been meant by this figure, and the chance that it would come out so."""
    chances: dict[str, float] = defaultdict(float)
    for share, texts in _changes(printed, mark):
        for each in texts:
            if each != printed.text and not re.match(r"-?0\d", each):
                chances[each] += share / len(texts)
    return dict(chances)


def _meant(text: str, mark: str) -> Printed | None:
    found = meanings(text)
    return found[-1 if mark == "," else 0] if found else None


def _rough_value(text: str, mark: str) -> float:
    """Reading a figure properly takes a hundred times as long."""
    try:
        return float(text.replace("." if mark == "," else ",", "").replace(mark, "."))
    except ValueError:
        return float(meant.value) if (meant := _meant(text, mark)) else math.inf


def _mark_of(printed: Printed, usual: str) -> str:
    """The decimal mark by which a figure was read."""
    found = meanings(printed.text)
    if len(found) > 1:
        return "." if found[0] == printed else ","
    return next((mark for mark in ",·." if printed.text.count(mark) == 1), usual)


def _nearest(
    printed: Printed, usual: str, needed: float, witnesses: Witnesses
) -> Iterator[tuple[Printed, float]]:
    """The originals that come nearest to what is `needed`, each with its chance after the witnesses."""
    mark = _mark_of(printed, usual)
    chances = _originals(printed, mark)
    for text in heapq.nsmallest(
        _MOST_TRIED, chances, key=lambda each: abs(_rough_value(each, mark) - needed)
    ):
        if (meant := _meant(text, mark)) and meant.value not in (printed.value, 0):
            yield meant, chances[text] * witnesses.support(text)


def _named_elsewhere(
    printed: Printed, usual: str, needed: float, witnesses: Witnesses
) -> Iterator[tuple[Printed, float]]:
    """The figure of the passage that comes nearest, in case one of about its size was put in its place."""
    if not printed.value / _LIKE_IN_SIZE < needed < printed.value * _LIKE_IN_SIZE:
        return
    mark = _mark_of(printed, usual)
    figures = [figure.replace(",", mark) for figure in witnesses.figures]
    text = min(figures, key=lambda each: abs(_rough_value(each, mark) - needed), default="")
    if (meant := _meant(text, mark)) and meant.value not in (printed.value, 0):
        yield meant, weights.ANOTHER_FIGURE / len(figures)


def slips_in_the_result(claim: Claim, mark: str, witnesses: Witnesses) -> Iterator[Slip]:
    against = min(witnesses.support(claim.printed.text), weights.MOST_SUPPORT_FOR_A_RESULT)
    for meant, chance in _nearest(claim.printed, mark, float(claim.value), witnesses):
        prior = claim.prior * weights.FAULTY_RESULT * chance / against
        if claim.prior == 1 or len(meant.text) > 1:  # one digit fits some reading or other
            yield Slip(claim.figure, meant.text, claim._replace(printed=meant), prior)


def operands(claim: Claim) -> dict[Token, tuple[Node, Printed]]:
    return {
        leaf.token: (leaf, printed)
        for leaf in leaves(claim.calculation)
        if leaf.token and leaf.operation == "number"
        for printed in meanings(leaf.token.text)
        if printed.value == leaf.value
    }


def _exchanged(token: Token, value: Fraction, leaf: Node) -> Node | None:
    return number(value) if leaf.token is token else None


def slips_in_the_operands(claim: Claim, mark: str, witnesses: Witnesses) -> Iterator[Slip]:
    for token, (leaf, printed) in list(operands(claim).items())[:_MOST_OPERANDS]:
        against = min(witnesses.support(token.text), weights.MOST_SUPPORT_FOR_AN_OPERAND)
        search = printed, mark, _needed(claim, leaf), witnesses
        for meant, chance in (*_nearest(*search), *_named_elsewhere(*search)):
            if meant.value == 1:  # to strike a factor out is to misread
                continue
            mended = claim.recalculated(
                substituted(claim.calculation, partial(_exchanged, token, meant.value))
            )
            yield Slip(token, meant.text, mended, claim.prior * weights.FAULTY_OPERAND * chance / against)


def is_mended_by_a_slip(claim: Claim, mark: str, share: float = 0) -> bool:
    """To all its digits, or else to within this share. To round it more coarsely mends nothing."""
    nobody, digits = Witnesses("", (0, 0)), len(significant_digits(claim.printed))
    slips = chain(slips_in_the_result(claim, mark, nobody), slips_in_the_operands(claim, mark, nobody))
    return any(
        2 * math.fabs(each.printed.value - each.value) <= each.printed.unit or each.is_within(share)
        for each in (slip.mended for slip in slips)
        if each.printed.unit <= claim.printed.unit or len(significant_digits(each.printed)) >= digits
    )


def _needed(claim: Claim, operand: Node) -> float:
    """What the operand would have to be. Inside a function, one secant step has to do."""
    if solution := solved(claim.calculation, operand, number(claim.printed.value)):
        needed = estimate(solution)
    else:
        slope = (estimate(claim.calculation, operand, 1.001) - float(claim.value)) * 1000
        needed = float(operand.value) * (1 + (float(claim.printed.value) - float(claim.value)) / (slope or 1))
    return needed if math.isfinite(needed) else 0


def recomputed(claim: Claim, mark: str, witnesses: Witnesses) -> Slip | None:
    """The true value for the result. Its prior is the share of the miscalculations that lie there."""
    printed = claim.printed
    if not _DECIMAL.fullmatch(printed.text) or claim.value <= 0 or claim.remarks:
        return None
    read = _written(Fraction(claim.value), printed.unit, _mark_of(printed, mark))
    telling = [
        token.text for token, (_, each) in operands(claim).items() if len(significant_digits(each)) > 1
    ]
    is_vouched = witnesses.vouch_for(read) or (telling and all(map(witnesses.vouch_for, telling)))
    return Slip(claim.figure, read, claim, 1 if is_vouched else weights.IN_THE_RESULT)
