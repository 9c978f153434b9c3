import numpy as np
import pytest

from codegen.python.runtime import _survey
from codegen.python.runtime._curve import Curve

TURN = 2 * np.pi


def extremes(energy, torque, *parameters, breakpoints=lambda *_: [], rate=None, **settings):
    def ignoring_work(function):
        return function and (lambda phi, _, *rest: function(phi, *rest))

    curve = Curve(
        lambda *_: 1.0,
        *map(ignoring_work, (energy, torque)),
        breakpoints,
        TURN,
        144,
        rate=ignoring_work(rate),
    )
    with np.errstate(all="ignore"):
        return _survey.extremes(_survey.Survey(curve, 64, **settings), *np.broadcast_arrays(*parameters))[:3]


def turned(angle):
    return (angle + np.pi) % TURN - np.pi


@pytest.mark.parametrize("lead", [1e-2, 1e-4, 1e-6, 1e-8, 1e-11])
def test_of_five_crests_that_all_but_tie_the_highest_counts(lead):
    """The highest falls anywhere between the nodes, while another may stand on one."""
    crest = np.linspace(0.01, 6.27, 3000)
    swing, low, high = extremes(
        lambda phi, c: np.cos(5 * (phi - c)) + lead * np.cos(phi - c),
        lambda phi, c: -5 * np.sin(5 * (phi - c)) - lead * np.sin(phi - c),
        crest,
    )
    assert swing == pytest.approx(2 + 2 * lead, rel=1e-14)
    assert high == pytest.approx(crest, abs=1e-10)
    assert turned(low - crest - np.pi) == pytest.approx(0, abs=1e-10)


@pytest.mark.parametrize("half_gap", [0.2, 0.05, 0.02, 0.002])
def test_two_crests_too_close_for_the_grid(half_gap):
    centre = np.linspace(1, 5, 2000)
    tilt = 0.02 * half_gap**3 * np.resize([1, -1], 2000)
    *_, high = extremes(
        lambda phi, c, t: t * np.sin(phi - c) - (np.cos(phi - c) - np.cos(half_gap)) ** 2,
        lambda phi, c, t: t * np.cos(phi - c) + 2 * np.sin(phi - c) * (np.cos(phi - c) - np.cos(half_gap)),
        centre,
        tilt,
    )
    assert high == pytest.approx(centre + np.sign(tilt) * half_gap, abs=0.02 * half_gap)


@pytest.mark.parametrize("gap", [0.03, 0.003])
def test_two_corners_that_split_a_crest(gap):
    """In s = sin(φ − c) the torque is −s, but turns back between the corners. The tilt picks a crest."""

    def energy(phi, c, t):
        sin, cos = np.sin(phi - c), np.cos(phi - c)
        inside = np.maximum(cos, np.cos(gap))
        return (
            cos
            - 2 * inside
            + 2 * np.sin(gap) * np.maximum(np.abs(turned(phi - c)), gap)
            - (2 * np.sin(gap) * turned(phi - c) ** 2 / TURN - t * sin)
        )

    def torque(phi, c, t):
        u = turned(phi - c)
        zigzag = 2 * np.clip(np.sin(np.clip(u, -1, 1)), -np.sin(gap), np.sin(gap))
        return zigzag - np.sin(u) - 2 * np.sin(gap) * u / np.pi + t * np.cos(u)

    centre, side = np.linspace(1, 5, 2000), np.resize([1, -1], 2000)
    *_, high = extremes(
        energy, torque, centre, 0.01 * gap * side, breakpoints=lambda c, _: [c - gap, c + gap]
    )
    assert ((high - centre) * side > gap).all()


def test_roots_on_and_beside_the_nodes():
    crest = (np.arange(64)[:, None] * TURN / 64 + [0, 1e-15, 1e-12, 1e-8, -1e-8, 1e-6]).ravel() % TURN
    swing, _, high = extremes(lambda phi, c: np.cos(phi - c), lambda phi, c: -np.sin(phi - c), crest)
    assert swing == pytest.approx(2, rel=1e-14)
    assert high == pytest.approx(crest, abs=1e-10)


def test_extremes_at_jumps_of_the_torque():
    crest = np.concatenate([np.linspace(0.01, 3, 500), np.arange(32) * TURN / 64])
    swing, low, high = extremes(
        lambda phi, c: -np.abs(turned(phi - c)),
        lambda phi, c: -np.sign(turned(phi - c)),
        crest,
        breakpoints=lambda c: [c, c + np.pi],
        jumps=True,
    )
    assert swing == pytest.approx(np.pi, rel=1e-14)
    assert np.array([low - np.pi, high]) == pytest.approx(np.array([crest, crest]), abs=1e-13)


def test_a_curve_that_single_precision_loses_goes_to_the_scan():
    """In single precision the second wave vanishes, and with it the crests that count."""

    swing, *_ = extremes(
        lambda phi, a: np.cos(phi) - (np.abs(a + 3 * np.cos(2 * phi)) - a),
        lambda phi, a: -np.sin(phi) + 6 * np.sin(2 * phi),
        [1e8],
    )
    assert swing == pytest.approx(2 * 3 + 1 + 1 / (8 * 3), rel=1e-8)


@pytest.mark.parametrize("jumps", [False, True])
def test_a_step_of_the_torque_anywhere_beside_a_crest(jumps):
    """The torque −sin(φ − c) rises by `step` over the `gap` after the `corner`, and falls back evenly."""

    def energy(phi, c, corner, gap, step):
        u = (phi - corner) % TURN
        ramp = np.where(u < gap, u**2 / (2 * gap), u - gap / 2)
        return np.cos(phi - c) + step * (ramp - u**2 / (2 * TURN) - u * (0.5 - gap / (2 * TURN)))

    def torque(phi, c, corner, gap, step):
        u = (phi - corner) % TURN
        return step * (np.where(u < gap, u / gap, 1) - u / TURN - 0.5 + gap / (2 * TURN)) - np.sin(phi - c)

    random, count = np.random.default_rng(4), 5000
    crest, step = (
        random.uniform(1, 5, count),
        random.choice([-1, 1], count) * 10 ** random.uniform(-3, -0.3, count),
    )
    gap = np.zeros(count) if jumps else 10 ** random.uniform(-4, -0.7, count)
    design = crest, crest + (np.abs(step) + gap) * random.uniform(-1, 1, count), gap, step
    settings = {"breakpoints": lambda c, corner, gap, step: [corner, corner + gap], "jumps": jumps}
    scanned = extremes(energy, torque, *design, spans=lambda *_: [0], **settings)
    np.testing.assert_allclose(extremes(energy, torque, *design, **settings), scanned, rtol=0, atol=1e-9)


def test_a_spike_between_the_nodes_goes_to_the_scan():
    def spike(phi, width):
        return 3 * np.exp(-(((phi - 2) / width) ** 2))

    *_, high = extremes(
        lambda phi, w: np.cos(phi) + spike(phi, w),
        lambda phi, w: -np.sin(phi) - 2 * (phi - 2) / w**2 * spike(phi, w),
        [1e-3],
        rate=lambda phi, w: 2 / np.hypot(phi - 2, w),
    )
    assert high == pytest.approx(2, abs=1e-6)
