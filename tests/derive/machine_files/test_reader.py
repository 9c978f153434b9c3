from contextlib import nullcontext
from pathlib import Path

import mpmath
import numpy as np
import pytest
import sympy as sp

import derive
from derive.symbols import phi
from tests.oracle import TURN, Engine, Piston, assert_agrees, constant

EXAMPLES = Path(__file__).parents[3] / "examples"
ONE = "[[cylinders]]\nforce = 1\n"


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        path = tmp_path / "engine.toml"
        path.write_bytes(text.encode(encoding))
        return path

    return save


def law(text):
    return f'[[cylinders]]\nforce = "{text}"\n'


RESTATED = {
    "single": (ONE, {}),
    "single_acting": (ONE + 'acting = "single"', {}),
    "twin": (ONE + ONE + 'phase = "90°"', {}),
    "triple": (ONE + ONE + "phase = 120\n" + ONE + "phase = 240", {}),
    "expansion": (
        "[parameters]\nc = 0.25\nm = 0.05\nb = 0.05\n[[cylinders]]\n"
        'force = [{ until = "c", law = "1 - b" }, { law = "(c + m)/(x + m) - b" }]',
        {"cutoff": "1/4", "clearance": "0.05", "back_pressure": "0.05"},
    ),
    "woolf": (law("1 + 3/(1 + 3x) - 4*0.04"), {"volume_ratio": 4, "back_pressure": "0.04"}),
    "finite_rod": (
        ONE + 'rod_ratio = "1/5"\npiston_inertia = 0.1\nrod_inertia = 0.05',
        {"rod_ratio": "1/5", "piston_inertia": "0.1", "rod_inertia": "0.05"},
    ),
}


@pytest.mark.parametrize("name", RESTATED)
def test_a_file_that_restates_a_built_in_gives_its_30_digits(name, saved):
    text, values = RESTATED[name]
    solution = derive.solve(saved(text))
    assert solution.decimals == derive.solve(name, **values).decimals
    assert solution.proof.proved


def expanding(cutoff, full, against, exponent=1):
    return lambda x: full * min(1, cutoff / x) ** exponent - against


ORACLES = {
    "polytropic_twin": lambda: Engine(
        *(
            Piston(expanding(0.3, 1, 0.1, 1.3), kinks=(0.3,), rod_ratio=0.2, phase=TURN * k / 4)
            for k in (0, 1)
        )
    ),
    "cross_compound": lambda: Engine(
        Piston(expanding(0.35, 1, 0.7 / 3), kinks=(0.35,), rod_ratio=0.2, piston_inertia=0.02),
        Piston(expanding(0.5, 0.7, 0.06), kinks=(0.5,), rod_ratio=0.2, piston_inertia=0.04, phase=TURN / 4),
    ),
    "three_throw_pump": lambda: Engine(
        *(Piston(lambda x: 0.1, constant, rod_ratio=1 / 6, phase=TURN * k / 3) for k in range(3)), driven=True
    ),
    "hot_air": lambda: Engine(
        Piston(expanding(0.5, 1, 0.25, 1.4), lambda x: 0.0, kinks=(0.5,), rod_ratio=0.25),
        extra_torque=lambda angle: -0.15 * np.sin(angle),
    ),
}


@pytest.mark.parametrize("name", ORACLES)
def test_examples_against_quadrature(name):
    solution = derive.solve(EXAMPLES / f"{name}.toml")
    assert_agrees(solution, ORACLES[name]())
    assert solution.proof.proved


def test_the_overweight_lightens_the_hot_air_engines_wheel():
    path = EXAMPLES / "hot_air.toml"
    assert derive.solve(path).coefficient < 0.7 * derive.solve(path, overweight=0).coefficient


