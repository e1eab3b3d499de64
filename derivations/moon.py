"""The Moon's intermediate orbit, from Newton's law to the four great inequalities.

H. Andoyer, "Contribution à la théorie des orbites intermédiaires" (Toulouse, 1887), §1-11 and
§28-30. Our text has lost its formulas; these are reconstructed from his prose.

Run it alone with `python derivations/moon.py`.
"""

from dataclasses import replace
from fractions import Fraction
from typing import Any

import sympy as sp
from mpmath import mp
from sympy import cos, sin

from anomalia.algebra.display import harmonic_latex
from anomalia.algebra.exact import Polynomial, Rational, to_mpf
from anomalia.algebra.rings import Laurent, Truncated
from anomalia.authoring import checks
from anomalia.derivations.figures import moon as figures
from anomalia.derivations.kernels import moon as moon_kernel
from anomalia.derivations.texts import andoyer as text
from anomalia.emit.formulas import equation, formula, side_by_side
from anomalia.emit.latex import series_row
from anomalia.limits import MOON_RATIO
from anomalia.model import Chapter, GridTable, Orders, Progress, Result, Sum, SumTable, Term
from anomalia.theory.kepler.expansion import expand
from anomalia.theory.lame import nome
from anomalia.theory.moon import equations as eq
from anomalia.theory.moon import intermediate
from anomalia.theory.moon.laplace_coefficients import hypergeometric
from anomalia.witness import hill

INPUTS = {"m": MOON_RATIO, "e_sun": "0.016709", "gamma": "0.0900807", "centre": "6.288774"}
_TABLE_ORDER = 12
_ANGLES = (r"\theta", r"\psi", "l'", "F")


def laplace_equations(chapter: Chapter) -> None:
    """§1: with Laplace's equations for u″, s″ and I′, the acceleration is the gradient of U."""
    u, s, ds, torque = eq.u, eq.s, eq.ds, eq.torque
    v, du, h, U_u, U_s, U_v = sp.symbols("v du h U_u U_s U_v")
    across, outward = eq.laplace_right_sides(U_u * u + U_s * s, U_v, du, h)
    slopes = {v: 1, u: du, s: ds, du: outward - u, ds: across - s, torque: U_v / (h * u) ** 2}

    def in_time(f: Any) -> Any:
        return (
            h
            * u**2
            * sp.sqrt(1 + 2 * torque)
            * sum(f.diff(x) * slope for x, slope in slopes.items())
        )

    position = sp.Matrix([cos(v), sin(v), s]) / u
    acceleration = position.applyfunc(lambda x: in_time(in_time(x)))
    residuals = [
        acceleration.dot(position.diff(x)) - force for x, force in ((u, U_u), (s, U_s), (v, U_v))
    ]

    found = eq.equations()
    symbols = (eq.m, eq.rho, eq.drho, eq.s, eq.ds, eq.e_sun, torque, eq.theta, eq.sun_anomaly)
    left_out = sp.lambdify(
        symbols, [a - b for a, b in zip(found.exact, found.cut, strict=True)], "mpmath"
    )
    with mp.workdps(checks.DIGITS):
        falls = checks.convergence(
            "What the cut leaves out of each equation is of the fourth order.",
            lambda x: left_out(x, 2 * x, -x, 3 * x, x, x / 2, x * x, 1, 2),
            mp.mpf(10) ** -6,
            [4, 4],
        )
    integral = eq.gylden()
    slope = (
        integral.diff(eq.theta) * eq.lam
        + integral.diff(eq.rho) * eq.drho
        - integral.diff(eq.drho) * eq.rho
    )
    proofs = [
        checks.identity("Laplace's equations give Newton's.", map(sp.simplify, residuals)),
        checks.identity(
            r"Gyld\'en's integral has the right derivative.",
            [sp.cancel(slope - eq.rho * sin(eq.theta))],
        ),
    ]
    chapter.results.append(Result("equations", "The equations of motion", [*proofs, falls]))
    chapter.equations |= {
        **{
            f"laplace-{y}": equation(
                f"h^2(1 + 2I)({y}'' + {y})",
                sp.expand(sp.cancel(side * h**2 * (1 + 2 * torque))),
                symbol_names={du: "{u'}"},
            )
            for y, side in (("u", outward), ("s", across))
        },
        "pull": equation("I'", sp.factor(found.pull)),
        "gylden": equation(
            r"\int\rho\sin\theta\,dv", integral.subs(sp.factor(eq.lam**2 - 1), eq.lam**2 - 1)
        ),
        "right": equation("R", sp.collect(found.radius.right, cos(eq.theta), sp.factor)),
        **{
            name: side_by_side(
                equation("P", each.slope),
                equation(r"\beta_0", each.mean),
                equation("Q", each.harmonic),
            )
            for name, each in (("latitude", found.latitude), ("radius", found.radius))
        },
    }


