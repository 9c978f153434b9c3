"""A recorded function on one grid of angles for all designs, in single precision.

What depends on the angle alone is tabulated once. A sum of such columns, each times a constant of the
design, is carried along as its terms, and becomes one matrix product when its values are needed.
"""

from collections.abc import Iterator
from functools import lru_cache
from inspect import unwrap
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, Indices, snapped
from ._curve import Block
from ._trace import Node, Program, applied, leading_to, one_step

_LANES = 16  # designs come in multiples, so that a product rounds alike wherever in a block one stands
_MOST_TERMS = 16
_MOST_PRODUCTS = 2**18  # more would wake the threads of OpenBLAS
_NUDGE = 1e-9  # of a node into its stroke

Term: TypeAlias = tuple[Any, Any]  # a column or a number; and a constant of the design, or 1


def whole_lanes(count: int) -> int:
    return _LANES * max(1, count // _LANES)


def node_angle(node: Indices, width: float) -> Floats:
    return node * width + _NUDGE


def fill(values: NDArray, block: Block, function: Program, lanes: slice) -> None:
    """`values` has a row for each node of a period and for its end, and a column for each of the lanes."""
    bands, program = _tabulated(function, block.curve.period, len(values) - 1)
    results = program(None, [_padded(each[..., lanes]) for each in block.constants(program.constants)])
    for rows, result in zip(bands, results, strict=True):
        values[rows] = result[..., : values.shape[1]] if np.ndim(result) else result


@lru_cache(maxsize=256)
def _tabulated(function: Program, period: float, cells: int) -> tuple[list[slice], Program]:
    """Each stroke has a band of nodes, and steps of its own without the laws of the others."""
    angle = np.append(node_angle(np.arange(cells), period / cells), period - _NUDGE)[:, None]
    strokes = max(1, round(period / np.pi))
    edges = [*(cells * stroke // strokes for stroke in range(strokes)), None]
    bands = [slice(*ends) for ends in pairwise(edges)]
    return bands, Program(function.angle, [_on_band(function, angle[rows]) for rows in bands])


def _padded(constant: NDArray) -> NDArray:
    missing = -constant.shape[-1] % _LANES
    return np.concatenate([constant, constant[..., [0] * missing]], axis=-1) if missing else constant


def _on_band(function: Program, angle: Floats) -> Any:
    """Each node gives way to a column, a list of terms, or a node for all angles and designs."""
    known: dict[int, Any] = {function.angle.number: angle}

    def value(operand: Any) -> Any:
        return known.get(operand.number, operand) if isinstance(operand, Node) else operand

    for node in leading_to(function.results, known):
        if node.by_angle:
            known[node.number] = _step(node.function, *map(value, node.operands))
    return _whole(value(function.results[0]))


def _step(function: Any, *operands: Any) -> Any:
    if not any(isinstance(each, Node | list) for each in operands):
        return function(*operands)
    if (
        function is np.where
        and isinstance(operands[0], np.ndarray)
        and operands[0].all() == operands[0].any()
    ):
        return operands[1 if operands[0].all() else 2]
    if function is unwrap(snapped):  # single precision has no use for its tolerance
        return operands[0]
    if function is np.power and not (isinstance(operands[1], int | float) and operands[1] % 1 == 0):
        return _step(np.exp, _step(np.multiply, operands[1], _step(np.log, operands[0])))
    sums = [_terms(each) for each in operands]
    if all(sums) and 0 < len(terms := _gathered(_separated(function, *sums))) <= _MOST_TERMS:
        return terms
    return applied(_picked if function is np.where else function, *map(_whole, operands))


def _terms(value: Any) -> list[Term]:
    if isinstance(value, Node):
        return [] if value.by_angle else [(1.0, value)]
    return value if isinstance(value, list) else [(value, 1)]


def _separated(function: Any, *sums: list[Term]) -> Iterator[Term]:
    """The terms of the result, if it has any. Two sums are not multiplied out, as that can lose digits."""
    first, last = sums[0], sums[-1]
    (column, row), is_single = last[0], len(last) == 1
    if function in (np.add, np.subtract, np.negative):
        yield from first if len(sums) == 2 else []
        yield from ((column if function is np.add else -column, row) for column, row in last)
    elif function is np.multiply and (is_single or len(first) == 1):
        yield from ((a * b, _times(p, q)) for a, p in first for b, q in last)
    elif function is np.divide and is_single:
        yield from ((np.divide(a, column), p / row if isinstance(row, Node) else p) for a, p in first)
    elif function is np.square and is_single:
        yield column**2, row**2
    elif function is np.log and is_single and np.all(column >= 0):
        yield from [(np.log(column), 1), (1.0, np.log(row))]
    elif function is np.where and not isinstance(first[0][1], Node):
        yield from ((np.where(first[0][0], column, 0), row) for column, row in sums[1])
        yield from ((np.where(first[0][0], 0, column), row) for column, row in last)


def _times(first: Any, second: Any) -> Any:
    if isinstance(first, Node) and isinstance(second, Node):
        return first * second
    return first if isinstance(first, Node) else second


def _gathered(terms: Iterator[Term]) -> list[Term]:
    gathered: dict[int | None, Term] = {}
    for column, row in terms:
        key = row.number if isinstance(row, Node) else None
        gathered[key] = (gathered[key][0] + column if key in gathered else column), row
    return list(gathered.values())


def _whole(value: Any) -> Any:
    """As an operand in single precision."""
    if isinstance(value, Node):
        return value if value.by_angle else single(value)
    if not isinstance(value, list):
        return single(value)
    columns, rows = zip(*value, strict=True)
    if len(value) == 1:
        return (
            _whole(columns[0] * rows[0]) if not np.ndim(columns[0]) else _whole(rows[0]) * single(columns[0])
        )
    if not any(map(np.ndim, columns)):
        return _whole(sum(column * row for column, row in value))
    return applied(_product, single(np.hstack(np.broadcast_arrays(*columns))), applied(_stacked, *rows))


@one_step
def single(values: Any) -> Any:
    return values.astype(np.float32) if np.ndim(values) and values.dtype == float else values


def _stacked(*rows: Any) -> NDArray:
    return np.array(np.broadcast_arrays(*rows), np.float32)


def _product(columns: NDArray, rows: NDArray) -> NDArray:
    result = np.empty((len(columns), rows.shape[1]), np.float32)
    step = whole_lanes(_MOST_PRODUCTS // columns.size)
    for first in range(0, rows.shape[1], step):
        np.matmul(columns, rows[:, first : first + step], out=result[:, first : first + step])
    return result


def _picked(condition: NDArray, if_true: Any, if_false: Any) -> NDArray:
    """As `np.where`, which is several times slower where the condition has no pattern."""
    first, second = (np.asarray(each, np.float32).view(np.int32) for each in (if_true, if_false))
    bits = (first ^ second) * condition.astype(np.int32)
    bits ^= second
    return bits.view(np.float32)
