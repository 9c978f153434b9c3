"""An energy curve, and its values for a block of designs."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ._arrays import LONG_BLOCK, Floats, Indices, Values, in_blocks, spread
from ._trace import Node, Program, leading_to

_CHEAP = (np.add, np.subtract, np.negative, np.multiply, np.divide, np.square, np.abs, np.floor, np.clip)


@dataclass(frozen=True)
class Curve:
    """An energy curve that repeats after `period`, as functions of a machine's parameters.

    `energy`, `torque` and `rate` first take the angle and the `work` of a cycle; the first two give shares
    of that work. The torque is smooth between the `breakpoints`, which may come in any order and from any
    period. The scan first cuts each arc between them into `cells`. Where a law has narrow features, no cell
    is settled until it is narrower than one over the `rate`. Of a `counted` curve all roots are found, and
    their number follows the angles in the results.
    """

    work: Callable[..., Values]
    energy: Callable[..., Values]
    torque: Callable[..., Values]
    breakpoints: Callable[..., Sequence[Values]]
    period: float
    cells: int
    rate: Callable[..., Values] | None = None
    counted: bool = False

    @cached_property
    def records(self) -> dict[int, "Record"]:
        return {}

    def record(self, parameters: int) -> "Record":
        if parameters not in self.records:
            self.records.setdefault(parameters, Record(self, parameters))
        return self.records[parameters]


class Record:
    """The operations of a curve's functions, in one graph so that they share their constants."""

    def __init__(self, curve: Curve, parameters: int) -> None:
        graph: dict[Hashable, Node] = {}
        self.angle = Node(graph, by_angle=True)
        self.design = [Node(graph, by_design=True) for _ in range(1 + parameters)]
        angles = curve.breakpoints(*self.design[1:])
        self.breakpoints = [0.0, *(in_period(angle, curve.period) for angle in angles)]
        energy, torque, rate = (
            function(self.angle, *self.design) if function else 0.0
            for function in (curve.energy, curve.torque, curve.rate)
        )
        self.energy, self.rate = Program(self.angle, [energy]), Program(self.angle, [rate])
        self.torque = Program(self.angle, [torque], instead={np.power: _quick_power})


def _quick_power(base: Values, exponent: Values) -> Floats:
    """It errs by a few more units in the last place, which matters for an energy but not for a root."""
    result = np.exp(exponent * np.log(base))
    failed = np.isnan(result)
    return np.where(failed, np.power(base, exponent), result) if failed.any() else result


def in_period(angle: Any, period: float) -> Any:
    return np.abs(angle - period * np.floor(angle / period))  # quicker than np.mod


class Block:
    """Designs, each known by its `lane`. What does not depend on the angle is computed once for them all."""

    def __init__(self, curve: Curve, *design: Floats) -> None:
        self.curve, self.size, self.record = curve, len(design[0]), curve.record(len(design) - 1)
        self._known = {node.number: column for node, column in zip(self.record.design, design, strict=True)}

    def constants(self, nodes: Sequence[Any]) -> list[Any]:
        """Of the steps on the way to them, only the dear ones are kept."""
        steps, wanted = (
            leading_to(nodes, self._known),
            {each.number for each in nodes if isinstance(each, Node)},
        )
        last_use = {each.number: node for node in steps for each in node.sources}
        passing = {node.number for node in steps if node.function in _CHEAP} - wanted
        for node in steps:
            self._known[node.number] = node.function(*map(self._value, node.operands))
            for number in {each.number for each in node.sources if last_use[each.number] is node} & passing:
                del self._known[number]
        return [self._value(each) for each in nodes]

    def _value(self, operand: Any) -> Any:
        return self._known[operand.number] if isinstance(operand, Node) else operand

    def energy(self, angle: Floats, lane: Indices) -> Floats:
        return self._at(self.record.energy, angle, lane)

    def torque(self, angle: Floats, lane: Indices) -> Floats:
        return self._at(self.record.torque, angle, lane)

    def rate(self, angle: Floats, lane: Indices) -> Floats | None:
        return self._at(self.record.rate, angle, lane) if self.curve.rate else None

    def _at(self, program: Program, angle: Floats, lane: Indices) -> Floats:
        """The lanes run along the angle's last axis."""
        constants = self.constants(program.constants)

        def values(angle: Floats, lane: Indices) -> list[Floats]:
            (result,) = program(angle, [column.take(lane) for column in constants])
            return [spread(result, (*angle.shape[:-1], lane.size))]

        if not lane.size:
            return np.empty(angle.shape)
        (result,) = values(angle, lane) if angle.ndim > 1 else in_blocks(values, (angle, lane), LONG_BLOCK)
        return result

    def breakpoints(self, lane: Indices) -> list[Values]:
        """With 0, in no order. One that no parameter moves is a single number."""
        angles = self.constants(self.record.breakpoints)
        return [angle.take(lane) if np.ndim(angle) else angle for angle in angles]
