"""Elliptic motion in mpmath, from Kepler's equation alone."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from mpmath import mp

from anomalia.algebra.exact import to_mpf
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
        E = _in_doubles(size, e, E)
        step = E
        while abs(step) > tolerance * E:
            cosine, sine = mp.cos_sin(E)
            step = (E - e * sine - size) / (1 - e * cosine)
            E -= step
        E *= mp.sign(M - whole_turns)
        v = 2 * mp.atan2(mp.sqrt(1 + e) * mp.sin(E / 2), mp.sqrt(1 - e) * mp.cos(E / 2))
        return Place(M, e, E + whole_turns, v + whole_turns, 1 - e * mp.cos(E))


def _in_doubles(M: Any, e: Any, above: Any) -> Any:
    """Newton's first steps, where doubles lose no digits that matter."""
    if not (0 < e < 0.999 and M > 1e-200):
        return above
    E, size, x = float(above), float(M), float(e)
    for _ in range(12):
        E -= (E - x * math.sin(E) - size) / (1 - x * math.cos(E))
    return mp.mpf(E)


def centre(at: Place) -> Any:
    return at.v - at.M


def radius(at: Place) -> Any:
    return at.r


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


def at_eccentric_anomaly(E: Any, e: Any) -> Place:
    """For |E| < π, where no equation need be solved."""
    v = 2 * mp.atan(mp.sqrt((1 + e) / (1 - e)) * mp.tan(E / 2))
    return Place(E - e * mp.sin(E), e, E, v, 1 - e * mp.cos(E))


def half_orbit(e: Any, points: int) -> list[Place]:
    """At even steps of E, for `mean`."""
    return [at_eccentric_anomaly(mp.pi * (j + mp.mpf(0.5)) / points, e) for j in range(points)]


def mean(even: Quantity, places: list[Place]) -> Any:
    """Over M, by the midpoint rule in E, which converges geometrically on a periodic function."""
    return mp.fdot((even(at), at.r) for at in places) / len(places)


def hansen_by_quadrature(n: int, m: int, k: int, e: Any, points: int = 128) -> Any:
    return hansen(n, m, k, half_orbit(e, points))


def hansen(n: int, m: int, k: int, places: list[Place]) -> Any:
    return mean(lambda at: at.r**n * mp.cos(m * at.v - k * at.M), places)
