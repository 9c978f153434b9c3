"""The letters and headings that the chapters share."""

import re
from dataclasses import dataclass, replace

import sympy as sp

from derive.engine.linkage import Linkage, sigma
from derive.engine.model import Arc, Mechanics, Motion, Piece
from derive.engine.symmetry import strokes_alike
from derive.machines.model import Cylinder
from derive.steps import Notation
from derive.symbols import phi, psi, theta, theta_i, x, xi

W, M, J, G, K, N, R, C = sp.symbols("W M J G K N R C", positive=True)
kappa, delta, omega, g, n, i = sp.symbols("kappa delta omega g n i", positive=True)
omega_0, omega_min, omega_max, omega_m = sp.symbols("omega_0 omega_min omega_max omega_m", positive=True)
phi_min, phi_max, x_min, x_max = sp.symbols("phi_min phi_max x_min x_max", real=True)
swing, period, speed, piston_speed = sp.symbols("E_s Phi u u_0", positive=True)
rod_speed = sp.Symbol("u_m", positive=True)
least, mean, greatest = sp.symbols("T_min T_mean T_max", real=True)
E, T = sp.Function("E"), sp.Function("T")

ENERGY, EXTREMES, SWING = "The energy equation", "The extremes", "The energy swing"
BY_QUADRATURE = " This integral is left to quadrature."
STATIONARY = "The speed is least or greatest where the energy stops changing"

NOTATION = (
    Notation(phi, "crank angle, from the dead centre farthest from the shaft"),
    Notation(theta, "angle of one crank: φ plus the angle by which it leads"),
    Notation(x, "share of the current stroke travelled"),
    Notation(xi, "variable of integration"),
    Notation(psi, "angle between the rod and the stroke"),
    Notation(sigma, "share of the rod's length, from the crosshead"),
    Notation(speed, "speed of a point of the rod, over that of the crank pin"),
    Notation(sp.Function("F")(x), "piston force"),
    Notation(sp.Function("s")(phi), "distance of the piston from the far dead centre, in strokes"),
    Notation(sp.Function("k")(phi), "kinetic energy of piston and rod, as a share of `W`"),
    Notation(sp.Function("A")(x), "work of a piston since its revolution began, in force times stroke"),
    Notation(sp.Function("U")(theta), "work of a piston, as a function of its crank's angle"),
    Notation(sp.Function("Z")(phi), "work of the extra torque"),
    Notation(W, "work of one revolution"),
    Notation(M, "constant torque that balances this work"),
    Notation(period, "angle after which the energy repeats"),
    Notation(T(phi), "turning force at the crank pin"),
    Notation(E(phi), "energy that the wheel has gained since φ = 0"),
    Notation(phi_min, "angle of the least energy and speed"),
    Notation(phi_max, "angle of the greatest energy and speed"),
    Notation(x_min, "the piston's travel at the least speed"),
    Notation(x_max, "the piston's travel at the greatest speed"),
    Notation(swing, "energy swing: greatest less least energy"),
    Notation(kappa, "coefficient: the energy swing as a share of `W`"),
    Notation(omega, "angular speed of the shaft; its subscripts mark φ = 0, the extremes and their mean"),
    Notation(delta, "fluctuation: greatest less least speed, over their mean"),
    Notation(J, "moment of inertia of the wheel"),
    Notation(G, "weight of the rim, in kilograms"),
    Notation(R, "radius of the rim, in metres"),
    Notation(C, "mean speed of the rim, in metres a second"),
    Notation(N, "power, in metric horsepower"),
    Notation(n, "revolutions a minute"),
    Notation(i, "degree of uniformity, the reciprocal of the fluctuation"),
    Notation(g, "acceleration of gravity"),
    Notation(K, "Redtenbacher's constant"),
)
LETTERS_IN_USE = frozenset(row.symbol.name for row in NOTATION) | {
    symbol.name
    for symbol in (omega_0, omega_min, omega_max, omega_m, least, mean, greatest, piston_speed, rod_speed)
}
# These letters stay free for parameters, since functions and indexed letters are told from them.
FURTHER_NOTATION = (
    Notation(theta_i, "variable of integration, for an angle"),
    Notation(sp.Function("z")(phi), "position of the piston, in any unit"),
    Notation(sp.Function("L")(phi), "work of the load's shape, before it is scaled"),
)
NAMED_ANGLE = re.compile(r"(phi|theta)_([a-z]{1,2}\d*|\d+[ab])")  # as breakpoints and roots are called


