"""Which of an article's earlier equations and values may turn an equation into an identity.

A letter that stands only once in an equation cannot cancel. So something must be known of it, and few ways
are left to be tried.
"""

import math
from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from derive.audit.text.finders.equalities.letters import Equation, Letters
from derive.audit.text.reading.arithmetic import Node, apply, evaluated
from derive.audit.text.reading.formulas import Sides, drawn, with_meanings
from derive.audit.text.reading.grammar import parse

_MOST_PREMISES = 4  # equations; values do not count
_MOST_FOR_A_LETTER = 5
_MOST_TRIED = 24
_CLOSE, _INFINITE = 1e-9, 1e14
_MOST_LETTERS = 100  # each as often as it stands


class Premise(NamedTuple):
    """A `letter` with its `meaning`, in which other letters stand so often. A value has no `equation`."""

    letter: str
    meaning: Node
    counts: dict[str, int]
    equation: Equation | None


Premises = tuple[Premise, ...]


class _Meanings(dict[str, float]):
    """The letters' values at one of the fixed points."""

    def __init__(self, premises: Premises, point: int) -> None:
        self._meanings, self._point = {each.letter: each.meaning for each in premises}, point

    def __missing__(self, letter: str) -> float:
        meaning = self._meanings.get(letter)
        return self.setdefault(letter, evaluated(meaning, self) if meaning else drawn(letter, self._point))


def put_in(sides: Sides, premises: Premises) -> Sides:
    """No meaning leads back to its own letter."""
    meanings: dict[str, Node] = {}
    for premise in premises:
        meaning = {premise.letter: with_meanings(premise.meaning, meanings)}
        meanings = {letter: with_meanings(old, meaning) for letter, old in meanings.items()} | meaning
    return with_meanings(sides[0], meanings), with_meanings(sides[1], meanings)


def may_hold(sides: Sides, premises: Premises) -> bool:
    """At one point, which spares the building of most trees."""
    point = _Meanings(premises, 0)
    left, right = (evaluated(side, point) for side in sides)
    return not abs(left - right) > _CLOSE * (abs(left) + abs(right) + 1)


def are_at_odds(premises: Premises) -> bool:
    """Whether they pin a letter to a number, nought or infinity, as equations for different cases do."""
    here, there = _Meanings(premises, 0), _Meanings(premises, 1)
    return any(
        abs(here[letter]) < _CLOSE
        or abs(here[letter]) > _INFINITE
        or (math.isclose(here[letter], there[letter]) and _counted(counts, premises))
        for letter, _, counts, _ in premises
        if counts
    )


def _counted(counts: dict[str, int], premises: Premises) -> dict[str, int]:
    for letter, _, inside, _ in premises:
        if times := counts.get(letter):
            counts = {other: count for other, count in counts.items() if other != letter}
            for other, count in inside.items():
                counts[other] = counts.get(other, 0) + times * count
    return counts


def solved_for_one(equation: Equation, wanted: dict[str, int], premises: Premises = ()) -> Premise | None:
    """For its subject if possible, since a root or an angle that we solve for may be the wrong one."""
    counts = _counted(equation.counts, premises)
    for letter in (equation.subject, *equation.counts):
        if letter in wanted and counts.get(letter) == 1 and (meaning := equation.solution(letter)):
            return Premise(letter, meaning, {key: counts[key] for key in counts if key != letter}, equation)
    return None


def _value(letter: str, letters: Letters) -> Premise | None:
    value = letters.values.get(letter)
    if not value or not (tree := parse(value.tokens, letters.notation)):
        return None
    return Premise(letter, apply("radians", tree) if value.tokens[-1].unit == "°" else tree, {}, None)


def premises_for(own: Equation, near: list[Equation], kept: set[str], letters: Letters) -> Iterator[Premises]:
    """The fewest first. The `near` equations are tried where no letter calls for one.

    The letters that are `kept` are given no values.
    """
    waiting, seen = deque[Premises]([()]), set[frozenset[object]]()
    for _ in range(_MOST_TRIED):
        if not waiting:
            return
        premises = waiting.popleft()
        counts, used = _counted(own.counts, premises), {each.equation for each in premises} - {None}
        if sum(counts.values()) > _MOST_LETTERS:
            continue
        if lone := [letter for letter, count in counts.items() if count == 1]:
            letter = min(lone, key=lambda each: len(letters.equations_with(each)) + (each in letters.values))
            equations = [each for each in near if letter in each.counts]
            equations += islice(letters.equations_with(letter), _MOST_FOR_A_LETTER)
            valued = [letter]
        else:
            yield premises
            equations = [*near, *filter(None, map(letters.formula_for, counts))]
            valued = list(counts)
        further = [_value(letter, letters) for letter in valued if letter not in kept]
        if len(used) < _MOST_PREMISES:
            further += [solved_for_one(each, counts, premises) for each in equations if each not in used]
        for premise in filter(None, further):
            if (key := frozenset(each.equation or each.letter for each in (*premises, premise))) not in seen:
                seen.add(key)
                waiting.append((*premises, premise))
