"""The Moon's intermediate orbit (Andoyer, §28–30), through Lamé's equation, in numbers.

A trigonometric sum here is a Laurent polynomial whose exponent packs the multiples of four angles:
θ, the anomaly ψ = cv − ϖ, the Sun's anomaly l′, and the argument of the latitude F.
"""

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
_NEGLIGIBLE, _LAGRANGE_TERMS = 1e-13, 9


class Motion(NamedTuple):
    """The coefficient of an exponential is half that of a cosine, or of a sine."""

    m: Any
    frequencies: tuple[Any, ...]  # of the four angles, in v
    s: Laurent
    free: Laurent  # the part of ρ that the eccentricity multiplies
    forced: Laurent


class Orbit(NamedTuple):
    frequencies: tuple[float, ...]
    s: Laurent
    rho: Laurent
    whole_time: Laurent  # the sines in nt − v
    p: float
    eccentricity: float

    @property
    def time(self) -> Laurent:
        """The terms that the third order fixes."""
        return self.whole_time.map(lambda key, c: c if key in _KEPT or -key in _KEPT else 0)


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


def motion(m: Any, e_sun: Any, gamma: Any, negligible: Any = _NEGLIGIBLE) -> Motion:
    """s and ρ. γ is the coefficient of sin F in s."""
    latitude, radius = eq.equations()[:2]
    lam, across, along = 2 * (1 - m), lame_solution(latitude, m), lame_solution(radius, m)
    across, along = (
        each._replace(harmonics=_pruned(each.harmonics, negligible)) for each in (across, along)
    )
    frequencies = (lam, lam * along.c, m, lam * across.c)

    def restored(equation: eq.Linear) -> Laurent:
        """The factor that took the first derivative away."""
        return 1 + _cosine(THETA) * (at(equation.slope, m) / (2 * lam))

    def free(known: first_degree.Solution, equation: eq.Linear, angle: int) -> Laurent:
        wave = known.harmonics * restored(equation)
        return wave * Laurent({angle: 1 / (2 * wave[0])})

    forced = Laurent({})
    for key, size in _forcing(m, e_sun, gamma).terms.items():
        answer = first_degree.response(
            along, _speed(key, frequencies) / lam, Laurent({0: size / lam**2})
        )
        forced += _pruned(answer, negligible) * Laurent({key: 1})
    half_s, half_rho = free(across, latitude, LATITUDE) * gamma, free(along, radius, ANOMALY)
    # s is held as i times the latitude's tangent.
    return Motion(
        m,
        frequencies,
        half_s - half_s.reflected(),
        half_rho + half_rho.reflected(),
        forced * restored(radius),
    )


def _forcing(m: Any, e_sun: Any, gamma: Any) -> Laurent:
    """R, with the chief term of s."""
    parts = {
        sp.cos(eq.theta): _cosine(THETA),
        eq.e_sun * sp.cos(eq.sun_anomaly): _cosine(SUN) * e_sun,
        eq.s**2: -((_sine(LATITUDE) * gamma) ** 2),
    }
    forcing, left = Laurent({}), eq.equations().radius.right
    for symbol, wave in parts.items():
        forcing, left = forcing + wave * at(left.coeff(symbol), m), left.subs(symbol, 0)
    return forcing + at(left, m)


def orbit(found: Motion, eccentricity: float) -> Orbit:
    """The time, from n dt/dv = p^(3/2) (1 + ρ)⁻² (1 − I), with ρ cut to its chief term inside I.

    The eccentricity is the coefficient of cos ψ in ρ. Doubles serve from here on.
    """
    frequencies, pull = tuple(map(float, found.frequencies)), eq.equations().pull
    s, rho = (
        _pruned(each.map(lambda _, c: float(c)))
        for each in (found.s, found.free * eccentricity + found.forced)
    )
    steady, swinging = (
        float(at(sp.cancel(f / sp.sin(eq.theta)), found.m))
        for f in (pull.subs(eq.rho, 0), pull.diff(eq.rho))
    )
    integrand = _sine(THETA) * (steady + _cosine(ANOMALY) * (swinging * eccentricity))
    torque = integrand.map(lambda key, c: -c / _speed(key, frequencies))
    square = _pruned(rho * rho)
    slowness = _pruned(1 - 2 * rho + 3 * square - 4 * square * rho) * (1 - torque)
    time = slowness.map(lambda key, c: c / slowness[0] / _speed(key, frequencies) if key else 0)
    return Orbit(frequencies, s, rho, time, slowness[0] ** (-2 / 3), eccentricity)


def longitude(found: Orbit) -> dict[str, float]:
    """The great inequalities of v − nt with the time as the variable, by Lagrange's inversion."""
    total, power, time = dict.fromkeys(GREAT, 0.0), Laurent({0: 1.0}), found.time
    for n in range(1, _LAGRANGE_TERMS + 1):
        power = _pruned(power * time * (-1 / n))
        for name, key in GREAT.items():
            total[name] += 2 * power[key] * _speed(key, found.frequencies) ** (n - 1)
    return total


def fitted(found: Motion, centre: float) -> Orbit:
    """The orbit whose equation of the centre has the observed amplitude, in radians."""
    best = orbit(found, centre / 2)
    for _ in range(4):  # the amplitude is all but proportional to the eccentricity
        best = orbit(found, best.eccentricity * centre / longitude(best)["equation of the centre"])
    return best


def _speed(key: int, frequencies: tuple[Any, ...]) -> Any:
    return sum(k * frequency for k, frequency in zip(multiples(key), frequencies, strict=True))


def _cosine(key: int) -> Laurent:
    return Laurent({key: 0.5, -key: 0.5})


def _sine(key: int) -> Laurent:
    """i times the sine."""
    return Laurent({key: 0.5, -key: -0.5})


def _pruned(waves: Laurent, negligible: Any = _NEGLIGIBLE) -> Laurent:
    return waves.map(lambda _, c: c if abs(c) > negligible else 0)
