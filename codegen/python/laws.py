"""The private functions of a machine's module, and among them those for its force laws."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence

import sympy as sp

from codegen.python.body import Body
from codegen.python.layout import function
from codegen.python.module import arguments
from codegen.python.names import Names
from codegen.python.printing import call, where
from codegen.python.resolution import greatest, rate_of, travel_law
from derive.engine.model import Mechanics, Motion
from derive.numerics.slopes import slope_of
from derive.symbols import phi, theta, theta_i, x

Pieces = tuple[tuple[sp.Expr, sp.Expr], ...]  # for each piece, the x at which it ends and its expression in x

FORCE, STROKE_WORK, RATE, _INTEGRAND = "_force", "_stroke_work", "_law_rate", "_integrand"
_PURPOSES = {
    FORCE: "The piston force when the share x of a stroke has been travelled.",
    STROKE_WORK: "The work done from the start of a stroke up to the share x of it.",
    RATE: "One over the length in which a law can change its character.",
    _INTEGRAND: "A law that is integrated by quadrature.",
}


def force_law(motion: Motion, stroke: int) -> Pieces:
    return tuple((piece.x_end, piece.force) for piece in motion.pieces if piece.stroke == stroke)


def work_law(motion: Motion, stroke: int) -> Pieces:
    earlier = [piece for piece in motion.pieces if piece.stroke < stroke]
    done = earlier[-1].work_at_end if earlier else sp.S.Zero
    return tuple((piece.x_end, piece.work - done) for piece in motion.pieces if piece.stroke == stroke)


def is_linear(law: Pieces) -> bool:
    return len(law) == 1 and not law[0][1].has(sp.Integral) and not law[0][1].diff(x).has(x)


def has_constant_forces(motion: Motion) -> bool:
    return all(is_linear(work_law(motion, stroke)) for stroke in (0, 1))


def chosen(place: sp.Expr, options: Sequence[tuple[sp.Expr, sp.Expr]]) -> sp.Expr:
    """Of values that each come after the end of their piece, the one for this place."""
    value = options[-1][1]
    for end, earlier in reversed(options[:-1]):
        value = where(call("<=", place, end), earlier, value)
    return value


class Functions:
    """Each function ends in the `design`: the machine's parameters, then the constants derived from them.

    Equal laws and equal cylinders share one function.
    """

    def __init__(self, names: Names, mechanics: Mechanics) -> None:
        self.parameters = parameters = mechanics.machine.parameters
        self.design = list(names.parameters)
        self._rates: dict[sp.Expr, sp.Expr] = defaultdict(lambda: sp.S.Zero)
        for _, law in mechanics.laws:
            in_x, rate = (each.xreplace({phi: x}) for each in (law.expression, rate_of(law, parameters)))
            self._rates[in_x] = greatest([self._rates[in_x], rate])
        self.names = names
        self.definitions: list[str] = []
        self._named: dict[tuple[str, Hashable], str] = {}

    def define(
        self, name: str, first: Sequence[sp.Symbol], purpose: str, lines: list[str], returns: str = "Values"
    ) -> None:
        signature = [*(f"{each}: Values" for each in first), *arguments(*self.design)]
        self.definitions.append(function(name, signature, returns, purpose, lines))

    def call(self, name: str, *first: sp.Expr) -> sp.Expr:
        return call(name, *first, *self.design)

    def shared(self, stem: str, key: Hashable, define: Callable[[str], None]) -> str:
        """The name of the function for `key`, which `define` writes when it is first wanted."""
        if (stem, key) not in self._named:
            number = 1 + sum(other == stem for other, _ in self._named)
            self._named[stem, key] = stem if number == 1 else f"{stem}_{number}"
            define(self._named[stem, key])
        return self._named[stem, key]

    def lowered(self, expression: sp.Expr, locals_: dict[sp.Expr, sp.Expr] | None = None) -> sp.Expr:
        """In the module's names, with quadrature in place of every integral."""
        integrals = sorted(expression.atoms(sp.Integral), key=sp.default_sort_key)
        calls = {integral: self._quadrature(integral, locals_) for integral in integrals}
        return self.names.renamed(_snapped(expression), (locals_ or {}) | calls)

    def rate(self, law: sp.Expr) -> sp.Expr:
        """In x for a law in x or phi; in theta for one in theta."""
        return self._rates[law.xreplace({phi: x})]

    def travel_rate(self, motion: Motion) -> sp.Expr:
        return greatest([rate_of(law, self.parameters) for law in travel_law(motion)])

    def rate_law(self, motion: Motion, stroke: int) -> Pieces:
        return tuple((end, self.rate(force)) for end, force in force_law(motion, stroke))

    def law_at(self, stem: str, law: Pieces, travelled: sp.Expr) -> sp.Expr:
        """A linear law is written in place; any other is called."""
        if is_linear(law):
            return self.names.renamed(law[0][1], {x: travelled})
        return self.call(self.law(stem, law), travelled)

    def law(self, stem: str, law: Pieces) -> str:
        return self.shared(
            stem, (law, len(self.design)), lambda name: self._define_law(name, _PURPOSES[stem], law)
        )

    def _define_law(self, name: str, purpose: str, law: Pieces) -> None:
        travelled = self.names["x"]
        body = Body(self.names, small=[travelled])
        ends = [self.names.renamed(end) for end, _ in law]
        values = []
        for number, (_, expression) in enumerate(law):
            inside = travelled
            if len(law) > 1 and any(each.limits[0][2] == x for each in expression.atoms(sp.Integral)):
                # Quadrature would labour in vain beyond the piece, where its law may be singular.
                inside = call("np.clip", travelled, ends[number - 1] if number else sp.S.Zero, ends[number])
            value = self.lowered(expression, {x: inside, theta: inside})
            values.append(body.let(f"piece_{number + 1}", value) if len(law) > 1 else value)
        value = chosen(travelled, list(zip(ends, values, strict=True)))
        self.define(name, [travelled], purpose, body.returning([value]))

    def _quadrature(self, integral: sp.Integral, locals_: dict[sp.Expr, sp.Expr] | None) -> sp.Expr:
        ((variable, *limits),) = integral.limits
        law = integral.function.xreplace({variable: theta if variable == theta_i else x})
        rate = self._rates[law]
        name = sp.Symbol(self.law(_INTEGRAND, ((sp.S.One, law),)))
        rate_name = sp.Symbol(self.law(RATE, ((sp.S.One, rate),)) if rate != 0 else "None")
        start, end = (self.names.renamed(limit, locals_) for limit in limits)
        return self.call("_quadrature.integrate", name, rate_name, start, end)


def _snapped(expression: sp.Expr) -> sp.Expr:
    """Rounding may carry a radicand that only touches zero just below it."""
    if isinstance(expression, sp.Integral) or not expression.has(sp.Pow):
        return expression
    operands = [_snapped(each) for each in expression.args]
    is_root = expression.is_Pow and not expression.exp.is_Integer and expression.base.is_Add
    if is_root and any(slope_of(expression.base, each).has(each) for each in (x, phi, theta)):
        operands[0] = call("_arrays.snapped", operands[0])
    return expression if tuple(operands) == expression.args else expression.func(*operands)
