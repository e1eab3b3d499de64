"""The textbook routes to the centre and the radius, kept as witnesses for the fast ones."""

from fractions import Fraction
from math import comb, factorial

from anomalia.algebra.exact import Polynomial, Rational, binomial_series
from anomalia.algebra.fourier import Series, from_terms
from anomalia.theory.kepler.bessel import bessel


def centre_by_bessel(order: int) -> Series:
    """v − M = Σ_k (2/k) sin kM Σ_p β^|p| J_(k−p)(ke), with β = (1 − √(1 − e²))/e."""
    beta = (1 - binomial_series(Rational(1, 2), order + 1)).right_shift(1)
    beta_powers = [Polynomial([1])]
    for _ in range(order):
        beta_powers.append(beta_powers[-1].mul_low(beta, order + 1))
    sines = {}
    for k in range(1, order + 1):
        total = Polynomial()
        for p in range(-((order - k) // 2), (order + k) // 2 + 1):
            total += beta_powers[abs(p)].mul_low(bessel(k - p, k, order - abs(p)), order + 1)
        sines[k] = total * Rational(2, k)
    return Series(order, {}, sines)


def radius_by_lagrange(order: int) -> Series:
    """Lagrange's inversion: r/a = 1 − e cos M + Σ eⁿ/(n−1)! · d^(n−2)/dM^(n−2) sinⁿ M."""
    terms = [(0, "cos", 0, Fraction(1)), (1, "cos", 1, Fraction(-1))]
    for n in range(2, order + 1):
        # sinⁿ M = (2i)^(−n) Σ (−1)^j C(n, j) exp(ikM) with k = n − 2j; d/dM brings down ik.
        divisor = factorial(n - 1) * 2**n
        for j in range(n + 1):
            k = n - 2 * j
            terms.append((n, "cos", k, Fraction(-((-1) ** j) * comb(n, j) * k ** (n - 2), divisor)))
    return from_terms(order, terms)
