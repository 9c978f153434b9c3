"""Energy, extremes and swing of a machine without parameters whose every root has a closed form."""

from collections.abc import Iterator, Sequence

import sympy as sp

from derive.engine.model import Arc, Mechanics
from derive.engine.narration.names import (
    ENERGY,
    EXTREMES,
    STATIONARY,
    SWING,
    E,
    Kind,
    kappa,
    phi_max,
    phi_min,
    swing,
)
from derive.engine.roots import as_sine_wave, closed_extremes, closed_roots
from derive.steps import Step
from derive.symbols import phi

_MOST_ARCS_WRITTEN_OUT = 4


def has_closed_solution(mechanics: Mechanics) -> bool:
    arcs = mechanics.arcs
    return (
        arcs is not None
        and len(arcs) <= _MOST_ARCS_WRITTEN_OUT
        and not (mechanics.machine.parameters or mechanics.load)
        and all(closed_roots(arc) is not None for arc in arcs)
    )


def energy_step(index: int, kind: Kind, arc: Arc, reason: str, shown: sp.Expr) -> Step:
    reason = reason if index == 1 else "Likewise on the next arc."
    return Step(f"energy_{index}", reason, E(phi), shown, ENERGY, kind.span(arc), full=arc.energy)


def closed_form_steps(mechanics: Mechanics, kind: Kind, arcs: Sequence[Arc]) -> Iterator[Step]:
    for index, arc in enumerate(arcs, start=1):
        yield energy_step(
            index, kind, arc, "Put in the travel, the work and the constant torque.", arc.energy
        )
    for index, arc in enumerate(arcs, start=1):
        wave = as_sine_wave(arc.torque)
        if wave and wave.amplitude != 0:
            yield Step(
                f"condition_{index}",
                f"{STATIONARY}. Differentiate, and gather the terms into one sine."
                if index == 1
                else "Do the same on the next arc.",
                sp.sin(phi + wave.shift, evaluate=False),
                -wave.offset / wave.amplitude,
                EXTREMES,
                between=kind.span(arc),
            )
    yield from _closed_swing(mechanics, arcs)


def _closed_swing(mechanics: Mechanics, arcs: Sequence[Arc]) -> Iterator[Step]:
    (low, low_energy), (high, high_energy) = closed_extremes(arcs)
    reason = "Compare the energy at every root and at the end of every arc. It is lowest at"
    yield Step("phi_min", reason, phi_min, low, EXTREMES)
    mirrored = not (low / sp.pi).is_Rational and ((low + high) / sp.pi).is_Rational
    shown = low + high - phi_min if mirrored else high
    reason = "It is highest at the mirror image of that root," if mirrored else "It is highest at"
    yield Step("phi_max", reason, phi_max, shown, EXTREMES, full=high)

    difference = high_energy.subs(phi, shown if mirrored else phi_max) - low_energy.subs(phi, phi_min)
    for key, reason, name, unit in (
        ("swing", "Subtract the lowest energy from the highest.", swing, 1),
        ("coefficient", f"Divide by the work of a {mechanics.machine.cycle_name}.", kappa, mechanics.work),
    ):
        short = sp.expand(sp.expand_trig(difference / unit))
        full = sp.expand(sp.expand_trig(short.subs({phi_min: low, phi_max: high})))
        yield Step(key, reason, name, short, SWING, full=full)