def sun_from_moon(chapter: Chapter) -> None:
    """§5: nt = v − 2∫ρ dv + …, and the Sun's longitude is its mean one plus its equation of the centre."""
    integral, small = sp.Symbol(r"{\textstyle\int\rho\,dv}"), sp.Symbol("small")
    lag = eq.m * small**2 * sp.series((1 + eq.rho) ** -2, eq.rho, 0, 2).coeff(eq.rho) * integral
    centre = expand("centre", 2).as_expr().subs({"e": small * eq.e_sun, "M": eq.sun_anomaly + lag})
    periodic = sp.series(lag + centre, small, 0, 3).removeO().subs(small, 1)
    chapter.equations["sun"] = rf"v' = mv + \text{{constant}} + {formula(periodic)}"


def disturbing_function(chapter: Chapter, order: int) -> None:
    """§3."""
    cases = [(Rational(k, 2), j) for k in (1, 3, 5) for j in range(order + 1)]
    found = {case: hypergeometric(*case, order) for case in cases}
    distance = Truncated([1, Laurent({1: Rational(-1), -1: Rational(-1)}), 1], order)
    powers = {s: distance.power(-s) for s, j in cases if j == 0}
    binomial = {
        (s, j): Polynomial([2 * (Laurent({}) + c)[j] for c in powers[s].coefficients])
        for s, j in cases
    }

    def errors(alpha: Any) -> list[Any]:
        angles = [mp.pi * (n + mp.mpf(0.5)) / (2 * order + 4) for n in range(2 * order + 4)]
        misses = []
        for s in powers:
            values = [(1 - 2 * alpha * mp.cos(H) + alpha**2) ** -to_mpf(s) for H in angles]
            for j in (0, 1):
                true = 2 * mp.fdot(values, [mp.cos(j * H) for H in angles]) / len(angles)
                misses.append(
                    abs(
                        true - sum(to_mpf(c) * alpha**n for n, c in enumerate(found[s, j].coeffs()))
                    )
                )
        return [max(misses)]

    with mp.workdps(checks.DIGITS + 5 * order):
        falls = checks.convergence(
            "Against quadrature, the error falls as the first term left out.",
            errors,
            mp.mpf(10) ** -4,
            [order + 1],
        )
    route = checks.second_route(
        "The binomial series of the distance gives the same rationals.", found, binomial
    )
    chapter.results.append(Result("laplace-coefficients", "Laplace's coefficients", [route, falls]))
    shown = min(order, _TABLE_ORDER)
    series = {case: Truncated(polynomial.coeffs(), shown) for case, polynomial in found.items()}
    indirect = [Truncated([1], shown), Truncated([0, 1], shown)]
    cosines = [
        series[Rational(1, 2), j] / (1 if j else 2) - (indirect[j] if j < 2 else 0)
        for j in range(shown + 1)
    ]
    chapter.tables += [
        SumTable(
            "disturbing-function",
            "laplace-coefficients",
            rf"The disturbing function over $Gm'/r'$, through $\alpha^{{{shown}}}$.",
            [
                series_row(f"[{harmonic_latex('cos', j, 'H') or 1}]", row, r"\alpha")
                for j, row in enumerate(cosines)
            ],
        ),
        SumTable(
            "laplace-coefficients",
            "laplace-coefficients",
            rf"Laplace's coefficients through $\alpha^{{{shown}}}$.",
            [
                series_row(f"b_{{{s}}}^{{({j})}}", series[s, j], r"\alpha")
                for s, j in cases
                if j < 3
            ],
        ),
    ]
    chapter.data["laplace-coefficients"] = [
        {"s": str(s), "j": j, "coefficients": [str(c) for c in polynomial.coeffs()]}
        for (s, j), polynomial in found.items()
    ]


