"""A series among the caller's own SymPy symbols and arrays."""

import copy
import pickle

import numpy as np
import pytest
import sympy
from astropy import units

import anomalia
from anomalia import AnomaliaWarning, InputError, error_bound, expand

pytestmark = pytest.mark.filterwarnings("error::anomalia.AnomaliaWarning")
e, M, v = sympy.Symbol("e", positive=True), *sympy.symbols("M v", real=True)
x, ell = sympy.symbols("x ell")


def test_results_are_in_the_symbols_of_the_formula():
    series = expand(e * sympy.cos(v) + sympy.sin(M), 3)
    assert series.symbols == (e, M)
    assert series.cos(2).diff(e) == 2 * e
    assert series.as_expr().subs({e: 0, M: 1}) == sympy.sin(1)


@pytest.mark.parametrize("symbols", [e, [e, M], {"e": e}])
def test_a_text_takes_symbols(symbols):
    assert expand("centre", 3, symbols=symbols).sin(1).subs(e, 2) == 2


def test_symbols_last_through_arithmetic_and_pickles():
    r = expand("radius", 3, symbols={"e": x, "M": ell})
    results = [r * r, 1 - r, 1 / r, r**-2, r.diff(x), r.diff(ell), r.integrate(x), r.truncate(2)]
    results += [r.mean() * r, expand("cos v", 3) + r, pickle.loads(pickle.dumps(r))]
    assert all(each.as_expr().free_symbols == {x, ell} for each in results)
    assert r.diff(x) == expand("radius", 3).diff("e")


def test_symbols_that_would_be_mixed_up_are_refused():
    with pytest.raises(InputError, match="different symbols"):
        expand("r", 2, symbols=e) + expand("r", 2, symbols={"e": x})
    with pytest.raises(InputError, match="assumptions differ"):
        expand(e + sympy.Symbol("e") ** 2)
    with pytest.raises(InputError, match="give a mapping"):
        expand("r", symbols=x)
    with pytest.raises(InputError, match="one symbol"):
        expand("r", symbols={"e": x, "M": x})


def test_the_other_functions_take_symbols():
    assert anomalia.hansen(2, 0, 0, symbols=e).diff(e) == 3 * e
    assert anomalia.hansen(-3, 0, 0, closed_form=True, symbols=e).free_symbols == {e}
    assert anomalia.laplace_coefficient("1/2", 1, 1, symbols={"alpha": x}) == x


def test_latex():
    assert sympy.latex(expand("centre", 2, symbols={"M": ell})) == (
        r"e \left(2 \sin \ell\right) + e^{2} \left(\frac{5}{4} \sin 2\ell\right) + O\left(e^{3}\right)"
    )


@pytest.mark.parametrize("copied", [copy.copy, copy.deepcopy])
def test_a_copy_keeps_its_bound(copied):
    assert error_bound(copied(expand("centre", 7)), 0.1) == 4.46e-08


def test_division():
    r, quotient = expand("r", 8), expand("cos v", 8) / expand("r", 8)
    assert quotient == expand("cos(v)/r", 8)
    assert error_bound(quotient, 0.1) == error_bound(expand("cos(v)/r", 8), 0.1)
    assert (r - 1) / expand("e", 8) == expand("-cos E", 7)
    for divisor in (r - r, r - 1, expand("e", 8), expand("2 + cos M", 8)):
        with pytest.raises(InputError):
            r / divisor


def test_evaluation_on_arrays():
    series, anomalies = expand("centre", 2), np.array([[0.5], [2.0], [np.nan]])
    each = np.array([0.1, 0.2])
    expected = 2 * each * np.sin(anomalies) + 1.25 * each**2 * np.sin(2 * anomalies)
    np.testing.assert_allclose(series.evaluate(anomalies, each), expected, rtol=1e-15)
    assert series.evaluate(90 * units.deg, 10 * units.percent) == pytest.approx(0.2, rel=1e-15)
    assert series.evaluate([1], "0.1", digits=30)[0] == series.evaluate(1, "0.1", digits=30)
    assert series.evaluate(1.0, np.ma.array(each, mask=[0, 1])).mask.tolist() == [False, True]


@pytest.mark.parametrize("eccentricity", [0.9, -0.7, [0.1, 0.663]])
def test_a_sum_past_the_laplace_limit_warns(eccentricity):
    with pytest.warns(AnomaliaWarning, match="anomalia_kernels.kepler"):
        expand("centre").evaluate(1.5, eccentricity)


def test_a_sum_that_is_whole_or_converges_does_not_warn():
    assert expand("e cos M").evaluate(0, 0.75) == 0.75
    assert expand("radius", 1).evaluate(0, 0.625) == 0.375
