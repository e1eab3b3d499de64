"""A moment of motion under any force, by Newton's law in x, y, z, for witnesses in the longitude.

The path is right through the square of the time, which serves second derivatives at t = 0.
"""

from typing import Any

from mpmath import mp


def state(v: Any, u: Any, s: Any, du: Any, ds: Any, areas: Any) -> tuple[Any, Any]:
    """From the longitude, the reciprocal of the projected radius and the tangent of the latitude.

    du and ds are their slopes in the longitude, and `areas` is the projected angular momentum.
    """
    outward = mp.matrix([mp.cos(v), mp.sin(v), s])
    onward = mp.matrix([-mp.sin(v), mp.cos(v), ds])
    return outward / u, areas * (onward * u - outward * du)


def gradient(U: Any, place: Any) -> Any:
    return mp.matrix(
        [mp.diff(U, tuple(place), order) for order in ((1, 0, 0), (0, 1, 0), (0, 0, 1))]
    )


# A witness adds `start`, a state, and `force`, the acceleration there.
QUANTITIES = {
    "place": lambda start, force, t: start[0] + start[1] * t + force * t * t / 2,
    "speed": lambda start, force, t: start[1] + force * t,
    "areas": lambda place, speed: place[0] * speed[1] - place[1] * speed[0],
    "v": lambda place: mp.atan2(place[1], place[0]),
    "u": lambda place: 1 / mp.hypot(place[0], place[1]),
    "s": lambda place, u: place[2] * u,
}