def trigonometric_row(label: str, waves: Laurent, trig: str, least: float) -> Sum:
    terms = []
    for multiples, size in moon_kernel.terms_of(waves, trig, least):
        argument = " + ".join(
            f"{k if abs(k) != 1 else '-' * (k < 0)}{x}"
            for k, x in zip(multiples, _ANGLES, strict=True)
            if k
        )
        argument = argument.replace("+ -", "- ")
        wave = (
            rf"\{trig}({argument})" if " " in argument else rf"\{trig} {argument}" * bool(argument)
        )
        terms.append(Term(Fraction(1 if size > 0 else -1), f"{abs(size):.6f}{wave}"))
    return Sum(label, terms)


def left_over(small: Any) -> list[Any]:
    """What the series for s and ρ leave in their equations, when all the inputs are this small."""
    orbit = intermediate.orbit(small, small, 2 * small, small / 2, negligible=small**7)
    angles = (0.3, 1.1, 2.0, 4.0)

    def derivative(waves: Laurent, n: int) -> Any:
        terms = ((intermediate.multiples(key), c) for key, c in waves.terms.items())
        return sum(
            c * (1j * mp.fdot(k, orbit.frequencies)) ** n * mp.expj(mp.fdot(k, angles))
            for k, c in terms
        )

    s = [derivative(orbit.s, n).imag for n in range(3)]
    rho = [derivative(orbit.rho, n).real for n in range(3)]
    symbols = (eq.m, eq.lam, eq.e_sun, eq.theta, eq.sun_anomaly, eq.s)
    chief = 2 * small * mp.sin(angles[3])  # all of s that R keeps in §29
    values = (small, 2 * (1 - small), small, mp.mpf(angles[0]), mp.mpf(angles[2]), chief)
    found = []
    for each, (y, dy, ddy) in zip(eq.equations()[:2], (s, rho), strict=True):
        slope, mean, harmonic, right = sp.lambdify(symbols, list(each), "mpmath")(*values)
        found.append(
            ddy + slope * mp.sin(angles[0]) * dy + (mean + harmonic * mp.cos(angles[0])) * y - right
        )
    return found


def intermediate_orbit(chapter: Chapter) -> intermediate.Orbit:
    """§28 to §30."""
    m, e_sun, gamma, centre = map(mp.mpf, INPUTS.values())
    lam, errors, rows, exact_residuals = 2 * (1 - m), [], [], []
    for name, each in zip(("latitude", "radius"), eq.equations()[:2], strict=True):
        beta0, beta = intermediate.at(each.mean, m), intermediate.at(each.beta, m)
        known = intermediate.lame_solution(each, m)
        errors.append(known.c - intermediate.exponent(each, m) / lam)
        errors.append(
            known.c
            - hill.exponent_by_integration(
                hill.lame_potential(known.a, abs(beta) / lam**2), known.c
            )
        )
        exact = lam * hill.exponent_by_determinant([known.a, beta / lam**2], known.c, 12)
        q = nome.nome_of(abs(beta) / lam**2 / 4, mp.sqrt)
        rows.append(
            [
                name,
                *(
                    f"${mp.nstr(x, 10, min_fixed=-9)}$"
                    for x in (beta0, beta, q, lam * known.c, exact)
                ),
            ]
        )
        # The factor 1 + P cos θ/2λ must take the first derivative away, to the third order.
        z, dz, ddz = sp.symbols("z dz ddz")
        factor = 1 + each.slope * cos(eq.theta) / (2 * eq.lam)
        d1, d2 = (eq.lam**n * factor.diff(eq.theta, n) for n in (1, 2))
        whole = (
            factor * ddz
            + 2 * d1 * dz
            + d2 * z
            + each.slope * sin(eq.theta) * (factor * dz + d1 * z)
        )
        whole += (each.mean + each.harmonic * cos(eq.theta)) * factor * z
        reduced = factor * (ddz + (each.mean + each.beta * cos(eq.theta)) * z)
        exact_residuals.append(sp.cancel(eq.truncated(whole - reduced)))
    with mp.workdps(20):
        orbit = intermediate.fitted(m, e_sun, gamma, mp.radians(centre))
    found = [
        checks.identity(
            "Both equations take the canonical form, to the third order.", exact_residuals
        ),
        checks.numeric(
            r"Hermite's exponents equal Landen's, and those of mpmath's integration.", errors, 1e-50
        ),
        checks.convergence(
            r"Put into their equations, with the chief term of $s$ in $R$, "
            r"the series for $s$ and $\rho$ leave the fifth and the fourth order.",
            left_over,
            mp.mpf(10) ** -4,
            [5, 4],
        ),
    ]
    chapter.results.append(Result("orbit", "The intermediate orbit", found))
    header = [
        "",
        r"$\beta_0$",
        r"$\beta$",
        "$q$",
        r"$g$, by Lam\'e",
        r"$g$, exact for $\beta_0$, $\beta$",
    ]
    sums = [
        trigonometric_row("s", orbit.s, "sin", 1e-5),
        trigonometric_row(r"\rho", orbit.rho, "cos", 1e-5),
        trigonometric_row("nt - v", orbit.time, "sin", 1e-5),
    ]
    caption = f"The intermediate orbit, with the longitude as the variable. It has $p = {mp.nstr(orbit.p, 7)}$."
    chapter.tables += [
        GridTable("moon-lame", "orbit", "The Moon's two equations.", "lrrrrr", header, rows),
        SumTable("moon-series", "orbit", caption, sums),
    ]
    return orbit


