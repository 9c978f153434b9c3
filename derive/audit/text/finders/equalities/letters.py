"""What an article has said of its letters so far: their values, and the equations that tie them together."""

import math
from collections import Counter, deque
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from derive.audit.text.reading.arithmetic import Node, evaluated, leaves, number, solved
from derive.audit.text.reading.formulas import (
    Sides,
    as_formula,
    in_radians,
    is_open_to_doubt,
    letters_of,
    symbols_in,
)
from derive.audit.text.reading.grammar import parse
from derive.audit.text.reading.links import Link
from derive.audit.text.reading.notation import Notation
from derive.audit.text.reading.surroundings import (
    begins_cleanly,
    cited_label,
    ends_cleanly,
    is_one_of_several,
    label_of,
    row_of,
)
from derive.audit.text.reading.token import Kind, Token, Tokens, with_following

CLOSE_BY = 600
_GRAVITY, _EULER = "9.81", "2.718281828"
_LONGEST_VALUE = 40
_LONGEST_WITH_VALUES = 400
_MOST_LETTERS = 120
_MOST_EQUATIONS = 8  # for each letter
_DEEPEST = 3  # formulas put into one another
_PROBES = (Fraction(7, 5), Fraction(3, 7))


def _with_values(node: Node, values: dict[str, Fraction]) -> Node:
    """Factors of one, which only stand for a letter, are left out."""
    if node.operation == "symbol" and node.token:
        return number(values[node.token.text])
    operands = tuple(_with_values(operand, values) for operand in node.operands)
    ones = [operand == number(1) for operand in operands]
    if node.operation in ("*", "/") and ones[1]:
        return operands[0]
    if node.operation == "*" and ones[0]:
        return operands[1]
    if node.operation in ("^", "sqrt") and ones[0]:
        return operands[0]
    return node._replace(operands=operands)


def cancelled(node: Node) -> Node | None:
    """The calculation without its letters, if its value does not depend on them."""
    names = sorted(letters_of(node))
    probes = [{name: probe + Fraction(rank**2, 11) for rank, name in enumerate(names)} for probe in _PROBES]
    ones = dict.fromkeys(names, Fraction(1))
    first, second, at_one = (
        evaluated(node, {name: float(value) for name, value in each.items()}) for each in (*probes, ones)
    )
    if not math.isclose(first, second):
        return None
    return _with_values(node, ones if math.isclose(first, at_one) else probes[0])


def lone_letter(side: Tokens) -> str | None:
    core = [token for token in side[:4] if token.text not in ("{", "}")]
    return core[0].text if len(core) == 1 and len(side) < 4 and core[0].kind is Kind.SYMBOL else None


def isolated(sides: Sides, letter: str) -> Node | None:
    """What an equation makes of a letter that stands in it once."""
    places = [
        (side, leaf, other)
        for side, other in (sides, sides[::-1])
        for leaf in leaves(side)
        if leaf.operation == "symbol" and leaf.token and leaf.token.text == letter
    ]
    return solved(*places[0], inverts=True) if len(places) == 1 else None


@dataclass(eq=False)
class Equation:
    """It `is_whole` if nothing that we could not read adjoins it. `label` is its number in the text."""

    left: Tokens
    right: Tokens
    is_whole: bool
    notation: Notation
    label: str = ""
    letters: set[str] = field(init=False)
    _solutions: dict[str, Node | None] = field(init=False, default_factory=dict)

    def __post_init__(self) -> None:
        self.letters = symbols_in(self.left + self.right)
        if len(self.letters) > 1:  # the m of `3 m v²`
            inner = (token.unit for token in self.left + self.right[:-1])
            self.letters |= {unit for unit in inner if len(unit) == 1 and unit.isalpha()}
        self.left, self.right = as_formula(self.left, self.letters), as_formula(self.right, self.letters)

    @cached_property
    def subject(self) -> str | None:
        """The letter that it defines."""
        letter = lone_letter(self.left)
        return None if letter in symbols_in(self.right) else letter

    @cached_property
    def sides(self) -> Sides | None:
        left, right = parse(self.left, self.notation), parse(self.right, self.notation)
        if left is None or right is None:
            return None
        has_function = any(token.kind is Kind.FUNCTION for token in self.left + self.right)
        return (in_radians(left), in_radians(right)) if has_function else (left, right)

    @cached_property
    def counts(self) -> dict[str, int]:
        """How often each letter stands in it; none if it cannot be read."""
        return (
            Counter(each.text for each in self.left + self.right if each.kind is Kind.SYMBOL)
            if self.sides
            else {}
        )

    def solution(self, letter: str) -> Node | None:
        if letter not in self._solutions:
            self._solutions[letter] = isolated(self.sides, letter) if self.sides else None
        return self._solutions[letter]

    @cached_property
    def is_plain(self) -> bool:
        """Whole, and to be read in one way only."""
        inner = self.left + self.right[:-1]
        has_words = any(
            token.unit and (token.loose or len(token.unit) == 1) and token.unit != "°" for token in inner
        )
        if any(token.text == ":" for token in inner):  # a proportion, or punctuation
            return False
        return self.is_whole and not (
            has_words or is_open_to_doubt(self.left) or is_open_to_doubt(self.right)
        )

    @property
    def end(self) -> int:
        return self.right[-1].end


