"""Motion under a central perturbation, and the turning of the apsides of Mimas.

H. Andoyer, "Contribution à la théorie des orbites intermédiaires" (Toulouse, 1887), §12-18.
Our text has lost its formulas; these are reconstructed from his prose.

Run it alone with `python derivations/central_forces.py`.
"""

from typing import Any

import sympy as sp
from mpmath import mp

from anomalia.algebra.exact import to_mpf, variables
from anomalia.algebra.rings import Truncated
from anomalia.authoring import checks
from anomalia.emit.formulas import equation, formula, side_by_side
from anomalia.emit.latex import polynomial_row, scientific
from anomalia.model import Chapter, GridTable, Orders, Progress, Result, SumTable
from anomalia.theory.lame import central
from anomalia.theory.lame.forces import central_coefficients
from anomalia.witness import orbits

FORCE_ORDER, DEGREE = 4, 5
NAMES = ("A", *(rf"\beta_{j}" for j in range(DEGREE + 1)))
r, p, mu, a, k = sp.symbols("r p mu a k")

# Saturn and Mimas, in km and kg. The gravity field and the mass of the rings are from Iess and
# others, Science 364 (2019); the rings run from the inner edge of C to the outer edge of A.
SATURN = {"J2": "0.016290573", "radius": "60330", "mass": "5.6834e26"}
RING = {"inner": "74658", "outer": "136775", "mass": "1.54e19"}
MIMAS = {"a": "185539", "e": "0.0196"}
_RING_TERMS = 40


def elliptic_orbit(chapter: Chapter) -> None:
    """§14 and §15: the orbit A sn x, and both solutions of the equation of its corrections."""
    sn, cn, dn, x, beta1, beta3, A2 = sp.symbols("sn cn dn x beta_1 beta_3 A2")
    K, E, Z, speed2 = sp.symbols("K E Z speed2")

    def d(f: Any) -> Any:
        """d/dx; Z is Jacobi's zeta function."""
        slopes = {sn: cn * dn, cn: -sn * dn, dn: -(k**2) * sn * cn, Z: dn**2 - E / K, x: 1}
        return sum(f.diff(symbol) * slope for symbol, slope in slopes.items())

    def reduced(f: Any) -> Any:
        relations = [cn**2 + sn**2 - 1, dn**2 + k**2 * sn**2 - 1]
        return sp.reduced(sp.numer(sp.together(f)).expand(), relations, cn, dn, sn)[1]

    duffing = reduced(speed2 * d(d(sn)) + (1 - beta1) * sn - beta3 * A2 * sn**3)
    (fixed,) = sp.solve(sp.Poly(duffing, sn).coeffs(), [speed2, A2], dict=True)
    coefficient = sp.expand(sp.cancel(((1 - beta1 - 3 * beta3 * A2 * sn**2) / speed2).subs(fixed)))

    unknowns = sp.symbols("c0:4")
    first = cn * dn
    second = (unknowns[0] * x + unknowns[1] * Z) * first + unknowns[2] * sn + unknowns[3] * sn**3
    wronskian = reduced(first * d(second) - second * d(first) - 1)
    (weights,) = sp.solve(sp.Poly(wronskian, sn).coeffs(), unknowns, dict=True)
    second = second.subs(weights)
    secular = sp.factor(weights[unknowns[0]])

    errors = []
    with mp.workdps(checks.DIGITS + 10):
        modulus, at = mp.mpf(3) / 5, mp.mpf(9) / 10
        m, whole = modulus**2, {"K": mp.ellipk(modulus**2), "E": mp.ellipe(modulus**2)}

        def number(f: Any, u: Any) -> Any:
            s, c, delta = (mp.ellipfun(name, u, m=m) for name in ("sn", "cn", "dn"))
            zeta = mp.ellipe(mp.atan2(s, c), m) - whole["E"] / whole["K"] * u
            return sp.lambdify((sn, cn, dn, Z, x, k, K, E), f, "mpmath")(
                s, c, delta, zeta, u, modulus, *whole.values()
            )

        for f in (first, second):
            bend = mp.diff(lambda u, f=f: number(f, u), at, 2, h=mp.mpf(10) ** -70)
            errors.append(bend + number(coefficient * f, at))
    found = [
        checks.identity(
            r"$A \sn x$ solves the cubic equation, and both solutions solve Lam\'e's with $n = 2$.",
            [
                duffing.subs(fixed).simplify(),
                *(reduced(d(d(f)) + coefficient * f) for f in (first, second)),
            ],
        ),
        checks.numeric("Both do so with mpmath's elliptic functions.", errors, 1e-50),
    ]
    chapter.results.append(Result("elliptic-orbit", r"The orbit $A \sn x$", found))
    names = {f: rf"(\operatorname{{{f}}}x)" for f in (sn, cn, dn)} | {Z: "Z(x)"}

    def tidy(f: Any) -> Any:
        return sp.collect(sp.cancel(f * (1 - k**2) ** 2), sn) / sp.Symbol("{k'}") ** 4

    periodic = sp.factor(weights[unknowns[2]] * sn + weights[unknowns[3]] * sn**3)
    chapter.equations |= {
        "orbit": side_by_side(
            equation(r"\left(\frac{dx}{dv}\right)^2", sp.factor(fixed[speed2])),
            equation("A^2", sp.factor(fixed[A2])),
        ),
        "lame": rf"\rho_{{xx}} + \left({formula(coefficient, symbol_names=names)}\right)\rho = \text{{known}}",
        "second": formula(
            (sp.Symbol("kappa") * x + tidy(weights[unknowns[1]]) * Z) * cn * dn + tidy(periodic),
            symbol_names=names,
        ),
        "secular": equation(r"\kappa", tidy(secular)),
    }


