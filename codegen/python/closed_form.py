"""The solver of a machine without parameters whose extreme angles all have closed forms."""

from codegen.python.body import Body
from codegen.python.layout import Bracketed, function
from codegen.python.module import Solver
from codegen.python.names import Names
from derive.engine.model import Mechanics
from derive.engine.roots import closed_extremes, closed_roots
from derive.symbols import phi


def closed_form_solver(mechanics: Mechanics) -> Solver | None:
    arcs = mechanics.arcs or ()
    if (
        not arcs
        or mechanics.machine.parameters
        or mechanics.uses_quadrature
        or any(closed_roots(arc) is None for arc in arcs)
    ):
        return None
    body = Body(Names(()))
    angles, levels = [], []
    names = (("phi_min", "lowest"), ("phi_max", "highest"))
    for (angle_name, level_name), (angle, energy) in zip(names, closed_extremes(arcs), strict=True):
        angles.append(body.let(angle_name, angle))
        levels.append(body.let(level_name, energy.xreplace({phi: angles[-1]})))
    coefficient = body.let("coefficient", (levels[1] - levels[0]) * (1 / body.let("work", mechanics.work)))
    lines = body.returning([coefficient, *angles], lambda sources: Bracketed("return [", sources, "]"))
    kernel = function(
        "_kernel", [], "Outputs", "The energy curve at its lowest and its highest point.", lines
    )
    return Solver("The extreme angles have closed forms.", [kernel])
