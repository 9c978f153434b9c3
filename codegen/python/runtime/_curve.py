"""An energy curve, and its values for a block of designs."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ._arrays import CACHED_LENGTH, Floats, Indices, Values, in_blocks, spread
from ._trace import Node, Program, leading_to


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
        self.breakpoints = [
            0.0,
            *(in_period(each, curve.period) for each in curve.breakpoints(*self.design[1:])),
        ]
        self.energy, self.torque, self.rate = (
            Program(self.angle, [function(self.angle, *self.design) if function else 0.0])
            for function in (curve.energy, curve.torque, curve.rate)
        )


def in_period(angle: Any, period: float) -> Any:
    return np.abs(angle - period * np.floor(angle / period))  # quicker than np.mod


class Block:
    """Designs, each known by its `lane`. What does not depend on the angle is computed once for them all."""

    def __init__(self, curve: Curve, *design: Floats) -> None:
        self.curve, self.size, self.record = curve, len(design[0]), curve.record(len(design) - 1)
        self._known = {node.number: column for node, column in zip(self.record.design, design, strict=True)}

    def constants(self, nodes: Sequence[Any]) -> list[Any]:
        for node in leading_to(nodes, self._known):
            self._known[node.number] = node.function(*map(self._value, node.operands))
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
        return (
            in_blocks(values, (angle, lane), 2 * CACHED_LENGTH) if angle.ndim == 1 else values(angle, lane)
        )[0]

    def breakpoints(self, lane: Indices) -> list[Values]:
        """With 0, in no order. One that no parameter moves is a single number."""
        return [
            each.take(lane) if np.ndim(each) else each for each in self.constants(self.record.breakpoints)
        ]
