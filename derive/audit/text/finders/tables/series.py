"""The columns of a table as series over its trials, with those of earlier tables of the same trials."""

import math
import operator
import re
import statistics
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from derive.audit.text.document import Span
from derive.audit.text.finders.tables.cells import BLANK, DITTO, MURKY, WORDS, Figure
from derive.audit.text.finders.tables.sheet import DEEPEST_HEADING, Sheet

PROBED = 4  # the rows by which a search goes
COARSEST = 0.02  # the most that it allows for rounding, as a share of a figure
_MOST_BORROWED = 24
_LEEWAY = 3
_FEWEST_SHARED, _SHARED = 3, 0.7
_NO_PART_OF_A_NAME = re.compile(r"[\W_]+")


class Series:
    """Column `at` of a sheet, with a figure or None for each trial. A missing value is NaN."""

    def __init__(self, at: int, name: str, heading: list[Span], figures: Sequence[Figure | None]) -> None:
        self.at, self.name, self.heading, self.figures = at, name, heading, figures
        self.values = [figure.value if figure else math.nan for figure in figures]

    @cached_property
    def place(self) -> float:
        return statistics.median_low(figure.place for figure in self.figures if figure)

    @cached_property
    def errors(self) -> list[float]:
        """Half the last place. Whole numbers may be exact, and a short figure may have lost its zeros."""
        if all(figure.place >= 1 for figure in self.figures if figure):
            return [0.0] * len(self.figures)
        return [min(figure.place, 10 * self.place) / 2 if figure else 0 for figure in self.figures]

    @cached_property
    def is_steady(self) -> bool:
        """Whether it rises or falls in nearly every row, or turns once, as in the table of a function."""
        rises = [b > a for a, b in pairwise(self.values) if b > a or b < a]
        return len(rises) > 3 and sum(map(operator.ne, rises, rises[1:])) <= 1 + len(rises) // 6

    @cached_property
    def is_counted(self) -> bool:
        """Whole numbers in equal steps are chosen, not worked out."""
        steps = [b - a for a, b in pairwise(self.values)]
        return self.place >= 1 and 2 * steps.count(statistics.mode(steps)) > len(steps)

    def repeats(self, other: "Series") -> bool:
        return 2 * sum(map(operator.eq, self.values, other.values)) > len(self.values)


Table = Sequence[Series]
Probe = Sequence[int]  # rows


class Trials(NamedTuple):
    """The `lines` of a sheet that have figures, the `names` by which they are known, and its series."""

    lines: list[int]
    names: list[str]
    series: list[Series]

    def are_alike(self) -> bool:
        """Whether figures differ less down the columns than along the rows, as a quantity's do."""
        sizes = [
            [math.log(abs(value)) if value else math.nan for value in each.values] for each in self.series
        ]
        down, along = (
            [step for line in lines for a, b in pairwise(line) if (step := abs(a - b)) >= 0] or [0]
            for lines in (sizes, zip(*sizes, strict=True))
        )
        return statistics.median(down) <= _LEEWAY * statistics.median(along)


def _rows(sheet: Sheet) -> dict[int, list[Figure | None]]:
    """The lines with two figures or more. A ditto mark repeats the figure above."""
    rows, above = {}, [None] * len(sheet.lines[0])  # type: dict[int, list[Figure | None]], list[Figure | None]
    for line, entries in enumerate(sheet.lines):
        row = [
            each if isinstance(each, Figure) and not each.parts and each.is_bare else None for each in entries
        ]
        if DITTO in entries and not sheet.is_turned:
            row = [
                old if entry is DITTO else new for entry, old, new in zip(entries, above, row, strict=True)
            ]
        count = len(row) - row.count(None)
        are_labels = sheet.is_turned and count < entries.count(WORDS) + entries.count(MURKY) - DEEPEST_HEADING
        if count > 1 and not are_labels and not sheet.is_numbering(line):
            rows[line] = above = row
    return rows


def trials_of(sheet: Sheet) -> Trials | None:
    """A trial is known by its label, or else by its first figure."""
    rows = _rows(sheet)
    if len(rows) < 2:
        return None
    top, word = range(min(min(rows), DEEPEST_HEADING)), "row" if sheet.is_turned else "column"
    first = any(entries[0] is not BLANK for entries in sheet.lines)  # typed columns keep one for labels
    series = [
        Series(
            at,
            f"{word} {at + first}",
            [sheet.spans[line][at] for line in top if sheet.lines[line][at] is not BLANK],
            figures,
        )
        for at, figures in enumerate(zip(*rows.values(), strict=True))
        if len(figures) - figures.count(None) > 1
    ]
    names = [_NO_PART_OF_A_NAME.sub("", sheet.label(line)).lower() for line in rows]
    if series and len(set(names)) < _SHARED * len(names):
        names = [figure.text if figure else "" for figure in series[0].figures]
    return Trials(list(rows), names, series) if series else None


def _shared(trials: Trials, earlier: Trials) -> Iterator[Series]:
    rows = {name: row for row, name in enumerate(earlier.names) if name}
    if len(rows.keys() & trials.names) >= max(_FEWEST_SHARED, _SHARED * len(trials.names)):
        for series in reversed(earlier.series):
            figures = [series.figures[rows[name]] if name in rows else None for name in trials.names]
            if len(figures) - figures.count(None) >= _FEWEST_SHARED:
                yield Series(-1, f"{series.name} of an earlier table", series.heading, figures)


def borrowed(trials: Trials, earlier: Sequence[Trials]) -> list[Series]:
    """The last series of earlier tables that share these trials, in the order of the text."""
    found: list[Series] = []
    for series in (each for table in reversed(earlier) for each in _shared(trials, table)):
        if not any(map(series.repeats, (*trials.series, *found))):
            found.append(series)
        if len(found) == _MOST_BORROWED:
            break
    return found[::-1]


def probes_of(table: Table) -> list[Probe]:
    """Two sets of full rows, far apart. One faulty row cannot be among the first two of both."""
    counts = [
        sum(abs(value) > 0 for value in row) for row in zip(*(each.values for each in table), strict=True)
    ]
    enough = sorted(counts)[min(len(counts) // 2, max(len(counts) - PROBED, 0))]
    rows = [row for row, count in enumerate(counts) if count >= enough]
    if len(rows) < PROBED:
        return [rows[::-1]]
    if len(rows) >= 2 * PROBED:
        rows = [rows[(2 * step + 1) * len(rows) // (4 * PROBED)] for step in range(2 * PROBED)]
        return [[rows[at + step] for step in (0, 6, 2, 4)] for at in (0, 1)]
    return [[rows[at] for at in order] for order in ((0, 2, 3, 1), (-1, -3, -4, -2))]
