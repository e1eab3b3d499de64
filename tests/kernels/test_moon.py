import erfa
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from mpmath import mp

from anomalia import satellite_rates
from anomalia_kernels import moon


@given(st.floats(0.01, 10), st.integers(-300, 300), st.floats(0.2, 0.99))
def test_laplace_coefficients_against_mpmath(s, j, alpha):
    with mp.workdps(30):
        k, x = abs(j), mp.mpf(alpha)
        true = 2 * mp.rf(s, k) / mp.factorial(k) * x**k * mp.hyp2f1(s, mp.mpf(s) + k, k + 1, x * x)
        assert abs(moon.laplace_coefficient(s, j, alpha) / true - 1) < 1e-13


def test_the_rates_are_those_of_the_command():
    found = satellite_rates(0.03, order=20)
    assert moon.hill_rates(0.03) == pytest.approx(
        [float(x) for x in vars(found.floquet).values()], rel=1e-13
    )
    assert moon.intermediate_rates(0.03) == pytest.approx(
        [float(x) for x in vars(found.intermediate).values()], rel=1e-13
    )


def test_the_position_is_near_the_real_moons():
    days = np.arange(0.0, 7000, 1.7)
    D, anomaly, sun, F, node = (
        f(days / 36525) for f in (erfa.fad03, erfa.fal03, erfa.falp03, erfa.faf03, erfa.faom03)
    )
    longitude, latitude, distance = erfa.p2s(
        erfa.rxp(erfa.ecm06(erfa.DJ00, days), erfa.moon98(erfa.DJ00, days)["p"])
    )
    ours = moon.position(D, anomaly, sun, F)
    assert np.degrees(np.abs(erfa.anpm(ours.inequality + F + node - longitude))).max() < 0.5
    assert np.degrees(np.abs(ours.latitude - latitude)).max() < 0.1
    assert np.abs(ours.radius * 384_748e3 / erfa.DAU / distance - 1).max() < 0.005


def test_shapes_and_nan():
    assert moon.laplace_coefficient([[0.5], [1.5]], [0, 1, 2], 0).tolist() == [[2, 0, 0]] * 2
    assert np.isnan(
        moon.laplace_coefficient([np.nan, 1, 1], [0, np.nan, 0], [0.5, 0.5, np.nan])
    ).all()
    assert np.isnan([moon.hill_rates(np.nan), moon.position(np.nan, 0, 0, 0)[:2]]).all()


@pytest.mark.parametrize(
    "call",
    [
        lambda: moon.hill_rates(0.1),
        lambda: moon.laplace_coefficient(1, 0.5, 0.5),
        lambda: moon.laplace_coefficient(1, 0, 1),
    ],
)
def test_out_of_range(call):
    with pytest.raises(ValueError, match=r"needs|exceed"):
        call()
