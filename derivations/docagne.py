"""Every construction of d'Ocagne's charts of Kepler's equation, each from its collinearity.

M. d'Ocagne, "Abaque en points isoplèthes de l'équation de Képler", Bull. Soc. Math. France 22
(1894), 197-204. Numbers in brackets are his; u is his name for E, and θ for M.

Run it alone with `python derivations/docagne.py`.
"""

from typing import Any

import sympy as sp
from mpmath import mp
from sympy import sin

from anomalia.authoring import checks
from anomalia.derivations.figures import docagne as figures
from anomalia.derivations.kernels import nomogram as nomogram_kernel
from anomalia.derivations.texts import docagne as text
from anomalia.emit.formulas import equation, side_by_side
from anomalia.model import Chapter, Orders, Progress, Result
from anomalia.witness import elliptic

x, y, u, e, e_min, theta, n, t, a, k = sp.symbols("x y u e e_min theta n t a k")
Point = tuple[Any, Any]


def determinant(*points: Point) -> Any:
    return sp.Matrix([[*point, 1] for point in points]).det()


def pivot(first: Point, second: Point, condition: Any, solved: Any, free: Any) -> Point:
    """The point that all lines through the two share, as `free` varies and `condition` stays zero."""
    (value,) = sp.solve(condition, solved)
    line = sp.Poly(determinant(first, second, (x, y)).subs(solved, value), free)
    found = sp.solve(line.coeffs(), [x, y], dict=True)[0]
    return sp.factor(found[x]), sp.factor(found[y])


def constructions(chapter: Chapter) -> dict[str, Point]:
    kepler, lifted = u - e * sin(u) - theta, k * (e - e_min)
    # Each has its two straight scales, the equation that it solves, and the two variables of a line.
    charts = {
        "network": ((t, 0), (lifted, 1), kepler.subs(theta, n * t), t, e),  # §1
        "curve": ((-a, theta), (a, lifted), kepler, theta, e),  # §2 and §4
        "second": ((-a, theta), (a, -lifted), kepler, theta, e),  # §3
        "time": ((-a, theta), (a, -k * n), theta - n * t, theta, n),  # §5
    }
    points = {name: pivot(*chart) for name, chart in charts.items()}
    determinants = {name: determinant(*chart[:2], points[name]) for name, chart in charts.items()}
    # The determinant is the equation times a factor in which the two variables of the line do not appear.
    factors = (
        (sp.cancel(determinants[name] / chart[2]), chart[3:]) for name, chart in charts.items()
    )
    residuals = [int(factor == 0 or factor.has(*variables)) for factor, variables in factors]

    # §6: the reflection, parallel to the axes, in the line from θ = π to the origin of e.
    (mirror,) = sp.solve(determinant((-a, sp.pi), (a, 0), (x, y)), y)

    def reflected(point: Point) -> Any:
        return sp.Matrix([point[0], 2 * mirror.subs(x, point[0]) - point[1]])

    other_way = {u: 2 * sp.pi - u, theta: 2 * sp.pi - theta}
    halves = zip(
        (*charts["second"][:2], points["second"]),
        (*charts["curve"][:2], points["curve"]),
        strict=True,
    )
    folds = [
        sp.cancel(part)
        for far, near in halves
        for part in reflected(far).subs(other_way) - sp.Matrix(near)
    ]

    errors = []
    with mp.workdps(checks.DIGITS + 10):
        for at in (elliptic.solve(*pair) for pair in ((0.7, 0.2), (2.5, 0.9), (5, 0.4))):
            values = (at.E, at.e, at.M, 2, at.M / 2, 3, 7, mp.mpf(1) / 10)
            errors += sp.lambdify(
                (u, e, theta, n, t, a, k, e_min), list(determinants.values()), "mpmath"
            )(*values)
    reader = text.proofread(
        {name: [part.subs(e_min, 0) for part in point] for name, point in points.items()}, mirror
    )
    found = [
        checks.identity(
            "In each chart, three points are in line exactly when the equation holds, for any $k$.",
            residuals,
        ),
        checks.identity("Folding takes each scale of the second half onto the first.", folds),
        checks.numeric(
            "mpmath's solutions of Kepler's equation give points in line.", errors, 1e-50
        ),
        reader.check(),
    ]
    chapter.results.append(Result("charts", "The constructions", found))
    chapter.corrections, chapter.values["formulas"] = reader.corrections, reader.confirmed
    for name, point in points.items():
        plain = {e_min: 0, u: sp.Symbol("E")} | ({k: 1} if name == "network" else {})
        chapter.equations[name] = side_by_side(
            *(
                equation(axis, sp.factor(part.subs(plain)))
                for axis, part in zip("xy", point, strict=True)
            )
        )
    chapter.equations["fold"] = equation(y, sp.factor(mirror))
    return points


def derive(orders: Orders, progress: Progress) -> Chapter:
    chapter = Chapter("docagne", "The chart of Kepler's equation")
    progress("the constructions, and the text")
    kernel = nomogram_kernel.add_to(chapter, constructions(chapter))
    progress("the charts, and the error of a reading")
    figures.add_charts(chapter, kernel)
    figures.add_reading_errors(chapter, kernel)
    return chapter


if __name__ == "__main__":
    from anomalia.authoring.pipeline import run_alone

    run_alone(derive)
