"""Every construction of d'Ocagne's charts of Kepler's equation, each from its collinearity.

M. d'Ocagne, "Abaque en points isoplèthes de l'équation de Képler", Bull. Soc. Math. France 22
(1894), 197-204. Numbers in brackets are his; u is his name for E, and θ for M.
"""

from typing import Any, NamedTuple

import sympy as sp
from sympy import sin

from anomalia.authoring import Chapter

x, y, u, e, e_min, theta, n, t, a, k = sp.symbols("x y u e e_min theta n t a k")
Point = tuple[Any, Any]

kepler = u - e * sin(u) - theta
lifted = k * (e - e_min)  # the height of e on its scale


class Chart(NamedTuple):
    """Two straight scales, the equation that they are to solve, and their two variables."""

    left: Point
    right: Point
    equation: Any
    solved: Any
    free: Any


CHARTS = {
    "network": Chart((t, 0), (lifted, 1), kepler.subs(theta, n * t), t, e),  # §1
    "curve": Chart((-a, theta), (a, lifted), kepler, theta, e),  # §2 and §4
    "second": Chart((-a, theta), (a, -lifted), kepler, theta, e),  # §3
    "time": Chart((-a, theta), (a, -k * n), theta - n * t, theta, n),  # §5
}


def determinant(first: Point, second: Point, third: Point) -> Any:
    """It vanishes when the three points are in line."""
    return (second[0] - first[0]) * (third[1] - first[1]) - (second[1] - first[1]) * (
        third[0] - first[0]
    )


def pivot(chart: Chart) -> Point:
    """The point that all lines between the scales share, while the equation holds."""
    (value,) = sp.solve(chart.equation, chart.solved, simplify=False)
    line = sp.Poly(
        determinant(chart.left, chart.right, (x, y)).subs(chart.solved, value), chart.free
    )
    (found,) = sp.linsolve(line.coeffs(), [x, y])
    return sp.factor(found[0]), sp.factor(found[1])


def mirror() -> Any:
    """§6: the ordinate of the line from θ = π to the origin of e."""
    (height,) = sp.solve(determinant((-a, sp.pi), (a, 0), (x, y)), y)
    return sp.factor(height)


def derive(chapter: Chapter) -> dict[str, Point]:
    points = {name: pivot(chart) for name, chart in CHARTS.items()}
    for number, (name, point) in enumerate(points.items(), start=1):
        plain = {e_min: 0, u: sp.Symbol("E")} | ({k: 1} if name == "network" else {})
        coordinates = sp.symbols(f"x_{number} y_{number}")
        chapter.claim(
            name,
            {
                axis: sp.factor(part.subs(plain))
                for axis, part in zip(coordinates, point, strict=True)
            },
        )
    chapter.claim("fold", {sp.Function("Y")(x): mirror()})
    return points
