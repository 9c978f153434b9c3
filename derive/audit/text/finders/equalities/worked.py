"""A result that stands by itself, `G = 384`, against an earlier equation in which it is the one unknown."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from itertools import islice

from derive.audit.text.document import visible
from derive.audit.text.finders.equalities.cases import is_rough, is_telling
from derive.audit.text.finders.equalities.claims import Claimant, as_result
from derive.audit.text.finders.equalities.letters import CLOSE_BY, Equation, Given, Moment, isolated
from derive.audit.text.finders.equalities.other_groupings import flattened_fractions, wide_roots
from derive.audit.text.finders.equalities.other_meanings import other_functions
from derive.audit.text.finders.equalities.readings import Reading
from derive.audit.text.finders.equalities.signs import has_rival_units
from derive.audit.text.judging.case import Case, Claim
from derive.audit.text.judging.weights import USUAL_READING, Sign
from derive.audit.text.reading.arithmetic import Node, apply, estimate, evaluated, number, substituted
from derive.audit.text.reading.formulas import Sides, symbols_in
from derive.audit.text.reading.grammar import parse
from derive.audit.text.reading.links import Link
from derive.audit.text.reading.numerals import printed_number, significant_digits
from derive.audit.text.reading.surroundings import (
    begins_cleanly,
    ends_cleanly,
    is_concluded,
    is_one_of_several,
    row_of,
)
from derive.audit.text.reading.token import Kind, Tokens
from derive.audit.verdicts import DEFAULT_TOLERANCE

_MOST_EQUATIONS = 4
_MOST_STEPS = 20
_NEXT_TO = CLOSE_BY // 10
_UNNAMED = "?"
_OTHER_READINGS = {
    "as a fraction flattened to one line": flattened_fractions,
    "with the root or function covering what follows it": wide_roots,
    "with another kind of logarithm or angle": other_functions,
}


def _root(sides: Sides, letter: str, near: float) -> Node | None:
    """The root next to a printed one, as a last step of Newton's, which puts it back into the equation."""
    gap = apply("-", *sides)
    for _ in range(_MOST_STEPS):
        here = evaluated(gap, {letter: near})
        slope = (evaluated(gap, {letter: near * (1 + 1e-7)}) - here) / (near * 1e-7) if near else 0
        if not slope or not math.isfinite(slope):
            return None
        if abs(here / slope) < 1e-9 * abs(near):
            break
        near -= here / slope
    else:
        return None
    start, rise = (number(float(f"{each:.7g}")) for each in (near, slope))
    rest = substituted(gap, lambda leaf: start if leaf.operation == "symbol" else None)
    return apply("-", start, apply("/", rest, rise))


class Example:
    """An equation, solved for the unknown of a `moment`, and the `result` that a link prints for it."""

    def __init__(
        self, equation: Equation, moment: Moment, link: Link, result: Tokens, claimant: Claimant
    ) -> None:
        self._equation, self._moment, self._link, self._result = equation, moment, link, result
        self._claimant = claimant
        self.given = self._put_in(equation.right)
        self._later = self._claims(self.given)

    def _put_in(self, right: Tokens) -> Given | None:
        return self._claimant.letters.put_in([*self._equation.left, self._link.sign, *right], self._moment)

    def _claims(self, given: Given | None, manner: str = "", prior: float = 1) -> Iterator[Claim]:
        if not given:
            return
        notation, letter, tokens = self._claimant.notation, self._moment.unknown, given.tokens
        at = tokens.index(self._link.sign)
        left, right = parse(tokens[:at], notation), parse(tokens[at + 1 :], notation)
        if left is None or right is None:
            return
        solution, result = isolated((left, right), letter), self._result
        if solution and solution.operation == "degrees" and len(result) == 1 and result[0].unit == "°":
            result = [replace(result[0], text=result[0].text + "°" * ("°" not in result[0].text))]
        reading = Reading([token for token in tokens if token.text != letter], result, manner, prior)
        if solution:
            yield from self._claimant.claims(reading, solution)
        has_more_roots = (
            any(token.kind is Kind.FUNCTION for token in tokens) and self._equation.subject != letter
        )
        if [token.kind for token in self._result] == [Kind.NUMBER] and (has_more_roots or not solution):
            root = _root((left, right), letter, float(printed_number(self._result[0], notation).value))
            if root and not (solution and math.isclose(estimate(root), estimate(solution))):
                yield from islice(self._claimant.claims(reading, root), 1)

    @cached_property
    def claim(self) -> Claim | None:
        return next(self._later, None)

    @property
    def holds(self) -> bool:
        claim = self.claim
        return claim is not None and (claim.is_within(DEFAULT_TOLERANCE) or claim.is_right())

    @cached_property
    def others(self) -> list[Claim]:
        return list(self._others())

    def _others(self) -> Iterator[Claim]:
        yield from self._later
        for manner, rewrite in _OTHER_READINGS.items():
            for right in islice(rewrite(self._equation.right, self._claimant.notation), 4):
                yield from islice(self._claims(self._put_in(right), manner, USUAL_READING), 1)

    def case_alone(self, is_meant: bool) -> Case | None:
        """What may not be meant, or was not surely read, can only be confirmed."""
        link, given, claim = self._link, self.given, self.claim
        if (
            not given
            or not claim
            or not is_telling(claim, len(self._result), given.is_doubtful and not is_meant)
        ):
            return None
        is_whole = begins_cleanly(link) and ends_cleanly(link) and not is_one_of_several(link)
        if is_meant and is_whole and self._equation.is_plain and not given.is_doubtful:
            return self.case([Sign.LETTERS, *[Sign.UNLIKE_UNITS] * has_rival_units(given.tokens)])
        digits = len(significant_digits(claim.printed))
        may_hold = (self.holds and (is_meant or digits > 1)) or (
            digits > 2 and any(map(Claim.is_right, self.others))
        )
        return self.case([Sign.UNSURE_LETTERS]) if may_hold else None

    def case(self, signs: list[Sign]) -> Case:
        assert self.claim
        link, equation = self._link, self._equation
        is_beside = link.left[0].start - equation.end < _NEXT_TO
        span = (equation.left if is_beside else link.left)[0].start, self._result[-1].end
        return Case(self.claim, span, lambda: self.others, partial(iter, signs), is_rough(link))


