"""Every formula in Legrandroy's text, in its order. These are compared, never used."""

from collections.abc import Callable
from functools import cache
from typing import Any

import sympy as sp
from sympy import Rational, cos, sin

from anomalia.authoring import Proofreader, residual

a, e, r, u, v, M, phi = sp.symbols("a e r u v M varphi")
dr, dv, du, dphi = (sp.Symbol(rf"\frac{{d{name}}}{{de}}") for name in ("r", "v", "u", r"\varphi"))


def proofread(on_the_ellipse: Callable[[Any], Any], rates: dict[Any, Any]) -> Proofreader:
    """`rates` has the true derivatives of u, r and v in e."""
    meanings = {dr: rates[r], dv: rates[v], du: rates[u], dphi: 1 / sin(phi).diff(phi)}

    def D(f: Any) -> Any:
        f = f.xreplace(meanings)
        pairs = ((r, dr), (v, dv), (u, du), (phi, dphi))
        return f.diff(e) + sum(f.diff(variable) * meanings[rate] for variable, rate in pairs)

    reader = Proofreader(lambda f: on_the_ellipse(f.xreplace(meanings)))
    _ellipse(reader)
    _first_derivatives(reader, D)
    _higher_derivatives(reader, D)
    _at_zero(reader, D)
    return reader


def _ellipse(reader: Proofreader) -> None:
    on_the_ellipse = reader.normal_form
    reader.holds("(1), (3)", r, a * cos(phi) ** 2 / (1 + e * cos(v)), a * (1 - e * cos(u)))
    reader.wrong(
        r"The definition of $\varphi$",
        (phi, e),
        (sin(phi), e),
        "The sine is missing.",
        witness="ellipse",
    )
    reader.holds("(4)", sin(v), a * cos(phi) * sin(u) / r)
    reader.holds("(5)", cos(v), a * (cos(u) - e) / r)
    reader.holds("(6)", sin(u), r * sin(v) / (a * cos(phi)))
    reader.holds("(7)", cos(u), r * (cos(v) + e) / (a * cos(phi) ** 2))

    # Both sides of (2) and of (8) vanish at perihelion, so their slopes in u decide.
    area = sp.Symbol(r"\int r^{2}\,dv")
    x, y = a * (cos(u) - e), a * cos(phi) * sin(u)
    slopes = {area: x * y.diff(u) - y * x.diff(u), M: (u - e * sin(u)).diff(u)}
    reader.normal_form = lambda f: on_the_ellipse(f.xreplace(slopes))
    reader.wrong(
        "Equation (2)",
        (area, M),
        (area, a**2 * cos(phi) * M),
        "The constant of areas is missing; with it, (8) follows.",
        witness="areas",
    )
    reader.normal_form = on_the_ellipse


def _first_derivatives(reader: Proofreader, D: Callable[[Any], Any]) -> None:
    along, across = sin(v) * dr + r * cos(v) * dv, cos(v) * dr - r * sin(v) * dv
    s, c = sin(phi), cos(phi)
    reader.holds("(9)", D(r * sin(v)), along, -a * s * sin(u) * dphi + a * c * cos(u) * du)
    reader.holds("(9)", D(r * cos(v)), across, -a * (sin(u) * du + 1))
    reader.holds("after (9)", du - e * cos(u) * du - sin(u), 0)
    reader.holds("after (9)", c * dphi, 1)
    reader.holds("(10)", du, sin(u) / (1 - e * cos(u)), a * sin(u) / r, sin(v) / c)
    reader.holds("(11)", dphi, 1 / c)
    reader.holds(
        "after (11)",
        along,
        -a * s * r * sin(v) / (a * c**2) + a * c * r * (cos(v) + e) * sin(v) / (a * c**2 * c),
        r * sin(v) * cos(v) / c**2,
    )
    reader.holds("after (11)", across, -a * (r * sin(v) / (a * c) * sin(v) / c + 1))
    simplified = (r * sin(v) ** 2 + a * c**2) / c**2
    reader.wrong(
        "The second line before (12)",
        (across, simplified),
        (across, -simplified),
        "The minus sign of the line above is lost; (12) is right all the same.",
        witness="ellipse",
    )
    reader.holds("(12)", dr, -a * cos(v))
    reader.holds("(12)", r * dv, (r + a * c**2) / c**2 * sin(v))
    reader.holds("(13)", dv, (1 / c**2 + a / r) * sin(v))


def _higher_derivatives(reader: Proofreader, D: Callable[[Any], Any]) -> None:
    s, c = sin(phi), cos(phi)
    P, Q, R = sin(v), c**-2, a / r
    reader.holds("P, Q, R", dv, P * (Q + R))
    reader.holds("P'", D(P), cos(v) * dv)
    reader.holds("Q'", D(Q), 2 * c**-3 * s * dphi, 2 * s * c**-4)
    reader.holds("R'", D(R), -a * r**-2 * dr)
    reader.holds("P''", D(cos(v) * dv), -sin(v) * dv**2 + cos(v) * D(dv))
    reader.holds(
        "Q''", D(D(Q)), 2 * c**-3 * dphi + 8 * s**2 * c**-5 * dphi, 2 * c**-4 + 8 * s**2 * c**-6
    )
    reader.holds("R''", D(-a * r**-2 * dr), 2 * a * r**-3 * dr**2 - a * r**-2 * D(dr))


