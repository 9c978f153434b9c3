"""Factors as a reader expects them."""

import sympy as sp


def factored(expression: sp.Expr) -> sp.Expr:
    """A·(1 − s), where SymPy writes −A·(s − 1): a leading minus goes into the last difference."""
    product = sp.factor(expression)
    coefficient, factors = product.as_coeff_mul()
    for place in reversed(range(len(factors)) if coefficient < 0 else ()):
        base, exponent = factors[place].as_base_exp()
        if base.is_Add and exponent in (1, -1) and any(term.could_extract_minus_sign() for term in base.args):
            return sp.Mul(-coefficient, *factors[:place], (-base) ** exponent, *factors[place + 1 :])
    return product
