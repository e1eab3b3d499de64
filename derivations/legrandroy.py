"""The equation of the centre and the radius, by Legrandroy's method, to any order.

E. Legrandroy, "Simplification du calcul du rayon vecteur et de l'équation du centre",
Bull. Soc. Neuchâteloise Sci. Nat. 33 (1904-05). Numbers in brackets are his; u is his name for E.

Run it alone with `python derivations/legrandroy.py`.
"""

from fractions import Fraction
from math import comb, factorial
from typing import Any

import sympy as sp
from mpmath import mp
from sympy import cos, sin

from anomalia.algebra.balls import precision
from anomalia.algebra.fourier import Series, from_terms
from anomalia.authoring import checks
from anomalia.authoring.proofreading import rational_in_half_angles
from anomalia.derivations.kernels import series as series_kernel
from anomalia.derivations.texts import legrandroy as text
from anomalia.emit import latex, records
from anomalia.emit.formulas import equation, formula, side_by_side
from anomalia.model import Chapter, Figure, Orders, Progress, Result, SumTable, Trace
from anomalia.theory.kepler import classical, laplace_limit
from anomalia.theory.kepler.expansion import expand
from anomalia.witness import elliptic

a, e, r, u, v, M, phi = sp.symbols("a e r u v M varphi")

# All that is assumed: Kepler's equation (8), and the ellipse about its focus, with e = sin φ.
kepler = u - e * sin(u) - M
x = a * (cos(u) - e)
y = a * cos(phi) * sin(u)


def along_e(f: Any) -> Any:
    """d/de at fixed M, of a function of e, φ and u."""
    du = -kepler.diff(e) / kepler.diff(u)
    return f.diff(e) + f.diff(phi) / sin(phi).diff(phi) + f.diff(u) * du


def on_the_ellipse(f: Any) -> Any:
    """A function of r, v, u, e and φ in a canonical form, in u and φ alone."""
    f = sp.expand_trig(f).xreplace({sin(v): y / r, cos(v): x / r})
    return rational_in_half_angles(f.subs(r, a * (1 - e * cos(u))).subs(e, sin(phi)), u, phi)


# What the polar coordinates of (x, y) do when e moves, and what he says that they do.
RATES = {
    u: along_e(u),
    r: (x * along_e(x) + y * along_e(y)) / r,
    v: (x * along_e(y) - y * along_e(x)) / r**2,
}
HIS_RATES = {
    u: sin(v) / cos(phi),  # (10)
    r: -a * cos(v),  # (12)
    v: (1 / cos(phi) ** 2 + a / r) * sin(v),  # (13)
}


def prove_rates(chapter: Chapter) -> None:
    residuals = [x**2 + y**2 - r**2, *(RATES[f] - HIS_RATES[f] for f in RATES)]
    errors = []
    with mp.workdps(checks.DIGITS + 10):
        for at in (elliptic.solve(*pair) for pair in ((0.7, 0.2), (2.5, 0.6), (-4, 0.95))):
            for f, name in ((u, "E"), (r, "r"), (v, "v")):
                slope = mp.diff(lambda w, at=at, n=name: getattr(elliptic.solve(at.M, w), n), at.e)
                formula = sp.lambdify((a, r, v, phi), HIS_RATES[f], "mpmath")
                errors.append(slope - formula(1, at.r, at.v, mp.asin(at.e)))
    proof = checks.identity(
        "(3), (10), (12) and (13) follow from Kepler's equation and the ellipse.",
        map(on_the_ellipse, residuals),
    )
    slopes = checks.numeric("They equal the slopes in $e$ of mpmath's solution.", errors, 1e-50)
    chapter.results.append(Result("rates", "The derivatives in the eccentricity", [proof, slopes]))
    E = sp.Symbol("E")
    chapter.equations |= {
        "kepler": equation((kepler + M).subs(u, E), M),
        "ellipse": side_by_side(equation("x", x.subs(u, E)), equation("y", y.subs(u, E))),
        **{
            f"d{name}": equation(rf"\frac{{\partial {name}}}{{\partial e}}", HIS_RATES[f])
            for name, f in (("E", u), ("r", r), ("v", v))
        },
    }


