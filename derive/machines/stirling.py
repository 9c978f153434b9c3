r"""The Stirling engine by Schmidt's isothermal theory: a displacer, and a piston on the cold side.

┌─────┬─────────┬──────┬─             τ  cold over hot temperature
│ hot │displacer│ cold █══            v  the piston's swept volume over the displacer's
└──┬──┴─────────┴──┬───┴─             m  dead volume, likewise
   └─ regenerator ─┘                  α  angle by which the displacer leads
"""

import sympy as sp

from derive.factoring import factored
from derive.machines.common import CRANK_PIN, IDEAL, SHAFT
from derive.machines.model import Change, Cylinder, Force, Joint, Machine, Sketch
from derive.numerics.named import Named
from derive.parameters import Parameter
from derive.steps import Notation, Step
from derive.symbols import phi, theta

tau, v, a = sp.symbols("tau v a", positive=True)
m = sp.Symbol("m", nonnegative=True)
hot, cold, capacity, pressure = (sp.Function(name)(phi) for name in ("V_h", "V_c", "Q", "p"))

_SECTION = "The gas"
PARAMETERS = (
    Parameter(
        "temperature_ratio",
        tau,
        "absolute temperature of the cold space over that of the hot",
        example=sp.S.Half,
        minimum=sp.Rational(1, 10),
        maximum=sp.Rational(99, 100),
    ),
    Parameter(
        "swept_ratio",
        v,
        "swept volume of the piston over that of the displacer",
        example=sp.Rational(2, 3),
        minimum=sp.Rational(1, 100),
        maximum=sp.Integer(5),
    ),
    Parameter(
        "dead_volume",
        m,
        "volume of regenerator and passages over the displacer's swept volume",
        example=sp.S.Half,
        minimum=sp.S.Zero,
        maximum=sp.Integer(10),
    ),
    Parameter(
        "phase_angle",
        a,
        "angle by which the displacer leads the piston, in degrees",
        example=sp.Integer(90),
        default=sp.Integer(90),
        minimum=sp.Integer(10),
        maximum=sp.Integer(170),
    ),
)


def _schmidts_work(mean: sp.Expr, in_phase: sp.Expr, across: sp.Expr, charge: sp.Expr) -> Step:
    by_cosine, by_sine = sp.symbols("by_cosine by_sine")  # the means of p·cos φ and of p·sin φ
    product = mean + in_phase * by_cosine + across * by_sine - charge
    product_with_slope = across * by_cosine - in_phase * by_sine
    work = sp.pi * sp.solve([product, product_with_slope], [by_cosine, by_sine])[by_sine]
    reason = (
        "Over a turn, `p` times `Q` has the mean `Q_m`, and `p` times the slope of `Q` has the mean 0. "
        "These fix the mean of `p` times the piston's lever, and so Schmidt's work of a whole revolution:"
    )
    return Step("cycle_work", reason, sp.Symbol("W", positive=True), factored(work), _SECTION)


def machine() -> Machine:
    lead = sp.pi * a / 180
    swept = (1 - sp.cos(phi)) / 2
    volumes = {hot: (1 - sp.cos(phi + lead)) / 2}
    volumes[cold] = 1 - volumes[hot] + v * swept
    in_volumes = tau * hot + cold + m * tau / ((1 + tau) / 2)
    turned = sp.cos(phi) * sp.cos(lead) - sp.sin(phi) * sp.sin(lead)
    waves = sp.expand_mul(in_volumes.xreplace(volumes).xreplace({sp.cos(phi + lead): turned}))
    parts = (waves.as_independent(phi)[0], waves.coeff(sp.cos(phi)), waves.coeff(sp.sin(phi)))
    names = (
        Named(name, sp.factor_terms(part)) for name, part in zip(("Q_0", "Q_c", "Q_s"), parts, strict=True)
    )
    mean, in_phase, across = names
    wave = mean + in_phase * sp.cos(phi) + across * sp.sin(phi)
    # The mean of 1/Q over a turn is one over the geometric mean of its extremes.
    charge = Named("Q_m", sp.sqrt(mean**2 - in_phase**2 - across**2))
    reasons = (
        "Its mean is",
        "its part in phase with the piston is",
        "and its part at right angles to that is",
    )
    premises = (
        Step("hot_volume", "The displacer uncovers the hot space.", hot, volumes[hot], _SECTION),
        Step(
            "cold_volume",
            "The cold space has the rest, and what the piston sweeps.",
            cold,
            volumes[cold],
            _SECTION,
        ),
        Step(
            "capacity",
            "At one pressure, a space holds gas as its volume over its temperature. Add them up.",
            capacity,
            in_volumes,
            _SECTION,
            full=wave,
        ),
        *(
            Step(
                f"capacity_{index}",
                "This is a sine wave. " * (index == 1) + reason,
                each,
                each.terms[0],
                _SECTION,
            )
            for index, (reason, each) in enumerate(
                zip(reasons, (mean, in_phase, across), strict=True), start=1
            )
        ),
        Step("charge", "The pressure has its mean where the sum is", charge, charge.terms[0], _SECTION),
        Step("pressure", "The gas keeps its mass, so the pressure is", pressure, charge / wave, _SECTION),
        _schmidts_work(mean, in_phase, across, charge),
    )
    excess = (charge / wave - 1).xreplace({phi: theta})
    outward = (Force(excess, label="The mean pressure acts on the back of the piston, and is the unit."),)
    back = (Force(-excess, label="On the return stroke the same force counts against the motion."),)
    displacer_pin = Joint("displacer's pin", -sp.cos(phi + lead), sp.sin(phi + lead))
    return Machine(
        name="stirling",
        title="The Stirling engine",
        summary="A displacer moves the gas between a hot and a cold space, and a piston takes off the work.",
        assumptions=(
            "Each space keeps its temperature, and the dead volume has the mean of the two.",
            "The gas is ideal, has one pressure throughout, and does not leak.",
            "The space behind the piston is at the mean pressure, and the displacer takes no work.",
            *IDEAL,
        ),
        parameters=PARAMETERS,
        notation=(
            Notation(hot, "hot volume, over the displacer's swept volume"),
            Notation(cold, "cold volume, likewise"),
            Notation(capacity, "cold volume that would hold all the gas; subscripts mark its parts"),
            Notation(pressure, "pressure of the gas, over its mean"),
        ),
        premises=premises,
        cylinders=(Cylinder(outward, back),),
        sketch=Sketch(
            (
                SHAFT,
                CRANK_PIN,
                displacer_pin,
                Joint("piston", CRANK_PIN.across - 4, sp.S.Zero),
                Joint("displacer", displacer_pin.across - 8, sp.S.Zero),
                Joint("cover", sp.Integer(-10), sp.S.Zero),
            ),
            links=(("shaft", "crank pin", "displacer's pin"),),
            pistons=(("piston", "cover"), ("displacer", "cover")),
        ),
        indicator=(Change("cycle", swept + (1 + m) / v, charge / wave, phi, sp.S.Zero, 2 * sp.pi),),
        indicator_units="The units are the piston's swept volume and the mean pressure.",
    )