@dataclass(frozen=True)
class Kind:
    """Cylinders that differ only in phase, and are therefore derived once.

    `tag` is the letter that marks this kind's functions when the machine has several kinds.
    """

    cylinder: Cylinder
    motion: Motion
    numbers: tuple[int, ...]
    tag: str
    angle: sp.Symbol
    link: Linkage

    @property
    def has_masses(self) -> bool:
        return self.motion.kinetic != 0

    @property
    def distinct_pieces(self) -> tuple[Piece, ...]:
        """The return stroke's pieces are left out where they repeat the first stroke's forces."""
        pieces = self.motion.pieces
        return pieces[: len(pieces) // 2] if strokes_alike(self.cylinder) else pieces

    @property
    def changes(self) -> list[tuple[sp.Symbol, Piece]]:
        """The pieces that begin inside a stroke, each with a name for the angle at which it does."""
        is_mirrored = self.cylinder.rod_ratio == 0 and self.cylinder.is_centred
        pieces = self.distinct_pieces if is_mirrored else self.motion.pieces
        later = [piece for piece in pieces if piece.x_start != 0]
        stem = f"{self.angle}_{self.tag or 'c'}"
        return [
            (sp.Symbol(f"{stem}{index if len(later) > 1 else ''}", real=True), piece)
            for index, piece in enumerate(later, start=1)
        ]

    def end_of(self, index: int) -> sp.Expr:
        """The work at the end of one of the distinct pieces, by name."""
        piece = self.distinct_pieces[index - 1]
        return self.function("A", index)(piece.end if piece.force.has(theta) else piece.x_end)

    def span(self, arc: Arc) -> tuple[sp.Expr, sp.Symbol, sp.Expr]:
        named = {piece.start: name for name, piece in self.changes} if self.angle == phi else {}
        return named.get(arc.start, arc.start), phi, named.get(arc.end, arc.end)

    def function(self, letter: str, index: int | None = None) -> sp.FunctionClass:
        subscript = self.tag + ("" if index is None or len(self.distinct_pieces) == 1 else str(index))
        return sp.Function(f"{letter}_{subscript}" if subscript else letter)

    def key(self, stem: str, index: int | None = None) -> str:
        return "_".join(str(part) for part in (stem, self.tag, index) if part)

    def section(self, title: str) -> str:
        if not self.tag:
            return title
        plural = "s" if len(self.numbers) > 1 else ""
        return f"Cylinder{plural} {', '.join(map(str, self.numbers))}"

    def in_own_angle(self, expression: sp.Expr) -> sp.Expr:
        return expression.xreplace({theta: self.angle})


def kinds_of(mechanics: Mechanics) -> tuple[Kind, ...]:
    machine = mechanics.machine
    groups: dict[Cylinder, list[int]] = {}
    for number, cylinder in enumerate(machine.cylinders, start=1):
        groups.setdefault(replace(cylinder, phase=sp.S.Zero), []).append(number)
    return tuple(
        Kind(
            cylinder,
            mechanics.motions[numbers[0] - 1],
            tuple(numbers),
            tag=_letters(position) if len(groups) > 1 else "",
            angle=phi if mechanics.is_one_crank else theta,
            link=mechanics.motions[numbers[0] - 1].link,
        )
        for position, (cylinder, numbers) in enumerate(groups.items())
    )


def _letters(position: int) -> str:
    repeats, letter = divmod(position, 26)
    return chr(ord("a") + letter) * (repeats + 1)


def total(*terms: sp.Expr) -> sp.Expr:
    """A sum shown in the order written, without its zero terms."""
    kept = [part for term in terms for part in sp.Add.make_args(term) if part != 0]
    return sp.Add(*kept, evaluate=False)
