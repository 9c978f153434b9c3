"""The numbers of a measured table, checked, each fault with its row."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

import numpy as np

from derive.errors import InputError, quoted, unknown
from derive.reading.decoding import guess_notice, read_bytes, read_text
from derive.reading.sheet import SAMPLE_ROWS, Row, Sheet, is_number, read_sheet
from derive.reading.workbook import SUFFIXES, Numeral, Worksheet, read_workbook
from derive.sizing.cycle import Array
from derive.sizing.given_options import Request
from derive.sizing.tables.columns import Layout, find_layout, is_comment, too_many_cells
from derive.sizing.tables.headings import Heading
from derive.sizing.typed_numbers import LARGEST

OTHER_WORKBOOKS = (".xls", ".ods", ".numbers")

_RPM = re.compile(r"(?<![a-z])rpm|[1u]/min", re.IGNORECASE)
_MARKS = {"comma": ",", "point": ".", ",": ",", ".": "."}
_WRITTEN = {
    mark: re.compile(
        rf"[-+]?(?:[1-9]\d{{0,2}}(?:[{group}'’\s]\d{{3}})+|\d*)(?:[{mark}]\d*)?(?:[eE][-+]?\d+)?"
    )
    for mark, group in (".,", ",.")
}


class Table(NamedTuple):
    """`values` has a row for each heading, the angle's first, in the units of the file.

    `rpm` is the speed in its first rows, if a column lists it.
    """

    source: str
    headings: list[Heading]
    values: Array
    lines: Sequence[int]
    rpm: float | None = None


def read_table(path: Path, request: Request) -> Table:
    sheet = _open(path, request)
    rows = sheet.rows()
    head = list(islice(rows, SAMPLE_ROWS))
    layout = find_layout(sheet, head, request)
    table = _in_bulk(sheet, head, layout, request) or _cell_by_cell(sheet, head, rows, layout, request)
    angle, *others = (_label(layout, column) for column in layout.columns)
    listing = (
        f"column {', '.join(others)}" if len(others) <= 4 else f"{len(others)} columns from {others[0]} on"
    )
    blocks = f", in {len(layout.blocks)} blocks side by side" if len(layout.blocks) > 1 else ""
    request.note(f"{sheet.source} is read from row {table.lines[0]}: {listing} over column {angle}{blocks}")
    return table._replace(rpm=_listed_rpm(head[layout.start :], layout))


def _listed_rpm(rows: list[Row], layout: Layout) -> float | None:
    columns = [index for index, heading in enumerate(layout.headings) if _RPM.search(heading.text)]
    cells = (row.cells[column] for column in columns[:1] for row in rows if column < len(row.cells))
    numbers = [number for cell in cells if (number := _number(cell.replace(",", "."), ".")) > 0]
    return float(np.median(numbers)) if numbers else None


def _open(path: Path, request: Request) -> Sheet:
    if path.suffix.lower() in OTHER_WORKBOOKS:
        raise InputError(f"{path}: save the sheet as .xlsx or CSV first")
    if path.suffix.lower() not in SUFFIXES:
        text, guess = read_text(path)
        if guess:
            request.note(guess_notice(path, guess))
        return read_sheet(text, str(path))
    sheets = read_workbook(read_bytes(path), str(path), request.text("sheet") if "sheet" in request else None)
    tables = [
        sheet
        for sheet in sheets
        if sum(sum(map(is_number, row.cells)) > 1 for row in sheet.filled[:SAMPLE_ROWS]) > 1
    ]
    if len(tables) > 1:
        listing = ", ".join(quoted(sheet.name) for sheet in tables[:6])
        raise InputError(f"{path}: say which sheet to read with --sheet: {listing}")
    return (tables or sheets)[0]


def _label(layout: Layout, column: int) -> str:
    return quoted(text) if (text := layout.headings[column].text) else str(column + 1)


def _in_bulk(sheet: Sheet, head: list[Row], layout: Layout, request: Request) -> Table | None:
    """NumPy's reader, for a text with nothing but whole rows of plain numbers below its header."""
    if isinstance(sheet, Worksheet) or len(layout.blocks) > 1 or len(head) < SAMPLE_ROWS:
        return None
    first = head[layout.start].line
    text = sheet.text.split("\n", first - 1)[-1].rstrip()
    if sheet.separator != "," and "," in text:
        if "." in text:
            return None
        mark, text = ",", text.replace(",", ".")
    else:
        mark = "."
    lines = text.split("\n")
    try:
        numbers = np.loadtxt(lines, delimiter=sheet.separator.strip(" ") or None, comments=None, ndmin=2)
        sample = (
            Row(line, [cells[column] for column in layout.columns]) for line, cells in head[layout.start :]
        )
        if (
            numbers.shape != (len(lines), len(layout.headings))
            or _decimal_mark(sheet, sample, request) != mark
        ):
            return None
    except (ValueError, InputError):  # the careful reader will name the fault, or find that there is none
        return None
    values = numbers.T[layout.columns]
    headings = [layout.headings[column] for column in layout.columns]
    table = Table(sheet.source, headings, values, range(first, first + len(lines)))
    return table if (np.abs(values) <= LARGEST).all() else None


