"""What is stated about a machine: its forces and its linkage, and nothing that can be derived."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import sympy as sp

from derive.parameters import Parameter
from derive.steps import Notation, Step


@dataclass(frozen=True)
class Force:
    """A `law` from where the one before it ends `until` here.

    For a piston the law is in x, and in its crank's angle theta if need be, and `until` is an x. For a torque
    on the shaft both are in phi.
    """

    law: sp.Expr
    until: sp.Expr = sp.S.One
    label: str = ""


@dataclass(frozen=True)
class Travel:
    """A linkage other than the slider-crank: the piston's `position` in theta, in any unit.

    It rises once and falls once in a turn. The `dead_centres` at which the rise begins and ends are stated
    where the links give them in closed form, and else found. `inertia` is that of the links, reduced to the
    piston, and may vary with theta.
    """

    position: sp.Expr
    dead_centres: tuple[sp.Expr, sp.Expr] | None = None
    inertia: sp.Expr = sp.S.Zero


@dataclass(frozen=True)
class Cylinder:
    """A piston with its linkage. A force counts as positive along the piston's motion.

    `phase` is the angle in radians by which this crank leads phi. An inertia is mass · ρ²ω² / W, with ρ half
    the stroke. The `offset` of the stroke's line from the shaft is in cranks. A `travel` takes the place of
    rod and offset. `is_listed` tells that a file gave the forces as `strokes`.
    """

    force: tuple[Force, ...]
    return_force: tuple[Force, ...]
    phase: sp.Expr = sp.S.Zero
    rod_ratio: sp.Expr = sp.S.Zero
    piston_inertia: sp.Expr = sp.S.Zero
    rod_inertia: sp.Expr = sp.S.Zero
    offset: sp.Expr = sp.S.Zero
    travel: Travel | None = None
    later_strokes: tuple[tuple[Force, ...], ...] = ()
    is_listed: bool = field(default=False, compare=False)

    @property
    def strokes(self) -> tuple[tuple[Force, ...], ...]:
        return self.force, self.return_force, *self.later_strokes

    @property
    def keyed_strokes(self) -> Iterator[tuple[str, tuple[Force, ...]]]:
        """Each under its key in a machine file."""
        for index, forces in enumerate(self.strokes):
            is_listed = self.is_listed or self.later_strokes
            yield f"strokes[{index + 1}]" if is_listed else ("force", "return_force")[index], forces

    @property
    def is_centred(self) -> bool:
        """Whether it has a slider-crank whose stroke points at the shaft."""
        return self.travel is None and self.offset == 0


class Joint(NamedTuple):
    """In cranks from the shaft, as functions of phi. The crank pin is at (−cos φ, sin φ)."""

    name: str
    across: sp.Expr
    up: sp.Expr


class Sketch(NamedTuple):
    """`links` are rigid, and name the joints that they carry. Each of the `pistons` names its own joint, and
    a joint on the cylinder's axis towards the cover. One that `is_upright` stands with the crank at the top
    when phi is 0. `bores` widen or narrow the cylinders in the drawing, by the names of their covers."""

    joints: tuple[Joint, ...]
    links: tuple[tuple[str, ...], ...]
    pistons: tuple[tuple[str, str], ...]
    is_upright: bool = False
    bores: tuple[tuple[str, float], ...] = ()


class Change(NamedTuple):
    """A line of the p–V diagram, in swept volumes and the machine's unit of pressure, as `variable` runs."""

    name: str
    volume: sp.Expr
    pressure: sp.Expr
    variable: sp.Symbol
    start: sp.Expr
    end: sp.Expr


class Requirement(NamedTuple):
    positive: sp.Expr
    complaint: str


class Shortcut(NamedTuple):
    """What `authors` do more simply: they hold a `quantity` at the value `taken`, though it runs through all
    of `exact`. With the parameters changed as `instead` says, the machine is theirs."""

    authors: str
    quantity: str
    taken: sp.Expr
    exact: tuple[sp.Expr, ...]
    instead: tuple[tuple[sp.Symbol, sp.Expr], ...]


@dataclass(frozen=True)
class Machine:
    """Cylinders on one shaft, against a load that balances the work of a cycle.

    The stroke is the unit of length, so works and torques are in units of force times stroke.
    `premises` are the steps that lead to the force laws and the travel. `extra_torque` and the shape of the
    `load`, which is otherwise constant, run through the whole cycle. In a `driven` machine, such as a pump,
    the forces resist and the load drives. `series_order` cuts the linkage off at that power of the rod ratio.
    Title, summary and meanings may be users' text. With values `pinned`, the corners and the closed forms of
    the work need hold for those values only. The `sketch` shows a linkage that is not the slider-crank alone,
    and the `indicator` diagram a gas's changes of state, in their order.
    """

    name: str
    title: str
    summary: str
    cylinders: tuple[Cylinder, ...]
    parameters: tuple[Parameter, ...] = ()
    assumptions: tuple[str, ...] = ()
    premises: tuple[Step, ...] = ()
    notation: tuple[Notation, ...] = ()
    extra_torque: tuple[Force, ...] = ()
    load: tuple[Force, ...] = ()
    driven: bool = False
    series_order: int | None = None
    first_stroke_only: bool = False
    pinned: tuple[tuple[sp.Symbol, sp.Expr], ...] = ()
    requirements: tuple[Requirement, ...] = ()
    sketch: Sketch | None = None
    indicator: tuple[Change, ...] = ()
    indicator_units: str = "The units are the swept volume and the pressure of the atmosphere."
    shortcut: Shortcut | None = None

    @property
    def cycle(self) -> sp.Expr:
        return cycle_of(self.cylinders)

    @property
    def cycle_name(self) -> str:
        return "revolution" if self.cycle == 2 * sp.pi else "cycle"


def cycle_of(cylinders: tuple[Cylinder, ...]) -> sp.Expr:
    """The angle in which every cylinder comes back to its first stroke."""
    return sp.pi * math.lcm(*(len(each.strokes) for each in cylinders))


def torque_key(name: str, pieces: tuple[Force, ...], position: int) -> str:
    """The key of a torque's law in a machine file."""
    return name if len(pieces) == 1 else f"{name}[{position}].law"