def _at_zero(reader: Proofreader, D: Callable[[Any], Any]) -> None:
    """The true values come from differentiating the ellipse itself, not from (12) and (13)."""
    values = {}

    @cache
    def derivative(f: Any, n: int) -> Any:
        return D(derivative(f, n - 1)) if n else f

    def at_zero(label: str, f: Any, n: int) -> Any:
        symbol = sp.Symbol(label)
        values[symbol] = derivative(f, n).xreplace({e: sp.S.Zero, phi: sp.S.Zero, r: a, u: M, v: M})
        return symbol

    P, Q, R = (
        [at_zero(name + "_0" + "'" * n, f, n) for n in range(3)]
        for name, f in (("P", sin(v)), ("Q", cos(phi) ** -2), ("R", a / r))
    )
    r_, v_ = ([at_zero(f"{f}_0" + "'" * n, f, n) for n in range(4)] for f in (r, v))
    values[r] = sum(values[r_[n]] * e**n / sp.factorial(n) for n in range(4))
    values[v] = sum(values[v_[n]] * e**n / sp.factorial(n) for n in range(4))
    reader.normal_form = lambda f: residual(f.xreplace(values))
    s, c, s2, c2, s3, c3 = (trig(k * M) for k in (1, 2, 3) for trig in (sin, cos))
    five_halves = Rational(5, 2)

    reader.holds("first derivatives", r_[1], -a * c)
    reader.holds("first derivatives", v_[1], 2 * s)
    for side, value in zip((P[0], Q[0], R[0], Q[1], R[1]), (s, 1, 1, 0, c), strict=True):
        reader.holds("P, Q, R at zero", side, value)
    reader.holds("P' at zero", P[1], 2 * s * c, s2)
    reader.holds("second derivatives", r_[2], a * s * v_[1], 2 * a * s**2, a * (1 - c2))
    reader.holds(
        "second derivatives",
        v_[2],
        P[0] * (Q[1] + R[1]) + P[1] * (Q[0] + R[0]),
        s * c + 2 * s2,
        five_halves * s2,
    )
    reader.wrong(
        "The value of $P''_0$",
        (P[2], 4 * s**3 + five_halves * s2 * c),
        (P[2], -4 * s**3 + five_halves * s2 * c),
        "The first term has lost its sign; the next lines use the right one.",
        witness="circle",
    )
    reader.holds("Q'' at zero", Q[2], 2)
    reader.holds("R'' at zero", R[2], 2 * c**2 - (1 - c2), 2 * c2)
    reader.holds(
        "third derivative of r",
        r_[3],
        a * c * v_[1] ** 2 + a * s * v_[2],
        4 * a * s**2 * c + five_halves * a * s * s2,
        9 * a / 4 * (c - c3),
    )
    reader.holds(
        "third derivative of v",
        v_[3],
        P[0] * (Q[2] + R[2]) + 2 * P[1] * (Q[1] + R[1]) + P[2] * (Q[0] + R[0]),
        s * (2 + 2 * c2) + 2 * s2 * c + 2 * (-4 * s**3 + five_halves * s2 * c),
        Rational(13, 2) * s3 - Rational(3, 2) * s,
    )
    reader.wrong(
        "The third derivative of $v$, second line",
        (v_[3], sp.Add(2 * s3, 2 * s, -8 * s3, 5 * s2 * c, evaluate=False)),
        (v_[3], 2 * s3 + 2 * s - 8 * s**3 + 5 * s2 * c),
        "An exponent has become a multiple of the angle.",
        witness="circle",
    )
    _euler(reader)
    reader.holds("products", s**2 * c, (c - c3) / 4)
    reader.holds("products", s * s2, (c - c3) / 2)
    reader.holds("products", s**3, (3 * s - s3) / 4)
    reader.holds("products", s2 * c, (s + s3) / 2)

    series = a * (1 - e * c + e**2 / 2 * (1 - c2) + 3 * e**3 / 8 * (c - c3))
    reader.wrong(
        "The series for the radius",
        (a, series),
        (r, series),
        "The left side is $r$.",
        witness="ellipse",
        error=e**4,
    )
    start = 2 * e * s + 5 * e**2 / 4 * s2
    reader.wrong(
        "The series for the equation of the centre",
        (v - M, start + e**3 / 12 * (13 * s3 - s)),
        (v - M, start + e**3 / 12 * (13 * s3 - 3 * s)),
        "The third derivative, just above it, has the right factor.",
        witness="ellipse",
        error=e**4,
    )


def _euler(reader: Proofreader) -> None:
    usual = reader.normal_form
    reader.normal_form = lambda f: sp.expand(f.rewrite(sp.exp))
    z = sp.exp(sp.I * M)
    reader.holds("Euler's formulas", sin(M), (z - 1 / z) / (2 * sp.I))
    reader.holds("Euler's formulas", cos(M), (z + 1 / z) / 2)
    reader.holds("Euler's formulas", sin(2 * M), (z**2 - z**-2) / (2 * sp.I))
    reader.normal_form = usual