def evaluated(series: Truncated, values: list[Any]) -> list[Any]:
    """The term of each order in the force, for A, β₀, β₁, … in mpmath."""
    return [
        sum(
            to_mpf(c) * mp.fprod(x ** int(n) for x, n in zip(values, powers, strict=True))
            for powers, c in part.terms()
        )
        for _, part in series.nonzero()
    ]


def successive_corrections(chapter: Chapter) -> Truncated:
    """§16 and §17."""
    A, *symbols = variables("A", *(f"beta{j}" for j in range(DEGREE + 1)))
    betas = [Truncated.variable(FORCE_ORDER) * symbol for symbol in symbols]
    stages = central.corrected_orbits(betas, A)
    rate = stages[-1].apsidal_rate
    early = [
        Truncated(c.coefficients, stage)
        for stage, orbit in enumerate(stages)
        for c in central.residual(orbit, betas).terms.values()
    ]

    def errors(force: Any) -> list[Any]:
        values = [force * mp.mpf(j + 3) / (7 - j) * (-1) ** (j // 2) for j in range(DEGREE + 1)]
        true = orbits.apsidal_rate(values, mp.mpf(3) / 10)
        terms = evaluated(rate, [mp.mpf(3) / 10, *values])
        return [true - sum(terms[: j + 1]) for j in range(FORCE_ORDER)]

    with mp.workdps(checks.DIGITS + 6 * FORCE_ORDER):
        falls = checks.convergence(
            "Against mpmath's quadrature of the period, the error falls as the first term left out.",
            errors,
            mp.mpf(10) ** -6,
            range(2, FORCE_ORDER + 2),
        )
    found = [
        checks.identity(
            "After $j$ corrections the equation holds through order $j$ in the force.",
            [*early, central.residual(stages[-1], betas)],
        ),
        checks.second_route(
            r"The energy integral gives the same series for $\varsigma$.",
            rate,
            central.apsidal_rate_by_quadrature(betas, A),
        ),
        falls,
    ]
    chapter.results.append(Result("corrections", "The corrections and the apsidal rate", found))
    rho = stages[-1].rho
    orbit_rows = [
        polynomial_row(
            rf"[\cos {j if j > 1 else ''}\varphi]" if j else "[1]",
            (rho[j][1] * (2 if j else 1)).terms(),
            NAMES,
        )
        for j in range(DEGREE + 1)
    ]
    rate_rows = [
        polynomial_row(rf"\varsigma_{j}", list(rate[j].terms())[::-1], NAMES) for j in range(1, 4)
    ]
    chapter.tables += [
        SumTable(
            "central-orbit",
            "corrections",
            r"The part of $\rho$ of the first order in the force.",
            orbit_rows,
        ),
        SumTable(
            "apsidal-rate", "corrections", r"The apsidal rate, by order in the force.", rate_rows
        ),
    ]
    chapter.data["central-forces"] = {
        "apsidal_rate": [str(part) for part in rate.coefficients],
        "cosines": [
            [str(part * (2 if j else 1)) for part in rho[j].coefficients]
            for j in range(max(rho.terms) + 1)
        ],
    }
    chapter.values |= {"force_order": FORCE_ORDER, "degree": DEGREE}
    return rate


def planet_with_ring(chapter: Chapter, rate: Truncated) -> None:
    """§18. One term B/r^(2i+1) stands for them all: the flattening is a term with i = 1."""
    B, e, u = sp.symbols("B_i e u")
    i = sp.Symbol("i", positive=True, integer=True)
    term = B / r ** (2 * i + 1)
    betas = central_coefficients(term, 3)
    ours = sp.simplify((betas[1] / 2).subs(p, a))
    # Tisserand's way: Lagrange's equation for the pericentre, with Ω averaged over an orbit.
    weighted = (term * r / a).subs(r, a + sp.Symbol("dr")).diff("dr", 2).subs("dr", 0)
    mean = sp.integrate(weighted * (a * e * sp.cos(u)) ** 2 / 2, (u, 0, 2 * sp.pi)) / (2 * sp.pi)
    tisserand = sp.simplify(a / mu * mean.diff(e) / e)

    # A flat ring's potential in its plane, outside it, with lengths in units of Mimas's a.
    length = sp.Rational(MIMAS["a"])
    inner, outer = (sp.Rational(RING[key]) / length for key in ("inner", "outer"))
    share = sp.Rational(RING["mass"]) / (sp.Rational(RING["mass"]) + sp.Rational(SATURN["mass"]))
    flattening = (
        (1 - share) * sp.Rational(SATURN["J2"]) * (sp.Rational(SATURN["radius"]) / length) ** 2 / 2
    )
    first_edge, last_edge, height = sp.symbols("a_1 a_2 w", positive=True)
    moment = sp.integrate(2 * height ** (2 * i + 1), (height, first_edge, last_edge)) / (
        last_edge**2 - first_edge**2
    )
    ring = {
        j: share
        * sp.legendre(2 * j, 0) ** 2
        * moment.subs({i: j, first_edge: inner, last_edge: outer})
        for j in range(1, _RING_TERMS + 1)
    }
    chapter.equations["ring"] = rf"B_i = G m_r P_{{2i}}(0)^2\, {formula(sp.together(moment))}"
    sizes = ring | {1: ring[1] + flattening}
    with mp.workdps(30):
        strengths = {j: to_mpf(size) for j, size in sizes.items()}
        semi_latus = 1 - mp.mpf(MIMAS["e"]) ** 2
        true, A = orbits.apsidal_rate_by_integration(strengths, semi_latus, 1 - mp.mpf(MIMAS["e"]))
        of_term = sp.lambdify((B, i, p, mu), central_coefficients(term, DEGREE), "mpmath")
        values = [
            sum(column)
            for column in zip(
                *(of_term(size, j, semi_latus, 1) for j, size in strengths.items()), strict=True
            )
        ]
        first_order = sp.lambdify((B, i), tisserand.subs({a: 1, mu: 1}), "mpmath")
        terms = evaluated(rate, [A, *values])
        rows = [
            ("Tisserand's formula", sum(first_order(size, j) for j, size in strengths.items())),
            (
                r"the orbit $A\,\mathrm{sn}\,x$",
                1 - mp.agm(*(mp.sqrt(1 - values[1] - values[3] * A**2 / n) for n in (1, 2))),
            ),
            *((f"the series to order {j + 1}", sum(terms[: j + 1])) for j in range(1, FORCE_ORDER)),
        ]
        found = [
            checks.second_route(
                r"As $e \to 0$, $\beta_1/2$ is the rate that the variation of constants gives.",
                sp.simplify(ours / tisserand),
                1,
            ),
            checks.numeric(
                r"For Mimas, the series is within $(4\beta_1)^5$ of an integration of Newton's equations.",
                [rows[-1][1] - true],
                float((4 * values[1]) ** (FORCE_ORDER + 1)),
            ),
        ]
        cells = [
            [label, mp.nstr(value, 12), scientific(float(value / true - 1))]
            for label, value in rows
        ]
        chapter.values["mimas_error"] = scientific(float(abs(rows[-1][1] / true - 1)))
        cells.append(["integration of the orbit", mp.nstr(true, 12), ""])
        chapter.values["ring_share"] = float(
            sum(first_order(to_mpf(size), j) for j, size in ring.items()) / true
        )
    chapter.results.append(Result("mimas", "An oblate planet with a ring", found))
    header = ["method", r"$\varsigma$", "relative error"]
    chapter.tables.append(
        GridTable("mimas", "mimas", "The apsidal rate of Mimas.", "llr", header, cells)
    )
    chapter.equations |= {
        "betas": side_by_side(
            *(equation(rf"\beta_{j}", sp.factor(sp.simplify(betas[j]))) for j in (0, 1, 3))
        ),
        "tisserand": rf"\varsigma = \sum_i {formula(sp.factor(ours))}",
    }
    chapter.values |= {"saturn": SATURN, "ring": RING, "mimas": MIMAS, "ring_terms": _RING_TERMS}


def derive(orders: Orders, progress: Progress) -> Chapter:
    chapter = Chapter("central_forces", "Central perturbations")
    progress("the orbit A sn x and its corrections")
    elliptic_orbit(chapter)
    rate = successive_corrections(chapter)
    progress("Mimas")
    planet_with_ring(chapter, rate)
    return chapter


if __name__ == "__main__":
    from anomalia.authoring.pipeline import run_alone

    run_alone(derive)
