"""Where the joints of a design are as its shaft turns. All come from the linkage that gives the travel."""

from dataclasses import dataclass, replace

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from derive.engine.linkage import linkage_of
from derive.engine.model import Motion
from derive.errors import InputError
from derive.machines.common import CRANK_PIN, SHAFT
from derive.machines.model import Cylinder, Joint, Sketch
from derive.numerics.evaluation import number
from derive.numerics.floats import array_function
from derive.parameters import Values
from derive.solving.design import Design
from derive.symbols import phi, theta

Track = NDArray[np.complex128]  # a point of the plane, in cranks from the shaft, at each angle

_FARTHEST = 24  # cranks; a longer linkage would shrink the crank to a dot
_PISTON_ROD = 3
_CRANK = ("shaft", "crank pin")


@dataclass(frozen=True)
class Assembly:
    """A sketch in motion. Unless `is_linked`, nothing is shown between crank and piston."""

    joints: dict[str, Track]
    links: tuple[tuple[str, ...], ...]
    pistons: tuple[tuple[str, str], ...]
    is_linked: bool
    is_double_acting: bool = False
    bores: tuple[tuple[str, float], ...] = ()

    def slot_for(self, piston: str, cover: str) -> str | None:
        """The joint whose motion along the cylinder a piston copies, if no link carries that piston."""
        if not self.is_linked or any(piston in link for link in self.links):
            return None
        axis = self.axis(piston, cover)
        pins = (name for link in self.links for name in link)
        gaps = ((name, ((self.joints[name] - self.joints[piston]) / axis).real) for name in pins)
        return next((name for name, gap in gaps if np.ptp(gap) < 1e-9), None)

    def axis(self, piston: str, cover: str) -> Track:
        """Of length 1, pointing away from the cover."""
        line = self.joints[piston] - self.joints[cover]
        return line / abs(line)


def assemblies(design: Design, angles: NDArray, most: int) -> list[Assembly]:
    """The machine's own sketch, or else one for each of the first cylinders."""
    machine = design.mechanics.machine
    if machine.sketch and (whole := _placed(machine.sketch, design.values, angles)):
        return [_acting(whole, machine.cylinders[0])]
    found = []
    for cylinder, motion in zip(machine.cylinders[:most], design.mechanics.motions, strict=False):
        own = angles + float(number(motion.phase, {}, 17))
        linked = None if cylinder.travel else _placed(_slider_crank(cylinder), {}, own)
        found.append(_acting(linked or _unlinked(motion, own), cylinder))
    return found


def _acting(assembly: Assembly, cylinder: Cylinder) -> Assembly:
    return replace(assembly, is_double_acting=len(set(cylinder.strokes)) == 1)


def _slider_crank(cylinder: Cylinder) -> Sketch:
    link = linkage_of(cylinder)
    position = 2 * link.travel - 1 if link.position is None else link.position
    position = link.explicit(position).xreplace({theta: phi})
    if cylinder.rod_ratio == 0:
        joints = Joint("piston", position - 4, sp.S.Zero), Joint("cover", sp.Integer(-6), sp.S.Zero)
        return Sketch((SHAFT, CRANK_PIN, *joints), (_CRANK,), (("piston", "cover"),))
    rod = 1 / cylinder.rod_ratio
    crosshead = Joint("crosshead", position - rod, cylinder.offset)
    piston = Joint("piston", crosshead.across - _PISTON_ROD, crosshead.up)
    cover = Joint("cover", -rod - _PISTON_ROD - 2, crosshead.up)
    links = (_CRANK, ("crank pin", "crosshead"), ("crosshead", "piston"))
    return Sketch((SHAFT, CRANK_PIN, crosshead, piston, cover), links, (("piston", "cover"),))


def _unlinked(motion: Motion, angles: NDArray) -> Assembly:
    """The stroke is drawn two cranks long, since a travel comes in any unit."""
    travel = array_function(motion.link.explicit(motion.link.travel), theta)(angles)
    joints = {each.name: _track(each, {}, angles) for each in (SHAFT, CRANK_PIN)}
    joints["cover"] = joints["shaft"] - 8
    joints["piston"] = np.asarray(2 * travel - 7, dtype=complex)
    return Assembly(joints, (_CRANK,), (("piston", "cover"),), is_linked=False)


def _placed(sketch: Sketch, values: Values, angles: NDArray) -> Assembly | None:
    """None if a link is endless, or too long to draw."""
    turn = -1j if sketch.is_upright else 1
    try:
        with np.errstate(invalid="ignore"):
            joints = {each.name: turn * _track(each, values, angles) for each in sketch.joints}
    except InputError:
        return None
    fits = all((abs(track) <= _FARTHEST).all() for track in joints.values())
    return (
        Assembly(joints, sketch.links, sketch.pistons, is_linked=True, bores=sketch.bores) if fits else None
    )


def _track(joint: Joint, values: Values, angles: NDArray) -> Track:
    across, up = (array_function(each, phi, values)(angles) for each in (joint.across, joint.up))
    return across + 1j * up
