"""Laplace's method for an orbit, from Newton's law to the elements, and its coplanar case.

J. Richard, "Exposition de la méthode de Laplace pour déterminer les orbites des planètes et des
comètes", L'Enseignement Math. 8 (1906). Numbers in brackets are his.

Run it alone with `python derivations/richard.py`.
"""

from typing import Any

import sympy as sp
from mpmath import mp
from sympy import cos, sin

from anomalia.authoring import checks
from anomalia.authoring.proofreading import rational_in_half_angles
from anomalia.derivations.figures import richard as figures
from anomalia.derivations.kernels import laplace as laplace_kernel
from anomalia.derivations.texts import richard as text
from anomalia.emit.formulas import equation, formula, side_by_side
from anomalia.model import Chapter, Orders, Progress, Result
from anomalia.witness import conics


def vector(name: str) -> Any:
    return sp.Matrix(sp.symbols(f"{name}_x {name}_y {name}_z"))


u, du, ddu, earth = map(vector, ("u", "du", "ddu", "earth"))
rho, drho, ddrho, r, R, mu, K, D, cos_T, kappa = sp.symbols("rho drho ddrho r R mu K D cos_T kappa")
NAMES = {drho: r"\rho'", ddrho: r"\rho''"}

# The body is at earth + ρu, and Newton's law holds for it and for the Earth: (1) to (5).
SYSTEM = -mu * earth / R**3 + rho * ddu + 2 * drho * du + ddrho * u + mu * (earth + rho * u) / r**3


def measured(body: conics.Conic) -> dict[Any, Any]:
    """The values of the symbols for an exact orbit in mpmath."""
    seen = conics.sighting(body, laplace_kernel.EARTH)
    values = {mu: 1, r: mp.norm(seen.body[0]), R: mp.norm(seen.earth[0])}
    values |= dict(zip((rho, drho, ddrho), seen.distance, strict=False))
    for symbols, numbers in zip((u, du, ddu, earth), (*seen.u[:3], seen.earth[0]), strict=True):
        values |= dict(zip(symbols, numbers, strict=True))
    values |= {
        D: values[R] ** -3 - values[r] ** -3,
        cos_T: -mp.fdot(seen.u[0], seen.earth[0]) / values[R],
    }
    return values | {K: values[rho] / values[D], kappa: values[rho] / values[D] / values[R] ** 4}


def at(values: dict[Any, Any], expression: Any) -> Any:
    return sp.lambdify(list(values), expression, "mpmath")(*values.values())


