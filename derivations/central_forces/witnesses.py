"""Orbits under central forces, from Newton's law and the energy integral; and a ring's true field."""

from functools import cache
from typing import Any

from mpmath import mp
from mpmath.calculus.quadrature import GaussLegendre

from anomalia.authoring import Bound, Witness
from anomalia.witness import jacobi, longitude, orbits

_SHARES = (0.4, 0.7, -0.9, -1.5, 2.3, 4.1)  # of the force, in each β_j


def _betas(potential: Any, p: Any, mu: Any, count: int) -> list[Any]:
    """The work that the force does, over the angular momentum squared, is Σ β_j ρ^(j+1)/(j + 1)."""
    work = mp.taylor(lambda rho: potential(p / (1 + rho)) * p / mu, 0, count, chop=False)
    return [n * term for n, term in enumerate(work) if n]


def _epicycles(potential: Any, a: Any, mu: Any) -> Any:
    """ς of a nearly circular orbit, from its two frequencies."""
    _, slope, bend = mp.diffs(lambda r: mu / r + potential(r), a, 2)
    return 1 - mp.sqrt(3 + a * bend / slope)


def _modulus(rate: Any, varsigma: Any) -> Any:
    """The k whose quarter period is the orbit's."""
    quarter = rate * mp.pi / 2 / (1 - varsigma)
    return mp.sqrt(mp.findroot(lambda m: mp.ellipk(m) - quarter, 8 * quarter / mp.pi - 4))


@cache
def _circles(inner: Any, outer: Any) -> list[tuple[Any, Any]]:
    """Radii, and the shares of a flat ring's mass that stand for it in Gauss's quadrature."""
    nodes = GaussLegendre(mp).calc_nodes(4, 200)
    radii = [((outer + inner) / 2 + x * (outer - inner) / 2, weight) for x, weight in nodes]
    return [(radius, radius * weight / (outer + inner)) for radius, weight in radii]


def ring_potential(r: Any, inner: Any, outer: Any) -> Any:
    """Less that of its mass at the centre. A circle's is an arithmetic-geometric mean."""
    return mp.fsum(
        share * (1 / mp.agm(r + radius, r - radius) - 1 / r)
        for radius, share in _circles(inner, outer)
    )


def flattening_potential(r: Any, J_2: Any, R: Any) -> Any:
    return -J_2 * R**2 * mp.legendre(2, 0) / r**3


def saturn(J_2: Any, R: Any, a_1: Any, a_2: Any, ring_mass: Any, a: Any) -> dict[str, Any]:
    """The two disturbing functions, with μ = a = 1."""
    share = ring_mass / (1 + ring_mass)
    R, a_1, a_2 = (mp.mpf(x) / a for x in (R, a_1, a_2))
    parts = {
        "ring": lambda r: share * ring_potential(r, a_1, a_2),
        "planet": lambda r: (1 - share) * flattening_potential(r, J_2, R),
    }
    return parts | {"whole": lambda r: parts["ring"](r) + parts["planet"](r)}


def integrated(potential: Any, e: Any) -> orbits.Swing:
    """Newton's equations with μ = a = 1, from the pericentre of the ellipse and with its areas."""
    p = 1 - e * e

    def well(rho: Any) -> Any:
        return rho * rho - 2 * p * potential(p / (1 + rho))

    return orbits.swing(
        well, mp.findroot(lambda A: (well(e) - well(e - 2 * A)) / A, (e, 0.9 * e)), 8
    )


def _by_method(method: str, saturn: Any, swing: orbits.Swing, betas: list[Any]) -> Any:
    if method.startswith("Tisserand"):
        return _betas(saturn["whole"], 1, 1, 2)[1] / 2
    if method.startswith("the orbit"):
        return orbits.apsidal_rate([0, betas[1], 0, betas[3]], swing.half_range, 8)
    if method.startswith("the series"):

        def rate(force: Any) -> Any:
            return orbits.apsidal_rate([force * beta for beta in betas], swing.half_range, 8)

        return mp.fsum(mp.taylor(rate, 0, int(method[-1]), chop=False))
    return swing.apsidal_rate


