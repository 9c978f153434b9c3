"""Machines with a linkage or a gas law of their own, against models that share no code with them."""

import cmath
import math
import re
from itertools import pairwise

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

import derive
import formulas
from derive.machines import MACHINES
from derive.numerics.evaluation import number
from derive.numerics.floats import array_function
from derive.parameters import bind, examples
from derive.symbols import phi

TURN = 2 * math.pi
STEP = 1e-20  # of the complex-step derivative


def rate(function, angle):
    return function(angle + STEP * 1j).imag / STEP


def slider(ratio):
    """The share of the stroke."""
    return lambda angle: (
        (1 - cmath.cos(angle) + (1 - cmath.sqrt(1 - (ratio * cmath.sin(angle)) ** 2)) / ratio) / 2
    )


def no_inertia(angle):
    return 0.0


def coupled(crank_angle):
    lead = math.radians(crank_angle)
    return lambda angle: abs(math.sin(angle)) + abs(math.sin(angle + lead)), no_inertia


def four_stroke(compression_ratio, pressure_rise, exponent, rod_ratio):
    share, clearance = slider(rod_ratio), 1 / (compression_ratio - 1)

    def torque(angle):
        squeezed = ((1 + clearance) / (clearance + share(angle).real)) ** exponent
        return ([1, squeezed, pressure_rise * squeezed, 1][int(angle / math.pi) % 4] - 1) * rate(share, angle)

    return torque, no_inertia


def compressor(pressure_ratio, clearance, exponent, rod_ratio):
    share = slider(rod_ratio)

    def torque(angle):
        volume = clearance + share(angle).real
        if angle < math.pi:
            pressure = max(1, pressure_ratio * (clearance / volume) ** exponent)
        else:
            pressure = min(pressure_ratio, ((1 + clearance) / volume) ** exponent)
        return (pressure - 1) * rate(share, angle)

    return torque, no_inertia


def oscillating(pivot_ratio):
    def reach(angle):
        return cmath.sqrt((1 / pivot_ratio - cmath.cos(angle)) ** 2 + cmath.sin(angle) ** 2)

    return lambda angle: abs(rate(reach, angle)), no_inertia


def beam_engine(rod_ratio, beam_ratio, beam_inertia, piston_inertia):
    rod, arm = 1 / rod_ratio, 1 / beam_ratio

    def tilt(angle):
        """By the cosine rule in the triangle of pivot, crank pin and the beam's end."""
        along, up = rod - cmath.cos(angle), arm - cmath.sin(angle)
        square = along**2 + up**2
        return cmath.atan(along / up) - cmath.acos(
            (arm**2 + square - rod**2) / (2 * arm * cmath.sqrt(square))
        )

    def piston(angle):
        return arm * cmath.sin(tilt(angle))

    low, high = (brentq(lambda angle: rate(piston, angle), at - 1, at + 1) for at in (0, math.pi))
    half_stroke = (piston(high) - piston(low)).real / 2

    def inertia(angle):
        beam = beam_inertia * (arm * rate(tilt, angle)) ** 2
        return (beam + piston_inertia * rate(piston, angle) ** 2) / half_stroke**2

    return lambda angle: abs(rate(piston, angle)), inertia


def stirling(temperature_ratio, swept_ratio, dead_volume, phase_angle):
    def pressure(angle):
        hot = (1 - math.cos(angle + math.radians(phase_angle))) / 2
        cold = 1 - hot + swept_ratio * (1 - math.cos(angle)) / 2
        return 1 / (hot + cold / temperature_ratio + 2 * dead_volume / (1 + temperature_ratio))

    mean = quad(pressure, 0, TURN)[0] / TURN
    return lambda angle: (pressure(angle) - mean) * math.sin(angle), no_inertia


DESIGNS = [
    (coupled, (60,)),
    (coupled, (217.5,)),
    (four_stroke, (9, 3, 1.3, 0.3)),
    (four_stroke, (17.654321, 1.5, 1.3579135, 0.45)),
    (compressor, (6, 0.05, 1.3, 0.25)),
    (compressor, (2.718281828, 0.3, 1.234567891, 0.5)),
    (oscillating, (0.6,)),
    (beam_engine, (0.2, 0.3, 0.3, 0.05)),
    (beam_engine, (0.4, 0.5, 1, 0)),
    (stirling, (0.5, 0.7, 0.5, 90)),
    (stirling, (0.3, 2, 0, 63.3)),
]