def solve_system(chapter: Chapter, samples: list[dict[Any, Any]]) -> dict[str, Any]:
    """(5) to (8) and ρ′, in any frame; then Δ as a curvature, and in right ascension and declination."""
    matrix = SYSTEM.jacobian([rho, drho, ddrho])
    right = -SYSTEM.subs({rho: 0, drho: 0, ddrho: 0})
    determinant = ddu.dot(du.cross(u))
    numerator = earth.dot(du.cross(u))
    cramer = sp.Matrix.hstack(right, matrix[:, 1:]).det()
    difference = 1 / R**3 - 1 / r**3
    du_earth, du_ddu, du_du = sp.symbols("du_earth du_ddu du_du")
    (range_rate,) = sp.solve(rho * du_ddu + 2 * drho * du_du - mu * D * du_earth, drho)
    in_full = range_rate.subs({du_earth: du.dot(earth), du_ddu: du.dot(ddu), du_du: du.dot(du)})
    projected = du.dot(SYSTEM) - (ddrho + mu * rho / r**3) * du.dot(u)  # u·u′ = 0

    t = sp.Symbol("t")
    alpha, delta = sp.Function("alpha")(t), sp.Function("delta")(t)
    a, d, a1, d1, a2, d2, A, B = sp.symbols(r"alpha delta \alpha' \delta' \alpha'' \delta'' A B")
    plain = [
        (alpha.diff(t, 2), a2),
        (delta.diff(t, 2), d2),
        (alpha.diff(t), a1),
        (delta.diff(t), d1),
        (alpha, a),
        (delta, d),
    ]
    unit = sp.Matrix([cos(alpha) * cos(delta), sin(alpha) * cos(delta), sin(delta)])
    sun = sp.Matrix([cos(A) * cos(B), sin(A) * cos(B), sin(B)])
    frame = [unit.diff(t, n).subs(plain) for n in range(3)] + [-R * sun]
    angles = {
        x: value
        for v, values in zip((u, du, ddu, earth), frame, strict=True)
        for x, value in zip(v, values, strict=True)
    }
    on_sphere = (a2 * d1 - a1 * d2) * cos(d) - a1 * sin(d) * (a1**2 * cos(d) ** 2 + 2 * d1**2)
    lever = R * (
        d1 * cos(B) * sin(a - A) + a1 * cos(d) * (sin(B) * cos(d) - cos(B) * sin(d) * cos(a - A))
    )
    # Geodesic curvature is the part of u″ along u × u′, over the speed squared.
    speed = sp.Symbol("speed", positive=True)
    curvature = ddu.dot(u.cross(du) / speed) / speed**2

    errors = []
    for values in samples:
        errors += [
            at(values, mu * numerator / determinant) / values[K] - 1,
            at(values, in_full - drho),
        ]
        errors += [at(values, row) for row in SYSTEM]
    found = [
        checks.identity(
            r"Cramer's rule on (5) gives $\rho = K(1/R^3 - 1/r^3)$, and its part along $u'$ gives $\rho'$.",
            [
                sp.expand(matrix.det() - 2 * determinant),
                sp.expand(cramer - 2 * mu * numerator * difference),
                sp.cancel(projected.subs(drho, in_full.subs(D, difference))),
            ],
        ),
        checks.identity(
            r"$\Delta$ is a curvature, and $\Delta$ and $K$ have the stated forms in $\alpha$ and $\delta$.",
            [
                sp.expand(determinant + curvature * speed**3),
                sp.expand((determinant.xreplace(angles) - on_sphere).rewrite(sp.exp)),
                sp.expand((numerator.xreplace(angles) - lever).rewrite(sp.exp)),
            ],
        ),
        checks.numeric(r"(5), $K$ and $\rho'$ hold on exact conics of every kind.", errors, 1e-50),
    ]
    chapter.results.append(Result("system", "Laplace's determinant and $K$", found))
    # One row stands for the whole system, with the vectors' names for its components.
    letters = dict(zip((u[0], du[0], ddu[0], earth[0]), ("u", "{u'}", "{u''}", "X"), strict=True))
    row_sides = (
        sp.collect(sp.expand(SYSTEM[0] + right[0]), rho),
        sp.factor(right[0] / difference) * D,
    )
    chapter.equations["system"] = equation(*row_sides, symbol_names=NAMES | letters)
    his = text.in_his_frame(u, du, ddu, earth)
    chapter.equations |= {
        "K": rf"K = \frac{{\mu}}{{\Delta}}\left[{formula(numerator.xreplace(his))}\right]",
        "sphere": equation(r"\Delta", on_sphere),
        "lever": equation(r"K\Delta/\mu", lever),
        "range-rate": equation(
            r"\rho'",
            range_rate.subs(D, rho / K).factor(),
            symbol_names={
                du_earth: r"\,(u'\cdot X)",
                du_ddu: r"\,(u'\cdot u'')",
                du_du: r"\,(u'\cdot u')",
            },
        ),
    }
    return {"determinant": determinant, "numerator": numerator, "range_rate": range_rate}