class Result:
    """A link that may give the value of a letter, or a row of values, with no calculation before it."""

    def __init__(self, link: Link, claimant: Claimant, text: str) -> None:
        self._link, self._claimant, self._text, self._letters = link, claimant, text, claimant.letters
        self._start = link.left[0].start
        self.rests_on: dict[int, set[str]] = {}  # for each case, by its id

    def _equations(self, letter: str) -> list[Equation]:
        """The one that is cited by its number, then the latest."""
        equations = list(islice(self._letters.equations_with(letter), _MOST_EQUATIONS))
        cited = self._letters.cited_at(self._start) if equations else None
        return list(dict.fromkeys([cited, *equations])) if cited and letter in cited.letters else equations

    def row(self) -> list[Case]:
        """`ε = 22, 6, 4` after `h = 1, 5, 10`. The figures that hold vouch for the reading of the others."""
        link, letters = self._link, self._letters
        row = row_of(link, self._text)
        if not row or not symbols_in(link.left):
            return []
        letter = link.subject.text if link.subject else _UNNAMED
        own = Equation([link.left[0].beside(Kind.SYMBOL, letter)], link.left, True, letters.notation)
        for equation in self._equations(letter) if link.subject else [own]:
            examples = [
                Example(
                    equation, Moment(self._start, letter, column, len(row)), link, [figure], self._claimant
                )
                for column, figure in enumerate(row)
            ]
            held = {each.claim.value for each in examples if each.claim and each.holds}
            if len(held) >= max(2, 2 * len(row) / 3):
                is_round = all(figure.text.rstrip("′'")[-1] in "05" for figure in row)
                return [
                    each.case([Sign.IN_A_ROW])._replace(is_rough=is_round) for each in examples if each.claim
                ]
        return []

    def _is_meant(self, equation: Equation, letter: str) -> bool:
        """Whether the text points to the equation, and says that the figure comes of it."""
        distance, lead = self._start - equation.end, self._letters.words_before(self._start)
        if equation is self._letters.recent[-1] and distance < _NEXT_TO:
            return is_concluded(lead) or not re.search(r"[^\W\d]", visible(lead))
        is_near = equation.subject == letter and len(equation.letters) > 1 and distance < 4 * CLOSE_BY
        return (is_near or equation is self._letters.cited_at(self._start)) and is_concluded(lead)

    def cases(self) -> Iterator[Case]:
        link, result = self._link, as_result(self._link.right)
        if not link.subject or link.is_chained or symbols_in(result):
            return
        letter, earlier = link.subject.text, self._letters.last_value(link.subject.text)
        if earlier and [token.text for token in earlier.tokens] == [token.text for token in link.right]:
            return  # it is only quoted
        since = earlier.tokens[0].end if earlier and len(earlier.tokens) == 1 else 0
        for rank, equation in enumerate(self._equations(letter)):
            if equation.subject and len(as_result(equation.right)) == 1 and equation.letters == {letter}:
                continue  # `m = 5/2` is an old value, and no calculation
            example = Example(equation, Moment(self._start, letter), link, result, self._claimant)
            given = example.given
            if not given or max(token.end for token in given.tokens if token is not link.sign) <= since:
                continue  # all this has had its result
            if case := example.case_alone(not rank and self._is_meant(equation, letter)):
                self.rests_on[id(case)] = given.letters
                yield case
