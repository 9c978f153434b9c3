"""The extremes of an engine whose torque, in t = tan(φ/2), has the sign of a quadratic or a quartic.

All roots come from closed forms. A design counts as verified only if they show that the torque exceeds
the load on one unbroken stretch of the stroke; its ends are then the only minimum and maximum.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _scan
from ._arrays import Floats, Mask, Values, in_blocks, spread
from ._curve import Curve

_ANGLE_TOLERANCE = 1e-11
_ROUNDING = 1e-15


class Arc(NamedTuple):
    """Up to t = `end`, the torque exceeds the load where a monic polynomial in t is negative.

    `coefficients` are those after the leading 1, in falling powers.
    """

    end: Values
    coefficients: Sequence[Values]


@dataclass(frozen=True)
class Stroke:
    """Before the parameters, `arcs` takes the load torque and `gain` two shares of the stroke.

    In a `driven` machine the piston's surplus over the load drains the wheel instead of filling it.
    """

    arcs: Callable[..., Sequence[Arc]]
    gain: Callable[..., Values]
    driven: bool = False


def extremes(stroke: Stroke, curve: Curve, *parameters: Floats) -> Sequence[NDArray]:
    """As `_scan.extremes`, which takes over the few designs that are not verified here."""
    *results, idle, verified = in_blocks(partial(_closed_form, stroke, curve), parameters)
    remaining = np.flatnonzero(~(verified | idle))
    if remaining.size:
        scanned = _scan.extremes(curve, *(column[remaining] for column in parameters))
        for result, values in zip(results, scanned, strict=False):
            result[remaining] = values
    return *results, idle


def _closed_form(stroke: Stroke, curve: Curve, *parameters: Floats) -> Sequence[NDArray]:
    work = spread(curve.work(*parameters), parameters[0].shape)
    first, last, verified = _surplus(stroke.arcs(work * (0.5 / np.pi), *parameters))
    swing = stroke.gain(_travel(first), _travel(last), *parameters) / work
    start, end = np.arctan(first), np.arctan(last)
    swing -= (end - start) * (1 / np.pi)
    start *= 2
    end *= 2
    return swing, *((end, start) if stroke.driven else (start, end)), work <= 0, verified | np.isnan(work)


def _travel(t: Floats) -> Floats:
    travel = t * t
    travel /= travel + 1
    return travel


def _surplus(arcs: Sequence[Arc]) -> tuple[Floats, Floats, Mask]:
    """The first and the last t at which the torque exceeds the load, and whether it does so all between."""
    first, last, verified = _negative_stretch(arcs[-1].coefficients)
    for end, coefficients in reversed(arcs[:-1]):
        rise, fall, sound = _negative_stretch(coefficients)
        has_risen, has_fallen = rise < end, fall < end
        verified &= sound & ~(has_risen & (first > end) | has_fallen & (last > end))
        first = np.where(has_risen, rise, np.maximum(first, end))
        last = np.where(has_fallen, fall, np.maximum(last, end))
    return first, last, verified


def _negative_stretch(coefficients: Sequence[Values]) -> tuple[Floats, Floats, Mask]:
    """Two roots, and whether they are accurate and the polynomial has no other above zero."""
    first, *others = coefficients
    half = np.multiply(first, 0.5)
    if len(others) == 1:
        half_gap = np.sqrt(half * half - others[0])
        upper = half_gap - half
        return others[0] / upper, upper, upper > 0
    b, c, d = others
    return _upper_pair(half, b, np.multiply(c, 0.5), d)


def _upper_pair(h: Floats, b: Values, g: Floats, d: Values) -> tuple[Floats, Floats, Mask]:
    """Ferrari's method: t⁴ + 2ht³ + bt² + 2gt + d = (t² + ht + y)² − (αt + β)², a product of quadratics.

    Here and below, arithmetic in place saves a third of the time.
    """
    h_squared = h * h
    y = _resolvent_root(h, h_squared, b, g, d)
    alpha = y + y
    alpha -= b
    alpha += h_squared
    np.sqrt(alpha, out=alpha)
    beta = h * y
    beta -= g
    beta /= alpha

    # One factor is t² − (α − h)t + (y − β).
    middle = alpha - h
    middle *= 0.5
    product = y - beta
    half_gap = middle * middle
    half_gap -= product
    np.sqrt(half_gap, out=half_gap)

    # The other is t² + (α + h)t + (y + β), and must stay well above zero for t ≥ 0.
    other_product = y + beta
    vertex = np.maximum(middle - alpha, 0.0)
    vertex *= vertex
    steepness = other_product - vertex
    steepness *= half_gap

    # The factors give three coefficients back to rounding, and the last only as well as y was found.
    error = np.abs(product * other_product - d)
    error += _ROUNDING * (h_squared + y * y)
    return middle - half_gap, middle + half_gap, error < _ANGLE_TOLERANCE * steepness


def _resolvent_root(h: Floats, h_squared: Floats, b: Values, g: Floats, d: Values) -> Floats:
    """The greatest y for which (h² − b + 2y)(y² − d) = (hy − g)². With y = z + b/6, z³ = 3qz + 2r."""
    shift = b * (1 / 6)
    shift_squared = shift * shift
    hg = h * g
    q = d - hg
    q *= 1 / 3
    q += shift_squared
    r = -0.5 * hg
    r += shift_squared
    r -= d
    r *= shift
    r += 0.25 * (h_squared * d + g * g)
    y = _greatest_cubic_root(q, r)
    y += shift
    return y


def _greatest_cubic_root(q: Floats, r: Floats) -> Floats:
    """Cardano's formula for z³ = 3qz + 2r, or Viète's where there are three real roots."""
    discriminant = q * q
    discriminant *= q
    np.subtract(r * r, discriminant, out=discriminant)
    z = np.sqrt(discriminant)
    np.copysign(z, r, out=z)
    z += r
    np.cbrt(z, out=z)
    z += q / z
    three = np.flatnonzero(discriminant < 0)
    if three.size:
        angle = np.arctan2(np.sqrt(-discriminant[three]), r[three]) / 3
        z[three] = 2 * np.sqrt(q[three] / (1 + np.tan(angle) ** 2))  # a tangent is quicker than a cosine
    return z
