"""The Moon's intermediate orbit (Andoyer, §28–30), through Lamé's equation, in mpmath.

A trigonometric sum here is a Laurent polynomial whose exponent packs the multiples of four angles:
θ, the anomaly ψ = cv − ϖ, the Sun's anomaly l′, and the argument of the latitude F.
"""

from functools import partial
from typing import Any, NamedTuple

import sympy as sp
from mpmath import mp

from anomalia.algebra.rings import Laurent, Truncated
from anomalia.theory.lame import first_degree, landen, nome
from anomalia.theory.moon import equations as eq
from anomalia.theory.moon import hill

_BASE = 64
THETA, ANOMALY, SUN, LATITUDE = (_BASE**j for j in range(4))
GREAT = {
    "equation of the centre": ANOMALY,
    "evection": THETA - ANOMALY,
    "variation": THETA,
    "annual equation": SUN,
}
# The terms of the time that the third order fixes. Those of long period would need the fourth.
_KEPT = (*GREAT.values(), 2 * ANOMALY, 3 * ANOMALY, THETA + ANOMALY, 2 * LATITUDE)
_NEGLIGIBLE = 1e-8


class Orbit(NamedTuple):
    frequencies: tuple[Any, Any, Any, Any]  # of the four angles, in v
    s: Laurent  # the coefficient of an exponential is half that of a cosine, or of a sine
    rho: Laurent
    time: Laurent  # the sines in nt − v
    p: Any
    eccentricity: Any


