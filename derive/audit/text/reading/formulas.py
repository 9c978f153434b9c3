"""A side in letters: its tokens as a formula, its tree in radians, and its values at a few fixed points."""

import math
import random
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from derive.audit.text.reading.arithmetic import Node, apply, evaluated, leaves, substituted
from derive.audit.text.reading.token import Kind, Token, Tokens, depths

Sides = tuple[Node, Node]

_POINTS = 14
_LEAST_POINTS = 4  # at which both sides must be real
_ENOUGH_POINTS = 8
SAME = 1e-11
_RIGHT_ANGLES = (45, 90, 180, 270, 360)
_MOST_STEPS = 8
_DERIVATIVE = re.compile(r"d[^+-]*(?:\}\{|/\(?)d×?x")


def symbols_in(tokens: Tokens) -> set[str]:
    return {token.text for token in tokens if token.kind is Kind.SYMBOL}


def letters_of(*trees: Node) -> set[str]:
    return {
        leaf.token.text
        for tree in trees
        for leaf in leaves(tree)
        if leaf.operation == "symbol" and leaf.token
    }


def with_meanings(tree: Node, meanings: dict[str, Node]) -> Node:
    return substituted(
        tree,
        lambda leaf: meanings.get(leaf.token.text) if leaf.operation == "symbol" and leaf.token else None,
    )


def _argument_end(tokens: Tokens, start: int) -> int:
    """The `2 α` of `sin 2 α` and the `½ α` of `tg ½ α` are one angle."""
    end = start + 1
    if tokens[start].kind is Kind.FRACTION:
        end += 6 * ([token.kind for token in tokens[start + 2 : start + 6 : 3]] == [Kind.NUMBER] * 2)
    elif tokens[start].kind is not Kind.NUMBER or tokens[start].unit:
        return start
    return end + 1 if end < len(tokens) and tokens[end].kind is Kind.SYMBOL else start


def as_formula(tokens: Tokens, letters: set[str]) -> Tokens:
    """With those `letters` back that were taken for units, and with brackets around a multiple angle."""
    spelled: Tokens = []
    for token in tokens:
        if token.unit and set(token.unit.split()) <= letters:
            spelled += [replace(token, unit="", loose=False)]
            spelled += [token.beside(Kind.SYMBOL, letter) for letter in token.unit.split()]
        else:
            spelled.append(token)
    for index in reversed([at for at, token in enumerate(spelled[:-2]) if token.kind is Kind.FUNCTION]):
        start = index + 1
        if spelled[start].kind is Kind.POWER:
            start += 4 if spelled[start + 1].kind is Kind.OPEN else 2
        if start < len(spelled) and (end := _argument_end(spelled, start)) > start:
            spelled.insert(end, spelled[end - 1].beside(Kind.CLOSE, ")"))
            spelled.insert(start, spelled[start].beside(Kind.OPEN, "("))
    return spelled


def is_open_to_doubt(tokens: Tokens) -> bool:
    """Whether print leaves open how far a slash, root or function reaches, or d may be a differential."""
    kinds = "".join(
        "d" if token.text == "d" else "x" if token.kind is Kind.SYMBOL else token.text for token in tokens
    )
    if _DERIVATIVE.search(kinds):
        return True
    if any(first.text.isupper() and then.text.isupper() and not then.gap for first, then in pairwise(tokens)):
        return True  # AB may name a line
    levels = depths(tokens)
    for index, token in enumerate(tokens[:-1]):
        if token.kind in (Kind.OVER, Kind.ROOT, Kind.FUNCTION) and tokens[index + 1].text != "{":
            outer = []
            for at in range(index + 1, len(tokens)):
                if levels[at] < levels[index] or (levels[at] == levels[index] and tokens[at].text in "+-"):
                    break
                if levels[at] == levels[index] and tokens[at].kind is not Kind.CLOSE:
                    outer.append(tokens[at].kind)
            if token.kind is Kind.FUNCTION and Kind.FUNCTION in outer:
                outer = [kind for kind in outer[: outer.index(Kind.FUNCTION)] if kind is not Kind.TIMES]
            if len(outer) - 2 * (outer.count(Kind.POWER) + outer.count(Kind.FRACTION)) > 1:
                return True
    return False


def _angle(leaf: Node) -> Node | None:
    is_degrees = (
        leaf.token and leaf.operation == "number" and (leaf.token.unit == "°" or leaf.value in _RIGHT_ANGLES)
    )
    return apply("radians", leaf) if is_degrees else None


def in_radians(node: Node) -> Node:
    """The grammar takes angles for degrees. A letter has to be one thing inside a sine and outside it."""
    if not node.operands:
        return node
    operands = tuple(map(in_radians, node.operands))
    if node.operation in ("radians", "degrees") and letters_of(node):
        return substituted(operands[0], _angle)
    return Node(node.operation, operands)


@lru_cache(maxsize=4096)
def drawn(letter: str, point: int) -> float:
    return random.Random(f"{letter} {point}").uniform(0.1, 0.9)


class _Point(dict[str, float]):
    def __init__(self, number: int) -> None:
        self._number = number

    def __missing__(self, letter: str) -> float:
        return drawn(letter, self._number)


_ALL_POINTS = [_Point(number) for number in range(_POINTS)]


def _values(sides: Sides, figures: dict[Token, float] | None = None) -> Iterator[tuple[_Point, float, float]]:
    for point in _ALL_POINTS:
        left, right = evaluated(sides[0], point, figures), evaluated(sides[1], point, figures)
        if math.isfinite(left - right):
            yield point, left, right


def are_identical(sides: Sides, figures: dict[Token, float] | None = None, within: float = SAME) -> bool:
    """As far as floats tell, with other values for some printed `figures`."""
    count = 0
    for _, left, right in _values(sides, figures):
        if abs(left - right) > within * max(abs(left), abs(right)) + SAME * (not left or not right):
            return False
        if (count := count + 1) == _ENOUGH_POINTS:
            break
    return count >= _LEAST_POINTS


def _solution(columns: list[list[float]], values: list[float]) -> list[float]:
    if len(values) == 1:
        return [values[0] / columns[0][0]]
    from mpmath import fp  # few texts need it

    return list(fp.lu_solve(fp.matrix(columns).T, values))


def fitted(sides: Sides, figures: Sequence[Node]) -> dict[Token, float] | None:
    """The one set of values of these printed figures, if there is one, that makes the sides identical."""
    trial = {leaf.token: float(leaf.value) for leaf in figures if leaf.token}
    points = [point for _, (point, _, _) in zip(trial, _values(sides), strict=False)]

    def gaps(values: dict[Token, float]) -> list[float]:
        return [evaluated(sides[0], point, values) - evaluated(sides[1], point, values) for point in points]

    for _ in range(_MOST_STEPS if len(points) == len(trial) else 0):
        before = gaps(trial)
        slopes = [
            [
                (moved - gap) * 1e6
                for moved, gap in zip(gaps(trial | {token: value * (1 + 1e-6)}), before, strict=True)
            ]
            for token, value in trial.items()
        ]
        try:
            steps = _solution(slopes, before)
        except (ArithmeticError, TypeError):  # singular
            return None
        if not all(abs(step) < 1e6 for step in steps):
            return None
        trial = {token: value * (1 - step) for (token, value), step in zip(trial.items(), steps, strict=True)}
        if max(map(abs, steps)) < 1e-9:
            return trial if all(trial.values()) and are_identical(sides, trial) else None
    return None
