"""A cylinder of any linkage and any number of strokes, as functions that choose the piece by the angle."""

from collections.abc import Callable

import sympy as sp

from codegen.python.cylinder import Cylinder, Turning
from codegen.python.laws import Functions, chosen
from codegen.python.printing import call
from codegen.python.resolution import greatest
from derive.engine.model import Motion, Piece
from derive.numerics.slopes import slope_of
from derive.symbols import theta, x


class _Place(Turning):
    """Where the cylinder stands: at its `own` angle within a cycle, after so many whole `cycles`."""

    def __init__(self, functions: Functions, motion: Motion) -> None:
        super().__init__(functions.names)
        first, let = functions.lowered(motion.pieces[0].start), self.body.let
        self.cycles = let("cycles", sp.floor((self.angle - first) / motion.cycle))
        self.own = let("own", self.angle - motion.cycle * self.cycles)
        self._functions = functions
        self._locals = {sp.sin(theta): self.sine, sp.cos(theta): self.cosine, theta: self.own}
        self.travel = let("travel", self.written(motion.pieces[0].travel))

    def written(self, expression: sp.Expr, inside: dict[sp.Expr, sp.Expr] | None = None) -> sp.Expr:
        return self._functions.lowered(expression, self._locals | (inside or {}))


class CylinderByAngle(Cylinder[_Place]):
    def __init__(self, functions: Functions, motion: Motion, scale: sp.Expr) -> None:
        super().__init__(functions, motion, scale)
        self._leverage = motion.link.explicit(motion.link.leverage)

    def _begin(self) -> _Place:
        return _Place(self._functions, self._motion)

    def _by_piece(self, crank: _Place, stem: str, value: Callable[[Piece], sp.Expr]) -> sp.Expr:
        """Each law is kept to its own piece, beyond which it may have no value."""
        lowered, let, options = self._functions.lowered, crank.body.let, []
        for number, piece in enumerate(self._motion.pieces, start=1):
            along = 1 - crank.travel if piece.stroke % 2 else crank.travel
            if not value(piece).is_polynomial(x):
                along = call("np.clip", along, lowered(piece.x_start), lowered(piece.x_end))
            inside = {x: let(f"x_{number}", along)}
            if value(piece).has(sp.Integral):
                inside[theta] = call("np.clip", crank.own, lowered(piece.start), lowered(piece.end))
            options.append((lowered(piece.end), let(f"{stem}_{number}", crank.written(value(piece), inside))))
        return chosen(crank.own, options)

    def _energy(self, crank: _Place) -> sp.Expr:
        done = self._by_piece(crank, "done", lambda piece: piece.work) + crank.cycles * crank.written(
            self._motion.work
        )
        return self._scale * done - crank.body.let("kinetic", crank.written(self._motion.kinetic))

    def _torque(self, crank: _Place) -> sp.Expr:
        force = crank.body.let(
            "force", self._by_piece(crank, "force", lambda each: (-1) ** each.stroke * each.force)
        )
        leverage = crank.body.let("leverage", crank.written(self._leverage))
        slope = crank.body.let("kinetic_slope", crank.written(slope_of(self._motion.kinetic, theta)))
        return self._scale * force * leverage - slope

    def _piece_rate(self, piece: Piece) -> sp.Expr:
        if piece.force.has(theta):
            torque = piece.force.xreplace({x: piece.travel}) * ((-1) ** piece.stroke * self._leverage)
            return self._functions.rate(torque)
        return self._functions.rate(piece.force) * call("np.abs", self._leverage)

    def _has_rate(self) -> bool:
        rates = [self._functions.travel_rate(self._motion), *map(self._piece_rate, self._motion.pieces)]
        return any(rate != 0 for rate in rates)

    def _rate(self, crank: _Place) -> sp.Expr:
        of_travel = crank.written(self._functions.travel_rate(self._motion))
        return greatest([self._by_piece(crank, "rate", self._piece_rate), of_travel])
