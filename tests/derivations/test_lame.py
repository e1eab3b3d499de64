import pytest

from anomalia.algebra.rings import Truncated
from anomalia.derivations import central_forces, lame
from anomalia.theory.lame import central, first_degree, nome


@pytest.mark.parametrize("order", [4, 5])
def test_low_orders_pass(order, failed_kinds):
    assert not failed_kinds(lambda chapter: lame.literal_solution(chapter, order))


def test_a_wrong_harmonic_fails_each_kind(monkeypatch, failed_kinds):
    honest = first_degree.harmonic_pair
    monkeypatch.setattr(
        first_degree, "harmonic_pair", lambda y, q: (honest(y, q)[0] + q**3 / 99, honest(y, q)[1])
    )
    found = failed_kinds(lambda chapter: lame.literal_solution(chapter, 4))
    assert found == {"identity", "second route", "numeric"}


def test_a_wrong_constant_fails_each_kind(monkeypatch, failed_kinds):
    honest = nome.theta3
    monkeypatch.setattr(nome, "theta3", lambda q, terms: honest(q, terms) + q**5)
    found = failed_kinds(lambda chapter: lame.elliptic_constants(chapter, 6))
    assert found == {"identity", "second route", "numeric"}


def test_a_wrong_apsidal_rate_fails_each_kind(monkeypatch, failed_kinds):
    honest = central.corrected_orbits

    def corrupted(betas, A):
        *early, last = honest(betas, A)
        slip = Truncated.variable(betas[0].order) ** 3 * betas[1][1] ** 3
        return [*early, last._replace(frequency_squared=last.frequency_squared + slip)]

    monkeypatch.setattr(central, "corrected_orbits", corrupted)
    assert failed_kinds(central_forces.successive_corrections) == {
        "identity",
        "second route",
        "numeric",
    }
