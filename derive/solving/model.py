"""The numbers found for one design."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from mpmath import mpf

from derive.engine.model import Derivation
from derive.numerics.digits import decimal
from derive.parameters import Values


@dataclass(frozen=True)
class Extreme:
    """A local minimum or maximum of E: its angle, and its energy as a share of W."""

    angle: mpf
    energy: mpf
    is_maximum: bool


@dataclass(frozen=True)
class Proof:
    """What interval arithmetic established.

    `enclosures` maps coefficient, phi_min and phi_max to decimal bounds; it is empty when the result is
    not `proved`. `statement` says in a sentence what was shown, or why it could not be.
    """

    proved: bool
    statement: str
    enclosures: dict[str, tuple[str, str]]


@dataclass(frozen=True)
class Solution:
    """A machine's coefficient and extreme angles (radians), right to `digits` significant digits.

    E repeats after `period`. `work` is W in units of force times stroke.
    """

    derivation: Derivation
    values: Values
    digits: int
    coefficient: mpf
    phi_min: mpf
    phi_max: mpf
    work: mpf
    period: mpf
    proof: Proof
    _find_extremes: Callable[[], tuple[Extreme, ...]] = field(compare=False)

    @cached_property
    def extremes(self) -> tuple[Extreme, ...]:
        """Every local extreme within `period`. Of many cylinders, the lesser ones are found only now."""
        return self._find_extremes()

    @property
    def decimals(self) -> dict[str, str]:
        """The coefficient and the two angles as decimal strings, rounded to `digits`."""
        return {
            name: decimal(getattr(self, name), self.digits) for name in ("coefficient", "phi_min", "phi_max")
        }

    def __repr__(self) -> str:
        results = ", ".join(f"{name}={text}" for name, text in self.decimals.items())
        return f"<Solution of {self.derivation.machine.name}: {results}>"
