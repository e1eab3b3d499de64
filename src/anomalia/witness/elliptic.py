"""Elliptic motion in mpmath, from Kepler's equation alone, and series held against it."""

from collections.abc import Callable
from typing import Any, NamedTuple

from mpmath import mp

from anomalia.algebra.exact import to_mpf
from anomalia.algebra.fourier import Series
from anomalia.algebra.tree import Node


class Place(NamedTuple):
    M: Any
    e: Any
    E: Any
    v: Any
    r: Any


Quantity = Callable[[Place], Any]


def solve(M: Any, e: Any) -> Place:
    """The solution of Kepler's equation for 0 ≤ e < 1, to the working precision."""
    M, e = mp.mpf(M), mp.mpf(e)
    tolerance = +mp.eps  # the plus fixes it at this precision
    with mp.extraprec(120 + max(0, mp.mag(M)) if M else 0):
        whole_turns = 2 * mp.pi * mp.nint(M / (2 * mp.pi))
        size = abs(M - whole_turns)
        # E − e sin E is convex on [0, π], so Newton's steps from above fall steadily to the root.
        E = min(+mp.pi, size + e, size / (1 - e), mp.cbrt(12 * size))
        step = E
        while abs(step) > tolerance * E:
            step = (E - e * mp.sin(E) - size) / (1 - e * mp.cos(E))
            E -= step
        E *= mp.sign(M - whole_turns)
        v = 2 * mp.atan2(mp.sqrt(1 + e) * mp.sin(E / 2), mp.sqrt(1 - e) * mp.cos(E / 2))
        return Place(M, e, E + whole_turns, v + whole_turns, 1 - e * mp.cos(E))


def centre(at: Place) -> Any:
    return at.v - at.M


def radius(at: Place) -> Any:
    return at.r


def power_coefficients(series: Series, anomalies: list[Any]) -> list[list[Any]]:
    """For each M, the coefficients of e⁰ … e^N."""
    terms = [(n, trig, k, to_mpf(c)) for n, trig, k, c in series.terms()]
    harmonics = {(trig, k) for _, trig, k, _ in terms}
    found = []
    for M in anomalies:
        waves = {(trig, k): getattr(mp, trig)(k * M) for trig, k in harmonics}
        row = [mp.zero] * (series.order + 1)
        for n, trig, k, coefficient in terms:
            row[n] += coefficient * waves[trig, k]
        found.append(row)
    return found


def largest_errors(
    quantity: Quantity, anomalies: list[Any], coefficients: list[list[Any]], e: Any
) -> list[Any]:
    """For each order of truncation, the largest error over the anomalies."""
    worst = [mp.zero] * len(coefficients[0])
    for M, row in zip(anomalies, coefficients, strict=True):
        left, power = quantity(solve(M, e)), mp.one
        for n, coefficient in enumerate(row):
            left -= coefficient * power
            power *= e
            worst[n] = max(worst[n], abs(left))
    return worst


def quantity_of(formula: Node) -> Quantity:
    """The formula as the user typed it, worked out from the solution of Kepler's equation."""

    def value(node: Node, at: Place) -> Any:
        parts = [value(part, at) for part in node.parts]
        match node.kind:
            case "number":
                return to_mpf(node.value)
            case "name":
                return mp.one if node.value == "a" else getattr(at, node.value)
            case "+":
                return mp.fsum(parts)
            case "*":
                return mp.fprod(parts)
            case "^":
                return parts[0] ** to_mpf(node.value)
        return getattr(mp, node.kind)(parts[0])

    return lambda at: value(formula, at)


def hansen_by_quadrature(n: int, m: int, k: int, e: Any, points: int = 128) -> Any:
    """The mean over E, by the midpoint rule, which converges geometrically on a periodic function."""
    total = mp.zero
    for E in (mp.pi * (j + mp.mpf(0.5)) / points for j in range(points)):
        v = 2 * mp.atan(mp.sqrt((1 + e) / (1 - e)) * mp.tan(E / 2))
        total += (1 - e * mp.cos(E)) ** (n + 1) * mp.cos(m * v - k * (E - e * mp.sin(E)))
    return total / points