class Value(NamedTuple):
    """It is `shaky` as one of several: a range, a list, or a letter given two values in a row.

    It was worked out from the letters `rests_on`, and is stale once one of them changes.
    """

    tokens: Tokens
    shaky: bool
    rests_on: frozenset[str]
    row: Tokens


class Moment(NamedTuple):
    """Where values are needed, and for which `unknown`. In rows of so many `columns`, one `column` counts."""

    at: int
    unknown: str = ""
    column: int = 0
    columns: int = 0


class Given(NamedTuple):
    """A side with values for its letters, those `letters`, and whether any of the values `is_doubtful`."""

    tokens: Tokens
    letters: set[str]
    is_doubtful: bool


def _texts(tokens: Tokens) -> list[str]:
    return [token.text for token in tokens]


class Letters:
    def __init__(self, notation: Notation, text: str) -> None:
        self.notation, self._text = notation, text
        self.values: dict[str, Value] = {}
        self.recent: deque[Equation] = deque(maxlen=_MOST_EQUATIONS)
        self._equations: dict[str, deque[Equation]] = {}
        self._numbered: dict[str | None, Equation] = {}
        self._changed: set[str] = set()
        self._head: Tokens = []
        self._is_head_whole = self._is_settled = False
        self._subjects: list[str] = []
        self._rests_on: frozenset[str] = frozenset()
        self._earlier: dict[str, Value] = {}

    def equation_of(self, link: Link) -> Equation | None:
        """Between the head of the link's chain and its right side."""
        is_chained = link.is_chained and bool(self._head)
        head, is_whole = (
            (self._head, self._is_head_whole) if is_chained else (link.left, begins_cleanly(link))
        )
        if not symbols_in(link.right) and (
            not symbols_in(head) or (lone_letter(head) and len(link.right) == 1)
        ):
            return None
        is_whole = is_whole and ends_cleanly(link)
        return Equation(head, link.right, is_whole, self.notation, label_of(link, self._text))

    def note(self, link: Link, equation: Equation | None, rests_on: set[str]) -> None:
        """Follow a chain such as `d = 2 r = 0,5 m` up to its first plain number."""
        if not link.is_chained or not self._head:
            self._head, self._is_head_whole = link.left, begins_cleanly(link)
            self._subjects, self._rests_on = [], frozenset()
            self._open(link.left)
        self._open(link.right)
        self._rests_on |= rests_on | (set() if lone_letter(link.right) else symbols_in(link.right))
        if equation:
            self.recent.append(equation)
            self._numbered[equation.label] = equation
            for letter in equation.letters:
                self._equations.setdefault(letter, deque(maxlen=_MOST_EQUATIONS)).appendleft(equation)
        if len(link.right) <= _LONGEST_VALUE and not symbols_in(link.right):
            for letter in self._subjects:
                self._assign(letter, link)
            if len(link.right) == 1:
                self._subjects = []

    def interrupt(self) -> None:
        """A link could not be read, so that what follows is no part of the same chain."""
        self._head = []

    def _open(self, side: Tokens) -> None:
        if letter := lone_letter(side):
            self._subjects.append(letter)
            if earlier := self.values.pop(letter, None):
                self._earlier[letter] = earlier

    def _assign(self, letter: str, link: Link) -> None:
        earlier = self._earlier.get(letter)
        is_new = earlier is not None and _texts(earlier.tokens) != _texts(link.right)
        is_second = False
        if earlier and is_new:
            is_second = len(earlier.tokens) == 1 and link.sign.start - earlier.tokens[0].end < CLOSE_BY // 3
            self._changed.add(letter)
        if is_new or len(self.values) > _MOST_LETTERS:
            kept = [(other, old) for other, old in self.values.items() if letter not in old.rests_on]
            self.values = dict(kept[-_MOST_LETTERS:])
        may_go_on = len(link.right) > 1 and link.after[0].kind is Kind.SYMBOL  # on the next line
        is_shaky = (
            is_second
            or may_go_on
            or is_one_of_several(link)
            or not (self._is_head_whole and ends_cleanly(link))
        )
        has_unit_power = link.right[0].unit and link.right[1:2] and link.right[1].kind is Kind.POWER  # cm⁴
        tokens = link.right[:1] if has_unit_power else link.right
        self.values[letter] = Value(tokens, is_shaky, self._rests_on - {letter}, row_of(link, self._text))

    def equations_with(self, letter: str) -> Sequence[Equation]:
        """The latest first."""
        return self._equations.get(letter, ())

    def words_before(self, offset: int) -> str:
        """The last few, since the last equation."""
        return self._text[max(offset - CLOSE_BY // 4, self.recent[-1].end if self.recent else 0) : offset]

    def cited_at(self, offset: int) -> Equation | None:
        return self._numbered.get(cited_label(self.words_before(offset)))

    def formula_for(self, letter: str) -> Equation | None:
        formulas = (each for each in self.equations_with(letter) if each.subject == letter)
        return next((each for each in formulas if len(each.letters) > 1), None)

    def last_value(self, letter: str) -> Value | None:
        """Even if the letter was since defined anew."""
        return self.values.get(letter) or self._earlier.get(letter)

    def restored(self, link: Link) -> Link:
        """The link with its symbols back that were taken for units: the g of `v²/2g`, or a defined letter."""
        right = self._with_symbols(link.right) if link.goes_on else link.right
        return replace(link, left=self._with_symbols(link.left), right=right)

    def _with_symbols(self, tokens: Tokens) -> Tokens:
        restored: Tokens = []
        for token in tokens:
            value = self.values.get(token.unit) if len(token.unit) == 1 else None
            is_gravity = (token.text, token.unit) == ("2", "g") and len(tokens) > 1
            if is_gravity or (value and 0 < token.start - value.tokens[-1].start < CLOSE_BY):
                restored += [replace(token, unit=""), token.beside(Kind.SYMBOL, token.unit)]
            else:
                restored.append(token)
        return restored

    def put_in(self, tokens: Tokens, moment: Moment, depth: int = 0) -> Given | None:
        """With a value for each letter but the unknown, if need be from the letter's own formula."""
        numeric: Tokens = []
        letters, is_doubtful = set[str](), False
        for token, following in with_following(tokens):
            if token.kind is not Kind.SYMBOL or (token.text == moment.unknown and not depth):
                numeric.append(token)
                continue
            given = self._given(token, following, moment, depth)
            if given is None or len(numeric) > _LONGEST_WITH_VALUES:
                return None
            numeric += [token.beside(Kind.OPEN, "("), *given.tokens, token.beside(Kind.CLOSE, ")")]
            letters |= given.letters | {token.text}
            is_doubtful |= given.is_doubtful
        return Given(numeric, letters, is_doubtful)

    def _given(self, symbol: Token, following: Token, moment: Moment, depth: int) -> Given | None:
        letter, value = symbol.text, self.values.get(symbol.text)
        if letter == moment.unknown:
            return None
        if value and value.row and moment.columns:
            return (
                Given([value.row[moment.column]], set(), True) if len(value.row) == moment.columns else None
            )
        if value and moment.unknown not in value.rests_on:
            is_far = moment.at - value.tokens[-1].end > CLOSE_BY * (1 if letter in self._changed else 4)
            return Given(value.tokens, set(), value.shaky or is_far or bool(value.row))
        if letter == "g" or (letter == "e" and following.kind is Kind.POWER):
            return Given([symbol.beside(Kind.NUMBER, _GRAVITY if letter == "g" else _EULER)], set(), False)
        formula = self.formula_for(letter) if depth < _DEEPEST else None
        given = formula and self.put_in(formula.right, moment, depth + 1)
        return given._replace(is_doubtful=True) if given else None
