"""Refine a crest or trough that five heights on a grid show, in about two evaluations of the torque."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, Indices, Mask
from ._curve import Block, in_period

_MOST_STEPS = 8
_LAST_STEP = 5e-11  # small enough by itself, since a corner of the torque would spoil any extrapolation
_LAST_TWO_STEPS = 2e-11  # their product, to which the error is proportional where there is no corner


class Crests(NamedTuple):
    """Each lies beside a `node` of the given `height`. The quartic through that and four more heights turns
    `shift` cells from the node, at its `summit`, with the second difference `bend`."""

    lane: Indices
    node: Indices
    is_smooth: Mask
    height: NDArray
    shift: NDArray
    summit: NDArray
    bend: NDArray


def turning_point(heights: NDArray) -> tuple[NDArray, NDArray, NDArray]:
    """The shift, summit and bend from five rows of heights."""
    inner, outer = heights[3] - heights[1], heights[4] - heights[0]
    above = heights - heights[2]
    near, far = above[3] + above[1], above[4] + above[0]
    c, d = (outer - 2 * inner) / 12, (far - 4 * near) / 24
    a, b = 0.5 * inner - c, 0.5 * near - d
    shift = a / (1.5 * a * c / b - 2 * b)
    bend = 2 * b + shift * (6 * c + 12 * d * shift)
    shift -= (a + shift * (2 * b + shift * (3 * c + 4 * d * shift))) / bend
    return shift, heights[2] + shift * (a + shift * (b + shift * (c + shift * d))), bend


def refined(block: Block, width: float, crests: Crests) -> Floats:
    """The angles, by Newton's step and the secant method; NaN unless these come to rest beside the node."""
    lane, is_smooth, period = crests.lane, crests.is_smooth, block.curve.period
    angle, curvature = (crests.node + crests.shift) * width, crests.bend.astype(float) / width**2
    roots, active = np.empty(lane.size), np.arange(lane.size)
    torque = block.torque(in_period(angle, period), lane)
    step = torque / curvature
    for _ in range(_MOST_STEPS):
        angle -= step
        earlier, torque = torque, block.torque(in_period(angle, period), lane)
        slope = (earlier - torque) / step
        # A slope far from the grid's comes of rounding, or of a jump.
        ratio = slope / curvature
        is_sound = (ratio > 0.2) & (ratio < 4)
        earlier, step = step, torque / np.where(is_sound, slope, curvature)
        roots[active] = angle - step
        is_near = is_smooth & is_sound & (np.abs(step * earlier) < _LAST_TWO_STEPS)
        going = np.flatnonzero(~(is_near | (np.abs(step) < _LAST_STEP)))
        active, lane, is_smooth = active.take(going), lane.take(going), is_smooth.take(going)
        angle, torque, step, curvature = (each.take(going) for each in (angle, torque, step, curvature))
        if not going.size:
            break
    roots[active] = np.nan
    return np.where(np.abs(roots - crests.node * width) < width, in_period(roots, period), np.nan)
