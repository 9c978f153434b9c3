"""The figures that stand before and after a calculation."""

import re
from functools import cached_property

from derive.audit.text.document import Span

_REACH = 2500
_FIGURE = re.compile(r"\d(?<![\d,]\d)\d*(?:,\d+)*")  # a pattern is quick if it begins with what must be there
_INSIDE_A_FIGURE = re.compile(
    r"\^(?<=\d.)\{[^\d{}]{1,12}\}(?=[.,]\d)|°(?<=\d.)(?=[.,]\d)|\{(?=[.,])|\}(?:(?=[.,])|(?<=,.))"
)
_RECURS = 0.5  # how often a true figure stands a second time
_TELLING = 2
_BY_CHANCE = (0.1, 0.1, 0.006, 5e-4, 1e-4)  # that a figure of so many digits is some other one


def _key(figure: str) -> str:
    return figure.replace(" ", "").replace(".", ",").replace("·", ",")


class Witnesses:
    def __init__(self, text: str, span: Span) -> None:
        self._text, self._span = text, span

    @cached_property
    def figures(self) -> dict[str, str]:
        """Each, with the side on which it stands."""
        start, end = self._span
        sides = {
            "after": self._text[end : end + _REACH],
            "before": self._text[max(start - _REACH, 0) : start],
        }
        return {
            figure: side
            for side, text in sides.items()
            for figure in _FIGURE.findall(_INSIDE_A_FIGURE.sub("", text).replace(".", ","))
        }

    def side_of(self, figure: str) -> str | None:
        return self.figures.get(_key(figure))

    def support(self, figure: str) -> float:
        """By what factor their word makes it likelier that this is a true figure of the passage."""
        digits = re.sub(r"\D", "", figure).strip("0")
        padded = len(figure) > len(digits) + 1
        chance = len(self.figures) * _BY_CHANCE[min(len(digits), len(_BY_CHANCE) - 1)] / (1 + 2 * padded)
        return max(1, _RECURS / (1 - _RECURS) / (chance + 0.002)) if self.side_of(figure) else 1

    def vouch_for(self, figure: str) -> bool:
        return self.support(figure) > _TELLING
