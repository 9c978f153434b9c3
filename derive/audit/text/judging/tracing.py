"""Follow a figure that the text worked out, or misprinted, into the later calculations that use it."""

from bisect import bisect_right, insort
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from derive.audit.text.document import Document
from derive.audit.text.judging.case import Claim
from derive.audit.text.reading.arithmetic import Node, Value, leaves, number, operations, substituted
from derive.audit.text.reading.token import Token
from derive.audit.wording import listed

_REACH_BY_DIGITS = (0, 0, 120, 2500)  # the fewer its digits, the sooner a figure recurs by chance
_OLD_PI = ("3.14", "3.141", "3.142", "3.1416", "22/7")
_WITH_THE_TRUE_FIGURE = 0.3


class Origin(NamedTuple):
    """A figure of entry number `entry`. A later number that rests on it should be `true`.

    It `is_faulty` if that was shown. Any other is rounded, or is the result of an equation that fails.
    """

    entry: int
    label: str
    token: Token
    true: Value
    is_faulty: bool


def _forms(printed: float, true: Value, digits: int) -> Iterator[tuple[float, Value]]:
    """What a text makes of a share without a word: 1 ± it, and per cent."""
    if 0 < printed < 1 and digits > 1:
        yield 1 + printed, 1 + true
        yield 1 - printed, 1 - true
    if 0 < printed < 1 and digits > 2:
        yield 100 * printed, 100 * true


def _as_pi(value: Fraction, leaf: Node) -> Node | None:
    return number(value) if leaf.operation == "pi" else None


def _digits(token: Token) -> int:
    return len("".join(filter(str.isdigit, token.text)).strip("0"))


def _start(origin: Origin) -> int:
    return origin.token.start


class Tracer:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._origins: dict[
            float, list[Origin]
        ] = {}  # in the order of the text, which finders run through in turn

    def note(self, printed: float, origin: Origin) -> None:
        forms = _forms(printed, origin.true, _digits(origin.token)) if origin.is_faulty else ()
        for figure, true in (*forms, (printed, origin.true)):
            insort(self._origins.setdefault(round(figure, 12), []), origin._replace(true=true), key=_start)

    def _origin(self, figure: float, at: int) -> Origin | None:
        """The last one before this offset, within its article."""
        origins = self._origins.get(round(figure, 12), [])
        index = bisect_right(origins, at, key=_start)
        if index and self._document.article_at(_start(origins[index - 1])) == self._document.article_at(at):
            return origins[index - 1]
        return None

    def variants(self, claim: Claim) -> Iterator[Claim]:
        """The author may have worked with other figures than he printed."""
        for is_faulty, words in (
            (True, "with the true value in place of {}"),
            (False, "with {} as it works out"),
        ):
            calculation, origins = self.with_true_figures(claim, is_faulty)
            if origins:
                remark = words.format(listed([origin.label for origin in origins]))
                yield claim.recalculated(calculation, remark)._replace(
                    prior=claim.prior * _WITH_THE_TRUE_FIGURE
                )
        for pi in _OLD_PI if "pi" in operations(claim.calculation) else ():
            rough = substituted(claim.calculation, partial(_as_pi, Fraction(pi)))
            if claim.recalculated(rough).is_right():
                yield claim._replace(
                    remarks=(*claim.remarks, f"with π = {pi}, which gives the figure"), prior=1.1
                )
                return

    def with_true_figures(self, claim: Claim, is_faulty: bool) -> tuple[Node, tuple[Origin, ...]]:
        """The calculation with true values for its faulty figures, or else for the others; and those."""
        used: dict[int, Origin] = {}

        def true_value(leaf: Node) -> Node | None:
            origin = leaf.token and self._origin(float(leaf.value), leaf.token.start)
            if not origin or not leaf.token or origin.is_faulty != is_faulty or origin.true == leaf.value:
                return None
            reach = _REACH_BY_DIGITS[min(_digits(origin.token), len(_REACH_BY_DIGITS) - 1)]
            if leaf.token.start - origin.token.start > reach:
                return None
            if claim.rounding and leaf.token.start != origin.token.start:  # cells are often alike by chance
                return None
            used[origin.entry] = origin
            return number(float(origin.true))

        if not any(map(true_value, leaves(claim.calculation))):
            return claim.calculation, ()
        return substituted(claim.calculation, true_value), tuple(used.values())
