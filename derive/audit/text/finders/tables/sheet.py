"""A table as lines of entries, with one entry for each column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise, takewhile
from operator import attrgetter
from statistics import median

from derive.audit.text.document import LINE, NOTE, NOTES, PARAGRAPH, Cell, Span, Table
from derive.audit.text.finders.tables.cells import BLANK, MURKY, PADDING, RULE, WORDS, Entry, Figure, entry_of

DEEPEST_HEADING = 4
_SMALL = 30
_LONGEST_UNIT = 8
_NOWHERE = (0, 0)
_MOST_PLACES_FOR_A_CELL = 20
_REMARKS = (  # a note, its mark or an aside; and any word
    re.compile(rf"[{NOTE}†‡]|\*(?<!\*\*)(?!\*)|\([^\W\d]{{3}}"),
    re.compile(r"[^\W\d]{3}"),
)
_EXTREME = re.compile(
    r"\b(?:m(?:ax|in)im[ua]|median|highest|lowest|greatest|least|(?:h(?:ö|oͤ)ch|niedrig|klein)st|grö(?:ß|ss)t)",
    re.I,
)


@dataclass
class Sheet:
    """`spans` go like `lines`, and say where each entry's cell is in the `text`.

    Those in `ruled`, as line and column, stand under a rule. Typed rules are not among the lines.
    A sheet that `is_turned` has the table's columns for its lines.
    """

    text: str
    extent: Span
    lines: list[list[Entry]]
    spans: list[list[Span]]
    ruled: set[tuple[int, int]]
    is_turned: bool = False

    @cached_property
    def turned(self) -> "Sheet":
        lines, spans = (list(map(list, zip(*each, strict=True))) for each in (self.lines, self.spans))
        return Sheet(self.text, self.extent, lines, spans, set(), not self.is_turned)

    def is_numbering(self, line: int) -> bool:
        """Whether the line only counts the columns, or the years."""
        values = [entry.value for entry in self.lines[line] if isinstance(entry, Figure)]
        return len(values) > 2 and all(later - earlier == 1 for earlier, later in pairwise(values))

    def words(self, line: int, column: int) -> str:
        return self.text[slice(*self.spans[line][column])]

    def _remarks(self, line: int) -> set[tuple[int, re.Pattern[str]]]:
        spans = enumerate(self.spans[line])
        return {(at, kind) for at, span in spans for kind in _REMARKS if kind.search(self.text, *span)}

    def is_set_apart(self, line: int) -> bool:
        """Whether it has a remark that the lines beside it lack, or gives each column's own extreme."""
        beside = (self._remarks(at) for at in (line - 1, line + 1) if 0 <= at < len(self.lines))
        return bool(self._remarks(line).difference(*beside) or _EXTREME.search(self.label(line)))

    def label(self, line: int) -> str:
        """All in a line that is no figure; of a column, its heading."""
        entries = self.lines[line]
        if self.is_turned:
            entries = list(takewhile(lambda entry: not isinstance(entry, Figure), entries[:DEEPEST_HEADING]))
        return " | ".join(
            entry.before if isinstance(entry, Figure) else self.words(line, column)
            for column, entry in enumerate(entries)
            if entry is WORDS or entry is MURKY or (isinstance(entry, Figure) and entry.before)
        )


def _entries(text: str, cell: Cell) -> list[tuple[int, Entry]]:
    """The lines of a cell that count, by number. Words go with the figure beside which they stand."""
    content, start = text[cell.start : cell.end], cell.start
    if NOTE in content:
        content = NOTES.sub(lambda note: " " * len(note[0]), content)
    if LINE not in content and PARAGRAPH not in content:
        core = content.strip(PADDING)
        return [(0, entry_of(core, start + content.index(core[0])))] if core else []
    found, unit = [], content.strip(PADDING + LINE).partition(LINE)[0].strip(PADDING)
    for number, line in enumerate(content.replace(PARAGRAPH, " ").split(LINE)):
        if core := line.strip(PADDING):
            found.append((number, entry_of(core, start + line.index(core[0]))))
        start += len(line) + 1
    if found[1:] and found[0][1] is WORDS and len(unit) <= _LONGEST_UNIT:  # set over the first figure
        found = found[1:] if all(isinstance(entry, Figure) for _, entry in found[1:]) else found
        found = [(number - found[0][0], entry) for number, entry in found]
    if len(found) > 1 and any(entry is WORDS for _, entry in found):
        has_digits = any(entry is MURKY or isinstance(entry, Figure) for _, entry in found)
        return [(found[-1][0], MURKY if has_digits else WORDS)]
    return found


def _lines_of(text: str, cells: list[Cell], width: int) -> Iterator[tuple[list[Entry], list[Span]]]:
    """A row, or several lines if figures stand over each other in a cell."""
    read = [(cell, _entries(text, cell)) for cell in cells]
    is_stacked = any(len(found) > 1 and any(each is not MURKY for _, each in found) for _, found in read)
    lines: dict[int, tuple[list[Entry], list[Span]]] = {}
    for cell, found in read:
        for number, entry in found:
            if (key := number * is_stacked) not in lines:
                lines[key] = [BLANK] * width, [_NOWHERE] * width
            entries, spans = lines[key]
            last = cell.column + cell.columns
            entries[cell.column], spans[cell.column] = entry, (cell.start, cell.end)
            if cell.columns > 1 and not isinstance(entry, Figure):
                entries[cell.column : last] = [entry] * cell.columns
                spans[cell.column : last] = [spans[cell.column]] * cell.columns
    return (lines[number] for number in sorted(lines))


def _settle_marks(lines: list[list[Entry]], decimal: str) -> None:
    """Whether `1,250` has decimals is told by the other figures of its column, or else by the text."""
    for column in zip(*lines, strict=True):
        figures = [entry for entry in column if isinstance(entry, Figure)]
        if unsure := [figure for figure in figures if figure.other is not None]:
            marks = {figure.mark for figure in figures if figure.other is None and figure.is_bare}
            has_hundreds = any(100 < each.value < 1000 and each.text.isdigit() for each in figures)
            has_hundreds |= any(each.value > 2100 and each.text.isdigit() for each in figures)
            usual = marks - {""} or ({""} if has_hundreds else {decimal})
            sizes = [abs(each.value) for each in figures if each.mark in usual]
            is_small = bool(sizes) and median(sizes) < _SMALL  # then the odd mark is only misprinted
            for figure in unsure:
                if figure.mark not in usual and not is_small:
                    figure.part_thousands()


def sheet_of(text: str, table: Table, decimal: str) -> Sheet | None:
    """None if its spans make it far larger than its cells."""
    width = max(cell.column + cell.columns for cell in table)
    height = table[-1].row + 1 + text.count(LINE, table[0].start, table[-1].end) // width
    if width * height > _MOST_PLACES_FOR_A_CELL * len(table) + 1000:
        return None
    sheet = Sheet(text, (table[0].start, table[-1].end), [], [], set())
    for _, row in groupby(table, attrgetter("row")):
        cells = list(row)
        for cell in cells:
            if cell.has_rule_above:
                sheet.ruled.update((len(sheet.lines), cell.column + step) for step in range(cell.columns))
        for entries, spans in _lines_of(text, cells, width):
            rules = [column for column, entry in enumerate(entries) if entry is RULE]
            if not rules or any(isinstance(entry, Figure) for entry in entries):
                sheet.lines.append([BLANK if entry is RULE else entry for entry in entries])
                sheet.spans.append(spans)
            sheet.ruled.update((len(sheet.lines), column) for column in rules)
    _settle_marks(sheet.lines, decimal)
    return sheet
