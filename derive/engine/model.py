"""What the engine derives from a machine."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import sympy as sp

from derive.engine.corners import corners_in
from derive.engine.linkage import Linkage
from derive.machines.model import Machine
from derive.notebook import as_latex, as_markdown
from derive.numerics.slopes import slope_of
from derive.steps import Notation, Step, find_step
from derive.symbols import phi, theta, x


@dataclass(frozen=True)
class Law:
    """A force in x or a torque in an angle, on its own stretch. `work` is its integral from `start`."""

    expression: sp.Expr
    variable: sp.Symbol
    start: sp.Expr
    end: sp.Expr
    work: sp.Expr


@dataclass(frozen=True)
class Span:
    """A stretch of phi on which a `torque` on the shaft has one law. `work` counts from phi = 0."""

    start: sp.Expr
    end: sp.Expr
    torque: sp.Expr
    work: sp.Expr


def work_of(spans: tuple[Span, ...]) -> sp.Expr:
    return spans[-1].work.xreplace({phi: spans[-1].end}) if spans else sp.S.Zero


@dataclass(frozen=True)
class Piece:
    """A stretch of one cylinder's cycle, from theta = `start` to `end`, on which its force is smooth.

    `force` and `work` are in x, or in theta too; `work` counts from the start of the first stroke and holds
    an `Integral` where there is no closed form. `travel` is x in terms of theta. A piece may be empty for
    some parameter values.
    """

    start: sp.Expr
    end: sp.Expr
    stroke: int
    x_start: sp.Expr
    x_end: sp.Expr
    force: sp.Expr
    work: sp.Expr
    travel: sp.Expr
    label: str

    @property
    def work_at_end(self) -> sp.Expr:
        return self.work.xreplace({x: self.x_end, theta: self.end})


@dataclass(frozen=True)
class Motion:
    """One cylinder through all its strokes, where theta = phi + `phase`.

    `kinetic` is the energy of its moving parts at mean speed as a share of W, in theta.
    """

    phase: sp.Expr
    pieces: tuple[Piece, ...]
    kinetic: sp.Expr
    work: sp.Expr
    link: Linkage

    @property
    def cycle(self) -> sp.Expr:
        return sp.pi * (self.pieces[-1].stroke + 1)

    @property
    def is_plain(self) -> bool:
        """Whether it is a centred slider-crank whose forces depend on the travel alone."""
        return self.link.position is None and not any(piece.force.has(theta) for piece in self.pieces)


class Share(NamedTuple):
    """What one cylinder, or the extra torque, adds to an arc, in phi. `kinetic` is a share of W."""

    turning: sp.Expr
    work: sp.Expr
    kinetic: sp.Expr


@dataclass(frozen=True)
class Arc:
    """A stretch of phi on which the whole machine is smooth. All expressions are in phi.

    `load` is the torque that balances the `work` W, and `taken` its integral. `origin` is the sum of the
    `shares` at phi = 0, and `sign` is -1 for a driven machine. The sums are written out only when asked for,
    as many cylinders have many arcs, and most of these are never searched.
    """

    start: sp.Expr
    end: sp.Expr
    shares: tuple[Share, ...]
    origin: Share
    load: sp.Expr
    taken: sp.Expr
    work: sp.Expr
    sign: int

    @cached_property
    def turning(self) -> sp.Expr:
        """The torque of the piston forces and the extra torque."""
        return sp.Add(*(share.turning for share in self.shares))

    @cached_property
    def _moving(self) -> sp.Expr:
        return sp.Add(*(share.kinetic for share in self.shares))

    @property
    def kinetic(self) -> sp.Expr:
        """The reciprocating parts' energy, of which E holds the change."""
        return self.work * self._moving

    @cached_property
    def energy(self) -> sp.Expr:
        """E, which is zero at phi = 0."""
        surplus = sp.Add(*(share.work for share in self.shares), -self.origin.work, -self.taken)
        return self.sign * surplus - self.work * (self._moving - self.origin.kinetic)

    @cached_property
    def torque(self) -> sp.Expr:
        """The slope of E."""
        return self.sign * (self.turning - self.load) - self.work * slope_of(self._moving, phi)


@dataclass(frozen=True)
class Mechanics:
    """The energy equation of a machine, in its parameters.

    With sign = -1 for a driven machine and 1 otherwise, and W = `work`,

        E = sign · (cylinders' work + `extra` work − W · share) − W · Σ kinetic + constant,

    where the share is that of its work in a cycle which the `load` has taken; phi / cycle if it has no shape.
    E repeats after `period` whatever the parameters. `arcs` cover one period, or are None when the order
    of the breakpoints depends on the parameters. A machine that `uses_quadrature` but not always has
    closed forms that fail at some allowed value, as that of the integral of x⁻ⁿ does at n = 1. `laws` holds
    each distinct law under its first key in a machine file.
    """

    machine: Machine
    motions: tuple[Motion, ...]
    extra: tuple[Span, ...]
    load: tuple[Span, ...]
    work: sp.Expr
    period: sp.Expr
    arcs: tuple[Arc, ...] | None
    always_needs_quadrature: bool
    laws: tuple[tuple[str, Law], ...]

    @property
    def is_one_crank(self) -> bool:
        """Whether there is one cylinder, whose own angle is phi."""
        return len(self.motions) == 1 and self.motions[0].phase == 0

    @property
    def has_an_arc_a_piece(self) -> bool:
        """Whether the arcs are the pieces of one plain cylinder, against a constant load."""
        return self.is_one_crank and self.motions[0].is_plain and len(self.extra) <= 1 and not self.load

    @property
    def has_corners(self) -> bool:
        """Whether a law keeps an abs, min or max, because parameters move its corners."""
        return any(corners_in(law.expression) for _, law in self.laws)

    @property
    def uses_quadrature(self) -> bool:
        return any(law.work.has(sp.Integral) for _, law in self.laws)


@dataclass(frozen=True)
class Derivation:
    """A machine taken from its forces to its flywheel formula."""

    mechanics: Mechanics
    steps: tuple[Step, ...]
    notation: tuple[Notation, ...]

    @property
    def machine(self) -> Machine:
        return self.mechanics.machine

    def step(self, key: str) -> Step:
        return find_step(self.steps, key)

    @property
    def has_constant_force(self) -> bool:
        """Whether the steps derive the turning force, as they do where the piston force is constant."""
        return any(step.key == "mean_force" for step in self.steps)

    def __repr__(self) -> str:
        return f"<Derivation of {self.machine.name} in {len(self.steps)} steps>"

    def _repr_markdown_(self) -> str:
        return as_markdown(self.machine.title, self.steps)

    def _repr_latex_(self) -> str:
        return as_latex(self.steps)
