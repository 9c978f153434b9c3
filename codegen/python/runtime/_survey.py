"""The extremes of a broad energy curve, from its heights on one grid that all designs share.

The differences of the heights are mean torques, and are judged as the scan judges its own. Only the crests
and troughs that may be the highest or the lowest are refined. Where the heights leave a doubt, the two cells
beside the node go to the scan.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _scan, _tables
from ._arrays import LONG_BLOCK, Floats, Indices, Mask, Values, in_blocks, joined, spread
from ._crests import Crests, refined, turning_point
from ._curve import Block, Curve, in_period
from ._grid import Roots, only

_DESIGNS_A_SEARCH, _NODES_A_GRID = 32_768, 270_000
_ARCS_A_SEARCH = 500_000  # for the memory of a machine with many cylinders
_FEWEST_CELLS_A_SPAN = 1.5
_BESIDE = 1.1  # cells between a node and a breakpoint
_NOISE = 1e-5  # allowed for single precision, against the work and the greatest height


@dataclass(frozen=True)
class Survey:
    """A `curve` with the `cells` of a period, and the `spans` of angle that these must resolve.

    Its torque `jumps` at some breakpoint, or else has only corners there. It may have other `corners` too.
    """

    curve: Curve
    cells: int
    spans: Callable[..., Sequence[Values]] = lambda *_: []
    jumps: bool = False
    corners: bool = False

    @property
    def width(self) -> float:
        return self.curve.period / self.cells


class _Levels(NamedTuple):
    """What the grid shows of each design. Its `noise` is NaN if the grid fails it."""

    swing: NDArray
    noise: NDArray


class _Nodes(NamedTuple):
    lane: Indices
    node: Indices
    height: NDArray


class _Crowded(NamedTuple):
    """Nodes beside a jump or two corners, with the first and second difference of the heights."""

    lane: Indices
    node: Indices
    slope: NDArray
    bend: NDArray


def extremes(survey: Survey, *parameters: Floats) -> Sequence[NDArray]:
    """As `_scan.extremes`, which takes over the designs that are too fine for the grid or its precision."""
    work = spread(survey.curve.work(*parameters), parameters[0].shape).astype(float)
    arcs = len(survey.curve.record(len(parameters)).breakpoints)
    length = _tables.whole_lanes(min(_DESIGNS_A_SEARCH, _ARCS_A_SEARCH // arcs))
    *results, verified = in_blocks(partial(_search, survey), (work, *parameters), length)
    remaining = np.flatnonzero(~(verified | (work <= 0)))
    if remaining.size:
        scanned = _scan.extremes(survey.curve, *(column[remaining] for column in parameters))
        for result, values in zip(results, scanned, strict=False):
            result[remaining] = values
    return *results, work <= 0


def _search(survey: Survey, *design: Floats) -> Sequence[NDArray]:
    block, usable, width = Block(survey.curve, *design), design[0] > 0, survey.width
    for span in block.constants(survey.spans(*block.record.design[1:])):
        usable &= span >= _FEWEST_CELLS_A_SPAN * width
    if not usable.any():
        return *np.full((3, usable.size), np.nan), usable
    length = _tables.whole_lanes(_NODES_A_GRID // survey.cells)
    parts = [slice(first, first + length) for first in range(0, block.size, length)]
    levels, crests, unsettled, crowded = (
        type(kind[0])._make(joined(kind))
        for kind in zip(*(_candidates(survey, block, usable, lanes) for lanes in parts), strict=True)
    )

    (angle,) = in_blocks(lambda *some: [refined(block, width, Crests._make(some))], crests, LONG_BLOCK)
    angle = _scan.from_zero(angle, survey.curve.period)
    energy, found = block.energy(angle, crests.lane), np.isfinite(angle)
    known = only(found, Roots(crests.lane, angle, crests.bend < 0, energy))

    # Every height that counts is checked in double precision: by its summit, or else at its node.
    as_surveyed = np.abs(energy - crests.summit) < 0.25 * levels.noise.take(crests.lane)
    of_crests = _Nodes(crests.lane, crests.node, crests.height)
    lane, node, height = joined([unsettled, only(~as_surveyed, of_crests)])
    error = np.abs(block.energy(_tables.node_angle(node, width), lane) - height)
    usable[lane[~(error < 0.25 * levels.noise[lane])]] = False

    doubts = [unsettled, only(~found, of_crests), _hiding_roots(survey, block, crowded)]
    lane, node = joined([each[:2] for each in doubts])
    beside = np.sort(np.concatenate([(node - side) % survey.cells * block.size + lane for side in (0, 1)]))
    cell, lane = np.divmod(beside[np.diff(beside, prepend=-1) > 0], block.size)
    swing, low, high = _scan.among(block, known, lane, cell * width, (cell + 1) * width)
    return swing, low, high, usable & (swing > np.maximum(levels.swing - levels.noise, 0))


def _heights(survey: Survey, block: Block, lanes: slice, count: int) -> tuple[NDArray, Mask]:
    """The energy at the nodes, with two more before and after; and where no feature can lie between them."""
    energy, resolved = np.empty((survey.cells + 4, count), np.float32), np.ones(count, bool)
    if survey.curve.rate:
        _tables.fill(energy[2:-1], block, block.record.rate, lanes)
        resolved = energy[2:-1].max(axis=0) * survey.width < 1
    _tables.fill(energy[2:-1], block, block.record.energy, lanes)
    energy[:2], energy[-1] = energy[-4:-2], energy[3]
    return energy, resolved


def _candidates(
    survey: Survey, block: Block, usable: Mask, lanes: slice
) -> tuple[_Levels, Crests, _Nodes, _Crowded]:
    """The nodes beside which an extreme may lie: lone crests, unsettled nodes, and crowded ones."""
    energy, resolved = _heights(survey, block, lanes, usable[lanes].size)
    top, bottom = energy.max(axis=0), energy.min(axis=0)
    noise = _NOISE * (1 + np.maximum(top, -bottom))
    # The load is scaled in double precision, so the curve closes only if every piece has kept its digits.
    noise[~(usable[lanes] & resolved & (np.abs(energy[-2] - energy[2]) < 0.5 * noise))] = np.nan
    needed = 0.5 * (top - bottom) - noise
    distance = energy[2:-2] - 0.5 * (top + bottom)
    flat = np.flatnonzero(_reach(energy, np.abs(distance, out=distance)) >= needed)
    node = flat // noise.size
    lane = flat - node * noise.size

    around = np.empty((5, flat.size), np.float32)
    for row, values in enumerate(around):
        energy[row:].take(flat, out=values, mode="clip")
    rise = around[1:] - around[:-1]
    before, bend, after = rise[1:] - rise[:-1]
    slope = 0.5 * (rise[1] + rise[2])
    doubt = np.abs(bend - before) + np.abs(after - bend) + 4 * noise.take(lane)
    settled = np.abs(rise[1]) + np.abs(rise[2]) > doubt
    # A lone crest is all but that of the parabola through its neighbours.
    contends = distance.take(flat) + slope**2 / np.abs(2 * bend) + 0.25 * doubt >= needed.take(lane)
    rows = np.flatnonzero(settled & contends & ((rise[1] > 0) != (rise[2] > 0)))

    lane += lanes.start
    one, two = np.zeros((2, flat.size), bool)
    for is_beside in _beside_breakpoints(survey, block, lane, node):
        two |= one & is_beside
        one |= is_beside
    is_smooth, five = ~(one.take(rows) | survey.corners), around.take(rows, axis=1)
    return (
        _Levels(top - bottom, noise),
        Crests(lane.take(rows), node.take(rows), is_smooth, five[2].copy(), *turning_point(five)),
        only(~settled, _Nodes(lane, node, around[2])),
        only(settled & (one if survey.jumps else two), _Crowded(lane, node, slope, bend)),
    )


def _reach(energy: NDArray, distance: NDArray) -> NDArray:
    """How far from the middle the curve may come beside each node, which itself is at this `distance`.

    In a cell of width h, E exceeds both ends by at most h² max|E″| / 8. Four times that is allowed for.
    """
    half_bend = energy[2:] + energy[:-2]
    half_bend *= 0.5
    half_bend -= energy[1:-1]
    np.abs(half_bend, out=half_bend)
    reach = np.maximum(half_bend[:-2], half_bend[2:])
    np.maximum(reach, half_bend[1:-1], out=reach)
    reach += distance
    return reach


def _beside_breakpoints(survey: Survey, block: Block, lane: Indices, node: Indices) -> Iterator[Mask]:
    """For each breakpoint, which of these nodes lie beside it."""
    rough = node.astype(np.float32)
    for place in block.constants([_tables.single(each / survey.width) for each in block.record.breakpoints]):
        distance = np.abs(rough - (place.take(lane) if np.ndim(place) else place))
        yield (distance < _BESIDE) | (distance > survey.cells - _BESIDE)


def _hiding_roots(survey: Survey, block: Block, crowded: _Crowded) -> _Crowded:
    """A jump, or two corners, can turn the torque back across zero too briefly to show in the heights.

    So the torque is computed there, and must have the sign that the heights lead one to expect.
    """
    parts, beside = [], _beside_breakpoints(survey, block, crowded.lane, crowded.node)
    for is_beside, angle in zip(beside, block.breakpoints(crowded.lane), strict=True):
        rows = np.flatnonzero(is_beside)
        there = spread(angle, is_beside.shape)[rows]
        parts += [(rows, there + side) for side in (_scan.INSET, -_scan.INSET)[: 1 + survey.jumps]]
    rows, angle = joined(parts)
    probed = _Crowded._make(column[rows] for column in crowded)
    shift = angle / survey.width - probed.node
    expected = probed.slope + probed.bend * (shift - survey.cells * np.rint(shift / survey.cells))
    return only(~(block.torque(in_period(angle, survey.curve.period), probed.lane) * expected > 0), probed)
