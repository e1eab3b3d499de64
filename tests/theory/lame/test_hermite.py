import pytest

from anomalia.derivations.hermite.derivation import h, in_h_and_k, k
from anomalia.theory.lame import hermite


def test_a_degree_past_the_tables():
    found = hermite.solve(6)
    assert found.spectral.degree(hermite.B) == 13
    assert not any(hermite.residuals(found))


def test_the_edges_for_n_1():
    assert in_h_and_k(hermite.solve(1).spectral, 1) == -(h - k**2) * (h - 1) * (h - 1 - k**2)


@pytest.mark.parametrize("part", ["A", "spectral", "Omega", "Omega_prime", "p"])
def test_substitution_sees_a_wrong_part(part):
    found = hermite.solve(3)
    assert not any(hermite.residuals(found))
    right = getattr(found, part)
    wrong = right + 1 if part == "spectral" else [right[0], 2 * right[1]]
    assert any(hermite.residuals(found._replace(**{part: wrong})))
