"""Short polynomials for doubles, from Taylor's series by Chebyshev's economisation, exactly."""

from collections.abc import Callable
from typing import NamedTuple

from flint import fmpz_poly

from anomalia.series.exact import Polynomial, Rational

_TAYLOR_TERMS = 40


class Economised(NamedTuple):
    polynomial: Polynomial
    removed: Polynomial  # what was taken off Taylor's polynomial
    bound: Rational  # on the error over the interval


def economised(coefficient: Callable[[int], Rational], end: Rational, count: int) -> Economised:
    """`count` coefficients for 0 ≤ z ≤ end. Far out, each term must be under half the one before."""
    kept = taylor = Polynomial([coefficient(n) for n in range(_TAYLOR_TERMS)])
    bound = 2 * abs(coefficient(_TAYLOR_TERMS)) * end**_TAYLOR_TERMS
    for n in range(_TAYLOR_TERMS - 1, count - 1, -1):
        wave = Polynomial(fmpz_poly.chebyshev_t(n))(Polynomial([-1, 2 / end]))  # within ±1
        share = kept[n] / wave[n]
        kept, bound = kept - wave * share, bound + abs(share)
    return Economised(kept, taylor - kept, bound)
