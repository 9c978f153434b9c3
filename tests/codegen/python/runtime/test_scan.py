import numpy as np
import pytest

from codegen.python.runtime import _scan
from codegen.python.runtime._curve import Curve


def extremes(energy, torque, *parameters, breakpoints=()):
    curve = Curve(
        work=lambda *_: 1.0,
        energy=lambda phi, _, *rest: energy(phi, *rest),
        torque=lambda phi, _, *rest: torque(phi, *rest),
        breakpoints=lambda *_: breakpoints,
        period=2 * np.pi,
        cells=12,
    )
    with np.errstate(all="ignore"):
        return _scan.extremes(curve, *np.broadcast_arrays(*parameters))[:3]


@pytest.mark.parametrize("half_gap", [0.2, 0.02, 0.002])
def test_two_maxima_and_a_minimum_inside_one_cell(half_gap):
    """With u = φ − centre, E = −(cos u − cos g)² + tilt · sin u, whose higher crest lies near u = ±g."""
    centre = np.linspace(1, 5, 4000)
    tilt = 0.02 * half_gap**3 * np.resize([1, -1], 4000)
    swing, _, phi_max = extremes(
        lambda phi, c, t: t * np.sin(phi - c) - (np.cos(phi - c) - np.cos(half_gap)) ** 2,
        lambda phi, c, t: t * np.cos(phi - c) + 2 * np.sin(phi - c) * (np.cos(phi - c) - np.cos(half_gap)),
        centre,
        tilt,
    )
    assert phi_max == pytest.approx(centre + np.sign(tilt) * half_gap, abs=0.02 * half_gap)
    assert swing == pytest.approx(
        (1 + np.cos(half_gap)) ** 2 + np.abs(tilt) * np.sin(half_gap), abs=1e-3 * half_gap**4 + 1e-13
    )


def test_roots_on_and_beside_the_nodes():
    crest = (np.arange(12)[:, None] * np.pi / 6 + [0, 1e-15, 1e-12, 1e-8, -1e-8, 1e-6]).ravel() % (2 * np.pi)
    swing, _, phi_max = extremes(lambda phi, c: np.cos(phi - c), lambda phi, c: -np.sin(phi - c), crest)
    assert swing == pytest.approx(2, rel=1e-14)
    assert phi_max == pytest.approx(crest, abs=1e-10)


def test_a_root_is_kept_where_rounding_levels_the_torque():
    """Between two roundings of the angle a faint term alone sets the slope, and the secant leaps."""
    crest = np.linspace(1, 3, 5000)
    *_, phi_max = extremes(
        lambda phi, c: np.cos(phi - c),
        lambda phi, c: 3e-15 - np.sin(1e-14 * np.rint((phi - c) * 1e14)) - 1e-10 * np.sin(phi - c),
        crest,
    )
    assert phi_max == pytest.approx(crest, rel=0, abs=1e-10)


def test_extremes_at_jumps_of_the_torque():
    found = extremes(
        lambda phi, _: np.pi - np.abs(phi - np.pi),
        lambda phi, _: np.sign(np.pi - phi),
        [0.0],
        breakpoints=[np.pi],
    )
    assert np.ravel(found).tolist() == [np.pi, 0, np.pi]


@pytest.mark.parametrize("noise", [0, 1e-16, 1e-9])
def test_a_torque_of_pure_noise_comes_to_an_end(noise):
    swing, *angles = extremes(lambda phi, _: 0 * phi, lambda phi, n: n * np.sin(1e14 * phi), [noise])
    assert swing == 0
    assert np.isfinite(angles).all()


def test_a_torque_that_is_not_a_number_gives_no_result():
    swing, *_ = extremes(
        lambda phi, a: np.sin(phi), lambda phi, a: np.cos(phi) + 0 * np.sqrt(a - phi), np.array([7.0, 3.0])
    )
    assert swing[0] == pytest.approx(2)
    assert np.isnan(swing[1])
