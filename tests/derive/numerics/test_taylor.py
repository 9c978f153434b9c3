import mpmath
import pytest
import sympy as sp
from flint import arb, ctx

from derive.numerics.balls import to_ball
from derive.numerics.taylor import fitter
from derive.symbols import x

SMOOTH = [
    sp.sin(3 * x) / sp.sqrt(1 - sp.cos(x) ** 2 / 9),
    (1 + x) ** sp.Rational(-227, 200) + 2**x,
    sp.sinh(x) + 2 * sp.cosh(x) + 3 * sp.tanh(x),
    sp.asin(x / 2) * sp.atan(x) + sp.log(x + 1),
    sp.pi,
]
ROUGH = [sp.Abs(x - sp.S.Half), sp.sqrt((x - sp.S.Half) ** 2 + sp.Rational(1, 10**6)), sp.Max(x, 1 - x)]


@pytest.mark.parametrize("expression", SMOOTH + ROUGH, ids=str)
def test_the_expression_stays_within_the_error_of_its_fit(expression):
    with ctx.workprec(128), mpmath.workdps(40):
        polynomial, error = fitter(expression, x, {})(arb(0.5, 0.0625))
        for step in range(-8, 9):
            true = mpmath.mpf(expression.subs(x, sp.Rational(64 + step, 128)).evalf(40))
            assert abs(polynomial(arb(64 + step) / 128) - to_ball(true)) < error + 1e-30
    assert error < (1e-6 if expression in SMOOTH else 0.2)


@pytest.mark.parametrize("expression", [1 / x, sp.log(x), sp.tan(x + sp.pi / 2)], ids=str)
def test_nothing_is_claimed_across_a_pole(expression):
    assert not fitter(expression, x, {})(arb(0.01, 0.0625)).error.is_finite()
