"""Orbits under a central perturbation, in mpmath."""

from collections.abc import Mapping, Sequence
from typing import Any

from mpmath import mp


def apsidal_rate(betas: Sequence[Any], half_range: Any) -> Any:
    """ς for ρ″ + ρ = Σ β_j ρ^j, by quadrature of the energy integral."""

    def well(rho: Any) -> Any:
        return rho**2 - 2 * sum(beta * rho ** (j + 1) / (j + 1) for j, beta in enumerate(betas))

    middle = mp.findroot(lambda x: well(x + half_range) - well(x - half_range), 0)
    top, count = well(middle + half_range), 64
    # The integrand is smooth and periodic in ψ, so the midpoint rule converges geometrically.
    angles = (mp.pi * (j + mp.mpf(0.5)) / count for j in range(count))
    total = sum(
        half_range * mp.sin(psi) / mp.sqrt(top - well(middle + half_range * mp.cos(psi)))
        for psi in angles
    )
    return 1 - count / total


def apsidal_rate_by_integration(
    strengths: Mapping[int, Any], semi_latus: Any, pericentre: Any
) -> tuple[Any, Any]:
    """ς and the half range of p/r, from Newton's equations in x and y.

    The potential is 1/r + Σ strengths[i]/r^(2i+1), and the angular momentum is √semi_latus.
    """
    pulls = [(2 * i + 1) * strengths.get(i, 0) for i in range(max(strengths), 0, -1)] + [1]

    def motion(_: Any, state: list[Any]) -> list[Any]:
        x, y, dx, dy = state
        inverse = 1 / (x * x + y * y)
        pull = mp.polyval(pulls, inverse) * inverse * mp.sqrt(inverse)
        return [dx, dy, -pull * x, -pull * y]

    path = mp.odefun(motion, 0, [pericentre, 0, 0, mp.sqrt(semi_latus) / pericentre], degree=30)
    time = mp.findroot(lambda t: mp.fdot(path(t)[:2], path(t)[2:]), (3, 3.2))
    x, y, _, _ = path(time)
    swept = mp.pi + mp.atan2(-y, -x)
    return 1 - mp.pi / swept, semi_latus * (1 / pericentre - 1 / mp.hypot(x, y)) / 2
