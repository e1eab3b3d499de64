"""Orbits under a central perturbation, by quadrature of the energy integral in mpmath."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from mpmath import mp

Well = Callable[[Any], Any]  # (dρ/dv)² is a constant less this function of ρ


class Swing(NamedTuple):
    """ρ = middle + half_range · cos ψ, and dv/dψ at even steps of ψ over half a turn."""

    middle: Any
    half_range: Any
    slowness: list[Any]

    @property
    def apsidal_rate(self) -> Any:
        return 1 - len(self.slowness) / mp.fsum(self.slowness)

    def angle(self, psi: Any) -> Any:
        """The longitude from the pericentre, in units that make a whole swing 2π."""
        count = len(self.slowness)
        cosines = [mp.cospi(mp.mpf(n) / (2 * count)) for n in range(4 * count)]
        waves = (
            mp.fdot(
                (x, cosines[k * (2 * j + 1) % (4 * count)]) for j, x in enumerate(self.slowness)
            )
            * mp.sin(k * psi)
            / k
            for k in range(1, count)
        )
        return psi + 2 * mp.fsum(waves) / mp.fsum(self.slowness)


def swing(well: Well, half_range: Any, count: int = 64) -> Swing:
    middle = mp.findroot(lambda x: well(x + half_range) - well(x - half_range), 0)
    top = well(middle + half_range)
    # The integrand is smooth and periodic in ψ, so the midpoint rule converges geometrically.
    steps = (mp.cos_sin(mp.pi * (j + mp.mpf(0.5)) / count) for j in range(count))
    return Swing(
        middle,
        half_range,
        [half_range * s / mp.sqrt(top - well(middle + half_range * c)) for c, s in steps],
    )


def polynomial_well(betas: Sequence[Any]) -> Well:
    """For ρ″ + ρ = Σ β_j ρ^j."""
    work = [mp.mpf(beta) / (j + 1) for j, beta in enumerate(betas)][::-1]
    return lambda rho: rho * (rho - 2 * mp.polyval(work, rho))


def apsidal_rate(betas: Sequence[Any], half_range: Any, count: int = 64) -> Any:
    return swing(polynomial_well(betas), half_range, count).apsidal_rate