def derivatives_at_zero(order: int) -> tuple[list[Any], list[Any]]:
    """The derivatives of r/a and of v at e = 0, as polynomials in c = cos M.

    Those of v, and of his P = sin v, are left without their factor sin M.
    """
    c = sp.Poly(sp.Symbol("c"))
    zero, one, sin_squared = 0 * c, c**0, 1 - c**2

    def leibniz(f: list[Any], g: list[Any], n: int) -> Any:
        return sum(((f[j] * g[n - j]).mul_ground(comb(n, j)) for j in range(n + 1)), zero)

    radius, dv, P, C, R, Q_plus_R = [one], [], [one], [c], [one], []
    for n in range(order):
        Q = 0 if n % 2 else factorial(n)  # Q = 1/(1 − e²)
        Q_plus_R.append(R[n] + Q)
        dv.append(leibniz(P, Q_plus_R, n))  # (13)
        radius.append(-C[n])  # (12)
        P.append(leibniz(C, dv, n))
        C.append(-sin_squared * leibniz(P, dv, n))
        R.append(-leibniz(radius, [*R, zero], n + 1))  # from rR = 1
    return radius, [zero, *dv]


def maclaurin(derivatives: list[Any], trig: str) -> Series:
    """Divide by n!, and turn the powers of cos M into multiples of M by Euler's formulas."""
    z = sp.Poly(sp.Symbol("z"))
    terms = []
    for n, derivative in enumerate(derivatives):
        # With z = exp(iM), this is the derivative times (2z)^degree.
        degree = max(derivative.degree(), 0)
        cleared = 0 * z
        for j, coefficient in enumerate(derivative.all_coeffs()):
            cleared = cleared * (z**2 + 1) + z**j * (coefficient << j)
        for (power,), value in cleared.terms():
            # sin M cos kM and sin (k + 1)M have the same sum over k and −k.
            harmonic = power - degree + (trig == "sin")
            terms.append((n, trig, harmonic, Fraction(int(value), factorial(n) << degree)))
    return from_terms(len(derivatives) - 1, terms)


def by_legrandroy(order: int) -> dict[str, Series]:
    radius, anomaly = derivatives_at_zero(order)
    return {"centre": maclaurin(anomaly, "sin"), "radius": maclaurin(radius, "cos")}


def show_first_orders(chapter: Chapter) -> None:
    for name, series in by_legrandroy(3).items():
        letter = "v" if name == "centre" else "r"
        parts = [sp.expand(series.as_expr()).coeff(e, n) for n in range(4)]
        for n in (1, 2, 3):
            derivative = letter + "'" * n + "(0)"
            chapter.equations[f"{letter}{n}"] = equation(derivative, factorial(n) * parts[n])
        terms = (formula(sp.factor(e**n * part)) for n, part in enumerate(parts) if part)
        total = " + ".join([*terms, r"\cdots"]).replace("+ -", "-")
        chapter.equations[name] = equation("v - M" if name == "centre" else "r/a", total)


def verify_series(chapter: Chapter, fast: dict[str, Series], progress: Progress) -> None:
    centre, radius = fast["centre"], fast["radius"]
    order = centre.order
    progress(f"Maclaurin's series to order {order}")
    his = by_legrandroy(order)
    progress("the routes of Bessel and Lagrange, the equations of motion, and mpmath")
    eta = from_terms(
        order, [(2 * j, "cos", 0, (-1) ** j * sp.binomial(sp.S.Half, j)) for j in range(order + 1)]
    )
    squared = radius * radius
    seventh = [str(term.coefficient) for term in expand("centre", 7).terms() if term.power == 7]
    own_checks = {
        "centre": [
            checks.second_route(
                "The classical sum of Bessel functions gives the same rationals.",
                centre,
                classical.centre_by_bessel(order),
            ),
            checks.identity(
                r"The law of areas, $r^2\,dv/dM = \sqrt{1-e^2}$, holds to this order.",
                [len((squared * (centre.diff() + 1) - eta).terms())],
            ),
            checks.published(
                "The coefficients of $e^7$ are the tabulated ones.",
                'Wikipedia, "Equation of the center"',
                seventh,
                ["107/4608", "95/512", "-5957/4608", "47273/32256"],
            ),
        ],
        "radius": [
            checks.second_route(
                "Lagrange's inversion gives the same rationals.",
                radius,
                classical.radius_by_lagrange(order),
            ),
            checks.identity(
                r"The radial equation, $r^3\,d^2r/dM^2 = 1 - e^2 - r$, holds to this order.",
                [len((squared * radius * radius.diff().diff() + radius - eta * eta).terms())],
            ),
        ],
    }
    for name, symbol in (("centre", "v - M"), ("radius", "r/a")):
        series = fast[name]
        found = [
            checks.second_route("Legrandroy's method gives the same rationals.", series, his[name]),
            *own_checks[name],
            checks.falls_at_every_order(series, getattr(elliptic, name)),
        ]
        caption = f"${symbol}$ through $e^{{{order}}}$"
        chapter.results.append(Result(name, caption, found))
        chapter.data[name] = records.series_record(name, series)
        chapter.tables += [
            SumTable(f"{name}-by-{by}", name, f"{caption}, by {by}.", rows(series))
            for by, rows in (("harmonic", latex.rows_by_harmonic), ("power", latex.rows_by_power))
        ]


