"""The angles that a piston's travel gives in no closed form."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from . import _scan
from ._arrays import Floats, Mask, Values
from ._curve import Curve

Function: TypeAlias = Callable[..., Values]

_TURN = 2 * np.pi
_FIRST_ANGLE = 1e-6 - np.pi  # the lowest point is the one nearest to 0; of ±π it is π
_HALVINGS = 54


def dead_centres(
    position: Function, slope: Function, rate: Function | None, cells: int, *design: Floats
) -> tuple[Floats, Floats, Mask]:
    """The lowest point, the highest after it, and where the travel has not just these two turning points."""
    curve = Curve(lambda *_: 1.0, position, slope, lambda *_: [], _TURN, cells, rate=rate, counted=True)
    _, lowest, highest, count, _ = _scan.extremes(curve, *design)
    lowest = np.where(lowest < _FIRST_ANGLE + _TURN, lowest, lowest - _TURN)
    irregular = count != 2
    lowest[irregular] = np.nan
    return lowest, lowest + np.mod(highest - lowest, _TURN), irregular


def passing(travel: Function, share: Values, empty: Values, full: Values, *design: Floats) -> Floats:
    """The angle at which the travel is `share`, between the angles at which it is 0 and 1."""
    below, above = np.asarray(empty, float), np.asarray(full, float)
    for _ in range(_HALVINGS):
        middle = 0.5 * (below + above)
        is_short = travel(middle, *design) < share
        below, above = np.where(is_short, middle, below), np.where(is_short, above, middle)
    # The travel is so flat at a dead centre that rounding would hide half the digits of its angle.
    return np.where(share <= 0, empty, np.where(share >= 1, full, above))
