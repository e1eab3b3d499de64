"""The Moon's equations for s, ρ and t, cut from Laplace's after the third order (Andoyer, §10–11).

m, ρ, s and the Sun's eccentricity are of the first order. The unit of length is a, with n²a³ = μ = 1,
and p is taken as 1 in the small terms. θ = λv − A is twice the mean elongation.
"""

from functools import cache, reduce
from typing import Any, NamedTuple

import sympy as sp
from sympy import cos, sin

u, s, H, m, lam, rho, theta = sp.symbols("u s H m lambda rho theta")
ds, drho = sp.symbols("s' rho'")
e_sun, sun_anomaly = sp.symbols("e' l'")
torque = sp.Symbol("I")  # ∫ ∂Ω/∂v dv/(hu)²
_ORDERS = {m: 1, rho: 1, drho: 1, s: 1, ds: 1, e_sun: 1, torque: 2}


class Linear(NamedTuple):
    """y″ + slope · sin θ · y′ + (mean + harmonic · cos θ) y = right."""

    slope: Any
    mean: Any
    harmonic: Any
    right: Any

    @property
    def beta(self) -> Any:
        """Of the equation without its first derivative; P²/4 is of the fourth order."""
        return sp.factor(self.harmonic - self.slope * lam / 2)


class Equations(NamedTuple):
    latitude: Linear
    radius: Linear
    pull: Any  # the integrand of I
    torque: Any  # I itself, after Gyldén's step


def laplace_right_sides(U_u: Any, U_s: Any, U_v: Any, du: Any, h: Any = 1) -> tuple[Any, Any]:
    """s″ + s and u″ + u, from the slopes of the whole force function in u, s and the longitude."""
    across = s * U_u / u + (1 + s**2) * U_s / u**2 - U_v * ds / u**2
    outward = U_u + s * U_s / u - U_v * du / u**2
    return across / (h**2 * (1 + 2 * torque)), outward / (h**2 * (1 + 2 * torque))


def truncated(expression: Any) -> Any:
    """Through the third order. SymPy's own `series` takes ten times as long."""
    return sp.Add(*_by_order(expression))


def _by_order(x: Any) -> list[Any]:
    """The parts of orders 0 to 3."""
    if x in _ORDERS or not x.has(*_ORDERS):
        return [x if n == _ORDERS.get(x, 0) else sp.S.Zero for n in range(4)]
    if x.is_Add:
        return [sp.Add(*parts) for parts in zip(*map(_by_order, x.args), strict=True)]
    if x.is_Mul:
        return reduce(_product, map(_by_order, x.args))
    # A power, a sine or a cosine: Taylor's series about the argument's part of order 0.
    (start, *small), argument = _by_order(x.args[0]), sp.Dummy()
    outer, power = x.func(argument, *x.args[1:]), [1, 0, 0, 0]
    total = [sp.S.Zero] * 4
    for n in range(4):
        size = outer.diff(argument, n).subs(argument, start) / sp.factorial(n)
        total = [sp.expand(part + size * term) for part, term in zip(total, power, strict=True)]
        power = _product(power, [0, *small])
    return total


def _product(a: list[Any], b: list[Any]) -> list[Any]:
    return [sp.expand(sum(a[j] * b[n - j] for j in range(n + 1))) for n in range(4)]


def gylden() -> Any:
    """∫ρ sin θ dv, for a ρ that obeys ρ″ + ρ = 0 to the order needed."""
    a, b = sp.symbols("a b")
    trial = a * drho * sin(theta) + b * rho * cos(theta)
    slope = trial.diff(theta) * lam + trial.diff(rho) * drho - trial.diff(drho) * rho
    terms = sp.Poly(slope - rho * sin(theta), rho, drho, sin(theta), cos(theta)).coeffs()
    return sp.factor(trial.subs(sp.solve(terms, [a, b])))


def force_function() -> Any:
    """With the Sun's term in P₂. The next has a/a′, which is of the second order, as a further factor."""
    r_squared, cos_angle = (1 + s**2) / u**2, cos(H) / sp.sqrt(1 + s**2)
    tide = sp.cancel(r_squared * sp.legendre(2, cos_angle))
    return u / sp.sqrt(1 + s**2) + m**2 * (1 + e_sun * cos(sun_anomaly)) ** 3 * tide


def cut(f: Any) -> Any:
    """H = v − v′, and v′ has the Sun's equation of the centre. The Moon's own enters times m."""
    return _in_whole_angles(
        truncated(f.subs({H: theta / 2 - 2 * e_sun * sin(sun_anomaly), u: 1 + rho}))
    )


def integrated(pull: Any) -> Any:
    """I, with ρ taken out from under the integral sign."""
    return (
        sp.integrate(pull.subs(rho, 0), theta) / lam
        + sp.cancel(pull.diff(rho) / sin(theta)) * gylden()
    )


@cache
def equations() -> Equations:
    U = force_function()
    across, outward = laplace_right_sides(U.diff(u), U.diff(s), U.diff(H), drho)
    # Terms in e′ with θ in their argument do not reach the four great inequalities.
    pull = cut(U.diff(H) / u**2).subs(e_sun, 0)
    integral = integrated(pull)
    radial = sp.expand(cut(outward - 1).subs(torque, integral))
    radial = sp.Add(*(term for term in radial.args if not (term.has(e_sun) and term.has(theta))))
    return Equations(
        _linear(cut(across).subs(torque, 0), s, ds), _linear(radial, rho, drho), pull, integral
    )


def _in_whole_angles(f: Any) -> Any:
    """Squares and products of the sine and cosine of θ/2, as those of θ."""
    f = sp.expand(f.subs(sin(theta / 2) ** 2, 1 - cos(theta / 2) ** 2))
    f = f.subs(sin(theta / 2) * cos(theta / 2), sin(theta) / 2)
    return sp.expand(f.subs(cos(theta / 2) ** 2, (1 + cos(theta)) / 2))


def _linear(right: Any, y: Any, dy: Any) -> Linear:
    own, rest = sp.expand(1 - right.coeff(y, 1)), right.subs({y: 0, dy: 0})
    slope = sp.factor(-right.coeff(dy, 1) / sin(theta))
    return Linear(slope, own.subs(cos(theta), 0), sp.factor(own.coeff(cos(theta))), rest)
