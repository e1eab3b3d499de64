"""Proved bounds on what a truncated series leaves out, for all real M. The report has the proof."""

from collections.abc import Callable
from dataclasses import dataclass

from anomalia.kepler.laplace_limit import laplace_limit
from anomalia.series.balls import Ball, BallPolynomial, ball
from anomalia.series.exact import Polynomial
from anomalia.series.fourier import Series


@dataclass(frozen=True)
class Disc:
    """Bounds that hold for all real M and all complex e with |e| ≤ rho."""

    rho: Ball
    shift: Ball  # of |E − M| = |e sin E|, and of |e cos E|
    inverse_radius: Ball  # of |1/r|


def disc(rho: float) -> Disc:
    """Rouché's theorem on |E − M| = x, in the strip |Im M| < δ; then Cauchy's estimate in M."""
    radius = ball(rho)
    x = (1 + radius * radius).sqrt()
    strip = (1 / radius).asinh() - x
    return Disc(radius, x, 1 + x / strip if strip > 0 else Ball("inf"))


def centre_majorant(on: Disc) -> Ball:
    """v − M vanishes at multiples of π, and its slope in M is η/r² − 1."""
    return Ball.pi() / 2 * ((1 + on.rho**2).sqrt() * on.inverse_radius**2 + 1)


def radius_majorant(on: Disc) -> Ball:
    return 1 + on.shift


def amplitudes(series: Series) -> list[Ball]:
    """For each power of e, the sum of the absolute values of its coefficients."""
    total = Polynomial()
    for _, _, row in series._rows():
        total += Polynomial([abs(c) for c in row.numer().coeffs()]) / row.denom()
    return [Ball(total[n]) for n in range(series.order + 1)]


def truncation_bound(
    sizes: list[Ball], majorant: Callable[[Disc], Ball], order: int, e: float
) -> Ball:
    """Sum the known amplitudes past `order`, and bound the rest by Cauchy's estimate."""
    x = ball(e)
    near = BallPolynomial(sizes[order + 1 :])(x) * x ** (order + 1)
    gap = laplace_limit() - e
    discs = [disc(laplace_limit() - gap * 2 ** (-j / 2)) for j in range(1, 20)]
    tails = [majorant(on) * (x / on.rho) ** len(sizes) / (1 - x / on.rho) for on in discs]
    return near + min(tails, key=lambda tail: float(tail.upper()))
