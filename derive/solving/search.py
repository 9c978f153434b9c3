"""Find every place where a piecewise smooth curve can have an extreme, and enclose its value there."""

import math
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import sympy as sp
from flint import arb, ctx

from derive.engine.model import Arc
from derive.errors import InputError
from derive.numerics.balls import BALLS, enclose, sign
from derive.numerics.centring import centred
from derive.numerics.isolation import Box, TooManyZerosError, isolate
from derive.numerics.program import Function, Program
from derive.numerics.refinement import enclosed_root
from derive.numerics.slopes import slope_of
from derive.parameters import Values
from derive.symbols import phi

MINIMUM, UNDECIDED, MAXIMUM = 1, 0, -1  # the direction in which the slope crosses zero


@dataclass(frozen=True)
class Stretch:
    """A curve and its slope, smooth in phi from `start` to `end`."""

    start: sp.Expr
    end: sp.Expr
    height: sp.Expr
    slope: sp.Expr

    @cached_property
    def bend(self) -> sp.Expr:
        return slope_of(self.slope, phi)


@dataclass(frozen=True)
class Candidate:
    angle: arb
    height: arb
    kind: int


@dataclass(frozen=True)
class Search:
    """Roots are told apart at `isolation_bits` of precision, then worked out at `bits`.

    Beside a singular point only the mean value form of its operands keeps the boxes few.
    """

    values: Values
    isolation_bits: int
    bits: int
    is_singular: bool = False
    _programs: dict[tuple[sp.Expr, int], Function] = field(default_factory=dict, init=False, compare=False)

    def over_period(self, arcs: Sequence[Arc], chosen: Container[int]) -> list[Candidate]:
        """The candidates of E on the arcs with these numbers and at their ends, in order of angle.

        E is continuous, and repeats after the last arc. A level arc counts as a corner: a maximum at its
        start, a minimum at its end.
        """
        idle = {symbol: value for symbol, value in self.values.items() if value == 0}
        sloping = [
            index for index, arc in enumerate(arcs) if index not in chosen or arc.torque.xreplace(idle) != 0
        ]
        if not sloping:
            raise InputError("the load matches the torque at every angle, so the energy has no extremes")
        found = []
        for earlier, index in pairwise([sloping[-1], *sloping]):
            if earlier not in chosen and index not in chosen:
                continue
            before, stretch = (
                Stretch(arc.start, arc.end, arc.energy, arc.torque) for arc in (arcs[earlier], arcs[index])
            )
            for corner in self._corner(before, stretch):
                if corner.kind == MAXIMUM and before.end != stretch.start:
                    is_last = earlier == len(arcs) - 1
                    corner = replace(
                        corner, angle=enclose(sp.S.Zero if is_last else before.end, {}, self.bits)
                    )
                found.append(corner)
            if index in chosen:
                found += self.inside(stretch)
        return sorted(found, key=lambda each: each.angle.mid())

    def inside(self, stretch: Stretch) -> Iterator[Candidate]:
        with ctx.workprec(self.isolation_bits):
            low, high = self._margin(stretch.start).upper(), self._margin(stretch.end).lower()
            narrowest = arb((1, -self.isolation_bits // 4))
            slope = self._balls(stretch.slope)
            try:  # the short arcs between many cylinders are mostly cleared without the bend
                boxes = isolate(slope, lambda span: self._balls(stretch.bend)(span), low, high, narrowest)
            except TooManyZerosError as error:
                raise InputError(
                    f"the torque near φ = {math.degrees(error.args[0]):.4g}° is constant or changes sign "
                    "too often for its extremes to be found"
                ) from None
        for box in boxes:
            with ctx.workprec(self.bits):
                angle = self._root(stretch, box) if box.direction else box.low.union(box.high)
                candidate = Candidate(angle, self._balls(stretch.height)(angle), box.direction)
            yield candidate

    def at(self, stretch: Stretch, angle: sp.Expr, kind: int) -> Candidate:
        place = enclose(angle, {}, self.bits)
        with ctx.workprec(self.bits):
            return Candidate(place, self._balls(stretch.height)(place), kind)

    def _balls(self, expression: sp.Expr) -> Function:
        """A stretch's slope serves at both its corners and inside. Its constants depend on the precision."""
        key = expression, ctx.prec
        if key not in self._programs:
            tight = self.is_singular and not expression.has(sp.Integral)
            self._programs[key] = Program(
                centred(expression, phi) if tight else expression, phi, self.values, BALLS
            )
        return self._programs[key]

    def _margin(self, breakpoint: sp.Expr) -> arb:
        """A ball about a breakpoint. `inside` searches up to it, and `_corner` answers for it."""
        return enclose(breakpoint, {}, self.isolation_bits) + arb(0, arb((1, -self.isolation_bits // 3)))

    def _corner(self, before: Stretch, after: Stretch) -> list[Candidate]:
        with ctx.workprec(self.isolation_bits):
            # Twice as wide, to cover the rounding of the margin's ends.
            left, right = (_doubled(self._margin(angle)) for angle in (before.end, after.start))
            arriving = self._sign_beside(before, before.end, left, -1)
            leaving = self._sign_beside(after, after.start, right, 1)
            if not (arriving and leaving):
                heights = self._balls(before.height)(left).union(self._balls(after.height)(right))
                return [Candidate(right, heights, UNDECIDED)]
        return [] if arriving == leaving else [self.at(after, after.start, leaving)]

    def _sign_beside(self, stretch: Stretch, end: sp.Expr, margin: arb, side: int) -> int:
        """Of the slope, just inside the stretch. Where it is exactly zero at the end, its own slope tells."""
        if known := sign(self._balls(stretch.slope)(margin)):
            return known
        return (
            side * sign(self._balls(stretch.bend)(margin)) if stretch.slope.xreplace({phi: end}) == 0 else 0
        )

    def _root(self, stretch: Stretch, box: Box) -> arb:
        radius = arb((1, self.isolation_bits // 4 - self.bits))
        pair, bracket = (stretch.slope, stretch.bend), (box.low, box.high)
        return enclosed_root(pair, phi, self.values, bracket, box.direction > 0, radius)


def _doubled(ball: arb) -> arb:
    return ball + arb(0, ball.rad())
