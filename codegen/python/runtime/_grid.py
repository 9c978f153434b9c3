"""Find the cells of a grid in which a torque may change its sign."""

from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, Indices, Mask


class Cells(NamedTuple):
    """Stretches of angle, each for the design at index `lane`, with the torque at both ends.

    A `settled` cell holds exactly one root. Any other may hold several, or none.
    """

    lane: Indices
    start: Floats
    end: Floats
    start_torque: Floats
    end_torque: Floats
    settled: Mask


class Roots(NamedTuple):
    lane: Indices
    angle: Floats
    is_maximum: Mask
    energy: Floats


Rows = TypeVar("Rows", bound=tuple[NDArray, ...])


def only(chosen: Mask, rows: Rows) -> Rows:
    if chosen.all():
        return rows
    indices = np.flatnonzero(chosen)
    columns: list[NDArray] = [np.take(column, indices) for column in rows]
    return type(rows)(*columns)


def nodes(start: Floats, end: Floats, cells: int) -> Floats:
    """The nodes of `cells` equal cells on each stretch, along a new first axis."""
    shares = np.arange(cells + 1) / cells
    return start + shares.reshape(-1, *[1] * start.ndim) * (end - start)


def open_cells(lane: Indices, angle: Floats, torque: NDArray, rate: NDArray | None) -> Cells:
    """The cells that may hold a root. Nodes run along the first axis, and designs along the last."""
    positive = torque > 0
    settled = _is_settled(torque)
    if rate is not None:  # a narrow feature may lie between two nodes that show nothing of it
        settled &= ~(np.fmax(rate[:-1], rate[1:]) * (angle[1:] - angle[:-1]) > 1)
    first = np.flatnonzero((positive[:-1] != positive[1:]) | ~settled)
    second = first + torque[0].size
    row = first // lane.size
    if angle.shape[-1] == lane.size:
        start, end = angle.take(first), angle.take(second)
    else:  # all designs share the angles
        start, end = angle.take(row), angle[1:].take(row)
    lanes = lane[first - row * lane.size]
    return Cells(lanes, start, end, torque.take(first), torque.take(second), settled.take(first))


def _is_settled(torque: NDArray) -> Mask:
    """Two roots in a cell of width h need |T₀| + |T₁| ≤ h² max|T″| / 2; this asks for four times that."""
    change = torque[1:] - torque[:-1]
    bend = change[1:] - change[:-1]
    margin = np.abs(torque)
    margin[0] -= np.abs(2 * bend[0] - bend[1])
    margin[-1] -= np.abs(2 * bend[-1] - bend[-2])
    margin[1:-1] -= np.abs(bend, out=bend)
    return np.add(margin[:-1], margin[1:], out=change) > 0
