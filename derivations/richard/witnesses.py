"""Bodies on exact conics, seen from an Earth on its own. No equation of the method is used."""

from itertools import pairwise
from typing import Any

import numpy as np
from mpmath import mp

from anomalia.authoring import Witness
from anomalia.witness.conics import Conic, true_anomaly

EARTH = Conic(0.983, 0.0167, 0, 0, 1.8, 0.6)
BODIES = (
    Conic(2.1, 0.2, 0.2, 1.0, 0.6, 2.0),  # the main belt, near opposition
    Conic(2.5, 0.1, 0.3, 3.0, 1.3, 1.0),  # and near conjunction, with two solutions
    Conic(0.31, 0.2, 0.12, 0.8, 0.5, 0.1),  # inside the Earth's orbit
    Conic(0.7, 0.02, 0.3, 1.3, 0.2, 0.2),
    Conic(0.6, 0.97, 2.83, 1.0, 1.9, -1.5),  # retrograde
    Conic(1.3, 1, 1.1, 4.0, 5.0, 0.7),
    Conic(1.4, 6.1, 3.05, 5.6, 2.2, -1.0),
)
COPLANAR_BODIES = tuple(body._replace(inclination=0) for body in BODIES)
_POINTS = [{"body": j, "t": 0.0, "mu": 1.7} for j in (0, 2, 5, 6)]
_OBLIQUITY = 0.4


def _angle(a: Any, b: Any) -> Any:
    return mp.acos(mp.fdot(a, b) / (mp.norm(a) * mp.norm(b)))


def _cross(a: Any, b: Any) -> Any:
    return mp.matrix([a[j] * b[k] - a[k] * b[j] for j, k in ((1, 2), (2, 0), (0, 1))])


def _equatorial(x: Any) -> tuple[Any, Any]:
    turned = mp.mpc(x[1], x[2]) * mp.expj(_OBLIQUITY)
    return mp.atan2(turned.real, x[0]), mp.asin(turned.imag / mp.norm(x))


def _nearby(at: Any, t: Any) -> tuple[Any, list[Any]]:
    """A short step, and the direction a step earlier, now and a step later."""
    step = mp.ldexp(1, -mp.prec // 2)
    with mp.workprec(3 * mp.prec):
        return step, [at.where({"t": t + j * step})["direction"] for j in (-1, 0, 1)]


def _determinant(nearby: Any) -> Any:
    step, (before, now, after) = nearby
    with mp.workprec(3 * mp.prec):
        return mp.fdot(after, _cross(now, before)) / step**3


def _curvature(nearby: Any) -> Any:
    """The cotangent of the radius of the small circle through three near points of the path."""
    _, (before, now, after) = nearby
    with mp.workprec(3 * mp.prec):
        return mp.cot(_angle(_cross(now - before, after - now), now))


def _seen(bodies: tuple[Conic, ...]) -> dict[str, Any]:
    return {
        "X": lambda t, mu: EARTH.position(t * mp.sqrt(mu)),
        "place": lambda body, t, mu: bodies[body].position(t * mp.sqrt(mu)),
        "R": lambda X: mp.norm(X),
        "r": lambda place: mp.norm(place),
        "rho": lambda place, X: mp.norm(place - X),
        "direction": lambda place, X, rho: (place - X) / rho,
        "D": lambda R, r: R**-3 - r**-3,
        "K": lambda rho, D: rho / D,
        "nearby": _nearby,
        "Delta": _determinant,
    }


def _degree(K: Any, R: Any, T: Any) -> int:
    """How fast the squared equation grows with a huge distance."""

    def size(x: Any) -> Any:
        return (K - x * R**3) ** 2 * abs(R - x * mp.expj(T)) ** 6

    return int(mp.nint(mp.log(size(mp.mpf(2e9)) / size(mp.mpf(1e9)), 2)))


def _side(rho: Any, T: Any) -> Any:
    return abs(1 - rho * mp.expj(T))


def _excess(x: Any, kappa: Any, T: Any) -> Any:
    if not x:
        return kappa * mp.diff(lambda near: -(_side(near, T) ** -3), 0) - 1
    return kappa * (1 - _side(x, T) ** -3) / x - 1


def _solutions(kappa: Any, T: Any) -> int:
    x = np.geomspace(1e-4, 1e3, 4000)
    signs = np.sign(float(kappa) * (1 - np.abs(1 - x * np.exp(1j * float(T))) ** -3) - x)
    return sum(a != b for a, b in pairwise(signs))


def _on_the_boundary(T: Any, start: Any) -> Any:
    """The distance at which a second solution leaves the Earth."""
    return mp.findroot(lambda x: _excess(0, x / (1 - _side(x, T) ** -3), T), start)


_UNIT = {"R": 1, "r": _side, "D": lambda r: 1 - r**-3, "kappa": lambda rho, D: rho / D}

ALL = {
    "sky": Witness(
        _POINTS,
        {
            **_seen(BODIES),
            "u": lambda direction: direction,
            "x": lambda place: place,
            "gamma": _curvature,
            "alpha": lambda u: _equatorial(u)[0],
            "delta": lambda u: _equatorial(u)[1],
            "A": lambda X: _equatorial(-X)[0],
            "B": lambda X: _equatorial(-X)[1],
            "T": lambda u, X: _angle(u, -X),
            "P": lambda u, x: _angle(u, x),
            "varphi": lambda s_1, s_2: mp.atan2(s_2, s_1),
            "degree": _degree,
        },
        prime="t",
    ),
    "ecliptic": Witness(
        _POINTS,
        {
            **_seen(BODIES),
            **{name: lambda direction, j=j: direction[j] for j, name in enumerate("uvw")},
            **{name: lambda X, j=j: X[j] for j, name in enumerate(("x_0", "y_0"))},
        },
        prime="t",
    ),
    "count": Witness(
        [{"rho": rho, "T": T} for rho in (0.3, 1.1, 2.6) for T in (0.2, 0.9, 1.4, 2.8)],
        {**_UNIT, "f(x)": _excess, "N": _solutions},
    ),
    "boundary": Witness(
        [{"T": 0.3, "start": 1.4}, {"T": 1.8, "start": 0.9}], {**_UNIT, "rho": _on_the_boundary}
    ),
    "coplanar": Witness(
        _POINTS[:3],
        {
            **_seen(COPLANAR_BODIES),
            "l": lambda direction: mp.atan2(direction[1], direction[0]),
            "velocity": lambda at: at.value("X'"),
            "P": lambda X, direction: mp.fdot(X, direction),
            "Q": lambda X, direction: _cross(direction, X)[2],
            "V": lambda velocity, direction: mp.fdot(velocity, direction),
            "W": lambda velocity, direction: _cross(direction, velocity)[2],
        },
        prime="t",
    ),
    "conic": Witness(
        [{"t": 0.9, "t_p": 0.2, "q": 0.8, "e": e, "mu": 1.7} for e in (0.3, 2.5)],
        {
            "v": lambda t, t_p, q, e, mu: true_anomaly(e, (t - t_p) * mp.sqrt(mu / q**3)),
            "r": lambda q, e, v: q * (1 + e) / (1 + e * mp.cos(v)),
            "E": lambda r, q, e: mp.acos((1 - r * (1 - e) / q) / e),
        },
        prime="t",
    ),
}
