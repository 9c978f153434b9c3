"""Woolf's compound engine: steam from a small cylinder expands into a large one.

p │ small █ y ──────► y │ large █ r       o, l  area and stroke of the small piston
  └───────┴───────┬─────┴───────┘         O, L  those of the large piston
            on one crank                  v     ratio of the swept volumes, OL/(ol)
"""

from dataclasses import replace

import sympy as sp

from derive.machines import steam
from derive.machines.common import CRANK_PIN, IDEAL, SHAFT
from derive.machines.model import Cylinder, Force, Joint, Machine, Sketch
from derive.parameters import Parameter
from derive.steps import Notation, Step
from derive.symbols import x

v, small_area, small_stroke, large_area, large_stroke = sp.symbols("v o l O L", positive=True)

PARAMETERS = (
    Parameter(
        "volume_ratio",
        v,
        "swept volume of the large cylinder over that of the small one",
        example=sp.Integer(4),
        minimum=sp.S.One,
        maximum=sp.Integer(1000),
    ),
    replace(steam.BACK_PRESSURE, example=sp.Rational(1, 25)),
)
NOTATION = (
    Notation(small_area, "area of the small piston"),
    Notation(small_stroke, "stroke of the small piston"),
    Notation(large_area, "area of the large piston"),
    Notation(large_stroke, "stroke of the large piston"),
)
IN_TANDEM = Sketch(
    (
        SHAFT,
        CRANK_PIN,
        Joint("piston", CRANK_PIN.across - 4, sp.S.Zero),
        Joint("cover", sp.Integer(-6), sp.S.Zero),
        Joint("small piston", CRANK_PIN.across - 8, sp.S.Zero),
        Joint("small cover", sp.Integer(-10), sp.S.Zero),
    ),
    links=(("shaft", "crank pin"),),
    pistons=(("piston", "cover"), ("small piston", "small cover")),
    bores=(("cover", 1.7), ("small cover", 0.85)),
)


def machine() -> Machine:
    small = small_area * small_stroke
    ratio = Step(
        "volume_ratio", "Compare the swept volumes.", v, large_area * large_stroke / small, steam.SECTION
    )
    start = Step(
        "start_volume",
        "As the stroke begins, the steam fills the small cylinder.",
        steam.V_0,
        small,
        steam.SECTION,
    )
    volume = Step(
        "volume",
        "The small piston pushes it over into the space that the large one sweeps.",
        steam.V,
        small * sp.collect(sp.expand((1 - x) + v * x), x),
        steam.SECTION,
    )
    pressure = steam.expanded_pressure(start.rhs, volume.rhs)
    both_pistons = small_area * (steam.p - pressure) + v * small_area * (pressure - steam.r)
    force = (
        Force(
            steam.relative(both_pistons, small_area),
            label="The small piston has `p` against `y`; the large one, which sweeps `v` times the volume, "
            "has `y` against `r`. Add the two, and divide by `P`.",
        ),
    )
    return Machine(
        name="woolf",
        title="Woolf's compound engine",
        summary="Two double-acting pistons move together; the small cylinder's steam expands into the large.",
        assumptions=(
            steam.ASSUMPTION,
            "The small cylinder takes boiler steam for the whole stroke.",
            "The clearances and the pipe between the cylinders hold no steam.",
            *IDEAL,
        ),
        parameters=PARAMETERS,
        notation=(*NOTATION, *steam.NOTATION),
        premises=(ratio, *steam.premises(start, volume, small_area)),
        cylinders=(Cylinder(force=force, return_force=force),),
        sketch=IN_TANDEM,
        indicator=steam.indicator(sp.S.Zero, sp.S.One, v),
        indicator_units=f"Both cylinders count as one, in volumes of the small one. {steam.PRESSURE_UNIT}",
    )
