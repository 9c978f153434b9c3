"""Cut a period of the machine into arcs on which every cylinder is smooth, and write E on each."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise

import sympy as sp
from mpmath import mp, mpf

from derive.engine.model import Arc, Mechanics, Motion, Piece, Share, Span, work_of
from derive.numerics.evaluation import number
from derive.numerics.slopes import slope_of
from derive.symbols import phi, theta, x

# Breakpoints closer than this are one. A value of LONGEST_VALUE characters cannot come so close by chance.
_ORDER_DIGITS = 1500
_NO_TORQUE = Span(sp.S.Zero, sp.S.Zero, sp.S.Zero, sp.S.Zero)


def arcs_of(mechanics: Mechanics) -> tuple[Arc, ...] | None:
    """The arcs of one period, or None while parameters leave the order of the breakpoints open."""
    if mechanics.has_an_arc_a_piece:
        cylinder = _Cylinder(mechanics.motions[0])
        pieces = [piece for piece in cylinder.filled if sp.pi * piece.stroke < mechanics.period]
        whole = mechanics.extra[0] if mechanics.extra else _NO_TORQUE
        return tuple(
            _arc(mechanics, piece.start, piece.end, [cylinder.share(piece, 0)], whole, None, cylinder.at_rest)
            for piece in pieces
        )
    if any(angle.free_symbols for angle in breakpoints(mechanics)):
        return None
    with mp.workdps(_ORDER_DIGITS + 10):
        cylinders = [_Cylinder(motion) for motion in mechanics.motions]
        done = sp.Add(*(each.share_at(mpf(0)).work for each in cylinders)).xreplace({phi: sp.S.Zero})
        origin = Share(sp.S.Zero, done, sp.Add(*(each.at_rest.kinetic for each in cylinders)))
        arcs = []
        for start, end in pairwise(_in_order(mechanics)):
            middle = (_value(start) + _value(end)) / 2
            shares = [each.share_at(middle) for each in cylinders]
            extra, load = (_span_at(spans, middle) for spans in (mechanics.extra, mechanics.load))
            arcs.append(_arc(mechanics, start, end, shares, extra or _NO_TORQUE, load, origin))
        return tuple(arcs)


def torque_terms(arcs: Sequence[Arc], work: sp.Expr) -> Iterator[tuple[sp.Expr, range]]:
    """The terms of the arcs' `torque`, each once with the arcs that hold it, and with `work` for W."""
    sign, loads = arcs[0].sign, [Share(-arc.load, -arc.taken, sp.S.Zero) for arc in arcs]
    for row in (*zip(*(arc.shares for arc in arcs), strict=True), loads):
        first = 0
        for share, run in groupby(row):
            last = first + len(list(run))
            yield sign * share.turning - work * slope_of(share.kinetic, phi), range(first, last)
            first = last


def breakpoints(mechanics: Mechanics) -> list[sp.Expr]:
    """The angles at which a law begins, in any order and from any cycle."""
    cycle = mechanics.machine.cycle
    angles = [
        piece.start - motion.phase + repeat * motion.cycle
        for motion in mechanics.motions
        for repeat in range(int(cycle / motion.cycle))
        for piece in motion.pieces
    ]
    return [*angles, *(span.start for span in (*mechanics.extra, *mechanics.load))]


@lru_cache(maxsize=4096)
def _value(angle: sp.Expr) -> mpf:
    return number(angle, {}, _ORDER_DIGITS + 10)


def _in_order(mechanics: Mechanics) -> list[sp.Expr]:
    cycle, period, tolerance = mechanics.machine.cycle, _value(mechanics.period), mpf(10) ** -_ORDER_DIGITS
    angles = [each - cycle * int(mp.floor(_value(each) / _value(cycle))) for each in breakpoints(mechanics)]
    distinct = [sp.S.Zero]
    for angle in sorted(angles, key=_value):
        if _value(distinct[-1]) + tolerance < _value(angle) < period - tolerance:
            distinct.append(angle)
    return [*distinct, mechanics.period]


def _span_at(spans: Sequence[Span], angle: mpf) -> Span | None:
    return next((span for span in spans if angle < _value(span.end)), None)


class _Cylinder:
    """A piece recurs on every arc that the other cylinders cut, so its share is written once."""

    def __init__(self, motion: Motion) -> None:
        self.filled = [piece for piece in motion.pieces if piece.x_start != piece.x_end]
        self.at_rest = Share(sp.S.Zero, sp.S.Zero, motion.kinetic.xreplace({theta: motion.phase}))
        self._motion, self._cycle = motion, motion.cycle
        self._kinetic = motion.kinetic.xreplace({theta: phi + motion.phase})
        self._current, self._until = self.at_rest, -mp.inf

    def share_at(self, angle: mpf) -> Share:
        """The angles must come in rising order."""
        if angle >= self._until:
            own, cycle = angle + _value(self._motion.phase), _value(self._cycle)
            cycles = int(mp.floor((own - _value(self.filled[0].start)) / cycle))
            own -= cycle * cycles
            piece = next((each for each in self.filled if own < _value(each.end)), self.filled[-1])
            self._current, self._until = self.share(piece, cycles), angle + _value(piece.end) - own
        return self._current

    def share(self, piece: Piece, cycles: int) -> Share:
        motion, link = self._motion, self._motion.link
        turned = {theta: phi + motion.phase}
        there = {x: piece.travel.xreplace(turned), theta: phi + motion.phase - cycles * self._cycle}
        leverage = (-1) ** piece.stroke * link.explicit(link.leverage).xreplace(turned)
        work = piece.work.xreplace(there) + cycles * motion.work
        return Share(piece.force.xreplace(there) * leverage, work, self._kinetic)


def _arc(
    mechanics: Mechanics,
    start: sp.Expr,
    end: sp.Expr,
    shares: Sequence[Share],
    extra: Span,
    shape: Span | None,
    origin: Share,
) -> Arc:
    scale = mechanics.work / (work_of(mechanics.load) if shape else mechanics.machine.cycle)
    load, taken = (scale * shape.torque, scale * shape.work) if shape else (scale, scale * phi)
    sign = -1 if mechanics.machine.driven else 1
    every = (*shares, Share(extra.torque, extra.work, sp.S.Zero))
    return Arc(start, end, every, origin, load, taken, mechanics.work, sign)
