"""A rule by which one series follows from others, and the fitting of its constants."""

import math
import statistics
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from derive.audit.text.finders.tables.series import Series
from derive.audit.text.reading.arithmetic import Node, apply, evaluated, leaves, number
from derive.audit.text.reading.token import Kind, Token

Interval = tuple[float, float]
_MOST_DIGITS = 9
_USUAL = ("75", "36", "45", "27", "736", "24", "12")  # of horsepower and of time


class Rule(NamedTuple):
    """Series number `result` is `tree`, whose letters are made by `letter`.

    It is one of so many `forms` that were tried with these series; one that the text states has none.
    `constants` gives the digits of each one that was fitted.
    """

    result: int
    tree: Node
    forms: float
    constants: tuple[int, ...] = ()

    @property
    def is_mean(self) -> bool:
        terms, *count = self.tree.operands or (self.tree,)
        return self.tree.operation == "/" and terms.operation == "+" and count == [number(len(leaves(terms)))]


@cache
def letter(at: int) -> Node:
    return Node("symbol", token=Token(Kind.SYMBOL, f"x_{at}", at, at))


def letters_in(tree: Node) -> dict[str, int]:
    """The name of each, with the number of its series."""
    return {leaf.token.text: leaf.token.start for leaf in leaves(tree) if leaf.token}


def values_of(tree: Node, table: Sequence[Series]) -> list[float]:
    names = letters_in(tree)
    rows = zip(*(table[at].values for at in names.values()), strict=True)
    return [evaluated(tree, dict(zip(names, row, strict=True))) for row in rows]


def _digits(value: Fraction) -> int:
    """A power of ten has none, and a number that engineers always use counts as one."""
    digits = f"{float(abs(value)):.12e}".partition("e")[0].replace(".", "").rstrip("0")
    return 0 if digits == "1" else 1 if digits in _USUAL else len(digits)


def _shortest(low: float, high: float) -> Fraction:
    if low <= 0 <= high:
        return Fraction(0)
    middle = (low + high) / 2
    roundings = (f"{middle:.{digits}e}" for digits in range(_MOST_DIGITS))
    return Fraction(next((text for text in roundings if low <= float(text) <= high), f"{middle:.9e}"))


def _most_shared(intervals: Sequence[Interval]) -> tuple[int, float, float]:
    """The stretch that lies in the most of them, and in how many."""
    ends = sorted(end for low, high in intervals for end in ((low, 1), (high, -1)))
    depth, best = 0, (0, 0.0, 0.0)
    for (low, side), (high, _) in pairwise(ends):
        depth += side
        best = max(best, (depth, low, high))
    return best


def _times(tree: Node, factor: Fraction) -> Node:
    if tree.operation == "/" and not tree.operands[0].operands and not tree.operands[0].token:
        return apply("/", number(factor), tree.operands[1])
    return tree if factor == 1 else apply("*", number(factor), tree)


def with_factor(result: int, tree: Node, forms: float, table: Sequence[Series]) -> Rule | None:
    """By the shortest factor or divisor that serves the most rows."""
    ratios = [
        (figure.value / value, 0.501 * figure.place / abs(value))
        for figure, value in zip(table[result].figures, values_of(tree, table), strict=True)
        if figure and value and 0 < figure.value / value < math.inf
    ]
    if len(ratios) < 2:
        return None
    depth, low, high = _most_shared([(ratio - error, ratio + error) for ratio, error in ratios])
    middle = statistics.median(ratio for ratio, _ in ratios)
    scatter = statistics.median_high(abs(ratio - middle) for ratio, _ in ratios)
    error = statistics.median(error for _, error in ratios)
    if 4 * depth <= 3 * len(ratios):  # the operands are rounded too, or the result is cut off
        low, high = middle - (scatter + error) / 4, middle + (scatter + error) / 4
    power = 10.0 ** round(math.log10(middle))
    if abs(middle - power) <= 2 * (scatter + error) + power / 2000:
        low, high = 0.99 * power, 1.01 * power
    if low <= 0:
        return None
    factor, divisor = _shortest(low, high), _shortest(1 / high, 1 / low)
    digits = min(_digits(factor), _digits(divisor))
    if not digits and tree.token:  # the same figures again
        return None
    is_divided = (_digits(divisor), factor) < (_digits(factor), 1) and divisor > 1
    tree = apply("/", tree, number(divisor)) if is_divided else _times(tree, factor)
    return Rule(result, tree, forms, (digits,) * bool(digits))


def line_through(points: Sequence[tuple[float, float, float]]) -> tuple[Fraction, Fraction] | None:
    """The shortest intercept and slope that serve the most points, each an x, a y and the error of y."""
    ordered = sorted(points)
    pairs = zip(ordered, ordered[len(ordered) // 2 :], strict=False)
    slopes = [(b[1] - a[1]) / (b[0] - a[0]) for a, b in pairs if b[0] > a[0]]
    if not slopes:
        return None
    slope = statistics.median(slopes)
    start = statistics.median(y - slope * x for x, y, _ in points)
    near = [(x, y) for x, y, error in points if abs(y - start - slope * x) <= 3 * error]
    if len({x for x, _ in near}) < 3:
        return None
    slope = statistics.linear_regression(*zip(*near, strict=True)).slope
    fits = {}
    for text in dict.fromkeys(f"{slope:.{digits}e}" for digits in range(_MOST_DIGITS)):
        fits[text] = _most_shared([(y - float(text) * x - e, y - float(text) * x + e) for x, y, e in points])
        if fits[text][0] >= len(near):
            break
    text = max(fits, key=lambda each: fits[each][0])
    return _shortest(*fits[text][1:]), Fraction(text)


def on_a_line(tree: Node, start: Fraction, slope: Fraction) -> tuple[Node, tuple[int, ...]]:
    """`start + slope × tree`, and the digits of each that is not a power of ten."""
    digits = tuple(filter(None, (_digits(start), _digits(slope))))
    if not start:
        return _times(tree, slope), digits
    if start < 0 < slope:
        return apply("-", _times(tree, slope), number(-start)), digits
    return apply("+" if slope > 0 else "-", number(start), _times(tree, abs(slope))), digits