def test_a_phase_may_be_a_parameter_or_lie_outside_one_turn(saved):
    path = saved(f'[parameters]\nlead = 90\n{ONE}phase = -30\n{ONE}phase = "lead"\nrod_ratio = 0.25')
    pistons = Piston(constant, phase=-TURN / 12), Piston(constant, phase=np.radians(437.3), rod_ratio=0.25)
    assert_agrees(derive.solve(path, lead="437.3"), Engine(*pistons))


def test_an_extreme_at_a_jump_of_the_force(saved):
    solution = derive.solve(saved("[[cylinders]]\nforce = [{ until = 0.5, law = 1 }, { law = 0 }]"))
    assert solution.decimals["phi_max"] == "1.57079632679489661923132169164"
    assert solution.proof.proved


def test_without_a_closed_form_quadrature_serves_and_says_so(saved):
    path = saved(law("exp(-x^2)"))
    solution = derive.solve(path)
    assert_agrees(solution, Engine(Piston(lambda x: np.exp(-(x**2)))))
    assert solution.proof.proved
    assert "quadrature" in solution.derivation.step("work_1").reason
    with pytest.raises(derive.InputError, match="at most 200 digits"):
        derive.solve(path, digits=500)


def test_a_tie_that_no_symmetry_explains_gives_the_first_and_is_not_called_proved(saved):
    solution = derive.solve(saved(ONE + 'return_force = "(x+1)^2 - x^2 - 2x"'))
    assert solution.decimals == derive.solve("single").decimals
    assert not solution.proof.proved
    assert "equal" in solution.proof.statement


