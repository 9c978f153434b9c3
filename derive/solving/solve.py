"""The global extremes of the energy curve, with the precision raised until every digit is certain."""

import math
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from functools import partial, reduce

from flint import arb, ctx
from mpmath import mpf

from derive.engine.derivation import derivation_of
from derive.errors import InputError
from derive.machines.model import Machine
from derive.numerics.balls import bounds, enclose, to_mpf
from derive.numerics.digits import checked_digits, decimal, outward
from derive.numerics.evaluation import bits_for, number
from derive.parameters import Values, bind
from derive.solving.design import Design, design_of
from derive.solving.model import Extreme, Proof, Solution
from derive.solving.screening import shortlist
from derive.solving.search import MAXIMUM, MINIMUM, UNDECIDED, Candidate, Search

MOST_DIGITS_BY_QUADRATURE = 200
_GUARD_BITS = (128, 512, 2048, 8192)
_MOST_ISOLATION_BITS = 4096
_ENCLOSURE_EXTRA_DIGITS = 2
_FEWEST_USEFUL_DIGITS = 4
_ONE_PLACE = 1e-3


@dataclass(frozen=True)
class _Outcome:
    """`lowest` and `highest` hold every candidate that cannot be ruled out as the global extreme."""

    candidates: list[Candidate]
    lowest: list[Candidate]
    highest: list[Candidate]
    work: arb
    bits: int

    def balls(self, first_only: bool = False) -> dict[str, arb]:
        """The angles are enclosed over all that contend, or over the first of each."""
        with ctx.workprec(self.bits):
            top = reduce(arb.max, (each.height for each in self.highest))
            bottom = reduce(arb.min, (each.height for each in self.lowest))
            return {
                "coefficient": (top - bottom) / self.work,
                "phi_min": _place(self.lowest, first_only),
                "phi_max": _place(self.highest, first_only),
            }

    def extremes(self) -> tuple[Extreme, ...]:
        """Of the candidates whose kind stayed undecided, only the global extremes count."""
        lowest, highest = self.lowest[0], self.highest[0]
        with ctx.workprec(self.bits):
            return tuple(
                Extreme(
                    to_mpf(each.angle),
                    to_mpf(each.height / self.work),
                    is_maximum=each.kind == MAXIMUM or each is highest,
                )
                for each in self.candidates
                if each.kind != UNDECIDED or each is lowest or each is highest
            )


def solve_machine(machine: Machine, given: Mapping[str, object], digits: int = 30) -> Solution:
    checked_digits(digits)
    return solution_for(machine, bind(machine.name, machine.parameters, given), digits)


def solution_for(machine: Machine, values: Values, digits: int) -> Solution:
    design = design_of(machine, values)
    if design.mechanics.uses_quadrature and digits > MOST_DIGITS_BY_QUADRATURE:
        raise InputError(
            f"{machine.name} needs quadrature, which gives at most {MOST_DIGITS_BY_QUADRATURE} digits"
        )
    contending, turning = shortlist(design)
    outcome = _search_until_settled(design, contending, digits)
    found = outcome.balls(first_only=True)
    digits_known = _digits_known(found, digits)
    if digits_known < min(digits, _FEWEST_USEFUL_DIGITS):
        raise InputError(f"{machine.name}: a law is too singular or too rough for the extremes to be located")
    return Solution(
        derivation_of(design.stated),
        values,
        digits_known,
        **{name: mpf(0) if ball.contains(0) else to_mpf(ball) for name, ball in found.items()},
        work=to_mpf(outcome.work),
        period=number(design.mechanics.period, {}, digits),
        proof=_proof(design, outcome, digits),
        _find_extremes=(
            partial(tuple, outcome.extremes())
            if turning <= contending
            else partial(_extremes, machine, values, turning | contending, digits)
        ),
    )


def _extremes(machine: Machine, values: Values, arcs: Container[int], digits: int) -> tuple[Extreme, ...]:
    return _search_until_settled(design_of(machine, values), arcs, digits).extremes()


def _telling(found: Mapping[str, arb]) -> dict[str, arb]:
    """An angle at the dead centre 0 has no significant digits to lose."""
    at_zero = {name for name, ball in found.items() if ball.contains(0) and abs(ball) < _ONE_PLACE**4}
    return {name: ball for name, ball in found.items() if name == "coefficient" or name not in at_zero}


