from fractions import Fraction

import numpy as np
import pytest
from mpmath import mp

from anomalia import InputError, expand
from anomalia.algebra.fourier import from_terms
from anomalia.authoring import checks
from anomalia.derivations.legrandroy import by_legrandroy
from anomalia.theory.kepler import classical
from anomalia.theory.kepler.laplace_limit import laplace_limit
from anomalia.witness import elliptic


@pytest.mark.parametrize("order", [0, 1, 2, 7, 41, 60])
def test_three_routes_agree(order):
    his = by_legrandroy(order)
    assert expand("centre", order) == his["centre"] == classical.centre_by_bessel(order)
    assert expand("radius", order) == his["radius"] == classical.radius_by_lagrange(order)


@pytest.mark.parametrize("name", ["centre", "radius"])
def test_the_rate_check_sees_one_part_in_a_billion_in_any_coefficient(name):
    series, exact = expand(name, 6), getattr(elliptic, name)
    assert checks.falls_at_every_order(series, exact).passed
    for power, trig, k, coefficient in series.terms():
        slip = from_terms(6, [(power, trig, k, coefficient * Fraction(1, 10**9))])
        assert not checks.falls_at_every_order(series + slip, exact).passed


def test_coefficients_grow_as_the_laplace_limit_says():
    with mp.workdps(100):
        (row,) = elliptic.power_coefficients(expand("radius", 200), [mp.pi / 2])
    # A square-root branch point makes them fall as n^(-3/2) / limit^n.
    estimate = abs(row[198] / row[200] * (198 / 200) ** 1.5) ** 0.5
    assert abs(estimate - laplace_limit()) < 1e-4


@pytest.mark.parametrize("order", [-1, 2.5, "3", None, True, 1001])
def test_bad_orders(order):
    with pytest.raises(InputError, match="order"):
        expand("centre", order)


def test_numpy_integers_and_other_spellings_are_welcome():
    assert expand(" Center ", np.int64(4)) == expand("centre", 4)