def _cell_by_cell(
    sheet: Sheet, head: list[Row], rest: Iterable[Row], layout: Layout, request: Request
) -> Table:
    lines, cells = _gather(sheet, chain(head[layout.start :], rest), layout, head[: layout.start])
    width = len(layout.columns)
    if len(lines) > 1 and _is_footer(cells[-width * len(layout.blocks) :]):
        request.note(f"row {lines.pop()} holds no numbers and is taken as a closing remark")
        del cells[-width * len(layout.blocks) :]
    if len(layout.blocks) > 1:
        lines, cells = _one_below_another(lines, cells, width)
    mark = _decimal_mark(sheet, _sample(lines, cells, width), request)
    numbers = None if isinstance(sheet, Worksheet) else _plain_numbers(cells, mark)
    if numbers is None:
        numbers = np.fromiter((_number(cell, mark) for cell in cells), float, len(cells))
    faults = np.flatnonzero(~(np.abs(numbers) <= LARGEST))
    if faults.size:
        row, column = divmod(int(faults[0]), width)
        label, fault = _label(layout, layout.columns[column]), _fault(cells[faults[0]], mark)
        raise InputError(f"{sheet.source}, row {lines[row]}, column {label}: {fault}")
    headings = [layout.headings[column] for column in layout.columns]
    table = Table(sheet.source, headings, numbers.reshape(-1, width).T, lines)
    return _in_reading_order(table, request) if len(layout.blocks) > 1 else table


def _gather(
    sheet: Sheet, rows: Iterable[Row], layout: Layout, above: list[Row]
) -> tuple[list[int], list[str]]:
    """The line of each data row, and its cells of the chosen columns in one flat list."""
    pick = itemgetter(*(column + block for block in layout.blocks for column in layout.columns))
    width = len(layout.headings)
    header = [row.cells for row in above[-2:]]  # it comes again where files were joined
    lines: list[int] = []
    picked: list[str] = []
    for line, cells in rows:
        if is_comment(cells[0]) or cells in header:
            continue
        if len(cells) != width:
            if any(cell[:1].isdigit() for cell in cells[width:]):
                raise too_many_cells(sheet, Row(line, cells))
            cells = cells + [""] * (width - len(cells))
        lines.append(line)
        picked += pick(cells)
    return lines, picked


def _one_below_another(lines: list[int], cells: list[str], width: int) -> tuple[list[int], list[str]]:
    """Blocks may differ in length."""
    stride = len(cells) // len(lines)
    rows = [
        (line, row)
        for block in range(0, stride, width)
        for line, start in zip(lines, range(block, len(cells), stride), strict=True)
        if any(row := cells[start : start + width])
    ]
    return [line for line, _ in rows], [cell for _, row in rows for cell in row]


def _in_reading_order(table: Table, request: Request) -> Table:
    """Down each block, or else across them. Blocks that share their angles are no single table."""
    across = np.argsort(table.lines, kind="stable")
    if (np.diff(table.values[0, across]) > 0).all():
        return table._replace(values=table.values[:, across], lines=sorted(table.lines))
    if (np.diff(table.values[0]) < 0).any() and "average" not in request:
        raise InputError(
            f"{table.source}: its blocks do not continue one another; "
            "pick one by number with --column, or add --average if each is a cycle"
        )
    return table


def _is_footer(cells: list[str]) -> bool:
    return sum(map(bool, cells)) <= 1 and not any(map(is_number, cells))


def _sample(lines: list[int], cells: list[str], width: int) -> Iterator[Row]:
    for index in range(0, len(lines), len(lines) // 5000 | 1):
        yield Row(lines[index], cells[index * width : (index + 1) * width])


def _decimal_mark(sheet: Sheet, sample: Iterable[Row], request: Request) -> str:
    if "decimal" in request:
        name = request.text("decimal").lower()
        if name not in _MARKS:
            raise unknown("decimal mark", name, ("comma", "point"))
        return _MARKS[name]
    try:
        typed = (
            Row(line, [cell for cell in cells if not isinstance(cell, Numeral)]) for line, cells in sample
        )
        return sheet.decimal_mark(typed)
    except InputError as error:
        raise InputError(f"{error}; add --decimal comma or --decimal point") from None


def _plain_numbers(cells: list[str], mark: str) -> Array | None:
    """All cells at once, unless one has a thousands mark, a degree sign or a fault."""
    joined = "".join(cells)
    if "_" in joined or (mark == "," and "." in joined):  # float() would accept these
        return None
    if mark == ",":
        cells = [cell.replace(",", ".") for cell in cells]
    try:
        return np.array(cells, dtype=float)
    except ValueError:
        return None


def _number(cell: str, mark: str) -> float:
    """NaN if the cell holds no number."""
    mark = "." if isinstance(cell, Numeral) else mark
    text = cell.replace("−", "-").rstrip("° ")
    if not _WRITTEN[mark].fullmatch(text):
        return math.nan
    digits = "".join(text.replace("," if mark == "." else ".", "").replace("'", "").replace("’", "").split())
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        return math.nan


def _fault(cell: str, mark: str) -> str:
    if not cell:
        return "the value is missing"
    if not math.isnan(_number(cell, mark)):
        return f"{quoted(cell)} is too large"
    if not math.isnan(_number(cell, "," if mark == "." else ".")):
        return f"{quoted(cell)} does not use the table's decimal {'point' if mark == '.' else 'comma'}"
    return f"{quoted(cell)} is not a number"
