"""The Laplace limit: the radius of the largest disc of e on which E(M, e) is analytic for all M."""

from functools import cache

from anomalia.algebra.balls import Ball, precision


def _excess(rho: Ball) -> Ball:
    """Increases with ρ, and vanishes where the curve ρ cosh x touches the line x."""
    root = (1 + rho * rho).sqrt()
    return rho * root.exp() / (1 + root) - 1


@cache
def enclosure(bits: int = 200) -> Ball:
    """A ball of radius about 2^(−bits) that holds the limit, by bisection on proved signs."""
    with precision(2 * bits):
        low, high = Ball(0), Ball(1)
        for _ in range(bits):
            middle = (low + high) / 2
            excess = _excess(middle)
            if excess < 0:
                low = middle
            elif excess > 0:
                high = middle
        return low.union(high)


def laplace_limit() -> float:
    return float(enclosure().mid())
