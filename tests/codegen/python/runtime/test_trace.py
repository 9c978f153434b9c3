"""Recorded functions, at single angles and on the grid, against the same functions called on arrays."""

import numpy as np
import pytest

from codegen.python.runtime import _tables
from codegen.python.runtime._arrays import sin_and_cos, snapped
from codegen.python.runtime._curve import Block, Curve
from codegen.python.runtime._trace import one_step

CELLS, TURN = 64, 2 * np.pi


def reused(phi, a, b):
    """`square` is overwritten at its last use, which must leave what was made of it alone."""
    square = (a * phi) ** 2
    same = snapped(square)
    return (square + 1) * b + same


FUNCTIONS = {
    "constant": lambda phi, a, b: 3,
    "angle": lambda phi, a, b: phi,
    "design": lambda phi, a, b: a / b,
    "products": lambda phi, a, b: -(a * np.sin(phi) - b) * np.cos(phi) / (b * (1 + phi)) + (a * phi) ** 2,
    "many terms": lambda phi, a, b: sum(np.cos(k * a) * np.sin(k * phi) / k for k in range(1, 40)),
    "logarithms": lambda phi, a, b: np.log((1 + phi) / b) + np.log((phi - 7) * a),
    "no logarithm": lambda phi, a, b: np.log((1 + phi) * a),
    "powers": lambda phi, a, b: (b / (1 + phi)) ** 1.3 + (b + phi) ** a + (a - phi / 7) ** 3,
    "by stroke": lambda phi, a, b: np.where(phi < np.pi, np.sqrt(b * (4 - phi)), a),
    "within a stroke": lambda phi, a, b: np.where(phi < 1, a * np.sqrt(1 - phi), b * np.log(phi - 0.9)),
    "moving piece": lambda phi, a, b: np.where(phi <= b, a, np.log(phi - b + 0.5)),
    "by design": lambda phi, a, b: np.where(a <= 0, phi, b),
    "whole numbers": lambda phi, a, b: np.where(phi <= b, 1, -1) * np.where(phi <= 2, 1, 0) * a,
    "reused": reused,
}


def block_of(function, *design):
    curve = Curve(
        lambda *_: 1.0, lambda phi, _, *rest: function(phi, *rest), lambda *_: 0, lambda *_: [], TURN, 9
    )
    return Block(curve, np.ones(len(design[0])), *design)


@pytest.mark.parametrize("name", FUNCTIONS)
@np.errstate(all="ignore")
def test_the_record_gives_what_the_function_gives(name):
    random = np.random.default_rng(1)
    a, b = random.uniform(-1, 1, 37), random.uniform(0.5, 3, 37)
    block, lane = block_of(FUNCTIONS[name], a, b), np.arange(37)
    angle = np.append(_tables.node_angle(np.arange(CELLS), TURN / CELLS), TURN - 1e-9)[:, None]
    expected = np.broadcast_to(FUNCTIONS[name](angle, a, b), (CELLS + 1, 37))

    np.testing.assert_array_equal(block.energy(angle, lane), expected)
    np.testing.assert_array_equal(block.energy(angle[:37, 0], lane[::-1]), np.diag(expected[:, ::-1]))
    table = np.empty((CELLS + 1, 32), np.float32)
    _tables.fill(table, block, block.record.energy, slice(5, 37))
    np.testing.assert_allclose(table, expected[:, 5:], rtol=2e-6, atol=2e-6)


@np.errstate(all="ignore")
def test_a_torque_takes_its_powers_by_logarithms_where_there_are_any():
    base, exponent = np.array([[2.5, 0, 0, -2, -2], [1.3, 1.3, 0, 3, 0.5]])
    curve = Curve(lambda *_: 1.0, lambda *_: 0, lambda phi, _, n: phi**n, lambda *_: [], TURN, 9)
    torque = Block(curve, np.ones(5), exponent).torque(base, np.arange(5))
    np.testing.assert_allclose(torque, base**exponent, rtol=1e-15)


def test_what_no_angle_moves_is_computed_once():
    calls = []
    dear = one_step(lambda a: calls.append(a.size) or 2 * a)
    block = block_of(lambda phi, a: dear(a) * phi + dear(a), np.arange(3.0))
    for angle in (1.0, 2.0):
        assert block.energy(np.full(4, angle), np.array([2, 1, 1, 0])) / (angle + 1) == pytest.approx(
            [4, 2, 2, 0]
        )
    assert calls == [3]


def test_a_function_that_branches_is_refused():
    with pytest.raises(TypeError, match="cannot branch"):
        block_of(lambda phi, a: phi if a > 0 else a, np.ones(1))


def test_sine_and_cosine_err_by_no_more_than_the_rounding_of_the_angle():
    angle = np.append(np.random.default_rng(2).uniform(-4, 80, 100_000), np.pi / 2 * np.arange(9))
    sin, cos = sin_and_cos(angle)
    assert (np.hypot(sin - np.sin(angle), cos - np.cos(angle)) < 3e-16 * (1 + np.abs(angle))).all()
    assert np.abs([sin, cos]).max() == 1
    assert sin_and_cos(np.array([1e-12]))[0] == pytest.approx(1e-12, rel=1e-15, abs=0)
