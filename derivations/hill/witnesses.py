"""Hill's problem by balancing harmonics, and Newton's law beside its orbit."""

from fractions import Fraction
from functools import cache
from typing import Any

from mpmath import mp

from anomalia.authoring import Witness, once
from anomalia.witness import hill, variation

_TINY = 2.0**-90  # an m at which each coefficient of a series stands clear of the next


def _acceleration(m: Any, u: Any, speed: Any) -> Any:
    """The Earth's pull and a far Sun's tide, with the forces of Coriolis and of the turning axes."""
    tide = m * m * (3 * u.real - u)
    return -((1 + m) ** 2) * u / abs(u) ** 3 + tide - 2j * m * speed + m * m * u


@cache
def _orbit(m: Any) -> variation.Orbit:
    """To fixed digits, so that it is one smooth curve at any working precision."""
    with mp.workdps(35):
        return variation.orbit(m)


def _displacement(mbar: Any, tau_0: Any, tau: Any) -> Any:
    """Of a neighbour with the same constant of Jacobi, through the square of the time from τ₀."""
    u, speed, bend = mp.diffs(lambda t: variation.position(_orbit(mbar), t), tau_0, 2)
    shift = mp.mpc(0.3, 0.8)
    push = (
        speed * ((bend + 2j * mbar * speed) * shift.conjugate()).real / abs(speed) ** 2
        + 0.4j * speed
    )
    change = mp.diff(lambda size: _acceleration(mbar, u + size * shift, speed + size * push), 0)
    return shift + push * (tau - tau_0) + change * (tau - tau_0) ** 2 / 2


def _height(mbar: Any, tau_0: Any, tau: Any) -> Any:
    """Of a neighbour out of the plane, likewise, from the gradient of the force function."""
    u = variation.position(_orbit(mbar), tau_0)

    def U(z: Any) -> Any:
        return (1 + mbar) ** 2 / mp.hypot(abs(u), z) + mbar**2 * (
            3 * u.real**2 - abs(u) ** 2 - z * z
        ) / 2

    return 1 + (tau - tau_0) + mp.diff(U, 0, 2) * (tau - tau_0) ** 2 / 2


def _andoyers_rate(at: Any, index: int, m: Any) -> Any:
    text, lam = at.under("luck").where({"m": m}), 2 * (1 - m)
    return (
        1
        - lam
        * hill.mode(hill.lame_potential(text[f"A_{index}"] / lam**2, text[f"B_{index}"] / lam**2)).c
    )


def _exact_rates(m: Any) -> list[Any]:
    """The node's, then the perigee's."""
    return [
        1 - x * (1 - m)
        for x in variation.exponents(m / (1 - m), variation.orbit(m / (1 - m)))[::-1]
    ]


def _coefficients(value: Any) -> list[Any]:
    """Of the powers of m from the second to the seventh, read off one value at a tiny m."""
    found, value = [], value / _TINY**2
    for _ in range(6):
        fraction = Fraction(int(value * 2**80), 2**80).limit_denominator(10**8)
        found.append(mp.mpmathify(fraction))
        value = (value - found[-1]) / _TINY
    return found


def luck() -> Witness:
    def columns(at: Any) -> list[list[Any]]:
        """Andoyer's node and perigee, then Hill's."""
        with mp.workdps(290):
            m = mp.mpf(_TINY)
            rates = [_andoyers_rate(at, 1, m), _andoyers_rate(at, 2, m), *_exact_rates(m)]
            return [_coefficients(rate) for rate in rates]

    def departure(his: list[Any], exact: list[Any]) -> int:
        return 2 + next(
            n for n, (a, b) in enumerate(zip(his, exact, strict=True)) if abs(a - b) > 1e-20
        )

    names = ("his_node", "his_perigee", "exact_node", "exact_perigee")
    return Witness(
        quantities={
            "columns": once(columns),
            **{
                name: lambda columns, power, j=j: columns[j][power - 2]
                for j, name in enumerate(names)
            },
            "the_Moon_s_perigee_his_less_exact": lambda his_perigee, exact_perigee, m, power: (
                (his_perigee - exact_perigee) * m**power
            ),
            "node_departure": lambda columns: departure(*columns[::2]),
            "perigee_departure": lambda columns: departure(*columns[1::2]),
            "exact": lambda m: mp.workdps(12)(_exact_rates)(m)[1],
            "ours": lambda at, m: _andoyers_rate(at, 2, m),
            "own_error": lambda ours, exact: 100 * abs(ours / exact - 1),
            "observed_error": lambda ours, observed: 100 * abs(ours / observed - 1),
        }
    )


_RATES = {
    "m": lambda mbar: mbar / (1 + mbar),
    "n": 1,
    "orbit": lambda mbar: variation.orbit(mbar),
    "a_{j}": lambda j, orbit: orbit.get(j, 0),
    "exponents": lambda mbar, orbit: variation.exponents(mbar, orbit),
    "c": lambda exponents: exponents[0],
    "g": lambda exponents: exponents[1],
    # The anomaly and the argument of the latitude advance at c and g times the synodic motion.
    "varpidot": lambda c, m: 1 - c * (1 - m),
    "Omegadot": lambda g, m: 1 - g * (1 - m),
}


def all_for(order: int) -> dict[str, Witness]:
    return {
        "orbit": Witness(
            [{"mbar": 2.0**-6, "tau": 0.7, "tau_0": 0.7, "n": 1.3}],
            {
                "n'": lambda n, mbar: n * mbar / (1 + mbar),
                "t": lambda tau, n, mbar: tau * (1 + mbar) / n,
                "a_{j}": lambda j, mbar: _orbit(mbar).get(j, 0),
                "u": lambda mbar, tau: variation.position(_orbit(mbar), tau),
                "x": lambda u: u.real,
                "y": lambda u: u.imag,
                "speed": lambda at: at.value("u'"),
                "displacement": _displacement,
                "w": lambda displacement, speed: (displacement / speed).imag * abs(speed),
                "z": _height,
            },
            prime="tau",
        ),
        "series": Witness([{"mbar": 2.0**-6}], _RATES, small="mbar", depth=max(4, 240 // order)),
        "floquet": Witness(
            quantities={**_RATES, "limit": lambda: (x := _limit()) / (1 + x)}, digits=25
        ),
        "luck": luck(),
    }


def _limit() -> Any:
    with mp.workdps(9):
        return variation.stability_limit()