def named(name, design):
    return dict(zip((each.name for each in MACHINES[name].parameters), design, strict=True))


@pytest.mark.parametrize(("model", "design"), DESIGNS)
def test_the_sized_wheel_runs_with_the_fluctuation_asked_for(model, design):
    """At 1 rad/s and 1 J a cycle, where an inertia's parameter is its moment of inertia."""
    torque, inertia = model(*design)
    name, cycle = model.__name__, TURN * (2 if model is four_stroke else 1)
    duty = {"speed": "1 rad/s", "power": f"{1 / cycle!r} W", "fluctuation": "0.04"}
    sizing = derive.size(name, named(name, design), **duty)
    edges = np.linspace(0, cycle, 73)
    work = sum(quad(torque, *ends)[0] for ends in pairwise(edges))

    def slope(angle, speed):
        growth = (inertia(angle + 1e-5) - inertia(angle - 1e-5)) / 2e-5
        excess = (torque(angle) - work / cycle) / abs(work)
        return (excess - growth * speed**2 / 2) / ((sizing.inertia + inertia(angle)) * speed)

    angles = np.linspace(0, cycle, 8001)
    speeds = solve_ivp(
        slope, (0, cycle), sizing.speeds[:1], t_eval=angles, rtol=1e-11, atol=0, max_step=0.05
    ).y[0]
    assert (speeds.min(), speeds.max(), speeds[-1]) == pytest.approx((0.98, 1.02, speeds[0]), abs=2e-7)
    assert not sizing.warnings


@pytest.mark.parametrize(("model", "design"), DESIGNS)
def test_the_module_gives_the_proved_result(model, design):
    solution = derive.solve(model.__name__, digits=15, **named(model.__name__, design))
    assert solution.proof.proved
    found, true = (
        getattr(formulas, model.__name__).solve(*design),
        list(map(float, solution.decimals.values())),
    )
    assert found[0] == pytest.approx(true[0], rel=1e-12)
    assert found[1:] == pytest.approx(true[1:], abs=1e-9)


@pytest.mark.parametrize(
    ("name", "design", "limit", "values"),
    [
        ("coupled", (90,), "twin", ()),
        ("coupled", (180,), "single", ()),
        ("oscillating", (0,), "single", ()),
        ("beam_engine", (0, 0, 0, 0), "single", ()),
        ("beam_engine", ("1e-30", "1e-30", 0, 0), "single", ()),
        ("beam_engine", (0.25, 0, 0.2, 0.1), "finite_rod", (0.25, 0.3, 0)),
    ],
)
def test_a_limit_is_a_simpler_machine(name, design, limit, values):
    found = derive.solve(name, digits=20, **named(name, design))
    assert (
        found.decimals["coefficient"]
        == derive.solve(limit, digits=20, **named(limit, values)).decimals["coefficient"]
    )


def test_a_right_angle_is_the_best():
    angles = np.arange(181)
    assert angles[formulas.coupled.solve(angles).coefficient.argmin()] == 90


def test_the_stirling_engines_work_is_schmidts():
    tau, swept, dead, lead = 0.4, 0.8, 0.6, math.radians(75)
    mean = 1 + tau + swept + 4 * dead * tau / (1 + tau)
    swing = math.sqrt((1 - tau) ** 2 - 2 * (1 - tau) * swept * math.cos(lead) + swept**2)
    depth, sine = swing / mean, (1 - tau) * math.sin(lead) / swing
    solution = derive.solve("stirling", **named("stirling", (tau, swept, dead, 75)))
    work, shown = solution.work, solution.derivation.step("cycle_work").value
    assert float(shown.xreplace(solution.values)) == pytest.approx(float(work), rel=1e-13)
    assert float(work) == pytest.approx(math.pi * depth * sine / (1 + math.sqrt(1 - depth**2)), rel=1e-13)


