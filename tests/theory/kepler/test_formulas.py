from fractions import Fraction

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp

from anomalia import AnomaliaError, InputError, error_bound, expand, hansen, order_needed
from anomalia.derivations.hansen.evidence import by_hansen
from anomalia.theory.kepler.expansion import series_of
from anomalia.theory.kepler.quantity import derivative, formula_of, periodic
from anomalia.witness import elliptic

FORMULAS = [
    "cos(2*v)/r**3",
    "log(r)",
    "E - M",
    "(v - M)**2",
    "sqrt(1-e**2)*sin(E)/r",
    "r**(1/2)",
    "cos(2*v - 3*M)",
    "(r - 1)/e",
    "sin(v) + cos(E)^3 - 2",
    "exp(e cos v)",
    "atan(e sin E / (4r))",
    "tan((v - E)/2)",
    "sin(v/2)^2",
    "(4r)^(-3/2)",
    "log(1 + e cos(v)/2)",
    "(v - M - 2 e sin M)/e^2",
    "sin(M + e sin M)",
    "(1 - sqrt(1 - e^2))/e",
]


def largest_error(formula, series, e, points=24):
    with mp.workdps(70):
        anomalies = [mp.pi * (2 * j + 1) / points for j in range(points)]
        exact, e = elliptic.quantity_of(formula_of(formula)), mp.mpf(e)
        terms = [(getattr(mp, trig), k, mp.mpmathify(c) * e**n) for n, trig, k, c in series.terms()]
        sums = (mp.fsum(size * trig(k * M) for trig, k, size in terms) for M in anomalies)
        return max(
            abs(exact(elliptic.solve(M, e)) - total)
            for M, total in zip(anomalies, sums, strict=True)
        )


@pytest.mark.parametrize("formula", FORMULAS)
def test_against_mpmath_and_within_the_proved_bound(formula):
    series = expand(formula, 9)
    assert series.order == 9
    assert largest_error(formula, series, "1e-5", 5) <= error_bound(series, "1e-5") < 1e-45
    assert largest_error(formula, series, "0.2") <= error_bound(series, "0.2") < 1e-3


@pytest.mark.parametrize("formula", FORMULAS)
@pytest.mark.parametrize("variable", "Me")
def test_the_derivative_of_the_formula_is_that_of_its_series(formula, variable):
    node = periodic(formula_of(formula))
    assert series_of(derivative(node, variable), 5) == series_of(node, 6).diff(variable).truncate(5)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("(a/r)^3 cos 2f", "cos(2*nu)/r**3"),
        ("u - e sin u - M", "0"),
        ("r/a (1 + e cos ν)", "1 - e²"),
        ("v^2 - 2v M + M^2", "centre^2"),
        ("e v - e M", "e (v - M)"),
        ("Equation of the Center", "v - M"),
        ("sqrt(e^2)", "e"),
        ("1/(r^-1)", "radius"),
        ("e^50 cos v", "0"),
        ("sin(e^30)/e^30", "1"),
    ],
)
def test_other_spellings(left, right):
    assert expand(left, 6) == expand(right, 6)


def test_sympy_expressions_with_the_users_own_symbols():
    r, v = sp.Symbol("r", positive=True), sp.Symbol("v", real=True)
    assert expand(0.5 * sp.cos(2 * v) / r**3, 5) == expand("cos(2v)/r^3", 5) / 2
    assert expand(expand("centre", 4).as_expr(), 4) == expand("centre", 4)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("v", "not periodic"),
        ("M sin v", "not periodic"),
        ("e^50 M", "not periodic"),
        ("sin(v/2)", "not periodic"),
        ("1 + sin(v/2)", "not periodic"),
        ("cos(v/3)", "not periodic"),
        ("exp(E)", "not periodic"),
        ("1/e", "singular"),
        ("log(e)", "singular"),
        ("sqrt(e)", "singular"),
        ("1/(r - 1)", "singular"),
        ("tan(v)", "singular"),
        ("1/(r - r)", "singular"),
        ("sin(1/e)", "singular"),
        ("sqrt(2r)", "rational"),
        ("exp(r)", "rational"),
        ("pi r", "rational"),
        ("x + r", "unknown name 'x'"),
        ("R", "did you mean 'r'"),
        ("cos(100000 v)", "too large"),
        ("cos(200 v)^900", "too large"),
        ("(v + r + e + sin v)^99", "too large"),
        ("__import__('os').system('true')", "unexpected"),
        (sp.Abs(sp.Symbol("r")), "not supported"),
        (None, "text or a SymPy"),
    ],
)
def test_what_is_refused(formula, cause):
    with pytest.raises(InputError, match=cause):
        expand(formula, 900)


