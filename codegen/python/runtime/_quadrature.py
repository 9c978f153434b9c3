"""Adaptive Gauss–Legendre quadrature of many integrals at once, for laws with no closed integral."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import NDArray

from ._arrays import CACHED_LENGTH, Floats, Indices, Values, in_blocks, joined, spread
from ._trace import one_step

_NODES, _WEIGHTS = (column[:, None] for column in leggauss(12))
_TOLERANCE = 2e-15
_MOST_HALVINGS = 120  # enough for an end that is singular like 1/√x
_MOST_PANELS = 8192
_NOISY_PANELS, _NOISE = 256, 1e-11  # so many panels that err by less are showing only rounding
_RESOLVED = 16  # a panel's width times the rate; a feature between its nodes gives twice that
_NARROWEST = 1e-13

Function: TypeAlias = Callable[..., Values]


@one_step
def integrate(
    integrand: Function, rate: Function | None, start: Values, end: Values, *arguments: Values
) -> Floats:
    """The integral of `integrand(x, *arguments)` from `start` to `end`, all of which broadcast; or NaN.

    `rate`, if the integrand has narrow features, is one over the length in which it can change its character.
    """
    arrays = np.broadcast_arrays(start, end, *arguments)
    columns = [np.ravel(array).astype(float) for array in arrays]
    (integral,) = in_blocks(partial(_integrate, integrand, rate), columns, CACHED_LENGTH // 8)
    return integral.reshape(arrays[0].shape)


def _integrate(
    integrand: Function, rate: Function | None, start: Floats, end: Floats, *arguments: Floats
) -> tuple[Floats]:
    """Halve each panel until that no longer changes its integral."""

    def rule(*panels: NDArray) -> Sequence[Floats]:
        return in_blocks(partial(_gauss, integrand, rate, arguments), panels)

    count = start.size
    total, size = np.zeros(count), np.zeros(count)
    lane = np.flatnonzero(start != end)
    start, end = start[lane], end[lane]
    whole, *_ = rule(lane, start, end)
    for _ in range(_MOST_HALVINGS):
        middle, width = 0.5 * (start + end), np.abs(end - start)
        (left, *on_left), (right, *on_right) = rule(lane, start, middle), rule(lane, middle, end)
        magnitude, rates = np.fmax(on_left, on_right)
        size = np.maximum(size, np.bincount(lane, magnitude, count))
        panels, error = np.bincount(lane)[lane], np.abs(left + right - whole)
        unfinished = error > np.where(panels < _NOISY_PANELS, _TOLERANCE, _NOISE) * size[lane]
        unfinished |= (rates * width > _RESOLVED) & (width > _NARROWEST)
        total += np.bincount(lane, np.where(unfinished, 0, left + right), count)
        total[lane[panels > _MOST_PANELS]] = np.nan
        unfinished &= np.isfinite(total[lane])
        if not unfinished.any():
            return (total,)
        halves: list[list[NDArray]] = [[lane, start, middle, left], [lane, middle, end, right]]
        lane, start, end, whole = joined([[column[unfinished] for column in half] for half in halves])
    total[lane] = np.nan
    return (total,)


def _gauss(
    integrand: Function, rate: Function | None, arguments: Sequence[Floats], lane: Indices, *ends: Floats
) -> tuple[Floats, Floats, Floats]:
    """The integrals of the function and of its magnitude over each panel, and the highest rate in it."""
    half = 0.5 * (ends[1] - ends[0])
    at = (ends[0] + half * (1 + _NODES), *(column[lane] for column in arguments))
    terms = half * _WEIGHTS * integrand(*at)
    highest = np.fmax.reduce(spread(rate(*at), terms.shape), axis=0) if rate else np.zeros(lane.size)
    return terms.sum(axis=0), np.abs(terms).sum(axis=0), highest
