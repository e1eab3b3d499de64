"""The error of the series, on both sides of the Laplace limit."""

from mpmath import mp

from anomalia import Series, expand
from anomalia.algebra.exact import to_mpf
from anomalia.algebra.laplace_limit import laplace_limit
from anomalia.authoring import Figure, Trace
from anomalia.witness import elliptic

_ORDERS = (3, 7, 12, 20, 40)


def largest_errors(sines: Series, eccentricities: list[float]) -> dict[int, list[float]]:
    """Over M, for each order of truncation and each e."""
    terms = [(n, k, to_mpf(c)) for n, _, k, c in sines.terms()]
    powers = [[mp.mpf(e) ** n for n in range(sines.order + 1)] for e in eccentricities]
    worst = {order: [1e-20] * len(eccentricities) for order in _ORDERS}
    for M in (mp.pi * j / 24 for j in range(1, 24)):
        waves, row = [mp.sin(k * M) for k in range(sines.order + 1)], [mp.zero] * (sines.order + 1)
        for n, k, c in terms:
            row[n] += c * waves[k]
        for j, e in enumerate(eccentricities):
            left, done = elliptic.centre(elliptic.solve(M, e)), 0
            for order in _ORDERS:
                left, done = left - mp.fdot(row[done : order + 1], powers[j][done:]), order + 1
                worst[order][j] = max(worst[order][j], float(abs(left)))
    return worst


def series_error() -> Figure:
    eccentricities = [j / 100 for j in range(2, 91, 2)]
    with mp.workdps(26):
        worst = largest_errors(expand("centre", _ORDERS[-1]), eccentricities)
    return Figure(
        "eccentricity $e$",
        "largest error (rad)",
        [
            *(Trace(f"order {n}", eccentricities, worst[n]) for n in _ORDERS),
            Trace("Laplace limit", [laplace_limit()] * 2, [1e-16, 1e2], "dashed", colour=6),
        ],
        x_range=(0, 0.9),
        y_range=(1e-16, 1e2),
        log_y=True,
    )
