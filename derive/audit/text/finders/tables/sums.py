"""The sums, differences and means that a few rows of a table suggest."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from derive.audit.text.finders.tables.check import added
from derive.audit.text.finders.tables.rules import Rule, letter
from derive.audit.text.finders.tables.series import PROBED, Probe, Table
from derive.audit.text.reading.arithmetic import apply, number

_LONGEST_LOOSE_MEAN = 10  # terms


def _sums_in(cells: list[tuple[float, int, float]]) -> Iterator[tuple[int, ...]]:
    ranked = sorted(cells)
    values = [*(value for value, _, _ in ranked), math.inf]
    for (a, first, place_a), (b, second, place_b) in combinations(cells, 2):
        reach = 2 * (place_a if place_a > place_b else place_b)
        index = bisect_left(values, a + b - reach)
        while values[index] <= a + b + reach:
            if (third := ranked[index][1]) not in (first, second):
                yield first, second, third
            index += 1


def _runs_in(cells: list[tuple[float, int, float]], count: int) -> Iterator[tuple[int, range, bool]]:
    """The series that are the sum of three or more just before them or just after, or else their mean."""
    values = {at: value for value, at, _ in cells}
    for total, at, place in cells:
        for step in (-1, 1):
            left = 0.0
            for terms, end in enumerate(range(at + step, count if step > 0 else -1, step), 1):
                left += values.get(end, 0)
                is_mean = step < 0 and abs(left / terms - total) <= place
                if terms > 2 and (is_mean or abs(left - total) <= place * (1 + terms // 4)):
                    yield at, range(min(at + step, end), max(at + step, end) + 1), is_mean
                if left > total * (2 * terms if step < 0 and terms < _LONGEST_LOOSE_MEAN else 1) + place:
                    break


def sums(table: Table, probe: Probe, own: int) -> Iterator[Rule]:
    rows = [
        [
            (cell.value, at, cell.place)
            for at, each in enumerate(table)
            if (cell := each.figures[row]) and cell.value
        ]
        for row in probe
    ]
    enough = min(len(rows), PROBED - 1)
    for (at, run, is_mean), votes in Counter(
        hit for row in rows for hit in _runs_in([cell for cell in row if cell[1] >= own], len(table))
    ).items():
        if votes > 1 and run[0] >= own:
            total_of_run = added(*map(letter, run))
            yield Rule(at, apply("/", total_of_run, number(len(run))) if is_mean else total_of_run, 3)
    for (first, second, total), votes in Counter(hit for row in rows for hit in _sums_in(row)).items():
        if votes >= enough and total > second:
            yield Rule(total, apply("+", letter(first), letter(second)), 3)
        elif votes >= enough:
            yield Rule(second, apply("-", letter(total), letter(first)), 3)
