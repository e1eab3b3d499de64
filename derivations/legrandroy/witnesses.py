"""Elliptic motion in mpmath, from Kepler's equation alone."""

from typing import Any

from mpmath import mp

from anomalia.authoring import Witness
from anomalia.witness import elliptic

_POINTS = [
    {"M": 0.7, "e": 0.2, "a": 1.5},
    {"M": 2.9, "e": 0.6, "a": 0.8},
    {"M": -1.6, "e": 0.9, "a": 2.0},
]
_ORBIT = {
    "place": elliptic.solve,
    "E": lambda place: place.E,
    "v": lambda place: place.v,
    "r": lambda place, a: a * place.r,
    "x": lambda r, v: r * mp.cos(v),
    "y": lambda r, v: r * mp.sin(v),
    "varphi": lambda e: mp.asin(e),
}


def ellipse(order: int) -> Witness:
    """It is tried at an e so small that the last digit of the longest fraction shows."""
    return Witness(_POINTS, _ORBIT, prime="e", small="e", depth=2 * order + 10)


def double_root() -> Any:
    """E and e where Kepler's equation has one, for M = π/2."""
    return mp.findroot(
        lambda E, e: [E - e * mp.sin(E) - mp.pi / 2, 1 - e * mp.cos(E)], (1.5 + 1j, 0.7j)
    )


def _sine_coefficient(k: int, e: Any, places: Any) -> Any:
    return (
        2 * elliptic.mean(lambda at: (at.v - at.M) * mp.sin(k * at.M), places) / mp.sqrt(1 - e * e)
    )


def _cosine_coefficient(k: int, places: Any) -> Any:
    return (2 if k else 1) * elliptic.mean(lambda at: mp.log(at.r) * mp.cos(k * at.M), places)


OTHERS = {
    "harmonics": Witness(
        [{"M": 0.7, "e": 0.05, "a": 1.5, "k": k} for k in (1, 2, 5)],
        {
            **_ORBIT,
            "eta": lambda y, E, a: y / (a * mp.sin(E)),
            "places": lambda e: elliptic.half_orbit(e, 32),
            "D_{k}": _sine_coefficient,
            "L_{k}": _cosine_coefficient,
            "J_{k}(x)": lambda k, x: mp.besselj(k, x),
        },
        prime="e",
        small="e",
        depth=10,
    ),
    "circles": Witness(
        [
            {"M": M, "rho": 0.5, "x": 0.9, "turn": turn}
            for M in (0.3, 1.6)
            for turn in (0.2, 1.5, 4.0)
        ],
        {
            "e": lambda rho, turn: rho * mp.expj(3 * turn),
            "E": lambda M, x, turn: M + x * mp.expj(turn),
        },
    ),
    "limit": Witness(
        quantities={
            "root": double_root,
            "E": lambda root: root[0],
            "e": lambda root: root[1],
            "M": lambda: mp.pi / 2,
            "rho": lambda e: abs(e),
            "x": lambda E: E.imag,
            "limit": lambda rho: rho,
        },
        digits=40,
    ),
    "areas": Witness([_POINTS[0]], _ORBIT, varied="M"),
    "circle": Witness(
        [{"M": M, "e": 0, "a": 1} for M in (0.7, 2.9)],
        {**_ORBIT, "P_0": lambda v: mp.sin(v), "v_0": lambda v: v},
        prime="e",
    ),
}
