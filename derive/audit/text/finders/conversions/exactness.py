"""Whether anything shows that a failing conversion was meant to be exact.

Authors convert roughly, by the units of other countries, and leave `per square inch` unsaid. So a miss
alone proves nothing.
"""

import math
from collections.abc import Iterator, Sequence

from derive.audit.text.judging.case import Claim
from derive.audit.text.judging.slips import is_mended_by_a_slip
from derive.audit.text.judging.weights import Sign
from derive.audit.text.reading.arithmetic import leaves
from derive.audit.text.reading.numerals import significant_digits

A_HABIT = 2  # conversions that agree
_LEAST_MISS, _LEAST_WITHOUT_A_SLIP, _MOST_WITHOUT_A_SLIP = 0.02, 0.05, 0.5
_STEPS, _STEPS_FOR_A_SLIP = 2.5, 8  # so far off, few figures are one slip away by chance
_ALIKE = 0.015
_OLD_SIZES = 2e-4  # how far an author's table of units may lie from ours


def miss(claim: Claim) -> float:
    """By what share of the whole quantity the figure is off."""
    return abs(_bias(claim)) / claim.leverage


def _bias(claim: Claim) -> float:
    ratio = float(claim.printed.value / claim.value) if claim.value else float(not claim.printed.value)
    return math.log(ratio) if ratio > 0 else math.inf


def _steps_off(claim: Claim) -> float:
    """In the steps in which an author would pick such a figure: 1,75 is one of 1,5, 1,75 and 2."""
    printed, digits = claim.printed, significant_digits(claim.printed).rstrip("0")
    if printed.is_fraction:
        step = 1 / printed.value.denominator
    else:
        step = abs(float(printed.value)) / int(digits) if digits else 1
        step *= 25 if digits[1:].endswith(("25", "75")) else 5 if digits[1:].endswith("5") else 1
    return math.fabs(printed.value - claim.value) / step


def _coarseness(claim: Claim) -> float:
    """The share by which a small whole number may be rounded or nominal, as in a pipe of 1 inch (33,7 mm)."""
    given = [leaf for leaf in leaves(claim.calculation) if leaf.token]
    return 0.5 / max(given[0].value, 1) if len(given) == 1 and given[0].value % 1 == 0 else 0


def exactness_signs(
    claim: Claim, rivals: Sequence[Claim], peers: Sequence[Claim], has_sure_units: bool, mark: str
) -> Iterator[Sign]:
    """`rivals` are all its readings, and `peers` the article's other conversions between the same units.

    Only the scales of temperature are sure: even a foot has ten inches in some places.
    """
    nearest, steps = min(map(miss, rivals)), min(map(_steps_off, rivals))
    if any(abs(_bias(peer) - _bias(claim)) < _ALIKE for peer in peers) and not has_sure_units:
        yield Sign.OTHER_MEASURE
    holding = sum(peer.is_right() or miss(peer) < _LEAST_MISS for peer in peers)
    is_habit = holding >= max(A_HABIT, 2 * (len(peers) - holding))
    least = max(_LEAST_WITHOUT_A_SLIP, 0 if has_sure_units else _coarseness(claim))
    is_miscalculated = steps >= _STEPS and least < nearest < _MOST_WITHOUT_A_SLIP
    is_misprinted = (
        nearest > _LEAST_MISS
        and steps >= (_STEPS if has_sure_units or is_habit else _STEPS_FOR_A_SLIP)
        and is_mended_by_a_slip(claim, mark, _OLD_SIZES)
    )
    if not (is_misprinted or (is_miscalculated and (has_sure_units or is_habit))):
        yield Sign.NOT_SHOWN_EXACT
