"""The kernel's trial on the branches and results that the conics do not reach."""

from collections.abc import Iterator
from types import ModuleType

from mpmath import mp

from anomalia.authoring import Check, numeric
from anomalia.witness.conics import Conic


def trial(kernel: ModuleType) -> Iterator[tuple[str, Check]]:
    """The time is ∫ dr/ṙ from the pericentre, on orbits whose 1/a is exactly 0 and exactly 1."""
    errors = []
    for r, outward, across, mu in ((2, 0.75, 1, 1.5625), (1, 0.75, 1, 1.5625), (4, 3, 4, 50)):
        h, energy = mp.mpf(r) * across, outward**2 + across**2 - mp.mpf(2) * mu / r
        q = h**2 / (mu + mp.sqrt(mu**2 + energy * h**2))

        def pace(x: mp.mpf, q: mp.mpf = q, energy: mp.mpf = energy, mu: float = mu) -> mp.mpf:
            """dt/dx, where r = q + x²."""
            return 2 * (q + x * x) / mp.sqrt(2 * mu + energy * (2 * q + x * x))

        found = kernel.elements([r, 0, 0], [outward, across, 0], mu).time_since_pericentre
        errors.append(found / mp.quad(pace, [0, mp.sqrt(r - q)]) - 1)
    yield "elements", numeric("It has the time on an exact parabola too.", errors, 1e-13)
    yield (
        "elements",
        numeric("On a radial orbit its pericentre is opposite the body.", _radial(kernel), 1e-13),
    )
    # With the line of sight along x and the Earth's velocity across it, ρ′ is the velocity's x.
    found = kernel.states([1, 0, 0], [0, 2, 0], [-4, 0, 3], [0.8, 0, 0.6], [0, 2, 0], 5.0)
    misses = found.range_rate - found.velocity[..., 0]
    solved = [miss for miss, rho in zip(misses, found.distance, strict=True) if rho > 0]
    yield "system", numeric("Its range rate is that of its velocity.", solved, 1e-14)


def _radial(kernel: ModuleType) -> Iterator[mp.mpf]:
    for place in ([2, -3, 6], [-6, 2, -3], [0, 0, 7], [7, 0, 0]):
        found = kernel.elements(place, [x / 16 for x in place], 1)
        apse = Conic(1, 0, found.inclination, found.node, found.pericentre, 0).position(0)
        yield from (apse[j] + mp.mpf(x) / 7 for j, x in enumerate(place))