def equation_for_the_distance(chapter: Chapter, samples: list[dict[Any, Any]]) -> dict[str, Any]:
    """(7 bis), (9) and (10), and how many solutions there are."""
    r_squared = rho**2 + R**2 - 2 * rho * R * cos_T
    laplace = rho - K * (1 / R**3 - 1 / r**3)
    (cube,) = sp.solve(laplace.subs(r**3, r), r)
    top, bottom = sp.fraction(sp.factor(cube))
    eighth = sp.Poly(r_squared**3 * bottom**2 - top**2, rho)
    seventh, remainder = eighth.div(sp.Poly(rho, rho))
    coefficients = [sp.factor(c / R**6) for c in seventh.all_coeffs()]

    P, T = sp.symbols("P T")
    triangle = {rho: R * sin(P + T) / sin(P), r: R * sin(T) / sin(P), cos_T: cos(T)}
    gauss = sp.expand(sp.expand_trig(laplace.subs(triangle) * sin(P) * R**3 * sin(T) ** 3 / K))
    alpha, beta = (-sp.factor(gauss.coeff(f)) for f in (sin(P), cos(P)))
    s = sp.sqrt(
        sp.factor(
            sp.expand(sp.cancel((alpha**2 + beta**2) / sin(T) ** 6)).subs(
                sin(T) ** 2, 1 - cos(T) ** 2
            )
        )
    )

    # 1/R³ − 1/r³ has the factor r² − R², hence the factor ρ, which the kernel divides out.
    difference = sp.factor((1 / R**3 - 1 / r**3) / (r**2 - R**2)) * sp.factor(r_squared - R**2)
    excess = (kappa * difference / rho).subs(R, 1) - 1
    slope = (excess + 1).diff(rho) + (excess + 1).diff(r) * (r_squared.diff(rho) / (2 * r)).subs(
        R, 1
    )
    at_earth = excess.subs({rho: 0, r: 1})
    true = {kappa: rho / (1 - 1 / r**3), cos_T: sp.solve(r_squared.subs(R, 1) - r**2, cos_T)[0]}
    (limiting,) = sp.solve(at_earth.subs(true).factor().subs(rho**2, D), D)
    # With ρ put in from (7), (9) is an equation in r with at most three changes of sign.
    octic = sp.Poly(sp.expand(r**6 * (r**2 - r_squared.subs({R: 1, rho: kappa * (1 - r**-3)}))), r)

    errors = []
    for values in samples:
        angle_T = mp.acos(values[cos_T])
        angle_P = mp.acos(at(values, (rho**2 + r**2 - R**2) / (2 * rho * r)))
        values = values | {T: angle_T, P: angle_P}
        phi = mp.atan2(at(values, beta), at(values, alpha))
        size = max(abs(at(values, c * rho ** (7 - j))) for j, c in enumerate(coefficients))
        errors += [
            mp.polyval([at(values, c) for c in coefficients], values[rho]) / size,
            mp.sin(angle_P) ** 4 - at(values, sin(T) ** 3 * s) * mp.sin(angle_P + phi),
        ]
    found = [
        checks.identity(
            r"$\rho = 0$ is a root of the equation of degree 8, and Gauss's form follows from the triangle.",
            [
                eighth.degree() - 8,
                remainder,
                sp.expand(gauss - sin(P) ** 4 + alpha * sin(P) + beta * cos(P)),
                rational_in_half_angles((r_squared - r**2).subs(triangle), P, T),
            ],
        ),
        checks.identity(
            "The equation in $r$ has four terms and the root $r = R$, so at most two other positive roots.",
            [len(octic.terms()) - 4, sp.expand(octic.eval(1))],
        ),
        checks.numeric("The true distance solves both equations, on exact conics.", errors, 1e-50),
    ]
    chapter.results.append(Result("distance", "The equation for the distance", found))
    chapter.equations |= {
        "eighth": equation((r_squared**3 * bottom**2).subs(cos_T, cos(T)), top**2),
        **{
            f"c{7 - j}": equation(f"c_{7 - j}", c.subs(cos_T, cos(T)))
            for j, c in enumerate(coefficients)
        },
        "gauss": side_by_side(equation(r"s\cos\varphi", alpha), equation(r"s\sin\varphi", beta)),
        "gauss-s": equation("s", sin(T) ** 3 * s),
        "octic": equation(octic.as_expr().subs(cos_T, cos(T)), 0),
        "charlier": formula(at_earth.subs(cos_T, cos(T))) + " > 0",
        "limiting": equation(rho**2, sp.expand(limiting)),
    }
    chapter.figures.append(figures.charlier_map(sp.lambdify(r, limiting, "math")))
    K_ = sp.Symbol("K_")
    return {
        "polynomial": [c.subs(K, K_) for c in coefficients],
        "difference": difference,
        "excess": excess,
        "rise": sp.factor(slope),
        "limiting": sp.lambdify(r, limiting, "math"),
    }


