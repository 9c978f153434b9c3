"""Rule out, with proof, the arcs that cannot hold an extreme, without writing out their sums.

Each cylinder's torque is fitted by polynomials once, and their sum is carried from cell to cell. So the cost
grows with the cylinders, where searching every arc grows with their square.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

import sympy as sp
from flint import arb, arb_poly, ctx

from derive.engine.arcs import torque_terms
from derive.numerics.balls import enclose, sign
from derive.numerics.taylor import Fit, fitter
from derive.solving.design import Design
from derive.symbols import phi

_FEWEST_SHARES = 100  # over all arcs; fewer are searched sooner than screened
_BITS = 192  # the polynomials are in phi itself, so their terms cancel
_WIDEST_CELL = 0.05
_TOLERANCE = 1e-7  # of a cylinder's mean work. It sets how much is ruled out, never whether rightly
_HALVINGS = 10
_WORK = sp.Dummy("W")


class Shortlist(NamedTuple):
    """The numbers of the arcs on which E may have a global extreme, and of those where it may turn at all."""

    contending: frozenset[int]
    turning: frozenset[int]


@dataclass(frozen=True)
class _Cell:
    """A part of an arc, with fits of the torque and of E."""

    arc: int
    low: arb
    high: arb
    torque: Fit
    energy: Fit


def shortlist(design: Design) -> Shortlist:
    every = frozenset(range(len(design.arcs)))
    if design.doubt or len(every) * len(design.mechanics.motions) < _FEWEST_SHARES:
        return Shortlist(every, every)
    with ctx.workprec(_BITS):
        cells = list(_cells(design))
        if not cells[-1].energy.error.is_finite():
            return Shortlist(every, every)
        return Shortlist(_contending(cells, 1) | _contending(cells, -1), _turning(cells))


def _cells(design: Design) -> Iterator[_Cell]:
    ends = [enclose(angle, {}, _BITS) for angle in (design.arcs[0].start, *(arc.end for arc in design.arcs))]
    edges, owners, firsts = ends[:1], [], [0]
    for arc, (start, end) in enumerate(pairwise(ends)):
        count = max(1, math.ceil(float(end - start) / _WIDEST_CELL))
        edges += [start + (end - start) * step / count for step in range(1, count + 1)]
        owners += [arc] * count
        firsts.append(len(owners))
    height, error = arb(0), arb(0)
    for arc, (low, high), torque in zip(
        owners, pairwise(edges), _torques(design, edges, firsts), strict=True
    ):
        gain = torque.polynomial.integral()
        energy, error = gain + (height - gain(low)), error + torque.error * (high - low)
        yield _Cell(arc, low, high, torque, Fit(energy, error))
        height = energy(high)


def _torques(design: Design, edges: Sequence[arb], firsts: Sequence[int]) -> Iterator[Fit]:
    """One for each cell. `firsts` holds the number of each arc's first cell."""
    work = enclose(design.mechanics.work, design.values, _BITS // 2)
    tolerance = work * _TOLERANCE / len(design.mechanics.motions)
    polynomials, errors = [arb_poly()] * len(edges), [arb(0)] * len(edges)
    for term, arcs in torque_terms(design.arcs, _WORK):
        fit_on = fitter(term, phi, {**design.values, _WORK: work})
        for first, last, fit in _fits(fit_on, edges, firsts[arcs.start], firsts[arcs.stop], tolerance):
            for edge, change in ((first, 1), (last, -1)):
                polynomials[edge] = polynomials[edge] + change * fit.polynomial
                errors[edge] = errors[edge] + change * fit.error
    return map(Fit, accumulate(polynomials[:-1]), accumulate(errors[:-1]))


def _fits(
    fit_on: Callable[[arb], Fit], edges: Sequence[arb], first: int, last: int, tolerance: arb
) -> Iterator[tuple[int, int, Fit]]:
    fit = fit_on(edges[first].union(edges[last]))
    if fit.error < tolerance or last == first + 1:
        yield first, last, fit
    else:
        for part in pairwise((first, (first + last) // 2, last)):
            yield from _fits(fit_on, edges, *part, tolerance)


def _range(fit: Fit, low: arb, high: arb) -> arb:
    span = low.union(high)
    return fit.polynomial(arb_poly([span.mid(), 1]))(arb(0, span.rad())) + arb(0, fit.error.abs_upper())


def _contending(cells: Sequence[_Cell], side: int) -> frozenset[int]:
    """Where `side` times E may reach the greatest value that it is known to take."""
    parts = [(cell, cell.low, cell.high) for cell in cells]
    for _ in range(_HALVINGS):
        reached = max((side * _range(cell.energy, low, low)).lower() for cell, low, _ in parts)
        parts = [
            (cell, *half)
            for cell, low, high in parts
            if not side * _range(cell.energy, low, high) < reached
            for half in pairwise((low, (low + high) / 2, high))
        ]
        if len(parts) > 4 * len(cells):  # the curve is level as far as the fits can tell
            break
    return frozenset(cell.arc for cell, _, _ in parts)


def _turning(cells: Sequence[_Cell]) -> frozenset[int]:
    signs = [sign(_range(cell.torque, cell.low, cell.high)) for cell in cells]
    changes = (index for index in range(len(cells)) if signs[index - 1] * signs[index] <= 0)
    return frozenset(cells[beside].arc for index in changes for beside in (index - 1, index))
