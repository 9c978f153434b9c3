"""From a machine's forces and linkage to its energy equation."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import sympy as sp

from derive.engine.arcs import arcs_of
from derive.engine.corners import Corners
from derive.engine.integration import Integrator, holds
from derive.engine.linkage import crank_angle, linkage_of
from derive.engine.model import Mechanics, Motion, Piece, Span, work_of
from derive.engine.symmetry import period_of
from derive.machines.model import Cylinder, Force, Machine, torque_key
from derive.parameters import Values
from derive.symbols import phi, theta, x


@lru_cache(maxsize=64)
def mechanics_of(machine: Machine, by_quadrature: bool = False) -> Mechanics:
    integrator = Integrator(machine.parameters, dict(machine.pinned), by_quadrature)
    corners = Corners(dict(machine.pinned))
    kinds: dict[Cylinder, Motion] = {}
    motions, work = [], sp.S.Zero
    for index, cylinder in enumerate(machine.cylinders, start=1):
        kind = replace(cylinder, phase=sp.S.Zero)
        if kind not in kinds:
            kinds[kind] = _motion(f"cylinders[{index}]", kind, machine.series_order, integrator, corners)
        motions.append(replace(kinds[kind], phase=cylinder.phase))
        work += machine.cycle / motions[-1].cycle * motions[-1].work
    extra, load = (
        tuple(_spans(name, getattr(machine, name), integrator, corners)) for name in ("extra_torque", "load")
    )
    work += work_of(extra)
    laws = tuple((key, law) for law, key in integrator.keys.items())
    mechanics = Mechanics(
        machine, tuple(motions), extra, load, work, period_of(machine), None, integrator.gave_up, laws
    )
    return replace(mechanics, arcs=arcs_of(mechanics))


def mechanics_for(machine: Machine, values: Values) -> Mechanics:
    """The general mechanics, unless these values place its corners, spoil a closed form or allow one."""
    general = mechanics_of(machine)
    is_sound = not values or (not general.has_corners and all(holds(law, values) for _, law in general.laws))
    if is_sound and (not values or not general.uses_quadrature or general.always_needs_quadrature):
        return general
    proviso = "The work is integrated for the values given here, not for all allowed values."
    pinned = replace(machine, pinned=tuple(values.items()), assumptions=(*machine.assumptions, proviso))
    special = mechanics_of(pinned)
    return general if is_sound and special.uses_quadrature else special


def _motion(
    place: str, cylinder: Cylinder, series_order: int | None, integrator: Integrator, corners: Corners
) -> Motion:
    link = linkage_of(cylinder, series_order)
    outward = link.explicit(link.travel)
    pieces: list[Piece] = []

    def angle(stroke: int, travelled: sp.Expr) -> sp.Expr:
        return crank_angle(link, cylinder.rod_ratio, stroke, travelled, f"theta_p{len(pieces) + 1}")

    done = sp.S.Zero
    for stroke, (name, forces) in enumerate(cylinder.keyed_strokes):
        travel, leverage = (
            1 - outward if stroke % 2 else outward,
            (-1) ** stroke * link.explicit(link.leverage),
        )
        x_start, start = sp.S.Zero, angle(stroke, sp.S.Zero)
        for position, force in enumerate(forces, start=1):
            key = f"{place}.{name}[{position}].law"
            by_angle, last = force.law.has(theta), angle(stroke, force.until)
            stretch = (theta, start, last, travel) if by_angle else (x, x_start, force.until, x)
            for part, (law, until) in enumerate(corners.pieces(key, force.law, *stretch)):
                if by_angle:
                    end, x_end = until, force.until if until == last else travel.xreplace({theta: until})
                else:
                    end, x_end = angle(stroke, until), until
                if law.has(theta):  # the branch of a min or max may have lost it
                    gain = integrator.integral(key, law.xreplace({x: travel}) * leverage, theta, start, end)
                else:
                    gain = integrator.integral(key, law, x, x_start, x_end)
                label = "" if part else force.label
                pieces.append(
                    Piece(start, end, stroke, x_start, x_end, law, _tidied(done + gain), travel, label)
                )
                done, x_start, start = _tidied(pieces[-1].work_at_end), x_end, end
    at_piston = cylinder.piston_inertia + (cylinder.travel.inertia if cylinder.travel else 0)
    kinetic = at_piston * link.piston_speed / 2 + cylinder.rod_inertia * link.rod_speed / 2
    return Motion(cylinder.phase, tuple(pieces), link.explicit(kinetic), done, link)


def _spans(name: str, torque: tuple[Force, ...], integrator: Integrator, corners: Corners) -> Iterator[Span]:
    start, done = sp.S.Zero, sp.S.Zero
    for position, piece in enumerate(torque, start=1):
        key = torque_key(name, torque, position)
        for law, end in corners.pieces(key, piece.law, phi, start, piece.until):
            work = done + integrator.integral(key, law, phi, start, end)
            yield Span(start, end, law, work)
            start, done = end, work.xreplace({phi: end})


def _tidied(work: sp.Expr) -> sp.Expr:
    """Multiply out the plain products where that lets terms cancel."""
    plain = sp.Add(
        *(term for term in sp.Add.make_args(work) if not term.has(sp.Pow, sp.Function, sp.Integral))
    )
    return work - plain + min(plain, sp.expand_mul(plain), key=sp.count_ops)
