"""A figure of a table with the figures that it should follow from, and the case that this makes."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from derive.audit.finding import ClaimKind
from derive.audit.printed import read_printed
from derive.audit.text.finders.tables.cells import Figure
from derive.audit.text.judging.case import Case, Claim
from derive.audit.text.judging.slips import is_mended_by_a_slip
from derive.audit.text.judging.weights import CROSSED, Sign
from derive.audit.text.reading.arithmetic import Node, apply, number, value_of

NOISE = 1e-12  # of floats
_LONGEST_CHAIN = 60
_HOPELESS = 200
_FITTED = 2e-4  # how far a fitted constant may be off
_LOOSEST = 0.9  # a tolerance is a share below 1


def added(*terms: Node) -> Node:
    """A long sum is bracketed in halves, lest its tree be too deep to walk."""
    if len(terms) > _LONGEST_CHAIN:
        return apply("+", added(*terms[: len(terms) // 2]), added(*terms[len(terms) // 2 :]))
    total = terms[0]
    for term in terms[1:]:
        total = apply("+", total, term)
    return total


def less(first: Node, *others: Node) -> Node:
    return apply("-", first, added(*others))


def _leaf(figure: Figure, decimal: str) -> Node:
    if not figure.parts:
        return number(figure.printed.value, figure.token(decimal))
    return added(*(_scaled(_leaf(part, decimal), worth) for part, worth in figure.parts))


def _scaled(node: Node, worth: Fraction) -> Node:
    if worth == 1:
        return node
    return apply("*", node, number(worth)) if worth > 1 else apply("/", node, number(1 / worth))


def _rounded_up(share: float) -> float:
    """To the three digits that a tolerance keeps."""
    return float(f"{share * 1.006:.3g}")


@dataclass(slots=True, eq=False)
class Check:
    """`build` makes the calculation from the `terms`. It gives `value`, give or take their `rounding`.

    `manner` completes the words "Read …". Work that `is_exact` leaves nothing to a slide rule.
    A `culprit` is a figure with the value that would mend both this check and another.
    """

    kind: ClaimKind
    figure: Figure
    terms: Sequence[Figure]
    build: Callable[..., Node]
    value: float
    rounding: float
    manner: str = ""
    is_exact: bool = True
    signs: Sequence[Sign] = ()
    culprit: tuple[Figure, float] | None = None

    @property
    def gap(self) -> float:
        return self.figure.value - self.value

    @property
    def fits(self) -> bool:
        return abs(self.gap) <= self.rounding + NOISE * abs(self.value)

    @property
    def is_hopeless(self) -> bool:
        """Whether it fails under a sign that no slip could outweigh."""
        return any(sign.factor >= _HOPELESS for sign in self.signs) and not self.fits

    def _tested_part(self) -> tuple[Figure, Fraction]:
        """Of an amount, the largest part that can be at fault alone."""
        parts, gap = self.figure.parts, 0 if self.fits else self.gap
        for part, worth in parts:
            steps = gap / float(worth)
            if (
                part.value
                and part.value >= steps
                and (abs(steps) > 1 or math.isclose(steps, round(steps), abs_tol=1e-6))
            ):
                return part, worth
        return parts[-1]

    def case(self, decimal: str, has_tolerance: bool) -> Case | None:
        figure, rounding = self.figure, self.rounding
        calculation = self.build(*(_leaf(term, decimal) for term in self.terms))
        if figure.parts:
            figure, worth = self._tested_part()
            rest = [
                _scaled(_leaf(part, decimal), each) for part, each in self.figure.parts if part is not figure
            ]
            calculation = _scaled(less(calculation, *rest) if rest else calculation, 1 / worth)
            rounding /= float(worth)
        if not (value := value_of(calculation)) or rounding > _LOOSEST * math.fabs(value):
            return None
        claim = Claim(
            figure.token(decimal),
            figure.printed,
            calculation,
            value,
            (self.manner,) * bool(self.manner),
            leverage=float(has_tolerance or not self.is_exact),
            rounding=_rounded_up(rounding / math.fabs(value)),
        )
        figures = [self.figure, *self.terms]
        span = min(each.start for each in figures), max(each.end for each in figures)
        return Case(claim, span, lambda: self._mended(claim, decimal), lambda: self._signs(claim, decimal))

    def _signs(self, claim: Claim, decimal: str) -> Iterator[Sign]:
        """One slip that accounts for every digit shows that the rule was meant in this row too."""
        for sign in self.signs:
            share = min(_FITTED, claim.rounding)
            if sign is not Sign.LOOSE_RULE or not is_mended_by_a_slip(claim, decimal, share):
                yield sign

    def _mended(self, claim: Claim, decimal: str) -> Iterator[Claim]:
        if self.culprit:
            figure, value = self.culprit
            decimals = max(round(-math.log10(figure.place)), 0)
            read = f"{value:.{decimals}f}".replace(".", figure.mark or decimal)
            meant = read_printed(read, figure.mark or decimal)
            terms = (number(meant.value) if term is figure else _leaf(term, decimal) for term in self.terms)
            mended = (
                claim._replace(printed=meant)
                if figure is self.figure
                else claim.recalculated(self.build(*terms))
            )
            yield mended._replace(operator=(figure.token(decimal), read), prior=CROSSED)
