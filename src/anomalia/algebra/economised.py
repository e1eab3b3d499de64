"""Short polynomials for doubles, from Taylor's series by Chebyshev's economisation, exactly."""

from collections.abc import Callable
from typing import NamedTuple

from flint import fmpz_poly

from anomalia.algebra.exact import Polynomial, Rational

TAYLOR_TERMS = 40


class Economised(NamedTuple):
    polynomial: Polynomial
    shares: dict[int, Rational]  # of each Chebyshev polynomial that was taken off Taylor's
    bound: Rational  # on the error over the interval


def economised(coefficient: Callable[[int], Rational], end: Rational, count: int) -> Economised:
    """`count` coefficients for 0 ≤ z ≤ end. Far out, each term must be under half the one before."""
    kept, shares = Polynomial([coefficient(n) for n in range(TAYLOR_TERMS)]), {}
    for n in range(TAYLOR_TERMS - 1, count - 1, -1):
        wave = Polynomial(fmpz_poly.chebyshev_t(n))(Polynomial([-1, 2 / end]))  # within ±1
        shares[n] = kept[n] / wave[n]
        kept -= wave * shares[n]
    tail = 2 * abs(coefficient(TAYLOR_TERMS)) * end**TAYLOR_TERMS
    return Economised(kept, shares, sum(map(abs, shares.values()), tail))
