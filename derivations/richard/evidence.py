"""The exact checks of Laplace's method."""

from collections.abc import Iterator
from functools import partial

import sympy as sp
from sympy import cos, sin

from anomalia.authoring import Chapter, Check, identity, residual, second_route

from . import derivation as paper
from . import figures, kernel, text, witnesses, worked
from .derivation import (
    DIFFERENCE,
    SYSTEM,
    TRIANGLE,
    D,
    Found,
    K,
    P,
    Q,
    R,
    T,
    V,
    W,
    anomaly,
    cos_T,
    dD,
    ddrho,
    ddu,
    drho,
    du,
    e,
    earth,
    h,
    kappa,
    l1,
    l2,
    l3,
    momentum,
    mu,
    node,
    position,
    q,
    r,
    rho,
    u,
    velocity,
)

t = sp.Symbol("t")


def system_checks(found: Found, proofreading: Check) -> Iterator[Check]:
    determinant, numerator = found.cramer
    products = {
        paper.du_earth: du.dot(earth),
        paper.du_ddu: du.dot(ddu),
        paper.du_du: du.dot(du),
        D: DIFFERENCE,
    }
    along = du.dot(SYSTEM) - (ddrho + mu * rho / r**3) * du.dot(u)  # u·u′ = 0
    yield second_route(
        r"The parts of (5) across the plane of $u$ and $u'$, and along $u'$, give the same $\rho$ and $\rho'$.",
        [
            residual(du.cross(u).dot(SYSTEM) - rho * determinant + mu * numerator * DIFFERENCE),
            residual(along.subs(drho, found.range_rate.subs(products))),
        ],
        [0, 0],
    )
    radius, turned = sp.Symbol("c"), sp.Function("turned")(t)
    circle = sp.Matrix([sin(radius) * cos(turned), sin(radius) * sin(turned), cos(radius)])
    on_it = determinant.xreplace(paper.in_frame(*(circle.diff(t, n) for n in range(3)), earth))
    speed = sin(radius) * turned.diff(t)
    yield identity(
        r"On a small circle, at any speed, $\Delta$ has the cotangent of its radius for the curvature.",
        [residual(on_it + speed**3 * cos(radius) / sin(radius))],
    )
    yield proofreading


def distance_checks(found: Found) -> Iterator[Check]:
    """Every triangle is given by its angles, and K is then whatever makes it a solution."""
    sides = {rho: R * cos(T) + R * sin(T) * cos(P) / sin(P), r: R * sin(T) / sin(P), cos_T: cos(T)}
    solution = {K: rho / DIFFERENCE, kappa: rho / DIFFERENCE}
    equations = [
        TRIANGLE - r**2,
        sp.Poly(found.seventh, rho).as_expr(),
        sin(P) ** 4 - found.gauss[0] * sin(P) - found.gauss[1] * cos(P),
    ]
    residuals = [f.xreplace(solution).xreplace(sides) for f in equations]
    residuals.append(found.octic.as_expr().xreplace(solution).xreplace(sides).subs(R, 1))
    yield identity(
        "The true triangle solves the equations of the seventh and eighth degrees, and Gauss's.",
        map(residual, residuals),
    )
    yield identity(
        "The equation in $r$ has four terms and the Earth's root, so at most two other positive roots.",
        [len(found.octic.terms()) - 4, sp.expand(found.octic.eval(1))],
    )


def coplanar_checks(found: Found) -> Iterator[Check]:
    """Newton's law, differentiated once in fixed axes, is another way to the same condition."""

    def taylor(place: sp.Matrix, speed: sp.Matrix, length: sp.Symbol) -> sp.Matrix:
        jerk = -mu * speed / length**3 + 3 * mu * place * place.dot(speed) / length**5
        return place + speed * t - mu * place / length**3 * t**2 / 2 + jerk * t**3 / 6

    X, dX = sp.Matrix([P, Q]), sp.Matrix([V, W])
    sight = taylor(X + sp.Matrix([rho, 0]), dX + sp.Matrix([drho, rho * l1]), r) - taylor(X, dX, R)
    angle = l1 * t + l2 * t**2 / 2 + l3 * t**3 / 6
    off_line = (
        (sight[1] * (1 - angle**2 / 2) - sight[0] * (angle - angle**3 / 6)).diff(t, 3).subs(t, 0)
    )
    both = (found.condition + off_line).subs({x: found.coplanar[x] for x in (dD, ddrho)})
    yield second_route(
        "Taylor's series of both bodies, in fixed axes, give the same condition.",
        residual(both.subs(drho, found.coplanar[drho]).subs(D, DIFFERENCE)),
        0,
    )


def element_checks() -> Iterator[Check]:
    """Put in the state on a general conic, and get its elements back."""
    angle, steps = sp.Symbol("angle"), paper.conic_steps()  # from the node
    turn = sp.rot_ccw_axis3(node) * sp.rot_ccw_axis1(paper.inclination) * sp.rot_ccw_axis3(angle)
    radius, pole = h**2 / mu / (1 + e * cos(anomaly)), h * turn[:, 2]
    state = (
        turn * sp.Matrix([radius, 0, 0]),
        turn * sp.Matrix([mu * e * sin(anomaly) / h, h / radius, 0]),
        pole,
    )
    true = dict(zip([*position, *velocity, *momentum], sp.flatten(state), strict=True)) | {
        r: radius
    }
    up, along = paper.argument_of_latitude().args
    differences = [
        *(steps[part] - part for part in momentum),
        steps[paper.e_cos] - e * cos(anomaly),
        steps[paper.e_sin] - e * sin(anomaly),
        up - h * r * sin(angle),
        along - h * r * cos(angle),
    ]
    # With b² = (1 − e)/(1 + e), the time must be Kepler's; being even in b, it holds on every conic.
    b, E = sp.symbols("b E")
    ellipse = {paper.stretch: E / (2 * b * paper.half_tangent), paper.lag: 6 * (E - sin(E)) / E**3}
    squares = (
        paper.time_from_perihelion().subs(ellipse) ** 2
        - (E - e * sin(E)) ** 2 * (q / (1 - e)) ** 3 / mu
    )
    yield identity(
        "The formulas return the elements of a general conic, and Kepler's time.",
        map(
            residual,
            [*(f.xreplace(true) for f in differences), squares.subs(e, (1 - b**2) / (1 + b**2))],
        ),
    )


def examine(chapter: Chapter, found: Found) -> None:
    for name, witness in witnesses.ALL.items():
        chapter.witness(name, witness)
    reader, module = text.proofread(), kernel.add_to(chapter, found)
    chapter.correct(reader.corrections)
    chapter.state(degree=len(found.seventh))
    chapter.result(
        "system",
        "Laplace's determinant and $K$",
        ["system", "K", "range-rate", "sphere", "lever", "worked-orbit"],
        [*system_checks(found, reader.check()), worked.add_to(chapter, module)],
    )
    statements = [
        "eighth",
        *(f"c{j}" for j in range(8)),
        "gauss",
        "gauss-s",
        "octic",
        "charlier",
        "limiting",
    ]
    chapter.result("distance", "The equation for the distance", statements, distance_checks(found))
    chapter.result(
        "coplanar", "The coplanar case", ["along", "across", "third", "dD"], coplanar_checks(found)
    )
    chapter.result("elements", "The elements from the state", ["time"], element_checks())
    chapter.plot("charlier", partial(figures.charlier_map, sp.lambdify(r, found.limiting, "math")))
