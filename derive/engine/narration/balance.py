"""The steady state, and the turning force of machines whose piston force is constant."""

from collections.abc import Iterator, Sequence

import sympy as sp

from derive.engine.model import Mechanics, Span
from derive.engine.narration import names
from derive.engine.narration.implicit import corner_steps
from derive.engine.narration.names import Kind, M, T, W
from derive.engine.roots import as_sine_wave
from derive.engine.symmetry import strokes_alike
from derive.factoring import factored
from derive.steps import Step
from derive.symbols import CRANK_LENGTH, phi, x
from derive.time_limit import within

_STEADY = "The steady state"
_TURNING = "The turning force"
_LONGEST_WRITTEN_OUT = 24  # operations
_SECONDS_TO_FACTOR = 2.0


def steady_state_steps(mechanics: Mechanics, kinds: Sequence[Kind], told: set[str]) -> Iterator[Step]:
    machine = mechanics.machine
    cycle, whole = machine.cycle, machine.cycle_name
    yield from corner_steps((span.end for span in (*mechanics.extra, *mechanics.load)), _STEADY, told)
    named = sp.Add(*(len(kind.numbers) * cycle / kind.motion.cycle * _own_cycle(kind) for kind in kinds))
    if mechanics.extra:
        yield from _integrated("extra_work", "Z", "the extra torque", mechanics.extra)
        named += sp.Function("Z")(cycle)
    is_short = sp.count_ops(mechanics.work) <= _LONGEST_WRITTEN_OUT
    reason = f"Add up the work of all strokes in a {whole}."
    shown = _collected(mechanics.work) if is_short else named
    yield Step("work", reason, W, shown, _STEADY, full=mechanics.work)

    role = "drive supplies" if machine.driven else "load takes"
    reason = f"The speed returns to its value after a {whole} only if the {role} just this work."
    reason += " Its mean torque is then" * bool(mechanics.load)
    yield Step("load", reason, M, W / cycle, _STEADY, full=mechanics.work / cycle)
    yield from _integrated("load_work", "L", "the shape of that torque", mechanics.load)
    if mechanics.machine.first_stroke_only:
        reason = "This method searches the first stroke only."
    elif mechanics.period == cycle:
        reason = f"No part of the {whole} repeats another, so all of it must be searched."
    else:
        reason = (
            "The same forces act on the same levers again after the angle `Phi`, so that is enough to search."
        )
    yield Step("period", reason, names.period, mechanics.period, _STEADY)


def _collected(work: sp.Expr) -> sp.Expr:
    """The works of polytropes with one exponent have most of their factors in common."""
    if all(power.exp.is_number for power in work.atoms(sp.Pow)):
        return work
    product = within(_SECONDS_TO_FACTOR, lambda: factored(sp.expand(work)))
    return work if product is None else min(work, product, key=sp.count_ops)


def _integrated(key: str, letter: str, what: str, spans: Sequence[Span]) -> Iterator[Step]:
    work = sp.Function(letter)
    for index, span in enumerate(spans, start=1):
        reason = f"Integrate {what} over the angle." if index == 1 else "Likewise on its next piece."
        before = spans[index - 2].work.xreplace({phi: span.start}) if index > 1 else sp.S.Zero
        reason += names.BY_QUADRATURE * (span.work - before).has(sp.Integral)
        if len(spans) == 1:
            yield Step(key, reason, work(phi), span.work, _STEADY)
        else:
            shown = min(span.work, work(span.start) + span.work - before, key=sp.count_ops)
            between = (span.start, phi, span.end)
            yield Step(f"{key}_{index}", reason, work(phi), shown, _STEADY, between, span.work)


def _own_cycle(kind: Kind) -> sp.Expr:
    strokes = 2 if strokes_alike(kind.cylinder) else 1
    return strokes * kind.end_of(len(kind.distinct_pieces))


def turning_force_steps(mechanics: Mechanics) -> Iterator[Step]:
    forces = [piece.force for motion in mechanics.motions for piece in motion.pieces]
    if mechanics.arcs is None or any(force.has(x) for force in forces) or mechanics.extra:
        return
    if not all(motion.is_plain for motion in mechanics.motions):
        return
    waves = []
    for arc in mechanics.arcs:
        waves.append(as_sine_wave(arc.turning / CRANK_LENGTH))
        if not (mechanics.is_one_crank or waves[-1]):
            return
    heights = []
    for index, (arc, wave) in enumerate(zip(mechanics.arcs, waves, strict=True), start=1):
        force = sp.factor_terms(arc.turning / CRANK_LENGTH) if wave is None else wave.expression
        reason = (
            "Multiply each piston force by its lever, add, and divide by the crank, which is half a stroke."
        )
        yield Step(
            f"turning_force_{index}",
            reason if index == 1 else "Likewise on the next arc.",
            T(phi),
            force,
            _TURNING,
            between=(arc.start, phi, arc.end),
        )
        if wave and arc.start.is_number and arc.end.is_number:
            crests = (sp.pi * (turn + sp.S.Half) - wave.shift for turn in range(-1, int(arc.end / sp.pi) + 3))
            angles = [arc.start, arc.end, *(crest for crest in crests if arc.start < crest < arc.end)]
            heights += [force.subs(phi, angle) for angle in angles]
    exact = (
        all(waves) and not mechanics.machine.parameters and all(arc.end.is_number for arc in mechanics.arcs)
    )
    if exact:
        reason = "Compare the ends of each arc with the crests of its sine wave. The least value is"
        yield Step("least_force", reason, names.least, sp.Min(*heights), _TURNING)
        yield Step("greatest_force", "The greatest is", names.greatest, sp.Max(*heights), _TURNING)
    mean = mechanics.work / (mechanics.machine.cycle * CRANK_LENGTH)
    yield Step("mean_force", "The mean is the work over the crank pin's path.", names.mean, mean, _TURNING)
