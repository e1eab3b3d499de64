"""A slip put into each derivation must fail both its exact and its numeric check."""

from types import SimpleNamespace

import sympy as sp
from mpmath import mp

from anomalia.algebra import economised
from anomalia.algebra.exact import Polynomial, Rational
from anomalia.algebra.rings import Truncated
from anomalia.derivations import docagne, hansen, hill, kepler_solver, moon, richard
from anomalia.theory.moon import intermediate
from anomalia.theory.moon.equations import equations


def test_a_misplaced_point_of_a_chart(monkeypatch, failed_kinds):
    honest = docagne.pivot
    monkeypatch.setattr(
        docagne,
        "pivot",
        lambda *chart: (honest(*chart)[0], honest(*chart)[1] + sp.Rational(1, 10**30)),
    )
    assert failed_kinds(docagne.constructions) == {"identity", "numeric"}


def test_a_wrong_hansen_coefficient(monkeypatch, failed_kinds):
    honest, slip = hansen.hansen_series, Polynomial([0, 0, 0, Rational(1, 1000)])
    monkeypatch.setattr(hansen, "hansen_series", lambda *indices: honest(*indices) + slip)
    assert failed_kinds(lambda chapter: hansen.cayley_tables(chapter, 4)) == {
        "second route",
        "numeric",
    }


def test_a_wrong_laplace_coefficient(monkeypatch, failed_kinds):
    honest, slip = moon.hypergeometric, Polynomial([0, 0, 0, Rational(1, 1000)])
    monkeypatch.setattr(moon, "hypergeometric", lambda *indices: honest(*indices) + slip)
    assert failed_kinds(lambda chapter: moon.disturbing_function(chapter, 4)) == {
        "second route",
        "numeric",
    }


def test_a_wrong_term_in_laplaces_system(monkeypatch, failed_kinds):
    monkeypatch.setattr(richard, "SYSTEM", richard.SYSTEM + richard.drho * richard.du / 1000)
    with mp.workdps(65):
        samples = [richard.measured(richard.laplace_kernel.BODIES[0])]
        assert failed_kinds(lambda chapter: richard.solve_system(chapter, samples)) == {
            "identity",
            "numeric",
        }


def test_a_wrong_polynomial_in_the_solver(monkeypatch, failed_kinds):
    honest = kepler_solver.economised

    def corrupted(*request):
        found = honest(*request)
        return found._replace(polynomial=found.polynomial + Rational(1, 10**15))

    monkeypatch.setattr(kepler_solver, "economised", corrupted)
    assert failed_kinds(kepler_solver.polynomials) == {"identity", "enclosure", "numeric"}


def test_a_slip_inside_the_economisation(monkeypatch, failed_kinds):
    honest = economised.fmpz_poly.chebyshev_t
    monkeypatch.setattr(
        economised, "fmpz_poly", SimpleNamespace(chebyshev_t=lambda n: honest(n) + (n == 20))
    )
    assert failed_kinds(kepler_solver.polynomials) == {"identity"}  # far too small for the others


def test_a_wrong_late_term_in_the_intermediate_rates(monkeypatch, failed_kinds):
    honest = intermediate.rate_series
    exact = [honest(each, 7) for each in equations()[:2]]
    monkeypatch.setattr(
        intermediate, "rate_series", lambda each, n: honest(each, n) + Truncated.variable(n) ** 7
    )
    assert failed_kinds(lambda chapter: hill.luck(chapter, exact)) == {"identity", "numeric"}


def test_a_wrong_evection(monkeypatch, failed_kinds):
    honest, key = intermediate.orbit, intermediate.GREAT["evection"]

    def corrupted(*inputs, **options):
        found = honest(*inputs, **options)
        return found._replace(
            rho=found.rho.map(lambda k, c: c * (1.05 if abs(k) == abs(key) else 1))
        )

    with mp.workdps(60):
        assert not failed_kinds(moon.intermediate_orbit)
        monkeypatch.setattr(intermediate, "orbit", corrupted)
        assert failed_kinds(moon.intermediate_orbit) == {"numeric"}