def compare(chapter: Chapter, orbit: intermediate.Orbit) -> None:
    longitude = intermediate.longitude(orbit)
    ours = {
        "node": 1 - orbit.frequencies[3],
        "perigee": 1 - orbit.frequencies[1],
        "inequality in latitude": orbit.s[intermediate.THETA - intermediate.LATITUDE]
        / orbit.s[intermediate.LATITUDE],
        **{name: mp.degrees(2 * longitude[key]) for name, key in intermediate.GREAT.items()},
    }
    rows, misses = [], []
    for name, (true, claim) in text.COMPARISONS.items():
        error = float(ours[name] / mp.mpf(true) - 1)
        unit = r"^\circ" * (name in intermediate.GREAT)
        shown = "fitted" if claim == "input" else rf"${100 * error:+.2f}$\,\%"
        rows.append([name, f"${float(ours[name]):.6f}{unit}$", f"${true}{unit}$", shown, claim])
        misses += [name] * (abs(error) > 1 / 8)
    reader = text.proofread(ours)
    chapter.results[-1].checks += [
        replace(reader.check(), kind="numeric"),  # his figures are compared to a fortieth
        checks.published(
            "The node is off by a seventieth, as he says.",
            "Andoyer, section 28",
            round(
                mp.mpf(text.COMPARISONS["node"][0])
                / (ours["node"] - mp.mpf(text.COMPARISONS["node"][0]))
                / 10
            ),
            7,
        ),
    ]
    chapter.corrections = reader.corrections
    caption = (
        "The intermediate orbit beside the observed values. The rates are over $n$. "
        "The inequality in latitude is over the chief term, and is set beside Laplace's."
    )
    header = ["", "ours", "reference", "our error", "his error, as he gives it"]
    chapter.tables.append(GridTable("moon-comparison", "orbit", caption, "lrrrl", header, rows))
    chapter.values |= {"inputs": INPUTS, "misses": misses}


def derive(orders: Orders, progress: Progress) -> Chapter:
    chapter = Chapter("moon", "The Moon's intermediate orbit")
    progress("Laplace's equations and the disturbing function")
    laplace_equations(chapter)
    sun_from_moon(chapter)
    disturbing_function(chapter, min(max(orders.e, 4), 60))
    progress("the intermediate orbit")
    with mp.workdps(checks.DIGITS + 10):
        orbit = intermediate_orbit(chapter)
        compare(chapter, orbit)
    figures.add_error_plot(chapter, orbit, moon_kernel.add_to(chapter, orbit))
    return chapter


if __name__ == "__main__":
    from anomalia.authoring.pipeline import run_alone

    run_alone(derive)