ALL = {
    "force": Witness(
        [{"t": 0.0, "mu": 1.3, "h": 1.1}],
        {
            **longitude.QUANTITIES,
            "potential": lambda: lambda r: 0.2 / r**2 + 0.1 / r**5,
            "start": lambda h: longitude.state(0.4, 0.9, 0, 0.2, 0, h),
            "force": lambda start, mu, potential: longitude.gradient(
                lambda x, y, z: mu / mp.hypot(x, y) + potential(mp.hypot(x, y)), start[0]
            ),
            "r": lambda u: 1 / u,
            "rho": lambda u, h, mu: u * h * h / mu - 1,
            "Omega": lambda r, potential: potential(r),
            "betas": lambda potential, h, mu: _betas(potential, h * h / mu, mu, 9),
            r"\beta_{j}": lambda j, betas: betas[j],
        },
        prime="v",
        varied="t",
    ),
    "elliptic": Witness(
        [{"v": 0.9, "A": 0.8, "beta_1": 0.2, "beta_3": 0.5, "j": j} for j in (1, 2)],
        {
            **jacobi.FROM_MODULUS,
            "varsigma": lambda A, beta_1, beta_3: orbits.apsidal_rate(
                [0, beta_1, 0, beta_3], A, 32
            ),
            "rate": lambda A, beta_1, beta_3: mp.sqrt(
                1 - beta_1 - beta_3 * A * A / 2
            ),  # at ρ = 0, by the energy
            "k": _modulus,
            "x": lambda rate, v: rate * v,
            "rho": lambda at: at.value(r"\rho_0'"),  # a change of phase
        },
        prime="v",
        small="A",
        depth=6,
    ),
    "corrections": Witness(
        [{"epsilon": 0.01, "A": A, "psi": psi} for A, psi in ((0.7, 0.9), (1.2, 2.2))],
        {
            r"\beta_{j}": lambda j, epsilon: epsilon * _SHARES[j],
            "swing": lambda epsilon, A: orbits.swing(
                orbits.polynomial_well([epsilon * x for x in _SHARES]), A, 24
            ),
            "varsigma": lambda swing: swing.apsidal_rate,
            "rho": lambda swing, psi, A: swing.middle + A * mp.cos(psi),
            "varphi": lambda swing, psi: swing.angle(psi),
            "v": lambda varphi, varsigma: varphi / (1 - varsigma),
        },
        small="epsilon",
        depth=15,
    ),
    "ring": Witness(
        [{"r": 9.0, "mu": 1.3, "J_2": 0.7, "R": 0.8, "G": 1.9, "m_r": 0.6, "a_1": 1.2, "a_2": 2.1}],
        {
            "Omega": lambda r, mu, J_2, R, G, m_r, a_1, a_2: (
                mu * flattening_potential(r, J_2, R) + G * m_r * ring_potential(r, a_1, a_2)
            ),
            "P_{n}(x)": lambda n, x: mp.legendre(n, x),
        },
    ),
    "term": Witness(
        [{"i": i, "B": 0.03, "p": 1.4, "a": 1.2, "mu": 1.3, "r": 0.9} for i in (1, 2, 5)],
        {
            "potential": lambda B, i: lambda r: B / r ** (2 * i + 1),
            "Omega": lambda potential, r: potential(r),
            r"\beta_{j}": lambda j, potential, p, mu: _betas(potential, p, mu, j + 1)[j],
            "varsigma": _epicycles,
        },
        small="B",
        depth=10,
    ),
    "mimas": Witness(
        quantities={
            "saturn": saturn,
            "swing": lambda saturn, e: integrated(saturn["whole"], e),
            "betas": lambda saturn, e: _betas(saturn["whole"], 1 - e * e, 1, 6),
            "varsigma": _by_method,
            "relative_error": lambda varsigma, swing: varsigma / swing.apsidal_rate - 1 or None,
            "ring_share": lambda saturn, swing: (
                _betas(saturn["ring"], 1, 1, 2)[1] / 2 / swing.apsidal_rate
            ),
            "mimas_error": lambda at: Bound(
                abs(at.where({"method": "the series to order 4"})["relative_error"]), 1.1
            ),
        }
    ),
}
