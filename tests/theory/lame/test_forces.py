import pytest
import sympy as sp

from anomalia import InputError, central_coefficients

r, p, mu, k, rho = sp.symbols("r p mu k rho")


@pytest.mark.parametrize("potential", [k * r**2, k * sp.exp(-r / 3) / r, k * sp.log(r)])
def test_against_sympys_own_series(potential):
    force = (-(r**2) * potential.diff(r) / mu).subs(r, p / (1 + rho))
    for j, beta in enumerate(central_coefficients(str(potential), 3)):
        assert sp.simplify(beta - force.diff(rho, j).subs(rho, 0) / sp.factorial(j)) == 0


def test_newtons_revolving_orbit_has_only_the_linear_term():
    radius = sp.Symbol("r", positive=True)
    assert central_coefficients(k / radius**2) == [2 * k / (mu * p)] * 2 + [0, 0]


@pytest.mark.parametrize("text", ["k/x", "__import__('os')", "r +"])
def test_bad_potentials(text):
    with pytest.raises(InputError):
        central_coefficients(text)