def _digits_known(found: Mapping[str, arb], digits: int) -> int:
    telling = _telling(found)
    if _settled(telling, digits):
        return digits
    accurate_bits = min(ball.rel_accuracy_bits() for ball in telling.values())
    most = min(digits, int(accurate_bits * math.log10(2)))
    return next((count for count in range(most, 0, -1) if _settled(telling, count)), 0)


def _search_until_settled(design: Design, arcs: Container[int], digits: int) -> _Outcome:
    try:
        outcome = _search(design, arcs, digits, _GUARD_BITS[0])
    except InputError as error:
        raise InputError(f"{design.stated.name}: {error}") from None
    for guard in _GUARD_BITS[1 : 2 if design.mechanics.uses_quadrature else None]:
        if _settled(_telling(outcome.balls()) if design.doubt else outcome.balls(), digits):
            break
        try:
            outcome = _search(design, arcs, digits, guard)
        except InputError:  # a singular point takes ever more boxes; the coarser result stands
            break
    return outcome


def _search(design: Design, arcs: Container[int], digits: int, guard: int) -> _Outcome:
    bits = bits_for(digits) + guard
    work = enclose(design.mechanics.work, design.values, bits - guard // 2)
    search = Search(design.values, min(guard, _MOST_ISOLATION_BITS), bits, is_singular=bool(design.doubt))
    candidates = search.over_period(design.arcs, arcs)
    with ctx.workprec(bits):
        lowest, highest = _contenders(candidates, MINIMUM), _contenders(candidates, MAXIMUM)
    if not (lowest and highest):
        raise InputError("the energy does not return to its starting value; a law must be singular")
    return _Outcome(candidates, lowest, highest, work, bits)


def _contenders(candidates: Sequence[Candidate], kind: int) -> list[Candidate]:
    """Those that no other is sure to beat. A candidate without a finite height is beaten by none."""
    possible = [each for each in candidates if each.kind != -kind]
    bounded = [each for each in possible if each.height.is_finite()]
    best = min(((kind * each.height).upper() for each in bounded), default=arb.nan())
    return [each for each in possible if not kind * each.height > best]


def _place(contenders: Sequence[Candidate], first_only: bool) -> arb:
    """A multiple root leaves a row of undecided boxes, any of which may hold the extreme."""
    first = contenders[0].angle
    near = (each for each in contenders if each.kind == UNDECIDED and abs(each.angle - first) < _ONE_PLACE)
    return reduce(arb.union, (each.angle for each in (near if first_only else contenders)), first)


def _settled(balls: Mapping[str, arb], digits: int) -> bool:
    """Whether all of each ball rounds to the same digits."""
    return all(
        ball.is_finite() and len({decimal(end, digits) for end in bounds(ball)}) == 1
        for ball in balls.values()
    )


def _proof(design: Design, outcome: _Outcome, digits: int) -> Proof:
    obstacle = _obstacle(design, outcome, digits)
    if obstacle:
        return Proof(False, f"Unproved: {obstacle}.", {})
    enclosures = {
        name: outward(*bounds(ball), digits + _ENCLOSURE_EXTRA_DIGITS)
        for name, ball in outcome.balls().items()
    }
    statement = (
        "Proved by interval arithmetic: each value lies within its enclosure, "
        "and the cycle has no higher maximum and no lower minimum."
    )
    if design.mechanics.machine.first_stroke_only:
        statement = statement.replace("the cycle", "the first stroke")
    return Proof(True, statement, enclosures)


def _obstacle(design: Design, outcome: _Outcome, digits: int) -> str | None:
    if design.doubt:
        return design.doubt
    if _settled(outcome.balls(), digits):
        return None
    contenders = outcome.lowest + outcome.highest
    if any(each.kind == UNDECIDED for each in contenders):
        return "an extreme lies on a multiple root or a breakpoint, which intervals cannot narrow further"
    if len(contenders) > 2:
        return (
            "two extremes are equal as far as they were computed, though no symmetry shows it; "
            "the first is given, and the coefficient is the same for either"
        )
    return "the enclosures could not be narrowed enough to settle every digit that was asked for"
