"""Exact two-body motion on any conic in mpmath, with μ = 1, and its look from a moving Earth."""

from typing import Any, NamedTuple

from mpmath import mp

from anomalia.witness import elliptic


class Conic(NamedTuple):
    q: Any
    e: Any
    inclination: Any
    node: Any
    pericentre: Any
    time_since_pericentre: Any

    def position(self, t: Any) -> Any:
        q, e, i, node, pericentre, since = map(mp.mpf, self)
        v = true_anomaly(e, (t + since) / q**1.5)
        r, angle = q * (1 + e) / (1 + e * mp.cos(v)), v + pericentre
        x, y = r * mp.cos(angle), r * mp.sin(angle)
        turned = mp.mpc(x, y * mp.cos(i)) * mp.expj(node)
        return mp.matrix([turned.real, turned.imag, y * mp.sin(i)])


def hyperbolic_anomaly(M: Any, e: Any) -> Any:
    M, e = mp.mpf(M), mp.mpf(e)
    tolerance = +mp.eps
    with mp.extraprec(120):
        # e sinh H − H is convex, so Newton's steps from above fall steadily to the root.
        H = min(mp.cbrt(6 * abs(M)), mp.asinh(abs(M) / (e - 1)))
        step = H
        while abs(step) > tolerance * H:
            step = (e * mp.sinh(H) - H - abs(M)) / (e * mp.cosh(H) - 1)
            H -= step
        return H * mp.sign(M)


def true_anomaly(e: Any, time: Any) -> Any:
    """For q = 1."""
    M = time * abs(1 - e) ** 1.5
    if e < 1:
        return elliptic.solve(M, e).v
    if e > 1:
        return 2 * mp.atan(mp.sqrt((e + 1) / (e - 1)) * mp.tanh(hyperbolic_anomaly(M, e) / 2))
    return 2 * mp.atan(2 * mp.sinh(mp.asinh(3 * time / mp.sqrt(8)) / 3))


class Sighting(NamedTuple):
    """Each is a list of derivatives at t = 0, from the value itself up."""

    u: list[Any]
    distance: list[Any]
    body: list[Any]
    earth: list[Any]


def sighting(body: Conic, earth: Conic) -> Sighting:
    """By central differences at four times the working precision; no equation of motion is used."""
    step = mp.mpf(2) ** -(mp.prec // 2 + 10)
    with mp.workprec(4 * mp.prec):
        bodies, earths = (
            [conic.position(j * step) for j in range(-2, 3)] for conic in (body, earth)
        )
        sights = [far - near for far, near in zip(bodies, earths, strict=True)]
        lengths = [mp.norm(sight) for sight in sights]
        units = [sight / length for sight, length in zip(sights, lengths, strict=True)]
        return Sighting(
            *(
                [
                    c,
                    (d - b) / (2 * step),
                    (b - 2 * c + d) / step**2,
                    (e - 2 * d + 2 * b - a) / (2 * step**3),
                ]
                for a, b, c, d, e in (units, lengths, bodies, earths)
            )
        )