@pytest.mark.parametrize("letter", ["W", "n", "theta", "psi", "xi", "E", "lambda"])
def test_a_parameter_may_take_a_letter_that_the_derivation_uses(letter, saved):
    path = saved(f"[parameters]\n{letter} = 0.5\n" + law(f"1 + {letter}*x") + "rod_ratio = 0.2")
    solution = derive.solve(path)
    assert_agrees(solution, Engine(Piston(lambda x: 1 + x / 2, rod_ratio=0.2)))
    symbols = [str(row.symbol) for row in solution.derivation.notation]
    assert len(symbols) == len(set(symbols))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encoding_line_ends_and_letter_case_do_not_matter(encoding, saved):
    text = 'Title = "Dampfmaschine für Gebläse"\r\n\r\n[[Cylinders]]\r\nFORCE = 1\r\nActing = "Single"\r\n'
    with pytest.warns(match="a guess: read as cp1252") if encoding == "cp1252" else nullcontext():
        solution = derive.solve(saved(text, encoding))
    assert solution.derivation.machine.title == "Dampfmaschine für Gebläse"
    assert solution.decimals == derive.solve("single_acting").decimals


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("", "cylinders: a machine needs"),
        ("format = 2\n" + ONE, "format: this release reads format 1"),
        (ONE + "rod_ration = 0.2", "cylinders[1]: unknown key 'rod_ration'; did you mean 'rod_ratio'?"),
        (ONE + "rod_ratio = 5", "cylinders[1].rod_ratio is 5"),
        (ONE + "rod_ratio = 1/5", "between quotes"),
        (ONE + "rod_ratio = 0,2", "write decimals with a point"),
        (ONE + "rod_ratio = nan", "cylinders[1].rod_ratio"),
        (ONE + "piston_inertia = -1", "cylinders[1].piston_inertia is negative"),
        (ONE + 'phase = "pi/2"', "cylinders[1].phase: is in degrees"),
        (ONE + "piston_mass = 250", "give it to flywheel size as --piston-mass"),
        (ONE + 'acting = "triple"', "cylinders[1].acting"),
        (ONE + 'acting = "single"\nreturn_force = 1', "cylinders[1].return_force: contradicts"),
        (ONE + "[[cylinders]]\nphase = 90", "cylinders[2].force: is missing"),
        ("[[cylinders]]\nforce = [{ law = 1 }, { law = 2 }]", "force[1].until: is missing"),
        ("[[cylinders]]\nforce = [{ law = 1, until = 0.5 }]", "force[1].until: the last piece"),
        ("[[cylinders]]\nforce = [{law=1, until=0.6}, {law=1, until=0.4}, {law=0}]", "force[2].until is 0.4"),
        ("[[cylinders]]\nforce = true", "force[1].law: must be a number"),
        ("[parameters]\ncutoff = 0.3\n" + law("cutof/x"), "did you mean 'cutoff'?"),
        ("[parameters]\nc = { default = 2, max = 1 }\n" + ONE, "parameters.c.default: 2 is outside"),
        ("[parameters]\nc = { min = 0 }\n" + ONE, "parameters.c: needs a default"),
        ("[parameters]\nx = 1\n" + ONE, "already has a meaning"),
        ('name = "class"\n' + ONE, "word of Python"),
        ('[parameters]\n"a=1): pass #" = 1\n' + ONE, "cannot be a name"),
        ('name = "../outside"\n' + ONE, "name: '../outside' cannot be a name"),
        (law("__import__('os').getcwd()"), "force[1].law"),
        (law("9^9^9"), "too large"),
        (law("(" * 1000 + "x" + ")" * 1000), "force[1].law"),
        (ONE + 'travel = "abs(sin(phi/2))"', "cylinders[1].travel: must be smooth"),
        (ONE + 'travel = "cos(2*phi)"', "cylinders[1].travel: it must rise once and fall once"),
        (ONE + 'travel = "cos(phi) + 0.2501*cos(2*phi)"', "turns back at φ = 0°, 178.4°, 180°, 181.6°"),
        (ONE + 'travel = "cos(phi) + sqrt(0.99 - sin(phi)^2)"', "cylinders[1].travel: the linkage jams"),
        (ONE + 'travel = "phi"', "cylinders[1].travel: must repeat after a turn"),
        (ONE + 'travel = "cos(phi)"\nrod_ratio = 0.2', "cylinders[1].rod_ratio: cannot stand beside travel"),
        (ONE + "offset = 0.5", "cylinders[1].offset: needs a rod_ratio"),
        (ONE + "offset = -3\nrod_ratio = 0.25", "cylinders[1].offset is -3, so the linkage jams"),
        (ONE + "strokes = [1, 1]", "cylinders[1].force: cannot stand beside strokes"),
        ("[[cylinders]]\nstrokes = [1, 1, 1]", "cylinders[1].strokes: must list an even number"),
        ('[[cylinders]]\nstrokes = [0, 0, "1/x", 0]', "cylinders[1].strokes[3][1].law is infinite"),
        ('load = "sin(phi)"\n' + ONE, "load takes no work"),
        ("load = [{ until = 90, law = 1 }, { law = 0 }]\n" + ONE, "load[1].until is 90; it must lie between"),
        (law("max(1, sqrt(0.5 - x))"), "cylinders[1].force[1].law is infinite or not real"),
        (law("1/x"), "cylinders[1].force[1].law is infinite"),
        (law("sqrt(0.5 - x)"), "cylinders[1].force[1].law is infinite or not real"),
        (law("100 + 1/(x - 0.3)^2"), "cylinders[1].force[1].law is infinite"),
        ('extra_torque = "1/cos(phi)^2"\n' + ONE, "extra_torque is infinite"),
        (law("x - 0.5"), "does no net work"),
        ("a = " + "[" * 3000, "nested too deeply"),
        ("a." * 3000 + "a = 1", "nested too deeply"),
        (ONE * 49, "more than 48"),
    ],
    ids=lambda text: repr(text[-30:]),
)
def test_a_mistake_gets_one_line_with_its_key(text, complaint, saved, flywheel):
    status, out, err = flywheel("derive", saved(text))
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert complaint in err


def test_a_pole_that_a_parameter_moves_on_to_the_stroke_is_refused(saved):
    path = saved("[parameters]\na = 2\n" + law("100 + 1/(x - a)^2"))
    assert derive.solve(path).proof.proved
    with pytest.raises(derive.InputError, match="infinite"):
        derive.solve(path, a="0.3")


