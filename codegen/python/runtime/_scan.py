"""The extremes of any energy curve, from the sign changes of its slope, the torque.

Each smooth arc is sampled on a grid. A cell is settled when the torque at its ends is too large, against
the curvature seen there, for a pair of roots to hide inside. A settled cell with a sign change is refined
by the secant method. Unsettled cells, and those in which the secant fails, get a finer grid of their own.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from ._arrays import CACHED_LENGTH, Floats, Indices, Mask, Values, in_blocks, joined, spread
from ._curve import Block, Curve
from ._grid import Cells, Roots, nodes, only, open_cells

_NODES_A_GRID = 40_000
_NODES_A_SEARCH = 800_000  # the few cells that several grids leave open are followed up together
INSET = 1e-12  # an arc is sampled this far inside its ends, where the torque may jump
_SUBCELLS, _CELLS_A_STRETCH = 6, 3
_FINEST_CELL = 1e-11
_NEGLIGIBLE_TORQUE = 1e-13
_MOST_CELLS = 2000  # a design with more open cells than this is showing rounding noise
_MOST_UNSEEN = 1e-7  # of the work, in cells that are given up; more means a pole, or detail beyond the grid
_AT_AN_EDGE = 1e-4
_FEWEST_STEPS, _MOST_STEPS = 4, 8
_SECANT_TOLERANCE = 2e-11  # on the product of the last two steps, to which the error is proportional
_CLEAR_LEAD = 1e-5  # of one extreme over another, before they are refined
_TIE = 5e-14  # extremes closer than this, against the work and the swing, count as equal


def extremes(curve: Curve, *parameters: Floats) -> Sequence[NDArray]:
    """The swing, the angles of the lowest and the highest point, and where no net work is done."""
    work = spread(curve.work(*parameters), parameters[0].shape if parameters else (1,)).astype(float)
    nodes_a_design = len(curve.record(len(parameters)).breakpoints) * (curve.cells + 1)
    search = partial(_search, curve, 1 + _NODES_A_GRID // nodes_a_design)
    return *in_blocks(search, (work, *parameters), 1 + _NODES_A_SEARCH // nodes_a_design), work <= 0


def _search(curve: Curve, designs_a_grid: int, *design: Floats) -> Sequence[Floats]:
    block = Block(curve, *design)
    defined, *columns = in_blocks(partial(_first_grid, block), [np.arange(block.size)], designs_a_grid)
    return _follow(block, defined, Cells._make(columns), [])


def among(block: Block, known: Roots, lane: Indices, start: Floats, end: Floats) -> Sequence[Floats]:
    """The swing and its angles, from the `known` roots and those on these stretches of the period."""
    if not lane.size:
        return _highest_and_lowest(block, known)
    arcs = _cut(block, lane, start, end)
    columns = in_blocks(partial(_stretches, block), arcs, CACHED_LENGTH // _CELLS_A_STRETCH)
    return _follow(block, np.ones(block.size, bool), Cells._make(columns), [known])


def _cut(block: Block, lane: Indices, start: Floats, end: Floats) -> Sequence[NDArray]:
    """The smooth arcs of these stretches."""
    arcs = []
    while lane.size:
        stop = end.copy()
        for angle in block.breakpoints(lane):
            np.copyto(stop, angle, where=(angle > start) & (angle < stop))
        long, rest = np.flatnonzero(stop - start > 2 * INSET), np.flatnonzero(stop < end)
        arcs.append([lane[long], start[long], stop[long]])
        lane, start, end = lane[rest], stop[rest], end[rest]
    return joined(arcs)


def _stretches(block: Block, lane: Indices, start: Floats, end: Floats) -> Cells:
    """The open cells of each smooth arc, and any jump at its start."""
    angle = nodes(start + INSET, end - INSET, _CELLS_A_STRETCH)
    earlier = np.where(start > 3 * INSET, start, block.curve.period) - 3 * INSET
    torque = block.torque(np.vstack([earlier, angle]), lane)
    jumps = Cells(lane, start, start, torque[0], torque[1], np.zeros(lane.size, bool))
    jumps = only((torque[0] > 0) != (torque[1] > 0), jumps)
    return Cells._make(joined([open_cells(lane, angle, torque[1:], block.rate(angle, lane)), jumps]))


def _follow(block: Block, defined: Mask, cells: Cells, roots: list[Roots]) -> Sequence[Floats]:
    while True:
        settled = only(cells.settled, cells)
        angle, found = in_blocks(partial(_secant, block), settled)
        roots.append(_roots(block, found, settled.lane, angle, settled.start_torque > 0))
        cells = Cells._make(joined([only(~cells.settled, cells), only(~found, settled)]))
        exhausted = _is_exhausted(cells)
        given_up = only(exhausted, cells)
        roots.append(_crossings(block, given_up))
        defined[_unresolved(block, given_up)] = False
        if exhausted.all():
            break
        lane, start, end, *_ = only(~exhausted, cells)
        finer = in_blocks(partial(_finer_grid, block), (lane, start, end), CACHED_LENGTH // _SUBCELLS)
        cells = Cells._make(finer)
    every = Roots._make(joined(roots))
    results = _highest_and_lowest(block, every)
    if block.curve.counted:
        results = [*results, np.bincount(every.lane, minlength=defined.size).astype(float)]
    return results if defined.all() else [np.where(defined, result, np.nan) for result in results]


def _edges(block: Block, lane: Indices) -> Floats:
    return np.sort(np.broadcast_arrays(np.full(1, block.curve.period), *block.breakpoints(lane)), axis=0)


def _first_grid(block: Block, lanes: Indices) -> Sequence[NDArray]:
    """Which designs have a finite torque, then the columns of the cells that they leave open."""
    curve, edges = block.curve, _edges(block, lanes)
    inset = np.minimum(INSET, 0.5 * (edges[1:] - edges[:-1]))
    angle = nodes(edges[:-1] + inset, edges[1:] - inset, curve.cells)
    torque = block.torque(angle, lanes)
    # The ends of an arc may be singular, and so may all of an arc that has no length.
    defined = np.all(np.isfinite(torque[1:-1]).all(axis=0) | (inset < INSET), axis=0)

    cells = open_cells(lanes, angle, torque, block.rate(angle, lanes))
    if not curve.counted:
        cells = _contenders(block, cells)
    before, after = np.roll(torque[-1], 1, axis=0), torque[0]
    arc, lane = np.nonzero((before > 0) != (after > 0))
    if lane.size:  # a jump of the torque across zero is a cell of no width
        edge = np.broadcast_to(edges[:-1], after.shape)[arc, lane]
        jumps = Cells(lanes[lane], edge, edge, before[arc, lane], after[arc, lane], np.zeros(lane.size, bool))
        cells = Cells._make(joined([cells, jumps]))
    if not defined.all():
        cells = only(defined[cells.lane - lanes[0]], cells)
    return defined, *cells


def _finer_grid(block: Block, lane: Indices, start: Floats, end: Floats) -> Cells:
    angle = nodes(start, end, _SUBCELLS)
    return open_cells(lane, angle, block.torque(angle, lane), block.rate(angle, lane))


def _heights(energy: NDArray, lane: Indices, is_maximum: Mask) -> tuple[Indices, Floats]:
    """Minima count as maxima of −E. Each design has an even slot for them, and an odd one for maxima."""
    return 2 * lane + is_maximum, np.where(is_maximum, energy, -energy)


def _tops(designs: int, slot: Indices, height: Floats) -> Floats:
    top = np.full(2 * designs, -np.inf)
    np.maximum.at(top, slot, height)
    return top


def _contenders(block: Block, cells: Cells) -> Cells:
    """Drop the settled cells whose extreme is plainly not the lowest or the highest.

    Where the torque is T, the energy is T² / 2|T′| from its extreme; four times that is allowed for.
    """
    width, drop = cells.end - cells.start, cells.start_torque - cells.end_torque
    angle = cells.start + width * np.where(cells.settled, cells.start_torque / drop, 0.5)
    energy, torque = block.energy(angle, cells.lane), block.torque(angle, cells.lane)
    slot, height = _heights(energy, cells.lane, drop > 0)
    allowance = 2 * torque**2 / np.abs(drop) * width + _CLEAR_LEAD * (1 + np.abs(energy))
    return only(~(cells.settled & (height + allowance < _tops(block.size, slot, height)[slot])), cells)


def _secant(block: Block, *columns: NDArray) -> tuple[Floats, Mask]:
    """The root in each settled cell, and whether the iteration came to rest inside the cell."""
    cells = Cells._make(columns)
    roots, active = np.empty(cells.lane.size), np.arange(cells.lane.size)
    angle, torque = cells.end, cells.end_torque
    step = torque * (cells.end - cells.start) / (torque - cells.start_torque)
    for number in range(1, _MOST_STEPS + 1):
        angle = angle - step
        earlier_torque, torque = torque, block.torque(angle, cells.lane[active])
        drop = earlier_torque - torque
        earlier_step, step = step, step * torque / (drop + (drop == 0))
        if number >= _FEWEST_STEPS:
            roots[active] = angle - step
            resting = np.abs(step * earlier_step) < _secant_tolerance(block.curve, cells, active)
            # After a step within rounding the slope is noise, and the next may be a leap.
            going = np.flatnonzero(~(resting & (np.abs(step) <= np.abs(earlier_step) + _FINEST_CELL)))
            active, angle, torque, step = active[going], angle[going], torque[going], step[going]
            if not going.size:
                break
    roots[active] = np.nan
    return roots, (cells.start <= roots) & (roots <= cells.end)


def _secant_tolerance(curve: Curve, cells: Cells, active: Indices) -> Values:
    """Within a narrow feature, a step is small only against the width of its cell."""
    if curve.rate is None:
        return _SECANT_TOLERANCE
    return _SECANT_TOLERANCE * np.minimum(1, 25 * (cells.end - cells.start)[active]) ** 2


def _unresolved(block: Block, given_up: Cells) -> Indices:
    """The designs for which these cells could hide work. At the edge of an arc a law may be singular."""
    lane, start, end, *torques, _ = only(given_up.end > given_up.start, given_up)
    if not lane.size:
        return lane
    distance = np.abs(_edges(block, lane) - start).min(axis=0)
    unseen = np.where(distance + (end - start) < _AT_AN_EDGE, 0, np.abs(torques).max(axis=0) * (end - start))
    return np.flatnonzero(~(np.bincount(lane, unseen) < _MOST_UNSEEN))


def _is_exhausted(cells: Cells) -> Mask:
    """Whether a finer grid would show nothing but rounding."""
    torques = np.abs([cells.start_torque, cells.end_torque])
    return (
        (cells.end - cells.start < _FINEST_CELL)
        | ~((torques > _NEGLIGIBLE_TORQUE) & (torques < np.inf)).any(axis=0)
        | (np.bincount(cells.lane)[cells.lane] > _MOST_CELLS)
    )


def _crossings(block: Block, cells: Cells) -> Roots:
    falls, middle = cells.start_torque > 0, from_zero(0.5 * (cells.start + cells.end), block.curve.period)
    return _roots(block, falls != (cells.end_torque > 0), cells.lane, middle, falls)


def _roots(block: Block, chosen: Mask, lane: Indices, angle: Floats, is_maximum: Mask) -> Roots:
    lane, angle = lane[chosen], angle[chosen]
    return Roots(lane, angle, is_maximum[chosen], block.energy(angle, lane))


def from_zero(angle: Floats, period: float) -> Floats:
    """The very end of the period counts as its start."""
    return np.where(angle > period - _FINEST_CELL, 0, angle)


def _highest_and_lowest(block: Block, roots: Roots) -> Sequence[Floats]:
    """Among equal extremes the first from 0 counts. A flat curve has no root; its swing and angles are 0."""
    slot, height = _heights(roots.energy, roots.lane, roots.is_maximum)
    top = _tops(block.size, slot, height)
    flat = top == -np.inf
    swing = np.maximum(top[::2] + top[1::2], 0)
    tied = height >= top[slot] - _TIE * (1 + swing[roots.lane] + np.abs(height))
    first = np.where(flat, 0, np.inf)
    np.minimum.at(first, slot, np.where(tied, roots.angle, np.inf))
    return swing, first[::2], first[1::2]
