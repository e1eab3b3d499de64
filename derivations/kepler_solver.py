"""A solver of Kepler's equation for every eccentricity, with a fixed amount of work.

The starter follows the idea of F. L. Markley, Celestial Mechanics and Dynamical Astronomy 63
(1995), and the hyperbolic one that of S. Mikkola, Celestial Mechanics 40 (1987). Every formula and
constant in the kernels is derived here.

Run it alone with `python derivations/kepler_solver.py`.
"""

from math import factorial
from typing import Any

import sympy as sp
from mpmath import mp
from sympy import cos, sin

from anomalia.algebra.display import as_sympy
from anomalia.algebra.economised import TAYLOR_TERMS, economised
from anomalia.algebra.exact import Rational, to_fraction, to_mpf
from anomalia.authoring import checks
from anomalia.derivations.kernels import kepler as kepler_kernel
from anomalia.emit.formulas import equation, formula, side_by_side
from anomalia.emit.latex import scientific
from anomalia.model import Chapter, GridTable, Orders, Progress, Result
from anomalia.witness import elliptic

e, u, alpha, E, z, h = sp.symbols("e u alpha E z h")
REACH = Rational(158, 100)  # the largest angle from an apsis, just past π/2
PART_BITS = 32  # leaves 21 bits for the multiple of π, so that each product is exact
_POLYNOMIALS = {
    # name: (the function of z = x², its Taylor coefficients, the end of the interval, terms kept)
    "sine": (r"(x - \sin x)/x^3", lambda n: Rational((-1) ** n, factorial(2 * n + 3)), REACH**2, 8),
    "versine": (
        r"(1 - \cos x)/x^2",
        lambda n: Rational((-1) ** n, factorial(2 * n + 2)),
        REACH**2,
        8,
    ),
    "sinh": (r"(\sinh x - x)/x^3", lambda n: Rational(1, factorial(2 * n + 3)), Rational(4), 9),
    "arctan": (
        r"(x - \arctan x)/x^3",
        lambda n: Rational((-1) ** n, 2 * n + 3),
        Rational(1, 4),
        13,
    ),
}
_IN_MPMATH = {
    "sine": lambda x: (x - mp.sin(x)) / x**3,
    "versine": lambda x: (1 - mp.cos(x)) / x**2,
    "sinh": lambda x: (mp.sinh(x) - x) / x**3,
    "arctan": lambda x: (x - mp.atan(x)) / x**3,
}


def horner(coefficients: list[Any], variable: Any) -> Any:
    """From the constant up, with coefficients rounded to doubles."""
    total = sp.Float(float(coefficients[-1]))
    for coefficient in coefficients[-2::-1]:
        total = sp.Add(
            sp.Float(float(coefficient)), sp.Mul(variable, total, evaluate=False), evaluate=False
        )
    return total


def polynomials(chapter: Chapter) -> dict[str, Any]:
    found, pairs, errors, residuals, rows = {}, [], [], [], []
    x = sp.Symbol("x")
    # Each function's series is that of an odd function from x³ on, with this sign.
    sources = {
        "sine": (sin(x), -1),
        "versine": (x * cos(x), -1),
        "sinh": (sp.sinh(x), 1),
        "arctan": (sp.atan(x), -1),
    }
    for name, (label, coefficient, end, count) in _POLYNOMIALS.items():
        short = economised(coefficient, end, count)
        odd, sign = sources[name]
        taylor = sp.Poly(sign * odd.series(x, 0, 2 * TAYLOR_TERMS + 3).removeO(), x).all_coeffs()
        left = sp.Poly(taylor[:-3:2], z) - sp.Poly(as_sympy(short.polynomial, "z"), z)
        inner = sp.Poly(2 * z / to_fraction(end) - 1, z)
        for n, share in short.shares.items():
            left -= sp.chebyshevt_poly(n, z, polys=True).compose(inner) * to_fraction(share)
        residuals.append(left.as_expr())
        with mp.workdps(checks.DIGITS):
            for point in (end * j / 40 for j in range(1, 41)):
                true = _IN_MPMATH[name](mp.sqrt(to_mpf(point)))
                pairs.append((abs(to_mpf(short.polynomial(point)) - true), to_mpf(short.bound)))
                errors.append(pairs[-1][0] / true)
        found[name] = horner([to_fraction(c) for c in short.polynomial.coeffs()], z)
        rows.append(
            [f"${label}$", f"{float(end) ** 0.5:.2f}", str(count), scientific(float(short.bound))]
        )
    proofs = [
        checks.identity(
            "Each is Taylor's polynomial less the Chebyshev terms that its bound counts.", residuals
        ),
        checks.enclosure("Each stays within the sum of the Chebyshev terms removed.", pairs),
        checks.numeric("Each is within a rounding of mpmath's function.", errors, 2**-53),
    ]
    chapter.results.append(Result("polynomials", "The polynomials", proofs))
    header = ["function", "$|x|$ up to", "terms", "proved error"]
    chapter.tables.append(
        GridTable(
            "solver-polynomials", "polynomials", "The polynomials in $x^2$.", "lrrr", header, rows
        )
    )
    return found


