"""Each kernel's degenerate inputs, against mpmath."""

from itertools import product

import numpy as np
import pytest
from mpmath import mp

from anomalia.witness import elliptic
from anomalia_kernels import fast, kepler, lame, laplace, moon, nomogram, series

TINY = (0.0, 1e-300, 1e-17, 1e-9)


@pytest.fixture(autouse=True)
def many_digits():
    with mp.workdps(120):
        yield


def close(found, true, tolerance, floor=1e-305):
    return abs(found - true) <= tolerance * abs(true) + floor


def true_time(outward, across):
    """Since the pericentre, at r = 1 with mu = 1."""
    outward, inverse_a = mp.mpf(outward), 2 - mp.mpf(outward) ** 2 - mp.mpf(across) ** 2
    if not inverse_a:
        return outward * (across**2 + outward**2 / 3) / 2
    root = mp.sqrt(abs(inverse_a))
    if inverse_a > 0:
        return (mp.atan2(outward * root, 1 - inverse_a) - outward * root) / root**3
    return (outward * root - mp.atanh(outward * root / (1 - inverse_a))) / root**3


def test_the_time_on_a_nearly_radial_orbit():
    found = laplace.elements([1, 0, 0], [0.1, 1e-9, 0], 1)
    assert found.time_since_pericentre == pytest.approx(1.018433, abs=1e-6)


@pytest.mark.parametrize("across", [*TINY, 1e-4, 0.5, 1.0, 2**0.5, 30.0])
def test_the_time_from_a_line_to_a_fast_hyperbola(across):
    for outward in (1e-3, -0.1, 1.0, 1.0 + 1e-12, 2**0.5, -(2**0.5) + 1e-9, 50.0):
        found = laplace.elements([1, 0, 0], [outward, across, 0], 1)
        assert close(found.time_since_pericentre, true_time(outward, across), 1e-12), outward
        assert close(found.e, mp.hypot(across**2 - mp.mpf(1), mp.mpf(across) * outward), 1e-12)


@pytest.mark.parametrize("tilt", [*TINY, 1.0])
@pytest.mark.parametrize("sense", [1, -1])
def test_elements_give_back_the_place_when_the_node_or_the_apse_is_lost(tilt, sense):
    for outward, more in product((0.0, 1e-17, -1e-9, 0.3), (0.0, 1e-16, 1e-9, -0.4)):
        place, along = np.array([0.6, 0.8, 0.0]), np.array([-0.8, 0.6, 0.0])
        velocity = outward * place + (1 + more) * (
            sense * np.cos(tilt) * along + [0, 0, np.sin(tilt)]
        )
        q, e, i, node, apse, time = map(mp.mpf, laplace.elements(place, velocity, 1))
        a = q / (1 - e)
        orbit = elliptic.solve(time / a**1.5, e)
        u, r = apse + orbit.v, a * orbit.r
        flat = r * mp.expj(node) * mp.mpc(mp.cos(u), mp.sin(u) * mp.cos(i))
        assert abs(flat - (0.6 + 0.8j)) + abs(r * mp.sin(u) * mp.sin(i)) < 1e-13, (outward, more)


@pytest.mark.parametrize("module", [kepler, fast])
def test_the_ellipse_at_its_apsides_and_its_extremes(module):
    for M, e in product((0.0, 1e-100, np.pi, -np.pi, 2 * np.pi), (*TINY, 1 - 2**-53)):
        true = elliptic.solve(M, e)
        assert close(module.eccentric_anomaly(M, e), true.E, 1e-15), (M, e)
        assert close(module.true_anomaly(M, e), true.v, 2e-15), (M, e)
        assert close(module.radius(M, e), true.r, 2e-15), (M, e)


def test_open_orbits_at_their_extremes():
    for M in (1e-200, 1e-20, 1.0, 1e20, 1e300):
        s = kepler.parabolic_anomaly(M)
        assert close(mp.mpf(s) + mp.mpf(s) ** 3 / 3, M, 2e-15), M
        for e in (1 + 2**-52, 2.0, 1e100):
            H = mp.mpf(kepler.hyperbolic_anomaly(M, e))
            assert abs(e * mp.sinh(H) - H - M) / (e * mp.cosh(H) - 1) <= 1e-15 * H, (M, e)


def test_the_series_and_the_chart_on_a_circle_and_at_the_apsides():
    for M, e in product((0.0, 1e-9, np.pi, -np.pi, 2 * np.pi), TINY):
        true = elliptic.solve(M, e)
        assert abs(series.equation_of_centre(M, e) - (true.v - M)) <= 1e-15 * e + 1e-100
        assert close(series.radius(M, e), true.r, 3e-16)
        assert abs(nomogram.reading(M, e) - true.E) < 4e-15 * (1 + abs(M))


@pytest.mark.parametrize("beta", [0.0, 1e-300, -1e-30, 1e-17])
@pytest.mark.parametrize("lam", [1.0, -1.0, 2.0])
def test_lames_equation_with_no_periodic_term(beta, lam):
    for beta0 in (-4.0, -1e-20, 0.0, 1e-20, 0.25, 1.0, 2.25, 4.0, 1e4):
        g = mp.sqrt(beta0)
        found = lame.solution(1.3, beta0, beta, lam, z0=0.5, dz0=1.0)
        assert close(found, mp.cos(1.3 * g) / 2 + 1.3 * mp.sinc(1.3 * g), 1e-8), beta0
        found = lame.forced_response(1.3, beta0, beta, lam, 0.3)
        assert close(found, mp.cos(0.39) / (beta0 - mp.mpf(0.3) ** 2), 1e-8), beta0
        described = lame.parameters(beta0, beta, lam)
        assert abs(described.growth_rate - mp.im(g)) < 1e-13, beta0
        assert not described.stable or abs(described.g - g) < 1e-13 * max(1, abs(g)), beta0


def test_the_apsidal_rate_of_a_linear_force():
    for beta1, (beta3, amplitude) in product((*TINY, -3.0, 0.9), ((0.0, 0.5), (0.5, 0.0))):
        true = beta1 / (1 + mp.sqrt(1 - mp.mpf(beta1)))
        assert close(lame.apsidal_rate(beta1, beta3, amplitude), true, 1e-14), beta1


def test_laplace_coefficients_at_the_ends_of_their_range():
    for s, j, alpha in product((1e-300, 1e-9, 1.0, 10.0), (0, 1, -1000), (*TINY, 0.99)):
        n, x = abs(j), mp.mpf(alpha)
        true = 2 * mp.rf(s, n) / mp.factorial(n) * x**n * mp.hyp2f1(s, mp.mpf(s) + n, n + 1, x * x)
        assert close(moon.laplace_coefficient(s, j, alpha), true, 1e-13), (s, j, alpha)


@pytest.mark.parametrize("rates", [moon.hill_rates, moon.intermediate_rates])
def test_the_moons_rates_as_the_sun_recedes(rates):
    for m in (0.0, 1e-100, -1e-17):
        assert close(rates(m).perigee_rate, 0.75 * m * m, 1e-13)
        assert close(rates(m).node_rate, -0.75 * m * m, 1e-13)
