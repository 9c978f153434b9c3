"""A machine's energy curve as functions: one pair for each kind of cylinder, and their sums."""

from collections.abc import Callable, Sequence

import sympy as sp

from codegen.python.body import Body
from codegen.python.by_angle import CylinderByAngle
from codegen.python.crank import Crank
from codegen.python.cylinder import Cylinder, Turning
from codegen.python.laws import (
    FORCE,
    RATE,
    STROKE_WORK,
    Functions,
    Pieces,
    chosen,
    force_law,
    has_constant_forces,
    is_linear,
    work_law,
)
from codegen.python.layout import INDENT, Bracketed
from codegen.python.printing import Printer, call, where
from codegen.python.resolution import greatest, scan_cells
from derive.engine.arcs import breakpoints
from derive.engine.model import Mechanics, Motion, Span
from derive.engine.symmetry import reduced
from derive.symbols import phi, x


def define_curve(mechanics: Mechanics, functions: Functions, load_work: sp.Expr) -> Bracketed:
    """Define the functions of a `_curve.Curve`, and give the statement that makes one of them."""
    names, machine = functions.names, mechanics.machine
    lines = Body(names).returning([functions.lowered(mechanics.work)])
    functions.define(
        "_work", [], f"The work of a {machine.cycle_name}, in units of force times stroke.", lines
    )

    shaft, work = Turning(names, "phi"), _work(mechanics, functions)
    sign = -1 if machine.driven else 1
    cylinders: list[Cylinder] = [
        _PlainCylinder(mechanics, functions, motion, sign / work)
        if motion.is_plain and motion.cycle == 2 * sp.pi
        else CylinderByAngle(functions, motion, sign / work)
        for motion in mechanics.motions
    ]

    def on_shaft(of_span: Callable[[Span], sp.Expr], even: sp.Expr) -> sp.Expr:
        extra, load = (_by_span(each, of_span, functions) for each in (mechanics.extra, mechanics.load))
        return sign * (extra / work - (load / load_work if mechanics.load else even / machine.cycle))

    energy = sp.Add(
        *(each.energy(shaft) for each in cylinders), on_shaft(lambda span: span.work, shaft.angle)
    )
    _define_on_shaft(
        functions, "_energy", "The energy curve, as a share of the work and up to a constant.", energy
    )
    torque = sp.Add(*(each.torque(shaft) for each in cylinders), on_shaft(lambda span: span.torque, sp.S.One))
    _define_on_shaft(functions, "_torque", "The slope of the energy curve.", torque)

    _define_breakpoints(mechanics, functions)
    settings = [f"period={Printer()(mechanics.period)}", f"cells={scan_cells(mechanics)}"]
    rates = [each.rate(shaft) for each in cylinders]
    for spans in (mechanics.extra, mechanics.load):
        rates.append(_by_span(spans, lambda span: functions.rate(span.torque), functions))
    if (rate := greatest(rates)) != 0:
        purpose = "One over the angle in which the torque can change its character."
        _define_on_shaft(functions, "_rate", purpose, rate)
        settings.append("rate=_rate")
    return Bracketed("_CURVE = _curve.Curve(", ["_work", "_energy", "_torque", "_breakpoints", *settings])


def _define_on_shaft(functions: Functions, name: str, purpose: str, value: sp.Expr) -> None:
    shaft = Turning(functions.names, "phi")
    opening = [f"{INDENT}{shaft.sine}, {shaft.cosine} = _arrays.sin_and_cos({shaft.angle})"] * value.has(
        shaft.sine
    )
    lines = [*opening, *shaft.body.returning([value])]
    functions.define(name, [shaft.angle, functions.names["work"]], purpose, lines)


def _by_span(spans: Sequence[Span], of_span: Callable[[Span], sp.Expr], functions: Functions) -> sp.Expr:
    angle, options = functions.names["phi"], []
    for span in spans:
        start, end = functions.lowered(span.start), functions.lowered(span.end)
        inside = call("np.clip", angle, start, end) if len(spans) > 1 else angle
        options.append((end, functions.lowered(of_span(span), {phi: inside, x: inside})))
    return chosen(angle, options) if spans else sp.S.Zero


def _work(mechanics: Mechanics, functions: Functions) -> sp.Expr:
    return mechanics.work if mechanics.work.is_Rational else functions.names["work"]


def _define_breakpoints(mechanics: Mechanics, functions: Functions) -> None:
    angles = [reduced(angle, mechanics.period) for angle in breakpoints(mechanics)]
    if _first_stroke_suffices(mechanics):
        starts = [each.start for motion in mechanics.motions for each in motion.pieces if each.stroke == 0]
        starts += [span.start for span in (*mechanics.extra, *mechanics.load)]
        angles = [reduced(start, mechanics.period) for start in starts]
    safe = [with_clipped_cosines(functions.lowered(angle)) for angle in dict.fromkeys(angles) if angle != 0]
    lines = Body(functions.names).returning(safe, lambda sources: Bracketed("return [", sources, "]"))
    purpose = "The angles, apart from 0, at which a cylinder passes from one law to the next."
    functions.define("_breakpoints", [], purpose, lines, returns="list[Values]")


