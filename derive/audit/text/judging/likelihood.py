"""How often each kind of explanation leads to a figure just here, for each unit of ln(figure)."""

import math
from fractions import Fraction

from derive.audit.printed import Printed, final_zeros
from derive.audit.text.judging import weights
from derive.audit.text.judging.case import Claim
from derive.audit.text.judging.slips import operands
from derive.audit.text.reading.arithmetic import estimate, operations
from derive.audit.text.reading.numerals import significant_digits
from derive.audit.verdicts import DEFAULT_TOLERANCE

ROUGH_TOLERANCE = 0.05
LOOSEST_ROUND_FIGURE = 0.15
_FAR = 3.0  # stands for the distance between figures of unlike sign


def _distance(claim: Claim) -> float:
    ratio = float(claim.printed.value) / float(claim.value) if claim.value else 0
    return abs(math.log(ratio)) if ratio > 0 else _FAR


def scattered(claim: Claim, spreads: dict[float, float]) -> float:
    """Of a figure that lies about the true value, in these shares at these mean distances."""
    return sum(
        share * math.exp(-_distance(claim) / spread) / (2 * spread) for spread, share in spreads.items()
    )


def is_exact_work(claim: Claim) -> bool:
    """A sum, or a product that has no more places than are printed, leaves nothing to a slide rule."""
    used, unit = operations(claim.calculation), claim.printed.unit
    is_whole = isinstance(claim.value, Fraction) and bool(unit) and claim.value % unit == 0
    is_plain = claim.leverage == 1 and not (claim.slack or claim.rounding) and not claim.printed.padding
    return is_plain and used <= ({"+", "-", "*"} if is_whole else {"+", "-"})


def allowance(claim: Claim) -> float:
    """The limit of `approximate` that follows from the printed digits and the kind of work."""
    if not claim.value or operations(claim.calculation) <= {"+", "-"} or is_exact_work(claim):
        return DEFAULT_TOLERANCE
    unsure = weights.UNSURE_PLACES * float(claim.printed.unit) / math.fabs(claim.value)
    return max(DEFAULT_TOLERANCE, round(min(unsure, weights.MOST_BY_SLIDE_RULE), 4))


def _zeros(printed: Printed) -> int:
    return final_zeros(printed.text) if printed.value else 0


def width(printed: Printed) -> float:
    """The share of all figures of its size that this one stands for. A common fraction is like one digit."""
    size = math.fabs(printed.value)
    return min(float(printed.unit) * 10 ** _zeros(printed) / size, 1) or 0.1 if size else 1


def _rounded(claim: Claim) -> float:
    """The chance that the true value is shortened to this figure."""
    printed = claim.printed
    excess, place = (
        math.fabs(printed.value) - math.fabs(claim.value),
        float(printed.unit) * 10**printed.padding,
    )
    coarseness = math.exp(-_distance(claim) / weights.ROUND_FIGURE_SPREAD) if printed.value else 1
    if math.isclose(printed.value, claim.value, abs_tol=float(printed.unit) / 2):
        return weights.ROUNDED / weights.MADE_ROUND ** bool(_zeros(printed)) * coarseness
    if claim.is_right():
        cut_off = weights.CUT_OFF * weights.MADE_ROUND ** bool(printed.padding)
        return (weights.ROUNDED if 2 * abs(excess) <= place else cut_off) * coarseness
    step = printed.unit * (10 if printed.unit < 1 and _zeros(printed) else 1) * 10**printed.padding
    is_coarse = step >= 1 or len(significant_digits(printed)) == 1
    return weights.ROUNDED_UP * (is_coarse and 0 < excess < min(0.99 * step, float(claim.value) / 2))


def of_right_work(claim: Claim, tolerance: float) -> float:
    fit, allowed = _rounded(claim) / width(claim.printed), claim.tolerance(tolerance)
    if tolerance == ROUGH_TOLERANCE and _distance(claim) < LOOSEST_ROUND_FIGURE:  # as to a size in stock
        fit += scattered(claim, {weights.ROUND_FIGURE_SPREAD: weights.BY_SLIDE_RULE})
    if claim.is_within(allowed):
        is_exact = is_exact_work(claim) and allowed <= DEFAULT_TOLERANCE
        spread = weights.SLIDE_RULE_SPREAD * max(allowed / DEFAULT_TOLERANCE, 1)
        is_guess = claim.prior < weights.USUAL_READING and not claim.operator
        share = weights.BY_SLIDE_RULE_IN_A_GUESS if is_guess else weights.BY_SLIDE_RULE
        fit += scattered(claim, {spread: weights.BY_SLIDE_RULE_IF_EXACT if is_exact else share})
    return fit


def of_unrounded_work(claim: Claim) -> float:
    """An author may show his operands rounded, and work with more places."""
    value = float(claim.value)
    shifts = [
        estimate(claim.calculation, leaf, 1 + weights.UNROUNDED_PLACES * float(printed.unit / printed.value))
        - value
        for leaf, printed in operands(claim).values()
        if printed.value and printed.unit < 1 and len(significant_digits(printed)) > 1
    ]
    miss = float(claim.printed.value) - value  # no operand was more than half a place below what is printed
    shifts = [each if each * miss > 0 else each / (2 * weights.UNROUNDED_PLACES) for each in shifts]
    reach = math.hypot(*filter(math.isfinite, shifts), float(claim.printed.unit) / 2)
    is_reached = value and any(shifts) and claim.is_within(min(reach / abs(value), weights.MOST_UNROUNDED))
    return weights.UNROUNDED * math.fabs(value) / (2 * reach) if is_reached else 0
