"""Hermite's solution of Lamé's equation for n = 1 to 5, with the coefficients that Andoyer omits.

H. Andoyer, "Contribution à la théorie des orbites intermédiaires" (Toulouse, 1887), §22.
`anomalia.theory.lame.hermite.solve` works for any n.

Run it alone with `python derivations/hermite.py`.
"""

from typing import Any

import sympy as sp
from mpmath import mp

from anomalia.authoring import checks
from anomalia.emit.formulas import equation, side_by_side
from anomalia.emit.latex import polynomial_row
from anomalia.model import Chapter, Orders, Progress, Result, Sum, SumTable
from anomalia.theory.lame import hermite

DEGREES = range(1, 6)
NAMES = ("X", "Y", "p", r"\Omega", r"\Omega'{}", r"\nu", "B", "g_2", "g_3")
JACOBI, h, k = sp.ring("h k", sp.QQ)


def in_h_and_k(f: Any, n: int) -> Any:
    """The cubic's roots are X where k² sn²x is 0, k² and 1."""
    third = (1 + k**2) / 3
    e1, e2, e3 = 1 - third, k**2 - third, -third
    values = (n * (n + 1) * third - h, -4 * (e1 * e2 + e2 * e3 + e3 * e1), 4 * e1 * e2 * e3)
    total = JACOBI.zero
    for exponents, term in f.terms():
        for value, exponent in zip(values, exponents[-3:], strict=True):
            term = term * value**exponent
        total += term
    return total


def theta_residual(found: hermite.Hermite) -> Any:
    """Build the solution from mpmath's theta functions, and put it into Lamé's equation."""
    n, level, modulus, x = found.n, mp.mpf(37) / 10, mp.mpf(3) / 5, mp.mpf(4) / 7
    m = modulus**2

    def value(f: Any) -> Any:
        return sp.lambdify(JACOBI.symbols, in_h_and_k(f, n).as_expr(), "mpmath")(level, modulus)

    nu = mp.sqrt(value(found.spectral))
    Omega, slope, p = (value(a) / value(b) for a, b in (found.Omega, found.Omega_prime, found.p))
    omega = mp.ellipf(mp.asin(mp.sqrt((Omega + (1 + m) / 3) / m)), m)
    actual = 2 * m * mp.fprod(mp.ellipfun(name, omega, m=m) for name in ("sn", "cn", "dn"))
    sign = mp.sign(mp.re(nu * slope / actual))
    omega *= sign
    q, scale = mp.qfrom(m=m), mp.pi / (2 * mp.ellipk(m))
    Z = scale * mp.jtheta(4, scale * omega, q, 1) / mp.jtheta(4, scale * omega, q)

    def Phi(at: Any) -> Any:
        quotient = mp.jtheta(1, scale * (at + omega), q) / mp.jtheta(4, scale * at, q)
        return quotient * mp.exp((nu * p - Z) * at)

    D = list(mp.diffs(Phi, x, n + 1))
    z, bend = (
        sum((-1) ** j * value(a) * D[top - 2 * j] for j, a in enumerate(found.A))
        for top in (n - 1, n + 1)
    )
    left = bend / z + level - n * (n + 1) * m * mp.ellipfun("sn", x, m=m) ** 2
    return abs(left) + abs(nu * slope / actual - sign)


def rows_of(found: hermite.Hermite) -> list[Sum]:
    n = found.n
    rows = [
        polynomial_row(f"A_{j}", in_h_and_k(a, n).terms(), "hk") for j, a in enumerate(found.A) if j
    ]
    rows += [polynomial_row("0", relation.terms(), NAMES) for relation in found.relations]
    rows.append(polynomial_row(r"\nu^2", found.spectral.terms(), NAMES))
    for label, (top, bottom) in ((r"\Omega", found.Omega), (r"p/\nu", found.p)):
        if bottom == 1:
            rows.append(polynomial_row(label, top.terms(), NAMES))
        else:
            rows.append(polynomial_row(rf"\mathrm{{num}}\,{label}", top.terms(), NAMES))
            rows.append(polynomial_row(rf"\mathrm{{den}}\,{label}", bottom.terms(), NAMES))
    return rows


def record_of(found: hermite.Hermite) -> dict[str, Any]:
    fractions = {"Omega": found.Omega, "Omega_p/nu": found.Omega_prime, "p/nu": found.p}
    return {
        "n": found.n,
        "A": [str(in_h_and_k(a, found.n)) for a in found.A[1:]],
        "relations": [str(relation) for relation in found.relations],
        "nu^2": str(found.spectral),
        **{name: f"({top})/({bottom})" for name, (top, bottom) in fractions.items()},
    }


def derive(orders: Orders, progress: Progress) -> Chapter:
    chapter = Chapter("hermite", "Hermite's solution for any $n$")
    spectral, records = [], []
    for n in DEGREES:
        progress(f"n = {n}")
        found = hermite.solve(n)
        with mp.workdps(checks.DIGITS + 20):
            error = theta_residual(found)
        proof = checks.identity(
            r"It satisfies Lam\'e's equation and both relations, for all $h$ and $k$.",
            hermite.residuals(found),
        )
        built = checks.numeric("So does the same sum of mpmath's theta functions.", [error], 1e-50)
        chapter.results.append(Result(f"n={n}", f"$n = {n}$", [proof, built]))
        caption = f"Hermite's solution for $n = {n}$."
        chapter.tables.append(SumTable(f"hermite-{n}", f"n={n}", caption, rows_of(found)))
        factors = [f if f.LC > 0 else -f for f, _ in in_h_and_k(found.spectral, n).factor_list()[1]]
        factors.sort(key=lambda f: (f.degree(h), f.terms()))
        spectral += [
            polynomial_row(f"S_{{{n},{j}}}", factor.terms(), "hk")
            for j, factor in enumerate(factors, start=1)
        ]
        records.append(record_of(found) | {"spectral_factors": [str(f) for f in factors]})
    caption = r"The factors of the spectral polynomial: for each $n$, $\nu^2$ is a multiple of $\prod_j S_{n,j}$."
    chapter.tables.append(SumTable("hermite-spectral", "n=5", caption, spectral))
    chapter.data["hermite"] = records
    invariants = (sp.factor(in_h_and_k(g, 1).as_expr()) for g in (hermite.g2, hermite.g3))
    chapter.equations["invariants"] = side_by_side(*map(equation, ("g_2", "g_3"), invariants))
    chapter.values["degrees"] = DEGREES
    return chapter


if __name__ == "__main__":
    from anomalia.authoring.pipeline import run_alone

    run_alone(derive)
