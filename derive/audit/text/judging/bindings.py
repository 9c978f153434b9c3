"""What speaks against the values that a failing figure's letters were given, as the miss itself shows it."""

import math
from collections.abc import Collection, Iterable, Iterator

from derive.audit.text.judging import weights
from derive.audit.text.judging.case import Case, Claim
from derive.audit.text.judging.slips import operands, slips_in_the_result
from derive.audit.text.judging.weights import Sign
from derive.audit.text.judging.witnesses import Witnesses
from derive.audit.text.reading.arithmetic import estimate
from derive.audit.text.reading.numerals import meanings, significant_digits

_MOST_TRIED = 1000
_SHORT = 3  # digits


def _fits_another_value(case: Case, witnesses: Witnesses) -> bool:
    """With some figure of the passage for one of the values, as where two letters are mixed up."""
    claim, (start, end) = case.first, case.span
    values = [
        leaf for token, (leaf, _) in operands(claim).items() if leaf.value and not start <= token.start < end
    ]
    others = [each.value for figure in witnesses.figures for each in meanings(figure)[-1:]]
    tried = [(leaf, float(other / leaf.value)) for leaf in values for other in others][:_MOST_TRIED]
    printed, place = float(claim.printed.value), float(claim.printed.unit)
    return any(abs(estimate(claim.calculation, *each) - printed) < 0.6 * place for each in tried)


def against_the_values(
    case: Case, claims: Iterable[Claim], signs: Collection[Sign], text: str, mark: str
) -> Iterator[Sign]:
    """A wrong value or unit gives any miss at all. So a figure that stands alone must fail by one slip."""
    claim, witnesses = case.first, Witnesses(text, case.span)
    if not (Sign.LETTERS in signs or Sign.IN_A_ROW in signs) or not claim.value or not claim.printed.value:
        return
    decades = math.log10(math.fabs(claim.printed.value / claim.value))
    is_given_earlier = any(token.start < case.span[0] for token in operands(claim))
    digits = significant_digits(claim.printed)
    if round(decades) and abs(decades - round(decades)) < math.log10(1 + weights.MOST_UNROUNDED):
        yield Sign.UNLIKE_UNITS
    elif is_given_earlier and claim.is_within(weights.MOST_UNROUNDED):
        yield Sign.COARSE
    elif Sign.LETTERS in signs and claim.printed.value % 10 == 0 and len(digits.rstrip("0")) < _SHORT:
        yield Sign.COARSE  # a round figure may have been chosen
    elif Sign.LETTERS in signs:
        is_long = len(digits) > _SHORT  # or one slip fits some reading or other
        usual = [each for each in claims if each.prior >= weights.USUAL_READING] if is_long else [claim]
        slips = (slip for each in usual for slip in slips_in_the_result(each, mark, witnesses))
        if not any(slip.mended.is_right() for slip in slips) or _fits_another_value(case, witnesses):
            yield Sign.UNSURE_LETTERS
