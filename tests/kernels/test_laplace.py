import random

import numpy as np
import pytest
from mpmath import mp

from anomalia.derivations.richard.kernel import doubles, state_error
from anomalia.derivations.richard.witnesses import EARTH
from anomalia.witness.conics import Conic, sighting
from anomalia_kernels import laplace


def random_sightings(count, tilt):
    draw = random.Random(5).uniform
    with mp.workdps(30):
        return [
            sighting(
                Conic(
                    10 ** draw(-0.7, 0.8),
                    (draw(0, 0.9), 1, draw(1, 5))[j % 3],
                    tilt * draw(0.05, 3.1),
                    draw(0, 6),
                    draw(0, 6),
                    draw(-2, 2),
                ),
                EARTH,
            )
            for j in range(count)
        ]


@pytest.fixture(scope="module")
def sightings():
    return random_sightings(150, tilt=1)


def stacked(sightings, derivatives=3):
    return np.array(
        [doubles(seen.u[:derivatives] + seen.earth[:2]) for seen in sightings]
    ).swapaxes(0, 1)


def test_the_true_state_is_among_the_solutions(sightings):
    found = laplace.states(*stacked(sightings), 1)
    errors = [state_error([part[j] for part in found], seen) for j, seen in enumerate(sightings)]
    assert max(errors) < 1e-10
    assert np.median(errors) < 1e-14


def test_the_distances_are_the_polynomials_true_roots_and_no_others(sightings):
    u, du, ddu, earth, _ = stacked(sightings)
    everything = zip(
        laplace.distances(u, du, ddu, earth, 1),
        laplace.polynomial(u, du, ddu, earth, 1),
        laplace.K(u, du, ddu, earth, 1),
        u,
        earth,
        strict=True,
    )
    counts, false_roots = set(), 0
    for ours, coefficients, K, direction, X in everything:
        with mp.workdps(30):
            roots = mp.polyroots(coefficients.tolist(), maxsteps=300, extraprec=60)
        positive = [float(x.real) for x in roots if abs(x.imag) < 1e-20 and x.real > 0]
        # A false root needs r < 0, that is K/R³ − ρ of the wrong sign.
        true = sorted(x for x in positive if (K / np.linalg.norm(X) ** 3 - x) * K > 0)
        assert ours[~np.isnan(ours)] == pytest.approx(true, rel=1e-5), direction
        counts.add(len(true))
        false_roots += len(positive) - len(true)
    assert counts == {1, 2}
    assert false_roots > 0


def test_the_coplanar_case():
    flat = random_sightings(40, tilt=0)
    given = stacked(flat, derivatives=4)
    assert np.isnan(laplace.distances(*given[:3], given[4], 1)).all()
    found = laplace.coplanar_states(*given, 1)
    assert (
        max(state_error([part[j] for part in found], seen) for j, seen in enumerate(flat)) < 1e-10
    )


def test_any_axes_and_units(sightings):
    u, du, ddu, earth, _ = stacked(sightings[:9])
    turn = np.linalg.qr(np.arange(9.0).reshape(3, 3) ** 2)[0]
    length, time = 1.5e8, 5e6
    scaled = laplace.distances(
        u @ turn, du @ turn / time, ddu @ turn / time**2, earth @ turn * length, length**3 / time**2
    )
    assert scaled / length == pytest.approx(
        laplace.distances(u, du, ddu, earth, 1), rel=1e-10, nan_ok=True
    )


def test_shapes_and_bad_input(sightings):
    u, du, ddu, earth, velocity = stacked(sightings[:6]).reshape(5, 2, 3, 3)
    assert laplace.states(u, du, ddu, earth[0, 0], velocity, 1).position.shape == (2, 3, 2, 3)
    assert laplace.distances(u[:0], du[:0], ddu[:0], earth[:0], 1).shape == (0, 3, 2)
    assert np.isnan(laplace.distances(u * np.nan, du, ddu, earth, 1)).all()
    with pytest.raises(ValueError, match="3 components"):
        laplace.determinant([1, 0], du, ddu)
    with pytest.raises(ValueError, match="positive"):
        laplace.K(u, du, ddu, earth, 0)


def test_elements_of_a_circle_in_the_plane():
    assert laplace.elements([0, 2, 0], [-1, 0, 0], 2) == pytest.approx((2, 0, 0, 0, np.pi / 2, 0))
