import numpy as np
import pytest
from mpmath import mp

from anomalia import floquet
from anomalia.theory.lame import landen
from anomalia.witness import hill, orbits
from anomalia_kernels import lame


def edges(size):
    return [-float(X) for X in landen.descend(mp.zero, mp.mpf(size)).distances]


@pytest.mark.parametrize("size", [0, 1e-12, 1e-4, 0.03, 0.4, 1, 4, 16])
def test_the_exponent_has_its_stated_accuracy(size):
    margin = 1e-4 if size <= 1 else 1e-2
    with mp.workdps(40):
        near = [edge + side * margin * 1.01 for edge in edges(size) for side in (1, -1)]
        points = [*near, *np.linspace(-2, 9, 45), 1e4, 1e12]
        points = [a for a in points if min(abs(a - edge) for edge in edges(size)) > margin]
        lam = 1.7
        beta0, beta = np.array(points) * lam * lam, -size * lam * lam
        found = lame.parameters(beta0, beta, lam)
        for j, value in enumerate(beta0):
            true = landen.descend(value / mp.mpf(lam) ** 2, beta / mp.mpf(lam) ** 2)
            assert found.stable[j] == (abs(mp.im(true.c)) < 1e-30)
            ours = found.g[j] if found.stable[j] else found.growth_rate[j]
            theirs = lam * (mp.re(true.c) if found.stable[j] else abs(mp.im(true.c)))
            stated = (1e-13 if size <= 4 else 1e-12) if found.stable[j] or size <= 1 else 1e-10
            assert abs(ours - theirs) < stated * max(theirs, lam)
            assert found.h[j] == pytest.approx(float(true.h), rel=1e-13, abs=1e-13)


@pytest.mark.parametrize(
    ("size", "offset"), [(0.5, 0), (0.5, 1e-9), (1, 2e-4), (1e-3, -2e-4), (1e-14, 0)]
)
@pytest.mark.parametrize("edge", range(3))
def test_the_solution_holds_at_the_edges(size, offset, edge):
    with mp.workdps(20):
        a = edges(size)[edge] + offset
        ((true, _),) = hill.integrate(hill.lame_potential(a, size), -1, 6, [(0.3, 1)])
    error = lame.solution(7, a, size, 1, b=1, z0=0.3, dz0=1) - true
    assert abs(error) < (1e-8 if abs(offset) < 1e-4 else 1e-12) * max(1, abs(true))


def test_the_response_with_phases_and_a_negative_frequency():
    beta0, beta, lam, b, frequency, phase = 1.3, -0.4, -1.5, 0.7, -0.45, 2.0
    v, step = np.linspace(0, 9, 7), 1e-3
    z = lame.forced_response(
        v + step * np.arange(-2, 3)[:, None], beta0, beta, lam, frequency, b=b, phase=phase
    )
    bend = np.array([-1, 16, -30, 16, -1]) @ z / (12 * step**2)
    Q = hill.lame_potential(beta0 / lam**2, abs(beta) / lam**2)
    pull = lam**2 * sum(float(size) * np.cos(j * (lam * v - b + np.pi)) for j, size in enumerate(Q))
    assert bend + pull * z[2] == pytest.approx(np.cos(frequency * v - phase), abs=1e-7)


@pytest.mark.parametrize(
    ("beta1", "beta3"), [(1e-12, 0), (0, -1e-7), (0.01, 0.02), (0.5, 0.3), (-2, -9)]
)
def test_the_apsidal_rate(beta1, beta3):
    with mp.workdps(50):
        true = orbits.apsidal_rate([0, mp.mpf(beta1), 0, mp.mpf(beta3)], mp.one)
    assert abs(lame.apsidal_rate(beta1, beta3, 1) - true) < 1e-14 * (abs(beta1) + abs(beta3))


def test_it_matches_the_command():
    assert lame.exponent(0.1, 0.2, 1.3) == pytest.approx(
        float(floquet(0.1, 0.2, 1.3).g_lame), abs=1e-15
    )


def test_shapes_nan_and_the_bare_resonance():
    assert lame.exponent(np.ones((2, 1)), [0, 0.1, 0.2], 3).shape == (2, 3)
    assert lame.exponent([], 0.1, 3).shape == (0,)
    assert lame.exponent([0, 0.25, 1], 0, 1) == pytest.approx([0, 0.5, 1], abs=1e-15)
    assert np.isnan(lame.exponent([np.nan, 1, 0.25, 1], [0, np.nan, 0.1, 0.1], 1)).tolist() == [
        1,
        1,
        1,
        0,
    ]
    assert np.isnan(lame.solution([1, np.nan], [np.nan, 1], 0.1, 1)).all()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: lame.exponent(1, 1, 0), "lam"),
        (lambda: lame.exponent(np.inf, 1, 1), "finite"),
        (lambda: lame.exponent(1, 17, 1), "exceed"),
        (lambda: lame.solution(0, 1, 2, 1), "exceed"),
        (lambda: lame.apsidal_rate(0.5, 1, 1), "bounded"),
    ],
)
def test_out_of_range(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
