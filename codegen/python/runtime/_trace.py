"""Record the array operations of a function, so that they can be run in stages.

The function is called once, with nodes in place of arrays. Equal operations give the same node, and each
node knows whether it depends on the angle. Those that do not are computed once a design.
"""

from collections.abc import Callable, Collection, Hashable, Sequence
from functools import wraps
from itertools import count
from operator import itemgetter
from typing import Any, TypeVar, cast

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

Function = TypeVar("Function", bound=Callable[..., Any])

_NUMBERS = count()


class Node(NDArrayOperatorsMixin):
    """The result of `function`, or an argument if there is none. Its `number` exceeds its operands'."""

    def __init__(
        self,
        graph: dict[Hashable, "Node"],
        function: Any = None,
        operands: Sequence[Any] = (),
        by_angle: bool = False,
        by_design: bool = False,
    ) -> None:
        self.graph, self.function, self.operands, self.number = graph, function, operands, next(_NUMBERS)
        self.sources = [each for each in operands if isinstance(each, Node)]
        is_tabulated = any(isinstance(each, np.ndarray) for each in operands)
        self.by_angle: bool = by_angle or is_tabulated or any(each.by_angle for each in self.sources)
        self.by_design: bool = by_design or any(each.by_design for each in self.sources)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *operands: Any, **_: Any) -> "Node":
        if ufunc is np.power and not isinstance(operands[1], Node) and operands[1] == 2:
            return applied(np.square, operands[0])
        return applied(ufunc, *operands)

    def __array_function__(self, function: Any, types: Any, operands: Any, options: Any) -> "Node":
        return applied(function, *operands)

    def __bool__(self) -> bool:
        raise TypeError("a recorded function cannot branch on its arguments")


def applied(function: Any, *given: Any) -> Any:
    """The node for this call; or its value, if no operand is a node."""
    operands = [float(each) if _is_number(each) else each for each in given]
    graph = next((each.graph for each in operands if isinstance(each, Node)), None)
    if graph is None:
        return function(*given)
    key = (function, *((id(each),) if isinstance(each, Node | np.ndarray) else each for each in operands))
    return graph[key] if key in graph else graph.setdefault(key, Node(graph, function, operands))


def _is_number(operand: Any) -> bool:
    return isinstance(operand, int | np.ndarray | np.generic) and not np.ndim(operand)


def one_step(function: Function) -> Function:
    """For a function that looks at its values, and so is recorded as a whole. It must give a new array."""
    return cast(Function, wraps(function)(lambda *operands: applied(function, *operands)))


def leading_to(results: Sequence[Any], known: Collection[int] = ()) -> list[Node]:
    """The nodes that the results need, each after its operands, short of those whose numbers are known."""
    found, waiting = {}, [each for each in results if isinstance(each, Node)]
    while waiting:
        node = waiting.pop()
        if node.number not in found and node.number not in known:
            found[node.number] = node
            waiting += node.sources
    return [found[number] for number in sorted(found)]


class Program:
    """The steps to the results that depend on the angle. Their other operands are the design's `constants`.

    An array is dropped or overwritten at its last use, so that the few in use stay in the cache.
    `instead` maps a recorded function to one that is called in its place.
    """

    def __init__(self, angle: Node, results: Sequence[Any], instead: dict | None = None) -> None:
        self.angle, self.results = angle, results
        steps = [node for node in leading_to(results) if node.by_angle and node is not angle]
        used = [*(each for node in steps for each in node.operands), *results]
        nodes = {each.number: each for each in used if isinstance(each, Node)}
        self.constants = [node for node in nodes.values() if not node.by_angle]
        place = {node.number: index for index, node in enumerate([angle, *self.constants, *steps])}
        self._blank: list[Any] = [None] * len(place)

        def register(operand: Any) -> int:
            if isinstance(operand, Node):
                return place[operand.number]
            self._blank.append(operand)
            return len(self._blank) - 1

        self._results = [register(each) for each in results]
        last_use = {each.number: node for node in steps for each in node.sources}
        self._steps = []
        for node in steps:
            done = [each for each in node.sources if last_use[each.number] is node]
            done = [each for each in done if place[each.number] not in self._results]
            function = (instead or {}).get(node.function, node.function)
            alike = [each for each in done if each.by_angle and each.by_design == node.by_design]  # in shape
            spare = [each for each in alike if each is not angle and _writes_floats(function)]
            operands, out = _getter([*map(register, node.operands)]), register(spare[0]) if spare else None
            self._steps.append((function, operands, out, register(node), [*map(register, done)]))

    def __call__(self, angle: Any, constants: Sequence[Any]) -> list[Any]:
        values = [angle, *constants, *self._blank[1 + len(constants) :]]
        for function, operands, out, target, done in self._steps:
            if out is None or values[out].dtype.kind != "f":
                values[target] = function(*operands(values))
            else:
                values[target] = function(*operands(values), out=values[out])
            for each in done:
                values[each] = None
        return [values[each] for each in self._results]


def _getter(places: Sequence[int]) -> Callable[[list[Any]], Sequence[Any]]:
    return itemgetter(*places) if len(places) > 1 else itemgetter(slice(places[0], places[0] + 1))


def _writes_floats(function: Any) -> bool:
    return isinstance(function, np.ufunc) and not {"d->d", "dd->d"}.isdisjoint(function.types)
