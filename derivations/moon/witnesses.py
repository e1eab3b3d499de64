"""Newton's law for the Moon, and the distance between two circles, in mpmath."""

from typing import Any

from mpmath import mp

from anomalia.authoring import Witness
from anomalia.witness import elliptic, longitude


def _any_force_function(u: Any, v: Any, s: Any) -> Any:
    return u * (1 + s * mp.sin(v)) + mp.cos(2 * v) * (1 + s) / u


def _in_space(x: Any, y: Any, z: Any) -> Any:
    return _any_force_function(1 / mp.hypot(x, y), mp.atan2(y, x), z / mp.hypot(x, y))


def _attraction(start: Any, m: Any, at: Any, sun_longitude: Any) -> Any:
    """The Earth's and a far Sun's. The Sun's eccentricity acts only on the mean of its tide."""
    place, sun = start[0], mp.matrix([mp.cos(sun_longitude), mp.sin(sun_longitude), 0])
    mean_tide = mp.matrix([place[0] / 2, place[1] / 2, -place[2]])
    nearness = elliptic.solve(at["l'"], at["e'"]).r ** -3
    tide = 3 * mp.fdot(place, sun) * sun - place + (nearness - 1) * mean_tide
    return -place / mp.norm(place) ** 3 + m * m * tide


def _start(at: Any, m: Any, v_0: Any, sun_longitude: Any) -> Any:
    """Every departure from a circle is of the size of m. The torque so far is the text's I."""
    rho, slope = 0.75 * m, -1.25 * m
    torque = at.under("torque").where(
        {"m": m, "theta": 2 * (v_0 - sun_longitude), "rho": rho, "rho'": slope}
    )["I"]
    return longitude.state(v_0, 1 + rho, 1.5 * m, slope, 0.5 * m, mp.sqrt(1 + 2 * torque))


def _near_a_circle() -> Witness:
    return Witness(
        [{"t": 0.0, "m": 0.01, "v_0": v, "sun_longitude": 0.2, "l'": 2 * v} for v in (0.6, 1.3)],
        {
            **longitude.QUANTITIES,
            "start": _start,
            "force": _attraction,
            "e'": lambda m: 0.875 * m,
            "lambda": lambda m: 2 * (1 - m),
            "v'": lambda sun_longitude, m, t: sun_longitude + m * t,
            "A": lambda v_0, sun_longitude, lambda_: lambda_ * v_0 - 2 * (v_0 - sun_longitude),
            "theta": lambda lambda_, v, A: lambda_ * v - A,
            "rho": lambda u: u - 1,
            "h": 1,
            "U_v": lambda start, force: start[0][0] * force[1] - start[0][1] * force[0],
        },
        prime="v",
        varied="t",
        small="m",
        depth=6,
    )


def _suns_longitude(v: Any, m: Any, at: Any) -> Any:
    """Both bodies on Kepler's ellipses, with their mean longitudes zero together."""
    E = 2 * mp.atan(mp.sqrt((1 - m) / (1 + m)) * mp.tan(v / 2))  # the Moon's eccentricity is m
    return at["varpi'"] + elliptic.solve(m * (E - m * mp.sin(E)) - at["varpi'"], at["e'"]).v


def coefficients(order: int) -> Witness:
    count = max(order, 20) + 10  # fewer nodes would alias the harmonics that the endless sum needs

    def values(s: Any, alpha: Any, cosines: list[Any]) -> list[Any]:
        return [
            mp.sqrt(1 - 2 * alpha * cosines[2 * node + 1] + alpha**2) ** -int(2 * s)
            for node in range(count)
        ]

    def b(at: Any, s: Any, j: int, cosines: list[Any]) -> Any:
        waves = (cosines[j * (2 * node + 1) % len(cosines)] for node in range(count))
        return 2 * mp.fdot(at.where({"s": s})["values"], waves) / count

    return Witness(
        [{"r": 0.01, "r'": 2.0, "H": 0.7, "s": 1.5, "j": 3}],
        {
            "cosines": lambda: [mp.cospi(mp.mpf(n) / (2 * count)) for n in range(4 * count)],
            "alpha": lambda at, r: r / at["r'"],
            "values": values,
            "b_{s}^{(j)}": b,
            "F(a, b, c, x)": lambda a, b, c, x: mp.hyp2f1(a, b, c, x),
            # The Sun's potential at the Moon, less its value and its slope at the Earth.
            "W": lambda at, r, H: (
                at["r'"] / abs(at["r'"] - r * mp.expj(H)) - 1 - r * mp.cos(H) / at["r'"]
            ),
        },
        small="r",
        depth=15,
    )


ALL = {
    "laplace": Witness(
        [{"t": 0.0, "h": 1.2}],
        {
            **longitude.QUANTITIES,
            "start": lambda: longitude.state(0.4, 0.9, 0.3, 0.2, -0.5, 1.4),
            "force": lambda start: longitude.gradient(_in_space, start[0]),
            "I": lambda areas, h: ((areas / h) ** 2 - 1) / 2,
            **{
                f"U_{name}": lambda u, v, s, order=order: mp.diff(
                    _any_force_function, (u, v, s), order
                )
                for name, order in zip("uvs", ((1, 0, 0), (0, 1, 0), (0, 0, 1)), strict=True)
            },
        },
        prime="v",
        varied="t",
    ),
    "sun": Witness(
        [{"v": v, "m": 0.01, "varpi'": 0.9} for v in (0.8, 2.1)],
        {"e'": lambda m: 0.875 * m, "rho": lambda m, v: m * mp.cos(v), "v'": _suns_longitude},
        small="m",
        depth=6,
    ),
    "torque": _near_a_circle(),
    "latitude": _near_a_circle(),
    "radius": _near_a_circle(),
    "time": Witness(
        [{"t": 0.0, "m": 0.01, "n": 1, "p": 1.3}],
        {
            **longitude.QUANTITIES,
            "rho": lambda m: 0.75 * m,
            "I": lambda m: 1.5 * m * m,
            "start": lambda rho, p, I: longitude.state(
                0.4, (1 + rho) / p, 0, 0, 0, mp.sqrt(p * (1 + 2 * I))
            ),
            "force": lambda start: -start[0] / mp.norm(start[0]) ** 3,
        },
        varied="t",
        small="m",
        depth=6,
    ),
}