def with_clipped_cosines(angle: sp.Expr) -> sp.Expr:
    """Rounding may carry the cosine of a dead centre just beyond ±1."""
    limits = sp.S.NegativeOne, sp.S.One
    return angle.replace(
        sp.acos, lambda cos: sp.acos(cos if cos.is_number else call("np.clip", cos, *limits))
    )


def _first_stroke_suffices(mechanics: Mechanics) -> bool:
    in_step = all(motion.phase == 0 and motion.link.position is None for motion in mechanics.motions)
    return in_step and bool(mechanics.period <= sp.pi)


class _PlainCylinder(Cylinder[Crank]):
    """A plain two-stroke cylinder's share of the energy curve and of its slope, in few operations."""

    def __init__(self, mechanics: Mechanics, functions: Functions, motion: Motion, scale: sp.Expr) -> None:
        super().__init__(functions, motion, scale)
        self._link = motion.link
        self._is_phased = any(each.phase != 0 for each in mechanics.motions)
        self._one_stroke = _first_stroke_suffices(mechanics)
        self._one_turn = not self._is_phased and mechanics.period <= 2 * sp.pi

    def _begin(self) -> Crank:
        return Crank(self._link, self._names)

    def _has_rate(self) -> bool:
        return any(self._functions.rate(piece.force) != 0 for piece in self._motion.pieces)

    def _energy(self, crank: Crank) -> sp.Expr:
        let = crank.body.let
        laws = [work_law(self._motion, stroke) for stroke in (0, 1)]
        if self._one_stroke:
            done = self._functions.law_at(STROKE_WORK, laws[0], self._travel(crank))
        else:
            out, back = (self._functions.law_at(STROKE_WORK, law, sp.S.One) for law in laws)
            turns = sp.S.Zero if self._one_turn else let("turns", sp.floor(crank.angle / (2 * sp.pi)))
            if laws[0] == laws[1] and not is_linear(laws[0]):
                strokes = let("strokes", sp.floor(crank.angle / sp.pi))
                outward = let("outward", call("<=", strokes, 2 * call("np.floor", strokes / 2)))
                done = strokes * out + self._on_either_stroke(STROKE_WORK, laws, outward, crank)
            else:
                outward = let("outward", call("<", crank.angle - 2 * sp.pi * turns, sp.pi))
                done = turns * (out + back) + self._on_either_stroke(STROKE_WORK, laws, outward, crank, out)
        return self._scale * let("done", done) - let("kinetic", crank.kinetic(self._motion.kinetic))

    def _torque(self, crank: Crank) -> sp.Expr:
        turning = self._by_angle(FORCE, [force_law(self._motion, stroke) for stroke in (0, 1)], crank)
        slope = crank.body.let("kinetic_slope", crank.kinetic_slope(self._motion.kinetic))
        return self._scale * turning - slope

    def _rate(self, crank: Crank) -> sp.Expr:
        return self._by_angle(
            RATE, [self._functions.rate_law(self._motion, stroke) for stroke in (0, 1)], crank
        )

    def _by_angle(self, stem: str, laws: list[Pieces], crank: Crank) -> sp.Expr:
        """A quantity for each unit of travel, times the travel for each unit of angle."""
        let = crank.body.let
        if self._one_stroke:
            value, leverage = self._functions.law_at(stem, laws[0], self._travel(crank)), crank.leverage()
        else:
            outward = let("outward", call(">", crank.sine, sp.S.Zero))
            value = self._on_either_stroke(stem, laws, outward, crank)
            leverage = crank.leverage() * sp.Abs(crank.sine) / crank.sine
        return let(stem.lstrip("_"), value) * let("leverage", leverage)

    def _on_either_stroke(
        self, stem: str, laws: list[Pieces], outward: sp.Expr, crank: Crank, carried: sp.Expr = sp.S.Zero
    ) -> sp.Expr:
        """The law of the current stroke, with `carried` added on the return."""
        law_at, travel = self._functions.law_at, self._travel(crank)
        if laws[0] == laws[1] and not is_linear(laws[0]):
            along = crank.body.let("x", where(outward, travel, 1 - travel))
            return law_at(stem, laws[0], along) + where(outward, sp.S.Zero, carried)
        return where(outward, law_at(stem, laws[0], travel), carried + law_at(stem, laws[1], 1 - travel))

    def _travel(self, crank: Crank) -> sp.Expr:
        travel = crank.written(self._motion.pieces[0].travel)
        if (self._link.cos_psi != 1 or self._is_phased) and not has_constant_forces(self._motion):
            travel = call("np.clip", travel, sp.S.Zero, sp.S.One)  # a law may be undefined a rounding beyond
        return crank.body.let("travel", travel)