def test_the_work_of_four_strokes_is_shown_as_ottos():
    work = derive.solve("four_stroke", compression_ratio=9, pressure_rise=3, exponent=1.3, digits=5)
    r, rise, exponent, _ = (each.symbol for each in MACHINES["four_stroke"].parameters)
    heat, efficiency = (rise - 1) * r**exponent / ((exponent - 1) * (r - 1)), 1 - r ** (1 - exponent)
    shown = work.derivation.step("work").rhs
    assert sp.expand(sp.together(shown - heat * efficiency).as_numer_denom()[0]) == 0
    assert sp.count_ops(shown) < sp.count_ops(heat * efficiency)


def test_the_beams_reduced_mass_stands_beside_the_exact_one(flywheel):
    torque, inertia = beam_engine(0.25, 0.5, 0.8, 0.1)
    constant = beam_engine(0.25, 0.5, 0, 0.9)[1]
    angles, step = np.linspace(0, TURN, 4001, retstep=True)
    work = np.cumsum([0, *map(torque, angles[1:] - step / 2)])
    exact, simple = (np.array([each(angle) for angle in angles]) for each in (inertia, constant))
    coefficients = [np.ptp(work / work[-1] - angles / TURN - each / 2) for each in (simple, exact)]
    design = ("rod_ratio=0.25", "beam_ratio=0.5", "beam_inertia=0.8", "piston_inertia=0.1")
    _, out, _ = flywheel("derive", "beam_engine", *design)
    figures = re.findall(r"\d\.\d+", out.partition("take the reduced mass")[2])[:5]
    assert list(map(float, figures)) == pytest.approx(
        [0.8, 0.8, 0.9 * max(exact / simple) - 0.1, *coefficients], rel=1e-4
    )
    assert "(d(s(φ))/dφ)²" in out


def test_a_compressor_whose_valves_never_open_is_refused():
    with pytest.raises(derive.InputError, match="no valve ever opens"):
        derive.solve("compressor", pressure_ratio=30, clearance=0.3, exponent=1.3)
    assert np.isnan(formulas.compressor.solve(30, 0.3, 1.3, invalid="nan").coefficient)


def example(machine):
    return bind(machine.name, machine.parameters, examples(machine.parameters))


@pytest.mark.parametrize("name", ["four_stroke", "compressor", "stirling"])
def test_the_indicator_diagram_closes_about_the_work(name):
    machine = MACHINES[name]
    values, lines = example(machine), []
    for change in machine.indicator:
        places = np.linspace(*(float(number(end, values, 15)) for end in (change.start, change.end)), 20_001)
        lines.append([array_function(each, change.variable, values)(places) for each in change[1:3]])
    for before, after in pairwise([lines[-1], *lines]):
        assert np.array(before)[:, -1] == pytest.approx(np.array(after)[:, 0])
    volume, pressure = np.hstack(lines)
    area = np.sum(np.diff(volume) * (pressure[1:] + pressure[:-1]) / 2)
    work = float(derive.solve(name, **examples(machine.parameters)).work)
    assert area == pytest.approx(-work if machine.driven else work, rel=1e-6)


@pytest.mark.parametrize("name", ["oscillating", "beam_engine", "stirling"])
def test_the_sketch_keeps_its_links_and_moves_its_piston_by_the_travel(name):
    machine = MACHINES[name]
    values, angles = example(machine), np.linspace(0, TURN, 3601)

    def along(expression):
        return array_function(sp.S(expression), phi, values)(angles)

    joints = {joint.name: along(joint.across) + 1j * along(joint.up) for joint in machine.sketch.joints}
    for link in machine.sketch.links:
        assert all(np.ptp(np.abs(joints[first] - joints[second])) < 1e-12 for first, second in pairwise(link))
    piston, cover = machine.sketch.pistons[0]
    gap = np.abs(joints[piston] - joints[cover])
    assert (gap - gap.min()) / np.ptp(gap) == pytest.approx(
        along(derive.derive(name).step("travel").value), abs=1e-6
    )
