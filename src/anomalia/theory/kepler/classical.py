"""The textbook routes to the centre and the radius, which share no step with the fast ones."""

from fractions import Fraction
from math import comb, factorial

from anomalia.algebra.exact import Polynomial, Rational
from anomalia.algebra.fourier import Series, from_terms


def _bessel(p: int, k: int, order: int) -> Polynomial:
    """J_p(ke), from its series as the books give it."""
    dense, x = [Rational(0)] * (order + 1), Rational(k if p >= 0 else -k, 2)
    for j, n in enumerate(range(abs(p), order + 1, 2)):
        dense[n] = (-1) ** j * x**n / (factorial(j) * factorial(n - j))
    return Polynomial(dense)


def centre_by_bessel(order: int) -> Series:
    """v − M = Σ_k (2/k) sin kM Σ_p β^|p| J_(k−p)(ke), with β = (1 − √(1 − e²))/e."""
    catalan = (Rational(comb(2 * j, j), (j + 1) << (2 * j + 1)) for j in range(order // 2 + 1))
    beta = Polynomial([c for number in catalan for c in (0, number)])
    beta_powers = [Polynomial([1])]
    for _ in range(order):
        beta_powers.append(beta_powers[-1].mul_low(beta, order + 1))
    sines = {}
    for k in range(1, order + 1):
        total = Polynomial()
        for p in range(-((order - k) // 2), (order + k) // 2 + 1):
            total += beta_powers[abs(p)].mul_low(_bessel(k - p, k, order - abs(p)), order + 1)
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
