import pickle
from fractions import Fraction

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from anomalia import InputError, expand
from anomalia.algebra.fourier import from_terms

e, M = sp.symbols("e M")
term = st.tuples(
    st.integers(0, 3),
    st.sampled_from(["sin", "cos"]),
    st.integers(-4, 4),
    st.fractions(-5, 5, max_denominator=7),
)
series = st.lists(term, max_size=4).map(lambda terms: from_terms(3, terms))


def canonical(expression):
    return sp.expand(expression.rewrite(sp.exp))


@given(series, series)
def test_products_agree_with_sympy(a, b):
    difference = canonical(a.as_expr() * b.as_expr() - (a * b).as_expr())
    assert all(difference.coeff(e, n) == 0 for n in range(4))


@given(series, series)
def test_sums_and_derivatives_agree_with_sympy(a, b):
    assert canonical((2 - a + b).as_expr() - 2 + a.as_expr() - b.as_expr()) == 0
    for variable in (M, e):
        assert canonical(a.diff(variable).as_expr() - a.as_expr().diff(variable)) == 0


def test_the_lower_order_wins():
    assert (expand("centre", 9) * expand("radius", 4)).order == 4
    assert (expand("centre", 3) + expand("radius", 4)).order == 3
    assert (Fraction(1, 2) * expand("radius", 4)).diff("e").order == 3


def test_a_series_survives_pickling():
    assert pickle.loads(pickle.dumps(expand("centre", 8))) == expand("centre", 8)


def test_floats_do_not_enter_an_exact_series():
    with pytest.raises(TypeError):
        expand("centre", 3) * 0.1


def test_absent_and_impossible_harmonics():
    assert expand("centre", 3).sin(9) == expand("centre", 3).cos(1) == 0
    with pytest.raises(InputError, match="harmonic"):
        expand("centre", 3).sin(-1)


def test_notebooks_get_mathematics_and_terminals_short_lines():
    assert r"\frac{13}{12} \sin 3M" in expand("centre", 3)._repr_latex_()
    assert max(map(len, str(expand("centre", 20)).splitlines())) <= 100