def coplanar_case(chapter: Chapter) -> dict[str, Any]:
    """Δ ≡ 0. Take axes along and across the line of sight, which turn at the rate l₁."""
    l1, l2, l3, P, Q, V, W, dD = sp.symbols("l1 l2 l3 P Q V W dD")
    pairs = zip(
        (u, du, ddu, earth), ([1, 0, 0], [0, l1, 0], [-(l1**2), l2, 0], [P, Q, 0]), strict=True
    )
    axes = {x: value for v, values in pairs for x, value in zip(v, values, strict=True)}
    along, across, _ = (
        sp.expand(row + mu * x * (1 / R**3 - 1 / r**3)) - mu * x * D
        for row, x in zip(SYSTEM.xreplace(axes), (P, Q, 0), strict=True)
    )
    rates = {rho: drho, drho: ddrho, l1: l2, l2: l3, P: V + l1 * Q, Q: W - l1 * P, D: dD}

    def in_time(f: Any) -> Any:
        return sum(f.diff(x) * rate for x, rate in rates.items())

    r_squared = R**2 + 2 * P * rho + rho**2
    earth_outward = P * V + Q * W  # R R′
    steps = [
        (r, sp.sqrt(r_squared)),
        (D, sp.factor((1 / R**3 - 1 / r**3) / (r**2 - R**2)) * sp.factor(r_squared - R**2)),
        (drho, sp.solve(across, drho)[0]),
        (ddrho, sp.solve(along, ddrho)[0]),
        (
            dD,
            3 * (earth_outward + sp.expand(in_time(r_squared) / 2)) / r**5
            - 3 * earth_outward / R**5,
        ),
        (sp.S.Zero, sp.expand(in_time(across))),
    ]

    def condition(values: dict[Any, Any]) -> Any:
        for symbol, value in steps[:-1]:
            values = values | {symbol: at(values, value)}
        return at(values, steps[-1][1])

    # Newton's law, differentiated once in fixed axes, is an independent way to the same condition.
    t = sp.Symbol("t")
    X, X1 = sp.Matrix([P, Q]), sp.Matrix([V, W])
    x, x1 = X + sp.Matrix([rho, 0]), X1 + sp.Matrix([drho, rho * l1])

    def taylor(place: Any, velocity: Any, length: Any) -> Any:
        jerk = -mu * velocity / length**3 + 3 * mu * place * place.dot(velocity) / length**5
        return place + velocity * t - mu * place / length**3 * t**2 / 2 + jerk * t**3 / 6

    sight = taylor(x, x1, r) - taylor(X, X1, R)
    angle = l1 * t + l2 * t**2 / 2 + l3 * t**3 / 6
    off_line = (sight[1] * cos(angle) - sight[0] * sin(angle)).diff(t, 3).subs(t, 0)
    whole = steps[-1][1].subs(steps[-2:1:-1]) + off_line.subs(*steps[2])
    errors = []
    for body in laplace_kernel.COPLANAR_BODIES:
        seen = conics.sighting(body, laplace_kernel.EARTH)
        rate = mp.norm(seen.u[1])
        normal = seen.u[1] / rate
        numbers = [rate, mp.fdot(seen.u[2], normal), mp.fdot(seen.u[3], normal) + rate**3]
        numbers += [mp.fdot(part, axis) for part in seen.earth[:2] for axis in (seen.u[0], normal)]
        values = dict(zip((l1, l2, l3, P, Q, V, W), numbers, strict=True))
        errors.append(condition(values | {mu: 1, R: mp.norm(seen.earth[0]), rho: seen.distance[0]}))
    found = [
        checks.second_route(
            "Taylor's series of both bodies, in fixed axes, give the same condition.",
            sp.expand(whole.subs(D, 1 / R**3 - 1 / r**3)),
            0,
        ),
        checks.numeric("The true distance meets it, on exact coplanar conics.", errors, 1e-50),
    ]
    chapter.results.append(Result("coplanar", "The coplanar case", found))
    names = NAMES | {l1: "l'", l2: "l''", l3: "l'''", dD: "D'"}
    names = {symbol: "{" + name + "}" for symbol, name in names.items()}
    for key, sides in (
        ("along", (along, 0)),
        ("across", (across, 0)),
        ("third", (steps[-1][1], 0)),
        ("dD", steps[-2]),
    ):
        chapter.equations[key] = equation(*sides, symbol_names=names)
    return {"coplanar": steps}