def multiples(key: int) -> tuple[int, ...]:
    shifted = key + sum(_BASE // 2 * angle for angle in (THETA, ANOMALY, SUN, LATITUDE))
    return tuple(shifted // _BASE**j % _BASE - _BASE // 2 for j in range(4))


def at(expression: Any, m: Any) -> Any:
    """For a number or a series m."""
    top, bottom = sp.fraction(sp.together(expression.subs(eq.lam, 2 * (1 - eq.m))))

    def value(part: Any) -> Any:
        return sum(int(c) * m**n for (n,), c in sp.Poly(part, eq.m).terms())

    return value(top) / value(bottom)


def _in_theta(equation: eq.Linear, m: Any) -> tuple[Any, Any]:
    """β₀/λ² and β/λ², the constants of the equation with θ as its variable."""
    return at(equation.mean / eq.lam**2, m), at(equation.beta / eq.lam**2, m)


def exponent(equation: eq.Linear, m: Any) -> Any:
    """The frequency in v; complex where Lamé's equation is unstable."""
    a, size = _in_theta(equation, m)
    return 2 * (1 - m) * landen.descend(a, size).c


def potential_series(equation: eq.Linear, order: int) -> Truncated:
    """Θ in powers of m, for Lamé's equation in the form D²z = Θz with τ = θ/2."""
    a, size = _in_theta(equation, Truncated.variable(order))
    potential = 8 * nome.weights(nome.nome_of(size / 4, Truncated.sqrt), (order + 1) // 2) + 4 * a
    rows = (Laurent({j: c[n] for j, c in potential.terms.items()}) for n in range(order + 1))
    return Truncated(rows, order)


def rate_series(equation: eq.Linear, order: int) -> Truncated:
    """1 − g in powers of m, for Lamé's equation."""
    found = hill.resonant_oscillation(potential_series(equation, order + 1))
    return 1 - found.exponent * (1 - Truncated.variable(order))


def lame_solution(equation: eq.Linear, m: Any) -> first_degree.Solution:
    """With the sign of β put on q, which is the same as moving θ by π."""
    a, size = _in_theta(equation, m)
    q = nome.nome_of(size / 4, mp.sqrt)
    start = (2 * mp.sqrt(a) - 1) / (2 * mp.sqrt(a) + 1)
    terms = int(2 * mp.log(mp.eps) / mp.log(q * q / abs(start))) + 4  # the sums run in q²/y
    y = mp.findroot(lambda y: first_degree.level(y, q, terms) - a, start)
    return first_degree.solution(y, q, terms)


def orbit(
    m: Any, e_sun: Any, gamma: Any, eccentricity: Any, negligible: float = _NEGLIGIBLE
) -> Orbit:
    """γ and the eccentricity are the coefficients of sin F in s and of cos ψ in ρ."""
    latitude, radius, pull, *_ = eq.equations()
    lam, across, along = 2 * (1 - m), lame_solution(latitude, m), lame_solution(radius, m)
    frequencies = (lam, lam * along.c, m, lam * across.c)

    pruned = partial(_pruned, negligible=negligible)

    def speed(key: int) -> Any:
        return mp.fdot(multiples(key), frequencies)

    def restored(equation: eq.Linear) -> Laurent:
        """The factor that took the first derivative away."""
        return 1 + _cosine(THETA) * (at(equation.slope, m) / (2 * lam))

    def free(known: first_degree.Solution, equation: eq.Linear, angle: int, size: Any) -> Laurent:
        wave = pruned(known.harmonics * restored(equation))
        return wave * Laurent({angle: size / 2 / wave[0]})

    half_s, half_rho = (
        free(across, latitude, LATITUDE, gamma),
        free(along, radius, ANOMALY, eccentricity),
    )
    s = half_s - half_s.reflected()  # i times the latitude's tangent
    forcing = Laurent({})
    parts = {
        sp.cos(eq.theta): _cosine(THETA),
        eq.e_sun * sp.cos(eq.sun_anomaly): _cosine(SUN) * e_sun,
    }
    parts[eq.s**2] = -((_sine(LATITUDE) * gamma) ** 2)
    left = radius.right
    for symbol, wave in parts.items():
        forcing, left = forcing + wave * at(left.coeff(symbol), m), left.subs(symbol, 0)
    forced = Laurent({})
    for key, size in (forcing + at(left, m)).terms.items():
        answer = first_degree.response(along, speed(key) / lam, Laurent({0: size / lam**2}))
        forced += pruned(answer) * Laurent({key: 1})
    rho = pruned(half_rho + half_rho.reflected() + forced * restored(radius))

    # n dt/dv = p^(3/2) (1 + ρ)⁻² (1 − I), with ρ cut to its chief term inside I.
    sizes = (
        at(sp.cancel(f / sp.sin(eq.theta)), m) for f in (pull.subs(eq.rho, 0), pull.diff(eq.rho))
    )
    integrand = _sine(THETA) * (next(sizes) + _cosine(ANOMALY) * (next(sizes) * eccentricity))
    torque = integrand.map(lambda key, c: -c / speed(key))
    square = pruned(rho * rho)
    slowness = pruned(1 - 2 * rho + 3 * square - 4 * square * rho) * (1 - torque)
    time = Laurent({key: slowness[key] / slowness[0] / speed(key) for key in _KEPT})
    return Orbit(
        frequencies, s, rho, time - time.reflected(), slowness[0] ** (-mp.mpf(2) / 3), eccentricity
    )


def longitude(found: Orbit) -> Laurent:
    """The sines in v − nt with the time as the variable, by Lagrange's inversion."""
    total, power = Laurent({}), Laurent({0: mp.one})
    for n in range(1, 6):
        power = _pruned(power * found.time) * (-mp.one / n)
        total += power.map(
            lambda key, c, n=n: c * mp.fdot(multiples(key), found.frequencies) ** (n - 1)
        )
    return total


def fitted(m: Any, e_sun: Any, gamma: Any, centre: Any) -> Orbit:
    """The orbit whose equation of the centre has the observed amplitude."""

    def miss(eccentricity: Any) -> Any:
        return 2 * longitude(orbit(m, e_sun, gamma, eccentricity))[ANOMALY] - centre

    return orbit(
        m, e_sun, gamma, mp.findroot(miss, (centre / 2, centre / 1.99), tol=1e-24, verify=False)
    )


def _cosine(key: int) -> Laurent:
    return Laurent({key: mp.mpf(0.5), -key: mp.mpf(0.5)})


def _sine(key: int) -> Laurent:
    """i times the sine."""
    return Laurent({key: mp.mpf(0.5), -key: mp.mpf(-0.5)})


def _pruned(waves: Laurent, negligible: float = _NEGLIGIBLE) -> Laurent:
    return waves.map(lambda _, c: c if abs(c) > negligible else 0)
