"""An equation in letters: are its sides one expression, or does it follow from an equation before it?"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice

from derive.audit.text.document import visible
from derive.audit.text.finders.equalities.claims import exponents
from derive.audit.text.finders.equalities.letters import (
    CLOSE_BY,
    Equation,
    Letters,
    cancelled,
    lone_letter,
)
from derive.audit.text.finders.equalities.other_groupings import flattened_fractions, wide_roots
from derive.audit.text.finders.equalities.premises import (
    Premises,
    are_at_odds,
    may_hold,
    premises_for,
    put_in,
    solved_for_one,
)
from derive.audit.text.judging.case import Case, Claim
from derive.audit.text.judging.identities import Identity
from derive.audit.text.judging.weights import Sign
from derive.audit.text.reading.arithmetic import Node, leaves, number, solved, value_of
from derive.audit.text.reading.formulas import (
    Sides,
    are_identical,
    fitted,
    symbols_in,
)
from derive.audit.text.reading.links import Link
from derive.audit.text.reading.numerals import printed_number
from derive.audit.text.reading.surroundings import begins_cleanly, ends_cleanly, is_concluded
from derive.audit.text.reading.token import Kind, Token, Tokens

_LONGEST = 120  # tokens of an equation
_MOST_EARLIER = 3
_MOST_STUDIED = 2  # sets of premises with which an equation fails; it may still be rounded or misprinted
_NEXT_TO = 40  # characters, enough for "and hence we get"
_FEW_LETTERS = 4
_MOST_COEFFICIENTS = 5
_SMALL = 10  # whole numbers below this are no rounded coefficients


def _shape(side: Tokens) -> list[str]:
    """What is left of a side when the order of its factors is disregarded."""
    return sorted(token.text for token in side if token.kind not in (Kind.TIMES, Kind.OPEN, Kind.CLOSE))


def _shapes(equation: Equation) -> list[list[str]]:
    return sorted([_shape(equation.left), _shape(equation.right)])


def _are_alike(equation: Equation) -> bool:
    """Its sides have the same letters, and too many for a list of cases such as `x = a = 2 a`."""
    return (
        symbols_in(equation.left) == symbols_in(equation.right)
        and sum(equation.counts.values()) > _FEW_LETTERS
    )


def _calculation(sides: Sides, figure: Token) -> Node | None:
    places = [
        (side, leaf, other)
        for side, other in (sides, sides[::-1])
        for leaf in leaves(side)
        if leaf.token is figure
    ]
    solution = solved(*places[0]) if len(places) == 1 else None
    return cancelled(solution) if solution else None


@dataclass(frozen=True)
class _Trial:
    """`own` with its `premises` put in."""

    link: Link
    own: Equation
    letters: Letters
    premises: Premises = ()

    @cached_property
    def earlier(self) -> Equation | None:
        """The equation from which it is a step. A link of a chain only has meanings put in."""
        equations = (each.equation for each in self.premises if each.equation and not self.link.is_chained)
        return next(equations, None)

    def identity(self, sides: Sides) -> Identity:
        own, earlier = self.own, self.earlier
        others = [each for each in self.premises if not earlier or each.equation is not earlier]
        before = earlier.letters if earlier else symbols_in(own.left)
        is_direct = not others and before == (own.letters if earlier else symbols_in(own.right))
        return Identity(
            sides,
            own.left,
            own.right,
            self._reread,
            self._others if is_direct else tuple,
            self._signs,
            self._coefficients,
            (earlier.left[0].start, earlier.end) if earlier else None,
            tuple(each.letter for each in others),
            needs_values=not all(each.counts for each in others),
        )

    def _reread(self, left: Tokens, right: Tokens) -> Sides | None:
        sides = replace(self.own, left=left, right=right).sides
        return sides and put_in(sides, self.premises)

    def _others(self) -> Iterator[Sides | None]:
        own, notation = self.own, self.own.notation
        if own.is_plain and not any(token.kind is Kind.OVER for token in own.left + own.right):
            return
        lefts, rights = (
            [side, *islice(flattened_fractions(side, notation), 3), *islice(wide_roots(side, notation), 2)]
            for side in (own.left, own.right)
        )
        yield from (self._reread(left, right) for left in lefts for right in rights)

    def _is_rearranged(self, earlier: Equation) -> bool:
        """Solved for another letter at once. One with the same left side may be that of another case."""
        own, words = self.own, self.letters.words_before(self.own.left[0].start)
        is_next = (
            earlier is self.letters.recent[-1] and len(visible(words)) < _NEXT_TO and is_concluded(words)
        )
        is_solved = (
            own.subject is not None and own.subject != earlier.subject and own.letters <= earlier.letters
        )
        return is_next and is_solved

    def _signs(self) -> Iterator[Sign]:
        own, earlier = self.own, self.earlier
        if not own.is_plain or (earlier and not earlier.is_plain):
            yield Sign.NO_PLAIN_READING
        if len(self.premises) > bool(earlier):
            yield Sign.UNSURE_LETTERS
        if earlier:
            yield Sign.A_STEP if self._is_rearranged(earlier) else Sign.ANOTHER_EQUATION
        elif not (self.link.is_chained or self.link.goes_on) or not _are_alike(own):
            yield Sign.ANOTHER_EQUATION

    def _new_figures(self) -> list[Node]:
        assert self.own.sides
        before = self.earlier.sides if self.earlier and self.earlier.sides else self.own.sides[:1]
        printed = self.own.sides if self.earlier else self.own.sides[1:]
        known = {leaf.value for side in before for leaf in leaves(side)}
        powers = {leaf.token for side in printed for leaf in exponents(side)}
        numbers = [leaf for side in printed for leaf in leaves(side) if leaf.operation == "number"]
        return [
            leaf
            for leaf in numbers
            if leaf.token and leaf.token not in powers and leaf.token.unit != "°" and leaf.value not in known
            if not (leaf.token.is_whole and leaf.value < _SMALL)
        ]

    def _coefficients(self, sides: Sides) -> Iterator[Case]:
        """Each new figure, if the sides become identical with other values for those."""
        new = self._new_figures()
        values = fitted(sides, new) if 0 < len(new) <= _MOST_COEFFICIENTS else None
        span = (self.earlier or self.own).left[0].start, self.own.end
        for figure, true in (values or {}).items():
            calculation = (len(new) == 1 and _calculation(sides, figure)) or number(float(f"{true:.9g}"))
            if (value := value_of(calculation)) is not None:
                claim = Claim(figure, printed_number(figure, self.own.notation), calculation, value)
                yield Case(claim, span, tuple, self._signs, self.link.sign.text == "≈")


def _near(own: Equation, letters: Letters) -> list[Equation]:
    """The equation that is cited, the last few, and the last one for the same letter."""
    start = own.left[0].start
    last = (
        each for each in islice(reversed(letters.recent), _MOST_EARLIER) if start - each.end < 2 * CLOSE_BY
    )
    return list(
        filter(None, dict.fromkeys([letters.cited_at(start), *last, letters.formula_for(own.subject or "")]))
    )


def _solutions(link: Link, own: Equation, near: list[Equation], letters: Letters) -> Iterator[Identity]:
    """An equation that we cannot solve, such as a quadratic, has the later one put into it."""
    for earlier in near:
        if earlier.sides and earlier.letters == own.letters and not solved_for_one(earlier, own.counts):
            premise = solved_for_one(own, earlier.counts)
            if premise and not are_identical(earlier.sides):
                trial = _Trial(link, own, letters, (premise._replace(equation=earlier),))
                yield trial.identity(put_in(earlier.sides, (premise,)))._replace(
                    reread=lambda *_: None, others=tuple
                )


def identities_of(link: Link, equation: Equation, letters: Letters) -> Iterator[Identity]:
    """The link by itself, then with what came before. `equation` begins with the head of the link's chain."""
    if not symbols_in(link.right) or len(link.left) + len(link.right) > _LONGEST:
        return
    own = equation
    if link.is_chained:
        own = Equation(link.left, link.right, begins_cleanly(link) and ends_cleanly(link), equation.notation)
    if not symbols_in(own.left) or (lone_letter(own.left) and lone_letter(own.right)) or own.sides is None:
        return
    if _shape(own.left) == _shape(own.right) and are_identical(own.sides):
        return
    near, shapes = _near(own, letters), _shapes(own)
    known = [*near, *letters.equations_with(min(own.letters))]
    is_quoted = any(each.letters == own.letters and _shapes(each) == shapes for each in known)
    kept = symbols_in(own.right) | {own.subject or ""}
    for rank, premises in enumerate(premises_for(own, near, kept, letters)):
        if premises and (is_quoted or (not own.is_whole and len(premises) > 1)):
            return
        if (rank < _MOST_STUDIED or may_hold(own.sides, premises)) and not are_at_odds(premises):
            yield _Trial(link, own, letters, premises).identity(put_in(own.sides, premises))
    if not (link.is_chained or is_quoted):
        yield from _solutions(link, own, near, letters)
