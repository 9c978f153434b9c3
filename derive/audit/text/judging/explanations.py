"""Weigh the explanations of a figure against each other, and rule."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from derive.audit.text.document import Document
from derive.audit.text.judging import weights
from derive.audit.text.judging.bindings import against_the_values
from derive.audit.text.judging.case import Case, Claim
from derive.audit.text.judging.likelihood import (
    LOOSEST_ROUND_FIGURE,
    ROUGH_TOLERANCE,
    allowance,
    is_exact_work,
    of_right_work,
    of_unrounded_work,
    scattered,
    width,
)
from derive.audit.text.judging.slips import Slip, recomputed, slips_in_the_operands, slips_in_the_result
from derive.audit.text.judging.tracing import Tracer
from derive.audit.text.judging.weights import Sign
from derive.audit.text.judging.witnesses import Witnesses
from derive.audit.text.reading.numerals import significant_digits


class Ruling(NamedTuple):
    """The claim that prevails. One that `fails` may have a `slip`; one that is left open has a `doubt`.

    `weight` is that of all the explanations by which there is a calculation, and `odds` those of a fault.
    `clearness` gives the odds of the slip against all other explanations.
    """

    case: Case
    claim: Claim
    tolerance: float
    weight: float = math.inf
    odds: float = 0
    fails: bool = False
    slip: Slip | None = None
    doubt: Sign | None = None
    clearness: float = math.inf


class _Fault(NamedTuple):
    """`claim` fails by this `slip`, or by a miscalculation that cannot be placed."""

    weight: float
    claim: Claim
    slip: Slip | None


def _holds(claim: Claim, tolerance: float) -> bool:
    """The 100 of `12 × 5 = 100` is no rounded 60, and a guess must meet two digits at least."""
    if claim.prior < weights.USUAL_READING:
        return claim.is_right() and len(significant_digits(claim.printed)) > 1
    is_close = not claim.printed.padding or claim.is_within(LOOSEST_ROUND_FIGURE)
    return claim.is_within(claim.tolerance(tolerance)) or (is_close and claim.is_right())


def _culprit(faults: Sequence[_Fault], odds: float) -> tuple[_Fault, float]:
    """The likeliest fault and its odds. It names its slip only if that outweighs all else together."""
    groups = defaultdict(list)
    for fault in faults:
        groups[fault.slip and (fault.slip.token.start, fault.slip.read)].append(fault)
    group = max(groups.values(), key=lambda each: sum(fault.weight for fault in each))
    weight, likeliest = sum(fault.weight for fault in group), max(group, key=lambda fault: fault.weight)
    others = sum(fault.weight for fault in faults) * (1 + 1 / odds) - weight
    is_clear = weight >= weights.TO_EMEND * others and not likeliest.claim.slack
    return likeliest if is_clear else likeliest._replace(slip=None), weight / others


class Judge:
    """Without a `tolerance`, exact work that one slip explains fails even within the usual one.

    The figures that end at the `misread` offsets stand in a failing series.
    """

    def __init__(
        self, document: Document, mark: str, tracer: Tracer, tolerance: float | None, misread: Collection[int]
    ) -> None:
        self._document, self._mark, self._tracer, self._tolerance = document, mark, tracer, tolerance
        self._misread = misread

    def rule(self, cases: Iterable[Case]) -> Ruling | None:
        """On the likeliest of several ways to cut one passage out."""
        unsettled = []
        for case in cases:
            if case.first.prior == 1 and case.first.is_right() and case.first.is_within(ROUGH_TOLERANCE):
                return Ruling(case, case.first, self._allowed(case))
            unsettled.append(case)
        rulings = (self._weigh(case, has_rivals=len(unsettled) > 1) for case in unsettled)
        return max(rulings, key=lambda ruling: ruling.weight, default=None)

    def _allowed(self, case: Case) -> float:
        usual = allowance(case.first) if self._tolerance is None else self._tolerance
        return max(usual, ROUGH_TOLERANCE) if case.is_rough else usual

    def _weigh(self, case: Case, has_rivals: bool) -> Ruling:
        first, allowed = case.first, self._allowed(case)
        claims = [first, *case.others()]
        claims += [
            variant
            for each in claims
            if each.prior >= weights.RUNNING_ON
            for variant in self._tracer.variants(each)
        ]
        fits = [(each.prior * of_right_work(each, allowed), each) for each in claims if not each.operator]
        is_near = first.prior == 1 and _holds(first, allowed)
        may_fail = not is_near or (self._tolerance is None and is_exact_work(first) and not first.is_right())
        holding, signs = [fit for fit in fits if _holds(fit[1], allowed)], self._signs(case, claims)
        against = weights.NO_CALCULATION * math.prod(sign.factor for sign in signs)
        # Faults are slow to list, and often could change nothing.
        could_tell = has_rivals or holding or against * weights.MIMICRY * weights.TO_ACCUSE < 1
        faults = list(self._faults(case, claims, allowed)) if may_fail and could_tell else []

        right = sum(weight for weight, _ in fits) + first.prior * of_unrounded_work(first)
        faulty = sum(fault.weight for fault in faults)
        unrelated = against * scattered(first, weights.UNRELATED_SPREADS)
        odds = faulty / (right + unrelated + faulty * against * weights.MIMICRY)
        ruling = Ruling(case, first, allowed, (right + faulty) / against, odds)

        if may_fail and odds >= weights.TO_ACCUSE:
            culprit, clearness = _culprit(faults, odds)
            by_one_slip = sum(each.weight for each in faults if each.slip and each.slip.mended.is_right())
            is_loose_work = not is_exact_work(culprit.claim) and _holds(culprit.claim, allowed)
            if 2 * by_one_slip > faulty if is_near else not is_loose_work:
                return ruling._replace(
                    claim=culprit.claim, fails=True, slip=culprit.slip, clearness=clearness
                )
        weight, best = max(holding, key=lambda fit: fit[0], default=(0, first))
        if weight > unrelated and (is_near or weight > faulty):
            return ruling._replace(claim=best)
        strongest = max(signs, key=lambda sign: (sign.factor, sign.name), default=Sign.FAR_APART)
        doubt = strongest if strongest.factor > 1 else Sign.FAR_APART
        return ruling._replace(doubt=Sign.OTHER_READING if right > unrelated else doubt)

    def _signs(self, case: Case, claims: Sequence[Claim]) -> set[Sign]:
        start, end = case.span
        is_doubted = any(first < end and start < last for first, last in self._document.doubted)
        is_misread = case.first.figure.end in self._misread
        signs = {*case.signs(), *[Sign.OCR_DOUBT] * is_doubted, *[Sign.FAILING_SERIES] * is_misread}
        return signs.union(against_the_values(case, claims, signs, self._document.text, self._mark))

    def _faults(self, case: Case, claims: Sequence[Claim], allowed: float) -> Iterator[_Fault]:
        """A guess has none: it may confirm a figure, but never convict one."""
        first, witnesses = case.first, Witnesses(self._document.text, case.span)

        def by(claim: Claim, slip: Slip) -> _Fault:
            chance = of_right_work(slip.mended, allowed) * width(slip.mended.printed)
            return _Fault(slip.prior * chance / width(claim.printed), claim, slip)

        for claim in claims if first.prior >= weights.USUAL_READING else ():
            if claim.operator:
                yield by(first, Slip(*claim.operator, claim, claim.prior))
            elif claim.prior >= weights.USUAL_READING:
                yield from (by(claim, slip) for slip in slips_in_the_result(claim, self._mark, witnesses))
            if claim is first:
                yield from (by(claim, slip) for slip in slips_in_the_operands(claim, self._mark, witnesses))
            if claim.prior >= weights.RUNNING_ON:
                weight = (
                    claim.prior * weights.MISCALCULATED * scattered(claim, weights.MISCALCULATION_SPREADS)
                )
                slip = recomputed(claim, self._mark, witnesses)
                yield _Fault(weight * (1 - (slip.prior if slip else 0)), claim, None)
                yield from [_Fault(weight * slip.prior, claim, slip)] if slip else ()
