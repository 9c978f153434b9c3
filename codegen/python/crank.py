"""The motion of one crank, rod and piston inside a generated function, in few array operations."""

import sympy as sp

from codegen.python.cylinder import Turning
from codegen.python.names import Names
from derive.engine.linkage import Linkage
from derive.symbols import theta

_obliquity = sp.Symbol("_obliquity")


class Crank(Turning):
    """Writes a linkage's expressions into `body` through sin θ, cos θ, cos ψ and the rod's obliquity.

    The obliquity is the share by which the rod's slant makes the piston outrun that of an endless rod.
    """

    def __init__(self, link: Linkage, names: Names) -> None:
        super().__init__(names)
        self._link, self._names = link, names
        self._locals = {sp.sin(theta): self.sine, sp.cos(theta): self.cosine}
        self._cos_psi = self.body.let("cos_psi", names.renamed(link.cos_psi, self._locals))
        self._leverage = link.explicit(link.leverage)
        self._slant = 2 * self._leverage / sp.sin(theta) - 1
        self._locals[_obliquity] = self.body.let("obliquity", self.written(self._slant))

    def written(self, expression: sp.Expr) -> sp.Expr:
        square = self._link.cos_psi**2
        roots = {
            each: self._cos_psi ** (2 * each.exp) for each in expression.atoms(sp.Pow) if each.base == square
        }
        return self._names.renamed(expression, self._locals | roots)

    def leverage(self) -> sp.Expr:
        return self.written(self._in_obliquity(self._leverage))

    def kinetic(self, energy: sp.Expr) -> sp.Expr:
        return self.written(_tidy(self._in_obliquity(energy)))

    def kinetic_slope(self, energy: sp.Expr) -> sp.Expr:
        """By the chain rule, which takes half the operations of the derivative written out."""
        energy = self._in_obliquity(energy)
        slope = _tidy(energy.diff(theta))
        if energy.has(_obliquity):
            slope += _tidy(energy.diff(_obliquity)) * self._obliquity_slope()
        return self.written(slope)

    def _obliquity_slope(self) -> sp.Expr:
        cube = self._link.cos_psi**3
        terms = (term * cube for term in sp.Add.make_args(self._slant.diff(theta)))
        return _nested(sp.Add(*terms).xreplace({sp.cos(theta) ** 2: 1 - sp.sin(theta) ** 2})) / cube

    def _in_obliquity(self, expression: sp.Expr) -> sp.Expr:
        """With the obliquity in place of cos ψ, provided that this brings in no division."""
        cos_psi = self._link.cos_psi
        if cos_psi == 1:
            return expression
        roots = [each for each in expression.atoms(sp.Pow) if each.base == cos_psi**2]
        changed = expression.xreplace(
            {each: (self._slant * cos_psi / _obliquity) ** (2 * each.exp) for each in roots}
        )
        return expression if any(each.exp.is_negative for each in changed.atoms(sp.Pow)) else changed


def _tidy(expression: sp.Expr) -> sp.Expr:
    return _nested(expression) if expression.has(_obliquity) else sp.factor_terms(expression)


def _nested(expression: sp.Expr) -> sp.Expr:
    """Multiplied out, then with common factors drawn out and the rest by Horner's rule in the obliquity."""
    # A user's formula for a ratio or an inertia stays whole: multiplied out, it might be huge.
    formulas = [each for each in expression.atoms(sp.Add) if not each.has(theta, _obliquity)]
    stand_ins = {each: sp.Symbol(f"_{n}") for n, each in enumerate(sorted(formulas, key=sp.default_sort_key))}
    expanded = sp.factor_terms(sp.expand(expression.xreplace(stand_ins)))
    outside, inside = expanded.as_independent(_obliquity, as_Add=False)
    nested = sp.S.Zero
    for coefficient in sp.Poly(inside, _obliquity).all_coeffs():
        nested = nested * _obliquity + sp.collect(coefficient, [sp.sin(theta), sp.cos(theta)])
    return (outside * nested).xreplace({name: each for each, name in stand_ins.items()})
