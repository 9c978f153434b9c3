"""Closed forms for the zeros of a torque that is a sine wave about a constant."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import sympy as sp

from derive.engine.model import Arc
from derive.numerics.evaluation import number
from derive.numerics.implicit import Implicit
from derive.symbols import phi

_DIGITS = 60
_TIE = 1e-40


@dataclass(frozen=True)
class SineWave:
    """amplitude · sin(phi + shift) + offset"""

    amplitude: sp.Expr
    shift: sp.Expr
    offset: sp.Expr

    @property
    def expression(self) -> sp.Expr:
        return self.amplitude * sp.sin(phi + self.shift) + self.offset


def as_sine_wave(expression: sp.Expr) -> SineWave | None:
    offset, varying = expression.as_independent(phi, as_Add=True)
    along = {sp.sin: sp.S.Zero, sp.cos: sp.S.Zero}
    for term in sp.Add.make_args(varying) if varying != 0 else ():
        factor, wave = term.as_independent(phi, as_Add=False)
        if wave.func not in along or (lead := wave.args[0] - phi).has(phi):
            return None
        lead += sp.pi / 2 if wave.func is sp.cos else 0
        along[sp.sin] += factor * sp.cos(lead)
        along[sp.cos] += factor * sp.sin(lead)
    sine, cosine = along.values()
    if cosine == 0:
        return SineWave(sine, sp.S.Zero, offset)
    # With nested roots or parameters the amplitude and shift would explain nothing.
    if not (sp.expand(sine**2).is_Rational and sp.expand(cosine**2).is_Rational):
        return None
    return SineWave(sp.sqrt(sp.expand(sine**2 + cosine**2)), sp.atan2(cosine, sine), offset)


@lru_cache(maxsize=256)
def closed_roots(arc: Arc) -> tuple[sp.Expr, ...] | None:
    """All zeros of the arc's torque, where they have closed forms that hold no parameter."""
    if any(node.is_Pow and node.has(phi) for node in sp.preorder_traversal(arc.torque)):
        return None  # found in the first term, where all that follows would read every cylinder's
    if arc.torque.free_symbols - {phi} or not (arc.start.is_number and arc.end.is_number):
        return None
    wave = None if arc.torque.atoms(sp.Integral, Implicit) else as_sine_wave(arc.torque)
    if wave is None:
        return None
    if wave.amplitude == 0:
        return ()
    first = sp.asin(sp.factor_terms(-wave.offset / wave.amplitude))
    turns = range(int(arc.start / (2 * sp.pi)) - 1, int(arc.end / (2 * sp.pi)) + 2)
    candidates = [root - wave.shift + 2 * sp.pi * turn for turn in turns for root in (first, sp.pi - first)]
    return tuple(root for root in candidates if first.is_real and arc.start <= root <= arc.end)


def closed_extremes(arcs: Sequence[Arc]) -> list[tuple[sp.Expr, sp.Expr]]:
    """The first lowest and the first highest point, each as its angle and the energy in phi there."""
    places = [(angle, arc.energy) for arc in arcs for angle in (arc.start, *sorted(closed_roots(arc) or ()))]
    heights = [number(energy, {phi: angle}, _DIGITS) for angle, energy in places]
    tie = _TIE * (max(heights) - min(heights))
    return [
        next(place for place, height in zip(places, heights, strict=True) if abs(height - level) <= tie)
        for level in (min(heights), max(heights))
    ]