def constants() -> dict[str, Any]:
    with mp.workprec(300):
        left, parts = +mp.pi, []
        for bits in (PART_BITS, PART_BITS, PART_BITS, 53):
            with mp.workprec(bits):
                parts.append(float(+left))
            left -= parts[-1]
        return {
            "pi_parts": tuple(parts),
            "pi": float(mp.pi),
            "per_turn": float(1 / (2 * mp.pi)),
            "reach": float(REACH),
        }


def cube_root() -> dict[str, Any]:
    """A double's bits are nearly linear in its logarithm, so a third of them guesses a cube root."""
    miss = sp.Symbol("miss")
    mantissas = [1 + j / 64 for j in range(64)]

    def worst(offset: int) -> float:
        """The largest |1 − x y³| over three octaves, for the guess y of x^(−1/3)."""
        logs = ((2**k * m, -(k + m - 1) / 3 - offset / 4096) for k in range(3) for m in mantissas)
        return max(abs(1 - x * (2 ** (log // 1) * (1 + log % 1)) ** 3) for x, log in logs)

    offset = min(range(512), key=worst)
    binomial = sp.series((1 - miss) ** sp.Rational(-1, 3), miss, 0, 5).removeO()
    return {
        "magic": (4 * 1023 // 3 << 52) - (offset << 40),
        "third": 2**32 // 3 + 1,
        "refinement": horner(sp.Poly(binomial, miss).all_coeffs()[::-1], miss),
    }


def starter(chapter: Chapter) -> dict[str, Any]:
    """With a rational function for the sine, Kepler's equation is a cubic."""
    d, y, q, r, w, gap = sp.symbols("d y q r w gap")
    sine = E - E**3 / (6 + 3 * E**2 / alpha)
    cubic = sp.Poly(sp.cancel((E - e * sine - u) * (6 * alpha + 3 * E**2)), E)
    depressed = sp.Poly(
        sp.cancel(cubic.as_expr().subs(E, (y + u) / cubic.LC()) * cubic.LC() ** 2), y
    )
    Q = sp.factor((depressed.coeff_monomial(y) / 3 + u**2) / cubic.LC()) * d - u**2
    bracket = sp.cancel((-depressed.coeff_monomial(1) / 2 - u**3) / (cubic.LC() * alpha * u))
    R = alpha * d * u * bracket.subs(alpha * e, d - 3 * gap).subs(e, 1 - gap) + u**3
    # Cardano's root, with w = (r + √(q³ + r²))^(2/3), in a form that has no difference in it.
    root, c = 2 * r * w / (w**2 + w * q + q**2), sp.Symbol("c")
    cardano = (root**3 + 3 * q * root - 2 * r).subs({w: c**2, r: (c**3 - q**3 / c**3) / 2})
    (exact_alpha,) = sp.solve(sp.Eq(sine, sp.Symbol("s")), alpha)

    # α is exact at u = π. Elsewhere fit it, with weights that make the error in E relative.
    at_pi = sp.cancel(exact_alpha.subs({E: sp.pi, "s": 0}))
    shapes = [1, e, u, e**2]
    with mp.workdps(checks.DIGITS):
        true_alpha = sp.lambdify(E, exact_alpha.subs("s", sin(E)), "mpmath")
        leverage = sp.lambdify(
            (E, e, alpha), e * sine.diff(alpha) / (E * (1 - e * cos(E))), "mpmath"
        )
        features = sp.lambdify((u, e), [(sp.pi - u) * shape for shape in shapes], "mpmath")
        grid = [(mp.pi * j / 24, mp.mpf(k) / 12) for j in range(1, 24) for k in range(1, 13)]
        weights = [leverage(angle, size, true_alpha(angle)) for angle, size in grid]
        rows = [
            [k * f for f in features(a - size * mp.sin(a), size)]
            for k, (a, size) in zip(weights, grid, strict=True)
        ]
        wanted = [
            k * (true_alpha(a) - at_pi.evalf(mp.dps))
            for k, (a, _) in zip(weights, grid, strict=True)
        ]
        fit = [
            sp.Float(mp.nstr(value, 5))
            for value in mp.qr_solve(mp.matrix(rows), mp.matrix(wanted))[0]
        ]
        slope = fit[0] + fit[2] * u + e * (fit[1] + fit[3] * e)
        steps = [
            (alpha, sp.Float(float(at_pi)) + (sp.Float(float(sp.pi)) - u) * slope),
            (d, sp.collect(cubic.LC(), alpha, lambda c: c if c == e else c.subs(e, 1 - gap))),
            (q, Q.subs(e, 1 - gap)),
            (r, sp.factor(R - u**3) + u**3),
        ]
        errors, parts = (
            [],
            [sp.lambdify((u, e, gap, alpha, d), value, "mpmath") for _, value in steps],
        )
        solved = sp.lambdify((q, r), root.subs(w, sp.cbrt(r + sp.sqrt(q**3 + r**2)) ** 2), "mpmath")
        for angle, size in (
            (mp.pi * (mp.mpf(j) / 60) ** 2, 1 - (mp.mpf(k) / 20) ** 3)
            for j in range(1, 61)
            for k in range(21)
        ):
            given = [angle - size * mp.sin(angle), size, 1 - size, 0, 0]
            given[3] = parts[0](*given)
            given[4] = parts[1](*given)
            errors.append(
                (solved(parts[2](*given), parts[3](*given)) + given[0]) / given[4] / angle - 1
            )
    in_full = {gap: 1 - e}
    shown = dict(steps)
    residual = (y**3 + 3 * shown[q] * y - 2 * shown[r]).subs(d, shown[d]).subs(
        in_full
    ) - depressed.as_expr()
    found = [
        checks.identity(
            "The cubic has the stated form, and Cardano's formula solves it.",
            [sp.expand(residual), sp.cancel(cardano)],
        ),
        checks.numeric(
            r"Its root is within $3\times10^{-4}$ of $E$, relatively, up to $e = 1$.", errors, 3e-4
        ),
    ]
    chapter.results.append(Result("starter", "The starter", found))
    chapter.values["starter_error"] = scientific(float(max(map(abs, errors))))
    display = {u: sp.Symbol("M"), gap: sp.Symbol("{(1 - e)}")}
    chapter.equations |= {
        "sine": rf"\sin E \approx {formula(sine)}",
        "cubic": side_by_side(*(equation(name, shown[name].xreplace(display)) for name in (d, q))),
        "cubic-r": side_by_side(equation(r, shown[r].xreplace(display)), equation(y, root)),
        "alpha": rf"\alpha = {formula(at_pi)}"
        rf" + (\pi - M)\left({formula(sp.expand(slope).subs(u, 'M'), full_prec=False)}\right)",
    }
    top, bottom = sp.fraction(root)
    return {"starter": steps, "top": top, "bottom": bottom}


def correction(chapter: Chapter) -> dict[str, Any]:
    """Revert Taylor's series of f about the starter. With h = −f/f′, the step is h + O(h²)."""
    a, b, c, delta = sp.symbols("a b c delta")
    # f″ = 2a f′ and f‴ = 6b f′. The fourth derivative is ∓f″, as f is circular or hyperbolic.
    taylor = delta + a * delta**2 + b * delta**3 + c * delta**4
    step = h
    for order in (2, 3, 4):
        step -= sp.expand(taylor.subs(delta, step)).coeff(h, order) * h**order
    left = sp.Poly(taylor.subs(delta, step) - h, h)

    def nested(sign: int) -> Any:
        parts = [sp.factor(sp.expand(step.subs(c, sign * a / 12)).coeff(h, n)) for n in (2, 3, 4)]
        return h + h**2 * (parts[0] + h * (parts[1] + h * parts[2]))

    circular = sp.lambdify((h, a, b), nested(-1), "mpmath")

    def errors(off: Any) -> list[Any]:
        at = elliptic.solve(1, 0.7)
        x = at.E + off
        slope = 1 - at.e * mp.cos(x)
        f = x - at.e * mp.sin(x) - 1
        return [
            off + circular(-f / slope, at.e * mp.sin(x) / slope / 2, at.e * mp.cos(x) / slope / 6)
        ]

    with mp.workdps(checks.DIGITS):
        falls = checks.convergence(
            "Against mpmath, it leaves the fifth power of the starter's error.",
            errors,
            mp.mpf(10) ** -6,
            [5],
        )
    proof = checks.identity(
        "The step reverts Taylor's series through $h^4$.",
        [left.coeff_monomial(h**n) for n in range(5)],
    )
    chapter.results.append(Result("correction", "The correction", [proof, falls]))
    chapter.equations["step"] = equation(delta, nested(-1), order="none")
    s, vers, turn, fall = sp.symbols("s vers turn fall")
    moved = {sin(E): s, cos(E): 1 - vers, sin(delta): turn, cos(delta): 1 - fall}
    changes = [sp.expand_trig(f.subs(E, E + delta) - f).subs(moved) for f in (sin(E), 1 - cos(E))]
    return {
        "step": nested(-1),
        "hyperbolic_step": nested(1),
        "turn": sp.series(sin(delta), delta, 0, 4).removeO().subs(delta, h),
        "fall": sp.series(1 - cos(delta), delta, 0, 5).removeO().subs(delta, h),
        "changes": [sp.collect(sp.expand(change), (turn, fall)) for change in changes],
    }


def other_quantities(chapter: Chapter) -> dict[str, Any]:
    """v, r and their derivatives from sin E and the versine, with no difference of near equals."""
    eta, r, sin_E, sin_v, cos_v, t, S = sp.symbols("eta r sin_E sin_v cos_v t S")
    found = {
        "half_tangent": e * sin_E / (eta + r),  # of v − E
        "derivatives": (
            1 / r,
            sin_E / r,
            eta / r**2,
            (1 / eta**2 + 1 / r) * sin_v,
            e * sin_E / r,
            -cos_v,
        ),
    }
    # Check them on the ellipse, with t = tan(E/2) and e = sin φ, so that all is rational.
    k = sp.Symbol("k")  # tan(φ/2)
    values = {e: 2 * k / (1 + k**2), eta: (1 - k**2) / (1 + k**2), sin_E: 2 * t / (1 + t**2)}
    cos_E = (1 - t**2) / (1 + t**2)
    values[r] = 1 - values[e] * cos_E
    values |= {
        sin_v: values[eta] * values[sin_E] / values[r],
        cos_v: (cos_E - values[e]) / values[r],
    }
    half_v = (1 + k) / (1 - k) * t
    mean = 2 * sp.atan(t) - values[e] * values[sin_E]
    slopes = []
    for f in (2 * sp.atan(t), 2 * sp.atan(half_v), values[r]):
        in_M = f.diff(t) / mean.diff(t)
        slopes += [in_M, (f.diff(k) - in_M * mean.diff(k)) / values[e].diff(k)]
    residuals = [
        ours.xreplace(values) - true
        for ours, true in zip(found["derivatives"], slopes, strict=True)
    ]
    residuals.append(found["half_tangent"].xreplace(values) - (half_v - t) / (1 + half_v * t))
    # On a hyperbola put S = sinh(H/3), and keep the cubic terms.
    cubic = sp.series(
        e * sp.expand_trig(sp.sinh(3 * E)).subs(E, sp.asinh(S)) - 3 * sp.asinh(S), S, 0, 4
    ).removeO()
    proof = checks.identity(
        "They follow from the ellipse and Kepler's equation.", map(sp.cancel, residuals)
    )
    chapter.results.append(Result("anomalies", "The kernels for every eccentricity", [proof]))
    whole = e * sin_E + 2 * sp.atan(found["half_tangent"])
    chapter.equations["centre"] = equation(
        "v - M", whole.subs(sin_E, sin(E)), inv_trig_style="full"
    )
    chapter.equations["hyperbolic"] = equation(sp.collect(sp.expand(cubic), S, sp.factor), "M")
    inverse, gap = sp.symbols("inverse gap")  # 1/e and (e − 1)/e
    scaled = sp.expand(cubic / e).subs(1 / e, inverse)
    return found | {
        "cubic_term": scaled.coeff(S, 3),
        "linear_term": sp.expand(scaled.coeff(S, 1).subs(inverse, 1 - gap)),
    }


def derive(orders: Orders, progress: Progress) -> Chapter:
    chapter = Chapter("kepler_solver", "Kepler's equation for every eccentricity")
    progress("the starter, the correction and the polynomials")
    parts = (starter, correction, polynomials, other_quantities)
    formulas = {name: value for part in parts for name, value in part(chapter).items()}
    kepler_kernel.add_to(chapter, formulas | constants() | cube_root())
    return chapter


if __name__ == "__main__":
    from anomalia.authoring.pipeline import run_alone

    run_alone(derive)