def test_calculus_on_series():
    r = expand("r", 8)
    assert (r**3).mean() == expand("1 + 3e^2 + 3 e^4/8", 8)
    assert r.diff("e").integrate("e") + 1 == r
    with pytest.raises(InputError, match="not periodic"):
        r.integrate("M")


def test_evaluation_at_any_precision():
    with mp.workdps(1300):
        true = elliptic.centre(elliptic.solve(10**20, mp.mpf(10) ** -40))
        assert (
            abs(expand("centre", 30).evaluate(10**20, "1e-40", digits=1200) / true - 1)
            < mp.mpf(10) ** -1195
        )
    assert expand("centre", 5).evaluate(0, Fraction(1, 3)) == expand("r - 1", 5).evaluate(2, 0) == 0


@given(st.integers(-6, 6), st.integers(0, 5), st.sampled_from(["cos", "sin"]), st.integers(0, 9))
def test_hansen_against_the_products_of_series(n, m, trig, order):
    assert by_hansen(n, m, trig, order) == expand(f"r^({n}) {trig}({m}v)", order)


@pytest.mark.parametrize(("n", "m", "k"), [(-3, 2, 3), (4, -3, 2), (-9, 0, -5), (1, 7, -1)])
def test_hansen_to_order_200_against_quadrature(n, m, k):
    with mp.workdps(90):
        ours = hansen(n, m, k, order=200).subs("e", sp.Rational(1, 4))
        assert (
            abs(mp.mpf(ours.p) / ours.q - elliptic.hansen_by_quadrature(n, m, k, mp.mpf(0.25)))
            < 1e-80
        )


@given(st.integers(-9, 9), st.integers(-12, 12))
def test_closed_forms_against_quadrature(n, m):
    with mp.workdps(50):
        ours = hansen(n, m, 0, closed_form=True).subs("e", sp.Rational(3, 5))
        true = elliptic.hansen_by_quadrature(n, m, 0, mp.mpf(3) / 5)
        assert abs(mp.mpf(ours.p) / ours.q - true) < 1e-40


def test_hansen_refusals():
    assert hansen(0, 0, 50, order=20) == 0
    with pytest.raises(InputError, match="whole number"):
        hansen(0.5, 0, 0)
    with pytest.raises(InputError, match="k = 0"):
        hansen(1, 1, 1, closed_form=True)


@pytest.mark.parametrize("name", ["centre", "radius"])
@pytest.mark.parametrize("order", [0, 1, 5, 20, 41])
@pytest.mark.parametrize("e", ["0.1", "0.5"])
def test_the_bound_is_within_ten_times_the_true_error(name, order, e):
    series = expand(name, order)
    true = largest_error(name, series, e, points=90)
    assert true <= error_bound(series, e) < 10 * true


def test_the_order_needed_is_the_least():
    order = order_needed("cos(2v)/r^3", 0.3, 1e-9)
    bounds = [error_bound(expand("cos(2v)/r^3", n), 0.3) for n in (order - 1, order)]
    assert bounds[1] <= 1.05e-9 and bounds[0] > 1e-9


def test_sums_and_products_keep_their_bound():
    series = 2 * expand("r", 6) * expand("cos v", 8) - 1
    assert largest_error("2 r cos v - 1", series, "0.3") <= error_bound(series, "0.3") < 1e-3


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: error_bound(expand("1/(1 - 4e)", 5), 0.3), "no bound can be proved"),
        (lambda: error_bound(expand("sqrt(1 + 9e^2)", 5), 0.34), "no bound can be proved"),
        (lambda: error_bound(expand("1/(1 + 3(r - 1))", 5), 0.34), "no bound can be proved"),
        (lambda: error_bound(expand("r", 5).diff(), 0.1), "lost its formula"),
        (lambda: error_bound(expand("r", 5), 0.7), "Laplace limit"),
        (lambda: order_needed("centre", 0.66, 1e-12), "it can up to e = 0.6"),
        (lambda: order_needed("centre", 0.1, 0), "positive"),
    ],
)
def test_no_estimate_is_passed_off_as_a_bound(call, cause):
    with pytest.raises(AnomaliaError, match=cause):
        call()
