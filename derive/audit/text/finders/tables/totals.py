"""Totals: which figures are one, and which figures above them they sum up."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, combinations
from typing import NamedTuple

from derive.audit.finding import ClaimKind
from derive.audit.text.finders.tables.cells import BLANK, DITTO, MURKY, NIL, WORDS, Entry, Figure
from derive.audit.text.finders.tables.check import Check, added, less
from derive.audit.text.finders.tables.sheet import Sheet
from derive.audit.text.judging.weights import Sign
from derive.audit.text.judging.witnesses import Witnesses
from derive.audit.text.reading.arithmetic import Node, apply, number

TOTAL = re.compile(
    r"\b(?:summ[ae]|sums?|somme|sa\.|zusammen|zus\.|(?:sub-?)?totale?s?|insges[ae]mm?t|im ganzen|ensemble"
    r"|in all|together|(?:gesamm?t|haupt|total)summe|gesamm?t\.?(?=\W*(?:\||$)))(?![\w-])",
    re.I,
)
_CARRIED = re.compile(
    r"\b(?:(?:ue|ü)bertrag|latus|(?:carried|brought) (?:forward|over)|[aà] reporter)\b"
    r"|^\W*(?:transport|report)\W*$",
    re.I,
)
MEAN = re.compile(r"\bmittel|durchschn|\bmean\b|average|moyen", re.I)
_ROUGH = re.compile(
    r"\b(?:rund|rot|abgerundet|circa|ca|etwa|ungef\w+|about|say|nearly|environ)\b|runder", re.I
)
_DEDUCTION = re.compile(
    r"\b(?:ab|abzu\w+|abzüglich|abgezogen|davon|bleib\w+|verbleib\w+|less|deduct|minus)\b", re.I
)
_MOST_SEARCHED = 60  # terms, among which a part may make the total
_FEW_TERMS = 8  # of which any two may not belong
_CHANCE, _NO_CHANCE = 0.03, 0.002  # the most that a guess may have of fitting, and a last line with no mark
_NOMINAL_MARGIN = 0.0095
_LONGEST_LABEL = 90
_CARRIES = (4, 8, 12, 16, 20, 24, 28, 30, 32, 60, 100, 110, 112)


class Term(NamedTuple):
    line: int
    figure: Figure


class Reading(NamedTuple):
    """Those of one `name` in neighbouring columns go together. A guess never convicts."""

    name: str
    check: Check
    is_guess: bool = False

    @property
    def is_plain(self) -> bool:
        return not self.is_guess and (self.check.build is added or self.check.build is _mean)


@dataclass
class Column:
    """What has been read of it: the `block` since the last total, and the `totals` not yet summed up."""

    block: list[Term] = field(default_factory=list)
    totals: list[Term] = field(default_factory=list)
    repeated: list[Term] = field(default_factory=list)  # what ditto marks in the block may stand for
    heading: Term | None = None  # a figure at the top that may name the column
    unread: int = 0
    above: Figure | None = None


def _mean(*terms: Node) -> Node:
    return apply("/", added(*terms), number(len(terms)))


def _sum(total: Figure, terms: Sequence[Term], manner: str = "") -> Check:
    """Each term may be off by half a place. One set more coarsely than the others has only lost its zeros."""
    figures = [term.figure for term in terms]
    places = sorted(figure.place for figure in figures)
    place = places[(len(places) - 1) // 2]
    usual = total.place if total.place < 1 or place >= 1 else place
    rounding = (place * len(figures) + usual) / 2
    if place >= 1 and total.place >= 1:  # small whole numbers are counted, not rounded
        rounding = min(rounding, abs(total.value) / 200)
    return Check(
        ClaimKind.TOTAL, total, figures, added, math.fsum(each.value for each in figures), rounding, manner
    )


def _difference(total: Figure, terms: Sequence[Term]) -> Check:
    check = _sum(total, terms, "as a difference")
    check.build, check.value = less, 2 * terms[0].figure.value - check.value
    return check


def _readings(total: Figure, column: Column, label: str) -> Iterator[Reading]:
    block, totals = column.block, column.totals
    runs = {"block": block}
    if column.repeated:
        runs["repeated"] = sorted([*block, *column.repeated], key=lambda term: term.line)
    if column.heading and not totals:
        runs["headed"] = [column.heading, *block]
    if totals:
        runs["running"] = [totals[-1], *block]
    if len(totals) > 1:
        runs["grand"] = [*totals[-_MOST_SEARCHED:], *block]
    runs = {name: terms for name, terms in runs.items() if len(terms) > 1}
    for name, terms in runs.items():
        yield Reading(
            name, _sum(total, terms, "with the figure above for a ditto mark" * (name == "repeated"))
        )
    for name, terms in runs.items():
        yield Reading(f"{name} less", _difference(total, terms), len(terms) > 2)
    if len(block) == 2 or (len(block) == 1 and totals):
        yield Reading("reversed", _difference(total, [*totals[-1:], *block][:-3:-1]), True)
    if len(block) > 1:
        mean = _sum(total, block, "as a mean")
        mean.build, mean.value, mean.rounding = _mean, mean.value / len(block), total.place * 0.999
        yield Reading("mean", mean, not MEAN.search(label))
    terms = [*totals, *block][-_MOST_SEARCHED:] if len(totals) < _MOST_SEARCHED else block[-_MOST_SEARCHED:]
    rest = math.fsum(term.figure.value for term in terms)
    for first in range(1, len(terms) - 1):
        rest -= terms[first - 1].figure.value
        if abs(rest - total.value) < total.place / 2:
            yield Reading(f"from {terms[first].line}", _sum(total, terms[first:]), True)


def _is_telling(check: Check, chance: float = _CHANCE) -> bool:
    """Whether it is unlikely to fit by chance."""
    values = [term.value for term in check.terms]
    spread = (
        max(values) - min(values)
        if check.build is _mean
        else min(abs(check.value), 3 * sorted(map(abs, values))[-2])
    )
    return 2 * abs(check.gap) + check.figure.place < chance * spread


def _chosen(readings: list[Reading], votes: Counter[str]) -> Reading | None:
    """The one that fits; failing that, the one that fits in the other columns, or else comes nearest."""
    if fitting := [each for each in readings if each.check.fits]:
        return max(fitting, key=lambda each: votes[each.name])
    backed = [each for each in readings if votes[each.name] or not each.is_guess]
    return min(backed, key=lambda each: (-votes[each.name], abs(each.check.gap)), default=None)


def _is_part_left_out(check: Check) -> bool:
    """Whether it would fit without some terms, such as a subtotal, or with one taken away."""
    values, near = [term.value for term in check.terms[-_MOST_SEARCHED:]], check.figure.place / 2
    sums = list(accumulate(values, initial=0.0))
    runs = (later - earlier for at, earlier in enumerate(sums) for later in sums[at + 1 :])
    pairs = map(sum, combinations(values, 2)) if len(values) <= _FEW_TERMS else ()
    return any(abs(check.gap + excess) < near for excess in (*runs, *pairs, *(2 * each for each in values)))


def nominal_signs(check: Check) -> Iterator[Sign]:
    """An analysis that comes to 99,6 is often closed with 100,00 all the same."""
    if (whole := check.figure.value) in (1, 10, 100, 1000, 10_000, 100_000):
        yield Sign.NOMINAL if abs(check.gap) < whole * _NOMINAL_MARGIN else Sign.FAR_FROM_NOMINAL


def _may_carry(check: Check, entries: list[Entry], at: int) -> bool:
    """Whether it may be a part of an amount whose units we do not know."""
    before, after = (
        any(isinstance(entry, Figure) or entry is NIL for entry in side)
        for side in (entries[max(at - 2, 0) : at], entries[at + 1 : at + 3])
    )
    most = len(check.terms)  # that can be carried
    gives = any(check.figure.value < count and check.gap % count < most for count in _CARRIES)
    return check.figure.place >= 1 and (
        (before and gives and check.gap < 0) or (after and 0 < check.gap < most)
    )


def _stands_elsewhere(check: Check, sheet: Sheet, line: int, at: int) -> bool:
    """Whether the sum is set out beside its terms, or what it lacks stands in another place."""
    figure, near = check.figure, check.figure.place / 2
    lines = sheet.lines[max(line - _MOST_SEARCHED, 0) : line + 1]
    for sought, among in ((check.gap, lines), (check.value, lines[-2:])):
        beside = (
            each for entries in among for each in entries[max(at - 2, 0) : at + 3] if isinstance(each, Figure)
        )
        if any(abs(each.value - sought) < near and each not in check.terms for each in beside):
            return True
    lacking = f"{check.gap:.{max(round(-math.log10(figure.place)), 0)}f}"
    return len(lacking.replace(".", "").strip("0")) > 1 and Witnesses(sheet.text, sheet.extent).vouch_for(
        lacking
    )


def _signs(check: Check, column: Column, sheet: Sheet, line: int, at: int, label: str) -> Iterator[Sign]:
    figure = check.figure
    figures = [figure, *check.terms]
    if column.unread or not all(each.is_bare or TOTAL.search(each.before) for each in figures):
        yield Sign.UNREAD_CELLS
    if _is_part_left_out(check) or _stands_elsewhere(check, sheet, line, at):
        yield Sign.OTHER_TERMS
    if not figure.parts and any(
        _may_carry(check, entries, at) for entries in sheet.lines[max(line - 2, 0) : line + 1]
    ):
        yield Sign.COMPOUND
    total, *terms = (each.value if each.other is None else each.other for each in figures)
    if abs(total - sum(terms)) * abs(figure.value) < abs(check.gap * total) * 0.9:
        yield Sign.THOUSANDS
    if len({each.after[0].lower() for each in figures if each.after[:1].isalpha()}) > 1:
        yield Sign.UNLIKE_UNITS
    if _ROUGH.search(label) or (figure.place >= 1 and figure.value % 100 == 0 and abs(check.gap) < 100):
        yield Sign.ROUND_TOTAL
    if sheet.is_turned and sheet.turned.is_set_apart(at):
        yield Sign.SET_APART
    yield from nominal_signs(check)
    if abs(check.gap) <= max(2 * check.rounding, figure.place) * (1 + 1e-6):  # the terms may be cut off
        yield Sign.COARSE
    values = [term.value for term in check.terms]
    if check.build is _mean or (check.build is added and min(values) <= figure.value <= max(values)):
        yield Sign.MEAN


class Totals:
    """Runs down a sheet. `carried` is the last line of the table before, if that is carried forward."""

    def __init__(self, sheet: Sheet, carried: Sequence[Figure] = ()) -> None:
        self.sheet, self.carried = sheet, carried
        self._columns = [Column() for _ in sheet.lines[0]]
        self._has_begun = False
        rules = {line for line, _ in sheet.ruled}
        self._is_grid = len(rules) > 3 and len(rules) >= len(sheet.lines) - 1  # then a rule says nothing

    def checks(self) -> list[Check]:
        return [check for line in range(len(self.sheet.lines)) for check in self._line(line)]

    def _is_heading(self, line: int) -> bool:
        """Figures in the first line may name their columns, if it lacks the label that the next one has."""
        lines = self.sheet.lines
        is_bare = line + 1 < len(lines) and lines[line][0] is BLANK and lines[line + 1][0] is WORDS
        return is_bare or self.sheet.is_numbering(line)

    def _line(self, line: int) -> list[Check]:
        sheet, entries = self.sheet, self.sheet.lines[line]
        figures = {at: entry for at, entry in enumerate(entries) if isinstance(entry, Figure)}
        label = sheet.label(line) if figures else ""
        if figures and not self._has_begun and self._is_heading(line):
            self._has_begun = True
            for at, figure in figures.items():
                self._columns[at].heading = Term(line, figure) if figure.is_bare else None
            return []
        self._has_begun |= bool(figures)
        is_ruled = not self._is_grid and any((line, at) in sheet.ruled for at in figures)
        label = label if is_ruled or len(label) < _LONGEST_LABEL else ""
        is_carried = bool(_CARRIED.search(label))
        checks = self._brought_forward(list(figures.values())) if is_carried else []
        is_labelled = not checks and (is_carried or bool(TOTAL.search(label)))
        closed: dict[int, Reading | None] = {}
        if not checks and (is_labelled or is_ruled or (line == len(sheet.lines) - 1 and not sheet.is_turned)):
            closed = self._totals(line, figures, label, is_labelled, is_ruled)
            checks = [reading.check for reading in closed.values() if reading]
            self.carried = list(figures.values()) if is_carried else ()
        elif figures:
            self.carried = ()
        for at, entry in enumerate(entries):
            column = self._columns[at]
            if at in closed:
                self._close(column, Term(line, figures[at]), closed[at])
            elif isinstance(entry, Figure):
                if entry.is_bare or column.block:
                    column.block.append(Term(line, entry))
                    column.above = entry
            elif entry is DITTO and column.above:
                column.repeated.append(Term(line, column.above))
            elif entry is MURKY:
                column.unread += self._has_begun or not any(map(str.isalpha, sheet.words(line, at)))
            elif (
                entry is WORDS and len(column.block) == 1 and not (figures or column.totals or column.heading)
            ):
                column.heading = column.block.pop()
        return checks

    def _brought_forward(self, figures: list[Figure]) -> list[Check]:
        """They stand for all that went before."""
        if len(figures) != len(self.carried):
            return []
        self._columns = [Column() for _ in self._columns]
        manner = "as the amount that was carried forward"
        return [
            Check(
                ClaimKind.TOTAL, figure, [carried], added, carried.value, 0, manner, signs=[Sign.ONLY_RULED]
            )
            for figure, carried in zip(figures, self.carried, strict=True)
        ]

    @staticmethod
    def _close(column: Column, total: Term, reading: Reading | None) -> None:
        used = set(reading.check.terms) if reading else set()
        while column.totals and column.totals[-1].figure in used:
            column.totals.pop()
        column.totals.append(total)
        column.block, column.repeated, column.unread, column.above = [], [], 0, None

    def _totals(
        self, line: int, figures: dict[int, Figure], label: str, is_labelled: bool, is_ruled: bool
    ) -> dict[int, Reading | None]:
        """By column. Where there is nothing to sum up, as under the rule of a heading, a figure is a term."""
        readings = {at: list(_readings(figure, self._columns[at], label)) for at, figure in figures.items()}
        if not (is_labelled or is_ruled):  # only a plain sum can show itself by fitting
            readings = {at: [each for each in found if each.is_plain] for at, found in readings.items()}
        votes = Counter(
            each.name
            for found in readings.values()
            for each in found
            if each.check.fits and _is_telling(each.check)
        )
        chosen = {at: reading for at, found in readings.items() if (reading := _chosen(found, votes))}
        failing = sum(not each.check.fits for each in chosen.values())
        if failing > 2 and not (votes or is_labelled):  # the rule only parts the table
            return {}
        closed: dict[int, Reading | None] = {}
        for at, reading in chosen.items():
            check, holding, closed[at] = reading.check, votes[reading.name], None
            is_marked = (is_labelled or is_ruled) and not self.sheet.is_turned
            if check.fits:
                is_alone_sure = _is_telling(check) and (
                    is_labelled or is_ruled or _is_telling(check, _NO_CHANCE)
                )
                if (is_marked and not reading.is_guess) or is_alone_sure or holding > max(failing, 1):
                    closed[at] = reading
            elif is_marked or holding > max(failing, 1):
                closed[at], column = reading, self._columns[at]
                check.signs = signs = list(_signs(check, column, self.sheet, line, at, label))
                signs += [Sign.OTHERS_FAIL] * (failing > max(holding, 1))
                if not holding:
                    signs += [Sign.ONLY_RULED] * (not is_labelled)
                    is_qualified = any(map(str.isalpha, TOTAL.sub("", label.partition("|")[0])))
                    signs += [Sign.QUALIFIED] * (is_qualified and not is_ruled)
                    signs += [Sign.EARLIER_TERMS] * (bool(column.totals) or check.gap > check.value / 10)
                    is_far = not check.value / 2 < check.figure.value < 2 * check.value
                    is_unsaid = (
                        not _DEDUCTION.search(label) if check.build is less else is_far and not is_labelled
                    )
                    signs += [Sign.UNMARKED] * is_unsaid
        for at in figures.keys() - chosen.keys() if chosen else ():  # a single item, carried into the total
            closed[at] = None
        return closed
