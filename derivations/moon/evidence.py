"""The exact checks of the Moon's equations, and an integration of the intermediate orbit's."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import sympy as sp
from mpmath import mp
from sympy import cos, sin

from anomalia.algebra.exact import Polynomial, Rational
from anomalia.algebra.rings import Laurent, Truncated
from anomalia.authoring import (
    Chapter,
    Check,
    Number,
    convergence,
    identity,
    numeric,
    power_series,
    published,
    residual,
    second_route,
)
from anomalia.theory.moon import equations as eq
from anomalia.theory.moon import intermediate
from anomalia.theory.moon.equations import drho, ds, lam, rho, s, theta, torque, u

from . import figures, integration, kernel, text, torus, witnesses
from . import orbit as numbers
from .derivation import TABLE_ORDER, Coefficients, U_s, U_u, U_v, du, h, laplace_equations, v


def read_coefficients(content: Any) -> Iterator[str]:
    return (
        power_series(f"b_{{{each['s']}}}^{{({each['j']})}}", each["coefficients"], r"\alpha")
        for each in content
    )


def equation_checks() -> Iterator[Check]:
    """With Laplace's equations for u″, s″ and I′, the acceleration is the gradient of U."""
    right, areas = laplace_equations(), h * sp.sqrt(1 + 2 * torque)
    slopes = {
        v: 1,
        u: du,
        s: ds,
        du: right[u] / areas**2 - u,
        ds: right[s] / areas**2 - s,
        torque: U_v / (h * u) ** 2,
    }

    def in_time(f: Any) -> Any:
        return areas * u**2 * sum(f.diff(x) * slope for x, slope in slopes.items())

    position, root = sp.Matrix([cos(v), sin(v), s]) / u, sp.Symbol("root", positive=True)
    acceleration = position.applyfunc(lambda x: in_time(in_time(x))).subs(torque, (root**2 - 1) / 2)
    forces = {u: U_u, s: U_s, v: U_v}
    yield identity(
        "Laplace's equations give Newton's.",
        (residual(acceleration.dot(position.diff(x)) - force) for x, force in forces.items()),
    )

    anomaly = sp.Symbol("psi")  # it advances with v, and ρ sin θ is half the sum of two sines
    direct = sum(-cos(theta + sign * anomaly) / (2 * (lam + sign)) for sign in (1, -1))
    yield second_route(
        r"Integrating the free oscillation term by term gives Gyld\'en's formula.",
        residual(eq.gylden().subs({rho: cos(anomaly), drho: -sin(anomaly)}) - direct),
        0,
    )


def coefficient_checks(b: Coefficients, order: int) -> Iterator[Check]:
    distance = Truncated([1, Laurent({1: Rational(-1), -1: Rational(-1)}), 1], order)
    powers = {power: distance.power(-power) for power, j in b if j == 0}
    binomial = {
        (power, j): Polynomial([2 * Laurent.of(c)[j] for c in powers[power].coefficients])
        for power, j in b
    }
    yield second_route("The binomial series of the distance gives the same rationals.", b, binomial)


def left_over(small: Any) -> list[Any]:
    """What the series for s and ρ leave in their equations, when all the inputs are this small."""
    found = intermediate.motion(small, small, 2 * small, negligible=small**7)
    angles = (0.3, 1.1, 2.0, 4.0)

    def derivative(waves: Laurent, n: int) -> Any:
        terms = ((intermediate.multiples(key), c) for key, c in waves.terms.items())
        return sum(
            c * (1j * mp.fdot(k, found.frequencies)) ** n * mp.expj(mp.fdot(k, angles))
            for k, c in terms
        )

    latitude = [derivative(found.s, n).imag for n in range(3)]
    radius = [derivative(found.free * (small / 2) + found.forced, n).real for n in range(3)]
    symbols = (eq.m, lam, eq.e_sun, theta, eq.sun_anomaly, s)
    values = (
        small,
        2 * (1 - small),
        small,
        mp.mpf(angles[0]),
        mp.mpf(angles[2]),
        2 * small * mp.sin(angles[3]),
    )
    misses = []
    for each, (y, dy, ddy) in zip(eq.equations(), (latitude, radius), strict=False):
        slope, mean, harmonic, right = sp.lambdify(symbols, list(each), "mpmath")(*values)
        misses.append(
            ddy + slope * mp.sin(angles[0]) * dy + (mean + harmonic * mp.cos(angles[0])) * y - right
        )
    return misses


