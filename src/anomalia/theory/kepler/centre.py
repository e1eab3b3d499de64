"""The equation of the centre, by a two-term recurrence for each harmonic.

With η = √(1 − e²), v − M = η Σ D_k sin kM, ln r = L₀ + Σ L_k cos kM and J = J_k(ke),
Legrandroy's equations (12) and (13) give

    e η² D′ − e² D + k η² L = (2e/k) J′        e L′ + k η² D = 2J

where ′ is d/de. The terms in eⁿ are two linear equations for D_n and L_n, with determinant
n² − k². So each coefficient costs a few products of one large and one small integer.
"""

from anomalia.algebra.exact import Integer, Rational, binomial_series, spread
from anomalia.algebra.fourier import Series
from anomalia.theory.kepler.bessel import common_denominator, scaled_bessel


def centre(order: int) -> Series:
    scale = common_denominator(order)
    eta = binomial_series(Rational(1, 2), order)
    sines = {}
    for k in range(1, order + 1):
        over_eta = spread(_harmonic(k, order, scale), 0, scale)
        sines[k] = over_eta.mul_low(eta, order + 1 - k).left_shift(k)
    return Series(order, {}, sines)


def _harmonic(k: int, order: int, scale: Integer) -> list[Integer]:
    """The coefficients of e^k, e^(k+2), … in scale · D_k. Every division is exact."""
    bessel = scaled_bessel(k, k, order, scale)
    # The determinant vanishes at n = k, where D_k = (2/k)(e/2)^k Σ_(j≤k) k^j/j! + … starts it.
    term = total = scale >> (k - 1)
    for j in range(1, k + 1):
        term = term * k // j
        total += term
    D = total // k
    L = 2 * bessel[0] // k - D
    found = [D]
    for n, J in zip(range(k + 2, order + 1, 2), bessel[1:], strict=True):
        first = J * (2 * n) // k + D * (n - 1) + L * k
        second = J + J + D * k
        D = (first * n - second * k) // (n * n - k * k)
        L = (second - D * k) // n
        found.append(D)
    return found