POLYTROPE = '[[cylinders]]\nforce = [{ until = "c", law = 1 }, { law = "((c + 0.05)/(x + 0.05))^n" }]\n'


@pytest.mark.parametrize("stated", ["1.3", "{ default = 1.3, min = 1, max = 1.4 }"])
@pytest.mark.parametrize("exponent", [1.3, 1, 1 + 1e-15])
def test_an_exponent_that_may_be_1_is_integrated_for_the_value_given(stated, exponent, saved):
    solution = derive.solve(saved(f"[parameters]\nc = 0.3\nn = {stated}\n{POLYTROPE}"), n=exponent)
    assert_agrees(solution, Engine(Piston(lambda x: min(1, 0.35 / (x + 0.05)) ** exponent, kinks=(0.3,))))
    assert solution.proof.proved
    assert "quadrature" not in solution.derivation.step("work_2").reason
    assert any("values given here" in each for each in solution.derivation.machine.assumptions)


def test_compression_into_the_clearance_has_a_closed_form(saved):
    pieces = '[{ until = 0.8, law = 0.9 }, { law = "1 - 0.1*(0.25/(1.05 - x))^1.2" }]'
    solution = derive.solve(saved(f"[[cylinders]]\nforce = {pieces}"))
    assert_agrees(
        solution, Engine(Piston(lambda x: 1 - 0.1 * max(1, 0.25 / (1.05 - x)) ** 1.2, kinks=(0.8,)))
    )
    assert solution.proof.proved


def test_cylinders_that_the_values_make_equal_are_proved_by_symmetry(saved):
    solution = derive.solve(saved(f"[parameters]\na = 2\n{ONE}{law('a')}phase = 90"), a=1)
    assert solution.decimals == derive.solve("twin").decimals
    assert solution.proof.proved


def test_a_force_that_is_infinite_at_the_dead_centre_still_gives_every_digit(saved):
    solution = derive.solve(saved(law("1/sqrt(x)")))
    with mpmath.workdps(50):  # E/W = sin(φ/2)/2 − φ/2π
        angle = 2 * mpmath.acos(2 / mpmath.pi)
        coefficient = mpmath.nstr(mpmath.sin(angle / 2) / 2 - angle / (2 * mpmath.pi), 30)
        assert solution.decimals == {
            "coefficient": coefficient,
            "phi_min": "0",
            "phi_max": mpmath.nstr(angle, 30),
        }
    assert [each.is_maximum for each in solution.extremes] == [False, True]


@pytest.mark.parametrize("driven", ["true", "false"])
def test_the_step_for_an_idle_stroke_gives_the_slope_of_its_energy(driven, saved):
    derivation = derive.derive(saved(f'driven = {driven}\n{law("2 - x")}acting = "single"'))
    step = derivation.step("condition_2")
    shown = step.rhs.subs(derivation.step("load").lhs, derivation.step("load").value)
    assert step.lhs == sp.Derivative(derivation.step("energy_2").lhs, phi)
    assert shown == step.value == derivation.step("energy_2").value.diff(phi)


@pytest.mark.parametrize("a", ["0.001", "1e-9", "1e-100"])
def test_a_law_that_is_complex_only_in_mid_stroke_is_refused(a, saved):
    path = saved("[parameters]\na = -0.01\n" + law("1 + (x - 0.5)*sqrt((x - 0.5)^2 - a)"))
    assert derive.solve(path).proof.proved
    with pytest.raises(derive.InputError, match=r"not real near x = 0\.[45]"):
        derive.solve(path, a=a)


def test_a_parameter_is_not_taken_for_the_angle_of_the_same_name(saved):
    path = saved(
        '[parameters]\nphi_c = 0.3\n[[cylinders]]\nforce = [{ until = "phi_c", law = 1 }, { law = 0 }]'
    )
    step = derive.derive(path).step("breakpoint_1")
    assert not step.rhs.has(step.lhs)