def canonical_residual(each: eq.Linear) -> Any:
    """The factor 1 + P cos θ/2λ must take the first derivative away, to the third order."""
    z, dz, ddz = sp.symbols("z dz ddz")
    factor = 1 + each.slope * cos(theta) / (2 * lam)
    first, second = (lam**n * factor.diff(theta, n) for n in (1, 2))
    whole = (
        factor * ddz
        + 2 * first * dz
        + second * z
        + each.slope * sin(theta) * (factor * dz + first * z)
    )
    whole += (each.mean + each.harmonic * cos(theta)) * factor * z
    return residual(eq.truncated(whole - factor * (ddz + (each.mean + each.beta * cos(theta)) * z)))


def orbit_checks(
    orbit: intermediate.Orbit, ours: dict[str, float], proofreading: Check
) -> Iterator[Check]:
    yield identity(
        "Both equations take the canonical form, to the third order.",
        map(canonical_residual, eq.equations()[:2]),
    )
    yield convergence(
        r"Put into their equations, with the chief term of $s$ in $R$, "
        r"the series for $s$ and $\rho$ leave the fifth and the fourth order.",
        left_over,
        mp.mpf(10) ** -4,
        [5, 4],
    )
    yield numeric(
        r"Integrated step by step over three months, the equations give the series for $s$, $\rho$ and the time.",
        integration.departures(
            orbit, *(float(numbers.INPUTS[name]) for name in ("m", "e_sun", "gamma"))
        ),
        1e-8,
    )
    yield replace(proofreading, kind="numeric")  # his figures are compared to a fortieth
    observed = float(text.COMPARISONS["node"][0])
    yield published(
        "The node is off by a seventieth, as he says.",
        "Andoyer, section 28",
        round(observed / (ours["node"] - observed), -1),
        70,
    )


def examine(chapter: Chapter, b: Coefficients) -> None:
    order = max(j for _, j in b)
    references = {name: value for name, (value, _) in text.COMPARISONS.items()}
    for name, witness in (
        witnesses.ALL
        | {"coefficients": witnesses.coefficients(order), "orbit": torus.witness(references)}
    ).items():
        chapter.witness(name, witness)
    chapter.reading("laplace-coefficients", "coefficients", read_coefficients)

    orbit = numbers.our_moon()
    numbers.tabulate_the_equations(chapter)
    numbers.tabulate_the_series(chapter, orbit)
    ours = numbers.compared(chapter, orbit)
    reader, errors = (
        text.proofread(ours),
        figures.longitude_errors(orbit, kernel.add_to(chapter, orbit)),
    )
    chapter.correct(reader.corrections)
    chapter.provide(inputs=numbers.INPUTS, shown=min(order, TABLE_ORDER))
    sizes = (
        Number(float(np.sqrt(np.mean(each**2))), places=2, unit="degrees")
        for each in errors.values()
    )
    chapter.record(**dict(zip(("fixed_rms", "turning_rms", "our_rms"), sizes, strict=True)))
    chapter.plot("moon-error", partial(figures.error_plot, errors))

    statements = [
        "laplace-u",
        "laplace-s",
        "sun",
        "pull",
        "gylden",
        "torque",
        "latitude",
        "radius",
        "right",
    ]
    chapter.result("equations", "The equations of motion", statements, equation_checks())
    tables = ["disturbing-function", "laplace-coefficients"]
    chapter.result(
        "laplace-coefficients", "Laplace's coefficients", tables, coefficient_checks(b, order)
    )
    tables = ["moon-lame", "moon-series", "moon-comparison"]
    chapter.result(
        "orbit", "The intermediate orbit", tables, orbit_checks(orbit, ours, reader.check())
    )
