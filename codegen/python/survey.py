"""Whether a machine's extremes can be found from one grid for all designs, and what it must resolve."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import sympy as sp

from codegen.python.body import Body
from codegen.python.curve import with_clipped_cosines
from codegen.python.laws import Functions
from codegen.python.layout import Bracketed
from codegen.python.printing import call
from codegen.python.resolution import plain_volumes, survey_cells
from derive.engine.model import Mechanics, Piece
from derive.numerics.slopes import slope_of
from derive.symbols import x


def define_survey(mechanics: Mechanics, functions: Functions) -> Bracketed | None:
    """The statement that makes a `_survey.Survey`, unless heights would be dear or could hide a spike."""
    jumping = sum(_jumps(motion.pieces) for motion in mechanics.motions)
    jumping += bool(mechanics.extra) + bool(mechanics.load)  # these may jump where the cycle starts
    if mechanics.uses_quadrature or jumping > 1 or not mechanics.machine.parameters:
        return None
    settings = ["_CURVE", f"cells={survey_cells(mechanics)}", *["jumps=True"] * jumping]
    settings += ["corners=True"] * mechanics.has_corners
    spans = [with_clipped_cosines(functions.lowered(span)) for span in dict.fromkeys(_spans(mechanics))]
    if 0 in spans:  # a law with an infinite slope at an end
        return None
    if spans := [span for span in spans if not (span.is_number and span > 1)]:
        lines = Body(functions.names).returning(spans, lambda sources: Bracketed("return [", sources, "]"))
        purpose = "The angle that each piece of a law takes, and that from its ends to any pole beyond them."
        functions.define("_spans", [], purpose, lines, returns="list[Values]")
        settings.append("spans=_spans")
    return Bracketed("_SURVEY = _survey.Survey(", settings)


def _jumps(pieces: Sequence[Piece]) -> bool:
    """Between strokes the force has no leverage, so the torque is continuous there."""
    return any(
        first.stroke == second.stroke and sp.expand((first.force - second.force).subs(x, first.x_end)) != 0
        for first, second in pairwise(pieces)
    )


def _spans(mechanics: Mechanics) -> Iterator[sp.Expr]:
    yield from (piece.end - piece.start for motion in mechanics.motions for piece in motion.pieces)
    yield from (span.end - span.start for span in (*mechanics.extra, *mechanics.load))
    for _, law in mechanics.laws:
        for volume in plain_volumes(law, mechanics.machine.parameters):
            pole = sp.factor(-volume.subs(law.variable, 0) / slope_of(volume, law.variable))
            for end in (law.start, law.end):
                yield _angle_between(pole, end) if law.variable == x else _magnitude(pole - end)


def _angle_between(pole: sp.Expr, end: sp.Expr) -> sp.Expr:
    """Roughly: a piston moves by √(x(1 − x)) a radian, so a short way near a dead centre takes long."""
    middle, distance = (pole + end) / 2, _magnitude(pole - end)
    if distance == 0:
        return distance
    return distance / sp.sqrt(_magnitude(middle * (1 - middle)) + distance / 2)


def _magnitude(value: sp.Expr) -> sp.Expr:
    return abs(value) if value.is_number else call("np.abs", value)
