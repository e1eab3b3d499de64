"""Bessel's functions J_p(ke) as exact series in e, and the expansions that they give directly."""

from math import factorial

from anomalia.algebra.exact import Integer, Polynomial, Rational, spread
from anomalia.algebra.fourier import Series


def common_denominator(order: int) -> Integer:
    """2^N N!, which clears the denominators of every Fourier coefficient used here."""
    return Integer(factorial(order) << order)


def scaled_bessel(p: int, k: int, order: int, scale: Integer) -> list[Integer]:
    """The coefficients of e^p, e^(p+2), … in scale · J_p(ke), for p ≥ 0."""
    if p > order:
        return []
    term = scale // (factorial(p) << p) * k**p
    terms = [term]
    for j in range(1, (order - p) // 2 + 1):
        term = term * (-k * k) // (4 * j * (p + j))
        terms.append(term)
    return terms


def bessel(p: int, k: int, order: int) -> Polynomial:
    """J_p(ke) through e^order, for any integers p and k."""
    scale = common_denominator(order)
    return spread(scaled_bessel(abs(p), k if p >= 0 else -k, order, scale), abs(p), scale)


def radius(order: int) -> Series:
    """r/a = 1 + e²/2 − Σ (2e/k²) d/de J_k(ke) cos kM."""
    scale = common_denominator(order)
    cosines = {0: Polynomial([1, 0, Rational(1, 2)])}
    for k in range(1, order + 1):
        terms = enumerate(scaled_bessel(k, k, order, scale))
        cosines[k] = spread([term * (-2 * k - 4 * j) for j, term in terms], k, scale * k * k)
    return Series(order, cosines, {})


def shift(order: int) -> Series:
    """E − M = Σ (2/k) J_k(ke) sin kM."""
    return Series(order, {}, {k: bessel(k, k, order) * Rational(2, k) for k in range(1, order + 1)})