def derive_laplace_limit(chapter: Chapter) -> None:
    """The series converge until ρ cosh w touches w; there Kepler's equation has a double root."""
    rho, w = sp.symbols("rho w", positive=True)
    gap = rho * sp.cosh(w) - w
    contact = sp.asinh(*sp.solve(gap.diff(w).subs(sp.sinh(w), w), w))
    touching = sp.simplify(rho * sp.cosh(contact))
    condition = sp.simplify(sp.exp(touching) / sp.exp(contact.rewrite(sp.log)))
    singular = {M: sp.pi / 2, e: sp.I * rho, u: sp.pi / 2 + sp.I * w}
    double_root = [
        kepler.subs(singular) + sp.I * gap,
        kepler.diff(u).subs(singular) + gap.diff(w),
        gap.diff(w).subs(w, contact),
    ]
    with mp.workdps(checks.DIGITS + 10), precision(256):
        limit = mp.findroot(sp.lambdify(rho, condition - 1, "mpmath"), 0.6)
        both = sp.lambdify((u, e), [kepler.subs(M, sp.pi / 2), kepler.diff(u)], "mpmath")
        branch_point = mp.findroot(both, (1.5 + 1j, 0.7j))[1]
        enclosed = mp.mpf(laplace_limit.enclosure().mid().str(70, radius=False))
        found = [
            checks.identity(
                "The conditions of contact are those of a double root of Kepler's equation.",
                map(sp.simplify, double_root),
            ),
            checks.numeric(
                "It is the modulus of the branch point that mpmath finds in the complex plane.",
                [abs(branch_point) - limit],
                1e-50,
            ),
            checks.enclosure(
                "Bisection on proved signs encloses it to 55 places.",
                [(abs(enclosed - limit) + float(laplace_limit.enclosure().rad()), 1e-55)],
            ),
            checks.published(
                "Its first 20 digits are the tabulated ones.",
                "OEIS A033259",
                mp.nstr(limit, 20),
                "0.66274341934918158097",
            ),
        ]
        chapter.equations["limit"] = (
            equation(condition, 1) + rf",\qquad \rho = {mp.nstr(limit, 31)[:-3]}\ldots"
        )
    chapter.results.append(Result("laplace-limit", "The Laplace limit", found))


def error_figure() -> Figure:
    orders = (3, 7, 12, 20, 40)
    eccentricities = [j / 100 for j in range(2, 91, 2)]
    with mp.workdps(40):
        anomalies = [mp.pi * j / 48 for j in range(1, 48)]
        coefficients = elliptic.power_coefficients(expand("centre", orders[-1]), anomalies)
        errors = [
            elliptic.largest_errors(elliptic.centre, anomalies, coefficients, mp.mpf(value))
            for value in eccentricities
        ]
    limit = laplace_limit.laplace_limit()
    return Figure(
        "series-error",
        f"The largest error of the series for $v - M$ over {len(anomalies)} values of $M$, "
        "against mpmath's solution of Kepler's equation.",
        "eccentricity $e$",
        "largest error (rad)",
        [
            *(Trace(f"order {n}", eccentricities, [float(at[n]) for at in errors]) for n in orders),
            Trace("Laplace limit", [limit, limit], [1e-16, 1e2], "dashed", colour=6),
        ],
        x_range=(0, 0.9),
        y_range=(1e-16, 1e2),
        log_y=True,
    )


def derive(orders: Orders, progress: Progress) -> Chapter:
    order = orders.e
    chapter = Chapter("legrandroy", "The equation of the centre and the radius")
    progress("proving (10), (12) and (13), and reading the text")
    prove_rates(chapter)
    reader = text.proofread(on_the_ellipse, RATES)
    chapter.results[-1].checks.append(reader.check())
    chapter.corrections = reader.corrections
    show_first_orders(chapter)
    fast = {name: expand(name, order, no_limit=True) for name in ("centre", "radius")}
    verify_series(chapter, fast, progress)
    progress("the Laplace limit, and the bounds on the error")
    derive_laplace_limit(chapter)
    chapter.figures.append(error_figure())
    series_kernel.add_to(chapter, order)
    chapter.values |= {
        "order": order,
        "limit": f"{laplace_limit.laplace_limit():.4f}",
        "corrections": len(chapter.corrections),
    }
    return chapter


if __name__ == "__main__":
    from anomalia.authoring.pipeline import run_alone

    run_alone(derive)
