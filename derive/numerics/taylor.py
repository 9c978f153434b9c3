"""A polynomial that follows an expression over a stretch, with a proved bound on how far it strays."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import sympy as sp
from flint import arb, arb_poly, arb_series

from derive.numerics.balls import BALLS
from derive.numerics.program import Program
from derive.parameters import Values

_TERMS = 10  # as many as Arb keeps unless told otherwise
_HYPERBOLIC: dict[str, Callable[[Any, Any], Any]] = {
    "sinh": lambda up, down: (up - down) / 2,
    "cosh": lambda up, down: (up + down) / 2,
    "tanh": lambda up, down: (up - down) / (up + down),
}


class Fit(NamedTuple):
    """On its stretch the expression is within `error` of the `polynomial`."""

    polynomial: arb_poly
    error: arb


def fitter(expression: sp.Expr, variable: sp.Symbol, values: Values) -> Callable[[arb], Fit]:
    """The fit on a ball: by Taylor's theorem or, where that does worse, the middle of the plain enclosure."""
    series, plain = (Program(expression, variable, values, each) for each in (_SERIES, BALLS))

    def coefficients(place: arb) -> list[arb]:
        try:
            found = series(arb_series([place, 1], prec=_TERMS)) + arb_series([], prec=_TERMS)
        except (ValueError, ZeroDivisionError):  # a divisor may vanish, or a function has no series
            return [arb.nan()] * _TERMS
        return [found[power] if power < found.prec else arb.nan() for power in range(_TERMS)]

    def fit(span: arb) -> Fit:
        *lower, last = coefficients(span)
        error, height = (abs(last) * span.rad() ** len(lower)).upper(), plain(span)
        if all(each.is_finite() for each in (*lower, error)) and not height.rad() < error:
            return Fit(arb_poly(coefficients(span.mid())[:-1])(arb_poly([-span.mid(), 1])), error)
        return Fit(arb_poly([height.mid()]), height.rad())

    return fit


def _function(name: str) -> Callable[..., Any]:
    def function(*operands: Any) -> Any:
        if all(isinstance(each, arb) for each in operands):
            return BALLS.function(name)(*operands)
        if name in _HYPERBOLIC:
            return _HYPERBOLIC[name](operands[0].exp(), (-operands[0]).exp())
        if not hasattr(arb_series, name):
            raise ValueError(name)
        return getattr(arb_series, name)(*operands)

    return function


def _power(base: Any, exponent: Any) -> Any:
    if isinstance(base, arb) and isinstance(exponent, arb):
        return BALLS.power(base, exponent)
    return (base.log() * exponent).exp()


_SERIES = replace(BALLS, function=_function, power=_power)