def elements_from_the_state(chapter: Chapter) -> dict[str, Any]:
    """Put in the state on a general conic, and get its elements back."""
    position, velocity, h_vector = map(vector, ("position", "velocity", "h"))
    h, e, q, anomaly, inclination, node, e_cos, e_sin = sp.symbols(
        "h e q anomaly inclination node e_cos e_sin"
    )
    conic = [
        *zip(h_vector, position.cross(velocity), strict=True),
        (h, sp.sqrt(h_vector.dot(h_vector))),
        (r, sp.sqrt(position.dot(position))),
        (e_cos, h**2 / (mu * r) - 1),
        (e_sin, h * position.dot(velocity) / (mu * r)),
        (e, sp.sqrt(e_cos**2 + e_sin**2)),
        (q, h**2 / (mu * (1 + e))),
        (anomaly, sp.atan2(e_sin, e_cos)),
        (inclination, sp.atan2(sp.sqrt(h_vector[0] ** 2 + h_vector[1] ** 2), h_vector[2])),
    ]
    line = sp.Matrix([cos(node), sin(node), 0])
    latitude = sp.atan2(position.dot(h_vector.cross(line)), h * position.dot(line))
    half_tangent, stretch, lag = sp.symbols("half_tangent stretch lag")
    x = (1 - e) / (1 + e) * half_tangent**2
    w = half_tangent * stretch
    since = 2 * sp.sqrt(q**3 / (mu * (1 + e))) * w * (1 + 2 * e * lag * w**2 / (3 * (1 + e)))

    angle = sp.Symbol("angle")  # from the node
    turn = sp.rot_ccw_axis3(node) * sp.rot_ccw_axis1(inclination) * sp.rot_ccw_axis3(angle)
    radius = h**2 / mu / (1 + e * cos(anomaly))
    true = dict(zip(position, turn * sp.Matrix([radius, 0, 0]), strict=True))
    true |= dict(
        zip(velocity, turn * sp.Matrix([mu * e * sin(anomaly) / h, h / radius, 0]), strict=True)
    )
    pole = h * turn[:, 2]
    known = true | dict(zip(h_vector, pole, strict=True)) | {r: radius}
    residuals = [
        *(value.xreplace(true) - part for (_, value), part in zip(conic[:3], pole, strict=True)),
        pole[0] * cos(node) + pole[1] * sin(node),
        conic[5][1].xreplace(known) - e * cos(anomaly),
        conic[6][1].xreplace(known) - e * sin(anomaly),
        latitude.args[0].xreplace(known) - h * radius * sin(angle),
        latitude.args[1].xreplace(known) - h * radius * cos(angle),
    ]
    residuals = [sp.expand(sp.numer(sp.together(f)).rewrite(sp.exp)) for f in residuals]
    # With b² = (1 − e)/(1 + e), the time must be Kepler's; being even in b, it holds on every conic.
    b, E, scale = sp.symbols("b E scale", positive=True)
    ellipse = {
        stretch: E / (2 * b * half_tangent),
        lag: 6 * (E - sin(E)) / E**3,
        q: scale**2,
        mu: 1,
    }
    kepler = (E - e * sin(E)) * (q / (1 - e)) ** sp.Rational(3, 2)
    eccentricity = (1 - b**2) / (1 + b**2)
    residuals.append(
        sp.simplify((since - kepler).subs(ellipse).subs(e, eccentricity).factor(deep=True))
    )
    proof = checks.identity(
        "The formulas return the elements of a general conic, and Kepler's time.", residuals
    )
    chapter.results.append(Result("elements", "The elements from the state", [proof]))
    z = sp.Symbol("z")
    lagging = sp.series((E - sin(E)) / E**3, E, 0, 18).removeO().subs(E, sp.sqrt(z))
    names = {half_tangent: r"\tau", stretch: "S", lag: "L"}
    chapter.equations["time"] = equation("t - t_p", since, symbol_names=names)
    return {
        "conic": conic,
        "node": sp.atan2(h_vector[0], -h_vector[1]),
        "latitude": latitude,
        "x": x,
        "since": since,
        "stumpff": [float(c) for c in sp.Poly(lagging, z).all_coeffs()],
    }


def derive(orders: Orders, progress: Progress) -> Chapter:
    chapter = Chapter("richard", "Laplace's method for an orbit")
    with mp.workdps(checks.DIGITS + 15):
        progress("the determinant, K and the equation for the distance")
        samples = [measured(body) for body in laplace_kernel.BODIES]
        formulas = solve_system(chapter, samples) | equation_for_the_distance(chapter, samples)
        progress("the coplanar case, the elements, and the text")
        formulas |= coplanar_case(chapter) | elements_from_the_state(chapter)
    reader = text.proofread()
    chapter.results[0].checks.append(reader.check())
    chapter.corrections = reader.corrections
    progress("a worked orbit")
    figures.add_worked_orbit(chapter, laplace_kernel.add_to(chapter, formulas))
    return chapter


if __name__ == "__main__":
    from anomalia.authoring.pipeline import run_alone

    run_alone(derive)
