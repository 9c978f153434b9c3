"""The laws with two constants that a few rows suggest: those that are straight lines on some scale."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from derive.audit.text.finders.tables.rules import Rule, letter, line_through, on_a_line, with_factor
from derive.audit.text.finders.tables.series import COARSEST, Probe, Series, Table
from derive.audit.text.reading.arithmetic import Node, apply, number

_LEAST_SHIFT = 9  # last places; with less, two columns only measure the same thing
_NEARLY_ONE = 0.15  # such an exponent only bends a factor


class _Scale(NamedTuple):
    """One on which figures may lie on a straight line."""

    of: Callable[[float], float]
    tree: Callable[[Node], Node]


def _of_degrees(name: str) -> _Scale:
    function = getattr(math, name)
    return _Scale(lambda x: function(math.radians(x)), lambda x: apply(name, apply("radians", x)))


_PLAIN = _Scale(float, lambda x: x)
_INVERSE = _Scale(lambda x: 1 / x, lambda x: apply("/", number(1), x))
_LOGARITHMIC = _Scale(math.log, lambda x: apply("log", x))
_SQUARED = _Scale(lambda x: x * x, lambda x: apply("^", x, number(2)))
_ROOT = _Scale(math.sqrt, lambda x: apply("sqrt", x))
_LAWS = (  # the scales of the result and of the operand
    *((_PLAIN, each) for each in (_PLAIN, _INVERSE, _SQUARED, _ROOT, _LOGARITHMIC)),
    *((_PLAIN, _of_degrees(name)) for name in ("sin", "cos", "tan")),
    (_INVERSE, _PLAIN),
    (_LOGARITHMIC, _LOGARITHMIC),
)


def _on(scale: _Scale, value: float) -> float:
    try:
        return scale.of(value)
    except (ArithmeticError, ValueError):
        return math.nan


def _shape(scale: _Scale, series: Series, probe: Probe) -> tuple[float, float, float]:
    """Where two rows lie between two others, which a straight line leaves as it is; and how surely."""
    values = [series.values[row] for row in probe]
    try:
        a, b, c, d = map(scale.of, values)
        error = max(abs(scale.of(values[0] + series.place) - a), abs(scale.of(values[1] + series.place) - b))
        return (c - a) / (b - a), (d - a) / (b - a), error / abs(b - a)
    except (ArithmeticError, ValueError):
        return math.nan, math.nan, math.nan


def _law(result: int, operand: int, scales: tuple[_Scale, _Scale], table: Table) -> Iterator[Rule]:
    y, x = scales
    points = [
        (_on(x, given), on := _on(y, figure.value), abs(_on(y, figure.value + 0.6 * figure.place) - on))
        for given, figure in zip(table[operand].values, table[result].figures, strict=True)
        if figure
    ]
    if line := line_through([point for point in points if math.isfinite(sum(point))]):
        tree, digits = on_a_line(x.tree(letter(operand)), *line)
        if y is _LOGARITHMIC:
            power = apply("^", letter(operand), number(line[1]))
            if abs(abs(line[1]) - 1) > _NEARLY_ONE and (
                rule := with_factor(result, power, len(_LAWS), table)
            ):
                yield rule._replace(constants=(sum(rule.constants), max(digits, default=0)))
        elif y is _PLAIN and not line[0]:
            yield from filter(None, [with_factor(result, x.tree(letter(operand)), len(_LAWS), table)])
        elif line[1] != 1 or abs(line[0]) > _LEAST_SHIFT * table[result].place:
            yield Rule(result, y.tree(tree), len(_LAWS), digits)


def laws(table: Table, probes: Sequence[Probe], results: Sequence[int]) -> Iterator[Rule]:
    """With two constants, such as a + b/x. Only a steady series is tried on other scales than the plain."""

    @cache
    def shapes(scale: _Scale, at: int) -> list[tuple[float, float, float]]:
        return [_shape(scale, table[at], probe) for probe in probes]

    for result in results:
        if not any(error < 2 * COARSEST for _, _, error in shapes(_PLAIN, result)):
            continue
        for operand in range(result):
            is_argument = (
                table[operand].at < 0 or operand in (result - 1, results[0]) or table[operand].is_counted
            )
            is_function = is_argument and table[result].is_steady and table[operand].is_steady
            for y, x in _LAWS if is_function else _LAWS[:1]:
                for (a, b, error), (c, d, _) in zip(shapes(y, result), shapes(x, operand), strict=True):
                    if abs(a - c) <= error >= abs(b - d):
                        yield from _law(result, operand, (y, x), table)
                        break
